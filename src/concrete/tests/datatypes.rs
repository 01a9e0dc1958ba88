use std::sync::Arc;

use super::*;
use crate::concrete::Restriction;
use crate::concrete::xsd::datatype::DatatypeError;

fn iri(name: &str) -> String {
    match name {
        "real" | "rational" => format!("http://www.w3.org/2002/07/owl#{name}"),
        "PlainLiteral" | "XMLLiteral" | "langRange" => format!("http://www.w3.org/1999/02/22-rdf-syntax-ns#{name}"),
        _ => format!("http://www.w3.org/2001/XMLSchema#{name}"),
    }
}

/// Reads `text^^type`.
fn try_value(literal: &str) -> Result<Value, DatatypeError> {
    let (text, datatype) = literal.rsplit_once("^^").unwrap();
    Value::from_literal(text, &iri(datatype))
}

fn value(literal: &str) -> Value {
    try_value(literal).unwrap()
}

/// Reads `type facet literal facet literal ...`.
fn try_range(position: usize, text: &str) -> Result<Predicate, DatatypeError> {
    let words: Vec<&str> = text.split(' ').collect();
    let facets: Vec<_> = words[1..].chunks(2).map(|pair| (iri(pair[0]), value(pair[1]))).collect();
    let facets = facets.iter().map(|(facet, value)| (facet.as_str(), value.clone())).collect();
    Ok(Predicate::Datatype(position, Arc::new(Restriction::new(&iri(words[0]), facets)?)))
}

/// The intersection of ranges, and of the complements of those that start with `~`.
fn all(ranges: &[&str]) -> Predicate {
    let range = |text: &&str| match text.strip_prefix('~') {
        Some(text) => try_range(0, text).unwrap().negated(),
        None => try_range(0, text).unwrap(),
    };
    Predicate::And(ranges.iter().map(range).collect())
}

#[rustfmt::skip]
const LITERALS: [&str; 33] = [
    "0^^integer", "-1^^integer", "200^^integer", "-0.05^^decimal", "1/3^^rational", "-1+sqrt(2)^^real", "0.0^^float",
    "-0.0^^float", "NaN^^float", "-INF^^double", "1e300^^double", "true^^boolean", "false^^boolean", "^^string", "a^^string",
    "a  b^^string", "a@en^^PlainLiteral", "ab@de-ch^^PlainLiteral", "a^^anyURI", "^^hexBinary", "0FB7^^hexBinary",
    "D7c=^^base64Binary", "2000-02-29T23:59:59.25^^dateTime", "-0044-03-15T12:00:00+01:30^^dateTime", "2000-03-01Z^^date",
    "2000-03-01^^date", "<a b=\"c\"></a>^^XMLLiteral", "09:30:00.5^^time", "23:00:00-05:00^^time", "PT0S^^duration",
    "-P1Y2M^^duration", "P3DT4M^^duration", "P1MT1.5S^^duration",
];

#[rustfmt::skip]
const RANGES: [&str; 27] = [
    "real", "rational", "decimal minExclusive 0^^integer", "integer", "byte", "unsignedByte", "real maxInclusive 1/3^^rational",
    "float", "float minInclusive 0^^float", "double maxExclusive 1^^double", "boolean", "string", "token",
    "PlainLiteral maxLength 1^^int", "PlainLiteral langRange de^^string", "string pattern a+^^string", "anyURI pattern a?^^string",
    "hexBinary length 0^^int", "base64Binary", "dateTime minInclusive 2000-01-01T00:00:00Z^^dateTime", "dateTimeStamp",
    "date maxInclusive 2000-03-01Z^^date", "time minExclusive 09:30:00^^time", "time maxInclusive 12:00:00Z^^time", "duration",
    "dayTimeDuration maxInclusive P4D^^duration", "yearMonthDuration minExclusive -P2Y^^duration",
];

#[test]
fn data_ranges_agree_with_brute_force() {
    for_seeds(40, |seed| {
        let atom = |rng: &mut Rng| match rng.u8(..8) {
            0 => Predicate::Equal(0, 1),
            1 => Predicate::Is(rng.usize(..2), value(rng.choice(LITERALS).unwrap())),
            2 => Predicate::Prefix(rng.usize(..2), "a".into()),
            _ => try_range(rng.usize(..2), rng.choice(RANGES).unwrap()).unwrap(),
        };
        Session::new(&[Sort::Literal, Sort::Literal]).wander(&mut Rng::with_seed(seed), &LITERALS.map(value), &atom);
    });
}

#[test]
fn canonical_literals_are_written_back() {
    for literal in LITERALS {
        let written = value(literal).to_literal();
        let text = written.language.map_or(written.text.clone(), |language| format!("{}@{language}", written.text));
        assert_eq!(text, literal.rsplit_once("^^").unwrap().0);
        assert_eq!(Value::from_literal(&text, written.datatype), Ok(value(literal)));
    }
}

#[test]
fn literals_are_the_same_when_their_values_are() {
    let same = [
        ("+01^^byte", "1.0^^decimal"),
        (".5^^decimal", "2/4^^rational"),
        (" 1\n^^boolean", "true^^boolean"),
        ("24:00:00^^time", "00:00:00^^time"),
        ("PT36H^^dayTimeDuration", "P0Y1DT720M^^duration"),
        ("P0M^^yearMonthDuration", "-P0D^^dayTimeDuration"),
        ("a@^^PlainLiteral", "a^^NCName"),
        ("a@EN^^PlainLiteral", "a@en^^PlainLiteral"),
        ("1999-12-31T24:00:00Z^^dateTime", "2000-01-01T00:00:00.0+00:00^^dateTimeStamp"),
        ("<i b='1'\na = \"2\" />^^XMLLiteral", "<i a=\"2\" b=\"1\"></i >^^XMLLiteral"),
    ];
    same.iter().for_each(|(one, other)| assert_eq!(value(one), value(other)));
    let different = [
        ("1^^integer", "1^^float"),
        ("1^^float", "1^^double"),
        ("0^^double", "-0^^double"),
        ("a^^string", "a^^anyURI"),
        ("^^hexBinary", "^^base64Binary"),
        ("2000-01-01T01:00:00+01:00^^dateTime", "2000-01-01T00:00:00Z^^dateTime"),
    ];
    different.iter().for_each(|(one, other)| assert_ne!(value(one), value(other)));
}

#[test]
fn mistakes_are_refused() {
    #[rustfmt::skip]
    let ill_formed = [
        "128^^byte", "1.5^^integer", "1_0^^integer", "^^decimal", ".^^decimal", "1.-5^^decimal", "1/0^^rational", "inf^^float",
        "yes^^boolean", "F^^hexBinary", "D7c^^base64Binary", "a:b^^NCName", "1900-02-29^^date", "2000-13-01^^date", "é^^date",
        "2000-01-01T24:00:01^^dateTime", "2000-01-01T00:00:00^^dateTimeStamp", "2000-01-01T00:00:00+14:01^^dateTime", "<a^^XMLLiteral",
        "9:00:00^^time", "P^^duration", "P1DT^^duration", "P1H^^duration", "P1M1Y^^duration", "P-1D^^duration", "P1.5D^^duration",
        "PT1.S^^duration", "P1M^^dayTimeDuration", "P1D^^yearMonthDuration",
    ];
    for literal in ill_formed {
        assert!(matches!(try_value(literal), Err(DatatypeError::IllFormed { .. })), "{literal}");
    }
    assert!(matches!(try_value("2001^^gYear"), Err(DatatypeError::UnknownDatatype(_))));
    for range in
        ["integer length 1^^int", "string minInclusive a^^string", "string length -1^^int", "string pattern (^^string"]
    {
        assert!(matches!(try_range(0, range), Err(DatatypeError::Facet { .. })), "{range}");
    }
}

#[test]
fn value_spaces_have_their_sizes() {
    let cases: [(&[&str], usize); 18] = [
        (&["boolean"], 2),
        (&["byte", "unsignedInt"], 128),
        (&["nonNegativeInteger", "nonPositiveInteger"], 1),
        (&["decimal minInclusive 1/3^^rational maxInclusive 1/3^^rational"], 0),
        (&["integer", "double"], 0),
        (&["float minInclusive 0^^float maxInclusive 0^^float"], 2),
        (&["float minExclusive 0^^float maxExclusive 1.401298464324817e-45^^float"], 0),
        (&["double", "~double minInclusive -INF^^double"], 1),
        (&["hexBinary maxLength 1^^int"], 257),
        (&["language maxLength 1^^int"], 52),
        (&["NCName", "~token"], 0),
        (&["dayTimeDuration", "yearMonthDuration"], 1),
        (&["yearMonthDuration minInclusive -P1M^^duration maxExclusive P1Y^^duration"], 13),
        (&["time minInclusive 00:00:00Z^^time maxInclusive 00:00:00Z^^time"], 841),
        (&["time maxExclusive 00:00:00+14:00^^time"], 0),
        (&["dateTime minInclusive 2000-01-01T00:00:00Z^^dateTime maxInclusive 2000-01-01T00:00:00Z^^dateTime"], 1681),
        (&["date minInclusive 2000-02-28^^date maxInclusive 2000-02-29^^date"], 2),
        (&["PlainLiteral langRange de-ch^^string", "~PlainLiteral langRange de^^string"], 0),
    ];
    cases.iter().for_each(|(ranges, size)| assert_size(&Sort::Literal, &all(ranges), *size));
    let endless: [&[&str]; 7] = [
        &["duration", "~dayTimeDuration", "~yearMonthDuration"],
        &["time minExclusive 23:59:59^^time"],
        &["real minExclusive 0.001^^decimal maxExclusive 0.002^^decimal", "~rational"],
        &["rational maxExclusive -7^^int", "~decimal"],
        &["PlainLiteral length 0^^int"],
        &["string minLength 500^^int pattern (ab)*^^string"],
        &["dateTime", "~dateTimeStamp"],
    ];
    endless.iter().for_each(|ranges| assert!(has_values(&Sort::Literal, &all(ranges), 50), "{ranges:?}"));
}
