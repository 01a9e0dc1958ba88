//! Reads version 1 of the format, which lists the elements:
//!
//! ```text
//! model version 1
//! element 1
//!   is kim
//!   in Human, Minor
//!   parent -> 2
//!   age = 12
//! element 2
//! ```
//!
//! What is not listed is false. Strings, and names that are not words, are quoted as in JSON.

use std::sync::Arc;

use super::MalformedModel;
use crate::concrete::{CustomValue, Domains, Rational, Sort, Value};
use crate::kb::{DataRole, Element, ElementId, Interpretation, Names, Vocabulary};

const HEADER: &str = "model version";

/// One value of `role`: a number, `"text"`, `"text"@"en"` or `"text"^^"DATATYPE"`.
pub(super) fn value(text: &str, role: DataRole, vocabulary: &Vocabulary, domains: &Domains) -> Result<Value, String> {
    let mut line = Line { rest: text, vocabulary, domains, size: 0 };
    let value = line.value(vocabulary.sort(role))?;
    if line.rest.is_empty() { Ok(value) } else { Err("expected the end of the value".into()) }
}

/// The normalised model. Blank lines and those that start with `%` are skipped.
pub(super) fn read(text: &str, vocabulary: &Vocabulary, domains: &Domains) -> Result<Interpretation, MalformedModel> {
    let lines = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty() && !line.starts_with('%'));
    let size = lines.clone().filter(|(_, line)| element_number(line).is_some()).count();
    let (mut model, mut has_header) = (Interpretation::default(), false);
    for (line, text) in lines {
        let mut reader = Line { rest: text, vocabulary, domains, size };
        let result = match (has_header, element_number(text), model.elements.len()) {
            (false, ..) => check_header(text).map(|()| has_header = true),
            (_, Some(number), count) if number == count + 1 => {
                model.elements.push(Element::default());
                Ok(())
            }
            (_, Some(_), count) | (_, None, count @ 0) => Err(format!("expected `element {}`", count + 1)),
            (_, None, count) => reader.facts(&mut model.elements[count - 1]),
        };
        result.map_err(|cause| MalformedModel { line, cause })?;
    }
    if model.elements.is_empty() {
        return Err(MalformedModel { line: text.lines().count(), cause: "a model has at least one element".into() });
    }
    model.normalise();
    Ok(model)
}

fn element_number(line: &str) -> Option<usize> {
    line.strip_prefix("element ")?.trim().parse().ok()
}

fn check_header(line: &str) -> Result<(), String> {
    match line.strip_prefix(HEADER).map(|version| version.trim().parse()) {
        Some(Ok(1)) => Ok(()),
        Some(Ok(other)) => Err(format!("this is version {other} of the format, and only version 1 is a listing")),
        _ => Err(format!("expected `{}{}`", super::HEADER, super::VERSION)),
    }
}

struct Line<'a> {
    rest: &'a str,
    vocabulary: &'a Vocabulary,
    domains: &'a Domains,
    /// The number of elements.
    size: usize,
}

impl Line<'_> {
    fn facts(&mut self, element: &mut Element) -> Result<(), String> {
        let (vocabulary, first) = (self.vocabulary, self.text()?);
        if self.eat("->") {
            let role = known(&vocabulary.roles, &first, "role")?;
            self.list(&mut element.edges, |line| Ok((role, line.element()?)))
        } else if self.eat("=") {
            let role = known(&vocabulary.data_roles, &first, "concrete role")?;
            self.list(&mut element.values, |line| Ok((role, line.value(vocabulary.sort(role))?)))
        } else if first == "is" {
            self.list(&mut element.names, |line| known(&vocabulary.individuals, &line.text()?, "individual"))
        } else if first == "in" {
            self.list(&mut element.concepts, |line| known(&vocabulary.concepts, &line.text()?, "class"))
        } else if first == "named" && self.rest.is_empty() {
            element.is_named = true;
            Ok(())
        } else {
            Err("expected `is`, `in`, `named`, or a role followed by `->` or `=`".into())
        }
    }

    fn list<T>(&mut self, items: &mut Vec<T>, item: impl Fn(&mut Self) -> Result<T, String>) -> Result<(), String> {
        items.push(item(self)?);
        while self.eat(",") {
            items.push(item(self)?);
        }
        if self.rest.is_empty() { Ok(()) } else { Err("expected a comma or the end of the line".into()) }
    }

    fn eat(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(token).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &str {
        let rest = self.rest.trim_start();
        let taken;
        (taken, self.rest) = rest.split_at(rest.find(|next| !belongs(next)).unwrap_or(rest.len()));
        taken
    }

    /// A word or a quoted text.
    fn text(&mut self) -> Result<String, String> {
        if !self.rest.trim_start().starts_with('"') {
            let word = self.take_while(|next| next.is_ascii_alphanumeric() || next == '_');
            return if word.is_empty() { Err("expected a name".into()) } else { Ok(word.into()) };
        }
        let mut stream = serde_json::Deserializer::from_str(self.rest).into_iter::<String>();
        let text = stream.next().and_then(Result::ok).ok_or("a quoted text is not closed, or has a bad escape")?;
        self.rest = &self.rest[stream.byte_offset()..];
        Ok(text)
    }

    fn element(&mut self) -> Result<ElementId, String> {
        let (size, number) = (self.size, self.take_while(|next| next.is_ascii_digit()).parse::<ElementId>().ok());
        let number = number.filter(|&number| (1..=size).contains(&(number as usize)));
        number.map(|number| number - 1).ok_or_else(|| format!("expected the number of an element, from 1 to {size}"))
    }

    fn value(&mut self, sort: &Sort) -> Result<Value, String> {
        let value = if self.rest.starts_with('"') { self.literal(sort)? } else { self.number()? };
        if sort.contains(&value) { Ok(value) } else { Err("the value is not of the role's sort".into()) }
    }

    fn number(&mut self) -> Result<Value, String> {
        let text = self.take_while(|next| next.is_ascii_digit() || next == '-' || next == '/');
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        match (above.parse(), below.parse::<dashu_int::UBig>()) {
            (Ok(above), Ok(below)) if !below.is_zero() => Ok(Value::Number(Rational::from_parts(above, below))),
            _ => Err("expected a number such as `-7` or `1/3`, or a quoted text".into()),
        }
    }

    fn literal(&mut self, sort: &Sort) -> Result<Value, String> {
        let text = self.text()?;
        if let Sort::Custom(name) = sort {
            let text = self.domains.with_sort(name).and_then(|domain| domain.value(&text));
            let text = text.ok_or_else(|| format!("this is no value of the sort `${name}`"))?;
            Ok(Value::Custom(Arc::new(CustomValue { sort: Arc::clone(name), text })))
        } else if self.eat("@") {
            Ok(Value::tagged(&text, &self.text()?))
        } else if self.eat("^^") {
            Value::from_literal(&text, &self.text()?).map_err(|cause| cause.to_string())
        } else {
            Ok(Value::String(text.into()))
        }
    }
}

fn known<N: Copy + From<u32> + Into<u32>>(names: &Names<N>, text: &str, kind: &str) -> Result<N, String> {
    names.find(text).ok_or_else(|| format!("the problem has no {kind} called {text:?}"))
}
