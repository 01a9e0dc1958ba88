//! The incremental solver that every engine uses.

use super::{Domains, Predicate, Sort, Value};
use crate::run::{Budget, Stop};

/// An unknown value. Numbered from zero in order of creation; `pop` frees those made since the `push`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Variable(u32);

impl Variable {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a predicate is applied to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Argument<'a> {
    Variable(Variable),
    Value(&'a Value),
}

/// The caller's name for an assertion. Several assertions may share one.
pub(crate) type Tag = u32;

/// What [`Solver::check`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Satisfiable,
    /// The assertions with these tags, sorted and each once, have no solution.
    Conflict(Vec<Tag>),
    /// The solver cannot tell, for this reason.
    Unknown(String),
}

/// Decides conjunctions of predicates. The work of a check depends on what changed since the last one.
#[derive(Debug)]
pub(crate) struct Solver {
    variables: u32,
    levels: Vec<u32>,
}

impl Solver {
    /// Allocates nothing.
    pub fn new(_domains: &Domains) -> Self {
        Self { variables: 0, levels: Vec::new() }
    }

    /// Forgets all variables, assertions and levels, and keeps the memory.
    pub fn clear(&mut self) {
        (self.variables, self.levels) = (0, Vec::new());
    }

    pub fn variable(&mut self, _sort: &Sort) -> Variable {
        self.variables += 1;
        Variable(self.variables - 1)
    }

    /// Asserts that the predicate holds of the arguments, or that it fails.
    pub fn assert(&mut self, _predicate: &Predicate, _holds: bool, _arguments: &[Argument], _tag: Tag) {}

    pub fn assert_equal(&mut self, left: Argument, right: Argument, tag: Tag) {
        self.assert(&Predicate::Equal(0, 1), true, &[left, right], tag);
    }

    /// Asserts that the arguments are pairwise different.
    pub fn assert_distinct(&mut self, _arguments: &[Argument], _tag: Tag) {}

    pub fn push(&mut self) {
        self.levels.push(self.variables);
    }

    /// The number of pushes that have not been popped.
    pub fn level(&self) -> usize {
        self.levels.len()
    }

    /// Undoes pushes until `level` of them are left.
    pub fn pop_to(&mut self, level: usize) {
        self.variables = self.levels.get(level).copied().unwrap_or(self.variables);
        self.levels.truncate(level);
    }

    pub fn check(&mut self, _budget: &Budget) -> Result<Outcome, Stop> {
        Ok(Outcome::Unknown("the solver is not built yet".into()))
    }

    /// After a satisfiable check, moves to a solution in which these variables differ, as far as that is cheap.
    pub fn separate(&mut self, _variables: &[Variable], _budget: &Budget) -> Result<(), Stop> {
        Ok(())
    }

    /// The variable's value in the solution. Only after a satisfiable check, with no assertion since.
    pub fn value(&self, _variable: Variable) -> Value {
        Value::Number(0.into())
    }

    /// A subset of a conflict from which no tag can be left out. The assertions must not have been popped.
    pub fn minimize(&self, conflict: &[Tag], _budget: &Budget) -> Result<Vec<Tag>, Stop> {
        Ok(conflict.to_vec())
    }
}

impl Domains {
    /// Whether the predicate holds of the values.
    pub fn holds(&self, _predicate: &Predicate, _values: &[&Value]) -> bool {
        false
    }
}
