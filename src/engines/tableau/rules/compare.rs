//! The rules that are guided by the solution: they guess no partition of the values, and only act on what it breaks.

use crate::engines::tableau::atom::NodeId;
use crate::engines::tableau::program::{Quantifier, Shape};
use crate::engines::tableau::state::{Flow, Halt, Search};

impl Search<'_> {
    pub(in crate::engines::tableau) fn compare_values(&mut self, node: NodeId) -> Result<Flow, Halt> {
        if !self.graph[node].is_active() {
            return Ok(Flow::Done);
        }
        for index in 0..self.graph[node].restrictions.len() {
            let fact = self.graph[node].restrictions[index];
            if let Shape::Data(restriction) = &self.program[fact.concept].shape
                && let Quantifier::AtMost(n) = restriction.quantifier
                && let flow @ (Flow::Again | Flow::Decide(_)) = self.limit_tuples(node, fact.lit, restriction, n)?
            {
                return Ok(flow);
            }
        }
        for key in 0..self.program.keys.len() as u32 {
            if let flow @ (Flow::Again | Flow::Decide(_)) = self.apply_key(node, key)? {
                return Ok(flow);
            }
        }
        Ok(Flow::Done)
    }
}
