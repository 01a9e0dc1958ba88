//! The built-ins of SWRL (Horrocks, Patel-Schneider, Boley, Tabet, Grosof and Dean, 2004), on known values.
//!
//! A built-in is a relation. Most are functions, whose result is the first argument, as in `add(?sum, ?x, 1)`. One that
//! is given values of the wrong kind is false, as is a division by zero.

mod dates;
mod durations;
mod numbers;
mod text;
mod uris;

use std::cmp::Ordering;

use self::durations::Point::{self, Date, DateTime, Time};
use self::durations::Unit::{self, Months, Seconds};
use super::Value;
use super::value::Data;
use super::xsd::compare;

/// A built-in, as its row in the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct BuiltIn(u8);

/// The result of a function would not fit in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TooLarge;

#[derive(Clone, Copy)]
enum Meaning {
    Test(fn(&[&Value]) -> Option<bool>),
    Function(fn(&[&Value]) -> Option<Value>),
    /// A function with any number of results.
    Generator(fn(&[&Value]) -> Result<Vec<Value>, TooLarge>),
    /// Puts a date or a time together, or takes one apart.
    Moment(Point),
    /// The same for a duration.
    Duration(Unit),
}
use Meaning::{Duration, Function, Generator, Moment, Test};

const MANY: usize = usize::MAX;

/// The name, the least and the most arguments, and the meaning. A function is given all arguments but the first.
const TABLE: &[(&str, usize, usize, Meaning)] = &[
    ("equal", 2, 2, Function(|it| Some(it[0].clone()))),
    ("notEqual", 2, 2, Test(|it| Some(!are_equal(it[0], it[1])))),
    ("lessThan", 2, 2, Test(|it| order(it[0], it[1]).map(Ordering::is_lt))),
    ("lessThanOrEqual", 2, 2, Test(|it| order(it[0], it[1]).map(Ordering::is_le))),
    ("greaterThan", 2, 2, Test(|it| order(it[0], it[1]).map(Ordering::is_gt))),
    ("greaterThanOrEqual", 2, 2, Test(|it| order(it[0], it[1]).map(Ordering::is_ge))),
    ("booleanNot", 2, 2, Function(|it| truth(it[0]).map(|truth| Data::Boolean(!truth).into()))),
    ("add", 2, MANY, Function(numbers::add)),
    ("subtract", 3, 3, Function(numbers::subtract)),
    ("multiply", 2, MANY, Function(numbers::multiply)),
    ("divide", 3, 3, Function(numbers::divide)),
    ("integerDivide", 3, 3, Function(numbers::integer_divide)),
    ("mod", 3, 3, Function(numbers::remainder)),
    ("pow", 3, 3, Generator(numbers::power)),
    ("unaryPlus", 2, 2, Function(numbers::add)),
    ("unaryMinus", 2, 2, Function(|it| numbers::map(it[0], |x| -x, |x| -x))),
    ("abs", 2, 2, Function(|it| numbers::map(it[0], dashu_base::Abs::abs, f64::abs))),
    ("ceiling", 2, 2, Function(|it| numbers::map(it[0], |x| x.ceil().into(), f64::ceil))),
    ("floor", 2, 2, Function(|it| numbers::map(it[0], |x| x.floor().into(), f64::floor))),
    ("round", 2, 2, Function(numbers::round)),
    ("roundHalfToEven", 2, 3, Function(numbers::round_half_to_even)),
    ("sin", 2, 2, Function(|it| numbers::transcendental(it[0], f64::sin))),
    ("cos", 2, 2, Function(|it| numbers::transcendental(it[0], f64::cos))),
    ("tan", 2, 2, Function(|it| numbers::transcendental(it[0], f64::tan))),
    ("stringEqualIgnoreCase", 2, 2, Test(|it| text::folded(it).map(|[one, other]| one == other))),
    ("contains", 2, 2, Test(|it| text::pair(it).map(|[whole, part]| whole.contains(part)))),
    ("containsIgnoreCase", 2, 2, Test(|it| text::folded(it).map(|[whole, part]| whole.contains(&part)))),
    ("startsWith", 2, 2, Test(|it| text::pair(it).map(|[whole, part]| whole.starts_with(part)))),
    ("endsWith", 2, 2, Test(|it| text::pair(it).map(|[whole, part]| whole.ends_with(part)))),
    ("matches", 2, 3, Test(text::matches)),
    ("stringConcat", 1, MANY, Function(text::concatenate)),
    ("stringLength", 2, 2, Function(|it| text::of(it[0]).map(|text| Value::Number(text.chars().count().into())))),
    ("substring", 3, 4, Function(text::substring)),
    ("substringBefore", 3, 3, Function(|it| text::split(it).map(|(before, _)| Value::String(before.into())))),
    ("substringAfter", 3, 3, Function(|it| text::split(it).map(|(_, after)| Value::String(after.into())))),
    ("normalizeSpace", 2, 2, Function(|it| text::map(it[0], text::normalize_space))),
    ("upperCase", 2, 2, Function(|it| text::map(it[0], str::to_uppercase))),
    ("lowerCase", 2, 2, Function(|it| text::map(it[0], str::to_lowercase))),
    ("translate", 4, 4, Function(text::translate)),
    ("replace", 4, 5, Function(text::replace)),
    ("tokenize", 3, 4, Generator(|it| Ok(text::tokenize(it).unwrap_or_default()))),
    ("resolveURI", 3, 3, Function(uris::resolve)),
    ("anyURI", 7, 7, Function(uris::compose)),
    ("date", 4, 5, Moment(Date)),
    ("time", 4, 5, Moment(Time)),
    ("dateTime", 7, 8, Moment(DateTime)),
    ("yearMonthDuration", 3, 3, Duration(Months)),
    ("dayTimeDuration", 5, 5, Duration(Seconds)),
    ("addYearMonthDurations", 2, MANY, Function(|it| Months.add(it))),
    ("subtractYearMonthDurations", 3, 3, Function(|it| Months.subtract(it))),
    ("addDayTimeDurations", 2, MANY, Function(|it| Seconds.add(it))),
    ("subtractDayTimeDurations", 3, 3, Function(|it| Seconds.subtract(it))),
    // These four are in use both with and without the plural.
    ("multiplyYearMonthDuration", 3, 3, Function(|it| Months.multiply(it))),
    ("multiplyYearMonthDurations", 3, 3, Function(|it| Months.multiply(it))),
    ("divideYearMonthDuration", 3, 3, Function(|it| Months.divide(it))),
    ("divideYearMonthDurations", 3, 3, Function(|it| Months.divide(it))),
    ("multiplyDayTimeDuration", 3, 3, Function(|it| Seconds.multiply(it))),
    ("multiplyDayTimeDurations", 3, 3, Function(|it| Seconds.multiply(it))),
    ("divideDayTimeDuration", 3, 3, Function(|it| Seconds.divide(it))),
    ("divideDayTimeDurations", 3, 3, Function(|it| Seconds.divide(it))),
    ("addYearMonthDurationToDateTime", 3, 3, Function(|it| DateTime.shift(Months, 1, it))),
    ("subtractYearMonthDurationFromDateTime", 3, 3, Function(|it| DateTime.shift(Months, -1, it))),
    ("addDayTimeDurationToDateTime", 3, 3, Function(|it| DateTime.shift(Seconds, 1, it))),
    ("subtractDayTimeDurationFromDateTime", 3, 3, Function(|it| DateTime.shift(Seconds, -1, it))),
    ("addYearMonthDurationToDate", 3, 3, Function(|it| Date.shift(Months, 1, it))),
    ("subtractYearMonthDurationFromDate", 3, 3, Function(|it| Date.shift(Months, -1, it))),
    ("addDayTimeDurationToDate", 3, 3, Function(|it| Date.shift(Seconds, 1, it))),
    ("subtractDayTimeDurationFromDate", 3, 3, Function(|it| Date.shift(Seconds, -1, it))),
    ("addDayTimeDurationToTime", 3, 3, Function(|it| Time.shift(Seconds, 1, it))),
    ("subtractDayTimeDurationFromTime", 3, 3, Function(|it| Time.shift(Seconds, -1, it))),
    ("subtractDates", 3, 3, Function(|it| Date.distance(Seconds, it))),
    ("subtractTimes", 3, 3, Function(|it| Time.distance(Seconds, it))),
    ("subtractDateTimesYieldingYearMonthDuration", 3, 3, Function(|it| DateTime.distance(Months, it))),
    ("subtractDateTimesYieldingDayTimeDuration", 3, 3, Function(|it| DateTime.distance(Seconds, it))),
];

impl BuiltIn {
    /// What the IRIs of the built-ins start with.
    pub const NAMESPACE: &str = "http://www.w3.org/2003/11/swrlb#";

    /// The built-in with this IRI, if we have it.
    pub fn named(iri: &str) -> Option<Self> {
        let name = iri.strip_prefix(Self::NAMESPACE)?;
        TABLE.iter().position(|row| row.0 == name).map(|row| Self(row as u8))
    }

    /// Without the namespace.
    pub fn name(self) -> &'static str {
        TABLE[usize::from(self.0)].0
    }

    /// What is wrong with these arguments, of which the constants are given.
    pub fn check(self, arguments: &[Option<&Value>]) -> Result<(), String> {
        let (name, least, most, _) = TABLE[usize::from(self.0)];
        if !(least..=most).contains(&arguments.len()) {
            return Err(format!("the built-in `{name}` does not take {} arguments", arguments.len()));
        }
        let pattern = match name {
            "matches" => arguments[1],
            "replace" | "tokenize" => arguments[2],
            _ => None,
        };
        match pattern.and_then(text::of).filter(|pattern| text::compiled(pattern, None).is_none()) {
            Some(pattern) => Err(format!("the built-in `{name}` cannot read the pattern {pattern:?}")),
            None => Ok(()),
        }
    }

    /// Whether the other arguments can be computed from those that are `known`.
    pub fn is_determined(self, known: &[bool]) -> bool {
        let has_inputs = known[1..].iter().all(|&known| known);
        match TABLE[usize::from(self.0)].3 {
            Test(_) => known[0] && has_inputs,
            Function(_) | Generator(_) => has_inputs,
            Moment(_) | Duration(_) => known[0] || has_inputs,
        }
    }

    /// The tuples of the relation that agree with the given arguments, which must [determine](Self::is_determined) it.
    pub fn solve(self, arguments: &[Option<&Value>]) -> Result<Vec<Vec<Value>>, TooLarge> {
        let inputs: Vec<&Value> = arguments[1..].iter().flatten().copied().collect();
        let with_result = |result: Value| [result].into_iter().chain(inputs.iter().copied().cloned()).collect();
        let mut tuples: Vec<Vec<Value>> = match (TABLE[usize::from(self.0)].3, arguments[0]) {
            (Test(test), first) => {
                let all: Vec<&Value> = arguments.iter().flatten().copied().collect();
                first.filter(|_| test(&all) == Some(true)).cloned().into_iter().map(with_result).collect()
            }
            (Function(function), _) => function(&inputs).into_iter().map(with_result).collect(),
            (Generator(generator), _) => generator(&inputs)?.into_iter().map(with_result).collect(),
            (Moment(point), Some(whole)) => dates::decompose(whole, point, arguments.len()).into_iter().collect(),
            (Moment(point), None) => dates::compose(&inputs, point).into_iter().map(with_result).collect(),
            (Duration(unit), Some(whole)) if arguments.contains(&None) => unit.decompose(whole).into_iter().collect(),
            (Duration(unit), _) => unit.compose(&inputs).into_iter().map(with_result).collect(),
        };
        let agrees = |(found, given): (&Value, &Option<&Value>)| given.is_none_or(|given| are_equal(found, given));
        tuples.retain(|tuple| tuple.iter().zip(arguments).all(agrees));
        Ok(tuples)
    }
}

/// Unlike OWL, the built-ins take the integer 1 and the double 1.0 as equal, and one instant in two time zones too.
fn are_equal(one: &Value, other: &Value) -> bool {
    one == other || order(one, other) == Some(Ordering::Equal)
}

fn order(one: &Value, other: &Value) -> Option<Ordering> {
    let as_texts = || Some(one.as_str()?.cmp(other.as_str()?));
    let as_truths = || Some(truth(one)?.cmp(&truth(other)?));
    compare(one, other).or_else(|| numbers::order(one, other)).or_else(as_texts).or_else(as_truths)
}

fn truth(value: &Value) -> Option<bool> {
    if let Data::Boolean(truth) = value.data()? { Some(*truth) } else { None }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `3`, `2.5`, `1/3`, `2.5e0`, `'text`, or `lexical^type`.
    fn value(text: &str) -> Value {
        let xsd = |text, name| Value::from_literal(text, &format!("http://www.w3.org/2001/XMLSchema#{name}")).unwrap();
        match (text.strip_prefix('\''), text.split_once('^')) {
            (Some(text), _) => Value::String(text.into()),
            (_, Some((text, name))) => xsd(text, name),
            _ if text.contains('/') => Value::Number(text.parse().unwrap()),
            _ => xsd(text, if text.contains('e') { "double" } else { "decimal" }),
        }
    }

    fn solve(name: &str, arguments: &[&str]) -> Result<Vec<Vec<Value>>, TooLarge> {
        let values: Vec<_> = arguments.iter().map(|&text| (text != "?").then(|| value(text))).collect();
        let built_in = BuiltIn::named(&format!("{}{name}", BuiltIn::NAMESPACE)).unwrap();
        built_in.solve(&values.iter().map(Option::as_ref).collect::<Vec<_>>())
    }

    /// Most of these are the examples of XPath's functions and operators.
    #[test]
    fn functions_have_the_results_of_xpath() {
        let rows: &[(&str, &[&str], &[&str])] = &[
            ("add", &["0.1", "0.2", "3"], &["3.3"]),
            ("add", &["1", "0.5e0"], &["1.5e0"]),
            ("add", &["1", "'one"], &[]),
            ("divide", &["1", "3"], &["1/3"]),
            ("divide", &["1", "0"], &[]),
            ("integerDivide", &["-3.5", "3"], &["-1"]),
            ("mod", &["-7", "2"], &["-1"]),
            ("pow", &["2", "-2"], &["0.25"]),
            ("pow", &["4", "0.5"], &["2e0"]),
            ("pow", &["0", "-1"], &[]),
            ("round", &["-2.5"], &["-2"]),
            ("roundHalfToEven", &["2.5"], &["2"]),
            ("roundHalfToEven", &["35612.25", "-2"], &["35600"]),
            ("roundHalfToEven", &["3.567812e3", "2"], &["3567.81e0"]),
            ("substring", &["'12345", "1.5", "2.6"], &["'234"]),
            ("substring", &["'12345", "-3", "5"], &["'1"]),
            ("substringAfter", &["'tattoo", "'tat"], &["'too"]),
            ("substringBefore", &["'tattoo", "'x"], &["'"]),
            ("stringConcat", &["'No. ", "7"], &["'No. 7"]),
            ("translate", &["'--aaa--", "'abc-", "'ABC"], &["'AAA"]),
            ("replace", &["'abracadabra", "'a(.)", "'a$1$1x"], &["'abbxraccxaddxabbxra"]),
            ("tokenize", &["'1, 15, 24", "',\\s*"], &["'1", "'15", "'24"]),
            ("date", &["2008", "2", "29", "'Z"], &["2008-02-29Z^date"]),
            ("date", &["2007", "2", "29"], &[]),
            ("dateTime", &["-44", "3", "15", "9", "5", "3.5"], &["-0044-03-15T09:05:03.5^dateTime"]),
            ("time", &["0", "1", "3.1", "'+00:01"], &["00:01:03.1+00:01^time"]),
            ("time", &["25", "0", "0"], &[]),
            ("dayTimeDuration", &["0", "0", "90", "0.5"], &["PT1H30M0.5S^duration"]),
            ("yearMonthDuration", &["-1", "-14"], &["-P2Y2M^duration"]),
            ("addYearMonthDurations", &["P2Y11M^duration", "P3Y3M^duration"], &["P6Y2M^duration"]),
            ("addYearMonthDurations", &["P1M^duration", "P1D^duration"], &[]),
            ("subtractDayTimeDurations", &["P2DT12H^duration", "P1DT10H30M^duration"], &["P1DT1H30M^duration"]),
            ("multiplyYearMonthDuration", &["P2Y11M^duration", "2.3"], &["P6Y9M^duration"]),
            ("multiplyDayTimeDurations", &["PT2H10M^duration", "2.1e0"], &["PT4H33M^duration"]),
            ("divideYearMonthDurations", &["P3Y4M^duration", "-P1Y4M^duration"], &["-2.5"]),
            ("divideDayTimeDuration", &["P1DT2H30M10.5S^duration", "1.5"], &["PT17H40M7S^duration"]),
            ("divideDayTimeDuration", &["PT2S^duration", "3"], &["PT0.666666667S^duration"]),
            ("divideDayTimeDuration", &["PT2S^duration", "0"], &[]),
            ("subtractDates", &["2000-10-30^date", "1999-11-28^date"], &["P337D^duration"]),
            ("subtractDates", &["2000-10-30Z^date", "1999-11-28^date"], &[]),
            ("subtractTimes", &["17:00:00-06:00^time", "08:00:00+09:00^time"], &["P1D^duration"]),
            ("subtractTimes", &["24:00:00^time", "23:59:59^time"], &["-PT23H59M59S^duration"]),
            ("addYearMonthDurationToDate", &["2000-10-30^date", "P1Y2M^duration"], &["2001-12-30^date"]),
            ("addYearMonthDurationToDate", &["2000-10-30^date", "P99999999999999999999Y^duration"], &[]),
            ("subtractYearMonthDurationFromDate", &["2000-02-29Z^date", "P1Y^duration"], &["1999-02-28Z^date"]),
            ("addDayTimeDurationToDate", &["2004-10-30Z^date", "P2DT2H30M^duration"], &["2004-11-01Z^date"]),
            ("subtractDayTimeDurationFromDate", &["2000-10-30^date", "P3DT1H15M^duration"], &["2000-10-26^date"]),
            ("addDayTimeDurationToTime", &["23:12:00+03:00^time", "P1DT3H15M^duration"], &["02:27:00+03:00^time"]),
            ("resolveURI", &["'../g?y", "http://a/b/c/d;p?q^anyURI"], &["'http://a/b/g?y"]),
            ("resolveURI", &["'Cat", "'http://a/pets#"], &["'http://a/pets#Cat"]),
            ("resolveURI", &["'g", "'no base"], &[]),
            ("anyURI", &["'http", "'a", "8080", "'b/c", "'", "'top"], &["'http://a:8080/b/c#top"]),
            ("anyURI", &["'urn", "'", "'", "'isbn:1", "'", "'"], &["'urn:isbn:1"]),
        ];
        for (name, inputs, expected) in rows {
            let results = solve(name, &[&["?"], *inputs].concat()).unwrap();
            let results: Vec<_> = results.into_iter().map(|tuple| tuple[0].clone()).collect();
            assert_eq!(results, expected.iter().map(|text| value(text)).collect::<Vec<_>>(), "{name} {inputs:?}");
        }
    }

    #[test]
    fn comparisons_cross_the_numeric_types_and_the_time_zones() {
        let holds = |name, arguments: [&str; 2]| !solve(name, &arguments).unwrap().is_empty();
        assert!(holds("equal", ["1", "1e0"]) && holds("lessThan", ["1.5^float", "2"]));
        assert!(holds("equal", ["2000-01-01T12:00:00Z^dateTime", "2000-01-01T13:00:00+01:00^dateTime"]));
        assert!(holds("lessThan", ["'a", "'b"]) && !holds("lessThan", ["1", "'b"]) && !holds("lessThan", ["'a", "1"]));
    }

    #[test]
    fn a_date_is_taken_apart() {
        let parts = ["-0044-03-15-05:00^date", "-44", "3", "15", "'-05:00"];
        assert_eq!(solve("date", &[parts[0], "?", "3", "?", "?"]).unwrap(), [parts.map(value)]);
        assert!(solve("date", &[parts[0], "?", "4", "?"]).unwrap().is_empty());
    }

    #[test]
    fn a_duration_is_taken_apart_into_parts_that_are_in_range() {
        let parts = ["-PT36H0.5S^duration", "-1", "-12", "0", "-0.5"];
        assert_eq!(solve("dayTimeDuration", &[parts[0], "?", "?", "?", "?"]).unwrap(), [parts.map(value)]);
        assert_eq!(solve("dayTimeDuration", &[parts[0], "0", "-36", "0", "-0.5"]).unwrap().len(), 1);
        assert!(solve("yearMonthDuration", &[parts[0], "?", "?"]).unwrap().is_empty());
    }

    #[test]
    fn a_month_is_ordered_only_with_what_is_shorter_or_longer_than_any() {
        let with_days = |days: u8| order(&value("P1M^duration"), &value(&format!("P{days}D^duration")));
        assert_eq!([27, 28, 31, 32].map(with_days), [Some(Ordering::Greater), None, None, Some(Ordering::Less)]);
    }

    #[test]
    fn an_age_counts_the_months_that_are_over() {
        let age = |end: &str, start: &str| {
            let [end, start] = [end, start].map(|day| format!("{day}T00:00:00^dateTime"));
            solve("subtractDateTimesYieldingYearMonthDuration", &["?", &end, &start]).unwrap()[0][0].to_literal().text
        };
        assert_eq!([age("2018-05-19", "2000-05-20"), age("2018-05-20", "2000-05-20")], ["P17Y11M", "P18Y"]);
        assert_eq!([age("2000-05-20", "2018-05-19"), age("2000-05-01", "2000-05-20")], ["-P17Y11M", "PT0S"]);
    }

    #[test]
    fn a_huge_power_is_not_computed() {
        assert_eq!(solve("pow", &["?", "10", "1000000000000"]), Err(TooLarge));
    }
}
