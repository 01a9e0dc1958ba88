//! The rule applications that are due, most urgent first. Backtracking restores it exactly.

use std::collections::VecDeque;

use super::atom::{Fact, Lit, NodeId};

/// In order of urgency.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Task {
    /// The literal says that the two are one.
    Merge(NodeId, NodeId, Lit),
    /// A guess that the counting rule advises.
    Advice(Lit),
    /// The concrete restrictions of a node.
    Data(NodeId),
    /// Its at-most restrictions.
    Count(NodeId),
    Choose(NodeId, Fact),
    /// Find a value for this unknown.
    Solve(u32),
    /// The rules that look at values: keys, dependencies and at-most restrictions on tuples.
    Compare(NodeId),
    Generate(NodeId, Fact),
    /// The next three are taken last in, first out, so that one part of the graph is finished before the next is begun
    /// and a backjump undoes little else. This one opens a new node, unless it may be blocked.
    Visit(NodeId),
    /// Open it in any case.
    Open(NodeId),
    /// Make the literal true if that is still possible.
    Prefer(Lit),
    /// A successor that lies too deep for this round.
    Frontier(NodeId, Fact),
}

const QUEUES: usize = 10;
const STACK: u8 = 8;

impl Task {
    fn queue(self) -> u8 {
        match self {
            Self::Merge(..) => 0,
            Self::Advice(_) => 1,
            Self::Data(_) => 2,
            Self::Count(_) => 3,
            Self::Choose(..) => 4,
            Self::Solve(_) => 5,
            Self::Compare(_) => 6,
            Self::Generate(..) => 7,
            Self::Visit(_) | Self::Open(_) | Self::Prefer(_) => STACK,
            Self::Frontier(..) => 9,
        }
    }

    /// A task that covers a whole node need not be queued twice. For such a task, this is its node and a flag for its kind.
    fn flag(self) -> Option<(usize, u8)> {
        match self {
            Self::Data(node) | Self::Count(node) | Self::Compare(node) => Some((node.index(), 1 << self.queue())),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Change {
    Pushed(u8),
    Popped(u8),
    Resumed(u8),
}

#[derive(Debug, Default)]
pub(super) struct Agenda {
    queues: [VecDeque<Task>; QUEUES],
    /// By node.
    flags: Vec<u8>,
    log: Vec<Change>,
    popped: Vec<Task>,
}

impl Agenda {
    pub fn is_due(&self, task: Task) -> bool {
        task.flag().is_some_and(|(node, bit)| self.flags.get(node).is_some_and(|flags| flags & bit != 0))
    }

    fn toggle(&mut self, task: Task) {
        if let Some((node, bit)) = task.flag() {
            if node >= self.flags.len() {
                self.flags.resize(node + 1, 0);
            }
            self.flags[node] ^= bit;
        }
    }

    #[inline]
    pub fn push(&mut self, task: Task) {
        if task.queue() == STACK {
            self.resume(task);
        } else if !self.is_due(task) {
            self.toggle(task);
            self.queues[task.queue() as usize].push_back(task);
            self.log.push(Change::Pushed(task.queue()));
        }
    }

    /// Puts a task before all others of its kind.
    pub fn resume(&mut self, task: Task) {
        if !self.is_due(task) {
            self.toggle(task);
            self.queues[task.queue() as usize].push_front(task);
            self.log.push(Change::Resumed(task.queue()));
        }
    }

    pub fn pop(&mut self) -> Option<Task> {
        let task = self.queues.iter_mut().find_map(|queue| queue.pop_front())?;
        self.toggle(task);
        self.log.push(Change::Popped(task.queue()));
        self.popped.push(task);
        Some(task)
    }

    pub fn mark(&self) -> usize {
        self.log.len()
    }

    /// Makes all changes so far final.
    pub fn commit(&mut self) {
        self.log.clear();
        self.popped.clear();
    }

    pub fn undo_to(&mut self, mark: usize) {
        while self.log.len() > mark {
            let task = match self.log.pop() {
                Some(Change::Pushed(queue)) => self.queues[queue as usize].pop_back(),
                Some(Change::Resumed(queue)) => self.queues[queue as usize].pop_front(),
                Some(Change::Popped(queue)) => {
                    self.popped.pop().inspect(|&task| self.queues[queue as usize].push_front(task))
                }
                None => None,
            };
            task.into_iter().for_each(|task| self.toggle(task));
        }
    }
}
