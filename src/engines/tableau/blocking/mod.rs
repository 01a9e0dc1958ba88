//! Anywhere blocking (Motik, Shearer and Horrocks 2009): a node gets no successors if an earlier one can take its place
//! in the model. That keeps the graph finite where the axioms ask for ever more successors.
//!
//! A new node waits if some open node began with the same label. Once nothing else is left to do, a review checks each
//! waiting node against the candidates that hashing finds, and opens those that no candidate can stand in for.

mod base;
mod blockers;
mod cache;
mod condition;
mod review;

pub(super) use blockers::Blockers;
