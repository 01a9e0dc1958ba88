//! Where and how the premises of an inference were unified.

use crate::logic::Snapshot;

/// One side of a literal that an inference works on. An atom is its left side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// The place of the premise among those of the inference. The main premise is 0.
    pub premise: usize,
    /// The place of the literal in that premise.
    pub literal: usize,
    /// 0 for the left side, and 1 for the right.
    pub side: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Overlap {
    pub unifier: Snapshot,
    /// For each premise, what the unifier adds to the numbers of its variables.
    pub offsets: Box<[u32]>,
    pub positions: Box<[Position]>,
}
