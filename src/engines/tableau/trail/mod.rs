//! The Boolean core: what is assumed and why, and what clashes teach.
//!
//! Every rule is a valid implication between literals, so the search is conflict-driven clause learning with the rules
//! as its theory. That gives dependency-directed backjumping, semantic branching and nogoods in one mechanism.

mod analysis;
mod assignment;
mod clauses;

pub(super) use analysis::Nogood;
pub(super) use assignment::{Certainty, Clash, Trail};
