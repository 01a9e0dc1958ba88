//! The calls into the engines. Nothing else in the reasoner names one's module.

use super::answer::Finding;
use super::status::has_model;
use super::{Engine, Error, Plugins, Task};
use crate::kb::{KnowledgeBase, Subsumptions};
use crate::run::{Setting, Statistics, Verdict};
use crate::tableau;

/// The settings, by the part of the prover that reads them.
pub(super) fn settings(_plugins: &Plugins) -> Vec<(&'static str, Vec<Setting>)> {
    vec![("redundancy", Vec::new()), ("tableau", tableau::SETTINGS.to_vec())]
}

/// Which rows of a table of subsumptions are asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rows {
    Classes,
    Individuals,
}

impl Task<'_, '_> {
    pub(super) fn decide_by(
        self,
        engine: Engine,
        kb: &KnowledgeBase,
        statistics: &mut Statistics,
    ) -> Result<Finding, Error> {
        let (domains, strategy, budget) = (&self.problem.domains, &self.options.strategy, self.budget);
        let verdict = match engine {
            Engine::El => Verdict::Inappropriate("anything".into()),
            Engine::Tableau => tableau::decide(kb, domains, strategy, budget, self.options.wanted.model, statistics).0,
            Engine::Saturation => Verdict::Inappropriate("anything".into()),
        };
        Ok(Finding::new(engine, has_model(verdict)?))
    }

    pub(super) fn decide_theory(self, statistics: &mut Statistics) -> Result<Finding, Error> {
        Ok(Finding::new(Engine::Saturation, has_model(Verdict::Inappropriate("first-order formulas".into()))?))
    }

    /// The table, or None if the statements have no model. `known` is a part of it.
    pub(super) fn table_by(
        self,
        engine: Engine,
        rows: Rows,
        kb: &KnowledgeBase,
        known: Option<&Subsumptions>,
        statistics: &mut Statistics,
    ) -> Result<Option<Subsumptions>, Error> {
        let (domains, strategy, budget) = (&self.problem.domains, &self.options.strategy, self.budget);
        let threads = self.options.threads_to_classify();
        let table: Result<Subsumptions, Verdict> = match (engine, rows) {
            (Engine::Tableau, Rows::Classes) => {
                tableau::classify(kb, domains, strategy, budget, threads, known, statistics)
            }
            (Engine::Tableau, Rows::Individuals) => {
                tableau::realize(kb, domains, strategy, budget, threads, known, statistics)
            }
            _ => Err(Verdict::Inappropriate("anything".into())),
        };
        table.map(Some).or_else(|verdict| has_model(verdict).map(|_| None))
    }
}
