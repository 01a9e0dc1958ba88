//! Which concepts a certificate abbreviates, and by which predicates.

use crate::clausify::dl::{Glossary, Sense};
use crate::hash::Map;
use crate::kb::{Abbreviations, Concept, ConceptId};
use crate::logic::{Meaning, Sort, Symbol, Terms};

/// A concept without a predicate of its own is spelt out down to this depth.
pub(super) const SPELT_OUT: u32 = 4;

pub(super) struct Names {
    /// The predicate that stands for a concept, and whether it does so without negation.
    literals: Map<ConceptId, (bool, Symbol)>,
    /// The predicates that the glossary lacks.
    pub added: Map<Symbol, ConceptId>,
    /// The depth from which all complex concepts get predicates.
    pub depth: u32,
}

impl Names {
    pub fn new(glossary: &Glossary, own_names: usize) -> Self {
        let mut names = Self { literals: Map::default(), added: Map::default(), depth: SPELT_OUT };
        let mut is_alias = vec![false; glossary.terms.signature.symbols().len()];
        for concept in (0..glossary.concepts.len()).map(ConceptId::from_index) {
            if let Concept::Name(name) = glossary.concepts[concept]
                && name.index() >= own_names
            {
                is_alias[glossary.name(name).index()] = true;
                names.insert(concept, glossary.name(name));
            }
        }
        for symbol in glossary.terms.signature.symbols().filter(|symbol| !is_alias[symbol.index()]) {
            if let Sense::Defined(concept) = glossary.sense(symbol)
                && !glossary.concepts[concept].is_atomic()
                && !names.literals.contains_key(&concept)
            {
                names.insert(concept, symbol);
            }
        }
        names
    }

    fn insert(&mut self, concept: ConceptId, symbol: Symbol) {
        self.literals.extend([(concept, (true, symbol)), (!concept, (false, symbol))]);
    }

    /// The predicate that stands for `concept` or for its complement.
    pub fn symbol(&self, concept: ConceptId) -> Option<Symbol> {
        self.literals.get(&concept).map(|literal| literal.1)
    }
}

impl Abbreviations for Names {
    fn literal(&mut self, terms: &mut Terms, id: ConceptId, concept: &Concept, depth: u32) -> Option<(bool, Symbol)> {
        if !concept.is_atomic() && depth >= self.depth && !self.literals.contains_key(&id) {
            let symbol = terms.signature.fresh("c", &[Sort::INDIVIDUAL], Sort::BOOL, Meaning::Definition);
            self.added.insert(symbol, id);
            self.insert(id, symbol);
        }
        self.literals.get(&id).copied()
    }
}
