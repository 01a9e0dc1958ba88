//! Knowledge bases as text: `dl(...)`, OWL's functional syntax and TPTP.

pub(crate) mod dl;
mod documents;
pub(crate) mod functional;

pub(crate) use documents::{to_dl, to_functional, to_theory};
