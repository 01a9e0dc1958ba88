//! What it takes to write a technique for the superposition engine. Register yours with [`Plugins`](crate::Plugins).
//!
//! | To | Implement | Register with |
//! |---|---|---|
//! | delete or simplify closures, or veto inferences | [`Criterion`] | [`Technique::criterion`] |
//! | draw conclusions of a new kind | [`Rule`] | [`Technique::rule`] |
//! | transform the whole input | [`Pass`] | [`Technique::pass`] |
//! | guide the search | [`TermOrdering`], [`Selection`], [`Heuristic`] | the method of that name on `Plugins` |
//!
//! [`State`] is the search as a technique sees it. [`Substitution`], [`TermIndex`] and [`CongruenceClosure`] are tools.

pub use super::closures::{ClosureId, Position};
pub use super::guidance::{Heuristic, Selection, Survey};
pub use super::hooks::{Changes, InferenceStep, Pass, Rewrite, Rule, Ruling};
pub use super::index::TermIndex;
pub use super::redundancy::{Criterion, Finding, Redundancy, Technique};
pub use super::state::State;
pub use crate::logic::{
    CongruenceClosure, Literal, Marks, Signature, Sort, Substitution, Symbol, Term, TermOrdering, Terms,
};
pub use crate::run::{Kind, Setting, Strategy};
