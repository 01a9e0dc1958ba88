//! Limits on time and memory, and what the process has used.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::run::{Budget, Stop};

/// The most that a run may use.
///
/// ```
/// use std::time::Duration;
/// use basiq::{Limits, Problem, Reasoner, Status};
///
/// let problem = Problem::parse("dl(a, axiom, kim : Minor & ~Minor).")?;
/// let limits = Limits::default().time(Duration::from_secs(60));
/// let answer = limits.enforce(|budget| Reasoner::new().prove(&problem, budget));
/// assert_eq!(answer.status, Status::Unsatisfiable);
/// # Ok::<(), basiq::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Limits {
    pub(crate) time: Option<Duration>,
    pub(crate) memory: Option<u64>,
    pub(crate) work: Option<u64>,
    pub(crate) given: Option<u64>,
}

impl Limits {
    /// Short enough that a run which fills memory as fast as it can overshoots by a few megabytes.
    pub(crate) const TICK: Duration = Duration::from_millis(5);

    /// Limits the wall time.
    #[must_use]
    pub fn time(self, time: Duration) -> Self {
        Self { time: Some(time), ..self }
    }

    /// Limits the resident memory of the whole process. It is measured on Linux only.
    #[must_use]
    pub fn memory(self, bytes: u64) -> Self {
        Self { memory: Some(bytes), ..self }
    }

    /// Limits the counted work. On one thread the run then ends at the same point on any machine, under any load.
    #[must_use]
    pub fn work(self, work: u64) -> Self {
        Self { work: Some(work), ..self }
    }

    /// Limits the given closures of superposition, over all searches of a schedule.
    #[must_use]
    pub fn given(self, closures: u64) -> Self {
        Self { given: Some(closures), ..self }
    }

    /// A budget that keeps the counted limits by itself. Time and memory need someone to watch them.
    pub(crate) fn budget(&self) -> Budget {
        Budget::counted(self.work, self.given).with_outlook(crate::run::Outlook { time: self.time, bytes: self.memory })
    }

    /// Calls `work` with a budget that ends when a limit is reached.
    pub fn enforce<T>(&self, work: impl FnOnce(&Budget) -> T) -> T {
        let (budget, start) = (&self.budget(), Instant::now());
        std::thread::scope(|scope| {
            let (_working, ended) = mpsc::channel::<()>();
            scope.spawn(move || {
                while ended.recv_timeout(Self::TICK) == Err(RecvTimeoutError::Timeout) {
                    self.reached(start).into_iter().for_each(|reason| budget.stop(reason));
                }
            });
            work(budget)
        })
    }

    /// The limit that a run which began at `start` has reached by now.
    pub(crate) fn reached(&self, start: Instant) -> Option<Stop> {
        if self.time.is_some_and(|time| start.elapsed() >= time) {
            return Some(Stop::Time);
        }
        self.memory.is_some_and(|bytes| resident_bytes() > bytes).then_some(Stop::Memory)
    }
}

/// Zero, like the other measures, where the system has no `/proc`.
pub(crate) fn resident_bytes() -> u64 {
    memory_figure("VmRSS:").unwrap_or(0)
}

pub(crate) fn peak_bytes() -> u64 {
    memory_figure("VmHWM:").unwrap_or(0)
}

fn memory_figure(name: &str) -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = status.lines().find_map(|line| line.strip_prefix(name))?.split_whitespace().next()?;
    Some(kilobytes.parse::<u64>().ok()? << 10)
}

/// User and system time, of all threads.
pub(crate) fn cpu_seconds() -> f64 {
    const TICKS_PER_SECOND: f64 = 100.0;
    let stat = std::fs::read_to_string("/proc/self/stat").unwrap_or_default();
    let after_name = stat.rsplit(')').next().unwrap_or_default();
    after_name.split_whitespace().skip(11).take(2).flat_map(str::parse::<u32>).map(f64::from).sum::<f64>()
        / TICKS_PER_SECOND
}
