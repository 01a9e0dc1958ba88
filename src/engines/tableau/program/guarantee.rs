//! Which blocking a knowledge base justifies.

use super::tables::Blocking;
use crate::kb::{Axiom, Concept, ConceptId, Construct, Features, KnowledgeBase, Logic, Path};

/// With these, an element constrains its predecessors, so it cannot stand in for another that has different ones.
const LOOKING_BACK: [Construct; 7] = [
    Construct::Inverse,
    Construct::SelfRestriction,
    Construct::Reflexive,
    Construct::Irreflexive,
    Construct::Asymmetric,
    Construct::DisjointRoles,
    Construct::UniversalRole,
];

pub(super) fn blocking(kb: &KnowledgeBase) -> Blocking {
    let is_keyed = kb.axioms().any(|axiom| matches!(axiom, Axiom::Key(..) | Axiom::Dependency(_)));
    let paths_roam = paths_roam(kb);
    if !is_keyed && !paths_roam {
        return Blocking::Copy;
    }
    let features = Features::of(kb);
    if !paths_roam && !LOOKING_BACK.iter().any(|&construct| features.has(construct)) {
        return Blocking::LoopBack;
    }
    if features.outside(Logic::Alcok).all(|(construct, _)| construct == Construct::Dependency)
        && !dependencies_generate(kb)
    {
        return Blocking::Unneeded;
    }
    Blocking::Deepening { decides: features.fits(Logic::AlcDependencies) }
}

/// Whether a dependency can call for a new node: by the path that it demands, or by a restriction in its concept.
fn dependencies_generate(kb: &KnowledgeBase) -> bool {
    let restricts = |concept: &Concept| {
        !matches!(concept, Concept::And(_) | Concept::Or(_)) && !concept.parts().is_empty()
            || concept.tuples().is_some()
    };
    kb.axioms().any(|axiom| match axiom {
        Axiom::Dependency(fd) => {
            fd.strong && !fd.dependent.features.is_empty() || kb.concepts.within([fd.concept]).any(restricts)
        }
        _ => false,
    })
}

/// Whether a path can start anywhere but at an individual. Those that cannot only reach nodes near the roots.
fn paths_roam(kb: &KnowledgeBase) -> bool {
    let any_long = |paths: &[Path]| paths.iter().any(|path| !path.features.is_empty());
    let mut has_path: Vec<bool> = Vec::with_capacity(kb.concepts.len());
    for concept in (0..kb.concepts.len()).map(|index| &kb.concepts[ConceptId::from_index(index)]) {
        let inside = concept.parts().iter().any(|part| has_path[part.index()]);
        has_path.push(inside || concept.tuples().is_some_and(|tuples| any_long(&tuples.paths)));
    }
    kb.axioms().any(|axiom| match axiom {
        &Axiom::Member(_, concept)
            if matches!(kb.concepts[concept], Concept::ExistsData(_) | Concept::ForAllData(_)) =>
        {
            false
        }
        Axiom::Key(paths, _) if any_long(paths) => true,
        Axiom::Dependency(fd) if any_long(&fd.determinants) || !fd.dependent.features.is_empty() => true,
        _ => axiom.concepts().any(|concept| has_path[concept.index()]),
    })
}
