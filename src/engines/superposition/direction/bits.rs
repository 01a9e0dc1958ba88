//! Sets of concepts, one bit for each.

use smallvec::SmallVec;

use crate::logic::Symbol;

/// The last word is never zero, so equal sets are equal as values.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Bits(SmallVec<[u64; 4]>);

impl Bits {
    #[inline]
    pub fn contains(&self, concept: Symbol) -> bool {
        self.0.get(concept.index() / 64).is_some_and(|word| word >> (concept.index() % 64) & 1 == 1)
    }

    pub fn insert(&mut self, concept: Symbol) {
        let word = concept.index() / 64;
        if self.0.len() <= word {
            self.0.resize(word + 1, 0);
        }
        self.0[word] |= 1 << (concept.index() % 64);
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let mut words: SmallVec<[u64; 4]> = self.0.iter().zip(&other.0).map(|(one, other)| one & other).collect();
        words.truncate(words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
        Self(words)
    }

    /// The indexes of the concepts, ascending.
    pub fn indexes(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(at, &word)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            rests.take_while(|&rest| rest != 0).map(move |rest| 64 * at + rest.trailing_zeros() as usize)
        })
    }
}
