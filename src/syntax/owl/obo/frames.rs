//! Splits an OBO file into its header and its frames, and those into clauses, one a line.

use std::borrow::Cow;

use super::value::{Clause, Scanner};
use crate::hash::TextMap;
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Stanza {
    Term,
    Typedef,
    Instance,
}

#[derive(Default)]
pub(super) struct Document<'a> {
    pub header: Vec<Clause<'a>>,
    /// By kind and id. Frames that have both in common are one frame, whose first clause is its `id`.
    pub frames: TextMap<(Stanza, Cow<'a, str>), Vec<Clause<'a>>>,
}

impl<'a> Document<'a> {
    /// Keeps the clauses of a frame only if `is_wanted`: most lines of a real file are definitions and synonyms.
    pub fn read(text: &'a str, file: u32, is_wanted: impl Fn(Stanza, &str) -> bool, budget: &Budget) -> Result<Self> {
        let (mut document, mut opened, mut frame, mut start) = (Self::default(), None, None, 0);
        for whole in text.split_inclusive('\n') {
            budget.check()?;
            let (line, span) = (whole.trim(), Span { file, start, end: start + whole.trim_end().len() as u32 });
            start += whole.len() as u32;
            if line.is_empty() || line.starts_with('!') {
                continue;
            }
            if line.starts_with('[') {
                opened = Some(stanza(line, span)?);
                continue;
            }
            let (tag, rest) = line.split_once(':').ok_or_else(|| Fault::syntax(span, "expected `tag: value`"))?;
            let clause = Clause { tag: current_name(tag.trim_end()), rest: rest.trim_start(), span };
            match (opened.take(), clause.tag == "id", frame) {
                (Some(stanza), true, _) => {
                    let entry = document.frames.entry((stanza, clause.ids(1..=1)?.words.remove(0)));
                    frame = Some((stanza, entry.index()));
                    entry.or_insert_with(|| vec![clause]);
                }
                (None, false, Some((stanza, number))) => {
                    document.frames[number].extend(is_wanted(stanza, clause.tag).then_some(clause));
                }
                (None, false, None) => document.header.push(clause),
                _ => return Err(Fault::syntax(span, "a frame has one `id`, and starts with it")),
            }
        }
        Ok(document)
    }

    /// The text of the first clause of the header with this tag.
    pub fn setting(&self, tag: &str) -> Option<Cow<'a, str>> {
        self.header.iter().find(|clause| clause.tag == tag).map(|clause| Scanner::new(clause.rest).text())
    }

    /// The id and the clauses of each relation.
    pub fn typedefs(&self) -> impl Iterator<Item = (&str, &[Clause<'a>])> {
        let typedefs = self.frames.iter().filter(|((stanza, _), _)| *stanza == Stanza::Typedef);
        typedefs.map(|((_, id), clauses)| (&**id, &clauses[..]))
    }
}

/// Whether a frame says `tag: true`.
pub(super) fn is_set(clauses: &[Clause<'_>], tag: &str) -> bool {
    clauses.iter().any(|clause| clause.tag == tag && clause.rest.starts_with("true"))
}

fn stanza(line: &str, span: Span) -> Result<Stanza> {
    match line.split('!').next().unwrap_or(line).trim_end() {
        "[Term]" => Ok(Stanza::Term),
        "[Typedef]" => Ok(Stanza::Typedef),
        "[Instance]" => Ok(Stanza::Instance),
        _ => Err(Fault::syntax(span, "expected `[Term]`, `[Typedef]` or `[Instance]`, on a line of its own")),
    }
}

/// Older versions of the format had other names for some tags.
fn current_name(tag: &str) -> &str {
    match tag {
        "inverse_of_on_instance_level" => "inverse_of",
        "instance_level_is_transitive" => "is_transitive",
        "xref_analog" | "xref_unknown" => "xref",
        "is_metadata" => "is_metadata_tag",
        _ => tag,
    }
}
