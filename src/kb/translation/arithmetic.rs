//! Concrete tests in TPTP's own words: connectives, equations and arithmetic.

use super::{Abbreviations, Translator, and, not};
use crate::concrete::{Linear, Predicate, Rational, Relation, Value};
use crate::logic::{Arithmetic, Formula, Meaning, Sort, Term, arithmetic};

impl<A: Abbreviations> Translator<'_, A> {
    /// A formula that says `test` of the terms in `row`. None if TPTP has no words for a part of it, such as a pattern.
    pub(super) fn in_tptp(&mut self, test: &Predicate, row: &[Term]) -> Option<Formula> {
        let sorts: Vec<Sort> = row.iter().map(|&term| self.terms.sort(term)).collect();
        let mut all = |parts: &[Predicate]| parts.iter().map(|it| self.in_tptp(it, row)).collect::<Option<Vec<_>>>();
        let equation = |terms, constant| Linear { terms, relation: Relation::Equal, constant };
        match *test {
            Predicate::And(ref parts) => all(parts).map(and),
            Predicate::Or(ref parts) => all(parts).map(Formula::Or),
            Predicate::Not(ref inner) => self.in_tptp(inner, row).map(not),
            Predicate::Equal(one, other) if sorts[one] == sorts[other] => Some(Formula::Equal(row[one], row[other])),
            Predicate::Equal(one, other) => {
                self.comparison(&equation(vec![(one, Rational::ONE), (other, Rational::NEG_ONE)], Rational::ZERO), row)
            }
            Predicate::Is(at, Value::Number(ref number)) if arithmetic::is_numeric(sorts[at]) => {
                self.comparison(&equation(vec![(at, Rational::ONE)], number.clone()), row)
            }
            Predicate::Is(at, ref value) => Some(Formula::Equal(row[at], self.value(value, sorts[at]))),
            Predicate::Linear(ref linear) => self.comparison(linear, row),
            _ => None,
        }
    }

    /// Over the integers if all of it is integral, and else over the rationals.
    fn comparison(&mut self, Linear { terms, relation, constant }: &Linear, row: &[Term]) -> Option<Formula> {
        let sorts: Vec<Sort> = terms.iter().map(|&(at, _)| self.terms.sort(row[at])).collect();
        if !sorts.iter().all(|sort| [Sort::INT, Sort::RAT].contains(sort)) {
            return None;
        }
        let is_integral = constant.is_int() && terms.iter().all(|(_, coefficient)| coefficient.is_int());
        let sort = if is_integral && !sorts.contains(&Sort::RAT) { Sort::INT } else { Sort::RAT };
        let mut sum = None;
        for ((at, coefficient), own) in terms.iter().zip(sorts) {
            let mut summand = if own == sort { row[*at] } else { self.calculate(Arithmetic::ToRat, &[row[*at]]) };
            if !coefficient.is_one() {
                let factor = self.value(&Value::Number(coefficient.clone()), sort);
                summand = self.calculate(Arithmetic::Product, &[factor, summand]);
            }
            sum = Some(sum.map_or(summand, |sum| self.calculate(Arithmetic::Sum, &[sum, summand])));
        }
        let left = sum.unwrap_or_else(|| self.value(&Value::Number(Rational::ZERO), sort));
        let right = self.value(&Value::Number(constant.clone()), sort);
        let order = match relation {
            Relation::Equal => return Some(Formula::Equal(left, right)),
            Relation::Unequal => return Some(not(Formula::Equal(left, right))),
            Relation::Less => Arithmetic::Less,
            Relation::AtMost => Arithmetic::LessEq,
            Relation::AtLeast => Arithmetic::GreaterEq,
            Relation::Greater => Arithmetic::Greater,
        };
        Some(Formula::Atom(self.calculate(order, &[left, right])))
    }

    fn calculate(&mut self, operation: Arithmetic, arguments: &[Term]) -> Term {
        let sort = self.terms.sort(arguments[0]);
        let (arity, result) = arithmetic::shape(operation, sort);
        let (name, meaning) = (arithmetic::name(operation), Meaning::Arithmetic(operation));
        let symbol = self.symbols.intern(&mut self.terms.signature, name, (&vec![sort; arity], result), meaning);
        self.terms.apply(symbol, arguments)
    }
}
