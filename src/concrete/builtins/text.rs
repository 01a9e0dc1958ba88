//! The built-ins for strings, as XPath defines them.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::LazyLock;

use regex::Regex;

use super::numbers::{approximate, round_roughly};
use crate::concrete::value::{Data, Value};
use crate::hash::TextMap;

/// Rules have few patterns, unless they take them from the data.
const MOST_CACHED: usize = 256;

thread_local!(static COMPILED: RefCell<TextMap<String, Option<Rc<Regex>>>> = RefCell::default());

/// The characters of a string, of a text in a language, or of a URI.
pub(super) fn of(value: &Value) -> Option<&str> {
    match value.data() {
        Some(Data::Tagged(text, _) | Data::Uri(text)) => Some(text),
        _ => value.as_str(),
    }
}

pub(super) fn map(value: &Value, function: fn(&str) -> String) -> Option<Value> {
    Some(Value::String(function(of(value)?).into()))
}

pub(super) fn pair<'a>(values: &[&'a Value]) -> Option<[&'a str; 2]> {
    Some([of(values[0])?, of(values[1])?])
}

pub(super) fn folded(values: &[&Value]) -> Option<[String; 2]> {
    Some(pair(values)?.map(str::to_lowercase))
}

/// What comes before and after the first occurrence of the second text in the first; both empty if there is none.
pub(super) fn split<'a>(values: &[&'a Value]) -> Option<(&'a str, &'a str)> {
    pair(values).map(|[whole, part]| whole.split_once(part).unwrap_or_default())
}

/// A value that is no text counts with its canonical form.
pub(super) fn concatenate(values: &[&Value]) -> Option<Value> {
    Some(Value::String(values.iter().map(|value| value.to_literal().text).collect::<String>().into()))
}

pub(super) fn normalize_space(text: &str) -> String {
    text.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}

/// Positions count from 1.
pub(super) fn substring(values: &[&Value]) -> Option<Value> {
    let start = round_roughly(approximate(values[1])?);
    let end = match values.get(2) {
        Some(length) => start + round_roughly(approximate(length)?),
        None => f64::INFINITY,
    };
    let kept = of(values[0])?.chars().zip(1_u32..).filter(|&(_, position)| (start..end).contains(&position.into()));
    Some(Value::String(kept.map(|(character, _)| character).collect::<String>().into()))
}

pub(super) fn translate(values: &[&Value]) -> Option<Value> {
    let [from, to] = pair(&values[1..])?;
    let translated = |old| from.chars().position(|it| it == old).map_or(Some(old), |place| to.chars().nth(place));
    Some(Value::String(of(values[0])?.chars().filter_map(translated).collect::<String>().into()))
}

/// A pattern is found anywhere in a text, unless it has `^` or `$`.
pub(super) fn compiled(pattern: &str, flags: Option<&&Value>) -> Option<Rc<Regex>> {
    let pattern = match flags.map_or(Some(""), |flags| of(flags))? {
        "" => pattern.to_owned(),
        flags if flags.chars().all(|flag| "smix".contains(flag)) => format!("(?{flags}){pattern}"),
        _ => return None,
    };
    COMPILED.with_borrow_mut(|cache| {
        if cache.len() == MOST_CACHED {
            cache.clear();
        }
        cache.entry(pattern).or_insert_with_key(|pattern| Regex::new(pattern).ok().map(Rc::new)).clone()
    })
}

pub(super) fn matches(values: &[&Value]) -> Option<bool> {
    let [text, pattern] = pair(values)?;
    Some(compiled(pattern, values.get(2))?.is_match(text))
}

pub(super) fn replace(values: &[&Value]) -> Option<Value> {
    static SPECIAL: LazyLock<Option<Regex>> = LazyLock::new(|| Regex::new(r"\\[\\$]|\$[0-9]").ok());
    let [text, pattern] = pair(values)?;
    // XPath's `$1x` is our `${1}x`, and its `\$` our `$$`.
    let replacement = SPECIAL.as_ref()?.replace_all(of(values[2])?, |found: &regex::Captures<'_>| match &found[0] {
        r"\\" => r"\".to_owned(),
        r"\$" => "$$".to_owned(),
        group => format!("${{{}}}", &group[1..]),
    });
    Some(Value::String(compiled(pattern, values.get(3))?.replace_all(text, replacement).into()))
}

pub(super) fn tokenize(values: &[&Value]) -> Option<Vec<Value>> {
    let [text, pattern] = pair(values).filter(|[text, _]| !text.is_empty())?;
    Some(compiled(pattern, values.get(2))?.split(text).map(|token| Value::String(token.into())).collect())
}
