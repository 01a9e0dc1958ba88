//! Axioms and class expressions that a user types, in `dl`, functional or Manchester syntax, whatever the syntax of the
//! input was. Their names are looked up in a [`Dictionary`].

use super::error::{Fault, InputError, Result};
use super::format::Format;
use super::options::{Options, Purpose};
use super::owl::{self, Typed};
use super::text::{quoted, through};
use super::{Document, Input};
use crate::kb::{Axiom, ConceptId, Statement};
use crate::ontology::{Dictionary, Keyword, Kind, Ontology};
use crate::run::{Budget, Span};

impl Input {
    pub fn dictionary(&self) -> Dictionary<'_> {
        Dictionary { ontology: self.ontology.as_deref(), vocabulary: &self.kb.vocabulary }
    }

    /// Adds one `dl` statement, or OWL axioms, as conjectures.
    pub fn read_question(&mut self, question: &str, options: Options<'_>, budget: &Budget) -> Result<(), InputError> {
        self.add_typed(question, Purpose::Conjectures, options, budget).map_err(|fault| self.sources.explain(fault))
    }

    /// Adds the same as axioms.
    pub fn read_statements(&mut self, text: &str, options: Options<'_>, budget: &Budget) -> Result<(), InputError> {
        self.add_typed(text, Purpose::Axioms, options, budget).map_err(|fault| self.sources.explain(fault))
    }

    /// The concept that a class expression stands for.
    pub fn read_class(&mut self, text: &str, options: Options<'_>, budget: &Budget) -> Result<ConceptId, InputError> {
        self.add_class(text, options, budget).map_err(|fault| self.sources.explain(fault))
    }

    /// Takes the axiom at `span` out of what is written back. Its statements are the caller's to remove.
    pub fn forget(&mut self, span: Span) {
        self.ontology.iter_mut().for_each(|ontology| ontology.axioms.retain(|axiom| axiom.1 != span));
    }

    fn add_typed(&mut self, text: &str, purpose: Purpose, options: Options<'_>, budget: &Budget) -> Result<()> {
        let (name, role) = if purpose == Purpose::Axioms { ("addition", "axiom") } else { ("question", "conjecture") };
        let first = text.trim_start().split(['(', ':']).next().unwrap_or_default().trim_end();
        let is_document = ["Prefix", "Ontology", "Import"].contains(&first) && !self.has_name(first);
        let text = &match self.syntax_of(text) {
            Some(syntax) if !is_document => {
                let file = self.sources.load(Document::Text { name, text }, budget)?;
                self.add_owl(purpose, |input, ontology| {
                    owl::read_typed(ontology, &mut input.kb, Typed { text, file, syntax }, purpose, budget)
                })?;
                return self.close(file, purpose);
            }
            Some(_) => text.to_owned(),
            None => format!("dl({name}, {role}, {}\n).", self.with_full_names(text)?),
        };
        self.add(Document::Text { name, text }, purpose, options, budget)
    }

    fn add_class(&mut self, text: &str, options: Options<'_>, budget: &Budget) -> Result<ConceptId> {
        let name = "expression";
        if let Some(syntax) = self.syntax_of(text) {
            let file = self.sources.load(Document::Text { name, text }, budget)?;
            let ontology = self.ontology.get_or_insert_with(|| Box::new(Ontology::new(!self.drops_annotations)));
            return owl::read_class(ontology, &mut self.kb, Typed { text, file, syntax }, budget);
        }
        let (text, asked) = (
            format!("dl({name}, conjecture, $true => ({}\n)).", self.with_full_names(text)?),
            self.kb.conjectures.len(),
        );
        self.add(Document::Text { name, text: &text }, Purpose::Conjectures, options, budget)?;
        match self.kb.conjectures.split_off(asked)[..] {
            [Statement { axiom: Axiom::Inclusion(ConceptId::TOP, concept), .. }] => Ok(concept),
            _ => Err(Fault::syntax(None, "expected one class expression")),
        }
    }

    fn has_name(&self, word: &str) -> bool {
        Kind::ALL.into_iter().any(|kind| self.dictionary().has(word, kind))
    }

    /// `None` for `dl`. That has operators between its names, and Manchester syntax has words.
    fn syntax_of(&self, text: &str) -> Option<Format> {
        let is_owl = self.ontology.as_ref().is_some_and(|ontology| !ontology.headers.is_empty());
        let skeleton: String = pieces(text)
            .map(|piece| if piece.starts_with(['\'', '"', '<']) && piece.len() > 2 { "x" } else { piece })
            .collect();
        let (first, rest) = skeleton
            .trim_start()
            .split_at(skeleton.trim_start().find(|c: char| !c.is_alphanumeric()).unwrap_or(skeleton.trim().len()));
        let (is_applied, is_keyword) = (rest.trim_start().starts_with('('), !self.has_name(first));
        let is_axiom = |keyword| keyword < Keyword::Body;
        let has_operator = ["=>", "&", "|", "~", "!", "$", "?[", "? [", "] :", "]:", " : ", " =", "%"]
            .iter()
            .any(|it| skeleton.contains(it));
        let words: Vec<_> = skeleton.split_whitespace().collect();
        let is_word = |character: char| character.is_alphanumeric();
        let has_neighbours = words.windows(2).any(|pair| {
            pair[0].ends_with(|last| is_word(last) || last == ')' || last == '}')
                && pair[1].starts_with(|first| is_word(first) || first == '{')
        });
        match Format::of(text) {
            Format::Functional if is_keyword && Keyword::named(first).is_none_or(is_axiom) => Some(Format::Functional),
            Format::Manchester if is_keyword && rest.starts_with(": ") && owl::manchester::is_keyword(first) => {
                Some(Format::Manchester)
            }
            Format::Manchester if is_owl && text.trim_start().starts_with('#') => Some(Format::Manchester),
            _ if has_operator || skeleton.contains('=') && !skeleton.contains('[') => None,
            _ if has_neighbours || is_keyword && ["not", "inverse"].contains(&first) => Some(Format::Manchester),
            _ if is_applied && !first.is_empty() || words.first().is_some_and(|word| word.ends_with(':')) => None,
            _ => (is_owl || text.trim_start().starts_with('<')).then_some(Format::Manchester),
        }
    }

    /// A `dl` text in which each label or short name of an OWL entity is replaced by the full name.
    fn with_full_names(&self, text: &str) -> Result<String> {
        let dictionary = self.dictionary();
        if dictionary.ontology.is_none() || self.has_formulas() {
            return Ok(text.to_owned());
        }
        let all: Vec<_> = pieces(text).filter(|piece| !piece.trim().is_empty()).collect();
        let is_variable =
            |word| all.windows(3).any(|row| ["[", ","].contains(&row[0]) && row[1] == word && row[2] == ":");
        let kinds = [Kind::Class, Kind::ObjectProperty, Kind::DataProperty, Kind::Individual];
        let full = |piece: &str| match dictionary.find(piece, &kinds) {
            Ok(name) => Ok(quoted(&name, '\'').to_string()),
            Err(crate::ontology::Miss::Unknown) => Ok(piece.to_owned()),
            Err(miss) => Err(Fault::input(None, dictionary.complaint(piece, &kinds, &miss))),
        };
        let is_name = |piece: &str| piece.starts_with(|first: char| first.is_alphabetic() || first == '\'');
        pieces(text)
            .map(|piece| if is_name(piece) && !is_variable(piece) { full(piece) } else { Ok(piece.to_owned()) })
            .collect()
    }
}

/// The words, the quoted texts, the IRIs in angle brackets, and each other character.
fn pieces(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let is_word = |character: char| character.is_alphanumeric() || "_$@".contains(character);
        let length = match rest.chars().next()? {
            quote @ ('\'' | '"') => {
                let mut is_escaped = false;
                let closes = |character: char| {
                    let is_plain = !is_escaped;
                    is_escaped = is_plain && character == '\\';
                    is_plain && character == quote
                };
                rest[1..].find(closes).map_or(rest.len(), |at| at + 2)
            }
            '<' if rest[1..].starts_with(char::is_alphabetic) && !rest[..through(rest, ">")].contains(['=', ' ']) => {
                through(rest, ">")
            }
            '<' if super::iri::is_absolute(&rest[1..]) => through(rest, ">"),
            first if is_word(first) => rest.find(|c| !is_word(c)).unwrap_or(rest.len()),
            other => other.len_utf8(),
        };
        let piece;
        (piece, rest) = rest.split_at(length);
        Some(piece)
    })
}
