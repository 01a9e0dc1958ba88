//! Concepts, axioms and their parts in the `dl(...)` language. What is written here reads back with the same meaning.

use std::fmt::{self, Display, Formatter, from_fn};

use crate::concrete::{Linear, Predicate, Rational, Relation, Value};
use crate::kb::{Axiom, Concept, ConceptId, DataRole, Individual, KnowledgeBase, Path, Role, Tuples};
use crate::syntax::text::{joined, quoted};

/// A name, in quotes if it needs them.
pub(crate) fn name(text: &str) -> impl Display {
    let is_word = text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    from_fn(move |f| if is_word { f.write_str(text) } else { quoted(text, '\'').fmt(f) })
}

fn string(text: &str) -> impl Display {
    quoted(text, '"')
}

/// The datatype of the values outside the map has no short name, and so needs quotes.
fn local_name(iri: &str) -> impl Display {
    name(iri.rsplit('#').next().unwrap_or(iri))
}

pub(crate) fn value(value: &Value) -> impl Display {
    from_fn(move |f| match value {
        Value::Number(number) => number.fmt(f),
        Value::String(text) => string(text).fmt(f),
        Value::Custom(custom) => string(&custom.text).fmt(f),
        Value::Literal(_) => {
            let literal = value.to_literal();
            match &literal.language {
                Some(language) => write!(f, "{}@{language}", string(&literal.text)),
                None => write!(f, "{}^^{}", string(&literal.text), local_name(literal.datatype)),
            }
        }
    })
}

pub(crate) fn variable(position: usize) -> impl Display {
    from_fn(move |f| match ["X", "Y", "Z"].get(position) {
        Some(letter) => f.write_str(letter),
        None => write!(f, "X{}", position + 1),
    })
}

/// A test on the variables `X`, `Y`, `Z`, `X4` and so on.
pub(crate) fn test(predicate: &Predicate) -> impl Display {
    from_fn(move |f| write_test(f, predicate))
}

fn write_test(f: &mut Formatter<'_>, predicate: &Predicate) -> fmt::Result {
    match *predicate {
        Predicate::And(ref parts) if parts.is_empty() => f.write_str("$true"),
        Predicate::Or(ref parts) if parts.is_empty() => f.write_str("$false"),
        Predicate::And(ref parts) => write!(f, "({})", joined(parts.iter().map(test), " & ")),
        Predicate::Or(ref parts) => write!(f, "({})", joined(parts.iter().map(test), " | ")),
        Predicate::Not(ref inner) => match **inner {
            Predicate::Equal(..) | Predicate::Is(..) | Predicate::Linear(_) | Predicate::Append { .. } => {
                write!(f, "~({})", test(inner))
            }
            _ => write!(f, "~{}", test(inner)),
        },
        Predicate::Equal(left, right) => write!(f, "{} = {}", variable(left), variable(right)),
        Predicate::Is(at, ref constant) => write!(f, "{} = {}", variable(at), value(constant)),
        Predicate::Linear(ref linear) => write_linear(f, linear),
        Predicate::Append { ref left, ref right } => {
            let sides = [left, right].into_iter().map(|(at, word)| {
                from_fn(move |f| match &**word {
                    "" => variable(*at).fmt(f),
                    word => write!(f, "{} ++ {}", variable(*at), string(word)),
                })
            });
            joined(sides, " = ").fmt(f)
        }
        Predicate::Prefix(at, ref word) => write!(f, "$prefix({}, {})", variable(at), string(word)),
        Predicate::Suffix(at, ref word) => write!(f, "$suffix({}, {})", variable(at), string(word)),
        Predicate::Matches(at, ref word) => write!(f, "$matches({}, {})", variable(at), string(word)),
        Predicate::Datatype(at, ref restriction) => {
            write!(f, "$datatype({}, {}", variable(at), local_name(restriction.datatype()))?;
            restriction
                .facets()
                .try_for_each(|(facet, bound)| write!(f, ", {}, {}", local_name(facet), value(bound)))?;
            f.write_str(")")
        }
        Predicate::Custom(ref name, ref positions) if positions.is_empty() => write!(f, "${name}"),
        Predicate::Custom(ref name, ref positions) => {
            write!(f, "${name}({})", joined(positions.iter().copied().map(variable), ", "))
        }
    }
}

fn write_linear(f: &mut Formatter<'_>, linear: &Linear) -> fmt::Result {
    for (index, (position, coefficient)) in linear.terms.iter().enumerate() {
        let negative = *coefficient < Rational::ZERO;
        f.write_str([["", "-"], [" + ", " - "]][usize::from(index > 0)][usize::from(negative)])?;
        let size = if negative { -coefficient } else { coefficient.clone() };
        if size != Rational::ONE {
            write!(f, "{size}*")?;
        }
        variable(*position).fmt(f)?;
    }
    let relation = match linear.relation {
        Relation::Less => "<",
        Relation::AtMost => "<=",
        Relation::Equal => "=",
        Relation::Unequal => "!=",
        Relation::AtLeast => ">=",
        Relation::Greater => ">",
    };
    write!(f, "{} {relation} {}", if linear.terms.is_empty() { "0" } else { "" }, linear.constant)
}

/// Shows the parts of one knowledge base.
#[derive(Clone, Copy)]
pub(crate) struct Dl<'a>(pub &'a KnowledgeBase);

impl<'a> Dl<'a> {
    pub fn individual(self, individual: Individual) -> impl Display + use<'a> {
        name(self.0.vocabulary.individuals.text(individual))
    }

    pub fn data_role(self, role: DataRole) -> impl Display + use<'a> {
        name(self.0.vocabulary.data_roles.text(role))
    }

    pub fn role(self, role: Role) -> impl Display + use<'a> {
        let name = name(self.0.vocabulary.roles.text(role.name()));
        from_fn(move |f| if role.is_inverse() { write!(f, "$inv({name})") } else { name.fmt(f) })
    }

    fn path(self, path: &'a Path) -> impl Display + use<'a> {
        from_fn(move |f| {
            path.features.iter().try_for_each(|&feature| write!(f, "{}.", self.role(feature)))?;
            self.data_role(path.last).fmt(f)
        })
    }

    fn paths(self, paths: &'a [Path]) -> impl Display + use<'a> {
        joined(paths.iter().map(move |path| self.path(path)), ", ")
    }

    pub fn concept(self, concept: ConceptId) -> impl Display + use<'a> {
        from_fn(move |f| self.write_concept(f, concept))
    }

    fn concepts(self, concepts: &'a [ConceptId]) -> impl Display + use<'a> {
        joined(concepts.iter().map(move |&concept| self.concept(concept)), ", ")
    }

    fn write_concept(self, f: &mut Formatter<'_>, concept: ConceptId) -> fmt::Result {
        let Some((parts, connective)) = self.junction(concept) else { return self.write_operand(f, concept) };
        for (index, &part) in parts.iter().enumerate() {
            f.write_str(if index == 0 { "" } else { connective })?;
            self.write_operand(f, part)?;
        }
        Ok(())
    }

    fn junction(self, concept: ConceptId) -> Option<(&'a [ConceptId], &'static str)> {
        match &self.0.concepts[concept] {
            Concept::And(parts) => Some((parts, " & ")),
            Concept::Or(parts) => Some((parts, " | ")),
            _ => None,
        }
    }

    /// A concept that binds as tightly as a name.
    fn write_operand(self, f: &mut Formatter<'_>, concept: ConceptId) -> fmt::Result {
        let node = &self.0.concepts[concept];
        match *node {
            Concept::Top => return f.write_str("$true"),
            Concept::Bottom => return f.write_str("$false"),
            Concept::Name(atom) => return name(self.0.vocabulary.concepts.text(atom)).fmt(f),
            Concept::Nominal(individual) => return write!(f, "{{{}}}", self.individual(individual)),
            Concept::HasSelf(role) => return write!(f, "$self({})", self.role(role)),
            Concept::NotName(_) | Concept::NotNominal(_) | Concept::NoSelf(_) => {
                return write!(f, "~{}", self.concept(!concept));
            }
            Concept::And(_) | Concept::Or(_) => return write!(f, "({})", self.concept(concept)),
            Concept::Exists(..) | Concept::ExistsData(_) => f.write_str("?")?,
            Concept::ForAll(..) | Concept::ForAllData(_) => f.write_str("!")?,
            Concept::AtLeast(number, ..) | Concept::AtLeastData(number, _) => write!(f, ">= {number}")?,
            Concept::AtMost(number, ..) | Concept::AtMostData(number, _) => write!(f, "<= {number}")?,
        }
        match *node {
            Concept::Exists(role, filler)
            | Concept::ForAll(role, filler)
            | Concept::AtLeast(_, role, filler)
            | Concept::AtMost(_, role, filler) => {
                write!(f, " [{}] : ", self.role(role))?;
                self.write_operand(f, filler)
            }
            _ => node.tuples().map_or(Ok(()), |tuples| self.write_tuples(f, tuples)),
        }
    }

    fn write_tuples(self, f: &mut Formatter<'_>, tuples: &'a Tuples) -> fmt::Result {
        let binding = |(at, path)| from_fn(move |f| write!(f, "{}: {}", variable(at), self.path(path)));
        write!(f, " [{}] : {}", joined(tuples.paths.iter().enumerate().map(binding), ", "), test(&tuples.test))
    }

    /// The statement alone, without `dl(name, role, ...)` around it.
    pub fn axiom(self, axiom: &'a Axiom) -> impl Display + use<'a> {
        from_fn(move |f| self.write_axiom(f, axiom))
    }

    fn write_axiom(self, f: &mut Formatter<'_>, axiom: &'a Axiom) -> fmt::Result {
        let sign = if matches!(axiom, Axiom::Unrelated(..) | Axiom::LacksValue(..)) { "~" } else { "" };
        let (concept, role, data) = (|c| self.concept(c), |r| self.role(r), |t| self.data_role(t));
        let individual = |a| self.individual(a);
        match *axiom {
            Axiom::Inclusion(sub, sup) => write!(f, "{} => {}", concept(sub), concept(sup)),
            Axiom::Equivalence(ref parts) => match **parts {
                [left, right] => write!(f, "{} <=> {}", concept(left), concept(right)),
                _ => write!(f, "$equivalent({})", self.concepts(parts)),
            },
            Axiom::Disjoint(ref parts) => write!(f, "$disjoint({})", self.concepts(parts)),
            Axiom::Member(a, class) => write!(f, "{} : {}", individual(a), concept(class)),
            Axiom::Related(r, a, b) | Axiom::Unrelated(r, a, b) => {
                let (a, b) = if r.is_inverse() { (b, a) } else { (a, b) };
                write!(f, "{sign}{}({}, {})", role(Role::named(r.name())), individual(a), individual(b))
            }
            Axiom::HasValue(t, a, ref v) | Axiom::LacksValue(t, a, ref v) => {
                write!(f, "{sign}{}({}, {})", data(t), individual(a), value(v))
            }
            Axiom::Same(a, b) => write!(f, "{} = {}", individual(a), individual(b)),
            Axiom::Distinct(ref names) => match **names {
                [a, b] => write!(f, "{} != {}", individual(a), individual(b)),
                _ => write!(f, "$distinct({})", joined(names.iter().copied().map(individual), ", ")),
            },
            Axiom::SubRole(sub, sup) => write!(f, "$subrole({}, {})", role(sub), role(sup)),
            Axiom::Chain(ref chain, sup) => {
                write!(f, "$subrole([{}], {})", joined(chain.iter().copied().map(role), ", "), role(sup))
            }
            Axiom::Transitive(r) => write!(f, "$transitive({})", role(r)),
            Axiom::Functional(r) => write!(f, "$functional({})", role(r)),
            Axiom::Reflexive(r) => write!(f, "$reflexive({})", role(r)),
            Axiom::Irreflexive(r) => write!(f, "$irreflexive({})", role(r)),
            Axiom::Asymmetric(r) => write!(f, "$asymmetric({})", role(r)),
            Axiom::Universal(r) => write!(f, "$universal({})", role(r)),
            Axiom::DisjointRoles(r, s) => write!(f, "$disjoint_roles({}, {})", role(r), role(s)),
            Axiom::SubDataRole(sub, sup) => write!(f, "$subrole({}, {})", data(sub), data(sup)),
            Axiom::FunctionalData(t) => write!(f, "$functional({})", data(t)),
            Axiom::DisjointDataRoles(t, u) => write!(f, "$disjoint_roles({}, {})", data(t), data(u)),
            Axiom::Key(ref paths, class) => write!(f, "$key([{}], {})", self.paths(paths), concept(class)),
            Axiom::Dependency(ref rule) => {
                let (strength, paths) = (if rule.strong { "strong" } else { "weak" }, self.paths(&rule.determinants));
                write!(f, "${strength}_fd([{paths}], {}, {})", concept(rule.concept), self.path(&rule.dependent))
            }
            Axiom::HasKey(ref key) => {
                let roles = key.roles.iter().map(|&r| role(r).to_string());
                let keys = roles.chain(key.data_roles.iter().map(|&t| data(t).to_string()));
                write!(f, "$has_key([{}], {})", joined(keys, ", "), concept(key.concept))
            }
            Axiom::Rule(_) => Err(fmt::Error),
        }
    }
}
