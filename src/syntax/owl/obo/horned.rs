//! The call into `horned-owl`, on a copy of the file that has only the clauses which it maps well.

use std::fmt::Write;

use horned_owl::error::{HornedError, Location};
use horned_owl::io::ofn::writer::AsFunctional;
use horned_owl::model::{AnnotationSubject, AnnotationValue, Component, RcStr};
use horned_owl::ontology::set::SetOntology;

use super::clause::{Clause, Treatment};
use crate::hash::TextMap;
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};

const OBO_ID: &str = "http://www.geneontology.org/formats/oboInOwl#id";

/// What `horned-owl` makes of the clauses, in functional syntax, and the IRI of each id that we need.
pub(super) fn translate(clauses: &[Clause<'_>], budget: &Budget) -> Result<(String, TextMap<String, String>)> {
    let (mut text, mut lines) = (String::new(), Vec::new());
    let mut keep = |span: Span, line: &str| {
        lines.push((text.len() as u64, span));
        text.extend([line, "\n"]);
    };
    for clause in clauses.iter().filter(|clause| clause.treatment() == Treatment::Delegated) {
        let mut line = format!("{}: {}", clause.tag, clause.words().collect::<Vec<_>>().join(" "));
        if let (Some(relation), Some(filler)) = (clause.qualifier("gci_relation"), clause.qualifier("gci_filler")) {
            _ = write!(line, " {{gci_relation=\"{relation}\", gci_filler=\"{filler}\"}}");
        }
        match clause.tag {
            "id" => keep(clause.span, &format!("{}\n{line}", clause.frame)),
            "xref" => keep(clause.span, &format!("xref: {}", clause.words().next().unwrap_or_default())),
            _ => keep(clause.span, &line),
        }
    }
    // An id is given its IRI by having a frame.
    for clause in clauses.iter().filter(|clause| clause.treatment() == Treatment::Ours) {
        for (position, id) in clause.words().enumerate() {
            let frame = if clause.frame == "[Term]" && position > 0 { "[Term]" } else { "[Typedef]" };
            keep(clause.span, &format!("{frame}\nid: {id}"));
        }
    }
    let read = horned_owl::io::obo::read::<RcStr, _, SetOntology<RcStr>, _>(&mut text.as_bytes(), Default::default());
    let (components, _) = read.map_err(|error| {
        let at = match error {
            HornedError::ParserError(_, Location::BytePosition(at)) => at,
            _ => 0,
        };
        Fault::syntax(
            lines.iter().rfind(|line| line.0 <= at).map(|line| line.1),
            "this is not a well-formed OBO clause",
        )
    })?;
    budget.check()?;
    Ok(sort_out(components))
}

fn sort_out(components: SetOntology<RcStr>) -> (String, TextMap<String, String>) {
    let (mut axioms, mut iris) = (Vec::new(), TextMap::default());
    for annotated in components {
        match annotated.component {
            Component::AnnotationAssertion(assertion) => {
                if let (AnnotationSubject::IRI(iri), AnnotationValue::Literal(id)) =
                    (assertion.subject, assertion.ann.av)
                    && assertion.ann.ap.0.as_ref() == OBO_ID
                {
                    iris.insert(id.literal().clone(), iri.to_string());
                }
            }
            Component::OntologyID(_) | Component::DocIRI(_) | Component::OntologyAnnotation(_) => {}
            axiom => axioms.push(axiom.as_functional().to_string()),
        }
    }
    // They come in the order of a hash table.
    axioms.sort_unstable();
    (axioms.join("\n"), iris)
}
