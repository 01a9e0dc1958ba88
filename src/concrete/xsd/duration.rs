//! Durations: a number of months and a number of seconds, which have no rate of exchange.

use std::cmp::Ordering;

use dashu_base::Abs;

use super::encoding::{is_digits, read_decimal, write_decimal};
use crate::concrete::value::{Duration, Moment, Rational};

/// The letter of each field, and the months or the seconds in one of it.
pub(in crate::concrete) const MONTH_FIELDS: [(char, u32); 2] = [('Y', 12), ('M', 1)];
pub(in crate::concrete) const SECOND_FIELDS: [(char, u32); 4] = [('D', 86_400), ('H', 3600), ('M', 60), ('S', 1)];

/// XML Schema orders two durations if they end in the same order from each of these starts.
const STARTS: [&str; 4] = ["1696-09-01", "1697-02-01", "1903-03-01", "1903-07-01"];

impl Duration {
    pub fn of_months(months: Rational) -> Self {
        Self { months, seconds: Rational::ZERO }
    }

    pub fn of_seconds(seconds: Rational) -> Self {
        Self { months: Rational::ZERO, seconds }
    }

    pub(super) fn read(text: &str) -> Option<Self> {
        let (sign, text) = text.strip_prefix('-').map_or((Rational::ONE, text), |rest| (Rational::NEG_ONE, rest));
        let fields = text.strip_prefix('P').filter(|fields| !fields.is_empty() && !fields.ends_with('T'))?;
        let (mut date, mut time) = fields.split_once('T').unwrap_or((fields, ""));
        let months = take(&mut date, &MONTH_FIELDS);
        let seconds = take(&mut date, &SECOND_FIELDS[..1]) + take(&mut time, &SECOND_FIELDS[1..]);
        (date.is_empty() && time.is_empty()).then(|| Self { months: months * &sign, seconds: seconds * sign })
    }

    pub(super) fn write(&self) -> String {
        let written = |total: &Rational, fields: &[(char, u32)]| -> Vec<String> {
            let field = |(count, (letter, _)): (Rational, &(char, u32))| match write_decimal(&count.abs()) {
                Some(digits) if digits != "0" => format!("{digits}{letter}"),
                _ => String::new(),
            };
            split(total, fields).into_iter().zip(fields).map(field).collect()
        };
        let (months, seconds) = (written(&self.months, &MONTH_FIELDS), written(&self.seconds, &SECOND_FIELDS));
        let sign = if self.months < Rational::ZERO || self.seconds < Rational::ZERO { "-" } else { "" };
        match (months.concat() + &seconds[0], seconds[1..].concat()) {
            (date, time) if !time.is_empty() => format!("{sign}P{date}T{time}"),
            (date, _) if !date.is_empty() => format!("{sign}P{date}"),
            _ => "PT0S".to_owned(),
        }
    }

    /// A month is longer than 27 days and shorter than 32, and has no order with the days between.
    pub(super) fn order(&self, other: &Self) -> Option<Ordering> {
        if self.months == other.months || self.seconds == other.seconds {
            return Some(self.cmp(other));
        }
        let [first, rest @ ..] = STARTS.map(|start| {
            let start = Moment::read_date(start)?;
            Some(start.after(self)?.seconds.cmp(&start.after(other)?.seconds))
        });
        first.filter(|order| order.is_ne() && rest.iter().all(|it| *it == first))
    }
}

/// Reads those of the fields that `text` starts with. Only seconds may have a fraction.
fn take(text: &mut &str, fields: &[(char, u32)]) -> Rational {
    let field = |&(letter, unit): &(char, u32)| {
        let (count, rest) = text.split_once(letter)?;
        let is_count = if letter == 'S' { count.splitn(2, '.').all(is_digits) } else { is_digits(count) };
        let count = read_decimal(count).filter(|_| is_count)?;
        *text = rest;
        Some(count * Rational::from(unit))
    };
    fields.iter().filter_map(field).fold(Rational::ZERO, |sum, part| sum + part)
}

/// As many as fit of each unit, and the rest in the last. All have the sign of the total.
pub(in crate::concrete) fn split(total: &Rational, fields: &[(char, u32)]) -> Vec<Rational> {
    let mut rest = total.clone();
    let count = |&(_, unit): &(char, u32)| {
        let count = if unit == 1 { rest.clone() } else { (&rest / Rational::from(unit)).trunc().into() };
        rest -= &count * Rational::from(unit);
        count
    };
    fields.iter().map(count).collect()
}
