//! Concrete domains: values, predicates on them, and a solver for conjunctions of predicates.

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
