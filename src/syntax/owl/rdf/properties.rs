//! Tells object, data and annotation properties apart: by their declarations, or else by their use.

use super::graph::{Graph, Triple};
use crate::hash::{Map, Set};
use crate::ontology::vocabulary::*;
use crate::ontology::{Forest, Kind, Node, Ontology};
use crate::syntax::iri::standard_name;
use crate::syntax::owl::remarks::Remarks;

const KINDS: [Kind; 3] = [Kind::ObjectProperty, Kind::DataProperty, Kind::AnnotationProperty];

/// What all the graphs together show about their names.
#[derive(Default)]
pub(super) struct Guesses {
    /// Of the properties that have no declaration.
    kinds: Map<Iri, Kind>,
    /// The properties that axioms speak of.
    mentioned: Set<Iri>,
    /// Properties that are compared with one another are of one kind.
    related: Map<Iri, Vec<Iri>>,
    /// Those of SWRL rules.
    pub variables: Set<Node>,
}

impl Guesses {
    /// Guesses for the properties that axioms speak of. One that is only asserted stays without a kind.
    pub fn new(ontology: &mut Ontology, graphs: &[Graph], remarks: &mut Remarks) -> Self {
        let mut guesses = Self::default();
        let triples = || graphs.iter().flat_map(|graph| graph.triples.iter().map(move |triple| (graph, triple)));
        triples().for_each(|(graph, triple)| declare_defined_datatype(ontology, graph, triple));
        for (graph, triple) in triples() {
            guesses.learn(ontology, graph, triple);
            allow_both_kinds(ontology, graph, triple, remarks);
        }
        guesses.spread(ontology);
        for (_, triple) in triples() {
            if guesses.mentioned.contains(&triple.predicate) {
                guesses.guess(ontology, triple.predicate, kind_for(triple.object));
            }
        }
        guesses.spread(ontology);
        for property in std::mem::take(&mut guesses.mentioned) {
            guesses.guess(ontology, property, Kind::ObjectProperty);
        }
        guesses
    }

    fn learn(&mut self, ontology: &Ontology, graph: &Graph, triple: &Triple) {
        let (subject, object, for_objects) = (triple.subject, triple.object, Some(Kind::ObjectProperty));
        let list = |head: Option<Node>| head.and_then(|head| graph.list(head)).unwrap_or_default();
        let part = |predicate| graph.object(subject, predicate);
        let mut mention = |properties: &[Node], kind| self.mention(ontology, properties, kind);
        match (triple.predicate, object) {
            (SUB_PROPERTY_OF | EQUIVALENT_PROPERTY | PROPERTY_DISJOINT_WITH, _) => {
                self.relate(ontology, &[subject, object])
            }
            (TYPE, Node::Iri(ALL_DISJOINT_PROPERTIES)) => self.relate(ontology, &list(part(MEMBERS))),
            (TYPE, Node::Iri(INVERSE_FUNCTIONAL | TRANSITIVE | SYMMETRIC | ASYMMETRIC | REFLEXIVE | IRREFLEXIVE)) => {
                mention(&[subject], for_objects)
            }
            (INVERSE_OF, _) => mention(&[subject, object], for_objects),
            (PROPERTY_CHAIN, _) => mention(&[vec![subject], list(Some(object))].concat(), for_objects),
            (TYPE, Node::Iri(FUNCTIONAL)) | (DOMAIN, _) => mention(&[subject], None),
            (ON_PROPERTY, _) => mention(&[object], None),
            (HAS_KEY, _) => mention(&list(Some(object)), None),
            (RANGE, _) => mention(&[subject], Some(kind_for_range(ontology, graph, object))),
            (SOME_VALUES_FROM | ALL_VALUES_FROM | ON_CLASS, _) => {
                if let Some(Node::Iri(property)) = part(ON_PROPERTY)
                    && self.is_unknown(ontology, property)
                {
                    self.guess(ontology, property, kind_for_range(ontology, graph, object));
                }
            }
            (ON_DATA_RANGE, _) => mention(part(ON_PROPERTY).as_slice(), Some(Kind::DataProperty)),
            (HAS_SELF, _) => mention(part(ON_PROPERTY).as_slice(), for_objects),
            (HAS_VALUE, _) => mention(part(ON_PROPERTY).as_slice(), Some(kind_for(object))),
            (TARGET_INDIVIDUAL | TARGET_VALUE, _) => {
                mention(part(ASSERTION_PROPERTY).as_slice(), Some(kind_for(object)))
            }
            (TYPE, Node::Iri(SWRL_INDIVIDUAL_PROPERTY_ATOM)) => {
                mention(part(SWRL_PROPERTY_PREDICATE).as_slice(), for_objects)
            }
            (TYPE, Node::Iri(SWRL_DATAVALUED_PROPERTY_ATOM)) => {
                mention(part(SWRL_PROPERTY_PREDICATE).as_slice(), Some(Kind::DataProperty))
            }
            (TYPE, Node::Iri(SWRL_VARIABLE)) => _ = self.variables.insert(subject),
            _ => {}
        }
    }

    fn mention(&mut self, ontology: &Ontology, properties: &[Node], kind: Option<Kind>) {
        for &property in properties {
            let Node::Iri(property) = property else { continue };
            if self.is_unknown(ontology, property) {
                self.mentioned.insert(property);
                kind.into_iter().for_each(|kind| self.guess(ontology, property, kind));
            }
        }
    }

    fn relate(&mut self, ontology: &Ontology, properties: &[Node]) {
        let has_inverse = properties.iter().any(|property| matches!(property, Node::Blank(_)));
        self.mention(ontology, properties, has_inverse.then_some(Kind::ObjectProperty));
        for pair in properties.windows(2) {
            if let [Node::Iri(one), Node::Iri(other)] = *pair {
                self.related.entry(one).or_default().push(other);
                self.related.entry(other).or_default().push(one);
            }
        }
    }

    fn guess(&mut self, ontology: &Ontology, property: Iri, kind: Kind) {
        if self.is_unknown(ontology, property) && !is_reserved(&ontology.forest, property) {
            self.kinds.insert(property, kind);
        }
    }

    fn spread(&mut self, ontology: &Ontology) {
        let related = std::mem::take(&mut self.related);
        let mut open: Vec<Iri> = related.keys().copied().collect();
        while let Some(property) = open.pop() {
            let Some(kind) = self.kind(ontology, property) else { continue };
            for &other in &related[&property] {
                let known = self.kinds.len();
                self.guess(ontology, other, kind);
                open.extend((self.kinds.len() > known).then_some(other));
            }
        }
        self.related = related;
    }

    fn kind(&self, ontology: &Ontology, property: Iri) -> Option<Kind> {
        KINDS.into_iter().find(|&kind| self.is(ontology, Node::Iri(property), kind))
    }

    pub fn is_unknown(&self, ontology: &Ontology, property: Iri) -> bool {
        self.kind(ontology, property).is_none()
    }

    pub fn is(&self, ontology: &Ontology, property: Node, kind: Kind) -> bool {
        match property {
            Node::Iri(iri) => ontology.is_declared(iri, kind) || self.kinds.get(&iri) == Some(&kind),
            _ => kind == Kind::ObjectProperty,
        }
    }
}

/// A name that is defined by a data range is a datatype.
fn declare_defined_datatype(ontology: &mut Ontology, graph: &Graph, triple: &Triple) {
    if let (Node::Iri(name), EQUIVALENT_CLASS | ON_DATATYPE) = (triple.subject, triple.predicate)
        && !ontology.is_declared(name, Kind::Class)
        && is_data_range(ontology, graph, triple.object)
    {
        ontology.declare(name, Kind::Datatype);
    }
}

/// TAMBIS restricts an object property to `xsd:integer`. The OWL API then takes it for a data property as well, and
/// likewise the other way round.
fn allow_both_kinds(ontology: &mut Ontology, graph: &Graph, triple: &Triple, remarks: &mut Remarks) {
    let property = match triple.predicate {
        RANGE => Some(triple.subject),
        SOME_VALUES_FROM | ALL_VALUES_FROM | HAS_VALUE => graph.object(triple.subject, ON_PROPERTY),
        _ => None,
    };
    let Some(Node::Iri(property)) = property else { return };
    let is_class = matches!(triple.object, Node::Iri(iri) if ontology.is_declared(iri, Kind::Class));
    let is_data = matches!(triple.object, Node::Literal(_)) || is_data_range(ontology, graph, triple.object);
    let (declared, used, message) = match (is_class, is_data) {
        (true, false) => {
            (Kind::DataProperty, Kind::ObjectProperty, "a data property, but is used here for individuals")
        }
        (false, true) => (Kind::ObjectProperty, Kind::DataProperty, "an object property, but is used here for values"),
        _ => return,
    };
    if ontology.is_declared(property, declared) && !ontology.is_declared(property, used) && !property.is_known() {
        ontology.declare(property, used);
        remarks.warn(triple.span, format!("<{}> is declared as {message}", ontology.forest.text(property)));
    }
}

/// Whether the W3C has given `iri` a meaning. To OWL, the properties of RDF's containers and statements have none.
pub(super) fn is_reserved(forest: &Forest, iri: Iri) -> bool {
    match standard_name(forest.text(iri)) {
        Some(("rdf", "value" | "subject" | "predicate" | "object") | ("rdfs", "member")) | None => false,
        Some((prefix, local)) => !(prefix == "rdf" && local.starts_with('_')),
    }
}

/// The kind of property that can have `value`.
pub(super) fn kind_for(value: Node) -> Kind {
    if matches!(value, Node::Literal(_)) { Kind::DataProperty } else { Kind::ObjectProperty }
}

fn kind_for_range(ontology: &Ontology, graph: &Graph, range: Node) -> Kind {
    if is_data_range(ontology, graph, range) { Kind::DataProperty } else { Kind::ObjectProperty }
}

/// Whether `node` is a data range rather than a class.
pub(super) fn is_data_range(ontology: &Ontology, graph: &Graph, mut node: Node) -> bool {
    // Operands are followed only so far, as they may lead in a circle. OWL 2 gives a data range its type anyway.
    for _ in 0..8 {
        if let Node::Iri(iri) = node {
            return ontology.is_datatype(iri);
        }
        let (first, mut operand) = (|list| graph.object(list, FIRST), None);
        for triple in graph.about(node) {
            match (triple.predicate, triple.object) {
                (TYPE, Node::Iri(DATATYPE | DATA_RANGE)) | (ON_DATATYPE | DATATYPE_COMPLEMENT_OF, _) => return true,
                (ONE_OF, list) if matches!(first(list), Some(Node::Literal(_))) => return true,
                (UNION_OF | INTERSECTION_OF, list) => operand = first(list),
                _ => {}
            }
        }
        let Some(operand) = operand else { break };
        node = operand;
    }
    false
}
