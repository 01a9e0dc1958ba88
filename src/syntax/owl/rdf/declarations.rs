//! The first pass over a graph: its header, its declarations, and what only annotates.

use super::graph::{Graph, Triple};
use crate::ontology::vocabulary::*;
use crate::ontology::{Header, Kind, Node, Ontology};

pub(in crate::syntax::owl) fn declare(ontology: &mut Ontology, graph: &Graph) -> Header {
    let mut header = Header::default();
    for triple in &graph.triples {
        match (triple.subject, triple.predicate, triple.object) {
            (_, IMPORTS, Node::Iri(iri)) => header.imports.push((iri, triple.span)),
            (_, VERSION_IRI, Node::Iri(iri)) | (Node::Iri(iri), TYPE, Node::Iri(ONTOLOGY)) => header.names.push(iri),
            (Node::Iri(iri), LABEL, label) => ontology.label(iri, label),
            (_, TYPE, Node::Iri(class)) if declares(ontology, triple, class) => {}
            _ => continue,
        }
        triple.used.set(true);
    }
    // OWL 1 also types the ontologies that are imported, or that came before, and those are not this one.
    let mentions = |triple: &&Triple| {
        matches!(triple.predicate, IMPORTS | PRIOR_VERSION | BACKWARD_COMPATIBLE_WITH | INCOMPATIBLE_WITH)
    };
    let others: crate::hash::Set<Node> = graph.triples.iter().filter(mentions).map(|triple| triple.object).collect();
    let imports = |iri: Iri| graph.object(Node::Iri(iri), IMPORTS).is_some();
    header.names.retain(|&name| !others.contains(&Node::Iri(name)) || imports(name));
    header
}

/// Whether being a `class` says nothing logical.
fn declares(ontology: &mut Ontology, triple: &Triple, class: Iri) -> bool {
    let kind = match class {
        CLASS | RESTRICTION | DEPRECATED_CLASS => Kind::Class,
        DATATYPE | DATA_RANGE | OWL_DATATYPE => Kind::Datatype,
        OBJECT_PROPERTY => Kind::ObjectProperty,
        DATATYPE_PROPERTY => Kind::DataProperty,
        ANNOTATION_PROPERTY | ONTOLOGY_PROPERTY => Kind::AnnotationProperty,
        NAMED_INDIVIDUAL => Kind::Individual,
        RDFS_CLASS if matches!(triple.subject, Node::Iri(iri) if !ontology.is_datatype(iri)) => Kind::Class,
        RDFS_CLASS | ONTOLOGY | LIST | PROPERTY | DEPRECATED_PROPERTY => return true,
        _ => return false,
    };
    if let Node::Iri(iri) = triple.subject {
        ontology.declare(iri, kind);
    }
    true
}
