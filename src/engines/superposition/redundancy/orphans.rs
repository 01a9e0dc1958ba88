//! Deletion of orphans: an inference is not needed once one of its premises is redundant.
//!
//! Its conclusion is not redundant by that, so it must stay if another closure was deleted on the strength of it.

use super::criterion::Reasons;
use super::{Criterion, Fate, Finding, Redundancy};
use crate::engines::superposition::closures::{Birth, ClosureId, Status};
use crate::engines::superposition::state::State;

pub(super) fn registration() -> Redundancy {
    Redundancy::new("orphans", "Delete passive closures whose premises have become redundant", || Orphans)
}

struct Orphans;

impl Criterion for Orphans {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        let store = &state.store;
        // A conclusion that was simplified on its way here may well be the better for it.
        let is_plain = store[closure].birth == Birth::Inferred && !store[closure].cited;
        let has_lost_premise = || store.parents(closure).iter().any(|&premise| !store.is_alive(premise));
        (store[closure].status == Status::Passive && is_plain && has_lost_premise())
            .then(|| Finding { fate: Fate::Unneeded, reasons: Reasons::new() })
    }
}
