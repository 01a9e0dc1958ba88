//! The lemma rule: if a label has all but one of some concepts that clashed elsewhere, that one is false.

use smallvec::SmallVec;

use crate::engines::tableau::atom::{Lit, NodeId};
use crate::engines::tableau::state::Search;
use crate::engines::tableau::trail::Clash;
use crate::kb::ConceptId;

impl Search<'_> {
    /// Applies the lemmas that watch `watched`.
    #[inline]
    pub(super) fn use_lemmas(&mut self, node: NodeId, watched: ConceptId) -> Result<(), Clash> {
        let mut n = 0;
        while let Some(lemma) = self.memory.lemma(watched, n) {
            n += 1;
            let mut missing = lemma.iter().copied().filter(|&concept| self.holds(node, concept).is_none());
            let (first, None) = (missing.next(), missing.next()) else { continue };
            let false_one = first.unwrap_or(ConceptId::TOP);
            if self.holds(node, !false_one).is_none() {
                let because: SmallVec<[Lit; 8]> =
                    lemma.iter().filter_map(|&concept| self.holds(node, concept)).collect();
                self.counters.lemma_uses += 1;
                self.add(node, !false_one, &because)?;
            }
        }
        Ok(())
    }
}
