//! First-order formulas, as read from `cnf`, `fof` and `tff`.

use super::{Literal, Term, Terms};
use crate::hash::Map;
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

    pub fn implies(premise: Self, conclusion: Self) -> Self {
        Self::Implies(Box::new([premise, conclusion]))
    }

    pub fn truth(holds: bool) -> Self {
        if holds { Self::And(Vec::new()) } else { Self::Or(Vec::new()) }
    }

    /// Without variables, just `body`.
    pub fn for_all(variables: Vec<Term>, body: Self) -> Self {
        if variables.is_empty() { body } else { Self::ForAll(variables, Box::new(body)) }
    }

    /// Without variables, just `body`.
    pub fn exists(variables: Vec<Term>, body: Self) -> Self {
        if variables.is_empty() { body } else { Self::Exists(variables, Box::new(body)) }
    }

    /// The formulas directly inside this one.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Atom(_) | Self::Equal(..) => &[],
            Self::And(parts) | Self::Or(parts) => parts,
            Self::Implies(sides) | Self::Iff(sides) => &sides[..],
            Self::Not(part) | Self::ForAll(_, part) | Self::Exists(_, part) => std::slice::from_ref(part),
        }
    }

    pub fn parts_mut(&mut self) -> &mut [Self] {
        match self {
            Self::Atom(_) | Self::Equal(..) => &mut [],
            Self::And(parts) | Self::Or(parts) => parts,
            Self::Implies(sides) | Self::Iff(sides) => &mut sides[..],
            Self::Not(part) | Self::ForAll(_, part) | Self::Exists(_, part) => std::slice::from_mut(part),
        }
    }

    /// The polarity of the part with this index, if this formula has `polarity`. `None` stands for both.
    pub fn polarity_of_part(&self, index: usize, polarity: Option<bool>) -> Option<bool> {
        match (self, index) {
            (Self::Iff(_), _) => None,
            (Self::Not(_), _) | (Self::Implies(_), 0) => polarity.map(|positive| !positive),
            _ => polarity,
        }
    }

    /// Calls `visit` on this formula and on all inside it.
    pub fn for_each_part(&self, visit: &mut impl FnMut(&Self)) {
        visit(self);
        self.parts().iter().for_each(|part| part.for_each_part(visit));
    }

    /// Calls `visit` on each atom, and on each side of an equation.
    pub fn for_each_term(&self, visit: &mut impl FnMut(Term)) {
        self.for_each_part(&mut |part| match *part {
            Self::Atom(atom) => visit(atom),
            Self::Equal(left, right) => [left, right].into_iter().for_each(&mut *visit),
            _ => {}
        });
    }

    /// What lies under the universal quantifiers at the top.
    pub fn matrix(&self) -> &Self {
        if let Self::ForAll(_, body) = self { body.matrix() } else { self }
    }

    /// This formula with their images for the variables and constants that have one. Nothing may bind either.
    pub fn replaced(mut self, terms: &mut Terms, images: &Map<Term, Term>) -> Self {
        self.replace(terms, images);
        self
    }

    fn replace(&mut self, terms: &mut Terms, images: &Map<Term, Term>) {
        fn image(terms: &mut Terms, term: Term, images: &Map<Term, Term>) -> Term {
            let (Some(symbol), None) = (terms.symbol(term), images.get(&term)) else {
                return *images.get(&term).unwrap_or(&term);
            };
            let mut arguments = terms.arguments(term).to_vec();
            arguments.iter_mut().for_each(|argument| *argument = image(terms, *argument, images));
            terms.apply(symbol, &arguments)
        }
        match self {
            Self::Atom(atom) => *atom = image(terms, *atom, images),
            Self::Equal(left, right) => (*left, *right) = (image(terms, *left, images), image(terms, *right, images)),
            Self::And(parts) | Self::Or(parts) => parts.iter_mut().for_each(|part| part.replace(terms, images)),
            Self::Implies(sides) | Self::Iff(sides) => sides.iter_mut().for_each(|side| side.replace(terms, images)),
            Self::Not(part) | Self::ForAll(_, part) | Self::Exists(_, part) => part.replace(terms, images),
        }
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

impl std::ops::Not for Formula {
    type Output = Self;

    fn not(self) -> Self {
        Self::Not(Box::new(self))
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
    /// The places of the formulas that ask for values, each with its form that has answer literals.
    pub questions: Vec<(usize, Formula)>,
}
