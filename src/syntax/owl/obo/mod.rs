//! Reads OBO with `horned-owl`, and makes up for the clauses that it passes over in silence or misreads.
//!
//! Those are property chains, disjoint and equivalent relations, `owl-axioms` and the qualifiers that change what a
//! `relationship` means. It sees only the lines that matter to logic, which is faster and forgives flaws elsewhere.

mod clause;
mod horned;

use clause::{Clause, Treatment};

use super::functional;
use super::remarks::Remarks;
use crate::hash::TextSet;
use crate::ontology::Keyword::*;
use crate::ontology::vocabulary::{self as known, Iri};
use crate::ontology::{Header, Literal, Node, Ontology};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};
use crate::syntax::owl::number::cardinality;

pub(super) fn read(
    ontology: &mut Ontology,
    text: &str,
    file: u32,
    remarks: &mut Remarks,
    budget: &Budget,
) -> Result<Header> {
    let clauses = supported(clause::all(text, file, budget)?, remarks);
    let (iris, mut header) = (horned::read(ontology, &clauses, budget)?, Header::default());
    for clause in &clauses {
        budget.check()?;
        let iri =
            |id: &str| iris.get(id).copied().ok_or_else(|| Fault::syntax(clause.span, format!("`{id}` is not an id")));
        match (clause.frame, clause.tag) {
            ("", "import") => {
                header.imports.extend(clause.words().next().map(|name| (ontology.forest.intern(name), clause.span)));
            }
            ("", "owl-axioms") => header.imports.extend(embedded(ontology, clause, budget)?),
            (_, "name") if !clause.id.is_empty() => {
                let text = &clause::unescaped(clause.value);
                let label = ontology.forest.add_literal(Literal { text, language: "", datatype: known::STRING });
                ontology.label(iri(clause.id)?, label);
            }
            _ if clause.treatment() == Treatment::Ours => {
                let names = [clause.id].into_iter().chain(clause.words()).map(|id| iri(id).map(Node::Iri));
                state(ontology, clause, &names.collect::<Result<Vec<_>>>()?)?;
            }
            _ => {}
        }
    }
    Ok(header)
}

/// The clauses that we can use. The others are reported.
fn supported<'a>(mut clauses: Vec<Clause<'a>>, remarks: &mut Remarks) -> Vec<Clause<'a>> {
    let (mut unknown, mut undefined) = (TextSet::default(), TextSet::default());
    for clause in &clauses {
        match clause.treatment() {
            Treatment::Unknown if unknown.insert(clause.tag) => {
                let (tag, frame) = (clause.tag, clause.frame);
                remarks.warn(clause.span, format!("`{tag}` is not a tag of {frame}, and is taken as an annotation"));
            }
            Treatment::Unsupported => {
                remarks.leave_out(clause.span, "this OBO clause is not supported");
                undefined.insert((clause.id, clause.tag));
            }
            _ => {}
        }
    }
    // What is left of a definition would define too much.
    let is_remnant =
        |clause: &Clause<'a>| clause.tag == "intersection_of" && undefined.contains(&(clause.id, clause.tag));
    clauses.retain(|clause| clause.treatment() != Treatment::Unsupported && !is_remnant(clause));
    clauses
}

/// States one of our clauses. `names` are the id of its frame, and then its own ids.
fn state(ontology: &mut Ontology, clause: &Clause<'_>, names: &[Node]) -> Result<()> {
    let forest = &mut ontology.forest;
    let (keyword, arguments) = match (clause.tag, names) {
        ("transitive_over", &[this, _]) => (SubObjectPropertyOf, [forest.apply(ObjectPropertyChain, names), this]),
        ("holds_over_chain" | "equivalent_to_chain", &[this, first, second]) => {
            (SubObjectPropertyOf, [forest.apply(ObjectPropertyChain, &[first, second]), this])
        }
        ("disjoint_from", &[this, other]) => (DisjointObjectProperties, [this, other]),
        ("equivalent_to", &[this, other]) => (EquivalentObjectProperties, [this, other]),
        ("relationship", &[this, role, filler]) => {
            let mut parts = Vec::new();
            for (keyword, number) in clause.restrictions() {
                let number = number.map(|digits| cardinality(digits, clause.span)).transpose()?;
                parts.push(forest.apply(keyword, &number.into_iter().chain([role, filler]).collect::<Vec<_>>()));
            }
            (SubClassOf, [this, if let [only] = parts[..] { only } else { forest.apply(ObjectIntersectionOf, &parts) }])
        }
        _ => return Err(Fault::syntax(clause.span, "this clause has too few ids, or too many")),
    };
    ontology.state(keyword, &arguments, clause.span);
    Ok(())
}

/// Reads the functional syntax in an `owl-axioms` clause, and gives its imports.
fn embedded(ontology: &mut Ontology, clause: &Clause<'_>, budget: &Budget) -> Result<Vec<(Iri, Span)>> {
    let (first, span) = (ontology.axioms.len(), clause.span);
    let header = functional::read(ontology, &clause::unescaped(clause.rest), span.file, budget)
        .map_err(|fault| Fault::new(fault.kind, span, fault.message()))?;
    // Spans tell axioms apart, so these end at different places.
    ontology.axioms[first..].iter_mut().zip(span.start + 1..).for_each(|(axiom, end)| axiom.1 = Span { end, ..span });
    Ok(header.imports.into_iter().map(|(iri, _)| (iri, span)).collect())
}
