//! Connectedness (Bachmair and Dershowitz 1988; for superposition, Duarte and Korovin 2022).
//!
//! Two equations that overlap in a term, the peak, give an equation between two smaller terms. That inference is
//! redundant if other equations connect the two by steps that all stay below the peak. The steps may go uphill, so
//! equations that cannot be oriented are tried under two arbitrary orders of the variables.
//!
//! It is complete under marks: it uses only equations without marks, in instances that are smaller than the peak.

use std::cmp::Ordering::Greater;

use super::ordered_rewriting::OrderedRewriting;
use super::plugin::{ClosureId, Criterion, Finding, InferenceStep, Literal, Rewrite, Ruling, State, Technique, Term};

pub(super) fn technique() -> Technique {
    let help = "Veto superpositions between units whose conclusion has a proof below their peak";
    Technique::new("connectedness", help, Connectedness::default).off_by_default()
}

#[derive(Default)]
struct Connectedness {
    /// Without such an equation, plain rewriting finds every connection that this would.
    has_unorientable: bool,
}

impl Criterion for Connectedness {
    fn veto(&mut self, inference: &InferenceStep<'_>, state: &mut State) -> Ruling {
        let reasons = self.has_unorientable.then(|| connection(inference, state)).flatten();
        reasons.map_or(Ruling::Allow, Ruling::Veto)
    }

    fn backward(&mut self, closure: ClosureId, state: &mut State) -> Vec<(ClosureId, Finding)> {
        self.has_unorientable |=
            unit_equation(closure, state).is_some_and(|unit| state.compare(unit.left(), unit.right()).is_none());
        Vec::new()
    }
}

fn unit_equation(closure: ClosureId, state: &State) -> Option<Literal> {
    let &[unit] = state.literals(closure) else { return None };
    (unit.is_positive() && unit.is_equation()).then_some(unit)
}

/// The equations that connect the sides of the conclusion below the peak.
fn connection(inference: &InferenceStep<'_>, state: &mut State) -> Option<Vec<ClosureId>> {
    let (&[into, _], "superposition") = (inference.positions(), inference.rule()) else { return None };
    let sides = unit_equation(inference.conclusion(), state)?.sides();
    inference.premises().iter().try_for_each(|&premise| unit_equation(premise, state).map(drop))?;
    let [peak, other] = inference.sides(into, state)?;
    // Superposition replaces all occurrences at once, and may have changed the other side too.
    let is_simple = sides.contains(&other) && sides[0] != sides[1];
    let mut ascending = state.terms().variables(sides);
    if !is_simple || ascending.len() < 2 {
        return None;
    }
    (0..2).find_map(|_| {
        ascending.reverse();
        let mut rewriting = OrderedRewriting::new(state, ascending.clone());
        // The inference matters only in instances where both sides of its conclusion are below the peak.
        let mut is_low = |state: &mut State, [before, after]: [Term; 2], _: Option<Rewrite>| {
            [peak, before, sides[0], sides[1]].into_iter().any(|bound| state.compare(bound, after) == Some(Greater))
        };
        let [left, right] = sides.map(|side| rewriting.normalise(side, &mut is_low));
        (left == right).then(|| rewriting.reasons())
    })
}
