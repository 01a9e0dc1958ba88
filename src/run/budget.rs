//! Limits on a run, and the way to cancel it.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use super::meter::Meter;
use super::scheduler::TimeSlice;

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
    /// The limit on counted work, or on given closures.
    #[error("the limit on work was reached")]
    Work,
}

/// Tells a run when to stop, and carries its progress back. Clones share both.
///
/// Engines only read a flag, so they can afford to ask in their inner loops. Whoever owns the limits raises it.
#[derive(Clone, Debug, Default)]
pub struct Budget {
    stop: Arc<AtomicUsize>,
    parent: Option<Arc<Budget>>,
    progress: Arc<Progress>,
    meter: Option<Arc<Meter>>,
    slice: Option<TimeSlice>,
    outlook: Outlook,
}

/// The limits on time and memory, for engines that plan ahead. Knowing them is not the same as reading a clock.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Outlook {
    pub time: Option<std::time::Duration>,
    pub bytes: Option<u64>,
}

#[derive(Debug, Default)]
struct Progress {
    steps: AtomicU64,
    rows_done: AtomicUsize,
    rows: AtomicUsize,
}

impl Budget {
    /// A budget that ends only when [`Budget::stop`] is called.
    pub fn unlimited() -> Self {
        Self::default()
    }

    /// A budget that also ends after so much work, or so many given closures.
    pub(crate) fn counted(work: Option<u64>, given: Option<u64>) -> Self {
        let meter = work.or(given).map(|_| Arc::new(Meter::new(work.unwrap_or(u64::MAX), given.unwrap_or(u64::MAX))));
        Self { meter, ..Self::default() }
    }

    pub(crate) fn with_outlook(self, outlook: Outlook) -> Self {
        Self { outlook, ..self }
    }

    pub(crate) fn outlook(&self) -> Outlook {
        self.parent.as_ref().map_or(self.outlook, |parent| parent.outlook())
    }

    /// A budget that ends with this one, and can also be stopped alone: for the losers of a race.
    pub fn child(&self) -> Self {
        Self { parent: Some(Arc::new(self.clone())), progress: Arc::clone(&self.progress), ..Self::default() }
    }

    /// A [child](Budget::child) that also ends after so much counted work, with [`Stop::Work`].
    pub fn child_with_work(&self, work: u64) -> Self {
        Self { meter: Some(Arc::new(Meter::new(work, u64::MAX))), ..self.child() }
    }

    /// The same budget, for a search that takes turns with others.
    pub(super) fn scheduled(&self, slice: TimeSlice) -> Self {
        Self { slice: Some(slice), ..self.child() }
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
        if let Some(slice) = &self.slice {
            slice.tick();
        }
        if self.meter.as_ref().is_some_and(|meter| !meter.poll()) {
            self.stop(Stop::Work);
        }
        match self.own_reason() {
            None => self.parent.as_ref().map_or(Ok(()), |parent| parent.check()),
            Some(reason) => Err(reason),
        }
    }

    /// Why the run has to stop, if it has. For whoever watches a run, since a [`Budget::check`] counts as work.
    pub(crate) fn stopped(&self) -> Option<Stop> {
        self.own_reason().or_else(|| self.parent.as_ref()?.stopped())
    }

    #[inline]
    fn own_reason(&self) -> Option<Stop> {
        match self.stop.load(Relaxed) {
            0 => None,
            1 => Some(Stop::Time),
            2 => Some(Stop::Memory),
            3 => Some(Stop::Cancelled),
            _ => Some(Stop::Work),
        }
    }

    /// This budget and those that it ends with, where they have a meter.
    fn meters(&self) -> impl Iterator<Item = (&Self, &Meter)> {
        let family = std::iter::successors(Some(self), |budget| budget.parent.as_deref());
        family.filter_map(|budget| Some((budget, budget.meter.as_deref()?)))
    }

    /// Books work that an engine has counted itself, in place of its checks since the last charge.
    pub(crate) fn charge(&self, work: u64) {
        self.meters().for_each(|(_, meter)| meter.charge(work));
    }

    /// Asks leave for one more given closure.
    pub(crate) fn select_given(&self) -> Result<(), Stop> {
        let Some((spent, _)) = self.meters().find(|(_, meter)| !meter.select()) else { return Ok(()) };
        spent.stop(Stop::Work);
        Err(Stop::Work)
    }

    /// The work so far, if there is a limit that has it counted.
    pub(crate) fn work(&self) -> Option<u64> {
        self.meters().next().map(|(_, meter)| meter.work())
    }

    /// Reports `steps` more of the engine's main steps (given closures, nodes, classes) for the progress line.
    pub(crate) fn advance(&self, steps: u64) {
        self.progress.steps.fetch_add(steps, Relaxed);
    }

    /// How many main steps the engines have made so far: a sign of life for a progress display.
    pub fn steps(&self) -> u64 {
        self.progress.steps.load(Relaxed)
    }

    /// Announces a table with so many classes or individuals.
    pub(crate) fn expect_rows(&self, rows: usize) {
        self.progress.rows_done.store(0, Relaxed);
        self.progress.rows.store(rows, Relaxed);
    }

    pub(crate) fn finish_rows(&self, rows: usize) {
        self.progress.rows_done.fetch_add(rows, Relaxed);
    }

    /// While classes are classified or individuals realized one by one: how many are done, and how many there are.
    pub fn progress(&self) -> Option<(usize, usize)> {
        let rows = self.progress.rows.load(Relaxed);
        (rows > 0).then(|| (self.progress.rows_done.load(Relaxed).min(rows), rows))
    }
}
