//! Concrete domain resolution on ground facts, which go to the solver all at once. Splitting makes every ground closure so.
//!
//! The facts may also force arguments of an uninterpreted symbol to be equal, which superposition has to be told. So
//! where the solution gives two of them one value, `s = t | s != t` is taken as one more premise. A conflict then yields
//! the equation, or over the integers a disjunction of equations, as in the method of Nelson and Oppen.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::concrete_resolution::RULE;
use super::instances::Premise;
use crate::concrete::{Domains, Relation, Tag};
use crate::engines::superposition::algebra::{Comparison, Sum, System, is_uninterpreted, number};
use crate::engines::superposition::closures::{Birth, ClosureId};
use crate::engines::superposition::inference::{Inference, Premises};
use crate::engines::superposition::state::State;
use crate::hash::{Map, Set};
use crate::logic::arithmetic::is_numeric;
use crate::logic::{Literal, Symbol, Term};
use crate::run::{Setting, Stop};

pub(super) const GROUND_ARITHMETIC: Setting = Setting::extra(
    "ground-arithmetic",
    "Solve all ground arithmetic facts at once, and find the equations that they imply",
);

/// A symbol, and the number of one of its arguments.
type Place = (Symbol, usize);

pub(super) struct GroundResolution {
    system: System,
    facts: Vec<(ClosureId, Arc<Comparison>)>,
    /// The ground numeric arguments at each place, with the closures that have them.
    arguments: BTreeMap<(Place, Term), Vec<ClosureId>>,
    is_changed: bool,
    /// The search has to have done this much work before the next call, so that the solver gets a part and no more.
    resume: u64,
}

impl Inference for GroundResolution {
    fn generate(&mut self, given: ClosureId, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let state = &mut *premises.state;
        for (premise, comparison) in Premise::all_of(state, given) {
            if premise.is_fact(state) {
                self.facts.push((given, comparison));
                self.is_changed = true;
            }
        }
        for side in state.literals(given).iter().flat_map(|literal| literal.sides()) {
            state.terms.for_each_subterm(side, &mut |part| self.note_arguments(part, given, state));
        }
        if state.work >= self.resume { self.catch_up(premises) } else { Ok(()) }
    }

    fn catch_up(&mut self, premises: &mut Premises<'_>) -> Result<(), Stop> {
        if std::mem::take(&mut self.is_changed) {
            let before = premises.state.work;
            self.solve(premises)?;
            self.resume = premises.state.work + 2 * (premises.state.work - before);
        }
        Ok(())
    }
}

impl GroundResolution {
    pub fn new(domains: &Domains) -> Self {
        Self {
            system: System::new(domains),
            facts: Vec::new(),
            arguments: BTreeMap::new(),
            is_changed: false,
            resume: 0,
        }
    }

    fn note_arguments(&mut self, term: Term, closure: ClosureId, state: &State) {
        let terms = &state.terms;
        let Some(symbol) = terms.symbol(term).filter(|_| is_uninterpreted(terms, term)) else { return };
        for (index, &argument) in terms.arguments(term).iter().enumerate() {
            if is_numeric(terms.sort(argument)) && terms.is_ground(argument) {
                let closures = self.arguments.entry(((symbol, index), argument)).or_default();
                self.is_changed |= closures.last().is_none_or(|&last| !state.is_alive(last));
                closures.push(closure);
            }
        }
    }

    fn solve(&mut self, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let state = &mut *premises.state;
        self.facts.retain(|fact| state.is_alive(fact.0));
        self.system.clear();
        self.facts.iter().zip(0..).for_each(|(fact, tag)| self.system.assert(&fact.1, tag, &mut state.calculator()));
        let arguments = self.live_arguments(state);
        arguments.iter().for_each(|argument| self.system.declare(&argument.2, &mut state.calculator()));
        if let Some(conflict) = self.system.conflict(&mut state.calculator())? {
            self.conclude(&conflict, &[], premises);
            // Under splitting the search goes on, and the facts that stay may have another conflict.
            self.is_changed = true;
            return Ok(());
        }
        let (mut equations, mut tried) = (Vec::new(), Set::default());
        while let Some([one, other]) = self.collision(&arguments, &mut tried, premises.state) {
            let (state, tag) = (&mut *premises.state, (self.facts.len() + equations.len()) as Tag);
            equations.push(Literal::equation(true, one.1, other.1));
            let apart = Comparison::new(&state.terms, one.2.clone().minus(other.2.clone()), Relation::Unequal);
            if let Some(conflict) = self.system.assert_if_possible(&apart, tag, &mut state.calculator())? {
                self.conclude(&conflict, &equations, premises);
            }
        }
        Ok(())
    }

    /// The arguments that living closures have, at the places where not all are numerals.
    fn live_arguments(&mut self, state: &mut State) -> Vec<Argument> {
        state.work += 4 * self.arguments.len() as u64;
        self.arguments.retain(|_, closures| {
            while closures.pop_if(|last| !state.is_alive(*last)).is_some() {}
            !closures.is_empty()
        });
        let open: Set<_> =
            self.arguments.keys().filter(|it| number(&state.terms, it.1).is_none()).map(|it| it.0).collect();
        let arguments = self.arguments.keys().filter(|it| open.contains(&it.0));
        arguments.map(|&(place, term)| (place, term, state.algebra.sum(&mut state.terms, term))).collect()
    }

    /// Two arguments at one place that have the same value, and have not been tried.
    fn collision<'a>(
        &self,
        arguments: &'a [Argument],
        tried: &mut Set<[Term; 2]>,
        state: &mut State,
    ) -> Option<[&'a Argument; 2]> {
        let mut first_with = Map::default();
        arguments.iter().find_map(|argument| {
            state.work += 20;
            let first = *first_with.entry((argument.0, self.system.value(&argument.2))).or_insert(argument);
            (first.1 != argument.1 && tried.insert([first.1, argument.1])).then_some([first, argument])
        })
    }

    /// The tags of `conflict` count first the facts, and then the denied `equations`.
    fn conclude(&self, conflict: &[Tag], equations: &[Literal], premises: &mut Premises<'_>) {
        let places = || conflict.iter().map(|&tag| tag as usize);
        places()
            .filter_map(|at| at.checked_sub(self.facts.len()))
            .for_each(|at| premises.conclusions.push(equations[at]));
        premises.conclusions.finish(RULE, Birth::Derived, places().filter_map(|at| Some(self.facts.get(at)?.0)));
    }
}

/// A ground term at a place, with its value.
type Argument = (Place, Term, Sum);
