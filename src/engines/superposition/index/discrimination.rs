//! A discrimination tree, for the terms that may unify with a query, be instances of it or generalise it.
//!
//! It does not tell variables apart, so the caller still has to unify or match. That is done once for each distinct
//! term, however many closures hold it.

use smallvec::SmallVec;

use super::trie::{Cell, Key, NodeId, ROOT, Trie, flatten, symbol_key};
use crate::hash::Map;
use crate::logic::{Term, Terms};

/// Positions after this many rarely tell terms apart, and are left to the caller.
const DEEPEST: u32 = 20;

const ANY_VARIABLE: Key = 0;

/// One distinct term of an index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engines::superposition) struct Slot(u32);

#[derive(Debug, Default)]
struct Branch {
    arity: u32,
    slots: SmallVec<[Slot; 2]>,
}

#[derive(Debug)]
pub(in crate::engines::superposition) struct DiscriminationTree<E> {
    trie: Trie<Branch>,
    slots: Vec<(Term, SmallVec<[E; 1]>)>,
    by_term: Map<Term, Slot>,
    /// Whether the top symbol's arguments are read from right to left.
    mirrored: bool,
    query: Vec<Cell>,
}

impl<E> Default for DiscriminationTree<E> {
    fn default() -> Self {
        Self { trie: Trie::default(), slots: Vec::new(), by_term: Map::default(), mirrored: false, query: Vec::new() }
    }
}

impl<E: PartialEq> DiscriminationTree<E> {
    /// A tree for queries such as `r(X, a)`, whose last argument says more than their first.
    pub fn mirrored() -> Self {
        Self { mirrored: true, ..Self::default() }
    }

    /// An entry that repeats the term's last one is left out.
    pub fn insert(&mut self, terms: &Terms, term: Term, entry: E) {
        let slot = self.by_term.get(&term).copied().unwrap_or_else(|| self.add_term(terms, term));
        let entries = &mut self.slots[slot.0 as usize].1;
        if entries.last() != Some(&entry) {
            entries.push(entry);
        }
    }

    fn add_term(&mut self, terms: &Terms, term: Term) -> Slot {
        let slot = Slot(self.slots.len() as u32);
        self.slots.push((term, SmallVec::new()));
        self.by_term.insert(term, slot);
        self.read(terms, term);
        let mut node = ROOT;
        for cell in self.query.iter().take(DEEPEST as usize) {
            node = self.trie.descend(node, if cell.key == Cell::VARIABLE { ANY_VARIABLE } else { cell.key });
            self.trie[node].data.arity = terms.arguments(cell.term).len() as u32;
        }
        self.trie[node].data.slots.push(slot);
        slot
    }

    fn read(&mut self, terms: &Terms, term: Term) {
        self.query.clear();
        match terms.symbol(term) {
            Some(symbol) if self.mirrored => {
                self.query.push(Cell { term, key: symbol_key(symbol), next: terms.size(term) });
                terms.arguments(term).iter().rev().for_each(|&argument| flatten(terms, argument, &mut self.query));
            }
            _ => flatten(terms, term, &mut self.query),
        }
    }

    /// Appends to `found` every term that unifies with `query`, and few others. Returns the steps taken.
    pub fn unifiable(&mut self, terms: &Terms, query: Term, found: &mut Vec<Slot>) -> u64 {
        self.search(terms, query, Retrieval::Unifiable, found)
    }

    /// Appends to `found` every instance of `query`, and few others. Returns the steps taken.
    pub fn instances(&mut self, terms: &Terms, query: Term, found: &mut Vec<Slot>) -> u64 {
        self.search(terms, query, Retrieval::Instances, found)
    }

    /// Appends to `found` every term that `query` is an instance of, and few others. Returns the steps taken.
    pub fn generalisations(&mut self, terms: &Terms, query: Term, found: &mut Vec<Slot>) -> u64 {
        self.search(terms, query, Retrieval::Generalisations, found)
    }

    fn search(&mut self, terms: &Terms, query: Term, retrieval: Retrieval, found: &mut Vec<Slot>) -> u64 {
        if self.slots.is_empty() {
            return 0;
        }
        self.read(terms, query);
        let mut search = Search { trie: &self.trie, query: &self.query, retrieval, found, steps: 0 };
        search.walk(ROOT, 0, 0, 0);
        search.steps
    }

    #[inline]
    pub fn term(&self, slot: Slot) -> Term {
        self.slots[slot.0 as usize].0
    }

    /// In the order of their insertion.
    #[inline]
    pub fn entries(&self, slot: Slot) -> &[E] {
        &self.slots[slot.0 as usize].1
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Retrieval {
    Unifiable,
    Instances,
    Generalisations,
}

struct Search<'a> {
    trie: &'a Trie<Branch>,
    query: &'a [Cell],
    retrieval: Retrieval,
    found: &'a mut Vec<Slot>,
    steps: u64,
}

impl Search<'_> {
    /// Skips `skipped` whole terms of the tree, and then goes on at `position` of the query.
    fn walk(&mut self, node: NodeId, depth: u32, position: u32, skipped: u32) {
        self.steps += 1;
        let trie = self.trie;
        if depth == DEEPEST || skipped == 0 && position as usize == self.query.len() {
            return self.found.extend_from_slice(&trie[node].data.slots);
        }
        if skipped > 0 {
            for &(_, child) in trie[node].edges() {
                self.walk(child, depth + 1, position, skipped - 1 + trie[child].data.arity);
            }
            return;
        }
        let cell = self.query[position as usize];
        if cell.key == Cell::VARIABLE && self.retrieval != Retrieval::Generalisations {
            return self.walk(node, depth, cell.next, 1);
        }
        if let Some(child) = trie.child(node, cell.key) {
            self.walk(child, depth + 1, position + 1, 0);
        }
        if let (true, &[(_, child)]) = (self.retrieval != Retrieval::Instances, trie[node].variable_edges()) {
            self.walk(child, depth + 1, cell.next, 0);
        }
    }
}
