//! The call into `horned-owl`, on a copy of the file that has only the clauses which it maps well.

use std::fmt::Write;

use horned_owl::error::{HornedError, Location};
use horned_owl::model::{
    AnnotatedComponent, AnnotationSubject, AnnotationValue, ClassExpression, Component, IRI, Individual,
    MutableOntology, ObjectPropertyExpression, Ontology as Components, RcStr, SubObjectPropertyExpression,
};

use super::clause::{Clause, Treatment};
use crate::hash::TextMap;
use crate::ontology::Keyword::{self, *};
use crate::ontology::vocabulary::Iri;
use crate::ontology::{Forest, Kind, Node, Ontology};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};

const OBO_ID: &str = "http://www.geneontology.org/formats/oboInOwl#id";

/// Adds the axioms of the delegated clauses, and gives the IRI of each id that we need.
pub(super) fn read(ontology: &mut Ontology, clauses: &[Clause<'_>], budget: &Budget) -> Result<TextMap<String, Iri>> {
    let mut frames = clauses.iter().filter(|clause| clause.tag == "id").map(|clause| clause.span);
    let (mut iris, mut span) = (TextMap::default(), Span::default());
    for annotated in parse(clauses)? {
        budget.check()?;
        let forest = &mut ontology.forest;
        if let Some((id, iri)) = frame_start(&annotated.component) {
            iris.insert(id.to_owned(), forest.intern(iri));
            span = frames.next().unwrap_or(span);
        } else if let Some((iri, kind)) = declaration(&annotated.component) {
            let iri = forest.intern(iri);
            ontology.declare(iri, kind);
        } else if let Some((keyword, arguments)) =
            axiom(forest, &annotated.component).map_err(|fault| fault.or_at(span))?
        {
            ontology.state(keyword, &arguments, span);
            // Spans tell axioms apart, so those of one frame end at different places.
            span.end += 1;
        }
    }
    Ok(iris)
}

fn parse(clauses: &[Clause<'_>]) -> Result<InOrder> {
    let (mut text, mut lines) = (String::new(), Vec::new());
    let mut keep = |span: Span, line: &str| {
        lines.push((text.len() as u64, span));
        text.extend([line, "\n"]);
    };
    for clause in clauses.iter().filter(|clause| clause.treatment() == Treatment::Delegated) {
        let mut line = format!("{}: {}", clause.tag, clause.words().collect::<Vec<_>>().join(" "));
        if let (Some(relation), Some(filler)) = (clause.qualifier("gci_relation"), clause.qualifier("gci_filler")) {
            _ = write!(line, " {{gci_relation=\"{relation}\", gci_filler=\"{filler}\"}}");
        }
        match clause.tag {
            "id" => keep(clause.span, &format!("{}\n{line}", clause.frame)),
            "xref" => keep(clause.span, &format!("xref: {}", clause.words().next().unwrap_or_default())),
            _ => keep(clause.span, &line),
        }
    }
    // An id is given its IRI by having a frame.
    for clause in clauses.iter().filter(|clause| clause.treatment() == Treatment::Ours) {
        for (position, id) in clause.words().enumerate() {
            let frame = if clause.frame == "[Term]" && position > 0 { "[Term]" } else { "[Typedef]" };
            keep(clause.span, &format!("{frame}\nid: {id}"));
        }
    }
    let read = horned_owl::io::obo::read::<RcStr, _, InOrder, _>(&mut text.as_bytes(), Default::default());
    read.map(|(components, _)| components).map_err(|error| {
        let at = match error {
            HornedError::ParserError(_, Location::BytePosition(at)) => at,
            _ => 0,
        };
        Fault::syntax(
            lines.iter().rfind(|line| line.0 <= at).map(|line| line.1),
            "this is not a well-formed OBO clause",
        )
    })
}

/// The id and the IRI of a frame. The crate gives this annotation before the axioms of the frame.
fn frame_start(component: &Component<RcStr>) -> Option<(&str, &IRI<RcStr>)> {
    let Component::AnnotationAssertion(assertion) = component else { return None };
    match (&assertion.subject, &assertion.ann.av) {
        (AnnotationSubject::IRI(iri), AnnotationValue::Literal(id)) if assertion.ann.ap.0.as_ref() == OBO_ID => {
            Some((id.literal(), iri))
        }
        _ => None,
    }
}

fn declaration(component: &Component<RcStr>) -> Option<(&IRI<RcStr>, Kind)> {
    match component {
        Component::DeclareClass(it) => Some((&it.0.0, Kind::Class)),
        Component::DeclareObjectProperty(it) => Some((&it.0.0, Kind::ObjectProperty)),
        Component::DeclareAnnotationProperty(it) => Some((&it.0.0, Kind::AnnotationProperty)),
        Component::DeclareNamedIndividual(it) => Some((&it.0.0, Kind::Individual)),
        _ => None,
    }
}

/// `None` if the component says nothing logical.
fn axiom(forest: &mut Forest, component: &Component<RcStr>) -> Result<Option<(Keyword, Vec<Node>)>> {
    Ok(Some(match component {
        Component::SubClassOf(it) => (SubClassOf, vec![class(forest, &it.sub)?, class(forest, &it.sup)?]),
        Component::EquivalentClasses(it) => (EquivalentClasses, classes(forest, &it.0)?),
        Component::DisjointClasses(it) => (DisjointClasses, classes(forest, &it.0)?),
        Component::SubObjectPropertyOf(it) => {
            let SubObjectPropertyExpression::ObjectPropertyExpression(sub) = &it.sub else { return Err(unforeseen()) };
            (SubObjectPropertyOf, vec![role(forest, sub)?, role(forest, &it.sup)?])
        }
        Component::InverseObjectProperties(it) => {
            (InverseObjectProperties, vec![name(forest, &it.0.0), name(forest, &it.1.0)])
        }
        Component::ObjectPropertyDomain(it) => {
            (ObjectPropertyDomain, vec![role(forest, &it.ope)?, class(forest, &it.ce)?])
        }
        Component::ObjectPropertyRange(it) => {
            (ObjectPropertyRange, vec![role(forest, &it.ope)?, class(forest, &it.ce)?])
        }
        Component::TransitiveObjectProperty(it) => (TransitiveObjectProperty, vec![role(forest, &it.0)?]),
        Component::SymmetricObjectProperty(it) => (SymmetricObjectProperty, vec![role(forest, &it.0)?]),
        Component::ReflexiveObjectProperty(it) => (ReflexiveObjectProperty, vec![role(forest, &it.0)?]),
        Component::AsymmetricObjectProperty(it) => (AsymmetricObjectProperty, vec![role(forest, &it.0)?]),
        Component::FunctionalObjectProperty(it) => (FunctionalObjectProperty, vec![role(forest, &it.0)?]),
        Component::InverseFunctionalObjectProperty(it) => (InverseFunctionalObjectProperty, vec![role(forest, &it.0)?]),
        Component::ClassAssertion(it) => (ClassAssertion, vec![class(forest, &it.ce)?, individual(forest, &it.i)?]),
        Component::ObjectPropertyAssertion(it) => {
            let ends = [individual(forest, &it.from)?, individual(forest, &it.to)?];
            (ObjectPropertyAssertion, vec![role(forest, &it.ope)?, ends[0], ends[1]])
        }
        Component::AnnotationAssertion(_) | Component::SubAnnotationPropertyOf(_) | Component::DeclareDatatype(_) => {
            return Ok(None);
        }
        Component::OntologyID(_) | Component::DocIRI(_) | Component::OntologyAnnotation(_) => return Ok(None),
        _ => return Err(unforeseen()),
    }))
}

/// For what a later version of the crate may make of a clause.
fn unforeseen() -> Fault {
    Fault::input(None, "this frame maps to an OWL construct that is not expected of OBO")
}

fn name(forest: &mut Forest, iri: &IRI<RcStr>) -> Node {
    Node::Iri(forest.intern(iri))
}

fn role(forest: &mut Forest, role: &ObjectPropertyExpression<RcStr>) -> Result<Node> {
    role.as_property().map(|named| name(forest, &named.0)).ok_or_else(unforeseen)
}

fn individual(forest: &mut Forest, individual: &Individual<RcStr>) -> Result<Node> {
    let Individual::Named(named) = individual else { return Err(unforeseen()) };
    Ok(name(forest, &named.0))
}

fn classes(forest: &mut Forest, parts: &[ClassExpression<RcStr>]) -> Result<Vec<Node>> {
    parts.iter().map(|part| class(forest, part)).collect()
}

fn class(forest: &mut Forest, expression: &ClassExpression<RcStr>) -> Result<Node> {
    let (keyword, arguments) = match expression {
        ClassExpression::Class(named) => return Ok(name(forest, &named.0)),
        ClassExpression::ObjectIntersectionOf(parts) => (ObjectIntersectionOf, classes(forest, parts)?),
        ClassExpression::ObjectUnionOf(parts) => (ObjectUnionOf, classes(forest, parts)?),
        ClassExpression::ObjectSomeValuesFrom { ope, bce } => {
            (ObjectSomeValuesFrom, vec![role(forest, ope)?, class(forest, bce)?])
        }
        _ => return Err(unforeseen()),
    };
    Ok(forest.apply(keyword, &arguments))
}

/// The components in the order of the file, which the crate's own collections do not keep.
#[derive(Default)]
struct InOrder(Vec<Annotated>);

type Annotated = AnnotatedComponent<RcStr>;

impl IntoIterator for InOrder {
    type Item = Annotated;
    type IntoIter = std::vec::IntoIter<Annotated>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl Components<RcStr> for InOrder {
    type ComponentIter<'c> = std::slice::Iter<'c, Annotated>;

    fn iter(&self) -> Self::ComponentIter<'_> {
        self.0.iter()
    }
}

impl MutableOntology<RcStr> for InOrder {
    fn insert<C: Into<Annotated>>(&mut self, component: C) -> bool {
        self.0.push(component.into());
        true
    }

    fn take(&mut self, component: &Annotated) -> Option<Annotated> {
        self.0.iter().position(|other| other == component).map(|at| self.0.remove(at))
    }
}
