//! All that comes before the root element of an XML document: its entities, held to a limit, and the default values
//! of its attributes. External entities and DTDs are never fetched.

use std::borrow::Cow;

use quick_xml::escape::{resolve_xml_entity, unescape_with};

use super::declaration_length;
use crate::hash::TextMap;
use crate::run::Span;
use crate::syntax::error::{Fault, Result};
use crate::syntax::limits;
use crate::syntax::text::{excerpt, through};

#[derive(Default)]
pub(in crate::syntax::owl) struct Prolog {
    /// Where the root element starts.
    pub end: usize,
    entities: TextMap<String, Entity>,
    /// The element, the attribute, and its value as it is written.
    pub(super) defaults: Vec<[String; 3]>,
}

struct Entity {
    /// As it is written. It may use entities that are declared later.
    definition: String,
    span: Span,
    /// What it stands for in text and in an attribute, or why it cannot be used. That is no error until it is used.
    meaning: Option<Result<[String; 2], &'static str>>,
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
            } else if in_doctype && rest.starts_with('%') {
                through(rest, ";")
            } else if rest.starts_with("<!") || in_doctype {
                let length = declaration_length(rest).ok_or_else(unclosed)?;
                in_doctype = rest[..length].ends_with('[') || in_doctype && !rest.starts_with(']');
                if let Some(definition) = rest[..length].strip_prefix("<!ENTITY") {
                    prolog.define(definition, span)?;
                } else if let Some(list) = rest[..length].strip_prefix("<!ATTLIST") {
                    prolog.list_defaults(list, span)?;
                }
                length
            } else {
                (0..prolog.entities.len()).try_for_each(|entity| prolog.expand(entity))?;
                return prolog.check_growth(rest, span).map(|()| prolog);
            };
            rest = rest[length..].trim_start();
        }
    }

    fn define(&mut self, declaration: &str, span: Span) -> Result<()> {
        let (name, rest) = declaration.trim_start().split_once(char::is_whitespace).unwrap_or_default();
        let Some(("", definition, _)) = split_at_quoted(rest.trim_start()) else {
            return Err(Fault::input(span, "external and parameter entities are not read: write the value in place"));
        };
        if self.entities.len() == limits::ENTITIES {
            return Err(too_many_entities(span));
        }
        let entity = Entity { definition: definition.to_owned(), span, meaning: None };
        self.entities.entry(name.to_owned()).or_insert(entity);
        Ok(())
    }

    /// Each default is in quotes, after the name and the type of its attribute.
    fn list_defaults(&mut self, list: &str, span: Span) -> Result<()> {
        let (element, mut rest) = list.trim_start().split_once(char::is_whitespace).unwrap_or_default();
        while let Some((before, value, after)) = split_at_quoted(rest) {
            let typed = before.trim_end().trim_end_matches("#FIXED").trim_end();
            let untyped =
                if typed.ends_with(')') { typed.rsplit_once('(') } else { typed.rsplit_once(char::is_whitespace) };
            let name = untyped.and_then(|(named, _)| named.split_whitespace().rfind(|word| *word != "NOTATION"));
            let name = name.ok_or_else(|| Fault::syntax(span, "expected the name and the type of an attribute"))?;
            if self.defaults.len() == limits::DEFAULT_ATTRIBUTES || value.len() > limits::ENTITY_BYTES {
                let (count, bytes) = (limits::DEFAULT_ATTRIBUTES, limits::ENTITY_BYTES);
                return Err(Fault::input(span, format!("defaults pass the limit of {count}, of {bytes} bytes each")));
            }
            self.defaults.push([element, name, value].map(str::to_owned));
            rest = after;
        }
        Ok(())
    }

    /// Finds the meaning of an entity, after that of the entities in it.
    fn expand(&mut self, number: usize) -> Result<()> {
        let entity = &mut self.entities[number];
        if entity.meaning.is_some() {
            return Ok(());
        }
        entity.meaning = Some(Err("is a part of its own definition, or uses an entity that is not declared"));
        let (definition, span) = (with_characters(&entity.definition), entity.span);
        for name in references(&definition) {
            self.entities.get_index_of(name).map_or(Ok(()), |inner| self.expand(inner))?;
        }
        if definition.len() + self.growth(&definition) > limits::ENTITY_BYTES {
            return Err(too_many_entities(span));
        }
        if definition.contains('<') {
            self.entities[number].meaning = Some(Err("stands for markup, which is not read: write that in place"));
        } else if let (Ok(text), Ok(value)) = (self.unescape(&definition, span), self.attribute(&definition, span)) {
            self.entities[number].meaning = Some(Ok([text.into_owned(), value.into_owned()]));
        }
        Ok(())
    }

    fn meaning(&self, name: &str) -> Option<&[String; 2]> {
        self.entities.get(name)?.meaning.as_ref()?.as_ref().ok()
    }

    /// The bytes that the entities in `text` stand for.
    fn growth(&self, text: &str) -> usize {
        references(text).filter_map(|name| self.meaning(name)).map(|[text, _]| text.len()).sum()
    }

    fn check_growth(&self, body: &str, span: Span) -> Result<()> {
        if self.entities.is_empty() || self.growth(body) <= limits::ENTITY_GROWTH * body.len().max(1 << 20) {
            return Ok(());
        }
        Err(Fault::input(span, format!("XML entities pass the limit of {} times the file", limits::ENTITY_GROWTH)))
    }

    /// What a text between tags stands for.
    pub fn unescape<'a>(&self, text: &'a str, span: Span) -> Result<Cow<'a, str>> {
        self.replace(text, |[in_text, _]| in_text, span)
    }

    /// What the value of an attribute stands for. A line end or a tab in it is a space.
    pub fn attribute<'a>(&self, value: &'a str, span: Span) -> Result<Cow<'a, str>> {
        let replace = |value| self.replace(value, |[_, in_attribute]| in_attribute, span);
        match memchr::memchr3(b'&', b'\n', b'\t', value.as_bytes()) {
            None => Ok(value.into()),
            Some(_) if memchr::memchr2(b'\n', b'\t', value.as_bytes()).is_none() => replace(value),
            Some(_) => Ok(self.attribute(&value.replace(['\n', '\t'], " "), span)?.into_owned().into()),
        }
    }

    fn replace<'a>(&self, text: &'a str, form: fn(&[String; 2]) -> &str, span: Span) -> Result<Cow<'a, str>> {
        unescape_with(text, |name| resolve_xml_entity(name).or_else(|| self.meaning(name).map(form))).map_err(|error| {
            let is_unusable = |name: &&str| {
                !name.starts_with('#') && resolve_xml_entity(name).is_none() && self.meaning(name).is_none()
            };
            let Some(name) = references(text).find(is_unusable) else {
                return Fault::syntax(span, format!("bad XML entity: {error}"));
            };
            let cause = self.entities.get(name).and_then(|entity| entity.meaning.clone()?.err());
            let cause = cause.unwrap_or("is not declared; an ampersand is written `&amp;`");
            Fault::syntax(span, format!("the XML entity `&{};` {cause}", excerpt(name)))
        })
    }
}

fn too_many_entities(span: Span) -> Fault {
    let (count, bytes) = (limits::ENTITIES, limits::ENTITY_BYTES);
    Fault::input(span, format!("XML entities pass the limit of {count}, of {bytes} bytes each"))
}

/// What lies before, inside and after the first pair of quotes.
fn split_at_quoted(text: &str) -> Option<(&str, &str, &str)> {
    let open = text.find(['"', '\''])?;
    let (inside, after) = text[open + 1..].split_once(&text[open..=open])?;
    Some((&text[..open], inside, after))
}

fn references(text: &str) -> impl Iterator<Item = &str> {
    text.split('&').skip(1).filter_map(|after| Some(after.split_once(';')?.0))
}

/// In a definition, references to characters are replaced at once, and those to entities only when it is used.
fn with_characters(definition: &str) -> String {
    let mut pieces = definition.split("&#");
    let mut replaced = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (number, rest) = piece.split_at(through(piece, ";"));
        let reference = format!("&#{number}");
        replaced.extend([&*unescape_with(&reference, |_| None).unwrap_or(Cow::from(&reference)), rest]);
    }
    replaced
}
