//! Unit resolution, with two watched literals for each closure.

use super::state::{Clause, ClauseId, SatSolver, Watch};
use super::{Atom, Lit};

impl SatSolver {
    /// Returns a clause that has become false, if there is one.
    pub(super) fn propagate(&mut self) -> Option<ClauseId> {
        while let Some(&literal) = self.trail.get(self.propagated) {
            self.propagated += 1;
            self.counters.propagations += 1;
            if let Some(conflict) = self.visit_watches(!literal) {
                return Some(conflict);
            }
            if !self.is_default(literal) && !self.supported[literal.atom().index()].is_empty() {
                self.move_supports(literal.atom());
            }
        }
        None
    }

    #[inline]
    fn imply(&mut self, literal: Lit, clause: ClauseId) {
        let reason = if self.levels.is_empty() { self.shorten(clause) } else { clause };
        self.assign(literal, reason);
    }

    fn visit_watches(&mut self, falsified: Lit) -> Option<ClauseId> {
        let skips_defaults = self.is_lean && !self.levels.is_empty() && self.is_default(!falsified);
        let mut watches = std::mem::take(&mut self.watches[falsified.index()]);
        let (mut next, mut conflict) = (0, None);
        while let Some(&Watch { clause, mut blocker, is_binary }) = watches.get(next) {
            if self.value(blocker) != Some(true) && !is_binary {
                let Some(other) = self.rewatch(clause, falsified) else {
                    watches.swap_remove(next);
                    continue;
                };
                (blocker, watches[next].blocker) = (other, other);
            }
            next += 1;
            match self.value(blocker) {
                Some(true) => {}
                Some(false) => {
                    conflict = Some(clause);
                    break;
                }
                None if is_binary && skips_defaults && self.is_default(blocker) => {}
                None => self.imply(blocker, clause),
            }
        }
        self.watches[falsified.index()] = watches;
        conflict
    }

    /// Watches another literal in place of `falsified`, or else returns the other literal that is watched.
    #[inline]
    fn rewatch(&mut self, clause: ClauseId, falsified: Lit) -> Option<Lit> {
        let Clause { start, length, .. } = self.clauses[clause as usize];
        let literals = &mut self.pool[start as usize..][..length as usize];
        if literals[0] == falsified {
            literals.swap(0, 1);
        }
        let blocker = literals[0];
        if self.values[blocker.index()] == Some(true) {
            return Some(blocker);
        }
        let Some(offset) = literals[2..].iter().position(|it| self.values[it.index()] != Some(false)) else {
            return Some(blocker);
        };
        literals.swap(1, offset + 2);
        self.watches[literals[1].index()].push(Watch { clause, blocker, is_binary: false });
        None
    }

    /// A clause with no other support stays listed here, since the default comes back when its agenda entry goes.
    fn move_supports(&mut self, atom: Atom) {
        let mut clauses = std::mem::take(&mut self.supported[atom.index()]);
        clauses.retain(|&clause| match self.support(clause) {
            Some(other) => {
                self.supported[other.index()].push(clause);
                false
            }
            None => {
                self.agenda.push(clause);
                true
            }
        });
        self.supported[atom.index()] = clauses;
    }
}
