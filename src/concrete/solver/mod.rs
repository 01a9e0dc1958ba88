//! The incremental solver that every engine uses.

mod custom;
mod examples;
mod search;
mod store;
mod translate;

use std::sync::OnceLock;

use self::search::search;
pub(crate) use self::store::Tag;
use self::store::{Current, Mark, Store};
pub(crate) use self::translate::Argument;
use self::translate::{Translation, Translator};
use super::fact::{Fact, Variable};
use super::halt::Halt;
use super::linear::Number;
use super::{Domains, Predicate, Sort, Value};
use crate::run::{Budget, Stop};

/// What [`Solver::check`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Satisfiable,
    /// The assertions with these tags, sorted and each once, have no solution.
    Conflict(Vec<Tag>),
    /// The solver cannot tell, for this reason.
    Unknown(String),
}

impl Outcome {
    pub fn has_solution(&self) -> Option<bool> {
        (!matches!(self, Self::Unknown(_))).then_some(*self == Self::Satisfiable)
    }
}

/// Decides conjunctions of predicates. The work of a check depends on what changed since the last one.
#[derive(Debug)]
pub(crate) struct Solver {
    store: Store,
    levels: Vec<Mark>,
    /// The first assertion that had to be left out: the level that it was made on, and the reason.
    doubt: Option<(usize, &'static str)>,
    /// The value of the infinitesimal in the current solution.
    delta: OnceLock<Number>,
}

impl Solver {
    /// Allocates nothing.
    pub fn new(domains: &Domains) -> Self {
        Self { store: Store::new(domains), levels: Vec::new(), doubt: None, delta: OnceLock::new() }
    }

    /// Forgets all variables, assertions and levels, and keeps the memory.
    pub fn clear(&mut self) {
        self.store.clear();
        self.levels.clear();
        self.doubt = None;
    }

    pub fn variable(&mut self, sort: &Sort) -> Variable {
        self.store.variable(sort)
    }

    /// Asserts that the predicate holds of the arguments, or that it fails.
    pub fn assert(&mut self, predicate: &Predicate, holds: bool, arguments: &[Argument], tag: Tag) {
        self.record(self.translator(arguments).fact(predicate, holds), tag);
    }

    pub fn assert_equal(&mut self, left: Argument, right: Argument, tag: Tag) {
        self.assert(&Predicate::Equal(0, 1), true, &[left, right], tag);
    }

    /// Asserts that the arguments are pairwise different.
    pub fn assert_distinct(&mut self, arguments: &[Argument], tag: Tag) {
        self.record(self.translator(arguments).distinct(), tag);
    }

    fn translator<'a>(&'a self, arguments: &'a [Argument]) -> Translator<'a> {
        Translator { domains: &self.store.domains, sorts: &self.store.sorts, arguments }
    }

    fn record(&mut self, translation: Translation, tag: Tag) {
        match translation {
            Ok(fact) => self.store.add(fact, Some(tag)),
            Err(reason) => self.doubt = self.doubt.or(Some((self.level(), reason))),
        }
    }

    pub fn push(&mut self) {
        self.levels.push(self.store.mark());
    }

    /// The number of pushes that have not been popped.
    pub fn level(&self) -> usize {
        self.levels.len()
    }

    /// Undoes pushes until `level` of them are left.
    pub fn pop_to(&mut self, level: usize) {
        if let Some(&mark) = self.levels.get(level) {
            self.store.undo(mark);
            self.levels.truncate(level);
            self.doubt = self.doubt.filter(|doubt| doubt.0 <= level);
        }
    }

    pub fn check(&mut self, budget: &Budget) -> Result<Outcome, Stop> {
        self.delta.take();
        match search(&mut self.store, budget) {
            Ok(None) => Ok(self.doubt.map_or(Outcome::Satisfiable, |doubt| Outcome::Unknown(doubt.1.into()))),
            Ok(Some(facts)) => {
                let mut tags: Vec<Tag> = facts.into_iter().filter_map(|id| self.store.log[id as usize].tag).collect();
                tags.sort_unstable();
                tags.dedup();
                Ok(Outcome::Conflict(tags))
            }
            Err(Halt::Unknown(reason)) => Ok(Outcome::Unknown(reason)),
            Err(Halt::Stopped(stop)) => Err(stop),
        }
    }

    /// The variable's value in the solution. Only after a satisfiable check, with no assertion since.
    pub fn value(&self, variable: Variable) -> Value {
        match self.store.current(&variable.into()).expect("a satisfiable check gives each variable a value") {
            Current::Other(value) => value.into_owned(),
            Current::Number(number) => {
                let exact = number.infinitesimal.is_zero();
                let delta = if exact { &Number::ZERO } else { self.delta.get_or_init(|| self.store.small_delta()) };
                Value::Number(number.at(delta).rational().into_owned())
            }
        }
    }

    /// A subset of a conflict from which no tag can be left out. The assertions must not have been popped.
    pub fn minimize(&self, conflict: &[Tag], budget: &Budget) -> Result<Vec<Tag>, Stop> {
        if conflict.len() <= 1 {
            return Ok(conflict.to_vec());
        }
        let mut groups: Vec<Group> = conflict.iter().map(|&tag| (tag, Vec::new())).collect();
        groups.sort_unstable_by_key(|group| group.0);
        for entry in &self.store.log {
            if let Ok(at) = groups.binary_search_by_key(&entry.tag, |group| Some(group.0)) {
                groups[at].1.push(&entry.fact);
            }
        }
        let mut scratch = Self::new(&self.store.domains);
        self.store.sorts.iter().for_each(|sort| _ = scratch.variable(sort));
        let needed = scratch.needed(&[], &groups.iter().collect::<Vec<_>>(), budget)?;
        Ok(needed.into_iter().map(|group| group.0).collect())
    }

    /// Junker's QuickXplain: a minimal part of `groups` that, as all of them are, is in conflict with `assumed` and
    /// with what is asserted.
    fn needed<'a>(
        &mut self,
        assumed: &[&Group],
        groups: &[&'a Group<'a>],
        budget: &Budget,
    ) -> Result<Vec<&'a Group<'a>>, Stop> {
        self.push();
        assumed.iter().flat_map(|group| &group.1).for_each(|&fact| self.store.add(fact.clone(), None));
        let needed = if let Outcome::Conflict(_) = self.check(budget)? {
            Vec::new()
        } else if groups.len() == 1 {
            groups.to_vec()
        } else {
            let (front, back) = groups.split_at(groups.len() / 2);
            let of_back = self.needed(front, back, budget)?;
            [self.needed(&of_back, front, budget)?, of_back].concat()
        };
        self.pop_to(self.level() - 1);
        Ok(needed)
    }
}

/// A tag and its facts.
type Group<'a> = (Tag, Vec<&'a Fact>);
