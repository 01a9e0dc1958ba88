//! The ring axioms: a term multiplied out, over the subterms that are neither sums nor products.

use std::collections::BTreeMap;

use crate::concrete::{Rational, Value};
use crate::hash::Map;
use crate::logic::{Arithmetic, Meaning, Sort, Term, Terms};

/// The coefficient of each sorted list of factors.
pub(super) type Polynomial = BTreeMap<Vec<Term>, Rational>;

/// A product with more monomials, or more factors in one, counts as a single factor.
const MOST_MONOMIALS: usize = 2_000;
const MOST_FACTORS: usize = 64;

#[derive(Default)]
pub(super) struct Polynomials(Map<Term, Polynomial>);

impl Polynomials {
    pub fn of(&mut self, terms: &Terms, term: Term) -> Polynomial {
        if let Some(known) = self.0.get(&term) {
            return known.clone();
        }
        let mut polynomial = self.expand(terms, term).unwrap_or_else(|| [(vec![term], Rational::ONE)].into());
        polynomial.retain(|_, coefficient| !coefficient.is_zero());
        self.0.insert(term, polynomial.clone());
        polynomial
    }

    fn expand(&mut self, terms: &Terms, term: Term) -> Option<Polynomial> {
        let arguments = terms.arguments(term);
        let signs: &[i8] = match terms.signature.meaning(terms.symbol(term)?) {
            Meaning::Value(Value::Number(number)) => return Some([(Vec::new(), number.clone())].into()),
            Meaning::Arithmetic(Arithmetic::Product) => {
                return product(&self.of(terms, arguments[0]), &self.of(terms, arguments[1]));
            }
            Meaning::Arithmetic(Arithmetic::Sum) => &[1, 1],
            Meaning::Arithmetic(Arithmetic::Difference) => &[1, -1],
            Meaning::Arithmetic(Arithmetic::UMinus) => &[-1],
            Meaning::Arithmetic(Arithmetic::ToReal) => &[1],
            Meaning::Arithmetic(Arithmetic::ToRat) if terms.sort(arguments[0]) != Sort::REAL => &[1],
            _ => return None,
        };
        let mut total = Polynomial::new();
        for (&argument, &sign) in arguments.iter().zip(signs) {
            for (factors, coefficient) in self.of(terms, argument) {
                *total.entry(factors).or_default() += coefficient * Rational::from(sign);
            }
        }
        Some(total)
    }
}

fn product(one: &Polynomial, other: &Polynomial) -> Option<Polynomial> {
    let degree = |polynomial: &Polynomial| polynomial.keys().map(Vec::len).max().unwrap_or(0);
    (one.len() * other.len() <= MOST_MONOMIALS && degree(one) + degree(other) <= MOST_FACTORS).then_some(())?;
    let mut total = Polynomial::new();
    for ((these, this), (those, that)) in one.iter().flat_map(|left| other.iter().map(move |right| (left, right))) {
        let mut factors = [&these[..], those].concat();
        factors.sort_unstable();
        *total.entry(factors).or_default() += this * that;
    }
    Some(total)
}
