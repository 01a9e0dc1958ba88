//! TPTP's arithmetic as linear algebra: each literal compares a sum with zero, and each variable and uninterpreted term
//! in the sum is an *unknown*.

mod comparison;
mod laws;
mod reading;
mod sum;
mod system;
mod values;

pub(super) use comparison::Comparison;
pub(super) use laws::{Case, law};
pub(super) use reading::{Algebra, is_comparison, is_uninterpreted, number, operation};
pub(super) use sum::Sum;
pub(super) use system::{Calculator, System};
pub(super) use values::evaluate;
