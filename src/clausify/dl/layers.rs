//! One set of predicates for each modal depth.
//!
//! Without inclusions, inverses and role assertions, a satisfiable knowledge base has a model made of trees, in which
//! an element only ever meets the subconcepts of its own depth. Copies of the predicates keep the depths apart.

use crate::kb::{Axiom, Concept, ConceptId, KnowledgeBase};
use crate::run::Setting;

pub(crate) const LAYERS: Setting =
    Setting::extra("layers", "Without inclusions, give each modal depth its own predicates");

/// Whether the predicates of `kb` can be copied for each depth.
pub(super) fn applies(kb: &KnowledgeBase) -> bool {
    let looks_down = |index| match kb.concepts[ConceptId::from_index(index)] {
        Concept::Exists(role, _) | Concept::AtLeast(_, role, _) => !role.is_inverse(),
        Concept::HasSelf(_) | Concept::Nominal(_) => false,
        _ => true,
    };
    kb.axioms().all(|axiom| matches!(axiom, Axiom::Member(..))) && (0..kb.concepts.len()).all(looks_down)
}
