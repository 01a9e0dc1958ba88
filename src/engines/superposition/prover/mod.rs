//! The given-clause loop.

mod lifecycle;
mod passive;
pub(super) mod proof;
mod setup;
mod tally;

use lifecycle::Remains;
use passive::Passive;
use tally::Tally;

use super::active::Active;
use super::arithmetic::Purification;
use super::closures::{Birth, ClosureId, Conclusions, Draft, Status};
use super::inference::{Decomposition, Inference, Premises};
use super::redundancy::Criteria;
use super::settings::DECOMPOSITION;
use super::splitting::Splitter;
use super::state::State;
use super::trace::Tracer;
use crate::logic::{Literal, Unifier};
use crate::run::Stop;

/// How a search has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    /// By this empty closure; without one, by the SAT solver of splitting.
    Refuted(Option<ClosureId>),
    Saturated,
    Stopped(Stop),
}

impl From<Stop> for Ending {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

/// One search, which can be paused and resumed.
pub(super) struct Prover<'a> {
    pub state: State,
    active: Active,
    pub splitter: Option<Splitter>,
    passive: Passive,
    criteria: Criteria,
    rules: Vec<Box<dyn Inference>>,
    decomposition: Option<Decomposition>,
    purification: Option<Purification>,
    conclusions: Conclusions,
    /// The conclusions that are being absorbed, while more arrive.
    batch: Conclusions,
    unifier: Unifier,
    literals: Vec<Literal>,
    passive_simplify: bool,
    lazy: bool,
    /// Whether every kept closure has one of the paper's types.
    typed: bool,
    tally: Tally,
    tracer: Tracer<'a>,
}

impl Prover<'_> {
    /// Goes on until the search ends, or has done this much work in all.
    pub fn run(&mut self, work: u64) -> Option<Ending> {
        while self.state.work < work {
            if let Err(ending) = self.step() {
                return Some(ending);
            }
            self.state.work += 2 * self.state.matcher.take_steps();
        }
        None
    }

    /// The given-clause step.
    fn step(&mut self) -> Result<(), Ending> {
        self.absorb_conclusions()?;
        let Some(chosen) = self.passive.pop(&self.state.store) else {
            self.infer(|rule, premises| rule.catch_up(premises))?;
            // A criterion that the budget cuts short may lose its closure.
            self.state.budget.check()?;
            let is_done = self.conclusions.is_empty() && !self.rules.iter().any(|rule| rule.is_pending());
            return if is_done { Err(Ending::Saturated) } else { Ok(()) };
        };
        let Some(given) = self.prepare(chosen)? else { return Ok(()) };
        self.activate(given);
        self.infer(|rule, premises| rule.generate(given, premises))?;
        if self.tally.given.is_power_of_two() {
            self.infer(|rule, premises| rule.catch_up(premises))?;
        }
        Ok(())
    }

    /// Makes all conclusions passive or gets rid of them, until the splitting decisions are settled too.
    fn absorb_conclusions(&mut self) -> Result<(), Ending> {
        self.state.budget.check()?;
        while !self.conclusions.is_empty() || self.revise_assumptions()? {
            let mut batch = std::mem::replace(&mut self.conclusions, std::mem::take(&mut self.batch));
            batch.iter().try_for_each(|draft| self.absorb(draft))?;
            batch.clear();
            self.batch = batch;
        }
        Ok(())
    }

    fn absorb(&mut self, draft: Draft<'_>) -> Result<(), Ending> {
        self.state.budget.check()?;
        if draft.birth != Birth::Simplified {
            self.tally.generated(draft.rule);
        }
        let Some(closure) = self.give_birth(draft) else { return Ok(()) };
        if self.decomposition.as_mut().is_some_and(|it| it.apply(closure, &mut self.state, &mut self.conclusions)) {
            self.retire(closure, Status::Redundant, DECOMPOSITION.name, &[]);
            return Ok(());
        }
        match self.simplify(closure, !self.lazy) {
            Ok(simplified) if self.keep(simplified)? => {
                let closure_type = self.check_type(simplified);
                self.tally.kept(draft.rule, closure_type);
                if self.passive_simplify {
                    self.simplify_others(simplified);
                }
                self.set_status(simplified, Status::Passive);
                self.passive.push(simplified, &self.state);
            }
            Err(Remains::None) if !self.tracer.is_on() => self.state.store.free_from(closure),
            _ => {}
        }
        Ok(())
    }

    /// In the DISCOUNT loops a passive closure has missed what was kept after it, and has simplified nothing yet.
    fn prepare(&mut self, chosen: ClosureId) -> Result<Option<ClosureId>, Ending> {
        if self.passive_simplify {
            return Ok(Some(chosen));
        }
        let Ok(given) = self.simplify(chosen, true) else { return Ok(None) };
        if given != chosen && !self.keep(given)? {
            return Ok(None);
        }
        self.simplify_others(given);
        Ok(Some(given))
    }

    fn activate(&mut self, given: ClosureId) {
        self.tally.selected();
        self.tracer.selected(given);
        self.state.budget.advance(1);
        self.state.work += 200;
        self.set_status(given, Status::Active);
        self.active.insert(given, &mut self.state);
    }

    fn infer(
        &mut self,
        mut apply: impl FnMut(&mut dyn Inference, &mut Premises<'_>) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let Self { state, active, unifier, conclusions, rules, .. } = self;
        let mut premises = Premises { state, active, unifier, conclusions };
        rules.iter_mut().try_for_each(|rule| apply(rule.as_mut(), &mut premises))
    }
}
