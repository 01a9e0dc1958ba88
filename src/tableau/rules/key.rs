//! The key rule: two nodes in the key's concept with equal values along its paths are one.
//!
//! Nodes are filed under their rows of values in the solution, so only those that collide are ever compared. A
//! collision may be chance: the search first tries other values, and merges only if the equalities are forced.

use smallvec::SmallVec;

use crate::concrete::{Rational, Value};
use crate::kb::rows;
use crate::tableau::agenda::Task;
use crate::tableau::atom::{Lit, NodeId, Term};
use crate::tableau::graph::ValueEdge;
use crate::tableau::program::{Key, KeyDemand, Qualifier, Test};
use crate::tableau::state::{Flow, Halt, Search};
use crate::tableau::trail::Clash;

/// Two nodes that a key or a dependency applies to, given the solution.
pub(super) struct Collision {
    pub nodes: [NodeId; 2],
    /// They are in its concept, and have these terms along its paths.
    pub because: Vec<Lit>,
    pub pairs: Vec<[Term; 2]>,
}

impl Search<'_> {
    pub(super) fn apply_key(&mut self, node: NodeId, number: usize) -> Result<Flow, Halt> {
        let key = &self.program.keys[number];
        let concept = key.qualifier.concept();
        let is_undecided = matches!(key.qualifier, Qualifier::Chosen(_)) && self.holds(node, !concept).is_none();
        if self.holds(node, key.guard).is_none() || self.holds(node, concept).is_none() && !is_undecided {
            return Ok(Flow::Done);
        }
        for row in rows(&self.columns(node, &key.paths)?) {
            self.setup.budget.check()?;
            if self.holds(node, concept).is_none() {
                return Ok(Flow::Decide(self.lit(node, !concept)));
            }
            let Some(solution) = row.iter().map(|value| self.values.solution(value.term)).collect() else { continue };
            let filed = self.values.row(number as u32, solution);
            if let flow @ (Flow::Again | Flow::Decide(_)) = self.meet_holders(node, key, &row, filed)? {
                return Ok(flow);
            }
            self.values.add_holder(filed, node);
        }
        Ok(Flow::Done)
    }

    /// The holders that are up to date agree among themselves, so one of them can stand for all.
    fn meet_holders(&mut self, node: NodeId, key: &Key, row: &[ValueEdge], filed: u32) -> Result<Flow, Halt> {
        for index in 0..self.values.holders(filed).len() {
            let other = self.values.holders(filed)[index];
            let Some(collision) = self.collision(key, node, row, other)? else { continue };
            let flow = match &key.demand {
                KeyDemand::Identity => Some(self.resolve(&collision, |this| this.same(node, other))?),
                KeyDemand::Value(path, defined) => self.apply_dependency(&collision, path, *defined)?,
            };
            if let Some(flow) = flow {
                return Ok(flow);
            }
        }
        Ok(Flow::Done)
    }

    fn collision(
        &mut self,
        key: &Key,
        node: NodeId,
        row: &[ValueEdge],
        other: NodeId,
    ) -> Result<Option<Collision>, Clash> {
        if other == node || !self.graph[other].is_active() || self.agenda.is_due(Task::Compare(other)) {
            return Ok(None);
        }
        let facts = [node, other].into_iter().flat_map(|node| [(node, key.guard), (node, key.qualifier.concept())]);
        let mut because: Vec<Lit> = facts.filter_map(|(node, concept)| self.holds(node, concept)).collect();
        let mut pairs = Vec::new();
        for (ours, column) in row.iter().zip(self.columns(other, &key.paths)?) {
            let is_equal = |theirs: &&ValueEdge| self.passes_now(Test::EQUAL, &[ours.term, theirs.term]);
            let Some(theirs) = column.iter().find(is_equal) else { return Ok(None) };
            because.extend([ours.lit, theirs.lit]);
            pairs.push([ours.term, theirs.term]);
        }
        Ok(Some(Collision { nodes: [node, other], because, pairs }))
    }

    /// Either two of the colliding values differ after all, or `conclusion` holds.
    pub(super) fn resolve(
        &mut self,
        collision: &Collision,
        conclusion: impl Fn(&mut Self) -> Lit,
    ) -> Result<Flow, Halt> {
        self.counters.key_collisions += 1;
        if collision.pairs.iter().any(|&[ours, theirs]| ours != theirs && self.nudge(ours)) {
            return Ok(Flow::Again);
        }
        let options = collision.pairs.iter().map(Some).chain([None]);
        self.choose(&collision.because, options, |this, pair| match pair {
            Some(pair) => !this.passes(Test::EQUAL, SmallVec::from_slice(pair)),
            None => conclusion(this),
        })
    }

    /// Tries to give an unknown a value that nothing has had. Solvers pick the same one for all that are free, and
    /// telling n of them apart by constraints would take n² of those.
    fn nudge(&mut self, term: Term) -> bool {
        let (Term::Unknown(unknown), Some(old)) = (term, self.values.solution(term)) else { return false };
        let step = self.values.constant_count();
        let candidates: Vec<Value> = match self.values.value(old) {
            Value::Number(number) => {
                let steps = [Rational::from(step), Rational::ONE / Rational::from(step + 1)];
                steps.iter().flat_map(|step| [number + step, number - step]).map(Value::Number).collect()
            }
            Value::String(text) => {
                [format!("{text}{step}"), format!("{step}{text}")].map(|text| Value::String(text.into())).into()
            }
            _ => return false,
        };
        let sort = &self.program.data_role(self.values.unknown(unknown).role).sort;
        let fits =
            |value: &&Value| sort.contains(value) && self.values.is_new(value) && self.could_take(unknown, value);
        let Some(value) = candidates.iter().find(fits) else {
            return false;
        };
        self.assign(unknown, value);
        true
    }
}
