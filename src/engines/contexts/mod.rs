//! Goal-directed saturation: consequences are drawn only for concepts that meet in a model.
//!
//! A *context* is a set of literals about an element `x` and its predecessor `y`. Resolution either refutes it or finds
//! a candidate type, whose restrictions lead to further contexts. What fails there comes back as a lemma: a closure that
//! holds of all `x` and `y`, and that every context uses from then on. `docs/contexts.md` has the calculus.
//!
//! Start at `decide.rs`, and then read `fixpoint.rs` and `successor.rs`.

mod abox;
mod counting;
mod decide;
mod fixpoint;
mod neighbourhood;
mod open;
mod proof;
mod prover;
mod resolver;
mod settings;
mod store;
mod successor;
mod surroundings;
mod terminology;
#[cfg(test)]
mod tests;
mod values;

pub(crate) use decide::decide;
pub(crate) use open::open;
pub(crate) use proof::Evidence;
pub(crate) use settings::{CONTEXTS, SETTINGS};
