//! What the XML formats share: the prolog with its entities, and a cursor over the elements.

mod cursor;
mod prolog;

pub(super) use cursor::{Attribute, Cursor, Item, Tag, is_layout};
pub(super) use prolog::Prolog;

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

/// The name of the element that `text` starts with.
pub(super) fn element_name(text: &str) -> &str {
    text.trim_start_matches('<').split(|c: char| c.is_whitespace() || c == '>' || c == '/').next().unwrap_or_default()
}

/// Whether the root element is OWL/XML's `Ontology`, rather than RDF.
pub(super) fn is_owl_xml(root: &str) -> bool {
    let tag = &root[..declaration_length(root).unwrap_or(0)];
    element_name(tag).rsplit(':').next() == Some("Ontology") && !tag.contains(":about")
}
