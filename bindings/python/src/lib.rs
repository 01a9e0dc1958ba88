//! The native half of the Python package. It passes questions to the library, and gives back tuples and dictionaries
//! of which `python/basiq` makes the objects that users see.

mod call;
mod data;
mod hierarchy;
mod plugins;
mod problem;
mod program;
mod reasoner;
mod workspace;

use std::sync::{Mutex, MutexGuard, PoisonError};

#[global_allocator]
static ALLOCATOR: basiq::cli::Allocator = basiq::cli::Allocator;

/// No lock here is held while Python code runs, or guards data that a panic could leave half changed.
fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::plugins::{Closure, Finding, Inference, Literal, Rewrite, State, Term};
    #[pymodule_export]
    use crate::problem::{Problem, load};
    #[pymodule_export]
    use crate::program::{growth_plot, main};
    #[pymodule_export]
    use crate::reasoner::Reasoner;
    #[pymodule_export]
    use crate::workspace::{AxiomId, Workspace};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
