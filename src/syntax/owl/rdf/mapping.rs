//! The passes over a graph that account for each of its triples, and what they share.

use super::expressions::is_constructor;
use super::graph::{Graph, Triple};
use super::properties::{Guesses, is_data_range, is_reserved};
use crate::hash::{Set, TextMap};
use crate::ontology::vocabulary::*;
use crate::ontology::{Keyword, Kind, Node, Ontology};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, InputErrorKind, Result};
use crate::syntax::limits;
use crate::syntax::owl::remarks::Remarks;

pub(in crate::syntax::owl) fn map(
    ontology: &mut Ontology,
    graphs: &[Graph],
    remarks: &mut Remarks,
    budget: &Budget,
) -> Result<()> {
    let guesses = &Guesses::new(ontology, graphs, remarks);
    for graph in graphs {
        let (span, annotating, declared, open, gathered) = Default::default();
        Mapper { ontology, graph, guesses, remarks, budget, span, annotating, declared, open, gathered }.run()?;
    }
    Ok(())
}

/// Its methods fail as `Inappropriate` where the graph is outside OWL 2 DL.
pub(super) struct Mapper<'a> {
    pub ontology: &'a mut Ontology,
    pub graph: &'a Graph,
    pub guesses: &'a Guesses,
    pub remarks: &'a mut Remarks,
    budget: &'a Budget,
    /// Of the triple that is being mapped.
    pub span: Span,
    /// The undeclared properties that were taken for annotations, each with its first use.
    pub annotating: TextMap<Iri, Span>,
    /// The declarations that have been stated. Old editors repeat one wherever they use the name.
    pub declared: Set<(Iri, Kind)>,
    /// The blank nodes that are being gathered.
    open: Set<Node>,
    /// A blank node is gathered once for each use, so a few shared ones can stand for a huge expression.
    gathered: usize,
}

impl Mapper<'_> {
    fn run(mut self) -> Result<()> {
        // Each pass says whether it has accounted for the triple.
        for pass in [Self::set_aside, Self::axiom, Self::unused_expression, Self::unmapped] {
            for triple in self.graph.triples.iter().filter(|triple| !triple.used.get()) {
                self.budget.check()?;
                self.span = triple.span;
                match pass(&mut self, triple) {
                    Ok(false) => continue,
                    Err(fault) if fault.kind == InputErrorKind::Inappropriate => {
                        self.remarks.leave_out(triple.span, fault.message())
                    }
                    result => _ = result?,
                }
                triple.used.set(true);
            }
        }
        for (iri, span) in self.annotating {
            let iri = self.ontology.forest.text(iri);
            self.remarks.warn(span, format!("<{iri}> is not declared, and is taken as an annotation property"));
        }
        Ok(())
    }

    /// Sets aside the triples that are parts of an annotation or of a rule, though they may look like axioms.
    fn set_aside(&mut self, triple: &Triple) -> Result<bool> {
        let (TYPE, Node::Iri(class)) = (triple.predicate, triple.object) else { return Ok(false) };
        self.set_aside_annotations(triple.subject, class);
        Ok(self.set_aside_rule(triple.subject, class))
    }

    /// An expression that no axiom uses says nothing.
    fn unused_expression(&mut self, triple: &Triple) -> Result<bool> {
        let gather = match triple.predicate {
            INVERSE_OF => Self::object_property,
            predicate if !is_constructor(predicate) => return Ok(false),
            _ if self.is_data_range(triple.subject) => Self::data_range,
            _ => Self::class,
        };
        match gather(self, triple.subject) {
            Err(fault) if fault.kind != InputErrorKind::Inappropriate => Err(fault),
            _ => Ok(false),
        }
    }

    fn unmapped(&mut self, triple: &Triple) -> Result<bool> {
        let [subject, predicate, object] =
            [triple.subject, Node::Iri(triple.predicate), triple.object].map(|node| self.ontology.show(node));
        Err(Fault::unsupported(format!("the triple `{subject} {predicate} {object}` is a part of no OWL 2 axiom")))
    }

    pub fn apply(&mut self, keyword: Keyword, arguments: &[Node]) -> Node {
        self.ontology.forest.apply(keyword, arguments)
    }

    pub fn is(&self, property: Node, kind: Kind) -> bool {
        self.guesses.is(self.ontology, property, kind)
    }

    pub fn is_unknown(&self, property: Node) -> bool {
        matches!(property, Node::Iri(iri) if self.guesses.is_unknown(self.ontology, iri) && !self.is_reserved(iri))
    }

    pub fn is_reserved(&self, iri: Iri) -> bool {
        is_reserved(&self.ontology.forest, iri)
    }

    pub fn is_data_range(&self, node: Node) -> bool {
        is_data_range(self.ontology, self.graph, node)
    }

    pub fn misused(&self, node: Node, what: &str) -> Fault {
        let node = match node {
            Node::Blank(_) => "a blank node".to_owned(),
            _ => format!("`{}`", self.ontology.show(node)),
        };
        Fault::unsupported(format!("{node} is used as {what}, which it is not in OWL 2 DL"))
    }

    pub fn spend(&mut self, nodes: usize) -> Result<()> {
        self.gathered += nodes;
        if self.gathered > limits::SHARING * self.graph.triples.len().max(100_000) {
            let message =
                format!("shared blank nodes unfold to more than the limit of {} times the graph", limits::SHARING);
            return Err(Fault::input(self.span, message));
        }
        Ok(self.budget.check()?)
    }

    /// Runs `gather` on a node, which must not be a part of itself.
    pub fn inside<T>(&mut self, node: Node, gather: fn(&mut Self, Node) -> Result<T>) -> Result<T> {
        limits::nesting(self.open.len(), self.span)?;
        self.spend(1)?;
        if !self.open.insert(node) {
            return Err(Fault::unsupported("a blank node is a part of its own definition"));
        }
        let gathered = gather(self, node);
        self.open.remove(&node);
        gathered
    }

    pub fn is_inside(&self, node: Node) -> bool {
        self.open.contains(&node)
    }
}
