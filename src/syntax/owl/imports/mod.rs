//! Finds the file of an imported ontology: by a catalog, by the file's name, or by what the file calls itself. Never
//! on the network.

mod catalog;
mod names;

use std::path::{Path, PathBuf};

use catalog::Catalogs;

use super::remarks::Remarks;
use crate::hash::{TextMap, TextSet};
use crate::run::{Budget, Span};
use crate::syntax::decode::read_head;
use crate::syntax::error::Result;
use crate::syntax::source::Sources;

pub(super) const CATALOG: &str = "catalog-v001.xml";
const EXTENSIONS: [&str; 11] = ["owl", "rdf", "ttl", "ofn", "owx", "omn", "obo", "nt", "xml", "jsonld", "rdfs"];

/// The outcome of a search.
#[derive(Default)]
pub(super) struct Found {
    pub path: Option<PathBuf>,
    /// Whether only the name of the file speaks for it. Many ontologies are called `core`.
    pub is_guess: bool,
    /// What was met on the way that the user should know, whether or not a file was found.
    pub notes: Vec<(Span, String)>,
}

pub(super) struct Finder<'a> {
    /// The catalogs that the user has named.
    given: &'a [PathBuf],
    catalogs: Catalogs,
    /// What the files that were looked at call themselves.
    names: TextMap<PathBuf, Vec<String>>,
    budget: &'a Budget,
}

impl<'a> Finder<'a> {
    pub fn new(given: &'a [PathBuf], budget: &'a Budget) -> Self {
        Self { given, catalogs: Catalogs::default(), names: TextMap::default(), budget }
    }

    /// Looks for the import at `span`, from the folders of its own file and of the file `root`.
    pub fn find(
        &mut self,
        iri: &str,
        span: Span,
        root: u32,
        sources: &mut Sources,
        remarks: &mut Remarks,
    ) -> Result<Found> {
        let folders: TextSet<PathBuf> =
            [span.file, root].iter().map(|&file| sources[file].folder().to_owned()).collect();
        // A document that imports another version of itself has not found it. Devices and pipes do not count.
        let importer = sources[span.file].path.as_deref().map(identity);
        let is_candidate = |path: &PathBuf| path.is_file() && Some(identity(path)) != importer;

        let beside = folders.iter().rev().map(|folder| folder.join(CATALOG)).filter(|path| path.is_file());
        let catalogs = self.given.iter().cloned().chain(beside).collect();
        let mut found = Found::default();
        for target in self.catalogs.targets(iri, catalogs, sources, remarks, self.budget)? {
            if target.path.as_ref().is_some_and(is_candidate) {
                return Ok(Found { path: target.path, ..found });
            } else if target.path.is_none() && found.notes.last().is_none_or(|note| note.0 != target.span) {
                let note = format!("for <{iri}> this catalog names `{}`, which is not a file here", target.reference);
                found.notes.push((target.span, note));
            }
        }
        if let Some(path) = folders.iter().filter_map(|folder| local_path(iri, folder)).find(is_candidate) {
            return Ok(Found { path: Some(path), ..found });
        }

        let namesakes: Vec<_> =
            folders.iter().flat_map(|folder| named_like(iri, folder)).filter(is_candidate).collect();
        if let Some(path) = namesakes.iter().find(|path| self.names(path, "").iter().any(|name| is_alias(name, iri))) {
            return Ok(Found { path: Some(path.clone()), ..found });
        }
        for folder in &folders {
            let mut files = ontologies_in(folder);
            files.retain(|path| {
                is_candidate(path) && self.names(path, stem(file_name(iri))).iter().any(|name| name == iri)
            });
            self.budget.check()?;
            match &files[..] {
                [] => {}
                [only] => return Ok(Found { path: Some(only.clone()), ..found }),
                [one, other, ..] => {
                    let (one, other) = (one.display(), other.display());
                    found.notes.push((span, format!("both {one} and {other} call themselves <{iri}>")));
                    return Ok(found);
                }
            }
        }
        Ok(Found { path: namesakes.into_iter().next(), is_guess: true, ..found })
    }

    /// What a file calls itself. It is parsed only if it mentions `word`.
    pub fn names(&mut self, path: &Path, word: &str) -> &[String] {
        if !self.names.contains_key(path)
            && self.budget.check().is_ok()
            && let Some(head) = read_head(path).filter(|head| head.text.contains(word))
        {
            self.names.insert(path.to_owned(), names::in_head(&head, path, self.budget));
        }
        self.names.get(path).map_or(&[], Vec::as_slice)
    }
}

/// The same for all the paths that lead to one file.
pub(super) fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

pub(super) fn file_name(iri: &str) -> &str {
    iri.trim_end_matches(['/', '#']).rsplit(['/', ':']).next().unwrap_or(iri)
}

/// A name without the extension of an ontology, if it has one.
fn stem(name: &str) -> &str {
    let is_known = |extension: &str| EXTENSIONS.iter().any(|known| known.eq_ignore_ascii_case(extension));
    let parts = name.strip_suffix(".gz").unwrap_or(name).rsplit_once('.');
    parts.filter(|(_, extension)| is_known(extension)).map_or(name, |(stem, _)| stem)
}

/// Whether two IRIs differ at most in `https`, an extension, or a mark at the end.
pub(super) fn is_alias(one: &str, other: &str) -> bool {
    let [one, other] = [one, other].map(|iri| {
        stem(
            iri.strip_prefix("https:")
                .or_else(|| iri.strip_prefix("http:"))
                .unwrap_or(iri)
                .trim_end_matches(['/', '#']),
        )
    });
    one == other
}

/// The paths that are named after the last part of an IRI.
fn named_like(iri: &str, folder: &Path) -> impl Iterator<Item = PathBuf> {
    let extensions = EXTENSIONS.map(|extension| format!(".{extension}"));
    let extensions =
        [String::new()].into_iter().chain(extensions.clone()).chain(extensions.map(|it| it.to_uppercase()));
    let names =
        extensions.flat_map(move |extension| ["", ".gz"].map(|packed| [file_name(iri), &extension, packed].concat()));
    names.filter_map(move |name| local_path(&name, folder))
}

fn ontologies_in(folder: &Path) -> Vec<PathBuf> {
    let names =
        folder.read_dir().into_iter().flatten().flatten().filter_map(|entry| entry.file_name().into_string().ok());
    let mut paths: Vec<_> = names.filter(|name| stem(name) != name).map(|name| folder.join(name)).collect();
    paths.sort();
    paths
}

/// The path that a `file:` IRI or a relative reference stands for.
fn local_path(reference: &str, folder: &Path) -> Option<PathBuf> {
    let path = match reference.strip_prefix("file:") {
        Some(path) => path.strip_prefix("//localhost").or_else(|| path.strip_prefix("//")).unwrap_or(path),
        None if reference.contains("://") => return None,
        None => reference,
    };
    // A path that starts with two slashes names another machine, on some systems.
    let path = percent_encoding::percent_decode_str(path).decode_utf8_lossy();
    (!path.replace('\\', "/").starts_with("//")).then(|| folder.join(&*path))
}
