//! The value of a clause: ids, quoted texts, lists of cross-references, and qualifiers.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use crate::run::Span;
use crate::syntax::error::{Fault, Result};

type Text<'a> = Cow<'a, str>;

#[derive(Default)]
pub(super) struct Value<'a> {
    /// The ids and texts, in order.
    pub words: Vec<Text<'a>>,
    pub xrefs: Vec<Text<'a>>,
    pub qualifiers: Vec<(Text<'a>, Text<'a>)>,
}

impl Value<'_> {
    pub fn qualifier(&self, name: &str) -> Option<&str> {
        self.qualifiers.iter().find(|pair| pair.0 == name).map(|pair| &*pair.1)
    }
}

/// A line `tag: value {qualifiers} ! comment`.
#[derive(Clone, Copy)]
pub(super) struct Clause<'a> {
    pub tag: &'a str,
    /// All that follows the colon.
    pub rest: &'a str,
    pub span: Span,
}

impl<'a> Clause<'a> {
    /// The value of a clause that has only ids.
    pub fn ids(&self, count: RangeInclusive<usize>) -> Result<Value<'a>> {
        let mut scanner = Scanner::new(self.rest);
        let words: Vec<_> = std::iter::from_fn(|| scanner.word()).collect();
        if !count.contains(&words.len()) {
            let expected = ["one id", "one or two ids", "two ids"][count.start() + count.end() - 2];
            return Err(Fault::syntax(self.span, format!("`{}` takes {expected}, not {}", self.tag, words.len())));
        }
        let malformed = || Fault::syntax(self.span, "expected qualifiers in the form `{name=\"value\", ...}`");
        scanner.finish(words).ok_or_else(malformed)
    }

    /// The value of a clause that has only a text without quotes.
    pub fn text(&self) -> Value<'a> {
        let mut scanner = Scanner::new(self.rest);
        Value { words: vec![scanner.text()], ..scanner.value }
    }

    /// The value of a clause that has ids, quoted texts and perhaps a list of cross-references.
    pub fn parts(&self) -> Option<Value<'a>> {
        let mut scanner = Scanner::new(self.rest);
        let (mut words, has_list) = (Vec::new(), self.tag != "property_value");
        while !(has_list && scanner.rest.starts_with('['))
            && let Some(word) = if scanner.rest.starts_with('"') { Some(scanner.quoted()?) } else { scanner.word() }
        {
            words.push(word);
        }
        if scanner.eat('[') {
            while !scanner.eat(']') {
                let id = scanner.xref(true)?.remove(0);
                scanner.value.xrefs.push(id);
                scanner.eat(',');
            }
        }
        scanner.finish(words)
    }

    /// The value of an `xref` clause: an id, and perhaps its description.
    pub fn xref(&self) -> Option<Value<'a>> {
        let mut scanner = Scanner::new(self.rest);
        scanner.xref(false).and_then(|words| scanner.finish(words))
    }
}

/// Its methods give `None` where the text is not as they expect. Each passes over the spaces after what it takes.
pub(super) struct Scanner<'a> {
    rest: &'a str,
    value: Value<'a>,
}

impl<'a> Scanner<'a> {
    pub fn new(rest: &'a str) -> Self {
        Self { rest, value: Value::default() }
    }

    fn eat(&mut self, mark: char) -> bool {
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    /// Takes all up to the first place, not escaped, at which `ends` holds of what is left.
    fn until(&mut self, ends: impl Fn(char, &str) -> bool) -> &'a str {
        let mut is_escaped = false;
        let end = self.rest.char_indices().find(|&(at, character)| {
            let was_escaped = is_escaped;
            is_escaped = character == '\\' && !was_escaped;
            !was_escaped && ends(character, &self.rest[at..])
        });
        let (taken, rest) = self.rest.split_at(end.map_or(self.rest.len(), |(at, _)| at));
        self.rest = rest.trim_start();
        taken
    }

    fn word(&mut self) -> Option<Text<'a>> {
        let word = self.until(|character, _| character.is_whitespace() || matches!(character, '!' | '{'));
        (!word.is_empty()).then(|| unescaped(word))
    }

    fn quoted(&mut self) -> Option<Text<'a>> {
        self.rest = self.rest.strip_prefix('"')?;
        let text = self.until(|character, _| character == '"');
        self.eat('"').then(|| unescaped(text))
    }

    /// All that is left, up to its qualifiers or comment. Other braces are text, as in the names of chemicals.
    pub fn text(&mut self) -> Text<'a> {
        let are_qualifiers = |rest: &str| Scanner::new(rest).finish(Vec::new()).is_some();
        let text = self.until(|character, rest| character == '!' || character == '{' && are_qualifiers(rest));
        self.qualifiers();
        unescaped(text.trim_end())
    }

    /// An id may have spaces and commas in it, but in a list not a comma and then a space.
    fn xref(&mut self, in_list: bool) -> Option<Vec<Text<'a>>> {
        let id = self.until(|character, rest| match character {
            '"' | '{' => true,
            '!' => !in_list,
            _ => in_list && (character == ']' || rest.starts_with(", ")),
        });
        let mut words = vec![unescaped(Some(id.trim_end()).filter(|id| !id.is_empty())?)];
        if self.rest.starts_with('"') {
            words.push(self.quoted()?);
        }
        self.qualifiers().map(|()| words)
    }

    fn qualifiers(&mut self) -> Option<()> {
        if !self.eat('{') {
            return Some(());
        }
        loop {
            let name = unescaped(self.until(|character, _| "={}".contains(character)).trim_end());
            self.eat('=').then_some(())?;
            let value = match self.rest.starts_with('"') {
                true => self.quoted()?,
                false => unescaped(self.until(|character, _| " ,{}".contains(character))),
            };
            self.value.qualifiers.push((name, value));
            if !self.eat(',') {
                return self.eat('}').then_some(());
            }
        }
    }

    /// Only qualifiers and a comment may be left.
    fn finish(mut self, words: Vec<Text<'a>>) -> Option<Value<'a>> {
        self.qualifiers()?;
        (self.rest.is_empty() || self.rest.starts_with('!')).then_some(Value { words, ..self.value })
    }
}

pub(super) fn unescaped(text: &str) -> Text<'_> {
    if !text.contains('\\') {
        return text.into();
    }
    let mut characters = text.chars();
    let meant = |escaped| match escaped {
        'n' => '\n',
        't' => '\t',
        'W' => ' ',
        other => other,
    };
    let next = || characters.next().and_then(|c| if c == '\\' { characters.next().map(meant) } else { Some(c) });
    std::iter::from_fn(next).collect()
}
