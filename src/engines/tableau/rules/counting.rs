//! The counting rule: number restrictions clash if their linear constraints have no solution.
//!
//! A successor is of one *kind*: it witnesses some of the at-least restrictions, and escapes some of the at-most
//! restrictions by being outside their concepts. There is a variable for the number of each kind that can exist. Merging
//! nodes would find the same clash, but only after trying every way to put n + 1 pigeons in n holes. A solution
//! in turn tells which nodes to merge.

use crate::concrete::{Argument, Linear, Outcome, Predicate, Rational, Relation, Sort, Value, Variable};
use crate::engines::tableau::agenda::Task;
use crate::engines::tableau::atom::{Fact, Lit, NodeId};
use crate::engines::tableau::memory::{Census, Kind};
use crate::engines::tableau::program::{Blocking, Shape};
use crate::engines::tableau::search::{Answer, Query};
use crate::engines::tableau::settings::Techniques;
use crate::engines::tableau::state::{Halt, Search, Setup};
use crate::kb::{ConceptId, Role};

/// Merging is quick enough below this number.
const SMALLEST_NUMBER: u32 = 3;

/// Below this one it may be, so counting gets no more effort than the rest of the search.
const LARGE_NUMBER: u32 = 6;

/// The kinds are exponentially many, so only this many restrictions of each direction count, the tightest.
const MOST_RESTRICTIONS: usize = 5;

/// With more kinds than this, an integer solution is not worth its cost.
const MOST_WHOLE_KINDS: usize = 12;

/// A kind is taken to be possible if this much effort does not refute it.
const EFFORT_PER_KIND: u64 = 300;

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
    census: Census,
}

impl Search<'_> {
    /// For when `node` is about to get n successors. There is a plan if they would be too many without merging.
    pub(super) fn count_successors(&mut self, node: NodeId, n: u32) -> Result<Option<Plan>, Halt> {
        if n < SMALLEST_NUMBER || !self.setup.techniques.counting {
            return Ok(None);
        }
        let all = self.number_restrictions(node);
        if all.at_most.is_empty() {
            return Ok(None);
        }
        let facts = || all.at_least.iter().chain(&all.at_most).chain(&all.for_all).map(|restriction| restriction.fact);
        let key: Vec<ConceptId> = facts().map(|fact| fact.concept).collect();
        if !self.memory.censuses.contains_key(&key) {
            let spent = self.assistant.as_ref().map_or(0, |assistant| assistant.counters.effort());
            if n < LARGE_NUMBER && spent > self.counters.effort() + EFFORT_PER_KIND {
                return Ok(None);
            }
            self.counters.counting_checks += 1;
            let kinds = self.kinds(&all)?;
            let census = self.census(&all, &kinds, &Sort::Rat)?;
            self.memory.censuses.insert(key.clone(), census);
        }
        if let Some(census) = self.memory.censuses[&key].clone() {
            return Ok(Some(Plan { restrictions: all, census }));
        }
        self.counters.counting_clashes += 1;
        Err(self.trail.refute(&facts().map(|fact| fact.lit).collect::<Vec<Lit>>()).into())
    }

    /// Makes the witnesses of all its restrictions, and advises how to merge them. False if that was done before.
    pub(super) fn follow_plan(&mut self, node: NodeId, plan: &Plan) -> Result<bool, Halt> {
        let Restrictions { at_least, at_most, .. } = &plan.restrictions;
        if at_least.iter().all(|lower| self.born_witnesses(lower.fact.lit).is_some()) {
            return Ok(false);
        }
        let mut unplaced = Vec::new();
        for &Restriction { fact, number, role, filler } in at_least {
            let first = match self.born_witnesses(fact.lit) {
                Some(first) => first,
                None => self.add_witnesses(node, fact.lit, number, role, filler)?,
            };
            unplaced.push((first.0..first.0 + number).map(NodeId));
        }
        for &((witnessed, counted), size) in plan.census.iter() {
            for _ in 0..size {
                self.setup.budget.check()?;
                let chosen = (0..at_least.len()).filter(|&bit| witnessed >> bit & 1 == 1);
                let witnesses: Vec<NodeId> = chosen.filter_map(|bit| unplaced[bit].next()).collect();
                let Some((&first, rest)) = witnesses.split_first() else { break };
                let mut advice: Vec<Lit> = rest.iter().map(|&other| self.same(first, other)).collect();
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
        all.at_most.truncate(MOST_RESTRICTIONS);
        all.at_least.retain(|lower| all.at_most.iter().any(|upper| below(upper, lower)));
        all.at_least.sort_by_key(|lower| (!lower.number, lower.fact.concept));
        all.at_least.truncate(MOST_RESTRICTIONS);
        all.for_all.retain(|upper| all.at_least.iter().any(|lower| below(upper, lower)));
        all.for_all.sort_by_key(|upper| upper.fact.concept);
        all
    }

    /// The possible kinds, less those that another beats by witnessing more or counting for less.
    fn kinds(&mut self, all: &Restrictions) -> Result<Vec<Kind>, Halt> {
        let (mut kinds, mut impossible) = (Vec::<Kind>::new(), Vec::new());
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
        let is_better = |one: Kind, other: Kind| one != other && other.0 & !one.0 == 0 && one.1 & !other.1 == 0;
        Ok(kinds.iter().copied().filter(|&kind| !kinds.iter().any(|&other| is_better(other, kind))).collect())
    }

    /// False only if no element can have the label.
    fn is_possible(&mut self, label: &[ConceptId]) -> Result<bool, Halt> {
        let setup = Setup { techniques: Techniques { counting: false, ..self.setup.techniques }, ..self.setup };
        let assistant = self.assistant.get_or_insert_with(|| Box::new(Search::new(setup, 0)));
        (assistant.setup, assistant.blocking, assistant.depth_limit) = (setup, Blocking::Unneeded, 3);
        let assumptions = label.iter().map(|&concept| assistant.lit(assistant.probe, concept)).collect();
        let answer = assistant.run(&Query { assumptions, has_probe: true, ..Query::default() }, EFFORT_PER_KIND)?;
        assistant.backtrack(0);
        Ok(answer != Answer::Refuted)
    }

    /// A solution, rounded down. Rational ones are far cheaper, and mostly whole anyway.
    fn census(&mut self, all: &Restrictions, kinds: &[Kind], sort: &Sort) -> Result<Option<Census>, Halt> {
        self.solver.clear();
        let variables: Vec<Variable> = kinds.iter().map(|_| self.solver.variable(sort)).collect();
        let numbers: Vec<Argument> = variables.iter().copied().map(Argument::Variable).collect();
        let mut bound = |includes: &dyn Fn(usize) -> bool, relation, number: u32| {
            let terms = (0..kinds.len()).filter(|&kind| includes(kind)).map(|kind| (kind, Rational::ONE)).collect();
            self.solver.assert(
                &Predicate::Linear(Linear { terms, relation, constant: number.into() }),
                true,
                &numbers,
                0,
            );
        };
        (0..kinds.len()).for_each(|kind| bound(&|other| other == kind, Relation::AtLeast, 0));
        for (bit, lower) in all.at_least.iter().enumerate() {
            bound(&|kind| kinds[kind].0 >> bit & 1 == 1, Relation::AtLeast, lower.number);
        }
        for (bit, upper) in all.at_most.iter().enumerate() {
            bound(&|kind| kinds[kind].1 >> bit & 1 == 1, Relation::AtMost, upper.number);
        }
        let sizes: Vec<Value> = match self.solver.check(self.setup.budget)? {
            Outcome::Conflict(_) => return Ok(None),
            Outcome::Unknown(_) => Vec::new(),
            Outcome::Satisfiable => variables.iter().map(|&variable| self.solver.value(variable)).collect(),
        };
        if kinds.len() <= MOST_WHOLE_KINDS && !sizes.iter().all(|size| Sort::Int.contains(size)) {
            return self.census(all, kinds, &Sort::Int);
        }
        let rounded = |size: &Value| if let Value::Number(size) = size { size.floor().try_into().ok() } else { None };
        Ok(Some(kinds.iter().zip(&sizes).filter_map(|(&kind, size)| Some((kind, rounded(size)?))).collect()))
    }
}

fn members(restrictions: &[Restriction], set: u32) -> impl Iterator<Item = &Restriction> {
    restrictions.iter().enumerate().filter(move |(bit, _)| set >> bit & 1 == 1).map(|(_, restriction)| restriction)
}
