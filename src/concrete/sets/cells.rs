//! All that some tests can tell about a value. It divides each value space into cells, within which the tests give
//! one answer, apart from the values that they name.

use std::ops::Range;

use crate::concrete::value::Data;
use crate::concrete::words::{Observer, quoted};
use crate::concrete::xsd::{Facet, Space, WIDEST_ZONE, language_range};
use crate::concrete::{Predicate, Rational, Restriction, Value};

const ANY_WORD: &str = r"[\s\S]*";

/// A predicate on position zero, which a value must meet when `suffix` is appended to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::concrete) struct Test<'a> {
    pub predicate: &'a Predicate,
    pub suffix: &'a str,
}

#[derive(Debug, Default)]
pub(super) struct Cells<'a> {
    pub named: Vec<Value>,
    /// Whether only named values can pass.
    pub closed: bool,
    /// The numbers, the floats and doubles by their [`rank`], and the moments, at which an answer can change.
    pub numbers: Vec<Rational>,
    pub floats: Vec<Rational>,
    pub doubles: Vec<Rational>,
    pub moments: Vec<Rational>,
    /// The same for times of day, and for the months and the seconds of durations.
    pub times: Vec<Rational>,
    pub months: Vec<Rational>,
    pub seconds: Vec<Rational>,
    /// The lengths of strings at which the answer of a test can change.
    lengths: Vec<usize>,
    pub texts: Vec<Observer<'a>>,
    pub tags: Vec<Observer<'a>>,
}

/// The place of a float among all floats of its width. Negative zero is at -1.
pub(super) fn rank(bits: u64, width: u32) -> i128 {
    let magnitude = i128::from(bits & !(1 << (width - 1)));
    if bits >> (width - 1) == 1 { -1 - magnitude } else { magnitude }
}

/// The bits of the float with this [`rank`].
pub(super) fn bits(rank: &Rational, width: u32) -> u64 {
    let rank = i128::try_from(rank.numerator()).unwrap_or_default();
    if rank < 0 { (-1 - rank) as u64 | 1 << (width - 1) } else { rank as u64 }
}

impl<'a> Cells<'a> {
    pub fn new(tests: &[Test<'a>]) -> Self {
        let mut cells = Self { closed: tests.iter().any(|test| is_closed(test.predicate, true)), ..Self::default() };
        tests.iter().for_each(|test| cells.note(test.predicate, test.suffix, Some(true)));
        cells.texts.sort_unstable();
        cells.texts.dedup();
        cells.lengths.extend([0, usize::MAX]);
        cells.lengths.sort_unstable();
        cells.lengths.dedup();
        cells
    }

    pub fn lengths(&self) -> impl Iterator<Item = Range<usize>> {
        self.lengths.windows(2).map(|pair| pair[0]..pair[1])
    }

    /// `required` is the answer that the predicate must give for the tests to pass, if there is just one.
    fn note(&mut self, predicate: &Predicate, suffix: &'a str, required: Option<bool>) {
        let mut observe = |pattern: &str| self.texts.push(Observer { pattern: pattern.into(), suffix, required });
        match predicate {
            Predicate::And(parts) | Predicate::Or(parts) => {
                let required = required.filter(|&answer| answer == matches!(predicate, Predicate::And(_)));
                parts.iter().for_each(|part| self.note(part, suffix, required));
            }
            Predicate::Not(inner) => self.note(inner, suffix, required.map(|answer| !answer)),
            Predicate::Is(_, Value::String(text)) => {
                self.named.extend(text.strip_suffix(suffix).map(|root| Value::String(root.into())))
            }
            Predicate::Is(_, value) => self.named.push(value.clone()),
            Predicate::Linear(linear) => {
                self.numbers.extend(linear.terms.iter().map(|term| &linear.constant / &term.1))
            }
            Predicate::Prefix(_, word) => observe(&(quoted(word) + ANY_WORD)),
            Predicate::Suffix(_, word) => observe(&(ANY_WORD.to_owned() + &quoted(word))),
            Predicate::Matches(_, pattern) => observe(pattern),
            Predicate::Datatype(_, restriction) => {
                self.note_datatype(restriction, suffix, required.filter(|&answer| answer))
            }
            Predicate::Equal(..) | Predicate::Append { .. } | Predicate::Custom(..) => {}
        }
    }

    fn note_datatype(&mut self, restriction: &Restriction, suffix: &'a str, required: Option<bool>) {
        match restriction.space() {
            Space::Integer(min, max) => self.numbers.extend(min.into_iter().chain(max).map(Rational::from)),
            Space::String(Some(pattern)) => self.texts.push(Observer { pattern: pattern.into(), suffix, required }),
            _ => {}
        }
        for (facet, limit) in &restriction.facets {
            match (limit, limit.data()) {
                (Value::String(range), _) if *facet == Facet::LangRange => {
                    self.tags.push(Observer { pattern: language_range(range).into(), suffix: "", required });
                }
                (Value::String(pattern), _) => self.texts.push(Observer { pattern: pattern.clone(), suffix, required }),
                (Value::Number(length), _) if facet.is_length() => {
                    let length = usize::try_from(length.numerator()).unwrap_or(usize::MAX).min(usize::MAX - 2);
                    self.lengths
                        .extend([length, length + 1].map(|length| length.saturating_sub(suffix.chars().count())));
                }
                (Value::Number(number), _) => self.numbers.push(number.clone()),
                (_, Some(&Data::Float(bits))) => self.floats.push(rank(bits.into(), 32).into()),
                (_, Some(&Data::Double(bits))) => self.doubles.push(rank(bits, 64).into()),
                (_, Some(data @ (Data::DateTime(moment) | Data::Date(moment) | Data::Time(moment)))) => {
                    let shifts = [-1, 0, 1].map(|sign| Rational::from(sign * 60 * i32::from(WIDEST_ZONE)));
                    let cuts = if let Data::Time(_) = data { &mut self.times } else { &mut self.moments };
                    cuts.extend(shifts.map(|shift| &moment.seconds + shift));
                }
                (_, Some(Data::Duration(duration))) => {
                    self.months.push(duration.months.clone());
                    self.seconds.push(duration.seconds.clone());
                }
                _ => {}
            }
        }
    }
}

/// Whether the predicate can give this answer only for values that it names.
fn is_closed(predicate: &Predicate, answer: bool) -> bool {
    match (predicate, answer) {
        (Predicate::Is(..), _) => answer,
        (Predicate::Not(inner), _) => is_closed(inner, !answer),
        (Predicate::And(parts), true) | (Predicate::Or(parts), false) => {
            parts.iter().any(|part| is_closed(part, answer))
        }
        (Predicate::And(parts), false) | (Predicate::Or(parts), true) => {
            parts.iter().all(|part| is_closed(part, answer))
        }
        _ => false,
    }
}
