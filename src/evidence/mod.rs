//! Proofs and models as text, and the checkers for them, which use no engine.

pub(crate) mod certificate;
pub(crate) mod check;
