//! The calls into the engines. Nothing else in the reasoner names one's module.

use std::sync::PoisonError;

use super::answer::Finding;
use super::status::{has_model, undecided};
use super::{Engine, Error, Evidence, EvidenceKind, Plugins, Task};
use crate::engines::superposition::Refutation;
use crate::engines::{Request, contexts, el, superposition, tableau};
use crate::evidence::certificate::write_structure;
use crate::kb::{Interpretation, KnowledgeBase, Subsumptions};
use crate::run::{Setting, Statistics, Verdict};
use crate::syntax;

/// The settings, by the part of the prover that reads them.
pub(super) fn settings(plugins: &Plugins) -> Vec<(&'static str, Vec<Setting>)> {
    vec![
        ("redundancy", plugins.registry.criteria.iter().map(|criterion| criterion.switch).collect()),
        ("saturation", superposition::settings().chain(contexts::SETTINGS).collect()),
        ("tableau", tableau::SETTINGS.to_vec()),
    ]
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
            Engine::El => self.completion(kb, 1).decide(statistics),
            Engine::Tableau => {
                let (verdict, model) =
                    tableau::decide(kb, domains, strategy, budget, self.options.wanted.model, statistics);
                return self.modelled(verdict, model);
            }
            Engine::Superposition => return self.saturated(superposition::decide(kb, &self.request(), statistics)),
            Engine::Contexts => return self.decide_in_contexts(kb, statistics),
            Engine::Saturation => return self.decide_by(self.options.saturation(), kb, statistics),
        };
        Ok(Finding::new(engine, has_model(verdict)?))
    }

    fn decide_in_contexts(self, kb: &KnowledgeBase, statistics: &mut Statistics) -> Result<Finding, Error> {
        let request = self.plain_request(self.options.threads_to_prove());
        let (verdict, evidence) = contexts::decide(kb, &request, statistics);
        let mut finding = Finding::new(Engine::Contexts, has_model(verdict)?);
        if let Some(contexts::Evidence { form, closures, proof }) = evidence {
            finding.refutation = Some(Box::new(Refutation::KnowledgeBase { form: form.into(), closures, proof }));
        } else if request.proof && !finding.has_model && self.options.engine != Some(Engine::Contexts) {
            finding.refutation = self.second_refutation(kb, statistics);
            if finding.refutation.is_some() {
                finding.engine = Engine::Superposition;
            }
        }
        Ok(finding)
    }

    fn plain_request(&self, threads: usize) -> Request<'_> {
        let (domains, strategy) = (&self.problem.domains, &self.options.strategy);
        Request { domains, strategy, budget: self.budget, threads, proof: self.options.wanted.proof }
    }

    pub(super) fn decide_theory(self, statistics: &mut Statistics) -> Result<Finding, Error> {
        self.saturated(superposition::decide_first_order(&*self.problem.theory()?, &self.request(), statistics))
    }

    pub(super) fn request(&self) -> superposition::Request<'_> {
        superposition::Request {
            registry: &self.options.plugins.registry,
            domains: &self.problem.domains,
            strategy: &self.options.strategy,
            budget: self.budget,
            threads: self.options.threads_to_prove(),
            proof: self.options.wanted.proof,
            model: self.options.wanted.model,
            final_set: self.options.final_sets.is_some(),
            trace: self.options.trace.as_deref(),
        }
    }

    fn completion<'a>(&'a self, kb: &'a KnowledgeBase, threads: usize) -> el::Request<'a> {
        el::Request { kb, domains: &self.problem.domains, budget: self.budget, threads }
    }

    fn saturated(self, outcome: superposition::Outcome) -> Result<Finding, Error> {
        if let (Some(sets), Some(set)) = (&self.options.final_sets, outcome.final_set) {
            sets.lock().unwrap_or_else(PoisonError::into_inner).push(set);
        }
        let mut finding = Finding::new(Engine::Superposition, has_model(outcome.verdict)?);
        let theory = outcome.model.is_some().then(|| self.problem.theory()).transpose()?;
        match outcome.model.zip(theory).map(|(model, theory)| write_structure(&model, &theory.terms.signature)) {
            Some(Ok(text)) => finding.evidence.push(Evidence { kind: EvidenceKind::FiniteModel, text, dot: None }),
            Some(Err(reason)) => finding.remark = Some(reason.into()),
            None => {}
        }
        Ok(Finding { refutation: outcome.refutation, ..finding })
    }

    fn modelled(self, verdict: Verdict, model: Option<Interpretation>) -> Result<Finding, Error> {
        let (mut finding, vocabulary) =
            (Finding::new(Engine::Tableau, has_model(verdict)?), &self.problem.kb().vocabulary);
        if let Some(model) = model {
            let dot = self.options.wanted.drawing.then(|| syntax::model_dot(&model, vocabulary));
            finding.evidence.push(Evidence {
                kind: EvidenceKind::FiniteModel,
                text: syntax::model_text(&model, vocabulary),
                dot,
            });
        } else if finding.has_model {
            finding.remark =
                Some("the completion graph stands for an infinite model, and no finite one was found".into());
        }
        Ok(finding)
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
        let request = &self.plain_request(threads);
        let table: Result<Subsumptions, Verdict> = match (engine, rows) {
            (Engine::El, Rows::Classes) => self.completion(kb, threads).classify(statistics),
            (Engine::El, Rows::Individuals) => self.completion(kb, threads).realize(statistics),
            (Engine::Superposition | Engine::Saturation, _) => Err(Verdict::Inappropriate("classification".to_owned())),
            (Engine::Contexts, Rows::Classes) => contexts::classify(kb, request, statistics),
            (Engine::Contexts, Rows::Individuals) => contexts::realize(kb, request, statistics),
            (Engine::Tableau, Rows::Classes) => {
                tableau::classify(kb, domains, strategy, budget, threads, known, statistics)
            }
            (Engine::Tableau, Rows::Individuals) => {
                tableau::realize(kb, domains, strategy, budget, threads, known, statistics)
            }
        };
        consistent(table)
    }

    /// What follows from the part of `kb` that is in EL++, or None if that has no model.
    pub(super) fn lower_bound(
        self,
        kb: &KnowledgeBase,
        statistics: &mut Statistics,
    ) -> Result<Option<Subsumptions>, Error> {
        let threads = self.options.threads_to_classify();
        consistent(self.completion(kb, threads).lower_bound(statistics))
    }
}

fn consistent(table: Result<Subsumptions, Verdict>) -> Result<Option<Subsumptions>, Error> {
    match table {
        Ok(table) => Ok(Some(table)),
        Err(Verdict::Unsatisfiable) => Ok(None),
        Err(other) => Err(undecided(other)),
    }
}
