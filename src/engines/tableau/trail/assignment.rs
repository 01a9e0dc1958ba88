//! The literals that are true now, in the order in which they became so, each with its reason.

use std::cmp::Reverse;

use smallvec::SmallVec;

use super::clauses::{ClauseId, Clauses, Visit};
use crate::engines::common;
use crate::engines::tableau::atom::{Atom, Lit, NodeId};
use crate::hash::Map;

/// Some true literals contradict each other. The trail remembers which.
#[derive(Clone, Copy, Debug)]
pub(in crate::engines::tableau) struct Clash;

/// What a true literal rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::engines::tableau) enum Certainty {
    Guessed,
    /// The knowledge base and the concept under test.
    Assumed,
    /// The knowledge base alone.
    Entailed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    Decision,
    /// Padded with [`Lit::TRUE`].
    Two(Lit, Lit),
    /// A range of [`Trail::premises`].
    Many(u32, u32),
    /// The other literals of the clause are false.
    Clause(ClauseId),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Record {
    pub atom: Atom,
    pub reason: Reason,
    pub position: u32,
    /// The clause that spells out this disjunction.
    pub disjuncts: ClauseId,
    pub certainty: Certainty,
    /// The value that it had when it was last on the trail.
    pub phase: Option<bool>,
    pub seen: bool,
}

#[derive(Debug, Default)]
pub(super) struct Assignment {
    /// By literal.
    pub is_true: Vec<bool>,
    pub records: Vec<Record>,
    pub order: Vec<Lit>,
}

impl Assignment {
    fn set(&mut self, lit: Lit, reason: Reason, certainty: Certainty) {
        self.is_true[lit.index()] = true;
        let record = &mut self.records[lit.atom().index()];
        (record.reason, record.position, record.certainty) = (reason, self.order.len() as u32, certainty);
        self.order.push(lit);
    }

    fn certainty(&self, lits: &[Lit]) -> Certainty {
        let mut least = Certainty::Entailed;
        for lit in lits {
            least = least.min(self.records[lit.atom().index()].certainty);
            if least == Certainty::Guessed {
                break;
            }
        }
        least
    }
}

#[derive(Debug, Default)]
pub(in crate::engines::tableau) struct Trail {
    pub(super) now: Assignment,
    pub(super) clauses: Clauses,
    pub(super) premises: Vec<Lit>,
    /// Where each decision stands in the order, and how many premises there were then.
    pub(super) decisions: Vec<(u32, u32)>,
    /// The literals of the last clash.
    pub(super) clash: Vec<Lit>,
    /// The learnt clauses, each with the number of levels that it spanned.
    pub(super) learnt: Vec<(u32, ClauseId)>,
    propagated: usize,
    /// Whether there has been a clash that rests on no decision, so that the knowledge base has no model.
    pub is_refuted: bool,
    pub(super) identities: Map<(NodeId, NodeId), Lit>,
    pub(super) conjunctions: Map<(Lit, Lit), Lit>,
}

impl Trail {
    pub fn new() -> Self {
        let mut trail = Self::default();
        for _ in [Lit::TRUE, Lit::GIVEN] {
            let constant = trail.add_atom(Atom::Auxiliary);
            trail.now.set(constant, Reason::Decision, Certainty::Entailed);
        }
        trail
    }

    pub fn add_atom(&mut self, atom: Atom) -> Lit {
        let (reason, disjuncts, certainty) = (Reason::Decision, ClauseId::NONE, Certainty::Guessed);
        self.now.records.push(Record { atom, reason, position: 0, disjuncts, certainty, phase: None, seen: false });
        self.now.is_true.extend([false; 2]);
        self.clauses.add_atom();
        common::Atom::from_index(self.now.records.len() - 1).holds()
    }

    pub fn atom_count(&self) -> usize {
        self.now.records.len()
    }

    pub fn atom(&self, lit: Lit) -> Atom {
        self.now.records[lit.atom().index()].atom
    }

    #[inline]
    pub fn is_true(&self, lit: Lit) -> bool {
        self.now.is_true[lit.index()]
    }

    #[inline]
    pub fn is_false(&self, lit: Lit) -> bool {
        self.is_true(!lit)
    }

    /// Whether the literal was true when it last had a value.
    pub fn phase(&self, lit: Lit) -> Option<bool> {
        self.now.records[lit.atom().index()].phase.map(|value| value == lit.is_positive())
    }

    pub fn certainty(&self, lit: Lit) -> Certainty {
        self.now.records[lit.atom().index()].certainty
    }

    pub fn len(&self) -> usize {
        self.now.order.len()
    }

    /// The number of decisions in force.
    pub fn level(&self) -> usize {
        self.decisions.len()
    }

    pub fn level_of(&self, lit: Lit) -> usize {
        let position = self.now.records[lit.atom().index()].position;
        self.decisions.partition_point(|&(start, _)| start <= position)
    }

    /// How many literals would be left after backtracking to `level`.
    pub fn len_at(&self, level: usize) -> usize {
        self.decisions.get(level).map_or(self.len(), |&(start, _)| start as usize)
    }

    /// The decision that began `level`.
    pub fn decision(&self, level: usize) -> Lit {
        self.now.order[self.len_at(level - 1)]
    }

    pub fn is_propagated(&self) -> bool {
        self.propagated == self.len()
    }

    pub fn decide(&mut self, lit: Lit, certainty: Certainty) {
        debug_assert!(self.is_propagated() && !self.is_true(lit) && !self.is_false(lit));
        self.decisions.push((self.len() as u32, self.premises.len() as u32));
        self.now.set(lit, Reason::Decision, certainty);
    }

    /// Makes `lit` true, as the true literals `because` imply it.
    #[inline]
    pub fn imply(&mut self, lit: Lit, because: &[Lit]) -> Result<(), Clash> {
        if self.is_true(lit) { Ok(()) } else { self.imply_new(lit, because) }
    }

    fn imply_new(&mut self, lit: Lit, because: &[Lit]) -> Result<(), Clash> {
        debug_assert!(because.iter().all(|&premise| self.is_true(premise)));
        if self.is_false(lit) {
            let clash = self.refute(because);
            self.clash.push(!lit);
            return Err(clash);
        }
        let reason = match *because {
            [] => Reason::Two(Lit::TRUE, Lit::TRUE),
            [only] => Reason::Two(only, Lit::TRUE),
            [one, other] => Reason::Two(one, other),
            _ => {
                self.premises.extend_from_slice(because);
                Reason::Many((self.premises.len() - because.len()) as u32, self.premises.len() as u32)
            }
        };
        self.now.set(lit, reason, self.now.certainty(because));
        Ok(())
    }

    /// Reports that these true literals contradict each other.
    pub fn refute(&mut self, lits: &[Lit]) -> Clash {
        debug_assert!(lits.iter().all(|&lit| self.is_true(lit)));
        self.clash.clear();
        self.clash.extend_from_slice(lits);
        Clash
    }

    /// The next literal whose consequences are due, after drawing those that the clauses have.
    #[inline]
    pub fn propagate_next(&mut self) -> Result<Option<Lit>, Clash> {
        let Some(&lit) = self.now.order.get(self.propagated) else { return Ok(None) };
        self.propagated += 1;
        let (now, clash) = (&mut self.now, &mut self.clash);
        let is_consistent = self.clauses.visit_watchers(!lit, |id, lits, cursor| {
            let is_open = |&position: &usize| !now.is_true[(!lits[position]).index()];
            if now.is_true[lits[0].index()] {
                Visit::Keep
            } else if let Some(position) = (cursor..lits.len()).find(is_open).or_else(|| (2..cursor).find(is_open)) {
                Visit::Move(position)
            } else if now.is_true[(!lits[0]).index()] {
                clash.clear();
                clash.extend(lits.iter().map(|&lit| !lit));
                Visit::Abort
            } else {
                now.set(lits[0], Reason::Clause(id), now.certainty(&lits[1..]));
                Visit::Keep
            }
        });
        if is_consistent { Ok(Some(lit)) } else { Err(Clash) }
    }

    /// The literals of the clause for a disjunction, with its own negation among them. Empty until it is spelt out.
    pub fn disjuncts(&self, disjunction: Lit) -> &[Lit] {
        match self.now.records[disjunction.atom().index()].disjuncts {
            ClauseId::NONE => &[],
            id => self.clauses.get(id),
        }
    }

    /// Adds for good the clause that the true literal `disjunction` implies one of `disjuncts`.
    pub fn spell_out(&mut self, disjunction: Lit, disjuncts: &[Lit]) -> Result<(), Clash> {
        let mut lits: SmallVec<[Lit; 8]> = disjuncts.iter().copied().chain([!disjunction]).collect();
        // Watch open literals, or else the false ones that backtracking frees first.
        lits.sort_by_key(|&lit| {
            Reverse(if self.is_false(lit) { self.now.records[lit.atom().index()].position } else { u32::MAX })
        });
        let id = self.clauses.add(&lits);
        self.now.records[disjunction.atom().index()].disjuncts = id;
        if self.is_false(lits[0]) {
            lits.iter_mut().for_each(|lit| *lit = !*lit);
            return Err(self.refute(&lits));
        }
        if self.is_false(lits[1]) && !self.is_true(lits[0]) {
            self.assert_clause(id);
        }
        Ok(())
    }

    /// Makes the first literal of the clause true. All others are false.
    pub(super) fn assert_clause(&mut self, id: ClauseId) {
        let lits = self.clauses.get(id);
        self.now.set(lits[0], Reason::Clause(id), self.now.certainty(&lits[1..]));
    }

    pub fn backtrack(&mut self, level: usize) {
        let (start, premises) = self.decisions[level];
        for lit in self.now.order.drain(start as usize..) {
            self.now.is_true[lit.index()] = false;
            self.now.records[lit.atom().index()].phase = Some(lit.is_positive());
        }
        self.premises.truncate(premises as usize);
        self.decisions.truncate(level);
        self.propagated = start as usize;
    }
}
