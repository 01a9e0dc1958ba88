//! The Python object of one plug-in in one search, and the way in to its methods.

use std::collections::BTreeMap;
use std::marker::PhantomData;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use basiq::plugin::{InferenceStep, Survey};
use pyo3::ffi;
use pyo3::prelude::*;

use super::scope::{Access, Scope};
use super::{Guests, Registration};
use crate::locked;

static SEARCHES: AtomicU64 = AtomicU64::new(0);

pub struct Guest {
    pub registration: Arc<Registration>,
    object: Py<PyAny>,
    caller: Caller,
    search: u64,
    calls: u64,
}

/// The numbers that the arguments of a hook carry.
#[derive(Clone, Copy)]
pub struct Stamp {
    pub search: u64,
    pub call: u64,
}

impl Guest {
    pub fn new(registration: &Arc<Registration>, guests: &Arc<Guests>, survey: &Survey<'_>) -> Self {
        let (caller, survey) = (Caller::new(guests), registration.surveys.then(|| fields(survey)));
        let object = caller.call(|py| registration.make.call1(py, (survey,)));
        Self {
            registration: Arc::clone(registration),
            object,
            caller,
            search: SEARCHES.fetch_add(1, Relaxed),
            calls: 0,
        }
    }

    /// Runs `hook` on the object, with the search in scope. An exception becomes the panic of a plug-in.
    pub fn call<'a, T>(
        &mut self,
        access: Access<'a>,
        inference: Option<InferenceStep<'a>>,
        hook: impl FnOnce(&Bound<'_, PyAny>, Stamp) -> PyResult<T>,
    ) -> T {
        self.calls += 1;
        let stamp @ Stamp { search, call } = Stamp { search: self.search, call: self.calls };
        Scope { access, inference, search, call }.enter(|| self.caller.call(|py| hook(self.object.bind(py), stamp)))
    }

    /// Likewise, for an attribute that is read before the search begins.
    pub fn read<T>(&self, read: impl FnOnce(&Bound<'_, PyAny>) -> PyResult<T>) -> T {
        self.caller.call(|py| read(self.object.bind(py)))
    }
}

/// The fields of `plugin.Survey`.
fn fields(survey: &Survey<'_>) -> (bool, bool, bool, BTreeMap<String, u32>, Vec<String>) {
    let (signature, mut occurrences, mut in_goal) = (survey.terms().signature(), BTreeMap::new(), Vec::new());
    for symbol in signature.symbols().filter(|&symbol| survey.occurrences(symbol) > 0) {
        *occurrences.entry(signature.name(symbol).to_owned()).or_default() += survey.occurrences(symbol);
        in_goal.extend(survey.is_in_goal(symbol).then(|| signature.name(symbol).to_owned()));
    }
    (survey.is_description_logic(), survey.has_equations(), survey.has_arithmetic(), occurrences, in_goal)
}

/// Calls Python from one of the library's threads, and keeps that thread known to the interpreter in between.
///
/// Otherwise Python would make and free a thread state for each call, which takes 17 µs where this takes 0.5.
struct Caller {
    guests: Arc<Guests>,
    thread: u64,
    /// The count of thread states is one thread's own.
    stays_on_its_thread: PhantomData<*const ()>,
}

impl Caller {
    fn new(guests: &Arc<Guests>) -> Self {
        let number = Python::try_attach(|py| {
            let thread = py.import("threading")?.call_method0("get_ident")?.extract()?;
            // SAFETY: the thread is attached, so this only adds one to the count that keeps its state alive.
            unsafe { ffi::PyGILState_Ensure() };
            PyResult::Ok(thread)
        });
        let thread = number.and_then(Result::ok).unwrap_or_else(|| fail(SHUTTING_DOWN.into()));
        Self { guests: Arc::clone(guests), thread, stays_on_its_thread: PhantomData }
    }

    fn call<T>(&self, call: impl FnOnce(Python<'_>) -> PyResult<T>) -> T {
        let result = Python::try_attach(|py| {
            locked(&self.guests.busy).push(self.thread);
            let result = call(py);
            locked(&self.guests.busy).retain(|&thread| thread != self.thread);
            result.map_err(|exception| {
                let text =
                    py.import("basiq.plugin").and_then(|it| it.call_method1("_summary", (exception.clone_ref(py),)));
                let text = text.map_or_else(|_| exception.to_string(), |text| text.to_string());
                // Freeing an exception can run any code, so a later one is freed outside the lock.
                locked(&self.guests.exception).get_or_insert_with(|| exception.clone_ref(py));
                text
            })
        });
        result.unwrap_or_else(|| Err(SHUTTING_DOWN.into())).unwrap_or_else(|text| fail(text))
    }
}

impl Drop for Caller {
    fn drop(&mut self) {
        // SAFETY: this undoes the `PyGILState_Ensure` of `new`, on the same thread. That found the thread attached, as
        // it is now, and `try_attach` holds a count of its own, so the state outlives this call.
        Python::try_attach(|_| unsafe { ffi::PyGILState_Release(ffi::PyGILState_STATE::PyGILState_LOCKED) });
    }
}

const SHUTTING_DOWN: &str = "the interpreter is shutting down";

/// Unwinds to where the library catches the fault of a plug-in, without Rust's own message.
fn fail(text: String) -> ! {
    std::panic::resume_unwind(Box::new(text))
}
