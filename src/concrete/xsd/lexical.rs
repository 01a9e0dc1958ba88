//! From literals to values, and back.

use std::str::FromStr;
use std::sync::LazyLock;

use super::datatype::{Datatype, DatatypeError, Space};
use super::encoding::{
    canonical_xml, read_base64, read_decimal, read_hex, read_integer, read_rational, write_base64, write_decimal,
    write_hex,
};
use crate::concrete::value::{Data, Duration, Moment, Value};
use crate::concrete::words::Patterns;

/// `owl:real` has no lexical forms of its own. This one is for models.
const IRRATIONAL: &str = "+sqrt(2)";

/// The patterns of the types derived from `xsd:string`.
static DERIVED: LazyLock<Patterns> = LazyLock::new(Patterns::default);

/// A literal that denotes a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lexical {
    pub text: String,
    /// `rdf:langString` if there is a language.
    pub datatype: &'static str,
    pub language: Option<String>,
}

impl Value {
    /// The value of the literal with this lexical form and the datatype with this IRI.
    pub fn from_literal(text: &str, datatype: &str) -> Result<Self, DatatypeError> {
        let datatype = Datatype::named(datatype)?;
        let value = read(text, datatype.space).filter(|value| datatype.space.contains(value, &DERIVED));
        value.ok_or_else(|| DatatypeError::IllFormed { text: text.into(), datatype: datatype.iri })
    }

    /// A text in a language. With an empty tag it is a plain string.
    pub fn tagged(text: &str, language: &str) -> Self {
        match language {
            "" => Self::String(text.into()),
            _ => Data::Tagged(text.into(), language.to_ascii_lowercase().into()).into(),
        }
    }

    /// The canonical literal. A value of a registered domain has none, and is given as a string.
    pub(crate) fn to_literal(&self) -> Lexical {
        let (text, space) = match self {
            Self::Number(number) => match write_decimal(number) {
                Some(text) => (text, if number.is_int() { Space::Integer(None, None) } else { Space::Decimal }),
                None => (number.to_string(), Space::Rational),
            },
            Self::String(text) => (text.to_string(), Space::String(None)),
            Self::Custom(custom) => (custom.text.clone(), Space::String(None)),
            Self::Literal(literal) => (write(&literal.0), Space::of(&literal.0)),
        };
        let language =
            if let Some(Data::Tagged(_, language)) = self.data() { Some(language.to_string()) } else { None };
        Lexical { text, datatype: Datatype::iri_of(space), language }
    }
}

fn read(raw: &str, space: Space) -> Option<Value> {
    let text = raw.trim_ascii();
    Some(match space {
        Space::Everything => return None,
        Space::String(_) => Value::String(raw.into()),
        Space::Plain | Space::Tagged => raw.rsplit_once('@').map(|(text, language)| Value::tagged(text, language))?,
        Space::Integer(..) => Value::Number(read_integer(text)?.into()),
        Space::Decimal => Value::Number(read_decimal(text)?),
        Space::Real | Space::Rational => match text.strip_suffix(IRRATIONAL) {
            Some(rational) => Data::Irrational(read_rational(rational)?).into(),
            None => Value::Number(read_rational(text)?),
        },
        Space::Float => Data::Float(read_float(text, f32::NAN)?.to_bits()).into(),
        Space::Double => Data::Double(read_float(text, f64::NAN)?.to_bits()).into(),
        Space::Boolean => {
            Data::Boolean(["false", "true", "0", "1"].iter().position(|&form| form == text)? % 2 == 1).into()
        }
        Space::Uri => Data::Uri(text.into()).into(),
        Space::Hex => Data::Hex(read_hex(text)?).into(),
        Space::Base64 => Data::Base64(read_base64(text)?).into(),
        Space::DateTime | Space::DateTimeStamp => Data::DateTime(Moment::read_date_time(text)?).into(),
        Space::Date => Data::Date(Moment::read_date(text)?).into(),
        Space::Time => Data::Time(Moment::read_time(text)?).into(),
        Space::Duration | Space::DayTime | Space::YearMonth => Data::Duration(Duration::read(text)?).into(),
        Space::Xml => Data::Xml(canonical_xml(raw)?.into()).into(),
        Space::Foreign => Data::Foreign(text.parse().ok()?).into(),
    })
}

fn read_float<F: FromStr>(text: &str, nan: F) -> Option<F> {
    let numeral = text.bytes().all(|byte| b"0123456789+-.eE".contains(&byte));
    match text {
        "NaN" => Some(nan),
        _ => text.parse().ok().filter(|_| numeral || ["INF", "+INF", "-INF"].contains(&text)),
    }
}

fn write(data: &Data) -> String {
    match data {
        Data::Irrational(rational) => format!("{rational}{IRRATIONAL}"),
        Data::Float(bits) => format!("{:?}", f32::from_bits(*bits)).replace("inf", "INF"),
        Data::Double(bits) => format!("{:?}", f64::from_bits(*bits)).replace("inf", "INF"),
        Data::Boolean(truth) => truth.to_string(),
        Data::Tagged(text, _) | Data::Uri(text) | Data::Xml(text) => text.to_string(),
        Data::Hex(bytes) => write_hex(bytes),
        Data::Base64(bytes) => write_base64(bytes),
        Data::DateTime(moment) => moment.write(true),
        Data::Date(moment) => moment.write(false),
        Data::Time(moment) => moment.write_time(),
        Data::Duration(duration) => duration.write(),
        Data::Foreign(number) => number.to_string(),
    }
}
