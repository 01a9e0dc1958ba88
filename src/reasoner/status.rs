//! The outcomes of a run, as the SZS ontology names them, and the error that carries one.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::run::{Stop, Verdict};
use crate::syntax::Diagnostic;

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Status {
    /// The conjecture follows from the axioms.
    Theorem,
    /// The axioms contradict each other, so the conjecture follows, as anything would.
    ContradictoryAxioms,
    /// The conjecture does not follow: it is false in some model of the axioms.
    CounterSatisfiable,
    /// The axioms contradict each other.
    Unsatisfiable,
    /// The axioms have a model.
    Satisfiable,
    /// The time limit was reached.
    Timeout,
    /// The memory limit was reached.
    MemoryOut,
    /// The search ended without a certain answer.
    GaveUp,
    /// The engine cannot decide this input.
    Inappropriate,
    /// The run was cancelled.
    User,
    /// The evidence that was to be checked does not hold.
    NotVerified,
    /// The input breaks the grammar.
    SyntaxError,
    /// The input uses a name or a value against its sort.
    TypeError,
    /// The input or the options cannot be used, for another reason.
    InputError,
    /// The limit on counted work, or on given closures, was reached.
    ResourceOut,
}

impl Status {
    pub(super) fn of(has_conjecture: bool, has_model: bool) -> Self {
        match (has_conjecture, has_model) {
            (true, true) => Self::CounterSatisfiable,
            (true, false) => Self::Theorem,
            (false, true) => Self::Satisfiable,
            (false, false) => Self::Unsatisfiable,
        }
    }

    /// Whether the question was answered, either way.
    pub fn is_decided(self) -> bool {
        self.is_refuted() || matches!(self, Self::CounterSatisfiable | Self::Satisfiable)
    }

    /// Whether the axioms, with the negation of any conjecture, were shown to have no model.
    pub fn is_refuted(self) -> bool {
        matches!(self, Self::Theorem | Self::ContradictoryAxioms | Self::Unsatisfiable)
    }

    /// Whether a limit or an interruption ended the run. The status then says all that there is to say.
    pub(crate) fn is_cut_short(self) -> bool {
        matches!(self, Self::Timeout | Self::MemoryOut | Self::ResourceOut | Self::User)
    }

    /// Whether the input or the options are at fault.
    pub fn is_bad_input(self) -> bool {
        matches!(self, Self::SyntaxError | Self::TypeError | Self::InputError)
    }

    /// One sentence for people.
    pub fn meaning(self) -> &'static str {
        match self {
            Self::Theorem => "The conjecture follows from the axioms.",
            Self::ContradictoryAxioms => {
                "The axioms contradict each other, so the conjecture follows, as anything would."
            }
            Self::CounterSatisfiable => "The conjecture does not follow: it is false in some model of the axioms.",
            Self::Unsatisfiable => "The axioms contradict each other: they have no model.",
            Self::Satisfiable => "The axioms are consistent: they have a model.",
            Self::Timeout => "No answer: the time limit was reached.",
            Self::MemoryOut => "No answer: the memory limit was reached.",
            Self::ResourceOut => "No answer: the limit on work or on given closures was reached.",
            Self::GaveUp => "No answer: the search ended without one that is certain.",
            Self::Inappropriate => "No answer: the engine cannot decide this input.",
            Self::User => "No answer: the run was interrupted.",
            Self::NotVerified => "No answer: the evidence does not hold.",
            Self::SyntaxError => "No answer: the input breaks the grammar.",
            Self::TypeError => "No answer: the input uses a name or a value against its sort.",
            Self::InputError => "No answer: the input or the options cannot be used.",
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl From<Stop> for Status {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Time => Self::Timeout,
            Stop::Memory => Self::MemoryOut,
            Stop::Cancelled => Self::User,
            Stop::Work => Self::ResourceOut,
        }
    }
}

/// Why there is no result: bad input, bad options, a limit, or a question that no engine could decide.
///
/// A mistake in the input displays with its file, line and column, and the line underlined.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    status: Status,
    message: String,
    diagnostic: Option<Box<Diagnostic>>,
}

impl Error {
    pub(crate) fn new(status: Status, message: impl Into<String>) -> Self {
        Self { status, message: message.into(), diagnostic: None }
    }

    pub(super) fn with_diagnostic(self, diagnostic: &Diagnostic) -> Self {
        Self { diagnostic: Some(Box::new(diagnostic.clone())), ..self }
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(Status::InputError, message)
    }

    /// The kind of failure. It is never a decided status.
    pub fn status(&self) -> Status {
        self.status
    }

    /// For a mistake in a text that was read: its cause and its place, as data.
    pub fn diagnostic(&self) -> Option<&Diagnostic> {
        self.diagnostic.as_deref()
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Self::new(stop.into(), stop.to_string())
    }
}

/// Whether the verdict is that there is a model, or the reason why it says neither.
pub(super) fn has_model(verdict: Verdict) -> Result<bool, Error> {
    match verdict {
        Verdict::Unsatisfiable => Ok(false),
        Verdict::Satisfiable => Ok(true),
        other => Err(undecided(other)),
    }
}

/// The reason why a verdict decides nothing.
pub(super) fn undecided(verdict: Verdict) -> Error {
    match verdict {
        Verdict::GaveUp(reason) => Error::new(Status::GaveUp, reason),
        Verdict::Inappropriate(construct) => Error::new(Status::Inappropriate, format!("not supported: {construct}")),
        Verdict::Stopped(stop) => stop.into(),
        Verdict::Failed(message) => Error::input(message),
        Verdict::Unsatisfiable | Verdict::Satisfiable => Error::new(Status::GaveUp, "the engine gave no result"),
    }
}
