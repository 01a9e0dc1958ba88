//! The logical clauses of relations.

use super::frames::{Document, is_set};
use super::value::Clause;
use super::{Reader, ids};
use crate::hash::Map;
use crate::ontology::Keyword::{self, *};
use crate::ontology::{Iri, Kind, Node};
use crate::syntax::error::{Fault, Result};

fn characteristic(tag: &str) -> Option<Keyword> {
    match tag {
        "is_transitive" => Some(TransitiveObjectProperty),
        "is_reflexive" => Some(ReflexiveObjectProperty),
        "is_symmetric" => Some(SymmetricObjectProperty),
        "is_asymmetric" => Some(AsymmetricObjectProperty),
        "is_functional" => Some(FunctionalObjectProperty),
        "is_inverse_functional" => Some(InverseFunctionalObjectProperty),
        _ => None,
    }
}

/// The axiom for a tag with one id, and the kind of that id.
fn comparison(tag: &str) -> Option<(Keyword, Kind)> {
    match tag {
        "is_a" => Some((SubObjectPropertyOf, Kind::ObjectProperty)),
        "inverse_of" => Some((InverseObjectProperties, Kind::ObjectProperty)),
        "equivalent_to" => Some((EquivalentObjectProperties, Kind::ObjectProperty)),
        "disjoint_from" => Some((DisjointObjectProperties, Kind::ObjectProperty)),
        "domain" => Some((ObjectPropertyDomain, Kind::Class)),
        "range" => Some((ObjectPropertyRange, Kind::Class)),
        _ => None,
    }
}

fn is_chain(tag: &str) -> bool {
    matches!(tag, "transitive_over" | "holds_over_chain" | "equivalent_to_chain")
}

/// Whether a clause with this tag gives an axiom about an object property.
pub(super) fn is_logical(tag: &str) -> bool {
    characteristic(tag).is_some() || comparison(tag).is_some() || is_chain(tag)
}

impl Reader<'_> {
    /// Finds out what the clauses of terms need to know about the relations, which come last in a file.
    pub(super) fn survey_relations(&mut self, document: &Document<'_>) {
        let (mut above, mut open) = (Map::<Iri, Vec<Iri>>::default(), Vec::new());
        for (id, clauses) in document.typedefs() {
            let this = self.relation(id);
            self.metadata.extend(is_set(clauses, "is_metadata_tag").then_some(this));
            self.class_level.extend(is_set(clauses, "is_class_level").then_some(this));
            open.extend(
                (is_set(clauses, "is_transitive") || clauses.iter().any(|it| is_chain(it.tag))).then_some(this),
            );
            for clause in clauses.iter().filter(|clause| matches!(clause.tag, "is_a" | "inverse_of" | "equivalent_to"))
            {
                let Ok(value) = clause.ids(1..=1) else { continue };
                let other = self.relation(&value.words[0]);
                above.entry(this).or_default().push(other);
                above.entry(other).or_default().extend((clause.tag != "is_a").then_some(this));
            }
        }
        while let Some(relation) = open.pop() {
            self.composite.insert(relation);
            open.extend(above.remove(&relation).into_iter().flatten());
        }
    }

    /// Says whether the clause is a logical one.
    pub(super) fn relation_clause(&mut self, this: Node, kind: Kind, clause: &Clause<'_>) -> Result<bool> {
        match clause.tag {
            "is_a" if kind == Kind::AnnotationProperty => {
                let value = clause.ids(1..=1)?;
                let parent = Node::Iri(self.relation(&value.words[0]));
                self.state(SubAnnotationPropertyOf, &[this, parent], &value);
            }
            "relationship" => {
                if !self.metadata_relationship(this, &clause.ids(2..=2)?) && self.ontology.keeps_annotations() {
                    self.warn("a `relationship` of a relation is kept only if it is by a metadata tag");
                }
            }
            _ if kind == Kind::AnnotationProperty => return Ok(false),
            "intersection_of" | "union_of" => {
                self.warn(format!(
                    "OWL has no `{}` for relations, so it is passed over, as in the OWL API",
                    clause.tag
                ));
            }
            tag if is_chain(tag) => self.chain(this, clause)?,
            tag if is_logical(tag) => return self.simple_axiom(this, clause),
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn simple_axiom(&mut self, this: Node, clause: &Clause<'_>) -> Result<bool> {
        let value = clause.ids(1..=1)?;
        match (comparison(clause.tag), characteristic(clause.tag), &*value.words[0]) {
            (Some((keyword, kind)), _, id) => {
                let other = self.entity(id, kind);
                self.state(keyword, &[this, other], &value)
            }
            (_, Some(keyword), "true") => self.state(keyword, &[this], &value),
            (_, _, "false") => return Ok(false),
            _ => return Err(Fault::syntax(clause.span, "expected `true` or `false`")),
        };
        Ok(true)
    }

    fn chain(&mut self, this: Node, clause: &Clause<'_>) -> Result<()> {
        let (mut links, count) = if clause.tag == "transitive_over" { (vec![this], 1) } else { (Vec::new(), 2) };
        let value = clause.ids(count..=count)?;
        links.extend(value.words.iter().map(|id| self.entity(id, Kind::ObjectProperty)));
        let chain = self.apply(ObjectPropertyChain, &links);
        let axiom = self.state(SubObjectPropertyOf, &[chain, this], &value);
        if clause.tag == "equivalent_to_chain" {
            self.warn("OWL has no `equivalent_to_chain`, so it is read as `holds_over_chain`, as in the OWL API");
            let mark = self.ontology.forest.intern(&[ids::OBO, "IAO_isReversiblePropertyChain"].concat());
            let flag = self.text("true");
            self.annotate(axiom, Node::Iri(mark), flag);
        }
        Ok(())
    }
}
