//! Concrete domains: values, predicates on them, and a solver for conjunctions of predicates.
//!
//! Every engine hands its constraints on values to this one [`Solver`], and gets back a solution or a small conflict. For
//! `X > 0`, `X < 2`, `X != 1` and `Y = 5` over the integers, the conflict is the first three. Numbers go to `linear`,
//! strings and OWL's other values to `sets` and `words`, and `solver` splits cases where a constraint is a disjunction.

mod builtins;
mod domain;
mod fact;
mod halt;
mod linear;
mod predicate;
mod sets;
mod solver;
mod value;
mod words;
mod xsd;

pub(crate) use builtins::{BuiltIn, TooLarge};
pub(crate) use domain::Domains;
pub use domain::{ConcreteDomain, Constraint};
pub(crate) use fact::Variable;
pub use predicate::{Linear, Predicate, Relation};
pub(crate) use solver::{Argument, Outcome, Solver, Tag};
pub use value::{CustomValue, Rational, Sort, Value};
pub(crate) use words::check_pattern;
pub use xsd::Restriction;
pub(crate) use xsd::datatype::FOREIGN;

#[cfg(test)]
mod tests;
