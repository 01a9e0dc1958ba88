//! Condensation: a literal goes if an instance of the closure is a subset of the other literals.
//!
//! What is left is a part of the closure with the same marks, so it subsumes the closure.

use super::{Criterion, Finding, Redundancy};
use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::state::State;

pub(super) fn registration() -> Redundancy {
    Redundancy::new("condensation", "Replace a closure by a factor that subsumes it", || Condensation)
        .standard()
        .costly()
}

/// Each literal costs a match of the whole closure, and longer closures are rarely of use even when condensed.
const LONGEST: usize = 24;

struct Condensation;

impl Criterion for Condensation {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        let (terms, literals) = (&state.terms, state.store.literals(closure));
        // With one variable, an instance other than the closure itself has deeper terms, or is ground.
        let is_rigid = state.store[closure].variables <= 1 && !literals.iter().any(|it| it.is_ground(terms));
        if is_rigid || literals.len() > LONGEST {
            return None;
        }
        state.work += (literals.len() * literals.len()) as u64;
        let condenses =
            |&index: &usize| !literals[index].is_ground(terms) && state.matcher.condenses(terms, literals, index);
        (0..literals.len()).find(condenses).map(|index| Finding::without(literals, index, []))
    }
}
