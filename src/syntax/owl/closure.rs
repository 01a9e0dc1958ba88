//! Reads the imports closure of a document into trees.
//!
//! RDF and Manchester syntax can be understood only with every declaration at hand, so they wait for the imports.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::imports::{CATALOG, Catalogs, file_name};
use super::remarks::Remarks;
use super::xml::{self, Prolog};
use super::{functional, manchester, obo, owx, rdf, spaces};
use crate::hash::{Set, TextSet};
use crate::ontology::vocabulary::Iri;
use crate::ontology::{Header, Ontology};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, InputErrorKind, Result};
use crate::syntax::format::Format;
use crate::syntax::iri::{self, STANDARD_PREFIXES};
use crate::syntax::limits;
use crate::syntax::options::{Options, Purpose};
use crate::syntax::source::{Document, Source, Sources};
use crate::syntax::text::explain_near_miss;

pub(super) fn read(
    sources: &mut Sources,
    ontology: &mut Ontology,
    root: u32,
    purpose: Purpose,
    options: Options<'_>,
    budget: &Budget,
) -> Result<Remarks> {
    let (names, (remarks, paths, catalogs, graphs, manchester)) = (ontology.names.clone(), Default::default());
    let mut closure =
        Closure { sources, ontology, remarks, options, budget, names, paths, catalogs, graphs, manchester };
    closure.load(root)?;
    let Closure { mut remarks, names, graphs, manchester, .. } = closure;
    if purpose == Purpose::Axioms {
        ontology.names = names;
    }
    for file in manchester {
        manchester::read(ontology, &sources[file].text, file, budget)?;
    }
    rdf::map(ontology, &graphs, &mut remarks, budget).map(|()| remarks)
}

/// The imports closure, as far as it has been read.
struct Closure<'a> {
    sources: &'a mut Sources,
    ontology: &'a mut Ontology,
    remarks: Remarks,
    options: Options<'a>,
    budget: &'a Budget,
    names: Set<Iri>,
    paths: TextSet<PathBuf>,
    catalogs: Catalogs,
    /// The documents that wait for the declarations of the others.
    graphs: Vec<rdf::Graph>,
    manchester: Vec<u32>,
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

    fn import(&mut self, path: &Path, iri: Iri, span: Span) -> Result<Vec<(Iri, Span)>> {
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
            self.remarks.go_without(span, format!("going on without the import <{iri}>"));
            return Ok(());
        }
        let (folder, name) = (self.sources[span.file].folder().display(), file_name(iri));
        let remedy =
            format!("save it as `{name}` in {folder}, list it in {CATALOG} there, or pass --ignore-missing-imports");
        Err(Fault::input(span, format!("the import <{iri}> is missing, and nothing is downloaded: {remedy}")))
    }

    fn parse(&mut self, file: u32) -> Result<Header> {
        self.parse_text(file).inspect(|header| self.ontology.add_header(file, header))
    }

    fn parse_text(&mut self, file: u32) -> Result<Header> {
        let (source, budget) = (&self.sources[file], self.budget);
        let text = Arc::clone(&source.text);
        let hinted = |fault| with_hint(fault, self.sources);
        let graph = match Format::of(&text) {
            Format::Functional => return functional::read(self.ontology, &text, file, budget),
            Format::Obo => return obo::read(self.ontology, &text, file, &mut self.remarks, budget),
            Format::Manchester => {
                self.manchester.push(file);
                return manchester::declare(self.ontology, &text, file, budget);
            }
            Format::Xml => {
                let text = spaces::in_xml(&text);
                let prolog = Prolog::read(&text, file)?;
                if xml::is_owl_xml(&text[prolog.end..]) {
                    return owx::read(self.ontology, &text, &prolog, file, budget).map_err(hinted);
                }
                rdf::read_xml(&mut self.ontology.forest, &text, &prolog, &base(source), file, budget).map_err(hinted)?
            }
            Format::Turtle => {
                let text = spaces::in_turtle(&text);
                rdf::read_turtle(&mut self.ontology.forest, &text, &base(source), file, budget).map_err(hinted)?
            }
            Format::Tptp | Format::Other(_) => {
                return Err(Fault::input(None, format!("{} is not an ontology", source.name)));
            }
        };
        let header = rdf::declare(self.ontology, &graph);
        self.graphs.push(graph);
        Ok(header)
    }
}

/// What relative IRIs are resolved against, unless the document says otherwise.
fn base(source: &Source) -> String {
    source.path.as_deref().map_or_else(|| "file:///".to_owned(), iri::of_file)
}

/// Adds what the parsers of other crates do not say: that a character is a near miss.
fn with_hint(mut fault: Fault, sources: &Sources) -> Fault {
    if let (InputErrorKind::SyntaxError, (Some(span), message)) = (fault.kind, &mut fault.remarks[0])
        && let Some(hint) = sources.text(*span).chars().find_map(explain_near_miss)
    {
        *message = format!("{message}; {hint}");
    }
    fault
}
