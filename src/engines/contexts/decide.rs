//! Whether a knowledge base has a model.

use super::proof::{Derived, Evidence, evidence, is_beyond_proofs};
use super::prover::{Compiled, Prover};
use super::sat::SatSolver;
use crate::clausify::dl::{LAYERS, NormalForm, normalise};
use crate::engines::Request;
use crate::run::{Statistics, Verdict};

/// Decides the statements. With `wants_proof`, a refutation comes with evidence, unless it needs large numbers.
pub(crate) fn decide(
    request: &Request<'_>,
    wants_proof: bool,
    statistics: &mut Statistics,
) -> (Verdict, Option<Evidence>) {
    let Request { kb, strategy, budget, .. } = *request;
    let mut decide = || {
        if wants_proof {
            let mut form = statistics.phase("clausify", |_| normalise(kb, strategy.is_on(&LAYERS), budget))?;
            let is_whole = form.rules.extract_if(.., |rule| is_beyond_proofs(&rule.body)).count() == 0;
            match prove(form, request, statistics)? {
                None if !is_whole => {}
                None => return Ok((Verdict::Satisfiable, None)),
                evidence => return Ok((Verdict::Unsatisfiable, evidence)),
            }
        }
        run(
            Compiled::unproved(request, strategy.is_on(&LAYERS), statistics)?,
            request,
            statistics,
            |prover, statistics| {
                statistics.phase("contexts", |statistics| prover.find_model(statistics))?;
                Ok((Verdict::Satisfiable, None))
            },
        )
    };
    decide().unwrap_or_else(|verdict| (verdict, None))
}

/// A refutation of `form`, or `None` if it has a model.
fn prove(form: NormalForm, request: &Request<'_>, statistics: &mut Statistics) -> Result<Option<Evidence>, Verdict> {
    run(Compiled::new(form, request, true, statistics)?, request, statistics, |prover, statistics| {
        let Some(empty) = statistics.phase("contexts", |statistics| prover.refute(statistics))? else {
            return Ok(None);
        };
        let (Compiled { form, terminology, .. }, ground) = (prover.compiled, &prover.repair.ground);
        let general = prover.fixpoint.store.sat.derivation.conclusions();
        let derived = Derived { terminology, general, ground, empty };
        statistics.phase("proof", |_| evidence(&derived, request.kb, form.clone(), request.budget)).map(Some)
    })
}

/// Runs `work` on a new prover, and adds its counters to `statistics` however that ends.
fn run<T>(
    (compiled, sat): (Compiled, SatSolver),
    request: &Request<'_>,
    statistics: &mut Statistics,
    work: impl FnOnce(&mut Prover<'_>, &mut Statistics) -> Result<T, Verdict>,
) -> Result<T, Verdict> {
    let mut prover = Prover::new(&compiled, sat, request.budget);
    let result = work(&mut prover, statistics);
    prover.report(statistics);
    result
}
