//! Puts a search together from a strategy, and reads off what it has done.

use super::Prover;
use super::passive::Passive;
use super::support::Support;
use super::tally::Tally;
use crate::engines::superposition::active::Active;
use crate::engines::superposition::arithmetic::{self, Purification};
use crate::engines::superposition::closures::{Birth, Conclusions, Marking, Status};
use crate::engines::superposition::direction::Direction;
use crate::engines::superposition::eligibility::Eligibility;
use crate::engines::superposition::guidance::Survey;
use crate::engines::superposition::inference::{self, Decomposition};
use crate::engines::superposition::redundancy::Criteria;
use crate::engines::superposition::settings::{
    DECOMPOSITION, GOAL_DIRECTION, GUESSES, LOOP, MARKS, ORDERING, SELECTION, SPLITTING, SUCCESSOR_NAMES,
};
use crate::engines::superposition::splitting::{self, Splitter};
use crate::engines::superposition::state::State;
use crate::engines::superposition::trace::Tracer;
use crate::engines::superposition::{FinalSet, Request};
use crate::logic::{Clause, Unifier};
use crate::run::{Statistics, Strategy};

impl<'a> Prover<'a> {
    /// A search with no clauses yet. No setting of `strategy` is left on `auto`.
    pub fn new(survey: &Survey<'_>, strategy: &Strategy, request: &Request<'a>, search: usize) -> Self {
        let registry = request.registry;
        let decomposing = survey.description_logic && strategy.is_on(&DECOMPOSITION);
        let (selection, splitting) = (strategy.value(&SELECTION), strategy.value(&SPLITTING));
        let is_directed = survey.description_logic && strategy.is_on(&GOAL_DIRECTION);
        let holds_nominals = is_directed && selection == "bodies" && matches!(splitting, "positive" | "all");
        let typed = decomposing
            && survey.is_typed
            && strategy.value(&MARKS) == "on"
            && strategy.value(&ORDERING) == "lpo"
            && matches!(selection, "binary" | "deepest" | "bodies")
            && (holds_nominals || !survey.has_nominals);
        let marking = match strategy.value(&MARKS) == "on" && survey.has_equations() {
            false => Marking::Off,
            true if typed => Marking::Typed,
            true => Marking::Basic,
        };
        let ordering = registry.orderings.make(survey, strategy);
        let describe =
            || strategy.chosen().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(" ");
        let is_auto = |choice: &(&str, &str)| request.strategy.chosen().all(|own| own != *choice);
        let selection = arithmetic::spared(registry.selections.make(survey, strategy), survey);
        let is_plain = !survey.description_logic && !survey.has_arithmetic();
        let eligibility = if is_plain { Eligibility::first_order(selection, strategy) } else { selection.into() };
        let is_free = eligibility.is_free;
        let mut prover = Self {
            auto: strategy.chosen().filter(is_auto).map(|(name, value)| (name.into(), value.into())).collect(),
            state: State::new(survey.terms().clone(), ordering, marking, request.domains, request.budget),
            active: Active::new(eligibility, survey.equated.clone(), is_directed),
            splitter: (splitting != "off").then(|| Splitter::new(splitting, request.budget)),
            passive: Passive::new(registry.heuristics.make(survey, strategy)),
            criteria: Criteria::new(&registry.criteria, &registry.guests, survey, strategy),
            rules: inference::rules_for(survey),
            direction: is_directed.then(|| Direction::new(survey, typed, strategy)),
            memberships: None,
            decomposition: decomposing.then(|| Decomposition::new(typed && strategy.is_on(&SUCCESSOR_NAMES))),
            purification: survey.has_arithmetic().then(|| Purification::new(strategy, request.domains)),
            conclusions: Conclusions::default(),
            batch: Conclusions::default(),
            unifier: Unifier::default(),
            literals: Vec::new(),
            passive_simplify: strategy.value(&LOOP) == "otter",
            lazy: strategy.value(&LOOP) == "lazy",
            typed,
            has_begun: false,
            support: Support::of(strategy).filter(|_| is_plain && survey.has_goal()),
            guides: registry.guides.iter().copied().filter(|&name| strategy.chosen().any(|it| it.1 == name)).collect(),
            bytes_kept: 0,
            indexed: 0,
            tally: Tally::new(),
            tracer: Tracer::start(request.trace, search, describe),
        };
        if survey.description_logic {
            prover.state.simplifiers.keep_facts_apart();
        }
        if is_free {
            prover.state.lose_completeness("literals were selected without regard to the ordering");
        }
        prover.state.seed = strategy.seed();
        prover.state.hooks.is_traced = prover.tracer.is_on();
        prover.state.hooks.wants_overlaps = prover.tracer.is_on() || prover.criteria.has_vetoes();
        if let Some(splitter) =
            prover.splitter.as_mut().filter(|_| survey.description_logic && strategy.is_on(&GUESSES))
        {
            splitting::guesses(survey).into_iter().for_each(|guess| splitter.guess(guess));
        }
        if survey.has_arithmetic() {
            arithmetic::prepare(&mut prover.state);
            prover.rules.extend(arithmetic::rules(survey, strategy, request.domains));
        }
        prover
    }

    /// Adds the initial clause with this index.
    pub fn load(&mut self, survey: &Survey<'_>, index: usize) {
        let (clause, is_counted) = (&survey.clauses[index], survey.counted.binary_search(&index).is_ok());
        clause.literals.iter().for_each(|&literal| self.conclusions.push(literal));
        self.unifier.normalise(&mut self.state.terms, self.conclusions.unfinished());
        self.conclusions.finish(
            if is_counted { "counting" } else { "input" },
            Birth::Initial { index: index as u32, goal: clause.goal },
            [],
        );
    }

    /// The active closures, and then the passive ones.
    pub fn final_set(&self) -> FinalSet {
        let store = &self.state.store;
        let with_status = |status| store.ids().filter(move |&closure| store[closure].status == status);
        let closures = with_status(Status::Active).chain(with_status(Status::Passive));
        let clause = |closure| Clause { literals: store.literals(closure).into(), goal: self.state.is_goal(closure) };
        FinalSet { terms: self.state.terms.clone(), closures: closures.map(clause).collect() }
    }

    pub fn report(&self, statistics: &mut Statistics) {
        statistics.auto.clone_from(&self.auto);
        self.tally.report(statistics);
        self.criteria.report(statistics);
        self.state.hooks.report(statistics);
        self.splitter.iter().for_each(|splitter| splitter.report(statistics));
        self.direction.iter().for_each(|direction| direction.report(statistics));
        self.decomposition.iter().for_each(|it| statistics.count("decompositions", it.applications));
        statistics.count("solver-calls", self.state.constraints.calls);
        statistics.count("terms", self.state.terms.count() as u64);
        statistics.count("work", self.state.work);
    }
}
