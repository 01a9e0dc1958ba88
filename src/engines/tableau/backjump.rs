//! What happens after a clash: learn why, and go back to where that makes a difference.

use super::atom::{Atom, Lit};
use super::node::State;
use super::program::Shape;
use super::state::Search;
use super::trail::{Nogood, Trail};
use crate::kb::ConceptId;

/// A jump that would undo more literals than this goes back one decision only (Nadel and Ryvchin 2018). In a large
/// ABox, what lies between is unrelated, and redoing it after each clash would take quadratic time.
const LONGEST_JUMP: usize = 2000;

const LONGEST_LEMMA: usize = 32;

/// A lemma up to this long watches all its concepts.
const SHORT_LEMMA: usize = 4;

const CLASHES_PER_RESTART: u64 = 100;
const FIRST_CLAUSE_LIMIT: usize = 4000;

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
            self.is_refuted = true;
            return;
        };
        self.remember(&nogood);
        let previous = self.trail.level_of(nogood.lits[0]) - 1;
        let asserting = nogood.lits.get(1).map_or(0, |&lit| self.trail.level_of(lit));
        let is_near = self.trail.len_at(previous) - self.trail.len_at(asserting) <= LONGEST_JUMP;
        let level = if is_near && self.setup.techniques.backjumping { asserting } else { previous };
        self.counters.skipped_decisions += (self.trail.level() - level - 1) as u64;
        self.backtrack(level);
        self.trail.learn(&nogood);
        self.keep(schedule);
    }

    /// A fact about a node that the backjump will remove explains little, so the nogood names its causes instead.
    fn analyse(&mut self) -> Option<Nogood> {
        let graph = &self.graph;
        self.trail.analyse(|trail: &Trail, lit| match trail.atom(lit) {
            Atom::Member(node, _) => {
                graph[node].state != State::Unborn && graph[node].born_at as usize >= trail.level_of(lit)
            }
            _ => false,
        })
    }

    /// Nothing but its label tells one node from another, so a nogood within one label is a lemma for all.
    fn remember(&mut self, nogood: &Nogood) {
        let concept = |&lit: &Lit| self.membership(lit).map(|(_, concept)| concept);
        let blamed: Vec<ConceptId> = nogood.lits.iter().chain(&nogood.resolved).filter_map(concept).collect();
        self.memory.blame(blamed.into_iter());
        if !self.setup.techniques.lemmas || nogood.lits.len() > LONGEST_LEMMA {
            return;
        }
        let node = self.membership(nogood.lits[0]).map(|(node, _)| node);
        let in_label = |&lit: &Lit| self.membership(lit).filter(|fact| Some(fact.0) == node).map(|fact| fact.1);
        let Some(concepts) = nogood.lits.iter().map(in_label).collect::<Option<Vec<_>>>() else { return };
        let is_watched = |&concept: &ConceptId| {
            concepts.len() <= SHORT_LEMMA || matches!(self.program[concept].shape, Shape::AtLeast(..))
        };
        let watched: Vec<ConceptId> = concepts.iter().copied().filter(is_watched).collect();
        if !watched.is_empty() {
            self.counters.lemmas += u64::from(self.memory.add_lemma(concepts, &watched));
        }
    }

    /// Restarts only undo the levels that recent clashes were about.
    fn keep(&mut self, schedule: &mut Schedule) {
        let lowest = schedule.lowest.map_or(self.trail.level(), |lowest| lowest.min(self.trail.level()));
        (schedule.clashes, schedule.lowest) = (schedule.clashes + 1, Some(lowest));
        if schedule.clashes >= CLASHES_PER_RESTART * luby(schedule.restarts) {
            if self.trail.len() - self.trail.len_at(lowest) <= LONGEST_JUMP * 10 {
                self.backtrack(lowest);
                self.counters.restarts += 1;
            }
            (schedule.clashes, schedule.restarts, schedule.lowest) = (0, schedule.restarts + 1, None);
        }
        if self.trail.learnt_count() > FIRST_CLAUSE_LIMIT + schedule.extra_clauses {
            self.trail.forget();
            schedule.extra_clauses =
                (schedule.extra_clauses + 500).max(2 * self.trail.learnt_count() - FIRST_CLAUSE_LIMIT);
        }
    }
}

/// 1, 1, 2, 1, 1, 2, 4, 1, ...
fn luby(index: u64) -> u64 {
    let mut place = index + 1;
    while !(place + 1).is_power_of_two() {
        place -= (1 << place.ilog2()) - 1;
    }
    place.div_ceil(2)
}
