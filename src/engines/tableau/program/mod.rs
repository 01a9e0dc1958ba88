//! A knowledge base, compiled to what the tableau does when a concept enters a label or an edge is drawn.
//!
//! A name holds at a node exactly when it is in the label, so an inclusion only has to fire once its left side shows
//! there. Any other concept holds if it is in the label, and may hold otherwise too.

mod absorb;
mod admit;
mod axioms;
mod builder;
mod consequences;
mod definitions;
mod expand;
mod guarantee;
mod tables;
mod triggers;

pub(super) use axioms::compile;
pub(super) use builder::Builder;
pub(super) use tables::{Blocking, DataRestriction, Key, KeyDemand, Program, Qualifier, Quantifier, Shape, Test};
