//! Reads a document and all that it imports, then lowers the axioms.
//!
//! RDF and Manchester syntax can be understood only with every declaration at hand, so they wait for the imports.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;

use super::expressions::Lowering;
use super::imports::{CATALOG, Catalogs, file_name};
use super::keyword::Keyword;
use super::ontology::{Header, Kind, Ontology};
use super::remarks::Remarks;
use super::tree::Node;
use super::vocabulary::{self as known, Iri};
use super::xml::{self, Prolog};
use super::{functional, manchester, obo, owx, rdf};
use crate::hash::{Set, TextSet};
use crate::kb::{KnowledgeBase, Origin, Statement};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, InputErrorKind, Result};
use crate::syntax::format::Format;
use crate::syntax::input::{Options, Purpose};
use crate::syntax::iri::STANDARD_PREFIXES;
use crate::syntax::limits;
use crate::syntax::source::{Document, Sources};

/// Adds the OWL document `file` to `ontology` and to `kb`.
pub(in crate::syntax) fn read(
    (sources, ontology, kb): (&mut Sources, &mut Ontology, &mut KnowledgeBase),
    file: u32,
    purpose: Purpose,
    options: Options<'_>,
    budget: &Budget,
) -> Result<Remarks> {
    let (first_axiom, first_declaration) = (ontology.axioms.len(), ontology.declarations.len());
    let (names, mut remarks) = (ontology.names.clone(), Remarks::default());
    let (paths, catalogs, waiting) = Default::default();
    let mut closure =
        Closure { sources, ontology, remarks: &mut remarks, options, budget, names, paths, catalogs, waiting };
    closure.load(file)?;
    let Closure { names, waiting: Waiting { graphs, manchester }, .. } = closure;
    if purpose == Purpose::Axioms {
        ontology.names = names;
    }
    for file in manchester {
        manchester::read(ontology, &sources[file].text, file, budget)?;
    }
    rdf::map(ontology, &graphs, &mut remarks, budget)?;
    drop(graphs);
    define_datatypes(ontology, first_axiom, purpose);
    let mut lowering = Lowering::new(ontology, kb);
    for &(iri, kind) in &ontology.declarations[first_declaration..] {
        intern(&mut lowering, iri, kind, &mut remarks).map_err(|fault| fault.or_at(Span { file, start: 0, end: 0 }))?;
    }
    for &(axiom, span) in &ontology.axioms[first_axiom..] {
        budget.check()?;
        lower(&mut lowering, axiom, span, purpose, &mut remarks)?;
    }
    Ok(remarks)
}

#[derive(Default)]
struct Waiting {
    graphs: Vec<rdf::Graph>,
    manchester: Vec<u32>,
}

/// The imports closure, as far as it has been read.
struct Closure<'a> {
    sources: &'a mut Sources,
    ontology: &'a mut Ontology,
    remarks: &'a mut Remarks,
    options: Options<'a>,
    budget: &'a Budget,
    names: Set<Iri>,
    paths: TextSet<PathBuf>,
    catalogs: Catalogs,
    waiting: Waiting,
}

impl Closure<'_> {
    fn load(&mut self, root: u32) -> Result<()> {
        self.paths.extend(self.sources[root].path.as_ref().and_then(|path| path.canonicalize().ok()));
        let header = self.parse(root)?;
        self.names.extend(header.names);
        let mut wanted = VecDeque::from(header.imports);
        let mut missing = Vec::new();
        while let Some((iri, span)) = wanted.pop_front() {
            let text = self.ontology.forest.text(iri).to_owned();
            let is_built_in =
                STANDARD_PREFIXES.iter().any(|row| row.1.trim_end_matches('#') == text.trim_end_matches('#'));
            if is_built_in || self.names.contains(&iri) {
                continue;
            }
            let Some(path) = self.locate(&text, [span.file, root]).map_err(|fault| fault.or_at(span))? else {
                missing.push((iri, span));
                continue;
            };
            self.names.insert(iri);
            if self.paths.insert(path.canonicalize().unwrap_or_else(|_| path.clone())) {
                wanted.extend(self.import(&path, iri, span)?);
            }
        }
        // An ontology may have turned up since, under another of its names.
        missing.retain(|(iri, _)| self.names.insert(*iri));
        missing.into_iter().try_for_each(|(iri, span)| self.report_missing(iri, span))
    }

    fn import(&mut self, path: &std::path::Path, iri: Iri, span: Span) -> Result<Vec<(Iri, Span)>> {
        if self.paths.len() > limits::INCLUDES {
            return Err(Fault::input(span, format!("more than the limit of {} imports", limits::INCLUDES)));
        }
        let file = self.sources.load(Document::File(path), self.budget).map_err(|fault| fault.or_at(span))?;
        let header = self.parse(file).map_err(|fault| fault.or_at(span))?;
        if let Some(&name) = header.names.first().filter(|_| !header.names.contains(&iri)) {
            let name = self.ontology.forest.text(name);
            self.remarks.warn(span, format!("{} was read for this import, but calls itself <{name}>", path.display()));
        }
        self.names.extend(header.names);
        Ok(header.imports)
    }

    /// Looks from the folders of `files`. A document that imports another version of itself has not found it.
    fn locate(&mut self, iri: &str, files: [u32; 2]) -> Result<Option<PathBuf>> {
        let importer = self.sources[files[0]].path.as_ref().and_then(|path| path.canonicalize().ok());
        for file in files {
            let candidates = self.catalogs.candidates(iri, self.sources[file].folder(), self.budget)?;
            if let Some(path) = candidates.into_iter().find(|path| path.canonicalize().ok() != importer) {
                return Ok(Some(path));
            }
        }
        Ok(None)
    }

    fn report_missing(&mut self, iri: Iri, span: Span) -> Result<()> {
        let iri = self.ontology.forest.text(iri);
        if self.options.ignore_missing_imports {
            self.remarks.warn(span, format!("going on without the import <{iri}>"));
            return Ok(());
        }
        let (folder, name) = (self.sources[span.file].folder().display(), file_name(iri));
        let remedy =
            format!("save it as `{name}` in {folder}, list it in {CATALOG} there, or pass --ignore-missing-imports");
        Err(Fault::input(span, format!("the import <{iri}> is missing, and nothing is downloaded: {remedy}")))
    }

    fn parse(&mut self, file: u32) -> Result<Header> {
        let (source, budget) = (&self.sources[file], self.budget);
        let text = Arc::clone(&source.text);
        let graph = match Format::of(&text) {
            Format::Functional => return functional::read(self.ontology, &text, file, budget),
            Format::Obo => return obo::read(self.ontology, &text, file, self.remarks, budget),
            Format::Manchester => {
                self.waiting.manchester.push(file);
                return manchester::declare(self.ontology, &text, file, budget);
            }
            Format::Xml => {
                let prolog = Prolog::read(&text, file)?;
                if xml::is_owl_xml(&text[prolog.end..]) {
                    return owx::read(self.ontology, &text, &prolog, file, budget);
                }
                rdf::read_xml(self.ontology, source, &prolog, file, budget)?
            }
            Format::Turtle => rdf::read_turtle(self.ontology, source, file, budget)?,
            Format::Tptp | Format::Other(_) => {
                return Err(Fault::input(None, format!("{} is not an ontology", source.name)));
            }
        };
        let header = rdf::declare(self.ontology, &graph);
        self.waiting.graphs.push(graph);
        Ok(header)
    }
}

/// Puts the first definition of each datatype in force. A conjecture defines nothing.
fn define_datatypes(ontology: &mut Ontology, first_axiom: usize, purpose: Purpose) {
    for &(axiom, _) in ontology.axioms[first_axiom..].iter().filter(|_| purpose == Purpose::Axioms) {
        if let Some((Keyword::DatatypeDefinition, &[Node::Iri(datatype), range])) = ontology.forest.open(axiom)
            && crate::syntax::iri::standard_name(ontology.forest.text(datatype)).is_none()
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
    let statement = |axiom| Statement { name: Box::default(), axiom, span, origin: Origin::Input };
    let kb = &mut *lowering.kb;
    lowering.built_in.dedup();
    kb.statements.extend(lowering.built_in.drain(..).map(statement));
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
