//! First-order logic: symbols, shared terms, formulas, literals with marks, and proofs.

mod display;
mod formula;
mod literal;
mod marks;
mod proof;
mod signature;
mod term;

pub(crate) use formula::{Annotated, Formula, FormulaRole, Theory};
pub use literal::Literal;
pub use marks::Marks;
pub(crate) use proof::{Clause, Proof, Step};
pub use signature::{Arithmetic, Meaning, Signature, Sort, Symbol};
pub use term::{Term, Terms};
