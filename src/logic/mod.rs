//! First-order logic: symbols, shared terms, formulas and closures.

mod formula;
mod signature;
mod term;

pub(crate) use formula::{Annotated, Formula, FormulaRole, Theory};
pub use signature::{Arithmetic, Meaning, Signature, Sort, Symbol};
pub use term::{Term, Terms};
