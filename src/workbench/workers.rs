//! Numbered pieces of work, shared among threads.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::run::{Budget, Stop, in_parallel};

/// Calls `work` on each number below `count`, in about that order, until one fails or the budget ends.
pub(super) fn share<E: Send>(
    count: usize,
    threads: usize,
    budget: &Budget,
    work: impl Fn(usize, &Budget) -> Result<(), E> + Sync,
) -> Result<(), E> {
    let (next, budget) = (AtomicUsize::new(0), budget.child());
    let worker = |_| {
        let numbers = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
        let mut numbers = numbers.take_while(|&number| number < count && budget.check().is_ok());
        numbers.try_for_each(|number| work(number, &budget)).inspect_err(|_| budget.stop(Stop::Cancelled))
    };
    in_parallel(threads.min(count).max(1), worker).into_iter().collect()
}
