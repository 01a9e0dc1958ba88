//! Axioms as text for people, where the user's own text is scattered over a file.

use std::fmt::{Display, from_fn};

use crate::ontology::vocabulary::{self as known, Iri};
use crate::ontology::{Node, Ontology};
use crate::run::Span;
use crate::syntax::iri;
use crate::syntax::text::{joined, quoted};

impl Ontology {
    /// The axiom that was read at `span`, in functional syntax with labels or short names for its IRIs.
    pub(in crate::syntax) fn axiom_at(&self, span: Span) -> Option<String> {
        self.axioms.iter().find(|axiom| axiom.1 == span).map(|&(axiom, _)| self.show(axiom).to_string())
    }

    pub(super) fn show(&self, node: Node) -> impl Display {
        from_fn(move |f| self.write(f, node))
    }

    fn write(&self, f: &mut std::fmt::Formatter<'_>, node: Node) -> std::fmt::Result {
        if let Some((keyword, arguments)) = self.forest.open(node) {
            return write!(f, "{}({})", keyword.name(), joined(arguments.iter().map(|&part| self.show(part)), " "));
        }
        match (node, self.forest.literal(node)) {
            (Node::Iri(iri), _) => self.name(iri).fmt(f),
            (Node::Blank(number), _) => write!(f, "_:x{number}"),
            (Node::Number(number), _) => number.fmt(f),
            (_, Some(it)) if !it.language.is_empty() => write!(f, "{}@{}", quoted(it.text, '"'), it.language),
            (_, Some(it)) if it.datatype == known::STRING => quoted(it.text, '"').fmt(f),
            (_, Some(it)) => write!(f, "{}^^{}", quoted(it.text, '"'), self.name(it.datatype)),
            _ => Ok(()),
        }
    }

    fn name(&self, iri: Iri) -> impl Display {
        let (text, label) =
            (self.forest.text(iri), self.labels.get(&iri).and_then(|&label| self.forest.literal(label)));
        from_fn(move |f| match (iri::standard_name(text), label, text.rsplit(['#', '/']).next()) {
            (Some((prefix, local)), ..) => write!(f, "{prefix}:{local}"),
            (_, Some(label), _) => quoted(label.text, '\'').fmt(f),
            (_, _, Some(local)) if !local.is_empty() => write!(f, ":{local}"),
            _ => write!(f, "<{text}>"),
        })
    }
}
