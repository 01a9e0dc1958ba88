//! From a clash to a nogood, by resolution up to the first unique implication point.

use std::collections::BinaryHeap;

use super::assignment::{Reason, Trail};
use crate::engines::tableau::atom::Lit;

/// True literals that cannot all hold, latest first. Only the first is of its level.
#[derive(Debug)]
pub(in crate::engines::tableau) struct Nogood {
    pub lits: Vec<Lit>,
    /// The literals that were resolved away.
    pub resolved: Vec<Lit>,
}

impl Trail {
    /// `None` if the last clash rests on no decision. Resolution goes on past a literal that `is_fleeting`.
    ///
    /// A few literals that hold without any decision stay in the nogood: with them it is true of any element, and so may
    /// become a lemma. More than `settled_literals` of them give way to [`Lit::GIVEN`].
    pub fn analyse(&mut self, settled_literals: usize, is_fleeting: impl Fn(&Self, Lit) -> bool) -> Option<Nogood> {
        let (mut open, mut resolved) = (BinaryHeap::new(), Vec::new());
        let mut premises = std::mem::take(&mut self.clash);
        let point = loop {
            for lit in premises.drain(..).filter(|&lit| lit != Lit::TRUE) {
                let record = &mut self.now.records[lit.atom().index()];
                if !std::mem::replace(&mut record.seen, true) {
                    open.push((record.position, lit));
                }
            }
            let Some(&(_, latest)) = open.peek().filter(|&&(position, _)| position as usize >= self.len_at(0)) else {
                break None;
            };
            open.pop();
            let level_start = self.len_at(self.level_of(latest) - 1);
            let is_alone = open.peek().is_none_or(|&(position, _)| (position as usize) < level_start);
            if is_alone
                && (self.now.records[latest.atom().index()].reason == Reason::Decision || !is_fleeting(self, latest))
            {
                break Some(latest);
            }
            self.for_premises(latest, |premise| premises.push(premise));
            resolved.push(latest);
        };
        let rest = open.into_sorted_vec();
        let needed = rest.iter().rev().map(|&(_, lit)| lit).filter(|&lit| !self.is_redundant(lit, 0));
        let mut lits: Vec<Lit> = point.into_iter().chain(needed).collect();
        for lit in rest.iter().map(|&(_, lit)| lit).chain(point).chain(resolved.iter().copied()) {
            self.now.records[lit.atom().index()].seen = false;
        }
        let unsettled =
            lits.partition_point(|&lit| self.now.records[lit.atom().index()].position as usize >= self.len_at(0));
        if lits.len() - unsettled > settled_literals {
            lits.truncate(unsettled);
            lits.push(Lit::GIVEN);
        }
        point.map(|_| Nogood { lits, resolved })
    }

    fn for_premises(&self, lit: Lit, mut visit: impl FnMut(Lit)) {
        match self.now.records[lit.atom().index()].reason {
            Reason::Decision => {}
            Reason::Two(one, other) => [one, other].into_iter().for_each(visit),
            Reason::Many(start, end) => self.premises[start as usize..end as usize].iter().copied().for_each(visit),
            Reason::Clause(id) => {
                self.clauses.get(id).iter().filter(|&&other| other != lit).for_each(|&other| visit(!other))
            }
        }
    }

    /// Whether other literals of the nogood imply `lit` within a few steps.
    fn is_redundant(&self, lit: Lit, depth: u32) -> bool {
        let mut implied = depth < 3 && self.now.records[lit.atom().index()].reason != Reason::Decision;
        if implied {
            self.for_premises(lit, |premise| {
                let is_there = premise == Lit::TRUE || self.now.records[premise.atom().index()].seen;
                implied = implied && (is_there || self.is_redundant(premise, depth + 1));
            });
        }
        implied
    }

    /// Keeps the nogood as a clause, and negates its first literal, which backtracking has just freed.
    pub fn learn(&mut self, nogood: &Nogood) {
        let mut clause: Vec<Lit> = nogood.lits.iter().map(|&lit| !lit).collect();
        let mut levels: Vec<usize> = clause[1..].iter().map(|&lit| self.level_of(lit)).collect();
        levels.dedup();
        clause.extend((clause.len() == 1).then_some(Lit::FALSE));
        let id = self.clauses.add(&clause);
        self.learnt.push((levels.len() as u32, id));
        self.assert_clause(id);
    }

    pub fn learnt_count(&self) -> usize {
        self.learnt.len()
    }

    /// Drops the half of the learnt clauses that have the highest LBD (span most decision levels), except those that are reasons now.
    pub fn forget(&mut self) {
        let mut learnt = std::mem::take(&mut self.learnt);
        learnt.reverse();
        learnt.sort_by_key(|&(levels, _)| levels);
        let mut doomed = Vec::new();
        for (levels, id) in learnt.split_off(learnt.len() / 2) {
            let is_reason =
                |lit: &Lit| self.is_true(*lit) && self.now.records[lit.atom().index()].reason == Reason::Clause(id);
            if self.clauses.get(id)[..2].iter().any(is_reason) { learnt.push((levels, id)) } else { doomed.push(id) }
        }
        learnt.reverse();
        self.learnt = learnt;
        self.clauses.remove(&doomed);
    }
}
