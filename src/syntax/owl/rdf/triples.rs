//! Parses RDF/XML, Turtle and N-Triples, noting the line of each triple.

use std::cell::Cell;
use std::io::{self, Read};

use oxrdf::Term;
use oxrdfxml::{RdfXmlParseError, RdfXmlParser};
use oxttl::{TurtleParseError, TurtleParser};

use super::graph::{Graph, Triple};
use super::lines;
use crate::ontology::{Blanks, Forest, Literal, Node};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};
use crate::syntax::owl::xml::Prolog;
use crate::syntax::text::through;

pub(in crate::syntax::owl) fn read_xml(
    forest: &mut Forest,
    text: &str,
    prolog: &Prolog,
    base: &str,
    file: u32,
    budget: &Budget,
) -> Result<Graph> {
    // The parser gets the entities as we have checked and expanded them, and not the file's own prolog.
    let define =
        |(name, value): (&String, &String)| format!("<!ENTITY {name} \"{}\">", quick_xml::escape::escape(value));
    let doctype = format!("<!DOCTYPE RDF [{}]>", prolog.entities.iter().map(define).collect::<String>());
    let feed = Feed::new(text, prolog.end, |rest| through(rest, ">"), file);
    let parser = RdfXmlParser::new().lenient().with_base_iri(base).map_err(bad_base)?;
    let triples = parser.for_reader(doctype.as_bytes().chain(&feed)).map(|triple| {
        triple.map_err(|error: RdfXmlParseError| Fault::syntax(feed.span(), format!("bad RDF/XML: {error}")))
    });
    let graph = collect(forest, triples, &feed, budget)?;
    check_closed(&text[prolog.end..], feed.span()).map(|()| graph)
}

/// The parser takes a file that was cut short between two elements for a whole one.
fn check_closed(body: &str, span: Span) -> Result<()> {
    let root = body.trim_start_matches('<').split(|c: char| c.is_whitespace() || c == '>' || c == '/').next();
    let is_empty_element = || body.split_once('>').is_some_and(|(tag, _)| tag.ends_with('/'));
    match root {
        Some(root) if !root.is_empty() && (body.rfind(&format!("</{root}")).is_some() || is_empty_element()) => Ok(()),
        _ => Err(Fault::syntax(span, "the file ends inside an XML element")),
    }
}

pub(in crate::syntax::owl) fn read_turtle(
    forest: &mut Forest,
    text: &str,
    base: &str,
    file: u32,
    budget: &Budget,
) -> Result<Graph> {
    if let Some(triples) = lines::read(forest, text, file, budget)? {
        return Ok(Graph::new(triples));
    }
    let feed = Feed::new(text, 0, turtle_line, file);
    let parser = TurtleParser::new().lenient().with_base_iri(base).map_err(bad_base)?;
    let triples = parser.for_reader(&feed).map(|triple| {
        triple.map_err(|error| match error {
            TurtleParseError::Syntax(error) => {
                let (start, end) = (error.location().start.offset as u32, error.location().end.offset as u32);
                Fault::syntax(Span { file, start, end }, format!("bad Turtle: {}", error.message()))
            }
            TurtleParseError::Io(error) => Fault::input(feed.span(), error.to_string()),
        })
    });
    collect(forest, triples, &feed, budget)
}

fn bad_base(error: oxiri::IriParseError) -> Fault {
    Fault::input(None, format!("the path of the file gives no base IRI: {error}"))
}

fn collect(
    forest: &mut Forest,
    parsed: impl Iterator<Item = Result<oxrdf::Triple>>,
    feed: &Feed<'_>,
    budget: &Budget,
) -> Result<Graph> {
    let (mut blanks, mut triples) = (Blanks::default(), Vec::<Triple>::new());
    for triple in parsed {
        budget.check()?;
        let triple = triple?;
        let predicate = forest.intern(triple.predicate.as_str());
        let [subject, object] = [triple.subject.into(), triple.object].map(|term| match term {
            Term::NamedNode(iri) => Node::Iri(forest.intern(iri.as_str())),
            Term::BlankNode(blank) => blanks.node(blank.as_str(), forest),
            Term::Literal(literal) => {
                let datatype = forest.intern(literal.datatype().as_str());
                forest.add_literal(Literal {
                    text: literal.value(),
                    language: literal.language().unwrap_or(""),
                    datatype,
                })
            }
        });
        // Spans tell axioms apart, so the triples of one line end at different places.
        let mut span = feed.span();
        if let Some(last) = triples.last().filter(|last| last.span.start == span.start) {
            span.end = last.span.end + 1;
        }
        triples.push(Triple { subject, predicate, object, span, used: Cell::new(false) });
    }
    Ok(Graph::new(triples))
}

/// The length of a line, with the rest of a long string that it opens: the parser would scan that again at each line.
fn turtle_line(text: &str) -> usize {
    let line = through(text, "\n");
    let is_open = |quotes: &&str| text[..line].contains(&quotes[..1]) && text[..line].matches(quotes).count() % 2 == 1;
    let Some(quotes) = ["\"\"\"", "'''"].into_iter().find(is_open) else { return line };
    let closed = line + through(&text[line..], quotes);
    closed + through(&text[closed..], "\n")
}

/// Hands a parser its text in small pieces, so that we know where it is when it gives a triple.
struct Feed<'a> {
    text: &'a str,
    /// The length of the piece that a text starts with.
    next_piece: fn(&str) -> usize,
    /// The last piece that was not blank.
    span: Cell<Span>,
    /// What is left of the current piece.
    pending: Cell<(usize, usize)>,
}

impl<'a> Feed<'a> {
    fn new(text: &'a str, start: usize, next_piece: fn(&str) -> usize, file: u32) -> Self {
        let span = Cell::new(Span { file, start: start as u32, end: start as u32 });
        Self { text, next_piece, span, pending: Cell::new((start, start)) }
    }

    fn span(&self) -> Span {
        self.span.get()
    }
}

impl Read for &Feed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (start, mut end) = self.pending.get();
        if start == end {
            end += (self.next_piece)(&self.text[start..]);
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
