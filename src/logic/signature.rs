//! Sorts, and function and predicate symbols.

use std::sync::Arc;

use crate::concrete::{self, Predicate, Value};
use crate::hash::TextSet;

/// The sort of a term. Atoms are terms of sort [`Sort::BOOL`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Sort(pub(super) u16);

impl Sort {
    /// TPTP's `$i`, and the abstract domain of a knowledge base.
    pub const INDIVIDUAL: Self = Self(0);
    /// The sort of atoms.
    pub const BOOL: Self = Self(1);
    /// `$int`.
    pub const INT: Self = Self(2);
    /// `$rat`.
    pub const RAT: Self = Self(3);
    /// `$real`.
    pub const REAL: Self = Self(4);
    /// `$string`.
    pub const STRING: Self = Self(5);
    /// The values of OWL's datatypes.
    pub const LITERAL: Self = Self(6);

    /// A variable carries its sort in eleven bits.
    pub(crate) const LIMIT: usize = 1 << 11;
    const BUILT_IN: [&str; 7] = ["$i", "$o", "$int", "$rat", "$real", "$string", "$literal"];

    /// Dense, from zero.
    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// A function or predicate symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(u32);

impl Symbol {
    /// The constant that an atom is equated with.
    pub const TRUE: Self = Self(0);

    /// Dense, from zero.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Where a symbol comes from, or what it is fixed to mean.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// An uninterpreted symbol of the input.
    Input,
    /// A function that stands for an existential quantifier.
    Skolem,
    /// A predicate that names a formula or a concept.
    Definition,
    /// A predicate that records the values of a question's variables. It is false of all.
    Answer,
    /// TPTP's `"distinct object"`: different from every other such constant.
    DistinctObject,
    /// A constant that denotes this concrete value.
    Value(Value),
    /// A predicate of the concrete domain.
    Concrete(Arc<Predicate>),
    /// One of TPTP's arithmetic symbols, at the sorts of this symbol.
    Arithmetic(Arithmetic),
}

/// TPTP's arithmetic functions and predicates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Arithmetic {
    /// `$less`.
    Less,
    /// `$lesseq`.
    LessEq,
    /// `$greater`.
    Greater,
    /// `$greatereq`.
    GreaterEq,
    /// `$is_int`.
    IsInt,
    /// `$is_rat`.
    IsRat,
    /// `$uminus`.
    UMinus,
    /// `$sum`.
    Sum,
    /// `$difference`.
    Difference,
    /// `$product`.
    Product,
    /// `$quotient`.
    Quotient,
    /// `$quotient_e`.
    QuotientE,
    /// `$quotient_t`.
    QuotientT,
    /// `$quotient_f`.
    QuotientF,
    /// `$remainder_e`.
    RemainderE,
    /// `$remainder_t`.
    RemainderT,
    /// `$remainder_f`.
    RemainderF,
    /// `$floor`.
    Floor,
    /// `$ceiling`.
    Ceiling,
    /// `$truncate`.
    Truncate,
    /// `$round`.
    Round,
    /// `$abs`.
    Abs,
    /// `$to_int`.
    ToInt,
    /// `$to_rat`.
    ToRat,
    /// `$to_real`.
    ToReal,
}

#[derive(Clone, Debug)]
struct Declaration {
    /// An index into the names, which symbols of different arities or sorts may share.
    name: u32,
    arguments: smallvec::SmallVec<[Sort; 4]>,
    result: Sort,
    meaning: Meaning,
}

/// The sorts and symbols of a problem.
#[derive(Clone, Debug)]
pub struct Signature {
    sorts: TextSet<Box<str>>,
    names: TextSet<Box<str>>,
    symbols: Vec<Declaration>,
}

impl Default for Signature {
    fn default() -> Self {
        let sorts = Sort::BUILT_IN.into_iter().map(Box::from).collect();
        let mut signature = Self { sorts, names: TextSet::default(), symbols: Vec::new() };
        signature.declare("$true", &[], Sort::BOOL, Meaning::Input);
        signature
    }
}

impl Signature {
    /// The sort called `name`, or `None` if it is new and there is no room for it.
    pub(crate) fn intern_sort(&mut self, name: &str) -> Option<Sort> {
        let index = self.sorts.get_index_of(name).unwrap_or(self.sorts.len());
        (index < Sort::LIMIT).then(|| Sort(self.sorts.insert_full(name.into()).0 as u16))
    }

    pub(crate) fn find_sort(&self, name: &str) -> Option<Sort> {
        self.sorts.get_index_of(name).map(|index| Sort(index as u16))
    }

    /// The sort of terms that denote values of `sort`.
    pub(crate) fn sort_of_values(&mut self, sort: &concrete::Sort) -> Option<Sort> {
        match sort {
            concrete::Sort::Int => Some(Sort::INT),
            concrete::Sort::Rat => Some(Sort::RAT),
            concrete::Sort::String => Some(Sort::STRING),
            concrete::Sort::Literal => Some(Sort::LITERAL),
            concrete::Sort::Custom(name) => self.intern_sort(&format!("${name}")),
        }
    }

    /// The values that terms of `sort` denote, if it is concrete. Linear constraints cannot tell reals from rationals.
    pub(crate) fn concrete_sort(&self, sort: Sort) -> Option<concrete::Sort> {
        match sort {
            Sort::INDIVIDUAL | Sort::BOOL => None,
            Sort::INT => Some(concrete::Sort::Int),
            Sort::RAT | Sort::REAL => Some(concrete::Sort::Rat),
            Sort::STRING => Some(concrete::Sort::String),
            Sort::LITERAL => Some(concrete::Sort::Literal),
            _ => self.sort_name(sort).strip_prefix('$').map(|name| concrete::Sort::Custom(name.into())),
        }
    }

    /// Whether this is a concrete sort that TPTP lacks, such as the strings.
    pub(crate) fn is_beyond_tptp(&self, sort: Sort) -> bool {
        self.concrete_sort(sort).is_some() && ![Sort::INT, Sort::RAT, Sort::REAL].contains(&sort)
    }

    /// The name, as TPTP writes it.
    pub fn sort_name(&self, sort: Sort) -> &str {
        &self.sorts[sort.index()]
    }

    pub(crate) fn sorts(&self) -> impl Iterator<Item = Sort> + use<> {
        (0..self.sorts.len() as u16).map(Sort)
    }

    /// A new symbol, even if another has this name. The name is the bare text, without quotes.
    pub(crate) fn declare(&mut self, name: &str, arguments: &[Sort], result: Sort, meaning: Meaning) -> Symbol {
        let name = self.names.insert_full(name.into()).0 as u32;
        self.symbols.push(Declaration { name, arguments: arguments.into(), result, meaning });
        Symbol(self.symbols.len() as u32 - 1)
    }

    /// A new symbol, with a name that starts with `stem` and that no other symbol has.
    pub(crate) fn fresh(&mut self, stem: &str, arguments: &[Sort], result: Sort, meaning: Meaning) -> Symbol {
        let mut name = format!("{stem}{}", self.symbols.len());
        while self.names.contains(name.as_str()) {
            name.push('_');
        }
        self.declare(&name, arguments, result, meaning)
    }

    /// All symbols, in the order of their indexes.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol> + use<> {
        (0..self.symbols.len() as u32).map(Symbol)
    }

    /// The bare name, without quotes.
    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[self.symbols[symbol.index()].name as usize]
    }

    /// The sorts of the symbol's arguments.
    pub fn arguments(&self, symbol: Symbol) -> &[Sort] {
        &self.symbols[symbol.index()].arguments
    }

    /// The sort of the symbol's applications.
    pub fn result(&self, symbol: Symbol) -> Sort {
        self.symbols[symbol.index()].result
    }

    /// Where the symbol comes from, or what it is fixed to mean.
    pub(crate) fn meaning(&self, symbol: Symbol) -> &Meaning {
        &self.symbols[symbol.index()].meaning
    }

    /// Whether the symbol is a function that stands for an existential quantifier.
    pub fn is_skolem(&self, symbol: Symbol) -> bool {
        *self.meaning(symbol) == Meaning::Skolem
    }

    /// Whether the symbol is a predicate that the prover made up, to name a formula or a concept.
    pub fn is_definition(&self, symbol: Symbol) -> bool {
        *self.meaning(symbol) == Meaning::Definition
    }

    /// Whether the symbol is a value, a predicate or an operation of a concrete domain.
    pub fn is_concrete(&self, symbol: Symbol) -> bool {
        matches!(self.meaning(symbol), Meaning::Value(_) | Meaning::Concrete(_) | Meaning::Arithmetic(_))
    }
}
