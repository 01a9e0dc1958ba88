//! Each axiom as a subject, the word for what is said of it, and the rest. Frames and sentences share this form.

use super::expressions::Text;
use crate::hash::TextMap;
use crate::ontology::Keyword::{self, *};
use crate::ontology::{Kind, Node, Ontology, local_name};
use crate::syntax::owl::manchester::{SECTIONS, UNFRAMED};
use crate::syntax::write::owl::names::Spelling;
use crate::syntax::write::owl::{Written, functional, malformed};

/// An axiom on one line, such as `Cat SubClassOf eats some Mouse`. It can be typed in again.
pub(in crate::syntax) fn sentence(ontology: &Ontology, axiom: Node, spell: Spelling<'_>) -> String {
    let mut out = String::new();
    if (Text { ontology, spell, out: &mut out, is_brief: has_distinct_variables(ontology, axiom) })
        .sentence(axiom)
        .is_err()
    {
        out.clear();
        functional::tree(&mut out, ontology, axiom, false, spell);
    }
    out
}

/// Whether the last parts of their IRIs tell the variables of a rule apart.
fn has_distinct_variables(ontology: &Ontology, axiom: Node) -> bool {
    let is_rule = matches!(axiom, Node::Apply { keyword: DLSafeRule, .. });
    let (mut open, mut owners) = (Vec::from_iter(is_rule.then_some(axiom)), TextMap::default());
    while let Some(node) = open.pop() {
        let Some((keyword, parts)) = ontology.forest.open(node) else { continue };
        if let (Variable, &[Node::Iri(iri)]) = (keyword, parts)
            && *owners.entry(local_name(ontology.forest.text(iri))).or_insert(iri) != iri
        {
            return false;
        }
        open.extend(parts);
    }
    true
}

impl Text<'_> {
    fn sentence(&mut self, axiom: Node) -> Written {
        let Some((keyword, arguments)) = self.ontology.forest.open(axiom) else { return malformed() };
        let kind = |index| keyword.kind_at(index);
        match (keyword, arguments) {
            (SubObjectPropertyOf, &[sub, sup]) => self.separated(&[sub, sup], " SubPropertyOf ", kind(0)),
            (DLSafeRule, _) => {
                self.push("Rule: ");
                self.rest(axiom)
            }
            (_, &[property]) if keyword.name().ends_with("Property") => {
                self.rest(axiom)?;
                self.push(": ");
                self.expression(property, kind(0))
            }
            (ObjectPropertyAssertion | DataPropertyAssertion, &[property, source, target]) => {
                self.fact([source, property, target], kind(0))
            }
            (NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion, &[property, source, target]) => {
                self.push("not (");
                self.fact([source, property, target], kind(0)).map(|()| self.push(")"))
            }
            _ => match (section(self.ontology, axiom), self.ontology.subject(axiom)) {
                (Some(section), Some((subject, kind))) => {
                    self.expression(subject, kind)?;
                    self.out.extend([
                        " ",
                        if section == "Types:" { "Type" } else { section.trim_end_matches(':') },
                        " ",
                    ]);
                    self.rest(axiom)
                }
                _ => {
                    let Some(heading) = heading(keyword) else { return malformed() };
                    self.out.extend([heading, " "]);
                    self.separated(arguments, ", ", kind(0))
                }
            },
        }
    }

    fn fact(&mut self, [source, property, target]: [Node; 3], kind: Option<Kind>) -> Written {
        self.expression(source, Some(Kind::Individual))?;
        self.push(" ");
        self.expression(property, kind)?;
        self.push(" ");
        self.expression(target, Some(Kind::Individual))
    }

    /// All of an axiom but its subject and its section.
    pub(super) fn rest(&mut self, axiom: Node) -> Written {
        let forest = &self.ontology.forest;
        let Some((keyword, arguments)) = forest.open(axiom) else { return malformed() };
        let kind = |index| keyword.kind_at(index);
        match (keyword, arguments) {
            (DLSafeRule, &[body, head]) => self.separated(&[body, head], " -> ", None),
            (ClassAssertion, &[first, _])
            | (SubObjectPropertyOf, &[first @ Node::Apply { keyword: ObjectPropertyChain, .. }, _]) => {
                self.expression(first, kind(0))
            }
            (HasKey, &[_, objects, data]) => {
                let is_empty = |group| forest.open(group).is_none_or(|(_, keys)| keys.is_empty());
                self.expression(objects, kind(1))?;
                self.push(if is_empty(objects) || is_empty(data) { "" } else { ", " });
                self.expression(data, kind(2))
            }
            (DisjointUnion, [_, parts @ ..]) => self.separated(parts, ", ", kind(1)),
            (Annotation, &[property, value]) | (_, &[property, _, value]) => {
                self.push(if keyword.name().starts_with("Negative") { "not " } else { "" });
                self.expression(property, kind(0))?;
                self.push(" ");
                self.expression(value, kind(2))
            }
            (_, &[_, other]) => self.expression(other, kind(1)),
            (_, [_]) => {
                self.push(keyword.name().trim_end_matches("ObjectProperty").trim_end_matches("DataProperty"));
                Ok(())
            }
            _ => malformed(),
        }
    }
}

/// The section of its subject's frame that an axiom belongs to.
pub(super) fn section(ontology: &Ontology, axiom: Node) -> Option<&'static str> {
    let (keyword, arguments) = ontology.forest.open(axiom)?;
    Some(match (keyword, arguments) {
        (AnnotationAssertion, _) => "Annotations:",
        (SubObjectPropertyOf, [Node::Apply { keyword: ObjectPropertyChain, .. }, _]) => "SubPropertyChain:",
        (DisjointUnion, _) => "DisjointUnionOf:",
        (HasKey, _) => "HasKey:",
        (ClassAssertion, _) => "Types:",
        (_, [_, _, _]) if keyword.name().ends_with("PropertyAssertion") => "Facts:",
        (_, [_]) if keyword.name().ends_with("Property") => "Characteristics:",
        (_, [_, _]) => SECTIONS.iter().find(|row| row.2 == keyword)?.1,
        _ => return None,
    })
}

/// The word that an axiom starts with when it stands outside all frames.
pub(super) fn heading(keyword: Keyword) -> Option<&'static str> {
    UNFRAMED.iter().find(|row| row.1 == keyword || row.2 == keyword).map(|row| row.0)
}
