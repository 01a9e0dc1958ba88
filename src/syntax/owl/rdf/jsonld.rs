//! Parses JSON-LD with `oxjsonld`, and adds two things that it lacks: places, and a word on what the standard drops.
//!
//! The parser takes in a whole object before it gives a triple, and often the whole file is one object. So it gets a
//! copy in which each node of the graph follows a marker node that holds its place.

use std::fmt::Write;

use oxjsonld::{JsonLdErrorCode, JsonLdParser};
use oxrdf::Term;

use super::graph::{Graph, Triple};
use super::triples::Triples;
use super::turtle::bad_base;
use crate::hash::Set;
use crate::ontology::{Forest, Node};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};
use crate::syntax::iri::is_absolute;
use crate::syntax::limits;
use crate::syntax::owl::remarks::Remarks;
use crate::syntax::owl::spaces::string_length;
use crate::syntax::text::excerpt;

/// No context can give this another meaning, because of the slashes.
const MARKER: &str = "basiq-place:///";

pub(in crate::syntax::owl) fn read(
    forest: &mut Forest,
    text: &str,
    base: &str,
    file: u32,
    remarks: &mut Remarks,
    budget: &Budget,
) -> Result<Graph> {
    let (json, mut triples) = (Json::new(text, file, budget)?, Triples::new(forest));
    let parser = JsonLdParser::new().with_base_iri(base).map_err(bad_base)?;
    // The lenient parser keeps IRIs that are not well formed, as the other formats do. It also keeps the keys that
    // no context defines, which the standard drops with all that is below them.
    json.parse(parser.clone().lenient(), &mut triples)?;
    if triples.all.iter().any(|triple| !is_absolute(triples.forest.text(triple.predicate))) {
        report_dropped(&triples, remarks);
        json.parse(parser, &mut triples)?;
    }
    if triples.all.is_empty() {
        return Err(Fault::input(json.at(0), "this JSON states no triples: of JSON, only JSON-LD is read"));
    }
    triples.finish(remarks, budget)
}

fn report_dropped(triples: &Triples<'_>, remarks: &mut Remarks) {
    let (forest, mut keys) = (&*triples.forest, Set::default());
    let is_malformed = |node| matches!(node, Node::Iri(iri) if oxiri::Iri::parse(forest.text(iri)).is_err());
    for &Triple { subject, predicate, object, span, .. } in &triples.all {
        if is_absolute(forest.text(predicate)) {
            if [subject, Node::Iri(predicate), object].into_iter().any(is_malformed) {
                remarks.leave_out(span, "JSON-LD drops a triple whose IRI is not well formed");
            }
        } else if keys.insert(predicate) {
            let key = excerpt(forest.text(predicate));
            remarks.warn(span, format!("no context defines the key `{key}`, so JSON-LD passes it over"));
        }
    }
}

/// A text that is well-formed JSON.
struct Json<'a> {
    text: &'a str,
    file: u32,
    budget: &'a Budget,
    /// Where the objects start that are members of the outermost array or graph.
    nodes: Vec<usize>,
}

impl<'a> Json<'a> {
    fn new(text: &'a str, file: u32, budget: &'a Budget) -> Result<Self> {
        let mut json = Self { text, file, budget, nodes: Vec::new() };
        if let Err(error) = serde_json::from_str::<serde::de::IgnoredAny>(text) {
            let line: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
            let (start, message) =
                (text.floor_char_boundary(line + error.column().saturating_sub(1)), error.to_string());
            let cause = message.split(" at line").next().unwrap_or_default();
            return Err(Fault::syntax(json.at(start), format!("bad JSON: {cause}")));
        }
        json.find_nodes().map(|()| json)
    }

    fn at(&self, start: usize) -> Span {
        Span { file: self.file, start: start as u32, end: start as u32 + 1 }
    }

    fn find_nodes(&mut self) -> Result<()> {
        // For each open array `None`, and for each open object the last string in it.
        let (text, mut path, mut next) = (self.text, Vec::<Option<&str>>::new(), 0);
        let (mut graph_container, mut has_lists) = (None, false);
        while let Some(start) = text[next..].find(['"', '{', '}', '[', ']']).map(|found| next + found) {
            self.budget.check()?;
            next = start + 1;
            match (text.as_bytes()[start], &mut path[..]) {
                (b'"', open) => {
                    next = start + string_length(&text[start..], 1);
                    let string = &text[start + 1..next - 1];
                    match (string, open.iter().rev().flatten().next() == Some(&"@container")) {
                        ("@graph", true) => graph_container = Some(start),
                        ("@list" | "@set", false) => has_lists = true,
                        _ => {}
                    }
                    open.last_mut().into_iter().flatten().for_each(|last| *last = string);
                }
                (b'[', _) => path.push(None),
                (b'{', open) => {
                    let is_node = matches!(open, [None] | [Some("@graph"), None] | [None, Some("@graph"), None]);
                    self.nodes.extend(is_node.then_some(start));
                    path.push(Some(""));
                }
                _ => _ = path.pop(),
            }
            if path.len() > limits::JSON_NESTING {
                let message = format!("nested deeper than the limit of {} levels for JSON", limits::JSON_NESTING);
                return Err(Fault::input(self.at(start), message));
            }
        }
        // The parser panics at a list that is the value of such a term.
        graph_container.filter(|_| has_lists).map_or(Ok(()), |start| {
            Err(Fault::input(self.at(start), "a graph container is not read in a file that also has `@list` or `@set`"))
        })
    }

    fn marked(&self) -> String {
        let (mut marked, mut copied) = (String::new(), 0);
        for &start in &self.nodes {
            _ = write!(marked, r#"{}{{"@type":"{MARKER}{start}"}},"#, &self.text[copied..start]);
            copied = start;
        }
        marked + &self.text[copied..]
    }

    fn parse(&self, parser: JsonLdParser, triples: &mut Triples<'_>) -> Result<()> {
        triples.all.clear();
        let (text, marked, mut span) = (self.text, self.marked(), self.at(0));
        let mut quads = parser.for_slice(&marked);
        for quad in &mut quads {
            self.budget.check()?;
            let quad = quad.map_err(|error| match error.code() {
                Some(JsonLdErrorCode::LoadingRemoteContextFailed) => {
                    let message = "a context is in another document, which is not fetched: write it in place";
                    Fault::input(self.at(text.find("\"@context\"").unwrap_or(0)), message)
                }
                _ => Fault::syntax(span, format!("bad JSON-LD: {error}")),
            })?;
            let marker = if let Term::NamedNode(iri) = &quad.object { iri.as_str().strip_prefix(MARKER) } else { None };
            match marker.and_then(|start| start.parse().ok()).filter(|start| self.nodes.binary_search(start).is_ok()) {
                // The first key says more than the brace before it.
                Some(start) => span = self.at(text.len() - text[start + 1..].trim_start().len()),
                None => triples.add_quad(quad, span),
            }
        }
        triples.define_prefixes(quads.prefixes());
        Ok(())
    }
}
