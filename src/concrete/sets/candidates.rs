//! Lists the values that pass some tests: one value of each cell shows whether the whole cell does.

use std::iter::once;

use super::cells::{Cells, Test, bits, rank};
use super::spans::{Span, spans};
use crate::concrete::halt::Halt;
use crate::concrete::value::{Data, Duration, Moment};
use crate::concrete::words::{Observer, Product};
use crate::concrete::xsd::{DAY, LANGUAGE_TAG, WIDEST_ZONE};
use crate::concrete::{Domains, Rational, Sort, Value};
use crate::hash::Set;
use crate::run::Budget;

/// The strings of the characters that XML allows.
const XML_TEXT: &str = "[\u{1}-\u{D7FF}\u{E000}-\u{FFFD}\u{10000}-\u{10FFFF}]*";
/// Strings that stand for bytes.
const BYTES: &str = "[\0-\u{FF}]*";

/// `wanted` different values of the sort that pass all tests, or all such values if there are fewer.
pub(in crate::concrete) fn candidates(
    sort: &Sort,
    tests: &[Test],
    wanted: usize,
    domains: &Domains,
    budget: &Budget,
) -> Result<Vec<Value>, Halt> {
    let cells = Cells::new(tests);
    let mut listing =
        Listing { tests, cells: &cells, wanted, domains, budget, named: Set::default(), found: Vec::new() };
    match listing.all(sort) {
        Ok(()) | Err(End::Enough) => Ok(listing.found),
        Err(End::Halt(halt)) => Err(halt),
    }
}

/// Why a listing ends before the values do.
enum End {
    Enough,
    Halt(Halt),
}

impl<T: Into<Halt>> From<T> for End {
    fn from(halt: T) -> Self {
        Self::Halt(halt.into())
    }
}

struct Listing<'a> {
    tests: &'a [Test<'a>],
    cells: &'a Cells<'a>,
    wanted: usize,
    domains: &'a Domains,
    budget: &'a Budget,
    named: Set<&'a Value>,
    found: Vec<Value>,
}

impl<'a> Listing<'a> {
    fn all(&mut self, sort: &Sort) -> Result<(), End> {
        for value in &self.cells.named {
            if self.named.insert(value) && sort.contains(value) {
                self.offer(value.clone())?;
            }
        }
        match sort {
            _ if self.cells.closed => Ok(()),
            Sort::Int | Sort::Rat => self.numbers(sort),
            Sort::String => self.words(None, &self.cells.texts, &|text| Value::String(text.into())),
            Sort::Literal => self.literals(),
            Sort::Custom(_) => Ok(()),
        }
    }

    /// Keeps the value if it passes, and says whether it did.
    fn offer(&mut self, value: Value) -> Result<bool, End> {
        self.budget.check()?;
        let passes =
            self.tests.iter().all(|test| self.domains.holds(test.predicate, &[&value.followed_by(test.suffix)]));
        self.found.extend(passes.then_some(value));
        if self.found.len() < self.wanted { Ok(passes) } else { Err(End::Enough) }
    }

    fn fallible_cell(&mut self, values: &mut dyn Iterator<Item = Result<Value, Halt>>) -> Result<(), End> {
        for value in values {
            let value = value?;
            if !self.named.contains(&value) && !self.offer(value)? {
                break;
            }
        }
        Ok(())
    }

    fn cell(&mut self, values: impl Iterator<Item = impl Into<Value>>) -> Result<(), End> {
        self.fallible_cell(&mut values.map(|value| Ok(value.into())))
    }

    fn numbers(&mut self, sort: &Sort) -> Result<(), End> {
        let spans = spans(self.cells.numbers.clone());
        spans.iter().try_for_each(|span| self.cell(span.integers().map(Value::Number)))?;
        for span in spans.iter().filter(|_| *sort != Sort::Int) {
            match span {
                Span::Point(point) if !point.is_int() => self.cell(once(Value::Number(point.clone())))?,
                _ => self.cell(span.fractions(10).map(Value::Number))?,
            }
            if *sort == Sort::Literal {
                self.cell(span.fractions(3).map(Value::Number))?;
                self.cell(span.irrationals().map(Data::Irrational))?;
            }
        }
        Ok(())
    }

    fn literals(&mut self) -> Result<(), End> {
        self.numbers(&Sort::Literal)?;
        [false, true].into_iter().try_for_each(|truth| self.cell(once(Data::Boolean(truth))))?;
        self.floats(&self.cells.floats, 32, f32::INFINITY.to_bits().into(), |bits| Data::Float(bits as u32))?;
        self.floats(&self.cells.doubles, 64, f64::INFINITY.to_bits(), Data::Double)?;
        self.cell(once(Data::Float(f32::NAN.to_bits())))?;
        self.cell(once(Data::Double(f64::NAN.to_bits())))?;
        self.words(Some(XML_TEXT), &self.cells.texts, &|text| Value::String(text.into()))?;
        spans(self.cells.moments.clone()).iter().try_for_each(|span| self.moments(span))?;
        // What is no plain string fails a test of strings whatever its text.
        let lenient = |old: &Observer<'a>| Observer { required: old.required.filter(|&answer| answer), ..old.clone() };
        let texts: Vec<Observer> = self.cells.texts.iter().map(lenient).collect();
        self.words(Some(XML_TEXT), &texts, &|text| Data::Uri(text.into()).into())?;
        self.tagged(&texts)?;
        for binary in [Data::Hex, Data::Base64] {
            self.words(Some(BYTES), &[], &|text| binary(text.chars().map(|c| c as u8).collect()).into())?;
        }
        self.cell((0u64..).map(|number| Data::Xml(number.to_string().into())))?;
        self.cell((0..).map(Data::Foreign))?;
        self.times()?;
        self.durations()
    }

    fn floats(&mut self, cuts: &[Rational], width: u32, infinity: u64, float: fn(u64) -> Data) -> Result<(), End> {
        let (lowest, highest) = (Rational::from(-1 - rank(infinity, width)), Rational::from(rank(infinity, width)));
        let is_number = |rank: &Rational| lowest <= *rank && *rank <= highest;
        let always = [lowest.clone(), Rational::NEG_ONE, Rational::ZERO, highest.clone()];
        for span in spans([cuts, &always].concat()) {
            self.cell(span.integers().take_while(is_number).map(|rank| float(bits(&rank, width))))?;
        }
        Ok(())
    }

    fn moments(&mut self, span: &Span) -> Result<(), End> {
        self.cell(span.decimals().flat_map(in_all_zones).map(Data::DateTime))?;
        self.cell(span.decimals().map(|seconds| Data::DateTime(Moment { seconds, zone: None })))?;
        self.cell(span.multiples(DAY.into()).map(|seconds| Data::Date(Moment { seconds, zone: None })))?;
        let day_starts = span.multiples(60.into()).flat_map(|seconds| {
            let behind = (i128::try_from(seconds.numerator()).unwrap_or_default().rem_euclid(DAY) / 60) as i16;
            let zones = [-behind, 24 * 60 - behind].into_iter().filter(|zone| zone.abs() <= WIDEST_ZONE);
            zones.map(move |zone| Data::Date(Moment { seconds: seconds.clone(), zone: Some(zone) }))
        });
        self.cell(day_starts)
    }

    /// Cuts at the ends of the day, and at those of the day in any zone, leave each span all inside or all outside.
    fn times(&mut self) -> Result<(), End> {
        let margin = 60 * i128::from(WIDEST_ZONE);
        let [earliest, start, end, latest] = [-margin, 0, DAY, DAY + margin].map(Rational::from);
        let (day, in_some_zone) = (&start..&end, &earliest..&latest);
        for span in spans([&earliest, &start, &end, &latest].into_iter().chain(&self.cells.times).cloned().collect()) {
            let zoned = span.decimals().take_while(|it| in_some_zone.contains(&it)).flat_map(within_the_day);
            self.cell(zoned.map(Data::Time))?;
            let plain = span.decimals().take_while(|it| day.contains(&it));
            self.cell(plain.map(|seconds| Data::Time(Moment { seconds, zone: None })))?;
        }
        Ok(())
    }

    /// Zero is of both kinds, and is listed with the months. No facet tells apart those that are of neither.
    fn durations(&mut self) -> Result<(), End> {
        let with_zero = |cuts: &[Rational]| spans([cuts, &[Rational::ZERO]].concat());
        for span in with_zero(&self.cells.months) {
            self.cell(span.integers().map(Duration::of_months).map(Data::Duration))?;
        }
        for span in with_zero(&self.cells.seconds) {
            self.cell(span.decimals().filter(|it| !it.is_zero()).map(Duration::of_seconds).map(Data::Duration))?;
        }
        self.cell((1u64..).map(|months| Data::Duration(Duration { months: months.into(), seconds: Rational::ONE })))
    }

    /// The classes of the words that match `within`.
    fn product(&self, within: Option<&str>, observers: &[Observer]) -> Result<Product, Halt> {
        let within = within.map(|pattern| Observer { pattern: pattern.into(), suffix: "", required: Some(true) });
        Product::new(&[observers, within.as_slice()].concat(), &self.domains.patterns, self.budget)
    }

    fn words(
        &mut self,
        within: Option<&str>,
        observers: &[Observer],
        value: &dyn Fn(String) -> Value,
    ) -> Result<(), End> {
        let product = self.product(within, observers)?;
        for lengths in self.cells.lengths() {
            for class in product.classes() {
                self.fallible_cell(
                    &mut product.words(class, lengths.clone(), self.budget).map(|word| word.map(value)),
                )?;
            }
        }
        Ok(())
    }

    /// A class of tags with one tag has endlessly many, since any tag can go on with `-x-`. So one text for each
    /// class of texts is enough, with tags that are not named.
    fn tagged(&mut self, texts: &[Observer]) -> Result<(), End> {
        let (texts, tags) = (self.product(Some(XML_TEXT), texts)?, self.product(Some(LANGUAGE_TAG), &self.cells.tags)?);
        for lengths in self.cells.lengths() {
            for text in texts.classes().filter_map(|class| texts.words(class, lengths.clone(), self.budget).next()) {
                let text = text?;
                for class in tags.classes() {
                    let languages = tags.words(class, 0..usize::MAX, self.budget);
                    self.fallible_cell(&mut languages.map(|language| Ok(Value::tagged(&text, &language?))))?;
                }
            }
        }
        Ok(())
    }
}

fn zones() -> impl Iterator<Item = i16> {
    (0..=WIDEST_ZONE).chain(-WIDEST_ZONE..0)
}

fn in_all_zones(seconds: Rational) -> impl Iterator<Item = Moment> {
    zones().map(move |zone| Moment { seconds: seconds.clone(), zone: Some(zone) })
}

/// The instant in each zone where it falls on the first day. Every listing comes by here, so this avoids big numbers.
fn within_the_day(seconds: Rational) -> impl Iterator<Item = Moment> {
    let whole = i128::try_from(seconds.floor()).unwrap_or_default();
    let fitting = zones().filter(move |&zone| (0..DAY).contains(&(whole + 60 * i128::from(zone))));
    fitting.map(move |zone| Moment { seconds: seconds.clone(), zone: Some(zone) })
}
