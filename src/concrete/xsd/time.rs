//! Dates and times, on the proleptic Gregorian calendar with a year zero.

use std::cmp::Ordering;

use dashu_base::Abs;

use super::encoding::{is_digits, read_decimal, write_decimal};
use crate::concrete::value::{Duration, Moment, Rational};

/// The seconds in a day.
pub(in crate::concrete) const DAY: i128 = 86_400;
/// How many minutes a time zone can be from UTC.
pub(in crate::concrete) const WIDEST_ZONE: i16 = 14 * 60;

const FIRST_DAY: &str = "1970-01-01T";
const DAYS_IN_400_YEARS: i128 = 146_097;
const DAYS_FROM_MARCH_0_TO_1970: i128 = 719_468;

impl Moment {
    pub(super) fn read_date(text: &str) -> Option<Self> {
        let (date, zone) = split_zone(text)?;
        Some(Self::from_local((read_day(date)? * DAY).into(), zone))
    }

    pub(super) fn read_date_time(text: &str) -> Option<Self> {
        let (local, zone) = split_zone(text)?;
        let (date, time) = local.split_once('T')?;
        let (hours_minutes, seconds) = time.rsplit_once(':')?;
        two_digits(seconds.split('.').next()?).filter(|&whole| whole < 60 && !seconds.ends_with('.'))?;
        let in_day = read_decimal(seconds)? + Rational::from(60 * i128::from(read_minutes(hours_minutes)?));
        let start = Rational::from(read_day(date)? * DAY);
        (in_day <= DAY.into()).then(|| Self::from_local(start + in_day, zone))
    }

    pub(super) fn read_time(text: &str) -> Option<Self> {
        Self::read_date_time(&format!("{FIRST_DAY}{text}")).map(|moment| moment.time_of_day())
    }

    pub(super) fn write_time(&self) -> String {
        self.write(true).split_off(FIRST_DAY.len())
    }

    /// The seconds since 1970 on the clocks of its zone.
    pub fn local(&self) -> Rational {
        &self.seconds + Rational::from(60 * i32::from(self.zone.unwrap_or(0)))
    }

    pub fn start_of_day(&self) -> Self {
        Self::from_local(((self.local() / Rational::from(DAY)).floor() * DAY).into(), self.zone)
    }

    pub fn time_of_day(&self) -> Self {
        Self::from_local(&self.seconds - self.start_of_day().seconds, self.zone)
    }

    /// The year, month and day in its zone; `None` if no literal can have that year.
    fn day(&self) -> Option<(i128, i128, i128)> {
        let days = i128::try_from((self.local() / Rational::from(DAY)).floor()).ok()?;
        Some(days).filter(|days| days.unsigned_abs() < 1 << 80).map(civil).filter(|day| i64::try_from(day.0).is_ok())
    }

    /// First the months are added, and a day that the new month lacks becomes its last. Then the seconds are.
    pub fn after(&self, duration: &Duration) -> Option<Self> {
        let (year, month, day) = self.day()?;
        let months = 12 * year + month - 1 + i128::from(i64::try_from(duration.months.floor()).ok()?);
        let first_of = |months: i128| days_to(months.div_euclid(12), months.rem_euclid(12) + 1, 1);
        let days = (first_of(months) + day - 1).min(first_of(months + 1) - 1) - days_to(year, month, day);
        let moved = Self { seconds: &self.seconds + Rational::from(days * DAY) + &duration.seconds, zone: self.zone };
        moved.day().map(|_| moved)
    }

    /// The most months that can be added, or taken away if `end` is earlier, without passing it.
    pub fn whole_months_to(&self, end: &Self) -> Option<Rational> {
        let (from, to) = (self.day()?, Self { zone: self.zone, ..end.clone() }.day()?);
        let months = 12 * (to.0 - from.0) + to.1 - from.1;
        let passes = self.after(&Duration::of_months(months.into()))?.seconds.cmp(&end.seconds) == months.cmp(&0);
        Some((months - if passes { months.signum() } else { 0 }).into())
    }

    fn from_local(seconds: Rational, zone: Option<i16>) -> Self {
        Self { seconds: seconds - Rational::from(60 * i32::from(zone.unwrap_or(0))), zone }
    }

    pub(super) fn write(&self, with_time: bool) -> String {
        let local = self.local();
        let whole = i128::try_from(local.floor()).unwrap_or_default();
        let (year, month, day) = civil(whole.div_euclid(DAY));
        let mut text = format!("{}{:04}-{month:02}-{day:02}", if year < 0 { "-" } else { "" }, year.abs());
        if with_time {
            let (time, fraction) = (whole.rem_euclid(DAY), write_decimal(&(local - Rational::from(whole))));
            let fraction = fraction.as_deref().map_or("", |digits| &digits[1..]);
            text += &format!("T{:02}:{:02}:{:02}{fraction}", time / 3600, time / 60 % 60, time % 60);
        }
        match self.zone {
            None => text,
            Some(0) => text + "Z",
            Some(zone) => {
                format!("{text}{}{:02}:{:02}", if zone < 0 { '-' } else { '+' }, zone.abs() / 60, zone.abs() % 60)
            }
        }
    }

    /// A moment without a zone is before or after one with a zone only if it is so in every zone.
    pub(super) fn order(&self, other: &Self) -> Option<Ordering> {
        let certain = self.zone.is_some() == other.zone.is_some()
            || (&self.seconds - &other.seconds).abs() > Rational::from(60 * i32::from(WIDEST_ZONE));
        certain.then(|| self.seconds.cmp(&other.seconds))
    }
}

fn two_digits(text: &str) -> Option<i16> {
    (text.len() == 2 && is_digits(text)).then(|| text.parse().ok())?
}

/// Reads `hh:mm`.
fn read_minutes(text: &str) -> Option<i16> {
    let (hours, minutes) = text.split_once(':')?;
    Some(60 * two_digits(hours)? + two_digits(minutes).filter(|&minutes| minutes < 60)?)
}

fn split_zone(text: &str) -> Option<(&str, Option<i16>)> {
    if let Some(local) = text.strip_suffix('Z') {
        return Some((local, Some(0)));
    }
    match text.split_at_checked(text.len().checked_sub(6)?)? {
        (local, zone) if zone.starts_with(['+', '-']) && zone.contains(':') => {
            let minutes = read_minutes(&zone[1..]).filter(|&minutes| minutes <= WIDEST_ZONE)?;
            Some((local, Some(if zone.starts_with('-') { -minutes } else { minutes })))
        }
        _ => Some((text, None)),
    }
}

/// The days from 1970 to `yyyy-mm-dd`.
fn read_day(text: &str) -> Option<i128> {
    let mut fields = text.rsplitn(3, '-');
    let (day, month) = (i128::from(two_digits(fields.next()?)?), i128::from(two_digits(fields.next()?)?));
    let year = fields.next().filter(|year| !year.starts_with('+') && year.trim_start_matches('-').len() >= 4)?;
    let year = i128::from(year.parse::<i64>().ok()?);
    Some(days_to(year, month, day)).filter(|&days| civil(days) == (year, month, day))
}

/// The days from 1970 to this one.
fn days_to(year: i128, month: i128, day: i128) -> i128 {
    // A year that starts in March has its leap day last.
    let (march_year, march_month) = (year - i128::from(month <= 2), (month + 9) % 12);
    days_before(march_year) + (153 * march_month + 2) / 5 + day - 1 - DAYS_FROM_MARCH_0_TO_1970
}

/// The days from March of the year zero to March of this year.
fn days_before(year: i128) -> i128 {
    365 * year + year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400)
}

/// The year, month and day, `days` after the start of 1970.
fn civil(days: i128) -> (i128, i128, i128) {
    let days = days + DAYS_FROM_MARCH_0_TO_1970;
    let mut year = (400 * days).div_euclid(DAYS_IN_400_YEARS) + 1;
    while days_before(year) > days {
        year -= 1;
    }
    let in_year = days - days_before(year);
    let month = (5 * in_year + 2) / 153;
    (year + i128::from(month >= 10), (month + 2) % 12 + 1, in_year - (153 * month + 2) / 5 + 1)
}
