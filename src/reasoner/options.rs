//! How to reason: the choices that a [`Reasoner`](super::Reasoner) holds.

use std::fmt;
use std::sync::{Arc, Mutex};

use serde::{Deserialize, Serialize};

use super::{Plugins, Status};
use crate::engines::superposition::FinalSet;
use crate::engines::superposition::TraceSink;
use crate::run::Strategy;

/// A calculus with its implementation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Engine {
    /// [`Engine::Contexts`], or [`Engine::Superposition`] for first-order logic and where the options are about it.
    Saturation,
    /// Tableaux: OWL 2 DL, keys, dependencies and counted tuples.
    Tableau,
    /// Completion for EL++, in polynomial time.
    El,
    /// Basic superposition: description logics, and first-order logic. Redundancy criteria and plug-ins act here.
    Superposition,
    /// A conflict-driven search for a model of SHIQ(D), with cached types.
    Contexts,
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Saturation => "saturation",
            Self::Tableau => "tableau",
            Self::El => "el",
            Self::Superposition => "superposition",
            Self::Contexts => "contexts",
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
    /// Is told the status as soon as it is known, if evidence is still to be sought then.
    pub announce: Option<Arc<dyn Fn(Status) + Send + Sync>>,
    /// Whether to take the first verdict, even if it comes without the evidence that is wanted.
    pub is_hasty: bool,
    /// Where the superposition loop writes its trace.
    pub trace: Option<Arc<TraceSink>>,
    /// Where it leaves its closures when it ends, with or without an answer.
    pub final_sets: Option<Arc<Mutex<Vec<FinalSet>>>>,
}

/// The evidence to give with an answer.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Wanted {
    pub proof: bool,
    pub model: bool,
    /// Whether proofs and models come in DOT as well.
    pub drawing: bool,
}

impl Options {
    /// Whether the user is looking at saturation itself, and would learn nothing from another engine's answer.
    pub fn studies_saturation(&self) -> bool {
        let is_tableau_setting = |name| crate::engines::tableau::SETTINGS.iter().any(|setting| setting.name == name);
        let tuned = self.strategy.is_paper() || self.strategy.chosen().any(|(name, _)| !is_tableau_setting(name));
        tuned
            || self.strategy.searches().next().is_some()
            || self.trace.is_some()
            || self.final_sets.is_some()
            || self.plugins.registry.has_guests()
    }

    /// The name under which `engine` was chosen: `saturation` covers two, unless one of them was asked for.
    pub fn chosen_as(&self, engine: Engine) -> Engine {
        match engine {
            Engine::Superposition | Engine::Contexts if self.engine != Some(engine) => Engine::Saturation,
            _ => engine,
        }
    }

    pub fn threads_to_prove(&self) -> usize {
        self.threads.unwrap_or(1)
    }

    pub fn threads_to_classify(&self) -> usize {
        self.threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
    }
}
