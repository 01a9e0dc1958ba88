//! From a knowledge base to an answer.

use std::time::{Duration, Instant};

use super::proof::{Derived, Evidence, evidence, is_beyond_proofs};
use super::prover::{Compiled, Prover};
use super::sharing::Job;
use super::{classification, realization};
use crate::clausify::dl::{LAYERS, NormalForm, normalise};
use crate::engines::Request;
use crate::kb::{ConceptName, Individual, KnowledgeBase, Subsumptions};
use crate::run::{Statistics, Verdict};

/// Whether the statements of `kb` have a model. A refutation comes with the evidence asked for, unless it needs large
/// numbers.
pub(crate) fn decide(
    kb: &KnowledgeBase,
    request: &Request,
    statistics: &mut Statistics,
) -> (Verdict, Option<Evidence>) {
    let mut decide = || {
        let form = statistics.phase("clausify", |_| normalise(kb, request.strategy.is_on(&LAYERS), request.budget))?;
        if request.proof {
            let mut provable = form.clone();
            provable.rules.retain(|rule| !is_beyond_proofs(&rule.body));
            match prove(kb, &provable, request, statistics)? {
                None if provable.rules.len() < form.rules.len() => {}
                None => return Ok((Verdict::Satisfiable, None)),
                evidence => return Ok((Verdict::Unsatisfiable, evidence)),
            }
        }
        with_model(kb, &form, request, statistics, |_, _, _| Ok((Verdict::Satisfiable, None)))
    };
    decide().unwrap_or_else(|verdict| (verdict, None))
}

/// The classes above each class. Fails with `Unsatisfiable` if `kb` is.
pub(crate) fn classify(
    kb: &KnowledgeBase,
    request: &Request,
    statistics: &mut Statistics,
) -> Result<Subsumptions, Verdict> {
    let form = statistics.phase("clausify", |_| normalise(kb, false, request.budget))?;
    if form.is_global && kb.vocabulary.individuals.len() > 0 {
        return Err(Verdict::Inappropriate("classification with individuals and the universal role".to_owned()));
    }
    with_model(kb, &form, request, statistics, |prover, _, statistics| {
        let mut table = Subsumptions::new(&kb.vocabulary);
        table.set_universal(classification::subsumers(prover, None)?.ok_or(Verdict::Unsatisfiable)?);
        let classes: Vec<ConceptName> = kb.vocabulary.concepts.visible().collect();
        let job = Job {
            rows: classes.len(),
            threads: request.threads,
            preparation: None,
            row: &|prover, index| classification::subsumers(prover, Some(classes[index])),
        };
        for (index, row) in statistics.phase("classify", |statistics| job.share(prover, statistics))? {
            match row {
                Some(supers) => table.set_superclasses(classes[index], supers),
                None => table.set_unsatisfiable(classes[index]),
            }
        }
        Ok(table)
    })
}

/// The classes of each individual. Fails with `Unsatisfiable` if `kb` is.
pub(crate) fn realize(
    kb: &KnowledgeBase,
    request: &Request,
    statistics: &mut Statistics,
) -> Result<Subsumptions, Verdict> {
    let form = statistics.phase("clausify", |_| normalise(kb, false, request.budget))?;
    with_model(kb, &form, request, statistics, |prover, effort, statistics| {
        let mut table = Subsumptions::new(&kb.vocabulary);
        let individuals: Vec<Individual> = kb.vocabulary.individuals.iter().collect();
        let job = Job {
            rows: individuals.len(),
            threads: request.threads,
            preparation: Some(effort),
            row: &|prover, index| realization::classes(prover, individuals[index]),
        };
        for (index, classes) in statistics.phase("realize", |statistics| job.share(prover, statistics))? {
            table.set_classes(individuals[index], classes);
        }
        Ok(table)
    })
}

/// Finds a model, and hands the prover and the time that this took to `work`. Fails with `Unsatisfiable` if there is
/// none.
fn with_model<T>(
    kb: &KnowledgeBase,
    form: &NormalForm,
    request: &Request,
    statistics: &mut Statistics,
    work: impl FnOnce(&mut Prover, Duration, &mut Statistics) -> Result<T, Verdict>,
) -> Result<T, Verdict> {
    let (compiled, resolver) = Compiled::new((kb, form), request, false, statistics)?;
    Prover::run(&compiled, resolver, statistics, |prover, statistics| {
        let start = Instant::now();
        statistics.phase("contexts", |statistics| prover.find_model(statistics))?;
        work(prover, start.elapsed(), statistics)
    })
}

/// A refutation of `form`, or `None` if it has a model.
fn prove(
    kb: &KnowledgeBase,
    form: &NormalForm,
    request: &Request,
    statistics: &mut Statistics,
) -> Result<Option<Evidence>, Verdict> {
    let (compiled, resolver) = Compiled::new((kb, form), request, true, statistics)?;
    Prover::run(&compiled, resolver, statistics, |prover, statistics| {
        let Some(empty) = statistics.phase("contexts", |statistics| prover.refute(statistics))? else {
            return Ok(None);
        };
        let general = prover.saturation.store.resolver.derivation.conclusions();
        let derived = Derived { terminology: &compiled.terminology, general, ground: &prover.repair.ground, empty };
        statistics.phase("proof", |_| evidence(&derived, kb, form.clone(), request.budget)).map(Some)
    })
}
