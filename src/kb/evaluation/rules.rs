//! Whether a rule is true in a finite interpretation: a search for a way to make its body true and its head false.
//!
//! A variable for a value takes every value of the interpretation here, named or not. So this asks a little more of a
//! model than the rule does, and never less.

use super::Evaluator;
use crate::concrete::Value;
use crate::kb::ElementId;
use crate::kb::rule::{Argument, Atom, Relation, Rule};

#[derive(Clone, PartialEq)]
enum Object {
    Element(ElementId),
    Value(Value),
}

type Assignment = Vec<Option<Object>>;

impl Evaluator<'_> {
    pub(super) fn satisfies_rule(&mut self, rule: &Rule) -> bool {
        let Ok(body) = rule.ordered_body() else { return false };
        let denotes = |argument: &Argument| match argument {
            Argument::Individual(individual) => self.denotations.contains_key(individual),
            _ => true,
        };
        rule.atoms().flat_map(|atom| &atom.arguments).all(denotes)
            && self.is_obeyed(rule, &body, &vec![None; rule.variables.len()])
    }

    /// Whether the head holds under each extension of `assignment` that makes `body` true.
    fn is_obeyed(&mut self, rule: &Rule, body: &[&Atom], assignment: &Assignment) -> bool {
        let unassigned = |atom: &Atom| atom.variables().find(|&(it, is_value)| !is_value && assignment[it].is_none());
        let open = body.first().map_or_else(|| rule.head.iter().find_map(unassigned), |atom| unassigned(atom));
        if let Some((variable, _)) = open {
            let named: Vec<_> = self.domain().filter(|&x| self.is_named(x)).collect();
            let mut assignment = assignment.clone();
            return named.into_iter().all(|x| {
                assignment[variable] = Some(Object::Element(x));
                self.is_obeyed(rule, body, &assignment)
            });
        }
        match body.split_first() {
            Some((atom, rest)) => self.matches(atom, assignment).iter().all(|it| self.is_obeyed(rule, rest, it)),
            None => !rule.head.is_empty() && rule.head.iter().all(|atom| !self.matches(atom, assignment).is_empty()),
        }
    }

    /// The ways to give values to the variables of `atom` that make it true. Its individuals are assigned.
    fn matches(&mut self, atom: &Atom, assignment: &Assignment) -> Vec<Assignment> {
        let object = |argument: &Argument| match argument {
            Argument::Variable(variable) => assignment[*variable].clone(),
            Argument::Individual(individual) => Some(Object::Element(self.denotations[individual])),
            Argument::Value(value) => Some(Object::Value(value.clone())),
        };
        let objects: Vec<_> = atom.arguments.iter().map(object).collect();
        let values: Vec<_> =
            objects.iter().map(|it| if let Some(Object::Value(it)) = it { Some(it) } else { None }).collect();
        let extended = |first: usize, found: Vec<Value>| {
            let mut extended = assignment.clone();
            for (argument, value) in atom.arguments[first..].iter().zip(found) {
                argument
                    .variable()
                    .into_iter()
                    .for_each(|it| _ = extended[it].get_or_insert(Object::Value(value.clone())));
            }
            extended
        };
        let holds = match (&atom.relation, &objects[..]) {
            (&Relation::Member(concept), &[Some(Object::Element(x))]) => self.contains(concept, x),
            (&Relation::Related(role), &[Some(Object::Element(x)), Some(Object::Element(y))]) => {
                self.relates(role, x, y)
            }
            (Relation::Same, [x, y]) => x == y,
            (Relation::Different, [x, y]) => x != y,
            (Relation::Passes(test), [Some(Object::Value(value))]) => self.domains.holds(test, &[value]),
            (&Relation::HasValue(role), &[Some(Object::Element(x)), _]) => {
                let found = self.values(role, x).filter(|&value| values[1].is_none_or(|given| given == value));
                return found.map(|value| extended(1, vec![value.clone()])).collect();
            }
            (Relation::BuiltIn(built_in), _) => {
                return built_in.solve(&values).unwrap_or_default().into_iter().map(|it| extended(0, it)).collect();
            }
            _ => false,
        };
        holds.then(|| assignment.clone()).into_iter().collect()
    }
}
