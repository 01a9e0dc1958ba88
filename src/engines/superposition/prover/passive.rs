//! The passive set: closures that wait to be given, in several queues.
//!
//! Most closures are never given. So only the best of a queue are kept in order, and the others lie in a plain list.

use std::cmp::Reverse;

use priority_queue::PriorityQueue;

use crate::engines::superposition::closures::{ClosureId, Renumbering, Status, Store};
use crate::engines::superposition::guidance::Heuristic;
use crate::engines::superposition::state::State;
use crate::hash::BuildHasher;

/// The rank and the age. The least goes first.
type Key = (u64, u32);
type Entry = (u64, u32, ClosureId);

/// The front of a queue is refilled with this many closures, or with this part of the back if that is more.
const LEAST_REFILL: usize = 512;
const REFILLED_PART: usize = 32;

#[derive(Default)]
struct Queue {
    turns: u32,
    front: PriorityQueue<ClosureId, Reverse<Key>, BuildHasher>,
    back: Vec<Entry>,
    /// The least key of the back.
    border: Option<Key>,
    /// The least key that was dropped as out of reach.
    horizon: Option<Key>,
}

impl Queue {
    fn push(&mut self, closure: ClosureId, key: Key, store: &Store) {
        if self.border.is_some_and(|border| key >= border) {
            return self.back.push((key.0, key.1, closure));
        }
        self.front.push(closure, Reverse(key));
        if self.front.len() > 8 * self.refill_size() {
            self.gather(store);
            self.refill();
        }
    }

    fn refill_size(&self) -> usize {
        LEAST_REFILL.max(self.back.len() / REFILLED_PART)
    }

    /// Puts all closures that are still passive in the back.
    fn gather(&mut self, store: &Store) {
        self.back
            .extend(std::mem::take(&mut self.front).into_iter().map(|(closure, Reverse(key))| (key.0, key.1, closure)));
        self.back.retain(|entry| store[entry.2].status == Status::Passive);
    }

    /// Moves the `count` best of the back to its beginning, and returns the key of the next.
    fn select(&mut self, count: usize) -> Option<Key> {
        (count < self.back.len()).then(|| *self.back.select_nth_unstable(count).1).map(|next| (next.0, next.1))
    }

    fn refill(&mut self) {
        let count = self.refill_size().min(self.back.len());
        self.border = self.select(count);
        self.front.extend(self.back.drain(..count).map(|(rank, age, closure)| (closure, Reverse((rank, age)))));
    }

    fn pop(&mut self, store: &Store) -> Option<(ClosureId, Key)> {
        loop {
            match self.front.pop() {
                Some((closure, Reverse(key))) if store[closure].status == Status::Passive => {
                    return Some((closure, key));
                }
                Some(_) => {}
                None if self.back.is_empty() => return None,
                None => self.refill(),
            }
        }
    }
}

/// A closure that stops being passive stays in the queues, and is skipped when it comes up.
pub(super) struct Passive {
    pub heuristic: Box<dyn Heuristic>,
    queues: Vec<Queue>,
    current: usize,
    turns_taken: u32,
    pushed: u32,
    pub popped: u64,
}

impl Passive {
    pub fn new(heuristic: Box<dyn Heuristic>) -> Self {
        let mut turns = heuristic.turns();
        // Without a queue the closures would be lost, and the set would look saturated.
        turns.resize(turns.len().max(1), 1);
        let queues = turns.into_iter().map(|turns| Queue { turns: turns.max(1), ..Queue::default() }).collect();
        Self { heuristic, queues, current: 0, turns_taken: 0, pushed: 0, popped: 0 }
    }

    pub fn push(&mut self, closure: ClosureId, state: &State) {
        let age = state.shuffled_age(self.pushed);
        self.pushed = self.pushed.saturating_add(1);
        for (index, queue) in self.queues.iter_mut().enumerate() {
            queue.push(closure, (self.heuristic.rank(index, closure, state), age), &state.store);
        }
    }

    pub fn pop(&mut self, store: &Store) -> Option<ClosureId> {
        if self.turns_taken == self.queues[self.current].turns {
            (self.current, self.turns_taken) = ((self.current + 1) % self.queues.len(), 0);
        }
        self.turns_taken += 1;
        self.popped += 1;
        let queue = &mut self.queues[self.current];
        let closure = queue.pop(store);
        // The queue has used up what it kept, so it takes anything again.
        queue.horizon.take_if(|horizon| closure.is_none_or(|(_, key)| key >= *horizon));
        closure.map(|(closure, _)| closure)
    }

    /// Whether every queue has dropped closures that it would have given before this new one.
    pub fn is_out_of_reach(&mut self, closure: ClosureId, state: &State) -> bool {
        let mut queues = self.queues.iter().enumerate();
        queues.all(|(index, queue)| {
            queue.horizon.is_some_and(|horizon| self.heuristic.rank(index, closure, state) >= horizon.0)
        })
    }

    /// Keeps the closures that the next `turns` would give, and returns the others.
    pub fn narrow(&mut self, turns: usize, store: &Store) -> Vec<ClosureId> {
        let (round, mut is_kept) =
            (self.queues.iter().map(|queue| queue.turns as usize).sum::<usize>(), vec![false; store.len()]);
        for queue in &mut self.queues {
            queue.gather(store);
            let count = (turns * queue.turns as usize).div_ceil(round);
            queue.horizon = queue.select(count);
            queue.back.iter().take(count).for_each(|entry| is_kept[entry.2.index()] = true);
        }
        let dropped =
            self.queues[0].back.iter().map(|entry| entry.2).filter(|closure| !is_kept[closure.index()]).collect();
        for queue in &mut self.queues {
            queue.back.retain(|entry| is_kept[entry.2.index()]);
            queue.back.shrink_to_fit();
            queue.refill();
        }
        dropped
    }

    pub fn renumber(&mut self, renumbering: &Renumbering) {
        for queue in &mut self.queues {
            let front = std::mem::take(&mut queue.front).into_iter();
            queue.front.extend(front.filter_map(|(closure, key)| Some((renumbering.of(closure)?, key))));
            queue.back.retain_mut(|entry| renumbering.of(entry.2).map(|closure| entry.2 = closure).is_some());
        }
    }

    pub fn bytes(&self) -> usize {
        self.queues.iter().map(|queue| size_of::<Entry>() * (queue.back.len() + 4 * queue.front.len())).sum()
    }
}
