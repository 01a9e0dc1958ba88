//! Several searches on one core: each has a thread to keep its place, and only one of them runs at a time.
//!
//! A turn is measured in calls of [`Budget::check`], not in time, so every run does the same. A search may therefore
//! be paused inside that call, and must not hold a lock there that another search needs.

use super::budget::Budget;
use super::scheduler::Scheduler;
use super::threads::{joined, spawn_deep};

/// The results of `work(0, ..)`, `work(1, ..)` and so on, one for each of the `lengths` of a turn. The first runs on
/// this thread, and its first turn is longer by `head_start`.
pub(crate) fn in_turns<T: Send>(
    lengths: &[u64],
    head_start: u64,
    budget: &Budget,
    work: impl Fn(usize, &Budget) -> T + Sync,
) -> Vec<T> {
    let scheduler = Scheduler::new(lengths, head_start);
    let take_part = |place| {
        let (slice, _guard) = scheduler.enter(place);
        work(place, &budget.scheduled(slice))
    };
    std::thread::scope(|scope| {
        let spawn = |place| spawn_deep(scope, move || take_part(place)).inspect_err(|_| scheduler.leave(place));
        let workers: Vec<_> = (1..lengths.len()).map(spawn).collect();
        let first = take_part(0);
        let alone = |place| work(place, budget);
        let others = workers.into_iter().zip(1..).map(|(worker, place)| worker.map_or_else(|_| alone(place), joined));
        [first].into_iter().chain(others).collect()
    })
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::*;
    use crate::run::scheduler::STRIDE;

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
