//! Many probes in one set of contexts, so that each finds the lemmas and the settled successors of the earlier ones.
//!
//! A type shows which classes are possible, and which of them follow by unit resolution. With Horn axioms that is all
//! of them. Without nominals, the individuals of a consistent knowledge base have no bearing on what classes there can
//! be, so a probe about someone needs only a context. One about an individual repairs the model of the assertions.

use std::sync::Arc;

use super::prover::{Compiled, Prover};
use super::sat::{Inference, Lit, SatSolver};
use crate::engines::{Bounds, OpenEngine, Probe, Request, Subject, Twin};
use crate::kb::{Concept, ConceptId, Individual};
use crate::run::{Statistics, Verdict};

self_cell::self_cell! {
    struct Running {
        owner: Arc<Compiled>,
        #[not_covariant]
        dependent: Prover,
    }
}

struct Open {
    running: Running,
    /// What the searches that were cut short have counted, and the phases.
    statistics: Statistics,
    /// Whether the statements have a model, once that is known.
    is_consistent: Option<bool>,
    /// Whether the prover has a model of the assertions.
    has_model: bool,
}

/// Compiles the knowledge base.
pub(crate) fn open(request: &Request<'_>, statistics: &mut Statistics) -> Result<Box<dyn OpenEngine>, Verdict> {
    let (compiled, sat) = Compiled::unproved(request, false, statistics)?;
    Ok(Box::new(Open::new(Arc::new(compiled), sat, None, request)))
}

impl Open {
    fn new(compiled: Arc<Compiled>, sat: SatSolver, is_consistent: Option<bool>, request: &Request<'_>) -> Self {
        let running = Running::new(compiled, |compiled| Prover::new(compiled, sat, request.budget));
        Self { running, statistics: Statistics::default(), is_consistent, has_model: false }
    }

    /// Runs `work` on the prover. One that is cut short may have left a step half done, so only its lemmas are kept.
    fn attempt<T>(
        &mut self,
        request: &Request<'_>,
        work: impl FnOnce(&mut Prover<'_>, &mut Statistics) -> Result<T, Verdict>,
    ) -> Result<T, Verdict> {
        self.running.with_dependent_mut(|_, prover| {
            if prover.is_interrupted {
                prover.report(&mut self.statistics);
                *prover = Prover::new(prover.compiled, prover.closures(), request.budget);
            }
            prover.fixpoint.store.budget = request.budget.clone();
            let result = work(prover, &mut self.statistics);
            prover.is_interrupted = result.is_err();
            self.has_model &= result.is_ok();
            result
        })
    }

    fn find_model(&mut self, request: &Request<'_>) -> Result<(), Verdict> {
        let result = self.attempt(request, |prover, statistics| {
            statistics.phase("contexts", |statistics| prover.find_model(statistics))
        });
        self.has_model = result.is_ok();
        if matches!(result, Ok(()) | Err(Verdict::Unsatisfiable)) {
            self.is_consistent = Some(result.is_ok());
        }
        result
    }
}

impl OpenEngine for Open {
    fn probe(&mut self, probe: &Probe<'_>, request: &Request<'_>) -> Result<Option<Bounds>, Verdict> {
        let compiled: &Compiled = self.running.borrow_owner();
        let declined = |what: &str| Verdict::Inappropriate(what.to_owned());
        let mut literals = literals(compiled, probe, request).ok_or_else(|| declined("a concept that is new"))?;
        match probe.subject {
            Subject::Someone if compiled.form.is_global && compiled.individuals > 0 => {
                return Err(declined("classification with individuals and the universal role"));
            }
            Subject::Named(who) if who.index() >= compiled.individuals => return Err(declined("a new individual")),
            _ if self.is_consistent == Some(false) => return Err(Verdict::Unsatisfiable),
            Subject::Someone if self.is_consistent.is_some() => {}
            Subject::Named(_) if self.has_model => {}
            _ => self.find_model(request)?,
        }
        self.attempt(request, |prover, _| match probe.subject {
            Subject::Someone => someone(prover, &mut literals, probe),
            Subject::Named(individual) => {
                let who = prover.repair.ground.assertions.find(individual.0);
                let is_refuted = prover.repair.run(&mut prover.fixpoint, who, &literals)?.is_some();
                if is_refuted { Ok(None) } else { bounds(prover, individual).map(Some) }
            }
        })
    }

    fn bounds(&mut self, individual: Individual, request: &Request<'_>) -> Result<Bounds, Verdict> {
        self.attempt(request, |prover, _| bounds(prover, individual))
    }

    fn changed(&mut self) -> Option<Vec<Individual>> {
        Some(self.running.with_dependent_mut(|_, prover| prover.repair.retyped().into_iter().map(Individual).collect()))
    }

    fn twin(&self) -> Option<Twin> {
        let (compiled, closures) =
            (Arc::clone(self.running.borrow_owner()), self.running.with_dependent(|_, prover| prover.closures()));
        let is_consistent = self.is_consistent;
        Some(Box::new(move |request| Box::new(Self::new(compiled, closures, is_consistent, request))))
    }

    fn effort(&self) -> u64 {
        self.running.with_dependent(|_, prover| prover.effort())
    }

    fn report(&self, statistics: &mut Statistics) {
        statistics.absorb(self.statistics.clone());
        self.running.with_dependent(|_, prover| prover.report(statistics));
    }
}

/// What the probe demands, if that is a conjunction of known classes and their complements.
fn literals(compiled: &Compiled, probe: &Probe<'_>, request: &Request<'_>) -> Option<Vec<Lit>> {
    let concepts = &request.kb.concepts;
    let parts = match &concepts[probe.concept] {
        Concept::Top => &[],
        Concept::And(parts) => &parts[..],
        _ => std::slice::from_ref(&probe.concept),
    };
    let literal = |&part: &ConceptId| match concepts[part] {
        Concept::Name(class) => compiled.literal(class),
        Concept::NotName(class) => compiled.literal(class).map(|literal| !literal),
        _ => None,
    };
    let outside = probe.outside.map(|class| compiled.literal(class).map(|literal| !literal));
    parts.iter().map(literal).chain(probe.class.map(|class| compiled.literal(class))).chain(outside).collect()
}

/// Looks for a model in which none of the unwanted classes holds. If there is none, the classes that the refutation
/// names are allowed again, and the search is repeated.
fn someone(prover: &mut Prover<'_>, demands: &mut Vec<Lit>, probe: &Probe<'_>) -> Result<Option<Bounds>, Verdict> {
    let compiled = prover.compiled;
    let mut wishes: Vec<Lit> =
        (probe.unwanted)().into_iter().filter_map(|(_, class)| compiled.literal(class)).map(|it| !it).collect();
    loop {
        match prover.fixpoint.satisfy(&mut [&demands[..], &wishes].concat())? {
            // What follows from the denials need not follow from the class alone.
            Ok(found) if probe.outside.is_some() || probe.concept != ConceptId::TOP => {
                return Ok(Some(Bounds { known: Vec::new(), possible: compiled.classes(found.atoms()) }));
            }
            Ok(found) => {
                let [known, possible] = [&found.implied, &found.chosen].map(|it| compiled.classes(it.iter().copied()));
                return Ok(Some(Bounds { known, possible }));
            }
            Err(refutation) => {
                // The classes below get this by unit resolution.
                let lemma = refutation.core.iter().map(|&literal| !literal).collect();
                prover.fixpoint.store.learn(lemma, Inference::Instantiation, refutation.premise.as_slice());
                let before = wishes.len();
                wishes.retain(|wish| demands.contains(wish) || !refutation.core.contains(wish));
                if wishes.len() == before || prover.fixpoint.satisfy(demands)?.is_err() {
                    return Ok(None);
                }
            }
        }
    }
}

/// The present model shows which classes are possible, and the context of what is certain which are known.
fn bounds(prover: &mut Prover<'_>, individual: Individual) -> Result<Bounds, Verdict> {
    let who = prover.repair.ground.assertions.find(individual.0);
    let certain = prover.fixpoint.satisfy(&mut prover.repair.certain(who))?.map_err(|_| Verdict::Unsatisfiable)?;
    let found = prover.repair.type_of(who);
    Ok(Bounds {
        known: prover.compiled.classes(certain.implied.iter().copied()),
        possible: prover.compiled.classes(found.atoms().filter(|&atom| !certain.implies(atom))),
    })
}
