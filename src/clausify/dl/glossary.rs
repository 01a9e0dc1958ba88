//! The symbols of a translated knowledge base, and what each stands for.

use std::sync::Arc;

use crate::concrete::{Predicate, Value};
use crate::hash::{Map, Set, TextSet};
use crate::kb::{ConceptId, ConceptName, Concepts, DataRole, Individual, KnowledgeBase, Role, RoleName};
use crate::logic::{Meaning, Sort, Symbol, Term, Terms};

/// What a symbol stands for, in terms of the knowledge base.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sense {
    /// A value or a concrete predicate, whose [`Meaning`] says it all.
    Interpreted,
    Name(ConceptName),
    Role(RoleName),
    DataRole(DataRole),
    Individual(Individual),
    /// A new unary predicate, true of just the elements of the concept.
    Defined(ConceptId),
    /// A new unary predicate: there is a successor of the [cell](Glossary::cell) with this number.
    Cell(u32),
    /// The Skolem function for that successor.
    CellWitness,
    /// A new binary predicate, equal to the role: its copy for one modal depth.
    RoleCopy(RoleName),
    /// The Skolem function for one of the neighbours or values that an at-least restriction asks for.
    Witness {
        concept: ConceptId,
        index: u32,
    },
    /// The Skolem function that gives the one neighbour along a functional role, where there is one.
    Filler(Role),
    /// Likewise for a functional concrete role.
    DataFiller(DataRole),
}

/// A value that an assertion has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ValueId(u32);

/// The first-order signature of a knowledge base.
///
/// There may be millions of individuals and values, and only closures need constants for them. So those come last.
#[derive(Clone, Debug)]
pub(crate) struct Glossary {
    pub terms: Terms,
    /// Those of the knowledge base, and more.
    pub concepts: Concepts,
    /// A predicate that is true of everything, if some rule needs it as a guard.
    pub thing: Option<Symbol>,
    senses: Vec<Sense>,
    cells: Vec<Box<[ConceptId]>>,
    names: Vec<Symbol>,
    /// The number of concept names that the knowledge base has. Those after them are aliases.
    own_names: usize,
    roles: Vec<Symbol>,
    data_roles: Vec<Symbol>,
    individuals: Vec<Term>,
    values: TextSet<Value>,
    constants: Map<(ValueId, Sort), Term>,
    /// What the names of new predicates start with: those that are defined, and the tests.
    stems: [String; 2],
    tests: Map<(Arc<Predicate>, Vec<Sort>), Symbol>,
}

impl Glossary {
    /// `None` if there are more concrete sorts than a signature holds.
    pub(super) fn new(kb: &KnowledgeBase) -> Option<Self> {
        const THING: Sort = Sort::INDIVIDUAL;
        let vocabulary = &kb.vocabulary;
        let mut glossary = Self {
            terms: Terms::default(),
            concepts: kb.concepts.clone(),
            thing: None,
            senses: vec![Sense::Interpreted],
            cells: Vec::new(),
            names: Vec::new(),
            own_names: vocabulary.concepts.len(),
            roles: Vec::new(),
            data_roles: Vec::new(),
            individuals: Vec::new(),
            values: TextSet::default(),
            constants: Map::default(),
            stems: ["q", "d"].map(|stem| unused_stem(stem, kb)),
            tests: Map::default(),
        };
        for name in vocabulary.concepts.iter() {
            let symbol = glossary.declare(vocabulary.concepts.text(name), &[THING], Sort::BOOL, Sense::Name(name));
            glossary.names.push(symbol);
        }
        for role in vocabulary.roles.iter() {
            let symbol = glossary.declare(vocabulary.roles.text(role), &[THING, THING], Sort::BOOL, Sense::Role(role));
            glossary.roles.push(symbol);
        }
        for role in vocabulary.data_roles.iter() {
            let sorts = [THING, glossary.terms.signature.sort_of_values(vocabulary.sort(role))?];
            let symbol = glossary.declare(vocabulary.data_roles.text(role), &sorts, Sort::BOOL, Sense::DataRole(role));
            glossary.data_roles.push(symbol);
        }
        Some(glossary)
    }

    pub(super) fn declare_individuals(&mut self, kb: &KnowledgeBase) {
        let names = &kb.vocabulary.individuals;
        for who in names.iter().skip(self.individuals.len()) {
            let symbol = self.declare(names.text(who), &[], Sort::INDIVIDUAL, Sense::Individual(who));
            self.individuals.push(self.terms.apply(symbol, &[]));
        }
    }

    fn declare(&mut self, name: &str, arguments: &[Sort], result: Sort, sense: Sense) -> Symbol {
        let symbol = self.terms.signature.declare(name, arguments, result, Meaning::Input);
        self.record(symbol, sense)
    }

    fn record(&mut self, symbol: Symbol, sense: Sense) -> Symbol {
        self.senses.resize(symbol.index(), Sense::Interpreted);
        self.senses.push(sense);
        symbol
    }

    /// A new predicate on `arity` elements.
    pub fn define(&mut self, arity: usize, sense: Sense) -> Symbol {
        let sorts = [Sort::INDIVIDUAL; 2];
        let symbol = self.terms.signature.fresh(&self.stems[0], &sorts[..arity], Sort::BOOL, Meaning::Definition);
        self.record(symbol, sense)
    }

    /// A new predicate for a cell, whose successor serves these at-least restrictions and escapes these bounds.
    pub fn define_cell(&mut self, restrictions: Box<[ConceptId]>) -> Symbol {
        self.cells.push(restrictions);
        self.define(1, Sense::Cell(self.cells.len() as u32 - 1))
    }

    /// The restrictions that a cell serves or escapes.
    pub fn cell(&self, number: u32) -> &[ConceptId] {
        &self.cells[number as usize]
    }

    /// A new constant, of which the rules say nothing.
    pub fn witness(&mut self) -> Term {
        let symbol = self.terms.signature.fresh("witness", &[], Sort::INDIVIDUAL, Meaning::Skolem);
        self.terms.apply(symbol, &[])
    }

    /// A new function from elements to `sort`.
    pub(super) fn skolem(&mut self, sort: Sort, sense: Sense) -> Symbol {
        let symbol = self.terms.signature.fresh("f", &[Sort::INDIVIDUAL], sort, Meaning::Skolem);
        self.record(symbol, sense)
    }

    /// A new concept name for `concept`. Its symbol is defined as the concept, but no rule unfolds it.
    pub(super) fn alias(&mut self, concept: ConceptId) -> ConceptId {
        let symbol = self.define(1, Sense::Defined(concept));
        self.names.push(symbol);
        self.concepts.name(ConceptName(self.names.len() as u32 - 1))
    }

    /// The concept that `name` stands for, if the translation made it and the knowledge base lacks it.
    pub fn aliased(&self, name: ConceptName) -> Option<ConceptId> {
        match self.sense(self.name(name)) {
            Sense::Defined(concept) if name.index() >= self.own_names => Some(concept),
            _ => None,
        }
    }

    /// The sense of a symbol of the translation. Symbols that a search adds have none, and read as interpreted.
    pub fn sense(&self, symbol: Symbol) -> Sense {
        self.senses.get(symbol.index()).copied().unwrap_or(Sense::Interpreted)
    }

    pub fn name(&self, name: ConceptName) -> Symbol {
        self.names[name.index()]
    }

    pub fn role(&self, role: RoleName) -> Symbol {
        self.roles[role.index()]
    }

    pub fn data_role(&self, role: DataRole) -> Symbol {
        self.data_roles[role.index()]
    }

    /// The constant for `individual`, once there are closures.
    pub fn individual(&self, individual: Individual) -> Term {
        self.individuals[individual.index()]
    }

    /// The sort of the second argument of a role.
    pub fn range(&self, role: Symbol) -> Sort {
        self.terms.signature.arguments(role)[1]
    }

    pub(super) fn intern(&mut self, value: &Value) -> ValueId {
        ValueId(self.values.get_index_of(value).unwrap_or_else(|| self.values.insert_full(value.clone()).0) as u32)
    }

    pub fn value(&self, id: ValueId) -> &Value {
        &self.values[id.0 as usize]
    }

    /// The constant that denotes a value of the concrete role `role`.
    pub fn constant(&mut self, id: ValueId, role: Symbol) -> Term {
        let (sort, value, terms) = (self.range(role), &self.values[id.0 as usize], &mut self.terms);
        *self.constants.entry((id, sort)).or_insert_with(|| {
            let symbol = terms.signature.declare(&value.to_string(), &[], sort, Meaning::Value(value.clone()));
            terms.apply(symbol, &[])
        })
    }

    /// The predicate symbol for `test` on arguments of these sorts.
    pub fn test(&mut self, test: &Arc<Predicate>, sorts: Vec<Sort>) -> Symbol {
        let signature = &mut self.terms.signature;
        *self.tests.entry((Arc::clone(test), sorts)).or_insert_with_key(|(test, sorts)| {
            signature.fresh(&self.stems[1], sorts, Sort::BOOL, Meaning::Concrete(test.clone()))
        })
    }
}

/// `stem`, made longer until no individual's name is it and a number.
fn unused_stem(stem: &str, kb: &KnowledgeBase) -> String {
    let names = &kb.vocabulary.individuals;
    let padding = |who| {
        let rest = names.text(who).strip_prefix(stem)?;
        let number = rest.trim_start_matches('_');
        number.starts_with(|it: char| it.is_ascii_digit()).then_some(rest.len() - number.len())
    };
    let taken: Set<usize> = names.iter().filter_map(padding).collect();
    format!("{stem}{}", "_".repeat((0..).take_while(|length| taken.contains(length)).count()))
}
