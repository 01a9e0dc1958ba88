//! Self restrictions (after Krötzsch 2010).
//!
//! Each role in one has a node for the elements with a loop along it. That node links a context to itself. A link from
//! a context to itself need not be a loop, so the node is only derived from a smaller role's, from reflexivity, and at
//! an individual that is linked to itself.

use super::builder::Builder;
use super::roles::id;
use super::rules::{Effect, Node};
use crate::kb::{Axiom, Role};

impl Builder<'_> {
    /// The node for `role`, which is a name.
    pub fn looped(&mut self, role: Role) -> Node {
        if let Some(&(_, node)) = self.loops.iter().find(|known| known.0 == role) {
            return node;
        }
        let node = self.fresh();
        self.loops.push((role, node));
        self.effects.push((node, Effect::Loop(id(role))));
        node
    }

    /// Adds the rules that derive the nodes, once they are all there.
    pub fn derive_loops(&mut self) {
        for (role, node) in self.loops.clone() {
            let is_below =
                |sub: Role| self.hierarchy.is_subrole(sub, role) || self.hierarchy.is_subrole(sub.inverse(), role);
            let is_reflexive = self.kb.axioms().any(|axiom| matches!(*axiom, Axiom::Reflexive(sub) if is_below(sub)));
            let smaller = self.loops.iter().filter(|other| is_below(other.0)).map(|other| other.1);
            let premises: Vec<Node> = smaller.chain(is_reflexive.then_some(Node::TOP)).collect();
            premises.into_iter().for_each(|premise| self.implies(premise, node));
            for individual in self.kb.vocabulary.individuals.iter() {
                let (individual, linked) = (self.numbering.individual(individual), self.fresh());
                self.recognise_link(role, individual, linked);
                self.conjoin(vec![individual, linked], node);
            }
        }
    }
}
