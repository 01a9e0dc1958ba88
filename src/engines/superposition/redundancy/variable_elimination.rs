//! Variable elimination: `C | X != t` becomes `C` with `t` for `X`, if `t` does not contain `X`.
//!
//! Where `X` is smaller than `t` the result is the greater closure, so this is no redundancy in the usual sense.

use super::{Criterion, Finding, Redundancy};
use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::state::State;
use crate::logic::Literal;
use crate::logic::arithmetic::is_numeric;

pub(super) fn registration() -> Redundancy {
    Redundancy::new("variable-elimination", "Resolve X != t by putting t for X", || VariableElimination).nonstandard()
}

struct VariableElimination;

impl Criterion for VariableElimination {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        // The result has to be unmarked, which the closure types of SHIQ(D) do not allow.
        if state.is_basic() {
            return None;
        }
        let (terms, literals) = (&mut state.terms, state.store.literals(closure));
        // Purification sees to numbers, which it may have just taken out of a term.
        let is_condition = |it: &&Literal| !it.is_positive() && it.is_equation() && !is_numeric(terms.sort(it.left()));
        let disequations = literals.iter().filter(is_condition);
        let mut readings = disequations.flat_map(|literal| [literal.sides(), literal.flipped().sides()]);
        let [variable, value] = readings.find(|&[one, other]| one.is_variable() && !terms.contains(other, one))?;
        let mut image = |it| if it == variable { value } else { it };
        let instance =
            |literal: &Literal| literal.with_sides(literal.sides().map(|it| terms.substitute(it, &mut image)));
        Some(Finding::replaced(literals.iter().map(instance).collect(), []))
    }
}
