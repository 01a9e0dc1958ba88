//! The constraints on the values of one element.

use smallvec::{SmallVec, smallvec};

use crate::clausify::dl::{Glossary, ValueId};
use crate::concrete::{Argument, Domains, Outcome, Predicate, Solver, Tag, Value};
use crate::engines::contexts::sat::{Lit, Premise};
use crate::engines::contexts::terminology::{AllValues, Id, Row, SomeValues, Terminology};
use crate::hash::{Map, TextSet};
use crate::kb::Role;
use crate::run::{Budget, Verdict};

/// Each Skolem value is a variable of the solver.
const MOST_VALUES: u32 = 100_000;

/// Literals of a type, and asserted values, that cannot all hold.
#[derive(Debug, Default)]
pub(crate) struct Constraint {
    pub literals: Vec<Lit>,
    /// Positions in the list of asserted values.
    pub asserted: Vec<usize>,
    pub premises: Vec<Premise>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Cause {
    Asserted(usize),
    Some(Id),
    All(Id),
}

/// A value of the element, and why there is one.
type Node<'a> = (Argument<'a>, Cause);

pub(super) struct Problem<'a> {
    terminology: &'a Terminology,
    glossary: &'a Glossary,
    domains: &'a Domains,
    budget: &'a Budget,
    solver: &'a mut Solver,
    along: Map<Role, SmallVec<[Node<'a>; 2]>>,
    /// By tag.
    causes: Vec<SmallVec<[Cause; 3]>>,
}

impl<'a> Problem<'a> {
    pub fn new(
        terminology: &'a Terminology,
        glossary: &'a Glossary,
        domains: &'a Domains,
        budget: &'a Budget,
        solver: &'a mut Solver,
    ) -> Self {
        solver.clear();
        Self { terminology, glossary, domains, budget, solver, along: Map::default(), causes: Vec::new() }
    }

    /// The tests of the `late` restrictions are added one at a time, so that a conflict has few of them.
    pub fn solve(
        mut self,
        early: &[Id],
        late: &[Id],
        all: &[Id],
        asserted: &[(Role, ValueId)],
    ) -> Result<Option<Constraint>, Verdict> {
        for (position, &(role, value)) in asserted.iter().enumerate() {
            self.add_node(role, (Argument::Value(self.glossary.value(value)), Cause::Asserted(position)));
        }
        for &id in early {
            let witnesses = self.witnesses(id)?;
            self.test_witnesses(id, &witnesses);
        }
        let late_witnesses = late.iter().map(|&id| self.witnesses(id)).collect::<Result<Vec<_>, _>>()?;
        let bounds = self.instantiate(all)?;
        for (&id, witnesses) in late.iter().zip(late_witnesses) {
            self.test_witnesses(id, &witnesses);
            if let Some(constraint) = self.check()? {
                return Ok(Some(constraint));
            }
        }
        loop {
            if let Some(constraint) = self.check()? {
                return Ok(Some(constraint));
            }
            match bounds.iter().find_map(|&id| Some((id, self.excess(&self.terminology.all_values[id])?))) {
                Some((id, nodes)) => self.bound(id, &nodes)?,
                None => return Ok(None),
            }
        }
    }

    fn add_node(&mut self, role: Role, node: Node<'a>) {
        self.terminology.roles.supers(role).iter().for_each(|&sup| self.along.entry(sup).or_default().push(node));
    }

    fn nodes(&self, role: Role) -> &[Node<'a>] {
        self.along.get(&role).map_or(&[], |nodes| nodes)
    }

    fn tag(&mut self, cause: Cause, nodes: &[Node]) -> Tag {
        self.causes.push(nodes.iter().map(|&(_, cause)| cause).chain([cause]).collect());
        self.causes.len() as Tag - 1
    }

    fn assert(&mut self, test: &Predicate, id: Id, nodes: &[Node]) {
        let arguments: SmallVec<[_; 4]> = nodes.iter().map(|&(argument, _)| argument).collect();
        let tag = self.tag(Cause::All(id), nodes);
        self.solver.assert(test, true, &arguments, tag);
    }

    /// The Skolem values of an at-least restriction, tuple after tuple.
    fn witnesses(&mut self, id: Id) -> Result<Vec<Argument<'a>>, Verdict> {
        let SomeValues { number, roles, .. } = &self.terminology.some_values[id].it;
        if *number > MOST_VALUES {
            return Err(Verdict::GaveUp(format!("values are counted only up to {MOST_VALUES}")));
        }
        let mut witnesses = Vec::new();
        for (role, sort) in (0..*number).flat_map(|_| roles) {
            let value = Argument::Variable(self.solver.variable(sort));
            self.add_node(*role, (value, Cause::Some(id)));
            witnesses.push(value);
        }
        Ok(witnesses)
    }

    fn test_witnesses(&mut self, id: Id, witnesses: &[Argument]) {
        let SomeValues { number, roles, test, .. } = &self.terminology.some_values[id].it;
        let tag = self.tag(Cause::Some(id), &[]);
        witnesses.chunks(roles.len()).for_each(|tuple| self.solver.assert(test, true, tuple, tag));
        if *number > 1 {
            self.solver.assert_distinct(witnesses, tag);
        }
    }

    /// Instantiates the universal restrictions and the functional roles. Returns the other bounds that could break.
    fn instantiate(&mut self, active: &[Id]) -> Result<Vec<Id>, Verdict> {
        let mut roles: Vec<_> = self.along.keys().copied().collect();
        roles.sort_unstable();
        let (terminology, mut bounds) = (self.terminology, Vec::new());
        for (id, row) in terminology.all_values.on_any(active, &roles) {
            let AllValues { exceptions, roles, test } = &row.it;
            if *exceptions == 0 {
                self.for_all_tuples(id, roles, test, &mut Vec::new())?;
            } else if *exceptions == 1 && **test == Predicate::FALSE {
                for index in 1..self.nodes(row.role).len() {
                    self.assert(&Predicate::Equal(0, 1), id, &[self.nodes(row.role)[0], self.nodes(row.role)[index]]);
                }
            } else if self.nodes(row.role).len() > *exceptions as usize {
                bounds.push(id);
            }
        }
        Ok(bounds)
    }

    fn for_all_tuples(
        &mut self,
        id: Id,
        roles: &[Role],
        test: &Predicate,
        tuple: &mut Vec<Node<'a>>,
    ) -> Result<(), Verdict> {
        let Some((&role, rest)) = roles.split_first() else {
            self.assert(test, id, tuple);
            return Ok(self.budget.check()?);
        };
        for index in 0..self.nodes(role).len() {
            tuple.push(self.nodes(role)[index]);
            self.for_all_tuples(id, rest, test, tuple)?;
            tuple.pop();
        }
        Ok(())
    }

    /// Nodes whose values in the solution differ and fail the test, if there is one more of them than is allowed.
    fn excess(&self, row: &Row<AllValues>) -> Option<Vec<Node<'a>>> {
        let mut seen = TextSet::<Value>::default();
        let is_exception = |node: &Node| {
            let value = match node.0 {
                Argument::Variable(variable) => self.solver.value(variable),
                Argument::Value(value) => value.clone(),
            };
            !self.domains.holds(&row.it.test, &[&value]) && seen.insert(value)
        };
        let allowed = row.it.exceptions as usize;
        let nodes: Vec<_> = self.nodes(row.role).iter().copied().filter(is_exception).take(allowed + 1).collect();
        (nodes.len() > allowed).then_some(nodes)
    }

    /// Asserts that one of `nodes` passes the test of a bound, or that two of them are equal.
    fn bound(&mut self, id: Id, nodes: &[Node]) -> Result<(), Verdict> {
        let test = &self.terminology.all_values[id].it.test;
        let passes = (0..nodes.len()).filter(|_| **test != Predicate::FALSE);
        let mut ways: Vec<_> = passes.map(|position| moved(test, position)).collect();
        let must_differ = |one: Cause, other: Cause| match (one, other) {
            (Cause::Asserted(_), Cause::Asserted(_)) => true,
            (Cause::Some(id), _) => one == other && self.terminology.some_values[id].it.number > 1,
            _ => false,
        };
        for (later, &(_, cause)) in nodes.iter().enumerate() {
            self.budget.check()?;
            let others = (0..later).filter(|&earlier| !must_differ(nodes[earlier].1, cause));
            ways.extend(others.map(|earlier| Predicate::Equal(earlier, later)));
        }
        self.assert(&Predicate::Or(ways), id, nodes);
        Ok(())
    }

    fn check(&mut self) -> Result<Option<Constraint>, Verdict> {
        let tags = match self.solver.check(self.budget)? {
            Outcome::Satisfiable => return Ok(None),
            Outcome::Conflict(tags) => tags,
            Outcome::Unknown(reason) => return Err(Verdict::GaveUp(reason)),
        };
        let mut causes: Vec<_> = tags.iter().flat_map(|&tag| self.causes[tag as usize].iter().copied()).collect();
        causes.sort_unstable();
        causes.dedup();
        let mut constraint = Constraint::default();
        for cause in causes {
            let (guard, rule) = match cause {
                Cause::Some(id) => (self.terminology.some_values[id].guard, self.terminology.some_values[id].rule),
                Cause::All(id) => (self.terminology.all_values[id].guard, self.terminology.all_values[id].rule),
                Cause::Asserted(position) => {
                    constraint.asserted.push(position);
                    continue;
                }
            };
            constraint.literals.extend(guard.map(|guard| guard.holds()));
            constraint.premises.push(Premise::Rule(rule));
        }
        Ok(Some(constraint))
    }
}

/// A test on one value, applied to the value at `position`.
fn moved(test: &Predicate, position: usize) -> Predicate {
    let mut test = test.clone();
    let mut open: SmallVec<[_; 4]> = smallvec![&mut test];
    while let Some(part) = open.pop() {
        match part {
            Predicate::And(parts) | Predicate::Or(parts) => open.extend(parts),
            Predicate::Not(inner) => open.push(inner),
            Predicate::Equal(one, other) | Predicate::Append { left: (one, _), right: (other, _) } => {
                (*one, *other) = (position, position);
            }
            Predicate::Is(at, _)
            | Predicate::Prefix(at, _)
            | Predicate::Suffix(at, _)
            | Predicate::Matches(at, _)
            | Predicate::Datatype(at, _) => *at = position,
            Predicate::Linear(linear) => linear.terms.iter_mut().for_each(|(at, _)| *at = position),
            Predicate::Custom(_, positions) => positions.fill(position),
        }
    }
    drop(open);
    test
}
