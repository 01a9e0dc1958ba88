//! What every question is answered with.

use std::borrow::Cow;

use super::{Options, Problem};
use crate::kb::KnowledgeBase;
use crate::run::{Budget, shuffle};

/// A problem, the way to reason about it, and the budget. Its methods recurse, so they need the deep stack.
#[derive(Clone, Copy)]
pub(crate) struct Task<'p, 'a> {
    pub problem: &'p Problem,
    pub options: &'a Options,
    pub budget: &'a Budget,
}

impl Task<'_, '_> {
    /// `kb` with its statements in the order of the seed. A proof cites them by their places, and so needs them unmoved.
    pub(super) fn shuffled(self, kb: &KnowledgeBase) -> Cow<'_, KnowledgeBase> {
        let (mut kb, seed) = (Cow::Borrowed(kb), self.options.strategy.seed());
        if seed != 0 && !self.options.wanted.proof {
            shuffle(seed, &mut kb.to_mut().statements);
        }
        kb
    }
}
