//! A second opinion on linear constraints: case splits, Gaussian elimination, and Fourier-Motzkin elimination.
//!
//! It is exact on the rationals. On the integers it rounds each row, which refutes much but not all.

use std::collections::BTreeMap;

use dashu_base::{Abs, Gcd};

use super::facts::{Fact, Goal, Operand};
use super::pinned;
use crate::concrete::{Domains, Predicate, Rational, Relation, Sort, Value};

/// Ordered so that the ruling on several cases is the largest of theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Ruling {
    Contradictory,
    Unsure,
    Solvable,
}

/// The rows that one decision may make.
const MOST_ROWS: usize = 200_000;

/// `Σ factors · unknowns + constant  RELATION  0`, where the relation is `<`, `<=` or `=`.
#[derive(Clone)]
struct Row {
    factors: BTreeMap<usize, Rational>,
    constant: Rational,
    relation: Relation,
}

impl Row {
    fn scaled(mut self, by: &Rational) -> Self {
        self.factors.values_mut().chain([&mut self.constant]).for_each(|number| *number *= by);
        self
    }

    /// This row plus a multiple of `other` in which `unknown` cancels.
    fn without(&self, unknown: usize, other: &Self) -> Self {
        let mut sum = other.clone().scaled(&-(&self.factors[&unknown] / &other.factors[&unknown]));
        self.factors.iter().for_each(|(&unknown, factor)| *sum.factors.entry(unknown).or_default() += factor);
        sum.factors.retain(|_, factor| !factor.is_zero());
        // `<` is before `<=`, and that before `=`.
        Self { constant: sum.constant + &self.constant, relation: sum.relation.min(self.relation), ..sum }
    }

    fn is_false(&self) -> bool {
        self.factors.is_empty()
            && match self.relation {
                Relation::Less => self.constant >= Rational::ZERO,
                Relation::AtMost => self.constant > Rational::ZERO,
                _ => !self.constant.is_zero(),
            }
    }

    /// The strongest row that says the same of integers.
    fn rounded(self) -> Self {
        let common = self.factors.values().map(|factor| factor.clone().abs()).reduce(|one, other| {
            let numerator = (one.numerator() * other.denominator()).gcd(other.numerator() * one.denominator());
            Rational::from_parts(numerator.into(), one.denominator() * other.denominator())
        });
        let row = self.scaled(&(Rational::ONE / common.unwrap_or(Rational::ONE)));
        match row.relation {
            Relation::Less => Self { constant: (row.constant.floor() + 1u8).into(), relation: Relation::AtMost, ..row },
            Relation::AtMost => Self { constant: row.constant.ceil().into(), ..row },
            _ if row.constant.is_int() => row,
            _ => Self { factors: BTreeMap::new(), ..row },
        }
    }
}

/// Whether `facts` can all hold, of unknowns that have these `sorts`.
pub(super) fn decide(facts: &[&Fact<'_>], sorts: &[Sort], domains: &Domains) -> Ruling {
    let goals = facts.iter().map(|fact| (&*fact.test, fact.holds, &fact.operands[..])).collect();
    Decision { sorts, domains, fuel: MOST_ROWS }.cases(goals, Vec::new(), Vec::new())
}

struct Decision<'a> {
    sorts: &'a [Sort],
    domains: &'a Domains,
    fuel: usize,
}

impl Decision<'_> {
    /// `others` are the atoms that are not about numbers.
    fn cases<'g>(&mut self, mut goals: Vec<Goal<'g>>, mut rows: Vec<Row>, mut others: Vec<Goal<'g>>) -> Ruling {
        while let Some((test, holds, operands)) = goals.pop() {
            let alternatives: Vec<(Option<Goal<'_>>, Option<Row>)> = match (test, holds) {
                (Predicate::Not(inner), _) => vec![(Some((inner, !holds, operands)), None)],
                (Predicate::And(parts), true) | (Predicate::Or(parts), false) => {
                    goals.extend(parts.iter().map(|part| (part, holds, operands)));
                    continue;
                }
                (Predicate::And(parts) | Predicate::Or(parts), _) => {
                    parts.iter().map(|it| (Some((it, holds, operands)), None)).collect()
                }
                _ => match self.rows(test, holds, operands) {
                    Some(rows) => rows.into_iter().map(|row| (None, Some(row))).collect(),
                    None => {
                        others.push((test, holds, operands));
                        continue;
                    }
                },
            };
            if let [(goal, row)] = &alternatives[..] {
                goals.extend(*goal);
                rows.extend(row.clone());
                continue;
            }
            let mut ruling = Ruling::Contradictory;
            for (goal, row) in alternatives {
                if ruling == Ruling::Contradictory {
                    ruling = self.cases(
                        goals.iter().copied().chain(goal).collect(),
                        rows.iter().cloned().chain(row).collect(),
                        others.clone(),
                    );
                }
            }
            return ruling;
        }
        if pinned::contradict(&others, self.domains) && self.spend(others.len()) {
            return Ruling::Contradictory;
        }
        let has_integers =
            rows.iter().flat_map(|row| row.factors.keys()).any(|&unknown| self.sorts[unknown] == Sort::Int);
        self.eliminate(rows).min(if has_integers || !others.is_empty() { Ruling::Unsure } else { Ruling::Solvable })
    }

    /// Rows of which one has to hold; `None` if the test is not about numbers.
    fn rows(&self, test: &Predicate, holds: bool, operands: &[Operand]) -> Option<Vec<Row>> {
        let (terms, relation, constant) = match test {
            Predicate::Linear(linear) => (linear.terms.clone(), linear.relation, linear.constant.clone()),
            &Predicate::Equal(one, other) => {
                (vec![(one, Rational::ONE), (other, Rational::NEG_ONE)], Relation::Equal, Rational::ZERO)
            }
            Predicate::Is(at, Value::Number(number)) => (vec![(*at, Rational::ONE)], Relation::Equal, number.clone()),
            _ => return None,
        };
        let mut row = Row { factors: BTreeMap::new(), constant: -constant, relation };
        for (at, factor) in terms {
            match &operands[at] {
                Operand::Known(Value::Number(number)) => row.constant += factor * number,
                &Operand::Unknown(it) if matches!(self.sorts[it], Sort::Int | Sort::Rat) => {
                    *row.factors.entry(it).or_default() += factor
                }
                _ => return None,
            }
        }
        row.factors.retain(|_, factor| !factor.is_zero());
        let as_is = |relation| Row { relation, ..row.clone() };
        let turned = |relation| as_is(relation).scaled(&Rational::NEG_ONE);
        Some(match (relation, holds) {
            (Relation::Less, true) | (Relation::AtLeast, false) => vec![as_is(Relation::Less)],
            (Relation::AtMost, true) | (Relation::Greater, false) => vec![as_is(Relation::AtMost)],
            (Relation::Equal, true) | (Relation::Unequal, false) => vec![as_is(Relation::Equal)],
            (Relation::Unequal, true) | (Relation::Equal, false) => vec![as_is(Relation::Less), turned(Relation::Less)],
            (Relation::AtLeast, true) | (Relation::Less, false) => vec![turned(Relation::AtMost)],
            (Relation::Greater, true) | (Relation::AtMost, false) => vec![turned(Relation::Less)],
        })
    }

    fn eliminate(&mut self, mut rows: Vec<Row>) -> Ruling {
        loop {
            let is_integral = |row: &Row| row.factors.keys().all(|&unknown| self.sorts[unknown] == Sort::Int);
            rows = rows.into_iter().map(|row| if is_integral(&row) { row.rounded() } else { row }).collect();
            if rows.iter().any(Row::is_false) {
                // Each case costs, so that their number is bounded too.
                return if self.spend(rows.len()) { Ruling::Contradictory } else { Ruling::Unsure };
            }
            let Some((pivot, unknown)) = self.pivot(&rows) else { return Ruling::Solvable };
            let equation = (rows[pivot].relation == Relation::Equal).then(|| rows.swap_remove(pivot));
            let (with, mut without): (Vec<_>, Vec<_>) =
                rows.into_iter().partition(|row| row.factors.contains_key(&unknown));
            let (upper, lower): (Vec<_>, Vec<_>) = with.iter().partition(|row| row.factors[&unknown] > Rational::ZERO);
            if !self.spend(without.len() + upper.len() * lower.len()) {
                return Ruling::Unsure;
            }
            match equation {
                Some(equation) => without.extend(with.iter().map(|row| row.without(unknown, &equation))),
                None => without.extend(upper.iter().flat_map(|up| lower.iter().map(|low| up.without(unknown, low)))),
            }
            rows = without;
        }
    }

    /// Equations first, and in them the unknown whose loss keeps the most of what is known about integers.
    fn pivot(&self, rows: &[Row]) -> Option<(usize, usize)> {
        let entries = rows.iter().enumerate().flat_map(|(at, row)| row.factors.iter().map(move |entry| (at, entry)));
        let rank = |&(at, (&unknown, factor)): &(usize, (&usize, &Rational))| {
            (rows[at].relation != Relation::Equal, self.sorts[unknown] == Sort::Int, factor.clone().abs())
        };
        entries.min_by_key(rank).map(|(at, (&unknown, _))| (at, unknown))
    }

    fn spend(&mut self, rows: usize) -> bool {
        self.fuel = self.fuel.saturating_sub(rows);
        self.fuel > 0
    }
}
