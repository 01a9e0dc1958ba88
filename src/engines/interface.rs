//! The incremental interface: an engine opens on a knowledge base, and then answers many probes.
//!
//! A probe asks whether some model has an element of a certain kind. The answer is a refutation, or what held of the
//! element in the model that was found. From that a service reads what is certain and what is still possible, as in
//! Glimm, Horrocks, Motik, Shearer and Stoilos (2012). The engine keeps what it has compiled and learnt between probes.

use crate::concrete::Domains;
use crate::kb::{ConceptId, ConceptName, Individual, KnowledgeBase, Subsumptions};
use crate::run::{Budget, Statistics, Strategy, Verdict};

/// A knowledge base, and how an engine is to work on it.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub kb: &'a KnowledgeBase,
    pub domains: &'a Domains,
    pub strategy: &'a Strategy,
    pub budget: &'a Budget,
    pub threads: usize,
}

/// Which rows of a table of subsumptions are asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rows {
    Classes,
    Individuals,
}

/// The element that a probe is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    /// Any element at all.
    Someone,
    Named(Individual),
}

/// Is there a model in which the subject is in `class` and in `concept`, and not in `outside`?
#[derive(Clone, Copy)]
pub(crate) struct Probe<'a> {
    pub subject: Subject,
    pub class: Option<ConceptName>,
    pub concept: ConceptId,
    pub outside: Option<ConceptName>,
    /// Memberships that the model should avoid where it can, since each that it avoids saves a probe. The list may be
    /// long, so it is only made on demand.
    pub unwanted: &'a dyn Fn() -> Vec<(Subject, ConceptName)>,
}

impl Probe<'_> {
    /// Is there a model at all?
    pub fn of(subject: Subject) -> Self {
        Self { subject, class: None, concept: ConceptId::TOP, outside: None, unwanted: &Vec::new }
    }
}

/// The classes of an element, as far as the models so far tell. Both lists are sorted.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bounds {
    /// It is in these in every model. For [`Subject::Someone`], in every model where it is in the probe's class.
    pub known: Vec<ConceptName>,
    /// These are in doubt. It need not be in any other.
    pub possible: Vec<ConceptName>,
}

impl Bounds {
    /// Takes in what another model says of the same element.
    pub fn narrow(&mut self, other: &Self) {
        self.know(&other.known);
        self.possible.retain(|class| other.possible.binary_search(class).is_ok());
    }

    pub fn know(&mut self, classes: &[ConceptName]) {
        if !classes.iter().all(|class| self.known.binary_search(class).is_ok()) {
            self.known.extend_from_slice(classes);
            self.known.sort_unstable();
            self.known.dedup();
            self.possible.retain(|class| self.known.binary_search(class).is_err());
        }
    }
}

/// Opens an engine on another thread, with the compiled form of the one that it came from.
pub(crate) type Twin = Box<dyn FnOnce(&Request<'_>) -> Box<dyn OpenEngine> + Send>;

/// An engine that is open on one knowledge base.
///
/// Each call brings its own budget, and that knowledge base, which may have gained concepts and names but no statement.
/// A call that is cut short leaves the engine fit for the next. All fail with `Unsatisfiable` if the statements are.
pub(crate) trait OpenEngine {
    /// The classes of the subject in a model as the probe asks, or `None` if there is no such model. Fails with
    /// `Inappropriate` if the engine would have to be opened anew for the probe's concept.
    fn probe(&mut self, probe: &Probe<'_>, request: &Request<'_>) -> Result<Option<Bounds>, Verdict>;

    /// The classes of an individual in the model of the last probe, which was about an individual too.
    fn bounds(&mut self, individual: Individual, request: &Request<'_>) -> Result<Bounds, Verdict> {
        self.probe(&Probe::of(Subject::Named(individual)), request)?.ok_or(Verdict::Unsatisfiable)
    }

    /// The individuals whose bounds may have changed since the last call. `None` stands for all.
    fn changed(&mut self) -> Option<Vec<Individual>> {
        None
    }

    /// The whole table, if the engine finds it in one pass and needs no probes.
    fn table(&mut self, _rows: Rows, _request: &Request<'_>) -> Option<Result<Subsumptions, Verdict>> {
        None
    }

    /// A way for another thread to take a share of the probes.
    fn twin(&self) -> Option<Twin> {
        None
    }

    /// The work done so far, counted in steps of about a microsecond, and the same in every run.
    fn effort(&self) -> u64 {
        0
    }

    /// Adds the counters and the times so far to `statistics`.
    fn report(&self, statistics: &mut Statistics);
}
