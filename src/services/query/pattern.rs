//! A basic graph pattern as OWL axioms with variables.
//!
//! The triples that describe a blank node as a class expression, a data range or a list are set apart. Each of the
//! others is one axiom, once its variables for classes and properties have been given names.

use oxrdf::Variable;
use spargebra::term::{NamedNodePattern, TermPattern, TriplePattern};

use super::expression::{Domain, Meaning, Miss, Property};
use super::{Lexicon, TermId};
use crate::concrete::Predicate;
use crate::hash::{TextMap, TextSet};
use crate::kb::rule::{Atom, Relation};
use crate::kb::{Axiom, ConceptId, Tuples};
use crate::ontology::namespaces::standard_name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Node {
    /// Also a blank node that is not described, which can stand only for an individual of the input.
    Variable(usize),
    Term(TermId),
    /// The place of its description.
    Described(usize),
}

pub(crate) type Triple = [Node; 3];

#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    /// A blank node has its label, with the `_:`.
    pub variables: Vec<Variable>,
    pub triples: Vec<Triple>,
    /// The properties and their objects.
    pub(super) descriptions: Vec<Vec<(TermId, Node)>>,
}

/// What a triple asks, once it has no variables for classes or properties but the one that is named here.
pub(crate) enum Reading {
    /// About individuals and values.
    Assertion(Atom),
    /// True if all of these follow.
    Axioms(Vec<Axiom>),
    /// The variable stands for the classes that include the concept, or that it includes, or both.
    Classes { variable: usize, concept: ConceptId, above: bool, below: bool },
    /// The subject is declared to be of this kind.
    Declaration(Domain),
    /// The stated annotations with this property.
    Annotation(TermId),
}

/// The properties that only a class expression, a data range or a list has.
const STRUCTURE: [&str; 17] = [
    "onProperty",
    "someValuesFrom",
    "allValuesFrom",
    "hasValue",
    "hasSelf",
    "onClass",
    "onDataRange",
    "intersectionOf",
    "unionOf",
    "oneOf",
    "onDatatype",
    "withRestrictions",
    "datatypeComplementOf",
    "first",
    "rest",
    "complementOf",
    "inverseOf",
];

fn word(pattern: &NamedNodePattern) -> Option<(&'static str, &str)> {
    if let NamedNodePattern::NamedNode(iri) = pattern { standard_name(iri.as_str()) } else { None }
}

fn is_structure(triple: &TriplePattern) -> bool {
    word(&triple.predicate)
        .is_some_and(|(prefix, it)| prefix == "xsd" || STRUCTURE.contains(&it) || it.ends_with("ardinality"))
}

/// Such as `_:b a owl:Restriction`, which adds nothing to a description.
fn is_typing(triple: &TriplePattern) -> bool {
    let TermPattern::NamedNode(class) = &triple.object else { return false };
    let class = standard_name(class.as_str()).map(|(_, it)| it);
    word(&triple.predicate) == Some(("rdf", "type"))
        && matches!(class, Some("Class" | "Restriction" | "Datatype" | "List"))
}

impl Pattern {
    pub(super) fn read(triples: &[TriplePattern], lexicon: &mut Lexicon) -> Self {
        let is_blank = |triple: &&TriplePattern| matches!(triple.subject, TermPattern::BlankNode(_));
        let described =
            triples.iter().filter(is_blank).filter(|it| is_structure(it)).map(|it| (&it.subject, Vec::new()));
        let (mut described, mut variables, mut axioms): (TextMap<_, _>, _, _) =
            (described.collect(), TextSet::default(), Vec::new());
        for triple in triples {
            let predicate = TermPattern::from(triple.predicate.clone());
            let nodes =
                [&triple.subject, &predicate, &triple.object].map(|term| match (described.get_index_of(term), term) {
                    (Some(place), _) => Node::Described(place),
                    (_, TermPattern::NamedNode(iri)) => Node::Term(lexicon.intern(iri.clone().into())),
                    (_, TermPattern::Literal(literal)) => Node::Term(lexicon.intern(literal.clone().into())),
                    (_, TermPattern::Variable(variable)) => Node::Variable(variables.insert_full(variable.clone()).0),
                    (_, blank) => Node::Variable(variables.insert_full(Variable::new_unchecked(blank.to_string())).0),
                });
            match nodes {
                [Node::Described(place), Node::Term(property), object] if is_structure(triple) => {
                    described[place].push((property, object))
                }
                [Node::Described(_), ..] if is_typing(triple) => {}
                _ => axioms.push(nodes),
            }
        }
        Self {
            variables: variables.into_iter().collect(),
            triples: axioms,
            descriptions: described.into_values().collect(),
        }
    }

    /// The variables in these nodes and in their descriptions, each once.
    pub fn variables_in(&self, nodes: &[Node]) -> Vec<usize> {
        let (mut pending, mut seen, mut variables) = (nodes.to_vec(), TextSet::default(), TextSet::default());
        while let Some(node) = pending.pop() {
            match node {
                Node::Variable(variable) => _ = variables.insert(variable),
                Node::Described(place) if seen.insert(place) => {
                    pending.extend(self.descriptions[place].iter().map(|it| it.1))
                }
                _ => {}
            }
        }
        variables.into_iter().collect()
    }
}

impl Meaning<'_, '_> {
    /// Fails with [`Miss::Open`] until all variables that have to be given names have one.
    pub fn triple(&mut self, [subject, predicate, object]: Triple) -> Result<Reading, Miss> {
        let name = self.name(predicate, Domain::Predicates)?;
        let atom = match standard_name(&name) {
            Some(("rdf", "type")) => return self.typing(subject, object),
            Some(("rdfs", "subClassOf")) if self.is_open(object) || !self.is_open(subject) => {
                return self.classes(subject, object, false, [true, false]);
            }
            Some(("rdfs", "subClassOf")) => return self.classes(object, subject, false, [false, true]),
            Some(("owl", word @ ("equivalentClass" | "disjointWith" | "complementOf"))) => {
                let (fixed, free) = if self.is_open(object) { (subject, object) } else { (object, subject) };
                return self.classes(fixed, free, word != "equivalentClass", [word != "disjointWith", true]);
            }
            Some(("rdfs", word @ ("domain" | "range"))) => return self.domain(subject, object, word == "range"),
            Some(
                ("rdfs", word @ "subPropertyOf")
                | ("owl", word @ ("equivalentProperty" | "inverseOf" | "propertyDisjointWith")),
            ) => {
                return self.properties(word, subject, object);
            }
            Some(("owl", "sameAs")) => Relation::Same,
            Some(("owl", "differentFrom")) => Relation::Different,
            _ => match self.property(predicate) {
                Ok(Property::Object(role)) => Relation::Related(role),
                Ok(Property::Data(role)) => Relation::HasValue(role),
                Err(_) if (self.is_annotation)(&name) => return Ok(Reading::Annotation(self.lexicon.name(&name))),
                Err(_) if standard_name(&name).is_some() => {
                    return Err(Miss::Malformed(format!("<{name}> cannot be asked about here")));
                }
                Err(miss) => return Err(miss),
            },
        };
        let arguments = [self.argument(subject, false)?, self.argument(object, atom.takes_value(1))?];
        Ok(Reading::Assertion(Atom::new(atom, arguments)))
    }

    fn typing(&mut self, subject: Node, class: Node) -> Result<Reading, Miss> {
        let name = if let Node::Term(term) = class { self.lexicon.as_name(term).and_then(standard_name) } else { None };
        let word = name.map(|(_, word)| word.to_owned()).unwrap_or_default();
        let domain = match word.as_str() {
            "Class" => Domain::Classes,
            "NamedIndividual" => Domain::Individuals,
            "ObjectProperty" => Domain::ObjectProperties,
            "DatatypeProperty" => Domain::DataProperties,
            "AnnotationProperty" => Domain::AnnotationProperties,
            "Datatype" => Domain::Datatypes,
            "" | "Thing" | "Nothing" => {
                let atom = Atom::new(Relation::Member(self.class(class)?), [self.argument(subject, false)?]);
                return Ok(Reading::Assertion(atom));
            }
            _ => return self.characteristic(&word, subject).map(|axiom| Reading::Axioms(vec![axiom])),
        };
        Ok(Reading::Declaration(domain))
    }

    fn characteristic(&mut self, word: &str, subject: Node) -> Result<Axiom, Miss> {
        let axiom: fn(crate::kb::Role) -> Axiom = match word {
            "FunctionalProperty" => Axiom::Functional,
            "InverseFunctionalProperty" => |role| Axiom::Functional(role.inverse()),
            "TransitiveProperty" => Axiom::Transitive,
            "SymmetricProperty" => |role| Axiom::SubRole(role, role.inverse()),
            "AsymmetricProperty" => Axiom::Asymmetric,
            "ReflexiveProperty" => Axiom::Reflexive,
            "IrreflexiveProperty" => Axiom::Irreflexive,
            _ => return Err(Miss::Malformed(format!("the built-in class `{word}` cannot be asked about here"))),
        };
        match self.property(subject)? {
            Property::Object(role) => Ok(axiom(role)),
            Property::Data(role) if word == "FunctionalProperty" => Ok(Axiom::FunctionalData(role)),
            Property::Data(_) => Err(Miss::Mismatch),
        }
    }

    /// How `free` lies to `fixed`, or to its complement.
    fn classes(&mut self, fixed: Node, free: Node, is_negated: bool, sides: [bool; 2]) -> Result<Reading, Miss> {
        let concept = self.class(fixed)?;
        self.around(if is_negated { !concept } else { concept }, free, sides)
    }

    fn around(&mut self, concept: ConceptId, free: Node, [above, below]: [bool; 2]) -> Result<Reading, Miss> {
        match free {
            Node::Variable(variable) if self.is_open(free) => Ok(Reading::Classes { variable, concept, above, below }),
            _ => {
                let other = self.class(free)?;
                let inclusions = [
                    above.then_some(Axiom::Inclusion(concept, other)),
                    below.then_some(Axiom::Inclusion(other, concept)),
                ];
                Ok(Reading::Axioms(inclusions.into_iter().flatten().collect()))
            }
        }
    }

    fn domain(&mut self, property: Node, object: Node, is_range: bool) -> Result<Reading, Miss> {
        let concept = match self.property(property)? {
            Property::Object(role) => {
                self.concepts().exists(if is_range { role.inverse() } else { role }, ConceptId::TOP)
            }
            Property::Data(role) => {
                let test = if is_range { self.range(object)?.negated() } else { Predicate::TRUE };
                let holders = self.concepts().exists_data(Tuples::new([role.into()], test));
                if is_range {
                    return Ok(Reading::Axioms(vec![Axiom::Inclusion(holders, ConceptId::BOTTOM)]));
                }
                holders
            }
        };
        self.around(concept, object, [true, false])
    }

    fn properties(&mut self, word: &str, one: Node, other: Node) -> Result<Reading, Miss> {
        use Property::{Data, Object};
        Ok(Reading::Axioms(match (word, self.property(one)?, self.property(other)?) {
            ("subPropertyOf", Object(r), Object(s)) => vec![Axiom::SubRole(r, s)],
            ("subPropertyOf", Data(t), Data(u)) => vec![Axiom::SubDataRole(t, u)],
            ("equivalentProperty", Object(r), Object(s)) => vec![Axiom::SubRole(r, s), Axiom::SubRole(s, r)],
            ("equivalentProperty", Data(t), Data(u)) => vec![Axiom::SubDataRole(t, u), Axiom::SubDataRole(u, t)],
            ("inverseOf", Object(r), Object(s)) => vec![Axiom::SubRole(r, s.inverse()), Axiom::SubRole(s, r.inverse())],
            ("propertyDisjointWith", Object(r), Object(s)) => vec![Axiom::DisjointRoles(r, s)],
            ("propertyDisjointWith", Data(t), Data(u)) => vec![Axiom::DisjointDataRoles(t, u)],
            _ => return Err(Miss::Mismatch),
        }))
    }
}
