//! The checkers of proofs and models. They share no code with the engines.

mod model;
mod proof;
mod structure;

pub(crate) use model::{ModelError, check_model};
pub(crate) use proof::{Problem, ProofError, check_proofs};
pub(crate) use structure::{StructureError, check_structure};
