//! How to reason: the choices that a [`Reasoner`](super::Reasoner) holds.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Plugins;
use crate::run::Strategy;

/// A calculus with its implementation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Engine {
    /// Basic superposition: SHIQ(D), and first-order logic.
    Saturation,
    /// Tableaux: OWL 2 DL, keys, dependencies and counted tuples.
    Tableau,
    /// Completion for EL++, in polynomial time.
    El,
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Saturation => "saturation",
            Self::Tableau => "tableau",
            Self::El => "el",
        })
    }
}

#[derive(Clone, Default)]
pub(crate) struct Options {
    pub plugins: Plugins,
    /// None leaves the choice to the reasoner.
    pub engine: Option<Engine>,
    pub strategy: Strategy,
    /// None is one thread for proving, and all cores for classifying.
    pub threads: Option<usize>,
    pub wanted: Wanted,
}

/// The evidence to give with an answer.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Wanted {
    pub proof: bool,
    pub model: bool,
    pub saturation: bool,
    /// Whether proofs and models come in DOT as well.
    pub drawing: bool,
}

impl Options {
    pub fn threads_to_prove(&self) -> usize {
        self.threads.unwrap_or(1)
    }

    pub fn threads_to_classify(&self) -> usize {
        self.threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
    }
}
