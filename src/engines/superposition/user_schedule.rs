//! Schedules that the user gives, such as the one that `basiq compare --schedule` finds.

use super::guidance::Survey;
use super::registry::Registry;
use super::request::Request;
use super::schedule::{self, Plan, SCHEDULE};
use super::settings::LOOP_SETTINGS;
use crate::run::Strategy;

/// The shares are scaled to about this sum, which keeps the first turns as short as those of our own schedules.
const TOTAL_SHARE: u64 = 32;

impl Registry {
    /// Whether each search can have its own value of this setting. Others act before the searches start.
    pub fn varies_by_search(&self, name: &str) -> bool {
        let switches = self.criteria.iter().map(|technique| technique.switch);
        LOOP_SETTINGS.into_iter().chain([SCHEDULE]).chain(switches).chain(self.settings()).any(|it| it.name == name)
    }
}

/// Each of the user's searches stands for what its settings would run alone, which may be a whole schedule of ours.
pub(super) fn plans(survey: &Survey<'_>, request: &Request<'_>) -> Vec<Plan> {
    let strategy = request.strategy;
    let total: u64 = strategy.searches().map(|(share, _)| share).sum();
    if total == 0 {
        return schedule::plans(survey, request);
    }
    let expand = |(share, search): (u64, Strategy)| {
        let mut plans = schedule::plans(survey, &Request { strategy: &search, threads: 1, ..*request });
        let whole = total * plans.iter().map(|plan| plan.share).sum::<u64>();
        plans.iter_mut().for_each(|plan| plan.share = (TOTAL_SHARE * share * plan.share).div_ceil(whole));
        plans
    };
    strategy.searches().flat_map(expand).collect()
}
