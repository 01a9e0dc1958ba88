//! The search for candidate types that support each other.
//!
//! A candidate is *checked* by looking for its values and its successors. If there are none, a lemma rules it out and
//! the context gets another. A successor's candidate is assumed to be good while it is being checked, which ends the
//! descent at a cycle; we say that the parent *trusts* it. When a candidate is replaced, all that trusted it are checked
//! again. What is left when nothing changes is a greatest fixpoint, and unravels to a model.

use std::rc::Rc;

use super::neighbourhood::{Given, Neighbourhood, Successors};
use super::sat::{Inference, Lit};
use super::store::{Candidate, ContextId, Store, Type};
use super::successor::Conflict;
use super::surroundings::Surroundings;
use super::values::Values;
use super::witnesses::Witnesses;
use crate::concrete::Solver;
use crate::run::{Statistics, Verdict};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Status {
    #[default]
    Unchecked,
    /// On the stack.
    Open,
    /// Its successors were fine when they were last looked at.
    Trusted,
    /// Refuted, or part of a fixpoint.
    Settled,
}

#[derive(Debug, Default)]
struct Progress {
    status: Status,
    /// Whether its candidate, or that of a successor, has changed since it was checked.
    is_stale: bool,
    /// The contexts that trust its candidate.
    users: Vec<ContextId>,
}

struct Frame {
    context: ContextId,
    /// Successors still to be visited.
    successors: Vec<ContextId>,
}

pub(super) struct Fixpoint<'a> {
    pub store: Store<'a>,
    pub values: Values<'a>,
    integers: Solver,
    witnesses: Witnesses,
    progress: Vec<Progress>,
    trusted: Vec<ContextId>,
    /// Trusted contexts that have gone stale.
    doubted: Vec<ContextId>,
    checks: u64,
    countings: u64,
}

impl<'a> Fixpoint<'a> {
    pub fn new(store: Store<'a>, values: Values<'a>, integers: Solver) -> Self {
        let (witnesses, progress, trusted, doubted) = Default::default();
        Self { store, values, integers, witnesses, progress, trusted, doubted, checks: 0, countings: 0 }
    }

    /// The type of an element of some model that satisfies `core`, or the refutation of `core`.
    pub fn satisfy(&mut self, core: &mut Vec<Lit>) -> Result<Candidate, Verdict> {
        core.sort_unstable();
        core.dedup();
        let context = self.store.context(core)?;
        self.settle(context)?;
        Ok(self.store.candidate(context).clone())
    }

    /// What keeps an element of type `of`, with the `given` neighbours, from having successors.
    pub fn conflicts(&mut self, of: &Type, given: &Given) -> Result<Vec<Conflict>, Verdict> {
        loop {
            let mut successors = match self.successors(of, given)? {
                Ok(successors) => successors,
                Err(conflicts) => return Ok(conflicts),
            };
            successors.retain(|&context| self.progress[context].status != Status::Settled);
            if successors.is_empty() {
                return Ok(Vec::new());
            }
            successors.into_iter().try_for_each(|context| self.settle(context))?;
        }
    }

    fn successors(&mut self, parent: &Type, given: &Given) -> Result<Successors, Verdict> {
        let neighbourhood = Neighbourhood { terminology: self.store.terminology, parent, given };
        let successors = self.witnesses.below(parent, |witnesses| {
            neighbourhood.successors(&mut self.store, witnesses, &mut self.integers, &mut self.countings)
        })?;
        self.progress.resize_with(self.store.len(), Progress::default);
        Ok(successors)
    }

    fn settle(&mut self, root: ContextId) -> Result<(), Verdict> {
        self.progress.resize_with(self.store.len(), Progress::default);
        if self.progress[root].status == Status::Settled {
            return Ok(());
        }
        self.explore(root)?;
        // A refutation does not depend on any trusted candidate. The stale ones are checked when a later question needs them.
        while self.store.candidate(root).is_ok() {
            let Some(context) = self.doubted.pop() else {
                let settled = || Progress { status: Status::Settled, ..Progress::default() };
                self.trusted.drain(..).for_each(|context| self.progress[context] = settled());
                break;
            };
            if self.progress[context].is_stale {
                self.explore(context)?;
            }
        }
        Ok(())
    }

    /// Checks `root`, and depth first all the successors that have never been checked.
    fn explore(&mut self, root: ContextId) -> Result<(), Verdict> {
        let mut stack = vec![self.open(root)];
        while let Some(frame) = stack.last_mut() {
            self.store.budget.check()?;
            let context = frame.context;
            if let Some(successor) = frame.successors.pop() {
                if self.progress[successor].status == Status::Unchecked {
                    stack.push(self.open(successor));
                }
                continue;
            }
            match self.store.candidate(context).clone() {
                Ok(candidate) if self.progress[context].is_stale => {
                    frame.successors = self.check(context, &candidate)?
                }
                Ok(_) => {
                    self.progress[context].status = Status::Trusted;
                    self.trusted.push(context);
                    stack.pop();
                }
                Err(_) => {
                    self.progress[context] = Progress { status: Status::Settled, ..Progress::default() };
                    stack.pop();
                    // The parent needs another candidate, which may have no use for its other successors.
                    stack.last_mut().into_iter().for_each(|parent| parent.successors.clear());
                }
            }
        }
        Ok(())
    }

    fn open(&mut self, context: ContextId) -> Frame {
        (self.progress[context].status, self.progress[context].is_stale) = (Status::Open, true);
        Frame { context, successors: Vec::new() }
    }

    /// Returns the successors that `candidate` now trusts. If it can have none, it is replaced.
    fn check(&mut self, context: ContextId, candidate: &Rc<Type>) -> Result<Vec<ContextId>, Verdict> {
        self.checks += 1;
        if let Some(constraint) = self.values.constraint(candidate, &[], &self.store.budget)? {
            let lemma = constraint.literals.iter().map(|&literal| !literal).collect();
            self.store.learn(lemma, Inference::ConcreteResolution, &constraint.premises);
        } else {
            let surroundings = Surroundings::of(candidate, self.store.terminology);
            let successors = match surroundings.given() {
                Ok(given) => self.successors(candidate, &given)?,
                Err(conflicts) => Err(conflicts),
            };
            match successors {
                Ok(mut successors) => {
                    self.progress[context].is_stale = false;
                    successors.retain(|&successor| self.progress[successor].status != Status::Settled);
                    successors.iter().for_each(|&successor| self.progress[successor].users.push(context));
                    return Ok(successors);
                }
                Err(conflicts) => {
                    for mut conflict in conflicts {
                        conflict.spell_out(self.store.terminology);
                        self.store.learn(surroundings.lemma(&conflict), conflict.inference(), &conflict.premises);
                    }
                }
            }
        }
        self.store.revise(context)?;
        for user in std::mem::take(&mut self.progress[context].users) {
            let progress = &mut self.progress[user];
            if progress.status != Status::Settled && !std::mem::replace(&mut progress.is_stale, true) {
                self.doubted.extend((progress.status == Status::Trusted).then_some(user));
            }
        }
        Ok(Vec::new())
    }

    pub fn report(&self, statistics: &mut Statistics) {
        statistics.count("contexts.checks", self.checks);
        statistics.count("contexts.countings", self.countings);
        statistics.count("contexts.reused", self.witnesses.reused);
        self.store.report(statistics);
        self.values.report(statistics);
    }
}
