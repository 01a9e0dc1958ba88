//! Predicates on tuples of concrete values.

use std::cmp::Ordering;
use std::sync::Arc;

use super::{Rational, Restriction, Value};

/// A test on a tuple of values. Each `usize` is a position in the tuple.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Predicate {
    /// With no parts, true.
    And(Vec<Predicate>),
    /// With no parts, false.
    Or(Vec<Predicate>),
    Not(Box<Predicate>),
    /// Two values of any one sort are the same.
    Equal(usize, usize),
    /// The value is this one.
    Is(usize, Value),
    Linear(Linear),
    /// `left.0 ++ left.1 = right.0 ++ right.1`.
    Append {
        left: (usize, Arc<str>),
        right: (usize, Arc<str>),
    },
    Prefix(usize, Arc<str>),
    Suffix(usize, Arc<str>),
    /// The whole string matches this XML Schema pattern.
    Matches(usize, Arc<str>),
    /// The value lies in this OWL datatype, and meets its facets.
    Datatype(usize, Arc<Restriction>),
    /// The predicate `$name(...)` of a domain that a user has registered.
    Custom(Arc<str>, Vec<usize>),
}

/// `Σ coefficient · value  RELATION  constant`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Linear {
    /// By ascending position, each position once, no coefficient zero.
    pub terms: Vec<(usize, Rational)>,
    pub relation: Relation,
    pub constant: Rational,
}

/// A comparison of two numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Relation {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

impl Relation {
    /// Whether the relation holds of two numbers that lie in this order.
    pub fn admits(self, order: Ordering) -> bool {
        match self {
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::AtLeast => order.is_ge(),
            Self::Greater => order.is_gt(),
        }
    }

    /// The relation that holds where this one fails.
    #[must_use]
    pub fn negated(self) -> Self {
        match self {
            Self::Less => Self::AtLeast,
            Self::AtMost => Self::Greater,
            Self::Equal => Self::Unequal,
            Self::Unequal => Self::Equal,
            Self::AtLeast => Self::Less,
            Self::Greater => Self::AtMost,
        }
    }

    /// The relation with its sides swapped.
    #[must_use]
    pub fn reversed(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::AtLeast => Self::AtMost,
            Self::Greater => Self::Less,
            Self::Equal | Self::Unequal => self,
        }
    }
}

impl Predicate {
    pub const TRUE: Self = Self::And(Vec::new());
    pub const FALSE: Self = Self::Or(Vec::new());

    /// The complement. Negating twice gives back a predicate that was built with this function.
    #[must_use]
    pub fn negated(self) -> Self {
        match self {
            Self::Not(inner) => *inner,
            Self::And(parts) if parts.is_empty() => Self::FALSE,
            Self::Or(parts) if parts.is_empty() => Self::TRUE,
            other => Self::Not(Box::new(other)),
        }
    }
}
