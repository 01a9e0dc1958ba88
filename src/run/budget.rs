//! Limits on a run, and the way to cancel it.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::thread::{Scope, ScopedJoinHandle};

use super::turns::Seat;

/// Why a run was cut short.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// The time limit.
    #[error("the time limit was reached")]
    Time = 1,
    /// The memory limit.
    #[error("the memory limit was reached")]
    Memory,
    /// A signal, or another thread.
    #[error("the run was cancelled")]
    Cancelled,
}

/// Tells a run when to stop, and carries its progress back. Clones share both.
///
/// Engines only read a flag, so they can afford to ask in their inner loops. Whoever owns the limits raises it.
#[derive(Clone, Debug, Default)]
pub struct Budget {
    stop: Arc<AtomicUsize>,
    parent: Option<Arc<Budget>>,
    steps: Arc<AtomicU64>,
    seat: Option<Seat>,
}

impl Budget {
    /// A budget that ends only when [`Budget::stop`] is called.
    pub fn unlimited() -> Self {
        Self::default()
    }

    /// A budget that ends with this one, and can also be stopped alone: for the losers of a race.
    pub fn child(&self) -> Self {
        Self { stop: Arc::default(), parent: Some(Arc::new(self.clone())), steps: Arc::clone(&self.steps), seat: None }
    }

    /// The same budget, for a search that takes turns with others.
    pub(super) fn seated(&self, seat: Seat) -> Self {
        Self { seat: Some(seat), ..self.child() }
    }

    /// Ends the run, from any thread. The first reason given stands.
    pub fn stop(&self, reason: Stop) {
        let _ = self.stop.compare_exchange(0, reason as usize, Relaxed, Relaxed);
    }

    /// Where a signal handler can store a [`Stop`], as a number.
    pub(crate) fn flag(&self) -> Arc<AtomicUsize> {
        Arc::clone(&self.stop)
    }

    /// Fails once the run has to stop.
    #[inline]
    pub fn check(&self) -> Result<(), Stop> {
        if let Some(seat) = &self.seat {
            seat.tick();
        }
        match self.stop.load(Relaxed) {
            0 => self.parent.as_ref().map_or(Ok(()), |parent| parent.check()),
            1 => Err(Stop::Time),
            2 => Err(Stop::Memory),
            _ => Err(Stop::Cancelled),
        }
    }

    /// Reports `steps` more of the engine's main steps (given closures, nodes, classes) for the progress line.
    pub(crate) fn advance(&self, steps: u64) {
        self.steps.fetch_add(steps, Relaxed);
    }

    /// How many main steps the engines have made so far: a sign of life for a progress display.
    pub fn steps(&self) -> u64 {
        self.steps.load(Relaxed)
    }
}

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

/// The result of a thread. Its panic becomes ours.
pub(crate) fn joined<T>(worker: ScopedJoinHandle<'_, T>) -> T {
    worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

/// Runs `work` on a deep stack: the caller's, if that is one already.
pub(crate) fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, Stop> {
    if IS_DEEP.get() {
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
