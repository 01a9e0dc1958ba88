//! Durations from their parts and back, and arithmetic on durations, dates and times, as XPath defines it.

use dashu_int::IBig;

use super::numbers::{approximate, exact};
use crate::concrete::value::{Data, Duration, Moment, Rational, Value};
use crate::concrete::xsd::{MONTH_FIELDS, SECOND_FIELDS, is_decimal, read_decimal, split};

/// The two kinds of duration that can be calculated with.
#[derive(Clone, Copy)]
pub(super) enum Unit {
    Months,
    Seconds,
}

/// The three kinds of point in time.
#[derive(Clone, Copy)]
pub(super) enum Point {
    Date,
    Time,
    DateTime,
}

impl Unit {
    fn fields(self) -> &'static [(char, u32)] {
        match self {
            Self::Months => &MONTH_FIELDS,
            Self::Seconds => &SECOND_FIELDS,
        }
    }

    /// Of a duration that has nothing of the other unit.
    fn amount(self, value: &Value) -> Option<&Rational> {
        let Data::Duration(Duration { months, seconds }) = value.data()? else { return None };
        match self {
            Self::Months => seconds.is_zero().then_some(months),
            Self::Seconds => months.is_zero().then_some(seconds),
        }
    }

    /// Months are whole. Seconds are decimals, so those of a quotient may have to be cut to nanoseconds.
    fn duration(self, amount: Rational) -> Duration {
        let nearest = |number: Rational| Rational::from((number + Rational::from_parts(IBig::ONE, 2u8.into())).floor());
        let billion = Rational::from(1_000_000_000);
        match self {
            Self::Months => Duration::of_months(nearest(amount)),
            Self::Seconds if is_decimal(&amount) => Duration::of_seconds(amount),
            Self::Seconds => Duration::of_seconds(nearest(amount * &billion) / billion),
        }
    }

    fn value(self, amount: Rational) -> Value {
        Data::Duration(self.duration(amount)).into()
    }

    /// A part may be as large as it likes: 90 minutes are an hour and a half.
    pub fn compose(self, parts: &[&Value]) -> Option<Value> {
        let add = |sum: Rational, (part, &(_, unit)): (&&Value, &(char, u32))| {
            Some(sum + number(part)? * Rational::from(unit))
        };
        Some(self.value(parts.iter().zip(self.fields()).try_fold(Rational::ZERO, add)?))
    }

    /// The duration and its parts.
    pub fn decompose(self, whole: &Value) -> Option<Vec<Value>> {
        let parts = split(self.amount(whole)?, self.fields()).into_iter().map(Value::Number);
        Some([whole.clone()].into_iter().chain(parts).collect())
    }

    pub fn add(self, values: &[&Value]) -> Option<Value> {
        Some(self.value(values.iter().try_fold(Rational::ZERO, |sum, value| Some(sum + self.amount(value)?))?))
    }

    pub fn subtract(self, values: &[&Value]) -> Option<Value> {
        Some(self.value(self.amount(values[0])? - self.amount(values[1])?))
    }

    pub fn multiply(self, values: &[&Value]) -> Option<Value> {
        Some(self.value(self.amount(values[0])? * number(values[1])?))
    }

    /// By a number that gives a duration, and by a duration a number.
    pub fn divide(self, values: &[&Value]) -> Option<Value> {
        let (dividend, by_duration) = (self.amount(values[0])?, self.amount(values[1]));
        let divisor = by_duration.cloned().or_else(|| number(values[1])).filter(|divisor| !divisor.is_zero())?;
        Some(if by_duration.is_some() { Value::Number(dividend / divisor) } else { self.value(dividend / divisor) })
    }
}

/// A float or a double counts as the decimal that it is written as.
fn number(value: &Value) -> Option<Rational> {
    let written = || {
        let digits = match value.data()? {
            &Data::Float(bits) => f32::from_bits(bits).to_string(),
            _ => approximate(value)?.to_string(),
        };
        read_decimal(&digits)
    };
    exact(value).cloned().or_else(written)
}

impl Point {
    pub fn moment(self, value: &Value) -> Option<&Moment> {
        match (self, value.data()?) {
            (Self::Date, Data::Date(it)) | (Self::Time, Data::Time(it)) | (Self::DateTime, Data::DateTime(it)) => {
                Some(it)
            }
            _ => None,
        }
    }

    /// The first value, moved by the duration that is the second, forward if `sign` is 1 and back if it is -1.
    pub fn shift(self, unit: Unit, sign: i8, values: &[&Value]) -> Option<Value> {
        let moved = self.moment(values[0])?.after(&unit.duration(unit.amount(values[1])? * Rational::from(sign)))?;
        let data = match self {
            Self::Date => Data::Date(moved.start_of_day()),
            Self::Time => Data::Time(moved.time_of_day()),
            Self::DateTime => Data::DateTime(moved),
        };
        Some(data.into())
    }

    /// From the second value to the first. There is no telling if only one of them has a time zone.
    pub fn distance(self, unit: Unit, values: &[&Value]) -> Option<Value> {
        let (end, start) = (self.moment(values[0])?, self.moment(values[1])?);
        (end.zone.is_some() == start.zone.is_some()).then_some(())?;
        Some(unit.value(match unit {
            Unit::Months => start.whole_months_to(end)?,
            Unit::Seconds => &end.seconds - &start.seconds,
        }))
    }
}
