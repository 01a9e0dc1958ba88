//! What a file calls itself, found from its first part alone, so that a folder of large files can be searched.

use std::path::Path;

use crate::ontology::Ontology;
use crate::run::Budget;
use crate::syntax::decode::Head;
use crate::syntax::format::Format;
use crate::syntax::iri;
use crate::syntax::owl::document;
use crate::syntax::owl::remarks::Remarks;
use crate::syntax::owl::xml::{self, Cursor, Item, Prolog};

/// How many places to try for cutting a text, since one may lie inside a string or an axiom.
const CUTS: usize = 6;

/// The IRIs of the ontology and of its version. There are none if the head does not tell them.
pub(super) fn in_head(head: &Head, path: &Path, budget: &Budget) -> Vec<String> {
    let names = |text: &str| {
        let mut scratch = Ontology::new(false);
        let (header, _) =
            document::parse(&mut scratch, text, &iri::of_file(path), 0, &mut Remarks::default(), budget).ok()?;
        Some(header.names.iter().map(|&name| scratch.forest.text(name).to_owned()).collect())
    };
    let text = &head.text;
    let cut_after = |line_end: &str, closer: &str| {
        text.rmatch_indices(line_end).take(CUTS).find_map(|(at, _)| names(&[&text[..at], line_end, closer].concat()))
    };
    let found = match Format::of(text) {
        _ if head.is_whole => names(text),
        Format::Xml => closed(text, budget).and_then(|text| names(&text)),
        Format::Functional => cut_after(")\n", ")"),
        Format::Turtle => cut_after(".\n", ""),
        _ => cut_after("\n\n", ""),
    };
    found.unwrap_or_default()
}

/// The start of an XML document, up to the last whole child of its root, and the end of the root.
fn closed(text: &str, budget: &Budget) -> Option<String> {
    let prolog = Prolog::read(text, 0).ok()?;
    let (mut cursor, mut depth, mut end) = (Cursor::new(text, &prolog, 0, budget), 0, 0);
    while let Ok(item) = cursor.advance() {
        match item {
            Item::Start(_) => depth += 1,
            Item::End if depth <= 1 => break,
            Item::End => depth -= 1,
            Item::Text(_) => continue,
        }
        end = if depth == 1 { cursor.span.end as usize } else { end };
    }
    Some(format!("{}</{}>", &text[..end], xml::element_name(&text[prolog.end..])))
}
