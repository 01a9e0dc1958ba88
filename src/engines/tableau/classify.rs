//! Classification by known and possible subsumers (Glimm, Horrocks, Motik, Shearer and Stoilos 2012).
//!
//! One model of a class bounds its subsumers from both sides: those that rest on no guess are known, and those that
//! are absent are refuted. Each further test settles one that is left, and tries to avoid all the others at once. The
//! model of a class is also one of each class in its label, which may then need no test at all.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use super::program::{Blocking, compile};
use super::session::{Classes, Session};
use super::settings::Techniques;
use super::state::Setup;
use crate::concrete::Domains;
use crate::kb::{ConceptId, ConceptName, KnowledgeBase, Subsumptions};
use crate::run::{Budget, Statistics, Strategy, Verdict};

/// Below this many classes for each, more threads cost more than they save.
const CLASSES_PER_THREAD: usize = 32;

/// The subsumptions between classes. `known` holds some of them.
pub(crate) fn classify(
    kb: &KnowledgeBase,
    domains: &Domains,
    strategy: &Strategy,
    budget: &Budget,
    threads: usize,
    known: Option<&Subsumptions>,
    statistics: &mut Statistics,
) -> Result<Subsumptions, Verdict> {
    let techniques = Techniques::of(strategy);
    let program =
        statistics.phase("absorption", |statistics| compile(kb, domains, techniques, true, budget, statistics))?;
    let setup = Setup { program: &program, domains, budget, techniques };
    let classify = |session: &mut Session, statistics: &mut Statistics| {
        // Without nominals and keys, a model of a class can lie beside one of the assertions.
        if !program.has_nominals && program.blocking == Blocking::Copy {
            session.forget_assertions()?;
        }
        let mut table = Subsumptions::new(&kb.vocabulary);
        let classifier = Classifier::new(kb, known);
        let universal =
            classifier.subsumers(session, ConceptId::TOP, known.map_or(&[], Subsumptions::universal), None)?;
        table.set_universal(universal.ok_or(Verdict::Unsatisfiable)?);
        let threads = threads.min(classifier.order.len() / CLASSES_PER_THREAD);
        for (class, row) in session.share(threads, statistics, |session| classifier.work(session))? {
            match row {
                Some(supers) => table.set_superclasses(class, supers),
                None => table.set_unsatisfiable(class),
            }
        }
        Ok(table)
    };
    statistics.phase("tableau", |statistics| Session::run(setup, Some(kb), statistics, classify))
}

/// A class and its subsumers; none if it is unsatisfiable.
type Row = (ConceptName, Option<Vec<ConceptName>>);

struct Classifier<'a> {
    known: Option<&'a Subsumptions>,
    order: Vec<ConceptName>,
    next: AtomicUsize,
    /// By class, all the classes that one of its elements may be in, sorted.
    bounds: Vec<OnceLock<Arc<[ConceptName]>>>,
}

impl<'a> Classifier<'a> {
    fn new(kb: &KnowledgeBase, known: Option<&'a Subsumptions>) -> Self {
        let names = &kb.vocabulary.concepts;
        let mut order: Vec<ConceptName> = names.iter().filter(|&class| !names.is_auxiliary(class)).collect();
        // General classes first: what is learnt about them holds below.
        order.sort_by_key(|&class| known.map_or(0, |known| known.superclasses(class).len()));
        Self { known, order, next: AtomicUsize::new(0), bounds: vec![OnceLock::new(); names.len()] }
    }

    fn work(&self, session: &mut Session) -> Result<Vec<Row>, Verdict> {
        let mut rows = Vec::new();
        while let Some(&class) = self.order.get(self.next.fetch_add(1, Relaxed)) {
            rows.push((class, self.row(session, class)?));
            session.search.setup.budget.advance(1);
        }
        Ok(rows)
    }

    fn row(&self, session: &mut Session, class: ConceptName) -> Result<Option<Vec<ConceptName>>, Verdict> {
        if self.known.is_some_and(|known| known.is_unsatisfiable(class)) {
            return Ok(None);
        }
        let known = [self.known.map_or(&[][..], |known| known.superclasses(class)), &[class]].concat();
        let bound = self.bounds[class.index()].get().map(|bound| &bound[..]);
        if bound.is_some_and(|bound| bound.iter().all(|class| known.contains(class))) {
            session.search.counters.classes_without_test += 1;
            return Ok(Some(known));
        }
        self.subsumers(session, session.search.program.classes[class.index()], &known, bound)
    }

    fn subsumers(
        &self,
        session: &mut Session,
        concept: ConceptId,
        known: &[ConceptName],
        bound: Option<&[ConceptName]>,
    ) -> Result<Option<Vec<ConceptName>>, Verdict> {
        let Some(mut classes) = session.probe(concept, &[])? else { return Ok(None) };
        self.share(&classes);
        classes.know(known);
        classes.possible.retain(|class| bound.is_none_or(|bound| bound.binary_search(class).is_ok()));
        while let Some(&doubted) = classes.possible.first() {
            match session.probe(concept, &classes.possible)? {
                Some(model) => classes.narrow(&model),
                None => classes.know(&[doubted]),
            }
        }
        Ok(Some(classes.known))
    }

    /// Offers a model as a bound for the classes that it is known to be in.
    fn share(&self, model: &Classes) {
        let mut bound = [&model.known[..], &model.possible].concat();
        bound.sort_unstable();
        let bound: Arc<[ConceptName]> = bound.into();
        model.known.iter().for_each(|class| _ = self.bounds[class.index()].set(Arc::clone(&bound)));
    }
}
