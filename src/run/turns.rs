//! Several searches on one core: each has a thread to keep its place, and only one of them runs at a time.
//!
//! A turn is measured in calls of [`Budget::check`], not in time, so every run does the same. A search may therefore
//! be paused inside that call, and must not hold a lock there that another search needs.

use std::cell::Cell;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

use super::budget::{Budget, joined, spawn_deep};

/// A thread looks at the table once in so many checks. A prime, so that each of several nested tables gets its share.
const STRIDE: u64 = 251;

thread_local!(static CHECKS: Cell<u64> = const { Cell::new(0) });

/// The results of `work(0, ..)`, `work(1, ..)` and so on, one for each of the `lengths` of a turn. The first runs on
/// this thread, and its first turn is longer by `head_start`.
pub(crate) fn in_turns<T: Send>(
    lengths: &[u64],
    head_start: u64,
    budget: &Budget,
    work: impl Fn(usize, &Budget) -> T + Sync,
) -> Vec<T> {
    let left = lengths[0].saturating_add(head_start);
    let round = Mutex::new(Round { lengths: lengths.iter().copied().map(Some).collect(), current: 0, left });
    let table = Arc::new(Table { round, passed: Condvar::new() });
    let take_part = |place| {
        let _leaving = Leaving { table: &table, place };
        CHECKS.set(0);
        table.wait(table.round(), place);
        work(place, &budget.seated(Seat { table: Arc::clone(&table), place }))
    };
    std::thread::scope(|scope| {
        let spawn = |place| spawn_deep(scope, move || take_part(place)).inspect_err(|_| table.leave(place));
        let workers: Vec<_> = (1..lengths.len()).map(spawn).collect();
        let first = take_part(0);
        let alone = |place| work(place, budget);
        let others = workers.into_iter().zip(1..).map(|(worker, place)| worker.map_or_else(|_| alone(place), joined));
        [first].into_iter().chain(others).collect()
    })
}

#[derive(Debug)]
struct Table {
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

impl Table {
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

    fn leave(&self, place: usize) {
        let mut round = self.round();
        round.lengths[place] = None;
        if round.current == place {
            self.pass(&mut round);
        }
    }
}

/// Gives up a place however its search ends.
struct Leaving<'a> {
    table: &'a Table,
    place: usize,
}

impl Drop for Leaving<'_> {
    fn drop(&mut self) {
        self.table.leave(self.place);
    }
}

/// One search's place at the table.
#[derive(Clone, Debug)]
pub(super) struct Seat {
    table: Arc<Table>,
    place: usize,
}

impl Seat {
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
        let mut round = self.table.round();
        if round.current == self.place {
            round.left = round.left.saturating_sub(STRIDE);
            if round.left == 0 {
                self.table.pass(&mut round);
            }
        }
        self.table.wait(round, self.place);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn turns_have_their_lengths_and_the_last_search_runs_alone() {
        let log = Mutex::new(String::new());
        in_turns(&[2 * STRIDE, STRIDE], STRIDE, &Budget::unlimited(), |place, budget| {
            for _ in 0..[6, 5][place] {
                log.lock().unwrap().push(['a', 'b'][place]);
                (0..STRIDE).for_each(|_| budget.child().check().unwrap());
            }
        });
        assert_eq!(*log.lock().unwrap(), "aaabaababbb");
    }
}
