//! DL-safe rules (Motik, Sattler and Studer, 2005), with the atoms of SWRL.
//!
//! A variable stands for a named individual, or for a value that the knowledge base names or a built-in computes. So a
//! rule says no more than its ground instances, and no engine has to know of rules: `datalog` finds the instances that
//! matter, and the engines get those as assertions.

use std::sync::Arc;

use super::{ConceptId, DataRole, Individual, Role};
use crate::concrete::{BuiltIn, Predicate, Value};

/// If all atoms of the body hold, so do all of the head. An empty head is a contradiction.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rule {
    /// The names of the variables.
    pub variables: Box<[Box<str>]>,
    pub body: Box<[Atom]>,
    /// It has no built-in.
    pub head: Box<[Atom]>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Argument {
    Variable(usize),
    Individual(Individual),
    Value(Value),
}

/// What an atom says of its arguments.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Relation {
    Member(ConceptId),
    Related(Role),
    HasValue(DataRole),
    Same,
    Different,
    /// The one value passes the test.
    Passes(Arc<Predicate>),
    BuiltIn(BuiltIn),
}

/// A part of a rule or of a query.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Atom {
    pub relation: Relation,
    pub arguments: Box<[Argument]>,
}

impl Relation {
    /// Whether the argument at `position` is a value, and not an individual.
    pub fn takes_value(&self, position: usize) -> bool {
        matches!((self, position), (Self::HasValue(_), 1) | (Self::Passes(_) | Self::BuiltIn(_), _))
    }

    /// Whether it is true or false of its values whatever the knowledge base says.
    pub fn is_interpreted(&self) -> bool {
        self.takes_value(0)
    }
}

impl Argument {
    pub fn variable(&self) -> Option<usize> {
        if let Self::Variable(variable) = *self { Some(variable) } else { None }
    }
}

impl Atom {
    pub fn new(relation: Relation, arguments: impl IntoIterator<Item = Argument>) -> Self {
        Self { relation, arguments: arguments.into_iter().collect() }
    }

    /// Each variable, and whether it stands for a value.
    pub fn variables(&self) -> impl Iterator<Item = (usize, bool)> {
        let variables = self.arguments.iter().enumerate();
        variables.filter_map(|(position, argument)| Some((argument.variable()?, self.relation.takes_value(position))))
    }

    /// Whether the atom can be evaluated once the variables that are `known` have their values.
    pub fn is_determined(&self, known: impl Fn(usize) -> bool) -> bool {
        let known: Vec<_> = self.arguments.iter().map(|argument| argument.variable().is_none_or(&known)).collect();
        match self.relation {
            Relation::Passes(_) => known[0],
            Relation::BuiltIn(built_in) => built_in.is_determined(&known),
            _ => true,
        }
    }
}

impl Rule {
    pub fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.body.iter().chain(&self.head)
    }

    /// The atoms of the body, in an order in which each can be evaluated. Fails with a variable that gets no value.
    pub fn ordered_body(&self) -> Result<Vec<&Atom>, usize> {
        let (mut ordered, mut waiting): (Vec<_>, Vec<_>) =
            self.body.iter().partition(|it| !it.relation.is_interpreted());
        let is_known =
            |ordered: &[&Atom], variable| ordered.iter().flat_map(|it| it.variables()).any(|it| it.0 == variable);
        while let Some(next) = waiting.iter().position(|atom| atom.is_determined(|it| is_known(&ordered, it))) {
            ordered.push(waiting.remove(next));
        }
        let mut needed = waiting.into_iter().chain(&self.head).flat_map(Atom::variables);
        match needed.find(|&(variable, is_value)| is_value && !is_known(&ordered, variable)) {
            Some((variable, _)) => Err(variable),
            None => Ok(ordered),
        }
    }

    /// Why the rule has no meaning here, if it has none.
    pub fn check(&self) -> Result<(), String> {
        let mut kinds = vec![None; self.variables.len()];
        for (variable, is_value) in self.atoms().flat_map(Atom::variables) {
            if *kinds[variable].get_or_insert(is_value) != is_value {
                return Err(format!("?{} stands for an individual and for a value", self.variables[variable]));
            }
        }
        for (place, atom) in self.atoms().enumerate() {
            let Relation::BuiltIn(built_in) = atom.relation else { continue };
            if place >= self.body.len() {
                return Err(format!("the built-in `{}` is in its head", built_in.name()));
            }
            let constants = atom.arguments.iter().map(|it| if let Argument::Value(it) = it { Some(it) } else { None });
            built_in.check(&constants.collect::<Vec<_>>())?;
        }
        let unbound = |variable: usize| format!("nothing in its body gives ?{} a value", self.variables[variable]);
        self.ordered_body().map(drop).map_err(unbound)
    }
}
