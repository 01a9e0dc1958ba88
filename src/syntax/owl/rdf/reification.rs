//! Finds the triple that each `owl:Axiom` or `owl:Annotation` node annotates.
//!
//! Such a node repeats its triple, and may have its own copy of a class expression or a list in it. So blank nodes are
//! compared by their structure. Some tools leave out the triple itself, which is then added.

use std::cell::Cell;

use super::expressions::is_structural;
use super::graph::{Graph, Triple};
use crate::hash::{Map, Set, TextMap, TextSet};
use crate::ontology::vocabulary::*;
use crate::ontology::{Forest, Node};
use crate::run::{Budget, Span};
use crate::syntax::error::Result;
use crate::syntax::limits;
use crate::syntax::owl::remarks::Remarks;

/// Whether a node of this class stands for an axiom, and so carries the annotations of that itself.
pub(super) fn is_axiom_class(class: Iri) -> bool {
    matches!(class, ALL_DIFFERENT | ALL_DISJOINT_CLASSES | ALL_DISJOINT_PROPERTIES | NEGATIVE_ASSERTION | SWRL_IMP)
}

struct Reified {
    triple: Triple,
    nodes: Vec<(Node, Span)>,
    is_in_graph: bool,
}

pub(super) fn link(mut graph: Graph, forest: &Forest, remarks: &mut Remarks, budget: &Budget) -> Result<Graph> {
    let mut shapes = Shapes { graph: &graph, forest, known: Map::default(), compounds: TextSet::default(), budget };
    let (mut reified, mut annotators, mut seen) = (TextMap::default(), Map::default(), Set::default());
    for &Triple { subject: node, predicate, object, span, ref used } in &graph.triples {
        match (predicate, object) {
            (TYPE, Node::Iri(class)) if !(matches!(class, AXIOM | ANNOTATION) || is_axiom_class(class)) => {}
            (TYPE, Node::Iri(class)) if !seen.insert((node, class)) => used.set(true),
            (TYPE, Node::Iri(AXIOM | ANNOTATION)) => {
                let Some(triple) = repeated(&graph, node, span) else {
                    remarks
                        .warn(span, "this node lacks a source, a property or a target, and annotates nothing".into());
                    continue;
                };
                let entry = reified.entry(shapes.of_triple(&triple)?);
                entry.or_insert(Reified { triple, nodes: Vec::new(), is_in_graph: false }).nodes.push((node, span));
            }
            (TYPE, Node::Iri(_)) => _ = annotators.insert(span, vec![(node, span)]),
            _ => {}
        }
    }
    let named = |node: Node| Some(node).filter(|node| matches!(node, Node::Iri(_)));
    let starts: Set<_> = reified.values().map(|it| (named(it.triple.subject), it.triple.predicate)).collect();
    for triple in graph.triples.iter().filter(|triple| starts.contains(&(named(triple.subject), triple.predicate))) {
        match reified.get_mut(&shapes.of_triple(triple)?) {
            // A repeat would state the axiom once more, without its annotations.
            Some(found) if found.is_in_graph => triple.used.set(true),
            Some(found) => (found.triple.span, found.is_in_graph) = (triple.span, true),
            None => {}
        }
    }
    let mut omitted = Vec::new();
    for Reified { triple, nodes, is_in_graph } in reified.into_values() {
        annotators.insert(triple.span, nodes);
        omitted.extend((!is_in_graph).then_some(triple));
    }
    if !omitted.is_empty() {
        graph.triples.extend(omitted);
        graph = Graph::new(graph.triples);
    }
    graph.annotators = annotators;
    Ok(graph)
}

/// The triple that `node` repeats.
fn repeated(graph: &Graph, node: Node, span: Span) -> Option<Triple> {
    let part = |owl, rdf| graph.object(node, owl).or_else(|| graph.object(node, rdf));
    let Node::Iri(predicate) = part(ANNOTATED_PROPERTY, PREDICATE)? else { return None };
    let subject = part(ANNOTATED_SOURCE, SUBJECT).filter(|subject| !matches!(subject, Node::Literal(_)))?;
    Some(Triple { subject, predicate, object: part(ANNOTATED_TARGET, OBJECT)?, span, used: Cell::new(false) })
}

/// What two nodes have in common if one is a copy of the other.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Shape<'a> {
    Itself(Node),
    Literal(&'a str, &'a str, Iri),
    Compound(usize),
}

impl<'a> Shape<'a> {
    /// Takes a blank node as it is, whatever is said of it.
    pub fn of_term(node: Node, forest: &'a Forest) -> Self {
        forest.literal(node).map_or(Self::Itself(node), |it| Self::Literal(it.text, it.language, it.datatype))
    }
}

struct Shapes<'a> {
    graph: &'a Graph,
    forest: &'a Forest,
    known: Map<Node, Shape<'a>>,
    compounds: TextSet<Vec<(Iri, Shape<'a>)>>,
    budget: &'a Budget,
}

impl<'a> Shapes<'a> {
    fn of_triple(&mut self, triple: &Triple) -> Result<(Shape<'a>, Iri, Shape<'a>)> {
        Ok((self.of(triple.subject, 0, triple.span)?, triple.predicate, self.of(triple.object, 0, triple.span)?))
    }

    fn of(&mut self, node: Node, depth: usize, span: Span) -> Result<Shape<'a>> {
        let Node::Blank(_) = node else { return Ok(Shape::of_term(node, self.forest)) };
        if let Some(&shape) = self.known.get(&node) {
            return Ok(shape);
        }
        limits::nesting(depth, span)?;
        self.budget.check()?;
        // This also ends the descent into a node that is a part of itself.
        self.known.insert(node, Shape::Itself(node));
        let parts: Vec<_> = match self.graph.list(node) {
            Some(items) => items.into_iter().map(|item| (FIRST, item)).collect(),
            None => {
                let parts = self.graph.about(node).filter(|triple| is_structural(self.forest, triple.predicate));
                parts.map(|triple| (triple.predicate, triple.object)).collect()
            }
        };
        let mut shapes = Vec::with_capacity(parts.len());
        for (predicate, part) in parts {
            shapes.push((predicate, self.of(part, depth + 1, span)?));
        }
        if !shapes.is_empty() {
            self.known.insert(node, Shape::Compound(self.compounds.insert_full(shapes).0));
        }
        Ok(self.known[&node])
    }
}
