//! Arithmetic. It is exact on integers and decimals; with a float or a double among the operands it is IEEE's.

use std::cmp::Ordering;

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::IBig;

use super::TooLarge;
use crate::concrete::value::{Data, Rational, Value};

/// The most bits that a power may have.
const LARGEST_POWER: usize = 1 << 20;
/// No decimal that people write is rounded to more places.
const MOST_PLACES: u16 = 1000;

/// The numeric types, in the order in which XPath promotes them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precision {
    Exact,
    Float,
    Double,
}

impl Precision {
    fn of(values: &[&Value]) -> Option<Self> {
        let of_one = |value: &Value| match (value, value.data()) {
            (Value::Number(_), _) => Some(Self::Exact),
            (_, Some(Data::Float(_))) => Some(Self::Float),
            (_, Some(Data::Double(_))) => Some(Self::Double),
            _ => None,
        };
        values.iter().try_fold(Self::Exact, |widest, value| Some(widest.max(of_one(value)?)))
    }

    /// The operand, promoted to this type.
    fn promote(self, value: &Value) -> Option<f64> {
        approximate(value).map(|number| if self == Self::Float { f64::from(number as f32) } else { number })
    }

    /// There is one NaN among the values.
    fn value(self, number: f64) -> Value {
        match (self, number.is_nan()) {
            (Self::Float, is_nan) => Data::Float(if is_nan { f32::NAN } else { number as f32 }.to_bits()).into(),
            (_, is_nan) => Data::Double(if is_nan { f64::NAN } else { number }.to_bits()).into(),
        }
    }
}

pub(super) fn exact(value: &Value) -> Option<&Rational> {
    if let Value::Number(number) = value { Some(number) } else { None }
}

pub(super) fn approximate(value: &Value) -> Option<f64> {
    match (value, value.data()) {
        (Value::Number(number), _) => Some(number.to_f64().value()),
        (_, Some(&Data::Float(bits))) => Some(f32::from_bits(bits).into()),
        (_, Some(&Data::Double(bits))) => Some(f64::from_bits(bits)),
        _ => None,
    }
}

/// Of two numbers of different types.
pub(super) fn order(one: &Value, other: &Value) -> Option<Ordering> {
    let precision = Precision::of(&[one, other])?;
    precision.promote(one)?.partial_cmp(&precision.promote(other)?)
}

pub(super) fn map(value: &Value, exactly: fn(Rational) -> Rational, roughly: fn(f64) -> f64) -> Option<Value> {
    match Precision::of(&[value])? {
        Precision::Exact => Some(Value::Number(exactly(exact(value)?.clone()))),
        precision => Some(precision.value(roughly(approximate(value)?))),
    }
}

fn fold(
    values: &[&Value],
    exactly: fn(Rational, &Rational) -> Option<Rational>,
    roughly: fn(f64, f64) -> f64,
) -> Option<Value> {
    let (first, rest) = values.split_first()?;
    match Precision::of(values)? {
        Precision::Exact => {
            rest.iter().try_fold(exact(first)?.clone(), |so_far, next| exactly(so_far, exact(next)?)).map(Value::Number)
        }
        precision => {
            let step = |so_far, next: &&Value| Some(roughly(so_far, precision.promote(next)?));
            rest.iter().try_fold(precision.promote(first)?, step).map(|result| precision.value(result))
        }
    }
}

pub(super) fn add(values: &[&Value]) -> Option<Value> {
    fold(values, |x, y| Some(x + y), |x, y| x + y)
}

pub(super) fn subtract(values: &[&Value]) -> Option<Value> {
    fold(values, |x, y| Some(x - y), |x, y| x - y)
}

pub(super) fn multiply(values: &[&Value]) -> Option<Value> {
    fold(values, |x, y| Some(x * y), |x, y| x * y)
}

pub(super) fn divide(values: &[&Value]) -> Option<Value> {
    fold(values, |x, y| (!y.is_zero()).then(|| x / y), |x, y| x / y)
}

pub(super) fn integer_divide(values: &[&Value]) -> Option<Value> {
    Some(Value::Number(exactly(&divide(values)?)?.trunc().into()))
}

/// It has the sign of the dividend.
pub(super) fn remainder(values: &[&Value]) -> Option<Value> {
    fold(values, |x, y| (!y.is_zero()).then(|| &x - Rational::from((&x / y).trunc()) * y), |x, y| x % y)
}

/// Exact if the base is, and the exponent is an integer.
pub(super) fn power(values: &[&Value]) -> Result<Vec<Value>, TooLarge> {
    let Some((base, exponent)) = exact(values[0]).zip(exact(values[1]).filter(|exponent| exponent.is_int())) else {
        let roughly = || Some(Precision::of(values)?.value(approximate(values[0])?.powf(approximate(values[1])?)));
        return Ok(roughly().into_iter().collect());
    };
    let bits = base.numerator().bit_len() + base.denominator().bit_len();
    let times = usize::try_from(exponent.numerator().unsigned_abs()).ok();
    let times = times.filter(|times| times.saturating_mul(bits) <= LARGEST_POWER).ok_or(TooLarge)?;
    let raised = Rational::from_parts(base.numerator().pow(times), base.denominator().pow(times));
    Ok(match *exponent < Rational::ZERO {
        true if raised.is_zero() => Vec::new(),
        true => vec![Value::Number(Rational::ONE / raised)],
        false => vec![Value::Number(raised)],
    })
}

/// A half goes up.
pub(super) fn round(values: &[&Value]) -> Option<Value> {
    map(values[0], |x| (x + half()).floor().into(), round_roughly)
}

pub(super) fn round_roughly(x: f64) -> f64 {
    if x - x.floor() >= 0.5 { x.ceil() } else { x.floor() }
}

pub(super) fn round_half_to_even(values: &[&Value]) -> Option<Value> {
    let places = match values.get(1) {
        Some(places) => i16::try_from(exact(places).filter(|places| places.is_int())?.numerator()).ok()?,
        None => 0,
    };
    let shift = Rational::from(IBig::from(10).pow(places.unsigned_abs().min(MOST_PLACES).into()));
    let unit = if places < 0 { shift } else { Rational::ONE / shift };
    let raised = exactly(values[0])? / &unit + half();
    let goes_down = raised.is_int() && !(raised.floor() % IBig::from(2)).is_zero();
    let rounded = Rational::from(raised.floor() - IBig::from(u8::from(goes_down))) * unit;
    Some(match Precision::of(&values[..1])? {
        Precision::Exact => Value::Number(rounded),
        precision => precision.value(rounded.to_f64().value()),
    })
}

pub(super) fn transcendental(value: &Value, function: fn(f64) -> f64) -> Option<Value> {
    approximate(value).map(|number| Precision::Double.value(function(number)))
}

/// The number that a value stands for, unless that is infinite or NaN.
fn exactly(value: &Value) -> Option<Rational> {
    exact(value).cloned().or_else(|| Rational::try_from(approximate(value)?).ok())
}

fn half() -> Rational {
    Rational::from_parts(1.into(), 2_u8.into())
}
