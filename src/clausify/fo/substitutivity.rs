//! Removal of the substitution axioms of equality, which some problems spell out.
//!
//! Superposition has them built in. Left in, they make every predicate occur in both signs, and so seem to be used.

use super::record::ClauseSet;
use crate::logic::{Literal, Term, Terms};

/// Returns the number of clauses removed.
pub(super) fn remove(set: &mut ClauseSet) -> u64 {
    let mut members = std::mem::take(&mut set.members);
    let before = members.len();
    members.retain(|member| !is_substitution_axiom(&set.terms, set.literals(member)));
    set.members = members;
    (before - set.members.len()) as u64
}

/// Whether the clause is `s != t | ~p(..s..) | p(..t..)` or `s != t | f(..s..) = f(..t..)`.
fn is_substitution_axiom(terms: &Terms, literals: &[Literal]) -> bool {
    let is_condition = |literal: &&Literal| literal.is_equation() && !literal.is_positive();
    let Some(condition) = literals.iter().find(is_condition).filter(|_| literals.len() <= 3) else { return false };
    let are_congruent = |one: Term, other: Term| {
        let mut pairs = terms.arguments(one).iter().zip(terms.arguments(other));
        let are_equal = |(&s, &t)| s == t || condition.sides() == [s, t] || condition.sides() == [t, s];
        terms.symbol(one).is_some() && terms.symbol(one) == terms.symbol(other) && pairs.all(are_equal)
    };
    literals.iter().filter(|literal| literal.is_positive()).any(|head| match head.is_equation() {
        true => are_congruent(head.left(), head.right()),
        false => {
            literals.iter().any(|it| !it.is_positive() && !it.is_equation() && are_congruent(it.left(), head.left()))
        }
    })
}
