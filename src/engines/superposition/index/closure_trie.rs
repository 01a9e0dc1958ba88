//! A trie of whole closures, for those that subsume a query.
//!
//! A closure is spelt literal after literal, so closures that begin alike are matched together. On the closures of
//! SHIQ, with their one variable, this is a set trie; on others it works like a code tree.

use std::cmp::Reverse;

use smallvec::SmallVec;

use super::trie::{Cell, FIRST_SYMBOL, Key, NARROW, NodeId, ROOT, Trie, flatten};
use crate::engines::superposition::closures::ClosureId;
use crate::logic::{Literal, Sort, Term, Terms};

/// Matching closures is NP-complete. Giving up after this many steps only keeps a closure that could have gone.
const MOST_STEPS: u64 = 200_000;

#[derive(Debug, Default)]
pub(in crate::engines::superposition) struct ClosureTrie {
    trie: Trie<SmallVec<[ClosureId; 2]>>,
    cells: Vec<Cell>,
    readings: Vec<Reading>,
    taken: Vec<bool>,
    bindings: Vec<Term>,
}

/// One way to read a literal of the query: an equation has two.
#[derive(Clone, Copy, Debug)]
struct Reading {
    header: Key,
    literal: u32,
    start: u32,
    end: u32,
}

/// The key for a literal's predicate, or for the sort of its equation. The lowest bit is the sign.
fn header(terms: &Terms, literal: Literal) -> Key {
    let kind = literal.predicate(terms).map_or(terms.sort(literal.left()).index(), |it| Sort::LIMIT + it.index());
    FIRST_SYMBOL + ((kind as Key) << 1 | Key::from(literal.is_positive()))
}

fn header_bit(header: Key) -> u64 {
    1 << (header >> 1 & 63)
}

impl ClosureTrie {
    pub fn insert(&mut self, terms: &Terms, closure: ClosureId, literals: &[Literal]) {
        // Large literals match least, so they prune the search soonest.
        let mut literals = SmallVec::<[Literal; 16]>::from_slice(literals);
        literals.sort_by_key(|&literal| (Reverse(literal.size(terms)), Reverse(header(terms, literal))));
        self.bindings.clear();
        let mut node = ROOT;
        for literal in literals {
            node = self.trie.descend(node, header(terms, literal));
            let mut sides = literal.sides();
            sides.sort_by_key(|&side| Reverse(terms.size(side)));
            for &part in if literal.is_equation() { &sides } else { terms.arguments(literal.left()) } {
                node = self.trie.spell(terms, node, part, &mut self.bindings, &mut |_| ());
            }
        }
        self.trie[node].data.push(closure);
    }

    /// The first closure that `accept` takes, among those with an instance that is a sub-multiset of `query`.
    ///
    /// With `flipping`, just one literal of the instance has the other sign, and its place in `query` is given too.
    /// Marks play no part. The steps taken are added to `work`.
    pub fn find(
        &mut self,
        terms: &Terms,
        query: &[Literal],
        flipping: bool,
        work: &mut u64,
        accept: &mut dyn FnMut(ClosureId) -> bool,
    ) -> Option<(ClosureId, Option<usize>)> {
        self.read(terms, query);
        let Self { trie, cells, readings, taken, bindings } = self;
        let headers = readings.iter().fold(0, |bits, reading| bits | header_bit(reading.header));
        let mut search = Search {
            trie,
            cells,
            readings,
            headers,
            taken,
            bindings,
            must_flip: flipping,
            flipped: None,
            accept,
            steps: 0,
        };
        let found = search.next_literal(ROOT).map(|closure| (closure, search.flipped));
        *work += search.steps;
        found
    }

    fn read(&mut self, terms: &Terms, query: &[Literal]) {
        self.cells.clear();
        self.readings.clear();
        self.bindings.clear();
        self.taken.clear();
        self.taken.resize(query.len(), false);
        for (&literal, index) in query.iter().zip(0..) {
            let mut read = |parts: &[Term]| {
                let start = self.cells.len() as u32;
                parts.iter().for_each(|&part| flatten(terms, part, &mut self.cells));
                let (header, end) = (header(terms, literal), self.cells.len() as u32);
                self.readings.push(Reading { header, literal: index, start, end });
            };
            if literal.is_equation() {
                read(&literal.sides());
                read(&literal.flipped().sides());
            } else {
                read(terms.arguments(literal.left()));
            }
        }
    }
}

struct Search<'a> {
    trie: &'a Trie<SmallVec<[ClosureId; 2]>>,
    cells: &'a [Cell],
    readings: &'a [Reading],
    /// A filter for the predicates of the query.
    headers: u64,
    taken: &'a mut [bool],
    bindings: &'a mut Vec<Term>,
    must_flip: bool,
    flipped: Option<usize>,
    accept: &'a mut dyn FnMut(ClosureId) -> bool,
    steps: u64,
}

impl Search<'_> {
    /// Goes on from a node at which a literal has ended.
    fn next_literal(&mut self, node: NodeId) -> Option<ClosureId> {
        let (trie, readings) = (self.trie, self.readings);
        if !self.must_flip
            && let Some(&closure) = trie[node].data.iter().find(|&&closure| (self.accept)(closure))
        {
            return Some(closure);
        }
        if self.steps > MOST_STEPS {
            return None;
        }
        let signs = Key::from(self.must_flip);
        if trie[node].edges().len() <= NARROW {
            let headers = self.headers;
            trie[node].edges().iter().filter(|edge| headers & header_bit(edge.0) != 0).find_map(|&(key, child)| {
                let mut fitting = readings.iter().filter(|reading| reading.header ^ key <= signs);
                fitting.find_map(|reading| self.take(child, reading, reading.header != key))
            })
        } else {
            readings.iter().find_map(|reading| {
                (0..=signs).find_map(|flip| self.take(trie.child(node, reading.header ^ flip)?, reading, flip == 1))
            })
        }
    }

    fn take(&mut self, node: NodeId, reading: &Reading, flip: bool) -> Option<ClosureId> {
        let literal = reading.literal as usize;
        if std::mem::replace(&mut self.taken[literal], true) {
            return None;
        }
        if flip {
            (self.must_flip, self.flipped) = (false, Some(literal));
        }
        let found = self.within_literal(node, reading.start, reading.end);
        self.must_flip |= flip;
        self.taken[literal] = false;
        found
    }

    fn within_literal(&mut self, mut node: NodeId, mut position: u32, end: u32) -> Option<ClosureId> {
        let trie = self.trie;
        while position < end {
            self.steps += 1;
            let cell = self.cells[position as usize];
            for &(variable, child) in trie[node].variable_edges() {
                let found = match self.bindings.get(variable as usize) {
                    Some(&value) if value == cell.term => self.within_literal(child, cell.next, end),
                    Some(_) => None,
                    None => {
                        self.bindings.push(cell.term);
                        let found = self.within_literal(child, cell.next, end);
                        self.bindings.pop();
                        found
                    }
                };
                if found.is_some() {
                    return found;
                }
            }
            (node, position) = (trie.child(node, cell.key)?, position + 1);
        }
        self.steps += 1;
        self.next_literal(node)
    }
}
