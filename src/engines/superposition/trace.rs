//! The trace of a search, as JSON Lines: each closure's birth, selection and deletion.

use std::io::Write;
use std::sync::{Mutex, PoisonError};

use serde::{Deserialize, Serialize};

use super::arithmetic::INSTANTIATION;
use super::closures::ClosureId;
use super::state::State;

const VERSION: u32 = 1;

/// Where traces go. The searches of a schedule share it, a line at a time. Write errors are for its owner to keep.
pub(crate) type TraceSink = Mutex<dyn Write + Send>;

/// One line of a trace.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Line {
    /// The place of the search in its schedule. Each search numbers its own closures.
    pub search: usize,
    #[serde(flatten)]
    pub event: Event,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "lowercase")]
pub(crate) enum Event {
    Start {
        version: u32,
        strategy: String,
    },
    Born {
        id: usize,
        rule: String,
        parents: Vec<usize>,
        closure: String,
        assumptions: Vec<u32>,
    },
    Selected {
        id: usize,
    },
    /// `by` are the closures that made it redundant. A simplified closure is born next, with it as first parent.
    Deleted {
        id: usize,
        criterion: String,
        by: Vec<usize>,
    },
}

pub(super) struct Tracer<'a> {
    sink: Option<&'a TraceSink>,
    search: usize,
}

impl<'a> Tracer<'a> {
    pub fn start(sink: Option<&'a TraceSink>, search: usize, strategy: impl FnOnce() -> String) -> Self {
        let tracer = Self { sink, search };
        tracer.write(|| Event::Start { version: VERSION, strategy: strategy() });
        tracer
    }

    pub fn is_on(&self) -> bool {
        self.sink.is_some()
    }

    pub fn born(&self, closure: ClosureId, state: &State) {
        // Such an instance is stored for this one child, and the loop never sees it.
        let parents = if self.is_on() { state.store.parents(closure) } else { &[] };
        for &parent in parents.iter().filter(|&&it| state.store[it].rule == INSTANTIATION) {
            self.born(parent, state);
            self.deleted(parent, INSTANTIATION, &[]);
        }
        self.write(|| Event::Born {
            id: closure.index(),
            rule: state.store[closure].rule.to_owned(),
            parents: numbers(state.store.parents(closure)),
            closure: state.terms.show(state.literals(closure)).to_string(),
            assumptions: state.store.assumptions(closure).to_vec(),
        });
    }

    pub fn selected(&self, closure: ClosureId) {
        self.write(|| Event::Selected { id: closure.index() });
    }

    pub fn deleted(&self, closure: ClosureId, criterion: &str, by: &[ClosureId]) {
        self.write(|| Event::Deleted { id: closure.index(), criterion: criterion.to_owned(), by: numbers(by) });
    }

    #[inline]
    fn write(&self, event: impl FnOnce() -> Event) {
        if let Some(sink) = self.sink {
            let mut line = serde_json::to_vec(&Line { search: self.search, event: event() }).unwrap_or_default();
            line.push(b'\n');
            let _ = sink.lock().unwrap_or_else(PoisonError::into_inner).write_all(&line);
        }
    }
}

fn numbers(closures: &[ClosureId]) -> Vec<usize> {
    closures.iter().map(|closure| closure.index()).collect()
}
