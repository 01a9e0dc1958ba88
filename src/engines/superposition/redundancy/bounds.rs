//! Literals that compare the same summands with different constants.
//!
//! In one closure, `t < 3 | t < 5` loses its first literal, and `t < 5 | t > 3` is valid. The unit `t < 3` subsumes
//! `t < 5 | C`, and takes the first literal from `t > 4 | C`. Concrete domain resolution may need what this deletes, but
//! with arithmetic a saturation proves nothing anyway.

use std::sync::Arc;

use super::{Criterion, Finding, Redundancy};
use crate::concrete::Rational;
use crate::engines::superposition::algebra::Comparison;
use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::state::State;
use crate::hash::Map;
use crate::logic::{Sort, Term, Terms};

pub(super) fn registration() -> Redundancy {
    Redundancy::new("bounds", "In first-order arithmetic, drop bounds that other bounds settle", Bounds::default)
}

type Unit = (ClosureId, Arc<Comparison>);

#[derive(Default)]
struct Bounds {
    /// The unit closures, by their summands.
    units: Map<Vec<(Term, Rational)>, Vec<Unit>>,
    /// Kept, and not read yet.
    new_units: Vec<ClosureId>,
}

impl Criterion for Bounds {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        if !state.has_arithmetic {
            return None;
        }
        for unit in self.new_units.drain(..) {
            if let Some(bound) = state.algebra.comparison(&mut state.terms, state.store.literals(unit)[0]) {
                self.units.entry(bound.sum.summands.clone()).or_default().push((unit, bound));
            }
        }
        let literals = state.store.literals(closure);
        let read = |(index, &it)| Some((index, state.algebra.comparison(&mut state.terms, it)?));
        let comparisons: Vec<_> = literals.iter().enumerate().filter_map(read).collect();
        let terms = &state.terms;
        for (index, own) in &comparisons {
            for (_, other) in comparisons.iter().filter(|it| it.0 != *index && it.1.sum.summands == own.sum.summands) {
                if !can_be(terms, (own, false), (other, false)) {
                    return Some(Finding::redundant([]));
                } else if !can_be(terms, (own, true), (other, false)) {
                    return Some(Finding::without(literals, *index, []));
                }
            }
            let Some(units) = self.units.get_mut(&own.sum.summands) else { continue };
            units.retain(|unit| state.store.is_alive(unit.0));
            state.work += 20 * units.len() as u64;
            for (unit, bound) in units.iter().rev().filter(|unit| unit.0 != closure) {
                if !can_be(terms, (bound, true), (own, false)) {
                    return Some(Finding::redundant([*unit]));
                } else if !can_be(terms, (bound, true), (own, true)) {
                    return Some(Finding::without(literals, *index, [*unit]));
                }
            }
        }
        None
    }

    fn kept(&mut self, closure: ClosureId, state: &State) {
        self.new_units.extend((state.has_arithmetic && state.literals(closure).len() == 1).then_some(closure));
    }
}

/// Whether two comparisons of the same summands can have these truth values. It tries each stretch of the number line.
fn can_be(terms: &Terms, one: (&Comparison, bool), other: (&Comparison, bool)) -> bool {
    let fits = |total: &Rational| [one, other].iter().all(|(comparison, holds)| comparison.holds_at(total) == *holds);
    let ends = [one, other].map(|(comparison, _)| -&comparison.sum.constant);
    let is_dense = one.0.sum.sort_of_unknowns(terms) != Sort::INT;
    ends.iter().any(|end| fits(end) || fits(&(end + Rational::ONE)) || fits(&(end - Rational::ONE)))
        || is_dense && fits(&((&ends[0] + &ends[1]) / Rational::from(2)))
}
