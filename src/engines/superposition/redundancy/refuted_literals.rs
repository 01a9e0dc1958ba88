//! Removal of literals that the domain refutes, such as `f(x) < f(x)` or `45 < 18`.
//!
//! What is left follows in the domain, and it subsumes the closure without the domain's help.

use super::{Criterion, Finding, Redundancy};
use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::constraints::predicate_of;
use crate::engines::superposition::state::State;
use crate::hash::Map;
use crate::logic::Literal;

pub(super) fn registration() -> Redundancy {
    Redundancy::new("refuted-literals", "Remove concrete literals without a solution", Refutations::default).standard()
}

/// Which concrete literals have no solution, as far as that has been asked.
#[derive(Default)]
pub(super) struct Refutations(Map<Literal, bool>);

impl Refutations {
    /// The place of a literal of `closure` whose `image` the domain refutes.
    pub fn find(&mut self, closure: ClosureId, image: impl Fn(Literal) -> Literal, state: &mut State) -> Option<usize> {
        (0..state.literals(closure).len()).find(|&index| {
            let literal = image(state.literals(closure)[index]).unmarked();
            predicate_of(&state.terms, literal).is_some()
                && *self.0.entry(literal).or_insert_with(|| state.constraints.refutes(&state.terms, literal))
        })
    }
}

impl Criterion for Refutations {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        let index = self.find(closure, |literal| literal, state)?;
        Some(Finding::without(state.literals(closure), index, []))
    }
}
