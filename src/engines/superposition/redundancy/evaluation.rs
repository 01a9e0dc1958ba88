//! Evaluation: every arithmetic term and literal is put in its normal form.
//!
//! A literal without unknowns is true or false. An equation is solved for a greatest unknown, so that it can rewrite it.

use dashu_base::Abs;

use super::{Criterion, Finding, Redundancy};
use crate::engines::superposition::algebra::{Comparison, Sum};
use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::state::State;
use crate::logic::{Literal, Sort};

pub(super) fn registration() -> Redundancy {
    Redundancy::new("evaluation", "Evaluate first-order arithmetic, and write sums in one way", || Evaluation)
        .standard()
}

struct Evaluation;

impl Criterion for Evaluation {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        if !state.has_arithmetic {
            return None;
        }
        let (mut evaluated, mut is_changed) = (Vec::new(), false);
        for index in 0..state.literals(closure).len() {
            let literal = state.literals(closure)[index];
            state.work += 10;
            let normal = match state.algebra.comparison(&mut state.terms, literal) {
                None => {
                    let [left, right] = literal.sides().map(|side| state.algebra.normal_form(&mut state.terms, side));
                    Some(Literal::equation(literal.is_positive(), left, right))
                }
                Some(comparison) => match comparison.truth() {
                    Some(true) => return Some(Finding::redundant([])),
                    Some(false) => None,
                    None => Some(written(&comparison, state)),
                },
            };
            is_changed |= normal.is_none_or(|it| !it.same_atom(literal) || it.is_positive() != literal.is_positive());
            evaluated.extend(normal);
        }
        is_changed.then(|| Finding::replaced(evaluated, []))
    }
}

fn written(comparison: &Comparison, state: &mut State) -> Literal {
    if comparison.side().is_some() {
        return state.algebra.literal(&mut state.terms, comparison);
    }
    let sum = &comparison.sum;
    let is_integral = sum.sort_of_unknowns(&state.terms) == Sort::INT;
    let factor = |unknown| sum.coefficient(unknown).filter(|_| is_integral).map_or(1.into(), |it| it.clone().abs());
    let pivot = state.maximal_unknowns(sum).into_iter().min_by_key(|&it| (it.is_variable(), factor(it)));
    let pivot = pivot.expect("the comparison has an unknown");
    let sides = [Sum::from(pivot), sum.root(pivot).unwrap_or_default()].map(|side| side.times(&factor(pivot)));
    state.algebra.related(&mut state.terms, sides.each_ref(), comparison.relation)
}
