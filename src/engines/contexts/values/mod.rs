//! Concrete domain resolution on the values of one element.
//!
//! Each at-least restriction brings Skolem values, and the universal restrictions are instantiated at them. A bound on
//! the number of values is only instantiated where a solution breaks it. The solver's conflict is the constraint.

mod answers;
mod problem;

pub(super) use answers::Values;
