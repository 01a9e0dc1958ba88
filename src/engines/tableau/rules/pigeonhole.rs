//! The pigeonhole rule: different nodes need as many different values for a key.
//!
//! The other rules find the same clashes, but only after trying every way to share out too few.

use crate::engines::tableau::atom::{Lit, NodeId};
use crate::engines::tableau::program::{Key, Test};
use crate::engines::tableau::state::Search;
use crate::engines::tableau::trail::Clash;
use crate::engines::tableau::values::Terms;

impl Search<'_> {
    /// The nodes of a group, each with the literal that puts it there.
    fn members(&self, group: u32) -> impl Iterator<Item = (NodeId, Lit)> {
        self.graph.groups.get(&group).into_iter().flatten().filter_map(move |&member| {
            let node = self.graph.find(member, drop);
            let tag = self.graph[node].tags.iter().find(|tag| tag.group == group)?;
            self.graph[node].is_alive().then_some((node, tag.lit))
        })
    }

    /// If the two share a group, all of it that a key on one feature applies to has different values. The solver can
    /// count those. Returns whether that is news.
    pub(super) fn separate_values(&mut self, key: &Key, nodes: [NodeId; 2]) -> Result<bool, Clash> {
        let ([path], Some(group)) = (&*key.paths, self.common_group(nodes[0], nodes[1])) else { return Ok(false) };
        let (mut terms, mut because) = (Terms::new(), Vec::new());
        for (node, tag) in self.members(group).collect::<Vec<_>>() {
            let applies = self.holds(node, key.guard).zip(self.holds(node, key.qualifier.concept()));
            if let (Some((guard, concept)), [value]) = (applies, &*self.column(node, path)?) {
                terms.push(value.term);
                because.extend([tag, guard, concept, value.lit]);
            }
        }
        if terms.len() <= 2 {
            return Ok(false);
        }
        let distinct = self.passes(Test::DISTINCT, terms);
        let is_news = !self.trail.is_true(distinct);
        self.trail.imply(distinct, &because).map(|()| is_news)
    }

    fn common_group(&self, one: NodeId, other: NodeId) -> Option<u32> {
        let groups = |node: NodeId| self.graph[node].tags.iter().map(|tag| tag.group);
        groups(one).find(|group| self.graph.groups.contains_key(group) && groups(other).any(|theirs| theirs == *group))
    }
}
