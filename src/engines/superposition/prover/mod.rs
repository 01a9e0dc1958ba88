//! The given-clause loop.

mod hooks;
mod lifecycle;
mod memberships;
mod passive;
pub(super) mod proof;
mod resources;
mod setup;
mod support;
mod suppositions;
mod tally;

use lifecycle::Remains;
pub(super) use memberships::Concepts;
use memberships::Memberships;
use passive::Passive;
pub(super) use resources::Allowance;
use support::Support;
use tally::Tally;

use super::active::Active;
use super::arithmetic::Purification;
use super::closures::{Birth, ClosureId, Conclusions, Draft, Overlap, Status};
use super::direction::Direction;
use super::inference::{Decomposition, Inference, Premises};
use super::redundancy::Criteria;
use super::settings::DECOMPOSITION;
use super::splitting::Splitter;
use super::state::State;
use super::trace::Tracer;
use crate::logic::{Literal, Unifier};
use crate::run::{Stop, Verdict};

/// How a search has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    /// By this empty closure; without one, by the SAT solver of splitting.
    Refuted(Option<ClosureId>),
    Saturated,
    Stopped(Stop),
    /// By the fault of a plug-in, which the state has in words.
    Failed,
}

impl From<Stop> for Ending {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

/// One search, which can be paused and resumed.
pub(super) struct Prover<'a> {
    pub state: State,
    /// What its plan has chosen in the user's place.
    auto: std::collections::BTreeMap<String, String>,
    active: Active,
    pub splitter: Option<Splitter>,
    passive: Passive,
    criteria: Criteria,
    rules: Vec<Box<dyn Inference>>,
    direction: Option<Direction>,
    decomposition: Option<Decomposition>,
    memberships: Option<Memberships>,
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
    /// Whether the initial closures have been shuffled and preprocessed.
    has_begun: bool,
    /// Present until the axioms outside the set of support are active.
    support: Option<Support>,
    /// The orderings, selection functions and heuristics in use that are plug-ins.
    guides: Vec<&'static str>,
    /// The size after the last time that memory was short.
    bytes_kept: usize,
    /// The symbols of the derived closures that simplify others.
    indexed: usize,
    tally: Tally,
    tracer: Tracer<'a>,
}

impl Prover<'_> {
    /// Goes on until the search ends, or has done this much work in all.
    pub fn run(&mut self, work: u64) -> Option<Ending> {
        let ending = self.guarded(|prover| {
            while prover.state.work < work && prover.state.hooks.fault.is_none() {
                let before = prover.state.work;
                let result = prover.step();
                prover.state.work += 2 * prover.state.matcher.take_steps();
                prover.state.budget.charge(prover.state.work - before);
                result?;
            }
            Ok(())
        });
        ending.err().inspect(|&ending| self.trace_end(ending))
    }

    /// What an ending says of the closures.
    pub fn verdict(&mut self, ending: Ending) -> Verdict {
        match ending {
            Ending::Refuted(_) => Verdict::Unsatisfiable,
            Ending::Saturated => self.state.incomplete.take().map_or(Verdict::Satisfiable, Verdict::GaveUp),
            Ending::Stopped(stop) => Verdict::Stopped(stop),
            Ending::Failed => Verdict::Failed(self.state.hooks.fault.take().unwrap_or_default()),
        }
    }

    /// The given-clause step.
    fn step(&mut self) -> Result<(), Ending> {
        if !std::mem::replace(&mut self.has_begun, true) {
            self.begin()?;
        }
        self.absorb_conclusions()?;
        if let Some(support) = self.support.take() {
            self.activate_axioms(support)?;
        }
        let Some(chosen) = self.passive.pop(&self.state.store) else {
            self.infer(|rule, premises| rule.catch_up(premises))?;
            if self.conclusions.is_empty() {
                self.infer(|rule, premises| rule.finish(premises))?;
            }
            // A criterion that the budget cuts short may lose its closure.
            self.state.budget.check()?;
            let is_pending =
                self.rules.iter().any(|rule| rule.is_pending()) || self.direction.iter().any(Inference::is_pending);
            let is_done = self.conclusions.is_empty() && !is_pending;
            return if is_done { Err(Ending::Saturated) } else { Ok(()) };
        };
        let Some(given) = self.prepare(chosen)? else { return Ok(()) };
        self.state.budget.select_given()?;
        self.activate(given);
        self.infer(|rule, premises| rule.generate(given, premises))?;
        if self.tally.given.is_power_of_two() {
            self.infer(|rule, premises| rule.catch_up(premises))?;
        }
        self.apply_added_rules(given)
    }

    /// Makes all conclusions passive or gets rid of them, until the splitting decisions are settled too.
    fn absorb_conclusions(&mut self) -> Result<(), Ending> {
        self.state.budget.check()?;
        while !self.conclusions.is_empty() || self.revise_assumptions()? {
            let mut batch = std::mem::replace(&mut self.conclusions, std::mem::take(&mut self.batch));
            batch.iter().enumerate().try_for_each(|(index, draft)| self.absorb(draft, batch.overlap(index)))?;
            batch.clear();
            self.batch = batch;
        }
        Ok(())
    }

    fn absorb(&mut self, draft: Draft<'_>, overlap: Option<&Overlap>) -> Result<(), Ending> {
        self.state.budget.check()?;
        let closure = self.give_birth(draft, overlap);
        if closure.is_some_and(|closure| self.criteria.has_vetoes() && self.is_vetoed(closure, draft, overlap)) {
            return Ok(());
        }
        if draft.birth != Birth::Simplified {
            self.tally.generated(draft.rule);
        }
        if let Some(closure) = closure
            && self.admit(closure, draft.rule)?
            && !self.tracer.is_on()
        {
            self.state.store.free_from(closure);
        }
        Ok(())
    }

    /// Simplifies a new closure, and makes passive what is left. Returns whether it died and nothing refers to it.
    fn admit(&mut self, closure: ClosureId, rule: &'static str) -> Result<bool, Ending> {
        if self.decomposition.as_mut().is_some_and(|it| it.apply(closure, &mut self.state, &mut self.conclusions)) {
            self.retire(closure, Status::Redundant, DECOMPOSITION.name, &[]);
            return Ok(false);
        }
        match self.simplify(closure, !self.lazy) {
            Ok(simplified)
                if !self.state.literals(simplified).is_empty()
                    && self.passive.is_out_of_reach(simplified, &self.state) =>
            {
                self.drop_out_of_reach(simplified);
                // An earlier form may be frozen.
                return Ok(self.state.store.ids_from(closure).all(|it| self.state.store[it].status != Status::Frozen));
            }
            Ok(simplified) if self.keep(simplified)? => {
                let closure_type = self.check_type(simplified)?;
                self.tally.kept(rule, closure_type);
                if self.passive_simplify {
                    self.simplify_others(simplified);
                }
                self.set_status(simplified, Status::Passive);
                if self.direction.as_mut().is_none_or(|direction| direction.admits(simplified, &self.state)) {
                    self.passive.push(simplified, &self.state);
                }
            }
            Err(Remains::None) => return Ok(true),
            _ => {}
        }
        Ok(false)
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
        self.state.budget.advance(1);
        self.state.work += 200;
        self.set_status(given, Status::Active);
        self.active.insert(given, &mut self.state);
        self.tracer.selected(given, &self.state);
        self.memberships.iter_mut().for_each(|memberships| memberships.insert(given, &self.state));
    }

    fn infer(
        &mut self,
        mut apply: impl FnMut(&mut dyn Inference, &mut Premises<'_>) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let Self { state, active, unifier, conclusions, rules, direction, passive, .. } = self;
        let mut premises = Premises { state, active, unifier, conclusions };
        if let Some(direction) = direction {
            apply(direction, &mut premises)?;
            let state = &*premises.state;
            direction.woken.drain(..).filter(|&it| state.is_alive(it)).for_each(|it| passive.push(it, state));
        }
        rules.iter_mut().try_for_each(|rule| apply(rule.as_mut(), &mut premises))
    }
}
