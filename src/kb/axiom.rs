//! The statements of a knowledge base.

use std::slice::from_ref;

use super::rule::{Relation, Rule};
use super::{ConceptId, DataRole, Individual, Path, Role};
use crate::concrete::Value;
use crate::run::Span;

/// An axiom, with the name and the place that the user gave it.
#[derive(Clone, Debug)]
pub(crate) struct Statement {
    /// Empty where the format has no names for axioms.
    pub name: Box<str>,
    pub axiom: Axiom,
    pub span: Span,
    pub origin: Origin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Input,
    /// The meaning of a name that OWL builds in. It bears the place of a use of that name, and is no axiom of the user's.
    BuiltIn,
    /// Part of the negation of the conjecture whose name and place the statement bears.
    NegatedConjecture,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Axiom {
    /// Also a bare concept `C`, as `$true => C`, and the domains and ranges of roles.
    Inclusion(ConceptId, ConceptId),
    /// Two or more concepts, all equivalent.
    Equivalence(Box<[ConceptId]>),
    /// Two or more concepts, pairwise disjoint.
    Disjoint(Box<[ConceptId]>),

    Member(Individual, ConceptId),
    Related(Role, Individual, Individual),
    Unrelated(Role, Individual, Individual),
    HasValue(DataRole, Individual, Box<Value>),
    LacksValue(DataRole, Individual, Box<Value>),
    Same(Individual, Individual),
    Distinct(Box<[Individual]>),

    SubRole(Role, Role),
    /// Two or more roles in a row, but never `[R, R]` under `R`: that is `Transitive`.
    Chain(Box<[Role]>, Role),
    Transitive(Role),
    Functional(Role),
    Reflexive(Role),
    Irreflexive(Role),
    Asymmetric(Role),
    DisjointRoles(Role, Role),
    /// The role relates all pairs of elements: how `owl:topObjectProperty` gets its meaning.
    Universal(Role),

    SubDataRole(DataRole, DataRole),
    FunctionalData(DataRole),
    DisjointDataRoles(DataRole, DataRole),

    /// Two elements of the concept, named or not, that agree on the paths are equal.
    Key(Box<[Path]>, ConceptId),
    Dependency(Box<Dependency>),
    /// OWL's key, which binds only named individuals and named fillers.
    HasKey(Box<NamedKey>),
    /// A DL-safe rule. Engines decline it: they are given its ground instances instead.
    Rule(Box<Rule>),
}

impl Axiom {
    /// The concepts at the top of the axiom.
    pub fn concepts(&self) -> impl Iterator<Item = ConceptId> {
        let (first, rest): (_, &[_]) = match self {
            Self::Inclusion(sub, sup) => (Some(*sub), from_ref(sup)),
            Self::Equivalence(concepts) | Self::Disjoint(concepts) => (None, concepts),
            Self::Member(_, concept) | Self::Key(_, concept) => (Some(*concept), &[]),
            Self::Dependency(dependency) => (Some(dependency.concept), &[]),
            Self::HasKey(key) => (Some(key.concept), &[]),
            _ => (None, &[]),
        };
        let in_rule = self.in_rule(|relation| if let Relation::Member(it) = *relation { Some(it) } else { None });
        first.into_iter().chain(rest.iter().copied()).chain(in_rule)
    }

    /// The abstract roles outside the axiom's concepts and paths.
    pub fn roles(&self) -> impl Iterator<Item = Role> {
        let (first, last): (&[_], _) = match *self {
            Self::Related(role, ..) | Self::Unrelated(role, ..) | Self::Transitive(role) => (&[], Some(role)),
            Self::Functional(role) | Self::Reflexive(role) | Self::Irreflexive(role) => (&[], Some(role)),
            Self::Asymmetric(role) | Self::Universal(role) => (&[], Some(role)),
            Self::SubRole(ref one, other) | Self::DisjointRoles(ref one, other) => (from_ref(one), Some(other)),
            Self::Chain(ref chain, sup) => (chain, Some(sup)),
            Self::HasKey(ref key) => (&key.roles, None),
            _ => (&[], None),
        };
        let in_rule = self.in_rule(|relation| if let Relation::Related(it) = *relation { Some(it) } else { None });
        first.iter().copied().chain(last).chain(in_rule)
    }

    /// The concrete roles outside the axiom's concepts and paths.
    pub fn data_roles(&self) -> impl Iterator<Item = DataRole> {
        let (first, last): (&[_], _) = match *self {
            Self::HasValue(role, ..) | Self::LacksValue(role, ..) | Self::FunctionalData(role) => (&[], Some(role)),
            Self::SubDataRole(ref one, other) | Self::DisjointDataRoles(ref one, other) => (from_ref(one), Some(other)),
            Self::HasKey(ref key) => (&key.data_roles, None),
            _ => (&[], None),
        };
        let in_rule = self.in_rule(|relation| if let Relation::HasValue(it) = *relation { Some(it) } else { None });
        first.iter().copied().chain(last).chain(in_rule)
    }

    /// What `pick` finds in the atoms, if this is a rule.
    fn in_rule<T>(&self, pick: fn(&Relation) -> Option<T>) -> impl Iterator<Item = T> {
        let rule = if let Self::Rule(rule) = self { Some(rule) } else { None };
        rule.into_iter().flat_map(|rule| rule.atoms()).filter_map(move |atom| pick(&atom.relation))
    }

    /// The paths of a key or a dependency.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let (first, last): (&[_], _) = match self {
            Self::Key(paths, _) => (paths, None),
            Self::Dependency(dependency) => (&dependency.determinants, Some(&dependency.dependent)),
            _ => (&[], None),
        };
        first.iter().chain(last)
    }

    /// The individuals that an assertion is about; those in nominals are not among them.
    pub fn individuals(&self) -> impl Iterator<Item = Individual> {
        let (first, rest): (_, &[_]) = match self {
            Self::Member(one, _) | Self::HasValue(_, one, _) | Self::LacksValue(_, one, _) => (Some(*one), &[]),
            Self::Related(_, one, other) | Self::Unrelated(_, one, other) | Self::Same(one, other) => {
                (Some(*one), from_ref(other))
            }
            Self::Distinct(individuals) => (None, individuals),
            _ => (None, &[]),
        };
        first.into_iter().chain(rest.iter().copied())
    }
}

/// Two elements of `concept` that agree on `determinants` agree on `dependent`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Dependency {
    pub determinants: Box<[Path]>,
    pub concept: ConceptId,
    pub dependent: Path,
    /// Whether one of the two having a value for `dependent` gives the other one too.
    pub strong: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NamedKey {
    pub concept: ConceptId,
    pub roles: Box<[Role]>,
    pub data_roles: Box<[DataRole]>,
}
