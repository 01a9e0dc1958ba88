//! Saturation: basic superposition with decomposition and concrete domain resolution.
//!
//! Start at [`decide`], and then read the given-clause step in `prover.rs`. The generating rules are in `inference/`
//! and the redundancy criteria in `redundancy/`, one in each file.

mod active;
mod closure_type;
mod conclusions;
mod constraints;
mod contexts;
mod decide;
mod finite_model;
mod heuristics;
mod index;
mod inference;
mod orderings;
mod passive;
mod portfolio;
mod proof;
mod prover;
mod redundancy;
mod registry;
mod request;
mod sat;
mod schedule;
mod selection;
mod settings;
mod splitting;
mod state;
mod store;
mod survey;
mod tally;
#[cfg(test)]
mod testing;
mod tidy;
mod trace;

pub(crate) use closure_type::closure_type;
pub(crate) use contexts::{classify, realize};
pub(crate) use decide::{Outcome, Refutation, decide, decide_first_order, settings, translate};
pub use heuristics::Heuristic;
pub use redundancy::{Criterion, Finding, Redundancy};
pub(crate) use registry::Registry;
pub(crate) use request::Request;
pub use selection::Selection;
pub use state::State;
pub use store::ClosureId;
pub use survey::Survey;
pub(crate) use trace::{Event, Line, TraceSink};
