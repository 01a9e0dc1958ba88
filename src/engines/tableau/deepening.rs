//! The search where no blocking is justified: fair, and sound whatever the logic.
//!
//! Round k expands the graph to depth k, which finds any contradiction that shows so near the roots. Then it assumes
//! that the domain has k elements at most, so that every path of that length closes a cycle. A graph that is complete
//! under that assumption is a finite model as it stands.

use super::atom::{Atom, Fact, Lit, NodeId};
use super::node::State;
use super::program::Blocking;
use super::search::{Answer, Query};
use super::state::{Flow, Halt, Search};
use crate::run::Verdict;

impl Search<'_> {
    /// Whether there is a model as the query asks. If so, the graph is left complete.
    pub fn satisfy(&mut self, query: &Query) -> Result<bool, Verdict> {
        let answer = match self.blockers.condition {
            Blocking::Deepening { decides: true } => self.deepen(query, None)?,
            Blocking::Deepening { decides: false } => {
                let limit = self.setup.techniques.search_limit.saturating_add(100 * u64::from(self.graph.individuals));
                self.deepen(query, Some(limit))?
            }
            _ => self.run(query, u64::MAX)?,
        };
        match answer {
            Answer::Model | Answer::Refuted => Ok(answer == Answer::Model),
            Answer::Cut | Answer::Exhausted => Err(Verdict::GaveUp(format!(
                "no decision procedure is known for this logic, and a search to depth {} found neither a contradiction nor a finite model",
                self.blockers.depth_limit
            ))),
        }
    }

    pub fn deepen(&mut self, query: &Query, limit: Option<u64>) -> Result<Answer, Verdict> {
        let end = limit.map_or(u64::MAX, |limit| self.counters.effort().saturating_add(limit));
        // The smallest bound on the domain that has not been refuted.
        let (mut depth, mut smallest, mut folding_effort) = (0, 1, self.setup.techniques.folding_effort);
        loop {
            self.counters.rounds += 1;
            let before = self.counters.effort();
            let answer = self.run_to_depth(query, depth, end.saturating_sub(before))?;
            if answer != Answer::Cut {
                return Ok(answer);
            }
            let effort = folding_effort.saturating_add(4 * (self.counters.effort() - before));
            // The loose bound `depth` on the size of the domain is the easier to meet. The smallest open bound is tried
            // too, with ever more effort, which is why every finite model is found in the end.
            let bounds = [(smallest < depth).then_some(smallest), (smallest <= depth).then_some(depth)];
            for bound in bounds.into_iter().flatten() {
                let bounded = Query { bound: Some(self.trail.add_atom(Atom::Auxiliary)), ..query.clone() };
                match self.run_to_depth(&bounded, bound, effort.min(end.saturating_sub(self.counters.effort())))? {
                    Answer::Model => return Ok(Answer::Model),
                    Answer::Refuted => smallest = bound + 1,
                    Answer::Cut | Answer::Exhausted => {}
                }
            }
            if self.counters.effort() > end {
                return Ok(Answer::Exhausted);
            }
            depth += 1 + depth / 6;
            folding_effort = folding_effort.saturating_add(folding_effort / 2);
        }
    }

    fn run_to_depth(&mut self, query: &Query, depth: u32, effort: u64) -> Result<Answer, Verdict> {
        self.backtrack(0);
        self.blockers.depth_limit = depth;
        self.run(query, effort)
    }

    /// Individual reuse: the guess that a new node is one that began with the same label.
    pub fn reuse(&mut self, id: NodeId) -> Option<Lit> {
        let node = &self.graph[id];
        if node.state != State::Waiting || node.parent().is_none() {
            return None;
        }
        let twins =
            self.blockers.opened(node.label_hash).iter().rev().take(self.setup.techniques.reused_nodes).copied();
        let is_fit = |&twin: &NodeId| {
            self.graph.is_open(twin) && self.graph[twin].depth <= node.depth && self.difference(id, twin).is_none()
        };
        let twins: Vec<NodeId> = twins.filter(is_fit).collect();
        twins.into_iter().find_map(|twin| {
            let identity = self.trail.same(id, twin);
            (!self.trail.is_true(identity) && !self.trail.is_false(identity)).then_some(identity)
        })
    }

    /// For a restriction that was too deep for its successors. `None` if it still is, and no bound is assumed.
    pub fn at_frontier(&mut self, node: NodeId, fact: Fact, bound: Option<Lit>) -> Result<Option<Flow>, Halt> {
        if !self.graph.is_open(node)
            || self.graph[node].depth < self.blockers.depth_limit
            || self.is_witnessed(node, fact.concept, None)
        {
            return self.generate(node, fact).map(Some);
        }
        let Some(bound) = bound else { return Ok(None) };
        let path: Vec<NodeId> = std::iter::successors(Some(node), |&node| self.graph[node].parent()).collect();
        let cycles = (0..path.len()).flat_map(|lower| (lower + 1..path.len()).map(move |upper| (lower, upper)));
        let folds =
            self.lookalikes(node).into_iter().map(|other| (node, other)).chain(cycles.map(|(i, j)| (path[i], path[j])));
        self.choose(&[bound], folds, |this, (one, other)| this.trail.same(one, other)).map(Some)
    }

    /// The nodes above the frontier that lack fewest of the concepts and values of `id`.
    fn lookalikes(&mut self, id: NodeId) -> Vec<NodeId> {
        let node = &self.graph[id];
        let distance = |other: NodeId| {
            let concepts = node.label.iter().filter(|fact| self.holds(other, fact.concept).is_none()).count();
            let values = |node: NodeId| {
                self.graph[node].values.iter().map(|value| (value.role, self.values.solution(value.term)))
            };
            2 * concepts + values(id).filter(|value| !values(other).any(|own| own == *value)).count()
        };
        let is_candidate = |&other: &NodeId| {
            self.graph.is_open(other) && self.graph[other].depth < node.depth && !self.trail.are_known_apart(id, other)
        };
        let (tree, roots) = (self.graph.tree(), (0..self.graph.individuals).map(NodeId));
        let near = roots
            .take(self.setup.techniques.frontier_compared)
            .chain(tree.iter().copied().rev().take(4 * self.setup.techniques.frontier_compared));
        let mut others: Vec<(usize, NodeId)> =
            near.filter(is_candidate).map(|other| (distance(other), other)).collect();
        self.counters.compared_nodes += others.len() as u64;
        others.sort_unstable();
        others.into_iter().take(self.setup.techniques.frontier_candidates).map(|(_, other)| other).collect()
    }
}
