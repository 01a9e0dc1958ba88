//! The passive set: closures that wait to be given, in several queues.

use std::cmp::Reverse;
use std::hash::{BuildHasherDefault, Hasher};

use priority_queue::PriorityQueue;

use crate::engines::superposition::closures::{ClosureId, Status, Store};
use crate::engines::superposition::guidance::Heuristic;
use crate::engines::superposition::state::State;
use crate::hash::hash_of;

type Queue = PriorityQueue<ClosureId, Reverse<(u64, u32)>, BuildHasherDefault<InOrder>>;

/// Closures arrive in the order of their ids. Keeping that order in the table saves a cache miss for each.
#[derive(Default)]
struct InOrder(u64);

impl Hasher for InOrder {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().rev().for_each(|&byte| self.0 = self.0 << 8 | u64::from(byte));
    }

    fn write_u32(&mut self, id: u32) {
        self.0 = id.into();
    }

    /// The table takes its bucket from the low bits and its tag from the high ones. Scattering runs of ids keeps them
    /// from piling up where the ids wrap around the table.
    fn finish(&self) -> u64 {
        (hash_of(&(self.0 >> 3)) << 3 | self.0 & 7) ^ self.0 << 57
    }
}

/// A closure that stops being passive stays in the queues, and is skipped when it comes up.
pub(super) struct Passive {
    heuristic: Box<dyn Heuristic>,
    queues: Vec<Queue>,
    turns: Vec<u32>,
    current: usize,
    turns_taken: u32,
    pushed: u32,
}

impl Passive {
    pub fn new(heuristic: Box<dyn Heuristic>) -> Self {
        let mut turns: Vec<_> = heuristic.turns().into_iter().map(|turns| turns.max(1)).collect();
        // Without a queue the closures would be lost, and the set would look saturated.
        turns.resize(turns.len().max(1), 1);
        let queues = turns.iter().map(|_| Queue::with_default_hasher()).collect();
        Self { heuristic, queues, turns, current: 0, turns_taken: 0, pushed: 0 }
    }

    pub fn push(&mut self, closure: ClosureId, state: &State) {
        let age = state.shuffled_age(self.pushed);
        self.pushed = self.pushed.saturating_add(1);
        for (index, queue) in self.queues.iter_mut().enumerate() {
            queue.push(closure, Reverse((self.heuristic.rank(index, closure, state), age)));
        }
    }

    pub fn pop(&mut self, store: &Store) -> Option<ClosureId> {
        if self.turns_taken == self.turns[self.current] {
            (self.current, self.turns_taken) = ((self.current + 1) % self.queues.len(), 0);
        }
        self.turns_taken += 1;
        let queue = &mut self.queues[self.current];
        std::iter::from_fn(|| queue.pop()).map(|(closure, _)| closure).find(|&it| store[it].status == Status::Passive)
    }
}
