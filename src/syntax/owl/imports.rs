//! Finds the file of an imported ontology: by `catalog-v001.xml`, or by its name. Never on the network.

use std::path::{Path, PathBuf};

use quick_xml::events::{BytesStart, Event};

use crate::hash::TextMap;
use crate::run::Budget;
use crate::syntax::error::{Fault, Result};
use crate::syntax::source::read_file;

pub(super) const CATALOG: &str = "catalog-v001.xml";
const EXTENSIONS: [&str; 10] = ["", ".owl", ".rdf", ".ttl", ".ofn", ".owx", ".omn", ".obo", ".nt", ".xml"];

/// A line of a catalog.
struct Entry {
    /// An IRI, or the start of one.
    name: String,
    target: String,
    is_prefix: bool,
}

/// The catalogs of the folders met so far.
#[derive(Default)]
pub(super) struct Catalogs(TextMap<PathBuf, Vec<Entry>>);

impl Catalogs {
    /// The files in or from `folder` that may hold `iri`, the likeliest first. Devices and pipes do not count.
    pub fn candidates(&mut self, iri: &str, folder: &Path, budget: &Budget) -> Result<Vec<PathBuf>> {
        if !self.0.contains_key(folder) {
            self.0.insert(folder.to_owned(), read_catalog(&folder.join(CATALOG), budget)?);
        }
        let listed = self.0[folder].iter().filter_map(|entry| {
            let rest = iri.strip_prefix(&entry.name).filter(|rest| entry.is_prefix || rest.is_empty())?;
            Some([&entry.target, rest].concat())
        });
        let name = file_name(iri);
        let extensions = EXTENSIONS.map(str::to_owned).into_iter().chain(EXTENSIONS.map(str::to_uppercase));
        let named = extensions.flat_map(|extension| ["", ".gz"].map(|packed| [name, &extension, packed].concat()));
        let references = listed.chain([iri.to_owned()]).chain(named);
        Ok(references.filter_map(|reference| local_path(&reference, folder)).filter(|path| path.is_file()).collect())
    }
}

pub(super) fn file_name(iri: &str) -> &str {
    iri.trim_end_matches(['/', '#']).rsplit(['/', ':']).next().unwrap_or(iri)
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

fn read_catalog(path: &Path, budget: &Budget) -> Result<Vec<Entry>> {
    if !path.is_file() {
        return Ok(Vec::new());
    }
    let text = read_file(path, budget)?.text;
    let (mut xml, mut entries) = (quick_xml::Reader::from_str(&text), Vec::new());
    loop {
        match xml.read_event() {
            Ok(Event::Start(element) | Event::Empty(element)) => entries.extend(entry(&element)),
            Ok(Event::Eof) => return Ok(entries),
            Ok(_) => budget.check()?,
            Err(error) => return Err(Fault::input(None, format!("{} is not good XML: {error}", path.display()))),
        }
    }
}

fn entry(element: &BytesStart<'_>) -> Option<Entry> {
    let attribute = |name: &str| Some(element.try_get_attribute(name).ok()??.unescape_value().ok()?.into_owned());
    let (name, target, is_prefix) = match element.local_name().as_ref() {
        b"uri" => ("name", "uri", false),
        b"system" => ("systemId", "uri", false),
        b"rewriteURI" => ("uriStartString", "rewritePrefix", true),
        _ => return None,
    };
    Some(Entry { name: attribute(name)?, target: attribute(target)?, is_prefix })
}
