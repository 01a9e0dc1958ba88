//! Runs the searches of a schedule in turns, on one thread or several.
//!
//! A turn is measured in work, not in time, so on one thread every run does the same.

use super::finite_model::{FINITE_MODELS, ModelSearch};
use super::guidance::Survey;
use super::prover::{Ending, Prover, proof};
use super::request::{FinalSet, Request};
use super::schedule::Plan;
use super::settings::RELEVANCE;
use crate::logic::{Proof, Step, Structure, Terms};
use crate::run::{Statistics, Stop, Verdict, in_parallel};

/// The work of a first turn with a share of 1: a fraction of a millisecond.
const FIRST_TURN: u64 = 20_000;

const WORK_PER_LITERAL: u64 = 200;

/// What the searches found.
pub(super) struct Found {
    pub verdict: Verdict,
    /// With the bank that its terms are in.
    pub proof: Option<(Proof, Terms)>,
    pub model: Option<Structure>,
    pub final_set: Option<FinalSet>,
    pub statistics: Statistics,
}

pub(super) fn search(survey: &Survey<'_>, plans: &[Plan], request: &Request<'_>) -> Found {
    let threads = request.threads.clamp(1, plans.len());
    let race = request.budget.child();
    let take_part = |thread: usize| {
        let team = Team { survey, request: &Request { budget: &race, ..*request } };
        let is_wanted = thread == threads - 1 && !survey.description_logic && request.strategy.is_on(&FINITE_MODELS);
        let mut models = ModelSearch::new(survey.terms(), survey.clauses, is_wanted);
        let mut found =
            team.run(plans.iter().enumerate().skip(thread).step_by(threads).collect(), &mut models, request);
        if matches!(found.verdict, Verdict::GaveUp(_)) {
            match models.run(u64::MAX, &race) {
                Ok(None) => {}
                Ok(model) => (found.verdict, found.model) = (Verdict::Satisfiable, model),
                Err(stop) => found.verdict = stop.into(),
            }
        }
        models.report(&mut found.statistics);
        if matches!(found.verdict, Verdict::Satisfiable | Verdict::Unsatisfiable | Verdict::Failed(_)) {
            race.stop(Stop::Cancelled);
        }
        found
    };
    let mut results = in_parallel(threads, take_part);
    results.sort_by_key(|found| match found.verdict {
        Verdict::Satisfiable | Verdict::Unsatisfiable | Verdict::Failed(_) => 0,
        Verdict::Stopped(_) => 1,
        _ => 2,
    });
    let mut best = results.swap_remove(0);
    for mut other in results {
        other.statistics.growth.clear();
        best.statistics.absorb(other.statistics);
    }
    best
}

struct Team<'a> {
    survey: &'a Survey<'a>,
    request: &'a Request<'a>,
}

impl<'a> Team<'a> {
    /// `whole` is the request whose budget outlasts the race, and so covers reading off the proof.
    fn run(&self, plans: Vec<(usize, &Plan)>, models: &mut ModelSearch<'_>, whole: &Request<'_>) -> Found {
        let mut statistics = Statistics::default();
        let mut searches: Vec<_> = plans.into_iter().map(|(place, plan)| (place, plan, None::<Prover<'a>>)).collect();
        let mut turn = FIRST_TURN;
        let intake = WORK_PER_LITERAL * self.survey.clauses.iter().map(|it| it.literals.len() as u64).sum::<u64>();
        let (mut last, ending) = 'turns: loop {
            let mut index = 0;
            while let Some((place, plan, prover)) = searches.get_mut(index) {
                // Taking in the clauses cannot be paused, so a search waits for a turn that is long enough.
                if prover.is_none() && index > 0 && turn.saturating_mul(plan.share) < intake {
                    index += 1;
                    continue;
                }
                let prover = prover.get_or_insert_with(|| self.start(*place, plan));
                let Some(ending) = prover.run(turn.saturating_mul(plan.share)) else {
                    index += 1;
                    continue;
                };
                let is_in_vain = ending == Ending::Saturated && prover.state.incomplete.is_some();
                let Some(ended) = searches.remove(index).2 else { continue };
                if !is_in_vain || searches.is_empty() {
                    break 'turns (ended, ending);
                }
                ended.report(&mut statistics);
            }
            // If the budget has ended, the next prover says so.
            if let Ok(model @ Some(_)) = models.run(turn, self.request.budget) {
                searches.iter().flat_map(|search| &search.2).for_each(|prover| prover.report(&mut statistics));
                return Found { verdict: Verdict::Satisfiable, proof: None, model, final_set: None, statistics };
            }
            turn = turn.saturating_add(turn / 2);
        };
        searches.iter().flat_map(|search| &search.2).for_each(|prover| prover.report(&mut statistics));
        last.report(&mut statistics);
        last.state.budget = whole.budget.clone();
        self.conclude(&mut last, ending, statistics)
    }

    fn start(&self, place: usize, plan: &Plan) -> Prover<'a> {
        let mut prover = Prover::new(self.survey, &plan.strategy, self.request, place);
        let relevance = plan.strategy.number(&RELEVANCE);
        for index in 0..self.survey.clauses.len() {
            if relevance == 0 || self.survey.levels.get(index).is_none_or(|&level| u64::from(level) <= relevance) {
                prover.load(self.survey, index);
            } else {
                prover.state.lose_completeness("axioms far from the conjecture were left out");
            }
        }
        prover
    }

    fn conclude(&self, prover: &mut Prover<'_>, ending: Ending, mut statistics: Statistics) -> Found {
        let final_set = self.request.final_set.then(|| prover.final_set());
        let verdict = prover.verdict(ending);
        let proof = match ending {
            // Without splitting a proof costs next to nothing, and the rules' shares of it are worth having.
            Ending::Refuted(empty) if self.request.proof || empty.is_some() => {
                proof::extract(&mut prover.state, prover.splitter.as_ref(), self.survey, empty).ok()
            }
            _ => None,
        };
        for step in proof.iter().flat_map(|proof| &proof.steps) {
            let rule = match step {
                Step::Initial { .. } => "input",
                Step::Definition(_) | Step::Choice { .. } => "definition",
                Step::Inference { rule, .. } => rule,
            };
            statistics.count(format!("proof.{rule}"), 1);
        }
        let proof = proof.filter(|_| self.request.proof).map(|proof| (proof, std::mem::take(&mut prover.state.terms)));
        Found { verdict, proof, model: None, final_set, statistics }
    }
}
