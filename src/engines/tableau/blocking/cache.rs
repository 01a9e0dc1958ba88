//! Caching: the nodes of a complete graph can block those of later graphs.
//!
//! That puts copies of a part of one model into another. It is sound as long as no key forbids copies, and the part
//! either reaches no root or finds all roots as it left them.

use crate::engines::tableau::atom::NodeId;
use crate::engines::tableau::memory::BlockerSummary;
use crate::engines::tableau::node::{Blocker, State};
use crate::engines::tableau::program::Blocking;
use crate::engines::tableau::state::Search;
use crate::hash::{Map, Set};

impl Search<'_> {
    /// Keeps the open nodes of the complete graph, but for the first `old` of its tree.
    pub(in crate::engines::tableau) fn cache_nodes(&mut self, old: usize) {
        if !self.setup.techniques.caching || self.blockers.condition != Blocking::Copy {
            return;
        }
        let (tied, roots_hash) = (self.tied_to_roots(old), self.graph.roots_hash());
        let most = self.setup.techniques.cached_blockers;
        for index in old..self.graph.tree().len() {
            let node = self.graph.tree()[index];
            let hash = self.graph[node].first_hash;
            if self.graph.is_open(node) && self.memory.has_room(hash, roots_hash, most) {
                let summary = BlockerSummary { tie: tied.contains(&node).then_some(roots_hash), ..self.summary(node) };
                self.counters.cached_nodes += u64::from(self.memory.add_summary(hash, roots_hash, summary, most));
            }
        }
    }

    /// The summaries that may block the node.
    pub(super) fn cached(&self, node: NodeId) -> impl Iterator<Item = &BlockerSummary> {
        self.memory
            .summaries(self.graph[node].first_hash)
            .iter()
            .filter(|summary| summary.fits(self.graph.roots_hash()))
    }

    /// The nodes whose copies would have an edge to a root, or a node below them that has one. An old blocker may.
    fn tied_to_roots(&self, old: usize) -> Set<NodeId> {
        let (mut pending, mut blocked_by) = (Vec::new(), Map::<NodeId, Vec<NodeId>>::default());
        for &id in self.graph.tree().iter().skip(old).filter(|_| self.program.has_nominals) {
            let node = &self.graph[id];
            let is_tie = |other: NodeId| self.graph[other].is_root() && node.parent() != Some(other);
            match node.state {
                State::Open if self.graph.edges(id).any(|edge| is_tie(edge.to)) => pending.push(id),
                State::Blocked(Blocker::Cached { is_tied: true }, _) => pending.push(id),
                State::Blocked(Blocker::Node(blocker), _) => match (self.graph[blocker].born as usize) < old {
                    true => pending.push(id),
                    false => blocked_by.entry(blocker).or_default().push(id),
                },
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
