//! What a hook may see of the search, for as long as it runs.
//!
//! Python objects cannot borrow, so terms and closures are numbers that are looked up here. Each carries the number of
//! its search, and one that is used elsewhere raises an exception.

use basiq::plugin::{InferenceStep, State, Terms};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use scoped_tls_hkt::{ReborrowMut, scoped_thread_local};

pub enum Access<'a> {
    Search(&'a mut State),
    View(&'a State),
    Terms(&'a Terms),
}

pub struct Scope<'a> {
    pub access: Access<'a>,
    pub inference: Option<InferenceStep<'a>>,
    pub search: u64,
    /// Which call of a hook this is, in that search.
    pub call: u64,
}

impl<'short> ReborrowMut<'short> for Scope<'_> {
    type Result = Scope<'short>;

    fn reborrow_mut(&'short mut self) -> Scope<'short> {
        let access = match &mut self.access {
            Access::Search(state) => Access::Search(state),
            Access::View(state) => Access::View(state),
            Access::Terms(terms) => Access::Terms(terms),
        };
        Scope { access, inference: self.inference, search: self.search, call: self.call }
    }
}

scoped_thread_local!(static mut SCOPE: for<'a> Scope<'a>);

impl Scope<'_> {
    pub fn enter<T>(self, hook: impl FnOnce() -> T) -> T {
        SCOPE.set(self, hook)
    }

    pub fn terms(&self) -> &Terms {
        match &self.access {
            Access::Search(state) => state.terms(),
            Access::View(state) => state.terms(),
            Access::Terms(terms) => terms,
        }
    }

    pub fn view(&self) -> PyResult<&State> {
        match &self.access {
            Access::Search(state) => Ok(state),
            Access::View(state) => Ok(state),
            Access::Terms(_) => Err(PyRuntimeError::new_err("a selection sees only literals")),
        }
    }

    pub fn state(&mut self) -> PyResult<&mut State> {
        match &mut self.access {
            Access::Search(state) => Ok(state),
            _ => Err(PyRuntimeError::new_err("only `forward`, `backward` and `veto` can build terms or use the state")),
        }
    }

    /// Fails unless something from `search` belongs here.
    pub fn admit(&self, search: u64) -> PyResult<()> {
        if search == self.search {
            return Ok(());
        }
        Err(PyRuntimeError::new_err("this is from another search, or was given to another plug-in"))
    }
}

/// `look` must not run Python code.
pub fn with_scope<T>(look: impl FnOnce(&mut Scope<'_>) -> PyResult<T>) -> PyResult<T> {
    if !SCOPE.is_set() {
        let message = "terms, literals and closures can be used only while a hook runs; keep their `str` for later";
        return Err(PyRuntimeError::new_err(message));
    }
    SCOPE.with(|mut scope| look(&mut scope))
}
