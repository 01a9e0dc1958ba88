//! Knowledge bases as `dl(...)`, OWL's functional syntax and TPTP, and ontologies in each syntax of OWL (`owl`).

pub(crate) mod dl;
mod documents;
pub(crate) mod functional;
mod ontologies;
pub(super) mod owl;

pub(crate) use documents::{to_dl, to_functional, to_theory};
