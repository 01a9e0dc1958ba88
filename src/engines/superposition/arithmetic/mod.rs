//! First-order problems with TPTP's arithmetic. `docs/arithmetic.md` gives the calculus.
//!
//! Closures are kept evaluated, by a criterion, and [pure](purification). Three rules
//! then work on the [`Algebra`]'s unknowns: [`concrete_resolution`] in general, its quick case for [`ground`] facts, and [`chaining`].
//!
//! Each step either substitutes or calculates, never both, so the proof checker does not have to solve for a unifier.

mod abstraction;
mod chaining;
mod concrete_resolution;
mod elimination;
mod ground;
mod instances;
mod partitions;
mod purification;
mod selection;
#[cfg(test)]
mod tests;

pub(super) use concrete_resolution::RULE as CONCRETE_RESOLUTION;
pub(super) use instances::INSTANTIATION;
pub(super) use purification::Purification;
pub(super) use selection::spared;

use super::algebra::Algebra;
use super::guidance::Survey;
use super::inference::Inference;
use super::state::State;
use crate::concrete::Domains;
use crate::run::{Setting, Strategy};

pub(super) const SETTINGS: [Setting; 4] =
    [abstraction::ABSTRACTION, chaining::CHAINING, ground::GROUND_ARITHMETIC, concrete_resolution::MOST_PREMISES];

/// The searches that take turns, each with its share of the time. Only the path ordering puts a term above every sum of
/// smaller ones, as evaluation and chaining need.
pub(super) const SCHEDULE: &[(u64, &str)] = &[
    (3, "ordering=lpo splitting=all heuristic=goal-symbols most-premises=2"),
    (1, "ordering=lpo splitting=all abstraction=all heuristic=size most-premises=2"),
    (1, "ordering=lpo splitting=all abstraction=off selection=none heuristic=size loop=otter precedence=arity"),
    (1, "ordering=lpo splitting=all abstraction=sums selection=sparing heuristic=goal-first most-premises=2"),
];

/// Why a search with arithmetic gives up when it has no inference left.
pub(crate) const SATURATED_IN_VAIN: &str =
    "the closures are saturated, but that proves nothing with arithmetic present";

pub(super) fn prepare(state: &mut State) {
    (state.has_arithmetic, state.algebra) = (true, Algebra::new(&state.terms));
    state.lose_completeness(SATURATED_IN_VAIN);
}

pub(super) fn rules(survey: &Survey<'_>, strategy: &Strategy, domains: &Domains) -> Vec<Box<dyn Inference>> {
    let mut rules: Vec<Box<dyn Inference>> = Vec::new();
    let solves_facts = strategy.is_on(&ground::GROUND_ARITHMETIC);
    if solves_facts {
        rules.push(Box::new(ground::GroundResolution::new(domains)));
    }
    if strategy.is_on(&chaining::CHAINING) {
        let is_ground =
            survey.clauses.iter().flat_map(|clause| &clause.literals).all(|it| it.is_ground(survey.terms()));
        rules.push(Box::new(chaining::Chaining::new(solves_facts && is_ground)));
    }
    let most_premises = strategy.number(&concrete_resolution::MOST_PREMISES);
    rules.push(Box::new(concrete_resolution::ConcreteResolution::new(domains, most_premises, solves_facts)));
    rules
}
