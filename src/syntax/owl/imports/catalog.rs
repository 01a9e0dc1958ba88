//! XML catalogs (OASIS, 2005), which Protégé and ROBOT use to map the IRI of an import to a file.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use percent_encoding::percent_decode_str;

use super::{identity, local_path};
use crate::hash::{TextMap, TextSet};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};
use crate::syntax::iri::is_absolute;
use crate::syntax::limits;
use crate::syntax::owl::remarks::Remarks;
use crate::syntax::owl::spaces;
use crate::syntax::owl::xml::{Cursor, Item, Prolog, Tag};
use crate::syntax::source::{Document, Sources};

/// How an entry matches an IRI, in the order in which the standard tries them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rule {
    Exact,
    Rewrite,
    Suffix,
    /// Hands the IRIs that start so to another catalog. `nextCatalog` does that for all.
    Delegate,
}

/// Each kind of entry, with the attributes for what it matches and for its target.
const ENTRIES: [(&str, Rule, &str, &str); 9] = [
    ("uri", Rule::Exact, "name", "uri"),
    ("system", Rule::Exact, "systemId", "uri"),
    ("rewriteURI", Rule::Rewrite, "uriStartString", "rewritePrefix"),
    ("rewriteSystem", Rule::Rewrite, "systemIdStartString", "rewritePrefix"),
    ("uriSuffix", Rule::Suffix, "uriSuffix", "uri"),
    ("systemSuffix", Rule::Suffix, "systemIdSuffix", "uri"),
    ("delegateURI", Rule::Delegate, "uriStartString", "catalog"),
    ("delegateSystem", Rule::Delegate, "systemIdStartString", "catalog"),
    ("nextCatalog", Rule::Delegate, "", "catalog"),
];

struct Entry {
    rule: Rule,
    /// An IRI, or its start or its end, without escapes.
    pattern: String,
    /// As it is written, and as `xml:base` makes it. Both are relative to the folder of the catalog.
    written: String,
    target: String,
    span: Span,
}

/// Where an entry says that an ontology is.
pub(super) struct Target {
    pub reference: String,
    /// `None` if there is no such file on this machine.
    pub path: Option<PathBuf>,
    /// Of the entry.
    pub span: Span,
}

/// The catalogs met so far, each with its entries in the order in which they are tried.
#[derive(Default)]
pub(super) struct Catalogs(TextMap<PathBuf, Vec<Entry>>);

impl Catalogs {
    /// What these catalogs, and those that they refer to, give for `iri`. The standard's answer comes first.
    pub fn targets(
        &mut self,
        iri: &str,
        mut open: Vec<PathBuf>,
        sources: &mut Sources,
        remarks: &mut Remarks,
        budget: &Budget,
    ) -> Result<Vec<Target>> {
        let (iri, mut targets, mut seen) = (unescaped(iri), Vec::new(), TextSet::default());
        open.reverse();
        while let Some(path) = open.pop() {
            let key = identity(&path);
            if !seen.insert(key.clone()) {
                continue;
            }
            if !self.0.contains_key(&key) {
                if self.0.len() == limits::INCLUDES {
                    return Err(Fault::input(None, format!("more than the limit of {} catalogs", limits::INCLUDES)));
                }
                self.0.insert(key.clone(), read(&path, sources, remarks, budget)?);
            }
            let (folder, later) = (path.parent().unwrap_or(Path::new("")), open.len());
            for entry in &self.0[&key] {
                let Some(rest) = entry.rest_of(&iri) else { continue };
                // A base is often the folder on the machine where the catalog was made.
                let starts = [Some(&entry.target), Some(&entry.written).filter(|it| **it != entry.target)];
                for reference in starts.into_iter().flatten().map(|start| start.clone() + &rest.replace('%', "%25")) {
                    let path = local_path(&reference, folder).filter(|path| path.is_file());
                    match path {
                        Some(next) if entry.rule == Rule::Delegate => {
                            open.insert(later, next);
                            break;
                        }
                        _ => targets.push(Target { reference, path, span: entry.span }),
                    }
                }
            }
        }
        Ok(targets)
    }
}

impl Entry {
    /// If the entry matches, what is to follow its target.
    fn rest_of<'a>(&self, iri: &'a str) -> Option<&'a str> {
        match self.rule {
            Rule::Exact => (iri == self.pattern).then_some(""),
            Rule::Rewrite => iri.strip_prefix(&self.pattern),
            Rule::Suffix => iri.ends_with(&self.pattern).then_some(""),
            Rule::Delegate => iri.starts_with(&self.pattern).then_some(""),
        }
    }
}

fn unescaped(iri: &str) -> String {
    percent_decode_str(iri).decode_utf8_lossy().into_owned()
}

fn read(path: &Path, sources: &mut Sources, remarks: &mut Remarks, budget: &Budget) -> Result<Vec<Entry>> {
    let file = sources.load(Document::File(path), budget)?;
    let text = Arc::clone(&sources[file].text);
    let text = spaces::in_xml(&text);
    let prolog = Prolog::read(&text, file)?;
    let mut cursor = Cursor::new(&text, &prolog, file, budget);
    let (mut entries, mut bases, mut attributes) = (Vec::new(), vec![String::new()], Vec::new());
    while let Some(outer) = bases.last() {
        match cursor.advance()? {
            Item::Start(tag) => {
                let is_root = bases.len() == 1;
                if is_root && local_name(tag) != "catalog" {
                    return Err(Fault::syntax(tag.span, "expected the `<catalog>` of an XML catalog"));
                }
                if let Err(fault) = cursor.attributes(tag, &mut attributes) {
                    remarks.warn(tag.span, format!("this entry is passed over: {}", fault.message()));
                    attributes.clear();
                }
                let attribute = |name: &str| attributes.iter().find(|it| it.0 == name).map(|it| it.1.trim());
                let base = resolve(outer, attribute("xml:base").unwrap_or_default());
                entries.extend(entry(tag, &base, attribute));
                bases.push(base);
            }
            Item::End => _ = bases.pop(),
            Item::Text(stray) if bases.len() == 1 && !stray.trim().is_empty() => {
                return Err(Fault::syntax(cursor.span, "expected the `<catalog>` of an XML catalog"));
            }
            Item::Text(_) => {}
        }
    }
    entries.sort_by_key(|entry| (entry.rule, Reverse(entry.pattern.len())));
    Ok(entries)
}

fn local_name(tag: Tag<'_>) -> &str {
    tag.name.rsplit(':').next().unwrap_or_default()
}

fn entry<'a>(tag: Tag<'_>, base: &str, attribute: impl Fn(&str) -> Option<&'a str>) -> Option<Entry> {
    let &(_, rule, pattern, target) = ENTRIES.iter().find(|row| row.0 == local_name(tag))?;
    let pattern = if pattern.is_empty() { String::new() } else { unescaped(attribute(pattern)?) };
    let written = attribute(target)?;
    Some(Entry { rule, pattern, target: resolve(base, written), written: written.to_owned(), span: tag.span })
}

/// Both may be relative, and then so is the result.
fn resolve(base: &str, reference: &str) -> String {
    match base.rfind('/') {
        _ if reference.is_empty() => base.to_owned(),
        Some(slash) if !is_absolute(reference) && !reference.starts_with('/') => [&base[..=slash], reference].concat(),
        _ => reference.to_owned(),
    }
}
