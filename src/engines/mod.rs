//! The four engines, one folder each, and the [`interface`] through which the services ask them many questions.
//!
//! No engine imports another. The reasoner chooses among them.

mod common;
pub(crate) mod contexts;
pub(crate) mod el;
mod interface;
pub(crate) mod superposition;
pub(crate) mod tableau;

pub(crate) use interface::{Bounds, OpenEngine, Probe, Request, Rows, Subject, Twin};
