//! The checkers of proofs and models. They share no code with the engines.

mod model;
mod proof;

pub(crate) use model::{ModelError, check_model};
pub(crate) use proof::{Problem, ProofError, check_proofs};
