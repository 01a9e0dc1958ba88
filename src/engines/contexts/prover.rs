//! All the state of one thread, and what the threads share.

use super::abox::{self, Assertions, Repair};
use super::fixpoint::Saturation;
use super::resolver::{Atom, Premise, Resolver, Scope};
use super::settings::Techniques;
use super::store::Store;
use super::terminology::{Meaning, Terminology, compile};
use super::values::Values;
use crate::clausify::dl::{NormalForm, Sense};
use crate::concrete::{Domains, Solver};
use crate::engines::Request;
use crate::kb::{ConceptName, KnowledgeBase};
use crate::run::{Budget, Statistics, Verdict};

/// A knowledge base, ready to be saturated.
pub(super) struct Compiled<'a> {
    pub kb: &'a KnowledgeBase,
    pub form: &'a NormalForm,
    pub terminology: Terminology,
    pub budget: &'a Budget,
    domains: &'a Domains,
    techniques: Techniques,
}

impl<'a> Compiled<'a> {
    /// Also returns a resolver with the closures about all elements.
    pub fn new(
        (kb, form): (&'a KnowledgeBase, &'a NormalForm),
        request: &Request<'a>,
        records: bool,
        statistics: &mut Statistics,
    ) -> Result<(Self, Resolver), Verdict> {
        let (Request { domains, budget, .. }, techniques) = (*request, Techniques::new(request.strategy, records));
        let mut resolver = Resolver::new(Scope::General, records);
        resolver.finds_pigeonholes = techniques.pigeonholes;
        let terminology =
            statistics.phase("clausify", |_| compile(kb, form, domains, techniques, &mut resolver, budget))?;
        statistics.count("contexts.layers", form.layers.into());
        statistics
            .count("contexts.complements", if techniques.complements { form.complements.len() as u64 } else { 0 });
        statistics.count("contexts.weakenings", terminology.weakenings);
        Ok((Self { kb, form, terminology, budget, domains, techniques }, resolver))
    }

    /// The class of the input that `atom` stands for, if any.
    pub fn class(&self, atom: Atom) -> Option<ConceptName> {
        let Meaning::Unary(symbol) = *self.terminology.meaning(atom) else { return None };
        let Sense::Name(name) = self.form.glossary.sense(symbol) else { return None };
        (!self.kb.vocabulary.concepts.is_auxiliary(name)).then_some(name)
    }

    pub fn classes(&self, atoms: &[Atom]) -> Vec<ConceptName> {
        atoms.iter().filter_map(|&atom| self.class(atom)).collect()
    }
}

pub(super) struct Prover<'a> {
    pub compiled: &'a Compiled<'a>,
    pub saturation: Saturation<'a>,
    /// It has no individuals before [`Prover::refute`].
    pub repair: Repair<'a>,
    /// By individual: the classes that it has had in every model that realization has looked at.
    pub possible: Vec<Option<Vec<Atom>>>,
}

impl<'a> Prover<'a> {
    fn new(compiled: &'a Compiled<'a>, resolver: Resolver) -> Self {
        let Compiled { form, ref terminology, budget, domains, .. } = *compiled;
        let (store, values) =
            (Store::new(terminology, resolver, budget), Values::new(terminology, &form.glossary, domains));
        let saturation = Saturation::new(store, values, Solver::new(domains));
        Self {
            compiled,
            saturation,
            repair: Repair::new(terminology, Assertions::default(), false),
            possible: Vec::new(),
        }
    }

    /// Finds a model of the whole knowledge base, or else the empty closure. If inferences are not recorded, it may
    /// fail with `Unsatisfiable` instead.
    pub fn refute(&mut self, statistics: &mut Statistics) -> Result<Option<Premise>, Verdict> {
        let Compiled { kb, form, ref terminology, budget, techniques, .. } = *self.compiled;
        let individuals = kb.vocabulary.individuals.len();
        let mut assertions = Assertions::new(form, terminology, individuals, budget)?;
        if techniques.datalog {
            abox::close(&mut assertions, &mut self.saturation, statistics)?;
        }
        self.repair = Repair::new(terminology, assertions, techniques.records);
        let refutation = match individuals {
            // The domain is never empty.
            0 => self.saturation.satisfy(&mut Vec::new())?.err().map(|refutation| (*refutation).clone()),
            _ => self.repair.run(&mut self.saturation, None)?,
        };
        Ok(refutation.map(|refutation| refutation.premise.expect("without assumptions, a refutation has a closure")))
    }

    /// Fails with `Unsatisfiable` if there is none.
    pub fn find_model(&mut self, statistics: &mut Statistics) -> Result<(), Verdict> {
        self.refute(statistics)?.map_or(Ok(()), |_| Err(Verdict::Unsatisfiable))
    }

    /// Runs `work` on a new prover, and adds its counters to `statistics` however that ends.
    pub fn run<T>(
        compiled: &'a Compiled<'a>,
        resolver: Resolver,
        statistics: &mut Statistics,
        work: impl FnOnce(&mut Self, &mut Statistics) -> T,
    ) -> T {
        let mut prover = Self::new(compiled, resolver);
        let outcome = work(&mut prover, statistics);
        prover.saturation.report(statistics);
        prover.repair.report(statistics);
        outcome
    }
}
