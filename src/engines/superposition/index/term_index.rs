//! The discrimination tree, as plug-ins get it.

use super::{DiscriminationTree, Slot};
use crate::engines::superposition::state::State;
use crate::logic::{Term, Terms, Unifier};

/// Entries of your own, found by their terms. Retrievals are exact, and charge their work to the search.
///
/// Nothing is removed, so test [`State::is_alive`] on the closures that come back.
#[derive(Debug)]
pub struct TermIndex<E> {
    tree: DiscriminationTree<E>,
    slots: Vec<Slot>,
    unifier: Unifier,
}

impl<E> Default for TermIndex<E> {
    fn default() -> Self {
        Self { tree: DiscriminationTree::default(), slots: Vec::new(), unifier: Unifier::default() }
    }
}

impl<E: Clone + PartialEq> TermIndex<E> {
    /// Files `entry` under `term`, which may be an atom.
    pub fn insert(&mut self, terms: &Terms, term: Term, entry: E) {
        self.tree.insert(terms, term, entry);
    }

    /// The entries whose terms have `query` as an instance.
    pub fn generalisations(&mut self, query: Term, state: &mut State) -> Vec<(Term, E)> {
        state.work += self.tree.generalisations(&state.terms, query, &mut self.slots);
        entries(&self.tree, &mut self.slots, |term| state.matcher.matches(&state.terms, term, query))
    }

    /// The entries whose terms are instances of `query`.
    pub fn instances(&mut self, query: Term, state: &mut State) -> Vec<(Term, E)> {
        state.work += self.tree.instances(&state.terms, query, &mut self.slots);
        entries(&self.tree, &mut self.slots, |term| state.matcher.matches(&state.terms, query, term))
    }

    /// The entries whose terms unify with `query`, once the two are renamed apart.
    pub fn unifiable(&mut self, query: Term, state: &mut State) -> Vec<(Term, E)> {
        state.work += self.tree.unifiable(&state.terms, query, &mut self.slots);
        let (terms, offset) = (&state.terms, state.terms.variable_bound(query));
        entries(&self.tree, &mut self.slots, |term| {
            self.unifier.undo(0);
            self.unifier.reserve(offset + terms.variable_bound(term));
            self.unifier.unify(terms, (query, 0), (term, offset))
        })
    }
}

fn entries<E: Clone + PartialEq>(
    tree: &DiscriminationTree<E>,
    slots: &mut Vec<Slot>,
    mut fits: impl FnMut(Term) -> bool,
) -> Vec<(Term, E)> {
    let slots = slots.drain(..).filter(|&slot| fits(tree.term(slot)));
    slots.flat_map(|slot| tree.entries(slot).iter().map(move |entry| (tree.term(slot), entry.clone()))).collect()
}
