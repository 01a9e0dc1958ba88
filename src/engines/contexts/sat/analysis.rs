//! From a conflict to a resolvent.

use super::derivation::{Inference, Premise};
use super::state::{Assignment, ClauseId, NO_REASON, Refutation, SatSolver};
use super::{Atom, Lit};

impl SatSolver {
    fn assignment(&self, literal: Lit) -> Assignment {
        self.assignments[literal.atom().index()]
    }

    /// Notes that `clause` is resolved upon, together with the units that shorten it.
    fn cite(&self, clause: ClauseId, premises: &mut Vec<Premise>) {
        if self.derivation.is_kept() {
            let units = self.literals(clause).iter().map(|&it| self.assignment(it)).filter(|it| it.level == 0);
            let steps = units.map(|unit| unit.reason).chain([self.clauses[clause as usize].step]);
            premises.extend(steps.map(|step| self.derivation.premise(step)));
        }
    }

    /// Resolves `conflict` up to the first unique implication point, keeps the resolvent, and jumps back.
    pub(super) fn learn(&mut self, conflict: ClauseId) {
        let mut premises = Vec::new();
        let found = self.resolve_level(conflict, &mut premises);
        let mut resolvent = vec![found[0]];
        for &literal in &found[1..] {
            let reason = self.assignment(literal).reason;
            let is_covered = |it: &Lit| self.seen[it.atom().index()] || self.assignment(*it).level == 0;
            if reason != NO_REASON && self.literals(reason).iter().all(is_covered) {
                self.cite(reason, &mut premises);
            } else {
                resolvent.push(literal);
            }
        }
        found.iter().for_each(|literal| self.seen[literal.atom().index()] = false);
        self.bump /= f64::from(self.techniques.activity_decay) / 100.0;

        resolvent[1..].sort_by_key(|&literal| std::cmp::Reverse(self.assignment(literal).level));
        let level = |literal: &Lit| self.assignment(*literal).level;
        let lbd = resolvent.chunk_by(|one, other| level(one) == level(other)).count() as u32;
        self.backtrack(resolvent.get(1).map_or(0, level) as usize);
        let step = self.derivation.record(Inference::Hyperresolution, &resolvent, &premises);
        let reason = if resolvent.len() == 1 { step } else { self.attach(&resolvent, step, lbd) };
        self.learned += 1;
        self.assign(resolvent[0], reason);
    }

    /// The resolvent with one literal of the current level, which comes first. The others are left marked as seen.
    fn resolve_level(&mut self, conflict: ClauseId, premises: &mut Vec<Premise>) -> Vec<Lit> {
        let (level, mut position) = (self.levels.len() as u32, self.trail.len());
        let (mut clause, mut pivot, mut open) = (conflict, None, 0);
        let mut resolvent = vec![self.literals(conflict)[0]];
        loop {
            self.cite(clause, premises);
            for index in 0..self.literals(clause).len() {
                let literal = self.literals(clause)[index];
                let assigned_at = self.assignment(literal).level;
                if Some(literal) == pivot || assigned_at == 0 || self.seen[literal.atom().index()] {
                    continue;
                }
                self.seen[literal.atom().index()] = true;
                self.raise_activity(literal.atom());
                if assigned_at == level { open += 1 } else { resolvent.push(literal) }
            }
            position -= 1;
            while !self.seen[self.trail[position].atom().index()] {
                position -= 1;
            }
            let literal = self.trail[position];
            self.seen[literal.atom().index()] = false;
            open -= 1;
            if open == 0 {
                resolvent[0] = !literal;
                return resolvent;
            }
            (clause, pivot) = (self.assignment(literal).reason, Some(literal));
        }
    }

    fn raise_activity(&mut self, atom: Atom) {
        const LIMIT: f64 = 1e100;
        self.activity[atom.index()] += self.bump;
        if self.bump > LIMIT {
            self.activity.iter_mut().for_each(|activity| *activity /= LIMIT);
            self.bump /= LIMIT;
        }
    }

    /// Resolves a conflict of level one down to the assumptions.
    pub(super) fn refute(&mut self, conflict: ClauseId) -> Refutation {
        let (mut core, mut premises, mut visited) = (Vec::new(), Vec::new(), Vec::new());
        let mut open = vec![conflict];
        while let Some(clause) = open.pop() {
            self.cite(clause, &mut premises);
            for index in 0..self.literals(clause).len() {
                let literal = self.literals(clause)[index];
                let Assignment { level, reason } = self.assignment(literal);
                if level > 0 && !std::mem::replace(&mut self.seen[literal.atom().index()], true) {
                    visited.push(literal.atom());
                    if reason == NO_REASON { core.push(!literal) } else { open.push(reason) }
                }
            }
        }
        visited.iter().for_each(|atom| self.seen[atom.index()] = false);
        let denial: Vec<_> = core.iter().map(|&literal| !literal).collect();
        let step = self.derivation.record(Inference::Hyperresolution, &denial, &premises);
        Refutation { core: core.into(), premise: Some(self.derivation.premise(step)) }
    }

    /// The refutation of an assumption that a unit or another assumption denies.
    pub(super) fn refute_assumption(&self, assumption: Lit) -> Refutation {
        match self.assignment(assumption) {
            Assignment { level: 0, reason } => {
                Refutation { core: [assumption].into(), premise: Some(self.derivation.premise(reason)) }
            }
            _ => Refutation { core: [assumption, !assumption].into(), premise: None },
        }
    }

    /// For the atom of each [`SatSolver::implied`] literal, sets a bit for each assumption that it rests on, by
    /// position. The last bit stands for all further positions.
    pub fn trace_assumptions(&self, assumptions: &[Lit], masks: &mut Vec<u64>) {
        masks.resize(self.defaults.len(), 0);
        for (position, assumption) in assumptions.iter().enumerate() {
            masks[assumption.atom().index()] = 1 << position.min(63);
        }
        for &literal in self.implied() {
            let reason = self.assignment(literal).reason;
            if reason != NO_REASON {
                let causes = self.literals(reason).iter().filter(|&&it| it != literal && self.assignment(it).level > 0);
                masks[literal.atom().index()] = causes.fold(0, |mask, cause| mask | masks[cause.atom().index()]);
            }
        }
    }
}
