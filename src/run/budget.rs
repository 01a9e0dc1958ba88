//! Limits on a run, and the way to cancel it.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use super::seat::Seat;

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
