//! A SAT solver by conflict-driven clause learning (Marques-Silva and Sakallah 1999), made for many small searches.
//!
//! Each atom has a default value, and a clause that the defaults satisfy asks for no decision. So a search costs what
//! its assumptions touch, however many clauses there are, and the models that it finds are small.

mod analysis;
mod derivation;
mod pigeonholes;
mod propagation;
mod search;
mod state;

pub(super) use derivation::{Conclusion, Inference, Premise, Scope};
pub(super) use state::{Refutation, SatSolver};

pub(super) use crate::engines::common::{Atom, Lit};
