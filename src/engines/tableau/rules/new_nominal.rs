//! The nominal introduction rule (Motik, Shearer and Horrocks 2009): a tree node that a root in `≤ n R.C` counts, and
//! that is not its child, is one of n roots that stand for the counted neighbours.
//!
//! Blocking could copy such a node any number of times, and each copy would count.

use crate::engines::tableau::atom::{Lit, NodeId};
use crate::engines::tableau::node::{Place, State};
use crate::engines::tableau::state::{Flow, Halt, Search};

impl Search<'_> {
    pub(super) fn introduce_nominal(
        &mut self,
        root: NodeId,
        restriction: Lit,
        n: u32,
        stray: NodeId,
        because: &[Lit],
    ) -> Result<Flow, Halt> {
        let steps = if let Place::Root(steps) = self.graph[root].place { steps + 1 } else { 1 };
        let is_taken = |number| {
            self.graph
                .witnesses
                .get(&(restriction, number))
                .is_some_and(|&node| self.graph[node].state != State::Unborn)
        };
        // A root that is not in use yet comes first: it identifies the node with no other.
        let free = (0..n).find(|&number| !is_taken(number)).unwrap_or(0);
        let numbers = std::iter::once(free).chain((0..n).filter(|&number| number != free));
        self.choose(because, numbers, |this, number| {
            let known = this.graph.witnesses.get(&(restriction, number)).copied();
            let nominal = known.unwrap_or_else(|| this.graph.add_node(Place::Root(steps)));
            this.graph.witnesses.insert((restriction, number), nominal);
            this.trail.same(stray, nominal)
        })
    }
}
