//! The dependency rules (Lutz and Milicic 2004): two nodes that collide on the determinants have equal values along the
//! dependent path, if both have one. If the dependency is strong and just one has, the other gets one.

use smallvec::smallvec;

use super::key::Collision;
use crate::kb::{ConceptId, Path};
use crate::tableau::program::Test;
use crate::tableau::state::{Flow, Halt, Search};

impl Search<'_> {
    /// `None` if the second node says nothing about the other holders of the row.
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
        Ok(match (ours, theirs, defined) {
            (Some(ours), Some(theirs), _) if self.passes_now(Test::EQUAL, &[ours.term, theirs.term]) => {
                Some(Flow::Done)
            }
            (Some(ours), Some(theirs), _) => {
                let equal = |this: &mut Self| this.passes(Test::EQUAL, smallvec![ours.term, theirs.term]);
                Some(self.resolve(&with(&[ours.lit, theirs.lit]), equal)?)
            }
            (Some(value), None, Some(defined)) | (None, Some(value), Some(defined)) => {
                let lacking = if ours.is_none() { node } else { other };
                if self.holds(lacking, defined).is_some() {
                    return Ok(None);
                }
                Some(self.resolve(&with(&[value.lit]), |this| this.lit(lacking, defined))?)
            }
            // Had any holder a value, the other node would have been told to get one.
            (None, None, Some(defined)) if self.holds(other, defined).is_none() => Some(Flow::Done),
            _ => None,
        })
    }
}
