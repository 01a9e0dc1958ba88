//! What happens after a clash: learn why, and go back to where that makes a difference.

use super::atom::{Atom, Lit};
use super::node::State;
use super::program::Shape;
use super::state::Search;
use super::trail::{Nogood, Trail};
use crate::engines::common::luby;
use crate::kb::ConceptId;

/// When to restart, and when to forget clauses.
#[derive(Debug, Default)]
pub(super) struct Schedule {
    clashes: u64,
    restarts: u64,
    /// The lowest level that a backjump has reached since the last restart.
    lowest: Option<usize>,
    extra_clauses: usize,
}

impl Search<'_> {
    pub fn backjump(&mut self, schedule: &mut Schedule) {
        self.counters.clashes += 1;
        let Some(nogood) = self.analyse() else {
            self.trail.is_refuted = true;
            return;
        };
        self.learn_lemma(&nogood);
        let previous = self.trail.level_of(nogood.lits[0]) - 1;
        let asserting = nogood.lits.get(1).map_or(0, |&lit| self.trail.level_of(lit));
        // A long jump goes back one decision only (Nadel and Ryvchin 2018). In a large ABox, what lies between is
        // unrelated, and redoing it after each clash would take quadratic time.
        let is_near = self.trail.len_at(previous) - self.trail.len_at(asserting) <= self.setup.techniques.longest_jump;
        let level = if is_near && self.setup.techniques.backjumping { asserting } else { previous };
        self.counters.skipped_decisions += (self.trail.level() - level - 1) as u64;
        self.backtrack(level);
        self.trail.learn(&nogood);
        self.restart_if_due(schedule);
    }

    /// A fact about a node that the backjump will remove explains little, so the nogood names its causes instead.
    fn analyse(&mut self) -> Option<Nogood> {
        let graph = &self.graph;
        self.trail.analyse(self.setup.techniques.settled_literals, |trail: &Trail, lit| match trail.atom(lit) {
            Atom::Member(node, _) => {
                graph[node].state != State::Unborn && graph[node].born_at as usize >= trail.level_of(lit)
            }
            _ => false,
        })
    }

    /// If all literals of the nogood are about one node, those concepts clash at any node. They are kept as a lemma.
    fn learn_lemma(&mut self, nogood: &Nogood) {
        let concept = |&lit: &Lit| self.trail.membership(lit).map(|(_, concept)| concept);
        let involved: Vec<ConceptId> = nogood.lits.iter().chain(&nogood.resolved).filter_map(concept).collect();
        self.memory.raise_activities(involved.into_iter());
        if !self.setup.techniques.lemmas || nogood.lits.len() > self.setup.techniques.longest_lemma {
            return;
        }
        let node = self.trail.membership(nogood.lits[0]).map(|(node, _)| node);
        let in_label = |&lit: &Lit| self.trail.membership(lit).filter(|fact| Some(fact.0) == node).map(|fact| fact.1);
        let Some(concepts) = nogood.lits.iter().map(in_label).collect::<Option<Vec<_>>>() else { return };
        let is_watched = |&concept: &ConceptId| {
            concepts.len() <= self.setup.techniques.short_lemma
                || matches!(self.program[concept].shape, Shape::AtLeast(..))
        };
        let watched: Vec<ConceptId> = concepts.iter().copied().filter(is_watched).collect();
        if !watched.is_empty() {
            self.counters.lemmas +=
                u64::from(self.memory.add_lemma(concepts, &watched, self.setup.techniques.lemmas_per_concept));
        }
    }

    /// Restarts, and drops learnt clauses, when that is due. A restart undoes only the levels that recent clashes were in.
    fn restart_if_due(&mut self, schedule: &mut Schedule) {
        let lowest = schedule.lowest.map_or(self.trail.level(), |lowest| lowest.min(self.trail.level()));
        (schedule.clashes, schedule.lowest) = (schedule.clashes + 1, Some(lowest));
        if schedule.clashes >= self.setup.techniques.restart_clashes * luby(schedule.restarts) {
            if self.trail.len() - self.trail.len_at(lowest) <= self.setup.techniques.longest_jump * 10 {
                self.backtrack(lowest);
                self.counters.restarts += 1;
            }
            (schedule.clashes, schedule.restarts, schedule.lowest) = (0, schedule.restarts + 1, None);
        }
        if self.trail.learnt_count() > self.setup.techniques.learnt_clauses + schedule.extra_clauses {
            self.trail.forget();
            schedule.extra_clauses = (schedule.extra_clauses + 500)
                .max(2 * self.trail.learnt_count() - self.setup.techniques.learnt_clauses);
        }
    }
}
