//! Regular languages: XML Schema patterns, their automata, and the words in their Boolean combinations.

mod automaton;
mod pattern;
mod product;
mod syntax;

pub(crate) use pattern::check_pattern;
pub(super) use pattern::{Patterns, quoted};
pub(super) use product::{Observer, Product};
