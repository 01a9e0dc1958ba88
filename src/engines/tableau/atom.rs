//! The statements that the search takes to be true or false.

use std::ops::Not;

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

/// An atom or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Lit(u32);

impl Lit {
    pub const TRUE: Self = Self(0);
    pub const FALSE: Self = Self(1);
    /// Stands for the assertions. What follows from it is true, but not of every element.
    pub const GIVEN: Self = Self(2);

    pub fn positive(atom: usize) -> Self {
        Self((atom as u32) << 1)
    }

    pub fn atom(self) -> usize {
        (self.0 >> 1) as usize
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// The literal itself if `holds`, else its negation.
    pub fn signed(self, holds: bool) -> Self {
        Self(self.0 ^ u32::from(!holds))
    }
}

impl Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A concept in a label, and the literal that says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Fact {
    pub concept: ConceptId,
    pub lit: Lit,
}
