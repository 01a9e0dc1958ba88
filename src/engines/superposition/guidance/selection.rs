//! Literal selection: negative literals that a closure must lose before anything else happens to it.

use std::cmp::Reverse;

use super::survey::Survey;
use crate::logic::{Literal, Term, Terms};

/// A selection function. Any choice keeps the calculus complete.
pub trait Selection {
    /// The places of the literals to select, given which are maximal. With none, the maximal literals are used.
    ///
    /// Only negative literals count. Several atoms are resolved at once; a disequation is always selected alone.
    fn select(&mut self, terms: &Terms, literals: &[Literal], maximal: &[bool]) -> Vec<usize>;
}

impl<F: FnMut(&Terms, &[Literal], &[bool]) -> Vec<usize>> Selection for F {
    fn select(&mut self, terms: &Terms, literals: &[Literal], maximal: &[bool]) -> Vec<usize> {
        self(terms, literals, maximal)
    }
}

fn negatives(literals: &[Literal]) -> impl Iterator<Item = usize> {
    (0..literals.len()).filter(|&index| !literals[index].is_positive())
}

/// Plain ordered inferences.
pub(crate) fn none(_: &Terms, _: &[Literal], _: &[bool]) -> Vec<usize> {
    Vec::new()
}

/// Every negative literal: positive hyperresolution.
pub(crate) fn all(_: &Terms, literals: &[Literal], _: &[bool]) -> Vec<usize> {
    negatives(literals).collect()
}

/// Every negative binary literal, as in the paper.
pub(crate) fn binary(terms: &Terms, literals: &[Literal], _: &[bool]) -> Vec<usize> {
    let is_binary = |literal: Literal| !literal.is_equation() && terms.arguments(literal.left()).len() == 2;
    negatives(literals).filter(|&index| is_binary(literals[index])).collect()
}

/// As [`binary`], or else a negative literal on the term that the maximal literal speaks of. Terms get no deeper by
/// that, and only concepts that have been derived are resolved away.
pub(crate) fn deepest(terms: &Terms, literals: &[Literal], maximal: &[bool]) -> Vec<usize> {
    let roles = binary(terms, literals, maximal);
    let Some(top) = maximal.iter().position(|&is| is).filter(|_| roles.is_empty()) else { return roles };
    let subject = |index: usize| match terms.arguments(literals[index].left()) {
        &[subject] if !literals[index].is_equation() => Some(subject),
        _ => None,
    };
    let on_subject = negatives(literals).filter(|&index| subject(index).is_some() && subject(index) == subject(top));
    on_subject.max_by_key(|&index| (maximal[index], literals[index].predicate(terms))).into_iter().collect()
}

/// As [`binary`]; or else a ground concept; or else the whole body of a closure that says nothing of neighbours, which
/// is then only applied to elements that have it; or else as [`deepest`].
pub(crate) fn bodies(terms: &Terms, literals: &[Literal], maximal: &[bool]) -> Vec<usize> {
    let roles = binary(terms, literals, maximal);
    if let Some(&first) = roles.first() {
        let ends = |index: usize| terms.arguments(literals[index].left());
        let has_centre = ends(first).iter().any(|centre| roles.iter().all(|&role| ends(role).contains(centre)));
        // Only a key has no centre, and its concepts keep it to individuals.
        return if has_centre { roles } else { all(terms, literals, maximal) };
    }
    let concepts = || negatives(literals).filter(|&index| !literals[index].is_equation());
    let is_flat = |literal: &Literal| match literal.is_equation() {
        true => literal.sides().iter().all(|&side| terms.depth(side) == 0),
        false => matches!(*terms.arguments(literal.left()), [subject] if terms.depth(subject) == 0),
    };
    match concepts().find(|&index| literals[index].is_ground(terms)) {
        Some(ground) => vec![ground],
        None if literals.iter().all(is_flat) => concepts().collect(),
        None => deepest(terms, literals, maximal),
    }
}

/// How few partners a literal is likely to have; greater is better.
fn specificity(terms: &Terms, literals: &[Literal], literal: Literal) -> impl Ord + use<> {
    let between_variables = literal.sides().iter().all(|side| side.is_variable());
    let predicate = literal.predicate(terms);
    let recursive =
        predicate.is_some() && literals.iter().any(|it| it.is_positive() && it.predicate(terms) == predicate);
    let imbalance = terms.size(literal.left()).abs_diff(terms.size(literal.right()));
    (between_variables, literal.is_ground(terms), imbalance, literal.size(terms), !recursive)
}

/// The most specific negative literal.
pub(crate) fn specific(terms: &Terms, literals: &[Literal], _: &[bool]) -> Vec<usize> {
    negatives(literals).max_by_key(|&index| specificity(terms, literals, literals[index])).into_iter().collect()
}

/// The most specific negative literal, a maximal one if there is one.
pub(crate) fn maximal(terms: &Terms, literals: &[Literal], maximal: &[bool]) -> Vec<usize> {
    let key = |&index: &usize| (maximal[index], specificity(terms, literals, literals[index]));
    negatives(literals).max_by_key(key).into_iter().collect()
}

/// As [`maximal`], but nothing where one positive literal is above all others: such a closure is best used backwards.
pub(crate) fn sparing(terms: &Terms, literals: &[Literal], is_maximal: &[bool]) -> Vec<usize> {
    let mut tops = (0..literals.len()).filter(|&index| is_maximal[index]);
    match (tops.next(), tops.next()) {
        (Some(top), None) if literals[top].is_positive() => Vec::new(),
        _ => maximal(terms, literals, is_maximal),
    }
}

/// The negative literal with the fewest variables at the top, and then the predicate that is asserted least often.
pub(crate) fn rare(survey: &Survey<'_>) -> impl Selection + use<> {
    let asserted: Vec<_> = survey.terms().signature().symbols().map(|it| survey.positive_occurrences(it)).collect();
    move |terms: &Terms, literals: &[Literal], _: &[bool]| {
        let key = |&index: &usize| {
            let literal = literals[index];
            let (sides, predicate) = (literal.sides(), literal.predicate(terms));
            let parts: &[Term] = if literal.is_equation() { &sides } else { terms.arguments(literal.left()) };
            let partners = predicate.map_or(u32::MAX, |it| asserted.get(it.index()).copied().unwrap_or(0));
            (parts.iter().all(|part| part.is_variable()) && !parts.is_empty(), partners, Reverse(literal.size(terms)))
        };
        negatives(literals).min_by_key(key).into_iter().collect()
    }
}
