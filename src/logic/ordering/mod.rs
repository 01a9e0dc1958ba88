//! Reduction orderings on terms, and their extension to literals.

mod kbo;
mod lpo;
mod precedence;
mod weights;

use std::cmp::Ordering::{self, Equal, Greater, Less};

pub(crate) use kbo::Kbo;
pub(crate) use lpo::Lpo;
pub(crate) use precedence::Precedence;
pub(crate) use weights::Weights;

use super::{Literal, Symbol, Term, Terms};

/// A reduction ordering: well founded, stable under substitutions and contexts, and total on ground terms.
///
/// Atoms are terms too, and [`Term::TRUE`] has to be the least of all. The signature grows during a run, so expect
/// predicates that were not there at the start.
pub trait TermOrdering: Send {
    /// How `left` compares with `right`; `None` if that depends on the instance.
    fn compare(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering>;

    /// Whether `left` is greater in every instance. Worth overriding if that is cheaper than comparing.
    fn is_greater(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        self.compare(terms, left, right) == Some(Greater)
    }

    /// Whether `left` is greater in every instance that puts the variables of `ascending` in that strict order.
    ///
    /// `false` is always a safe answer. The default takes no account of the variables.
    fn is_greater_given(&mut self, terms: &Terms, left: Term, right: Term, _ascending: &[Term]) -> bool {
        self.is_greater(terms, left, right)
    }

    /// How two symbols compare in the precedence, if the ordering has one.
    fn compare_symbols(&self, _left: Symbol, _right: Symbol) -> Option<Ordering> {
        None
    }

    /// The weight of a term, with 1 for each variable, if the ordering has weights.
    fn term_weight(&mut self, _terms: &Terms, _term: Term) -> Option<u64> {
        None
    }
}

/// Compares `s = t` as the multiset `{s, t}`, and `s != t` as `{s, s, t, t}`.
pub(crate) fn compare_literals(
    order: &mut dyn TermOrdering,
    terms: &Terms,
    left: Literal,
    right: Literal,
) -> Option<Ordering> {
    let by_sign = right.is_positive().cmp(&left.is_positive());
    if left.same_atom(right) {
        return Some(by_sign);
    }
    if !left.is_equation() && !right.is_equation() {
        return order.compare(terms, left.left(), right.left());
    }
    let table = left.sides().map(|one| right.sides().map(|other| order.compare(terms, one, other)));
    let mut counts = [left, right].map(|literal| [if literal.is_positive() { 1 } else { 2 }; 2]);
    for (row, column) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        if table[row][column] == Some(Equal) {
            let common = counts[0][row].min(counts[1][column]);
            counts[0][row] -= common;
            counts[1][column] -= common;
        }
    }
    let remaining = |side: usize| (0..2).filter(move |&index| counts[side][index] > 0);
    if remaining(1).all(|column| remaining(0).any(|row| table[row][column] == Some(Greater))) {
        Some(Greater)
    } else if remaining(0).all(|row| remaining(1).any(|column| table[row][column] == Some(Less))) {
        Some(Less)
    } else {
        None
    }
}

/// Whether `term` holds a variable that comes after `variable` in `ascending`.
fn has_greater_variable(terms: &Terms, term: Term, variable: Term, ascending: &[Term]) -> bool {
    ascending.iter().skip_while(|&&it| it != variable).skip(1).any(|&greater| terms.contains(term, greater))
}

/// How a variable compares with a different term, in any simplification ordering.
fn compare_with_variable(terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
    if right == Term::TRUE || right.is_variable() && terms.contains(left, right) {
        Some(Greater)
    } else if left == Term::TRUE || left.is_variable() && terms.contains(right, left) {
        Some(Less)
    } else {
        None
    }
}
