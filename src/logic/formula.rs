//! First-order formulas, as read from `cnf`, `fof` and `tff`.

use super::{Literal, Term, Terms};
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

impl Formula {
    pub fn iff(left: Self, right: Self) -> Self {
        Self::Iff(Box::new([left, right]))
    }

    /// Without variables, just `body`.
    pub fn for_all(variables: Vec<Term>, body: Self) -> Self {
        if variables.is_empty() { body } else { Self::ForAll(variables, Box::new(body)) }
    }

    /// Without variables, just `body`.
    pub fn exists(variables: Vec<Term>, body: Self) -> Self {
        if variables.is_empty() { body } else { Self::Exists(variables, Box::new(body)) }
    }

    pub fn as_literal(&self) -> Option<Literal> {
        match self {
            &Self::Atom(atom) => Some(Literal::atom(true, atom)),
            &Self::Equal(left, right) => Some(Literal::equation(true, left, right)),
            Self::Not(inner) => inner.as_literal().map(|literal| !literal),
            _ => None,
        }
    }

    /// The literals, if this is a disjunction of literals under universal quantifiers.
    pub fn as_clause(&self) -> Option<Vec<Literal>> {
        match self {
            Self::ForAll(_, body) => body.as_clause(),
            Self::Or(parts) => parts.iter().map(Self::as_literal).collect(),
            _ => Some(vec![self.as_literal()?]),
        }
    }
}

impl From<Literal> for Formula {
    fn from(literal: Literal) -> Self {
        let [left, right] = literal.sides();
        let atom = if literal.is_equation() { Self::Equal(left, right) } else { Self::Atom(left) };
        if literal.is_positive() { atom } else { Self::Not(Box::new(atom)) }
    }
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
