//! The dependency rules (Lutz and Milicic 2004): two nodes that collide on the determinants have equal values along the
//! dependent path, if both have one. If the dependency is strong and just one has, the other gets one.

use smallvec::smallvec;

use super::key::Collision;
use crate::engines::tableau::program::Test;
use crate::engines::tableau::state::{Flow, Halt, Search};
use crate::kb::{ConceptId, Path};

impl Search<'_> {
    /// `None` if the second node has no value to go by yet, or no longer.
    pub(super) fn apply_dependency(
        &mut self,
        collision: &Collision,
        path: &Path,
        defined: Option<ConceptId>,
    ) -> Result<Option<Flow>, Halt> {
        let [node, other] = collision.nodes;
        let (ours, theirs) = (self.column(node, path)?.first().copied(), self.column(other, path)?.first().copied());
        let with = |lits: &[_]| Collision {
            because: [&collision.because[..], lits].concat(),
            pairs: collision.pairs.clone(),
            ..*collision
        };
        let is_awaited = |this: &Self, node| defined.is_some_and(|defined| this.holds(node, defined).is_some());
        Ok(Some(match (ours, theirs, defined) {
            (Some(ours), Some(theirs), _) if self.passes_now(Test::EQUAL, &[ours.term, theirs.term]) => Flow::Done,
            (Some(ours), Some(theirs), _) => {
                let equal = |this: &mut Self| this.passes(Test::EQUAL, smallvec![ours.term, theirs.term]);
                self.resolve(&with(&[ours.lit, theirs.lit]), equal)?
            }
            (None, None, Some(_)) if !is_awaited(self, other) => Flow::Done,
            (Some(value), None, Some(defined)) if !is_awaited(self, other) => {
                self.resolve(&with(&[value.lit]), |this| this.lit(other, defined))?
            }
            (None, Some(value), Some(defined)) => self.resolve(&with(&[value.lit]), |this| this.lit(node, defined))?,
            _ => return Ok(None),
        }))
    }
}
