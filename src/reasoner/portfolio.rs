//! Several attempts at one question: one after the other, in turns, or as a race.

use super::{Error, Status};
use crate::run::{Budget, Statistics, Stop, in_parallel, in_turns};

/// The length of a turn, in checks of the budget: a few milliseconds.
const TURN: u64 = 1 << 13;
/// The first attempt is the likeliest to succeed, so its turns are so many times as long.
const FAVOUR: u64 = 2;

/// How the attempts share the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pace {
    /// Each starts when the one before has failed.
    Sequence,
    /// One runs at a time, and the first has so many checks of the budget before the others start.
    Turns { head_start: u64 },
    /// Each has a thread.
    Race,
}

/// What an attempt has found.
pub(super) enum Success<T> {
    /// It stops the other attempts.
    Full(T),
    /// It is the result unless another attempt does better.
    Partial(T),
}

/// The result of the first attempt to succeed. `attempts` must not be empty.
///
/// If all fail, the error is the one that says most: a limit, or else a search that gave up, or else the last refusal.
pub(super) fn first_success<A: Sync, T: Send>(
    attempts: &[A],
    pace: Pace,
    budget: &Budget,
    statistics: &mut Statistics,
    run: impl Fn(&A, &Budget, &mut Statistics) -> Result<Success<T>, Error> + Sync,
) -> Result<T, Error> {
    let contest = budget.child();
    let attempt = |place: usize, budget: &Budget| {
        let mut statistics = Statistics::default();
        let result = budget.check().map_err(Error::from).and_then(|()| run(&attempts[place], budget, &mut statistics));
        if matches!(result, Ok(Success::Full(_))) || statistics.has_plug_in_fault() {
            contest.stop(Stop::Cancelled);
        }
        (result, statistics)
    };
    let endings = match pace {
        Pace::Race => in_parallel(attempts.len(), |place| attempt(place, &contest)),
        Pace::Turns { head_start } if attempts.len() > 1 => {
            let mut lengths = vec![TURN; attempts.len()];
            lengths[0] *= FAVOUR;
            in_turns(&lengths, head_start, &contest, attempt)
        }
        _ => (0..attempts.len()).map(|place| attempt(place, &contest)).collect(),
    };
    let (mut full, mut partial, mut errors) = (None, None, Vec::new());
    for (result, counts) in endings {
        let is_fatal = counts.has_plug_in_fault();
        statistics.absorb(counts);
        match result {
            // Another engine's answer would hide it.
            Err(error) if is_fatal => return Err(error),
            Ok(Success::Full(success)) => full = full.or(Some(success)),
            Ok(Success::Partial(success)) => partial = partial.or(Some(success)),
            Err(error) => errors.push(error),
        }
    }
    if let Some(success) = full.or(partial) {
        return Ok(success);
    }
    budget.check()?;
    let telling = errors.into_iter().max_by_key(|error| error.status() != Status::Inappropriate);
    Err(telling.unwrap_or_else(|| Error::new(Status::Inappropriate, "no engine takes this input")))
}

#[cfg(test)]
mod tests {
    use super::*;

    const TURNS: Pace = Pace::Turns { head_start: 0 };

    #[derive(Clone, Copy)]
    enum Attempt {
        /// After so many checks.
        Succeeds(u64),
        HalfSucceeds,
        Fails(Status),
        Endless,
    }
    use Attempt::*;

    fn outcome(attempts: &[Attempt], pace: Pace) -> Result<u64, Status> {
        let run = |attempt: &Attempt, budget: &Budget, _: &mut Statistics| match *attempt {
            Succeeds(checks) => Ok((0..checks).try_for_each(|_| budget.check()).map(|()| Success::Full(checks))?),
            HalfSucceeds => Ok(Success::Partial(0)),
            Fails(status) => Err(Error::new(status, "")),
            Endless => loop {
                budget.check()?;
            },
        };
        first_success(attempts, pace, &Budget::unlimited(), &mut Statistics::default(), run).map_err(|e| e.status())
    }

    #[test]
    fn a_sequence_stops_at_a_success() {
        assert_eq!(outcome(&[Fails(Status::GaveUp), Succeeds(1), Endless], Pace::Sequence), Ok(1));
    }

    #[test]
    fn an_endless_attempt_does_not_hold_up_another() {
        for pace in [TURNS, Pace::Race] {
            assert_eq!(outcome(&[Endless, Succeeds(5 * TURN)], pace), Ok(5 * TURN));
        }
    }

    #[test]
    fn a_head_start_keeps_the_others_waiting() {
        let attempts = [Succeeds(9 * TURN), Succeeds(1)];
        assert_eq!(outcome(&attempts, TURNS), Ok(1));
        assert_eq!(outcome(&attempts, Pace::Turns { head_start: 9 * TURN }), Ok(9 * TURN));
    }

    #[test]
    fn a_partial_success_counts_only_if_there_is_no_full_one() {
        assert_eq!(outcome(&[HalfSucceeds, Succeeds(7)], TURNS), Ok(7));
        assert_eq!(outcome(&[HalfSucceeds, Fails(Status::GaveUp)], TURNS), Ok(0));
    }

    #[test]
    fn giving_up_says_more_than_a_refusal() {
        assert_eq!(outcome(&[Fails(Status::GaveUp), Fails(Status::Inappropriate)], TURNS), Err(Status::GaveUp));
    }
}
