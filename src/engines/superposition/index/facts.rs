//! The ground atoms of a knowledge base, in a table by their terms.
//!
//! Classifying derives millions of them and soon retracts them again. In the tries each would cost several times as
//! much to add, and then to skip once it has died.

use crate::engines::superposition::closures::{ClosureId, Store};
use crate::logic::{Literal, Terms};

#[derive(Clone, Copy, Debug, Default)]
struct Entry {
    /// The latest closure that is just this atom.
    fact: Option<ClosureId>,
    /// Whether another kind of closure has had the atom.
    is_mentioned: bool,
}

#[derive(Debug, Default)]
pub(in crate::engines::superposition) struct Facts {
    /// By the index of the atom.
    entries: Vec<Entry>,
    /// By predicate: whether a unit closure other than a fact has had it.
    has_units: Vec<bool>,
}

/// Whether the closure is one ground atom.
#[inline]
pub(in crate::engines::superposition) fn is_fact(terms: &Terms, literals: &[Literal]) -> bool {
    matches!(*literals, [unit] if unit.is_positive() && !unit.is_equation() && unit.is_ground(terms))
}

impl Facts {
    /// Takes note of any closure that simplifies.
    pub fn insert(&mut self, terms: &Terms, closure: ClosureId, literals: &[Literal]) {
        self.entries.resize(terms.count(), Entry::default());
        if is_fact(terms, literals) {
            self.entries[literals[0].left().index()].fact = Some(closure);
            return;
        }
        for atom in literals.iter().filter(|it| !it.is_equation() && it.is_ground(terms)) {
            self.entries[atom.left().index()].is_mentioned = true;
        }
        if let [unit] = literals
            && let Some(predicate) = unit.predicate(terms)
        {
            self.has_units.resize(terms.signature.symbols().len(), false);
            self.has_units[predicate.index()] = true;
        }
    }

    /// The fact that has the atom of `literal`.
    #[inline]
    pub fn of(&self, literal: Literal, store: &Store) -> Option<ClosureId> {
        self.entries.get(literal.left().index())?.fact.filter(|&fact| store.is_alive(fact))
    }

    /// Whether a closure outside the table may simplify a fact with this atom.
    pub fn may_be_simplified(&self, terms: &Terms, fact: Literal) -> bool {
        fact.predicate(terms).is_some_and(|predicate| self.has_units.get(predicate.index()) == Some(&true))
    }

    /// Whether a fact with this atom may simplify a closure outside the table.
    pub fn may_simplify(&self, fact: Literal) -> bool {
        self.entries.get(fact.left().index()).is_some_and(|entry| entry.is_mentioned)
    }
}
