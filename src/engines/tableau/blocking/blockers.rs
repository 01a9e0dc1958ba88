//! What blocking keeps between reviews.

use smallvec::SmallVec;

use crate::engines::tableau::atom::NodeId;
use crate::engines::tableau::program::Blocking;
use crate::hash::Map;

/// How large the trail and the graph were when the graph was complete, before a query added to it.
#[derive(Clone, Copy, Debug)]
pub(in crate::engines::tableau) struct Base {
    pub(super) level: usize,
    pub(super) facts: usize,
    pub(super) changes: usize,
    pub nodes: usize,
}

pub(in crate::engines::tableau) struct Blockers {
    pub condition: Blocking,
    /// Nodes at this depth get no successors.
    pub depth_limit: u32,
    /// The complete graph that the present query extends, if it extends one.
    pub base: Option<Base>,
    /// The lowest decision level that the search has gone back to since the base was set.
    pub lowest_level: usize,
    /// The nodes that were opened when they were first visited, by the hashes of their initial labels and of their fillers.
    opened: Map<u64, SmallVec<[NodeId; 2]>>,
    /// The hashes that `opened` got its entries under, in order.
    log: Vec<u64>,
}

impl Blockers {
    pub fn new(condition: Blocking) -> Self {
        Self { condition, depth_limit: u32::MAX, base: None, lowest_level: 0, opened: Map::default(), log: Vec::new() }
    }

    pub fn opened(&self, hash: u64) -> &[NodeId] {
        self.opened.get(&hash).map_or(&[], |nodes| nodes)
    }

    pub fn add_opened(&mut self, hash: u64, node: NodeId) {
        self.opened.entry(hash).or_default().push(node);
        self.log.push(hash);
    }

    pub fn mark(&self) -> usize {
        self.log.len()
    }

    pub fn undo_to(&mut self, mark: usize, level: usize) {
        for hash in self.log.drain(mark..) {
            self.opened.entry(hash).and_modify(|nodes| _ = nodes.pop());
        }
        self.lowest_level = self.lowest_level.min(level);
    }
}
