//! From terms to sums and from literals to comparisons, and back.
//!
//! Reading evaluates all that it can. Conversions between sorts disappear, and rounding and whole division by a
//! numeral are put in terms of `$to_int`. What is not linear becomes an unknown.

use std::sync::Arc;

use dashu_base::{Abs, BitTest};

use super::comparison::Comparison;
use super::sum::Sum;
use crate::concrete::{Rational, Relation, Value};
use crate::hash::Map;
use crate::logic::arithmetic::{is_numeric, name, shape};
use crate::logic::{Arithmetic, Literal, Meaning, Sort, Symbol, Term, Terms};

/// Squaring doubles the length of a number, and no budget can interrupt a multiplication. So longer ones are left.
const LONGEST_FACTOR_IN_BITS: usize = 1 << 14;

const RELATIONS: [(Arithmetic, Relation); 4] = [
    (Arithmetic::Less, Relation::Less),
    (Arithmetic::LessEq, Relation::AtMost),
    (Arithmetic::GreaterEq, Relation::AtLeast),
    (Arithmetic::Greater, Relation::Greater),
];

/// The arithmetic operation at the top of `term`.
pub(in crate::engines::superposition) fn operation(terms: &Terms, term: Term) -> Option<Arithmetic> {
    match terms.signature.meaning(terms.symbol(term)?) {
        &Meaning::Arithmetic(operation) => Some(operation),
        _ => None,
    }
}

pub(in crate::engines::superposition) fn number(terms: &Terms, term: Term) -> Option<&Rational> {
    match terms.signature.meaning(terms.symbol(term)?) {
        Meaning::Value(Value::Number(number)) => Some(number),
        _ => None,
    }
}

pub(in crate::engines::superposition) fn is_comparison(terms: &Terms, literal: Literal) -> bool {
    if literal.is_equation() {
        is_numeric(terms.sort(literal.left()))
    } else {
        operation(terms, literal.left()).is_some()
    }
}

/// Whether the top of `term` is a symbol that arithmetic says nothing of.
pub(in crate::engines::superposition) fn is_uninterpreted(terms: &Terms, term: Term) -> bool {
    !term.is_variable() && term != Term::TRUE && operation(terms, term).is_none() && number(terms, term).is_none()
}

/// Knows the arithmetic symbols of one bank, and declares those that it lacks.
#[derive(Default)]
pub(in crate::engines::superposition) struct Algebra {
    numerals: Map<(Rational, Sort), Symbol>,
    /// By the sort of the arguments.
    operations: Map<(Arithmetic, Sort), Symbol>,
    normal_forms: Map<Term, Term>,
    comparisons: Map<Literal, Option<Arc<Comparison>>>,
}

/// Reading.
impl Algebra {
    pub fn new(terms: &Terms) -> Self {
        let (signature, mut algebra) = (&terms.signature, Self::default());
        for symbol in signature.symbols() {
            match signature.meaning(symbol) {
                Meaning::Value(Value::Number(it)) => {
                    algebra.numerals.insert((it.clone(), signature.result(symbol)), symbol)
                }
                &Meaning::Arithmetic(it) => algebra.operations.insert((it, signature.arguments(symbol)[0]), symbol),
                _ => None,
            };
        }
        algebra
    }

    /// What `literal` says, if it is arithmetic.
    pub fn comparison(&mut self, terms: &mut Terms, literal: Literal) -> Option<Arc<Comparison>> {
        let left = literal.left();
        if !is_numeric(terms.sort(left)) && (literal.is_equation() || operation(terms, left).is_none()) {
            return None;
        }
        if let Some(known) = self.comparisons.get(&literal) {
            return known.clone();
        }
        let comparison = self.atom(terms, literal).map(|(sum, relation)| {
            Arc::new(Comparison::new(terms, sum, if literal.is_positive() { relation } else { relation.negated() }))
        });
        self.comparisons.insert(literal, comparison.clone());
        comparison
    }

    fn atom(&mut self, terms: &mut Terms, literal: Literal) -> Option<(Sum, Relation)> {
        let ([left, right], relation) = match *terms.arguments(literal.left()) {
            _ if literal.is_equation() => (literal.sides(), Relation::Equal),
            [left, right] => {
                ([left, right], RELATIONS.iter().find(|row| Some(row.0) == operation(terms, literal.left()))?.1)
            }
            [only] => {
                let sum = self.sum(terms, only);
                return match operation(terms, literal.left())? {
                    Arithmetic::IsInt => Some((self.floor(terms, sum.clone()).minus(sum), Relation::Equal)),
                    _ => (sum.sort(terms) != Sort::REAL).then(|| (Sum::default(), Relation::Equal)),
                };
            }
            _ => return None,
        };
        Some((self.sum(terms, left).minus(self.sum(terms, right)), relation))
    }

    /// The value of a numeric term.
    pub fn sum(&mut self, terms: &mut Terms, term: Term) -> Sum {
        if let Some(number) = number(terms, term) {
            return number.clone().into();
        }
        let (Some(operation), Some(symbol)) = (operation(terms, term), terms.symbol(term)) else {
            return self.normal_form(terms, term).into();
        };
        let sums: Vec<_> = terms.arguments(term).to_owned().into_iter().map(|it| self.sum(terms, it)).collect();
        self.calculate(terms, operation, &sums).unwrap_or_else(|| {
            let sort = terms.signature.arguments(symbol)[0];
            let arguments: Vec<_> = sums.iter().map(|sum| self.term(terms, sum, sort)).collect();
            terms.apply(symbol, &arguments).into()
        })
    }

    /// `None` if the result is not linear in the arguments, or not defined.
    fn calculate(&mut self, terms: &mut Terms, operation: Arithmetic, arguments: &[Sum]) -> Option<Sum> {
        use Arithmetic as A;
        let (first, second) = (arguments[0].clone(), arguments.get(1));
        let divisor = || second?.as_constant().filter(|divisor| !divisor.is_zero());
        let ratio = || Some(arguments[0].clone().times(&(Rational::ONE / divisor()?)));
        let mut remainder = |quotient| {
            let quotient = self.calculate(terms, quotient, arguments)?;
            Some(arguments[0].clone().minus(quotient.times(divisor()?)))
        };
        Some(match operation {
            A::UMinus => first.negated(),
            A::Sum => first.plus(second?.clone()),
            A::Difference => first.minus(second?.clone()),
            A::Product => match as_factor(&first) {
                Some(factor) => second?.clone().times(factor),
                None => first.times(as_factor(second?)?),
            },
            A::Quotient => ratio()?,
            A::RemainderE => remainder(A::QuotientE)?,
            A::RemainderF => remainder(A::QuotientF)?,
            A::RemainderT => remainder(A::QuotientT)?,
            A::QuotientE if *divisor()? < Rational::ZERO => self.ceiling(terms, ratio()?),
            A::QuotientE | A::QuotientF => self.floor(terms, ratio()?),
            A::QuotientT => self.whole(terms, A::Truncate, ratio()?),
            A::Floor | A::ToInt => self.floor(terms, first),
            A::Ceiling => self.ceiling(terms, first),
            A::Truncate | A::Round => self.whole(terms, operation, first),
            A::Abs => first.as_constant()?.clone().abs().into(),
            // An irrational number has no value as a `$rat`.
            A::ToRat if first.sort(terms) == Sort::REAL => return None,
            A::ToRat | A::ToReal => first,
            _ => return None,
        })
    }

    /// The greatest integer that is not above `sum`.
    pub fn floor(&mut self, terms: &mut Terms, sum: Sum) -> Sum {
        let is_whole = |summand: &&(Term, Rational)| terms.sort(summand.0) == Sort::INT && summand.1.is_int();
        let summands = sum.summands.iter().filter(is_whole).cloned().collect();
        let whole = Sum { summands, constant: sum.constant.floor().into() };
        let rest = sum.minus(whole.clone());
        if rest.as_constant().is_some() {
            return whole;
        }
        let rest = self.term(terms, &rest, rest.sort(terms));
        whole.plus(self.apply(terms, Arithmetic::ToInt, &[rest]).into())
    }

    pub fn ceiling(&mut self, terms: &mut Terms, sum: Sum) -> Sum {
        self.floor(terms, sum.negated()).negated()
    }

    /// `sum` truncated or rounded, in which an unknown has the sort `$int`.
    fn whole(&mut self, terms: &mut Terms, operation: Arithmetic, sum: Sum) -> Sum {
        match sum.as_constant() {
            _ if sum.sort(terms) == Sort::INT => sum,
            Some(number) => super::evaluate(operation, std::slice::from_ref(number)).unwrap_or_default().into(),
            None => {
                let argument = self.term(terms, &sum, sum.sort(terms));
                let rounded = self.apply(terms, operation, &[argument]);
                self.apply(terms, Arithmetic::ToInt, &[rounded]).into()
            }
        }
    }

    /// `term` with each arithmetic subterm read, and written again.
    pub fn normal_form(&mut self, terms: &mut Terms, term: Term) -> Term {
        let (Some(symbol), false) = (terms.symbol(term), terms.arguments(term).is_empty()) else { return term };
        if let Some(&known) = self.normal_forms.get(&term) {
            return known;
        }
        let normal = if operation(terms, term).is_some() && terms.sort(term) != Sort::BOOL {
            let sum = self.sum(terms, term);
            self.term(terms, &sum, terms.sort(term))
        } else {
            let mut arguments = terms.arguments(term).to_vec();
            arguments.iter_mut().for_each(|argument| *argument = self.normal_form(terms, *argument));
            terms.apply(symbol, &arguments)
        };
        self.normal_forms.insert(term, normal);
        normal
    }
}

fn as_factor(sum: &Sum) -> Option<&Rational> {
    sum.as_constant().filter(|it| it.numerator().bit_len() + it.denominator().bit_len() <= LONGEST_FACTOR_IN_BITS)
}

/// Writing.
impl Algebra {
    /// `sum` as a term of `sort`, which must not be narrower than its own.
    pub fn term(&mut self, terms: &mut Terms, sum: &Sum, sort: Sort) -> Term {
        debug_assert!(sum.sort(terms) <= sort);
        let mut parts = Vec::new();
        for &(mut unknown, ref coefficient) in &sum.summands {
            if terms.sort(unknown) != sort {
                unknown = self.apply(
                    terms,
                    if sort == Sort::RAT { Arithmetic::ToRat } else { Arithmetic::ToReal },
                    &[unknown],
                );
            }
            parts.push(if coefficient.is_one() {
                unknown
            } else {
                let factor = self.numeral(terms, coefficient, sort);
                self.apply(terms, Arithmetic::Product, &[factor, unknown])
            });
        }
        if parts.is_empty() || !sum.constant.is_zero() {
            parts.push(self.numeral(terms, &sum.constant, sort));
        }
        parts[1..].iter().fold(parts[0], |total, &part| self.apply(terms, Arithmetic::Sum, &[total, part]))
    }

    /// The product of two sums, as it is written when neither is a number.
    pub fn product(&mut self, terms: &mut Terms, factors: [&Sum; 2]) -> Term {
        let sort = factors[0].sort(terms).max(factors[1].sort(terms));
        let factors = factors.map(|factor| self.term(terms, factor, sort));
        self.apply(terms, Arithmetic::Product, &factors)
    }

    /// A literal that says `comparison`. An inequality is positive, and has its constant on the right.
    pub fn literal(&mut self, terms: &mut Terms, comparison: &Comparison) -> Literal {
        let left = Sum { summands: comparison.sum.summands.clone(), constant: Rational::ZERO };
        self.related(terms, [&left, &(-&comparison.sum.constant).into()], comparison.relation)
    }

    pub fn related(&mut self, terms: &mut Terms, sides: [&Sum; 2], relation: Relation) -> Literal {
        let sort = sides[0].sort(terms).max(sides[1].sort(terms));
        let sides = sides.map(|side| self.term(terms, side, sort));
        match RELATIONS.iter().find(|row| row.1 == relation) {
            Some(row) => Literal::atom(true, self.apply(terms, row.0, &sides)),
            None => Literal::equation(relation == Relation::Equal, sides[0], sides[1]),
        }
    }

    fn numeral(&mut self, terms: &mut Terms, number: &Rational, sort: Sort) -> Term {
        let declare =
            || terms.signature.declare(&number.to_string(), &[], sort, Meaning::Value(Value::Number(number.clone())));
        let symbol = *self.numerals.entry((number.clone(), sort)).or_insert_with(declare);
        terms.apply(symbol, &[])
    }

    fn apply(&mut self, terms: &mut Terms, operation: Arithmetic, arguments: &[Term]) -> Term {
        let sort = terms.sort(arguments[0]);
        let declare = || {
            let (arity, result) = shape(operation, sort);
            terms.signature.declare(name(operation), &vec![sort; arity], result, Meaning::Arithmetic(operation))
        };
        let symbol = *self.operations.entry((operation, sort)).or_insert_with(declare);
        terms.apply(symbol, arguments)
    }
}
