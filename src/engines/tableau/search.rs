//! The main loop: draw all consequences, then apply the most urgent rule, until there is a model or none can be.

use super::agenda::Task;
use super::atom::{Atom, Lit};
use super::backjump::Schedule;
use super::node::State;
use super::program::Blocking;
use super::state::{Flow, Halt, Search};
use super::trail::Certainty;
use crate::run::Verdict;

/// What a model is to be like.
#[derive(Clone, Debug, Default)]
pub(super) struct Query {
    /// These must be true. The first is the concept under test, as far as [`Certainty`] goes.
    pub assumptions: Vec<Lit>,
    /// These should be, where that costs nothing.
    pub preferences: Vec<Lit>,
    /// The assumption that the domain is no larger than the limit on depth.
    pub bound: Option<Lit>,
    pub has_probe: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Answer {
    /// The graph is complete and free of clashes.
    Model,
    Refuted,
    /// The limit on depth stopped a rule.
    Cut,
    /// The effort allowed is spent.
    Exhausted,
}

/// The progress of one query.
struct Run<'q> {
    query: &'q Query,
    /// An extra atom that is decided after the last assumption. While it is true, all assumptions are in place.
    ready: Lit,
    retreats: u32,
}

impl Search<'_> {
    /// Continues the search from the present graph, and leaves the graph as it is at the end.
    pub fn run(&mut self, query: &Query, effort: u64) -> Result<Answer, Verdict> {
        // A round of the search by depth starts with a decision, so that backtracking can remove all that it adds.
        let is_round = matches!(self.blockers.condition, Blocking::Deepening { .. }) && self.blockers.depth_limit > 0;
        let is_plain = query.assumptions.is_empty() && query.bound.is_none() && !query.has_probe && !is_round;
        let ready = if is_plain { Lit::TRUE } else { self.trail.add_atom(Atom::Auxiliary) };
        let (mut run, mut schedule) = (Run { query, ready, retreats: 0 }, Schedule::default());
        let limit = self.counters.effort().saturating_add(effort);
        self.counters.tests += 1;
        while !self.trail.is_refuted {
            if self.counters.effort() > limit {
                return Ok(Answer::Exhausted);
            }
            match self.step(&mut run) {
                Ok(None) => {}
                Ok(Some(answer)) => return Ok(answer),
                Err(Halt::Clash) => self.backjump(&mut schedule),
                Err(Halt::End(verdict)) => return Err(*verdict),
            }
        }
        Ok(Answer::Refuted)
    }

    fn step(&mut self, run: &mut Run) -> Result<Option<Answer>, Halt> {
        self.setup.budget.check()?;
        self.propagate()?;
        if !self.trail.is_true(run.ready) {
            return self.assume(run);
        }
        let Some(task) = self.agenda.pop() else {
            return Ok((!self.review_blocking()?).then_some(Answer::Model));
        };
        let flow = match task {
            Task::Merge(one, other, lit) => self.merge(one, other, lit)?,
            Task::Data(node) => self.apply_data_restrictions(node)?,
            Task::Count(node) => self.apply_at_most(node)?,
            Task::Choose(node, fact) => self.choose_disjunct(node, fact)?,
            Task::Solve(unknown) => self.solve(unknown)?,
            Task::Compare(node) => self.compare_values(node)?,
            Task::Generate(node, fact) => self.generate(node, fact)?,
            Task::Visit(node) => match run.query.bound.and_then(|_| self.reuse(node)) {
                Some(identity) => Flow::Decide(identity),
                None => self.visit(node),
            },
            Task::Open(node) => self.schedule_label(node),
            Task::Advice(lit) | Task::Prefer(lit) => self.prefer(lit),
            Task::Frontier(node, fact) => match self.at_frontier(node, fact, run.query.bound)? {
                Some(flow) => flow,
                None => {
                    self.agenda.resume(task);
                    return Ok(Some(Answer::Cut));
                }
            },
        };
        if flow != Flow::Done {
            self.agenda.resume(task);
        }
        if let Flow::Decide(lit) = flow
            && self.trail.is_propagated()
        {
            self.decide(lit, Certainty::Guessed);
        }
        Ok(None)
    }

    /// Puts the next assumption in place. One that earlier decisions contradict takes those back.
    fn assume(&mut self, run: &mut Run) -> Result<Option<Answer>, Halt> {
        let assumptions = || run.query.assumptions.iter().copied().chain(run.query.bound);
        let Some(lit) = assumptions().find(|&lit| !self.trail.is_true(lit)) else {
            self.begin(run)?;
            return Ok(None);
        };
        let is_first = run.query.assumptions.first() == Some(&lit);
        if !self.trail.is_false(lit) {
            self.decide(lit, if is_first { Certainty::Assumed } else { Certainty::Guessed });
            return Ok(None);
        }
        let level = self.trail.level_of(lit);
        let is_assumed = |level| assumptions().any(|assumption| assumption == self.trail.decision(level));
        if self.trail.certainty(lit) != Certainty::Guessed || (1..=level).all(is_assumed) {
            return Ok(Some(Answer::Refuted));
        }
        run.retreats += 1;
        self.backtrack(if run.retreats > self.setup.techniques.retreats { 0 } else { level - 1 });
        Ok(None)
    }

    fn begin(&mut self, run: &Run) -> Result<(), Halt> {
        self.decide(run.ready, Certainty::Guessed);
        if run.query.has_probe {
            self.bring_in(self.graph.probe(), Lit::GIVEN)?;
        }
        if let ([.., lit], [], false) = (&run.query.assumptions[..], &run.query.preferences[..], run.query.has_probe) {
            self.visit_around(*lit);
        }
        // Each preference is tried out at once, and the assumptions before them all.
        let mut last = None;
        for &lit in run.query.preferences.iter().rev().chain(&run.query.assumptions) {
            let node = self
                .trail
                .membership(lit)
                .map(|(node, _)| node)
                .filter(|&node| self.graph[node].state == State::Waiting);
            if std::mem::replace(&mut last, node) != node {
                node.into_iter().for_each(|node| self.agenda.push(Task::Visit(node)));
            }
            self.agenda.push(Task::Prefer(lit));
        }
        Ok(())
    }

    /// A proof about an individual mostly needs only those near it, so they come before the rest of the assertions.
    fn visit_around(&mut self, assumption: Lit) {
        let (mut near, mut next) = (Vec::from_iter(self.trail.membership(assumption).map(|(node, _)| node)), 0);
        while let Some(&node) = near.get(next) {
            for edge in self.graph[node].edges.iter().take(self.setup.techniques.nearby_individuals - near.len()) {
                near.extend(Some(edge.to).filter(|other| !near.contains(other)));
            }
            next += 1;
        }
        near.retain(|&node| self.graph[node].state == State::Waiting && self.graph[node].is_root());
        near.into_iter().rev().for_each(|node| self.agenda.push(Task::Visit(node)));
    }

    fn prefer(&mut self, lit: Lit) -> Flow {
        if !self.trail.is_true(lit) && !self.trail.is_false(lit) {
            self.decide(lit, Certainty::Guessed);
        }
        Flow::Done
    }
}
