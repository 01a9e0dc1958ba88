//! The given-clause loop.

use super::active::Active;
use super::closure_type::closure_type;
use super::conclusions::Conclusions;
use super::inference::{self, Decomposition, Inference, Premises};
use super::passive::Passive;
use super::redundancy::{Criteria, Fate, Finding};
use super::settings::{DECOMPOSITION, GUESSES, LOOP, MARKS, ORDERING, SELECTION, SPLITTING};
use super::splitting::{self, Splitter};
use super::state::{Marking, State};
use super::store::{Birth, ClosureId, Draft, LARGEST_CLOSURE, Status};
use super::tally::Tally;
use super::tidy::tidy;
use super::trace::Tracer;
use super::{Request, Survey};
use crate::logic::{Clause, Literal, Unifier};
use crate::run::{Statistics, Stop, Strategy};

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
            return if self.conclusions.is_empty() { Err(Ending::Saturated) } else { Ok(()) };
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

/// What has to be remembered of a closure that the criteria have deleted.
enum Remains {
    None,
    /// It or one of its simplified forms is frozen.
    Frozen,
}

/// The life of a closure.
impl Prover<'_> {
    fn give_birth(&mut self, draft: Draft<'_>) -> Option<ClosureId> {
        let size = draft.literals.iter().fold(0u32, |size, it| size.saturating_add(it.size(&self.state.terms)));
        if size > LARGEST_CLOSURE && !matches!(draft.birth, Birth::Initial { .. }) {
            self.state.lose_completeness(format!("closures of more than {LARGEST_CLOSURE} symbols were discarded"));
            return None;
        }
        self.state.work += 20 + u64::from(size);
        draft.literals.clone_into(&mut self.literals);
        tidy(&mut self.state.terms, &mut self.literals, self.state.marking);
        let closure = self.state.add(Draft { literals: &self.literals, ..draft });
        self.tracer.born(closure, &self.state);
        Some(closure)
    }

    /// Applies the forward criteria until none has anything to say.
    fn simplify(&mut self, mut closure: ClosureId, costly_too: bool) -> Result<ClosureId, Remains> {
        let mut remains = Remains::None;
        while let Some((criterion, finding)) = self.criteria.forward(closure, costly_too, &mut self.state) {
            if self.delete(closure, criterion, &finding) == Status::Frozen {
                remains = Remains::Frozen;
            }
            let Fate::Replaced(literals) = &finding.fate else { return Err(remains) };
            let parents = finding.parents(closure);
            match self.give_birth(Draft { rule: criterion, birth: Birth::Simplified, literals, parents: &parents }) {
                Some(simplified) if self.state.budget.check().is_ok() => closure = simplified,
                _ => return Err(remains),
            }
        }
        Ok(closure)
    }

    /// Applies the backward criteria, and then lets `closure` simplify what comes after it.
    fn simplify_others(&mut self, closure: ClosureId) {
        for index in 0..self.criteria.len() {
            let criterion = self.criteria.name(index);
            for (victim, finding) in self.criteria.backward(index, closure, &mut self.state) {
                self.delete(victim, criterion, &finding);
                if let Fate::Replaced(literals) = &finding.fate {
                    let parents = &finding.parents(victim);
                    self.conclusions.add(Draft { rule: criterion, birth: Birth::Simplified, literals, parents });
                }
            }
        }
        self.state.simplifiers.insert(closure);
    }

    /// Takes in a new closure that no criterion objects to. Returns whether it is for the loop, and not split.
    fn keep(&mut self, closure: ClosureId) -> Result<bool, Ending> {
        if self.state.literals(closure).is_empty() && self.state.store.assumptions(closure).is_empty() {
            return Err(Ending::Refuted(Some(closure)));
        }
        self.state.work += 60;
        self.criteria.kept(closure, &self.state);
        let Some(splitter) = &mut self.splitter else { return Ok(true) };
        splitter.watch(closure, &self.state.store);
        let is_split = splitter.split(closure, &mut self.state, &mut self.unifier);
        if is_split {
            self.retire(closure, Status::Redundant, splitting::RULE, &[]);
        }
        Ok(!is_split)
    }

    fn check_type(&self, closure: ClosureId) -> Option<u8> {
        let (terms, literals) = (&self.state.terms, self.state.literals(closure));
        let found =
            self.typed.then(|| closure_type(terms, literals, cfg!(debug_assertions) && self.state.is_basic()))?;
        debug_assert!(found.is_some(), "{} has none of the closure types", terms.show(literals));
        found
    }

    fn delete(&mut self, closure: ClosureId, criterion: &str, finding: &Finding) -> Status {
        let store = &mut self.state.store;
        finding.reasons.iter().for_each(|&reason| store[reason].cited = true);
        let mut status = if finding.fate == Fate::Unneeded { Status::Dropped } else { Status::Redundant };
        if let Some(splitter) = &mut self.splitter
            && splitter.freeze(closure, &finding.reasons, store)
        {
            status = Status::Frozen;
            if store[closure].status == Status::New {
                splitter.watch(closure, store);
            }
        }
        self.retire(closure, status, criterion, &finding.reasons);
        status
    }

    fn retire(&mut self, closure: ClosureId, status: Status, cause: &str, reasons: &[ClosureId]) {
        if self.state.is_alive(closure) {
            self.tracer.deleted(closure, cause, reasons);
        }
        let before = self.set_status(closure, status);
        if before == Status::Active {
            self.active.bury(&self.state);
        }
        if before == Status::Active || before == Status::Passive && self.passive_simplify {
            self.state.simplifiers.bury(&self.state.store);
        }
    }

    fn set_status(&mut self, closure: ClosureId, status: Status) -> Status {
        let before = std::mem::replace(&mut self.state.store[closure].status, status);
        self.tally.moved(before, status);
        before
    }

    /// Follows the SAT solver's model. Returns whether that has brought conclusions.
    fn revise_assumptions(&mut self) -> Result<bool, Ending> {
        let Some(splitter) = &mut self.splitter else { return Ok(false) };
        let change = splitter.update(&mut self.state, &mut self.conclusions)?.ok_or(Ending::Refuted(None))?;
        change.retracted.into_iter().for_each(|closure| self.retire(closure, Status::Dropped, "retraction", &[]));
        for closure in change.thawed {
            if self.state.store[closure].status == Status::Frozen {
                self.set_status(closure, Status::Dropped);
                let literals = self.state.literals(closure);
                self.conclusions.add(Draft {
                    rule: "thawing",
                    birth: Birth::Simplified,
                    literals,
                    parents: &[closure],
                });
            }
        }
        Ok(!self.conclusions.is_empty())
    }
}

impl<'a> Prover<'a> {
    /// A search with no clauses yet. No setting of `strategy` is left on `auto`.
    pub fn new(survey: &Survey<'_>, strategy: &Strategy, request: &Request<'a>, search: usize) -> Self {
        let registry = request.registry;
        let decomposing = survey.description_logic && strategy.is_on(&DECOMPOSITION);
        let typed = decomposing
            && strategy.value(&MARKS) == "on"
            && strategy.value(&ORDERING) == "lpo"
            && matches!(strategy.value(&SELECTION), "binary" | "deepest");
        let marking = match strategy.value(&MARKS) == "on" && survey.has_equations() {
            false => Marking::Off,
            true if typed => Marking::Typed,
            true => Marking::Basic,
        };
        let ordering = registry.orderings.make(survey, strategy);
        let splitting = strategy.value(&SPLITTING);
        let describe =
            || strategy.chosen().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(" ");
        let mut prover = Self {
            state: State::new(survey.terms().clone(), ordering, marking, request.domains, request.budget),
            active: Active::new(registry.selections.make(survey, strategy), survey.equated.clone()),
            splitter: (splitting != "off").then(|| Splitter::new(splitting == "all", request.budget)),
            passive: Passive::new(registry.heuristics.make(survey, strategy)),
            criteria: Criteria::new(&registry.criteria, strategy),
            rules: inference::rules_for(survey),
            decomposition: decomposing.then(Decomposition::default),
            conclusions: Conclusions::default(),
            batch: Conclusions::default(),
            unifier: Unifier::default(),
            literals: Vec::new(),
            passive_simplify: strategy.value(&LOOP) == "otter",
            lazy: strategy.value(&LOOP) == "lazy",
            typed,
            tally: Tally::new(),
            tracer: Tracer::start(request.trace, search, describe),
        };
        if let Some(splitter) =
            prover.splitter.as_mut().filter(|_| survey.description_logic && strategy.is_on(&GUESSES))
        {
            splitting::guesses(survey).into_iter().for_each(|guess| splitter.guess(guess));
        }
        if survey.concrete && !survey.description_logic {
            prover
                .state
                .lose_completeness("the closures are saturated, but that proves nothing with arithmetic present");
        }
        prover
    }

    /// Adds the initial clause with this index.
    pub fn load(&mut self, index: usize, clause: &Clause) {
        clause.literals.iter().for_each(|&literal| self.conclusions.push(literal));
        self.unifier.normalise(&mut self.state.terms, self.conclusions.unfinished());
        self.conclusions.finish("input", Birth::Initial { index: index as u32, goal: clause.goal }, []);
    }

    /// The active closures, and then the passive ones.
    pub fn final_set(&self) -> Vec<String> {
        let store = &self.state.store;
        let with_status = |status| store.ids().filter(move |&closure| store[closure].status == status);
        let closures = with_status(Status::Active).chain(with_status(Status::Passive));
        closures.map(|closure| self.state.terms.show(store.literals(closure)).to_string()).collect()
    }

    pub fn report(&self, statistics: &mut Statistics) {
        self.tally.report(statistics);
        self.criteria.report(statistics);
        self.splitter.iter().for_each(|splitter| splitter.report(statistics));
        self.decomposition.iter().for_each(|it| statistics.count("decompositions", it.applications));
        statistics.count("solver-calls", self.state.constraints.calls);
        statistics.count("terms", self.state.terms.count() as u64);
        statistics.count("work", self.state.work);
    }
}
