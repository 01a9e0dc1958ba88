//! Classification by known and possible subsumers (Glimm, Horrocks, Motik, Shearer and Stoilos 2012).
//!
//! One model of a class bounds its subsumers from both sides: those that rest on no guess are known, and those that
//! are absent are refuted. Each further probe settles one that is left, and tries to avoid all the others at once. The
//! model of a class is also one of each class above it, which may then need no probe at all.

use std::sync::{Arc, OnceLock};

use super::sharing::share;
use crate::engines::{Bounds, OpenEngine, Probe, Request, Rows, Subject};
use crate::kb::{ConceptName, Subsumptions};
use crate::run::{Statistics, Verdict};

/// Neighbouring classes tend to need the same work, so a thread takes this many at a time.
const BATCH: usize = 32;

/// The rows of `classes`, and the universal classes. `known` holds some of the subsumptions.
pub(crate) fn classify(
    engine: &mut dyn OpenEngine,
    request: &Request<'_>,
    mut classes: Vec<ConceptName>,
    known: Option<&Subsumptions>,
    statistics: &mut Statistics,
) -> Result<Subsumptions, Verdict> {
    if let Some(table) = engine.table(Rows::Classes, request) {
        return table;
    }
    let vocabulary = &request.kb.vocabulary;
    let classifier = Classifier { known, ceilings: vec![OnceLock::new(); vocabulary.concepts.len()] };
    let mut table = Subsumptions::new(vocabulary);
    let universal = classifier.subsumers(engine, request, None, known.map_or(&[], Subsumptions::universal))?;
    table.set_universal(universal.ok_or(Verdict::Unsatisfiable)?);

    // General classes first: what is learnt about them holds below.
    known.into_iter().for_each(|known| classes.sort_by_key(|&class| known.superclasses(class).len()));
    request.budget.expect_rows(classes.len());
    let work = |engine: &mut dyn OpenEngine, batch: &[ConceptName]| {
        let row = |&class| Ok((class, classifier.row(engine, request, class)?));
        batch.iter().map(row).inspect(|_| request.budget.finish_rows(1)).collect()
    };
    for (class, row) in share(engine, request, &classes, BATCH, statistics, work)? {
        match row {
            Some(supers) => table.set_superclasses(class, supers),
            None => table.set_unsatisfiable(class),
        }
    }
    Ok(table)
}

/// The subsumers of a class, or `None` if it is unsatisfiable.
type Row = Option<Vec<ConceptName>>;

struct Classifier<'a> {
    known: Option<&'a Subsumptions>,
    /// By class, all the classes that one of its elements was in, sorted. No other can be a subsumer.
    ceilings: Vec<OnceLock<Arc<[ConceptName]>>>,
}

impl Classifier<'_> {
    fn row(&self, engine: &mut dyn OpenEngine, request: &Request<'_>, class: ConceptName) -> Result<Row, Verdict> {
        request.budget.check()?;
        if self.known.is_some_and(|known| known.is_unsatisfiable(class)) {
            return Ok(None);
        }
        let known = [self.known.map_or(&[][..], |known| known.superclasses(class)), &[class]].concat();
        if self.ceilings[class.index()].get().is_some_and(|ceiling| ceiling.iter().all(|it| known.contains(it))) {
            return Ok(Some(known));
        }
        self.subsumers(engine, request, Some(class), &known)
    }

    /// Those of top, if no class is given.
    fn subsumers(
        &self,
        engine: &mut dyn OpenEngine,
        request: &Request<'_>,
        class: Option<ConceptName>,
        known: &[ConceptName],
    ) -> Result<Row, Verdict> {
        let member = Probe { class, ..Probe::of(Subject::Someone) };
        let Some(mut bounds) = engine.probe(&member, request)? else { return Ok(None) };
        if self.known.is_some() || !bounds.possible.is_empty() {
            self.offer(&bounds);
        }
        bounds.know(known);
        if let Some(ceiling) = class.and_then(|class| self.ceilings[class.index()].get()) {
            bounds.possible.retain(|class| ceiling.binary_search(class).is_ok());
        }
        while let Some((&doubted, others)) = bounds.possible.split_first() {
            let unwanted = &|| others.iter().map(|&class| (Subject::Someone, class)).collect();
            match engine.probe(&Probe { outside: Some(doubted), unwanted, ..member }, request)? {
                Some(model) => {
                    bounds.possible.remove(0);
                    bounds.narrow(&model);
                }
                None => bounds.know(&[doubted]),
            }
        }
        Ok(Some(bounds.known))
    }

    /// Makes a model the ceiling of the classes that it is known to be in.
    fn offer(&self, model: &Bounds) {
        let mut ceiling = [&model.known[..], &model.possible].concat();
        ceiling.sort_unstable();
        let ceiling: Arc<[ConceptName]> = ceiling.into();
        model.known.iter().for_each(|class| _ = self.ceilings[class.index()].get_or_init(|| Arc::clone(&ceiling)));
    }
}
