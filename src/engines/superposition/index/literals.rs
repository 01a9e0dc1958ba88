//! An index of all literals, for the closures that a query may subsume.

use super::discrimination::{DiscriminationTree, Slot};
use crate::engines::superposition::closures::ClosureId;
use crate::hash::{Map, hash_of};
use crate::logic::{Literal, Symbol, Term, Terms};

/// A Bloom filter of a closure's symbols, one for each sign. Instantiating or adding literals only sets more bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Features([u64; 2]);

impl Features {
    fn of(terms: &Terms, literals: &[Literal]) -> Self {
        let mut bits = [0; 2];
        for &literal in literals {
            let predicate = literal.predicate(terms);
            let mut note =
                |symbol| bits[usize::from(literal.is_positive())] |= 1 << (hash_of(&(predicate, symbol)) & 63);
            note(predicate);
            for side in sides(literal) {
                terms.for_each_subterm(side, &mut |part| terms.symbol(part).into_iter().for_each(|it| note(Some(it))));
            }
        }
        Self(bits)
    }

    fn are_within(self, other: Self, flipping: bool) -> bool {
        let [negative, positive] = [0, 1].map(|sign| self.0[sign] & !other.0[sign]);
        if flipping {
            // The flipped literal has one sign only, and its bits are found under the other.
            (negative == 0 || positive == 0) && negative & !other.0[1] == 0 && positive & !other.0[0] == 0
        } else {
            negative | positive == 0
        }
    }
}

#[derive(Debug, Default)]
pub(in crate::engines::superposition) struct LiteralIndex {
    /// By sign. An equation is found under both its sides.
    trees: [DiscriminationTree<(ClosureId, Features)>; 2],
    /// How many entries have each top symbol.
    tops: Map<Option<Symbol>, u64>,
    slots: Vec<Slot>,
}

fn sides(literal: Literal) -> impl Iterator<Item = Term> {
    literal.sides().into_iter().take(1 + usize::from(literal.is_equation()))
}

impl LiteralIndex {
    pub fn insert(&mut self, terms: &Terms, closure: ClosureId, literals: &[Literal]) {
        let features = Features::of(terms, literals);
        for literal in literals {
            for side in sides(*literal) {
                *self.tops.entry(terms.symbol(side)).or_default() += 1;
                self.trees[usize::from(literal.is_positive())].insert(terms, side, (closure, features));
            }
        }
    }

    /// A guess, in which each symbol below the top rules out three in four.
    fn expected_instances(&self, terms: &Terms, term: Term) -> u64 {
        let Some(top) = terms.symbol(term) else { return u64::MAX };
        let mut symbols = 0;
        terms.for_each_subterm(term, &mut |part| symbols += u32::from(!part.is_variable()));
        self.tops.get(&Some(top)).map_or(0, |count| count << 24 >> (2 * symbols).min(24))
    }

    /// Fills `found` with the closures that `query` may subsume, sorted. With `flipping`, those that it may subsume
    /// once a literal is negated. Returns the steps taken.
    pub fn candidates(&mut self, terms: &Terms, query: &[Literal], flipping: bool, found: &mut Vec<ClosureId>) -> u64 {
        found.clear();
        let sides = query.iter().flat_map(|&literal| sides(literal).map(move |side| (literal, side)));
        let Some((key, term)) = sides.min_by_key(|&(_, side)| self.expected_instances(terms, side)) else { return 0 };
        let (features, mut steps) = (Features::of(terms, query), 0);
        for (tree, positive) in self.trees.iter_mut().zip([false, true]) {
            if flipping || positive == key.is_positive() {
                self.slots.clear();
                steps += tree.instances(terms, term, &mut self.slots);
                for entries in self.slots.iter().map(|&slot| tree.entries(slot)) {
                    steps += 1 + entries.len() as u64 / 8;
                    found.extend(entries.iter().filter(|it| features.are_within(it.1, flipping)).map(|it| it.0));
                }
            }
        }
        found.sort_unstable();
        found.dedup();
        steps
    }
}
