//! Why a solver stops without an answer.

use crate::run::Stop;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Halt {
    Stopped(Stop),
    /// The problem is beyond the solver, for this reason.
    Unknown(String),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}
