//! Backward subsumption: a kept closure is deleted if it contains an instance of a new one, with all its marks.

use super::{Criterion, Finding, Redundancy};
use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::state::State;

pub(super) fn registration() -> Redundancy {
    Redundancy::new("backward-subsumption", "Delete kept closures that a new one subsumes", || BackwardSubsumption)
        .standard()
}

struct BackwardSubsumption;

impl Criterion for BackwardSubsumption {
    fn backward(&mut self, closure: ClosureId, state: &mut State) -> Vec<(ClosureId, Finding)> {
        let literals = state.literals(closure).to_vec();
        state.find_subsumed(&literals).into_iter().map(|victim| (victim, Finding::redundant([closure]))).collect()
    }
}
