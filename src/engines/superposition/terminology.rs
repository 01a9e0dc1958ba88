//! Saturation of a terminology for its own sake: the first step of the reduction to disjunctive datalog.

use super::closures::Status;
use super::guidance::Survey;
use super::prover::{Ending, Prover};
use super::registry::Registry;
use super::request::Request;
use super::schedule::plan_for_questions;
use crate::concrete::Domains;
use crate::logic::{Clause, Literal, Terms};
use crate::run::{Budget, Statistics, Stop, Strategy};

/// Closures that follow from the initial ones and from the definitions of the new predicates.
pub(crate) struct Saturated {
    pub terms: Terms,
    pub closures: Vec<Box<[Literal]>>,
    /// Whether every inference from them is redundant. If not, the work ran out.
    pub is_complete: bool,
}

/// Saturates the closures of a knowledge base, for at most so much work.
///
/// The result has to hold with any assertions that are added later. So this is the paper's calculus, without
/// the techniques and plug-ins that keep only satisfiability, such as goal direction and splitting. But a closure about
/// one element waits for its whole body, which keeps the result far smaller.
pub(crate) fn saturate_terminology(
    terms: &Terms,
    clauses: &[Clause],
    work: u64,
    domains: &Domains,
    budget: &Budget,
    statistics: &mut Statistics,
) -> Result<Saturated, Stop> {
    let (survey, registry) = (Survey::new(terms, clauses, true), &Registry::default());
    let strategy = &plan_for_questions(&Strategy::paper().with("selection", "bodies"));
    let request = Request {
        registry,
        domains,
        strategy,
        budget,
        threads: 1,
        proof: false,
        model: false,
        final_set: false,
        trace: None,
    };
    let mut prover = Prover::new(&survey, strategy, &request, 0);
    (0..clauses.len()).for_each(|index| prover.load(&survey, index));
    let ending = prover.run(work);
    let store = &prover.state.store;
    let kept = store.ids().filter(|&closure| matches!(store[closure].status, Status::Active | Status::Passive));
    let closures: Vec<_> = match ending {
        Some(Ending::Stopped(stop)) => return Err(stop),
        Some(Ending::Refuted(_)) => vec![Box::default()],
        _ => kept.map(|closure| store.literals(closure).into()).collect(),
    };
    statistics.count("datalog.reduction.closures", closures.len() as u64);
    statistics.count("datalog.reduction.work", prover.state.work);
    let is_complete = ending.is_some() && prover.state.incomplete.is_none();
    Ok(Saturated { terms: std::mem::take(&mut prover.state.terms), closures, is_complete })
}
