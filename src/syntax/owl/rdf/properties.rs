//! Tells object, data and annotation properties apart: by their declarations, or else by their use.

use super::graph::{Graph, Triple};
use crate::hash::{Map, Set};
use crate::ontology::vocabulary::*;
use crate::ontology::{Kind, Node, Ontology};
use crate::syntax::iri::standard_name;

const KINDS: [Kind; 3] = [Kind::ObjectProperty, Kind::DataProperty, Kind::AnnotationProperty];

/// The kinds of the properties that have no declaration.
#[derive(Default)]
pub(super) struct Guesses(Map<Iri, Kind>);

impl Guesses {
    /// Guesses for the properties that axioms speak of. One that is only asserted stays without a kind.
    pub fn new(ontology: &Ontology, graphs: &[Graph]) -> Self {
        let (mut guesses, mut related, mut mentioned) =
            (Self::default(), Map::<Iri, Vec<Iri>>::default(), Set::default());
        for graph in graphs {
            for triple in &graph.triples {
                if let (
                    Node::Iri(one),
                    SUB_PROPERTY_OF | EQUIVALENT_PROPERTY | PROPERTY_DISJOINT_WITH,
                    Node::Iri(other),
                ) = (triple.subject, triple.predicate, triple.object)
                {
                    related.entry(one).or_default().push(other);
                    related.entry(other).or_default().push(one);
                    mentioned.extend([one, other]);
                } else if let Some((Node::Iri(property), kind)) = evidence(ontology, graph, triple) {
                    mentioned.insert(property);
                    kind.into_iter().for_each(|kind| guesses.guess(ontology, property, kind));
                }
            }
        }
        guesses.spread(ontology, &related);
        for triple in
            graphs.iter().flat_map(|graph| &graph.triples).filter(|triple| mentioned.contains(&triple.predicate))
        {
            guesses.guess(ontology, triple.predicate, kind_for(triple.object));
        }
        guesses.spread(ontology, &related);
        mentioned.into_iter().for_each(|property| guesses.guess(ontology, property, Kind::ObjectProperty));
        guesses
    }

    fn guess(&mut self, ontology: &Ontology, property: Iri, kind: Kind) {
        if self.kind(ontology, property).is_none() && standard_name(ontology.forest.text(property)).is_none() {
            self.0.insert(property, kind);
        }
    }

    /// Properties that are compared with one another are of one kind.
    fn spread(&mut self, ontology: &Ontology, related: &Map<Iri, Vec<Iri>>) {
        let mut open: Vec<Iri> = related.keys().copied().collect();
        while let Some(property) = open.pop() {
            let Some(kind) = self.kind(ontology, property) else { continue };
            for &other in &related[&property] {
                let known = self.0.len();
                self.guess(ontology, other, kind);
                open.extend((self.0.len() > known).then_some(other));
            }
        }
    }

    fn kind(&self, ontology: &Ontology, property: Iri) -> Option<Kind> {
        KINDS.into_iter().find(|&kind| self.is(ontology, Node::Iri(property), kind))
    }

    pub fn is_unknown(&self, ontology: &Ontology, property: Iri) -> bool {
        self.kind(ontology, property).is_none()
    }

    pub fn is(&self, ontology: &Ontology, property: Node, kind: Kind) -> bool {
        match property {
            Node::Iri(iri) => ontology.is_declared(iri, kind) || self.0.get(&iri) == Some(&kind),
            _ => kind == Kind::ObjectProperty,
        }
    }
}

/// The kind of property that can have `value`.
pub(super) fn kind_for(value: Node) -> Kind {
    if matches!(value, Node::Literal(_)) { Kind::DataProperty } else { Kind::ObjectProperty }
}

/// Whether `node` is a data range rather than a class.
pub(super) fn is_data_range(ontology: &Ontology, graph: &Graph, node: Node) -> bool {
    let first = |list| graph.object(list, FIRST);
    match node {
        Node::Iri(iri) => ontology.is_datatype(iri),
        _ => graph.about(node).any(|triple| match (triple.predicate, triple.object) {
            (TYPE, Node::Iri(DATATYPE | DATA_RANGE)) | (ON_DATATYPE | DATATYPE_COMPLEMENT_OF, _) => true,
            (ONE_OF, list) => matches!(first(list), Some(Node::Literal(_))),
            (UNION_OF | INTERSECTION_OF, list) => {
                matches!(first(list), Some(Node::Iri(iri)) if ontology.is_datatype(iri))
            }
            _ => false,
        }),
    }
}

/// The property that `triple` speaks of, and its kind if the triple shows it.
fn evidence(ontology: &Ontology, graph: &Graph, triple: &Triple) -> Option<(Node, Option<Kind>)> {
    let by_range =
        || if is_data_range(ontology, graph, triple.object) { Kind::DataProperty } else { Kind::ObjectProperty };
    let restricted = |kind| Some((graph.object(triple.subject, ON_PROPERTY)?, Some(kind)));
    match (triple.predicate, triple.object) {
        (TYPE, Node::Iri(INVERSE_FUNCTIONAL | TRANSITIVE | SYMMETRIC | ASYMMETRIC | REFLEXIVE | IRREFLEXIVE))
        | (INVERSE_OF | PROPERTY_CHAIN, _) => Some((triple.subject, Some(Kind::ObjectProperty))),
        (RANGE, _) => Some((triple.subject, Some(by_range()))),
        (TYPE, Node::Iri(FUNCTIONAL)) | (DOMAIN, _) => Some((triple.subject, None)),
        (ON_PROPERTY, property) => Some((property, None)),
        (SOME_VALUES_FROM | ALL_VALUES_FROM | ON_CLASS | ON_DATA_RANGE, _) => restricted(by_range()),
        (HAS_VALUE, value) => restricted(kind_for(value)),
        _ => None,
    }
}
