//! The Boolean core: what is assumed and why, and what clashes teach.
//!
//! Every rule is a valid implication between literals, so the search is conflict-driven clause learning
//! (Marques-Silva and Sakallah 1999) with the rules as its theory. The reasons on the trail do the work of dependency
//! sets. That gives backjumping, semantic branching and nogoods in one mechanism.

mod analysis;
mod assignment;
mod atoms;
mod clauses;

pub(super) use analysis::Nogood;
pub(super) use assignment::{Certainty, Clash, Trail};
