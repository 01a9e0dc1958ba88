//! A progress bar for long work that Ctrl-C or SIGTERM ends in good order.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::cli::signals::Signals;
use crate::run::Budget;

const TICK: Duration = Duration::from_millis(50);

/// Calls `work` with a budget that a signal ends, and shows on a terminal how many of `length` steps it has made.
pub(super) fn with_progress<T>(length: usize, unit: &str, work: impl FnOnce(&Budget) -> T) -> T {
    let template = format!("{{bar:30}} {{pos}}/{{len}} {unit}, {{eta}} left (Ctrl-C stops)");
    let bar =
        ProgressBar::new(length as u64).with_style(ProgressStyle::with_template(&template).expect("it is well formed"));
    let budget = Budget::unlimited();
    let _signals = Signals::catch(&budget);
    let result = std::thread::scope(|scope| {
        let (_working, ended) = mpsc::channel::<()>();
        let (budget, bar) = (&budget, &bar);
        scope.spawn(move || {
            while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                bar.set_position(budget.steps());
                bar.tick();
            }
        });
        work(budget)
    });
    bar.finish_and_clear();
    result
}
