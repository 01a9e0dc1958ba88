//! Weights of terms.

use crate::logic::{Term, Terms};

/// Sums the weights of a term's symbols and variables, once for each shared term.
#[derive(Clone, Debug)]
pub(crate) struct Weights {
    variable: u32,
    /// A symbol declared later weighs as much as a variable.
    symbols: Vec<u32>,
    terms: Vec<u64>,
}

impl Weights {
    pub fn new(variable: u32, symbols: Vec<u32>) -> Self {
        Self { variable, symbols, terms: Vec::new() }
    }

    #[inline]
    pub fn of(&mut self, terms: &Terms, term: Term) -> u64 {
        if !term.is_variable() && term.index() >= self.terms.len() {
            self.catch_up(terms);
        }
        self.known(term)
    }

    #[inline]
    fn known(&self, term: Term) -> u64 {
        self.terms.get(term.index()).copied().unwrap_or(self.variable.into())
    }

    fn catch_up(&mut self, terms: &Terms) {
        for term in terms.applications_from(self.terms.len()) {
            let top = terms.symbol(term).and_then(|symbol| self.symbols.get(symbol.index())).unwrap_or(&self.variable);
            let parts = terms.arguments(term).iter().map(|&argument| self.known(argument));
            self.terms.push(parts.fold(u64::from(*top), u64::saturating_add));
        }
    }
}
