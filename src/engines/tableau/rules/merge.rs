//! Merging: of two nodes that are one, the later gives its label, edges and values to the earlier, and its subtree goes.
//!
//! Also the nominal rule: a node in `{a}` is the node of `a`.

use std::cmp::Reverse;

use smallvec::{SmallVec, smallvec};

use crate::engines::tableau::agenda::Task;
use crate::engines::tableau::atom::{Fact, Lit, NodeId};
use crate::engines::tableau::node::{Place, State, Tag, ValueEdge};
use crate::engines::tableau::program::Blocking;
use crate::engines::tableau::state::{Flow, Halt, Search};
use crate::engines::tableau::trail::Clash;
use crate::kb::Individual;

impl Search<'_> {
    pub(super) fn apply_nominal(&mut self, node: NodeId, fact: Fact, individual: Individual) -> Result<(), Clash> {
        if individual.0 < self.graph.individuals && individual.0 != node.0 {
            self.identify(node, NodeId(individual.0), &[fact.lit, Lit::GIVEN])?;
        }
        Ok(())
    }

    pub(super) fn identify(&mut self, one: NodeId, other: NodeId, because: &[Lit]) -> Result<(), Clash> {
        let lit = if self.trail.level() == 0 { Lit::GIVEN } else { self.trail.same(one, other) };
        if self.trail.is_true(lit) {
            self.agenda.push(Task::Merge(one, other, lit));
        }
        self.trail.imply(lit, because)
    }

    /// Why the two differ, if they share a group.
    pub(in crate::engines::tableau) fn difference(&self, one: NodeId, other: NodeId) -> Option<[Lit; 2]> {
        let twin = |tag: &Tag| {
            self.graph[other].tags.iter().find(|twin| twin.group == tag.group).map(|twin| [tag.lit, twin.lit])
        };
        self.graph[one].tags.iter().find_map(twin)
    }

    pub(in crate::engines::tableau) fn merge(&mut self, one: NodeId, other: NodeId, lit: Lit) -> Result<Flow, Halt> {
        let mut because: SmallVec<[Lit; 4]> = smallvec![lit];
        let mut pair = [one, other].map(|node| self.graph.find(node, |lit| because.push(lit)));
        pair.sort_by_key(|&node| self.rank(node));
        let [winner, loser] = pair;
        let is_new_nominal = self.graph[winner].is_root() && self.graph[winner].state == State::Unborn;
        if winner == loser || !self.graph[loser].is_alive() || !(self.graph[winner].is_alive() || is_new_nominal) {
            return Ok(Flow::Done);
        }
        if let Some(lits) = self.difference(winner, loser) {
            because.extend(lits);
            return Err(self.trail.refute(&because).into());
        }
        let why = self.trail.all(&because)?;
        if is_new_nominal {
            self.counters.new_nominals += 1;
            self.bring_in(winner, why)?;
        }
        self.counters.merges += 1;
        self.graph.set_state(loser, State::Merged(winner, why));
        self.prune_below(loser);
        self.hand_over_label(loser, winner, why)?;
        self.hand_over_edges(loser, winner, why)?;
        Ok(Flow::Done)
    }

    /// A node is merged into the one nearer to the roots, which makes merging terminate. Of two individuals the one with
    /// more to move stays, so that nothing is moved more than log n times.
    fn rank(&self, id: NodeId) -> (u32, u32, Reverse<usize>, NodeId) {
        let node = &self.graph[id];
        match node.place {
            Place::Root(steps) => (0, steps, Reverse(node.label.len() + node.edges.len() + node.values.len()), id),
            // It must not end up in a subtree that can be pruned or blocked.
            Place::Probe => (0, u32::MAX, Reverse(0), id),
            Place::Below(..) => (node.depth, node.born, Reverse(0), id),
        }
    }

    fn prune_below(&mut self, top: NodeId) {
        let (mut pending, mut bereft) = (vec![top], Vec::new());
        while let Some(node) = pending.pop() {
            for index in 0..self.graph[node].edges.len() {
                let other = self.graph[node].edges[index].to;
                if self.graph[other].is_alive() && self.graph[other].parent() == Some(node) {
                    self.graph.set_state(other, State::Pruned);
                    pending.push(other);
                } else if node != top && self.blockers.condition != Blocking::Copy {
                    bereft.push(other);
                }
            }
        }
        // With keys, a pruned node can have been the witness of a node outside the subtree.
        bereft.retain(|&node| self.graph.is_open(node));
        bereft.into_iter().for_each(|node| self.agenda.push(Task::Open(node)));
    }

    fn hand_over_label(&mut self, loser: NodeId, winner: NodeId, why: Lit) -> Result<(), Clash> {
        for index in 0..self.graph[loser].label.len() {
            let fact = self.graph[loser].label[index];
            self.add(winner, fact.concept, &[fact.lit, why])?;
        }
        for index in 0..self.graph[loser].tags.len() {
            let Tag { group, lit } = self.graph[loser].tags[index];
            let lit = self.trail.both(lit, why)?;
            self.graph.add_tag(winner, Tag { group, lit });
        }
        for index in 0..self.graph[loser].values.len() {
            let value = self.graph[loser].values[index];
            if !self.graph[winner].values.iter().any(|own| (own.role, own.term) == (value.role, value.term)) {
                let lit = self.trail.both(value.lit, why)?;
                self.attach(winner, ValueEdge { lit, ..value })?;
            }
        }
        Ok(())
    }

    fn hand_over_edges(&mut self, loser: NodeId, winner: NodeId, why: Lit) -> Result<(), Clash> {
        for index in 0..self.graph[loser].edges.len() {
            let edge = self.graph[loser].edges[index];
            let to = if edge.to == loser { winner } else { edge.to };
            if !self.graph[to].is_alive() {
                continue;
            }
            if self.blockers.condition == Blocking::LoopBack
                && edge.role.is_inverse()
                && self.graph[winner].parent() != Some(to)
            {
                self.graph.share(winner);
            }
            if self.find_edge(winner, edge.role, to).is_none() {
                let lit = self.trail.both(edge.lit, why)?;
                self.connect(winner, edge.role, to, lit)?;
            } else {
                // The neighbour gains no edge, but its witnesses and its paths are no longer what they were.
                self.graph.touch(to);
                if self.program.role(edge.role.inverse()).is_in_path {
                    self.revisit_paths_through(to);
                }
            }
        }
        Ok(())
    }
}
