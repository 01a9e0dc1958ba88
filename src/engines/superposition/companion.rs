//! The searches that take turns with saturation on first-order input, and can find a model where that cannot: one for
//! finite models, and instantiation.

use super::finite_model::{FINITE_MODELS, ModelSearch};
use super::guidance::Survey;
use super::instantiation::{INSTANTIATION, InstanceSearch};
use super::request::{Found, Request};
use crate::run::{Budget, Kind, Setting, Statistics, Stop, Verdict};

pub(super) const MODEL_SHARE: Setting = Setting::new(
    "model-share",
    Kind::Number(0, 1000),
    "0",
    "The turns of the search for finite models, where the schedule has about 20; 0 leaves it to the problem",
);
pub(super) const INSTANTIATION_SHARE: Setting =
    Setting::new("instantiation-share", Kind::Number(0, 1000), "0", "The same for instantiation");

/// The length of a turn when saturation has ended.
const LAST_TURNS: u64 = 1_000_000;

/// A share is 0 once its search has ended, or if it does not run on this thread.
pub(super) struct Companions<'a> {
    survey: &'a Survey<'a>,
    budget: Budget,
    models: ModelSearch<'a>,
    model_share: u64,
    /// It is set up in its first turn.
    instances: Option<InstanceSearch>,
    instance_share: u64,
}

impl<'a> Companions<'a> {
    /// Those of this `thread`. The last threads have the least of the schedule.
    pub fn new(survey: &'a Survey<'a>, request: &Request<'_>, thread: usize) -> Self {
        let share = |switch, setting, from_last, usual| {
            let runs = !survey.description_logic
                && request.strategy.is_on(switch)
                && thread == request.threads.saturating_sub(from_last);
            Some(request.strategy.number(setting)).filter(|&share| share > 0).unwrap_or(usual) * u64::from(runs)
        };
        let model_share = share(&FINITE_MODELS, &MODEL_SHARE, 1, if survey.has_goal() { 3 } else { 8 });
        let instance_share =
            share(&INSTANTIATION, &INSTANTIATION_SHARE, 2, if survey.has_arithmetic() { 4 } else { 0 });
        let models = ModelSearch::new(survey.terms(), survey.clauses, model_share > 0);
        Self { survey, budget: request.budget.clone(), models, model_share, instances: None, instance_share }
    }

    /// Gives each a turn. `whole` is the request whose budget covers reading off a proof.
    pub fn run(&mut self, turn: u64, whole: &Request<'_>) -> Result<Option<Found>, Stop> {
        if let model @ Some(_) = self.models.run(turn.saturating_mul(self.model_share), &self.budget)? {
            return Ok(Some(Found { model, ..Verdict::Satisfiable.into() }));
        }
        if self.instance_share > 0 && self.instances.is_none() {
            self.instances = InstanceSearch::new(self.survey.terms(), self.survey.clauses, &self.budget);
        }
        let Some(search) = self.instances.as_mut().filter(|_| self.instance_share > 0) else {
            self.instance_share = 0;
            return Ok(None);
        };
        Ok(match search.run(turn.saturating_mul(self.instance_share))? {
            None => None,
            Some(verdict @ (Verdict::Satisfiable | Verdict::Unsatisfiable)) => {
                let is_wanted = whole.proof && verdict == Verdict::Unsatisfiable;
                Some(Found { proof: is_wanted.then(|| search.proof(whole.budget).ok()).flatten(), ..verdict.into() })
            }
            Some(_) => {
                self.instance_share = 0;
                None
            }
        })
    }

    /// Goes on until one has an answer, or both have ended.
    pub fn finish(&mut self, whole: &Request<'_>) -> Result<Option<Found>, Stop> {
        while !self.models.is_over() || self.instance_share > 0 {
            if let found @ Some(_) = self.run(LAST_TURNS, whole)? {
                return Ok(found);
            }
        }
        Ok(None)
    }

    pub fn report(&self, statistics: &mut Statistics) {
        self.models.report(statistics);
        self.instances.iter().for_each(|search| search.report(statistics));
    }
}
