//! The evaluation of rules without disjunction, bottom-up, to a lower and an upper bound.
//!
//! Both bounds live in one set of tables. The rules of the lower bound run to their fixpoint, a checkpoint notes how far
//! each table has got, and the rules of the upper bound go on from there. To add facts or rules, the tables are cut back
//! to the checkpoint, and the lower bound continues where it stopped.
//!
//! Nothing is derived before it is needed: a rule runs only once a question has *demanded* its head.

mod fixpoint;
mod join;
mod partition;
mod plan;
mod table;

use std::ops::Range;

use join::Join;
use partition::Partition;
use plan::{Access, Step};
use table::{Row, Table};

use super::program::{Body, Constant, Predicate, Rule};
use crate::concrete::{Domains, Value};
use crate::hash::TextSet;
use crate::run::{Budget, Statistics, Stop};

/// Why an evaluation has not reached its fixpoint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    Stopped(Stop),
    /// A rule has computed too many values, or too large a one. With the index of its statement.
    Endless(Option<usize>),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

#[derive(Default)]
struct Relation {
    table: Table,
    /// The cells of rows that are stated or derived, and not yet in the table.
    waiting: Vec<Constant>,
    /// Whether the first of its two columns determines the second: a second value is merged with the first.
    is_function: bool,
    is_demanded: bool,
    /// The rules that derive it.
    writers: Vec<usize>,
    /// The running rules that read it.
    readers: Vec<usize>,
}

/// How far a rule has got.
#[derive(Clone, Default)]
struct Progress {
    /// For each atom of the body, the rows below this one have been joined with those of the others.
    joined: smallvec::SmallVec<[Row; 4]>,
    /// In how many rounds it has computed new values, and the weight of those that count towards the limit.
    inventive_rounds: usize,
    invented: usize,
}

/// The lower bound.
#[derive(Default)]
struct Checkpoint {
    rows: Vec<Row>,
    partition: Partition,
    progress: Vec<Progress>,
}

pub(super) struct Database {
    relations: Vec<Relation>,
    rules: Vec<Rule>,
    progress: Vec<Progress>,
    /// The rules whose heads are demanded.
    running: Vec<usize>,
    /// The demanded relations that have rows waiting.
    unsettled: Vec<Predicate>,
    partition: Partition,
    values: TextSet<Value>,
    checkpoint: Checkpoint,
    /// Whether the tables hold the upper bound, and not just the lower.
    has_upper: bool,
    /// Whether no fact or rule has come since the last fixpoint.
    is_current: bool,
    domains: Domains,
    threads: usize,
    rounds: u64,
}

impl Database {
    pub fn new(domains: &Domains, threads: usize) -> Self {
        let (relations, rules, progress, running, unsettled, partition, values, checkpoint) = Default::default();
        let (has_upper, is_current, domains) = (false, false, domains.clone());
        let mut database = Self {
            relations,
            rules,
            progress,
            running,
            unsettled,
            partition,
            values,
            checkpoint,
            has_upper,
            is_current,
            domains,
            threads,
            rounds: 0,
        };
        // `CLASH`, `EQUAL` and `MERGED`.
        for arity in [1, 2, 1] {
            let predicate = database.predicate(arity);
            database.demand(predicate);
        }
        database
    }

    pub fn predicate(&mut self, arity: usize) -> Predicate {
        self.relations.push(Relation { table: Table::new(arity), ..Relation::default() });
        Predicate(self.relations.len() as u32 - 1)
    }

    /// A binary predicate that merges the second arguments of rows with the same first. For values that is a clash.
    pub fn function(&mut self) -> Predicate {
        let predicate = self.predicate(2);
        self.relations[predicate.index()].is_function = true;
        self.relations[predicate.index()].table.index(0);
        self.demand(predicate);
        predicate
    }

    pub fn intern(&mut self, value: &Value) -> Constant {
        Constant::value(self.values.get_index_of(value).unwrap_or_else(|| self.values.insert_full(value.clone()).0))
    }

    pub fn value(&self, constant: Constant) -> Option<&Value> {
        self.values.get_index(constant.place_of_value()?)
    }

    pub fn add_fact(&mut self, predicate: Predicate, cells: &[Constant]) {
        self.enqueue(predicate, cells);
        self.is_current &= !self.relations[predicate.index()].is_demanded;
    }

    fn enqueue(&mut self, predicate: Predicate, cells: &[Constant]) {
        let relation = &mut self.relations[predicate.index()];
        if relation.is_demanded && relation.waiting.is_empty() && !cells.is_empty() {
            self.unsettled.push(predicate);
        }
        relation.waiting.extend_from_slice(cells);
    }

    pub fn add_rule(&mut self, rule: Rule) {
        let (index, head) = (self.rules.len(), &mut self.relations[rule.head.predicate.index()]);
        head.writers.push(index);
        let is_demanded = head.is_demanded;
        self.rules.push(rule);
        if is_demanded {
            self.start(index).into_iter().for_each(|predicate| self.demand(predicate));
        }
    }

    /// Has the next evaluation derive all of `predicate`.
    pub fn demand(&mut self, predicate: Predicate) {
        let mut pending = vec![predicate];
        while let Some(predicate) = pending.pop() {
            let relation = &mut self.relations[predicate.index()];
            if !std::mem::replace(&mut relation.is_demanded, true) {
                self.unsettled.extend((!relation.waiting.is_empty()).then_some(predicate));
                self.is_current = false;
                relation.writers.clone().into_iter().for_each(|rule| pending.extend(self.start(rule)));
            }
        }
    }

    /// Lets a rule run, and gives the predicates that it needs.
    fn start(&mut self, rule: usize) -> Vec<Predicate> {
        self.running.push(rule);
        self.is_current = false;
        let body = &self.rules[rule].body;
        body.atoms.iter().for_each(|atom| self.relations[atom.predicate.index()].readers.push(rule));
        body.predicates().collect()
    }

    /// Brings both bounds up to date. After a failure the database is of no more use.
    pub fn evaluate(&mut self, budget: &Budget) -> Result<(), Halt> {
        if self.is_current {
            return Ok(());
        }
        let Checkpoint { rows, partition, progress } = std::mem::take(&mut self.checkpoint);
        self.relations.iter_mut().zip(rows).for_each(|(relation, rows)| relation.table.truncate(rows));
        (self.partition, self.progress, self.has_upper) = (partition, progress, false);
        self.progress.resize(self.rules.len(), Progress::default());
        self.run_to_fixpoint(budget)?;

        let rows = self.relations.iter().map(|relation| relation.table.len()).collect();
        self.checkpoint = Checkpoint { rows, partition: self.partition.clone(), progress: self.progress.clone() };
        self.has_upper = true;
        self.run_to_fixpoint(budget)?;
        self.is_current = true;
        Ok(())
    }

    /// Whether the lower bound has the fact.
    pub fn is_certain(&self, predicate: Predicate, cells: &[Constant]) -> bool {
        let cells: smallvec::SmallVec<[_; 4]> = cells.iter().map(|&it| self.checkpoint.partition.find(it)).collect();
        self.relations[predicate.index()]
            .table
            .find(&cells)
            .is_some_and(|row| row < self.rows(predicate, Bound::Lower).end)
    }

    pub fn is_empty(&self, predicate: Predicate, bound: Bound) -> bool {
        self.rows(predicate, bound).is_empty()
    }

    pub fn partition(&self, bound: Bound) -> &Partition {
        if bound == Bound::Lower { &self.checkpoint.partition } else { &self.partition }
    }

    fn rows(&self, predicate: Predicate, bound: Bound) -> Range<Row> {
        match bound {
            Bound::Lower => 0..self.checkpoint.rows.get(predicate.index()).copied().unwrap_or(0),
            Bound::Upper => 0..self.relations[predicate.index()].table.len(),
        }
    }

    /// The values of the variables in each match of `body`, end to end, and how many matches there are. Of equal
    /// elements, only the representative occurs.
    pub fn matches(&mut self, body: &Body, bound: Bound, budget: &Budget) -> Result<(Vec<Constant>, usize), Halt> {
        let rows: Vec<_> = body.atoms.iter().map(|atom| self.rows(atom.predicate, bound)).collect();
        let (steps, mut cells, mut count) = (plan::plan(body, &rows, None), Vec::new(), 0);
        index_for(&mut self.relations, body, &steps);
        let mut join = Join::new(self, self.partition(bound), body, budget);
        join.run(&steps, &mut |bindings| {
            cells.extend_from_slice(bindings);
            count += 1;
        })?;
        let computed = join.computed;
        self.values.extend(computed);
        Ok((cells, count))
    }

    pub fn report(&self, statistics: &mut Statistics) {
        let total =
            |bound| (0..self.relations.len() as u32).map(|it| self.rows(Predicate(it), bound).len() as u64).sum();
        statistics.count("datalog.lower-bound", total(Bound::Lower));
        statistics.count("datalog.upper-bound", total(Bound::Upper));
        statistics.count("datalog.rules", self.running.len() as u64);
        statistics.count("datalog.rounds", self.rounds);
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bound {
    Lower,
    Upper,
}

/// Builds the indexes that the steps search.
fn index_for(relations: &mut [Relation], body: &Body, steps: &[Step]) {
    for step in steps {
        if let Step::Atom { atom, access: Access::Column(column), .. } = *step {
            relations[body.atoms[atom].predicate.index()].table.index(column);
        }
    }
}
