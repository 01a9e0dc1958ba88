//! The key rule: two nodes in the key's concept with equal values along its paths are one.
//!
//! Nodes are filed under their rows of values in the solution, so only those that collide are ever compared. A
//! collision may be chance: the search first tries other values, and merges only if the equalities are forced.

use smallvec::SmallVec;

use super::relocate::Relocation;
use crate::engines::tableau::agenda::Task;
use crate::engines::tableau::atom::{Lit, NodeId, Term};
use crate::engines::tableau::node::ValueEdge;
use crate::engines::tableau::program::{KeyDemand, Qualifier, Test};
use crate::engines::tableau::state::{Flow, Halt, Search};
use crate::engines::tableau::trail::Clash;
use crate::kb::rows;

/// Two nodes that a key or a dependency applies to, given the solution.
pub(super) struct Collision {
    /// The number of the key.
    pub key: u32,
    pub nodes: [NodeId; 2],
    /// They are in its concept, and have these terms along its paths.
    pub because: Vec<Lit>,
    pub pairs: Vec<[Term; 2]>,
}

impl Search<'_> {
    pub(super) fn apply_key(&mut self, node: NodeId, number: u32) -> Result<Flow, Halt> {
        let key = &self.program.keys[number as usize];
        let concept = key.qualifier.concept();
        let is_undecided = matches!(key.qualifier, Qualifier::Chosen(_)) && self.holds(node, !concept).is_none();
        if self.holds(node, key.guard).is_none() || self.holds(node, concept).is_none() && !is_undecided {
            return Ok(Flow::Done);
        }
        // A weak dependency asks nothing of a node without a value, and a strong one can wait for a value that is due.
        if let KeyDemand::Value(path, defined) = &key.demand
            && defined.is_none_or(|defined| self.holds(node, defined).is_some())
            && self.column(node, path)?.is_empty()
        {
            return Ok(Flow::Done);
        }
        for row in rows(&self.columns(node, &key.paths)?) {
            self.setup.budget.check()?;
            if self.holds(node, concept).is_none() {
                return Ok(Flow::Decide(self.lit(node, !concept)));
            }
            let Some(solution) = row.iter().map(|value| self.values.solution(value.term)).collect() else { continue };
            let filed = self.values.row(number, solution);
            if let flow @ (Flow::Again | Flow::Decide(_)) = self.meet_holders(node, number, &row, filed)? {
                return Ok(flow);
            }
            self.values.add_holder(filed, node);
        }
        Ok(Flow::Done)
    }

    /// The nodes filed under a row that still have its values have been compared with each other, so it is enough to
    /// compare with one of them. Those whose values have changed are removed, and filed anew when their task runs.
    fn meet_holders(&mut self, node: NodeId, key: u32, row: &[ValueEdge], filed: u32) -> Result<Flow, Halt> {
        while let Some(other) = self.values.last_holder(filed) {
            let flow = match (self.collision(key, node, row, other)?, &self.program.keys[key as usize].demand) {
                (None, _) => None,
                (Some(collision), KeyDemand::Identity) => {
                    Some(self.resolve(&collision, |this| this.trail.same(node, other))?)
                }
                (Some(collision), KeyDemand::Value(path, defined)) => {
                    self.apply_dependency(&collision, path, *defined)?
                }
            };
            match flow {
                Some(flow) => return Ok(flow),
                None => self.values.drop_last_holder(filed),
            }
        }
        Ok(Flow::Done)
    }

    fn collision(
        &mut self,
        number: u32,
        node: NodeId,
        row: &[ValueEdge],
        other: NodeId,
    ) -> Result<Option<Collision>, Clash> {
        if other == node || !self.graph[other].is_active() || self.agenda.is_due(Task::Compare(other)) {
            return Ok(None);
        }
        let key = &self.program.keys[number as usize];
        let facts = [node, other].into_iter().flat_map(|node| [(node, key.guard), (node, key.qualifier.concept())]);
        let mut because: Vec<Lit> = facts.filter_map(|(node, concept)| self.holds(node, concept)).collect();
        let mut pairs = Vec::new();
        for (ours, column) in row.iter().zip(self.columns(other, &key.paths)?) {
            let is_equal = |theirs: &&ValueEdge| self.passes_now(Test::EQUAL, &[ours.term, theirs.term]);
            let Some(theirs) = column.iter().find(is_equal) else { return Ok(None) };
            because.extend([ours.lit, theirs.lit]);
            pairs.push([ours.term, theirs.term]);
        }
        Ok(Some(Collision { key: number, nodes: [node, other], because, pairs }))
    }

    /// Either two of the colliding values differ after all, or `conclusion` holds.
    pub(super) fn resolve(
        &mut self,
        collision: &Collision,
        conclusion: impl Fn(&mut Self) -> Lit,
    ) -> Result<Flow, Halt> {
        self.counters.key_collisions += 1;
        let mut options: SmallVec<[Option<&[Term; 2]>; 4]> = collision.pairs.iter().map(Some).chain([None]).collect();
        match self.relocate(collision.key, &collision.pairs)? {
            Relocation::Moved => return Ok(Flow::Again),
            Relocation::Tied => {}
            Relocation::Crowded => {
                let key = &self.program.keys[collision.key as usize];
                if matches!(key.demand, KeyDemand::Identity) && self.separate_values(key, collision.nodes)? {
                    return Ok(Flow::Again);
                }
                // Other values would only collide with other nodes.
                options.rotate_right(1);
            }
        }
        self.choose(&collision.because, options, |this, pair| match pair {
            Some(pair) => !this.passes(Test::EQUAL, SmallVec::from_slice(pair)),
            None => conclusion(this),
        })
    }
}
