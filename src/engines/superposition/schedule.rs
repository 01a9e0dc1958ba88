//! Which strategies are tried on a problem. A plan fills in the settings that the user has left open.

use super::guidance::Survey;
use super::settings::LOOP_SETTINGS;
use crate::logic::Clause;
use crate::run::{Setting, Strategy};

pub(super) const SCHEDULE: Setting =
    Setting::extra("schedule", "Let several strategies take turns; off runs only the first");

/// One search of a schedule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Plan {
    pub strategy: Strategy,
    /// Its part of the time.
    pub share: u64,
}

/// The share, and the settings as `name=value`. The first row of a table is complete, and the others differ from it
/// as much as they can. With two threads, the rows go to them in alternation.
type Row = (u64, &'static str);

/// What a row leaves unsaid.
const USUAL: &str = "ordering=kbo selection=maximal heuristic=size loop=discount marks=off splitting=off \
                     precedence=rare-first symbol-weights=equal";

/// What a row for a knowledge base leaves unsaid. The closure types rest on the ordering, the selection and the marks.
const TYPED: &str = "ordering=lpo selection=bodies heuristic=short loop=otter marks=on splitting=positive \
                     precedence=old-first";

const KNOWLEDGE_BASE: &[Row] = &[
    (4, "model-guidance=on guesses=off successor-names=off"),
    (1, "model-guidance=off successor-names=off precedence=rare-first"),
    (2, "model-guidance=on precedence=new-first"),
];

/// Each search has its own copy of the closures, so a knowledge base with this many gets just one.
const MANY_CLOSURES: usize = 20_000;

/// The one search for many closures, or for many questions. A guess would make each answer that rests on it doubtful.
const SOLE: Row = (1, "model-guidance=disjunctive guesses=off");

/// Where closures leave the types, hyperresolution keeps them ground.
const UNTYPED: &[Row] = &[(2, "selection=all heuristic=size guesses=off"), (1, "heuristic=size")];

const UNIT_EQUATIONS: &[Row] = &[
    (2, "heuristic=goal-symbols splitting=all"),
    (5, "heuristic=rules ac-joinability=on"),
    (3, "heuristic=size loop=otter precedence=arity ac-joinability=on"),
    (2, "heuristic=goal-terms loop=lazy symbol-weights=rarity ac-joinability=on"),
    (2, "heuristic=rules loop=lazy ordering=lpo ac-joinability=on"),
    (1, "heuristic=breadth loop=lazy symbol-weights=arity"),
];

const GENERAL: &[Row] = &[
    (4, "heuristic=relevant selection=sparing loop=lazy splitting=all"),
    (3, "heuristic=relevant selection=rare precedence=common-first symbol-weights=arity"),
    (1, "heuristic=breadth selection=specific precedence=arity splitting=non-horn"),
    (1, "heuristic=goal-terms selection=rare loop=lazy ordering=lpo"),
    (1, "heuristic=goal-first selection=none loop=lazy splitting=all"),
    (1, "heuristic=goal-first selection=rare ordering=lpo precedence=old-first splitting=all"),
    (1, "heuristic=horn selection=specific loop=otter splitting=all"),
    (1, "heuristic=goal-symbols selection=sparing symbol-weights=rarity ac-joinability=on"),
];

/// Beside the general rows, where most of the clauses will not matter.
const LARGE_THEORY: &[Row] = &[
    (1, "heuristic=goal-symbols selection=sparing splitting=all relevance=2"),
    (1, "heuristic=horn selection=rare loop=lazy relevance=1"),
];

const MANY_CLAUSES: usize = 100;

fn rows(survey: &Survey<'_>) -> Vec<Row> {
    let axioms = || survey.clauses.iter().filter(|clause| !clause.goal);
    let is_law = |clause: &Clause| matches!(clause.literals[..], [unit] if unit.is_equation());
    if survey.description_logic && !survey.is_typed {
        UNTYPED.to_vec()
    } else if survey.description_logic {
        if survey.clauses.len() < MANY_CLOSURES { KNOWLEDGE_BASE.to_vec() } else { vec![SOLE] }
    } else if survey.has_arithmetic() {
        super::arithmetic::SCHEDULE.to_vec()
    } else if axioms().next().is_some() && axioms().all(is_law) {
        UNIT_EQUATIONS.to_vec()
    } else if survey.clauses.len() >= MANY_CLAUSES {
        [GENERAL, LARGE_THEORY].concat()
    } else {
        GENERAL.to_vec()
    }
}

pub(super) fn plans(survey: &Survey<'_>, chosen: &Strategy) -> Vec<Plan> {
    let mut plans: Vec<Plan> = Vec::new();
    for (share, settings) in rows(survey).into_iter().take(if chosen.is_on(&SCHEDULE) { usize::MAX } else { 1 }) {
        let usual = if survey.description_logic { TYPED } else { "" };
        let strategy = [settings, usual, USUAL].into_iter().fold(chosen.clone(), filled);
        if plans.iter().all(|plan| plan.strategy != strategy) {
            plans.push(Plan { strategy, share });
        }
    }
    plans
}

/// The strategy for a search that answers many questions.
pub(super) fn plan_for_questions(chosen: &Strategy) -> Strategy {
    [SOLE.1, TYPED, USUAL].into_iter().fold(chosen.clone(), filled)
}

fn filled(mut strategy: Strategy, settings: &str) -> Strategy {
    for (name, value) in settings.split_whitespace().filter_map(|setting| setting.split_once('=')) {
        let is_auto = LOOP_SETTINGS.iter().any(|setting| setting.name == name && strategy.value(setting) == "auto");
        if is_auto || !strategy.is_paper() && strategy.chosen().all(|(chosen, _)| chosen != name) {
            strategy = strategy.with(name, value);
        }
    }
    strategy
}
