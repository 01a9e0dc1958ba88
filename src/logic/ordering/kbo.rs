//! The Knuth-Bendix ordering.
//!
//! `s > t` if no variable is more frequent in `t`, and `s` is heavier, or as heavy with a greater top symbol, or the
//! same but for greater arguments. Every atom is greater than every other term, so equations come last.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::{Precedence, TermOrdering, Weights, compare_with_variable, has_greater_variable};
use crate::logic::{Sort, Symbol, Term, Terms};

pub(crate) struct Kbo {
    precedence: Precedence,
    weights: Weights,
    /// By variable: how much more often it occurs in the one term than in the other.
    balance: Vec<i32>,
}

impl Kbo {
    /// `symbol_weights` must be positive: a variable weighs 1.
    pub fn new(precedence: Precedence, symbol_weights: Vec<u32>) -> Self {
        Self { precedence, weights: Weights::new(1, symbol_weights), balance: Vec::new() }
    }

    fn has_variables_of(&mut self, terms: &Terms, larger: Term, smaller: Term) -> bool {
        if terms.variable_mask(smaller) & !terms.variable_mask(larger) != 0 {
            return false;
        }
        if terms.is_ground(smaller) {
            return true;
        }
        self.has_variables_given(terms, larger, smaller, &[])
    }

    /// Whether each occurrence of a variable in `smaller` has its own in `larger`, of the same or a greater variable.
    fn has_variables_given(&mut self, terms: &Terms, larger: Term, smaller: Term, ascending: &[Term]) -> bool {
        self.balance.clear();
        self.balance.resize(terms.variable_bound(larger).max(terms.variable_bound(smaller)) as usize, 0);
        self.count(terms, larger, 1);
        self.count(terms, smaller, -1);
        let mut spare = 0;
        for number in ascending.iter().rev().filter_map(|variable| variable.as_variable()) {
            if let Some(surplus) = self.balance.get_mut(number as usize) {
                spare += *surplus;
                *surplus = spare;
            }
        }
        self.balance.iter().all(|&surplus| surplus >= 0)
    }

    fn count(&mut self, terms: &Terms, term: Term, step: i32) {
        if let Some(number) = term.as_variable() {
            self.balance[number as usize] += step;
        } else if !terms.is_ground(term) {
            terms.arguments(term).iter().for_each(|&argument| self.count(terms, argument, step));
        }
    }

    /// The answer, if the variables of the two terms allow it.
    fn compare_shapes(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        let (one, other) = (terms.symbol(left)?, terms.symbol(right)?);
        let by_weight = self.weights.of(terms, left).cmp(&self.weights.of(terms, right));
        match by_weight.then_with(|| self.precedence.rank(one).cmp(&self.precedence.rank(other))) {
            Equal => {
                let mut pairs = terms.arguments(left).iter().zip(terms.arguments(right));
                let (&left, &right) = pairs.find(|(one, other)| one != other)?;
                self.compare(terms, left, right)
            }
            decided => Some(decided),
        }
    }
}

impl TermOrdering for Kbo {
    fn compare(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        if left == right {
            return Some(Equal);
        }
        let level = |term| (term != Term::TRUE, terms.sort(term) == Sort::BOOL);
        if level(left) != level(right) {
            return Some(level(left).cmp(&level(right)));
        }
        if left.is_variable() || right.is_variable() {
            return compare_with_variable(terms, left, right);
        }
        match self.compare_shapes(terms, left, right)? {
            Greater => self.has_variables_of(terms, left, right).then_some(Greater),
            _ => self.has_variables_of(terms, right, left).then_some(Less),
        }
    }

    fn is_greater_given(&mut self, terms: &Terms, left: Term, right: Term, ascending: &[Term]) -> bool {
        if let Some(order) = self.compare(terms, left, right) {
            return order == Greater;
        }
        let (Some(one), Some(other)) = (terms.symbol(left), terms.symbol(right)) else {
            return has_greater_variable(terms, left, right, ascending);
        };
        let by_weight = self.weights.of(terms, left).cmp(&self.weights.of(terms, right));
        let mut pairs = terms.arguments(left).iter().zip(terms.arguments(right));
        self.has_variables_given(terms, left, right, ascending)
            && match by_weight.then_with(|| self.precedence.rank(one).cmp(&self.precedence.rank(other))) {
                Equal => pairs
                    .find(|(one, other)| one != other)
                    .is_some_and(|(&left, &right)| self.is_greater_given(terms, left, right, ascending)),
                order => order == Greater,
            }
    }

    fn compare_symbols(&self, left: Symbol, right: Symbol) -> Option<Ordering> {
        Some(self.precedence.rank(left).cmp(&self.precedence.rank(right)))
    }

    fn term_weight(&mut self, terms: &Terms, term: Term) -> Option<u64> {
        Some(self.weights.of(terms, term))
    }
}
