//! The proof of a run that ended in the empty closure.

mod derived;
mod writer;

pub(super) use derived::{Derived, is_beyond_proofs};
pub(crate) use writer::Evidence;
pub(super) use writer::evidence;
