//! A round-robin scheduler for searches that share a core.

use std::cell::Cell;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

/// A search asks the scheduler once in so many checks. A prime, so that each of several nested schedulers gets its share.
pub(super) const STRIDE: u64 = 251;

thread_local!(static CHECKS: Cell<u64> = const { Cell::new(0) });

#[derive(Debug)]
pub(super) struct Scheduler {
    round: Mutex<Round>,
    passed: Condvar,
}

#[derive(Debug)]
struct Round {
    /// None for a search that has ended.
    lengths: Vec<Option<u64>>,
    current: usize,
    left: u64,
}

impl Scheduler {
    /// The first turn is that of place 0, and is longer by `head_start`.
    pub fn new(lengths: &[u64], head_start: u64) -> Arc<Self> {
        let left = lengths[0].saturating_add(head_start);
        let round = Mutex::new(Round { lengths: lengths.iter().copied().map(Some).collect(), current: 0, left });
        Arc::new(Self { round, passed: Condvar::new() })
    }

    /// Takes a place, and returns at its first turn.
    pub fn enter(self: &Arc<Self>, place: usize) -> (TimeSlice, Guard<'_>) {
        CHECKS.set(0);
        self.wait(self.round(), place);
        (TimeSlice { scheduler: Arc::clone(self), place }, Guard { scheduler: self, place })
    }

    fn round(&self) -> MutexGuard<'_, Round> {
        self.round.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn wait(&self, round: MutexGuard<'_, Round>, place: usize) {
        drop(self.passed.wait_while(round, |round| round.current != place));
    }

    fn pass(&self, round: &mut Round) {
        let mut places = (1..=round.lengths.len()).map(|step| (round.current + step) % round.lengths.len());
        if let Some(next) = places.find_map(|place| Some((place, round.lengths[place]?))) {
            (round.current, round.left) = next;
            self.passed.notify_all();
        }
    }

    pub fn leave(&self, place: usize) {
        let mut round = self.round();
        round.lengths[place] = None;
        if round.current == place {
            self.pass(&mut round);
        }
    }
}

/// Gives up a place however its search ends.
pub(super) struct Guard<'a> {
    scheduler: &'a Scheduler,
    place: usize,
}

impl Drop for Guard<'_> {
    fn drop(&mut self) {
        self.scheduler.leave(self.place);
    }
}

/// One search's claim on the core.
#[derive(Clone, Debug)]
pub(super) struct TimeSlice {
    scheduler: Arc<Scheduler>,
    place: usize,
}

impl TimeSlice {
    /// Counts a check, and returns when it is this search's turn.
    #[inline]
    pub fn tick(&self) {
        CHECKS.set(CHECKS.get() + 1);
        if CHECKS.get().is_multiple_of(STRIDE) {
            self.spend();
        }
    }

    #[cold]
    fn spend(&self) {
        let mut round = self.scheduler.round();
        if round.current == self.place {
            round.left = round.left.saturating_sub(STRIDE);
            if round.left == 0 {
                self.scheduler.pass(&mut round);
            }
        }
        self.scheduler.wait(round, self.place);
    }
}
