//! The variables, a value for each, and the log of facts.
//!
//! The invariant: a fact that the simplex does not enforce holds of the current values unless it is a suspect, or
//! watches a variable that the simplex has moved. Undoing facts keeps the values, and so keeps the invariant.

use std::borrow::Cow;
use std::collections::BinaryHeap;

use smallvec::SmallVec;

use crate::concrete::fact::{Comparison, Fact, FactId, Operand, Variable};
use crate::concrete::linear::{self, Column, Delta, Number, Simplex};
use crate::concrete::{Constraint, Domains, Sort, Value};
use crate::hash::{Map, Set};

/// The caller's name for an assertion. Several assertions may share one.
pub(crate) type Tag = u32;

#[derive(Debug)]
enum Slot {
    Numeric(Column),
    /// A variable of a registered sort has no value until its domain gives it one.
    Other(Option<Value>),
}

#[derive(Debug)]
pub(super) struct Entry {
    pub fact: Fact,
    /// The solver's own assumptions have none.
    pub tag: Option<Tag>,
    suspect: bool,
}

/// A state to go back to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    variables: usize,
    pub facts: usize,
    simplex: linear::Mark,
}

/// A current value, in a form that can be compared with others of its sort.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Current<'a> {
    Number(Delta),
    Other(Cow<'a, Value>),
}

#[derive(Debug)]
pub(super) struct Store {
    pub domains: Domains,
    pub sorts: Vec<Sort>,
    slots: Vec<Slot>,
    /// For each variable, the facts that mention it, oldest first.
    watchers: Vec<SmallVec<[FactId; 4]>>,
    pub log: Vec<Entry>,
    suspects: BinaryHeap<FactId>,
    pub simplex: Simplex,
}

impl Store {
    pub fn new(domains: &Domains) -> Self {
        let (sorts, slots, watchers, log, suspects, simplex) = Default::default();
        Self { domains: domains.clone(), sorts, slots, watchers, log, suspects, simplex }
    }

    pub fn clear(&mut self) {
        self.sorts.clear();
        self.slots.clear();
        self.watchers.clear();
        self.log.clear();
        self.suspects.clear();
        self.simplex.clear();
    }

    pub fn variable(&mut self, sort: &Sort) -> Variable {
        let variable = Variable(self.sorts.len() as u32);
        self.sorts.push(sort.clone());
        self.watchers.push(SmallVec::new());
        self.slots.push(match sort {
            Sort::Int | Sort::Rat => Slot::Numeric(self.simplex.variable(variable.0, *sort == Sort::Int)),
            Sort::String => Slot::Other(Some(Value::String(Default::default()))),
            Sort::Literal => Slot::Other(Some(Value::Number(0.into()))),
            Sort::Custom(_) => Slot::Other(None),
        });
        if let Sort::Custom(_) = sort {
            self.add(Fact::Same(variable, variable, Box::default()), None);
        }
        variable
    }

    pub fn fact(&self, id: FactId) -> &Fact {
        &self.log[id as usize].fact
    }

    pub fn watchers(&self, variable: Variable) -> &[FactId] {
        &self.watchers[variable.index()]
    }

    pub fn add(&mut self, fact: Fact, tag: Option<Tag>) {
        if let Fact::And(parts) = fact {
            return parts.into_iter().for_each(|part| self.add(part, tag));
        }
        let id = self.log.len() as FactId;
        fact.variables().iter().for_each(|variable| self.watchers[variable.index()].push(id));
        match &fact {
            Fact::Linear(Comparison { terms, relation, constant }) if fact.is_bound() => {
                let form: SmallVec<[_; 4]> = terms.iter().map(|term| (self.column(term.0), term.1.clone())).collect();
                self.simplex.assert(&form, *relation, constant, id);
            }
            _ => self.suspects.push(id),
        }
        self.log.push(Entry { suspect: !fact.is_bound(), fact, tag });
    }

    pub fn mark(&self) -> Mark {
        Mark { variables: self.sorts.len(), facts: self.log.len(), simplex: self.simplex.mark() }
    }

    pub fn undo(&mut self, mark: Mark) {
        while self.suspects.peek().is_some_and(|&id| id as usize >= mark.facts) {
            self.suspects.pop();
        }
        for entry in self.log.drain(mark.facts..) {
            entry.fact.variables().iter().for_each(|variable| _ = self.watchers[variable.index()].pop());
        }
        self.sorts.truncate(mark.variables);
        self.slots.truncate(mark.variables);
        self.watchers.truncate(mark.variables);
        self.simplex.undo(mark.simplex);
    }

    /// Gives a value to a variable that is not numeric.
    pub fn set(&mut self, variable: Variable, value: Value) {
        if self.other(variable) != Some(&value) {
            self.slots[variable.index()] = Slot::Other(Some(value));
            self.suspect_watchers(variable);
        }
    }

    fn suspect_watchers(&mut self, variable: Variable) {
        for &id in &self.watchers[variable.index()] {
            let entry = &mut self.log[id as usize];
            if !entry.fact.is_bound() && !std::mem::replace(&mut entry.suspect, true) {
                self.suspects.push(id);
            }
        }
    }

    /// The newest fact that the current values break. So a disjunction is not looked at again until the disjunct
    /// chosen for it holds.
    pub fn broken(&mut self) -> Option<FactId> {
        while let Some(name) = self.simplex.next_moved() {
            self.suspect_watchers(Variable(name));
        }
        while let Some(&id) = self.suspects.peek() {
            if !self.holds(self.fact(id)) {
                return Some(id);
            }
            self.log[id as usize].suspect = false;
            self.suspects.pop();
        }
        None
    }

    fn column(&self, variable: Variable) -> Column {
        match self.slots[variable.index()] {
            Slot::Numeric(column) => column,
            Slot::Other(_) => unreachable!("only numeric variables are compared"),
        }
    }

    fn other(&self, variable: Variable) -> Option<&Value> {
        if let Slot::Other(value) = &self.slots[variable.index()] { value.as_ref() } else { None }
    }

    pub fn current<'a>(&'a self, operand: &Operand) -> Option<Current<'a>> {
        let value = match operand {
            Operand::Value(value) => Cow::Owned(value.clone()),
            Operand::Variable(variable, word) => match &self.slots[variable.index()] {
                Slot::Numeric(column) => return Some(Current::Number(self.simplex.value(*column).clone())),
                Slot::Other(value) if word.is_empty() => Cow::Borrowed(value.as_ref()?),
                Slot::Other(value) => Cow::Owned(value.as_ref()?.followed_by(word)),
            },
        };
        Some(if let Value::Number(number) = &*value {
            Current::Number(Number::from(number).into())
        } else {
            Current::Other(value)
        })
    }

    /// The sum less the constant.
    fn excess(&self, comparison: &Comparison) -> Delta {
        let start = Delta::from(-&comparison.constant);
        comparison.terms.iter().fold(start, |sum, term| sum.plus(&term.1, self.simplex.value(self.column(term.0))))
    }

    /// Two operands that have the same value.
    pub fn collision<'a>(&self, operands: &'a [Operand]) -> Option<[&'a Operand; 2]> {
        if let [left, right] = operands {
            return (self.current(left) == self.current(right)).then_some([left, right]);
        }
        let mut seen = Map::default();
        operands.iter().find_map(|operand| Some([seen.insert(self.current(operand), operand)?, operand]))
    }

    pub fn holds(&self, fact: &Fact) -> bool {
        match fact {
            Fact::And(parts) => parts.iter().all(|part| self.holds(part)),
            Fact::Or(parts) => parts.iter().any(|part| self.holds(part)),
            Fact::Linear(comparison) => comparison.relation.admits(self.excess(comparison).cmp(&Delta::ZERO)),
            Fact::Test(variable, test) => self.other(*variable).is_some_and(|value| self.domains.holds(test, &[value])),
            Fact::Same(left, right, word) => {
                self.other(*right).is_some_and(|right| self.other(*left) == Some(&right.followed_by(word)))
            }
            Fact::Distinct(operands) => self.collision(operands).is_none(),
            Fact::Custom(name, operands, holds) => {
                let values = operands.iter().map(|operand| match operand {
                    Operand::Variable(variable, _) => self.other(*variable),
                    Operand::Value(value) => Some(value),
                });
                values.collect::<Option<Vec<_>>>().is_some_and(|values| match &**name {
                    Constraint::EQUAL => (values[0] == values[1]) == *holds,
                    _ => self.domains.custom_holds(name, values.into_iter()) == *holds,
                })
            }
        }
    }

    /// The facts that `is_link` accepts and that hang together with this one through their variables, sorted.
    pub fn group(&self, start: FactId, is_link: impl Fn(&Fact) -> bool) -> Vec<FactId> {
        let (mut found, mut next) = (vec![start], 0);
        let (mut seen_facts, mut seen_variables) = (Set::from_iter([start]), Set::default());
        while let Some(&id) = found.get(next) {
            for variable in self.fact(id).variables().into_iter().filter(|&variable| seen_variables.insert(variable)) {
                found.extend(
                    self.watchers(variable).iter().filter(|&&id| seen_facts.insert(id) && is_link(self.fact(id))),
                );
            }
            next += 1;
        }
        found.sort_unstable();
        found
    }

    /// A value of δ so small that every comparison in a fact, and of any two variables, comes out as it does in
    /// the limit.
    pub fn small_delta(&self) -> Number {
        let variables = (0..self.sorts.len() as u32).map(|number| Operand::from(Variable(number)));
        let number =
            |operand: &Operand| if let Current::Number(value) = self.current(operand)? { Some(value) } else { None };
        let (mut points, mut gaps): (Vec<Delta>, _) =
            (variables.filter_map(|operand| number(&operand)).collect(), Vec::new());
        for entry in &self.log {
            entry.fact.for_each_atom(&mut |atom| match atom {
                Fact::Linear(comparison) => gaps.push(self.excess(comparison)),
                Fact::Distinct(operands) => points.extend(operands.iter().filter_map(number)),
                _ => {}
            });
        }
        points.sort_unstable();
        let mut delta = Number::ONE;
        for gap in points.windows(2).map(|pair| pair[1].minus(&pair[0])).chain(gaps).filter(|gap| !gap.real.is_zero()) {
            while &gap.infinitesimal.abs() * &delta >= gap.real.abs() {
                delta = &delta / &Number::Small(2);
            }
        }
        delta
    }
}
