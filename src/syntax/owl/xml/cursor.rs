//! The elements and the text of an XML document, in order and with their places.

use std::borrow::Cow;

use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;

use super::Prolog;
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};
use crate::syntax::limits;

pub(in crate::syntax::owl) enum Item<'a> {
    Start(Tag<'a>),
    /// Text, or a CDATA section.
    Text(Cow<'a, str>),
    /// Of the open element, or of the document if none is open.
    End,
}

/// The start of an element.
#[derive(Clone, Copy)]
pub(in crate::syntax::owl) struct Tag<'a> {
    /// With its prefix.
    pub name: &'a str,
    /// All that stands between the angle brackets.
    inside: &'a str,
    pub span: Span,
}

/// A name with its prefix, and a value.
pub(in crate::syntax::owl) type Attribute<'a> = (&'a str, Cow<'a, str>);

pub(in crate::syntax::owl) struct Cursor<'a> {
    xml: quick_xml::Reader<&'a [u8]>,
    text: &'a str,
    prolog: &'a Prolog,
    budget: &'a Budget,
    /// The number of open elements.
    depth: usize,
    /// Whether the last tag also ended its element.
    was_empty: bool,
    /// Of the last item.
    pub span: Span,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, prolog: &'a Prolog, file: u32, budget: &'a Budget) -> Self {
        let span = Span { file, start: prolog.end as u32, end: prolog.end as u32 };
        let xml = quick_xml::Reader::from_str(&text[prolog.end..]);
        Self { xml, text, prolog, budget, depth: 0, was_empty: false, span }
    }

    /// Comments and processing instructions are passed over.
    pub fn advance(&mut self) -> Result<Item<'a>> {
        if std::mem::take(&mut self.was_empty) {
            return Ok(Item::End);
        }
        loop {
            self.budget.check()?;
            let event = self.xml.read_event();
            let end = self.prolog.end as u32 + self.xml.buffer_position() as u32;
            self.span = Span { start: self.span.end, end, ..self.span };
            let raw = self.text.get(self.span.start as usize..end as usize).unwrap_or_default();
            let event = event.map_err(|error| Fault::syntax(self.span, format!("bad XML: {error}")))?;
            let inside = |start: usize, length: usize| raw.get(start..start + length).unwrap_or_default();
            match &event {
                Event::Start(tag) | Event::Empty(tag) => {
                    self.was_empty = matches!(event, Event::Empty(_));
                    self.depth += usize::from(!self.was_empty);
                    limits::nesting(self.depth, self.span)?;
                    let (name, inside) = (inside(1, tag.name().0.len()), inside(1, tag.len()));
                    return Ok(Item::Start(Tag { name, inside, span: self.span }));
                }
                Event::End(_) => {
                    self.depth -= 1;
                    return Ok(Item::End);
                }
                Event::Text(_) => return self.prolog.unescape(raw, self.span).map(Item::Text),
                Event::CData(data) => return Ok(Item::Text(inside("<![CDATA[".len(), data.len()).into())),
                Event::Eof if self.depth == 0 => return Ok(Item::End),
                Event::Eof => return Err(Fault::syntax(self.span, "the file ends inside an XML element")),
                _ => {}
            }
        }
    }

    /// The next child of the open element, or `None` at its end.
    pub fn child(&mut self) -> Result<Option<Tag<'a>>> {
        loop {
            match self.advance()? {
                Item::Start(tag) => return Ok(Some(tag)),
                Item::End => return Ok(None),
                Item::Text(text) if is_layout(&text) => {}
                Item::Text(_) => return Err(Fault::syntax(self.span, "expected an XML element, found text")),
            }
        }
    }

    /// Fills `all` with the attributes of a tag, and with the defaults of those that it lacks.
    pub fn attributes(&self, tag: Tag<'a>, all: &mut Vec<Attribute<'a>>) -> Result<()> {
        all.clear();
        let mut attributes = Attributes::new(tag.inside, tag.name.len());
        // The crate's check for repeated names allocates for every tag.
        for attribute in attributes.with_checks(false) {
            let attribute = attribute.map_err(|error| Fault::syntax(tag.span, format!("bad XML: {error}")))?;
            let [name, value] = [attribute.key.0, &attribute.value].map(|part| {
                let start = part.as_ptr().addr().wrapping_sub(tag.inside.as_ptr().addr());
                tag.inside.get(start..start.wrapping_add(part.len())).unwrap_or_default()
            });
            if all.iter().any(|earlier| earlier.0 == name) {
                return Err(Fault::syntax(tag.span, format!("bad XML: the attribute `{name}` is given twice")));
            }
            self.budget.check()?;
            all.push((name, self.prolog.attribute(value, tag.span)?));
        }
        for [element, name, value] in &self.prolog.defaults {
            if element == tag.name && all.iter().all(|given| given.0 != name) {
                all.push((name, self.prolog.attribute(value, tag.span)?));
            }
        }
        Ok(())
    }
}

pub(in crate::syntax::owl) fn is_layout(text: &str) -> bool {
    text.trim_ascii_start().trim_start().is_empty()
}
