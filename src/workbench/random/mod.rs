//! Random problems: weighted grammars, a walk along the edge of satisfiability, and a shrinker.

mod draft;
mod edge;
mod families;
mod grammar;
mod mutation;
mod rules;
mod shrink;

pub(crate) use draft::Draft;
pub(crate) use edge::Round;
pub(crate) use families::{FAMILIES, Family};
pub(crate) use shrink::shrink;
#[cfg(test)]
pub(super) use {draft::GOAL, grammar::Phrase};
