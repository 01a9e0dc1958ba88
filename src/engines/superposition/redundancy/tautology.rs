//! Tautology deletion: a closure with `s = s`, or with a literal and its negation, is true.

use super::{Criterion, Finding, Redundancy};
use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::state::State;

pub(super) fn registration() -> Redundancy {
    Redundancy::new("tautology", "Delete closures with s = s, or with a literal in both signs", || Tautology).standard()
}

struct Tautology;

impl Criterion for Tautology {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        let literals = state.literals(closure);
        let is_reflexive = literals.iter().any(|literal| literal.left() == literal.right());
        (is_reflexive || literals.windows(2).any(|pair| pair[0].same_atom(pair[1]))).then(|| Finding::redundant([]))
    }
}
