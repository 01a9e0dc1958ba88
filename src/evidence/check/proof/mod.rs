//! Checks refutations step by step, from the statements of the input to `$false`.
//!
//! No engine is used, and no rule's name is read. [`given`] compares input lines with the input, [`introduction`]
//! checks definitions and Skolem functions, and every other line has to be a [`consequence`] of its parents.

mod checker;
mod circuit;
mod consequence;
mod error;
mod flatten;
mod given;
mod ground;
mod introduction;
mod reader;
mod search;

pub(crate) use checker::check_proofs;
pub(crate) use error::ProofError;
pub(crate) use given::Problem;
