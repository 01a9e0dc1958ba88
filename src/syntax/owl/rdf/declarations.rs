//! The first pass over a graph: its header, and the kinds that it declares.

use super::graph::{Graph, Triple};
use crate::hash::{Set, TextSet};
use crate::ontology::vocabulary::*;
use crate::ontology::{Header, Kind, Node, Ontology};

pub(in crate::syntax::owl) fn declare(ontology: &mut Ontology, graph: &mut Graph) -> Header {
    let mut header = Header { prefixes: std::mem::take(&mut graph.prefixes), ..Header::default() };
    let (mut ontologies, mut others, keeps) = (TextSet::default(), Set::default(), ontology.keeps_annotations());
    for &Triple { subject, predicate, object, span, ref used } in &graph.triples {
        // OWL 1 also types the ontologies that are imported, or that came before, and those are not this one.
        if matches!(predicate, IMPORTS | PRIOR_VERSION | BACKWARD_COMPATIBLE_WITH | INCOMPATIBLE_WITH) {
            others.insert(object);
        }
        match (subject, predicate, object) {
            (_, IMPORTS, Node::Iri(iri)) => header.imports.push((iri, span)),
            (_, VERSION_IRI, Node::Iri(iri)) => header.names.push(iri),
            (_, TYPE, Node::Iri(ONTOLOGY)) => _ = ontologies.insert(subject),
            (_, TYPE, Node::Iri(LIST | PROPERTY)) => {}
            (Node::Iri(iri), LABEL, label) if !keeps => ontology.label(iri, label),
            (_, TYPE, Node::Iri(class)) if class == DEPRECATED_PROPERTY || declared_kind(class).is_some() => {
                if let Node::Iri(iri) = subject {
                    let kind = declared_kind(class).filter(|_| class != RDFS_CLASS || !ontology.is_datatype(iri));
                    kind.into_iter().for_each(|kind| ontology.declare(iri, kind));
                    if keeps {
                        continue;
                    }
                }
            }
            _ => continue,
        }
        used.set(true);
    }
    // Nor is one that another names in an annotation.
    for &node in ontologies.iter().filter(|_| ontologies.len() > 1) {
        others.extend(graph.about(node).map(|triple| triple.object).filter(|&object| object != node));
    }
    let is_own = |node: &Node| {
        !others.contains(node) || [IMPORTS, VERSION_IRI].into_iter().any(|part| graph.object(*node, part).is_some())
    };
    let own: Vec<_> = ontologies.into_iter().filter(is_own).collect();
    let name = |node| if let Node::Iri(iri) = node { Some(iri) } else { None };
    header.names.splice(..0, own.iter().copied().filter_map(name));
    graph.ontology = own.first().copied();
    header.iri = graph.ontology.and_then(name);
    header.version = header.iri.and_then(|iri| name(graph.object(Node::Iri(iri), VERSION_IRI)?));
    header
}

/// What a name is declared as, by being of this class.
pub(super) fn declared_kind(class: Iri) -> Option<Kind> {
    match class {
        CLASS | RDFS_CLASS | RESTRICTION | DEPRECATED_CLASS => Some(Kind::Class),
        DATATYPE | DATA_RANGE | OWL_DATATYPE => Some(Kind::Datatype),
        OBJECT_PROPERTY => Some(Kind::ObjectProperty),
        DATATYPE_PROPERTY => Some(Kind::DataProperty),
        ANNOTATION_PROPERTY | ONTOLOGY_PROPERTY => Some(Kind::AnnotationProperty),
        NAMED_INDIVIDUAL => Some(Kind::Individual),
        _ => None,
    }
}
