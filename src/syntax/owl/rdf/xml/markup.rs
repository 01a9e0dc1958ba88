//! The text of an `rdf:XMLLiteral`: the markup inside a property element, in exclusive canonical form (Boyer, Eastlake
//! and Reagle, 2002), so that two ways to write the same markup are one value.

use super::scope::Scope;
use crate::hash::TextMap;
use crate::ontology::Prefixes;
use crate::syntax::error::Result;
use crate::syntax::owl::xml::{Cursor, Item, Tag};

pub(super) struct Markup<'r, 'a> {
    cursor: &'r mut Cursor<'a>,
    scope: &'r mut Scope<'a>,
    /// For each prefix, the namespaces that the open elements of the literal have declared.
    declared: TextMap<&'a str, Vec<String>>,
    pub written: String,
}

impl<'r, 'a> Markup<'r, 'a> {
    pub fn new(cursor: &'r mut Cursor<'a>, scope: &'r mut Scope<'a>) -> Self {
        Self { cursor, scope, declared: TextMap::default(), written: String::new() }
    }

    /// Takes in all that is left of the open element.
    pub fn content(&mut self) -> Result<()> {
        loop {
            match self.cursor.advance()? {
                Item::Start(tag) => self.element(tag)?,
                Item::Text(text) => self.text(&text),
                Item::End => return Ok(()),
            }
        }
    }

    pub fn element(&mut self, tag: Tag<'a>) -> Result<()> {
        let mut attributes = Vec::new();
        self.cursor.attributes(tag, &mut attributes)?;
        let mark = self.scope.enter(&mut attributes.clone(), &mut Prefixes::default());
        attributes.retain(|(name, _)| name.split(':').next() != Some("xmlns"));

        // An element declares just the prefixes that it uses, unless one around it has done so.
        let mut names: Vec<_> = attributes.iter().map(|it| it.0).filter(|name| name.contains(':')).collect();
        names.push(tag.name);
        let mut fresh = Vec::new();
        for name in names {
            let (prefix, namespace) = (name.split_once(':').map_or("", |it| it.0), self.scope.split(name, tag.span)?.0);
            let declared = self.declared.entry(prefix).or_default();
            if prefix != "xml" && declared.last().map_or("", String::as_str) != namespace {
                declared.push(namespace.to_owned());
                fresh.push((prefix, namespace.to_owned()));
            }
        }
        fresh.sort();
        attributes.sort_by_key(|&(name, _)| match self.scope.split(name, tag.span) {
            Ok(expanded) if name.contains(':') => expanded,
            _ => ("", name),
        });

        self.written.extend(["<", tag.name]);
        for (prefix, namespace) in &fresh {
            self.attribute(format!("xmlns:{prefix}").trim_end_matches(':'), namespace);
        }
        attributes.iter().for_each(|(name, value)| self.attribute(name, value));
        self.written.push('>');
        self.content()?;
        self.written.extend(["</", tag.name, ">"]);

        fresh.iter().for_each(|(prefix, _)| _ = self.declared[prefix].pop());
        self.scope.leave(mark);
        Ok(())
    }

    fn attribute(&mut self, name: &str, value: &str) {
        self.written.extend([" ", name, "=\""]);
        self.escape(value, "&<\"\t\n\r");
        self.written.push('"');
    }

    pub fn text(&mut self, text: &str) {
        self.escape(text, "&<>\r");
    }

    fn escape(&mut self, text: &str, escaped: &str) {
        for character in text.chars() {
            match character {
                _ if !escaped.contains(character) => self.written.push(character),
                '&' => self.written.push_str("&amp;"),
                '<' => self.written.push_str("&lt;"),
                '>' => self.written.push_str("&gt;"),
                '"' => self.written.push_str("&quot;"),
                _ => self.written.push_str(&format!("&#x{:X};", u32::from(character))),
            }
        }
    }
}
