//! The trace of a search, as JSON Lines: each closure's birth, selection and deletion. `docs/formats.md` has the format.

use std::io::Write;
use std::sync::{Mutex, PoisonError};

use serde::{Deserialize, Serialize};

use super::closures::{ClosureId, Overlap};
use super::state::State;

/// Fields and events may be added within a version.
pub(crate) const TRACE_VERSION: u32 = 1;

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
        /// For each parent, what became of its variables.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        unifier: Vec<String>,
        /// The literals that the rule worked on: the place of the parent, and the place in it.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        on: Vec<[usize; 2]>,
    },
    Selected {
        id: usize,
        /// The places of the literals that inferences use.
        #[serde(default)]
        eligible: Vec<usize>,
        /// Whether the selection function chose those. If not, they are the maximal ones.
        #[serde(default)]
        by_selection: bool,
    },
    /// `by` are the closures that made it redundant. A simplified closure is born next, with it as first parent.
    Deleted {
        id: usize,
        criterion: String,
        by: Vec<usize>,
        /// Whether it is the inference that was found redundant.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        vetoed: bool,
    },
    End {
        outcome: String,
        /// The closures of the refutation.
        proof: Vec<usize>,
    },
    #[serde(other)]
    Unknown,
}

pub(super) struct Tracer<'a> {
    sink: Option<&'a TraceSink>,
    search: usize,
    /// By closure: whether its birth is in the trace.
    is_written: Vec<bool>,
}

impl<'a> Tracer<'a> {
    pub fn start(sink: Option<&'a TraceSink>, search: usize, strategy: impl FnOnce() -> String) -> Self {
        let tracer = Self { sink, search, is_written: Vec::new() };
        tracer.write(|| Event::Start { version: TRACE_VERSION, strategy: strategy() });
        tracer
    }

    pub fn is_on(&self) -> bool {
        self.sink.is_some()
    }

    #[inline]
    pub fn born(&mut self, closure: ClosureId, overlap: Option<&Overlap>, state: &State) {
        if self.is_on() {
            self.write_birth(closure, overlap, state);
        }
    }

    fn write_birth(&mut self, closure: ClosureId, overlap: Option<&Overlap>, state: &State) {
        self.is_written.resize(self.is_written.len().max(closure.index() + 1), false);
        self.is_written[closure.index()] = true;
        let parents = state.store.parents(closure);
        // A definition or an instance is stored only for proofs to cite, and the loop never sees it.
        for &parent in parents {
            if self.is_written.get(parent.index()) != Some(&true) {
                self.write_birth(parent, None, state);
                self.deleted(parent, state.store[parent].rule, &[], false);
            }
        }
        self.write(|| Event::Born {
            id: closure.index(),
            rule: state.store[closure].rule.to_owned(),
            parents: numbers(parents),
            closure: state.terms.show(state.literals(closure)).to_string(),
            assumptions: state.store.assumptions(closure).to_vec(),
            unifier: overlap.map(|overlap| bindings(overlap, parents, state)).unwrap_or_default(),
            on: overlap.iter().flat_map(|it| &it.positions).map(|at| [at.premise, at.literal]).collect(),
        });
    }

    pub fn selected(&self, closure: ClosureId, state: &State) {
        self.write(|| Event::Selected {
            id: closure.index(),
            eligible: state.store.eligible(closure).iter().map(|it| it.literal as usize).collect(),
            by_selection: state.store[closure].selected,
        });
    }

    pub fn deleted(&self, closure: ClosureId, criterion: &str, by: &[ClosureId], vetoed: bool) {
        self.write(|| Event::Deleted { id: closure.index(), criterion: criterion.to_owned(), by: numbers(by), vetoed });
    }

    pub fn ended(&self, outcome: &str, proof: &[ClosureId]) {
        self.write(|| Event::End { outcome: outcome.to_owned(), proof: numbers(proof) });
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

/// For each parent, its part of the unifier, as in `X0 := f(X1), X1 := a`. The right sides speak of the conclusion.
fn bindings(overlap: &Overlap, parents: &[ClosureId], state: &State) -> Vec<String> {
    let of_parent = |(&parent, &offset): (&ClosureId, &u32)| {
        let mut variables = state.terms.variables(state.literals(parent).iter().flat_map(|literal| literal.sides()));
        variables.sort_unstable_by_key(|variable| variable.as_variable());
        let binding = |variable: &crate::logic::Term| {
            let image = state.terms.show_instance(&overlap.unifier, (*variable, offset));
            format!("X{} := {image}", variable.as_variable().unwrap_or_default())
        };
        variables.iter().map(binding).collect::<Vec<_>>().join(", ")
    };
    parents.iter().zip(&overlap.offsets).map(of_parent).collect()
}

fn numbers(closures: &[ClosureId]) -> Vec<usize> {
    closures.iter().map(|closure| closure.index()).collect()
}
