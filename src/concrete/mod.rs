//! Concrete domains: values, predicates on them, and solvers for conjunctions of predicates.

mod domain;
mod predicate;
mod solver;
mod value;
mod xsd;

pub(crate) use domain::Domains;
pub use domain::{ConcreteDomain, Constraint};
pub use predicate::{Linear, Predicate, Relation};
pub(crate) use solver::{Argument, Outcome, Solver, Tag, Variable};
pub use value::{CustomValue, Rational, Sort, Value};
pub use xsd::{Literal, Restriction};
