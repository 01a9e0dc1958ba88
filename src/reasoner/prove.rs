//! From a problem to its status: negate the conjectures, and decide each case.

use std::borrow::Cow;

use super::answer::Finding;
use super::portfolio::{Pace, Success};
use super::{Answer, Engine, Error, EvidenceKind, Options, Status, Task};
use crate::kb::{self, Case, KnowledgeBase};
use crate::run::Statistics;

impl Task<'_, '_> {
    pub fn prove(self) -> Answer {
        let mut statistics = Statistics::default();
        let answer = self.answer_early(&mut statistics);
        let answer = answer.unwrap_or_else(|error| self.problem.naming_irregular_chains(error).into());
        let witnesses = if answer.status.is_refuted() && self.problem.is_first_order() {
            self.witnesses(&statistics)
        } else {
            Vec::new()
        };
        Answer { statistics, witnesses, ..answer }
    }

    /// The engine that decides may have no evidence to show, and another may search long for it, or for ever. Whoever
    /// wants to [hear the status early](Options::announce) gets it before that search.
    fn answer_early(self, statistics: &mut Statistics) -> Result<Answer, Error> {
        let options = &Options { is_hasty: self.options.announce.is_some(), ..self.options.clone() };
        let findings = Task { options, ..self }.findings(statistics)?;
        let is_provisional = findings.iter().any(|finding| finding.is_provisional);
        let answer = self.answer(findings)?;
        let Some(announce) = self.options.announce.as_ref().filter(|_| is_provisional) else { return Ok(answer) };
        announce(answer.status);
        Ok(match self.findings(statistics).and_then(|findings| self.answer(findings)) {
            Ok(shown) if shown.status.is_refuted() == answer.status.is_refuted() => {
                Answer { status: answer.status, ..shown }
            }
            _ => answer,
        })
    }

    fn findings(self, statistics: &mut Statistics) -> Result<Vec<Finding>, Error> {
        let kb = self.problem.kb();
        if self.problem.is_first_order() {
            if let Some(engine @ (Engine::Tableau | Engine::El | Engine::Contexts)) = self.options.engine {
                self.problem.ontology(&format!("the {engine} engine"))?;
            }
            Ok(vec![self.certify(self.decide_theory(statistics)?, kb, 0)])
        } else if self.problem.has_conjecture() {
            self.decide_cases(kb.clone(), statistics)
        } else {
            Ok(vec![self.certify(self.decide(kb, statistics)?, kb, 0)])
        }
    }

    /// One finding with a model, or else a refutation for each case of the negated conjectures.
    pub(super) fn decide_cases(
        self,
        mut kb: KnowledgeBase,
        statistics: &mut Statistics,
    ) -> Result<Vec<Finding>, Error> {
        let (cases, asserted) = (cases(&mut kb)?, kb.statements.len());
        let (mut refutations, mut doubt) = (Vec::new(), None);
        for (number, case) in cases.into_iter().enumerate() {
            kb.statements.truncate(asserted);
            kb.statements.extend(case);
            match self.decide(&kb, statistics) {
                Ok(finding) if finding.has_model => return Ok(vec![finding]),
                Ok(refutation) => refutations.push(self.certify(refutation, &kb, number)),
                // A later case may still have a model.
                Err(error) => doubt = doubt.or(Some(error)),
            }
            if doubt.is_some() {
                self.budget.check()?;
            }
        }
        doubt.map_or(Ok(refutations), Err)
    }

    /// Whether the statements have a model.
    pub(super) fn decide_without_rules(
        self,
        kb: &KnowledgeBase,
        statistics: &mut Statistics,
    ) -> Result<Finding, Error> {
        let kb = &*self.shuffled(kb);
        let (plan, threads) = (self.plan(kb), self.options.threads_to_prove());
        // EL++ allows chains on which the search for a proof never ends if there is none, so completion is asked first.
        if self.options.engine.is_none()
            && !self.options.wanted.model
            && plan.last() == Some(&Engine::Superposition)
            && let Ok(finding @ Finding { has_model: true, .. }) = self.decide_by(Engine::El, kb, statistics)
        {
            return Ok(finding);
        }
        let pace = self.pace(kb, threads > 1);
        // Saturation has the threads that the tableau leaves it.
        let threads = threads - usize::from(pace == Pace::Race && plan.len() > 1);
        let options = &Options { threads: Some(threads), ..self.options.clone() };
        Task { options, ..self }.contest(&plan, pace, statistics, |task, engine, statistics| {
            let finding = task.decide_by(engine, kb, statistics)?;
            let is_shown = finding.refutation.is_some() || task.lack_of_evidence(&finding).is_none();
            // The tableau has no proofs and saturation no models, so waiting for the other may be in vain.
            let has_hope = finding.has_model == matches!(engine, Engine::Superposition | Engine::Contexts);
            Ok(match !is_shown && has_hope && plan.len() > 1 {
                true if task.options.is_hasty => Success::Full(Finding { is_provisional: true, ..finding }),
                true => Success::Partial(finding),
                false => Success::Full(finding),
            })
        })
    }

    fn answer(self, findings: Vec<Finding>) -> Result<Answer, Error> {
        let has_model = findings.iter().any(|finding| finding.has_model);
        let contradictory = findings.iter().any(|finding| !finding.needs_conjecture);
        if !contradictory {
            self.problem.vouch(has_model)?;
        }
        let status = match Status::of(self.problem.has_conjecture(), has_model) {
            Status::Theorem if contradictory => Status::ContradictoryAxioms,
            status => status,
        };
        let decided_by = findings.last().map(|finding| finding.engine);
        let engine = decided_by.map(|engine| self.options.chosen_as(engine));
        let remark = findings.iter().find_map(|finding| self.lack_of_evidence(finding)).map(Cow::into_owned);
        let mut evidence: Vec<_> = findings.into_iter().flat_map(|finding| finding.evidence).collect();
        if remark.is_some() {
            // Refutations of only some cases prove nothing.
            evidence.clear();
        }
        Ok(Answer {
            status,
            engine,
            decided_by,
            remark,
            evidence,
            witnesses: Vec::new(),
            statistics: Statistics::default(),
        })
    }

    fn lack_of_evidence(self, finding: &Finding) -> Option<Cow<'_, str>> {
        let (wanted, kind, noun) = match finding.has_model {
            true => (self.options.wanted.model, EvidenceKind::FiniteModel, "model"),
            false => (self.options.wanted.proof, EvidenceKind::CNFRefutation, "proof"),
        };
        let lacking = wanted && finding.evidence.iter().all(|evidence| evidence.kind != kind);
        let plain = || format!("the {} engine has no {noun} to show", finding.engine).into();
        lacking.then(|| finding.remark.as_deref().map_or_else(plain, Cow::from))
    }
}

/// The cases of the negated conjectures, whose fresh names are added to `kb`.
pub(super) fn cases(kb: &mut KnowledgeBase) -> Result<Vec<Case>, Error> {
    kb::negate(kb).map_err(|construct| Error::new(Status::Inappropriate, format!("not supported: {construct}")))
}
