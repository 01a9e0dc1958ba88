//! What a complete graph says of the classes of a node.

use super::atom::NodeId;
use super::program::Program;
use super::state::SearchOn;
use super::trail::Certainty;
use crate::engines::Bounds;

impl<S, P> SearchOn<S, P> {
    /// A class counts as known if its literal is at least as certain as `least`, and as possible otherwise.
    pub fn bounds_in(&self, program: &Program, node: NodeId, least: Certainty) -> Bounds {
        let mut certainty = Certainty::Entailed;
        let node = self.graph.find(node, |lit| certainty = certainty.min(self.trail.certainty(lit)));
        let mut bounds = Bounds::default();
        for fact in &self.graph[node].label {
            let is_known = || certainty.min(self.trail.certainty(fact.lit)) >= least;
            if let Some(class) = program[fact.concept].class {
                if is_known() { bounds.known.push(class) } else { bounds.possible.push(class) }
            }
        }
        // A name that is unfolded lazily may hold where the label lacks it.
        for definition in &program.definitions {
            let concept = program.classes[definition.class.index()];
            let is_undecided = || self.holds(node, concept).is_none() && self.holds(node, !concept).is_none();
            if self.holds(node, definition.trigger).is_some() && is_undecided() {
                bounds.possible.push(definition.class);
            }
        }
        bounds.known.sort_unstable();
        bounds.possible.sort_unstable();
        bounds
    }
}
