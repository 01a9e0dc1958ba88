//! First-order logic: symbols, shared terms, formulas, literals with marks, and proofs.

pub(crate) mod arithmetic;
mod congruence;
mod display;
mod formula;
mod literal;
mod marks;
mod matching;
mod ordering;
mod proof;
mod signature;
mod structure;
mod substitution;
mod symbols;
mod term;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;
mod unification;

pub use congruence::CongruenceClosure;
pub(crate) use formula::{Annotated, Formula, FormulaRole, Theory};
pub use literal::Literal;
pub use marks::Marks;
pub(crate) use matching::Matcher;
pub use ordering::TermOrdering;
pub(crate) use ordering::{Kbo, Lpo, Precedence, Weights, compare_literals};
pub(crate) use proof::{Clause, Proof, Step};
pub(crate) use signature::{Arithmetic, Meaning};
pub use signature::{Signature, Sort, Symbol};
pub(crate) use structure::{Structure, Table};
pub use substitution::Substitution;
pub(crate) use symbols::Symbols;
pub use term::{Term, Terms};
pub(crate) use unification::{Placed, Snapshot, Unifier};
