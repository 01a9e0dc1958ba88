//! Reads a document and all that it imports, then lowers the axioms.

use super::expressions::Lowering;
use super::remarks::Remarks;
use super::unknowns::Unknowns;
use super::{closure, functional, manchester};
use crate::kb::{Axiom, ConceptId, KnowledgeBase, Origin, Statement};
use crate::ontology::vocabulary::{self as known, Iri};
use crate::ontology::{Keyword, Kind, Node, Ontology};
use crate::run::{Budget, Span};
use crate::syntax::error::{InputErrorKind, Result};
use crate::syntax::format::Format;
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
    let first = (ontology.axioms.len(), ontology.declarations.len());
    let remarks = closure::read(sources, ontology, file, purpose, options, budget)?;
    sources.release(file);
    if purpose == Purpose::Axioms {
        ontology.premises.push(file..ontology.headers.iter().map(|header| header.0).fold(file, u32::max) + 1);
        ontology.is_partial |= !remarks.left_out.is_empty();
    }
    lower_since(first, ontology, kb, file, purpose, remarks, budget)
}

/// A text that a user has typed, in functional or Manchester syntax.
#[derive(Clone, Copy)]
pub(in crate::syntax) struct Typed<'a> {
    pub text: &'a str,
    pub file: u32,
    pub syntax: Format,
}

/// Adds typed axioms. They may call the entities of `kb` by their labels.
pub(in crate::syntax) fn read_typed(
    ontology: &mut Ontology,
    kb: &mut KnowledgeBase,
    typed: Typed<'_>,
    purpose: Purpose,
    budget: &Budget,
) -> Result<Remarks> {
    let first = (ontology.axioms.len(), ontology.declarations.len());
    let read = if typed.syntax == Format::Functional { functional::read_typed } else { manchester::read_typed };
    let notes = ontology.notes.len();
    ontology.premises.extend((purpose == Purpose::Axioms).then_some(typed.file..typed.file + 1));
    let parsed = read(ontology, &kb.vocabulary, typed.text, typed.file, budget);
    let lowered =
        parsed.and_then(|()| lower_since(first, ontology, kb, typed.file, purpose, Remarks::default(), budget));
    // A text with a mistake must not turn up in what is written back.
    lowered.inspect_err(|_| {
        ontology.axioms.truncate(first.0);
        ontology.notes.truncate(notes);
    })
}

pub(in crate::syntax) fn read_class(
    ontology: &mut Ontology,
    kb: &mut KnowledgeBase,
    typed: Typed<'_>,
    budget: &Budget,
) -> Result<ConceptId> {
    let read = if typed.syntax == Format::Functional { functional::read_class } else { manchester::read_class };
    let class = read(ontology, &kb.vocabulary, typed.text, typed.file, budget)?;
    let span = Span { file: typed.file, start: 0, end: typed.text.len() as u32 };
    let stand_ins = std::mem::take(&mut ontology.stand_ins);
    let mut lowering = Lowering::new(ontology, kb, Unknowns::new(ontology, stand_ins, &[], Some((class, span))));
    let concept = lowering.unknowns.admit(span).and_then(|()| lowering.class(class));
    state_built_ins(&mut lowering, span);
    ontology.stand_ins = lowering.unknowns.stand_ins;
    concept.map_err(|fault| fault.or_at(span))
}

/// Adds a document in functional syntax that we have written ourselves, and that is in no file.
pub(in crate::syntax) fn read_our_own(ontology: &mut Ontology, text: &str, budget: &Budget) -> Result<()> {
    const NO_FILE: u32 = u32::MAX - 1;
    let header = functional::read(ontology, text, NO_FILE, budget)?;
    ontology.add_header(NO_FILE, &header);
    ontology.premises.push(NO_FILE..NO_FILE + 1);
    Ok(())
}

fn lower_since(
    (first_axiom, first_declaration): (usize, usize),
    ontology: &mut Ontology,
    kb: &mut KnowledgeBase,
    file: u32,
    purpose: Purpose,
    mut remarks: Remarks,
    budget: &Budget,
) -> Result<Remarks> {
    define_datatypes(ontology, first_axiom, purpose);
    let (stand_ins, axioms) = (std::mem::take(&mut ontology.stand_ins), &ontology.axioms[first_axiom..]);
    let mut lowering = Lowering::new(ontology, kb, Unknowns::new(ontology, stand_ins, axioms, None));
    lowering.unknowns.may_weaken = purpose == Purpose::Axioms;
    lowering.kb.statements.reserve(axioms.len());
    let mut declarations = ontology.declarations[first_declaration..].iter();
    let declared = declarations.try_for_each(|&(iri, kind)| intern(&mut lowering, iri, kind, &mut remarks));
    let lowered = declared.map_err(|fault| fault.or_at(Span { file, start: 0, end: 0 })).and_then(|()| {
        axioms.iter().try_for_each(|&(axiom, span)| {
            budget.check()?;
            lower(&mut lowering, axiom, span, purpose, &mut remarks)
        })
    });
    ontology.stand_ins = lowering.unknowns.stand_ins;
    lowered.map(|()| remarks)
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
    match lowering.unknowns.admit(span).and_then(|()| lowering.axiom(axiom, &mut axioms)) {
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
    state_built_ins(lowering, span);
    let kb = &mut *lowering.kb;
    let statements = if purpose == Purpose::Axioms { &mut kb.statements } else { &mut kb.conjectures };
    statements.extend(axioms.into_iter().map(statement));
    lowering.unknowns.met.dedup();
    for (datatype, costs) in lowering.unknowns.met.drain(..) {
        let datatype =
            format!("the datatype <{}> is not in the OWL 2 datatype map", lowering.ontology.forest.text(datatype));
        match costs {
            true => remarks
                .leave_out(span, &format!("the test on values, as {datatype} and answers could turn on its values")),
            false => remarks.warn_once(span, format!("{datatype}, and is taken as an unknown set of values")),
        }
    }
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

fn state_built_ins(lowering: &mut Lowering<'_>, span: Span) {
    lowering.built_in.dedup();
    let statement = |axiom| Statement { name: Box::default(), axiom, span, origin: Origin::BuiltIn };
    lowering.kb.statements.extend(lowering.built_in.drain(..).map(statement));
}
