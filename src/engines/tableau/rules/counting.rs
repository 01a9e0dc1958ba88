//! The counting rule: number restrictions clash if their linear constraints have no solution (Faddoul and Haarslev 2010).
//!
//! A successor is of one *kind*: it witnesses some of the at-least restrictions, and escapes some of the at-most
//! restrictions by being outside their concepts. There is a variable for the number of each kind that can exist. Merging
//! nodes would find the same clash, but only after trying every way to put n + 1 pigeons in n holes. A solution
//! in turn tells which nodes to merge.

use crate::concrete::{Relation, Sort};
use crate::engines::common::{Distribution, distribute};
use crate::engines::tableau::agenda::Task;
use crate::engines::tableau::atom::{Fact, Lit, NodeId};
use crate::engines::tableau::memory::{Cardinalities, SuccessorKind};
use crate::engines::tableau::program::{Blocking, Shape};
use crate::engines::tableau::search::{Answer, Query};
use crate::engines::tableau::settings::Techniques;
use crate::engines::tableau::state::{Halt, Search, Setup};
use crate::kb::{ConceptId, Role};

#[derive(Clone, Copy)]
struct Restriction {
    fact: Fact,
    number: u32,
    role: Role,
    filler: ConceptId,
}

#[derive(Default)]
struct Restrictions {
    at_least: Vec<Restriction>,
    at_most: Vec<Restriction>,
    for_all: Vec<Restriction>,
}

/// How many successors of each kind meet some restrictions.
pub(super) struct Plan {
    restrictions: Restrictions,
    cardinalities: Cardinalities,
}

impl Search<'_> {
    /// For when `node` is about to get n successors. There is a plan if they would be too many without merging.
    pub(super) fn count_successors(&mut self, node: NodeId, n: u32) -> Result<Option<Plan>, Halt> {
        if n < self.setup.techniques.counting_from || !self.setup.techniques.counting {
            return Ok(None);
        }
        let all = self.number_restrictions(node);
        if all.at_most.is_empty() {
            return Ok(None);
        }
        let facts = || all.at_least.iter().chain(&all.at_most).chain(&all.for_all).map(|restriction| restriction.fact);
        let key: Vec<ConceptId> = facts().map(|fact| fact.concept).collect();
        if !self.memory.cardinalities.contains_key(&key) {
            let spent = self.tester.as_ref().map_or(0, |tester| tester.counters.effort());
            if n < self.setup.techniques.counting_always_from
                && spent > self.counters.effort() + self.setup.techniques.kind_effort
            {
                return Ok(None);
            }
            self.counters.counting_checks += 1;
            let kinds = self.kinds(&all)?;
            let cardinalities = self.cardinalities(&all, &kinds, &Sort::Rat)?;
            self.memory.cardinalities.insert(key.clone(), cardinalities);
        }
        if let Some(cardinalities) = self.memory.cardinalities[&key].clone() {
            return Ok(Some(Plan { restrictions: all, cardinalities }));
        }
        self.counters.counting_clashes += 1;
        Err(self.trail.refute(&facts().map(|fact| fact.lit).collect::<Vec<Lit>>()).into())
    }

    /// Makes the witnesses of all its restrictions, and advises how to merge them. False if that was done before.
    pub(super) fn follow_plan(&mut self, node: NodeId, plan: &Plan) -> Result<bool, Halt> {
        let Restrictions { at_least, at_most, .. } = &plan.restrictions;
        if at_least.iter().all(|lower| self.graph.born_witnesses(lower.fact.lit).is_some()) {
            return Ok(false);
        }
        let mut unplaced = Vec::new();
        for &Restriction { fact, number, role, filler } in at_least {
            let first = match self.graph.born_witnesses(fact.lit) {
                Some(first) => first,
                None => self.add_witnesses(node, fact.lit, number, role, filler)?,
            };
            unplaced.push((first.0..first.0 + number).map(NodeId));
        }
        for &((witnessed, counted), size) in plan.cardinalities.iter() {
            for _ in 0..size {
                self.setup.budget.check()?;
                let chosen = (0..at_least.len()).filter(|&bit| witnessed >> bit & 1 == 1);
                let witnesses: Vec<NodeId> = chosen.filter_map(|bit| unplaced[bit].next()).collect();
                let Some((&first, rest)) = witnesses.split_first() else { break };
                let mut advice: Vec<Lit> = rest.iter().map(|&other| self.trail.same(first, other)).collect();
                let escaped = members(at_most, !counted).map(|upper| !upper.filler);
                advice.extend(escaped.map(|concept| self.lit(first, concept)));
                advice.into_iter().for_each(|lit| self.agenda.push(Task::Advice(lit)));
            }
        }
        Ok(true)
    }

    fn number_restrictions(&self, node: NodeId) -> Restrictions {
        let (program, mut all) = (self.program, Restrictions::default());
        for &fact in &self.graph[node].label {
            match program[fact.concept].shape {
                Shape::AtLeast(number, role, filler) => all.at_least.push(Restriction { fact, number, role, filler }),
                Shape::AtMost(number, role, filler) => all.at_most.push(Restriction { fact, number, role, filler }),
                Shape::ForAll(role, filler) => all.for_all.push(Restriction { fact, number: 0, role, filler }),
                _ => {}
            }
        }
        let below = |upper: &Restriction, lower: &Restriction| program.is_subrole(lower.role, upper.role);
        let demand = |upper: &Restriction| {
            all.at_least.iter().filter(|lower| below(upper, lower)).map(|r| u64::from(r.number)).sum::<u64>()
        };
        all.at_most.retain(|upper| demand(upper) > upper.number.into());
        all.at_most.sort_by_key(|upper| (upper.number, upper.fact.concept));
        all.at_most.truncate(self.setup.techniques.counted_restrictions);
        all.at_least.retain(|lower| all.at_most.iter().any(|upper| below(upper, lower)));
        all.at_least.sort_by_key(|lower| (!lower.number, lower.fact.concept));
        all.at_least.truncate(self.setup.techniques.counted_restrictions);
        all.for_all.retain(|upper| all.at_least.iter().any(|lower| below(upper, lower)));
        all.for_all.sort_by_key(|upper| upper.fact.concept);
        all
    }

    /// The possible kinds, less those that another beats by witnessing more or counting for less.
    fn kinds(&mut self, all: &Restrictions) -> Result<Vec<SuccessorKind>, Halt> {
        let (mut kinds, mut impossible) = (Vec::<SuccessorKind>::new(), Vec::new());
        for witnessed in 1..1_u32 << all.at_least.len() {
            if impossible.iter().any(|smaller| witnessed & smaller == *smaller) {
                continue;
            }
            let reaches = |upper: &Restriction| {
                members(&all.at_least, witnessed).any(|lower| self.program.is_subrole(lower.role, upper.role))
            };
            let mut label: Vec<ConceptId> =
                all.for_all.iter().filter(|upper| reaches(upper)).map(|upper| upper.filler).collect();
            for lower in members(&all.at_least, witnessed) {
                label.push(lower.filler);
                label.extend_from_slice(&self.program.role(lower.role.inverse()).domain);
            }
            let reached =
                (0..).zip(&all.at_most).filter(|(_, upper)| reaches(upper)).fold(0, |set, (bit, _)| set | 1 << bit);
            if !self.is_possible(&label)? {
                impossible.push(witnessed);
                continue;
            }
            for counted in (0..=reached).filter(|counted| counted & !reached == 0) {
                let is_dominated = kinds.iter().any(|kind| kind.0 == witnessed && kind.1 & !counted == 0);
                let escapes = members(&all.at_most, reached & !counted).map(|upper| !upper.filler);
                if !is_dominated && self.is_possible(&label.iter().copied().chain(escapes).collect::<Vec<_>>())? {
                    kinds.push((witnessed, counted));
                }
            }
        }
        let is_better =
            |one: SuccessorKind, other: SuccessorKind| one != other && other.0 & !one.0 == 0 && one.1 & !other.1 == 0;
        Ok(kinds.iter().copied().filter(|&kind| !kinds.iter().any(|&other| is_better(other, kind))).collect())
    }

    /// False only if no element can have the label.
    fn is_possible(&mut self, label: &[ConceptId]) -> Result<bool, Halt> {
        let setup = Setup { techniques: Techniques { counting: false, ..self.setup.techniques }, ..self.setup };
        let tester = self.tester.get_or_insert_with(|| Box::new(Search::new(setup, 0)));
        (tester.setup, tester.blockers.condition, tester.blockers.depth_limit) = (setup, Blocking::Unneeded, 3);
        let assumptions = label.iter().map(|&concept| tester.lit(tester.graph.probe(), concept)).collect();
        let answer = tester
            .run(&Query { assumptions, has_probe: true, ..Query::default() }, self.setup.techniques.kind_effort)?;
        tester.backtrack(0);
        Ok(answer != Answer::Refuted)
    }

    /// A solution, rounded down. Rational ones are far cheaper, and mostly whole anyway.
    fn cardinalities(
        &mut self,
        all: &Restrictions,
        kinds: &[SuccessorKind],
        sort: &Sort,
    ) -> Result<Option<Cardinalities>, Halt> {
        let at_least = all.at_least.iter().map(|lower| (Relation::AtLeast, lower.number));
        let bounds: Vec<_> = at_least.chain(all.at_most.iter().map(|upper| (Relation::AtMost, upper.number))).collect();
        let counts = |bit: usize, kind: usize| (kinds[kind].0 | kinds[kind].1 << all.at_least.len()) >> bit & 1 == 1;
        let sizes = match distribute(&mut self.solver, (kinds.len(), sort, None), &bounds, counts, self.setup.budget)? {
            Distribution::Sizes(sizes) => sizes,
            Distribution::Conflict(_) => return Ok(None),
            Distribution::Unknown(_) => Vec::new(),
        };
        if kinds.len() <= self.setup.techniques.integer_kinds && !sizes.iter().all(|size| size.is_int()) {
            return self.cardinalities(all, kinds, &Sort::Int);
        }
        Ok(Some(
            kinds.iter().zip(&sizes).filter_map(|(&kind, size)| Some((kind, size.floor().try_into().ok()?))).collect(),
        ))
    }
}

fn members(restrictions: &[Restriction], set: u32) -> impl Iterator<Item = &Restriction> {
    restrictions.iter().enumerate().filter(move |(bit, _)| set >> bit & 1 == 1).map(|(_, restriction)| restriction)
}
