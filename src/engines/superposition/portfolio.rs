//! Runs the searches of a schedule in turns, on one thread or several.
//!
//! A turn is measured in work, not in time, so on one thread every run does the same.

use super::companion::Companions;
use super::guidance::Survey;
use super::prover::{Allowance, Ending, Prover, proof};
use super::request::{Found, Request};
use super::schedule::Plan;
use super::settings::{AXIOMS, LIMITED_RESOURCES, RELEVANCE, SEARCH_MEMORY};
use crate::logic::Step;
use crate::run::{Statistics, Stop, Verdict, in_parallel};

/// The work of a first turn with a share of 1: a fraction of a millisecond.
const FIRST_TURN: u64 = 20_000;

const WORK_PER_LITERAL: u64 = 200;

/// How much work a search does between two looks at its memory.
const STRIDE: u64 = 1_000_000;
/// A step cannot be paused, and one hyperresolution can fill any time and memory. So it is cut short after this much.
const LONGEST_STEP: u64 = 5 * STRIDE;
/// Several times what a usual machine does in a second, so that few closures are dropped that it could reach.
const WORK_PER_SECOND: f64 = 1.5e8;
/// What the searches may take together for their closures and terms, if there is no limit on memory.
const USUAL_BYTES: u64 = 700 << 20;
/// The part of a limit that they may take. The rest is for the indexes, and for arrays that have just doubled.
const PARTS_OF_LIMIT: u64 = 5;

pub(super) fn search(survey: &Survey<'_>, plans: &[Plan], request: &Request<'_>) -> Found {
    let threads = request.threads.clamp(1, plans.len());
    let race = request.budget.child();
    let take_part = |thread: usize| {
        let team = Team { survey, request: &Request { budget: &race, threads, ..*request } };
        let mut companions = Companions::new(survey, team.request, thread);
        let mut found =
            team.run(plans.iter().enumerate().skip(thread).step_by(threads).collect(), &mut companions, request);
        if matches!(found.verdict, Verdict::GaveUp(_)) {
            match companions.finish(request) {
                Ok(None) => {}
                Ok(Some(own)) => found = Found { final_set: found.final_set, statistics: found.statistics, ..own },
                Err(stop) => found.verdict = stop.into(),
            }
        }
        companions.report(&mut found.statistics);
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
    fn run(&self, plans: Vec<(usize, &Plan)>, companions: &mut Companions<'_>, whole: &Request<'_>) -> Found {
        let mut statistics = Statistics::default();
        let mut searches: Vec<_> = plans.into_iter().map(|(place, plan)| (place, plan, None::<Prover<'a>>)).collect();
        let mut turn = FIRST_TURN;
        let intake = WORK_PER_LITERAL * self.survey.clauses.iter().map(|it| it.literals.len() as u64).sum::<u64>();
        let (mut last, ending) = 'turns: loop {
            let (mut index, shares) = (0, searches.iter().map(|search| search.1.share).sum());
            while let Some((place, plan, prover)) = searches.get_mut(index) {
                // Taking in the clauses cannot be paused, so a search waits for a turn that is long enough.
                if prover.is_none() && index > 0 && turn.saturating_mul(plan.share) < intake {
                    index += 1;
                    continue;
                }
                let prover = prover.get_or_insert_with(|| self.start(*place, plan));
                let Some(ending) = self.advance(prover, plan, turn.saturating_mul(plan.share), shares) else {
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
            if let Ok(Some(found)) = companions.run(turn, whole) {
                searches.iter().flat_map(|search| &search.2).for_each(|prover| prover.report(&mut statistics));
                return Found { statistics, ..found };
            }
            turn = turn.saturating_add(turn / 2);
        };
        searches.iter().flat_map(|search| &search.2).for_each(|prover| prover.report(&mut statistics));
        last.report(&mut statistics);
        last.state.budget = whole.budget.clone();
        self.conclude(&mut last, ending, statistics)
    }

    /// Lets a search go on until it has done this much `work` in all. `shares` are those of all searches on its thread.
    fn advance(&self, prover: &mut Prover<'a>, plan: &Plan, work: u64, shares: u64) -> Option<Ending> {
        // A knowledge base is to be decided, so its closures are never dropped.
        if self.survey.description_logic || !plan.strategy.is_on(&LIMITED_RESOURCES) {
            return prover.run(work);
        }
        let outlook = self.request.budget.outlook();
        let chosen = Some(plan.strategy.number(&SEARCH_MEMORY) << 20).filter(|&bytes| bytes > 0);
        let bytes = chosen.or(outlook.bytes.map(|bytes| bytes / PARTS_OF_LIMIT)).unwrap_or(USUAL_BYTES)
            / self.request.threads as u64;
        let allowance = Allowance {
            work: outlook.time.map(|time| (time.as_secs_f64() * WORK_PER_SECOND) as u64 / shares * plan.share),
            bytes: usize::try_from(bytes / shares * plan.share).unwrap_or(usize::MAX),
        };
        while prover.state.work < work {
            prover.state.last_join = prover.state.work + LONGEST_STEP;
            if let ending @ Some(_) = prover.run(work.min(prover.state.work + STRIDE)) {
                return ending;
            }
            prover.economise(allowance, self.survey, &plan.strategy, self.request);
        }
        None
    }

    fn start(&self, place: usize, plan: &Plan) -> Prover<'a> {
        let mut prover = Prover::new(self.survey, &plan.strategy, self.request, place);
        let (relevance, axioms) = (plan.strategy.number(&RELEVANCE), plan.strategy.number(&AXIOMS));
        let is_within = |place: Option<&u32>, bound| bound == 0 || place.is_none_or(|&place| u64::from(place) <= bound);
        for index in 0..self.survey.clauses.len() {
            if is_within(self.survey.levels.get(index), relevance) && is_within(self.survey.ranks.get(index), axioms) {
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
