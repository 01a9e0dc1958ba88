//! Integer solutions.
//!
//! Branch and bound is quick on most problems, but may run for ever on an unbounded one. The Omega test always ends,
//! but may take long. They take turns with doubling effort, on just the columns connected to a fractional one.

use super::number::{Delta, Number};
use super::omega::{Constraint, Failure, Omega, Sign};
use super::simplex::{Reason, Side, Simplex};
use super::tableau::Column;
use crate::hash::Set;
use crate::run::{Budget, Stop};

const DEEPEST_BRANCH: u32 = 500;
/// How many constraints the Omega test may handle for each node that branch and bound may visit.
const CONSTRAINTS_PER_NODE: usize = 32;

impl Simplex {
    /// Moves to a solution, or returns the reasons of bounds that have none.
    pub fn check(&mut self, budget: &Budget) -> Result<Option<Vec<Reason>>, Stop> {
        if let Some(conflict) = self.relaxed(budget)? {
            return Ok(Some(conflict));
        }
        while let Some(&column) = self.fractional.last() {
            if self.value(column).is_integer() {
                self.fractional.pop();
            } else if let Some(conflict) = self.round(&self.component(column), budget)? {
                return Ok(Some(conflict));
            }
        }
        Ok(None)
    }

    /// The variables and slacks that constraints connect to a variable.
    fn component(&self, start: Column) -> Vec<Column> {
        let (mut found, mut seen, mut next) = (vec![start], Set::from_iter([start]), 0);
        while let Some(info) = found.get(next).map(|&column| &self.columns[column]) {
            let variables = info.form.iter().flat_map(|form| form.iter().map(|term| term.0));
            found.extend(variables.chain(info.slacks.iter().map(|&slack| slack as usize)).filter(|&c| seen.insert(c)));
            next += 1;
        }
        found.sort_unstable();
        found
    }

    fn round(&mut self, component: &[Column], budget: &Budget) -> Result<Option<Vec<Reason>>, Stop> {
        let mut effort = 8 + component.len();
        loop {
            let result = match self.branch(component, 0, &mut effort.clone(), budget) {
                Err(Failure::Exhausted) => self.eliminate(component, CONSTRAINTS_PER_NODE * effort, budget),
                settled => settled,
            };
            match result {
                Ok(()) => return Ok(None),
                Err(Failure::Conflict(reasons)) => return Ok(Some(reasons)),
                Err(Failure::Stopped(stop)) => return Err(stop),
                Err(Failure::Exhausted) => effort *= 2,
            }
        }
    }

    fn branch(&mut self, component: &[Column], depth: u32, nodes: &mut usize, budget: &Budget) -> Result<(), Failure> {
        budget.check()?;
        if let Some(conflict) = self.relaxed(budget)? {
            return Err(Failure::Conflict(conflict));
        }
        // Starting at another column on each level keeps one unbounded direction from starving the others.
        let (front, back) = component.split_at(depth as usize % component.len());
        let is_open = |&&column: &&Column| self.columns[column].integer && !self.value(column).is_integer();
        let Some(&column) = back.iter().chain(front).find(is_open) else { return Ok(()) };
        *nodes = nodes.checked_sub(1).filter(|_| depth < DEEPEST_BRANCH).ok_or(Failure::Exhausted)?;
        let (value, assumption) = (self.value(column).clone(), Reason::MAX - depth);
        let toward_zero = if value < Delta::ZERO { Side::BOTH } else { [Side::Upper, Side::Lower] };
        let mut reasons = Vec::new();
        for side in toward_zero {
            let mark = self.mark();
            self.bound(column, side, value.clone(), assumption);
            let result = self.branch(component, depth + 1, nodes, budget);
            self.undo(mark);
            match result {
                Err(Failure::Conflict(conflict)) if conflict.contains(&assumption) => reasons.extend(conflict),
                settled => return settled,
            }
        }
        reasons.retain(|&reason| reason != assumption);
        reasons.sort_unstable();
        reasons.dedup();
        Err(Failure::Conflict(reasons))
    }

    /// Solves the component by the Omega test, and adopts its solution.
    pub(super) fn eliminate(&mut self, component: &[Column], effort: usize, budget: &Budget) -> Result<(), Failure> {
        let bounds = component.iter().flat_map(|&column| Side::BOTH.map(|side| self.constraint(column, side)));
        let is_integer = |column: Column| self.columns[column].integer;
        let mut solution = Omega { is_integer: &is_integer, effort, budget }.solve(bounds.flatten().collect())?;
        // A slack comes after the variables of its form.
        for &column in component {
            let value = match &self.columns[column].form {
                Some(form) => self.tableau.evaluate(form),
                None => solution.remove(&column).unwrap_or(Number::ZERO).into(),
            };
            self.assign(column, value);
        }
        Ok(())
    }

    fn constraint(&self, column: Column, side: Side) -> Option<Constraint> {
        let bound = self.tightest(column, side)?;
        let sum = self.columns[column].form.as_ref().map_or_else(|| vec![(column, Number::ONE)], |form| form.to_vec());
        let kind = if bound.value.infinitesimal.is_zero() { Sign::NotNegative } else { Sign::Positive };
        let lower = Constraint { sum, constant: -&bound.value.real, kind, reasons: vec![bound.reason] };
        Some(if side == Side::Lower { lower } else { lower.divided(&Number::Small(-1)) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::concrete::Relation;
    use crate::concrete::linear::primitive_scale;

    /// Three variables between -4 and 4, the first of them perhaps rational, under random constraints.
    fn random_problem(seed: u64) -> Simplex {
        let (mut rng, mut simplex) = (fastrand::Rng::with_seed(seed), Simplex::default());
        for name in 0..3 {
            let form = [(simplex.variable(name, name > 0 || rng.bool()), Number::ONE)];
            simplex.assert(&form, Relation::AtLeast, &Number::Small(-4), 0);
            simplex.assert(&form, Relation::AtMost, &Number::Small(4), 0);
        }
        for reason in 1..4 {
            let form = [(0, rng.i64(1..9)), (1, rng.i64(1..9) - 9), (2, rng.choice([-7, -2, 3, 5]).unwrap())];
            let form = form.map(|(column, factor)| (column, Number::Small(factor)));
            let (scale, least) = (primitive_scale(form.iter().map(|term| &term.1)), rng.i64(-9..9));
            let form = form.map(|(column, factor)| (column, &factor / &scale));
            simplex.assert(
                &form,
                rng.choice([Relation::AtLeast, Relation::Greater]).unwrap(),
                &Number::Small(least),
                reason,
            );
            simplex.assert(&form, Relation::AtMost, &Number::Small(least + rng.i64(0..14)), reason);
        }
        simplex
    }

    #[test]
    fn the_omega_test_agrees_with_branch_and_bound() {
        let (budget, mut solved) = (Budget::unlimited(), 0);
        for seed in 0..300 {
            let (mut eliminating, mut branching) = (random_problem(seed), random_problem(seed));
            let component = eliminating.component(0);
            let solvable = eliminating.eliminate(&component, usize::MAX, &budget).is_ok();
            assert_eq!(solvable, branching.branch(&component, 0, &mut { usize::MAX }, &budget).is_ok(), "seed {seed}");
            for &column in component.iter().filter(|_| solvable) {
                let (value, bound) =
                    (eliminating.value(column), |side| &eliminating.tightest(column, side).unwrap().value);
                assert!(bound(Side::Lower) <= value && value <= bound(Side::Upper), "seed {seed}");
                assert!(value.is_integer() || !eliminating.columns[column].integer, "seed {seed}");
            }
            solved += usize::from(solvable);
        }
        assert!((50..250).contains(&solved), "{solved} of 300 have a solution");
    }
}
