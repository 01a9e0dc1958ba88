//! The concrete restrictions on one element: rules CR7 to CR9.
//!
//! An element is in bottom if its restrictions have no solution, and in each restriction that they imply. That is
//! complete if one solution escapes all the restrictions that are not implied. In a convex domain, such as Q or S,
//! there always is one. We ask the solver for it, so that other predicates are decided whenever they behave.

use crate::concrete::{Argument, Outcome, Solver, Sort, Value};
use crate::kb::{DataRole, KnowledgeBase, RoleHierarchy, Tuples};
use crate::run::{Budget, Stop};

/// What an element is told about its values.
#[derive(Debug)]
pub(super) enum Restriction {
    Value(DataRole, Value),
    Some(Tuples),
    All(Tuples),
}

#[derive(Debug)]
struct RoleFacts<T> {
    sort: Sort,
    supers: Vec<DataRole>,
    features: Vec<DataRole>,
    /// The restrictions to be recognised that start with this role, and what each stands for.
    questions: Vec<(Tuples, T)>,
    /// The universal restrictions on all elements that start with this role.
    ranges: Vec<Tuples>,
}

#[derive(Debug)]
pub(super) struct DataRules<T> {
    roles: Vec<RoleFacts<T>>,
    restrictions: Vec<Restriction>,
}

#[derive(Debug)]
pub(super) enum Finding<T> {
    Clash,
    /// What is implied, and whether one solution escapes all the rest.
    Implied(Vec<T>, bool),
}

/// An element's values, each once for every role that leads to it.
type Values<'a> = Vec<(DataRole, Argument<'a>)>;

impl<T: Copy> DataRules<T> {
    pub fn new(kb: &KnowledgeBase, hierarchy: &RoleHierarchy) -> Self {
        let facts = |role| RoleFacts {
            sort: kb.vocabulary.sort(role).clone(),
            supers: hierarchy.data_supers(role).to_vec(),
            features: hierarchy.functional_data_supers(role).collect(),
            questions: Vec::new(),
            ranges: Vec::new(),
        };
        Self { roles: kb.vocabulary.data_roles.iter().map(facts).collect(), restrictions: Vec::new() }
    }

    pub fn is_used(&self) -> bool {
        !self.restrictions.is_empty()
    }

    /// The number of a new restriction.
    pub fn add(&mut self, restriction: Restriction) -> u32 {
        self.restrictions.push(restriction);
        self.restrictions.len() as u32 - 1
    }

    pub fn add_range(&mut self, tuples: &Tuples) {
        self.roles[tuples.paths[0].last.index()].ranges.push(tuples.clone());
    }

    pub fn add_question(&mut self, tuples: &Tuples, answer: T) {
        self.roles[tuples.paths[0].last.index()].questions.push((tuples.clone(), answer));
    }

    /// What follows from the restrictions with these numbers.
    pub fn examine(&self, told: &[u32], solver: &mut Solver, budget: &Budget) -> Result<Finding<T>, Stop> {
        solver.clear();
        let told = || told.iter().map(|&number| &self.restrictions[number as usize]);
        let mut values = Values::new();
        told().for_each(|restriction| self.add_values(restriction, &mut values, solver));
        values.sort_by_key(|value| value.0);
        let present = || values.chunk_by(|one, other| one.0 == other.0).map(|run| &self.roles[run[0].0.index()]);
        let universal = told().filter_map(|told| if let Restriction::All(tuples) = told { Some(tuples) } else { None });
        for tuples in universal.chain(present().flat_map(|role| &role.ranges)) {
            assert_for_all(tuples, true, &values, &mut Vec::new(), solver);
        }
        if let Outcome::Conflict(_) = solver.check(budget)? {
            return Ok(Finding::Clash);
        }
        let (mut implied, mut open) = (Vec::new(), Vec::new());
        for (tuples, answer) in present().flat_map(|role| &role.questions) {
            solver.push();
            assert_for_all(tuples, false, &values, &mut Vec::new(), solver);
            match solver.check(budget)? {
                Outcome::Conflict(_) => implied.push(*answer),
                _ => open.push(tuples),
            }
            solver.pop_to(0);
        }
        open.into_iter().for_each(|tuples| assert_for_all(tuples, false, &values, &mut Vec::new(), solver));
        Ok(Finding::Implied(implied, solver.check(budget)? == Outcome::Satisfiable))
    }

    fn add_values<'a>(&self, restriction: &'a Restriction, values: &mut Values<'a>, solver: &mut Solver) {
        match restriction {
            Restriction::Value(role, value) => self.add_value(*role, Argument::Value(value), values, solver),
            Restriction::Some(tuples) => {
                let fresh = |role: DataRole| Argument::Variable(solver.variable(&self.roles[role.index()].sort));
                let arguments: Vec<Argument> = tuples.paths.iter().map(|path| path.last).map(fresh).collect();
                solver.assert(&tuples.test, true, &arguments, 0);
                tuples
                    .paths
                    .iter()
                    .zip(arguments)
                    .for_each(|(path, value)| self.add_value(path.last, value, values, solver));
            }
            Restriction::All(_) => {}
        }
    }

    fn add_value<'a>(&self, role: DataRole, value: Argument<'a>, values: &mut Values<'a>, solver: &mut Solver) {
        let facts = &self.roles[role.index()];
        for &sup in &facts.supers {
            match facts.features.contains(&sup).then(|| values.iter().find(|other| other.0 == sup)).flatten() {
                Some(&(_, only)) => solver.assert_equal(value, only, 0),
                None => values.push((sup, value)),
            }
        }
    }
}

/// Asserts that the test holds, or that it fails, of every tuple of values that starts with `chosen`.
fn assert_for_all<'a>(
    tuples: &Tuples,
    holds: bool,
    values: &Values<'a>,
    chosen: &mut Vec<Argument<'a>>,
    solver: &mut Solver,
) {
    let Some(path) = tuples.paths.get(chosen.len()) else { return solver.assert(&tuples.test, holds, chosen, 0) };
    for (_, value) in values.iter().filter(|value| value.0 == path.last) {
        chosen.push(*value);
        assert_for_all(tuples, holds, values, chosen, solver);
        chosen.pop();
    }
}
