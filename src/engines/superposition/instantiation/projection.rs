//! Model-based projection (Komuravelli, Gurfinkel and Chaki 2014): terms for some variables, such that comparisons
//! which hold at the variables' values hold at the terms too.
//!
//! A variable goes to its greatest lower bound, rounded up or moved halfway to the least upper one. Whatever the values,
//! the terms come from a finite set. That is why eliminating a quantifier by one projection after another ends.

use std::cmp::Ordering;

use super::congruence::{Universe, collect};
use super::model::{Assignment, Model};
use crate::concrete::{Rational, Relation};
use crate::engines::superposition::algebra::{Calculator, Case, Sum, law, operation};
use crate::hash::Map;
use crate::logic::{Arithmetic, Sort, Term};

/// `None` if a variable would need a term of a wider sort. An uninterpreted term around a variable counts as its value.
pub(super) fn project(
    variables: &[Term],
    facts: Case,
    model: &Model,
    values: Assignment,
    search: &mut Calculator<'_>,
) -> Option<Map<Term, Term>> {
    let images = variables.iter().map(|&variable| variable.into()).collect();
    let mut projection = Projection { open: variables.to_vec(), facts, images, model, values, search };
    while projection.free_a_variable()? {}
    // Rounding a bound would hide the other variables in it, and only integers can be brought out again.
    let mut open = std::mem::take(&mut projection.open);
    open.sort_by_key(|&variable| std::cmp::Reverse(projection.search.terms.sort(variable)));
    for variable in open {
        while projection.take_a_residue(variable)? {}
        let point = projection.point(variable)?;
        projection.substitute(variable, &point)?;
    }
    let Projection { images, search: Calculator { terms, algebra, .. }, .. } = projection;
    Some(
        variables
            .iter()
            .zip(images)
            .map(|(&variable, image)| (variable, algebra.term(terms, &image, terms.sort(variable))))
            .collect(),
    )
}

struct Projection<'p, 's> {
    open: Vec<Term>,
    facts: Case,
    images: Vec<Sum>,
    model: &'p Model,
    values: Assignment,
    search: &'p mut Calculator<'s>,
}

impl Projection<'_, '_> {
    fn value(&self, sum: &Sum) -> Option<Rational> {
        self.model.total(self.search.terms, sum, &self.values)
    }

    /// Replaces an unknown that has an open variable inside, by a new variable under its law. Returns whether there was one.
    fn free_a_variable(&mut self) -> Option<bool> {
        let terms = &*self.search.terms;
        let hides = |unknown: &Term| !unknown.is_variable() && self.open.iter().any(|&it| terms.contains(*unknown, it));
        let Some(unknown) = self.facts.iter().flat_map(|fact| fact.0.unknowns()).find(hides) else {
            return Some(false);
        };
        let variable = Term::variable(Term::VARIABLE_LIMIT - 1 - self.open.len() as u32, terms.sort(unknown));
        let value = self.value(&unknown.into())?;
        self.values.insert(variable, value.clone());
        let mut replacement = Sum::from(value);
        if let Some(cases) = law(unknown, variable, self.search.terms, self.search.algebra) {
            let holds = |(sum, relation): &(Sum, Relation)| {
                self.value(sum).is_some_and(|it| relation.admits(it.cmp(&Rational::ZERO)))
            };
            let case = cases.into_iter().find(|case| case.iter().all(holds))?;
            self.facts.extend(case);
            self.open.push(variable);
            replacement = variable.into();
        }
        for (sum, _) in &mut self.facts {
            if let Some(factor) = sum.coefficient(unknown) {
                *sum = sum.clone().plus(replacement.clone().minus(unknown.into()).times(factor));
            }
        }
        Some(true)
    }

    /// Where `$to_int` has a fraction `n/d` of the integer `X`, puts `d * X + r` for it, which takes it out. Returns whether
    /// there was such a place.
    fn take_a_residue(&mut self, variable: Term) -> Option<bool> {
        let (Calculator { terms, algebra, .. }, mut inner) = (&mut *self.search, Universe::default());
        self.facts.iter().flat_map(|fact| fact.0.unknowns()).for_each(|unknown| collect(terms, unknown, &mut inner));
        let Some(rounded) = inner
            .into_iter()
            .find(|&it| operation(terms, it) == Some(Arithmetic::ToInt) && terms.contains(it, variable))
        else {
            return Some(false);
        };
        let argument = terms.arguments(rounded)[0];
        let period = Rational::from(algebra.sum(terms, argument).coefficient(variable)?.denominator().clone());
        let value = self.values.get(&variable).filter(|_| !period.is_one())?;
        let quotient = Rational::from((value / &period).floor());
        let residue = value - &quotient * &period;
        self.values.insert(variable, quotient);
        self.substitute(variable, &Sum::from(variable).times(&period).plus(residue.into())).map(|()| true)
    }

    fn point(&mut self, variable: Term) -> Option<Sum> {
        let (own, is_whole) = (self.value(&variable.into())?, self.search.terms.sort(variable) == Sort::INT);
        // Below and above: the nearest bound, with its distance and whether it is closed.
        let mut nearest: [Option<((Rational, bool), Sum)>; 2] = [None, None];
        for (sum, relation) in self.facts.clone() {
            let (Some(root), Some(factor)) = (sum.root(variable), sum.coefficient(variable)) else { continue };
            let relation = if *factor < Rational::ZERO { relation.reversed() } else { relation };
            let is_closed = relation.admits(Ordering::Equal);
            let is_above = match relation {
                Relation::Unequal => self.value(&root)? > own,
                _ => relation.admits(Ordering::Less),
            };
            let Calculator { terms, algebra, .. } = &mut *self.search;
            let bound = match (is_whole, is_above == is_closed) {
                (false, _) => root,
                (true, true) => algebra.floor(terms, root).shifted(i8::from(!is_closed)),
                (true, false) => algebra.ceiling(terms, root).shifted(-i8::from(!is_closed)),
            };
            if relation == Relation::Equal {
                return Some(bound);
            }
            let gap = self.value(&bound)? - &own;
            let (rank, best) =
                ((if is_above { gap } else { -gap }, is_closed || is_whole), &mut nearest[usize::from(is_above)]);
            if best.as_ref().is_none_or(|best| rank < best.0) {
                *best = Some((rank, bound));
            }
        }
        Some(match nearest {
            [Some(((_, true), bound)), _] | [_, Some(((_, true), bound))] => bound,
            [Some((_, below)), Some((_, above))] => below.plus(above).times(&(Rational::ONE / Rational::from(2))),
            [Some((_, below)), None] => below.shifted(1),
            [None, Some((_, above))] => above.shifted(-1),
            [None, None] => Sum::default(),
        })
    }

    fn substitute(&mut self, variable: Term, value: &Sum) -> Option<()> {
        let Calculator { terms, algebra, work, .. } = &mut *self.search;
        let sort = Some(terms.sort(variable)).filter(|&sort| value.sort(terms) <= sort)?;
        let value = algebra.term(terms, value, sort);
        for sum in self.facts.iter_mut().map(|fact| &mut fact.0).chain(&mut self.images) {
            if sum.unknowns().any(|unknown| terms.contains(unknown, variable)) {
                let term = algebra.term(terms, sum, sum.sort(terms));
                let instance = terms.substitute(term, &mut |it| if it == variable { value } else { it });
                *sum = algebra.sum(terms, instance);
                **work += 500;
            }
        }
        Some(())
    }
}
