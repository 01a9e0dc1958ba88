//! An ontology in each of OWL's syntaxes, with all that the user wrote.

mod functional;
mod manchester;
mod markup;
mod names;
mod owl_xml;
mod rdf_xml;
mod triples;
mod turtle;

use std::path::Path;

pub(in crate::syntax) use functional::tree as functional_tree;
pub(in crate::syntax) use manchester::sentence;

use crate::ontology::{Draft, Item, Node};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, InputErrorKind, Result};

/// A syntax that ontologies are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// RDF/XML, which every OWL tool reads.
    RdfXml,
    /// Turtle.
    Turtle,
    /// OWL/XML.
    OwlXml,
    /// Functional syntax.
    Functional,
    /// Manchester syntax.
    Manchester,
}

impl Syntax {
    /// The syntax that the extension of a file names: `owl` or `rdf`, `ttl`, `owx`, `ofn`, or `omn`.
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "owl" | "rdf" => Some(Self::RdfXml),
            "ttl" => Some(Self::Turtle),
            "owx" => Some(Self::OwlXml),
            "ofn" => Some(Self::Functional),
            "omn" => Some(Self::Manchester),
            _ => None,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::RdfXml => "RDF/XML",
            Self::Turtle => "Turtle",
            Self::OwlXml => "OWL/XML",
            Self::Functional => "functional syntax",
            Self::Manchester => "Manchester syntax",
        }
    }
}

/// What a syntax has no way to say, with its place if that is not the axiom at hand.
struct Inexpressible(String, Option<Span>);

type Written<T = ()> = Result<T, Inexpressible>;

fn cannot<T>(construct: impl Into<String>) -> Written<T> {
    Err(Inexpressible(construct.into(), None))
}

fn malformed<T>() -> Written<T> {
    cannot("an axiom that is not well formed")
}

/// A writer of one syntax. It is given the axioms in the order of the draft.
trait Writer {
    fn begin(&mut self) -> Written;
    fn axiom(&mut self, item: &Item) -> Written;
    fn end(self: Box<Self>) -> Written<String>;
}

pub(super) fn write(draft: &Draft<'_>, syntax: Syntax, budget: &Budget) -> Result<String> {
    let names = names::Names::new(draft);
    let mut writer: Box<dyn Writer> = match syntax {
        Syntax::RdfXml => Box::new(triples::Graph::new(draft, rdf_xml::RdfXml::new(draft, &names))),
        Syntax::Turtle => Box::new(triples::Graph::new(draft, turtle::Turtle::new(draft, &names))),
        Syntax::OwlXml => Box::new(owl_xml::OwlXml::new(draft, &names)),
        Syntax::Functional => Box::new(functional::Functional::new(draft, &names)),
        Syntax::Manchester => Box::new(manchester::Frames::new(draft, &names)),
    };
    let refuse = |span: Option<Span>, Inexpressible(construct, earlier)| {
        Fault::new(
            InputErrorKind::Inappropriate,
            earlier.or(span),
            format!("{} cannot express {construct}", syntax.name()),
        )
    };
    writer.begin().map_err(|cause| refuse(None, cause))?;
    for item in &draft.axioms {
        budget.check()?;
        writer.axiom(item).map_err(|cause| refuse(Some(item.span), cause))?;
    }
    writer.end().map_err(|cause| refuse(None, cause))
}

/// Reading takes a carriage return for the end of a line, which would change a value. Annotations can bear that.
fn check_raw_texts(draft: &Draft<'_>, node: Node) -> Written {
    let forest = &draft.ontology.forest;
    match (forest.literal(node), forest.open(node)) {
        (Some(it), _) if it.text.contains(['\r', '\0']) => cannot("a text with a carriage return or a null character"),
        (_, Some((crate::ontology::Keyword::AnnotationAssertion, _))) | (_, None) => Ok(()),
        (_, Some((_, arguments))) => arguments.iter().try_for_each(|&argument| check_raw_texts(draft, argument)),
    }
}

/// Deeper levels stay where they are, or deep nesting would take quadratic space.
fn indentation(depth: usize) -> &'static str {
    const SPACES: &str = "                                                                                ";
    &SPACES[..(4 * depth).min(SPACES.len())]
}
