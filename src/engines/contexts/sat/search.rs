//! The search for a model or a refutation.

use super::state::{ClauseId, NO_REASON, Refutation, SatSolver};
use super::{Atom, Lit};
use crate::engines::common::luby;
use crate::run::{Budget, Stop};

impl SatSolver {
    /// Refutes the assumptions, or finds a model of them, which stands until it is retracted or committed.
    ///
    /// Most searches are easy, so each starts lean: it skips some unit inferences, and decides on the first open clause.
    /// After a few conflicts it draws them all, and for some decisions after each conflict it compares many clauses.
    pub fn solve(&mut self, assumptions: &[Lit], budget: &Budget) -> Result<Option<Refutation>, Stop> {
        let (mut conflicts, mut restarts, mut careful) = (0, 0, 0);
        let (mut next_restart, mut next_matching) =
            (self.techniques.restart_conflicts, self.techniques.restart_conflicts);
        loop {
            budget.check()?;
            self.is_lean = conflicts < self.techniques.lean_conflicts;
            if let Some(step) = self.contradiction {
                return Ok(Some(Refutation { core: Box::default(), premise: Some(self.derivation.premise(step)) }));
            }
            let refutation = match (self.propagate(), self.levels.len()) {
                (Some(conflict), 0) => {
                    self.contradiction = Some(self.shorten(conflict));
                    None
                }
                (Some(conflict), 1) => Some(self.refute(conflict)),
                (Some(conflict), _) => {
                    self.counters.conflicts += 1;
                    conflicts += 1;
                    careful =
                        if conflicts < self.techniques.lean_conflicts { 0 } else { self.techniques.careful_decisions };
                    self.learn(conflict);
                    None
                }
                (None, 0) => self.assume(assumptions),
                (None, _) if conflicts >= next_restart => {
                    restarts += 1;
                    next_restart = conflicts + self.techniques.restart_conflicts * luby(restarts);
                    self.backtrack(0);
                    None
                }
                (None, 1) if self.techniques.pigeonholes && conflicts >= next_matching => {
                    next_matching = 4 * conflicts;
                    self.refute_by_matching(assumptions, conflicts, budget)?
                }
                (None, _) => {
                    let Some(decision) = self.pick(if careful > 0 { self.techniques.decision_window } else { 1 })
                    else {
                        return Ok(None);
                    };
                    careful = careful.saturating_sub(1);
                    self.counters.decisions += 1;
                    self.open_level();
                    self.assign(decision, NO_REASON);
                    None
                }
            };
            if refutation.is_some() {
                self.retract();
                return Ok(refutation);
            }
        }
    }

    fn assume(&mut self, assumptions: &[Lit]) -> Option<Refutation> {
        if self.learned > self.techniques.learnt_clauses + 100 * self.reductions {
            self.reduce();
        }
        self.open_level();
        for &assumption in assumptions {
            match self.value(assumption) {
                None => self.assign(assumption, NO_REASON),
                Some(true) => {}
                Some(false) => return Some(self.refute_assumption(assumption)),
            }
        }
        None
    }

    pub(super) fn is_satisfied(&self, clause: ClauseId) -> bool {
        self.literals(clause).iter().any(|&literal| self.value(literal) == Some(true))
    }

    /// The most active literal of the first open clauses.
    fn pick(&mut self, window: usize) -> Option<Lit> {
        while self.is_satisfied(*self.agenda.get(self.next_open)?) {
            self.next_open += 1;
        }
        let clauses = self.agenda[self.next_open..].iter().take(window);
        let literals = clauses.filter(|&&clause| !self.is_satisfied(clause)).flat_map(|&clause| self.literals(clause));
        let activity = |literal: Lit| self.activity[literal.atom().index()];
        let free = literals.copied().filter(|&literal| self.value(literal).is_none());
        free.reduce(|best, other| if activity(other) > activity(best) { other } else { best })
    }

    /// At level zero, forgets the worse half of the learned clauses.
    fn reduce(&mut self) {
        let is_dispensable = |&clause: &usize| self.clauses[clause].lbd > 2 && self.clauses[clause].length > 0;
        let mut learned: Vec<_> = (0..self.clauses.len()).filter(is_dispensable).collect();
        learned.sort_by_key(|&clause| (self.clauses[clause].lbd, std::cmp::Reverse(clause)));
        learned[learned.len() / 2..].iter().for_each(|&clause| self.clauses[clause].length = 0);
        for watches in &mut self.watches {
            watches.retain(|watch| self.clauses[watch.clause as usize].length > 0);
        }
        let mut end = 0;
        for clause in &mut self.clauses {
            self.pool.copy_within(clause.start as usize..(clause.start + clause.length) as usize, end as usize);
            (clause.start, end) = (end, end + clause.length);
        }
        self.pool.truncate(end as usize);
        (self.learned, self.reductions) = (0, self.reductions + 1);
    }

    /// The literals of the model that follow from the closures alone. The list only ever grows.
    pub fn units(&self) -> &[Lit] {
        &self.trail[..self.start_of(0)]
    }

    /// Those that follow from the assumptions.
    pub fn implied(&self) -> &[Lit] {
        &self.trail[self.start_of(0)..self.start_of(1)]
    }

    /// Those that rest on decisions. All other atoms have their defaults.
    pub fn chosen(&self) -> &[Lit] {
        &self.trail[self.start_of(1)..]
    }

    fn start_of(&self, index: usize) -> usize {
        self.levels.get(index).map_or(self.trail.len(), |level| level.trail)
    }

    pub fn retract(&mut self) {
        self.backtrack(0);
    }

    /// Makes the model the default, so that the next search only repairs it. Returns the atoms that changed.
    pub fn commit(&mut self) -> Vec<Atom> {
        let mut changed = Vec::new();
        for &literal in &self.trail[self.committed..] {
            if std::mem::replace(&mut self.defaults[literal.atom().index()], literal) != literal {
                self.supported[literal.atom().index()].clear();
                changed.push(literal.atom());
            }
        }
        for clause in std::mem::take(&mut self.agenda) {
            if let Some(&literal) = self.literals(clause).iter().find(|&&it| self.value(it) == Some(true)) {
                self.supported[literal.atom().index()].push(clause);
            }
        }
        self.retract();
        (self.committed, self.next_open) = (self.trail.len(), 0);
        changed
    }
}
