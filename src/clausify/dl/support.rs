//! What the closure types can hold.

use crate::kb::{Axiom, Concept, KnowledgeBase};

/// The first construct of `kb` that they cannot.
pub(super) fn unsupported(kb: &KnowledgeBase, with_nominals: bool) -> Option<&'static str> {
    let (mut roots, mut is_root) = (Vec::new(), vec![false; kb.concepts.len()]);
    // OWL's keys bind only named individuals, so it takes two of those for a key to say anything.
    let has_two_names = kb.vocabulary.individuals.visible().nth(1).is_some();
    for axiom in kb.axioms() {
        match axiom {
            Axiom::HasKey(_) if !has_two_names => {}
            Axiom::HasKey(_) if !with_nominals => return Some("a key"),
            Axiom::Key(..) => return Some("a key"),
            Axiom::Rule(_) => return Some("a rule"),
            Axiom::Dependency(_) => return Some("a functional dependency"),
            _ => roots.extend(axiom.concepts().filter(|it| !std::mem::replace(&mut is_root[it.index()], true))),
        }
    }
    kb.concepts.within(roots).find_map(|concept| match concept {
        Concept::Nominal(_) | Concept::NotNominal(_) if !with_nominals => Some("a nominal"),
        Concept::AtLeastData(_, tuples) | Concept::AtMostData(_, tuples) if tuples.paths.len() > 1 => {
            Some("a restriction that counts tuples")
        }
        _ => concept.tuples()?.paths.iter().any(|path| !path.features.is_empty()).then_some("a path of features"),
    })
}
