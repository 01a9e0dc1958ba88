//! What the XML formats share: the prolog, with its entities held to a limit.
//!
//! External entities and DTDs are never fetched.

use std::borrow::Cow;

use quick_xml::escape::{resolve_xml_entity, unescape_with};

use crate::hash::TextMap;
use crate::run::Span;
use crate::syntax::error::{Fault, Result};
use crate::syntax::limits;

/// All that comes before the root element.
#[derive(Default)]
pub(super) struct Prolog {
    /// Where the root element starts.
    pub end: usize,
    pub entities: TextMap<String, String>,
}

impl Prolog {
    /// The declared encoding is passed over, since the text has been decoded already.
    pub fn read(text: &str, file: u32) -> Result<Self> {
        let (mut prolog, mut rest, mut in_doctype) = (Self::default(), text.trim_start(), false);
        loop {
            prolog.end = text.len() - rest.len();
            let span = Span { file, start: prolog.end as u32, end: prolog.end as u32 + 1 };
            let unclosed = || Fault::syntax(span, "this XML declaration or comment is never closed");
            let length = if rest.starts_with("<!--") {
                rest.find("-->").ok_or_else(unclosed)? + 3
            } else if rest.starts_with("<?") {
                rest.find("?>").ok_or_else(unclosed)? + 2
            } else if rest.starts_with("<!") || in_doctype {
                let length = declaration_length(rest).ok_or_else(unclosed)?;
                in_doctype = rest[..length].ends_with('[') || in_doctype && !rest.starts_with(']');
                if let Some(definition) = rest[..length].strip_prefix("<!ENTITY") {
                    prolog.define(definition, span)?;
                }
                length
            } else {
                return prolog.check_growth(rest, span).map(|()| prolog);
            };
            rest = rest[length..].trim_start();
        }
    }

    fn define(&mut self, definition: &str, span: Span) -> Result<()> {
        let (name, rest) = definition.trim_start().split_once(char::is_whitespace).unwrap_or_default();
        let mut characters = rest.trim_start().chars();
        let quote = characters.next().filter(|quote| ['"', '\''].contains(quote));
        let Some((value, _)) = quote.and_then(|quote| characters.as_str().split_once(quote)) else {
            return Err(Fault::input(span, "external and parameter entities are not read: write the value in place"));
        };
        if self.entities.len() == limits::ENTITIES || value.len() + self.growth(value) > limits::ENTITY_BYTES {
            let (count, bytes) = (limits::ENTITIES, limits::ENTITY_BYTES);
            return Err(Fault::input(span, format!("XML entities pass the limit of {count}, of {bytes} bytes each")));
        }
        let value = self.unescape(value, span)?.into_owned();
        self.entities.entry(name.to_owned()).or_insert(value);
        Ok(())
    }

    /// The bytes that the entities in `text` stand for.
    fn growth(&self, text: &str) -> usize {
        let references = text.split('&').skip(1).filter_map(|after| after.split_once(';'));
        references.filter_map(|(name, _)| self.entities.get(name)).map(String::len).sum()
    }

    fn check_growth(&self, body: &str, span: Span) -> Result<()> {
        if self.entities.is_empty() || self.growth(body) <= limits::ENTITY_GROWTH * body.len().max(1 << 20) {
            return Ok(());
        }
        Err(Fault::input(span, format!("XML entities pass the limit of {} times the file", limits::ENTITY_GROWTH)))
    }

    pub fn unescape<'a>(&self, text: &'a str, span: Span) -> Result<Cow<'a, str>> {
        unescape_with(text, |name| resolve_xml_entity(name).or_else(|| self.entities.get(name).map(String::as_str)))
            .map_err(|error| Fault::syntax(span, format!("bad XML entity: {error}")))
    }
}

/// Up to and including the first `>` or `[` outside quotes.
pub(super) fn declaration_length(text: &str) -> Option<usize> {
    let mut quote = None;
    let end = text.bytes().position(|byte| {
        quote = match (quote, byte) {
            (None, b'"' | b'\'') => Some(byte),
            _ => quote.filter(|&open| open != byte),
        };
        quote.is_none() && matches!(byte, b'>' | b'[')
    });
    end.map(|end| end + 1)
}

/// Whether the root element is OWL/XML's `Ontology`, rather than RDF.
pub(super) fn is_owl_xml(root: &str) -> bool {
    let tag = &root[..declaration_length(root).unwrap_or(0)];
    let name = tag.split(|c: char| c.is_whitespace() || c == '>' || c == '/').next().unwrap_or_default();
    (name == "<Ontology" || name.ends_with(":Ontology")) && !tag.contains(":about")
}
