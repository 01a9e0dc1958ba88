//! What can go wrong with a campaign or a comparison.

use std::io;
use std::path::{Path, PathBuf};

use crate::reasoner::Error;

#[derive(Debug, thiserror::Error)]
pub(crate) enum BenchError {
    #[error("{}: {source}", path.display())]
    File { path: PathBuf, source: io::Error },
    /// `place` is a file, with a line if that helps.
    #[error("{place}: {cause}")]
    Damaged { place: String, cause: String },
    #[error("{0}")]
    Usage(String),
}

impl BenchError {
    /// For `map_err`: says which file an I/O error is about.
    pub fn at(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |source| Self::File { path: path.to_owned(), source }
    }

    pub fn damaged(path: &Path, cause: impl ToString) -> Self {
        Self::Damaged { place: path.display().to_string(), cause: cause.to_string() }
    }
}

impl From<BenchError> for Error {
    fn from(error: BenchError) -> Self {
        Self::input(error.to_string())
    }
}
