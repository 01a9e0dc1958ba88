//! Deletion of closures with one literal that is valid in the domain, such as `f(x) <= f(x)` or `12 < 18`.
//!
//! Think of all valid concrete atoms as unit facts that are there from the start. They subsume these closures, and
//! none of them is part of a minimal constraint, so they take part in no inference. This does not extend to a closure
//! that is only valid as a whole: `X >= 2 | X < 2` has to stay.

use std::ops::Not;

use super::refuted_literals::Refutations;
use super::{Criterion, Finding, Redundancy};
use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::state::State;

pub(super) fn registration() -> Redundancy {
    Redundancy::new(
        "valid-literals",
        "Delete closures with a concrete literal that always holds",
        ValidLiterals::default,
    )
}

#[derive(Default)]
struct ValidLiterals(Refutations);

impl Criterion for ValidLiterals {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        self.0.find(closure, Not::not, state).map(|_| Finding::redundant([]))
    }
}
