//! Threads with stacks that hold the deepest input.

use std::any::Any;
use std::cell::Cell;
use std::thread::{Scope, ScopedJoinHandle};

use super::budget::Stop;

/// Enough for any recursion over input that is within the nesting limit. Only the pages touched cost memory.
pub(crate) const DEEP_STACK_BYTES: usize = 256 << 20;

thread_local!(static IS_DEEP: Cell<bool> = const { Cell::new(false) });

/// Starts `work` on a thread whose stack holds the deepest input we accept.
pub(crate) fn spawn_deep<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    work: impl FnOnce() -> T + Send + 'scope,
) -> std::io::Result<ScopedJoinHandle<'scope, T>> {
    std::thread::Builder::new().stack_size(DEEP_STACK_BYTES).spawn_scoped(scope, || as_deep(work))
}

/// Likewise, for work that may be left behind.
pub(crate) fn detach_deep(work: impl FnOnce() + Send + 'static) -> std::io::Result<()> {
    std::thread::Builder::new().stack_size(DEEP_STACK_BYTES).spawn(|| as_deep(work)).map(drop)
}

fn as_deep<T>(work: impl FnOnce() -> T) -> T {
    IS_DEEP.set(true);
    work()
}

pub(super) fn is_deep() -> bool {
    IS_DEEP.get()
}

pub(crate) fn panic_message(payload: &(dyn Any + Send)) -> &str {
    payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref().copied()).unwrap_or("no message")
}

/// The result of a thread. Its panic becomes ours.
pub(crate) fn joined<T>(worker: ScopedJoinHandle<'_, T>) -> T {
    worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

/// Runs `work` on a deep stack: the caller's, if that is one already.
pub(crate) fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, Stop> {
    if is_deep() {
        return Ok(work());
    }
    std::thread::scope(|scope| spawn_deep(scope, work).map(joined).map_err(|_| Stop::Memory))
}

/// The results of `work(0)`, ..., `work(threads - 1)`, run side by side on deep stacks. The first runs on this thread,
/// and so does, afterwards, any for which no thread can be had.
pub(crate) fn in_parallel<T: Send>(threads: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    std::thread::scope(|scope| {
        let work = &work;
        let workers: Vec<_> = (1..threads).map(|index| spawn_deep(scope, move || work(index))).collect();
        let first = work(0);
        let others = workers.into_iter().zip(1..).map(|(worker, index)| worker.map_or_else(|_| work(index), joined));
        [first].into_iter().chain(others).collect()
    })
}
