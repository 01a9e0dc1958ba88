//! The lexical forms of decimals, binary data and XML.

use dashu_base::UnsignedAbs;
use dashu_int::{IBig, UBig};

use super::datatype::decimal_places;
use crate::concrete::value::Rational;

const BASE64: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn read_integer(text: &str) -> Option<IBig> {
    is_digits(text.strip_prefix(['+', '-']).unwrap_or(text)).then(|| text.parse().ok())?
}

pub(in crate::concrete) fn read_decimal(text: &str) -> Option<Rational> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let digits = read_integer(&[whole, fraction].concat()).filter(|_| fraction.is_empty() || is_digits(fraction))?;
    Some(Rational::from_parts(digits, UBig::from(10u8).pow(fraction.len())))
}

/// Reads `n/d`, or a decimal.
pub(super) fn read_rational(text: &str) -> Option<Rational> {
    let Some((numerator, denominator)) = text.split_once('/') else { return read_decimal(text) };
    let denominator = read_integer(denominator).filter(|number| *number > IBig::ZERO)?;
    Some(Rational::from_parts_signed(read_integer(numerator)?, denominator))
}

/// The shortest decimal form of the number, if it has one.
pub(super) fn write_decimal(number: &Rational) -> Option<String> {
    let places = decimal_places(number)?;
    let digits = (number.numerator().unsigned_abs() * UBig::from(10u8).pow(places) / number.denominator()).to_string();
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let (sign, fraction) = (if *number < Rational::ZERO { "-" } else { "" }, fraction.trim_end_matches('0'));
    Some(format!("{sign}{whole}{}{fraction}", if fraction.is_empty() { "" } else { "." }))
}

pub(super) fn read_hex(text: &str) -> Option<Box<[u8]>> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16);
    text.as_bytes().chunks(2).map(|pair| Some((digit(&pair[0])? * 16 + digit(pair.get(1)?)?) as u8)).collect()
}

pub(super) fn write_hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}

pub(super) fn read_base64(text: &str) -> Option<Box<[u8]>> {
    let compact: String = text.split_ascii_whitespace().collect();
    let (mut bytes, mut bits, mut count) = (Vec::new(), 0u32, 0);
    for letter in compact.trim_end_matches('=').bytes() {
        (bits, count) = (bits << 6 | BASE64.iter().position(|&other| other == letter)? as u32, count + 6);
        if count >= 8 {
            count -= 8;
            bytes.push((bits >> count) as u8);
        }
    }
    (write_base64(&bytes) == compact).then(|| bytes.into())
}

pub(super) fn write_base64(bytes: &[u8]) -> String {
    let letter = |chunk: &[u8], place: usize| {
        let bits = (0..3).fold(0, |bits, index| bits << 8 | usize::from(*chunk.get(index).unwrap_or(&0)));
        if place > chunk.len() { '=' } else { BASE64[bits >> (18 - 6 * place) & 63].into() }
    };
    bytes.chunks(3).flat_map(|chunk| (0..4).map(move |place| letter(chunk, place))).collect()
}

/// XML with its tags in canonical form: attributes sorted and in double quotes, and empty elements written out.
pub(super) fn canonical_xml(mut text: &str) -> Option<String> {
    let mut canonical = String::new();
    while let Some((before, tag)) = text.split_once('<') {
        canonical += before;
        canonical.push('<');
        let brackets = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
        text = match brackets.iter().find(|pair| tag.starts_with(pair.0)) {
            Some((_, closing)) => {
                let (verbatim, rest) = tag.split_at(tag.find(closing)? + closing.len());
                canonical += verbatim;
                rest
            }
            None => canonical_tag(tag, &mut canonical)?,
        };
    }
    Some(canonical + text)
}

/// Copies a tag from after its `<`, and returns the text that follows it.
fn canonical_tag<'a>(tag: &'a str, canonical: &mut String) -> Option<&'a str> {
    let name_ends = |&(index, c): &(usize, char)| c.is_whitespace() || c == '>' || (c == '/' && index > 0);
    let (name, mut rest) = tag.split_at(tag.char_indices().find(name_ends)?.0);
    let mut attributes = Vec::new();
    while !rest.trim_start().starts_with(['/', '>']) {
        let (key, quoted) = rest.split_once('=')?;
        let quoted = quoted.trim_start();
        let quote = quoted.chars().next().filter(|c| ['"', '\''].contains(c))?;
        let (value, after) = quoted[1..].split_once(quote)?;
        attributes.push((!key.trim().starts_with("xmlns"), key.trim(), value.replace('"', "&quot;")));
        rest = after;
    }
    attributes.sort();
    *canonical += name;
    canonical.extend(attributes.iter().map(|(_, key, value)| format!(" {key}=\"{value}\"")));
    canonical.push('>');
    let empty = rest.trim_start().strip_prefix("/>").inspect(|_| *canonical += &format!("</{name}>"));
    empty.or_else(|| rest.trim_start().strip_prefix('>'))
}
