//! IRIs and literals, as the text syntaxes write them.

use std::borrow::Cow;
use std::fmt::Write;

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use super::{Written, cannot};
use crate::ontology::namespaces::{STANDARD_PREFIXES, SWRL, SWRLB};
use crate::ontology::{Draft, Forest, Iri, Keyword, Kind, Literal, Node, vocabulary as known};
use crate::syntax::iri;
use crate::syntax::text::quoted;

/// How to write a name: by the prefixes of a document, or as people would say it.
pub(in crate::syntax) type Spelling<'a> = &'a dyn Fn(&mut String, Iri, Option<Kind>);

pub(super) struct Names<'a> {
    forest: &'a Forest,
    /// The user's, where every syntax allows them, and the standard ones.
    pub prefixes: Vec<(&'a str, &'a str)>,
}

impl<'a> Names<'a> {
    pub fn new(draft: &'a Draft<'_>) -> Self {
        let is_standard = |prefix| STANDARD_PREFIXES.iter().any(|row| row.0 == prefix);
        let is_fit = |&(prefix, namespace): &(&str, &str)| {
            let is_word = prefix.starts_with(|first: char| first.is_ascii_alphabetic()) && is_local_name(prefix);
            let is_plain = iri::is_absolute(namespace) && !namespace.contains(is_illegal);
            (prefix.is_empty() || is_word) && is_plain && !prefix.to_ascii_lowercase().starts_with("xml")
        };
        let mut prefixes: Vec<_> =
            draft.header.prefixes.iter().filter(|row| is_fit(row) && !is_standard(row.0)).collect();
        prefixes.extend(STANDARD_PREFIXES);
        if draft.axioms.iter().any(|item| matches!(item.axiom, Node::Apply { keyword: Keyword::DLSafeRule, .. })) {
            for (prefix, namespace) in [("swrl", SWRL), ("swrlb", SWRLB)] {
                let is_free = prefixes.iter().all(|row| row.0 != prefix && row.1 != namespace);
                prefixes.extend(is_free.then_some((prefix, namespace)));
            }
        }
        prefixes.sort_unstable();
        Self { forest: &draft.ontology.forest, prefixes }
    }

    /// The prefix that leaves the shortest local name, and that name.
    pub fn abbreviated(&self, iri: Iri) -> Option<(&'a str, &'a str)> {
        let text = self.forest.text(iri);
        let fitting =
            self.prefixes.iter().filter_map(|&(prefix, namespace)| Some((prefix, text.strip_prefix(namespace)?)));
        fitting.filter(|(_, local)| is_local_name(local)).min_by_key(|(_, local)| local.len())
    }

    /// `prefix:local`, or the IRI in angle brackets.
    pub fn write(&self, out: &mut String, iri: Iri) {
        match self.abbreviated(iri) {
            Some((prefix, local)) => out.extend([prefix, ":", local]),
            None => bracketed(out, self.forest.text(iri)),
        }
    }

    /// The text of an IRI, for a syntax whose readers resolve relative ones against the place of the file.
    pub fn absolute(&self, iri: Iri) -> Written<&'a str> {
        let text = self.forest.text(iri);
        if iri::is_absolute(text) { Ok(text) } else { cannot(format!("the relative IRI <{text}>")) }
    }
}

/// Whether every syntax takes `text` after a prefix, without escapes.
fn is_local_name(text: &str) -> bool {
    let is_inner = |byte: u8| byte.is_ascii_alphanumeric() || b"_-.".contains(&byte);
    !text.is_empty() && text.bytes().all(is_inner) && !text.starts_with(['-', '.']) && !text.ends_with('.')
}

/// Whether no IRI may have the character.
pub(super) fn is_illegal(character: char) -> bool {
    character <= ' ' || "<>\"{}|^`\\".contains(character)
}

pub(super) fn bracketed(out: &mut String, iri: &str) {
    const IN_IRI: &AsciiSet = &CONTROLS.add(b' ').add(b'<').add(b'>').add(b'"');
    // The encoder would also encode the letters of other alphabets, which an IRI may have.
    let text = if iri.contains(['<', '>', '\n', '\r', '\0']) {
        utf8_percent_encode(iri, IN_IRI).into()
    } else {
        Cow::from(iri)
    };
    out.extend(["<", &text, ">"]);
}

/// The literal, with a text such as `"Wort@de"^^rdf:PlainLiteral` taken apart, as RDF and OWL/XML ask.
pub(super) fn plain(literal: Literal<'_>) -> Literal<'_> {
    match literal.text.rsplit_once('@') {
        Some((text, language)) if literal.datatype == known::PLAIN_LITERAL && literal.language.is_empty() => {
            Literal { text, language, datatype: known::STRING }
        }
        _ => literal,
    }
}

/// A literal as functional and Manchester syntax have it.
pub(super) fn literal(out: &mut String, literal: Literal<'_>, spell: Spelling<'_>) {
    // A null character would make the file a binary one.
    let _ = write!(out, "{}", quoted(&literal.text.replace('\0', "\u{fffd}"), '"'));
    if !literal.language.is_empty() {
        out.extend(["@", literal.language]);
    } else if literal.datatype != known::STRING {
        out.push_str("^^");
        spell(out, literal.datatype, Some(Kind::Datatype));
    }
}

pub(super) fn blank(out: &mut String, number: u32) {
    let _ = write!(out, "_:genid{number}");
}
