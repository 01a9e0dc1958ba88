//! The ≤-rule: of n + 1 `R`-neighbours in `C` of a node in `≤ n R.C`, two are one.
//!
//! Whether a neighbour is in `C` shows in its label, by a trigger or by the choice that the restriction implies.

use smallvec::SmallVec;

use crate::engines::tableau::agenda::Task;
use crate::engines::tableau::atom::{Fact, Lit, NodeId};
use crate::engines::tableau::program::Shape;
use crate::engines::tableau::state::{Flow, Halt, Search};
use crate::kb::{ConceptId, Role};

/// A neighbour, with the literals of its edge and of its concept.
type Counted = (NodeId, [Lit; 2]);

impl Search<'_> {
    pub(super) fn recount(&mut self, node: NodeId) {
        if self.graph[node].is_active() {
            self.agenda.push(Task::Count(node));
        }
    }

    /// For when `node` has gained a concept that is counted.
    pub(super) fn recount_around(&mut self, node: NodeId) {
        for index in 0..self.graph[node].edges.len() {
            let edge = self.graph[node].edges[index];
            if self.program.role(edge.role.inverse()).is_counted {
                self.graph.touch(edge.to);
                self.recount(edge.to);
            }
        }
    }

    pub(in crate::engines::tableau) fn apply_at_most(&mut self, node: NodeId) -> Result<Flow, Halt> {
        for index in 0..self.graph[node].restrictions.len() * usize::from(self.graph[node].is_active()) {
            let fact = self.graph[node].restrictions[index];
            let Shape::AtMost(n, role, qualifier) = self.program[fact.concept].shape else { continue };
            let counted = self.counted(node, role, qualifier);
            let is_overfull =
                || self.graph.largest_group(counted.iter().map(|&(node, _)| node)).is_some_and(|(size, _)| size > n);
            if let Some(&(stray, [edge, concept])) = counted.iter().find(|(other, _)| self.is_stray(node, *other))
                && !is_overfull()
            {
                return self.introduce_nominal(node, fact.lit, n, stray, &[fact.lit, edge, concept]);
            }
            if counted.len() > n as usize {
                return if n == 1 {
                    self.merge_all(fact, &counted)
                } else {
                    self.merge_two(fact, n, counted.into_vec())
                };
            }
        }
        Ok(Flow::Done)
    }

    /// The neighbours along `role` that have `qualifier`, each once.
    pub(in crate::engines::tableau) fn counted(
        &self,
        node: NodeId,
        role: Role,
        qualifier: ConceptId,
    ) -> SmallVec<[Counted; 4]> {
        let edges = self.graph[node].edges.iter().filter(|edge| self.program.is_subrole(edge.role, role));
        let edges = edges.filter(|edge| self.graph[edge.to].is_alive());
        let mut counted: SmallVec<[Counted; 4]> =
            edges.filter_map(|edge| Some((edge.to, [edge.lit, self.holds(edge.to, qualifier)?]))).collect();
        counted.sort_by_key(|&(neighbour, _)| neighbour);
        counted.dedup_by_key(|&mut (neighbour, _)| neighbour);
        counted
    }

    fn merge_all(&mut self, fact: Fact, counted: &[Counted]) -> Result<Flow, Halt> {
        let (first, [edge, concept]) = counted[0];
        for &(other, [other_edge, other_concept]) in &counted[1..] {
            self.identify(first, other, &[fact.lit, edge, concept, other_edge, other_concept])?;
        }
        Ok(Flow::Again)
    }

    /// Looks at n + 1 neighbours, as many as possible of them known to differ, so that a clash shows soonest.
    fn merge_two(&mut self, fact: Fact, n: u32, mut counted: Vec<Counted>) -> Result<Flow, Halt> {
        let group = self.graph.largest_group(counted.iter().map(|&(node, _)| node)).map(|(_, group)| group);
        let tag = |node: NodeId| self.graph[node].tags.iter().find(|tag| Some(tag.group) == group).map(|tag| tag.lit);
        counted.sort_by_key(|&(node, _)| tag(node).is_none());
        counted.truncate(n as usize + 1);
        let mut because: Vec<Lit> = counted.iter().flat_map(|&(_, lits)| lits).chain([fact.lit]).collect();
        let grouped = counted.iter().map_while(|&(node, _)| tag(node)).inspect(|&lit| because.push(lit)).count();
        let mut pairs = Vec::new();
        for (position, &(one, _)) in counted.iter().enumerate().skip(grouped) {
            self.setup.budget.check()?;
            for &(other, _) in &counted[..position] {
                match self.difference(one, other) {
                    Some(lits) => because.extend(lits),
                    None => pairs.push((one, other)),
                }
            }
            // With two possible merges the search has to guess anyway, so the other pairs are only made if those fail.
            if pairs.iter().rev().filter(|&&(one, other)| !self.trail.are_known_apart(one, other)).nth(1).is_some() {
                break;
            }
        }
        because.sort_unstable();
        because.dedup();
        self.choose(&because, pairs, |this, (one, other)| this.trail.same(one, other))
    }
}
