//! Reads a document and all that it imports into trees.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use super::document::{self, Waiting};
use super::imports::{CATALOG, Finder, Found, file_name, identity, is_alias};
use super::remarks::Remarks;
use super::{manchester, rdf};
use crate::hash::{Set, TextMap, TextSet};
use crate::ontology::{Header, Iri, Ontology};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};
use crate::syntax::format::Format;
use crate::syntax::iri::{self, OWL, RDF, RDFS, SWRL, SWRLB, XSD};
use crate::syntax::limits;
use crate::syntax::options::{Options, Purpose};
use crate::syntax::source::{Document, Sources};

/// The vocabularies that need no file.
const BUILT_IN: [&str; 6] = [OWL, RDF, RDFS, XSD, SWRL, SWRLB];

pub(super) fn read(
    sources: &mut Sources,
    ontology: &mut Ontology,
    root: u32,
    purpose: Purpose,
    options: Options<'_>,
    budget: &Budget,
) -> Result<Remarks> {
    let (names, (remarks, paths, wanted, graphs, manchester)) = (ontology.names.clone(), Default::default());
    let mut closure = Closure { sources, ontology, remarks, budget, names, paths, wanted, graphs, manchester };
    closure.load(root, options)?;
    let Closure { mut remarks, names, graphs, manchester, .. } = closure;
    if purpose == Purpose::Axioms {
        ontology.names = names;
    }
    for file in manchester {
        manchester::read(ontology, &sources[file].text, file, &mut remarks, budget)?;
    }
    rdf::map(ontology, &graphs, &mut remarks, budget).map(|()| remarks)
}

/// The imports closure, as far as it has been read.
struct Closure<'a> {
    sources: &'a mut Sources,
    ontology: &'a mut Ontology,
    remarks: Remarks,
    budget: &'a Budget,
    /// What the documents that were read call themselves, and what they were imported as.
    names: Set<Iri>,
    paths: TextSet<PathBuf>,
    wanted: VecDeque<(Iri, Span)>,
    /// The documents that wait for the declarations of the others.
    graphs: Vec<rdf::Graph>,
    manchester: Vec<u32>,
}

/// An import, and the outcome of the search for it.
struct Import {
    iri: Iri,
    span: Span,
    found: Found,
}

impl Closure<'_> {
    fn load(&mut self, root: u32, options: Options<'_>) -> Result<()> {
        if let Some(catalog) = options.catalogs.iter().find(|catalog| !catalog.is_file()) {
            return Err(Fault::input(None, format!("the catalog {} is not a file", catalog.display())));
        }
        self.paths.extend(self.sources[root].path.as_deref().map(identity));
        self.parse(root)?;
        let (mut finder, mut unsettled) = (Finder::new(options.catalogs, self.budget), Vec::<Import>::new());
        loop {
            while let Some((iri, span)) = self.wanted.pop_front() {
                let text = self.ontology.forest.text(iri);
                if self.names.contains(&iri) || BUILT_IN.iter().any(|namespace| is_alias(namespace, text)) {
                    continue;
                }
                let found = finder.find(text, span, root, self.sources, &mut self.remarks);
                let import = Import { iri, span, found: found.map_err(|fault| fault.or_at(span))? };
                if import.found.path.is_some() && !import.found.is_guess {
                    self.take(import)?
                } else {
                    unsettled.push(import)
                }
            }
            // An ontology may have turned up since, under another of its names.
            unsettled.retain(|import| !self.names.contains(&import.iri));
            let Some(position) = self.uncontested_guess(&unsettled) else { break };
            self.take(unsettled.remove(position))?;
        }
        let mut reported = Set::default();
        unsettled.retain(|import| reported.insert(import.iri));
        unsettled.into_iter().try_for_each(|import| self.report_missing(import, options))
    }

    /// A file that is only named like an import is taken last, and only if it is the answer to no other import.
    fn uncontested_guess(&self, unsettled: &[Import]) -> Option<usize> {
        let files: Vec<_> = unsettled.iter().map(|import| import.found.path.as_deref().map(identity)).collect();
        let mut claims = TextMap::<&Path, Vec<&str>>::default();
        for (file, import) in files.iter().zip(unsettled) {
            let Some(file) = file else { continue };
            claims.entry(file).or_default().push(self.ontology.forest.text(import.iri));
        }
        let is_free = |file: &PathBuf| {
            let claims = &claims[file.as_path()];
            !self.paths.contains(file) && claims.iter().all(|iri| is_alias(iri, claims[0]))
        };
        files.iter().position(|file| file.as_ref().is_some_and(is_free))
    }

    fn take(&mut self, Import { iri, span, found }: Import) -> Result<()> {
        let Some(path) = found.path else { return Ok(()) };
        for (span, note) in found.notes {
            self.remarks.warn(span, format!("{note}; {} is read instead", path.display()));
        }
        // A relative path means another file in each folder.
        if iri::is_absolute(self.ontology.forest.text(iri)) {
            self.names.insert(iri);
        }
        if !self.paths.insert(identity(&path)) {
            return Ok(());
        }
        if self.paths.len() > limits::INCLUDES {
            return Err(Fault::input(span, format!("more than the limit of {} imports", limits::INCLUDES)));
        }
        let file = self.sources.load(Document::File(&path), self.budget).map_err(|fault| fault.or_at(span))?;
        let names = self.parse(file).map_err(|fault| fault.or_at(span))?.names;
        let doubt = match names.first() {
            _ if names.contains(&iri) => return Ok(()),
            Some(&name) => format!("calls itself <{}>", self.ontology.forest.text(name)),
            None if found.is_guess => "does not say which ontology it is".to_owned(),
            None => return Ok(()),
        };
        self.remarks.warn(span, format!("{} was read for this import, but {doubt}", path.display()));
        Ok(())
    }

    fn report_missing(&mut self, Import { iri, span, found }: Import, options: Options<'_>) -> Result<()> {
        let (iri, mut notes) = (self.ontology.forest.text(iri), found.notes);
        let mut remedy = format!("save it as `{}` in {}", file_name(iri), self.sources[span.file].folder().display());
        if let Some(path) = found.path {
            notes.push((span, format!("{} has a fitting name, but is not known to be <{iri}>", path.display())));
            remedy = "save it beside this file".to_owned();
        }
        if options.ignore_missing_imports {
            self.remarks.go_without(span, format!("going on without the import <{iri}>"));
            notes.into_iter().for_each(|(span, note)| self.remarks.warn(span, note));
            return Ok(());
        }
        remedy += &format!(", list it in {CATALOG} there or in a --catalog, or pass --ignore-missing-imports");
        let mut fault =
            Fault::input(span, format!("the import <{iri}> is missing, and nothing is downloaded: {remedy}"));
        fault.remarks.extend(notes.into_iter().map(|(at, note)| (Some(at).filter(|&at| at != span), note)));
        Err(fault)
    }

    fn parse(&mut self, file: u32) -> Result<Header> {
        let source = &self.sources[file];
        match Format::of(&source.text) {
            Format::Tptp => return Err(Fault::input(None, format!("{} is not an ontology", source.name))),
            Format::Other(cause) => return Err(Fault::input(None, format!("{} {cause}", source.name))),
            _ => {}
        }
        let base = source.path.as_deref().map_or_else(|| "file:///".to_owned(), iri::of_file);
        let (header, waiting) =
            document::parse(self.ontology, &source.text, &base, file, &mut self.remarks, self.budget)?;
        match waiting {
            Waiting::Nothing => {}
            Waiting::Manchester => self.manchester.push(file),
            Waiting::Graph(graph) => self.graphs.push(*graph),
        }
        self.ontology.add_header(file, &header);
        self.names.extend(&header.names);
        self.wanted.extend(&header.imports);
        Ok(header)
    }
}
