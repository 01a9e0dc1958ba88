//! What [`Engine::Saturation`] stands for: contexts, unless the options are about superposition.

use super::{Engine, Options, Task};
use crate::engines::contexts::CONTEXTS;
use crate::engines::superposition::{self, LOOP_SETTINGS, Refutation};
use crate::kb::KnowledgeBase;
use crate::run::{Setting, Statistics, Stop, in_turns};

impl Options {
    /// The engine that runs for [`Engine::Saturation`].
    pub fn saturation(&self) -> Engine {
        if self.call_for_superposition().is_some() { Engine::Superposition } else { Engine::Contexts }
    }

    /// The option that picks superposition. Whoever watches or tunes it wants it to run, unless they ask for contexts.
    pub fn call_for_superposition(&self) -> Option<String> {
        let is_chosen = |setting: &Setting| self.strategy.chosen().any(|(name, _)| name == setting.name);
        match (self.strategy.is_on(&CONTEXTS), is_chosen(&CONTEXTS)) {
            (true, true) => return None,
            (false, true) => return Some("--contexts off".to_owned()),
            (false, false) => return Some("--strategy paper".to_owned()),
            (true, false) => {}
        }
        let switches = self.plugins.registry.criteria.iter().map(|criterion| criterion.switch);
        let tuned = LOOP_SETTINGS.into_iter().chain(switches).chain(self.plugins.registry.settings()).find(is_chosen);
        let watchers = [
            (self.plugins.registry.has_guests(), "a plug-in"),
            (self.strategy.searches().next().is_some(), "a schedule"),
            (self.final_sets.is_some(), "--saturation"),
            (self.trace.is_some(), "--trace"),
        ];
        let watched = || watchers.into_iter().find(|&(is_set, _)| is_set).map(|(_, option)| option.to_owned());
        tuned.map(|setting| format!("the setting `{}`", setting.name)).or_else(watched)
    }
}

impl Task<'_, '_> {
    /// Contexts have no proof where numbers are large, so superposition gets one turn to find it.
    pub(super) fn second_refutation(self, kb: &KnowledgeBase, statistics: &mut Statistics) -> Option<Box<Refutation>> {
        const TURN: u64 = 2_000_000;
        let attempt = self.budget.child();
        let mut results = in_turns(&[TURN, 1], 0, &attempt, |place, budget| {
            let (request, mut own) =
                (superposition::Request { budget, threads: 1, ..self.request() }, Statistics::default());
            let outcome = (place == 0).then(|| superposition::decide(kb, &request, &mut own));
            attempt.stop(Stop::Cancelled);
            (outcome, own)
        });
        let (outcome, own) = results.swap_remove(0);
        statistics.absorb(own);
        outcome?.refutation
    }
}
