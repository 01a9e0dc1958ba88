//! Hands one document to the reader of its format.

use super::remarks::Remarks;
use super::xml::{self, Prolog};
use super::{functional, manchester, obo, owx, rdf, spaces};
use crate::ontology::{Header, Ontology};
use crate::run::Budget;
use crate::syntax::error::{Fault, InputErrorKind, Result};
use crate::syntax::format::Format;
use crate::syntax::text::explain_near_miss;

/// RDF and Manchester syntax can be understood only with every declaration at hand, so they wait for the imports.
pub(super) enum Waiting {
    Nothing,
    Manchester,
    Graph(Box<rdf::Graph>),
}

/// Relative IRIs are resolved against `base`, unless the document says otherwise.
pub(super) fn parse(
    ontology: &mut Ontology,
    text: &str,
    base: &str,
    file: u32,
    remarks: &mut Remarks,
    budget: &Budget,
) -> Result<(Header, Waiting)> {
    let hinted = |fault| with_hint(fault, text);
    let graph = match Format::of(text) {
        Format::Functional => return Ok((functional::read(ontology, text, file, budget)?, Waiting::Nothing)),
        Format::Obo => return Ok((obo::read(ontology, text, file, remarks, budget)?, Waiting::Nothing)),
        Format::Manchester => return Ok((manchester::declare(ontology, text, file, budget)?, Waiting::Manchester)),
        Format::Xml => {
            let text = spaces::in_xml(text);
            let prolog = Prolog::read(&text, file)?;
            if xml::is_owl_xml(&text[prolog.end..]) {
                return Ok((
                    owx::read(ontology, &text, &prolog, file, remarks, budget).map_err(hinted)?,
                    Waiting::Nothing,
                ));
            }
            rdf::read_xml(&mut ontology.forest, (&text, &prolog), base, file, remarks, budget)
        }
        Format::Turtle => rdf::read_turtle(&mut ontology.forest, &spaces::in_turtle(text), base, file, remarks, budget),
        // JSON has the strings of Turtle, and so its other spaces are layout too.
        Format::Json => rdf::read_json(&mut ontology.forest, &spaces::in_turtle(text), base, file, remarks, budget),
        Format::Tptp | Format::Other(_) => return Err(Fault::input(None, "this is not an ontology")),
    };
    let mut graph = Box::new(graph.map_err(hinted)?);
    Ok((rdf::declare(ontology, &mut graph), Waiting::Graph(graph)))
}

/// Adds what the parsers of other crates do not say: that a character is a near miss.
fn with_hint(mut fault: Fault, text: &str) -> Fault {
    if let (InputErrorKind::SyntaxError, (Some(span), message)) = (fault.kind, &mut fault.remarks[0])
        && let Some(found) = text.get(span.start as usize..text.ceil_char_boundary(span.end as usize))
        && let Some(hint) = found.chars().find_map(explain_near_miss)
    {
        *message = format!("{message}; {hint}");
    }
    fault
}
