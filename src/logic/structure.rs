//! Finite first-order structures.

use super::{Sort, Symbol, Term, Terms};
use crate::hash::Map;

/// The elements of each sort are the numbers below its size. Truth values are 0 and 1.
#[derive(Clone, Debug, Default)]
pub(crate) struct Structure {
    /// A sort that is missing has one element.
    pub sizes: Map<Sort, usize>,
    /// A symbol that is missing is 0 everywhere.
    pub tables: Map<Symbol, Table>,
}

/// The values of a symbol. An argument past its side of the table acts as the last one in it.
#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub sides: Vec<usize>,
    /// The last argument varies fastest.
    pub values: Vec<usize>,
}

impl Table {
    pub fn at(&self, arguments: impl IntoIterator<Item = usize>) -> usize {
        self.values[self.sides.iter().zip(arguments).fold(0, |row, (side, element)| row * side + element.min(side - 1))]
    }
}

impl Structure {
    pub fn size(&self, sort: Sort) -> usize {
        self.sizes.get(&sort).copied().unwrap_or(1)
    }

    /// The value of a term or an atom.
    pub fn value(&self, terms: &Terms, term: Term, assignment: &impl Fn(Term) -> usize) -> usize {
        let Some(symbol) = terms.symbol(term) else { return assignment(term) };
        let arguments = terms.arguments(term).iter().map(|&argument| self.value(terms, argument, assignment));
        self.tables.get(&symbol).map_or(usize::from(term == Term::TRUE), |table| table.at(arguments))
    }
}
