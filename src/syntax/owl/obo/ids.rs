//! The IRI that an id stands for.

use std::borrow::Cow;
use std::fmt::Write;

use super::frames::Document;
use crate::hash::TextMap;
use crate::ontology::{Forest, Iri};
use crate::syntax::iri::STANDARD_PREFIXES;

pub(super) const OBO: &str = "http://purl.obolibrary.org/obo/";

pub(super) struct Ids<'a> {
    /// The `ontology` of the header, which has the ids that lack a prefix.
    ontology: Cow<'a, str>,
    /// The namespaces of the `idspace` clauses, and the W3C's.
    pub spaces: TextMap<Cow<'a, str>, Cow<'a, str>>,
    /// For a relation whose id lacks a prefix, such as `part_of`, the cross-reference that it is short for.
    pub shorthands: TextMap<&'a str, Cow<'a, str>>,
    /// A relation with a cross-reference into the Relation Ontology is that relation, whatever its id.
    in_relation_ontology: TextMap<&'a str, Cow<'a, str>>,
    buffer: String,
}

impl<'a> Ids<'a> {
    pub fn new(document: &'a Document<'a>) -> Self {
        let mut spaces: TextMap<_, _> = STANDARD_PREFIXES.iter().map(|row| (row.0.into(), row.1.into())).collect();
        for value in document.header.iter().filter(|clause| clause.tag == "idspace").filter_map(|it| it.parts()) {
            let mut words = value.words.into_iter();
            spaces.extend(words.next().zip(words.next()));
        }
        let (mut shorthands, mut in_relation_ontology) = (TextMap::default(), TextMap::default());
        for (id, clauses) in document.typedefs() {
            let xrefs = clauses.iter().filter(|clause| clause.tag == "xref").filter_map(|clause| clause.xref());
            for xref in xrefs.map(|mut value| value.words.remove(0)).filter(|xref| xref != id) {
                if xref.starts_with("RO:") {
                    in_relation_ontology.entry(id).or_insert_with(|| xref.clone());
                }
                let is_preferred = xref.starts_with("RO") || xref.starts_with("BFO") || !shorthands.contains_key(id);
                if is_preferred && !id.contains(':') {
                    shorthands.insert(id, xref);
                }
            }
        }
        let ontology = document.setting("ontology").unwrap_or("TEMP".into());
        Self { ontology, spaces, shorthands, in_relation_ontology, buffer: String::new() }
    }

    pub fn relation(&mut self, id: &str, forest: &mut Forest) -> Iri {
        let xref = self.in_relation_ontology.get(id).cloned();
        self.iri(xref.as_deref().unwrap_or(id), forest)
    }

    pub fn iri(&mut self, id: &str, forest: &mut Forest) -> Iri {
        // One shorthand may lead to another, or in a circle.
        let longer = std::iter::successors(Some(id), |id| self.shorthands.get(id).map(|xref| &**xref));
        let id = longer.take(8).last().unwrap_or(id);
        self.buffer.clear();
        let local = match id.split_once(':') {
            _ if is_url(id) => return forest.intern(id),
            Some((prefix, local)) if self.spaces.contains_key(prefix) => {
                return forest.intern(&[&*self.spaces[prefix], local].concat());
            }
            Some((prefix, local)) => {
                self.buffer.extend([OBO, prefix, if local.contains('_') { "#_" } else { "_" }]);
                local
            }
            None => {
                self.buffer.extend([OBO, &self.ontology, "#"]);
                id
            }
        };
        // The OWL API also turns all that is not ASCII into `%3F`, and so may give two ids one IRI. We do not.
        for character in local.chars() {
            if character.is_ascii_alphanumeric() || ".-*_".contains(character) || !character.is_ascii() {
                self.buffer.push(character);
            } else {
                _ = write!(self.buffer, "%{:02X}", u32::from(character));
            }
        }
        forest.intern(&self.buffer)
    }
}

pub(super) fn is_url(id: &str) -> bool {
    ["http:", "https:", "ftp:", "urn:"].iter().any(|scheme| id.starts_with(scheme))
}
