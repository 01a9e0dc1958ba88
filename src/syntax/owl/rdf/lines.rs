//! A short cut for N-Triples as programs write them: one triple a line, with absolute IRIs and plain labels.
//!
//! Such files are the largest, and the Turtle parser takes several times as long over them. It gets any file with a
//! line of another shape, and so it explains every mistake.

use std::borrow::Cow;

use super::triples::Triples;
use crate::ontology::{Iri, Node};
use crate::run::{Budget, Span};
use crate::syntax::error::Result;
use crate::syntax::iri::is_absolute;

/// Adds the triples, and says whether every line was plain.
pub(super) fn read(triples: &mut Triples<'_>, text: &str, file: u32, budget: &Budget) -> Result<bool> {
    let (mut reader, mut start) = (Reader { triples, rest: "" }, 0);
    for end in memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]) {
        budget.check()?;
        reader.rest = text[start..end].trim_ascii();
        let is_blank = reader.rest.is_empty() || reader.rest.starts_with('#');
        if !is_blank && reader.triple(Span { file, start: start as u32, end: end as u32 }).is_none() {
            return Ok(false);
        }
        start = end + 1;
    }
    Ok(true)
}

struct Reader<'a, 'f> {
    triples: &'a mut Triples<'f>,
    /// Of the line.
    rest: &'a str,
}

impl<'a> Reader<'a, '_> {
    fn triple(&mut self, span: Span) -> Option<()> {
        let (subject, predicate) = (self.resource()?, self.iri()?);
        let object = if self.rest.starts_with('"') { self.literal() } else { self.resource() }?;
        (self.rest == ".").then(|| self.triples.add(subject, predicate, object, span))
    }

    /// The next `length` bytes. They are passed over, with the spaces after them.
    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_ascii_start();
        taken
    }

    /// A mark such as `_:`, and the letters, digits, hyphens and `joiner`s after it.
    fn word(&mut self, mark: &str, joiner: u8) -> Option<&'a str> {
        let word = self.rest.strip_prefix(mark)?.bytes();
        let length = word.take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'-' || byte == joiner).count();
        Some(&self.take(mark.len() + length)[mark.len()..]).filter(|word| !word.is_empty())
    }

    fn resource(&mut self) -> Option<Node> {
        if self.rest.starts_with('<') {
            return self.iri().map(Node::Iri);
        }
        self.word("_:", b'_').map(|label| self.triples.blank(label))
    }

    fn iri(&mut self) -> Option<Iri> {
        let inside = self.rest.strip_prefix('<')?;
        let length = memchr::memchr3(b'>', b'\\', b' ', inside.as_bytes())?;
        let iri = self.take(length + 2)[1..].strip_suffix('>').filter(|iri| is_absolute(iri))?;
        Some(self.triples.forest.intern(iri))
    }

    fn literal(&mut self) -> Option<Node> {
        let text = self.string()?;
        let (language, datatype) = match self.rest.strip_prefix("^^") {
            Some(rest) => {
                self.rest = rest;
                ("", Some(self.iri()?))
            }
            None if self.rest.starts_with('@') => (self.word("@", b'-')?, None),
            None => ("", None),
        };
        Some(self.triples.literal(&text, &language.to_ascii_lowercase(), datatype))
    }

    fn string(&mut self) -> Option<Cow<'a, str>> {
        let (mut text, mut rest) = (Cow::Borrowed(""), &self.rest[1..]);
        loop {
            let (plain, marked) = rest.split_at(memchr::memchr2(b'"', b'\\', rest.as_bytes())?);
            text += plain;
            let (character, length) = match marked.as_bytes() {
                [b'"', ..] => {
                    self.rest = marked[1..].trim_ascii_start();
                    return Some(text);
                }
                [_, mark @ (b'"' | b'\'' | b'\\'), ..] => (char::from(*mark), 2),
                [_, b'n', ..] => ('\n', 2),
                [_, b'r', ..] => ('\r', 2),
                [_, b't', ..] => ('\t', 2),
                [_, b'u', b'0'..=b'f', ..] => (char::from_u32(u32::from_str_radix(marked.get(2..6)?, 16).ok()?)?, 6),
                _ => return None,
            };
            text.to_mut().push(character);
            rest = &marked[length..];
        }
    }
}
