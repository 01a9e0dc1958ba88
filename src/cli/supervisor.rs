//! Holds a command to its limits, turns signals into a stop, and shows progress.
//!
//! The work runs on a thread of its own. If it does not heed its budget in time, it is left behind, and ends with the
//! process. So the limits hold in every phase, even inside another crate's parser.

use std::io::IsTerminal;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::signals::Signals;
use super::{allocator, output};
use crate::reasoner::{Limits, resident_bytes};
use crate::run::{Budget, Stop, detach_deep};

/// The time that the work gets to stop by itself and hand over its statistics.
const GRACE: Duration = Duration::from_millis(700);
/// Address space that is set free for the report when there is no other.
const RESERVE_BYTES: usize = 8 << 20;

/// The result of `work`, or the reason why it was left behind.
pub(super) fn supervise<T: Send + 'static>(
    limits: Limits,
    start: Instant,
    work: impl FnOnce(&Budget) -> T + Send + 'static,
) -> Result<T, Stop> {
    let small_pages = allocator::SmallPages::begin();
    let (budget, (sender, result)) = (limits.budget(), mpsc::channel());
    let _signals = Signals::catch(&budget);
    let _reserve = std::hint::black_box(Vec::<u8>::with_capacity(RESERVE_BYTES));
    let shared = budget.clone();
    detach_deep(move || drop(sender.send(work(&shared)))).map_err(|_| Stop::Memory)?;
    if let Ok(result) = result.recv_timeout(Limits::TICK) {
        return Ok(result);
    }
    drop(small_pages);
    watch(&result, limits, start, &budget)
}

fn watch<T>(result: &Receiver<T>, limits: Limits, start: Instant, budget: &Budget) -> Result<T, Stop> {
    let (mut progress, mut stopped) = (Progress::new(start), None);
    let last_straw =
        Limits { time: None, memory: limits.memory.map(|bytes| bytes.saturating_add(bytes / 10)), ..limits };
    loop {
        match result.recv_timeout(Limits::TICK) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Disconnected) => panic!("the worker has panicked"),
            Err(RecvTimeoutError::Timeout) if allocator::is_exhausted() => return Err(Stop::Memory),
            Err(RecvTimeoutError::Timeout) => progress.show(budget),
        }
        // A run that has done its work is waited for, or its counters would depend on the load.
        let reason = || budget.stopped().filter(|&it| it != Stop::Work).or_else(|| limits.reached(start));
        stopped = stopped.or_else(|| Some((reason()?, Instant::now())));
        if let Some((reason, since)) = stopped {
            budget.stop(reason);
            if since.elapsed() > GRACE || last_straw.reached(start).is_some() {
                return Err(reason);
            }
        }
    }
}

/// One line on standard error, if that is a terminal. It is wiped when the run ends.
struct Progress {
    start: Instant,
    next: Option<Duration>,
    shown: bool,
}

impl Progress {
    const INTERVAL: Duration = Duration::from_millis(250);
    const WIPE: &str = "\r\x1b[K";

    fn new(start: Instant) -> Self {
        let visible = std::io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
        Self { start, next: visible.then_some(2 * Self::INTERVAL), shown: false }
    }

    fn show(&mut self, budget: &Budget) {
        let elapsed = self.start.elapsed();
        if self.next.is_some_and(|next| elapsed >= next) {
            let (seconds, megabytes) = (elapsed.as_secs_f64(), resident_bytes() >> 20);
            let steps = match (budget.progress(), budget.steps()) {
                (Some((done, all)), _) => format!("{done} of {all} done, "),
                (None, 0) => String::new(),
                (None, steps) => format!("{steps} steps, "),
            };
            output::aside(format_args!("{}{seconds:.1} s, {steps}{megabytes} MB (Ctrl-C stops)\r", Self::WIPE));
            (self.next, self.shown) = (Some(elapsed + Self::INTERVAL), true);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.shown {
            output::aside(Self::WIPE);
        }
    }
}
