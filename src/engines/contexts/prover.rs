//! All the state of one thread, and what the threads share.

use super::abox::{self, Assertions, Repair};
use super::fixpoint::Fixpoint;
use super::sat::{Atom, Lit, Premise, SatSolver, Scope};
use super::settings::Techniques;
use super::store::Store;
use super::terminology::{Terminology, compile};
use super::values::Values;
use crate::clausify::dl::{NormalForm, Unary, normalise_unproved};
use crate::concrete::{Domains, Solver};
use crate::engines::Request;
use crate::kb::{ConceptName, KnowledgeBase};
use crate::run::{Budget, Statistics, Verdict};

/// A knowledge base, ready for the search.
pub(super) struct Compiled {
    pub form: NormalForm,
    pub terminology: Terminology,
    pub individuals: usize,
    /// The atom of each class, and the class of each atom that stands for one of the user's.
    atoms: Vec<Atom>,
    classes: Vec<Option<ConceptName>>,
    domains: Domains,
    /// Whether inferences are recorded for a proof.
    records: bool,
}

impl Compiled {
    /// For a search that gives no proof, and so can take shortcuts in the translation.
    pub fn unproved(
        request: &Request<'_>,
        layered: bool,
        statistics: &mut Statistics,
    ) -> Result<(Self, SatSolver), Verdict> {
        let halves = Techniques::new(request.strategy, false).halves;
        let compile = |kb: &KnowledgeBase, statistics: &mut Statistics| {
            let form = statistics.phase("clausify", |_| normalise_unproved(kb, layered, halves, request.budget))?;
            Self::new(form, &Request { kb, ..*request }, false, statistics)
        };
        let result = compile(request.kb, statistics);
        let is_declined = matches!(result, Err(Verdict::Inappropriate(_)));
        let Some(kb) = &is_declined.then(|| request.kb.without_inert_nominals()).flatten() else { return result };
        let (mut compiled, sat) = compile(kb, statistics)?;
        // The numbers of the new names may yet be given to the user's.
        compiled.atoms.truncate(request.kb.vocabulary.concepts.len());
        Ok((compiled, sat))
    }

    /// Also returns a SAT solver with the closures about all elements. With `records`, it keeps its inferences.
    pub fn new(
        form: NormalForm,
        request: &Request<'_>,
        records: bool,
        statistics: &mut Statistics,
    ) -> Result<(Self, SatSolver), Verdict> {
        let (Request { kb, domains, budget, .. }, techniques) = (*request, Techniques::new(request.strategy, records));
        let mut sat = SatSolver::new(Scope::General, records, techniques);
        let terminology =
            statistics.phase("clausify", |_| compile(kb, &form, domains, techniques, &mut sat, budget))?;
        statistics.count("contexts.layers", form.layers.into());
        statistics
            .count("contexts.complements", if techniques.complements { form.complements.len() as u64 } else { 0 });
        statistics.count("contexts.weakenings", terminology.weakenings);

        let (names, individuals) = (&kb.vocabulary.concepts, kb.vocabulary.individuals.len());
        let atom = |class| terminology.unary(Unary { predicate: form.glossary.name(class), positive: true }).atom();
        let (atoms, mut classes) = (Vec::from_iter(names.iter().map(atom)), vec![None; terminology.meanings().count()]);
        names.visible().for_each(|class| classes[atoms[class.index()].index()] = Some(class));
        Ok((Self { form, terminology, individuals, atoms, classes, domains: domains.clone(), records }, sat))
    }

    /// `None` for a class that the knowledge base has gained since.
    pub fn literal(&self, class: ConceptName) -> Option<Lit> {
        self.atoms.get(class.index()).map(|atom| atom.holds())
    }

    /// The classes of the input among `atoms`, sorted.
    pub fn classes(&self, atoms: impl Iterator<Item = Atom>) -> Vec<ConceptName> {
        let mut classes: Vec<_> = atoms.filter_map(|atom| self.classes[atom.index()]).collect();
        classes.sort_unstable();
        classes
    }
}

pub(super) struct Prover<'a> {
    pub compiled: &'a Compiled,
    pub fixpoint: Fixpoint<'a>,
    /// It has no individuals before [`Prover::refute`].
    pub repair: Repair<'a>,
    /// Whether a step was cut short, and may be half done.
    pub is_interrupted: bool,
}

impl<'a> Prover<'a> {
    pub fn new(compiled: &'a Compiled, sat: SatSolver, budget: &Budget) -> Self {
        let Compiled { form, terminology, domains, .. } = compiled;
        let (store, values) =
            (Store::new(terminology, sat, budget.clone()), Values::new(terminology, &form.glossary, domains));
        let fixpoint = Fixpoint::new(store, values, Solver::new(domains));
        let repair = Repair::new(terminology, Assertions::default(), false);
        Self { compiled, fixpoint, repair, is_interrupted: false }
    }

    /// Finds a model of the whole knowledge base, or else the empty closure. If inferences are not recorded, it may
    /// fail with `Unsatisfiable` instead.
    pub fn refute(&mut self, statistics: &mut Statistics) -> Result<Option<Premise>, Verdict> {
        let Compiled { ref form, ref terminology, individuals, records, .. } = *self.compiled;
        let mut assertions = Assertions::new(form, terminology, individuals, &self.fixpoint.store.budget)?;
        if terminology.techniques.datalog {
            abox::close(&mut assertions, &mut self.fixpoint, statistics)?;
        }
        self.repair = Repair::new(terminology, assertions, records);
        let refutation = match individuals {
            // The domain is never empty.
            0 => self.fixpoint.satisfy(&mut Vec::new())?.err().map(|refutation| (*refutation).clone()),
            _ => self.repair.run(&mut self.fixpoint, 0, &[])?,
        };
        Ok(refutation.map(|refutation| refutation.premise.expect("without assumptions, a refutation has a closure")))
    }

    /// Fails with `Unsatisfiable` if there is none.
    pub fn find_model(&mut self, statistics: &mut Statistics) -> Result<(), Verdict> {
        self.refute(statistics)?.map_or(Ok(()), |_| Err(Verdict::Unsatisfiable))
    }

    /// The closures about all elements, with the lemmas so far, for another prover to start from.
    pub fn closures(&self) -> SatSolver {
        let mut sat = self.fixpoint.store.sat.clone();
        sat.start_over();
        sat
    }

    pub fn effort(&self) -> u64 {
        let (store, ground) = (&self.fixpoint.store, &self.repair.ground);
        4 * store.searches
            + (store.sat.propagations() + ground.sat.propagations()) / 4
            + self.compiled.individuals as u64
    }

    pub fn report(&self, statistics: &mut Statistics) {
        self.fixpoint.report(statistics);
        self.repair.report(statistics);
    }
}
