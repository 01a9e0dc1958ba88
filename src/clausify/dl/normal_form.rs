//! Knowledge bases after the structural transformation.

use std::ops::Not;

use smallvec::SmallVec;

use super::glossary::{Glossary, ValueId};
use crate::kb::{ConceptId, Individual, Role};
use crate::logic::Symbol;

/// Rules that have a model exactly when the knowledge base has one, with the same subsumptions and memberships.
///
/// Each rule follows from the knowledge base and the glossary's definitions.
#[derive(Clone, Debug)]
pub(crate) struct NormalForm {
    pub glossary: Glossary,
    pub rules: Vec<Rule>,
    /// Predicates that are defined as a concept and as its complement. The rules need not say that they are disjoint.
    pub complements: Vec<[Symbol; 2]>,
    /// How many modal depths below the individuals have predicates of their own.
    pub layers: u32,
    /// Whether a restriction looks along a universal role. Then the rules only speak for the elements that are
    /// connected to the individuals, and so lose the subsumptions that rest on assertions.
    pub is_global: bool,
    /// The roles that are declared universal, if a restriction looks along one.
    pub universal_roles: Vec<Symbol>,
    pub has_nominals: bool,
    /// False if an axiom is kept as a closure of none of the types, so that saturation may not stop.
    pub is_typed: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub body: Body,
    pub source: Source,
    /// The concepts whose definitions lead from the source to the body, each after those that hold it.
    pub unfolded: Box<[ConceptId]>,
}

impl Rule {
    /// A rule that needs no definition but those of its own predicates.
    pub fn new(body: Body, source: Source) -> Self {
        Self { body, source, unfolded: Box::default() }
    }
}

/// Why a rule holds, given the glossary's definitions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    /// By the statement with this index.
    Statement(u32),
    /// By the definitions alone.
    Definition,
    /// By the role inclusions, transitivity axioms and chains that imply this role.
    RoleAxioms(Role),
    /// By the sizes of the sets that the definitions of its names speak of.
    Counting,
}

/// A unary predicate or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Unary {
    pub predicate: Symbol,
    pub positive: bool,
}

impl Not for Unary {
    type Output = Self;

    fn not(self) -> Self {
        Self { positive: !self.positive, ..self }
    }
}

/// A binary predicate, read forwards or backwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Edge {
    pub predicate: Symbol,
    pub inverse: bool,
}

impl Edge {
    pub fn inverted(self) -> Self {
        Self { inverse: !self.inverse, ..self }
    }
}

/// An element with this name has one successor along all the edges, which satisfies all the fillers.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub predicate: Symbol,
    pub edges: Vec<Edge>,
    pub fillers: Vec<Unary>,
}

/// Two individuals are equal if neither is `exempt`, and they share a neighbour and a value along each of the roles.
#[derive(Clone, Debug)]
pub(crate) struct Key {
    /// True of the individuals that have names, which are all that the key speaks of.
    pub named: Symbol,
    pub exempt: Option<Unary>,
    pub roles: Vec<Edge>,
}

/// The last four are only for superposition.
#[derive(Clone, Debug)]
pub(crate) enum Body {
    /// Every element satisfies one of the disjuncts, or the restriction.
    Everywhere {
        disjuncts: SmallVec<[Unary; 2]>,
        restriction: Option<Box<Restriction>>,
    },
    /// Of two abstract roles, or of two concrete ones.
    Included(Edge, Edge),
    /// No pair is in both: two abstract roles, or two concrete ones.
    Disjoint(Edge, Edge),
    Member(Individual, Unary),
    Related {
        positive: bool,
        predicate: Symbol,
        subject: Individual,
        object: Individual,
    },
    HasValue(Symbol, Individual, ValueId),
    Same(Individual, Individual),
    Distinct(Box<[Individual]>),
    /// Only the individual has this name.
    Nominal(Symbol, Individual),
    /// A chain implies the edge, in a set of chains that is not regular.
    Chain(Box<[Edge]>, Edge),
    Cell(Box<Cell>),
    Key(Box<Key>),
}

impl Body {
    pub fn restriction(&self) -> Option<&Restriction> {
        if let Self::Everywhere { restriction, .. } = self { restriction.as_deref() } else { None }
    }
}

/// A restriction on direct neighbours: no role is transitive any more.
///
/// A `test` is a predicate of the concrete domain. `concept` is the restriction as the knowledge base has it.
/// An at-least restriction of either kind is in just one rule, whose only disjunct is its negated name.
#[derive(Clone, Debug)]
pub(crate) enum Restriction {
    /// A missing filler is true.
    AtLeast { number: u32, edge: Edge, filler: Option<Unary>, concept: ConceptId },
    /// A missing filler is true. The number is at least 1.
    AtMost { number: u32, edge: Edge, filler: Option<Unary>, concept: ConceptId },
    /// A missing filler is false.
    ForAll { edge: Edge, filler: Option<Unary> },
    /// The element is its own neighbour, or it is not.
    Loop { positive: bool, predicate: Symbol },
    /// `number` different tuples pass the test. Above 1, there is just one role. A missing test is true.
    AtLeastData { number: u32, roles: Box<[Symbol]>, test: Option<Symbol>, concept: ConceptId },
    /// All but `number` values pass the test, which is false if missing. The number is at least 1.
    AllButData { number: u32, role: Symbol, test: Option<Symbol> },
    /// A missing test is false.
    ForAllData { roles: Box<[Symbol]>, test: Option<Symbol> },
}
