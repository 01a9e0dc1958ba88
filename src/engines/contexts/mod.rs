//! The contexts engine: a conflict-driven search for a tree-shaped model, which builds each type of element only once.
//!
//! A *context* is a set of literals about an element `x` and its predecessor `y`. A SAT solver either refutes it or finds
//! a *candidate type* for it: all that holds of `x`. The restrictions in that type lead to contexts for the successors.
//! What fails there comes back as a *lemma*: a clause that holds of all `x` and `y`, and binds every context from then on.
//!
//! Take `A => ? [r] : B`, `A => ! [r] : C`, `B => ~C` and `A(a)`. The context `{A(x)}` gets a candidate with both
//! restrictions. Its successor has the context `{r(y, x), B(x), C(x)}`, which the third axiom refutes. The lemma says that
//! no element has both restrictions. That refutes `{A(x)}` too, so the axioms have no model.
//!
//! Sharing types is global caching (Goré and Nguyen 2013), with lemmas as in Goré and Kikkert (2021). The word *context*
//! is from consequence-based reasoning (Bate et al. 2018), but this engine saturates nothing: it stops at the first model.
//!
//! Start at `decide.rs`, and then read `fixpoint.rs` and `successor.rs`. `docs/contexts.md` has the calculus.

mod abox;
mod counting;
mod decide;
mod fixpoint;
mod neighbourhood;
mod open;
mod proof;
mod prover;
mod sat;
mod settings;
mod store;
mod successor;
mod surroundings;
mod terminology;
#[cfg(test)]
mod tests;
mod values;
mod witnesses;

pub(crate) use decide::decide;
pub(crate) use open::open;
pub(crate) use proof::Evidence;
pub(crate) use settings::{CONTEXTS, SETTINGS};
