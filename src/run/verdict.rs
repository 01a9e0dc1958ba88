//! What an engine found.

use super::Stop;

/// An engine's answer to "do these statements have a model?".
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Unsatisfiable,
    Satisfiable,
    /// The search ended and proves nothing, for the reason given.
    GaveUp(String),
    /// The engine does not take the construct named.
    Inappropriate(String),
    Stopped(Stop),
    /// A plug-in has panicked or broken its contract, as the message says.
    Failed(String),
}

impl From<Stop> for Verdict {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}
