//! The calls into the engines.

use std::sync::PoisonError;

use super::Witness;
use super::answer::Finding;
use super::status::has_model;
use super::{Engine, Error, Evidence, EvidenceKind, Plugins, Task};
use crate::engines::superposition::Refutation;
use crate::engines::{OpenEngine, Request, contexts, el, superposition, tableau};
use crate::evidence::certificate::{model_dot, model_text, write_structure, write_term};
use crate::kb::{Interpretation, KnowledgeBase};
use crate::run::{Setting, Statistics, Verdict};

/// The settings, by the part of the prover that reads them.
pub(super) fn settings(plugins: &Plugins) -> Vec<(&'static str, Vec<Setting>)> {
    vec![
        ("redundancy", plugins.registry.criteria.iter().map(|criterion| criterion.switch).collect()),
        (
            "saturation",
            superposition::settings().chain([contexts::CONTEXTS]).chain(contexts::SETTINGS.iter().copied()).collect(),
        ),
        ("tableau", tableau::SETTINGS.to_vec()),
    ]
}

/// Opens one of the two engines that keep their state between probes.
pub(super) fn open(
    engine: Engine,
    request: &Request<'_>,
    statistics: &mut Statistics,
) -> Result<Box<dyn OpenEngine>, Verdict> {
    if engine == Engine::Tableau { tableau::open(request, statistics) } else { contexts::open(request, statistics) }
}

impl Task<'_, '_> {
    pub(super) fn decide_by(
        self,
        engine: Engine,
        kb: &KnowledgeBase,
        statistics: &mut Statistics,
    ) -> Result<Finding, Error> {
        let request = &self.plain_request(kb, 1);
        let verdict = match engine {
            Engine::El => el::decide(request, statistics),
            Engine::Tableau => {
                let (verdict, model) = tableau::decide(request, self.options.wanted.model, statistics);
                return self.modelled(verdict, model);
            }
            Engine::Superposition => return self.saturated(superposition::decide(kb, &self.request(), statistics)),
            Engine::Contexts => return self.decide_in_contexts(kb, statistics),
            Engine::Saturation => return self.decide_by(self.options.saturation(), kb, statistics),
        };
        Ok(Finding::new(engine, has_model(verdict)?))
    }

    fn decide_in_contexts(self, kb: &KnowledgeBase, statistics: &mut Statistics) -> Result<Finding, Error> {
        let wants_proof = self.options.wanted.proof;
        let (verdict, evidence) = contexts::decide(&self.plain_request(kb, 1), wants_proof, statistics);
        let mut finding = Finding::new(Engine::Contexts, has_model(verdict)?);
        if let Some(contexts::Evidence { form, closures, proof }) = evidence {
            finding.refutation = Some(Box::new(Refutation::KnowledgeBase { form: form.into(), closures, proof }));
        } else if wants_proof && !finding.has_model && self.options.engine != Some(Engine::Contexts) {
            finding.is_provisional = self.options.is_hasty;
            finding.refutation = if self.options.is_hasty { None } else { self.second_refutation(kb, statistics) };
            if finding.refutation.is_some() {
                finding.engine = Engine::Superposition;
            }
        }
        Ok(finding)
    }

    pub(super) fn plain_request<'a>(&'a self, kb: &'a KnowledgeBase, threads: usize) -> Request<'a> {
        let (domains, strategy) = (&self.problem.domains, &self.options.strategy);
        Request { kb, domains, strategy, budget: self.budget, threads }
    }

    pub(super) fn decide_theory(self, statistics: &mut Statistics) -> Result<Finding, Error> {
        self.saturated(superposition::decide_first_order(&*self.problem.theory()?, &self.request(), statistics))
    }

    /// The answers to the problem's questions, if it has any. `statistics` are those of its refutation.
    pub(super) fn witnesses(self, statistics: &Statistics) -> Vec<Witness> {
        let answers = self
            .problem
            .theory()
            .map(|theory| superposition::answers(&theory, &self.request(), statistics, write_term));
        answers.unwrap_or_default().into_iter().map(|alternatives| Witness { alternatives }).collect()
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
            let dot = self.options.wanted.drawing.then(|| model_dot(&model, vocabulary));
            finding.evidence.push(Evidence {
                kind: EvidenceKind::FiniteModel,
                text: model_text(&model, vocabulary),
                dot,
            });
        } else if finding.has_model {
            finding.remark =
                Some("the completion graph stands for an infinite model, and no finite one was found".into());
        }
        Ok(finding)
    }
}
