//! Compares all that two documents say, annotations and declarations included.

use super::*;
use crate::ontology::{Node, Ontology};

fn text(ontology: &Ontology, node: Node) -> String {
    let forest = &ontology.forest;
    if let Some((keyword, arguments)) = forest.open(node) {
        let annotations: BTreeSet<_> = ontology.annotations(node).iter().map(|&it| text(ontology, it)).collect();
        let parts: Vec<_> = annotations.into_iter().chain(arguments.iter().map(|&it| text(ontology, it))).collect();
        return format!("{}({})", keyword.name(), parts.join(" "));
    }
    match (node, forest.literal(node)) {
        (_, Some(it)) if it.language.is_empty() => format!("{:?}^^{}", it.text, forest.text(it.datatype)),
        (_, Some(it)) => format!("{:?}@{}", it.text, it.language),
        (Node::Iri(iri), _) => forest.text(iri).to_owned(),
        (Node::Blank(_), _) => "_:".to_owned(),
        _ => format!("{node:?}"),
    }
}

/// Every axiom and every annotation of the ontology, sorted, with any repeats.
pub(super) fn written(input: &Input) -> Vec<String> {
    let ontology = input.ontology.as_ref().unwrap();
    let mut all: Vec<_> = ontology.axioms.iter().chain(&ontology.notes).map(|it| text(ontology, it.0)).collect();
    all.sort();
    all
}

/// Checks that `document` says just these axioms, in which `:` is `urn:x#`. Gives what was read.
#[track_caller]
pub(super) fn assert_says(document: &str, axioms: &str) -> Input {
    let input = loaded(document);
    assert_eq!(written(&input), written(&loaded(&format!("Prefix(:=<urn:x#>) {axioms}"))), "{document}");
    input
}

#[track_caller]
pub(super) fn assert_warns(input: &Input, cause: &str) {
    assert!(input.warnings.iter().any(|warning| warning.message.contains(cause)), "{cause}: {:?}", input.warnings);
}
