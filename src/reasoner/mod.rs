//! The library's face: it picks the engines, and answers questions about a [`Problem`].
//!
//! To follow a problem to its verdict, read `prove`, then `plan` and `engines`.

mod answer;
mod approximate;
mod certify;
mod classify;
mod clauses;
mod convert;
mod engines;
mod explain;
mod hierarchy;
mod inferences;
mod limits;
mod logic_report;
mod names;
mod one_pass;
mod options;
mod oracle;
mod plan;
mod plugins;
mod portfolio;
mod problem;
mod properties;
mod prove;
pub(crate) mod query;
mod reclassify;
mod remarks;
mod report;
mod rules;
mod saturation;
mod status;
mod supervisor;
mod task;
mod verify;
mod workspace;

use std::fmt;

pub use answer::{Answer, Evidence, EvidenceKind, Witness};
pub(crate) use clauses::ClauseSet;
pub use explain::{Defect, Explanation, Question};
pub use hierarchy::Hierarchy;
pub(crate) use inferences::Release;
pub use limits::Limits;
pub(crate) use limits::{cpu_seconds, peak_bytes, resident_bytes};
pub(crate) use logic_report::LogicReport;
pub use options::Engine;
pub(crate) use options::{Options, Wanted};
pub use plugins::Plugins;
pub use problem::{Problem, Quote};
pub(crate) use properties::{Properties, Property};
pub(crate) use report::Report;
pub use status::{Error, Status};
pub use supervisor::Supervisor;
pub(crate) use supervisor::{Watcher, reserve};
pub(crate) use task::Task;
pub use workspace::{AxiomId, Classification, PlacedProperty, Reach, Workspace};
pub(crate) use workspace::{Graph, Position};

pub(crate) use crate::engines::Rows;
use crate::run::{Budget, Statistics, Strategy, with_deep_stack};

/// Answers questions about problems. It holds only options, so one reasoner serves many problems and many threads.
///
/// Every question takes a [`Budget`], through which another thread can cancel it.
#[derive(Clone, Default)]
pub struct Reasoner {
    options: Options,
}

impl fmt::Debug for Reasoner {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Options { engine, strategy, threads, .. } = &self.options;
        let mut fields = out.debug_struct("Reasoner");
        fields.field("engine", engine).field("strategy", strategy).field("threads", threads).finish_non_exhaustive()
    }
}

impl Reasoner {
    /// A reasoner that picks the engine for each question, and gives no evidence.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn with_options(options: Options) -> Self {
        Self { options }
    }

    /// Uses these plug-ins.
    #[must_use]
    pub fn plugins(mut self, plugins: &Plugins) -> Self {
        self.options.plugins = plugins.clone();
        self
    }

    /// Uses this engine and no other.
    #[must_use]
    pub fn engine(mut self, engine: Engine) -> Self {
        self.options.engine = Some(engine);
        self
    }

    /// Uses this strategy. If it names an unknown setting or value, questions end in [`Status::InputError`].
    #[must_use]
    pub fn strategy(mut self, strategy: Strategy) -> Self {
        self.options.strategy = strategy;
        self
    }

    /// Uses up to this many threads. The default is one for proving, which is repeatable, and all cores for classifying.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.options.threads = Some(threads.max(1));
        self
    }

    /// Gives a proof with each refutation, where an engine can.
    #[must_use]
    pub fn proofs(mut self) -> Self {
        self.options.wanted.proof = true;
        self
    }

    /// Gives a finite model where there is one and an engine finds it.
    #[must_use]
    pub fn models(mut self) -> Self {
        self.options.wanted.model = true;
        self
    }

    /// Gives proofs and models as Graphviz graphs too.
    #[must_use]
    pub fn drawings(mut self) -> Self {
        self.options.wanted.drawing = true;
        self
    }

    /// A sentence for each reason why a setting or a plug-in that was chosen cannot affect a question about `problem`.
    pub fn idle_options(&self, problem: &Problem) -> Vec<String> {
        self.options.idle_settings(problem)
    }

    /// Decides whether the conjectures follow, or, if there are none, whether the axioms have a model.
    pub fn prove(&self, problem: &Problem, budget: &Budget) -> Answer {
        self.ask(problem, budget, |task, _| Ok(task.prove())).unwrap_or_else(Answer::from)
    }

    /// Whether a statement, written as for [`Problem::with_question`], follows from the axioms.
    pub fn entails(&self, problem: &Problem, statement: &str, budget: &Budget) -> Result<bool, Error> {
        problem.ontology("a `dl` question")?;
        let answer = self.prove(&problem.without_conjectures().with_question(statement)?, budget);
        match answer.status {
            status if status.is_decided() => Ok(status.is_refuted()),
            status => Err(Error::new(status, answer.remark.unwrap_or_default())),
        }
    }

    /// Finds all subsumptions between named classes.
    pub fn classify<'a>(&self, problem: &'a Problem, budget: &Budget) -> Result<Hierarchy<'a>, Error> {
        self.ask(problem, budget, |task, statistics| task.hierarchy(&[Rows::Classes], statistics))
    }

    /// Finds all subsumptions between named classes, and all the classes of each named individual.
    pub fn realize<'a>(&self, problem: &'a Problem, budget: &Budget) -> Result<Hierarchy<'a>, Error> {
        self.ask(problem, budget, |task, statistics| task.hierarchy(&[Rows::Classes, Rows::Individuals], statistics))
    }

    /// Finds up to `most` minimal sets of axioms that answer the question.
    pub fn explain(
        &self,
        problem: &Problem,
        question: Question<'_>,
        most: usize,
        budget: &Budget,
    ) -> Result<Explanation, Error> {
        self.ask(problem, budget, |task, statistics| task.explain(question, most.max(1), statistics))
    }

    /// Explains those of `classes` that are unsatisfiable, and tells root causes, which come first, from the rest.
    pub fn diagnose(&self, problem: &Problem, classes: &[&str], budget: &Budget) -> Result<Vec<Defect>, Error> {
        self.ask(problem, budget, |task, statistics| task.diagnose(classes, 1, statistics))
    }

    /// Verifies the saved output of `basiq prove`, or an [`Answer::certificate`], and gives the status that it shows.
    ///
    /// The checkers share no code with the engines. Evidence that does not hold fails with [`Status::NotVerified`].
    pub fn check(&self, problem: &Problem, certificate: &str, budget: &Budget) -> Result<Status, Error> {
        self.ask(problem, budget, |task, _| Ok(task.verify(certificate)?.0))
    }

    fn ask<'a, T: Send>(
        &self,
        problem: &'a Problem,
        budget: &Budget,
        question: impl FnOnce(Task<'a, '_>, &mut Statistics) -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        self.options.plugins.validate(&self.options.strategy)?;
        with_deep_stack(|| question(Task { problem, options: &self.options, budget }, &mut Statistics::default()))?
    }
}
