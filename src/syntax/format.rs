//! Recognises a format by how its text begins. The name of a file plays no part.

use crate::ontology::Keyword;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Tptp,
    Functional,
    Manchester,
    Obo,
    /// RDF/XML or OWL/XML.
    Xml,
    /// Turtle, N-Triples, TriG or N-Quads.
    Turtle,
    Json,
    /// One that we do not read, with what to say about the file.
    Other(&'static str),
}

impl Format {
    pub fn of(text: &str) -> Self {
        let mut rest = text.trim_start();
        while rest.starts_with(['#', '!']) {
            rest = rest.split_once('\n').map_or("", |(_, after)| after.trim_start());
        }
        let (word, after) =
            rest.split_at(rest.find(|c: char| !c.is_ascii_alphanumeric() && !"-_".contains(c)).unwrap_or(rest.len()));
        let starts = |starts: &[&str]| {
            starts.iter().any(|start| rest.get(..start.len()).is_some_and(|it| it.eq_ignore_ascii_case(start)))
        };
        let is_capital = word.starts_with(|first: char| first.is_ascii_uppercase());
        match after.trim_start().chars().next() {
            _ if starts(&["<!doctype html", "<html"]) => {
                Self::Other("is a web page, not an ontology: download the raw file")
            }
            _ if starts(&["version https://git-lfs"]) => {
                Self::Other("is a Git LFS pointer: fetch the file with `git lfs pull`")
            }
            _ if starts(&["{\\rtf"]) => Self::Other("is rich text: save it as plain text"),
            _ if is_json(rest) => Self::Json,
            _ if starts(&["[Term]", "[Typedef]", "[Instance]"]) => Self::Obo,
            _ if rest.starts_with('<') => {
                if is_markup(rest) {
                    Self::Xml
                } else {
                    Self::Turtle
                }
            }
            _ if rest.strip_prefix('{').is_some_and(|graph| graph.trim_start().starts_with('<')) => Self::Turtle,
            _ if starts(&["@prefix", "@base", "_:", "["]) => Self::Turtle,
            Some('(') if is_capital && Keyword::named(word).is_some() => Self::Functional,
            Some('(') if ["Prefix", "Ontology"].contains(&word) => Self::Functional,
            _ if after.starts_with(':') && is_capital => Self::Manchester,
            _ if after.starts_with(':') && !word.is_empty() => Self::Obo,
            _ if starts(&["prefix", "base", "graph"]) && after.starts_with(char::is_whitespace) => Self::Turtle,
            _ => Self::Tptp,
        }
    }
}

/// Whether `text` opens an object, or an array of them. Other braces are TriG's, or those of a nominal.
fn is_json(text: &str) -> bool {
    let inside = text.strip_prefix('[').unwrap_or(text).trim_start().strip_prefix('{');
    inside.is_some_and(|inside| inside.trim_start().starts_with(['"', '“', '}']))
}

/// Whether the `<` that starts `text` opens XML, rather than an IRI.
fn is_markup(text: &str) -> bool {
    let inside = text[1..].split('>').next().unwrap_or_default();
    inside.starts_with(['?', '!'])
        || inside.contains(char::is_whitespace)
        || inside.ends_with("RDF")
        || inside.trim_end_matches('/') == "Ontology"
}
