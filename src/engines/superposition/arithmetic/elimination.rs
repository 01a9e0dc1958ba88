//! Elimination of a variable that occurs only as an unknown of comparisons.
//!
//! The closure holds for all values of the variable if no value makes all those comparisons false. If some value does,
//! then so does one of a few *test points*, as in the methods of Cooper and of Loos and Weispfenning.

use crate::concrete::{Rational, Relation};
use crate::engines::superposition::algebra::{Comparison, Sum};
use crate::engines::superposition::state::State;
use crate::logic::{Sort, Term};

/// A closure is not replaced by more instances than this.
const MOST_POINTS: usize = 12;

pub(super) enum Elimination {
    /// The closure is equivalent to its instances at these points.
    Instances(Vec<Sum>),
    /// One of these points makes all the comparisons false, so the closure does without them.
    Unbounded(Vec<Sum>),
}

/// The values at which the comparisons are all false, for the variable or for its negative.
#[derive(Default)]
struct Region {
    /// Each with whether it belongs to the region.
    lower: Vec<(Sum, bool)>,
    upper: Vec<Sum>,
    holes: Vec<Sum>,
    /// The only value that there can be.
    points: Vec<Sum>,
}

/// `None` if that takes too many points, or points that would put other variables out of reach inside a `$to_int`.
pub(super) fn eliminate(variable: Term, comparisons: &[&Comparison], state: &mut State) -> Option<Elimination> {
    let sort = state.terms.sort(variable);
    let attempt = |sign: Rational| {
        let region = Region::new(variable, comparisons, &sign, state);
        let is_unbounded = region.upper.is_empty() && region.points.is_empty();
        let points = if is_unbounded { region.beyond(sort, state) } else { region.least(sort, state)? };
        let points: Vec<_> = points.into_iter().map(|point| point.times(&sign)).collect();
        let fits = points.len() <= MOST_POINTS && points.iter().all(|point| point.sort(&state.terms) <= sort);
        fits.then_some((!is_unbounded, points))
    };
    let (is_bounded, points) =
        [Rational::ONE, Rational::NEG_ONE].into_iter().filter_map(attempt).min_by_key(|it| (it.0, it.1.len()))?;
    Some(if is_bounded { Elimination::Instances(points) } else { Elimination::Unbounded(points) })
}

impl Region {
    fn new(variable: Term, comparisons: &[&Comparison], sign: &Rational, state: &State) -> Self {
        let mut region = Self::default();
        for Comparison { sum, relation } in comparisons.iter().map(|it| it.negated(&state.terms)) {
            let (Some(coefficient), Some(root)) = (sum.coefficient(variable), sum.root(variable)) else { continue };
            let root = root.times(sign);
            match if coefficient * sign < Rational::ZERO { relation.reversed() } else { relation } {
                Relation::Less | Relation::AtMost => region.upper.push(root),
                Relation::Equal => region.points.push(root),
                Relation::Unequal => region.holes.push(root),
                bound => region.lower.push((root, bound == Relation::AtLeast)),
            }
        }
        region
    }

    /// A point above each lower bound and each hole.
    fn beyond(self, sort: Sort, state: &mut State) -> Vec<Sum> {
        let above = |end: Sum| {
            if end.sort(&state.terms) > sort { state.algebra.floor(&mut state.terms, end) } else { end }.shifted(1)
        };
        self.lower.into_iter().map(|bound| bound.0).chain(self.holes).map(above).collect()
    }

    /// Points of which one is in the first stretch of the region. `None` if there is no lower bound.
    fn least(self, sort: Sort, state: &mut State) -> Option<Vec<Sum>> {
        let is_expressible = |end: &Sum| {
            sort != Sort::INT || end.sort(&state.terms) == sort || end.unknowns().all(|it| state.terms.is_ground(it))
        };
        let starts = if self.points.is_empty() {
            let after_holes = self.holes.iter().map(|hole| (hole.clone(), false));
            Some(&self.lower).filter(|lower| !lower.is_empty())?.iter().cloned().chain(after_holes).collect()
        } else {
            vec![(self.points.into_iter().find(is_expressible)?, true)]
        };
        starts.iter().all(|start| is_expressible(&start.0)).then_some(())?;
        let (mut points, half) = (Vec::new(), Rational::ONE / Rational::from(2));
        for (start, is_inside) in starts {
            match (sort, is_inside) {
                (Sort::INT, true) => points.push(state.algebra.ceiling(&mut state.terms, start)),
                (Sort::INT, false) => points.push(state.algebra.floor(&mut state.terms, start).shifted(1)),
                (_, true) => points.push(start),
                (_, false) => {
                    let ends = self.upper.iter().chain(self.holes.iter().filter(|&hole| *hole != start));
                    points.extend(ends.map(|end| start.clone().plus(end.clone()).times(&half)));
                }
            }
        }
        Some(points)
    }
}

/// A step of Euclid's algorithm on two integer variables of `sum`: a value for one, after which the other has a smaller
/// coefficient. It is a change of variable, so the instance says as much as the closure.
pub(super) fn reduce(sum: &Sum, variables: [Term; 2]) -> Option<(Term, Sum)> {
    [variables, [variables[1], variables[0]]].into_iter().find_map(|[one, other]| {
        let multiple = Rational::from((sum.coefficient(other)? / sum.coefficient(one)?).trunc());
        (!multiple.is_zero()).then(|| (one, Sum::from(one).minus(Sum::from(other).times(&multiple))))
    })
}
