//! Why a refutation was not accepted.

use crate::run::Stop;
use crate::syntax::{Fault, InputErrorKind};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ProofError {
    #[error("{0}")]
    Rejected(String),
    #[error(transparent)]
    Stopped(#[from] Stop),
}

pub(super) type Result<T> = std::result::Result<T, ProofError>;

pub(super) fn rejected(why: impl Into<String>) -> ProofError {
    ProofError::Rejected(why.into())
}

pub(super) fn require(holds: bool, why: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(rejected(why)) }
}

impl ProofError {
    /// The same error, with the place that it is about in front.
    pub(super) fn at(self, place: impl std::fmt::Display) -> Self {
        match self {
            Self::Rejected(why) => Self::Rejected(format!("{place}: {why}")),
            stopped => stopped,
        }
    }
}

impl From<Fault> for ProofError {
    fn from(fault: Fault) -> Self {
        match fault.kind {
            InputErrorKind::Stopped(stop) => stop.into(),
            _ => rejected(fault.remarks.into_iter().next().map(|remark| remark.1).unwrap_or_default()),
        }
    }
}
