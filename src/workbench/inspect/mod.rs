//! Traces, read back: why a closure was kept or deleted, where it came from, and what it led to.

mod divergence;
mod history;
mod html;
mod reader;
mod report;

pub(crate) use history::Trace;
pub(crate) use html::html;
pub(crate) use report::{closure, divergence, matches, overview};
