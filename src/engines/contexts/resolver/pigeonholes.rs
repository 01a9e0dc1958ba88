//! Refutation by Hall's theorem, for the conflicts that take resolution exponentially many steps.
//!
//! A *pigeon* is a disjunction that still needs a true literal, and that shares none with another pigeon. A *hole* is a
//! set of literals of which unit resolution allows only one. In a model each pigeon has a hole to itself, so if no
//! matching gives it one, there is no model.

use std::cmp::Reverse;

use super::literal::Lit;
use super::state::{NO_REASON, Refutation, Resolver};
use crate::hash::Map;
use crate::run::{Budget, Stop};

/// An attempt probes at most this many literals for each conflict that the search has had, and never more than the
/// second number.
const PROBES_PER_CONFLICT: usize = 10;
const MOST_PROBES: usize = 4096;

/// The pigeons, with their literals numbered.
#[derive(Default)]
struct Flock {
    pigeons: Vec<Vec<usize>>,
    /// Each with its pigeon.
    literals: Vec<(Lit, usize)>,
    numbers: Map<Lit, usize>,
}

impl Resolver {
    /// At level one, after a search has had so many `conflicts`.
    pub(super) fn refute_by_matching(
        &mut self,
        assumptions: &[Lit],
        conflicts: u64,
        budget: &Budget,
    ) -> Result<Option<Refutation>, Stop> {
        let flock = self.flock((PROBES_PER_CONFLICT * conflicts as usize).min(MOST_PROBES));
        let holes = holes(&self.rivals(&flock, budget)?);
        let mut matching = Matching { pigeons: &flock.pigeons, holes: &holes, tenants: vec![None; holes.len()] };
        if (0..flock.pigeons.len()).all(|pigeon| matching.house(pigeon, &mut vec![false; holes.len()])) {
            return Ok(None);
        }
        self.counters.pigeonholes += 1;
        Ok(Some(Refutation { core: assumptions.into(), premise: Some(self.derivation.premise(0)) }))
    }

    /// The longest open clauses that have no literal in common, with at most `size` literals in all.
    fn flock(&self, size: usize) -> Flock {
        let open = self.agenda[self.next_open..].iter().filter(|&&clause| !self.is_satisfied(clause));
        let free = |&clause| self.literals(clause).iter().copied().filter(|&it| self.value(it).is_none()).collect();
        let mut clauses: Vec<Vec<Lit>> = open.map(free).collect();
        clauses.sort_by_key(|clause| Reverse(clause.len()));
        let mut flock = Flock::default();
        for clause in clauses {
            let (first, pigeon) = (flock.literals.len(), flock.pigeons.len());
            if first + clause.len() <= size && clause.iter().all(|literal| !flock.numbers.contains_key(literal)) {
                flock.pigeons.push((first..first + clause.len()).collect());
                flock.numbers.extend(clause.iter().copied().zip(first..));
                flock.literals.extend(clause.into_iter().map(|literal| (literal, pigeon)));
            }
        }
        flock
    }

    /// For each literal, those of other pigeons that it cannot hold with, sorted.
    fn rivals(&mut self, flock: &Flock, budget: &Budget) -> Result<Vec<Vec<usize>>, Stop> {
        let mut rivals = vec![Vec::new(); flock.literals.len()];
        for (number, &(literal, pigeon)) in flock.literals.iter().enumerate() {
            budget.check()?;
            self.open_level();
            self.assign(literal, NO_REASON);
            // What it has implied by the time of a conflict follows all the same.
            self.propagate();
            let denied = self.chosen().iter().filter_map(|&implied| flock.numbers.get(&!implied).copied());
            for other in denied.filter(|&other| flock.literals[other].1 != pigeon) {
                rivals[number].push(other);
                rivals[other].push(number);
            }
            self.backtrack(1);
        }
        for list in &mut rivals {
            list.sort_unstable();
            list.dedup();
        }
        Ok(rivals)
    }
}

/// The hole of each literal: a greedy partition into cliques, in which the literals with most rivals choose first.
fn holes(rivals: &[Vec<usize>]) -> Vec<usize> {
    let by_rivals = |mut literals: Vec<usize>| {
        literals.sort_by_key(|&literal| Reverse(rivals[literal].len()));
        literals
    };
    let mut holes = vec![None; rivals.len()];
    for first in by_rivals((0..rivals.len()).collect()) {
        let mut clique: Vec<usize> = Vec::new();
        let candidates = if holes[first].is_none() { by_rivals(rivals[first].clone()) } else { continue };
        for literal in [first].into_iter().chain(candidates) {
            if holes[literal].is_none() && clique.iter().all(|member| rivals[literal].binary_search(member).is_ok()) {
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
    tenants: Vec<Option<usize>>,
}

impl Matching<'_> {
    /// Finds `pigeon` a hole along an augmenting path.
    fn house(&mut self, pigeon: usize, tried: &mut [bool]) -> bool {
        for hole in self.pigeons[pigeon].iter().map(|&literal| self.holes[literal]) {
            if !std::mem::replace(&mut tried[hole], true) && self.tenants[hole].is_none_or(|it| self.house(it, tried)) {
                self.tenants[hole] = Some(pigeon);
                return true;
            }
        }
        false
    }
}
