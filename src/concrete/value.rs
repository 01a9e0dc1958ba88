//! The values of concrete roles, and their sorts.

use std::sync::Arc;

use super::xsd::Literal;

/// An exact number of any size.
pub type Rational = dashu_ratio::RBig;

/// The range of a concrete role.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Sort {
    Int,
    Rat,
    String,
    /// All of OWL's data values, `rdfs:Literal`. Datatypes are unary predicates on this sort.
    Literal,
    /// The sort `$name` of a domain that a user has registered.
    Custom(Arc<str>),
}

/// A concrete value. Two values are the same exactly when they are `==`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Value {
    Number(Rational),
    String(Arc<str>),
    Literal(Arc<Literal>),
    Custom(Arc<CustomValue>),
}

/// A value of a domain that a user has registered.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CustomValue {
    /// The name of the sort, without its `$`.
    pub sort: Arc<str>,
    /// The value, as its domain writes it.
    pub text: String,
}
