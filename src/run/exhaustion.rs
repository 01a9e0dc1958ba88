//! What happens when the system has no more memory. Rust would abort, so the thread waits and its watcher reports.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use super::threads::is_deep;

/// The time that the watcher gets to report and to end the process.
const REPRIEVE: Duration = Duration::from_secs(5);

static FAILURES: AtomicUsize = AtomicUsize::new(0);
static MUST_SURVIVE: AtomicBool = AtomicBool::new(false);

/// How many allocations have failed. The thread that made one does not go on.
pub(crate) fn failed_allocations() -> usize {
    FAILURES.load(Relaxed)
}

/// From now on a reasoning thread whose allocation fails waits for ever, since the process is not ours to end.
pub(crate) fn survive_failed_allocations() {
    MUST_SURVIVE.store(true, Relaxed);
}

/// For an allocator that is about to return a null pointer. It allocates nothing.
#[cold]
pub(crate) fn note_failed_allocation() {
    FAILURES.fetch_add(1, Relaxed);
    std::thread::sleep(REPRIEVE);
    while MUST_SURVIVE.load(Relaxed) && is_deep() {
        std::thread::sleep(REPRIEVE);
    }
}
