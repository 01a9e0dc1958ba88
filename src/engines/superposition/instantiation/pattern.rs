//! What matching needs to know of a clause.

use super::congruence::{Universe, collect};
use crate::engines::superposition::algebra::{Calculator, is_comparison, is_uninterpreted};
use crate::logic::arithmetic::is_numeric;
use crate::logic::{Literal, Term};

/// A clause with variables, ready for matching.
pub(super) struct Pattern {
    pub written: Box<[Literal]>,
    pub literals: Vec<Literal>,
    pub variables: Vec<Term>,
    /// The applications that have variables, and then the variables that are not numeric.
    pub steps: Vec<Term>,
    /// The terms that the domain's solver takes for unknowns.
    pub unknowns: Vec<Term>,
}

impl Pattern {
    pub fn new(written: &[Literal], search: &mut Calculator<'_>) -> Self {
        let Calculator { terms, algebra, .. } = search;
        let mut literals: Vec<_> =
            written.iter().map(|it| it.with_sides(it.sides().map(|side| algebra.normal_form(terms, side)))).collect();
        // Predicates are mostly false, so negative atoms rule out the most.
        literals.sort_by_key(|&it| (is_comparison(terms, it), it.is_equation(), it.is_positive()));
        let [all, normal] = [written, &literals].map(|literals| {
            let mut universe = Universe::default();
            literals.iter().flat_map(|it| it.sides()).for_each(|side| collect(terms, side, &mut universe));
            universe
        });
        let variables: Vec<_> = all.into_iter().filter(|term| term.is_variable()).collect();
        let mut steps: Vec<_> =
            normal.iter().copied().filter(|&it| is_uninterpreted(terms, it) && !terms.is_ground(it)).collect();
        steps.extend(variables.iter().filter(|&&variable| !is_numeric(terms.sort(variable))));
        let unknowns = normal
            .into_iter()
            .filter(|&it| is_numeric(terms.sort(it)) && algebra.sum(terms, it) == it.into())
            .collect();
        Self { written: written.into(), literals, variables, steps, unknowns }
    }
}
