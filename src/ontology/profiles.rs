//! Which of OWL 2's profiles an ontology is in (Motik et al., 2012), by the grammar of each.
//!
//! The profiles are about wording, not meaning, so this looks at the trees as they were written.

use super::Keyword::{self, *};
use super::namespaces::standard_name;
use super::{Iri, Kind, Node, Ontology, vocabulary as known};
use crate::hash::{Map, Set};
use crate::run::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OwlProfile {
    El,
    Ql,
    Rl,
    Dl,
}

impl OwlProfile {
    pub const ALL: [Self; 4] = [Self::El, Self::Ql, Self::Rl, Self::Dl];

    pub fn name(self) -> &'static str {
        ["OWL 2 EL", "OWL 2 QL", "OWL 2 RL", "OWL 2 DL"][self as usize]
    }
}

/// Where a class expression stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Sub,
    Super,
    Both,
}

const LEAN_DATATYPES: &str = "PlainLiteral XMLLiteral langString Literal real rational decimal integer nonNegativeInteger \
    string normalizedString token Name NCName NMTOKEN hexBinary base64Binary anyURI dateTime dateTimeStamp";
const FURTHER_DATATYPES: &str = "nonPositiveInteger positiveInteger negativeInteger long int short byte unsignedLong \
    unsignedInt unsignedShort unsignedByte float double language boolean";

/// The error is what the profile does not allow.
type Verdict = Result<(), String>;

fn require(holds: bool, construct: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err(construct()) }
}

impl Ontology {
    /// Each axiom of the premises that is outside the profile, with the reason. Missing declarations do not count.
    pub fn violations(&self, profile: OwlProfile) -> Vec<(Span, String)> {
        let mut check = Check { ontology: self, profile, supers: Map::default(), ranges: Map::default() };
        let axioms = || self.axioms.iter().filter(|axiom| self.is_premise(axiom.1));
        for (keyword, arguments) in axioms().filter_map(|axiom| self.forest.open(axiom.0)) {
            match (keyword, arguments) {
                (SubObjectPropertyOf, &[sub, sup]) => check.supers.entry(sub).or_default().push(sup),
                (EquivalentObjectProperties, _) => {
                    arguments.iter().for_each(|&one| check.supers.entry(one).or_default().extend(arguments))
                }
                (ObjectPropertyRange, &[property, range]) => check.ranges.entry(property).or_default().push(range),
                _ => {}
            }
        }
        axioms().filter_map(|&(axiom, span)| Some((span, check.axiom(axiom).err()?))).collect()
    }

    /// The entities that the premises use and do not declare, though every profile asks for that.
    pub fn undeclared(&self) -> Vec<Iri> {
        let (mut seen, mut found) = (Set::default(), Vec::new());
        for &(axiom, _) in self.axioms.iter().chain(&self.notes).filter(|axiom| self.is_premise(axiom.1)) {
            self.all_entities(axiom, &mut |iri, kind| {
                let is_excused = kind == Kind::Individual
                    || self.is_declared(iri, kind)
                    || standard_name(self.forest.text(iri)).is_some();
                found.extend((!is_excused && seen.insert(iri)).then_some(iri));
            });
        }
        found
    }
}

struct Check<'a> {
    ontology: &'a Ontology,
    profile: OwlProfile,
    /// What is stated of each object property.
    supers: Map<Node, Vec<Node>>,
    ranges: Map<Node, Vec<Node>>,
}

impl Check<'_> {
    fn axiom(&self, axiom: Node) -> Verdict {
        let Some((keyword, arguments)) = self.ontology.forest.open(axiom) else { return Ok(()) };
        self.constructors(axiom)?;
        let mut verdict = Ok(());
        self.ontology.entities(axiom, &mut |iri, kind| {
            verdict = std::mem::replace(&mut verdict, Ok(())).and_then(|()| self.entity(iri, kind))
        });
        verdict?;
        match (self.profile, keyword, arguments) {
            (OwlProfile::El, SubObjectPropertyOf, &[chain, sup]) => self.ranges_of_chain(chain, sup),
            (OwlProfile::El | OwlProfile::Dl, ..) => Ok(()),
            (_, SubClassOf, &[sub, sup]) => self.class(sub, Side::Sub).and(self.class(sup, Side::Super)),
            (OwlProfile::Rl, EquivalentClasses, _) => self.classes(arguments, Side::Both),
            (_, EquivalentClasses | DisjointClasses, _) => self.classes(arguments, Side::Sub),
            (_, ObjectPropertyDomain | ObjectPropertyRange | DataPropertyDomain, &[_, class]) => {
                self.class(class, Side::Super)
            }
            (OwlProfile::Ql, ClassAssertion, &[class, _]) => {
                require(matches!(class, Node::Iri(_)), || "an assertion of a class that has no name".into())
            }
            (_, ClassAssertion, &[class, _]) => self.class(class, Side::Super),
            (_, HasKey, &[class, ..]) => self.class(class, Side::Sub),
            _ => Ok(()),
        }
    }

    /// What the profile allows nowhere.
    fn constructors(&self, node: Node) -> Verdict {
        let is_lean = matches!(self.profile, OwlProfile::El | OwlProfile::Ql);
        let Some((keyword, arguments)) = self.ontology.forest.open(node) else {
            return require(!is_lean || !matches!(node, Node::Blank(_)), || "an anonymous individual".into());
        };
        require(keyword != DLSafeRule, || "a SWRL rule".into())?;
        require(!self.lacks(keyword), || keyword.name().into())?;
        let is_choice = matches!(keyword, ObjectOneOf | DataOneOf) && arguments.len() > 1;
        require(self.profile != OwlProfile::El || !is_choice, || format!("{} with several members", keyword.name()))?;
        arguments.iter().try_for_each(|&argument| self.constructors(argument))
    }

    fn lacks(&self, keyword: Keyword) -> bool {
        let among = |keywords: &[Keyword]| keywords.contains(&keyword);
        let in_none = among(&[DisjointUnion, DataUnionOf, DataComplementOf, DatatypeRestriction, ObjectMinCardinality])
            || among(&[ObjectExactCardinality, DataMinCardinality, DataExactCardinality]);
        let only_in_rl = among(&[ObjectUnionOf, ObjectAllValuesFrom, DataAllValuesFrom, ObjectMaxCardinality])
            || among(&[DataMaxCardinality, FunctionalObjectProperty, InverseFunctionalObjectProperty]);
        match self.profile {
            OwlProfile::El => {
                in_none
                    || only_in_rl
                    || among(&[ObjectComplementOf, ObjectInverseOf, InverseObjectProperties, SymmetricObjectProperty])
                    || among(&[
                        AsymmetricObjectProperty,
                        IrreflexiveObjectProperty,
                        DisjointObjectProperties,
                        DisjointDataProperties,
                    ])
            }
            OwlProfile::Ql => {
                in_none
                    || only_in_rl
                    || among(&[
                        ObjectOneOf,
                        DataOneOf,
                        ObjectHasValue,
                        DataHasValue,
                        ObjectHasSelf,
                        ObjectPropertyChain,
                    ])
                    || among(&[TransitiveObjectProperty, FunctionalDataProperty, HasKey, SameIndividual])
                    || among(&[NegativeObjectPropertyAssertion, NegativeDataPropertyAssertion])
            }
            OwlProfile::Rl => in_none || among(&[ReflexiveObjectProperty, ObjectHasSelf, DataOneOf]),
            OwlProfile::Dl => false,
        }
    }

    fn entity(&self, iri: Iri, kind: Kind) -> Verdict {
        let (ontology, text) = (self.ontology, self.ontology.forest.text(iri));
        let standard = standard_name(text);
        let name = || standard.map_or_else(|| format!("<{text}>"), |(prefix, local)| format!("{prefix}:{local}"));
        let clashes = |other: Kind| other != kind && ontology.is_declared(iri, other);
        let is_punned = match kind {
            Kind::Class | Kind::Datatype => clashes(Kind::Class) || clashes(Kind::Datatype),
            Kind::Individual => false,
            _ => clashes(Kind::ObjectProperty) || clashes(Kind::DataProperty) || clashes(Kind::AnnotationProperty),
        };
        require(!is_punned, || format!("{} as two kinds of entity that cannot share a name", name()))?;
        let is_extreme = [
            known::TOP_OBJECT_PROPERTY,
            known::BOTTOM_OBJECT_PROPERTY,
            known::TOP_DATA_PROPERTY,
            known::BOTTOM_DATA_PROPERTY,
        ]
        .contains(&iri);
        let is_allowed = match (kind, standard) {
            (Kind::Datatype, Some((_, local))) => {
                let among = |names: &str| names.split(' ').any(|name| name == local);
                match self.profile {
                    OwlProfile::El | OwlProfile::Ql => among(LEAN_DATATYPES),
                    OwlProfile::Rl if among("real rational") => false,
                    _ => among(LEAN_DATATYPES) || among(FURTHER_DATATYPES),
                }
            }
            (Kind::Datatype, None) => ontology.definitions.contains_key(&iri),
            (_, Some(_)) => {
                [known::THING, known::NOTHING].contains(&iri) && kind == Kind::Class
                    || is_extreme && self.profile != OwlProfile::Rl
            }
            _ => true,
        };
        require(is_allowed, || {
            format!("{} {}", if kind == Kind::Datatype { "the datatype" } else { "the reserved name" }, name())
        })
    }

    fn classes(&self, classes: &[Node], side: Side) -> Verdict {
        classes.iter().try_for_each(|&class| self.class(class, side))
    }

    /// What QL and RL allow only on one side.
    fn class(&self, class: Node, side: Side) -> Verdict {
        let place = match side {
            Side::Sub => "as a subclass",
            Side::Super => "as a superclass",
            Side::Both => "in an equivalence",
        };
        let (thing, is_rl) = (Node::Iri(known::THING), self.profile == OwlProfile::Rl);
        let Some((keyword, arguments)) = self.ontology.forest.open(class) else {
            return require(!is_rl || class != thing, || format!("owl:Thing {place}"));
        };
        let filler = |filler: &[Node]| if filler == [thing] { Ok(()) } else { self.classes(filler, Side::Sub) };
        match (is_rl, side, keyword, arguments) {
            (_, Side::Super, ObjectIntersectionOf, _)
            | (true, _, ObjectIntersectionOf, _)
            | (true, Side::Sub, ObjectUnionOf, _) => self.classes(arguments, side),
            (_, Side::Super, ObjectComplementOf, _) => self.classes(arguments, Side::Sub),
            (false, _, DataSomeValuesFrom, _)
            | (false, Side::Sub, ObjectSomeValuesFrom, [_, Node::Iri(known::THING)])
            | (false, Side::Super, ObjectSomeValuesFrom, [_, Node::Iri(_)])
            | (true, _, ObjectHasValue | DataHasValue, _)
            | (true, Side::Sub, ObjectOneOf | DataSomeValuesFrom, _)
            | (true, Side::Super, DataAllValuesFrom, _)
            | (true, Side::Super, DataMaxCardinality, [Node::Number(0 | 1), ..]) => Ok(()),
            (true, Side::Sub, ObjectSomeValuesFrom, [_, rest @ ..])
            | (true, Side::Super, ObjectMaxCardinality, [Node::Number(0 | 1), _, rest @ ..]) => filler(rest),
            (true, Side::Super, ObjectAllValuesFrom, &[_, class]) => self.class(class, side),
            _ => Err(format!("this {} {place}", keyword.name())),
        }
    }

    /// In EL, the last property of a chain has to have each range that the chain implies.
    fn ranges_of_chain(&self, chain: Node, sup: Node) -> Verdict {
        let Some((ObjectPropertyChain, &[.., last])) = self.ontology.forest.open(chain) else { return Ok(()) };
        let given = self.ranges_of(last);
        let is_given = |&range: &Node| given.iter().any(|&other| self.ontology.forest.is_same(range, other));
        require(self.ranges_of(sup).iter().all(is_given), || {
            "a chain that implies a range which its last property lacks".into()
        })
    }

    fn ranges_of(&self, property: Node) -> Vec<Node> {
        let (mut open, mut seen, mut ranges) = (vec![property], Set::from_iter([property]), Vec::new());
        while let Some(property) = open.pop() {
            ranges.extend(self.ranges.get(&property).into_iter().flatten());
            open.extend(self.supers.get(&property).into_iter().flatten().filter(|&&sup| seen.insert(sup)));
        }
        ranges
    }
}
