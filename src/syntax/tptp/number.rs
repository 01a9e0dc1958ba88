//! Exact numbers, as TPTP writes them.

use dashu_int::UBig;

use super::ast::{Expr, Node};
use crate::concrete::Rational;
use crate::run::Span;
use crate::syntax::error::{Fault, Result};
use crate::syntax::limits;

/// The value and the unsigned text of `expr`, if it is a number.
pub(crate) fn signed<'a>(expr: &Expr<'a>) -> Result<Option<(Rational, &'a str)>> {
    match &expr.node {
        Node::Number(text) => Ok(Some((unsigned(text, expr.span)?, text))),
        Node::Minus(inner) => Ok(signed(inner)?.map(|(number, text)| (-number, text))),
        _ => Ok(None),
    }
}

/// `7`, `1/3`, `2.5` or `2.5e-3`.
pub(super) fn unsigned(text: &str, span: Span) -> Result<Rational> {
    if let Ok(small) = text.parse::<u64>() {
        return Ok(small.into());
    }
    let too_long = || limits::too_many_digits(span);
    let natural = |digits: &str| {
        let fitting = Some(digits).filter(|digits| digits.len() <= limits::DIGITS);
        fitting.and_then(|digits| digits.parse::<UBig>().ok()).ok_or_else(too_long)
    };
    if let Some((numerator, denominator)) = text.split_once('/') {
        let denominator = natural(denominator)?;
        if denominator.is_zero() {
            return Err(Fault::syntax(span, "the denominator is zero"));
        }
        return Ok(Rational::from_parts(natural(numerator)?.into(), denominator));
    }
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent = exponent.parse::<isize>().ok().filter(|exponent| exponent.unsigned_abs() <= limits::DIGITS);
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = natural(&[whole, fraction].concat())?;
    let exponent = exponent.ok_or_else(too_long)? - fraction.len() as isize;
    let scale = UBig::from(10u8).pow(exponent.unsigned_abs());
    Ok(if exponent < 0 { Rational::from_parts(digits.into(), scale) } else { (digits * scale).into() })
}
