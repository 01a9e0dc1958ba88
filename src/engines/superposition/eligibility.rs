//! Which literals of a closure inferences may use.
//!
//! Those are the selected ones, or else the maximal ones. Lookahead (Hoder, Reger, Suda and Voronkov 2016) selects the
//! literal with the fewest partners in the active set. Free selection also takes a positive literal that is not maximal,
//! which gives up completeness for a narrower search.

use std::cmp::Ordering::{Greater, Less};
use std::cmp::Reverse;

use super::closures::{ClosureId, Eligible, is_positive_equation};
use super::guidance::Selection;
use super::settings::{FREE_SELECTION, LOOKAHEAD};
use super::state::State;
use crate::logic::{Literal, Term, Terms};
use crate::run::{Strategy, scramble, shuffle};

/// Counts the inferences that a literal would take part in.
pub(super) type Partners<'a> = &'a mut dyn FnMut(Literal, &mut State) -> usize;

pub(super) struct Eligibility {
    selection: Box<dyn Selection>,
    looks_ahead: bool,
    pub is_free: bool,
}

impl From<Box<dyn Selection>> for Eligibility {
    fn from(selection: Box<dyn Selection>) -> Self {
        Self { selection, looks_ahead: false, is_free: false }
    }
}

impl Eligibility {
    pub fn first_order(selection: Box<dyn Selection>, strategy: &Strategy) -> Self {
        Self { selection, looks_ahead: strategy.is_on(&LOOKAHEAD), is_free: strategy.is_on(&FREE_SELECTION) }
    }

    /// Stores the eligible literals of `closure`, which comes after so many `others`.
    pub fn choose(&mut self, closure: ClosureId, others: usize, partners: Partners<'_>, state: &mut State) {
        if matches!(*state.literals(closure), [fact] if fact.is_positive() && !fact.is_equation()) {
            return state.store.set_eligible(closure, &[Eligible { literal: 0, sides: [true, false] }], false);
        }
        let literals = state.literals(closure).to_vec();
        if let Some(chosen) = self.is_free.then(|| self.freely(&literals, partners, state)).flatten() {
            let eligible = [eligible(&literals, chosen, state)];
            return state.store.set_eligible(closure, &eligible, !literals[chosen].is_positive());
        }
        let maximal = maximal_literals(&literals, state);
        let mut chosen = match self.looks_ahead && literals.len() > 1 {
            true => look_ahead(&literals, &maximal, partners, state).into_iter().collect(),
            false => self.select(&literals, &maximal, others, state),
        };
        chosen.retain(|&index| literals.get(index).is_some_and(|literal| !literal.is_positive()));
        chosen.sort_unstable();
        chosen.dedup();
        if let Some(&disequation) = chosen.iter().find(|&&index| literals[index].is_equation()) {
            chosen = vec![disequation];
        }
        let selected = !chosen.is_empty();
        if !selected {
            chosen.extend((0..literals.len()).filter(|&index| maximal[index]));
        }
        let eligible: Vec<_> = chosen.into_iter().map(|index| eligible(&literals, index, state)).collect();
        state.store.set_eligible(closure, &eligible, selected);
    }

    /// A selection function breaks ties by the order of the literals, so a seed shuffles what it sees.
    fn select(&mut self, literals: &[Literal], maximal: &[bool], others: usize, state: &State) -> Vec<usize> {
        if state.seed == 0 {
            return self.selection.select(&state.terms, literals, maximal);
        }
        let mut order: Vec<usize> = (0..literals.len()).collect();
        shuffle(scramble(state.seed, others as u64), &mut order);
        let (literals, maximal): (Vec<_>, Vec<_>) = order.iter().map(|&at| (literals[at], maximal[at])).unzip();
        let chosen = self.selection.select(&state.terms, &literals, &maximal);
        chosen.into_iter().filter_map(|at| order.get(at).copied()).collect()
    }

    /// The literal with the fewest partners, or without lookahead the largest.
    fn freely(&self, literals: &[Literal], partners: Partners<'_>, state: &mut State) -> Option<usize> {
        let candidates = (0..literals.len()).filter(|&index| literals.len() > 1 && !rewrites_anything(literals[index]));
        if self.looks_ahead {
            return candidates.min_by_key(|&index| outlook(literals[index], partners, state));
        }
        candidates.max_by_key(|&index| {
            let literal = literals[index];
            (literal.is_equation() && !literal.is_positive(), literal.size(&state.terms), !literal.is_positive())
        })
    }
}

/// Makes all literals of `closure` eligible, whatever their order, but for those that would rewrite every term.
pub(super) fn choose_all(closure: ClosureId, state: &mut State) {
    let literals = state.literals(closure).to_vec();
    let chosen = (0..literals.len()).filter(|&index| literals.len() == 1 || !rewrites_anything(literals[index]));
    let eligible: Vec<_> = chosen.map(|index| eligible(&literals, index, state)).collect();
    state.store.set_eligible(closure, &eligible, false);
    state.store[closure].unordered = true;
}

fn eligible(literals: &[Literal], index: usize, state: &mut State) -> Eligible {
    let order = state.compare(literals[index].left(), literals[index].right());
    Eligible { literal: index as u32, sides: [order != Some(Less), order != Some(Greater)] }
}

fn rewrites_anything(literal: Literal) -> bool {
    is_positive_equation(literal) && literal.sides().iter().all(|side| side.is_variable())
}

/// The negative literal with the fewest partners, unless the maximal literals together have fewer.
fn look_ahead(literals: &[Literal], maximal: &[bool], partners: Partners<'_>, state: &mut State) -> Option<usize> {
    let negatives = (0..literals.len()).filter(|&index| !literals[index].is_positive());
    let ((least, _), best) = negatives.map(|index| (outlook(literals[index], partners, state), index)).min()?;
    let mut tops = literals.iter().zip(maximal).filter_map(|(&literal, &is_maximal)| is_maximal.then_some(literal));
    let total = tops.try_fold(0, |sum, top| {
        Some(sum + top.is_positive().then(|| partners(top, state))?).filter(|&sum| sum < least)
    });
    total.is_none().then_some(best)
}

/// The partners that a literal has now, and then a guess at those to come.
fn outlook(literal: Literal, partners: Partners<'_>, state: &mut State) -> (usize, impl Ord + use<>) {
    let (terms, sides): (&Terms, _) = (&state.terms, literal.sides());
    let parts: &[Term] = if literal.is_equation() { &sides } else { terms.arguments(literal.left()) };
    let variables = parts.iter().filter(|part| part.is_variable()).count();
    let later = (is_positive_equation(literal), variables, Reverse(literal.size(terms)), literal.is_positive());
    (partners(literal, state), later)
}

/// For each literal, whether no other is greater.
fn maximal_literals(literals: &[Literal], state: &mut State) -> Vec<bool> {
    let mut tops: Vec<usize> = Vec::new();
    for (index, &literal) in literals.iter().enumerate() {
        let mut dominated = false;
        tops.retain(|&top| {
            let order = if dominated { None } else { state.compare_literals(literals[top], literal) };
            dominated |= order == Some(Greater);
            order != Some(Less)
        });
        tops.extend((!dominated).then_some(index));
    }
    let mut maximal = vec![false; literals.len()];
    tops.into_iter().for_each(|top| maximal[top] = true);
    maximal
}
