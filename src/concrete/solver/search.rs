//! The search for a solution. It mends one broken fact at a time, and splits cases, with backjumping, only where
//! the current values make it.

use super::custom;
use super::store::{Mark, Store};
use crate::concrete::fact::{Comparison, Fact, FactId, Operand};
use crate::concrete::halt::Halt;
use crate::concrete::sets::{self, Answer};
use crate::concrete::{Relation, Sort};
use crate::run::Budget;

/// Conflicts of up to this many facts are shrunk at once, at the price of solving once for each.
const LARGEST_SHRUNK: usize = 32;

/// Cases of which one holds if the broken fact does.
struct Split {
    broken: FactId,
    mark: Mark,
    /// The cases not yet tried, last first.
    cases: Vec<Fact>,
    /// Whether the case being tried is a mere guess, whose failure is not needed to refute the fact.
    guessing: bool,
    /// The older facts with which the cases tried so far are in conflict.
    dependencies: Vec<FactId>,
}

/// Moves the store to a solution, or returns facts that have none.
pub(super) fn search(store: &mut Store, budget: &Budget) -> Result<Option<Vec<FactId>>, Halt> {
    let mark = store.mark();
    let result = Search { store, budget, splits: Vec::new() }.run();
    store.undo(mark);
    result
}

struct Search<'a> {
    store: &'a mut Store,
    budget: &'a Budget,
    splits: Vec<Split>,
}

impl Search<'_> {
    fn run(&mut self) -> Result<Option<Vec<FactId>>, Halt> {
        loop {
            let conflict = match self.store.simplex.check(self.budget)? {
                Some(conflict) => Some(conflict),
                None => match self.store.broken() {
                    Some(broken) => self.mend(broken)?,
                    None => return Ok(None),
                },
            };
            if let Some(conflict) = conflict.and_then(|conflict| self.backjump(conflict)) {
                return Ok(Some(conflict));
            }
            self.budget.check()?;
        }
    }

    /// Backjumps to the last split that the conflict depends on, and tries its next case. If the conflict depends on no
    /// split, returns it.
    fn backjump(&mut self, mut conflict: Vec<FactId>) -> Option<Vec<FactId>> {
        while let Some(mut split) = self.splits.pop() {
            self.store.undo(split.mark);
            let is_older = |id: &FactId| (*id as usize) < split.mark.facts;
            if conflict.iter().all(is_older) {
                continue;
            }
            if !std::mem::take(&mut split.guessing) {
                split.dependencies.extend(conflict.into_iter().filter(is_older));
            }
            conflict = self.advance(split)?;
        }
        Some(conflict)
    }

    /// Assumes the next case of a split, or returns its conflict if there is none.
    fn advance(&mut self, mut split: Split) -> Option<Vec<FactId>> {
        let Some(case) = split.cases.pop() else {
            split.dependencies.push(split.broken);
            split.dependencies.sort_unstable();
            split.dependencies.dedup();
            return Some(split.dependencies);
        };
        self.store.add(case, None);
        self.splits.push(split);
        None
    }

    /// Changes values or splits cases for the sake of a broken fact, or returns a conflict.
    fn mend(&mut self, broken: FactId) -> Result<Option<Vec<FactId>>, Halt> {
        let (store, budget) = (&*self.store, self.budget);
        let fact = store.fact(broken);
        let Some(sort) = fact.variables().first().map(|variable| &store.sorts[variable.index()]) else {
            return Ok(Some(vec![broken]));
        };
        let is_link: fn(&Fact) -> bool = if let Sort::Custom(_) = sort { custom::accepts } else { sets::accepts };
        if !is_link(fact) {
            return Ok(self.split(broken, None));
        }
        let solve = |ids: &[FactId]| {
            let facts: Vec<_> = ids.iter().map(|&id| (id, store.fact(id))).collect();
            match sort {
                Sort::Custom(name) => custom::solve(&facts, name, &store.domains, budget),
                _ => sets::solve(&facts, &store.sorts, &store.domains, budget),
            }
        };
        let group = store.group(broken, is_link);
        match solve(&group)? {
            Answer::Conflict(conflict) => shrunk(conflict, solve).map(Some),
            // These values ignore the sums that the variables occur in, so they may not stand.
            Answer::Values(values) if sort.is_numeric() => {
                let equations = values
                    .into_iter()
                    .map(|(x, value)| Fact::ordered(&x.into(), Relation::Equal, &Operand::Value(value)));
                Ok(self.split(broken, Some(Fact::And(equations.collect()))))
            }
            Answer::Values(values) => {
                values.into_iter().for_each(|(variable, value)| self.store.set(variable, value));
                match group.iter().all(|&id| self.store.holds(self.store.fact(id))) {
                    true => Ok(None),
                    false => {
                        Err(Halt::Unknown("a concrete domain gave values that do not meet its constraints".into()))
                    }
                }
            }
        }
    }

    fn split(&mut self, broken: FactId, guess: Option<Fact>) -> Option<Vec<FactId>> {
        let sides = [Relation::Greater, Relation::Less];
        let mut cases: Vec<Fact> = match self.store.fact(broken) {
            Fact::Or(parts) => parts.iter().rev().cloned().collect(),
            Fact::Linear(unequal) => {
                sides.map(|relation| Fact::Linear(Comparison { relation, ..unequal.clone() })).into()
            }
            Fact::Distinct(operands) => {
                let [left, right] = self.store.collision(operands).expect("the fact is broken");
                sides.map(|relation| Fact::ordered(left, relation, right)).into()
            }
            _ => unreachable!("the other facts are solved without a split"),
        };
        let guessing = guess.is_some();
        cases.extend(guess);
        self.advance(Split { broken, mark: self.store.mark(), cases, guessing, dependencies: Vec::new() })
    }
}

/// Leaves out of a small conflict each fact that it can do without, the newest first.
fn shrunk(mut conflict: Vec<FactId>, solve: impl Fn(&[FactId]) -> Result<Answer, Halt>) -> Result<Vec<FactId>, Halt> {
    if (2..=LARGEST_SHRUNK).contains(&conflict.len()) {
        for at in (0..conflict.len()).rev() {
            let left_out = conflict.remove(at);
            match solve(&conflict) {
                Ok(Answer::Conflict(_)) => {}
                Ok(Answer::Values(_)) | Err(Halt::Unknown(_)) => conflict.insert(at, left_out),
                Err(stopped) => return Err(stopped),
            }
        }
    }
    Ok(conflict)
}
