//! Axioms in OWL's functional syntax, where OWL can say them.

use std::fmt::{self, Display, Formatter, from_fn};

use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, utf8_percent_encode};

use crate::concrete::{Linear, Predicate, Rational, Relation, Sort, Value};
use crate::kb::{Axiom, Concept, ConceptId, DataRole, Individual, KnowledgeBase, Role, Tuples};
use crate::syntax::iri;
use crate::syntax::text::{joined, quoted};

/// For the names of a `dl` file that are not IRIs.
pub(super) const NAMESPACE: &str = "urn:basiq:";

/// The construct in `axiom` that OWL does not have.
pub(super) fn obstacle(kb: &KnowledgeBase, axiom: &Axiom) -> Option<&'static str> {
    match axiom {
        Axiom::Key(..) => Some("a key that binds unnamed elements too"),
        Axiom::Dependency(_) => Some("a functional dependency"),
        _ => {
            let mut tests = kb.concepts.within(axiom.concepts()).filter_map(Concept::tuples);
            tests.any(|tuples| tuples.paths.len() != 1).then_some("a test on several values")
        }
    }
}

/// The datatype of the values of `sort`.
pub(super) fn datatype(sort: &Sort) -> Option<&'static str> {
    match sort {
        Sort::Int => Some("xsd:integer"),
        Sort::Rat => Some("owl:rational"),
        Sort::String => Some("xsd:string"),
        Sort::Literal => Some("rdfs:Literal"),
        Sort::Custom(_) => None,
    }
}

/// The start of an ontology, with the prefixes that [`name`] uses.
pub(crate) fn prologue() -> String {
    let prefixes = [("", NAMESPACE)].into_iter().chain(iri::STANDARD_PREFIXES);
    prefixes.map(|(prefix, namespace)| format!("Prefix({prefix}:=<{namespace}>)\n")).collect::<String>() + "Ontology("
}

const IN_WORD: &AsciiSet = &NON_ALPHANUMERIC.remove(b'_');

/// The IRI that [`name`] gives to a name.
pub(crate) fn iri_of(text: &str) -> String {
    if iri::is_absolute(text) { text.to_owned() } else { format!("{NAMESPACE}{}", utf8_percent_encode(text, IN_WORD)) }
}

pub(crate) fn name(text: &str) -> impl Display {
    const IN_IRI: &AsciiSet = &CONTROLS.add(b' ').add(b'<').add(b'>').add(b'"');
    from_fn(move |f| match iri::standard_name(text) {
        Some((prefix, local)) if local.bytes().all(|byte| byte.is_ascii_alphanumeric()) => {
            write!(f, "{prefix}:{local}")
        }
        _ if !iri::is_absolute(text) => write!(f, ":{}", utf8_percent_encode(text, IN_WORD)),
        // The encoder would also encode the letters of other alphabets, which an IRI may have.
        _ if text.contains(['<', '>', '\n']) => write!(f, "<{}>", utf8_percent_encode(text, IN_IRI)),
        _ => write!(f, "<{text}>"),
    })
}

fn literal(value: &Value) -> impl Display {
    let literal = value.to_literal();
    from_fn(move |f| match &literal.language {
        Some(language) => write!(f, "{}@{language}", quoted(&literal.text, '"')),
        None => write!(f, "{}^^{}", quoted(&literal.text, '"'), name(literal.datatype)),
    })
}

/// A test on one value. It is exact within the range that the sort of the role gives.
fn range(test: &Predicate) -> impl Display {
    from_fn(move |f| write_range(f, test))
}

fn write_range(f: &mut Formatter<'_>, test: &Predicate) -> fmt::Result {
    let matching = |f: &mut Formatter<'_>, pattern: &str| {
        write!(f, "DatatypeRestriction(xsd:string xsd:pattern {})", quoted(pattern, '"'))
    };
    let escaped = |word: &str| {
        word.chars()
            .flat_map(|c| r"\|.?*+(){}-[]^".contains(c).then_some('\\').into_iter().chain([c]))
            .collect::<String>()
    };
    match test {
        Predicate::And(parts) | Predicate::Or(parts) if parts.len() == 1 => write_range(f, &parts[0]),
        Predicate::And(parts) if parts.len() > 1 => {
            write!(f, "DataIntersectionOf({})", joined(parts.iter().map(range), " "))
        }
        Predicate::Or(parts) if parts.len() > 1 => write!(f, "DataUnionOf({})", joined(parts.iter().map(range), " ")),
        Predicate::And(_) | Predicate::Equal(..) => f.write_str("rdfs:Literal"),
        Predicate::Append { left, right } if left.1 == right.1 => f.write_str("rdfs:Literal"),
        Predicate::Or(_) | Predicate::Append { .. } => f.write_str("DataComplementOf(rdfs:Literal)"),
        Predicate::Not(inner) => write!(f, "DataComplementOf({})", range(inner)),
        Predicate::Is(_, value) => write!(f, "DataOneOf({})", literal(value)),
        Predicate::Linear(linear) => write_bound(f, linear),
        Predicate::Prefix(_, word) => matching(f, &format!(r"{}[\s\S]*", escaped(word))),
        Predicate::Suffix(_, word) => matching(f, &format!(r"[\s\S]*{}", escaped(word))),
        Predicate::Matches(_, pattern) => matching(f, pattern),
        Predicate::Datatype(_, restriction) if restriction.facets().next().is_none() => {
            name(restriction.datatype()).fmt(f)
        }
        Predicate::Datatype(_, restriction) => {
            write!(f, "DatatypeRestriction({}", name(restriction.datatype()))?;
            restriction.facets().try_for_each(|(facet, bound)| write!(f, " {} {}", name(facet), literal(bound)))?;
            f.write_str(")")
        }
        Predicate::Custom(..) => Err(fmt::Error),
    }
}

fn write_bound(f: &mut Formatter<'_>, linear: &Linear) -> fmt::Result {
    let [(_, coefficient)] = &linear.terms[..] else { return Err(fmt::Error) };
    let bound = Value::Number(&linear.constant / coefficient);
    let [above, below] = if *coefficient > Rational::ZERO { ["min", "max"] } else { ["max", "min"] };
    let (side, closure) = match linear.relation {
        Relation::Equal => return write!(f, "DataOneOf({})", literal(&bound)),
        Relation::Unequal => return write!(f, "DataComplementOf(DataOneOf({}))", literal(&bound)),
        Relation::Less => (below, "Exclusive"),
        Relation::AtMost => (below, "Inclusive"),
        Relation::AtLeast => (above, "Inclusive"),
        Relation::Greater => (above, "Exclusive"),
    };
    write!(f, "DatatypeRestriction(owl:rational xsd:{side}{closure} {})", literal(&bound))
}

/// Shows the axioms of one knowledge base that have no [`obstacle`].
#[derive(Clone, Copy)]
pub(super) struct Functional<'a>(pub &'a KnowledgeBase);

impl<'a> Functional<'a> {
    fn individual(self, individual: Individual) -> impl Display + use<'a> {
        let names = &self.0.vocabulary.individuals;
        from_fn(move |f| {
            if names.is_auxiliary(individual) {
                write!(f, "_:b{}", individual.0)
            } else {
                name(names.text(individual)).fmt(f)
            }
        })
    }

    fn data_role(self, role: DataRole) -> impl Display + use<'a> {
        name(self.0.vocabulary.data_roles.text(role))
    }

    fn role(self, role: Role) -> impl Display + use<'a> {
        let name = name(self.0.vocabulary.roles.text(role.name()));
        from_fn(move |f| if role.is_inverse() { write!(f, "ObjectInverseOf({name})") } else { name.fmt(f) })
    }

    fn class(self, concept: ConceptId) -> impl Display + use<'a> {
        from_fn(move |f| self.write_class(f, concept))
    }

    fn classes(self, concepts: &'a [ConceptId]) -> impl Display + use<'a> {
        joined(concepts.iter().map(move |&concept| self.class(concept)), " ")
    }

    fn write_class(self, f: &mut Formatter<'_>, concept: ConceptId) -> fmt::Result {
        let (role, class) = (|r| self.role(r), |c| self.class(c));
        match self.0.concepts[concept] {
            Concept::Top => f.write_str("owl:Thing"),
            Concept::Bottom => f.write_str("owl:Nothing"),
            Concept::Name(atom) => name(self.0.vocabulary.concepts.text(atom)).fmt(f),
            Concept::Nominal(individual) => write!(f, "ObjectOneOf({})", self.individual(individual)),
            Concept::HasSelf(r) => write!(f, "ObjectHasSelf({})", role(r)),
            Concept::NotName(_) | Concept::NotNominal(_) | Concept::NoSelf(_) => {
                write!(f, "ObjectComplementOf({})", class(!concept))
            }
            Concept::And(ref parts) => write!(f, "ObjectIntersectionOf({})", self.classes(parts)),
            Concept::Or(ref parts) => write!(f, "ObjectUnionOf({})", self.classes(parts)),
            Concept::Exists(r, c) => write!(f, "ObjectSomeValuesFrom({} {})", role(r), class(c)),
            Concept::ForAll(r, c) => write!(f, "ObjectAllValuesFrom({} {})", role(r), class(c)),
            Concept::AtLeast(n, r, c) => write!(f, "ObjectMinCardinality({n} {} {})", role(r), class(c)),
            Concept::AtMost(n, r, c) => write!(f, "ObjectMaxCardinality({n} {} {})", role(r), class(c)),
            Concept::ExistsData(ref tuples) => self.write_data(f, "Some", "DataSomeValuesFrom(", tuples),
            Concept::ForAllData(ref tuples) => self.write_data(f, "All", "DataAllValuesFrom(", tuples),
            Concept::AtLeastData(n, ref tuples) => {
                self.write_data(f, "Some", &format!("DataMinCardinality({n} "), tuples)
            }
            Concept::AtMostData(n, ref tuples) => {
                self.write_data(f, "All", &format!("DataMaxCardinality({n} "), tuples)
            }
        }
    }

    /// The features of the path become restrictions around the one on its values.
    fn write_data(self, f: &mut Formatter<'_>, quantifier: &str, opening: &str, tuples: &Tuples) -> fmt::Result {
        let [path] = &tuples.paths[..] else { return Err(fmt::Error) };
        path.features
            .iter()
            .try_for_each(|&feature| write!(f, "Object{quantifier}ValuesFrom({} ", self.role(feature)))?;
        write!(f, "{opening}{} {}){}", self.data_role(path.last), range(&tuples.test), ")".repeat(path.features.len()))
    }

    pub fn axiom(self, axiom: &'a Axiom) -> impl Display + use<'a> {
        from_fn(move |f| self.write_axiom(f, axiom))
    }

    fn write_axiom(self, f: &mut Formatter<'_>, axiom: &'a Axiom) -> fmt::Result {
        let sign = if matches!(axiom, Axiom::Unrelated(..) | Axiom::LacksValue(..)) { "Negative" } else { "" };
        let (class, role, data, individual) =
            (|c| self.class(c), |r| self.role(r), |t| self.data_role(t), |a| self.individual(a));
        let roles = |roles: &'a [Role]| joined(roles.iter().copied().map(role), " ");
        match *axiom {
            Axiom::Inclusion(sub, sup) => write!(f, "SubClassOf({} {})", class(sub), class(sup)),
            Axiom::Equivalence(ref parts) => write!(f, "EquivalentClasses({})", self.classes(parts)),
            Axiom::Disjoint(ref parts) => write!(f, "DisjointClasses({})", self.classes(parts)),
            Axiom::Member(a, c) => write!(f, "ClassAssertion({} {})", class(c), individual(a)),
            Axiom::Related(r, a, b) | Axiom::Unrelated(r, a, b) => {
                write!(f, "{sign}ObjectPropertyAssertion({} {} {})", role(r), individual(a), individual(b))
            }
            Axiom::HasValue(t, a, ref v) | Axiom::LacksValue(t, a, ref v) => {
                write!(f, "{sign}DataPropertyAssertion({} {} {})", data(t), individual(a), literal(v))
            }
            Axiom::Same(a, b) => write!(f, "SameIndividual({} {})", individual(a), individual(b)),
            Axiom::Distinct(ref names) => {
                write!(f, "DifferentIndividuals({})", joined(names.iter().copied().map(individual), " "))
            }
            Axiom::SubRole(sub, sup) => write!(f, "SubObjectPropertyOf({} {})", role(sub), role(sup)),
            Axiom::Chain(ref chain, sup) => {
                write!(f, "SubObjectPropertyOf(ObjectPropertyChain({}) {})", roles(chain), role(sup))
            }
            Axiom::Transitive(r) => write!(f, "TransitiveObjectProperty({})", role(r)),
            Axiom::Functional(r) if r.is_inverse() => {
                write!(f, "InverseFunctionalObjectProperty({})", role(r.inverse()))
            }
            Axiom::Functional(r) => write!(f, "FunctionalObjectProperty({})", role(r)),
            Axiom::Reflexive(r) => write!(f, "ReflexiveObjectProperty({})", role(r)),
            Axiom::Irreflexive(r) => write!(f, "IrreflexiveObjectProperty({})", role(r)),
            Axiom::Asymmetric(r) => write!(f, "AsymmetricObjectProperty({})", role(r)),
            Axiom::Universal(r) => write!(f, "SubObjectPropertyOf(owl:topObjectProperty {})", role(r)),
            Axiom::DisjointRoles(r, s) => write!(f, "DisjointObjectProperties({} {})", role(r), role(s)),
            Axiom::SubDataRole(sub, sup) => write!(f, "SubDataPropertyOf({} {})", data(sub), data(sup)),
            Axiom::FunctionalData(t) => write!(f, "FunctionalDataProperty({})", data(t)),
            Axiom::DisjointDataRoles(t, u) => write!(f, "DisjointDataProperties({} {})", data(t), data(u)),
            Axiom::HasKey(ref key) => {
                let data_roles = joined(key.data_roles.iter().copied().map(data), " ");
                write!(f, "HasKey({} ({}) ({data_roles}))", class(key.concept), roles(&key.roles))
            }
            Axiom::Key(..) | Axiom::Dependency(_) | Axiom::Rule(_) => Err(fmt::Error),
        }
    }
}
