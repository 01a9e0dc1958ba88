//! Semi-naive evaluation: in each round a rule joins only combinations of rows of which one is new to it.
//!
//! A round has two phases, and neither needs a lock. First the waiting rows enter their tables, a table to a thread.
//! Then the joins run, in slices of the new rows, and leave their conclusions waiting. The results are collected in a
//! fixed order, so any number of threads gives the same tables.

use std::sync::{Mutex, PoisonError};

use smallvec::SmallVec;

use super::join::Join;
use super::partition::Partition;
use super::plan::{Step, plan};
use super::table::Row;
use super::{Database, Halt, Relation, index_for};
use crate::concrete::Value;
use crate::datalog::program::{Constant, Predicate, Scope};
use crate::hash::TextSet;
use crate::run::{Budget, in_parallel};

/// The rows that one task starts from. Less work than this is not worth a thread.
const SLICE: Row = 1 << 14;

/// A rule that is not recursive computes its values in a few rounds, and may compute any number of them.
const FREE_ROUNDS: usize = 3;
/// How many small values it may compute after those, beside one for each value that the database had before.
const MOST_INVENTED: usize = 100_000;

struct Task {
    rule: usize,
    steps: Vec<Step>,
}

struct Conclusions {
    rule: usize,
    cells: Vec<Constant>,
    computed: TextSet<Value>,
    weight: usize,
}

impl Database {
    pub(super) fn run_to_fixpoint(&mut self, budget: &Budget) -> Result<(), Halt> {
        let (mut due, limit) = (self.running.clone(), MOST_INVENTED + self.values.len());
        loop {
            while !self.unsettled.is_empty() {
                budget.check()?;
                self.settle(&mut due);
            }
            due.sort_unstable();
            due.dedup();
            let (mut tasks, mut work) = (Vec::new(), 0);
            due.drain(..).for_each(|rule| work += self.schedule(rule, &mut tasks));
            if tasks.is_empty() {
                return Ok(());
            }
            self.rounds += 1;
            budget.advance(1);
            let results = share(tasks, self.threads_for(work), |task| self.derive(&task, limit, budget));
            self.collect(results.into_iter().collect::<Result<_, _>>()?);
        }
    }

    fn threads_for(&self, rows: usize) -> usize {
        self.threads.min(rows / SLICE as usize).max(1)
    }

    /// Puts the waiting rows into their tables, and notes the rules that have to read them.
    fn settle(&mut self, due: &mut Vec<usize>) {
        let mut equations = std::mem::take(&mut self.relations[Predicate::EQUAL.index()].waiting);
        let taken = self.unsettled.drain(..).map(|it| (it, std::mem::take(&mut self.relations[it.index()])));
        let taken: Vec<_> = taken.collect();
        let threads = self.threads_for(taken.iter().map(|(_, relation)| relation.waiting.len()).sum());
        let absorb = |(predicate, mut relation): (Predicate, Relation)| {
            let before = relation.table.len();
            (relation.absorb(&self.partition), relation.table.len() > before, predicate, relation)
        };
        for (merged, has_grown, predicate, relation) in share(taken, threads, absorb) {
            equations.extend(merged);
            due.extend(relation.readers.iter().filter(|_| has_grown));
            self.relations[predicate.index()] = relation;
        }
        self.merge(&equations);
    }

    /// Merges each two of `pairs`, and has the rows of the elements that go wait to be entered anew.
    fn merge(&mut self, pairs: &[Constant]) {
        let mut gone = Vec::new();
        for &[one, other] in pairs.as_chunks().0 {
            if one != other && one.place_of_value().is_some() {
                self.enqueue(Predicate::CLASH, &[one]);
            } else if let Some((kept, lost)) = self.partition.merge(one, other) {
                gone.push(lost);
                if self.has_upper {
                    self.enqueue(Predicate::MERGED, &[kept]);
                }
            }
        }
        for index in (0..self.relations.len()).take_while(|_| !gone.is_empty()) {
            let (table, mut stale) = (&mut self.relations[index].table, Vec::new());
            if table.len() as usize <= gone.len() {
                let is_stale = |row: &&[Constant]| row.iter().any(|&cell| self.partition.find(cell) != cell);
                stale.extend((0..table.len()).map(|row| table.row(row)).filter(is_stale).flatten());
            } else {
                for column in 0..table.arity() {
                    table.index(column);
                    let rows = gone.iter().flat_map(|&lost| table.rows_with(column, lost, 0..Row::MAX));
                    stale.extend(rows.flat_map(|row| table.row(row)));
                }
            }
            self.enqueue(Predicate(index as u32), &stale);
        }
    }

    /// Adds the tasks that bring a rule up to date, and gives the number of rows that they start from.
    fn schedule(&mut self, rule: usize, tasks: &mut Vec<Task>) -> usize {
        let (body, scope) = (&self.rules[rule].body, self.rules[rule].scope);
        let now: SmallVec<[Row; 4]> =
            body.atoms.iter().map(|it| self.relations[it.predicate.index()].table.len()).collect();
        if scope == if self.has_upper { Scope::Lower } else { Scope::Upper } || now.contains(&0) {
            return 0;
        }
        let before = std::mem::replace(&mut self.progress[rule].joined, now.clone());
        let mut rows: Vec<_> = now.iter().map(|&len| 0..len).collect();
        // The first time, all is new, and one join from the smallest table does it.
        let smallest = (0..now.len()).min_by_key(|&atom| now[atom]);
        let mut work = 0;
        for atom in (0..now.len()).filter(|&atom| !before.is_empty() || Some(atom) == smallest) {
            let old = before.get(atom).copied().unwrap_or(0);
            for start in (old..now[atom]).step_by(SLICE as usize) {
                rows[atom] = start..now[atom].min(start + SLICE);
                let steps = plan(body, &rows, Some(atom));
                index_for(&mut self.relations, body, &steps);
                tasks.push(Task { rule, steps });
            }
            rows[atom] = 0..old;
            work += (now[atom] - old) as usize;
        }
        work
    }

    fn derive(&self, task: &Task, limit: usize, budget: &Budget) -> Result<Conclusions, Halt> {
        let (rule, progress) = (&self.rules[task.rule], &self.progress[task.rule]);
        let (table, mut cells) = (&self.relations[rule.head.predicate.index()].table, Vec::new());
        let mut join = Join::new(self, &self.partition, &rule.body, budget);
        if progress.inventive_rounds >= FREE_ROUNDS {
            join.allowance = limit.saturating_sub(progress.invented);
        }
        let allowance = join.allowance;
        let ending = join.run(&task.steps, &mut |bindings| {
            let row: SmallVec<[Constant; 4]> = rule.head.terms.iter().map(|term| term.under(bindings)).collect();
            if !cells.ends_with(&row) && table.find(&row).is_none() {
                cells.extend(row);
            }
        });
        match ending {
            Ok(()) => {
                Ok(Conclusions { rule: task.rule, cells, weight: allowance - join.allowance, computed: join.computed })
            }
            Err(Halt::Endless(_)) => Err(Halt::Endless(rule.statement)),
            Err(stopped) => Err(stopped),
        }
    }

    /// Has the conclusions of a round wait. Each task has numbered its new values by itself.
    fn collect(&mut self, results: Vec<Conclusions>) {
        let (stored, mut inventive) = (self.values.len(), Vec::new());
        for Conclusions { rule, mut cells, computed, weight } in results {
            for cell in cells.iter_mut().take_while(|_| !computed.is_empty()) {
                if let Some(place) = cell.place_of_value().and_then(|place| place.checked_sub(stored)) {
                    *cell = self.intern(&computed[place]);
                    inventive.extend((inventive.last() != Some(&rule)).then_some(rule));
                }
            }
            let progress = &mut self.progress[rule];
            progress.invented += if progress.inventive_rounds >= FREE_ROUNDS { weight } else { 0 };
            self.enqueue(self.rules[rule].head.predicate, &cells);
        }
        inventive.into_iter().for_each(|rule| self.progress[rule].inventive_rounds += 1);
    }
}

impl Relation {
    /// Enters the waiting rows, and gives the pairs of elements that a function makes equal.
    fn absorb(&mut self, partition: &Partition) -> Vec<Constant> {
        let (mut waiting, arity, mut equations) = (std::mem::take(&mut self.waiting), self.table.arity(), Vec::new());
        waiting.iter_mut().for_each(|cell| *cell = partition.find(*cell));
        self.table.reserve(waiting.len() / arity);
        for cells in waiting.chunks_exact(arity) {
            match self.is_function.then(|| self.table.rows_with(0, cells[0], 0..Row::MAX).next()).flatten() {
                Some(row) => equations.extend([self.table.row(row)[1], cells[1]]),
                None => self.table.insert(cells),
            }
        }
        equations
    }
}

/// The results of `work` on the items, in their order. Each thread takes the next item when it is free.
fn share<T: Send, R: Send>(items: Vec<T>, threads: usize, work: impl Fn(T) -> R + Sync) -> Vec<R> {
    if threads == 1 {
        return items.into_iter().map(work).collect();
    }
    let items = Mutex::new(items.into_iter().enumerate());
    let next = || items.lock().unwrap_or_else(PoisonError::into_inner).next();
    let take_part = |_| std::iter::from_fn(next).map(|(place, item)| (place, work(item))).collect::<Vec<_>>();
    let mut results: Vec<_> = in_parallel(threads, take_part).into_iter().flatten().collect();
    results.sort_unstable_by_key(|&(place, _)| place);
    results.into_iter().map(|(_, result)| result).collect()
}
