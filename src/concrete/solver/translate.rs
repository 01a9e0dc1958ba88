//! From a predicate and its arguments to a fact.

use std::sync::Arc;

use crate::concrete::fact::{Comparison, Fact, Operand, Terms, Variable};
use crate::concrete::linear::Number;
use crate::concrete::{Constraint, Domains, Linear, Predicate, Relation, Sort, Value};
use crate::hash::Set;

/// What a predicate is applied to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Argument<'a> {
    Variable(Variable),
    Value(&'a Value),
}

impl From<Argument<'_>> for Operand {
    fn from(argument: Argument) -> Self {
        match argument {
            Argument::Variable(variable) => variable.into(),
            Argument::Value(value) => Self::Value(value.clone()),
        }
    }
}

/// A fact, or what no domain decides about the assertion.
pub(super) type Translation = Result<Fact, &'static str>;

const MIXED: &str = "a test relates OWL data values to values of another sort";

pub(super) struct Translator<'a> {
    pub domains: &'a Domains,
    pub sorts: &'a [Sort],
    pub arguments: &'a [Argument<'a>],
}

impl Translator<'_> {
    fn sort(&self, variable: Variable) -> &Sort {
        &self.sorts[variable.index()]
    }

    /// The fact that the predicate holds, or that it fails.
    pub fn fact(&self, predicate: &Predicate, holds: bool) -> Translation {
        match predicate {
            Predicate::And(parts) | Predicate::Or(parts) => {
                let parts = parts.iter().map(|part| self.fact(part, holds)).collect::<Result<_, _>>()?;
                Ok(Fact::junction(matches!(predicate, Predicate::And(_)) == holds, parts))
            }
            Predicate::Not(inner) => self.fact(inner, !holds),
            Predicate::Equal(left, right) => self.equal(self.arguments[*left], self.arguments[*right], holds),
            Predicate::Is(position, value) => self.equal(self.arguments[*position], Argument::Value(value), holds),
            Predicate::Linear(linear) => self.linear(linear, holds),
            Predicate::Append { left, right } => self.append(left, right, holds),
            Predicate::Prefix(at, word) => self.test(*at, Predicate::Prefix(0, Arc::clone(word)), holds),
            Predicate::Suffix(at, word) => self.test(*at, Predicate::Suffix(0, Arc::clone(word)), holds),
            Predicate::Matches(at, pattern) => self.test(*at, Predicate::Matches(0, Arc::clone(pattern)), holds),
            Predicate::Datatype(at, datatype) => self.test(*at, Predicate::Datatype(0, Arc::clone(datatype)), holds),
            Predicate::Custom(name, positions) => self.custom(name, positions, holds),
        }
    }

    /// The fact that all arguments differ. Values of different sorts always do.
    pub fn distinct(&self) -> Translation {
        if let [left, right] = *self.arguments {
            return self.equal(left, right, false);
        }
        let operands: Vec<Operand> = self.arguments.iter().map(|&argument| argument.into()).collect();
        if operands.iter().collect::<Set<_>>().len() < operands.len() {
            return Ok(Fact::constant(false));
        }
        let widened = |variable| if self.sort(variable).is_numeric() { &Sort::Rat } else { self.sort(variable) };
        let mut sorts: Vec<&Sort> = operands.iter().filter_map(Operand::variable).map(widened).collect();
        sorts.sort_unstable();
        sorts.dedup();
        if sorts.len() > 1 && sorts.contains(&&Sort::Literal) {
            return Err(MIXED);
        }
        let of_sort = |sort: &Sort| {
            let fits = |operand: &&Operand| match operand {
                Operand::Variable(variable, _) => widened(*variable) == sort,
                Operand::Value(value) => sort.contains(value),
            };
            Fact::Distinct(operands.iter().filter(fits).cloned().collect())
        };
        Ok(Fact::junction(true, sorts.into_iter().map(of_sort).collect()))
    }

    /// A test of the argument at `position`, given as a predicate on position zero.
    fn test(&self, position: usize, test: Predicate, holds: bool) -> Translation {
        match self.arguments[position] {
            Argument::Value(value) => Ok(Fact::constant(self.domains.holds(&test, &[value]) == holds)),
            Argument::Variable(variable) => match (self.sort(variable), &test) {
                (Sort::String | Sort::Literal, _) => Ok(signed(variable, test, holds)),
                (Sort::Int | Sort::Rat, Predicate::Datatype(..)) => Err(MIXED),
                _ => Ok(Fact::constant(!holds)),
            },
        }
    }

    fn equal(&self, left: Argument, right: Argument, holds: bool) -> Translation {
        let numeric = |relation| Fact::ordered(&left.into(), relation, &right.into());
        Ok(match (left, right) {
            _ if left == right => Fact::constant(holds),
            (Argument::Value(_), Argument::Value(_)) => Fact::constant(!holds),
            (Argument::Variable(variable), Argument::Value(value))
            | (Argument::Value(value), Argument::Variable(variable)) => match self.sort(variable) {
                sort if !sort.contains(value) => Fact::constant(!holds),
                Sort::Int | Sort::Rat => numeric(if holds { Relation::Equal } else { Relation::Unequal }),
                Sort::Custom(_) => Fact::Custom(Constraint::EQUAL.into(), vec![left.into(), right.into()], holds),
                _ => signed(variable, Predicate::Is(0, value.clone()), holds),
            },
            (Argument::Variable(x), Argument::Variable(y)) => match (self.sort(x), self.sort(y)) {
                (Sort::Int | Sort::Rat, Sort::Int | Sort::Rat) if holds => numeric(Relation::Equal),
                (Sort::Int | Sort::Rat, Sort::Int | Sort::Rat) => Fact::Distinct(vec![x.into(), y.into()]),
                (one, other) if one == other && holds => Fact::Same(x, y, Box::default()),
                (one, other) if one == other => Fact::Distinct(vec![x.into(), y.into()]),
                (Sort::Literal, _) | (_, Sort::Literal) => return Err(MIXED),
                _ => Fact::constant(!holds),
            },
        })
    }

    fn linear(&self, linear: &Linear, holds: bool) -> Translation {
        let (mut terms, mut constant) = (Terms::new(), Number::from(&linear.constant));
        for (position, coefficient) in &linear.terms {
            match self.arguments[*position] {
                Argument::Value(Value::Number(number)) => {
                    constant = &constant - &(&Number::from(coefficient) * &number.into())
                }
                Argument::Variable(variable) if self.sort(variable).is_numeric() => {
                    terms.push((variable, coefficient.into()))
                }
                _ if linear.terms.len() == 1 => {
                    let test = Linear { terms: vec![(0, coefficient.clone())], ..linear.clone() };
                    return self.test(*position, Predicate::Linear(test), holds);
                }
                Argument::Variable(variable) if *self.sort(variable) == Sort::Literal => {
                    return Err("a sum of several OWL data values is compared");
                }
                _ => return Ok(Fact::constant(!holds)),
            }
        }
        let fact = Fact::comparison(terms, if holds { linear.relation } else { linear.relation.negated() }, constant);
        // Only a plain disequality takes part in counting.
        if let Fact::Linear(Comparison { terms, relation: Relation::Unequal, constant: Number::Small(0) }) = &fact
            && let [(x, Number::Small(1)), (y, Number::Small(-1))] = terms[..]
        {
            return Ok(Fact::Distinct(vec![x.into(), y.into()]));
        }
        Ok(fact)
    }

    /// `x ++ u = y ++ v` holds only if one word ends the other, and then that much cancels.
    fn append(&self, left: &(usize, Arc<str>), right: &(usize, Arc<str>), holds: bool) -> Translation {
        let (short, long) = if left.1.len() <= right.1.len() { (left, right) } else { (right, left) };
        let Some(word) = long.1.strip_suffix(&*short.1) else { return Ok(Fact::constant(!holds)) };
        let is = |position, text: &str| self.test(position, Predicate::Is(0, Value::String(text.into())), holds);
        match (self.arguments[short.0], self.arguments[long.0]) {
            (_, Argument::Value(Value::String(text))) => is(short.0, &[text, word].concat()),
            (Argument::Value(Value::String(text)), _) if text.ends_with(word) => {
                is(long.0, &text[..text.len() - word.len()])
            }
            (Argument::Variable(x), Argument::Variable(y)) => match (self.sort(x), self.sort(y)) {
                (Sort::String, Sort::String) if holds => Ok(Fact::Same(x, y, word.into())),
                (Sort::String, Sort::String) => Ok(Fact::Distinct(vec![x.into(), Operand::Variable(y, word.into())])),
                (Sort::Literal, _) | (_, Sort::Literal) => Err("a word is appended to an OWL data value"),
                _ => Ok(Fact::constant(!holds)),
            },
            _ => Ok(Fact::constant(!holds)),
        }
    }

    fn custom(&self, name: &Arc<str>, positions: &[usize], holds: bool) -> Translation {
        let domain = self.domains.with_predicate(name).ok_or("a predicate belongs to no registered domain")?;
        let (sort, arguments) = (Sort::Custom(domain.sort().into()), positions.iter().map(|&at| self.arguments[at]));
        let fits = |argument| match argument {
            Argument::Variable(variable) => *self.sort(variable) == sort,
            Argument::Value(value) => sort.contains(value),
        };
        let known = |argument| if let Argument::Value(value) = argument { Some(value) } else { None };
        Ok(match arguments.clone().map(known).collect::<Option<Vec<_>>>() {
            Some(values) => Fact::constant(self.domains.custom_holds(name, values.into_iter()) == holds),
            None if arguments.clone().all(fits) => {
                Fact::Custom(Arc::clone(name), arguments.map(Operand::from).collect(), holds)
            }
            None => Fact::constant(!holds),
        })
    }
}

fn signed(variable: Variable, test: Predicate, holds: bool) -> Fact {
    Fact::Test(variable, Box::new(if holds { test } else { test.negated() }))
}
