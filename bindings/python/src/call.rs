//! One call into the library: off the interpreter's thread, without the GIL, within its limits, and open to Ctrl-C.

use std::cell::Cell;
use std::time::{Duration, Instant};

use basiq::{Budget, Error, Stop, Supervisor};
use pyo3::prelude::*;

use crate::data::exception;

/// Each look for a signal takes the GIL, which other threads and plug-ins want.
const PATIENCE: Duration = Duration::from_millis(50);

thread_local! {
    /// With the process that its thread is in.
    static SUPERVISOR: Cell<Option<(u32, Supervisor)>> = const { Cell::new(None) };
}

/// What `_options.Allowance` has left for the next step of a call.
#[derive(FromPyObject)]
pub struct Allowance {
    seconds: Option<f64>,
    bytes: Option<u64>,
    work: Option<u64>,
    given: Option<u64>,
    progress: Option<Py<PyAny>>,
}

impl Allowance {
    fn limits(&self) -> basiq::Limits {
        let mut limits = basiq::Limits::default();
        // More time than a `Duration` holds is no limit.
        let time = self.seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds.max(0.0)).ok());
        limits = time.map_or(limits, |time| limits.time(time));
        limits = self.bytes.map_or(limits, |bytes| limits.memory(bytes));
        limits = self.work.map_or(limits, |work| limits.work(work));
        self.given.map_or(limits, |given| limits.given(given))
    }

    /// The result of `work`, or else the exception of a signal handler or of the progress callback.
    pub fn attempt<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Budget) -> Result<T, Error> + Send + 'static,
    ) -> (Result<T, Error>, Option<PyErr>) {
        let (mut supervisor, mut interruption, mut last_look) = (take_supervisor(), None, Instant::now());
        let watch = |budget: &Budget| {
            if interruption.is_none() && last_look.elapsed() >= PATIENCE {
                interruption = Python::try_attach(|py| self.look(py, budget).err()).flatten();
                interruption.iter().for_each(|_| budget.stop(Stop::Cancelled));
                last_look = Instant::now();
            }
        };
        let result = py.detach(|| supervisor.run(self.limits(), work, watch));
        SUPERVISOR.set(Some((std::process::id(), supervisor)));
        (result, interruption)
    }

    /// The same, with every failure as an exception.
    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Budget) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let (result, interruption) = self.attempt(py, work);
        interruption.map_or_else(|| result.map_err(|error| exception(py, &error)), Err)
    }

    fn look(&self, py: Python<'_>, budget: &Budget) -> PyResult<()> {
        py.check_signals()?;
        let (done, total) = budget.progress().map_or((budget.steps(), None), |(done, all)| (done as u64, Some(all)));
        self.progress.iter().try_for_each(|progress| progress.call1(py, (done, total)).map(drop))
    }
}

fn take_supervisor() -> Supervisor {
    match SUPERVISOR.take() {
        Some((process, supervisor)) if process == std::process::id() => supervisor,
        inherited => {
            // A fork copies no threads, and may copy a lock while it is held.
            std::mem::forget(inherited);
            Supervisor::default()
        }
    }
}
