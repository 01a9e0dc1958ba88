//! Lemmas for products and quotients of unknowns, added where a model has them wrong: the incremental linearisation of
//! Cimatti, Griggio, Irfan, Roveri and Sebastiani (2018).
//!
//! By the ring axioms, a product equals a linear sum of *monomials*. All else is the rule of signs, for well chosen
//! factors. `x * (y - z)` gives monotonicity, and `(x - a) * (y - b)` the tangent plane at the model's values.

use std::cmp::Ordering;

use super::congruence::congruence;
use super::model::Model;
use super::solver::Solver;
use crate::concrete::{Rational, Relation};
use crate::engines::superposition::algebra::{Calculator, Sum, evaluate, operation};
use crate::hash::Set;
use crate::logic::{Arithmetic, Literal, Step, Term};

/// A product that would multiply out to more monomials, or to more factors in one, stays as it is.
const MOST_MONOMIALS: usize = 200;
const MOST_FACTORS: usize = 32;
/// Tangents near an irrational root double the length of their numbers each time, and never reach it.
const LONGEST_VALUE_IN_CHARACTERS: usize = 40;
const MOST_LEMMAS: usize = 20;

#[derive(Default)]
pub(super) struct Products {
    expanded: Set<Term>,
    /// The products whose rule of signs has been added.
    signed: Set<Term>,
}

impl Products {
    /// Adds lemmas that `model` breaks. Returns whether there were any.
    pub fn refine(&mut self, model: &Model, solver: &mut Solver, search: &mut Calculator<'_>) -> bool {
        let symbols: Vec<_> =
            search.terms.signature.symbols().filter(|&it| search.terms.signature.is_concrete(it)).collect();
        let (mut monomials, mut is_refined, mut is_wrong) = (Vec::new(), false, false);
        for row in symbols.into_iter().flat_map(|symbol| model.rows(symbol)) {
            let Some(operation) = operation(search.terms, row.term) else { continue };
            let errs = evaluate(operation, &row.arguments).is_some_and(|value| value != row.value);
            is_wrong |= errs;
            let arguments = search.terms.arguments(row.term).to_vec();
            if operation == Arithmetic::Product {
                let factors = [0, 1].map(|at| search.algebra.sum(search.terms, arguments[at]));
                match expand(&factors, search) {
                    Some(sum) if sum == row.term.into() => monomials.push((row.term, factors)),
                    Some(sum) if self.expanded.insert(row.term) => {
                        let law = search.algebra.related(search.terms, [&row.term.into(), &sum], Relation::Equal);
                        solver.infer("ring-axioms", &[law], None, search);
                        self.signs(&factors, solver, search);
                        is_refined = true;
                    }
                    _ => {}
                }
            } else if errs
                && let (Some(symbol), Some(last)) = (search.terms.symbol(row.term), row.arguments.last())
                && is_short(last)
            {
                // With a numeral for its last argument, the term is linear.
                let sort = search.terms.sort(arguments[0]);
                let numeral = search.algebra.term(search.terms, &last.clone().into(), sort);
                let linear = search.terms.apply(symbol, &[&arguments[..arguments.len() - 1], &[numeral]].concat());
                solver.infer("congruence", &congruence(search.terms, [row.term, linear], true).literals, None, search);
                is_refined = true;
            }
        }
        is_refined || is_wrong && self.correct(&monomials, model, solver, search)
    }

    /// Tries the kinds of factors in turn, the most general first.
    fn correct(
        &mut self,
        monomials: &[(Term, [Sum; 2])],
        model: &Model,
        solver: &mut Solver,
        search: &mut Calculator<'_>,
    ) -> bool {
        let mut unknowns: Vec<_> = monomials.iter().flat_map(|it| factors(it.0, search)).collect();
        unknowns.sort_unstable();
        unknowns.dedup();
        let degree = monomials.iter().map(|it| factors(it.0, search).len()).max().unwrap_or(0);
        let mut multiples = Vec::new();
        for &literal in &model.literals {
            let Some(comparison) = search.algebra.comparison(search.terms, literal) else { continue };
            let is_low = comparison.sum.unknowns().all(|it| factors(it, search).len() < degree);
            if is_low && comparison.sum.summands.len() > 1 && comparison.sum.unknowns().any(|it| unknowns.contains(&it))
            {
                multiples.extend(unknowns.iter().map(|&unknown| [comparison.sum.clone(), unknown.into()]));
            }
        }
        let own: Vec<_> = monomials.iter().map(|it| it.1.clone()).collect();
        let near = |sum: &Sum| Some(solved(sum, model, search)).filter(is_short).map(|it| sum.clone().minus(it.into()));
        let tangents: Vec<_> = own.iter().filter_map(|[one, other]| Some([near(one)?, near(other)?])).collect();
        [own, multiples, tangents].into_iter().any(|mut candidates| {
            candidates.retain(|factors| breaks_signs(factors, model, search));
            candidates.iter().filter(|factors| self.signs(factors, solver, search)).take(MOST_LEMMAS).count() > 0
        })
    }

    /// Adds the rule of signs for these factors, unless it is there already.
    fn signs(&mut self, factors: &[Sum; 2], solver: &mut Solver, search: &mut Calculator<'_>) -> bool {
        use Relation::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
        let product = search.algebra.product(search.terms, factors.each_ref());
        let Some(expanded) = expand(factors, search).filter(|_| self.signed.insert(product)) else { return false };
        let rules = [
            ([Some(Unequal), None], Equal),
            ([None, Some(Unequal)], Equal),
            ([Some(AtMost), Some(AtMost)], Greater),
            ([Some(AtLeast), Some(AtLeast)], Greater),
            ([Some(AtMost), Some(AtLeast)], Less),
            ([Some(AtLeast), Some(AtMost)], Less),
        ];
        for (escapes, sign) in rules {
            let [rule, multiplied] = [&product.into(), &expanded].map(|result: &Sum| {
                let parts = factors.iter().zip(escapes).chain([(result, Some(sign))]);
                parts
                    .filter_map(|(sum, relation)| {
                        Some(search.algebra.related(search.terms, [sum, &Sum::default()], relation?))
                    })
                    .collect::<Box<[Literal]>>()
            });
            let step = solver.record(Step::Inference { rule: "rule-of-signs", literals: rule, parents: [].into() });
            solver.infer("ring-axioms", &multiplied, Some(step), search);
        }
        true
    }
}

fn is_short(value: &Rational) -> bool {
    value.to_string().len() <= LONGEST_VALUE_IN_CHARACTERS
}

/// The value of `sum` for the solver. A monomial that it has not seen has its true value.
fn solved(sum: &Sum, model: &Model, search: &Calculator<'_>) -> Rational {
    model.total(search.terms, sum, &model.solution).unwrap_or_default()
}

fn breaks_signs(factors: &[Sum; 2], model: &Model, search: &mut Calculator<'_>) -> bool {
    *search.work += 1000;
    let sign = |value: Rational| -> Ordering { value.cmp(&Rational::ZERO) };
    let expected = sign(solved(&factors[0], model, search) * solved(&factors[1], model, search));
    expand(factors, search).is_some_and(|sum| sign(solved(&sum, model, search)) != expected)
}

/// The unknowns that a monomial multiplies.
fn factors(monomial: Term, search: &mut Calculator<'_>) -> Vec<Term> {
    polynomial(&monomial.into(), search).and_then(|mut it| it.pop()).map_or(vec![monomial], |it| it.0)
}

/// Sorted factors with their coefficient.
type Monomial = (Vec<Term>, Rational);
type Polynomial = Vec<Monomial>;

fn polynomial(sum: &Sum, search: &mut Calculator<'_>) -> Option<Polynomial> {
    let mut all = Vec::from_iter((!sum.constant.is_zero()).then(|| (Vec::new(), sum.constant.clone())));
    for (unknown, coefficient) in &sum.summands {
        let parts = match *search.terms.arguments(*unknown) {
            [one, other] if operation(search.terms, *unknown) == Some(Arithmetic::Product) => {
                multiply(&[one, other].map(|it| search.algebra.sum(search.terms, it)), search)?
            }
            _ => vec![(vec![*unknown], Rational::ONE)],
        };
        all.extend(parts.into_iter().map(|(factors, own)| (factors, own * coefficient)));
    }
    Some(all)
}

fn multiply([one, other]: &[Sum; 2], search: &mut Calculator<'_>) -> Option<Polynomial> {
    let (these, those) = (polynomial(one, search)?, polynomial(other, search)?);
    let pairs = these.iter().flat_map(|this| those.iter().map(move |that| (this, that)));
    let product = |(this, that): (&Monomial, &Monomial)| {
        let mut factors = [&this.0[..], &that.0].concat();
        factors.sort_unstable();
        (factors, &this.1 * &that.1)
    };
    let degree = |polynomial: &Polynomial| polynomial.iter().map(|it| it.0.len()).max().unwrap_or(0);
    (these.len() * those.len() <= MOST_MONOMIALS && degree(&these) + degree(&those) <= MOST_FACTORS)
        .then(|| pairs.map(product).collect())
}

/// The product, as a sum of monomials.
fn expand(factors: &[Sum; 2], search: &mut Calculator<'_>) -> Option<Sum> {
    Some(multiply(factors, search)?.into_iter().fold(Sum::default(), |total, (factors, coefficient)| {
        let monomial = factors
            .into_iter()
            .map(Sum::from)
            .reduce(|front, last| search.algebra.product(search.terms, [&front, &last]).into());
        total.plus(monomial.unwrap_or_else(|| Rational::ONE.into()).times(&coefficient))
    }))
}
