//! Texts, each stored once and numbered in order of arrival.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

/// The texts lie end to end, so a million names cost no allocation each, and a copy is three blocks of memory.
#[derive(Clone, Debug, Default)]
pub(crate) struct Texts {
    characters: String,
    ends: Vec<usize>,
    /// Each number with a part of its text's hash, so that growing never reads a text.
    table: HashTable<(u32, u32)>,
    /// Seeded, because the texts come from the input.
    hasher: RandomState,
}

/// The table uses both ends of a hash.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Texts {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn text(&self, number: u32) -> &str {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.characters[start..self.ends[number as usize]]
    }

    pub fn find(&self, text: &str) -> Option<u32> {
        self.find_hashed(text, self.hash(text))
    }

    /// The number of `text`, which is the next one if it is new.
    pub fn intern(&mut self, text: &str) -> u32 {
        let hash = self.hash(text);
        self.find_hashed(text, hash).unwrap_or_else(|| {
            let number = self.ends.len() as u32;
            self.characters.push_str(text);
            self.ends.push(self.characters.len());
            self.table.insert_unique(widened(hash), (number, hash), |entry| widened(entry.1));
            number
        })
    }

    fn hash(&self, text: &str) -> u32 {
        self.hasher.hash_one(text) as u32
    }

    fn find_hashed(&self, text: &str, hash: u32) -> Option<u32> {
        self.table.find(widened(hash), |entry| entry.1 == hash && self.text(entry.0) == text).map(|entry| entry.0)
    }
}
