//! Which strategies are tried on a problem. A plan fills in the settings that the user has left on `auto`.

use super::Survey;
use super::settings::LOOP_SETTINGS;
use crate::run::{Setting, Strategy};

pub(super) const SCHEDULE: Setting =
    Setting::extra("schedule", "On first-order input, let several strategies take turns; off runs only the first");

/// One search of a schedule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Plan {
    pub strategy: Strategy,
    /// Its part of the time.
    pub share: u64,
    /// Clauses further than this from the conjecture are left out.
    pub relevance: u32,
}

/// The share, the relevance, and the settings as `name=value`.
type Row = (u64, u32, &'static str);

const ALL: u32 = u32::MAX;

const KNOWLEDGE_BASE: &str =
    "ordering=lpo selection=deepest heuristic=short loop=otter marks=on splitting=non-horn precedence=rare-first";

/// What a row leaves unsaid.
const FIRST_ORDER: &str = "ordering=kbo selection=maximal heuristic=size loop=discount marks=off splitting=off \
                           precedence=rare-first symbol-weights=equal";

const GENERAL: &[Row] = &[(1, ALL, "splitting=all heuristic=goal-symbols")];

pub(super) fn plans(survey: &Survey<'_>, chosen: &Strategy) -> Vec<Plan> {
    let rows = if survey.description_logic { &[(1, ALL, KNOWLEDGE_BASE)] } else { GENERAL };
    let mut plans: Vec<Plan> = Vec::new();
    for &(share, relevance, settings) in rows.iter().take(if chosen.is_on(&SCHEDULE) { usize::MAX } else { 1 }) {
        let strategy = filled(filled(chosen.clone(), settings), FIRST_ORDER);
        if !plans.iter().any(|plan| plan.strategy == strategy && plan.relevance == relevance) {
            plans.push(Plan { strategy, share, relevance });
        }
    }
    plans
}

fn filled(mut strategy: Strategy, settings: &str) -> Strategy {
    for (name, value) in settings.split_whitespace().filter_map(|setting| setting.split_once('=')) {
        if LOOP_SETTINGS.iter().any(|setting| setting.name == name && strategy.value(setting) == "auto") {
            strategy = strategy.with(name, value);
        }
    }
    strategy
}
