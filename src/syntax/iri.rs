//! IRIs: the W3C's namespaces, prefixes and relative references.

use std::borrow::Cow;
use std::path::Path;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::error::{Fault, Result};
use crate::hash::TextMap;
use crate::run::Span;

pub(super) const OWL: &str = "http://www.w3.org/2002/07/owl#";
pub(super) const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub(super) const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
pub(super) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

/// The prefixes that every OWL document may use without declaring them.
pub(super) const STANDARD_PREFIXES: [(&str, &str); 4] = [("owl", OWL), ("rdf", RDF), ("rdfs", RDFS), ("xsd", XSD)];

/// The standard prefix and the local name of an IRI in one of the W3C's namespaces.
pub(super) fn standard_name(iri: &str) -> Option<(&'static str, &str)> {
    STANDARD_PREFIXES.iter().find_map(|&(prefix, namespace)| Some((prefix, iri.strip_prefix(namespace)?)))
}

pub(super) fn is_absolute(iri: &str) -> bool {
    let is_scheme = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
    iri.starts_with(|first: char| first.is_ascii_alphabetic())
        && iri.bytes().find(|byte| !is_scheme(byte)) == Some(b':')
}

/// `reference` as seen from `base`, if there is one.
pub(super) fn resolve<'a>(base: &str, reference: &'a str) -> Cow<'a, str> {
    if is_absolute(reference) || !is_absolute(base) {
        reference.into()
    } else if reference.starts_with('#') {
        [base.split('#').next().unwrap_or(base), reference].concat().into()
    } else if base.ends_with('#') {
        // Not what the standard says, but what the OWL API means by it when it writes such a file.
        [base, reference].concat().into()
    } else {
        oxiri::Iri::parse_unchecked(base).resolve_unchecked(reference).into_inner().into()
    }
}

/// The `file:` IRI of a path.
pub(super) fn of_file(path: &Path) -> String {
    const ENCODED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    format!("file:///{}", utf8_percent_encode(path.to_string_lossy().trim_start_matches('/'), ENCODED))
}

/// The prefixes of one document, without their colons.
#[derive(Clone, Debug, Default)]
pub(super) struct Prefixes {
    namespaces: TextMap<Box<str>, Box<str>>,
    expanded: String,
}

impl Prefixes {
    pub fn define(&mut self, prefix: &str, namespace: &str) {
        self.namespaces.insert(prefix.into(), namespace.into());
    }

    /// Takes over the prefixes that are not defined here.
    pub fn inherit(&mut self, other: &Self) {
        for (prefix, namespace) in &other.namespaces {
            self.namespaces.entry(prefix.clone()).or_insert_with(|| namespace.clone());
        }
    }

    /// The IRI that `prefix:local` stands for. A name without a colon has the empty prefix.
    pub fn expand(&mut self, name: &str, span: Span) -> Result<&str> {
        let (prefix, local) = name.split_once(':').unwrap_or(("", name));
        let standard = || STANDARD_PREFIXES.iter().find(|row| row.0 == prefix).map(|row| row.1);
        let Some(namespace) = self.namespaces.get(prefix).map(Box::as_ref).or_else(standard) else {
            let hint = if local.starts_with("//") { "; a full IRI goes in angle brackets" } else { "" };
            return Err(Fault::syntax(span, format!("the prefix `{prefix}:` is not declared{hint}")));
        };
        self.expanded.clear();
        self.expanded.push_str(namespace);
        self.expanded.extend(local.split('\\'));
        Ok(&self.expanded)
    }
}
