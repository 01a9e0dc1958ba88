//! A query that extends a complete graph seldom changes it, and then only its own nodes need a review.

use super::blockers::Base;
use crate::engines::tableau::state::Search;

impl Search<'_> {
    /// Takes the present graph as the base.
    pub(in crate::engines::tableau) fn set_base(&mut self) -> Base {
        self.commit();
        let (level, facts) = (self.trail.level(), self.trail.len());
        self.blockers.lowest_level = level;
        *self.blockers.base.insert(Base { level, facts, changes: self.graph.mark(), nodes: self.graph.tree().len() })
    }

    /// Whether backtracking to the level of the base would restore it.
    pub(in crate::engines::tableau) fn rests_on(&self, base: Base) -> bool {
        self.blockers.lowest_level >= base.level && self.trail.len_at(base.level) == base.facts
    }

    /// How many nodes at the start of the tree are blocked or open as they were in the base.
    pub(super) fn undisturbed_nodes(&self) -> usize {
        let is_intact = |&base: &Base| self.rests_on(base) && self.graph.has_only_grown(base.changes, base.nodes);
        self.blockers.base.filter(is_intact).map_or(0, |base| base.nodes)
    }
}
