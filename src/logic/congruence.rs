//! Congruence closure for a handful of literals (Nelson and Oppen 1980).
//!
//! It recomputes signatures until nothing merges, which is quadratic, and faster than use lists at this size. The proof
//! checker has its own, as it shares no reasoning with the engines.

use std::collections::hash_map::Entry;

use smallvec::SmallVec;

use super::{Literal, Term, Terms};
use crate::hash::Map;

/// What follows from some literals by the laws of equality. Variables count as constants.
#[derive(Clone, Debug, Default)]
pub struct CongruenceClosure {
    /// A union-find forest over the terms seen.
    parents: Map<Term, Term>,
    applications: Vec<Term>,
    different: Vec<[Term; 2]>,
    is_closed: bool,
}

impl CongruenceClosure {
    /// Whether the clause is true in every interpretation, like `a != b | ~p(a) | p(b)`.
    pub fn is_tautology(terms: &Terms, clause: &[Literal]) -> bool {
        let mut closure = Self::default();
        clause.iter().for_each(|&literal| closure.assume(terms, !literal));
        !closure.is_consistent(terms)
    }

    /// Takes `literal` to be true.
    pub fn assume(&mut self, terms: &Terms, literal: Literal) {
        literal.sides().into_iter().for_each(|side| self.add(terms, side));
        if literal.is_positive() {
            self.merge(literal.left(), literal.right());
        } else {
            self.different.push(literal.sides());
        }
    }

    /// Whether the assumptions have a model.
    pub fn is_consistent(&mut self, terms: &Terms) -> bool {
        self.close(terms);
        self.different.iter().all(|&[left, right]| self.find(left) != self.find(right))
    }

    /// The truth value of `literal`, if its sides are equal by the assumptions, or equal to two that are assumed to differ.
    pub fn value(&mut self, terms: &Terms, literal: Literal) -> Option<bool> {
        literal.sides().into_iter().for_each(|side| self.add(terms, side));
        self.close(terms);
        let [left, right] = literal.sides().map(|side| self.find(side));
        let parts = |pair: &[Term; 2]| [[left, right], [right, left]].contains(&pair.map(|side| self.find(side)));
        (left == right || self.different.iter().any(parts)).then_some((left == right) == literal.is_positive())
    }

    fn add(&mut self, terms: &Terms, term: Term) {
        if let Entry::Vacant(entry) = self.parents.entry(term) {
            entry.insert(term);
            terms.arguments(term).iter().for_each(|&argument| self.add(terms, argument));
            if !terms.arguments(term).is_empty() {
                self.applications.push(term);
                self.is_closed = false;
            }
        }
    }

    fn find(&self, mut term: Term) -> Term {
        while self.parents[&term] != term {
            term = self.parents[&term];
        }
        term
    }

    fn merge(&mut self, left: Term, right: Term) {
        let (left, right) = (self.find(left), self.find(right));
        if left != right {
            self.parents.insert(left.max(right), left.min(right));
            self.is_closed = false;
        }
    }

    fn close(&mut self, terms: &Terms) {
        while !std::mem::replace(&mut self.is_closed, true) {
            let mut signatures = Map::default();
            for index in 0..self.applications.len() {
                let term = self.applications[index];
                let arguments: SmallVec<[Term; 4]> = terms.arguments(term).iter().map(|&it| self.find(it)).collect();
                let twin = *signatures.entry((terms.symbol(term), arguments)).or_insert(term);
                self.merge(term, twin);
            }
        }
    }
}
