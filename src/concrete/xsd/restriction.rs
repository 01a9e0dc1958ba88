//! Datatypes narrowed by facets.

use std::cmp::Ordering;

use super::datatype::{Datatype, DatatypeError, Space, iri};
use crate::concrete::value::{Data, Rational, Value};
use crate::concrete::words::{Patterns, check_pattern, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::concrete) enum Facet {
    MinInclusive,
    MinExclusive,
    MaxInclusive,
    MaxExclusive,
    Length,
    MinLength,
    MaxLength,
    Pattern,
    LangRange,
}

/// In the order of the variants.
const FACETS: [(Facet, &str); 9] = [
    (Facet::MinInclusive, iri!(xsd "minInclusive")),
    (Facet::MinExclusive, iri!(xsd "minExclusive")),
    (Facet::MaxInclusive, iri!(xsd "maxInclusive")),
    (Facet::MaxExclusive, iri!(xsd "maxExclusive")),
    (Facet::Length, iri!(xsd "length")),
    (Facet::MinLength, iri!(xsd "minLength")),
    (Facet::MaxLength, iri!(xsd "maxLength")),
    (Facet::Pattern, iri!(xsd "pattern")),
    (Facet::LangRange, iri!(rdf "langRange")),
];

/// A datatype of OWL, narrowed by any number of facets.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Restriction {
    datatype: &'static Datatype,
    pub(in crate::concrete) facets: Vec<(Facet, Value)>,
}

impl Restriction {
    /// The values of a datatype that meet all the facets. The datatype and the facets are given by their IRIs.
    pub fn new(datatype: &str, facets: Vec<(&str, Value)>) -> Result<Self, DatatypeError> {
        let datatype = Datatype::named(datatype)?;
        let checked = facets.into_iter().map(|(iri, value)| {
            let facet = FACETS.iter().find(|row| row.1 == iri).ok_or_else(|| "OWL 2 has no such facet".to_owned());
            let pair = facet.and_then(|&(facet, _)| Ok((facet, facet.admit(datatype.space, value)?)));
            pair.map_err(|cause| DatatypeError::Facet { facet: iri.into(), datatype: datatype.iri, cause })
        });
        let mut facets = checked.collect::<Result<Vec<_>, _>>()?;
        facets.sort();
        Ok(Self { datatype, facets })
    }

    /// The IRI of the datatype.
    pub fn datatype(&self) -> &'static str {
        self.datatype.iri
    }

    /// The IRI and the value of each facet.
    pub fn facets(&self) -> impl Iterator<Item = (&'static str, &Value)> {
        self.facets.iter().map(|(facet, value)| (FACETS[*facet as usize].1, value))
    }

    pub(in crate::concrete) fn space(&self) -> Space {
        self.datatype.space
    }

    pub(in crate::concrete) fn contains(&self, value: &Value, patterns: &Patterns) -> bool {
        self.space().contains(value, patterns)
            && self.facets.iter().all(|(facet, limit)| facet.holds(limit, value, patterns))
    }
}

impl Facet {
    pub fn is_length(self) -> bool {
        matches!(self, Self::Length | Self::MinLength | Self::MaxLength)
    }

    /// The value of the facet on this space, or why there is none.
    fn admit(self, space: Space, value: Value) -> Result<Value, String> {
        let textual = matches!(space, Space::Plain | Space::Tagged | Space::String(_) | Space::Uri);
        let applies = match self {
            Self::Pattern => textual,
            Self::LangRange => matches!(space, Space::Plain | Space::Tagged),
            _ if self.is_length() => textual || matches!(space, Space::Hex | Space::Base64),
            _ => return bound(space, value).ok_or_else(|| "its value is not in the order of the datatype".into()),
        };
        match (self, &value) {
            _ if !applies => Err("the datatype does not have it".into()),
            (Self::Pattern, Value::String(pattern)) => check_pattern(pattern).map(|()| value),
            (Self::LangRange, Value::String(_)) => Ok(value),
            (Self::Pattern | Self::LangRange, _) => Err("its value must be a string".into()),
            (_, Value::Number(length)) if length.is_int() && *length >= Rational::ZERO => Ok(value),
            _ => Err("its value must be a whole number that is not negative".into()),
        }
    }

    fn holds(self, limit: &Value, value: &Value, patterns: &Patterns) -> bool {
        let order = || match self.is_length() {
            true => compare(&Value::Number(length(value)?.into()), limit),
            false => compare(value, limit),
        };
        match self {
            Self::MinInclusive | Self::MinLength => order().is_some_and(Ordering::is_ge),
            Self::MaxInclusive | Self::MaxLength => order().is_some_and(Ordering::is_le),
            Self::MinExclusive => order().is_some_and(Ordering::is_gt),
            Self::MaxExclusive => order().is_some_and(Ordering::is_lt),
            Self::Length => order().is_some_and(Ordering::is_eq),
            Self::Pattern => {
                limit.as_str().zip(text(value)).is_some_and(|(pattern, text)| patterns.matches(pattern, text))
            }
            Self::LangRange => match (limit.as_str(), value.data()) {
                (Some(range), Some(Data::Tagged(_, tag))) => patterns.matches(&language_range(range), tag),
                _ => false,
            },
        }
    }
}

/// A bound as a value in the order of `space`. Many files bound a float by an integer, or the other way round.
fn bound(space: Space, value: Value) -> Option<Value> {
    let exact = matches!(space, Space::Real | Space::Rational | Space::Decimal | Space::Integer(..));
    match (space, &value, value.data()) {
        (_, Value::Number(_), _) if exact => Some(value),
        (_, _, Some(&Data::Float(bits))) if exact => f32::from_bits(bits).try_into().ok().map(Value::Number),
        (_, _, Some(&Data::Double(bits))) if exact => f64::from_bits(bits).try_into().ok().map(Value::Number),
        (Space::Float, Value::Number(number), _) => Some(Data::Float(number.to_f32().value().to_bits()).into()),
        (Space::Double, Value::Number(number), _) => Some(Data::Double(number.to_f64().value().to_bits()).into()),
        (Space::Float, _, Some(Data::Float(_)))
        | (Space::Double, _, Some(Data::Double(_)))
        | (Space::DateTime | Space::DateTimeStamp, _, Some(Data::DateTime(_)))
        | (Space::Date, _, Some(Data::Date(_)))
        | (Space::Time, _, Some(Data::Time(_))) => Some(value),
        // Only these two kinds of duration lie on a line.
        (Space::DayTime, _, Some(Data::Duration(it))) if it.months.is_zero() => Some(value),
        (Space::YearMonth, _, Some(Data::Duration(it))) if it.seconds.is_zero() => Some(value),
        _ => None,
    }
}

/// How a value lies to a bound, if the two are comparable.
pub(in crate::concrete) fn compare(value: &Value, bound: &Value) -> Option<Ordering> {
    match (value, bound) {
        (Value::Number(value), Value::Number(bound)) => Some(value.cmp(bound)),
        (Value::Literal(value), Value::Number(bound)) => {
            let Data::Irrational(rational) = &value.0 else { return None };
            let gap = bound - rational;
            Some(if gap > Rational::ZERO && gap.sqr() > 2.into() { Ordering::Less } else { Ordering::Greater })
        }
        _ => match (value.data()?, bound.data()?) {
            (&Data::Float(value), &Data::Float(bound)) => f32::from_bits(value).partial_cmp(&f32::from_bits(bound)),
            (&Data::Double(value), &Data::Double(bound)) => f64::from_bits(value).partial_cmp(&f64::from_bits(bound)),
            (Data::DateTime(value), Data::DateTime(bound))
            | (Data::Date(value), Data::Date(bound))
            | (Data::Time(value), Data::Time(bound)) => value.order(bound),
            (Data::Duration(value), Data::Duration(bound)) => value.order(bound),
            _ => None,
        },
    }
}

fn text(value: &Value) -> Option<&str> {
    match value.data() {
        Some(Data::Tagged(text, _) | Data::Uri(text)) => Some(text),
        _ => value.as_str(),
    }
}

fn length(value: &Value) -> Option<usize> {
    match value.data() {
        Some(Data::Hex(bytes) | Data::Base64(bytes)) => Some(bytes.len()),
        _ => text(value).map(|text| text.chars().count()),
    }
}

/// The pattern of the tags that a language range matches, by the extended filtering of RFC 4647.
pub(in crate::concrete) fn language_range(range: &str) -> String {
    let range = range.to_ascii_lowercase();
    let mut subtags = range.split('-');
    let first = subtags.next().filter(|&first| first != "*").map_or("[a-z]+".into(), quoted);
    let later = subtags.filter(|&subtag| subtag != "*").map(|subtag| format!("(-[a-z0-9]{{2,}})*-{}", quoted(subtag)));
    [first, later.collect(), "(-.*)?".into()].concat()
}
