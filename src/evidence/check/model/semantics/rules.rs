//! Whether a DL-safe rule is true: the join of its body's atoms, and then its head in each row of that table.
//!
//! A variable for a value ranges over all values of the model, which asks no less of it than the rule does.

use super::{Semantics, pairs, related};
use crate::concrete::Value;
use crate::kb::ElementId;
use crate::kb::rule::{Argument, Atom, Relation, Rule};
use crate::run::Stop;

#[derive(Clone, PartialEq)]
enum Object {
    Element(ElementId),
    Value(Value),
}

/// What each variable stands for, so far.
type Row = Vec<Option<Object>>;

impl Semantics<'_> {
    /// False too if a built-in's result is too large to compute.
    pub(super) fn obeys(&mut self, rule: &Rule) -> Result<bool, Stop> {
        let Ok(body) = rule.ordered_body() else { return Ok(false) };
        // Every individual equals itself, so these atoms let the variables of the head range over all of them.
        let variables = rule.head.iter().flat_map(Atom::variables).filter(|&(_, is_value)| !is_value);
        let ranges: Vec<_> =
            variables.map(|(it, _)| Atom::new(Relation::Same, [it, it].map(Argument::Variable))).collect();
        let mut rows = vec![vec![None; rule.variables.len()]];
        for atom in body.into_iter().chain(&ranges) {
            let mut joined = Vec::new();
            for row in &rows {
                let Some(extended) = self.extend(row, atom)? else { return Ok(false) };
                joined.extend(extended);
            }
            rows = joined;
        }
        for row in &rows {
            for atom in &rule.head {
                if self.extend(row, atom)?.is_none_or(|rows| rows.is_empty()) {
                    return Ok(false);
                }
            }
        }
        Ok(rows.is_empty() || !rule.head.is_empty())
    }

    /// The rows that agree with `row` and make `atom` true.
    fn extend(&mut self, row: &Row, atom: &Atom) -> Result<Option<Vec<Row>>, Stop> {
        self.budget.check()?;
        let Some(tuples) = self.candidates(row, atom)? else { return Ok(None) };
        let matched = |tuple: Vec<Object>| {
            let mut row = row.clone();
            for (argument, object) in atom.arguments.iter().zip(tuple) {
                match (self.given(&row, argument), argument.variable()) {
                    (Some(given), _) if given == object => {}
                    (None, Some(_)) if matches!(object, Object::Element(x) if !self.named.contains(&x)) => return None,
                    (None, Some(variable)) => row[variable] = Some(object),
                    _ => return None,
                }
            }
            Some(row)
        };
        Ok(Some(tuples.into_iter().filter_map(matched).collect()))
    }

    fn given(&self, row: &Row, argument: &Argument) -> Option<Object> {
        match argument {
            Argument::Variable(variable) => row[*variable].clone(),
            Argument::Individual(name) => Some(Object::Element(self.denotations[name])),
            Argument::Value(value) => Some(Object::Value(value.clone())),
        }
    }

    /// Tuples of the atom's relation, among them all that agree with `row`.
    fn candidates(&mut self, row: &Row, atom: &Atom) -> Result<Option<Vec<Vec<Object>>>, Stop> {
        let concept = if let Relation::Member(concept) = atom.relation { Some(self.extension(concept)?) } else { None };
        let given: Vec<_> = atom.arguments.iter().map(|argument| self.given(row, argument)).collect();
        let values: Vec<_> =
            given.iter().map(|it| if let Some(Object::Value(it)) = it { Some(it) } else { None }).collect();
        let range = |position: usize| match given[position] {
            Some(Object::Element(x)) => vec![x],
            _ => self.named.iter().copied().collect(),
        };
        let elements = |(x, y)| vec![Object::Element(x), Object::Element(y)];
        let all_pairs = || range(0).into_iter().flat_map(|x| range(1).into_iter().map(move |y| (x, y)));
        Ok(Some(match atom.relation {
            Relation::Member(_) => {
                let members = range(0).into_iter().filter(|&x| concept.as_ref().is_some_and(|it| it.has(x)));
                members.map(|x| vec![Object::Element(x)]).collect()
            }
            Relation::Related(role) => match given[0] {
                Some(Object::Element(x)) => related(self.role(role), x).map(|&y| elements((x, y))).collect(),
                _ => pairs(self.role(role)).map(elements).collect(),
            },
            Relation::HasValue(role) => {
                let own =
                    |x| related(self.data(role), x).map(move |&it| vec![Object::Element(x), Object::Value(it.clone())]);
                range(0).into_iter().flat_map(own).collect()
            }
            Relation::Same => all_pairs().filter(|(x, y)| x == y).map(elements).collect(),
            Relation::Different => all_pairs().filter(|(x, y)| x != y).map(elements).collect(),
            Relation::Passes(ref test) => {
                let passing = values[0].filter(|value| self.domains.holds(test, &[value]));
                passing.into_iter().map(|value| vec![Object::Value(value.clone())]).collect()
            }
            Relation::BuiltIn(built_in) => {
                let Ok(tuples) = built_in.solve(&values) else { return Ok(None) };
                tuples.into_iter().map(|tuple| tuple.into_iter().map(Object::Value).collect()).collect()
            }
        }))
    }
}
