//! What a user types: frames, one class expression, or one axiom as Protégé shows it, such as `Cat SubClassOf Pet`.

use super::cursor::{Cursor, Token};
use super::sections::Entry;
use super::words::{CHARACTERISTICS, SECTIONS};
use crate::kb::Vocabulary;
use crate::ontology::Keyword::*;
use crate::ontology::{Kind, Node, Ontology};
use crate::run::Budget;
use crate::syntax::error::{Fault, Result};

const OTHER_VERBS: [&str; 6] = ["Type", "Types", "HasKey", "DisjointUnionOf", "SuperClassOf", "SuperPropertyOf"];

fn cursor<'a>(
    ontology: &'a mut Ontology,
    names: &'a Vocabulary,
    text: &'a str,
    file: u32,
    budget: &'a Budget,
) -> Result<Cursor<'a>> {
    let mut cursor = Cursor::new(ontology, text, file, budget)?;
    cursor.typed = Some(names);
    Ok(cursor)
}

pub(in crate::syntax::owl) fn read_typed(
    ontology: &mut Ontology,
    names: &Vocabulary,
    text: &str,
    file: u32,
    budget: &Budget,
) -> Result<()> {
    let mut cursor = cursor(ontology, names, text, file, budget)?;
    if cursor.is_at_frame() {
        return cursor.peek(Cursor::declarations).and_then(|_| cursor.frames());
    }
    let (start, (keyword, arguments)) = (cursor.span(), cursor.sentence()?);
    cursor.end("the end of the axiom").map(|()| cursor.state(keyword, &arguments, &[], start))
}

pub(in crate::syntax::owl) fn read_class(
    ontology: &mut Ontology,
    names: &Vocabulary,
    text: &str,
    file: u32,
    budget: &Budget,
) -> Result<Node> {
    let mut cursor = cursor(ontology, names, text, file, budget)?;
    cursor.description().and_then(|class| cursor.end("the end of the class expression").map(|()| class))
}

impl Cursor<'_> {
    fn end(&self, expected: &str) -> Result<()> {
        if self.at.token == Token::End { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    /// Whether this is the word between the two sides of a sentence. It may keep the colon that it has in a frame.
    pub fn is_at_verb(&self) -> bool {
        let mut verbs = SECTIONS.iter().map(|row| row.1.trim_end_matches(':')).chain(OTHER_VERBS);
        let word = self.text().trim_end_matches(':');
        self.typed.is_some()
            && verbs.any(|verb| verb.eq_ignore_ascii_case(word))
            && !self.is_name_of_entity(self.text())
    }

    /// The verb of the sentence, in lower case. A first word is its subject, however it is spelt.
    fn verb(&mut self) -> Option<String> {
        self.peek(|cursor| {
            while cursor.advance().is_ok() && cursor.at.token != Token::End {
                let word = cursor.text().trim_end_matches(':');
                let is_exact =
                    SECTIONS.iter().any(|row| row.1.trim_end_matches(':') == word) || OTHER_VERBS.contains(&word);
                if is_exact || cursor.is_at_verb() {
                    return Some(word.to_ascii_lowercase());
                }
            }
            None
        })
    }

    fn sentence(&mut self) -> Result<Entry> {
        let word = self.text().strip_suffix(':').unwrap_or_default();
        if let Some(&(_, keyword)) = CHARACTERISTICS.iter().find(|row| row.0.eq_ignore_ascii_case(word)) {
            let property = self.advance().and_then(|_| self.property())?;
            let is_data = keyword == FunctionalObjectProperty && self.takes_data(property) == Some(true);
            return Ok((if is_data { FunctionalDataProperty } else { keyword }, vec![property]));
        }
        let Some(verb) = self.verb() else { return self.bare_fact() };
        let is_about_property = match &*verb {
            "domain" | "range" | "inverseof" | "subpropertyof" | "superpropertyof" => true,
            "equivalentto" | "disjointwith" => self.peek(Self::is_at_lone_property),
            _ => false,
        };
        let (kind, subject) = if is_about_property {
            self.property_subject()?
        } else if ["type", "types", "sameas", "differentfrom"].contains(&&*verb) {
            (Kind::Individual, self.individual()?)
        } else if verb == "equivalentto" && self.is_at_data() {
            (Kind::Datatype, self.data_range()?)
        } else {
            (Kind::Class, self.description()?)
        };
        let misplaced = self.unexpected("a word such as `SubClassOf` that fits what stands before it");
        if !self.advance()?.trim_end_matches(':').eq_ignore_ascii_case(&verb) {
            return Err(misplaced);
        }
        self.entry(kind, &verb, subject)?.ok_or(misplaced)
    }

    fn is_at_lone_property(&mut self) -> bool {
        let is_class = self.peek(|cursor| cursor.class_name().is_ok_and(|name| cursor.is_a(name, Kind::Class)));
        !is_class && self.property().is_ok_and(|property| self.takes_data(property).is_some()) && self.is_at_verb()
    }

    /// A property, or a chain of them.
    fn property_subject(&mut self) -> Result<(Kind, Node)> {
        Ok(match self.separated("o", Self::property)?[..] {
            [only] if self.takes_data(only) == Some(true) => (Kind::DataProperty, only),
            [only] => (Kind::ObjectProperty, only),
            ref links => (Kind::ObjectProperty, self.apply(ObjectPropertyChain, links)),
        })
    }

    /// `a p b`, or `not (a p b)`.
    fn bare_fact(&mut self) -> Result<Entry> {
        let (start, is_negative) = (self.span(), self.eat("not")?);
        let is_bracketed = is_negative && self.eat("(")?;
        let is_individual =
            self.peek(|cursor| cursor.individual().is_ok_and(|name| cursor.is_a(name, Kind::Individual)));
        if self.is_restricted() && !is_individual
            || self.peek(|cursor| cursor.advance().is_err() || cursor.property().is_err())
        {
            let example = "expected an axiom, such as `Cat SubClassOf Pet`, `tom Type Cat` or `tom chases jerry`";
            return Err(Fault::syntax(start, example));
        }
        let fact = self.individual().and_then(|subject| self.fact(subject, is_negative));
        if is_bracketed { self.closed(fact, ")") } else { fact }
    }
}
