//! Finds literals that cannot all hold in the concrete domains.
//!
//! The prover's solver looks for the conflict, and [`fourier_motzkin`](super::fourier_motzkin) confirms it. What that
//! cannot confirm, because it is about strings, datatypes, a user's domain or divisibility, is taken on trust.

use std::borrow::Cow;

use super::super::error::{Result, rejected};
use super::evaluation;
use super::facts::{Fact, Operand};
use super::fourier_motzkin::{self, Ruling};
use super::polynomials::Polynomials;
use crate::concrete::{self, Argument, Domains, Outcome, Predicate, Rational, Solver, Value};
use crate::hash::Map;
use crate::logic::{Arithmetic, Literal, Meaning, Sort, Term, Terms};
use crate::run::Budget;

pub(super) struct Conflict {
    pub literals: Vec<Literal>,
    pub is_confirmed: bool,
}

/// Whether the truth of `literal` may be settled by other things than its own atom.
pub(crate) fn is_interpreted(terms: &Terms, literal: Literal) -> bool {
    let meaning = |term| terms.symbol(term).map(|symbol| terms.signature.meaning(symbol));
    match literal.is_equation() {
        true if terms.signature.concrete_sort(terms.sort(literal.left())).is_some() => true,
        true => literal.sides().into_iter().any(|side| meaning(side) == Some(&Meaning::DistinctObject)),
        false => matches!(meaning(literal.left()), Some(Meaning::Concrete(_) | Meaning::Arithmetic(_))),
    }
}

/// Some of `literals` that contradict one another. `universe` has their terms, each after its arguments.
pub(super) fn conflict(
    terms: &Terms,
    universe: &[Term],
    literals: &[Literal],
    domains: &Domains,
    budget: &Budget,
) -> Result<Option<Conflict>> {
    if !literals.iter().any(|&literal| is_interpreted(terms, literal)) {
        return Ok(None);
    }
    let mut system = System {
        terms,
        operands: Map::default(),
        wholes: Map::default(),
        polynomials: Polynomials::default(),
        monomials: Map::default(),
        sorts: Vec::new(),
        facts: Vec::new(),
    };
    universe.iter().for_each(|&term| system.term(term));
    literals.iter().for_each(|&literal| system.literal(literal));
    system.conflict(domains, budget)
}

/// Whether `facts` about unknowns of these sorts contradict one another; if so, whether that is confirmed.
pub(super) fn contradiction<'a>(
    terms: &'a Terms,
    sorts: Vec<concrete::Sort>,
    facts: Vec<Fact<'a>>,
    domains: &Domains,
    budget: &Budget,
) -> Result<Option<bool>> {
    let facts = facts.into_iter().map(|fact| (fact, None)).collect();
    let (operands, wholes, polynomials, monomials) = Default::default();
    let system = System { terms, operands, wholes, polynomials, monomials, sorts, facts };
    Ok(system.conflict(domains, budget)?.map(|conflict| conflict.is_confirmed))
}

struct System<'a> {
    terms: &'a Terms,
    operands: Map<Term, Operand>,
    /// The integers that the laws of arithmetic terms speak of.
    wholes: Map<Term, Operand>,
    polynomials: Polynomials,
    /// The products of several factors.
    monomials: Map<Vec<Term>, Operand>,
    /// Of the unknowns.
    sorts: Vec<concrete::Sort>,
    /// Each with its literal, unless it is a law.
    facts: Vec<(Fact<'a>, Option<Literal>)>,
}

impl<'a> System<'a> {
    fn unknown(&mut self, sort: concrete::Sort) -> Operand {
        self.sorts.push(sort);
        Operand::Unknown(self.sorts.len() - 1)
    }

    fn meaning(&self, term: Term) -> Option<&'a Meaning> {
        self.terms.symbol(term).map(|symbol| self.terms.signature.meaning(symbol))
    }

    fn known(&self, term: Term) -> Vec<Option<&Rational>> {
        let number =
            |argument| if let Operand::Known(Value::Number(it)) = &self.operands[argument] { Some(it) } else { None };
        self.terms.arguments(term).iter().map(number).collect()
    }

    fn term(&mut self, term: Term) {
        let sort = self.terms.signature.concrete_sort(self.terms.sort(term));
        let (value, law) = match self.meaning(term) {
            Some(Meaning::Value(value)) => (Some(value.clone()), None),
            Some(&Meaning::Arithmetic(operation)) => {
                let known = self.known(term);
                let value =
                    known.iter().copied().collect::<Option<Vec<_>>>().and_then(|it| evaluation::value(operation, &it));
                // An irrational number has no value as a `$rat`.
                let is_defined = operation != Arithmetic::ToRat || self.is_rational(self.terms.arguments(term)[0]);
                let law = evaluation::law(operation, &known).filter(|_| value.is_none() && is_defined);
                (value.map(Value::Number), law)
            }
            _ => (None, None),
        };
        if let Some(sort) = sort {
            let operand = value.map_or_else(|| self.unknown(sort), Operand::Known);
            self.operands.insert(term, operand);
        }
        if let Some(law) = law {
            let whole = self.unknown(concrete::Sort::Int);
            self.wholes.insert(term, whole);
            self.facts.push((Fact { test: Cow::Owned(law), holds: true, operands: self.law_operands(term) }, None));
        }
        if self.meaning(term) == Some(&Meaning::Arithmetic(Arithmetic::Product)) && self.known(term) == [None, None] {
            self.product(term);
        }
    }

    /// The laws of a product of unknowns: the rule of signs, and that it equals its polynomial.
    fn product(&mut self, term: Term) {
        let signs =
            Fact { test: Cow::Owned(evaluation::rule_of_signs()), holds: true, operands: self.law_operands(term) };
        let (mut operands, mut summands) = (vec![self.operands[&term].clone()], vec![(0, Rational::NEG_ONE)]);
        for (factors, coefficient) in self.polynomials.of(self.terms, term) {
            summands.push((operands.len(), coefficient));
            operands.push(match (&factors[..], self.monomials.get(&factors)) {
                ([], _) => Operand::Known(Value::Number(Rational::ONE)),
                ([only], _) => self.operands[only].clone(),
                (_, Some(known)) => known.clone(),
                (_, None) => {
                    let is_whole = factors.iter().all(|&factor| self.terms.sort(factor) == Sort::INT);
                    let unknown = self.unknown(if is_whole { concrete::Sort::Int } else { concrete::Sort::Rat });
                    self.monomials.entry(factors).or_insert(unknown).clone()
                }
            });
        }
        let test = Predicate::Linear(concrete::Linear {
            terms: summands,
            relation: concrete::Relation::Equal,
            constant: Rational::ZERO,
        });
        self.facts.extend([(signs, None), (Fact { test: Cow::Owned(test), holds: true, operands }, None)]);
    }

    fn law_operands(&self, term: Term) -> Vec<Operand> {
        let unused = Operand::Known(Value::Number(Rational::ZERO));
        let own = [&self.operands, &self.wholes].map(|table| table.get(&term).unwrap_or(&unused).clone());
        own.into_iter().chain(self.operands_of(self.terms.arguments(term))).collect()
    }

    fn operands_of(&self, terms: &[Term]) -> Vec<Operand> {
        terms.iter().map(|term| self.operands[term].clone()).collect()
    }

    fn literal(&mut self, literal: Literal) {
        let (left, arguments) = (literal.left(), self.terms.arguments(literal.left()));
        let (test, operands) = match self.meaning(left) {
            _ if literal.is_equation() && !self.operands.contains_key(&left) => return,
            _ if literal.is_equation() => (Cow::Owned(Predicate::Equal(0, 1)), self.operands_of(&literal.sides())),
            Some(Meaning::Concrete(test)) => (Cow::Borrowed(&**test), self.operands_of(arguments)),
            Some(Meaning::Arithmetic(Arithmetic::IsRat)) if self.is_rational(arguments[0]) => {
                (Cow::Owned(Predicate::TRUE), Vec::new())
            }
            Some(&Meaning::Arithmetic(operation)) => match evaluation::comparison(operation) {
                Some(test) => (Cow::Owned(test), self.law_operands(left)),
                None => return,
            },
            _ => return,
        };
        self.facts.push((Fact { test, holds: literal.is_positive(), operands }, Some(literal)));
    }

    fn is_rational(&self, term: Term) -> bool {
        let is_converted = self.meaning(term) == Some(&Meaning::Arithmetic(Arithmetic::ToReal));
        self.terms.sort(term) != Sort::REAL
            || matches!(self.operands[&term], Operand::Known(_))
            || is_converted && self.is_rational(self.terms.arguments(term)[0])
    }

    fn conflict(&self, domains: &Domains, budget: &Budget) -> Result<Option<Conflict>> {
        let Some(tags) = self.solve(domains, budget)? else { return Ok(None) };
        let (facts, literals): (Vec<_>, Vec<_>) =
            tags.iter().map(|&tag| &self.facts[tag as usize]).map(|it| (&it.0, it.1)).unzip();
        let is_confirmed = match fourier_motzkin::decide(&facts, &self.sorts, domains) {
            Ruling::Contradictory => true,
            Ruling::Unsure => false,
            Ruling::Solvable => {
                return Err(rejected(
                    "the concrete-domain solver calls constraints contradictory that have a solution",
                ));
            }
        };
        Ok(Some(Conflict { literals: literals.into_iter().flatten().collect(), is_confirmed }))
    }

    /// The numbers of a few facts that the prover's solver finds contradictory.
    fn solve(&self, domains: &Domains, budget: &Budget) -> Result<Option<Vec<u32>>> {
        let mut solver = Solver::new(domains);
        let variables: Vec<_> = self.sorts.iter().map(|sort| solver.variable(sort)).collect();
        for ((fact, _), tag) in self.facts.iter().zip(0..) {
            let arguments = fact.operands.iter().map(|operand| match operand {
                Operand::Known(value) => Argument::Value(value),
                &Operand::Unknown(number) => Argument::Variable(variables[number]),
            });
            solver.assert(&fact.test, fact.holds, &arguments.collect::<Vec<_>>(), tag);
        }
        let Outcome::Conflict(tags) = solver.check(budget)? else { return Ok(None) };
        Ok(Some(solver.minimize(&tags, budget)?))
    }
}
