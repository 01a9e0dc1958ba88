//! Datalog: what follows for the named individuals, by rules that are evaluated bottom-up.
//!
//! There are two ways here from a knowledge base to rules.
//!
//! `reduction` is exact, for SHIQ(D): superposition saturates the terminology, and what is left is a disjunctive
//! program (Hustadt, Motik and Sattler, 2007). It is printed for other engines to run.
//!
//! `translation` takes any knowledge base, at once, and gives two programs without disjunction: one for a lower bound on
//! the facts that follow, and one for an upper. `evaluation` runs them, and [`Bounds`] answers questions from them, with
//! a list of the facts that lie in between and are left to an engine. As much of the reduction as comes cheaply raises
//! the lower bound.
//!
//! Take `Student <=> ? [takes] : Course`, `Graduate => ? [takes] : Course` and `Graduate => Tutor | Assistant`, with the
//! graduate `kim`. The upper bound gives `kim` an unnamed course, and so has `Student(kim)`, and it has both `Tutor(kim)`
//! and `Assistant(kim)`. Saturation finds that graduates are students, which puts the first into the lower bound too.
//! The other two remain in doubt, and one model without them settles that.

mod bounds;
mod evaluation;
mod grounding;
mod program;
mod reduction;
mod translation;

pub(crate) use bounds::{Bounds, Matches};
pub(crate) use evaluation::Halt;
pub(crate) use grounding::{Purpose, ground};
pub(crate) use program::Constant;
pub(crate) use reduction::{Failure, Reduction, reduce};
pub(crate) use translation::Range;
