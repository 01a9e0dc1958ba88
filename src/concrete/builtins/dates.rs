//! Dates and times from their parts, and back, by way of their lexical forms.
//!
//! The parts are the year, month and day; or the hour, minute and second; or all six; and perhaps the time zone.

use super::durations::Point;
use super::numbers::exact;
use super::text;
use crate::concrete::Value;

const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

/// What comes before each number, and the least digits before its point.
const FIELDS: [(&str, usize); 6] = [("", 4), ("-", 2), ("-", 2), ("T", 2), (":", 2), (":", 2)];

/// The fields, and the name of the datatype.
fn layout(point: Point) -> (&'static [(&'static str, usize)], &'static str) {
    match point {
        Point::Date => (&FIELDS[..3], "date"),
        Point::Time => (&[("", 2), (":", 2), (":", 2)], "time"),
        Point::DateTime => (&FIELDS, "dateTime"),
    }
}

pub(super) fn compose(parts: &[&Value], point: Point) -> Option<Value> {
    let (mut lexical, (fields, datatype)) = (String::new(), layout(point));
    for (&(separator, width), part) in fields.iter().zip(parts) {
        let number = exact(part).map(|_| part.to_literal().text)?;
        let (sign, digits) = number.split_at(usize::from(number.starts_with('-')));
        let (whole, fraction) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
        lexical += &format!("{separator}{sign}{whole:0>width$}{fraction}");
    }
    lexical += parts.get(fields.len()).map_or(Some(""), |zone| text::of(zone))?;
    Value::from_literal(&lexical, &format!("{XSD}{datatype}")).ok()
}

/// The date and its parts, `length` values in all. A date without a time zone has no such part.
pub(super) fn decompose(whole: &Value, point: Point, length: usize) -> Option<Vec<Value>> {
    point.moment(whole)?;
    let (lexical, mut tuple) = (whole.to_literal().text, vec![whole.clone()]);
    let mut rest = lexical.as_str();
    for (separator, _) in layout(point).0 {
        rest = rest.strip_prefix(separator)?;
        // The first character may be the sign of the year.
        let end = rest[1..].find(|it: char| !it.is_ascii_digit() && it != '.').map_or(rest.len(), |end| end + 1);
        tuple.push(Value::from_literal(&rest[..end], &format!("{XSD}decimal")).ok()?);
        rest = &rest[end..];
    }
    tuple.extend((!rest.is_empty()).then(|| Value::String(rest.into())));
    tuple.get(..length).map(<[Value]>::to_vec)
}
