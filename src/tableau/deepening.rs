//! The search where no blocking is justified: fair, and sound whatever the logic.
//!
//! Round k expands the graph to depth k, which finds any contradiction that shows so near the roots. Then it assumes
//! that the domain has k elements at most, so that every path of that length closes a cycle. A graph that is complete
//! under that assumption is a finite model as it stands.

use super::atom::{Atom, Fact, Lit, NodeId};
use super::program::Blocking;
use super::search::{Answer, Query};
use super::state::{Flow, Halt, Search};
use crate::run::Verdict;

/// A node at the frontier is tried against this many others, the most similar, before its ancestors are.
const MOST_LOOKALIKES: usize = 16;

/// The effort that the first round may spend on finite models, besides that of building the graph.
const FIRST_FOLDING_EFFORT: u64 = 500;

impl Search<'_> {
    /// Whether there is a model as the query asks. If so, the graph is left complete.
    pub fn satisfy(&mut self, query: &Query) -> Result<bool, Verdict> {
        let answer = match self.blocking {
            Blocking::Deepening { decides: true } => self.deepen(query, None)?,
            Blocking::Deepening { decides: false } => {
                let limit = self.setup.techniques.search_limit.saturating_add(100 * u64::from(self.individuals));
                self.deepen(query, Some(limit))?
            }
            _ => self.run(query, u64::MAX)?,
        };
        match answer {
            Answer::Model | Answer::Refuted => Ok(answer == Answer::Model),
            Answer::Cut | Answer::Exhausted => Err(Verdict::GaveUp(format!(
                "no decision procedure is known for this logic, and a search to depth {} found neither a contradiction nor a finite model",
                self.depth_limit
            ))),
        }
    }

    pub fn deepen(&mut self, query: &Query, limit: Option<u64>) -> Result<Answer, Verdict> {
        let end = limit.map_or(u64::MAX, |limit| self.counters.effort().saturating_add(limit));
        let mut folding_effort = FIRST_FOLDING_EFFORT;
        self.depth_limit = 0;
        loop {
            self.counters.rounds += 1;
            self.depth_limit += 1 + self.depth_limit / 6;
            self.backtrack(0);
            let before = self.counters.effort();
            let answer = self.run(query, end.saturating_sub(before))?;
            if answer != Answer::Cut {
                return Ok(answer);
            }
            // Where the logic is decidable, each round may run to its end, and one of them finds the model.
            let effort = limit.map_or(u64::MAX, |_| {
                (folding_effort + 4 * (self.counters.effort() - before)).min(end.saturating_sub(before))
            });
            let bounded = Query { bound: Some(self.trail.add_atom(Atom::Auxiliary)), ..query.clone() };
            self.backtrack(0);
            if self.run(&bounded, effort)? == Answer::Model {
                return Ok(Answer::Model);
            }
            folding_effort = folding_effort.saturating_add(folding_effort / 2);
            if self.counters.effort() > end {
                return Ok(Answer::Exhausted);
            }
        }
    }

    /// For a restriction that was too deep for its successors. `None` if it still is, and no bound is assumed.
    pub fn at_frontier(&mut self, node: NodeId, fact: Fact, bound: Option<Lit>) -> Result<Option<Flow>, Halt> {
        if !self.is_open(node)
            || self.graph[node].depth < self.depth_limit
            || self.is_witnessed(node, fact.concept, None)
        {
            return self.generate(node, fact).map(Some);
        }
        let Some(bound) = bound else { return Ok(None) };
        let path: Vec<NodeId> = std::iter::successors(Some(node), |&node| self.graph[node].parent()).collect();
        let cycles = (0..path.len()).flat_map(|lower| (lower + 1..path.len()).map(move |upper| (lower, upper)));
        let folds =
            self.lookalikes(node).into_iter().map(|other| (node, other)).chain(cycles.map(|(i, j)| (path[i], path[j])));
        self.choose(&[bound], folds, |this, (one, other)| this.same(one, other)).map(Some)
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
            self.is_open(other) && self.graph[other].depth < node.depth && !self.are_known_apart(id, other)
        };
        let mut others: Vec<(usize, NodeId)> =
            self.graph.ids().filter(is_candidate).map(|other| (distance(other), other)).collect();
        self.counters.compared_nodes += others.len() as u64;
        others.sort_unstable();
        others.into_iter().take(MOST_LOOKALIKES).map(|(_, other)| other).collect()
    }
}
