//! A concrete domain of one's own, with the whole command line around it: Allen's relations between intervals.
//!
//! ```text
//! dl(span,  type,  span: $interval).
//! dl(break, axiom, Break => ? [X: span, Y: lunch] : $during(X, Y)).
//! dl(today, axiom, span(meeting, "9..11")).
//! ```

use std::cmp::Ordering;
use std::process::ExitCode;

use basiq::{Budget, ConcreteDomain, Constraint, Plugins, Stop};

/// A start and a later end, which are whole numbers.
type Interval = [i128; 2];

/// Each relation, with an interval that stands in it to [`REFERENCE`]. Any two intervals stand in exactly one.
const RELATIONS: [(&str, Interval); 13] = [
    ("before", [0, 1]),
    ("meets", [0, 2]),
    ("overlaps", [0, 3]),
    ("finished_by", [0, 5]),
    ("contains", [0, 6]),
    ("starts", [2, 3]),
    (Constraint::EQUAL, REFERENCE),
    ("started_by", [2, 6]),
    ("during", [3, 4]),
    ("finishes", [3, 5]),
    ("overlapped_by", [3, 6]),
    ("met_by", [5, 6]),
    ("after", [6, 7]),
];
const REFERENCE: Interval = [2, 5];

/// Each end of one interval, with each end of the other.
const ENDS: [(usize, usize); 4] = [(0, 0), (0, 1), (1, 0), (1, 1)];

fn relation(one: Interval, other: Interval) -> Option<&'static str> {
    let orders = |one: Interval, other: Interval| ENDS.map(|(i, j)| one[i].cmp(&other[j]));
    RELATIONS.iter().find(|row| orders(row.1, REFERENCE) == orders(one, other)).map(|row| row.0)
}

fn parse(text: &str) -> Option<Interval> {
    let (start, end) = text.split_once("..")?;
    let (start, end): (i64, i64) = (start.trim().parse().ok()?, end.trim().parse().ok()?);
    (start < end).then_some([start.into(), end.into()])
}

fn show([start, end]: Interval) -> String {
    format!("{start}..{end}")
}

struct Allen;

impl ConcreteDomain for Allen {
    fn sort(&self) -> &str {
        "interval"
    }

    fn arity(&self, predicate: &str) -> Option<usize> {
        RELATIONS.iter().any(|row| row.0 == predicate).then_some(2)
    }

    fn value(&self, text: &str) -> Option<String> {
        parse(text).map(show)
    }

    fn holds(&self, predicate: &str, values: &[&str]) -> bool {
        parse(values[0]).zip(parse(values[1])).and_then(|(one, other)| relation(one, other)) == Some(predicate)
    }

    fn solve(
        &self,
        variables: &[Option<&str>],
        constraints: &[Constraint<'_>],
        budget: &Budget,
    ) -> Result<Option<Vec<String>>, Stop> {
        // Interval `n` has the points `2n` and `2n + 1`. The last point is zero.
        let mut network = Network { zero: 2 * variables.len(), gaps: Vec::new() };
        for (start, given) in (0..).step_by(2).zip(variables) {
            network.gaps.push((start, start + 1, 1));
            for (point, time) in (start..).zip(given.and_then(parse).into_iter().flatten()) {
                network.gaps.extend([(network.zero, point, time), (point, network.zero, -time)]);
            }
        }
        Ok(network.search(constraints, budget)?.map(|intervals| intervals.into_iter().map(show).collect()))
    }
}

/// Points in time, and gaps `(a, b, n)` that put `b` at least `n` after `a`.
struct Network {
    zero: usize,
    gaps: Vec<(usize, usize, i128)>,
}

impl Network {
    /// Takes the earliest times. If they break a constraint, tries each relation that would mend it.
    fn search(&mut self, constraints: &[Constraint<'_>], budget: &Budget) -> Result<Option<Vec<Interval>>, Stop> {
        budget.check()?;
        let Some(intervals) = self.earliest() else { return Ok(None) };
        let is_broken = |it: &&Constraint<'_>| {
            (relation(intervals[it.arguments[0]], intervals[it.arguments[1]]) == Some(it.predicate)) != it.holds
        };
        // One that has to hold leaves no choice, so it goes first.
        let Some(broken) = constraints.iter().filter(is_broken).max_by_key(|it| it.holds) else {
            return Ok(Some(intervals));
        };
        let known = self.gaps.len();
        for (_, sample) in RELATIONS.iter().filter(|row| (row.0 == broken.predicate) == broken.holds) {
            for (i, j) in ENDS {
                let (one, other) = (2 * broken.arguments[0] + i, 2 * broken.arguments[1] + j);
                match sample[i].cmp(&REFERENCE[j]) {
                    Ordering::Less => self.gaps.push((one, other, 1)),
                    Ordering::Equal => self.gaps.extend([(one, other, 0), (other, one, 0)]),
                    Ordering::Greater => self.gaps.push((other, one, 1)),
                }
            }
            if let Some(intervals) = self.search(constraints, budget)? {
                return Ok(Some(intervals));
            }
            self.gaps.truncate(known);
        }
        Ok(None)
    }

    /// By Bellman and Ford: if the times still move after a round for each point, the gaps have no solution.
    fn earliest(&self) -> Option<Vec<Interval>> {
        let mut times = vec![0; self.zero + 1];
        for _ in 0..=self.zero {
            self.gaps.iter().for_each(|&(from, to, gap)| times[to] = times[to].max(times[from] + gap));
        }
        let is_settled = self.gaps.iter().all(|&(from, to, gap)| times[to] >= times[from] + gap);
        is_settled
            .then(|| times.as_chunks().0.iter().map(|ends: &Interval| ends.map(|it| it - times[self.zero])).collect())
    }
}

fn main() -> ExitCode {
    basiq::cli::main(&Plugins::default().domain(Allen))
}

#[cfg(test)]
mod tests {
    use basiq::{Document, Engine, Problem, Reasoner, Status, Strategy};

    use super::*;

    const ROLES: &str = "dl(a, type, a: $interval). dl(b, type, b: $interval). dl(c, type, c: $interval).
        dl(fa, axiom, $functional(a)). dl(fb, axiom, $functional(b)). dl(fc, axiom, $functional(c)).";

    #[test]
    fn each_engine_reasons_with_intervals_and_its_evidence_checks() {
        let cases = [
            (
                "(? [X: a, Y: b] : $meets(X, Y)) & (? [Y: b, Z: c] : $meets(Y, Z)) => ? [X: a, Z: c] : $before(X, Z)",
                true,
            ),
            (
                "(? [X: a, Y: b] : $overlaps(X, Y)) & (? [Y: b, Z: c] : $overlaps(Y, Z)) => ? [X: a, Z: c] : $before(X, Z)",
                false,
            ),
            (r#"(? [X: a, Y: b] : ($during(X, Y) & Y = "0..3")) => ? [X: a] : X = "1 .. 2""#, true),
            (r#"(? [X: a, Y: b] : ($during(X, Y) & Y = "0..4")) => ? [X: a] : X = "1..2""#, false),
            ("(? [X: a, Y: b] : ~ $after(X, Y)) => ? [X: a, Y: b] : ~ $before(Y, X)", true),
        ];
        let (plugins, budget) = (Plugins::default().domain(Allen), Budget::unlimited());
        let (usual, paper) = (Strategy::default(), Strategy::paper());
        for (conjecture, holds) in cases {
            let text = &format!("{ROLES} dl(question, conjecture, {conjecture}).");
            let problem = Problem::new(&plugins).with_axioms(Document::Text { name: "case", text }, &budget).unwrap();
            let expected = if holds { Status::Theorem } else { Status::CounterSatisfiable };
            for (engine, strategy) in
                [(Engine::Saturation, &usual), (Engine::Saturation, &paper), (Engine::Tableau, &usual)]
            {
                let reasoner =
                    Reasoner::new().plugins(&plugins).engine(engine).strategy(strategy.clone()).proofs().models();
                let answer = reasoner.prove(&problem, &budget);
                assert_eq!(answer.status, expected, "{engine} on {conjecture}: {:?}", answer.remark);
                if holds == (engine == Engine::Saturation) {
                    assert_eq!(reasoner.check(&problem, &answer.certificate("case"), &budget).unwrap(), expected);
                }
            }
        }
    }
}
