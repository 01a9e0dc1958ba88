//! First-order formulas, as read from `cnf`, `fof` and `tff`.

use super::{Term, Terms};
use crate::run::Span;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Formula {
    Atom(Term),
    Equal(Term, Term),
    Not(Box<Formula>),
    /// With no parts, true.
    And(Vec<Formula>),
    /// With no parts, false.
    Or(Vec<Formula>),
    Implies(Box<[Formula; 2]>),
    Iff(Box<[Formula; 2]>),
    ForAll(Vec<Term>, Box<Formula>),
    Exists(Vec<Term>, Box<Formula>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FormulaRole {
    Axiom,
    Hypothesis,
    Conjecture,
    NegatedConjecture,
}

/// A closed formula of the input. No two of its quantifiers bind the same variable number.
#[derive(Clone, Debug)]
pub(crate) struct Annotated {
    pub name: Box<str>,
    pub role: FormulaRole,
    pub formula: Formula,
    pub span: Span,
}

/// A first-order problem.
#[derive(Clone, Debug, Default)]
pub(crate) struct Theory {
    pub terms: Terms,
    pub formulas: Vec<Annotated>,
}
