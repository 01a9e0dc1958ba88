//! When one node can take the place of another (after Horrocks and Sattler 2002).
//!
//! The blocker has all the concepts of the blocked node, so it meets what the predecessor demands. And the predecessor
//! meets what the blocker demands of its own parent. Without inverse roles that is subset blocking, and it always holds
//! where pairwise blocking does.

use smallvec::SmallVec;

use crate::engines::tableau::atom::NodeId;
use crate::engines::tableau::memory::{BlockerSummary, Need};
use crate::engines::tableau::node::{Blocker, State};
use crate::engines::tableau::program::{Blocking, Shape};
use crate::engines::tableau::state::Search;
use crate::kb::{ConceptId, Role};

impl Search<'_> {
    pub(super) fn summary(&self, id: NodeId) -> BlockerSummary {
        let node = &self.graph[id];
        // A copy has a new parent. A node that is pointed back at keeps its own.
        let lost = node.parent().filter(|_| self.blockers.condition == Blocking::Copy);
        let need = |concept: ConceptId| match self.program[concept].shape {
            Shape::ForAll(role, filler) => Some(Need::Has(role, filler)),
            Shape::AtMost(n, role, qualifier) => {
                let kept = self.counted(id, role, qualifier).iter().filter(|counted| Some(counted.0) != lost).count();
                (kept >= n as usize).then_some(Need::Lacks(role, qualifier))
            }
            Shape::AtLeast(_, role, filler) if lost.is_some() && !self.is_witnessed(id, concept, lost) => {
                Some(Need::Witness(role, filler))
            }
            _ => None,
        };
        let mut label: Box<[ConceptId]> = node.label.iter().map(|fact| fact.concept).collect();
        label.sort_unstable();
        let neighbours = self.graph.edges(id).map(|edge| edge.to).filter(|_| self.blockers.condition == Blocking::Copy);
        BlockerSummary {
            needs: label.iter().filter_map(|&concept| need(concept)).collect(),
            roots: neighbours.filter(|&other| self.graph[other].is_root() && Some(other) != lost).collect(),
            label,
            tie: None,
        }
    }

    /// The nodes whose edges to `node` would lead to its blocker.
    fn predecessors(&self, node: NodeId) -> SmallVec<[NodeId; 1]> {
        if !self.graph[node].is_shared {
            return self.graph[node].parent().into_iter().collect();
        }
        self.graph.edges(node).filter(|edge| edge.role.is_inverse() && edge.to != node).map(|edge| edge.to).collect()
    }

    pub(super) fn can_replace(&self, blocker: &BlockerSummary, node: NodeId) -> bool {
        let has = |concept: ConceptId| blocker.label.binary_search(&concept).is_ok();
        self.predecessors(node).into_iter().all(|predecessor| self.accepts(predecessor, blocker, node))
            && self.graph[node].label.iter().all(|fact| has(fact.concept))
    }

    fn accepts(&self, predecessor: NodeId, blocker: &BlockerSummary, node: NodeId) -> bool {
        let back: SmallVec<[Role; 2]> =
            self.graph[node].edges.iter().filter(|edge| edge.to == predecessor).map(|edge| edge.role).collect();
        let leads_back = |role| back.iter().any(|&edge| self.program.is_subrole(edge, role));
        let has = |concept| self.holds(predecessor, concept).is_some();
        let is_met = |need: &Need| match *need {
            Need::Has(role, concept) => !leads_back(role) || has(concept),
            Need::Lacks(role, concept) => !leads_back(role) || !has(concept),
            Need::Witness(role, concept) => leads_back(role) && has(concept),
        };
        let is_newly_counted = |concept: ConceptId| match self.program[concept].shape {
            Shape::AtMost(_, role, qualifier) => {
                leads_back(role.inverse())
                    && self.holds(node, qualifier).is_none()
                    && blocker.label.binary_search(&qualifier).is_ok()
            }
            _ => false,
        };
        !blocker.roots.contains(&predecessor)
            && blocker.needs.iter().all(is_met)
            && !self.graph[predecessor].restrictions.iter().any(|fact| is_newly_counted(fact.concept))
    }

    /// The nodes that the predecessors of `node` lead to in the model already. Pointing back at one of them would make
    /// two neighbours one, and break an at-least restriction. Sorted.
    pub(super) fn taken(&self, node: NodeId) -> Vec<NodeId> {
        if self.blockers.condition != Blocking::LoopBack {
            return Vec::new();
        }
        let edges = self.predecessors(node).into_iter().flat_map(|predecessor| self.graph.edges(predecessor));
        let image = |other: NodeId| {
            if let State::Blocked(Blocker::Node(blocker), _) = self.graph[other].state { blocker } else { other }
        };
        let mut taken: Vec<NodeId> =
            edges.filter(|edge| !edge.role.is_inverse() && edge.to != node).map(|edge| image(edge.to)).collect();
        taken.sort_unstable();
        taken
    }
}
