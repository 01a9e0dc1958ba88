//! The signals that stop a prover. While they are caught, a run ends in good order and prints its status.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::run::{Budget, Stop};

const CAUGHT: &[(i32, Stop)] = &[
    (SIGINT, Stop::Cancelled),
    (SIGTERM, Stop::Cancelled),
    #[cfg(unix)]
    (signal_hook::consts::SIGXCPU, Stop::Time),
];

struct Handlers {
    /// Stopped by the first signal.
    received: Budget,
    /// Whether a signal ends the process, as it would without a handler.
    is_fatal: Arc<AtomicBool>,
    /// How many [`Signals`] there are.
    catchers: Mutex<usize>,
}

static HANDLERS: LazyLock<Handlers> = LazyLock::new(|| {
    let handlers = Handlers { received: Budget::unlimited(), is_fatal: Arc::default(), catchers: Mutex::new(0) };
    report_to(&handlers.received.flag());
    for &(signal, _) in CAUGHT {
        let _ = flag::register_conditional_default(signal, Arc::clone(&handlers.is_fatal));
    }
    handlers
});

fn report_to(stop: &Arc<AtomicUsize>) {
    for &(signal, reason) in CAUGHT {
        // Without a handler the signal still stops the run, only without a status.
        let _ = flag::register_usize(signal, Arc::clone(stop), reason as usize);
    }
}

/// Catches signals while it lives. After that they end the process, even in a write to a pipe that blocks.
pub(super) struct Signals {
    budget: Budget,
    /// Whether the run had been told to stop before. It is then writing its last words, and should get to finish them.
    is_late: bool,
}

impl Signals {
    /// Lets a signal stop the budget.
    pub fn catch(budget: &Budget) -> Self {
        let mut signals = Self::defer();
        report_to(&budget.flag());
        signals.budget = budget.clone();
        signals
    }

    /// Only takes note of a signal, for [`Signals::check`].
    pub fn defer() -> Self {
        let mut catchers = HANDLERS.catchers.lock().unwrap_or_else(PoisonError::into_inner);
        *catchers += 1;
        HANDLERS.is_fatal.store(false, Relaxed);
        Self { budget: Budget::unlimited(), is_late: HANDLERS.received.check().is_err() }
    }

    /// Fails if the first signal has come since this began to catch them.
    pub fn check(&self) -> Result<(), Stop> {
        if self.is_late { Ok(()) } else { HANDLERS.received.check() }
    }
}

impl Drop for Signals {
    fn drop(&mut self) {
        let mut catchers = HANDLERS.catchers.lock().unwrap_or_else(PoisonError::into_inner);
        *catchers -= 1;
        // A harness may repeat its signal, or send one as our own limit is reached. Neither must cut off the status.
        self.budget.stopped().into_iter().filter(|&it| it != Stop::Work).for_each(|it| HANDLERS.received.stop(it));
        HANDLERS.is_fatal.store(*catchers == 0 && HANDLERS.received.check().is_ok(), Relaxed);
    }
}
