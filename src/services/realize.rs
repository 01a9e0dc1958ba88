//! Realization by known and possible classes.
//!
//! One model bounds the classes of all individuals at once. Each further probe settles one membership that is left,
//! and tries to avoid all the others. If it finds a model, that narrows the bounds of every individual.

use super::sharing::share;
use crate::engines::{Bounds, OpenEngine, Probe, Request, Rows, Subject};
use crate::kb::{ConceptName, Individual, Subsumptions};
use crate::run::{Statistics, Verdict};

/// A model serves only the batch that it was found for, so there are few batches: this many for each thread.
const BATCHES_PER_THREAD: usize = 4;

/// The classes of each named individual. `known` holds some of them.
pub(crate) fn realize(
    engine: &mut dyn OpenEngine,
    request: &Request<'_>,
    known: Option<&Subsumptions>,
    statistics: &mut Statistics,
) -> Result<Subsumptions, Verdict> {
    if let Some(table) = engine.table(Rows::Individuals, request) {
        return table;
    }
    let (names, budget) = (&request.kb.vocabulary.individuals, request.budget);
    let (mut table, mut doubted) = (Subsumptions::new(&request.kb.vocabulary), Vec::new());
    let anyone = names.iter().next().map_or(Subject::Someone, Subject::Named);
    budget.expect_rows(names.visible().count());
    engine.probe(&Probe::of(anyone), request)?.ok_or(Verdict::Unsatisfiable)?;
    engine.changed();
    for individual in names.visible() {
        budget.check()?;
        let mut bounds = engine.bounds(individual, request)?;
        bounds.know(known.map_or(&[], |known| known.classes(individual)));
        if bounds.possible.is_empty() {
            table.set_classes(individual, bounds.known);
            budget.finish_rows(1);
        } else {
            doubted.push((individual, bounds));
        }
    }
    let batches = if request.threads > 1 { BATCHES_PER_THREAD * request.threads } else { 1 };
    let work = |engine: &mut dyn OpenEngine, batch: &[_]| settle(engine, request, batch.to_vec());
    for (individual, classes) in share(engine, request, &doubted, doubted.len().div_ceil(batches), statistics, work)? {
        table.set_classes(individual, classes);
    }
    Ok(table)
}

/// `doubted` is sorted by individual.
fn settle(
    engine: &mut dyn OpenEngine,
    request: &Request<'_>,
    mut doubted: Vec<(Individual, Bounds)>,
) -> Result<Vec<(Individual, Vec<ConceptName>)>, Verdict> {
    for next in 0..doubted.len() {
        let rest = &mut doubted[next..];
        while let Some(&class) = rest[0].1.possible.first() {
            request.budget.check()?;
            let unwanted = &|| rest.iter().flat_map(doubts).skip(1).collect();
            let probe = Probe { outside: Some(class), unwanted, ..Probe::of(Subject::Named(rest[0].0)) };
            if engine.probe(&probe, request)?.is_some() {
                rest[0].1.possible.remove(0);
                narrow(engine, request, rest)?;
            } else {
                rest[0].1.know(&[class]);
            }
        }
        request.budget.finish_rows(1);
    }
    Ok(doubted.into_iter().map(|(individual, bounds)| (individual, bounds.known)).collect())
}

fn doubts((individual, bounds): &(Individual, Bounds)) -> impl Iterator<Item = (Subject, ConceptName)> {
    bounds.possible.iter().map(|&class| (Subject::Named(*individual), class))
}

/// Keeps as possible only what the model that has just been found allows.
fn narrow(
    engine: &mut dyn OpenEngine,
    request: &Request<'_>,
    doubted: &mut [(Individual, Bounds)],
) -> Result<(), Verdict> {
    let place = |individual| doubted.binary_search_by_key(&individual, |row| row.0).ok();
    let places: Vec<usize> = match engine.changed() {
        Some(changed) => changed.into_iter().filter_map(place).collect(),
        None => (0..doubted.len()).collect(),
    };
    for place in places {
        let (individual, bounds) = &mut doubted[place];
        if !bounds.possible.is_empty() {
            bounds.narrow(&engine.bounds(*individual, request)?);
        }
    }
    Ok(())
}
