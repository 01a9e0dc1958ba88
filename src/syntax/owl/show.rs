//! Axioms as text for people.

use std::fmt::Write;

use super::manchester::is_keyword;
use crate::concrete::BuiltIn;
use crate::ontology::namespaces::standard_name;
use crate::ontology::{Dictionary, Iri, Kind, Node, Ontology};
use crate::run::Span;
use crate::syntax::text::quoted;
use crate::syntax::write::owl::{functional_tree, sentence};

impl Ontology {
    /// The axiom that was read at `span`.
    pub fn axiom_at(&self, span: Span) -> Option<Node> {
        self.axioms.iter().find(|axiom| axiom.1 == span).map(|axiom| axiom.0)
    }

    /// In functional syntax, with labels or short names for its IRIs.
    pub(in crate::syntax) fn show(&self, node: Node) -> String {
        let mut out = String::new();
        functional_tree(&mut out, self, node, false, &|out, iri, _| self.short_name(out, iri));
        out
    }

    fn short_name(&self, out: &mut String, iri: Iri) {
        let (text, label) =
            (self.forest.text(iri), self.labels.get(&iri).and_then(|&label| self.forest.literal(label)));
        let _ = match (standard_name(text), label, text.rsplit(['#', '/']).next()) {
            (Some((prefix, local)), ..) => write!(out, "{prefix}:{local}"),
            (_, Some(label), _) => write!(out, "{}", quoted(label.text, '\'')),
            (_, _, Some(local)) if !local.is_empty() => write!(out, ":{local}"),
            _ => write!(out, "<{text}>"),
        };
    }
}

impl Dictionary<'_> {
    /// An axiom in Manchester syntax, as Protégé shows it and as it can be typed.
    pub fn sentence(self, axiom: Node) -> String {
        let Some(ontology) = self.ontology else { return String::new() };
        sentence(ontology, axiom, &|out, iri, kind| out.push_str(&self.spelt(ontology.forest.text(iri), kind)))
    }

    /// A name as it stands in such an axiom.
    pub fn spelt(self, name: &str, kind: Option<Kind>) -> String {
        let kinds = match kind {
            Some(Kind::ObjectProperty | Kind::DataProperty) => &[Kind::ObjectProperty, Kind::DataProperty][..],
            Some(_) => kind.as_slice(),
            None => &Kind::ALL,
        };
        let is_plain = |word: &str| {
            word.starts_with(|first: char| first.is_alphabetic() || first == ':')
                && word.chars().all(|character| character.is_alphanumeric() || "_-:".contains(character))
                && !word.ends_with(':')
                && !is_keyword(word)
        };
        let built_in = || BuiltIn::named(name).filter(|_| kind.is_none()).map(|it| format!("swrlb:{}", it.name()));
        match built_in().or_else(|| self.word_for(name, kinds)) {
            Some(word) if is_plain(&word) => word,
            Some(word) => quoted(&word, '\'').to_string(),
            None => crate::syntax::write::functional::name(name).to_string(),
        }
    }
}
