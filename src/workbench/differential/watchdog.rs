//! Time limits for very many short runs. A thread to watch each would cost more than most of them do.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::reasoner::Limits;
use crate::run::{Budget, Stop};

/// The budget of the latest run, when it began, and how long it may take.
type Setting = Mutex<(Budget, Instant, Duration)>;

thread_local!(static WATCHDOG: Arc<Setting> = start());

/// A budget that ends after `time`, unless this thread has asked for another by then.
pub(super) fn budget_for(time: Duration) -> Budget {
    let budget = Budget::unlimited();
    WATCHDOG.with(|watchdog| {
        *watchdog.lock().unwrap_or_else(PoisonError::into_inner) = (budget.clone(), Instant::now(), time)
    });
    budget
}

/// The watcher ends with the thread that it watches.
fn start() -> Arc<Setting> {
    let watchdog = Arc::new(Mutex::new((Budget::unlimited(), Instant::now(), Duration::MAX)));
    let watched = Arc::downgrade(&watchdog);
    std::thread::spawn(move || {
        while let Some(watchdog) = watched.upgrade() {
            if let Ok((budget, start, time)) = watchdog.lock().as_deref()
                && start.elapsed() >= *time
            {
                budget.stop(Stop::Time);
            }
            std::thread::sleep(Limits::TICK);
        }
    });
    watchdog
}
