//! The values of concrete roles, and their sorts.

use std::fmt;
use std::sync::Arc;

/// An exact number of any size.
pub type Rational = dashu_ratio::RBig;

/// The range of a concrete role.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Sort {
    /// The integers, `$int`.
    Int,
    /// The rational numbers, `$rat`.
    Rat,
    /// Strings of Unicode characters, `$string`.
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
    /// Also a literal of `owl:rational`, `xsd:decimal` or an integer type.
    Number(Rational),
    /// Also a literal of `xsd:string` or a type derived from it.
    String(Arc<str>),
    /// Any other data value of OWL.
    Literal(Arc<Literal>),
    /// A value of a registered domain.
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

/// A data value of OWL that is neither a rational number nor a plain string.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Literal(pub(super) Data);

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Data {
    /// This number plus √2. No literal is irrational, so these few can stand for all such values of `owl:real`.
    Irrational(Rational),
    /// The bits, with one pattern for NaN: to OWL, NaN is itself and the two zeros are two values.
    Float(u32),
    Double(u64),
    Boolean(bool),
    /// A text, and its language tag in lower case.
    Tagged(Box<str>, Box<str>),
    Uri(Box<str>),
    Hex(Box<[u8]>),
    Base64(Box<[u8]>),
    DateTime(Moment),
    /// The moment at which the day starts.
    Date(Moment),
    /// That time of the first of January 1970.
    Time(Moment),
    Duration(Duration),
    Xml(Box<str>),
    /// One of the data values that lie in no datatype of the map.
    Foreign(u64),
}

/// A point on the time line. One instant in two time zones is two values.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Moment {
    /// Since 1970 in UTC, or in local time if there is no zone.
    pub seconds: Rational,
    /// Minutes ahead of UTC.
    pub zone: Option<i16>,
}

/// The two never have opposite signs. The months are whole, and the seconds a decimal.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Duration {
    pub months: Rational,
    pub seconds: Rational,
}

impl From<Data> for Value {
    fn from(data: Data) -> Self {
        Self::Literal(Arc::new(Literal(data)))
    }
}

impl Value {
    pub(super) fn data(&self) -> Option<&Data> {
        if let Self::Literal(literal) = self { Some(&literal.0) } else { None }
    }

    pub(super) fn as_str(&self) -> Option<&str> {
        if let Self::String(text) = self { Some(text) } else { None }
    }

    /// This string followed by `suffix`. Other values stay as they are.
    pub(super) fn followed_by(&self, suffix: &str) -> Self {
        match self {
            Self::String(text) if !suffix.is_empty() => Self::String([text, suffix].concat().into()),
            _ => self.clone(),
        }
    }
}

/// On one line, as in `1/3`, `"word"`, `"Wort"@de` or `"true"^^xsd:boolean`.
impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(out, "{number}"),
            Self::String(text) => write!(out, "{text:?}"),
            Self::Custom(custom) => write!(out, "{:?}", custom.text),
            Self::Literal(_) => {
                let literal = self.to_literal();
                let (text, datatype) = (&literal.text, literal.datatype);
                match (&literal.language, datatype.strip_prefix("http://www.w3.org/2001/XMLSchema#")) {
                    (Some(language), _) => write!(out, "{text:?}@{}", language.escape_debug()),
                    (None, Some(name)) => write!(out, "{text:?}^^xsd:{name}"),
                    (None, None) => write!(out, "{text:?}^^<{datatype}>"),
                }
            }
        }
    }
}

impl Sort {
    /// Whether the value is of this sort.
    pub fn contains(&self, value: &Value) -> bool {
        match (self, value) {
            (Self::Int, Value::Number(number)) => number.is_int(),
            (Self::Custom(name), Value::Custom(custom)) => *name == custom.sort,
            (Self::Rat, Value::Number(_)) | (Self::String, Value::String(_)) => true,
            (Self::Literal, _) => !matches!(value, Value::Custom(_)),
            _ => false,
        }
    }

    pub(crate) fn is_numeric(&self) -> bool {
        matches!(self, Self::Int | Self::Rat)
    }
}
