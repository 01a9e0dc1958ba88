//! Criteria, selections and heuristics that are Python classes.

mod guest;
mod hooks;
mod scope;
mod state;
mod terms;

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use basiq::Plugins;
use basiq::plugin::Technique;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
pub use state::{Closure, Finding, Inference, Rewrite, State};
pub use terms::{Literal, Term};

use self::guest::Guest;
use self::hooks::{Criterion, Heuristic, Selection};
use crate::locked;

/// A plug-in, as `plugin._Registration` describes it.
#[derive(FromPyObject)]
pub struct Registration {
    kind: String,
    name: String,
    help: String,
    /// Gives the object for one search. It takes the fields of a survey, if it `surveys`.
    make: Py<PyAny>,
    surveys: bool,
    /// The methods that the class has overridden. No other is called.
    hooks: Vec<String>,
    /// The methods of [`Technique`] to register it with.
    traits: Vec<String>,
}

/// What the plug-ins of one reasoner have to tell the call that runs them.
#[derive(Default)]
pub struct Guests {
    /// The first exception that one of them has raised.
    exception: Mutex<Option<PyErr>>,
    /// The thread of each that is inside a hook, by Python's number for it.
    busy: Mutex<Vec<u64>>,
}

impl Guests {
    pub fn register(self: &Arc<Self>, registrations: Vec<Registration>) -> PyResult<Plugins> {
        let has_guests = !registrations.is_empty();
        let plugins = registrations.into_iter().map(Arc::new).fold(Plugins::default(), |plugins, registration| {
            let (name, guests, own) = (interned(&registration.name), Arc::clone(self), Arc::clone(&registration));
            let guest = move |survey: &basiq::plugin::Survey<'_>| Guest::new(&own, &guests, survey);
            match &*registration.kind {
                "selection" => plugins.selection(name, move |survey| Selection(guest(survey))),
                "heuristic" => plugins.heuristic(name, move |survey| Heuristic::new(guest(survey))),
                _ => {
                    let make = move |survey: &basiq::plugin::Survey<'_>, _: &_| Criterion::new(guest(survey));
                    let technique = Technique::criterion(name, interned(&registration.help), make);
                    plugins.technique(registration.traits.iter().fold(technique, |it, name| with_trait(it, name)))
                }
            }
        });
        let mut names = BTreeSet::new();
        match has_guests.then(|| plugins.settings()).into_iter().flatten().find(|it| !names.insert(it.name)) {
            Some(it) => {
                Err(PyValueError::new_err(format!("`{}` is a setting; give the plug-in another `name`", it.name)))
            }
            None => Ok(plugins),
        }
    }

    pub fn take_exception(&self) -> Option<PyErr> {
        locked(&self.exception).take()
    }

    /// After a call has ended, a hook that still runs is in an endless loop, and would slow the interpreter for good.
    pub fn interrupt_stragglers(&self, py: Python<'_>) {
        let threads = locked(&self.busy).clone();
        for thread in threads {
            // The call has its own failure to report.
            let _ = py.import("basiq.plugin").and_then(|plugin| plugin.call_method1("_interrupt", (thread,)));
        }
    }
}

fn with_trait(technique: Technique, name: &str) -> Technique {
    match name {
        "incomplete" => technique.incomplete(),
        "nonstandard" => technique.nonstandard(),
        "costly" => technique.costly(),
        "off_by_default" => technique.off_by_default(),
        _ => unreachable!("there is no trait `{name}`"),
    }
}

/// The library wants names that last. Each is kept once, however often it is registered.
fn interned(name: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
    let mut names = locked(&NAMES);
    names.get(name).copied().unwrap_or_else(|| {
        let name = &*String::leak(name.to_owned());
        names.insert(name);
        name
    })
}
