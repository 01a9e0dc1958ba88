//! The rules along an edge. The ∀-rule: the `R`-neighbours of a node in `∀R.C` are in `C`. An edge also puts its ends
//! in the domain and the range of its role, may not run beside one of a disjoint role, and as a loop means `∃R.Self`.

use crate::engines::tableau::atom::{Fact, Lit, NodeId};
use crate::engines::tableau::node::Edge;
use crate::engines::tableau::program::Shape;
use crate::engines::tableau::state::Search;
use crate::engines::tableau::trail::Clash;
use crate::kb::{ConceptId, Role};

impl Search<'_> {
    pub(super) fn apply_for_all(
        &mut self,
        node: NodeId,
        fact: Fact,
        role: Role,
        filler: ConceptId,
    ) -> Result<(), Clash> {
        self.graph.add_restriction(node, fact);
        for index in 0..self.graph[node].edges.len() {
            let edge = self.graph[node].edges[index];
            if self.program.is_subrole(edge.role, role) && self.graph[edge.to].is_alive() {
                self.add(edge.to, filler, &[fact.lit, edge.lit])?;
            }
        }
        Ok(())
    }

    pub(super) fn apply_has_self(&mut self, node: NodeId, fact: Fact, role: Role) -> Result<(), Clash> {
        if self.find_edge(node, role, node).is_some() { Ok(()) } else { self.connect(node, role, node, fact.lit) }
    }

    /// The literal of an edge between the two whose role is below `role`.
    pub(super) fn find_edge(&self, from: NodeId, role: Role, to: NodeId) -> Option<Lit> {
        let is_shorter = self.graph[from].edges.len() <= self.graph[to].edges.len();
        let (from, role, to) = if is_shorter { (from, role, to) } else { (to, role.inverse(), from) };
        let is_it = |edge: &&Edge| edge.to == to && self.program.is_subrole(edge.role, role);
        self.graph[from].edges.iter().find(is_it).map(|edge| edge.lit)
    }

    /// Draws an edge that the true literal `lit` implies.
    pub(in crate::engines::tableau) fn connect(
        &mut self,
        from: NodeId,
        role: Role,
        to: NodeId,
        lit: Lit,
    ) -> Result<(), Clash> {
        self.leave(from, Edge { role, to, lit })?;
        self.leave(to, Edge { role: role.inverse(), to: from, lit })?;
        let rules = self.program.role(role);
        if let Some(other) = rules.excluded.iter().find_map(|&excluded| self.find_edge(from, excluded, to)) {
            return Err(self.trail.refute(&[lit, other]));
        }
        let on_loop = if from == to { &rules.on_loop[..] } else { &[] };
        on_loop.iter().try_for_each(|&concept| self.add(from, concept, &[lit]))
    }

    fn leave(&mut self, node: NodeId, edge: Edge) -> Result<(), Clash> {
        let (program, rules) = (self.program, self.program.role(edge.role));
        self.graph.add_edge(node, edge);
        rules.domain.iter().try_for_each(|&concept| self.add(node, concept, &[edge.lit]))?;
        for index in 0..self.graph[node].restrictions.len() {
            let fact = self.graph[node].restrictions[index];
            if let Shape::ForAll(role, filler) = program[fact.concept].shape
                && program.is_subrole(edge.role, role)
            {
                self.add(edge.to, filler, &[fact.lit, edge.lit])?;
            }
        }
        if rules.is_counted {
            self.recount(node);
        }
        if rules.is_in_path {
            self.revisit_paths_through(node);
        }
        Ok(())
    }
}
