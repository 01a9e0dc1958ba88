//! What says nothing logical: declarations, and the annotations of entities, of axioms and of the ontology.

use super::declarations::declared_kind;
use super::graph::Triple;
use super::mapping::Mapper;
use super::reification::{Shape, is_axiom_class};
use crate::hash::TextSet;
use crate::ontology::Keyword::{self, *};
use crate::ontology::vocabulary::*;
use crate::ontology::{Kind, Literal, Node};
use crate::syntax::error::Result;

impl<'a> Mapper<'a> {
    /// States the axiom of the triple at hand, once for each node that annotates it.
    pub fn state(&mut self, keyword: Keyword, arguments: &[Node]) -> Result<bool> {
        let annotators = self.ontology.keeps_annotations().then(|| self.graph.annotators.get(&self.span)).flatten();
        let Some(annotators) = annotators else {
            self.ontology.state(keyword, arguments, self.span);
            return Ok(true);
        };
        for (position, &(node, span)) in annotators.iter().enumerate() {
            let annotations = self.inside(node, Self::annotations)?;
            let axiom = self.ontology.state(keyword, arguments, if position == 0 { self.span } else { span });
            self.ontology.annotate(axiom, &annotations);
        }
        Ok(true)
    }

    /// The same for an axiom that reasoning has no use for.
    pub fn note(&mut self, keyword: Keyword, arguments: &[Node]) -> Result<bool> {
        if self.ontology.keeps_annotations() { self.state(keyword, arguments) } else { Ok(true) }
    }

    /// For what has no logical meaning, and no place in an OWL 2 ontology either.
    pub fn lose(&mut self, what: &str) -> Result<bool> {
        if self.ontology.keeps_annotations() {
            self.remarks.warn(self.span, format!("OWL 2 has no way to state {what}, so it is not kept"));
        }
        Ok(true)
    }

    /// Those that `node` carries, each with its own.
    fn annotations(&mut self, node: Node) -> Result<Vec<Node>> {
        let (graph, mut all) = (self.graph, Vec::new());
        for triple in self.carried(node) {
            self.spend(1)?;
            let mut nested = Vec::new();
            for &(inner, _) in graph.annotators.get(&triple.span).into_iter().flatten() {
                if !self.is_inside(inner) {
                    nested.push(self.inside(inner, Self::annotations)?);
                }
            }
            nested.resize(nested.len().max(1), Vec::new());
            for annotations in nested {
                let annotation = self.ontology.annotation(Node::Iri(triple.predicate), triple.object);
                self.ontology.annotate(annotation, &annotations);
                all.push(annotation);
            }
        }
        Ok(all)
    }

    /// The triples that give the annotations of `node`, each once. The OWL API repeats them.
    fn carried(&self, node: Node) -> Vec<&'a Triple> {
        let (forest, mut seen) = (&self.ontology.forest, TextSet::default());
        let triples = self.graph.about(node).filter(|triple| self.may_annotate(triple.predicate));
        triples.filter(|triple| seen.insert((triple.predicate, Shape::of_term(triple.object, forest)))).collect()
    }

    /// Whether `predicate` gives an annotation of a node that stands for an axiom, rather than a part of the axiom.
    fn may_annotate(&self, predicate: Iri) -> bool {
        let is_part = matches!(predicate, SUBJECT | PREDICATE | OBJECT | SWRL_BODY | SWRL_HEAD);
        !is_part && (!self.is_reserved(predicate) || self.is(Node::Iri(predicate), Kind::AnnotationProperty))
    }

    pub fn set_aside_annotations(&self, node: Node, class: Iri) {
        if matches!(class, AXIOM | ANNOTATION) {
            self.graph.discard(node);
        } else if is_axiom_class(class) {
            let annotations = self.graph.about(node).filter(|triple| self.may_annotate(triple.predicate));
            annotations.for_each(|triple| triple.used.set(true));
        }
    }

    pub fn annotation_assertion(&mut self, subject: Node, property: Node, value: Node) -> Result<bool> {
        if matches!(value, Node::Blank(_)) && self.graph.object(value, FIRST).is_some() {
            self.graph.discard(value);
            self.lose("a list as the value of an annotation")
        } else if Some(subject) == self.graph.ontology {
            self.note(Annotation, &[property, value])
        } else {
            self.note(AnnotationAssertion, &[property, subject, value])
        }
    }

    /// Whether to be of this class is a declaration. If so, it is stated.
    pub fn declaration(&mut self, subject: Node, class: Node) -> Result<bool> {
        let (Node::Iri(iri), Node::Iri(class)) = (subject, class) else { return Ok(false) };
        if matches!(class, DEPRECATED_CLASS | DEPRECATED_PROPERTY) {
            let flag = self.ontology.forest.add_literal(Literal { text: "true", language: "", datatype: BOOLEAN });
            return self.note(AnnotationAssertion, &[Node::Iri(DEPRECATED), subject, flag]);
        }
        let Some(kind) = declared_kind(class) else { return Ok(false) };
        let is_annotated = self.graph.annotators.contains_key(&self.span);
        if self.ontology.is_declared(iri, kind) && (self.declared.insert((iri, kind)) || is_annotated) {
            let entity = self.apply(kind.keyword(), &[subject]);
            self.note(Declaration, &[entity])?;
        }
        Ok(true)
    }
}
