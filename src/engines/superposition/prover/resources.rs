//! Keeps a first-order search within the time and the memory that it has: the limited resource strategy of Riazanov and
//! Voronkov (2003), and a compacting collector.
//!
//! The passive closures that cannot be given in the work that is left, or for which there is no room, are dropped. So is
//! each later one that ranks behind them. Then the closures and the terms that nothing refers to are freed.
//! If the indexes outgrow their room too, the largest closures in them are forgotten.

use std::cmp::Reverse;

use super::Prover;
use crate::engines::superposition::closures::{ClosureId, Status};
use crate::engines::superposition::guidance::Survey;
use crate::engines::superposition::index::Simplifiers;
use crate::engines::superposition::inference;
use crate::engines::superposition::request::Request;
use crate::run::Strategy;

/// With what the ordering, the heuristic and rewriting remember of it.
const BYTES_PER_TERM: usize = 110;
/// With its own terms.
const BYTES_PER_PASSIVE: usize = 700;
/// What a symbol of a closure takes in the indexes, and how many symbols there is always room for.
const BYTES_PER_INDEXED: usize = 128;
const LEAST_INDEXED: usize = 200_000;
/// No fewer passive closures than this are ever kept, besides as many as the input has.
const LEAST_PASSIVE: usize = 2_000;
/// Below this many passive closures, dropping some for lack of time saves little, and a saturation may be near.
const MANY_PASSIVE: usize = 40_000;

/// One search's part of the limits.
#[derive(Clone, Copy, Debug)]
pub(in crate::engines::superposition) struct Allowance {
    pub work: Option<u64>,
    pub bytes: usize,
}

impl Prover<'_> {
    /// What the parts take that grow with the number of conclusions.
    pub fn bytes(&self) -> usize {
        BYTES_PER_TERM * self.state.terms.count() + self.state.store.bytes() + self.passive.bytes()
    }

    /// Call it between steps. The other arguments are those that the search was made from.
    pub fn economise(&mut self, allowance: Allowance, survey: &Survey<'_>, strategy: &Strategy, request: &Request<'_>) {
        // A knowledge base is to be decided, and goal direction and decomposition hold on to closures and terms.
        if survey.description_logic {
            return;
        }
        let room = LEAST_INDEXED.max(allowance.bytes / BYTES_PER_INDEXED);
        if self.indexed > room {
            self.thin_indexes(room / 2);
        }
        let turns_left = |work: u64| {
            u128::from(work.saturating_sub(self.state.work)) * u128::from(self.passive.popped)
                / u128::from(self.state.work + 1)
        };
        let in_time = allowance
            .work
            .map_or(usize::MAX, |work| usize::try_from(turns_left(work)).unwrap_or(usize::MAX))
            .max(MANY_PASSIVE / 4);
        let is_full = self.bytes() > allowance.bytes.max(self.bytes_kept + self.bytes_kept / 2);
        let in_room = if is_full { allowance.bytes / 3 / BYTES_PER_PASSIVE } else { usize::MAX };
        let (kept, passive) =
            (in_time.min(in_room).max(LEAST_PASSIVE + survey.clauses.len()), self.tally.passive as usize);
        if passive / if is_full { 1 } else { 4 } > kept {
            self.state.lose_completeness("closures that could not be reached within the limits were dropped");
            for closure in self.passive.narrow(kept, &self.state.store) {
                self.drop_out_of_reach(closure);
            }
        }
        // Traces, plug-ins and the rules of arithmetic hold on to closures by their numbers.
        if is_full
            && !self.tracer.is_on()
            && self.criteria.guests().is_empty()
            && self.guides.is_empty()
            && !self.state.has_arithmetic
        {
            self.collect(survey, strategy, request);
        }
        if is_full {
            self.bytes_kept = self.bytes();
        }
    }

    /// What `closure` adds to [`Prover::indexed`]. The input is never forgotten, so it does not count.
    pub(super) fn footprint(&self, closure: ClosureId) -> usize {
        let sizes = self.state.literals(closure).iter().map(|literal| literal.size(&self.state.terms) as usize);
        if self.state.generation(closure) == 0 { 0 } else { sizes.sum() }
    }

    /// Drops the largest closures that simplify others, until only so many `symbols` are left.
    fn thin_indexes(&mut self, symbols: usize) {
        self.state.lose_completeness("active closures for which there was no room were dropped");
        let store = &self.state.store;
        let mut closures: Vec<_> = store.ids().filter(|&closure| self.simplifies(store[closure].status)).collect();
        closures.sort_by_cached_key(|&closure| Reverse((self.footprint(closure), closure)));
        for closure in closures {
            if self.indexed <= symbols || self.footprint(closure) == 0 {
                break;
            }
            self.drop_out_of_reach(closure);
        }
    }

    pub(super) fn drop_out_of_reach(&mut self, closure: ClosureId) {
        self.tally.out_of_reach += 1;
        self.retire(closure, Status::Dropped, "limits", &[]);
    }

    /// Numbers the closures and the terms anew, in the same order. Whatever remembers either starts afresh.
    fn collect(&mut self, survey: &Survey<'_>, strategy: &Strategy, request: &Request<'_>) {
        let state = &mut self.state;
        let roots = self.splitter.iter().flat_map(|splitter| splitter.roots()).chain(self.conclusions.parents());
        let renumbering = state.store.compact(roots);
        let mut is_used = vec![false; state.terms.count()];
        is_used[..survey.terms().count()].fill(true);
        let named = self.splitter.iter_mut().flat_map(|splitter| splitter.literals_mut());
        let mut literals: Vec<_> =
            state.store.literals_mut().chain(self.conclusions.literals_mut()).chain(named).collect();
        literals
            .iter()
            .flat_map(|it| it.sides())
            .filter(|it| !it.is_variable())
            .for_each(|it| is_used[it.index()] = true);
        let images = state.terms.compact(is_used);
        literals
            .iter_mut()
            .for_each(|it| **it = it.with_sides(it.sides().map(|side| *images.get(side.index()).unwrap_or(&side))));

        self.conclusions.renumber(&renumbering);
        self.splitter.iter_mut().for_each(|splitter| splitter.renumber(&renumbering));
        self.passive.renumber(&renumbering);
        self.passive.heuristic = request.registry.heuristics.make(survey, strategy);
        self.rules = inference::rules_for(survey);
        (state.ordering, state.simplifiers) =
            (request.registry.orderings.make(survey, strategy), Simplifiers::default());
        state.hooks.forget_all();
        self.active.renumber(&renumbering, state);
        self.criteria.restart(survey, strategy);
        for closure in state.store.ids() {
            let simplifies = self.simplifies(self.state.store[closure].status);
            let state = &mut self.state;
            if state.is_alive(closure) {
                self.criteria.kept(closure, state);
            }
            if simplifies {
                state.simplifiers.insert(closure, &state.terms, &state.store);
            }
        }
        self.tally.collections += 1;
    }
}
