//! Non-breaking spaces, as text copied from a web page has them, made plain for the parsers that are not ours.
//!
//! Those inside names and literals stay. Each of the others becomes two spaces, so that no place in the text moves.

use std::borrow::Cow;
use std::ops::Range;

use super::xml::declaration_length;
use crate::syntax::text::through;

const NON_BREAKING: &str = "\u{a0}";

pub(super) fn in_turtle(text: &str) -> Cow<'_, str> {
    replaced(text, |rest| match rest.as_bytes() {
        [b'#', ..] => kept(through(rest, "\n")),
        [b'<', ..] => kept(through(rest, ">")),
        [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..] => kept(string_length(rest, 3)),
        [b'"' | b'\'', ..] => kept(string_length(rest, 1)),
        [b'\\', b'#' | b'\'', ..] => kept(2),
        _ => (plain_length(rest, &['#', '<', '"', '\'', '\\']), true),
    })
}

pub(super) fn in_xml(text: &str) -> Cow<'_, str> {
    let mut tag_end = 0;
    replaced(text, |rest| {
        let at = text.len() - rest.len();
        if at < tag_end && rest.starts_with(['"', '\'']) {
            kept(1 + through(&rest[1..], &rest[..1]))
        } else if at < tag_end {
            (plain_length(&text[at..tag_end], &['"', '\'']), true)
        } else if rest.starts_with("<!--") {
            kept(through(rest, "-->"))
        } else if rest.starts_with("<![CDATA[") {
            kept(through(rest, "]]>"))
        } else if rest.starts_with('<') {
            tag_end = at + declaration_length(rest).unwrap_or(rest.len());
            kept(1)
        } else {
            let (content, after) = rest.split_at(plain_length(rest, &['<']));
            let is_layout = content.trim().is_empty() && (content.contains('\n') || !after.starts_with("</"));
            (content.len(), is_layout)
        }
    })
}

/// The length of a piece of text, and whether the spaces in it are only layout.
type Piece = (usize, bool);

fn kept(length: usize) -> Piece {
    (length, false)
}

/// Cuts the text into pieces with `next`, which is given what is left of it.
fn replaced(text: &str, mut next: impl FnMut(&str) -> Piece) -> Cow<'_, str> {
    let Some(last) = memchr::memmem::find_iter(text.as_bytes(), NON_BREAKING).last() else { return text.into() };
    let (mut layout, mut at) = (Vec::<Range<usize>>::new(), 0);
    while at <= last {
        let (length, is_layout) = next(&text[at..]);
        layout.extend(Some(at..at + length).filter(|piece| is_layout && text[piece.clone()].contains(NON_BREAKING)));
        at += length;
    }
    let mut plain = Cow::from(text);
    for piece in layout {
        plain.to_mut().replace_range(piece.clone(), &text[piece].replace(NON_BREAKING, "  "));
    }
    plain
}

/// The length up to the first of the marks after the first character.
fn plain_length(text: &str, marks: &[char]) -> usize {
    text.char_indices().skip(1).find(|(_, character)| marks.contains(character)).map_or(text.len(), |found| found.0)
}

/// The length of the string that `text` starts with, whose quotes are `width` wide.
pub(super) fn string_length(text: &str, width: usize) -> usize {
    let (bytes, mut at) = (text.as_bytes(), width);
    while at < bytes.len() && !bytes[at..].starts_with(&bytes[..width]) {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    bytes.len().min(at + width)
}
