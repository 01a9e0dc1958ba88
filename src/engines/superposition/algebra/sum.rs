//! Linear sums of terms.

use dashu_base::Gcd;

use crate::concrete::Rational;
use crate::logic::{Sort, Term, Terms};

/// `Σ coefficient · unknown + constant`. The unknowns may be of different numeric sorts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::engines::superposition) struct Sum {
    /// By ascending handle, no coefficient zero.
    pub summands: Vec<(Term, Rational)>,
    pub constant: Rational,
}

impl From<Rational> for Sum {
    fn from(constant: Rational) -> Self {
        Self { summands: Vec::new(), constant }
    }
}

impl From<Term> for Sum {
    fn from(unknown: Term) -> Self {
        Self { summands: vec![(unknown, Rational::ONE)], constant: Rational::ZERO }
    }
}

impl Sum {
    pub fn as_constant(&self) -> Option<&Rational> {
        self.summands.is_empty().then_some(&self.constant)
    }

    pub fn unknowns(&self) -> impl Iterator<Item = Term> {
        self.summands.iter().map(|summand| summand.0)
    }

    pub fn coefficient(&self, unknown: Term) -> Option<&Rational> {
        self.summands.binary_search_by_key(&unknown, |summand| summand.0).ok().map(|at| &self.summands[at].1)
    }

    pub fn times(mut self, factor: &Rational) -> Self {
        if factor.is_zero() {
            return Self::default();
        }
        self.summands.iter_mut().for_each(|summand| summand.1 *= factor);
        Self { constant: self.constant * factor, ..self }
    }

    pub fn negated(self) -> Self {
        self.times(&Rational::NEG_ONE)
    }

    pub fn shifted(self, step: i8) -> Self {
        Self { constant: self.constant + Rational::from(step), ..self }
    }

    pub fn plus(mut self, other: Self) -> Self {
        self.summands.extend(other.summands);
        self.summands.sort_by_key(|summand| summand.0);
        self.summands.dedup_by(|later, kept| (later.0 == kept.0).then(|| kept.1 += &later.1).is_some());
        self.summands.retain(|summand| !summand.1.is_zero());
        Self { constant: self.constant + other.constant, ..self }
    }

    pub fn minus(self, other: Self) -> Self {
        self.plus(other.negated())
    }

    /// The value of `unknown` at which this sum is zero.
    pub fn root(&self, unknown: Term) -> Option<Self> {
        let factor = Rational::NEG_ONE / self.coefficient(unknown)?;
        Some(self.clone().times(&factor).plus(unknown.into()))
    }

    /// The widest sort of an unknown.
    pub fn sort_of_unknowns(&self, terms: &Terms) -> Sort {
        self.unknowns().map(|unknown| terms.sort(unknown)).fold(Sort::INT, Sort::max)
    }

    /// The narrowest sort at which the sum can be written.
    pub fn sort(&self, terms: &Terms) -> Sort {
        let is_whole = self.constant.is_int() && self.summands.iter().all(|summand| summand.1.is_int());
        self.sort_of_unknowns(terms).max(if is_whole { Sort::INT } else { Sort::RAT })
    }

    /// The positive factor that makes the coefficients integers without a common divisor. There has to be one.
    pub fn primitive_factor(&self) -> Rational {
        let divisor = self.summands.iter().fold(Rational::ZERO, |divisor, (_, next)| {
            let numerator = (divisor.numerator() * next.denominator()).gcd(next.numerator() * divisor.denominator());
            Rational::from_parts(numerator.into(), divisor.denominator() * next.denominator())
        });
        Rational::ONE / divisor
    }
}
