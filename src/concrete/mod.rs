//! Concrete domains: values, predicates on them, and solvers for conjunctions of predicates.

mod predicate;
mod value;

pub use predicate::{Linear, Predicate, Relation};
pub use value::{Rational, Sort, Value};
