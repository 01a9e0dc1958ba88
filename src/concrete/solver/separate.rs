//! Spreads a solution out, so that values coincide only where they may have to.

use super::search::search;
use super::store::Store;
use super::translate::{Argument, Translator};
use crate::concrete::fact::Variable;
use crate::concrete::halt::Halt;
use crate::concrete::sets::{Test, candidates};
use crate::concrete::{Predicate, Sort, Value};
use crate::hash::{Map, Set};
use crate::run::Budget;

/// How many values may be listed for each argument. It keeps the cost linear when many are taken already.
const SPARE_VALUES: usize = 8;

/// The values that pass some tests, as far as they have been listed, and how many of them are spent.
#[derive(Default)]
struct Supply {
    values: Vec<Value>,
    spent: usize,
}

struct Separation<'a> {
    store: &'a mut Store,
    budget: &'a Budget,
    supplies: Map<(Sort, Vec<Predicate>), Supply>,
    taken: Set<Value>,
    spare: usize,
}

/// Offers each variable that shares its value with an earlier argument one new value that passes its own tests.
/// `values` are those of the arguments in the store's solution.
pub(super) fn separate(
    store: &mut Store,
    arguments: &[Argument],
    values: Vec<Value>,
    budget: &Budget,
) -> Result<(), Halt> {
    let known =
        |argument: &Argument| if let Argument::Value(value) = argument { Some(Value::clone(value)) } else { None };
    let mut taken: Set<Value> = arguments.iter().filter_map(known).collect();
    let (mut seen, mut crowded) = (Set::default(), Vec::new());
    for (argument, value) in arguments.iter().zip(values) {
        if let Argument::Variable(variable) = *argument
            && seen.insert(variable)
            && !taken.insert(value)
        {
            crowded.push(variable);
        }
    }
    let mut separation =
        Separation { store, budget, supplies: Map::default(), taken, spare: SPARE_VALUES * arguments.len() };
    crowded.into_iter().try_for_each(|variable| separation.relocate(variable))
}

impl Separation<'_> {
    fn relocate(&mut self, variable: Variable) -> Result<(), Halt> {
        let Some(value) = self.unused(variable)? else { return Ok(()) };
        let store = &mut *self.store;
        let translator =
            Translator { domains: &store.domains, sorts: &store.sorts, arguments: &[Argument::Variable(variable)] };
        let Ok(fact) = translator.fact(&Predicate::Is(0, value.clone()), true) else { return Ok(()) };
        let mark = store.mark();
        store.add(fact, None);
        let moved = search(store, self.budget);
        store.undo(mark);
        if moved == Ok(None) {
            self.taken.insert(value);
        }
        search(store, self.budget).map(drop)
    }

    /// A value that nothing has taken, and that passes the tests on this variable alone.
    fn unused(&mut self, variable: Variable) -> Result<Option<Value>, Halt> {
        let (store, sort) = (&*self.store, &self.store.sorts[variable.index()]);
        let tests: Vec<_> =
            store.watchers(variable).iter().filter_map(|&id| store.fact(id).as_test(variable)).collect();
        let supply = self.supplies.entry((sort.clone(), tests.clone())).or_default();
        loop {
            while let Some(value) = supply.values.get(supply.spent) {
                if !self.taken.contains(value) {
                    return Ok(Some(value.clone()));
                }
                supply.spent += 1;
            }
            let wanted = 2 * supply.spent + 2;
            if supply.spent > self.spare + SPARE_VALUES {
                return Ok(None);
            }
            self.spare = self.spare.saturating_sub(wanted);
            let tests: Vec<Test> = tests.iter().map(|predicate| Test { predicate, suffix: "" }).collect();
            supply.values = match candidates(sort, &tests, wanted, &store.domains, self.budget) {
                Err(Halt::Unknown(_)) => return Ok(None),
                listed => listed?,
            };
            if supply.values.len() <= supply.spent {
                return Ok(None);
            }
        }
    }
}
