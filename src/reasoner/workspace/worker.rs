//! The thread that a workspace's engines live on.
//!
//! It has the deep stack that reasoning needs, so no question has to start a thread, and the engines' state never has
//! to pass to another.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, mpsc};

use crate::kb::{Axiom, ConceptId, KnowledgeBase};
use crate::reasoner::oracle::Oracle;
use crate::reasoner::query::Inquiry;
use crate::reasoner::{Error, Options, Problem, Status, Task};
use crate::run::{Budget, Statistics, Stop, detach_deep, panic_message};
use crate::syntax::{self, Input, InputError};

/// The text of each question stays in the copy that it was read into, so that is replaced after this many.
const QUESTIONS_PER_COPY: usize = 100_000;

type Job = Box<dyn FnOnce(&mut State) + Send>;

/// Its thread ends when it is dropped.
pub(super) struct Worker(mpsc::Sender<Job>);

pub(super) struct State {
    pub problem: Arc<Problem>,
    pub options: Options,
    pub oracle: Oracle,
    pub inquiry: Inquiry,
    pub statistics: Statistics,
    /// The copy of the problem that questions are read into, with their number. It has more concepts, but no more names.
    scratch: Option<(Problem, usize)>,
}

impl Worker {
    pub fn start(problem: Arc<Problem>, options: Options) -> Result<Self, Error> {
        let (sender, jobs) = mpsc::channel::<Job>();
        let serve = move || {
            let (oracle, inquiry, statistics) = Default::default();
            let mut state = State { problem, options, oracle, inquiry, statistics, scratch: None };
            for job in jobs {
                job(&mut state);
            }
        };
        detach_deep(serve).map_err(|_| Stop::Memory)?;
        Ok(Self(sender))
    }

    /// Waits for the result of `work`.
    pub fn run<T: Send + 'static>(
        &self,
        budget: &Budget,
        work: impl FnOnce(&mut State, &Budget) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        let ((sender, result), budget) = (mpsc::sync_channel(1), budget.clone());
        let job = move |state: &mut State| {
            let result = catch_unwind(AssertUnwindSafe(|| budget.check().map(|()| work(state, &budget))?));
            let _ = sender.send(result.unwrap_or_else(|panic| {
                (state.oracle, state.inquiry, state.scratch) = Default::default();
                Err(failure(panic_message(&*panic)))
            }));
        };
        let sent = self.0.send(Box::new(job)).ok();
        sent.and_then(|()| result.recv().ok()).unwrap_or_else(|| Err(failure("its thread has ended")))
    }
}

fn failure(cause: &str) -> Error {
    Error::new(Status::GaveUp, format!("the workspace has failed: {cause}"))
}

impl State {
    /// Puts `problem` in the place of the old one, from which it differs by the `changes`.
    pub fn edit(&mut self, problem: Problem, changes: Vec<Axiom>) -> Arc<Problem> {
        let is_addition = problem.kb().statements.len() >= self.problem.kb().statements.len();
        self.inquiry.note_change(problem.kb(), &changes, is_addition, &mut self.statistics);
        (self.problem, self.scratch) = (Arc::new(problem), None);
        self.oracle.note_change(changes, &mut self.statistics);
        Arc::clone(&self.problem)
    }

    /// Gives `answer` a problem that has these axioms as its conjectures.
    pub fn with_question<T>(
        &mut self,
        text: &str,
        budget: &Budget,
        answer: impl FnOnce(Task<'_, '_>, &mut Problem, &mut Oracle, &mut Statistics) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let read = |input: &mut Input, options: syntax::Options<'_>| input.read_question(text, options, budget);
        self.ask(budget, read, |task, asked, (), oracle, statistics| {
            asked.ontology("a workspace")?;
            answer(task, asked, oracle, statistics)
        })
    }

    /// Gives `answer` a knowledge base that has the concept of this class expression.
    pub fn with_expression<T>(
        &mut self,
        text: &str,
        budget: &Budget,
        answer: impl FnOnce(Task<'_, '_>, &KnowledgeBase, ConceptId, &mut Oracle, &mut Statistics) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let read = |input: &mut Input, options: syntax::Options<'_>| input.read_class(text, options, budget);
        self.ask(budget, read, |task, asked, concept, oracle, statistics| {
            answer(task, asked.kb(), concept, oracle, statistics)
        })
    }

    fn ask<Q, T>(
        &mut self,
        budget: &Budget,
        read: impl FnOnce(&mut Input, syntax::Options<'_>) -> Result<Q, InputError>,
        answer: impl FnOnce(Task<'_, '_>, &mut Problem, Q, &mut Oracle, &mut Statistics) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let Self { problem, options, oracle, statistics, scratch, .. } = self;
        let (mut asked, count) = scratch.take().unwrap_or_else(|| {
            // The open engines know the concepts of the last copy by their numbers.
            oracle.close(statistics);
            (Problem::clone(problem), 0)
        });
        let (input, reading) = asked.reading();
        let (task, question) = (Task { problem, options, budget }, read(input, reading)?);
        if extent(asked.kb()) != extent(problem.kb()) || asked.is_first_order() {
            // What is learnt with the new names must not outlast the question.
            let mut own = Oracle::default();
            let result = answer(task, &mut asked, question, &mut own, statistics);
            own.close(statistics);
            return result;
        }
        let result = answer(task, &mut asked, question, oracle, statistics);
        asked.input.kb.conjectures.clear();
        asked.input.unsupported_conjectures.clear();
        *scratch = (count < QUESTIONS_PER_COPY).then_some((asked, count + 1));
        result.map_err(|error| problem.naming_irregular_chains(error))
    }
}

/// How many names of each kind and how many statements there are.
fn extent(KnowledgeBase { vocabulary: names, statements, .. }: &KnowledgeBase) -> [usize; 5] {
    [names.concepts.len(), names.individuals.len(), names.roles.len(), names.data_roles.len(), statements.len()]
}
