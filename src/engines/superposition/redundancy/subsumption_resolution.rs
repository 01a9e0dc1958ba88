//! Subsumption resolution: a new closure `D | L` becomes `D` if a kept one subsumes `D | ~L`.
//!
//! The kept closure may have any marks: it only shows that `D` is true, and `D` alone makes `D | L` redundant.

use super::{Criterion, Finding, Redundancy};
use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::state::State;

pub(super) fn registration() -> Redundancy {
    let help = "Remove a literal of a new closure by a resolvent that subsumes it";
    Redundancy::new("subsumption-resolution", help, || SubsumptionResolution).standard().costly()
}

struct SubsumptionResolution;

impl Criterion for SubsumptionResolution {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        let State { terms, store, simplifiers, work, .. } = state;
        let (literals, is_alive) = (store.literals(closure), &mut |partner| store.is_alive(partner));
        let (partner, flipped) = simplifiers.generalisation((terms, store), literals, true, work, is_alive)?;
        Some(Finding::without(literals, flipped?, [partner]))
    }
}
