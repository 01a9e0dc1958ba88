//! The calls into `datalog`: rules on their way to the engines, which get their ground instances, and the reduction.

use std::borrow::Cow;

use super::answer::Finding;
use super::status::undecided;
use super::{Error, Status, Task};
use crate::datalog::{self, Failure, Halt, Purpose, Reduction};
use crate::kb::KnowledgeBase;
use crate::run::Statistics;

impl Task<'_, '_> {
    /// `kb` without rules.
    pub(super) fn grounded<'k>(
        self,
        kb: &'k KnowledgeBase,
        purpose: Purpose,
        statistics: &mut Statistics,
    ) -> Result<Cow<'k, KnowledgeBase>, Error> {
        let (domains, threads) = (&self.problem.domains, self.options.threads_to_prove());
        datalog::ground(kb, purpose, domains, threads, self.budget, statistics).map_err(|halt| self.halted(halt, kb))
    }

    /// Whether the statements have a model.
    pub(super) fn decide(self, kb: &KnowledgeBase, statistics: &mut Statistics) -> Result<Finding, Error> {
        let grounded = self.grounded(kb, Purpose::Assertions, statistics)?;
        let mut finding = self.decide_without_rules(&grounded, statistics)?;
        if grounded.statements.len() > kb.statements.len() && finding.refutation.take().is_some() {
            finding.remark = Some("a proof cannot show the steps that rules take; `basiq explain` names them".into());
        }
        Ok(finding)
    }

    /// The problem as a disjunctive datalog program.
    pub fn reduce(self, statistics: &mut Statistics) -> Result<Reduction, Error> {
        let kb = self.problem.ontology("the reduction to datalog")?;
        datalog::reduce(kb, &self.problem.domains, self.budget, statistics).map_err(|failure| match failure {
            Failure::Verdict(verdict) => self.problem.naming_irregular_chains(undecided(verdict)),
            Failure::Halt(halt) => self.halted(halt, kb),
        })
    }

    pub(super) fn halted(self, halt: Halt, kb: &KnowledgeBase) -> Error {
        let message =
            "this rule reached the limit on the values that a rule may compute, and may compute them for ever";
        match halt {
            Halt::Stopped(stop) => stop.into(),
            Halt::Endless(None) => Error::new(Status::GaveUp, "a built-in of a rule gives a value that is too large"),
            Halt::Endless(Some(index)) => {
                let quote = self.problem.quote(&kb.statements[index]);
                let place = quote.place.map(|place| format!("{}:{}: ", place.file, place.line)).unwrap_or_default();
                Error::new(Status::GaveUp, format!("{place}{message}:\n{}", quote.text))
            }
        }
    }
}
