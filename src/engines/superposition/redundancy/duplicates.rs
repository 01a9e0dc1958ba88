//! Deletion of duplicates: a closure that was kept once is not needed again, even if it has been redundant since.

use hashbrown::HashTable;

use super::{Criterion, Finding, Redundancy};
use crate::engines::superposition::closures::{ClosureId, Status};
use crate::engines::superposition::state::State;
use crate::hash::hash_of;

pub(super) fn registration() -> Redundancy {
    Redundancy::new("duplicates", "Delete closures that have been kept before", Duplicates::default).standard()
}

#[derive(Default)]
struct Duplicates {
    /// With 32 bits of the hash, so that growing the table and most misses never touch a closure.
    kept: HashTable<(ClosureId, u32)>,
}

fn fingerprint(closure: ClosureId, state: &State) -> u32 {
    hash_of(&(state.literals(closure), state.store.assumptions(closure))) as u32
}

fn spread(fingerprint: u32) -> u64 {
    u64::from(fingerprint) << 32 | u64::from(fingerprint)
}

impl Duplicates {
    fn is_twin(closure: ClosureId, hash: u32, state: &State) -> impl Fn(&(ClosureId, u32)) -> bool {
        move |&(other, others_hash)| {
            others_hash == hash
                && state.literals(other) == state.literals(closure)
                && state.store.assumptions(other) == state.store.assumptions(closure)
        }
    }
}

impl Criterion for Duplicates {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        if state.store[closure].status != Status::New {
            return None;
        }
        let hash = fingerprint(closure, state);
        let &(twin, _) = self.kept.find(spread(hash), Self::is_twin(closure, hash, state))?;
        (state.store[twin].status != Status::Dropped).then(|| Finding::redundant([twin]))
    }

    fn kept(&mut self, closure: ClosureId, state: &State) {
        let hash = fingerprint(closure, state);
        self.kept.entry(spread(hash), Self::is_twin(closure, hash, state), |it| spread(it.1)).insert((closure, hash));
    }
}
