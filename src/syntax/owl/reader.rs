//! Reads a document and all that it imports, then lowers the axioms.

use super::closure;
use super::expressions::Lowering;
use super::remarks::Remarks;
use crate::kb::{Axiom, KnowledgeBase, Origin, Statement};
use crate::ontology::vocabulary::{self as known, Iri};
use crate::ontology::{Keyword, Kind, Node, Ontology};
use crate::run::{Budget, Span};
use crate::syntax::error::{InputErrorKind, Result};
use crate::syntax::iri::standard_name;
use crate::syntax::options::{Options, Purpose};
use crate::syntax::source::Sources;

/// Adds the OWL document `file` to `ontology` and to `kb`.
pub(in crate::syntax) fn read(
    sources: &mut Sources,
    ontology: &mut Ontology,
    kb: &mut KnowledgeBase,
    file: u32,
    purpose: Purpose,
    options: Options<'_>,
    budget: &Budget,
) -> Result<Remarks> {
    let (first_axiom, first_declaration) = (ontology.axioms.len(), ontology.declarations.len());
    let mut remarks = closure::read(sources, ontology, file, purpose, options, budget)?;
    define_datatypes(ontology, first_axiom, purpose);
    let mut lowering = Lowering::new(ontology, kb);
    for &(iri, kind) in &ontology.declarations[first_declaration..] {
        intern(&mut lowering, iri, kind, &mut remarks).map_err(|fault| fault.or_at(Span { file, start: 0, end: 0 }))?;
    }
    lowering.kb.statements.reserve(ontology.axioms.len() - first_axiom);
    for &(axiom, span) in &ontology.axioms[first_axiom..] {
        budget.check()?;
        lower(&mut lowering, axiom, span, purpose, &mut remarks)?;
    }
    Ok(remarks)
}

/// Puts the first definition of each datatype in force. A conjecture defines nothing.
fn define_datatypes(ontology: &mut Ontology, first_axiom: usize, purpose: Purpose) {
    for &(axiom, _) in ontology.axioms[first_axiom..].iter().filter(|_| purpose == Purpose::Axioms) {
        if let Some((Keyword::DatatypeDefinition, &[Node::Iri(datatype), range])) = ontology.forest.open(axiom)
            && standard_name(ontology.forest.text(datatype)).is_none()
        {
            ontology.definitions.entry(datatype).or_insert(range);
        }
    }
}

/// A name that is only declared still has its place in the hierarchy.
fn intern(lowering: &mut Lowering<'_>, iri: Iri, kind: Kind, remarks: &mut Remarks) -> Result<()> {
    let node = Node::Iri(iri);
    if kind == Kind::DataProperty && lowering.ontology.is_declared(iri, Kind::ObjectProperty) {
        let iri = lowering.ontology.forest.text(iri);
        remarks.warn(None, format!("<{iri}> is both an object and a data property; they are taken as two properties"));
    }
    match kind {
        Kind::Class => lowering.class(node).map(drop),
        Kind::ObjectProperty => lowering.role(node).map(drop),
        Kind::DataProperty if iri != known::TOP_DATA_PROPERTY => lowering.data_role(node).map(drop),
        Kind::Individual => lowering.individual(node).map(drop),
        _ => Ok(()),
    }
}

fn lower(lowering: &mut Lowering<'_>, axiom: Node, span: Span, purpose: Purpose, remarks: &mut Remarks) -> Result<()> {
    let mut axioms = Vec::new();
    match lowering.axiom(axiom, &mut axioms) {
        Err(fault) if fault.kind == InputErrorKind::Inappropriate => remarks.leave_out(span, fault.message()),
        result => result.map_err(|fault| fault.or_at(span))?,
    }
    let is_definition = matches!(axiom, Node::Apply { keyword: Keyword::DatatypeDefinition, .. });
    if is_definition && purpose == Purpose::Axioms && axioms.pop().is_some() {
        remarks.leave_out(span, "this datatype is built in or already defined");
    }
    if purpose != Purpose::Axioms && axioms.pop_if(|axiom| matches!(axiom, Axiom::Rule(_))).is_some() {
        remarks.leave_out(span, "a rule cannot be a conjecture");
    }
    let statement = |axiom| Statement { name: Box::default(), axiom, span, origin: Origin::Input };
    let kb = &mut *lowering.kb;
    lowering.built_in.dedup();
    kb.statements
        .extend(lowering.built_in.drain(..).map(|axiom| Statement { origin: Origin::BuiltIn, ..statement(axiom) }));
    let statements = if purpose == Purpose::Axioms { &mut kb.statements } else { &mut kb.conjectures };
    statements.extend(axioms.into_iter().map(statement));
    for (iri, kind) in lowering.undeclared.drain(..) {
        let kind = match kind {
            Kind::Class => "a class",
            Kind::DataProperty => "a data property",
            _ => "an object property",
        };
        remarks.warn(span, format!("<{}> is not declared, and is taken as {kind}", lowering.ontology.forest.text(iri)));
    }
    Ok(())
}
