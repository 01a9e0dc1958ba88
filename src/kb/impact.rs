//! Which classes an edit can affect (Cuenca Grau, Halaschek-Wiener and Kazakov 2007).
//!
//! The subsumers of a class follow from its [locality module](super::locality). So they stay as they were unless an
//! axiom that was added or removed is in that module. To find all such classes at once, we walk backwards from the
//! edit. An axiom enters a module only after some of its symbols have, and it then brings in all the others.

use super::locality::{Symbol, symbols};
use super::{Axiom, Concept, ConceptId, ConceptName, KnowledgeBase, Modules, Role};
use crate::hash::{Map, Set};

/// Concepts share their parts, so the search for a good watch has to stop somewhere.
const DEEPEST_WATCH: u32 = 4;

/// What has to be classified again.
pub(crate) struct Impact {
    /// The classes whose subsumers may have changed.
    pub classes: Vec<ConceptName>,
    /// The statements that their subsumers and the consistency of the whole rest on, given that it was consistent.
    pub statements: Vec<usize>,
}

/// Symbols of which one is in every module that has a certain axiom. `None` if the axiom may be in any module.
type Watch = Option<Vec<Symbol>>;

/// The impact of having added or removed `changes`, or `None` if any class may be affected. `new` are the classes that
/// came with them. With `is_apart`, the assertions have no bearing on the classes as long as they are consistent.
pub(crate) fn impact(kb: &KnowledgeBase, changes: &[Axiom], new: &[ConceptName], is_apart: bool) -> Option<Impact> {
    let modules = Modules::new(kb);
    let is_assertion = |axiom: &Axiom| is_apart && axiom.individuals().next().is_some();
    let mut walk = Walk { kb, occurrences: &modules.occurrences, affected: Set::default(), open: Vec::new() };
    changes.iter().filter(|axiom| !is_assertion(axiom)).try_for_each(|axiom| walk.reach(axiom))?;
    let mut in_global: Map<Symbol, bool> = Map::default();
    for axiom in modules.global.iter().map(|&index| &kb.statements[index].axiom) {
        symbols(kb, axiom).into_iter().for_each(|it| *in_global.entry(it).or_default() |= !is_assertion(axiom));
    }
    let (mut needs_assertions, mut seen) = (!is_apart || changes.iter().any(is_assertion), Set::default());
    while let Some(symbol) = walk.open.pop() {
        match in_global.get(&symbol) {
            Some(true) => return None,
            Some(false) => needs_assertions = true,
            None => {}
        }
        for &index in modules.occurrences.get(&symbol).into_iter().flatten().filter(|&&index| seen.insert(index)) {
            match &kb.statements[index].axiom {
                axiom if is_assertion(axiom) => needs_assertions = true,
                axiom => walk.reach(axiom)?,
            }
        }
    }
    walk.affected.extend(new.iter().copied().map(Symbol::Class));
    let classes: Vec<_> =
        kb.vocabulary.concepts.visible().filter(|&it| walk.affected.contains(&Symbol::Class(it))).collect();
    let seeds = classes.iter().copied().map(Symbol::Class).collect();
    Some(Impact { statements: modules.grow(seeds, |axiom| needs_assertions || !is_assertion(axiom)), classes })
}

struct Walk<'a> {
    kb: &'a KnowledgeBase,
    occurrences: &'a Map<Symbol, Vec<usize>>,
    /// The symbols from which a module may grow to include a change.
    affected: Set<Symbol>,
    open: Vec<Symbol>,
}

impl Walk<'_> {
    fn reach(&mut self, axiom: &Axiom) -> Option<()> {
        let watch = self.watch(axiom)?;
        self.open.extend(watch.into_iter().filter(|&symbol| self.affected.insert(symbol)));
        Some(())
    }

    fn watch(&self, axiom: &Axiom) -> Watch {
        let role = |role: &Role| Some(vec![Symbol::Role(role.name())]);
        match axiom {
            Axiom::Inclusion(sub, sup) => self.cheapest([self.if_inhabited(*sub, 0), self.if_inhabited(!*sup, 0)]),
            Axiom::Equivalence(concepts) => union(concepts.iter().map(|&concept| self.if_inhabited(concept, 0))),
            Axiom::Disjoint(concepts) => {
                // It takes two, so the dearest can be left out.
                let mut watches: Vec<Watch> = concepts.iter().map(|&concept| self.if_inhabited(concept, 0)).collect();
                watches.sort_by_cached_key(|watch| self.cost(watch));
                watches.pop();
                union(watches)
            }
            Axiom::Chain(chain, _) => self.cheapest(chain.iter().map(role)),
            Axiom::SubRole(first, _) | Axiom::Transitive(first) | Axiom::Functional(first) => role(first),
            Axiom::Irreflexive(first) | Axiom::Asymmetric(first) | Axiom::DisjointRoles(first, _) => role(first),
            Axiom::SubDataRole(first, _) | Axiom::FunctionalData(first) | Axiom::DisjointDataRoles(first, _) => {
                Some(vec![Symbol::DataRole(*first)])
            }
            _ => None,
        }
    }

    /// The concept is empty wherever all of these symbols are.
    fn if_inhabited(&self, concept: ConceptId, depth: u32) -> Watch {
        let inner = |&part: &ConceptId| self.if_inhabited(part, depth + 1);
        match &self.kb.concepts[concept] {
            Concept::Bottom => Some(Vec::new()),
            Concept::Name(class) => Some(vec![Symbol::Class(*class)]),
            _ if depth > DEEPEST_WATCH => None,
            Concept::And(parts) => self.cheapest(parts.iter().map(inner)),
            Concept::Or(parts) => union(parts.iter().map(inner)),
            Concept::Exists(role, filler) | Concept::AtLeast(_, role, filler) => {
                self.cheapest([inner(filler), Some(vec![Symbol::Role(role.name())])])
            }
            Concept::HasSelf(role) => Some(vec![Symbol::Role(role.name())]),
            Concept::ExistsData(tuples) | Concept::AtLeastData(_, tuples) => {
                tuples.paths.first().map(|path| vec![Symbol::DataRole(path.last)])
            }
            _ => None,
        }
    }

    fn cheapest(&self, watches: impl IntoIterator<Item = Watch>) -> Watch {
        watches.into_iter().min_by_key(|watch| self.cost(watch))?
    }

    /// A symbol that is affected already costs nothing, and a rare one little.
    fn cost(&self, watch: &Watch) -> usize {
        let cost = |symbol| 1 + self.occurrences.get(symbol).map_or(0, Vec::len);
        watch.as_ref().map_or(usize::MAX, |watch| watch.iter().filter(|it| !self.affected.contains(it)).map(cost).sum())
    }
}

fn union(watches: impl IntoIterator<Item = Watch>) -> Watch {
    Some(watches.into_iter().collect::<Option<Vec<_>>>()?.concat())
}
