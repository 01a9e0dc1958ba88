//! Names as people type and read them: by a label, a prefix, an OBO identifier or the last part of an IRI.
//!
//! A look-up goes through all names. That is quick enough for what a person types, and needs no index to keep current.

use super::namespaces::{STANDARD_PREFIXES, standard_name};
use super::{Kind, Ontology};
use crate::kb::{Names, Vocabulary};
use crate::run::spelling::nearest;

/// Where an identifier such as `CL:0000786` lives, with `_` for its colon.
const OBO: &str = "http://purl.obolibrary.org/obo/";

#[derive(Clone, Copy)]
pub(crate) struct Dictionary<'a> {
    /// `None` for `dl` statements, which have neither labels nor prefixes.
    pub ontology: Option<&'a Ontology>,
    pub vocabulary: &'a Vocabulary,
}

/// Why a word names no one thing.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Miss<'a> {
    Unknown,
    Ambiguous(&'a str, &'a str),
}

pub(crate) fn local_name(name: &str) -> &str {
    name.rsplit(['#', '/']).next().filter(|last| !last.is_empty() && name.contains(':')).unwrap_or(name)
}

fn texts<N: Copy + From<u32> + Into<u32>>(names: &Names<N>) -> Box<dyn Iterator<Item = &str> + '_> {
    Box::new(names.visible().map(|name| names.text(name)))
}

impl<'a> Dictionary<'a> {
    /// Whether `name`, in full, is that of an entity of the kind.
    pub fn has(self, name: &str, kind: Kind) -> bool {
        let is_used = match kind {
            Kind::Class => self.vocabulary.concepts.find(name).is_some(),
            Kind::ObjectProperty => self.vocabulary.roles.find(name).is_some(),
            Kind::DataProperty => self.vocabulary.data_roles.find(name).is_some(),
            Kind::Individual => self.vocabulary.individuals.find(name).is_some(),
            Kind::Datatype | Kind::AnnotationProperty => false,
        };
        is_used || self.ontology.is_some_and(|it| it.forest.find(name).is_some_and(|iri| it.is_declared(iri, kind)))
    }

    fn names(self, kind: Kind) -> Box<dyn Iterator<Item = &'a str> + 'a> {
        match kind {
            Kind::Class => texts(&self.vocabulary.concepts),
            Kind::ObjectProperty => texts(&self.vocabulary.roles),
            Kind::DataProperty => texts(&self.vocabulary.data_roles),
            Kind::Individual => texts(&self.vocabulary.individuals),
            Kind::Datatype | Kind::AnnotationProperty => {
                Box::new(self.ontology.into_iter().flat_map(move |ontology| {
                    ontology.declarations.iter().filter(move |row| row.1 == kind).map(|row| ontology.forest.text(row.0))
                }))
            }
        }
    }

    pub fn label(self, name: &str) -> Option<&'a str> {
        let ontology = self.ontology?;
        Some(ontology.forest.literal(*ontology.labels.get(&ontology.forest.find(name)?)?)?.text)
    }

    /// The prefixes of all documents, those of the first one first.
    fn prefixes(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        let headers = self.ontology.into_iter().flat_map(|ontology| &ontology.headers);
        headers.flat_map(|(_, header)| header.prefixes.iter()).chain(STANDARD_PREFIXES)
    }

    /// What `word` stands for by each declaration of its prefix, which is the empty one if it has no colon.
    fn expansions(self, word: &str) -> impl Iterator<Item = String> {
        let (prefix, local) = word.split_once(':').unwrap_or(("", word));
        self.prefixes().filter(move |row| row.0 == prefix).map(move |row| [row.1, &local.replace('\\', "")].concat())
    }

    /// The full name of the entity of one of the `kinds` that `word` means. A label may stand in single quotes.
    pub fn find(self, word: &str, kinds: &[Kind]) -> Result<String, Miss<'a>> {
        let has = |name: &str| kinds.iter().any(|&kind| self.has(name, kind));
        let bare = word.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).unwrap_or(word);
        if has(bare) {
            return Ok(bare.to_owned());
        }
        if let Some(label) = unquoted(word) {
            return self
                .called(&label, kinds)
                .or_else(|miss| if miss == Miss::Unknown { self.find(&label, kinds) } else { Err(miss) });
        }
        let identifier = word.split_once(':').map(|(space, local)| format!("{OBO}{space}_{local}"));
        match self.expansions(word).chain(identifier).find(|name| has(name)) {
            Some(name) => Ok(name),
            // Where the empty prefix is declared, `:A` means what it says.
            None => self.called(
                word.strip_prefix(':').filter(|_| self.expansions(word).next().is_none()).unwrap_or(word),
                kinds,
            ),
        }
    }

    /// The one entity that has `word` for its label or for the last part of its IRI.
    fn called(self, word: &str, kinds: &[Kind]) -> Result<String, Miss<'a>> {
        let labels = self.ontology.into_iter().flat_map(Ontology::labels);
        let labelled = labels.filter(|&(name, label)| label == word && kinds.iter().any(|&kind| self.has(name, kind)));
        let ending = kinds
            .iter()
            .flat_map(|&kind| self.names(kind))
            .filter(|name| name.ends_with(word) && local_name(name) == word);
        let mut found: Vec<_> = labelled.map(|(name, _)| name).chain(ending).collect();
        found.sort_unstable();
        found.dedup();
        match found[..] {
            [] => Err(Miss::Unknown),
            [only] => Ok(only.to_owned()),
            [one, other, ..] => Err(Miss::Ambiguous(one, other)),
        }
    }

    /// The same, but a word that names nothing yet makes a new name if it can. The error is for the user.
    pub fn find_or_coin(self, word: &str, kinds: &[Kind]) -> Result<String, String> {
        let is_dl = self.ontology.is_none_or(|ontology| ontology.headers.is_empty());
        self.find(word, kinds).or_else(|miss| {
            let coined = match unquoted(word) {
                _ if miss != Miss::Unknown => None,
                Some(name) => is_dl.then_some(name),
                None => {
                    self.expansions(word).next().or_else(|| (is_dl && !word.contains(':')).then(|| word.to_owned()))
                }
            };
            coined.ok_or_else(|| self.complaint(word, kinds, &miss))
        })
    }

    pub fn complaint(self, word: &str, kinds: &[Kind], miss: &Miss<'_>) -> String {
        if let Miss::Ambiguous(one, other) = miss {
            return format!("`{word}` may mean {one} or {other}");
        }
        let names = kinds.iter().flat_map(|&kind| self.names(kind));
        let spellings = names.flat_map(|name| self.label(name).into_iter().chain([local_name(name)]));
        let hint = nearest(word.trim_matches(['\'', ':']), spellings.map(|spelling| (spelling, spelling)));
        let what = match kinds {
            [Kind::Class] => "class",
            [Kind::Individual] => "individual",
            [Kind::Datatype] => "datatype",
            [Kind::ObjectProperty | Kind::DataProperty | Kind::AnnotationProperty, ..] => "property",
            _ => "entity",
        };
        format!("there is no {what} `{word}`{}", hint.map(|it| format!("; did you mean `{it}`?")).unwrap_or_default())
    }

    /// The plainest word that [`Self::find`] takes for `name`: its label, the last part of its IRI, or a prefixed
    /// name. It may need quotes.
    pub fn word_for(self, name: &str, kinds: &[Kind]) -> Option<String> {
        if let Some((prefix, local)) = standard_name(name) {
            return Some(format!("{prefix}:{local}"));
        }
        let identifier = name
            .strip_prefix(OBO)
            .and_then(|rest| rest.split_once('_'))
            .map(|(space, local)| format!("{space}:{local}"));
        let prefixed = self
            .prefixes()
            .filter_map(|(prefix, namespace)| Some(format!("{prefix}:{}", name.strip_prefix(namespace)?)));
        let plain =
            self.label(name).map(str::to_owned).into_iter().chain(identifier).chain([local_name(name).to_owned()]);
        plain.chain(prefixed).find(|word| !word.is_empty() && self.find(word, kinds).is_ok_and(|found| found == name))
    }
}

/// The text between single quotes, without its backslashes.
fn unquoted(word: &str) -> Option<String> {
    let mut characters = word.strip_prefix('\'')?.strip_suffix('\'')?.chars();
    Some(
        std::iter::from_fn(|| characters.next().and_then(|c| if c == '\\' { characters.next() } else { Some(c) }))
            .collect(),
    )
}
