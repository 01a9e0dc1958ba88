//! Caching: the nodes of a complete graph can block those of later graphs.
//!
//! That puts copies of a part of one model into another. It is sound as long as the part reaches no root, and as long
//! as no key forbids copies.

use crate::hash::{Map, Set};
use crate::tableau::atom::NodeId;
use crate::tableau::graph::State;
use crate::tableau::program::Blocking;
use crate::tableau::state::Search;

/// At most this many profiles are kept for one first label.
const MOST_PROFILES: usize = 8;

impl Search<'_> {
    /// Keeps the open nodes of the complete graph, but for the first `old` of its tree.
    pub(in crate::tableau) fn cache_nodes(&mut self, old: usize) {
        if !self.setup.techniques.caching || self.blocking != Blocking::Copy {
            return;
        }
        let tied = self.tied_to_roots(old);
        for index in old..self.graph.tree().len() {
            let node = self.graph.tree()[index];
            let hash = self.graph[node].first_hash;
            if self.is_open(node) && !tied.contains(&node) && self.memory.profiles(hash).len() < MOST_PROFILES {
                let profile = self.profile(node);
                if !self.memory.profiles(hash).contains(&profile) {
                    self.counters.cached_nodes += 1;
                    self.memory.add_profile(hash, profile);
                }
            }
        }
    }

    /// The nodes whose copies would have an edge to a root, or a node below them that has one. An old blocker may.
    fn tied_to_roots(&self, old: usize) -> Set<NodeId> {
        let (mut pending, mut blocked_by) = (Vec::new(), Map::<NodeId, Vec<NodeId>>::default());
        for &id in self.graph.tree().iter().skip(old).filter(|_| self.program.has_nominals) {
            let node = &self.graph[id];
            let is_tie = |other: NodeId| self.graph[other].is_root() && node.parent() != Some(other);
            match node.state {
                State::Open if self.graph.edges(id).any(|edge| is_tie(edge.to)) => pending.push(id),
                State::Blocked(Some(blocker), _) if (self.graph[blocker].born as usize) < old => pending.push(id),
                State::Blocked(Some(blocker), _) => blocked_by.entry(blocker).or_default().push(id),
                _ => {}
            }
        }
        let mut tied = Set::default();
        while let Some(node) = pending.pop() {
            if tied.insert(node) {
                pending.extend(self.graph[node].parent());
                pending.extend(blocked_by.get(&node).into_iter().flatten());
            }
        }
        tied
    }
}
