//! The engine's two doors: one for knowledge bases, one for first-order theories.

use super::answers::ANSWERS;
use super::arithmetic;
use super::companion::{INSTANTIATION_SHARE, MODEL_SHARE};
use super::counting::{self, COUNTING};
use super::finite_model::{FINITE_MODELS, ModelSearch};
use super::guidance::Survey;
use super::instantiation::{INSTANTIATION, QUANTIFIER_ELIMINATION, decide_linear, is_linear};
use super::portfolio::search;
use super::request::{FinalSet, Found, Request};
use super::schedule::SCHEDULE;
use super::settings::{LIMITED_RESOURCES, LOOP_SETTINGS, SEARCH_MEMORY};
use super::user_schedule::plans;
use crate::clausify::dl::{self, Closures, LAYERS, NormalForm, SHARED_SUCCESSORS};
use crate::clausify::fo::{self, Clausification};
use crate::kb::KnowledgeBase;
use crate::logic::{Proof, Structure, Theory};
use crate::run::{Setting, Statistics, Stop, Verdict, in_turns};

const NOMINALS: Setting = Setting::extra("nominals", "Take nominals, `HasKey`, and role chains that are not regular");

const WEAKER_TESTS: Setting =
    Setting::extra("weaker-tests", "Add a closure for each restriction on concrete features that implies another");

/// All settings of the engine, other than the switches of the registered criteria.
pub(crate) fn settings() -> impl Iterator<Item = Setting> {
    LOOP_SETTINGS
        .into_iter()
        .chain([
            SCHEDULE,
            LIMITED_RESOURCES,
            SEARCH_MEMORY,
            FINITE_MODELS,
            MODEL_SHARE,
            INSTANTIATION_SHARE,
            INSTANTIATION,
            QUANTIFIER_ELIMINATION,
            ANSWERS,
        ])
        .chain([LAYERS, SHARED_SUCCESSORS, NOMINALS, COUNTING, WEAKER_TESTS])
        .chain(fo::SETTINGS.iter().copied())
        .chain(arithmetic::SETTINGS)
}

pub(crate) struct Outcome {
    pub verdict: Verdict,
    pub refutation: Option<Box<Refutation>>,
    /// Of a first-order theory, if one was asked for and found.
    pub model: Option<Structure>,
    /// The closures that were left at the end, if they were asked for and the superposition loop has run.
    pub final_set: Option<FinalSet>,
}

/// A proof, with the translation that its initial steps index and whose bank its terms are in.
pub(crate) enum Refutation {
    KnowledgeBase { form: Box<NormalForm>, closures: Closures, proof: Proof },
    FirstOrder { clausification: Box<Clausification>, proof: Proof },
}

impl From<Verdict> for Outcome {
    fn from(verdict: Verdict) -> Self {
        Self { verdict, refutation: None, model: None, final_set: None }
    }
}

/// Decides whether the statements of `kb` have a model.
pub(crate) fn decide(kb: &KnowledgeBase, request: &Request<'_>, statistics: &mut Statistics) -> Outcome {
    let mut attempt = |purpose| match statistics.phase("clausify", |_| translate_for(purpose, kb, request)) {
        Ok((form, closures, is_relaxed)) => (decide_closures(form, closures, request, statistics), is_relaxed),
        Err(verdict) => (verdict.into(), false),
    };
    match attempt(Purpose::Refutation) {
        (Outcome { verdict: Verdict::Satisfiable | Verdict::GaveUp(_), .. }, true) => attempt(Purpose::Decision).0,
        (outcome, _) => outcome,
    }
}

fn decide_closures(
    mut form: NormalForm,
    closures: Closures,
    request: &Request<'_>,
    statistics: &mut Statistics,
) -> Outcome {
    let survey = Survey::of_knowledge_base(&form, &closures);
    let Found { verdict, proof, final_set, .. } = saturate(&survey, request, statistics);
    let refutation = proof.map(|(proof, terms)| {
        form.glossary.terms = terms;
        Box::new(Refutation::KnowledgeBase { form: form.into(), closures, proof })
    });
    Outcome { verdict, refutation, model: None, final_set }
}

/// The closures that the superposition loop starts from.
pub(crate) fn translate(kb: &KnowledgeBase, request: &Request<'_>) -> Result<(NormalForm, Closures), Verdict> {
    translate_for(Purpose::Decision, kb, request).map(|(form, closures, _)| (form, closures))
}

/// What a translation has to keep of a knowledge base.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// The closures follow from it, and may say less.
    Refutation,
    /// They have a model just if it has one.
    Decision,
    /// They also have its subsumptions and memberships.
    Hierarchy,
}

/// The closures, and whether they say less than `kb`.
pub(super) fn translate_for(
    purpose: Purpose,
    kb: &KnowledgeBase,
    request: &Request<'_>,
) -> Result<(NormalForm, Closures, bool), Verdict> {
    let layered = purpose != Purpose::Hierarchy && request.strategy.is_on(&LAYERS);
    let mut form = match request.strategy.is_on(&NOMINALS) {
        true => dl::normalise_with_nominals(kb, layered, !request.proof, request.budget)?,
        false => dl::normalise(kb, layered, request.budget)?,
    };
    let is_relaxed = request.strategy.is_on(&COUNTING)
        && counting::apply(kb, &mut form, purpose == Purpose::Refutation, request.budget)?;
    if is_relaxed && form.has_nominals {
        // Naming a bound takes the role literals out of its rule.
        dl::guard_positive_rules(kb, &mut form);
    }
    if request.strategy.is_on(&WEAKER_TESTS) {
        dl::weaken(kb, &mut form, request.domains, request.budget)?;
    }
    let closures = dl::closures(kb, &mut form, request.strategy.is_on(&SHARED_SUCCESSORS), request.budget)?;
    Ok((form, closures, is_relaxed))
}

/// Searches for a refutation or a model of the axioms and the negated conjectures of `theory`.
pub(crate) fn decide_first_order(theory: &Theory, request: &Request<'_>, statistics: &mut Statistics) -> Outcome {
    if !request.strategy.is_on(&QUANTIFIER_ELIMINATION) || !is_linear(theory) {
        return search_theory(theory, request, statistics);
    }
    let race = request.budget.child();
    let mut results = in_turns(&LINEAR_TURNS, 0, &race, |place, budget| {
        let (request, mut own) = (&Request { budget, ..*request }, Statistics::default());
        let outcome = if place == 0 {
            search_theory(theory, request, &mut own)
        } else {
            eliminate_quantifiers(theory, request, &mut own).into()
        };
        if matches!(outcome.verdict, Verdict::Satisfiable | Verdict::Unsatisfiable) {
            race.stop(Stop::Cancelled);
        }
        (outcome, own)
    });
    results.iter_mut().for_each(|result| statistics.absorb(std::mem::take(&mut result.1)));
    let decided = results.iter().position(|it| matches!(it.0.verdict, Verdict::Satisfiable | Verdict::Unsatisfiable));
    results.swap_remove(decided.unwrap_or(0)).0
}

/// The checks of the budget in a turn of the search, and in one of quantifier elimination.
const LINEAR_TURNS: [u64; 2] = [2_000, 1_000];
/// Elimination leaves no proof. Where one is wanted it passes this many checks, in which the search may still find one.
const CHECKS_FOR_A_PROOF: u64 = 300_000;

fn eliminate_quantifiers(theory: &Theory, request: &Request<'_>, statistics: &mut Statistics) -> Verdict {
    let verdict = match decide_linear(theory, request.budget) {
        Ok(Some(true)) => Verdict::Satisfiable,
        Ok(Some(false)) => Verdict::Unsatisfiable,
        Ok(None) => return Verdict::GaveUp(arithmetic::SATURATED_IN_VAIN.into()),
        Err(stop) => return stop.into(),
    };
    statistics.count("quantifier-eliminations", 1);
    if request.proof && verdict == Verdict::Unsatisfiable {
        _ = (0..CHECKS_FOR_A_PROOF).try_for_each(|_| request.budget.check());
    }
    verdict
}

fn search_theory(theory: &Theory, request: &Request<'_>, statistics: &mut Statistics) -> Outcome {
    let clausify = |statistics: &mut Statistics| fo::clausify(theory, request.strategy, request.budget, statistics);
    let mut clausification = match statistics.phase("clausify", clausify) {
        Ok(clausification) => clausification,
        Err(stop) => return Verdict::from(stop).into(),
    };
    let survey = Survey::of_theory(&clausification);
    let Found { mut verdict, proof, model, final_set, .. } = saturate(&survey, request, statistics);
    if verdict == Verdict::Satisfiable && !clausification.complete {
        verdict = Verdict::GaveUp("the closures are saturated, but they say less than the input".to_owned());
    }
    let refutation = proof.map(|(proof, terms)| {
        clausification.terms = terms;
        Box::new(Refutation::FirstOrder { clausification: clausification.into(), proof })
    });
    let is_wanted = request.model && verdict == Verdict::Satisfiable;
    let model = is_wanted.then(|| statistics.phase("model", |_| model_of(theory, model.is_some(), request))).flatten();
    Outcome { verdict, refutation, model, final_set }
}

/// A saturated set may have only infinite models, so the search for a finite one ends after about a second.
const WORK_FOR_A_MODEL: u64 = 100_000_000;

/// The search has worked on clauses from which definitions were removed, and a model has to interpret those too.
fn model_of(theory: &Theory, exists: bool, request: &Request<'_>) -> Option<Structure> {
    let strategy = fo::keeping_all_symbols(request.strategy.clone());
    let mut whole = fo::clausify(theory, &strategy, request.budget, &mut Statistics::default()).ok()?;
    whole.separate_objects();
    let work = if exists { u64::MAX } else { WORK_FOR_A_MODEL };
    ModelSearch::new(&whole.terms, &whole.clauses, whole.complete).run(work, request.budget).ok()?
}

fn saturate(survey: &Survey<'_>, request: &Request<'_>, statistics: &mut Statistics) -> Found {
    let plans = plans(survey, request);
    let mut found = statistics.phase("saturate", |_| search(survey, &plans, request));
    statistics.absorb(std::mem::take(&mut found.statistics));
    found
}
