//! Conflict-driven resolution on closures whose atoms are numbered.
//!
//! Each atom has a default value, and a closure that the defaults satisfy asks for no decision. So a search costs what
//! its assumptions touch, however many closures there are, and the models that it finds are small.

mod analysis;
mod derivation;
mod literal;
mod pigeonholes;
mod propagation;
mod search;
mod state;

pub(super) use derivation::{Conclusion, Inference, Premise, Scope};
pub(super) use literal::{Atom, Lit};
pub(super) use state::{Refutation, Resolver};
