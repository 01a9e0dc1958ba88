//! The nodes that witness at-least restrictions, and the groups of nodes that are known to differ.

use super::atom::{Lit, NodeId};
use super::graph::Graph;
use super::node::{Place, State};
use crate::hash::Map;
use crate::run::{Budget, Stop};

impl Graph {
    /// The first of the witnesses that a restriction has had on this branch.
    pub fn born_witnesses(&self, restriction: Lit) -> Option<NodeId> {
        self.witnesses.get(&(restriction, 0)).copied().filter(|&first| self[first].state != State::Unborn)
    }

    /// The first of n consecutive nodes that are not in the graph now. Those that the restriction had before are used
    /// again, so that clauses learnt about them apply. It needs new ones if a key has merged those into a pruned subtree.
    pub fn unborn_witnesses(
        &mut self,
        place: Place,
        restriction: Lit,
        n: u32,
        budget: &Budget,
    ) -> Result<NodeId, Stop> {
        let mut set = 0;
        while let Some(&first) = self.witnesses.get(&(restriction, set)) {
            if self[first].state == State::Unborn {
                return Ok(first);
            }
            set += 1;
        }
        let first = self.add_node(place);
        for _ in 1..n {
            budget.check()?;
            self.add_node(place);
        }
        self.witnesses.insert((restriction, set), first);
        self.note_group(first.0, (first.0..first.0 + n).map(NodeId));
        Ok(first)
    }

    /// The size and the number of the group of different nodes that most of `nodes` are in.
    pub fn largest_group(&self, nodes: impl Iterator<Item = NodeId>) -> Option<(u32, u32)> {
        let mut sizes: Map<u32, u32> = Map::default();
        nodes.flat_map(|node| &self[node].tags).for_each(|tag| *sizes.entry(tag.group).or_default() += 1);
        sizes.into_iter().map(|(group, size)| (size, group)).max()
    }

    /// Records nodes that all differ. A pair is too small for the pigeonhole rules to need it.
    pub fn note_group(&mut self, group: u32, members: impl ExactSizeIterator<Item = NodeId>) {
        if members.len() > 2 {
            self.groups.insert(group, members.collect());
        }
    }
}
