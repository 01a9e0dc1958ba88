//! The consequences of the assertions that need no choice: fillers pass along edges, and an at-most-one restriction
//! merges its neighbours. This only saves work, and records no inferences.

use std::collections::VecDeque;
use std::rc::Rc;

use smallvec::SmallVec;

use super::assertions::{Assertions, Facts, Who};
use crate::engines::contexts::fixpoint::Fixpoint;
use crate::engines::contexts::sat::{Atom, Lit};
use crate::engines::contexts::store::Type;
use crate::engines::contexts::terminology::{Id, Terminology};
use crate::hash::Map;
use crate::run::{Statistics, Verdict};

/// Fails with `Unsatisfiable` if the facts about one individual contradict each other.
pub(crate) fn close(
    assertions: &mut Assertions,
    fixpoint: &mut Fixpoint,
    statistics: &mut Statistics,
) -> Result<(), Verdict> {
    let count = assertions.facts.len();
    let mut datalog = Datalog {
        terminology: fixpoint.store.terminology,
        queue: assertions.individuals().collect(),
        is_queued: vec![true; count],
        sizes: vec![1; count],
        readings: Map::default(),
        derived: 0,
        assertions,
    };
    for (one, other, _) in std::mem::take(&mut datalog.assertions.equations) {
        datalog.merge(one, other);
    }
    let outcome = datalog.run(fixpoint);
    statistics.count("contexts.datalog.derived", datalog.derived);
    statistics.count("contexts.datalog.merged", (count - assertions.individuals().count()) as u64);
    outcome
}

struct Datalog<'a> {
    terminology: &'a Terminology,
    assertions: &'a mut Assertions,
    queue: VecDeque<Who>,
    is_queued: Vec<bool>,
    /// How many individuals each one stands for.
    sizes: Vec<u32>,
    /// Of those that stand for several. A cascade of merges would otherwise read their links again at each step.
    readings: Map<Who, Reading>,
    derived: u64,
}

/// How far the links of an individual have been read under its present type.
#[derive(Default)]
struct Reading {
    links: usize,
    /// For each bound of one, the neighbour that it counts.
    counted: SmallVec<[(Id, Who); 8]>,
}

impl Datalog<'_> {
    fn run(&mut self, fixpoint: &mut Fixpoint) -> Result<(), Verdict> {
        let mut core = Vec::new();
        while let Some(who) = self.queue.pop_front() {
            fixpoint.store.budget.check()?;
            self.is_queued[who as usize] = false;
            if self.assertions.find(who) == who {
                core.clear();
                core.extend(self.assertions.facts[who as usize].core());
                let known = fixpoint.satisfy(&mut core)?.map_err(|_| Verdict::Unsatisfiable)?;
                let before = self.assertions.facts[who as usize].known.replace(Rc::clone(&known));
                let is_unchanged = before.is_some_and(|before| Rc::ptr_eq(&before, &known));
                let mut reading = self.readings.remove(&who).filter(|_| is_unchanged).unwrap_or_default();
                self.pass_fillers(who, &known, reading.links);
                self.merge_neighbours(who, &known, &mut reading);
                if self.sizes[who as usize] > 1 {
                    self.readings.insert(who, reading);
                }
                fixpoint.store.budget.advance(1);
            }
        }
        for who in 0..self.assertions.facts.len() {
            let mut links = std::mem::take(&mut self.assertions.facts[who].links);
            links.iter_mut().for_each(|(link, _)| link.other = self.assertions.find(link.other));
            self.assertions.facts[who].links = links;
        }
        Ok(())
    }

    fn enqueue(&mut self, who: Who) {
        if !std::mem::replace(&mut self.is_queued[who as usize], true) {
            self.queue.push_back(who);
        }
    }

    fn pass_fillers(&mut self, who: Who, known: &Type, first: usize) {
        let Terminology { roles, for_all, .. } = self.terminology;
        for index in first..self.assertions.facts[who as usize].links.len() {
            let (link, _) = self.assertions.facts[who as usize].links[index];
            let universal = for_all.on_any(&known.active.for_all, roles.supers(link.role));
            for (_, row) in universal.filter(|(_, row)| link.positive && is_certain(known, row.guard)) {
                let other = self.assertions.find(link.other);
                if !has(&self.assertions.facts[other as usize], row.it.filler) {
                    self.assertions.facts[other as usize].literals.push((row.it.filler, row.rule));
                    self.derived += 1;
                    self.enqueue(other);
                }
            }
        }
    }

    fn merge_neighbours(&mut self, who: Who, known: &Type, reading: &mut Reading) {
        let Terminology { roles, at_most, .. } = self.terminology;
        let (links, counted) = (&self.assertions.facts[who as usize].links, &mut reading.counted);
        for (link, _) in
            links[std::mem::replace(&mut reading.links, links.len())..].iter().filter(|(link, _)| link.positive)
        {
            for (id, row) in at_most.on_any(&known.active.at_most, roles.supers(link.role)) {
                let other = self.assertions.find(link.other);
                let fills = |filler| has(&self.assertions.facts[other as usize], filler);
                if row.it.number == 1 && is_certain(known, row.guard) && row.it.filler.is_none_or(fills) {
                    counted.push((id, other));
                }
            }
        }
        counted.sort_unstable();
        counted.windows(2).filter(|pair| pair[0].0 == pair[1].0).for_each(|pair| self.merge(pair[0].1, pair[1].1));
        counted.dedup_by_key(|&mut (bound, _)| bound);
    }

    fn merge(&mut self, one: Who, other: Who) {
        let mut pair = [one, other].map(|who| self.assertions.find(who));
        pair.sort_by_key(|&who| self.sizes[who as usize]);
        let [gone, kept] = pair;
        if gone == kept {
            return;
        }
        self.assertions.merged_into[gone as usize] = kept;
        self.sizes[kept as usize] += self.sizes[gone as usize];
        let Facts { literals, links, values, lists, .. } = std::mem::take(&mut self.assertions.facts[gone as usize]);
        let facts = &mut self.assertions.facts[kept as usize];
        for fact in literals {
            if !has(facts, fact.0) {
                facts.literals.push(fact);
            }
        }
        facts.links.extend(links);
        facts.values.extend(values);
        facts.lists.extend(lists);
        self.enqueue(kept);
    }
}

fn is_certain(known: &Type, guard: Option<Atom>) -> bool {
    guard.is_none_or(|guard| known.implies(guard))
}

fn has(facts: &Facts, literal: Lit) -> bool {
    facts.implies(literal) || facts.core().any(|it| it == literal)
}
