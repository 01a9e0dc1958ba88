//! Splitting driven by a SAT solver, after Voronkov's AVATAR.
//!
//! A closure `C1 | ... | Cn` whose parts share no variables becomes a propositional clause over names of the parts.
//! The search assumes enough components of a propositional model to satisfy every such clause, and each closure carries
//! the assumptions that it rests on. An empty closure rules out its assumptions, and the model changes.

mod components;
mod guesses;
mod policy;
mod renumbering;
mod suppositions;

use batsat::{Lit, Var};
pub(super) use guesses::guesses;
use policy::Policy;

use super::closures::{Assumption, Birth, ClosureId, Conclusions, Draft, Status, Store};
use super::sat::Sat;
use super::state::State;
use crate::hash::{Map, Set};
use crate::logic::{Literal, Unifier};
use crate::run::{Budget, Statistics, Stop};

pub(super) const RULE: &str = "splitting";

pub(super) struct Component {
    pub literals: Box<[Literal]>,
    /// A ground literal and its negation have the two signs of one variable.
    pub name: Lit,
    /// The closure that it was first split from. A guess or a supposition has none.
    origin: Option<ClosureId>,
    is_guess: bool,
    /// Its first place among the suppositions.
    supposed: Option<usize>,
    assumed: bool,
    /// Whether its closure has been handed to the search since it was last assumed.
    announced: bool,
    /// The closures that rest on it.
    dependents: Vec<ClosureId>,
    /// The closures that are redundant only while it is assumed.
    frozen: Vec<ClosureId>,
    /// The splits that it satisfies.
    satisfies: Vec<u32>,
    /// The splits that rest on it.
    enables: Vec<u32>,
}

/// While the assumptions of `closure` stand, one of the alternatives has to be assumed.
pub(super) struct Split {
    pub closure: ClosureId,
    pub alternatives: Box<[Assumption]>,
}

pub(super) struct Splitter {
    policy: Policy,
    sat: Sat,
    /// By variable. One that is newer than the last solution has no value until it is needed.
    model: Vec<Option<bool>>,
    /// By variable, the component whose name is its positive literal.
    owners: Vec<Assumption>,
    pub components: Vec<Component>,
    by_literals: Map<Box<[Literal]>, Assumption>,
    pub splits: Vec<Split>,
    /// The alternatives and the assumptions of each split. Its SAT clause would not do: `~A | ~B` calls for an
    /// assumption, and the empty closure under `A` and `B` does not.
    known: Set<[Box<[Assumption]>; 2]>,
    /// Splits that may be unsatisfied.
    pending: Vec<u32>,
    newly_assumed: Vec<Assumption>,
    /// Components that every model has to satisfy, until they are withdrawn.
    suppositions: Vec<Assumption>,
    /// All that are assumed, and some that were.
    standing: Vec<Assumption>,
    /// What the search has not yet been told.
    change: Change,
    solutions: u64,
    retractions: u64,
}

/// What a change of the model does to the search.
#[derive(Default)]
pub(super) struct Change {
    /// Closures whose assumptions no longer stand.
    pub retracted: Vec<ClosureId>,
    /// Closures that may have stopped being redundant.
    pub thawed: Vec<ClosureId>,
}

impl Splitter {
    /// `policy` is a value of the setting `splitting`.
    pub fn new(policy: &str, budget: &Budget) -> Self {
        Self {
            policy: Policy::named(policy),
            sat: Sat::new(budget),
            model: Vec::new(),
            owners: Vec::new(),
            components: Vec::new(),
            by_literals: Map::default(),
            splits: Vec::new(),
            known: Set::default(),
            pending: Vec::new(),
            newly_assumed: Vec::new(),
            suppositions: Vec::new(),
            standing: Vec::new(),
            change: Change::default(),
            solutions: 0,
            retractions: 0,
        }
    }

    /// Whether the SAT solver has taken `closure` over.
    pub fn split(&mut self, closure: ClosureId, state: &mut State, unifier: &mut Unifier) -> bool {
        let literals = state.store.literals(closure);
        let parts = match literals {
            [] => Vec::new(),
            _ if !self.policy.splits(&state.terms, literals) => return false,
            _ => match components::components(&mut state.terms, unifier, literals) {
                Some(parts) => parts,
                None => return false,
            },
        };
        state.work += 40 * parts.len() as u64;
        let mut alternatives = Vec::new();
        for part in parts {
            let is_ground = part[0].is_ground(&state.terms);
            alternatives.push(self.component(part.into(), is_ground, Some(closure), false));
        }
        let split = Split { closure, alternatives: alternatives.into() };
        let mut sorted = split.alternatives.clone();
        sorted.sort_unstable();
        if self.known.insert([sorted, state.store.assumptions(closure).into()]) {
            let clause: Vec<_> = self.clause(&split, &state.store).collect();
            let index = self.splits.len() as u32;
            self.sat.add(clause);
            split.alternatives.iter().for_each(|&it| self.components[it as usize].satisfies.push(index));
            state.store.assumptions(closure).iter().for_each(|&it| self.components[it as usize].enables.push(index));
            self.splits.push(split);
            self.pending.push(index);
        }
        true
    }

    /// Assumes a literal that does not follow, until it has a part in a contradiction. No split has it as an
    /// alternative, so no refutation rests on it.
    pub fn guess(&mut self, literal: Literal) {
        let component = self.component([literal].into(), false, None, true);
        self.assume(component);
    }

    pub fn clause(&self, split: &Split, store: &Store) -> impl Iterator<Item = Lit> {
        let name = |&component: &Assumption| self.components[component as usize].name;
        split.alternatives.iter().map(name).chain(store.assumptions(split.closure).iter().map(move |it| !name(it)))
    }

    fn component(
        &mut self,
        literals: Box<[Literal]>,
        is_ground: bool,
        origin: Option<ClosureId>,
        is_guess: bool,
    ) -> Assumption {
        if let Some(&known) = self.by_literals.get(&literals) {
            return known;
        }
        let complement = self.by_literals.get(&[!literals[0]][..]).filter(|_| is_ground);
        let name = complement.map(|&it| !self.components[it as usize].name).unwrap_or_else(|| {
            self.model.push(None);
            self.owners.push(self.components.len() as Assumption);
            self.sat.variable(is_guess.then_some(true))
        });
        if !is_guess {
            self.by_literals.insert(literals.clone(), self.components.len() as Assumption);
        }
        self.components.push(Component {
            literals,
            name,
            origin,
            is_guess,
            supposed: None,
            assumed: false,
            announced: false,
            dependents: Vec::new(),
            frozen: Vec::new(),
            satisfies: Vec::new(),
            enables: Vec::new(),
        });
        self.components.len() as Assumption - 1
    }

    /// Notes a closure that has to go when one of its assumptions does.
    pub fn watch(&mut self, closure: ClosureId, store: &Store) {
        store.assumptions(closure).iter().for_each(|&it| self.components[it as usize].dependents.push(closure));
    }

    /// Whether `reasons` rest on assumptions that `closure` lacks. If so, it is thawed when one of those goes.
    pub fn freeze(&mut self, closure: ClosureId, reasons: &[ClosureId], store: &Store) -> bool {
        let (own, mut conditional) = (store.assumptions(closure), false);
        for &assumption in reasons.iter().flat_map(|&reason| store.assumptions(reason)) {
            if own.binary_search(&assumption).is_err() {
                self.components[assumption as usize].frozen.push(closure);
                conditional = true;
            }
        }
        conditional
    }

    /// Assumes components until every split is satisfied, and adds their closures to `conclusions`.
    ///
    /// `None` if the splits have no model, which refutes the problem.
    pub fn update(&mut self, state: &mut State, conclusions: &mut Conclusions) -> Result<Option<Change>, Stop> {
        while let Some(index) = self.pending.pop() {
            let Split { closure, alternatives } = &self.splits[index as usize];
            let is_assumed = |&it: &Assumption| self.components[it as usize].assumed;
            if alternatives.iter().any(is_assumed) || !state.store.assumptions(*closure).iter().all(is_assumed) {
                continue;
            }
            let with_value = |value| alternatives.iter().copied().find(|&it| self.value(it) == value);
            if let Some(choice) = with_value(Some(true)).or_else(|| with_value(None)) {
                self.assume(choice);
                continue;
            }
            self.pending.push(index);
            if !self.solve(state)? {
                return Ok(None);
            }
        }
        for index in self.newly_assumed.drain(..) {
            let component = &mut self.components[index as usize];
            if component.assumed && !std::mem::replace(&mut component.announced, true) {
                let (literals, parents) = (&component.literals, component.origin.as_slice());
                conclusions.add(Draft { rule: RULE, birth: Birth::Component(index), literals, parents });
            }
        }
        let mut change = std::mem::take(&mut self.change);
        change.thawed.retain(|&closure| state.store[closure].status == Status::Frozen);
        Ok(Some(change))
    }

    fn value(&self, component: Assumption) -> Option<bool> {
        let name = self.components[component as usize].name;
        self.model[name.var().idx() as usize].map(|value| value == name.sign())
    }

    fn assume(&mut self, index: Assumption) {
        let component = &mut self.components[index as usize];
        component.assumed = true;
        self.model[component.name.var().idx() as usize] = Some(component.name.sign());
        self.pending.extend_from_slice(&component.enables);
        self.newly_assumed.push(index);
        self.standing.push(index);
    }

    fn retract(&mut self, index: Assumption) {
        let component = &mut self.components[index as usize];
        (component.assumed, component.announced) = (false, false);
        self.change.retracted.append(&mut component.dependents);
        self.change.thawed.append(&mut component.frozen);
        self.pending.extend_from_slice(&component.satisfies);
    }

    /// Finds a new model, and retracts the assumptions that are false in it.
    fn solve(&mut self, state: &mut State) -> Result<bool, Stop> {
        let before = self.sat.work();
        let suppositions: Vec<_> = self.suppositions.iter().map(|&it| self.components[it as usize].name).collect();
        let satisfiable = self.sat.solve(&suppositions)?;
        state.work += 8 * (self.sat.work() - before) + self.components.len() as u64;
        self.solutions += 1;
        if !satisfiable {
            return Ok(false);
        }
        for (variable, value) in (0..).zip(&mut self.model) {
            *value = Some(self.sat.holds(Lit::new(Var::unsafe_from_idx(variable), true)));
        }
        let mut standing = std::mem::take(&mut self.standing);
        standing.retain(|&index| {
            let Component { assumed, is_guess, name, .. } = self.components[index as usize];
            let fails = assumed && self.value(index) == Some(false);
            if fails {
                self.retract(index);
                self.retractions += 1;
            }
            if fails && is_guess {
                self.sat.add([!name]);
            }
            assumed && !fails
        });
        self.standing = standing;
        Ok(true)
    }

    /// The literals of the component that `variable` stands for.
    pub fn named_by(&self, variable: Var) -> &[Literal] {
        &self.components[self.owners[variable.idx() as usize] as usize].literals
    }

    pub fn report(&self, statistics: &mut Statistics) {
        statistics.count("splitting.components", self.components.len() as u64);
        statistics.count("splitting.clauses", self.splits.len() as u64);
        statistics.count("splitting.models", self.solutions);
        statistics.count("splitting.retractions", self.retractions);
    }
}
