//! What an element of RDF/XML inherits from those around it: namespaces, a base IRI and a language.

use std::borrow::Cow;

use crate::hash::TextMap;
use crate::ontology::{Forest, Iri, Prefixes};
use crate::run::Span;
use crate::syntax::error::{Fault, Result};
use crate::syntax::iri::is_absolute;
use crate::syntax::owl::xml::Attribute;

const XML: &str = "http://www.w3.org/XML/1998/namespace";

pub(super) struct Scope<'a> {
    /// For each prefix, and for `xml:base` and `xml:lang`, the values from the outermost to the innermost.
    values: TextMap<&'a str, Vec<String>>,
    /// The rows of `values` that the open elements have added to.
    trail: Vec<usize>,
    /// The IRI of each name, and the value of `changes` for which that holds.
    names: TextMap<&'a str, (Iri, u64)>,
    changes: u64,
    joined: String,
}

const BASE: usize = 0;
const LANGUAGE: usize = 1;

impl<'a> Scope<'a> {
    pub fn new(base: &str) -> Self {
        let values = [("xml:base", base), ("xml:lang", ""), ("xml", XML), ("", "")];
        let values = values.into_iter().map(|(name, value)| (name, vec![value.to_owned()])).collect();
        Self { values, trail: Vec::new(), names: TextMap::default(), changes: 0, joined: String::new() }
    }

    /// Takes XML's own attributes out of `attributes` and puts them in force. Gives a mark for [`Self::leave`].
    pub fn enter(&mut self, attributes: &mut Vec<Attribute<'a>>, prefixes: &mut Prefixes) -> usize {
        let mark = self.trail.len();
        attributes.retain(|&(name, ref value)| {
            let (row, value) = match (name, name.strip_prefix("xmlns:").or((name == "xmlns").then_some(""))) {
                (_, Some(prefix)) => {
                    // The first binding of a prefix is the document's, and only the root has a say in the empty one.
                    let is_root = self.names.is_empty();
                    if !value.is_empty() && (is_root || !self.values.contains_key(prefix)) {
                        prefixes.define(prefix, value);
                    }
                    self.changes += 1;
                    (prefix, value.to_string())
                }
                ("xml:base", _) => (name, self.resolve(value).split('#').next().unwrap_or_default().to_owned()),
                ("xml:lang", _) => (name, value.trim().to_ascii_lowercase()),
                _ => return !name.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("xml")),
            };
            let row = self.values.entry(row);
            self.trail.push(row.index());
            row.or_default().push(value);
            false
        });
        mark
    }

    pub fn leave(&mut self, mark: usize) {
        for row in self.trail.drain(mark..) {
            self.values[row].pop();
            self.changes += u64::from(row > LANGUAGE);
        }
    }

    pub fn language(&self) -> &str {
        self.values[LANGUAGE].last().map_or("", String::as_str)
    }

    /// The IRI that a reference stands for.
    pub fn resolve<'s>(&'s mut self, reference: &'s str) -> Cow<'s, str> {
        let base = self.values[BASE].last().map_or("", String::as_str);
        if reference.is_empty() || reference.starts_with('#') {
            self.joined.clear();
            self.joined.extend([base, reference]);
            Cow::from(&self.joined)
        } else if is_absolute(reference) {
            reference.into()
        } else {
            oxiri::Iri::parse_unchecked(base).resolve_unchecked(reference).into_inner().into()
        }
    }

    /// The namespace of a name, which is empty if it has none, and its local part.
    pub fn split(&self, name: &'a str, span: Span) -> Result<(&str, &'a str)> {
        let (prefix, local) = name.split_once(':').unwrap_or(("", name));
        let namespace = self.values.get(prefix).and_then(|bound| bound.last());
        let undeclared =
            || Fault::syntax(span, format!("the prefix `{prefix}:` is not declared by an `xmlns:{prefix}`"));
        Ok((namespace.ok_or_else(undeclared)?, local))
    }

    /// The IRI that the name of an element, or of an attribute with a prefix, stands for.
    pub fn name(&mut self, name: &'a str, forest: &mut Forest, span: Span) -> Result<Iri> {
        if let Some(&(iri, _)) = self.names.get(name).filter(|known| known.1 == self.changes) {
            return Ok(iri);
        }
        let (namespace, local) = self.split(name, span)?;
        let iri = forest.intern(&[namespace, local].concat());
        self.names.insert(name, (iri, self.changes));
        Ok(iri)
    }
}
