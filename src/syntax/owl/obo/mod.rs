//! Reads OBO with `horned-owl`, and makes up for the clauses that it passes over in silence or misreads.
//!
//! Those are property chains, disjoint and equivalent relations, `owl-axioms` and the qualifiers that change what a
//! `relationship` means. It sees only the lines that matter to logic, which is faster and forgives flaws elsewhere.

mod clause;
mod horned;

use clause::{Clause, Treatment};

use super::functional;
use super::ontology::{Header, Ontology};
use super::remarks::Remarks;
use super::tree::{Literal, Node};
use super::vocabulary::{self as known, Iri};
use crate::hash::{Map, TextSet};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};

pub(super) fn read(
    ontology: &mut Ontology,
    text: &str,
    file: u32,
    remarks: &mut Remarks,
    budget: &Budget,
) -> Result<Header> {
    let clauses = supported(clause::all(text, file, budget)?, remarks);
    let (axioms, iris) = horned::translate(&clauses, budget)?;
    let iri = |id: &str| iris.get(id).map_or("", String::as_str);
    let ids = clauses.iter().rev().filter(|clause| clause.tag == "id");
    let mut frames: Map<Iri, Span> = ids.map(|clause| (ontology.forest.intern(iri(clause.id)), clause.span)).collect();
    add(ontology, &axioms, Span { file, start: 0, end: 0 }, &mut frames, budget)?;
    let mut header = Header::default();
    for clause in &clauses {
        budget.check()?;
        let axioms = match (clause.frame, clause.tag) {
            ("", "import") => {
                header.imports.extend(clause.words().next().map(|name| (ontology.forest.intern(name), clause.span)));
                continue;
            }
            ("", "owl-axioms") => clause::unescaped(clause.rest),
            (_, "name") => {
                let text = &clause::unescaped(clause.value);
                let label = ontology.forest.add_literal(Literal { text, language: "", datatype: known::STRING });
                let named = ontology.forest.intern(iri(clause.id));
                ontology.label(named, label);
                continue;
            }
            _ if clause.treatment() == Treatment::Ours => axiom(clause, |id| format!("<{}>", iri(id)))?,
            _ => continue,
        };
        let imports = add(ontology, &axioms, clause.span, &mut Map::default(), budget)?.imports;
        header.imports.extend(imports.into_iter().map(|(iri, _)| (iri, clause.span)));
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

/// One of our clauses, in functional syntax.
fn axiom(clause: &Clause<'_>, iri: impl Fn(&str) -> String) -> Result<String> {
    let (this, words) = (iri(clause.id), clause.words().map(iri).collect::<Vec<_>>());
    Ok(match (clause.tag, &words[..]) {
        ("transitive_over", [next]) => format!("SubObjectPropertyOf(ObjectPropertyChain({this} {next}) {this})"),
        ("holds_over_chain" | "equivalent_to_chain", [first, second]) => {
            format!("SubObjectPropertyOf(ObjectPropertyChain({first} {second}) {this})")
        }
        ("disjoint_from", [other]) => format!("DisjointObjectProperties({this} {other})"),
        ("equivalent_to", [other]) => format!("EquivalentObjectProperties({this} {other})"),
        ("relationship", [role, filler]) => {
            let restrictions = clause.restrictions().into_iter().flatten();
            restrictions.map(|opening| format!("SubClassOf({this} {opening} {role} {filler}))")).collect()
        }
        _ => return Err(Fault::syntax(clause.span, "this clause has too few ids, or too many")),
    })
}

/// Reads `axioms`, and places each at the frame of its first name, or else at `span`.
fn add(
    ontology: &mut Ontology,
    axioms: &str,
    mut span: Span,
    frames: &mut Map<Iri, Span>,
    budget: &Budget,
) -> Result<Header> {
    let first = ontology.axioms.len();
    let header = functional::read(ontology, axioms, span.file, budget)
        .map_err(|fault| Fault::new(fault.kind, span, fault.message()))?;
    for (axiom, place) in &mut ontology.axioms[first..] {
        let mut leftmost = std::iter::successors(Some(*axiom), |&node| ontology.forest.open(node)?.1.first().copied());
        let frame = leftmost.find_map(|node| if let Node::Iri(iri) = node { Some(iri) } else { None });
        // Spans tell axioms apart, so those of one frame end at different places.
        let next = frame.and_then(|iri| frames.get_mut(&iri)).unwrap_or(&mut span);
        *place = *next;
        next.end += 1;
    }
    Ok(header)
}
