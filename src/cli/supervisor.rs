//! Holds a command to its limits, turns signals into a stop, and shows progress.
//!
//! The work runs on a thread of its own. If it is left behind, it ends with the process.

use std::io::IsTerminal;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use super::signals::Signals;
use super::{allocator, output};
use crate::reasoner::{Limits, Watcher, reserve, resident_bytes};
use crate::run::{Budget, Stop, detach_deep};

/// The result of `work`, or the reason why it was left behind.
pub(super) fn supervise<T: Send + 'static>(
    limits: Limits,
    start: Instant,
    work: impl FnOnce(&Budget) -> T + Send + 'static,
) -> Result<T, Stop> {
    let mut small_pages = Some(allocator::SmallPages::begin());
    let (watcher, (sender, result)) = (Watcher::new(limits, start), mpsc::channel());
    let (_signals, _reserve) = (Signals::catch(&watcher.budget), reserve());
    let (budget, mut progress) = (watcher.budget.clone(), Progress::new(start));
    detach_deep(move || drop(sender.send(work(&budget)))).map_err(|_| Stop::Memory)?;
    watcher.wait(&result, |budget| {
        drop(small_pages.take());
        progress.show(budget);
    })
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
