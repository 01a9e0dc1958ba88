//! Assertions as the solver keeps them: on variables, with known values folded in and negation pushed down.

use std::sync::Arc;

use smallvec::SmallVec;

use super::linear::{Number, primitive_scale};
use super::{Linear, Predicate, Relation, Value};

/// An unknown value. Numbered from zero in order of creation; a pop frees those made since the push.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Variable(pub(super) u32);

impl Variable {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The place of a fact in the solver's log.
pub(super) type FactId = u32;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Operand {
    /// The variable, followed by a word if it is a string.
    Variable(Variable, Box<str>),
    Value(Value),
}

impl Operand {
    pub fn variable(&self) -> Option<Variable> {
        if let Self::Variable(variable, _) = self { Some(*variable) } else { None }
    }
}

impl From<Variable> for Operand {
    fn from(variable: Variable) -> Self {
        Self::Variable(variable, Box::default())
    }
}

pub(super) type Terms = SmallVec<[(Variable, Number); 2]>;

/// `Σ coefficient · variable  RELATION  constant`, scaled so that comparisons of one form have the same terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Comparison {
    pub terms: Terms,
    pub relation: Relation,
    pub constant: Number,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Fact {
    And(Vec<Fact>),
    Or(Vec<Fact>),
    /// On variables of a numeric sort.
    Linear(Comparison),
    /// A test of one string or OWL value, which is at position zero.
    Test(Variable, Box<Predicate>),
    /// `left = right ++ word`, on variables that are not numeric.
    Same(Variable, Variable, Box<str>),
    Distinct(Vec<Operand>),
    /// A predicate of a registered domain, or equality, and whether it holds.
    Custom(Arc<str>, Vec<Operand>, bool),
}

impl Fact {
    pub fn constant(truth: bool) -> Self {
        if truth { Self::And(Vec::new()) } else { Self::Or(Vec::new()) }
    }

    /// The conjunction of the parts if `all`, or else their disjunction. Tests of one variable become one test.
    pub fn junction(all: bool, parts: Vec<Self>) -> Self {
        let mut flat = Vec::with_capacity(parts.len());
        for part in parts {
            match (part, all) {
                (Self::And(inner), true) | (Self::Or(inner), false) => flat.extend(inner),
                (Self::And(inner) | Self::Or(inner), _) if inner.is_empty() => return Self::constant(!all),
                (part, _) => flat.push(part),
            }
        }
        match flat[..] {
            [_] => flat.remove(0),
            [Self::Test(first, _), ..]
                if flat.iter().all(|part| matches!(part, Self::Test(other, _) if *other == first)) =>
            {
                let tests = flat.into_iter().filter_map(|part| part.as_test(first)).collect();
                Self::Test(first, Box::new(if all { Predicate::And(tests) } else { Predicate::Or(tests) }))
            }
            _ if all => Self::And(flat),
            _ => Self::Or(flat),
        }
    }

    /// A comparison from terms in any order, in which a variable may occur several times.
    pub fn comparison(mut terms: Terms, relation: Relation, constant: Number) -> Self {
        terms.sort_unstable_by_key(|term| term.0);
        terms.dedup_by(|later, kept| (later.0 == kept.0).then(|| kept.1 = &kept.1 + &later.1).is_some());
        terms.retain(|term| !term.1.is_zero());
        let Some(first) = terms.first() else { return Self::constant(relation.admits(Number::ZERO.cmp(&constant))) };
        let scale = primitive_scale(terms.iter().map(|term| &term.1));
        let (scale, relation) = if first.1.is_negative() { (-&scale, relation.reversed()) } else { (scale, relation) };
        terms.iter_mut().for_each(|term| term.1 = &term.1 / &scale);
        Self::Linear(Comparison { terms, relation, constant: &constant / &scale })
    }

    /// A comparison of two numeric operands.
    pub fn ordered(left: &Operand, relation: Relation, right: &Operand) -> Self {
        let (mut terms, mut constant) = (Terms::new(), Number::ZERO);
        for (operand, sign) in [(left, Number::ONE), (right, Number::Small(-1))] {
            match operand {
                Operand::Variable(variable, _) => terms.push((*variable, sign)),
                Operand::Value(Value::Number(number)) => constant = &constant - &(&sign * &number.into()),
                Operand::Value(_) => return Self::constant(relation == Relation::Unequal),
            }
        }
        Self::comparison(terms, relation, constant)
    }

    /// Calls `visit` with each part that is neither a conjunction nor a disjunction.
    pub fn for_each_atom<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        match self {
            Self::And(parts) | Self::Or(parts) => parts.iter().for_each(|part| part.for_each_atom(visit)),
            atom => visit(atom),
        }
    }

    /// Sorted, each once.
    pub fn variables(&self) -> SmallVec<[Variable; 4]> {
        let mut variables = SmallVec::<[Variable; 4]>::new();
        self.for_each_atom(&mut |atom| match atom {
            Self::Linear(comparison) => variables.extend(comparison.terms.iter().map(|term| term.0)),
            Self::Test(variable, _) => variables.push(*variable),
            Self::Same(left, right, _) => variables.extend([*left, *right]),
            Self::Distinct(operands) | Self::Custom(_, operands, _) => {
                variables.extend(operands.iter().filter_map(Operand::variable));
            }
            Self::And(_) | Self::Or(_) => {}
        });
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    /// The fact as a predicate on position zero, if it is a test of this variable alone.
    pub fn as_test(&self, variable: Variable) -> Option<Predicate> {
        let all = |parts: &[Self]| parts.iter().map(|part| part.as_test(variable)).collect::<Option<_>>();
        match self {
            Self::And(parts) => all(parts).map(Predicate::And),
            Self::Or(parts) => all(parts).map(Predicate::Or),
            Self::Test(tested, test) if *tested == variable => Some(Predicate::clone(test)),
            Self::Linear(Comparison { terms, relation, constant }) if terms[..] == [(variable, Number::ONE)] => {
                let (terms, constant) = (vec![(0, 1.into())], constant.rational().into_owned());
                Some(Predicate::Linear(Linear { terms, relation: *relation, constant }))
            }
            _ => None,
        }
    }

    /// The fact as `left = right ++ word`, if it is one. Numbers have the empty word.
    pub fn as_equation(&self) -> Option<(Variable, Variable, &str)> {
        match self {
            Self::Same(left, right, word) => Some((*left, *right, word)),
            Self::Linear(Comparison { terms, relation: Relation::Equal, constant: Number::Small(0) }) => {
                match terms[..] {
                    [(left, Number::Small(1)), (right, Number::Small(-1))] => Some((left, right, "")),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// Whether the simplex enforces the fact. All others are looked at only when the current values break them.
    pub fn is_bound(&self) -> bool {
        matches!(self, Self::Linear(comparison) if comparison.relation != Relation::Unequal)
    }
}
