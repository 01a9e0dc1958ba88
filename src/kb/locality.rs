//! Modules by syntactic ⊥-locality (Cuenca Grau, Horrocks, Kazakov and Sattler, 2008).
//!
//! An axiom is *local* to a signature if it holds whenever all other classes and roles are empty. The module of a
//! signature grows it until the axioms left out are local. The module then has every justification of every
//! consequence over that signature.

use super::rule::Relation;
use super::{Axiom, Concept, ConceptId, ConceptName, DataRole, Individual, KnowledgeBase, Path, Role, RoleName};
use crate::hash::{Map, Set};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Symbol {
    Class(ConceptName),
    Role(RoleName),
    DataRole(DataRole),
    /// It has no bearing on locality, and only brings in the assertions about it sooner.
    Individual(Individual),
}

/// An index of the statements, from which each module is found in time that depends on its own size.
pub(crate) struct Modules<'a> {
    kb: &'a KnowledgeBase,
    /// Of the statements that are not global, and for an individual of those that are.
    pub(super) occurrences: Map<Symbol, Vec<usize>>,
    /// The statements that are local to no signature, such as assertions.
    pub(super) global: Vec<usize>,
}

impl<'a> Modules<'a> {
    pub fn new(kb: &'a KnowledgeBase) -> Self {
        let mut modules = Self { kb, occurrences: Map::default(), global: Vec::new() };
        let mut nothing = Signature::empty(kb);
        for (index, axiom) in kb.axioms().enumerate() {
            if nothing.is_local(axiom) {
                symbols(kb, axiom).into_iter().for_each(|s| modules.occurrences.entry(s).or_default().push(index));
            } else {
                individuals(kb, axiom).for_each(|s| modules.occurrences.entry(s).or_default().push(index));
                modules.global.push(index);
            }
        }
        modules
    }

    /// The indexes of the statements in the module for the names in `seeds`, those nearest to the seeds first.
    pub fn module<'s>(&self, seeds: impl IntoIterator<Item = &'s Axiom>) -> Vec<usize> {
        let names = |seed| symbols(self.kb, seed).into_iter().chain(individuals(self.kb, seed));
        self.grow(seeds.into_iter().flat_map(names).collect(), |_| true)
    }

    /// The module for the `pending` symbols among the axioms that `counts`.
    pub(super) fn grow(&self, mut pending: Vec<Symbol>, counts: impl Fn(&Axiom) -> bool) -> Vec<usize> {
        let (mut signature, mut module, mut taken) = (Signature::empty(self.kb), Vec::new(), Set::default());
        let (mut next, mut global) = (0, Some(&self.global));
        loop {
            let candidates = match pending.get(next) {
                Some(symbol) => {
                    next += 1;
                    self.occurrences.get(symbol).filter(|_| signature.add(*symbol)).map_or(&[][..], Vec::as_slice)
                }
                None => match global.take() {
                    Some(global) => global,
                    None => return module,
                },
            };
            for &index in candidates {
                let axiom = &self.kb.statements[index].axiom;
                if !taken.contains(&index) && counts(axiom) && !signature.is_local(axiom) {
                    taken.insert(index);
                    module.push(index);
                    pending.extend(symbols(self.kb, axiom).into_iter().chain(individuals(self.kb, axiom)));
                }
            }
        }
    }
}

struct Signature<'a> {
    kb: &'a KnowledgeBase,
    symbols: Set<Symbol>,
    /// Concepts share their parts, so without this memo one test could take exponential time.
    empty: Map<ConceptId, bool>,
}

impl<'a> Signature<'a> {
    fn empty(kb: &'a KnowledgeBase) -> Self {
        Self { kb, symbols: Set::default(), empty: Map::default() }
    }

    fn add(&mut self, symbol: Symbol) -> bool {
        let new = self.symbols.insert(symbol);
        if new {
            self.empty = Map::default();
        }
        new
    }

    fn is_local(&mut self, axiom: &Axiom) -> bool {
        match *axiom {
            Axiom::Inclusion(sub, sup) => self.is_empty(sub) || self.is_empty(!sup),
            Axiom::Equivalence(ref concepts) => {
                concepts.iter().all(|&c| self.is_empty(c)) || concepts.iter().all(|&c| self.is_empty(!c))
            }
            Axiom::Disjoint(ref concepts) => concepts.iter().filter(|&&c| !self.is_empty(c)).nth(1).is_none(),
            Axiom::Member(_, concept) => self.is_empty(!concept),
            Axiom::Related(..) | Axiom::HasValue(..) | Axiom::Same(..) | Axiom::Distinct(_) => false,
            Axiom::Reflexive(_) | Axiom::Universal(_) => false,
            Axiom::Unrelated(role, ..) | Axiom::SubRole(role, _) | Axiom::Transitive(role) => self.lacks(role),
            Axiom::Functional(role) | Axiom::Irreflexive(role) | Axiom::Asymmetric(role) => self.lacks(role),
            Axiom::Chain(ref chain, _) => chain.iter().any(|&role| self.lacks(role)),
            Axiom::DisjointRoles(one, other) => self.lacks(one) || self.lacks(other),
            Axiom::LacksValue(role, ..) | Axiom::SubDataRole(role, _) => self.lacks_data(role),
            Axiom::FunctionalData(role) => self.lacks_data(role),
            Axiom::DisjointDataRoles(one, other) => self.lacks_data(one) || self.lacks_data(other),
            Axiom::Key(ref paths, concept) => self.is_empty(concept) || self.lacks_path(paths),
            Axiom::Dependency(ref fd) => self.is_empty(fd.concept) || self.lacks_path(&fd.determinants),
            Axiom::HasKey(ref key) => self.is_empty(key.concept),
            Axiom::Rule(ref rule) => rule.body.iter().any(|atom| match atom.relation {
                Relation::Member(concept) => self.is_empty(concept),
                Relation::Related(role) => self.lacks(role),
                Relation::HasValue(role) => self.lacks_data(role),
                _ => false,
            }),
        }
    }

    /// Whether the concept is empty when all that lies outside the signature is.
    fn is_empty(&mut self, id: ConceptId) -> bool {
        if let Some(&known) = self.empty.get(&id) {
            return known;
        }
        let empty = match self.kb.concepts[id] {
            Concept::Name(name) => return !self.symbols.contains(&Symbol::Class(name)),
            Concept::HasSelf(role) => return self.lacks(role),
            Concept::ExistsData(ref tuples) | Concept::AtLeastData(_, ref tuples) => self.lacks_path(&tuples.paths),
            Concept::And(ref parts) => parts.iter().any(|&part| self.is_empty(part)),
            Concept::Or(ref parts) => parts.iter().all(|&part| self.is_empty(part)),
            Concept::Exists(role, filler) | Concept::AtLeast(_, role, filler) => {
                self.lacks(role) || self.is_empty(filler)
            }
            _ => return id == ConceptId::BOTTOM,
        };
        self.empty.insert(id, empty);
        empty
    }

    fn lacks(&self, role: Role) -> bool {
        !self.symbols.contains(&Symbol::Role(role.name()))
    }

    fn lacks_data(&self, role: DataRole) -> bool {
        !self.symbols.contains(&Symbol::DataRole(role))
    }

    fn lacks_path(&self, paths: &[Path]) -> bool {
        paths.iter().flat_map(path_symbols).any(|symbol| !self.symbols.contains(&symbol))
    }
}

fn path_symbols(path: &Path) -> impl Iterator<Item = Symbol> {
    path.features.iter().map(|role| Symbol::Role(role.name())).chain([Symbol::DataRole(path.last)])
}

fn individuals(kb: &KnowledgeBase, axiom: &Axiom) -> impl Iterator<Item = Symbol> + use<> {
    let nominal = |concept: &Concept| match *concept {
        Concept::Nominal(who) | Concept::NotNominal(who) => Some(who),
        _ => None,
    };
    let named: Vec<_> = axiom.individuals().chain(kb.concepts.within(axiom.concepts()).filter_map(nominal)).collect();
    named.into_iter().map(Symbol::Individual)
}

pub(super) fn symbols(kb: &KnowledgeBase, axiom: &Axiom) -> Vec<Symbol> {
    let mut symbols: Vec<_> = axiom.roles().map(|role| Symbol::Role(role.name())).collect();
    symbols.extend(axiom.data_roles().map(Symbol::DataRole));
    symbols.extend(axiom.paths().flat_map(path_symbols));
    for concept in kb.concepts.within(axiom.concepts()) {
        match *concept {
            Concept::Name(name) | Concept::NotName(name) => symbols.push(Symbol::Class(name)),
            _ => symbols.extend(concept.role().map(|role| Symbol::Role(role.name()))),
        }
        symbols.extend(concept.tuples().iter().flat_map(|tuples| tuples.paths.iter()).flat_map(path_symbols));
    }
    symbols
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::read_text;

    #[test]
    fn assertions_come_in_the_order_of_their_distance_from_the_seeds() {
        let axioms = ["r(y, z)", "r(c, d)", "r(b, c)", "r(a, b)", "A => ? [r] : {a}", "Unused => A", "A => Goal"];
        let kb = read_text(&String::from_iter(axioms.map(|it| format!("dl(s, axiom, {it}).")))).unwrap().kb;
        assert_eq!(Modules::new(&kb).module([&kb.statements[6].axiom]), [4, 6, 3, 2, 1, 0]);
    }
}
