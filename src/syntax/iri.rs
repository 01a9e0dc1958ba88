//! IRIs: abbreviations and relative references.

use std::borrow::Cow;
use std::path::Path;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::error::{Fault, Result};
use crate::ontology::Prefixes;
pub(super) use crate::ontology::namespaces::*;
use crate::run::Span;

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

/// The IRI that `prefix:local` stands for. A name without a colon has the empty prefix.
pub(super) fn expand<'a>(prefixes: &'a mut Prefixes, name: &str, span: Span) -> Result<&'a str> {
    let (prefix, local) = name.split_once(':').unwrap_or(("", name));
    prefixes.expand(prefix, local).ok_or_else(|| {
        let hint = if local.starts_with("//") { "; a full IRI goes in angle brackets" } else { "" };
        Fault::syntax(span, format!("the prefix `{prefix}:` is not declared{hint}"))
    })
}
