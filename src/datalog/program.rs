//! Rules without disjunction, as the evaluation takes them.

use std::sync::Arc;

use smallvec::SmallVec;

use crate::concrete::{BuiltIn, Predicate as Test};
use crate::kb::Individual;

/// An individual, an element that has no name, or a value. The two highest bits tell which.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Constant(pub(super) u32);

impl Constant {
    const UNNAMED: u32 = 1 << 30;
    const VALUE: u32 = 1 << 31;

    pub(super) fn unnamed(number: u32) -> Self {
        Self(Self::UNNAMED | number)
    }

    /// The value that has this place in the database's list of them.
    pub(super) fn value(place: usize) -> Self {
        Self(Self::VALUE | place as u32)
    }

    pub fn individual(self) -> Option<Individual> {
        (self.0 < Self::UNNAMED).then_some(Individual(self.0))
    }

    pub(super) fn place_of_value(self) -> Option<usize> {
        self.0.checked_sub(Self::VALUE).map(|place| place as usize)
    }
}

impl From<Individual> for Constant {
    fn from(individual: Individual) -> Self {
        Self(individual.0)
    }
}

/// The number of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Predicate(pub u32);

impl Predicate {
    /// The elements at which a contradiction was derived.
    pub const CLASH: Self = Self(0);
    /// It keeps no rows: to derive it is to merge two elements.
    pub const EQUAL: Self = Self(1);
    /// The elements that the upper bound has merged with others.
    pub const MERGED: Self = Self(2);

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn of<T: Into<Term>>(self, terms: impl IntoIterator<Item = T>) -> Atom {
        Atom { predicate: self, terms: terms.into_iter().map(Into::into).collect() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Term {
    Variable(u32),
    /// In the body of a rule, never one that may be merged with another: old rows would not be read again.
    Constant(Constant),
}

pub(super) const X: Term = Term::Variable(0);
pub(super) const Y: Term = Term::Variable(1);
pub(super) const Z: Term = Term::Variable(2);

impl Term {
    /// What it stands for, given the values of the variables.
    pub fn under(self, bindings: &[Constant]) -> Constant {
        match self {
            Self::Variable(variable) => bindings[variable as usize],
            Self::Constant(constant) => constant,
        }
    }

    pub fn variable(self) -> Option<usize> {
        if let Self::Variable(variable) = self { Some(variable as usize) } else { None }
    }
}

impl From<Constant> for Term {
    fn from(constant: Constant) -> Self {
        Self::Constant(constant)
    }
}

pub(super) type Terms = SmallVec<[Term; 2]>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Atom {
    pub predicate: Predicate,
    pub terms: Terms,
}

/// A part of a body that is computed, and not looked up.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Condition {
    pub check: Check,
    pub terms: Terms,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Check {
    Passes(Arc<Test>),
    /// It may bind variables.
    BuiltIn(BuiltIn),
    /// Two constants that are never merged are not the same.
    Differ,
    /// Binds the second term to the witness of the first. The first `count` individuals each have their own, among the
    /// unnamed constants after `shared`, and all other elements have that one.
    Witness {
        shared: Constant,
        count: u32,
    },
    /// The lower bound lacks this atom. Only for rules of the upper bound, which start when the lower is complete.
    Unless(Predicate),
}

/// A conjunction. Its atoms and built-ins must bind all variables.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Body {
    pub atoms: Vec<Atom>,
    pub conditions: Vec<Condition>,
}

impl Body {
    pub fn and(mut self, atom: Atom) -> Self {
        self.atoms.push(atom);
        self
    }

    pub fn provided(mut self, check: Check, terms: impl IntoIterator<Item = Term>) -> Self {
        self.conditions.push(Condition { check, terms: terms.into_iter().collect() });
        self
    }

    /// One more than the highest variable.
    pub fn width(&self) -> usize {
        let terms = self.atoms.iter().map(|it| &it.terms).chain(self.conditions.iter().map(|it| &it.terms));
        terms.flatten().filter_map(|term| term.variable()).max().map_or(0, |highest| highest + 1)
    }

    /// The predicates that it reads.
    pub fn predicates(&self) -> impl Iterator<Item = Predicate> {
        let denied = |condition: &Condition| if let Check::Unless(it) = condition.check { Some(it) } else { None };
        self.atoms.iter().map(|atom| atom.predicate).chain(self.conditions.iter().filter_map(denied))
    }
}

impl From<Atom> for Body {
    fn from(atom: Atom) -> Self {
        Self::default().and(atom)
    }
}

/// The bounds that a rule takes part in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Scope {
    /// It says just what an axiom says.
    Both,
    /// It follows from the axioms, so the upper bound has no need of it.
    Lower,
    /// It says more than the axioms do.
    Upper,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Rule {
    pub head: Atom,
    /// It has at least one atom.
    pub body: Body,
    pub scope: Scope,
    /// The index of the statement, if the rule is one of the user's.
    pub statement: Option<usize>,
}
