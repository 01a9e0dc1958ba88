//! Numbered pieces of work, shared among threads.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::run::{Budget, Stop};

/// Calls `work` on each number below `count`, in about that order, until one fails or the budget ends.
pub(super) fn share<E: Send>(
    count: usize,
    threads: usize,
    budget: &Budget,
    work: impl Fn(usize, &Budget) -> Result<(), E> + Sync,
) -> Result<(), E> {
    let (next, budget) = (AtomicUsize::new(0), budget.child());
    let worker = || {
        let numbers = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
        let mut numbers = numbers.take_while(|&number| number < count && budget.check().is_ok());
        numbers.try_for_each(|number| work(number, &budget)).inspect_err(|_| budget.stop(Stop::Cancelled))
    };
    std::thread::scope(|scope| {
        let workers: Vec<_> = (0..threads.min(count)).map(|_| scope.spawn(worker)).collect();
        workers
            .into_iter()
            .try_for_each(|worker| worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}
