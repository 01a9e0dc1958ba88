//! Writes functional syntax: the declarations, and then the axioms about each entity under a comment that names it.

use std::fmt::Write;

use super::names::{self, Names, Spelling};
use super::{Writer, Written, check_raw_texts};
use crate::ontology::{Draft, Item, Keyword, Node, Ontology};
use crate::syntax::error::printable;

pub(super) struct Functional<'a> {
    draft: &'a Draft<'a>,
    names: &'a Names<'a>,
    declarations: String,
    out: String,
    /// Of the last axiom.
    subject: Option<Node>,
}

impl<'a> Functional<'a> {
    pub fn new(draft: &'a Draft<'a>, names: &'a Names<'a>) -> Self {
        Self { draft, names, declarations: String::new(), out: String::new(), subject: None }
    }

    fn line(&self, node: Node) -> String {
        let mut line = String::new();
        tree(&mut line, self.draft.ontology, node, true, &|out, iri, _| self.names.write(out, iri));
        line + "\n"
    }

    fn heading(&mut self, subject: Option<Node>) {
        let ontology = self.draft.ontology;
        self.out.push('\n');
        let Some(Node::Iri(iri)) = subject else { return };
        self.out.push_str("# ");
        self.names.write(&mut self.out, iri);
        if let Some(label) = ontology.labels.get(&iri).and_then(|&label| ontology.forest.literal(label)) {
            let _ = write!(self.out, " ({})", label.text.chars().map(printable).collect::<String>());
        }
        self.out.push('\n');
    }
}

impl Writer for Functional<'_> {
    fn begin(&mut self) -> Written {
        let (header, forest) = (&self.draft.header, &self.draft.ontology.forest);
        let mut out = String::new();
        out.extend(self.names.prefixes.iter().map(|(prefix, namespace)| format!("Prefix({prefix}:=<{namespace}>)\n")));
        out.push_str("\nOntology(");
        for (index, name) in header.iri.into_iter().chain(header.iri.and(header.version)).enumerate() {
            out.extend((index > 0).then_some(' '));
            names::bracketed(&mut out, forest.text(name));
        }
        out.push('\n');
        for &(import, _) in &header.imports {
            out.push_str("Import(");
            names::bracketed(&mut out, forest.text(import));
            out.push_str(")\n");
        }
        out.extend(self.draft.annotations.iter().map(|&annotation| self.line(annotation)));
        self.declarations = out + "\n";
        Ok(())
    }

    fn axiom(&mut self, item: &Item) -> Written {
        check_raw_texts(self.draft, item.axiom)?;
        let line = self.line(item.axiom);
        if let Node::Apply { keyword: Keyword::Declaration, .. } = item.axiom {
            self.declarations.push_str(&line);
            return Ok(());
        }
        let subject = item.subject.filter(|subject| matches!(subject, Node::Iri(_)));
        if std::mem::replace(&mut self.subject, subject) != subject {
            self.heading(subject);
        }
        self.out.push_str(&line);
        Ok(())
    }

    fn end(self: Box<Self>) -> Written<String> {
        Ok(self.declarations + &self.out + ")\n")
    }
}

/// Appends a tree, with its annotations if `annotated`.
pub(in crate::syntax) fn tree(out: &mut String, ontology: &Ontology, node: Node, annotated: bool, spell: Spelling<'_>) {
    match (node, ontology.forest.open(node), ontology.forest.literal(node)) {
        (Node::Iri(iri), ..) => spell(out, iri, None),
        (Node::Blank(number), ..) => names::blank(out, number),
        (Node::Number(number), ..) => _ = write!(out, "{number}"),
        (_, Some((keyword, arguments)), _) => {
            out.extend([keyword.name(), "("]);
            let annotations = if annotated { ontology.annotations(node) } else { &[] };
            for (index, &part) in annotations.iter().chain(arguments).enumerate() {
                out.extend((index > 0).then_some(' '));
                tree(out, ontology, part, index < annotations.len(), spell);
            }
            out.push(')');
        }
        (.., literal) => literal.into_iter().for_each(|literal| names::literal(out, literal, spell)),
    }
}
