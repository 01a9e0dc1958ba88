//! Backward subsumption resolution: a kept closure `D | L` becomes `D` if a new one subsumes `D | ~L`.

use super::{Criterion, Finding, Redundancy};
use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::state::State;

pub(super) fn registration() -> Redundancy {
    let help = "Remove a literal of a kept closure by a resolvent that subsumes it";
    Redundancy::new("backward-subsumption-resolution", help, BackwardSubsumptionResolution::default).standard()
}

#[derive(Default)]
struct BackwardSubsumptionResolution {
    candidates: Vec<ClosureId>,
}

impl Criterion for BackwardSubsumptionResolution {
    fn backward(&mut self, closure: ClosureId, state: &mut State) -> Vec<(ClosureId, Finding)> {
        let State { terms, store, simplifiers, matcher, work, .. } = state;
        let literals = store.literals(closure);
        *work += simplifiers.specialisations((terms, store), literals, true, &mut self.candidates);
        *work += 8 * self.candidates.len() as u64;
        let shorten = |&victim: &ClosureId| {
            let flipped = matcher.resolves(terms, literals, store.literals(victim))?;
            Some((victim, Finding::without(store.literals(victim), flipped, [closure])))
        };
        self.candidates.iter().filter(|&&victim| store.is_alive(victim)).filter_map(shorten).collect()
    }
}
