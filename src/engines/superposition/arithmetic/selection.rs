//! Keeps selection away from arithmetic: `X != t` is a condition on the other literals, to be settled after them.

use crate::engines::superposition::algebra::operation;
use crate::engines::superposition::guidance::{Selection, Survey};
use crate::logic::arithmetic::is_numeric;
use crate::logic::{Literal, Terms};

/// `selection`, which is shown no literal with arithmetic or a numeric variable at its top.
pub(in crate::engines::superposition) fn spared(
    selection: Box<dyn Selection>,
    survey: &Survey<'_>,
) -> Box<dyn Selection> {
    if survey.has_arithmetic() { Box::new(Sparing(selection)) } else { selection }
}

struct Sparing(Box<dyn Selection>);

impl Selection for Sparing {
    fn select(&mut self, terms: &Terms, literals: &[Literal], maximal: &[bool]) -> Vec<usize> {
        let is_condition = |it: Literal| {
            it.sides()
                .into_iter()
                .any(|side| operation(terms, side).is_some() || side.is_variable() && is_numeric(terms.sort(side)))
        };
        let places: Vec<_> = (0..literals.len()).filter(|&at| !is_condition(literals[at])).collect();
        let (literals, maximal): (Vec<_>, Vec<_>) = places.iter().map(|&at| (literals[at], maximal[at])).unzip();
        self.0.select(terms, &literals, &maximal).into_iter().filter_map(|at| places.get(at).copied()).collect()
    }
}
