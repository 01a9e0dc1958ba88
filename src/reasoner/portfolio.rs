//! Several attempts at one question: in turn on one thread, or as a race on more.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Error, Status};
use crate::run::{Budget, Statistics, Stop, in_parallel};

/// The result of the first attempt to succeed, which stops the others. `attempts` must not be empty.
///
/// If all fail, the error is the one that says most: a limit, or else a search that gave up, or else the last refusal.
pub(super) fn first_success<A: Sync, T: Send>(
    attempts: &[A],
    threads: usize,
    budget: &Budget,
    statistics: &mut Statistics,
    run: impl Fn(&A, &Budget, &mut Statistics) -> Result<T, Error> + Sync,
) -> Result<T, Error> {
    let (race, next) = (budget.child(), AtomicUsize::new(0));
    let lane = |_| {
        let (mut results, mut statistics) = (Vec::new(), Statistics::default());
        while let Some(attempt) = attempts.get(next.fetch_add(1, Relaxed)).filter(|_| race.check().is_ok()) {
            let result = run(attempt, &race, &mut statistics);
            if result.is_ok() {
                race.stop(Stop::Cancelled);
            }
            results.push(result);
        }
        (results, statistics)
    };
    let (results, counts): (Vec<_>, Vec<_>) = in_parallel(threads.min(attempts.len()), lane).into_iter().unzip();
    counts.into_iter().for_each(|counts| statistics.absorb(counts));
    let mut errors = Vec::new();
    for result in results.into_iter().flatten() {
        match result {
            Ok(success) => return Ok(success),
            Err(error) => errors.push(error),
        }
    }
    budget.check()?;
    let telling = errors.into_iter().max_by_key(|error| error.status() != Status::Inappropriate);
    Err(telling.unwrap_or_else(|| Error::new(Status::Inappropriate, "no engine takes this input")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Clone, Copy)]
    enum Attempt {
        Succeeds(u32),
        Fails(Status),
        Endless,
    }

    fn outcome(attempts: &[Attempt], threads: usize) -> Result<u32, Status> {
        let run = |attempt: &Attempt, budget: &Budget, _: &mut Statistics| match *attempt {
            Attempt::Succeeds(value) => Ok(value),
            Attempt::Fails(status) => Err(Error::new(status, "")),
            Attempt::Endless => loop {
                budget.check()?;
                std::thread::yield_now();
            },
        };
        first_success(attempts, threads, &Budget::unlimited(), &mut Statistics::default(), run).map_err(|e| e.status())
    }

    #[test]
    fn one_thread_tries_in_order_and_stops_at_a_success() {
        assert_eq!(outcome(&[Attempt::Fails(Status::GaveUp), Attempt::Succeeds(1), Attempt::Endless], 1), Ok(1));
    }

    #[test]
    fn the_winner_of_a_race_stops_the_others() {
        assert_eq!(outcome(&[Attempt::Endless, Attempt::Succeeds(2)], 2), Ok(2));
    }

    #[test]
    fn giving_up_says_more_than_a_refusal() {
        let attempts = [Attempt::Fails(Status::GaveUp), Attempt::Fails(Status::Inappropriate)];
        assert_eq!(outcome(&attempts, 1), Err(Status::GaveUp));
    }
}
