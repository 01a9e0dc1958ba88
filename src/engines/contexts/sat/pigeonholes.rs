//! Refutation by Hall's theorem, for the conflicts that take resolution exponentially many steps.
//!
//! A *pigeon* is a disjunction that still needs a true literal, and that shares none with another pigeon. A *hole* is a
//! set of literals of which unit resolution allows only one. In a model each pigeon has a hole to itself, so if no
//! matching gives it one, there is no model.

use std::cmp::Reverse;

use super::Lit;
use super::state::{NO_REASON, Refutation, SatSolver};
use crate::hash::Map;
use crate::run::{Budget, Stop};

/// The pigeons, with their literals numbered.
#[derive(Default)]
struct Pigeons {
    pigeons: Vec<Vec<usize>>,
    /// Each with its pigeon.
    literals: Vec<(Lit, usize)>,
    numbers: Map<Lit, usize>,
}

impl SatSolver {
    /// At level one, after a search has had so many `conflicts`.
    pub(super) fn refute_by_matching(
        &mut self,
        assumptions: &[Lit],
        conflicts: u64,
        budget: &Budget,
    ) -> Result<Option<Refutation>, Stop> {
        let problem =
            self.pigeons((self.techniques.probes_per_conflict * conflicts as usize).min(self.techniques.most_probes));
        let holes = holes(&self.exclusions(&problem, budget)?);
        let mut matching = Matching { pigeons: &problem.pigeons, holes: &holes, matched: vec![None; holes.len()] };
        if (0..problem.pigeons.len()).all(|pigeon| matching.augment(pigeon, &mut vec![false; holes.len()])) {
            return Ok(None);
        }
        self.counters.pigeonholes += 1;
        Ok(Some(Refutation { core: assumptions.into(), premise: Some(self.derivation.premise(0)) }))
    }

    /// The longest open clauses that have no literal in common, with at most `size` literals in all.
    fn pigeons(&self, size: usize) -> Pigeons {
        let open = self.agenda[self.next_open..].iter().filter(|&&clause| !self.is_satisfied(clause));
        let free = |&clause| self.literals(clause).iter().copied().filter(|&it| self.value(it).is_none()).collect();
        let mut clauses: Vec<Vec<Lit>> = open.map(free).collect();
        clauses.sort_by_key(|clause| Reverse(clause.len()));
        let mut problem = Pigeons::default();
        for clause in clauses {
            let (first, pigeon) = (problem.literals.len(), problem.pigeons.len());
            if first + clause.len() <= size && clause.iter().all(|literal| !problem.numbers.contains_key(literal)) {
                problem.pigeons.push((first..first + clause.len()).collect());
                problem.numbers.extend(clause.iter().copied().zip(first..));
                problem.literals.extend(clause.into_iter().map(|literal| (literal, pigeon)));
            }
        }
        problem
    }

    /// For each literal, those of other pigeons that it cannot hold with, sorted.
    fn exclusions(&mut self, problem: &Pigeons, budget: &Budget) -> Result<Vec<Vec<usize>>, Stop> {
        let mut exclusions = vec![Vec::new(); problem.literals.len()];
        for (number, &(literal, pigeon)) in problem.literals.iter().enumerate() {
            budget.check()?;
            self.open_level();
            self.assign(literal, NO_REASON);
            // What it has implied by the time of a conflict follows all the same.
            self.propagate();
            let denied = self.chosen().iter().filter_map(|&implied| problem.numbers.get(&!implied).copied());
            for other in denied.filter(|&other| problem.literals[other].1 != pigeon) {
                exclusions[number].push(other);
                exclusions[other].push(number);
            }
            self.backtrack(1);
        }
        for list in &mut exclusions {
            list.sort_unstable();
            list.dedup();
        }
        Ok(exclusions)
    }
}

/// The hole of each literal: a greedy partition into cliques, in which the literals with most exclusions choose first.
fn holes(exclusions: &[Vec<usize>]) -> Vec<usize> {
    let by_exclusions = |mut literals: Vec<usize>| {
        literals.sort_by_key(|&literal| Reverse(exclusions[literal].len()));
        literals
    };
    let mut holes = vec![None; exclusions.len()];
    for first in by_exclusions((0..exclusions.len()).collect()) {
        let mut clique: Vec<usize> = Vec::new();
        let candidates = if holes[first].is_none() { by_exclusions(exclusions[first].clone()) } else { continue };
        for literal in [first].into_iter().chain(candidates) {
            if holes[literal].is_none() && clique.iter().all(|member| exclusions[literal].binary_search(member).is_ok())
            {
                holes[literal] = Some(first);
                clique.push(literal);
            }
        }
    }
    holes.into_iter().flatten().collect()
}

struct Matching<'a> {
    pigeons: &'a [Vec<usize>],
    /// By literal.
    holes: &'a [usize],
    /// By hole.
    matched: Vec<Option<usize>>,
}

impl Matching<'_> {
    /// Finds `pigeon` a hole along an augmenting path.
    fn augment(&mut self, pigeon: usize, tried: &mut [bool]) -> bool {
        for hole in self.pigeons[pigeon].iter().map(|&literal| self.holes[literal]) {
            if !std::mem::replace(&mut tried[hole], true) && self.matched[hole].is_none_or(|it| self.augment(it, tried))
            {
                self.matched[hole] = Some(pigeon);
                return true;
            }
        }
        false
    }
}
