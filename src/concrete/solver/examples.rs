//! Lists values that a variable could take, for callers that need many different ones.

use super::Solver;
use crate::concrete::Value;
use crate::concrete::fact::Variable;
use crate::concrete::halt::Halt;
use crate::concrete::sets::{Test, candidates};
use crate::run::{Budget, Stop};

impl Solver {
    /// Up to `wanted` different values that pass the tests on this variable alone. Only after a satisfiable check.
    pub fn examples(&self, variable: Variable, wanted: usize, budget: &Budget) -> Result<Vec<Value>, Stop> {
        let store = &self.store;
        let own: Vec<_> = store.watchers(variable).iter().filter_map(|&id| store.fact(id).as_test(variable)).collect();
        let tests: Vec<Test> = own.iter().map(|predicate| Test { predicate, suffix: "" }).collect();
        match candidates(&store.sorts[variable.index()], &tests, wanted, &store.domains, budget) {
            Ok(values) => Ok(values),
            Err(Halt::Unknown(_)) => Ok(Vec::new()),
            Err(Halt::Stopped(stop)) => Err(stop),
        }
    }
}
