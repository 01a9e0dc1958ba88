//! The checkers of proofs and models. They share no code with the engines.

mod model;

pub(crate) use model::{ModelError, check_model};
