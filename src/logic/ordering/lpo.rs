//! The lexicographic path ordering.
//!
//! `f(s...) > t` if some `s >= t`; or if it is greater than each argument of `t`, and `f` is greater than the top of
//! `t`, or is that top and the arguments are lexicographically greater. The recursion follows Löchner, and so takes
//! polynomial time.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::{Precedence, TermOrdering, compare_with_variable, has_greater_variable};
use crate::logic::{Symbol, Term, Terms};

pub(crate) struct Lpo {
    precedence: Precedence,
}

impl Lpo {
    pub fn new(precedence: Precedence) -> Self {
        Self { precedence }
    }

    /// The variables of `ascending` are taken to be in that order.
    fn greater(&self, terms: &Terms, left: Term, right: Term, ascending: &[Term]) -> bool {
        if left == right || terms.variable_mask(right) & !terms.variable_mask(left) != 0 && ascending.is_empty() {
            return false;
        }
        let (Some(one), Some(other)) = (terms.symbol(left), terms.symbol(right)) else {
            return compare_with_variable(terms, left, right) == Some(Greater)
                || has_greater_variable(terms, left, right, ascending);
        };
        let (ours, theirs) = (terms.arguments(left), terms.arguments(right));
        let above_all = |parts: &[Term]| parts.iter().all(|&part| self.greater(terms, left, part, ascending));
        let reaches =
            |parts: &[Term]| parts.iter().any(|&part| part == right || self.greater(terms, part, right, ascending));
        match self.precedence.rank(one).cmp(&self.precedence.rank(other)) {
            Greater => above_all(theirs),
            Less => reaches(ours),
            Equal => {
                let first = ours.iter().zip(theirs).take_while(|(one, other)| one == other).count();
                if self.greater(terms, ours[first], theirs[first], ascending) {
                    above_all(&theirs[first + 1..])
                } else {
                    reaches(&ours[first + 1..])
                }
            }
        }
    }
}

impl TermOrdering for Lpo {
    fn compare(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        if left == right {
            Some(Equal)
        } else if self.is_greater(terms, left, right) {
            Some(Greater)
        } else {
            self.is_greater(terms, right, left).then_some(Less)
        }
    }

    fn is_greater(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        self.greater(terms, left, right, &[])
    }

    fn is_greater_given(&mut self, terms: &Terms, left: Term, right: Term, ascending: &[Term]) -> bool {
        self.greater(terms, left, right, ascending)
    }

    fn compare_symbols(&self, left: Symbol, right: Symbol) -> Option<Ordering> {
        Some(self.precedence.rank(left).cmp(&self.precedence.rank(right)))
    }
}
