//! How names, values and concrete tests are spelt. Everything is printable ASCII, and stays on one line.

use std::fmt::Write;

use dashu_int::{IBig, UBig};

use crate::concrete::{Linear, Predicate, Rational, Relation, Value};
use crate::logic::{Literal, Meaning, Sort, Terms};

/// `text` with `\u{...}` for each backslash and each character that TPTP lacks.
pub(crate) fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            ' '..='~' if character != '\\' => out.push(character),
            _ => out.extend(character.escape_unicode()),
        }
    }
    out
}

/// The inverse of [`escaped`].
pub(crate) fn unescaped(text: &str) -> Option<String> {
    let mut pieces = text.split('\\');
    let mut out = pieces.next()?.to_owned();
    for piece in pieces {
        let (code, rest) = piece.strip_prefix("u{")?.split_once('}')?;
        out.push(char::from_u32(u32::from_str_radix(code, 16).ok()?)?);
        out.push_str(rest);
    }
    Some(out)
}

pub(super) fn quoted(text: &str, quote: char) -> String {
    format!("{quote}{}{quote}", escaped(text).replace('\\', "\\\\").replace(quote, &format!("\\{quote}")))
}

/// `name`, in quotes if it needs them.
pub(super) fn word(name: &str) -> String {
    let is_plain = name.starts_with(|first: char| first.is_ascii_lowercase())
        && name.chars().all(|character| character.is_ascii_alphanumeric() || character == '_');
    if is_plain { name.to_owned() } else { quoted(name, '\'') }
}

/// A term of `sort` that denotes `value`.
pub(super) fn value_text(value: &Value, sort: Sort) -> String {
    match value {
        Value::Number(number) if sort == Sort::REAL => real(number),
        Value::Number(number) if sort == Sort::INT => number.to_string(),
        Value::Number(number) if sort == Sort::RAT => format!("{}/{}", number.numerator(), number.denominator()),
        Value::String(text) if sort == Sort::STRING => format!("$string({})", quoted(text, '"')),
        Value::Custom(custom) => format!("${}({})", custom.sort, quoted(&custom.text, '"')),
        _ => {
            let literal = value.to_literal();
            let kind = literal.language.map_or_else(|| literal.datatype.to_owned(), |language| format!("@{language}"));
            format!("$literal({}, {})", quoted(&literal.text, '"'), quoted(&kind, '"'))
        }
    }
}

fn real(number: &Rational) -> String {
    let (numerator, denominator) = (number.numerator(), number.denominator());
    let [twos, fives] = [2u8, 5].map(|factor| denominator.clone().remove(&factor.into()).unwrap_or(0));
    let places = twos.max(fives).max(1);
    let scaled = number * Rational::from(UBig::from(10u8).pow(places));
    if !scaled.is_int() {
        return format!("$to_real({numerator}/{denominator})");
    }
    let digits = scaled.numerator().to_string();
    let digits = format!("{:0>1$}", digits.trim_start_matches('-'), places + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places);
    format!("{}{whole}.{fraction}", if *numerator < IBig::ZERO { "-" } else { "" })
}

/// `literal` as an equation if its predicate is the domain's own equality, and else as it is.
pub(crate) fn as_equation(terms: &Terms, literal: Literal) -> Literal {
    let Some(Meaning::Concrete(test)) = literal.predicate(terms).map(|it| terms.signature.meaning(it)) else {
        return literal;
    };
    let (test, holds) = if let Predicate::Not(inner) = &**test { (&**inner, false) } else { (&**test, true) };
    match (test, terms.arguments(literal.left())) {
        (Predicate::Equal(0, 1), &[left, right]) if terms.sort(left) == terms.sort(right) => {
            Literal::equation(holds == literal.is_positive(), left, right)
        }
        _ => literal,
    }
}

/// A formula that says `test` of the variables `X0, X1, ...`, which have these sorts.
pub(crate) fn test_text(test: &Predicate, sorts: &[Sort]) -> String {
    let connected = |parts: &[Predicate], connective, none: &str| match parts {
        [] => none.to_owned(),
        [only] => test_text(only, sorts),
        _ => format!("({})", parts.iter().map(|part| test_text(part, sorts)).collect::<Vec<_>>().join(connective)),
    };
    let text = |text: &str| quoted(text, '"');
    let is_numeric = |position: usize| [Sort::INT, Sort::RAT, Sort::REAL].contains(&sorts[position]);
    let equals = |terms, constant| comparison(&Linear { terms, relation: Relation::Equal, constant }, sorts);
    match test {
        Predicate::And(parts) => connected(parts, " & ", "$true"),
        Predicate::Or(parts) => connected(parts, " | ", "$false"),
        Predicate::Not(inner) => format!("~ {}", test_text(inner, sorts)),
        &Predicate::Equal(one, other) if sorts[one] != sorts[other] && is_numeric(one) && is_numeric(other) => {
            equals(vec![(one.min(other), Rational::ONE), (one.max(other), Rational::NEG_ONE)], Rational::ZERO)
        }
        Predicate::Equal(one, other) => format!("(X{one} = X{other})"),
        Predicate::Is(at, Value::Number(number)) if is_numeric(*at) => {
            equals(vec![(*at, Rational::ONE)], number.clone())
        }
        Predicate::Is(at, value) => format!("(X{at} = {})", value_text(value, sorts[*at])),
        Predicate::Linear(linear) => comparison(linear, sorts),
        Predicate::Append { left, right } => {
            format!("$equal_after(X{}, {}, X{}, {})", left.0, text(&left.1), right.0, text(&right.1))
        }
        Predicate::Prefix(at, word) => format!("$prefix(X{at}, {})", text(word)),
        Predicate::Suffix(at, word) => format!("$suffix(X{at}, {})", text(word)),
        Predicate::Matches(at, pattern) => format!("$matches(X{at}, {})", text(pattern)),
        Predicate::Datatype(at, restriction) => {
            let mut out = format!("$datatype(X{at}, {}", text(restriction.datatype()));
            for (facet, value) in restriction.facets() {
                let _ = write!(out, ", {}, {}", text(facet), value_text(value, Sort::LITERAL));
            }
            out + ")"
        }
        Predicate::Custom(name, positions) => {
            format!("${name}({})", positions.iter().map(|at| format!("X{at}")).collect::<Vec<_>>().join(", "))
        }
    }
}

/// In TPTP's arithmetic, at the narrowest sort that holds all of it.
fn comparison(Linear { terms, relation, constant }: &Linear, sorts: &[Sort]) -> String {
    let is_integral = constant.is_int() && terms.iter().all(|(_, coefficient)| coefficient.is_int());
    let sort = terms.iter().map(|&(at, _)| sorts[at]).fold(if is_integral { Sort::INT } else { Sort::RAT }, Sort::max);
    let sort = sort.min(Sort::REAL);
    let number = |number: &Rational| value_text(&Value::Number(number.clone()), sort);
    let monomial = |(at, coefficient): &(usize, Rational)| {
        let variable = match sort {
            _ if sorts[*at] == sort => format!("X{at}"),
            Sort::RAT => format!("$to_rat(X{at})"),
            _ => format!("$to_real(X{at})"),
        };
        if coefficient.is_one() { variable } else { format!("$product({}, {variable})", number(coefficient)) }
    };
    let sum = terms.iter().map(monomial).reduce(|sum, next| format!("$sum({sum}, {next})"));
    let (left, right) = (sum.unwrap_or_else(|| number(&Rational::ZERO)), number(constant));
    match relation {
        Relation::Less => format!("$less({left}, {right})"),
        Relation::AtMost => format!("$lesseq({left}, {right})"),
        Relation::Equal => format!("({left} = {right})"),
        Relation::Unequal => format!("({left} != {right})"),
        Relation::AtLeast => format!("$greatereq({left}, {right})"),
        Relation::Greater => format!("$greater({left}, {right})"),
    }
}
