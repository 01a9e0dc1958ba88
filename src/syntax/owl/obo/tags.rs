//! What each tag does, and the annotation property that stands for it in OWL.

use super::frames::Stanza;
use super::ids::OBO;
use crate::syntax::iri::{OWL, RDFS};

pub(super) const OBO_IN_OWL: &str = "http://www.geneontology.org/formats/oboInOwl#";

/// A tag, the namespace and the name of its property, and the label that the OWL API gives to that.
const PROPERTIES: [(&str, &str, &str, &str); 31] = [
    ("name", RDFS, "label", ""),
    ("comment", RDFS, "comment", ""),
    ("is_obsolete", OWL, "deprecated", ""),
    ("def", OBO, "IAO_0000115", "definition"),
    ("expand_expression_to", OBO, "IAO_0000424", "expand expression to"),
    ("expand_assertion_to", OBO, "IAO_0000425", "expand assertion to"),
    ("is_anti_symmetric", OBO, "IAO_0000427", "antisymmetric property"),
    ("replaced_by", OBO, "IAO_0100001", "term replaced by"),
    ("xref", OBO_IN_OWL, "hasDbXref", "database_cross_reference"),
    ("namespace", OBO_IN_OWL, "hasOBONamespace", "has_obo_namespace"),
    ("alt_id", OBO_IN_OWL, "hasAlternativeId", "has_alternative_id"),
    ("subset", OBO_IN_OWL, "inSubset", "in_subset"),
    ("subsetdef", OBO_IN_OWL, "SubsetProperty", "subset_property"),
    ("EXACT", OBO_IN_OWL, "hasExactSynonym", "has_exact_synonym"),
    ("NARROW", OBO_IN_OWL, "hasNarrowSynonym", "has_narrow_synonym"),
    ("BROAD", OBO_IN_OWL, "hasBroadSynonym", "has_broad_synonym"),
    ("RELATED", OBO_IN_OWL, "hasRelatedSynonym", "has_related_synonym"),
    ("scope", OBO_IN_OWL, "hasScope", "has_scope"),
    ("has_synonym_type", OBO_IN_OWL, "hasSynonymType", "has_synonym_type"),
    ("synonymtypedef", OBO_IN_OWL, "SynonymTypeProperty", "synonym_type_property"),
    ("format-version", OBO_IN_OWL, "hasOBOFormatVersion", "has_obo_format_version"),
    ("namespace-id-rule", OBO_IN_OWL, "NamespaceIdRule", "namespace-id-rule"),
    labelled("shorthand"),
    labelled("consider"),
    labelled("logical-definition-view-relation"),
    labelled("treat-xrefs-as-is_a"),
    labelled("treat-xrefs-as-has-subclass"),
    labelled("treat-xrefs-as-equivalent"),
    labelled("treat-xrefs-as-relationship"),
    labelled("treat-xrefs-as-genus-differentia"),
    labelled("treat-xrefs-as-reverse-genus-differentia"),
];

const fn labelled(tag: &str) -> (&str, &str, &str, &str) {
    (tag, OBO_IN_OWL, tag, tag)
}

/// The IRI of the property for a tag or a qualifier, and its label if it has one.
pub(super) fn property(tag: &str) -> (String, Option<&'static str>) {
    match PROPERTIES.iter().find(|row| row.0 == tag) {
        Some(&(_, namespace, name, label)) => ([namespace, name].concat(), Some(label).filter(|it| !it.is_empty())),
        None => ([OBO_IN_OWL, tag].concat(), None),
    }
}

/// Whether the format has this tag, and it says nothing logical in such a frame.
pub(super) fn only_annotates(stanza: Stanza, tag: &str) -> bool {
    match tag {
        "id" | "name" | "namespace" | "def" | "comment" | "subset" | "synonym" | "xref" | "alt_id" => true,
        "property_value" | "created_by" | "creation_date" | "replaced_by" | "consider" | "use_term" => true,
        "exact_synonym" | "narrow_synonym" | "broad_synonym" | "related_synonym" => true,
        "is_obsolete" | "is_anonymous" | "builtin" => true,
        "is_cyclic" | "is_anti_symmetric" | "is_class_level" | "is_metadata_tag" | "disjoint_over" => {
            stanza == Stanza::Typedef
        }
        "expand_assertion_to" | "expand_expression_to" => stanza == Stanza::Typedef,
        _ => false,
    }
}

/// Whether the value of this tag is `true` or `false`.
pub(super) fn is_flag(stanza: Stanza, tag: &str) -> bool {
    matches!(tag, "is_obsolete" | "is_anonymous" | "builtin")
        || stanza == Stanza::Typedef && tag.starts_with("is_") && tag != "is_a"
}

/// Whether a qualifier changes the meaning of its clause, rather than annotate it.
pub(super) fn is_logical_qualifier(name: &str) -> bool {
    matches!(name, "gci_relation" | "gci_filler" | "all_some" | "all_only")
        || matches!(name, "cardinality" | "minCardinality" | "maxCardinality")
}
