//! Comparisons of a sum with zero.

use std::cmp::Ordering;

use super::sum::Sum;
use crate::concrete::{Rational, Relation};
use crate::logic::{Sort, Terms};

/// `sum RELATION 0`, in a form that all its multiples share.
///
/// The first coefficient is positive. Over the integers the coefficients are coprime integers and no inequality is
/// strict. Otherwise the first coefficient is 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::engines::superposition) struct Comparison {
    pub sum: Sum,
    pub relation: Relation,
}

impl Comparison {
    pub fn new(terms: &Terms, sum: Sum, relation: Relation) -> Self {
        let Some((_, first)) = sum.summands.first() else { return Self { sum, relation } };
        let (is_integral, is_turned) = (sum.sort_of_unknowns(terms) == Sort::INT, *first < Rational::ZERO);
        let factor = match is_integral {
            true if is_turned => -sum.primitive_factor(),
            true => sum.primitive_factor(),
            false => Rational::ONE / first,
        };
        let scaled = Self { sum: sum.times(&factor), relation: if is_turned { relation.reversed() } else { relation } };
        if is_integral { scaled.rounded() } else { scaled }
    }

    fn rounded(self) -> Self {
        let constant = &self.sum.constant;
        let (constant, relation) = match self.relation {
            Relation::Less => (constant.floor() + 1, Relation::AtMost),
            Relation::AtMost => (constant.ceil(), Relation::AtMost),
            Relation::AtLeast => (constant.floor(), Relation::AtLeast),
            Relation::Greater => (constant.ceil() - 1, Relation::AtLeast),
            _ if constant.is_int() => return self,
            _ => return Self { sum: Rational::ONE.into(), ..self },
        };
        Self { sum: Sum { constant: constant.into(), ..self.sum }, relation }
    }

    pub fn negated(&self, terms: &Terms) -> Self {
        Self::new(terms, self.sum.clone(), self.relation.negated())
    }

    /// Whether it holds, if it has no unknowns.
    pub fn truth(&self) -> Option<bool> {
        self.sum.as_constant().map(|_| self.holds_at(&Rational::ZERO))
    }

    /// Whether it holds if the summands add up to `total`.
    pub fn holds_at(&self, total: &Rational) -> bool {
        self.relation.admits((total + &self.sum.constant).cmp(&Rational::ZERO))
    }

    /// The one side of zero that the sum may lie on, if this is an inequality.
    pub fn side(&self) -> Option<Ordering> {
        match self.relation {
            Relation::Less | Relation::AtMost => Some(Ordering::Less),
            Relation::AtLeast | Relation::Greater => Some(Ordering::Greater),
            Relation::Equal | Relation::Unequal => None,
        }
    }
}
