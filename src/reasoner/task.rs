//! What every question is answered with.

use super::{Options, Problem};
use crate::run::Budget;

/// A problem, the way to reason about it, and the budget. Its methods recurse, so they need the deep stack.
#[derive(Clone, Copy)]
pub(crate) struct Task<'p, 'a> {
    pub problem: &'p Problem,
    pub options: &'a Options,
    pub budget: &'a Budget,
}
