//! The keywords of Manchester syntax, for its reader and its writer.

use crate::ontology::Keyword::{self, *};
use crate::ontology::Kind;

/// Starts a comment whose text we read: what other readers would refuse. The lexer has it too.
pub(in crate::syntax) const ASIDE: &str = "#basiq>";

/// Where the OWL API puts a variable that is written `?x`.
pub(in crate::syntax) const VARIABLES: &str = "urn:swrl:var#";

pub(in crate::syntax) const FRAMES: [(&str, Kind); 6] = [
    ("Class:", Kind::Class),
    ("Datatype:", Kind::Datatype),
    ("ObjectProperty:", Kind::ObjectProperty),
    ("DataProperty:", Kind::DataProperty),
    ("AnnotationProperty:", Kind::AnnotationProperty),
    ("Individual:", Kind::Individual),
];

/// The sections whose entries are the second argument of an axiom, of which the frame's subject is the first.
pub(in crate::syntax) const SECTIONS: [(Kind, &str, Keyword); 20] = [
    (Kind::Class, "SubClassOf:", SubClassOf),
    (Kind::Class, "EquivalentTo:", EquivalentClasses),
    (Kind::Class, "DisjointWith:", DisjointClasses),
    (Kind::Datatype, "EquivalentTo:", DatatypeDefinition),
    (Kind::ObjectProperty, "Domain:", ObjectPropertyDomain),
    (Kind::ObjectProperty, "Range:", ObjectPropertyRange),
    (Kind::ObjectProperty, "SubPropertyOf:", SubObjectPropertyOf),
    (Kind::ObjectProperty, "EquivalentTo:", EquivalentObjectProperties),
    (Kind::ObjectProperty, "DisjointWith:", DisjointObjectProperties),
    (Kind::ObjectProperty, "InverseOf:", InverseObjectProperties),
    (Kind::DataProperty, "Domain:", DataPropertyDomain),
    (Kind::DataProperty, "Range:", DataPropertyRange),
    (Kind::DataProperty, "SubPropertyOf:", SubDataPropertyOf),
    (Kind::DataProperty, "EquivalentTo:", EquivalentDataProperties),
    (Kind::DataProperty, "DisjointWith:", DisjointDataProperties),
    (Kind::AnnotationProperty, "Domain:", AnnotationPropertyDomain),
    (Kind::AnnotationProperty, "Range:", AnnotationPropertyRange),
    (Kind::AnnotationProperty, "SubPropertyOf:", SubAnnotationPropertyOf),
    (Kind::Individual, "SameAs:", SameIndividual),
    (Kind::Individual, "DifferentFrom:", DifferentIndividuals),
];

/// The axioms that stand outside frames, with the keyword of each for objects and for data.
pub(in crate::syntax) const UNFRAMED: [(&str, Keyword, Keyword); 6] = [
    ("EquivalentClasses:", EquivalentClasses, EquivalentClasses),
    ("DisjointClasses:", DisjointClasses, DisjointClasses),
    ("EquivalentProperties:", EquivalentObjectProperties, EquivalentDataProperties),
    ("DisjointProperties:", DisjointObjectProperties, DisjointDataProperties),
    ("SameIndividual:", SameIndividual, SameIndividual),
    ("DifferentIndividuals:", DifferentIndividuals, DifferentIndividuals),
];

/// Each word that follows a property, with what it makes of an object property and of a data property.
pub(in crate::syntax) const RESTRICTIONS: [(&str, Keyword, Keyword); 7] = [
    ("some", ObjectSomeValuesFrom, DataSomeValuesFrom),
    ("only", ObjectAllValuesFrom, DataAllValuesFrom),
    ("value", ObjectHasValue, DataHasValue),
    ("Self", ObjectHasSelf, ObjectHasSelf),
    ("min", ObjectMinCardinality, DataMinCardinality),
    ("max", ObjectMaxCardinality, DataMaxCardinality),
    ("exactly", ObjectExactCardinality, DataExactCardinality),
];

pub(super) const CHARACTERISTICS: [(&str, Keyword); 8] = [
    ("Functional", FunctionalObjectProperty),
    ("InverseFunctional", InverseFunctionalObjectProperty),
    ("Reflexive", ReflexiveObjectProperty),
    ("Irreflexive", IrreflexiveObjectProperty),
    ("Symmetric", SymmetricObjectProperty),
    ("Asymmetric", AsymmetricObjectProperty),
    ("AntiSymmetric", AsymmetricObjectProperty),
    ("Transitive", TransitiveObjectProperty),
];

/// The facets that are written as signs.
pub(in crate::syntax) const COMPARISONS: [(&str, &str); 4] =
    [("<=", "maxInclusive"), ("<", "maxExclusive"), (">=", "minInclusive"), (">", "minExclusive")];

/// What starts a part of a document, besides the frames of entities and the axioms outside them.
pub(super) const OTHER_HEADINGS: [&str; 5] = ["Prefix:", "Ontology:", "Import:", "Rule:", "ValuePartition:"];

const OTHER_WORDS: &str = "and or not that inverse onlysome o true false integer decimal float string Thing Nothing \
    Annotations Characteristics DisjointUnionOf Facts HasKey Individuals SubPropertyChain SuperClassOf SuperPropertyOf \
    Type Types INFf Infinityf NaNf";

/// Whether a name that is spelt so could be taken for a keyword, in any case and with or without its colon.
pub(in crate::syntax) fn is_keyword(word: &str) -> bool {
    let tables = (FRAMES.iter().map(|row| row.0))
        .chain(SECTIONS.iter().map(|row| row.1))
        .chain(UNFRAMED.iter().chain(&RESTRICTIONS).map(|row| row.0))
        .chain(CHARACTERISTICS.iter().map(|row| row.0));
    let mut all = tables.chain(OTHER_HEADINGS).chain(OTHER_WORDS.split(' '));
    all.any(|keyword| keyword.trim_end_matches(':').eq_ignore_ascii_case(word.trim_end_matches(':')))
}
