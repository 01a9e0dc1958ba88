//! Parses Turtle and N-Triples, and their forms with named graphs, noting the line of each triple.

use std::cell::Cell;
use std::io::{self, Read};

use oxrdf::Quad;
use oxttl::{NQuadsParser, TriGParser, TurtleParseError};

use super::graph::Graph;
use super::lines;
use super::triples::Triples;
use crate::ontology::Forest;
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, InputErrorKind, Result};
use crate::syntax::iri::STANDARD_PREFIXES;
use crate::syntax::owl::remarks::Remarks;
use crate::syntax::text::through;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Dialect {
    /// TriG, of which Turtle and N-Triples are parts.
    Standard,
    /// The same, where `owl:` and the like need no declaration, as in the OWL API.
    Prefixed,
    Quads,
}

pub(in crate::syntax::owl) fn read(
    forest: &mut Forest,
    text: &str,
    base: &str,
    file: u32,
    remarks: &mut Remarks,
    budget: &Budget,
) -> Result<Graph> {
    let mut triples = Triples::new(forest);
    if lines::read(&mut triples, text, file, budget)? {
        return triples.finish(remarks, budget);
    }
    let mut parse = |dialect| parse(&mut triples, dialect, Feed::new(text, file), base, budget);
    if let Err(fault) = parse(Dialect::Standard) {
        let place = |fault: &Fault| fault.remarks[0].0.map(|span| span.start);
        let dialect = if fault.message().contains("prefix") { Dialect::Prefixed } else { Dialect::Quads };
        match parse(dialect) {
            // The dialect that gets further is the one that was meant.
            Err(other) if other.kind == InputErrorKind::SyntaxError && place(&other) <= place(&fault) => {
                return Err(fault);
            }
            result => result?,
        }
        if dialect == Dialect::Prefixed {
            remarks.warn(fault.remarks[0].0, "this prefix is not declared, and is taken as the W3C's".into());
        }
    }
    triples.finish(remarks, budget)
}

fn parse(triples: &mut Triples<'_>, dialect: Dialect, feed: Feed<'_>, base: &str, budget: &Budget) -> Result<()> {
    triples.all.clear();
    let mut add = |quad: Result<Quad, TurtleParseError>| {
        budget.check()?;
        quad.map(|quad| triples.add_quad(quad, feed.span())).map_err(|error| match error {
            TurtleParseError::Syntax(error) => {
                let (start, end) = (error.location().start.offset as u32, error.location().end.offset as u32);
                Fault::syntax(Span { start, end, ..feed.span() }, format!("bad Turtle: {}", error.message()))
            }
            TurtleParseError::Io(error) => Fault::input(feed.span(), error.to_string()),
        })
    };
    if dialect == Dialect::Quads {
        return NQuadsParser::new().lenient().for_reader(&feed).try_for_each(add);
    }
    let mut parser = TriGParser::new().lenient().with_base_iri(base).map_err(bad_base)?;
    for (prefix, namespace) in STANDARD_PREFIXES.into_iter().filter(|_| dialect == Dialect::Prefixed) {
        parser = parser.with_prefix(prefix, namespace).map_err(bad_base)?;
    }
    let mut quads = parser.for_reader(&feed);
    quads.try_for_each(&mut add)?;
    triples.define_prefixes(quads.prefixes());
    Ok(())
}

pub(super) fn bad_base(error: oxiri::IriParseError) -> Fault {
    Fault::input(None, format!("the path of the file gives no base IRI: {error}"))
}

/// The length of a line, with the rest of a long string that it opens: the parser would scan that again at each line.
fn line_length(text: &str) -> usize {
    let line = through(text, "\n");
    let is_open = |quotes: &&str| {
        let (line, mark) = (&text.as_bytes()[..line], quotes.as_bytes()[0]);
        let has_three = memchr::memchr_iter(mark, line).any(|at| line[at..].starts_with(quotes.as_bytes()));
        has_three && memchr::memmem::find_iter(line, quotes).count() % 2 == 1
    };
    let Some(quotes) = ["\"\"\"", "'''"].into_iter().find(is_open) else { return line };
    let closed = line + through(&text[line..], quotes);
    closed + through(&text[closed..], "\n")
}

/// Hands a parser its text a line at a time, so that we know where it is when it gives a triple.
struct Feed<'a> {
    text: &'a str,
    /// The last line that was not blank.
    span: Cell<Span>,
    /// What is left of the current line.
    pending: Cell<(usize, usize)>,
}

impl<'a> Feed<'a> {
    fn new(text: &'a str, file: u32) -> Self {
        Self { text, span: Cell::new(Span { file, start: 0, end: 0 }), pending: Cell::new((0, 0)) }
    }

    fn span(&self) -> Span {
        self.span.get()
    }
}

impl Read for &Feed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (start, mut end) = self.pending.get();
        if start == end {
            end += line_length(&self.text[start..]);
            let piece = self.text[start..end].trim_ascii_start();
            if !piece.is_empty() {
                let first = end - piece.len();
                self.span.set(Span {
                    start: first as u32,
                    end: (first + piece.trim_ascii_end().len()) as u32,
                    ..self.span()
                });
            }
        }
        let length = buffer.len().min(end - start);
        buffer[..length].copy_from_slice(&self.text.as_bytes()[start..start + length]);
        self.pending.set((start + length, end));
        Ok(length)
    }
}
