//! Finds the values that a question asks for, once it is known to have some (Green 1969).
//!
//! The search runs again, on clauses with an answer literal. That literal is below all others, so no inference touches
//! it, and unification fills in its arguments. A closure of answer literals alone counts as empty. What the
//! refutation has of those is an answer: one of their tuples satisfies the question.

use std::cmp::Ordering;
use std::sync::Arc;

use super::closures::ClosureId;
use super::finite_model::FINITE_MODELS;
use super::guidance::{Survey, orderings};
use super::instantiation::{INSTANTIATION, InstanceSearch};
use super::portfolio::search;
use super::redundancy::{Criterion, Finding, Technique};
use super::request::Request;
use super::state::State;
use super::user_schedule::plans;
use crate::clausify::fo;
use crate::logic::{Clause, Literal, Meaning, Proof, Step, Term, TermOrdering, Terms, Theory};
use crate::run::{Budget, Kind, Setting, Statistics, Verdict};

pub(super) const ANSWERS: Setting = Setting::new(
    "answers",
    Kind::Number(0, 1_000_000),
    "1",
    "How many answers to look for, if the problem is a question",
);

/// There may be no further answer, so each search gets this multiple of the proof's work, and about a second more.
const PATIENCE: u64 = 20;
const LEAST_WORK: u64 = 100_000_000;
const RULE: &str = "answer";

/// Tuples of terms, of which at least one is right.
type Alternatives = Vec<Vec<String>>;
/// Writes a term as text.
type Spell = fn(&Terms, Term) -> String;

/// Different answers to the questions of `theory`, which the search with these `statistics` has refuted.
pub(crate) fn answers(
    theory: &Theory,
    request: &Request<'_>,
    statistics: &Statistics,
    spell: Spell,
) -> Vec<Alternatives> {
    let wanted = if theory.questions.is_empty() { 0 } else { request.strategy.number(&ANSWERS) as usize };
    if wanted == 0 {
        return Vec::new();
    }
    let mut asking = theory.clone();
    theory.questions.iter().for_each(|(place, formula)| asking.formulas[*place].formula = formula.clone());
    // The two passes would take the answer predicate for one that a model may make true.
    let unfit = [FINITE_MODELS.name, INSTANTIATION.name, "blocked-clauses", "predicate-elimination"];
    let strategy = &unfit.iter().fold(request.strategy.clone(), |strategy, name| strategy.with(name, "off"));
    let Ok(set) = fo::clausify(&asking, strategy, request.budget, &mut Statistics::default()) else {
        return Vec::new();
    };
    let survey = Survey::of_theory(&set);
    let work = statistics.counter("work").saturating_mul(PATIENCE).saturating_add(LEAST_WORK);
    let mut found = Vec::new();
    if survey.has_arithmetic() && request.strategy.is_on(&INSTANTIATION) {
        found.extend(by_instantiation(&survey, work, request.budget, spell));
    }
    while found.len() < wanted {
        let (known, mut registry) = (Arc::new(found.concat()), request.registry.clone());
        let closing = Technique::new(RULE, "", move || Closing { known: Arc::clone(&known), spell });
        registry.criteria.insert(0, closing.standard());
        registry.orderings.add("kbo", |survey, strategy| Box::new(AnswersLast(orderings::kbo(survey, strategy))));
        registry.orderings.add("lpo", |survey, strategy| Box::new(AnswersLast(orderings::lpo(survey, strategy))));
        let budget = &request.budget.child_with_work(work);
        let request =
            Request { registry: &registry, strategy, budget, proof: true, final_set: false, trace: None, ..*request };
        let Some((proof, terms)) = search(&survey, &plans(&survey, &request), &request).proof else { break };
        let closed = proof.steps.iter().filter_map(|step| match step {
            Step::Inference { rule: RULE, parents, .. } => Some(&proof.steps[parents[0]]),
            _ => None,
        });
        let Some(answer) = alternatives(&terms, closed, spell) else { break };
        found.push(answer);
    }
    found
}

/// Numbers that only inequalities pin down are never filled in by unification. So all answer atoms are denied, and the
/// instances of that denial are the answer.
fn by_instantiation(survey: &Survey<'_>, work: u64, budget: &Budget, spell: Spell) -> Option<Alternatives> {
    let (mut terms, mut clauses) = (survey.terms().clone(), survey.clauses.to_vec());
    for symbol in
        survey.terms().signature.symbols().filter(|&it| *survey.terms().signature.meaning(it) == Meaning::Answer)
    {
        let variables: Vec<_> =
            terms.signature.arguments(symbol).iter().zip(0..).map(|(&sort, at)| Term::variable(at, sort)).collect();
        clauses.push(Clause { literals: [Literal::atom(false, terms.apply(symbol, &variables))].into(), goal: true });
    }
    let mut search = InstanceSearch::new(&terms, &clauses, budget)?;
    (search.run(work / 4).ok()? == Some(Verdict::Unsatisfiable)).then_some(())?;
    let (Proof { steps, .. }, terms) = search.proof(budget).ok()?;
    let is_denial = |step: &&Step| matches!(step, Step::Inference { literals, .. } if literals.len() == 1 && !literals[0].is_positive());
    alternatives(&terms, steps.iter().filter(is_denial), spell)
}

/// The tuples of the answer literals in `steps`. `None` if there are none, as when the axioms contradict each other.
fn alternatives<'s>(terms: &Terms, steps: impl Iterator<Item = &'s Step>, spell: Spell) -> Option<Alternatives> {
    let literals = steps.flat_map(|step| match step {
        Step::Initial { literals, .. } | Step::Inference { literals, .. } => &literals[..],
        _ => &[],
    });
    let mut tuples: Vec<_> =
        literals.filter(|it| is_answer(terms, it.left())).map(|it| tuple(terms, it, spell)).collect();
    tuples.sort_unstable();
    tuples.dedup();
    (!tuples.is_empty()).then_some(tuples)
}

fn is_answer(terms: &Terms, atom: Term) -> bool {
    terms.symbol(atom).is_some_and(|symbol| *terms.signature.meaning(symbol) == Meaning::Answer)
}

fn tuple(terms: &Terms, literal: &Literal, spell: Spell) -> Vec<String> {
    terms.arguments(literal.left()).iter().map(|&term| spell(terms, term)).collect()
}

/// Makes a closure of answer literals empty, or deletes it if it has a tuple that is `known` from an earlier answer.
struct Closing {
    known: Arc<Alternatives>,
    spell: Spell,
}

impl Criterion for Closing {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        let (terms, literals) = (state.terms(), state.literals(closure));
        (!literals.is_empty() && literals.iter().all(|it| is_answer(terms, it.left()))).then_some(())?;
        let is_known = literals.iter().any(|it| self.known.contains(&tuple(terms, it, self.spell)));
        Some(if is_known { Finding::redundant([]) } else { Finding::replaced(Vec::new(), []) })
    }
}

struct AnswersLast(Box<dyn TermOrdering>);

impl TermOrdering for AnswersLast {
    fn compare(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        let level = |term| (term != Term::TRUE, !is_answer(terms, term));
        Some(level(left).cmp(&level(right)))
            .filter(|order| order.is_ne())
            .or_else(|| self.0.compare(terms, left, right))
    }
}
