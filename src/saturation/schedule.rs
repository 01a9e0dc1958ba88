//! Which strategies are tried on a problem. A plan fills in the settings that the user has left open.

use super::guidance::Survey;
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
}

/// The share, and the settings as `name=value`.
type Row = (u64, &'static str);

const KNOWLEDGE_BASE: &[Row] =
    &[(1, "ordering=lpo selection=deepest heuristic=short loop=otter marks=on splitting=all")];

/// What a row leaves unsaid.
const USUAL: &str = "ordering=kbo selection=maximal heuristic=size loop=discount marks=off splitting=off \
                     precedence=rare-first symbol-weights=equal";

const GENERAL: &[Row] = &[(1, "splitting=all heuristic=goal-symbols")];

pub(super) fn plans(survey: &Survey<'_>, chosen: &Strategy) -> Vec<Plan> {
    let rows = if survey.description_logic { KNOWLEDGE_BASE } else { GENERAL };
    let rows = if survey.has_arithmetic() { super::arithmetic::SCHEDULE } else { rows };
    let mut plans: Vec<Plan> = Vec::new();
    for &(share, settings) in rows.iter().take(if chosen.is_on(&SCHEDULE) { usize::MAX } else { 1 }) {
        let strategy = filled(filled(chosen.clone(), settings), USUAL);
        if plans.iter().all(|plan| plan.strategy != strategy) {
            plans.push(Plan { strategy, share });
        }
    }
    plans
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
