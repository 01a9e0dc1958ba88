//! From a knowledge base to an answer.

use super::abox::{self, Assertions, Repair};
use super::fixpoint::Saturation;
use super::hierarchy::Hierarchy;
use super::proof::{Derived, Evidence};
use super::resolver::{Premise, Resolver, Scope};
use super::store::Store;
use super::terminology::{Terminology, compile};
use super::values::Values;
use crate::clausify::dl::{LAYERS, NormalForm, normalise};
use crate::concrete::{Domains, Solver};
use crate::kb::{KnowledgeBase, Subsumptions};
use crate::run::{Budget, Setting, Statistics, Strategy, Verdict};

pub(crate) const CONTEXTS: Setting =
    Setting::extra("contexts", "Saturate description logic goal-directedly, in contexts that share their lemmas");

/// Whether the statements of `kb` have a model. A refutation comes with evidence if `wants_proof`, unless its numbers
/// are too large.
pub(crate) fn decide(
    kb: &KnowledgeBase,
    domains: &Domains,
    strategy: &Strategy,
    budget: &Budget,
    wants_proof: bool,
    statistics: &mut Statistics,
) -> (Verdict, Option<Evidence>) {
    let task = Task { kb, domains, budget, wants_proof };
    task.decide(strategy.is_on(&LAYERS), statistics).unwrap_or_else(|verdict| (verdict, None))
}

/// The classes above each class. Fails with `Unsatisfiable` if `kb` is.
pub(crate) fn classify(
    kb: &KnowledgeBase,
    domains: &Domains,
    budget: &Budget,
    statistics: &mut Statistics,
) -> Result<Subsumptions, Verdict> {
    Task { kb, domains, budget, wants_proof: false }.rank("classify", |it, _| it.classify(), statistics)
}

/// The classes of each individual. Fails with `Unsatisfiable` if `kb` is.
pub(crate) fn realize(
    kb: &KnowledgeBase,
    domains: &Domains,
    budget: &Budget,
    statistics: &mut Statistics,
) -> Result<Subsumptions, Verdict> {
    Task { kb, domains, budget, wants_proof: false }.rank("realize", |it, repair| it.realize(repair), statistics)
}

struct Task<'a> {
    kb: &'a KnowledgeBase,
    domains: &'a Domains,
    budget: &'a Budget,
    wants_proof: bool,
}

/// A search for a model of the whole knowledge base, once it has ended.
struct Search<'a> {
    saturation: Saturation<'a>,
    repair: Repair<'a>,
    /// The empty closure, if there is no model.
    empty: Option<Premise>,
}

impl Search<'_> {
    fn report(&self, statistics: &mut Statistics) {
        self.saturation.report(statistics);
        self.repair.report(statistics);
    }
}

impl Task<'_> {
    fn decide(&self, layered: bool, statistics: &mut Statistics) -> Result<(Verdict, Option<Evidence>), Verdict> {
        let (form, terminology, resolver) = self.prepare(layered, statistics)?;
        let search = self.search(&form, &terminology, resolver, statistics)?;
        search.report(statistics);
        let Some(empty) = search.empty else { return Ok((Verdict::Satisfiable, None)) };
        if !self.wants_proof {
            return Ok((Verdict::Unsatisfiable, None));
        }
        let general = search.saturation.store.resolver.derivation.conclusions();
        let derived = Derived { terminology: &terminology, general, ground: &search.repair.ground, empty };
        let evidence = statistics.phase("proof", |_| derived.evidence(self.kb, form.clone(), self.budget))?;
        Ok((Verdict::Unsatisfiable, evidence))
    }

    fn rank(
        &self,
        phase: &str,
        rank: fn(&mut Hierarchy, &mut Repair) -> Result<Subsumptions, Verdict>,
        statistics: &mut Statistics,
    ) -> Result<Subsumptions, Verdict> {
        let (form, terminology, resolver) = self.prepare(false, statistics)?;
        let mut search = self.search(&form, &terminology, resolver, statistics)?;
        let (glossary, vocabulary) = (&form.glossary, &self.kb.vocabulary);
        let mut hierarchy = Hierarchy { saturation: &mut search.saturation, glossary, vocabulary };
        let subsumptions = match search.empty {
            Some(_) => Err(Verdict::Unsatisfiable),
            None => statistics.phase(phase, |_| rank(&mut hierarchy, &mut search.repair)),
        };
        search.report(statistics);
        subsumptions
    }

    fn prepare(
        &self,
        layered: bool,
        statistics: &mut Statistics,
    ) -> Result<(NormalForm, Terminology, Resolver), Verdict> {
        statistics.phase("clausify", |_| {
            let form = normalise(self.kb, layered, self.budget)?;
            let mut resolver = Resolver::new(Scope::General, self.wants_proof);
            let terminology = compile(self.kb, &form, self.domains, &mut resolver, self.budget)?;
            Ok((form, terminology, resolver))
        })
    }

    fn search<'a>(
        &'a self,
        form: &'a NormalForm,
        terminology: &'a Terminology,
        resolver: Resolver,
        statistics: &mut Statistics,
    ) -> Result<Search<'a>, Verdict> {
        let store = Store::new(terminology, resolver, self.budget);
        let values = Values::new(terminology, &form.glossary.terms, self.domains);
        let mut saturation = Saturation::new(store, values, Solver::new(self.domains));
        let mut assertions = Assertions::new(form, terminology, self.kb.vocabulary.individuals.len(), self.budget)?;
        statistics.phase("contexts", |statistics| {
            if !self.wants_proof {
                abox::close(&mut assertions, &mut saturation, statistics)
                    .inspect_err(|_| saturation.report(statistics))?;
            }
            let mut repair = Repair::new(terminology, assertions, self.wants_proof);
            let outcome = refute(&mut saturation, &mut repair);
            let search = Search { saturation, repair, empty: outcome.clone().unwrap_or_default() };
            outcome.inspect_err(|_| search.report(statistics))?;
            Ok(search)
        })
    }
}

/// The empty closure, if it follows. The domain is never empty, even where no individual is named.
fn refute(saturation: &mut Saturation, repair: &mut Repair) -> Result<Option<Premise>, Verdict> {
    let refutation = match repair.run(saturation, None)? {
        None if repair.ground.assertions.individuals().next().is_none() => {
            saturation.satisfy(&mut Vec::new())?.err().map(|refutation| (*refutation).clone())
        }
        refutation => refutation,
    };
    Ok(refutation.map(|refutation| refutation.premise.expect("without assumptions, a refutation has a closure")))
}
