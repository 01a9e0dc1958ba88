//! The datatypes, and the values in each.

use dashu_base::BitTest;
use dashu_int::UBig;

use crate::concrete::value::{Data, Rational, Value};
use crate::concrete::words::Patterns;

/// The shape of a language tag, in lower case.
pub(in crate::concrete) const LANGUAGE_TAG: &str = "[a-z]{1,8}(-[a-z0-9]{1,8})*";

/// Why a literal or a datatype restriction has no meaning.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DatatypeError {
    /// The datatype with this IRI is not in the map.
    #[error("the datatype <{0}> is not in the OWL 2 datatype map")]
    UnknownDatatype(String),
    /// The text is no lexical form of the datatype.
    #[error("{text:?} is not a value of <{datatype}>")]
    IllFormed {
        /// The lexical form.
        text: String,
        /// The IRI of the datatype.
        datatype: &'static str,
    },
    /// The datatype does not have the facet, or not with this value.
    #[error("the facet <{facet}> cannot restrict <{datatype}>: {cause}")]
    Facet {
        /// The IRI of the facet.
        facet: String,
        /// The IRI of the datatype.
        datatype: &'static str,
        /// What is wrong.
        cause: String,
    },
}

/// A value space.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::concrete) enum Space {
    Everything,
    Real,
    Rational,
    Decimal,
    /// From the first bound to the second, ends included.
    Integer(Option<i128>, Option<i128>),
    Float,
    Double,
    Boolean,
    /// Strings, with a language tag or without.
    Plain,
    Tagged,
    /// The strings without a tag that match the pattern.
    String(Option<&'static str>),
    Uri,
    Hex,
    Base64,
    DateTime,
    /// The values of `DateTime` that have a time zone.
    DateTimeStamp,
    Date,
    Time,
    Duration,
    /// The durations without months.
    DayTime,
    /// Those with nothing but months.
    YearMonth,
    Xml,
    Foreign,
}

#[derive(Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Datatype {
    pub iri: &'static str,
    pub space: Space,
}

macro_rules! iri {
    (xsd $name:literal) => {
        concat!("http://www.w3.org/2001/XMLSchema#", $name)
    };
    (rdf $name:literal) => {
        concat!("http://www.w3.org/1999/02/22-rdf-syntax-ns#", $name)
    };
    (owl $name:literal) => {
        concat!("http://www.w3.org/2002/07/owl#", $name)
    };
}
pub(super) use iri;

const fn row(iri: &'static str, space: Space) -> Datatype {
    Datatype { iri, space }
}

const fn signed(bits: u32) -> Space {
    Space::Integer(Some(-(1 << (bits - 1))), Some((1 << (bits - 1)) - 1))
}

const fn unsigned(bits: u32) -> Space {
    Space::Integer(Some(0), Some((1 << bits) - 1))
}

static MAP: [Datatype; 40] = [
    row(iri!(xsd "string"), Space::String(None)),
    row(iri!(xsd "integer"), Space::Integer(None, None)),
    row(iri!(xsd "decimal"), Space::Decimal),
    row(iri!(owl "rational"), Space::Rational),
    row(iri!(owl "real"), Space::Real),
    row(iri!(xsd "float"), Space::Float),
    row(iri!(xsd "double"), Space::Double),
    row(iri!(xsd "boolean"), Space::Boolean),
    row(iri!(xsd "nonNegativeInteger"), Space::Integer(Some(0), None)),
    row(iri!(xsd "positiveInteger"), Space::Integer(Some(1), None)),
    row(iri!(xsd "nonPositiveInteger"), Space::Integer(None, Some(0))),
    row(iri!(xsd "negativeInteger"), Space::Integer(None, Some(-1))),
    row(iri!(xsd "long"), signed(64)),
    row(iri!(xsd "int"), signed(32)),
    row(iri!(xsd "short"), signed(16)),
    row(iri!(xsd "byte"), signed(8)),
    row(iri!(xsd "unsignedLong"), unsigned(64)),
    row(iri!(xsd "unsignedInt"), unsigned(32)),
    row(iri!(xsd "unsignedShort"), unsigned(16)),
    row(iri!(xsd "unsignedByte"), unsigned(8)),
    row(iri!(rdf "PlainLiteral"), Space::Plain),
    row(iri!(rdf "langString"), Space::Tagged),
    row(iri!(xsd "normalizedString"), Space::String(Some(r"[^\t\n\r]*"))),
    row(iri!(xsd "token"), Space::String(Some(r"(\S+( \S+)*)?"))),
    row(iri!(xsd "language"), Space::String(Some("[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"))),
    row(iri!(xsd "NMTOKEN"), Space::String(Some(r"\c+"))),
    row(iri!(xsd "Name"), Space::String(Some(r"\i\c*"))),
    row(iri!(xsd "NCName"), Space::String(Some(r"[\i-[:]][\c-[:]]*"))),
    row(iri!(xsd "anyURI"), Space::Uri),
    row(iri!(xsd "hexBinary"), Space::Hex),
    row(iri!(xsd "base64Binary"), Space::Base64),
    row(iri!(xsd "dateTime"), Space::DateTime),
    row(iri!(xsd "dateTimeStamp"), Space::DateTimeStamp),
    row(iri!(xsd "date"), Space::Date),
    row(iri!(xsd "time"), Space::Time),
    row(iri!(xsd "duration"), Space::Duration),
    row(iri!(xsd "dayTimeDuration"), Space::DayTime),
    row(iri!(xsd "yearMonthDuration"), Space::YearMonth),
    row(iri!(rdf "XMLLiteral"), Space::Xml),
    row("http://www.w3.org/2000/01/rdf-schema#Literal", Space::Everything),
];

/// The values that lie in no datatype of the map, each written as a number. A model may need them, and they stand in
/// for a datatype that is not known.
pub(crate) const FOREIGN: &str = "urn:basiq:foreign";

static OUTSIDE: Datatype = row(FOREIGN, Space::Foreign);

impl Datatype {
    fn all() -> impl Iterator<Item = &'static Self> {
        MAP.iter().chain([&OUTSIDE])
    }

    pub fn named(iri: &str) -> Result<&'static Self, DatatypeError> {
        Self::all().find(|datatype| datatype.iri == iri).ok_or_else(|| DatatypeError::UnknownDatatype(iri.into()))
    }

    /// The IRI of the datatype with this value space.
    pub fn iri_of(space: Space) -> &'static str {
        Self::all().find(|datatype| datatype.space == space).unwrap_or(&OUTSIDE).iri
    }
}

impl Space {
    pub fn contains(self, value: &Value, patterns: &Patterns) -> bool {
        match (self, value) {
            (Self::Everything, _)
            | (Self::Real | Self::Rational, Value::Number(_))
            | (Self::Plain, Value::String(_)) => true,
            (Self::Decimal, Value::Number(number)) => is_decimal(number),
            (Self::Integer(min, max), Value::Number(number)) => {
                number.is_int()
                    && min.is_none_or(|min| *number.numerator() >= min.into())
                    && max.is_none_or(|max| *number.numerator() <= max.into())
            }
            (Self::String(pattern), Value::String(text)) => {
                pattern.is_none_or(|pattern| patterns.matches(pattern, text))
            }
            (_, Value::Literal(literal)) => match (self, &literal.0) {
                (Self::DateTimeStamp, Data::DateTime(moment)) => moment.zone.is_some(),
                (Self::DayTime, Data::Duration(duration)) => duration.months.is_zero(),
                (Self::YearMonth, Data::Duration(duration)) => duration.seconds.is_zero(),
                (Self::Plain, Data::Tagged(..)) => true,
                (_, data) => self == Self::of(data),
            },
            _ => false,
        }
    }

    /// The space in whose lexical forms the value is written.
    pub(super) fn of(data: &Data) -> Self {
        match data {
            Data::Irrational(_) => Self::Real,
            Data::Float(_) => Self::Float,
            Data::Double(_) => Self::Double,
            Data::Boolean(_) => Self::Boolean,
            Data::Tagged(..) => Self::Tagged,
            Data::Uri(_) => Self::Uri,
            Data::Hex(_) => Self::Hex,
            Data::Base64(_) => Self::Base64,
            Data::DateTime(_) => Self::DateTime,
            Data::Date(_) => Self::Date,
            Data::Time(_) => Self::Time,
            Data::Duration(_) => Self::Duration,
            Data::Xml(_) => Self::Xml,
            Data::Foreign(_) => Self::Foreign,
        }
    }
}

pub(in crate::concrete) fn is_decimal(number: &Rational) -> bool {
    decimal_places(number).is_some()
}

/// How many digits after the point are enough to write the number, if any number of them is.
pub(super) fn decimal_places(number: &Rational) -> Option<usize> {
    let places = number.denominator().bit_len() - 1;
    (UBig::from(10u8).pow(places) % number.denominator()).is_zero().then_some(places)
}
