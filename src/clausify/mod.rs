//! From formulas and knowledge bases to closures.

pub(crate) mod dl;
pub(crate) mod fo;
