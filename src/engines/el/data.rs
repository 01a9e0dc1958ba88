//! The concrete restrictions on one element: rules CR7 to CR9.
//!
//! An element is in bottom if its restrictions have no solution, and in each restriction that they imply. That is
//! complete if one solution escapes all the restrictions that are not implied. In a convex domain, such as Q or S,
//! there always is one. We ask the solver for it, so that other predicates are decided whenever they behave.
//!
//! A restriction that one solution escapes is not implied. So the solver is asked only about those that its first
//! solution meets, and a code list of any length costs each element one look-up.

use crate::concrete::{Argument, Domains, Outcome, Predicate, Solver, Sort, Value};
use crate::hash::{TextMap, TextSet};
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
    /// The places of the questions for one value, by that value, and of the others.
    for_value: TextMap<Value, Vec<usize>>,
    for_any: Vec<usize>,
    /// The universal restrictions on all elements that start with this role, each with the values that it lists.
    ranges: Vec<(Tuples, TextSet<Value>)>,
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

impl<T> RoleFacts<T> {
    /// The questions that the solver's solution for this role's `values` may meet.
    fn met_by(&self, values: &[(DataRole, Argument)], solver: &Solver, domains: &Domains) -> Vec<&(Tuples, T)> {
        let solve = |&(_, argument): &(DataRole, Argument)| match argument {
            Argument::Variable(variable) => solver.value(variable),
            Argument::Value(value) => value.clone(),
        };
        let solution: Vec<Value> = values.iter().filter(|_| !self.questions.is_empty()).map(solve).collect();
        let may_hold = |&&place: &&usize| {
            let tuples = &self.questions[place].0;
            tuples.paths.len() > 1 || solution.iter().any(|value| domains.holds(&tuples.test, &[value]))
        };
        let for_value = solution.iter().filter_map(|value| self.for_value.get(value)).flatten();
        for_value.chain(self.for_any.iter().filter(may_hold)).map(|&place| &self.questions[place]).collect()
    }
}

/// Values that a test on one value lists as passing.
fn listed(tuples: &Tuples) -> impl Iterator<Item = &Value> {
    let parts = if let (Predicate::Or(parts), 1) = (&*tuples.test, tuples.paths.len()) { &parts[..] } else { &[] };
    parts.iter().filter_map(|part| if let Predicate::Is(_, value) = part { Some(value) } else { None })
}

impl<T: Copy + Ord> DataRules<T> {
    pub fn new(kb: &KnowledgeBase, hierarchy: &RoleHierarchy) -> Self {
        let facts = |role| RoleFacts {
            sort: kb.vocabulary.sort(role).clone(),
            supers: hierarchy.data_supers(role).to_vec(),
            features: hierarchy.functional_data_supers(role).collect(),
            questions: Vec::new(),
            for_value: TextMap::default(),
            for_any: Vec::new(),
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
        self.roles[tuples.paths[0].last.index()].ranges.push((tuples.clone(), listed(tuples).cloned().collect()));
    }

    pub fn add_question(&mut self, tuples: &Tuples, answer: T) {
        let role = &mut self.roles[tuples.paths[0].last.index()];
        match (&*tuples.test, tuples.paths.len()) {
            (Predicate::Is(_, value), 1) => role.for_value.entry(value.clone()).or_default().push(role.questions.len()),
            _ => role.for_any.push(role.questions.len()),
        }
        role.questions.push((tuples.clone(), answer));
    }

    /// What follows from the restrictions with these numbers, besides what `is_known`.
    pub fn examine(
        &self,
        told: &[u32],
        is_known: impl Fn(T) -> bool,
        solver: &mut Solver,
        domains: &Domains,
        budget: &Budget,
    ) -> Result<Finding<T>, Stop> {
        solver.clear();
        let told = || told.iter().map(|&number| &self.restrictions[number as usize]);
        let is_met = |tuples: &Tuples| {
            let meets = |other: &Restriction| {
                matches!((other, &*tuples.paths), (Restriction::Value(role, value), [path])
                    if path.last == *role && domains.holds(&tuples.test, &[value]))
            };
            told().any(meets)
        };
        let mut values = Values::new();
        let needed = told().filter(|restriction| !matches!(restriction, Restriction::Some(tuples) if is_met(tuples)));
        needed.for_each(|restriction| self.add_values(restriction, &mut values, solver));
        values.sort_by_key(|value| value.0);
        let runs = || values.chunk_by(|one, other| one.0 == other.0).map(|run| (&self.roles[run[0].0.index()], run));
        let universal = told().filter_map(|told| if let Restriction::All(tuples) = told { Some(tuples) } else { None });
        let ranges = runs().flat_map(|(role, run)| {
            let is_listed =
                |list: &TextSet<_>| run.iter().all(|it| matches!(it.1, Argument::Value(it) if list.contains(it)));
            role.ranges.iter().filter(move |(_, list)| !is_listed(list)).map(|(tuples, _)| tuples)
        });
        universal.chain(ranges).for_each(|tuples| assert_for_all(tuples, true, &values, &mut Vec::new(), solver));
        let mut suspects: Vec<&(Tuples, T)> = match solver.check(budget)? {
            Outcome::Conflict(_) => return Ok(Finding::Clash),
            Outcome::Unknown(_) => return Ok(Finding::Implied(Vec::new(), false)),
            Outcome::Satisfiable => runs().flat_map(|(role, run)| role.met_by(run, solver, domains)).collect(),
        };
        suspects.retain(|&&(_, answer)| !is_known(answer));
        let mut implied = Vec::new();
        for (tuples, answer) in &suspects {
            solver.push();
            assert_for_all(tuples, false, &values, &mut Vec::new(), solver);
            implied.extend(matches!(solver.check(budget)?, Outcome::Conflict(_)).then_some(*answer));
            solver.pop_to(0);
        }
        if implied.len() == suspects.len() {
            return Ok(Finding::Implied(implied, true));
        }
        implied.sort_unstable();
        let open = runs()
            .flat_map(|(role, _)| &role.questions)
            .filter(|(_, it)| !is_known(*it) && implied.binary_search(it).is_err());
        open.for_each(|(tuples, _)| assert_for_all(tuples, false, &values, &mut Vec::new(), solver));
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
