//! Number restrictions as linear constraints (Ohlbach and Koehler 1999).
//!
//! The successors of an element are of several kinds, and each restriction counts some of the kinds. With one variable
//! for the number of successors of each kind, `>= 3 [r] : A` says that a sum of variables is at least 3. So the work
//! does not grow with the numbers, as it would if successors were made and merged one by one.

use crate::concrete::{Argument, Linear, Outcome, Predicate, Rational, Relation, Solver, Sort, Tag, Value};
use crate::run::{Budget, Stop};

pub(crate) enum Distribution {
    /// How many successors there are of each kind.
    Sizes(Vec<Rational>),
    /// The positions of some restrictions that cannot be met together.
    Conflict(Vec<usize>),
    /// Why the solver could not tell.
    Unknown(String),
}

/// Numbers of `sort` for so many `kinds`, none of them above `most`, that meet the `restrictions`.
///
/// `counts(restriction, kind)` tells, by their positions, whether the restriction counts the successors of that kind.
pub(crate) fn distribute(
    solver: &mut Solver,
    (kinds, sort, most): (usize, &Sort, Option<u32>),
    restrictions: &[(Relation, u32)],
    counts: impl Fn(usize, usize) -> bool,
    budget: &Budget,
) -> Result<Distribution, Stop> {
    solver.clear();
    let variables: Vec<_> = (0..kinds).map(|_| solver.variable(sort)).collect();
    let mut constrain = |summands: &mut dyn Iterator<Item = usize>, (relation, number): (Relation, u32), tag: usize| {
        let arguments: Vec<_> = summands.map(|kind| Argument::Variable(variables[kind])).collect();
        let terms = (0..arguments.len()).map(|position| (position, Rational::ONE)).collect();
        let sum = Predicate::Linear(Linear { terms, relation, constant: number.into() });
        solver.assert(&sum, true, &arguments, tag as Tag);
    };
    for kind in 0..kinds {
        for bound in [(Relation::AtLeast, 0)].into_iter().chain(most.map(|most| (Relation::AtMost, most))) {
            constrain(&mut std::iter::once(kind), bound, restrictions.len());
        }
    }
    for (position, &restriction) in restrictions.iter().enumerate() {
        constrain(&mut (0..kinds).filter(|&kind| counts(position, kind)), restriction, position);
    }
    Ok(match solver.check(budget)? {
        Outcome::Satisfiable => {
            let size = |&variable| if let Value::Number(size) = solver.value(variable) { size } else { Rational::ZERO };
            Distribution::Sizes(variables.iter().map(size).collect())
        }
        Outcome::Conflict(tags) => {
            Distribution::Conflict(tags.iter().map(|&tag| tag as usize).filter(|&it| it < restrictions.len()).collect())
        }
        Outcome::Unknown(reason) => Distribution::Unknown(reason),
    })
}
