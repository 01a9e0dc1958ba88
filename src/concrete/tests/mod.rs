//! The solver against brute force. Solutions are always checked by evaluation.

mod arithmetic;
mod datatypes;
mod strings;

use fastrand::Rng;
use quickcheck::{Gen, QuickCheck};

use super::{Argument, Domains, Outcome, Predicate, Solver, Sort, Tag, Value, Variable};
use crate::run::Budget;

/// Runs a property, which panics to fail, on random choices that are the same in each run.
fn for_seeds(cases: u64, property: fn(u64)) {
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 1)).tests(cases).max_tests(cases).quickcheck(property);
}

/// A solver beside the list of what it was told. Each predicate is on all variables; its tag is its place.
struct Session {
    domains: Domains,
    solver: Solver,
    sorts: Vec<Sort>,
    variables: Vec<Variable>,
    asserted: Vec<Predicate>,
}

impl Session {
    fn new(sorts: &[Sort]) -> Self {
        Self::within(Domains::default(), sorts)
    }

    fn within(domains: Domains, sorts: &[Sort]) -> Self {
        let mut solver = Solver::new(&domains);
        let variables = sorts.iter().map(|sort| solver.variable(sort)).collect();
        Self { domains, solver, sorts: sorts.to_vec(), variables, asserted: Vec::new() }
    }

    fn arguments(&self) -> Vec<Argument<'static>> {
        self.variables.iter().copied().map(Argument::Variable).collect()
    }

    fn assert(&mut self, predicate: Predicate) {
        self.solver.push();
        self.solver.assert(&predicate, true, &self.arguments(), self.asserted.len() as Tag);
        self.asserted.push(predicate);
    }

    fn keep(&mut self, assertions: usize) {
        self.solver.pop_to(assertions);
        self.asserted.truncate(assertions);
    }

    fn solution(&self) -> Vec<Value> {
        let values: Vec<Value> = self.variables.iter().map(|&variable| self.solver.value(variable)).collect();
        assert!(self.sorts.iter().zip(&values).all(|(sort, value)| sort.contains(value)), "{values:?}");
        let broken = self.asserted.iter().find(|predicate| !self.domains.holds(predicate, &Vec::from_iter(&values)));
        assert_eq!(broken, None, "of {values:?}");
        values
    }

    /// The conflict, if there is one.
    fn check(&mut self) -> Option<Vec<Tag>> {
        match self.solver.check(&Budget::unlimited()).unwrap() {
            Outcome::Satisfiable => {
                self.solution();
                None
            }
            Outcome::Conflict(tags) => Some(tags),
            Outcome::Unknown(reason) => panic!("{reason}"),
        }
    }

    /// Whether some values from the universe meet the assertions with these tags.
    fn is_solvable_in(&self, universe: &[Value], tags: &[Tag]) -> bool {
        let (size, count) = (universe.len(), self.sorts.len() as u32);
        (0..size.pow(count)).any(|code| {
            let values: Vec<&Value> = (0..count).map(|place| &universe[code / size.pow(place) % size]).collect();
            self.sorts.iter().zip(&values).all(|(sort, value)| sort.contains(value))
                && tags.iter().all(|&tag| self.domains.holds(&self.asserted[tag as usize], &values))
        })
    }

    /// Asserts, checks and backtracks at random. No conflict may have a solution in the universe.
    fn wander(&mut self, rng: &mut Rng, universe: &[Value], atom: &dyn Fn(&mut Rng) -> Predicate) {
        let (floor, budget) = (self.asserted.len(), Budget::unlimited());
        for _ in 0..12 {
            self.assert(combination(rng, 2, atom));
            if rng.u8(..4) == 0 {
                continue;
            }
            if let Some(conflict) = self.check() {
                let minimal = self.solver.minimize(&conflict, &budget).unwrap();
                assert!(minimal.iter().all(|tag| conflict.contains(tag)));
                assert!(!self.is_solvable_in(universe, &minimal), "{minimal:?} of {:?}", self.asserted);
                self.assert_needs_each(&minimal);
                self.keep(rng.usize(floor..self.asserted.len()));
            }
        }
    }

    fn assert_needs_each(&self, conflict: &[Tag]) {
        for left_out in conflict {
            let mut rest = Self::within(self.domains.clone(), &self.sorts);
            conflict
                .iter()
                .filter(|&tag| tag != left_out)
                .for_each(|&tag| rest.assert(self.asserted[tag as usize].clone()));
            assert_eq!(rest.check(), None);
        }
    }
}

fn combination(rng: &mut Rng, depth: u32, atom: &dyn Fn(&mut Rng) -> Predicate) -> Predicate {
    match rng.u8(..if depth == 0 { 5 } else { 8 }) {
        0..=2 => atom(rng),
        3 | 4 => atom(rng).negated(),
        5 => Predicate::And(vec![combination(rng, depth - 1, atom), combination(rng, depth - 1, atom)]).negated(),
        6 => Predicate::And(vec![combination(rng, depth - 1, atom), combination(rng, depth - 1, atom)]),
        _ => Predicate::Or(vec![combination(rng, depth - 1, atom), combination(rng, depth - 1, atom)]),
    }
}

/// Whether `count` different values of the sort pass the test.
fn has_values(sort: &Sort, test: &Predicate, count: usize) -> bool {
    let mut session = Session::new(&vec![sort.clone(); count]);
    let arguments = session.arguments();
    arguments.iter().for_each(|&argument| session.solver.assert(test, true, &[argument], 0));
    session.solver.assert_distinct(&arguments, 0);
    let satisfiable = session.check().is_none();
    if satisfiable {
        let values: std::collections::BTreeSet<Value> = session.solution().into_iter().collect();
        assert!(values.len() == count && values.iter().all(|value| session.domains.holds(test, &[value])));
    }
    satisfiable
}

#[track_caller]
fn assert_size(sort: &Sort, test: &Predicate, size: usize) {
    assert!(has_values(sort, test, size), "too few values");
    assert!(!has_values(sort, test, size + 1), "too many values");
}
