//! Superposition: the calculus of Hustadt, Motik and Sattler (2004), with decomposition and concrete domain resolution.
//!
//! The input becomes a set of clauses, called closures since some of their terms are marked. A loop takes one closure
//! at a time, draws its inferences with those that it took before, and lets the redundancy criteria delete what is not
//! needed. It ends with the empty closure, which refutes the input, or with nothing left to take, which shows a model.
//!
//! For example, `Parent => ? [child] : $true` gives `~Parent(x) | child(x, f(x))`, and `? [child] : $true => Adult` gives
//! `~child(x, y) | Adult(x)`. Resolving on `child` yields `~Parent(x) | Adult(x)`, and with `Parent(ann)` that yields
//! `Adult(ann)`. The ordering and the selection keep terms from growing, so on a knowledge base the loop stops.
//!
//! Start at [`decide`], and then read the given-clause step in `prover/mod.rs`. The generating rules are in `inference/`
//! and the criteria in `redundancy/`, one in each file. `direction/` keeps the rules to the concepts that meet, and
//! `hierarchy.rs` classifies.

mod active;
mod algebra;
mod answers;
mod arithmetic;
mod closures;
mod companion;
mod constraints;
mod counting;
mod decide;
mod direction;
mod eligibility;
mod finite_model;
mod guidance;
mod hierarchy;
mod hook_state;
mod hooks;
mod index;
mod inference;
mod instantiation;
pub mod plugin;
mod portfolio;
mod prover;
mod redundancy;
mod registry;
mod request;
mod sat;
mod schedule;
mod settings;
mod shape;
mod splitting;
mod state;
mod techniques;
mod terminology;
#[cfg(test)]
mod testing;
mod trace;
mod user_schedule;

pub(crate) use answers::answers;
pub(crate) use arithmetic::SATURATED_IN_VAIN;
pub(crate) use closures::closure_type;
pub(crate) use decide::{Outcome, Refutation, decide, decide_first_order, settings, translate};
pub use guidance::{Heuristic, Selection, Survey};
pub(crate) use hierarchy::{classify, realize};
pub use redundancy::Technique;
pub(crate) use redundancy::{Fate, Make};
pub(crate) use registry::Registry;
pub(crate) use request::{FinalSet, Request};
pub(crate) use settings::LOOP_SETTINGS;
pub(crate) use terminology::{Saturated, saturate_terminology};
pub(crate) use trace::{Event, Line, TRACE_VERSION, TraceSink};
#[cfg(all(test, feature = "workbench"))]
pub(crate) use {closures::Marking, testing::Bench};
