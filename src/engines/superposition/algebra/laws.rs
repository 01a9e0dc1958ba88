//! What the unknowns that round, or take an absolute value, mean in linear terms.

use super::reading::{Algebra, operation};
use super::sum::Sum;
use crate::concrete::{Rational, Relation};
use crate::logic::{Arithmetic, Term, Terms};

/// Each sum stands in its relation to zero.
pub(in crate::engines::superposition) type Case = Vec<(Sum, Relation)>;

/// Cases of which one holds exactly if `value` is that of `unknown`. `None` if there are no such.
pub(in crate::engines::superposition) fn law(
    unknown: Term,
    value: Term,
    terms: &mut Terms,
    algebra: &mut Algebra,
) -> Option<Vec<Case>> {
    use Relation::*;
    let (outer, &[inner]) = (operation(terms, unknown)?, terms.arguments(unknown)) else { return None };
    let (operation, argument) = match operation(terms, inner) {
        Some(it @ (Arithmetic::Truncate | Arithmetic::Round)) if outer == Arithmetic::ToInt => {
            (it, terms.arguments(inner)[0])
        }
        _ => (outer, inner),
    };
    let (argument, value) = (algebra.sum(terms, argument), Sum::from(value));
    let error = value.clone().minus(argument.clone());
    let by_sign = |mut positive: Case, mut negative: Case| {
        positive.push((argument.clone(), AtLeast));
        negative.push((argument.clone(), Less));
        vec![positive, negative]
    };
    let down = vec![(error.clone(), AtMost), (error.clone().shifted(1), Greater)];
    Some(match operation {
        Arithmetic::ToInt => vec![down],
        Arithmetic::Truncate => by_sign(down, vec![(error.clone(), AtLeast), (error.shifted(-1), Less)]),
        Arithmetic::Abs => by_sign(vec![(error, Equal)], vec![(value.plus(argument.clone()), Equal)]),
        Arithmetic::Round => {
            let two = Rational::from(2);
            let half = algebra.floor(terms, value.clone().times(&(Rational::ONE / &two)));
            let [low, high] = [1, -1].map(|step| error.clone().times(&two).shifted(step));
            let is_even = (value.minus(half.times(&two)), Equal);
            vec![vec![(low.clone(), Greater), (high.clone(), Less)], vec![(low, AtLeast), (high, AtMost), is_even]]
        }
        _ => return None,
    })
}
