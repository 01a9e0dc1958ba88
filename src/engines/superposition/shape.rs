//! The shapes of main premises that goal direction knows. Resolution on any other goes through the general indexes.

use smallvec::SmallVec;

use super::closures::ClosureId;
use super::state::State;
use crate::logic::{Literal, Sort, Symbol, Term, Terms};

/// What the eligible negative atoms of a closure are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// Concepts, each resolved by itself, on terms other than variables. There may be none.
    Goals,
    /// Concepts on one variable, and nothing else is eligible.
    Rule(Term),
    /// Roles between variables, all with this one as their centre.
    Restriction(Term),
    Other,
}

/// The argument of a concept literal.
#[inline]
pub(super) fn subject(terms: &Terms, literal: Literal) -> Option<Term> {
    match *terms.arguments(literal.left()) {
        [subject] if !literal.is_equation() && terms.sort(subject) == Sort::INDIVIDUAL => Some(subject),
        _ => None,
    }
}

/// The arguments of a literal of an abstract or a concrete role.
#[inline]
pub(super) fn ends(terms: &Terms, literal: Literal) -> Option<[Term; 2]> {
    match *terms.arguments(literal.left()) {
        [from, to] if !literal.is_equation() && terms.sort(from) == Sort::INDIVIDUAL => Some([from, to]),
        _ => None,
    }
}

/// The concepts that `literals` deny of `variable`, sorted.
pub(super) fn body_of(terms: &Terms, literals: &[Literal], variable: Term) -> SmallVec<[Symbol; 4]> {
    let denied = literals.iter().filter(|&&it| !it.is_positive() && subject(terms, it) == Some(variable));
    let mut body: SmallVec<[Symbol; 4]> = denied.filter_map(|literal| literal.predicate(terms)).collect();
    body.sort_unstable();
    body
}

impl Shape {
    pub fn of(closure: ClosureId, state: &State) -> Self {
        let (terms, literals, eligible) = (&state.terms, state.literals(closure), state.store.eligible(closure));
        let eligible_literals = eligible.iter().map(|it| literals[it.literal as usize]);
        let mut goals = eligible_literals.filter(|literal| !literal.is_positive() && !literal.is_equation());
        let Some(first) = goals.clone().next() else { return Self::Goals };
        let (is_selected, is_alone) = (state.store[closure].selected, eligible.len() == 1);
        match (subject(terms, first), ends(terms, first)) {
            (Some(variable), _) if variable.is_variable() => {
                let fits = (is_selected || is_alone) && goals.all(|goal| subject(terms, goal) == Some(variable));
                if fits { Self::Rule(variable) } else { Self::Other }
            }
            (Some(_), _) => {
                let is_goal = |goal| subject(terms, goal).is_some_and(|subject| !subject.is_variable());
                if (!is_selected || is_alone) && goals.all(is_goal) { Self::Goals } else { Self::Other }
            }
            (_, Some([from, to])) if is_selected || is_alone => {
                let is_centre = |&centre: &Term| {
                    let is_spoke = |pair: [Term; 2]| pair.contains(&centre) && pair.iter().all(|end| end.is_variable());
                    goals.clone().all(|goal| ends(terms, goal).is_some_and(is_spoke))
                        && (!is_alone || !body_of(terms, literals, centre).is_empty())
                };
                // The second argument goes first, as it takes a Skolem term where the role is not inverted.
                [to, from].into_iter().find(is_centre).map_or(Self::Other, Self::Restriction)
            }
            _ => Self::Other,
        }
    }
}
