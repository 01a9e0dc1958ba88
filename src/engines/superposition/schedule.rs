//! Which strategies are tried on a problem. A plan fills in the settings that the user has left open.

use super::guidance::Survey;
use super::request::Request;
use super::settings::{FREE_SELECTION, LOOKAHEAD, LOOP_SETTINGS, SELECTION};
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
    (4, "model-guidance=on precedence=new-first"),
];

/// Each search has its own copy of the closures, so a knowledge base with this many gets just one.
const MANY_CLOSURES: usize = 20_000;

/// The one search for many closures, or for many questions. A guess would make each answer that rests on it doubtful.
const SOLE: Row = (1, "model-guidance=disjunctive guesses=off");

/// Where closures leave the types, hyperresolution keeps them ground.
const UNTYPED: &[Row] = &[(2, "selection=all heuristic=size guesses=off"), (1, "heuristic=size")];

/// What a row for other input leaves unsaid.
const FIRST_ORDER: &str = "unit-conflict=on extensionality=on";

const UNIT_EQUATIONS: &[Row] = &[
    (1, "heuristic=goal-symbols splitting=all"),
    (5, "heuristic=goal-rules precedence=arity symbol-weights=rarity ac-joinability=on"),
    (3, "heuristic=goal-patterns loop=lazy"),
    (2, "heuristic=goal-rules ordering=lpo ac-joinability=on"),
    (2, "heuristic=size loop=otter precedence=arity ac-joinability=on"),
    (3, "heuristic=rules goal-transformation=on ac-joinability=on"),
    (1, "heuristic=refined symbol-weights=rarity precedence=goal-last ac-joinability=on"),
    (1, "heuristic=rules ac-joinability=on"),
];

#[rustfmt::skip]
const GENERAL: &[Row] = &[
    (2, "heuristic=goal-units selection=rare splitting=all"),
    (5, "heuristic=goal-patterns lookahead=on free-selection=on loop=lazy splitting=all precedence=arity"),
    (3, "heuristic=relevant lookahead=on precedence=common-first symbol-weights=arity"),
    (2, "heuristic=goal-patterns lookahead=on free-selection=on precedence=common-first symbol-weights=arity"),
    (1, "heuristic=relevant selection=sparing loop=lazy splitting=all extensionality=off"),
    (1, "heuristic=relevant lookahead=on free-selection=on splitting=all ordering=lpo precedence=old-first \
         axioms=96 goal-transformation=on"),
    (1, "heuristic=refined selection=all symbol-weights=rarity ac-joinability=on"),
    (1, "heuristic=ground lookahead=on free-selection=on splitting=all precedence=old-first predicate-elimination=on"),
    (1, "heuristic=ground selection=rare loop=lazy precedence=goal-last extensionality=off"),
    (1, "heuristic=goal-first selection=none loop=lazy splitting=all extensionality=off"),
];

/// Beside the general rows, where most of the clauses will not matter.
#[rustfmt::skip]
const LARGE_THEORY: &[Row] = &[
    (1, "heuristic=goal-symbols selection=sparing loop=lazy splitting=all axioms=48"),
    (1, "heuristic=goal-units lookahead=on free-selection=on loop=lazy splitting=all ordering=lpo \
         precedence=common-first relevance=2 subsumption-demodulation=on"),
    (1, "heuristic=refined selection=rare precedence=common-first axioms=32 set-of-support=unordered"),
    (1, "heuristic=horn selection=rare loop=lazy relevance=1"),
];

/// Each pays only on few problems, so these join the others where there is much time, or there are many threads.
const UNIT_EQUATIONS_AT_LEISURE: &[Row] = &[
    (1, "heuristic=goal-terms ordering=lpo precedence=arity ground-joinability=on connectedness=on"),
    (1, "heuristic=rules precedence=common-first symbol-weights=arity ac-joinability=on"),
    (1, "heuristic=breadth loop=lazy symbol-weights=arity"),
];

const GENERAL_AT_LEISURE: &[Row] = &[
    (1, "heuristic=size selection=all loop=otter splitting=non-horn blocked-clauses=on predicate-elimination=on"),
    (1, "heuristic=rules selection=maximal precedence=arity ac-joinability=on subsumption-demodulation=on"),
    (1, "heuristic=refined lookahead=on splitting=all precedence=goal-last axioms=256"),
    (1, "heuristic=refined lookahead=on free-selection=on splitting=all precedence=new-first set-of-support=unordered"),
    (1, "heuristic=breadth selection=specific precedence=arity splitting=non-horn"),
    (1, "heuristic=horn selection=specific loop=otter splitting=all"),
];

/// The seconds, summed over the threads, from which there is leisure.
const LEISURE: f64 = 20.0;

const MANY_CLAUSES: usize = 100;

fn rows(survey: &Survey<'_>, has_leisure: bool) -> Vec<Row> {
    let axioms = || survey.clauses.iter().filter(|clause| !clause.goal);
    let is_law = |clause: &Clause| matches!(clause.literals[..], [unit] if unit.is_equation());
    let at_leisure = |rows: &'static [Row]| if has_leisure { rows } else { &[] };
    if survey.description_logic && !survey.is_typed {
        UNTYPED.to_vec()
    } else if survey.description_logic {
        if survey.clauses.len() < MANY_CLOSURES { KNOWLEDGE_BASE.to_vec() } else { vec![SOLE] }
    } else if survey.has_arithmetic() {
        super::arithmetic::SCHEDULE.to_vec()
    } else if axioms().next().is_some() && axioms().all(is_law) {
        [UNIT_EQUATIONS, at_leisure(UNIT_EQUATIONS_AT_LEISURE)].concat()
    } else if survey.clauses.len() >= MANY_CLAUSES {
        [GENERAL, LARGE_THEORY, at_leisure(GENERAL_AT_LEISURE)].concat()
    } else {
        [GENERAL, at_leisure(GENERAL_AT_LEISURE)].concat()
    }
}

pub(super) fn plans(survey: &Survey<'_>, request: &Request<'_>) -> Vec<Plan> {
    let (chosen, threads) = (request.strategy, request.threads);
    let has_leisure = threads > GENERAL.len()
        || request.budget.outlook().time.is_some_and(|time| time.as_secs_f64() * threads as f64 >= LEISURE);
    let mut plans: Vec<Plan> = Vec::new();
    for (share, settings) in
        rows(survey, has_leisure).into_iter().take(if chosen.is_on(&SCHEDULE) { usize::MAX } else { 1 })
    {
        let usual = if survey.description_logic { TYPED } else { FIRST_ORDER };
        let strategy = [settings, usual, USUAL].into_iter().fold(chosen.clone(), filled);
        if plans.iter().all(|plan| plan.strategy != strategy) {
            plans.push(Plan { strategy, share });
        }
    }
    // Spare threads repeat the rows, with the input and the ties shuffled.
    let rows = plans.len();
    for place in rows..if rows > 1 && !survey.description_logic { threads } else { 0 } {
        let Plan { strategy, share } = plans[place % rows].clone();
        plans.push(Plan { strategy: strategy.with_seed(chosen.seed().wrapping_add(place as u64)), share });
    }
    plans
}

/// The strategy for a search that answers many questions.
pub(super) fn plan_for_questions(chosen: &Strategy) -> Strategy {
    [SOLE.1, TYPED, USUAL].into_iter().fold(chosen.clone(), filled)
}

fn filled(mut strategy: Strategy, settings: &str) -> Strategy {
    // These would take the place of the selection that the user has chosen.
    let barred: &[&str] =
        if strategy.value(&SELECTION) == "auto" { &[] } else { &[LOOKAHEAD.name, FREE_SELECTION.name] };
    let settings = settings.split_whitespace().filter_map(|setting| setting.split_once('='));
    for (name, value) in settings.filter(|(name, _)| !barred.contains(name)) {
        let is_auto = LOOP_SETTINGS.iter().any(|setting| setting.name == name && strategy.value(setting) == "auto");
        if is_auto || !strategy.is_paper() && strategy.chosen().all(|(chosen, _)| chosen != name) {
            strategy = strategy.with(name, value);
        }
    }
    strategy
}
