//! From first-order formulas to clauses.
//!
//! Each formula is simplified and miniscoped, its costly subformulas are named, and it is Skolemised and multiplied
//! out. Then definitions are dropped or unfolded where that helps. Every step is recorded, for proofs.

mod conversion;
mod definitions;
mod distinct;
mod equations;
mod formulas;
mod naming;
mod ranking;
mod record;
mod relevance;
mod skolemise;
mod substitutivity;
mod unfolding;
mod unused;

pub(crate) use record::{Reason, Record};

use crate::logic::{Clause, Terms, Theory};
use crate::run::{Budget, Setting, Statistics, Stop, Strategy};

pub(crate) const SETTINGS: &[Setting] = &[
    naming::NAMING,
    unused::UNUSED_PREDICATES,
    unfolding::UNFOLD_PREDICATES,
    equations::UNFOLD_FUNCTIONS,
    relevance::RELEVANCE_TOLERANCE,
];

/// Clauses that have a model exactly when the axioms and the negated conjecture have one.
#[derive(Clone, Debug)]
pub(crate) struct Clausification {
    /// Those of the theory, and more.
    pub terms: Terms,
    pub clauses: Vec<Clause>,
    /// For each clause, its distance from the goal by SInE: 0 for the goal, `u32::MAX` if it is never selected.
    pub levels: Vec<u32>,
    /// For each clause, the place of its formula among the axioms, the nearest to the goal first. The goal has 0.
    pub ranks: Vec<u32>,
    /// If false, some clauses were left out, and a model of the rest proves nothing.
    pub complete: bool,
    /// For each clause, its line in the record.
    pub lines: Vec<u32>,
    pub record: Record,
}

/// `strategy`, changed so that every model of the clauses is one of the theory.
pub(crate) fn keeping_all_symbols(strategy: Strategy) -> Strategy {
    let removals = [unused::UNUSED_PREDICATES, unfolding::UNFOLD_PREDICATES, equations::UNFOLD_FUNCTIONS];
    removals.iter().fold(strategy, |strategy, removal| strategy.with(removal.name, "off"))
}

/// The clauses of `theory`. Several conjectures mean their conjunction.
pub(crate) fn clausify(
    theory: &Theory,
    strategy: &Strategy,
    budget: &Budget,
    statistics: &mut Statistics,
) -> Result<Clausification, Stop> {
    let (mut set, definitions) = conversion::convert(theory, strategy.number(&naming::NAMING), budget)?;
    let definitions = definitions::acyclic(definitions);
    statistics.count("clausify.clauses", set.members.len() as u64);
    let drops_unused = strategy.is_on(&unused::UNUSED_PREDICATES);
    if drops_unused {
        statistics.count("clausify.substitution_axioms", substitutivity::remove(&mut set));
        statistics.count("clausify.unused_clauses", unused::remove(&mut set, &definitions, budget)?);
    }
    if strategy.is_on(&unfolding::UNFOLD_PREDICATES) {
        statistics.count("clausify.unfolded_predicates", unfolding::unfold(&mut set, &definitions, budget)?);
    }
    if strategy.is_on(&equations::UNFOLD_FUNCTIONS) {
        statistics.count("clausify.unfolded_functions", equations::unfold(&mut set, budget)?);
    }
    if drops_unused {
        statistics.count("clausify.unused_clauses", unused::remove(&mut set, &[], budget)?);
    }
    let complete = distinct::separate(&mut set);
    let levels = relevance::levels(theory, &set, strategy.number(&relevance::RELEVANCE_TOLERANCE), budget)?;
    let ranks = ranking::ranks(theory, &set, budget)?;
    let clause = |member: &record::Member| Clause { literals: set.literals(member).into(), goal: member.goal };
    let clauses = set.members.iter().map(clause).collect();
    let lines = set.members.iter().map(|member| member.line).collect();
    Ok(Clausification { terms: set.terms, clauses, levels, ranks, complete, lines, record: set.record })
}
