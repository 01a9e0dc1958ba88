//! The statements that the search takes to be true or false.

use crate::engines::common;
pub(super) use crate::engines::common::Lit;
use crate::kb::ConceptId;

/// A node stands for a Skolem term: an individual, or the n-th witness of one restriction at one node. It keeps that
/// meaning when the search takes it back, so what was learnt about it stays true.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct NodeId(pub u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A concrete value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Term {
    Constant(u32),
    /// Like a node, a Skolem term.
    Unknown(u32),
}

/// What a propositional atom says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Atom {
    /// The node is in the concept, which is the even one of its pair.
    Member(NodeId, ConceptId),
    Same(NodeId, NodeId),
    /// The concrete constraint with this number holds.
    Holds(u32),
    /// It only serves in reasons: a conjunction of two literals, or an assumption.
    Auxiliary,
}

/// The first two atoms of every trail.
impl Lit {
    pub(super) const TRUE: Self = common::Atom::from_index(0).signed(true);
    pub(super) const FALSE: Self = common::Atom::from_index(0).signed(false);
    /// Stands for the assertions. What follows from it is true, but not of every element, so it can be no lemma.
    pub(super) const GIVEN: Self = common::Atom::from_index(1).signed(true);
}

/// A concept in a label, and the literal that says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Fact {
    pub concept: ConceptId,
    pub lit: Lit,
}
