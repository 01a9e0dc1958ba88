//! OBO. The expected axioms are those of the OWL API, unless a test says otherwise.

use super::InputErrorKind::SyntaxError;
use super::written::{assert_warns, written};
use super::*;

const PREFIXES: &str = "Prefix(:=<http://purl.obolibrary.org/obo/X_>) Prefix(t:=<http://purl.obolibrary.org/obo/t#>)
    Prefix(obo:=<http://purl.obolibrary.org/obo/>) Prefix(o:=<http://www.geneontology.org/formats/oboInOwl#>)";

#[track_caller]
fn assert_means(text: &str, axioms: &str) -> Input {
    let text = format!("ontology: t\n{text}");
    assert_same(&text, &format!("{PREFIXES} {axioms}"));
    loaded(&text)
}

#[test]
fn the_first_qualifier_that_applies_decides_a_relationship() {
    let cases = [
        ("cardinality=\"2\", minCardinality=\"1\"", "ObjectExactCardinality(2 t:r :2)"),
        ("cardinality=\"0\"", "ObjectAllValuesFrom(t:r ObjectComplementOf(:2))"),
        ("minCardinality=\"1\", all_only=\"true\"", "ObjectMinCardinality(1 t:r :2)"),
        (
            "minCardinality=2,maxCardinality=3",
            "ObjectIntersectionOf(ObjectMinCardinality(2 t:r :2) ObjectMaxCardinality(3 t:r :2))",
        ),
        (
            "all_some=true, all_only=true",
            "ObjectIntersectionOf(ObjectSomeValuesFrom(t:r :2) ObjectAllValuesFrom(t:r :2))",
        ),
    ];
    for (qualifiers, class) in cases {
        assert_means(
            &format!("[Term]\nid: X:1\nrelationship: r X:2 {{{qualifiers}}}"),
            &format!("SubClassOf(:1 {class})"),
        );
        let defined = format!("[Term]\nid: X:1\nintersection_of: X:3\nintersection_of: r X:2 {{{qualifiers}}}");
        assert_means(&defined, &format!("EquivalentClasses(:1 ObjectIntersectionOf(:3 {class}))"));
    }
    let class_level = "[Term]\nid: X:1\nrelationship: r X:2\n[Typedef]\nid: r\nis_class_level: true";
    assert_means(class_level, "SubClassOf(:1 ObjectHasValue(t:r :2))");
    let general = "[Term]\nid: X:1\ndisjoint_from: X:3 {gci_relation=\"r\", gci_filler=\"X:2\"}";
    assert_means(general, "DisjointClasses(ObjectIntersectionOf(:1 ObjectSomeValuesFrom(t:r :2)) :3)");
}

#[test]
fn frames_with_one_id_are_one_frame() {
    let text = "[Term]\nid: X:1\nintersection_of: X:2\n[Term]\nid: X:2\n[Term]\nid: X:1\nintersection_of: r X:3";
    assert_means(text, "EquivalentClasses(:1 ObjectIntersectionOf(:2 ObjectSomeValuesFrom(t:r :3)))");
}

/// The OWL API keeps the numbers, and so leaves OWL 2 DL. This is section 5.10 of the specification.
#[test]
fn a_relation_that_is_not_simple_is_not_counted() {
    let relations = "[Typedef]\nid: s\nis_transitive: true\nis_a: r\n";
    let text = format!(
        "{relations}[Term]\nid: X:1\nrelationship: r X:2 {{cardinality=2}}\nrelationship: s X:2 {{maxCardinality=1}}"
    );
    let axioms =
        "TransitiveObjectProperty(t:s) SubObjectPropertyOf(t:s t:r) SubClassOf(:1 ObjectSomeValuesFrom(t:r :2))";
    assert_warns(&assert_means(&text, axioms), "cannot count `r`");
    let defined =
        loaded(&format!("{relations}[Term]\nid: X:1\nintersection_of: X:3\nintersection_of: r X:2 {{cardinality=2}}"));
    assert_eq!((defined.unsupported.len(), defined.kb.statements.len()), (1, 2));
}

#[test]
fn an_id_has_one_iri() {
    let cases = [
        ("", "X:a_b", "<http://purl.obolibrary.org/obo/X#_a_b>"),
        ("", "X:a/b", "<http://purl.obolibrary.org/obo/X_a%2Fb>"),
        ("", "http://a.org/b|c", "<http://a.org/b|c>"),
        ("", "owl:Nothing", "owl:Nothing"),
        ("idspace: Y http://a.org/y# \"Why\"\n", "Y:a_b", "<http://a.org/y#a_b>"),
    ];
    for (header, id, iri) in cases {
        assert_means(&format!("{header}[Term]\nid: X:1\nis_a: {id}"), &format!("SubClassOf(:1 {iri})"));
    }
    for (xrefs, iri) in
        [("A:1 BFO:2 B:3", "obo:BFO_2"), ("A:1 B:2", "obo:A_1"), ("RO:1 BFO:2", "obo:RO_1"), ("r", "t:r")]
    {
        let xrefs: String = xrefs.split(' ').map(|xref| format!("xref: {xref}\n")).collect();
        assert_means(&format!("[Typedef]\nid: r\n{xrefs}domain: X:1"), &format!("ObjectPropertyDomain({iri} :1)"));
    }
}

#[test]
fn where_the_owl_api_says_less_than_the_specification_there_is_a_warning() {
    let chain = assert_means(
        "[Typedef]\nid: r\nequivalent_to_chain: a b",
        "SubObjectPropertyOf(ObjectPropertyChain(t:a t:b) t:r)",
    );
    assert_warns(&chain, "read as `holds_over_chain`");
    let macros = assert_means("treat-xrefs-as-is_a: Y\n[Term]\nid: X:1\nxref: Y:1\nis_a: X:2", "SubClassOf(:1 :2)");
    assert_warns(&macros, "adds no axioms");
    let input = loaded("ontology: http://a.org/o\n[Term]\nid: A");
    assert_warns(&input, "an id without a prefix");
    assert!(input.kb.vocabulary.concepts.find("http://purl.obolibrary.org/obo/http://a.org/o#A").is_some());
}

#[test]
fn annotations_are_those_of_the_owl_api() {
    let text = r#"ontology: t
remark: Hello
default-namespace: n
subsetdef: slim "Slim"

[Term]
id: X:1
name: 2-{[amino]methyl}phenol, 5" {source="me"} ! comment
def: "A \"thing\"!" [P:1, http://a.org/b,c "About"] {by="you"}
synonym: "one" EXACT short []
xref: Y:1 "why"
subset: slim
alt_id: X:0
is_obsolete: true
property_value: seen "3" xsd:integer
is_a: X:2 {source="P:2"}
"#;
    let axioms = r#"Annotation(rdfs:comment "Hello") SubAnnotationPropertyOf(t:slim o:SubsetProperty)
        Declaration(Class(:1)) Declaration(Class(:0)) AnnotationAssertion(o:id :1 "X:1")
        AnnotationAssertion(o:hasOBONamespace :1 "n") AnnotationAssertion(o:inSubset :1 t:slim)
        AnnotationAssertion(Annotation(o:source "me") rdfs:label :1 "2-{[amino]methyl}phenol, 5\"")
        AnnotationAssertion(Annotation(o:hasDbXref "P:1") Annotation(o:hasDbXref "http://a.org/b,c")
            Annotation(o:by "you") obo:IAO_0000115 :1 "A \"thing\"!")
        AnnotationAssertion(Annotation(o:hasSynonymType t:short) o:hasExactSynonym :1 "one")
        AnnotationAssertion(Annotation(rdfs:label "why") o:hasDbXref :1 "Y:1")
        AnnotationAssertion(o:hasAlternativeId :1 "X:0") AnnotationAssertion(obo:IAO_0100001 :0 :1)
        AnnotationAssertion(owl:deprecated :1 "true"^^xsd:boolean) AnnotationAssertion(t:seen :1 "3"^^xsd:integer)
        SubClassOf(Annotation(o:source "P:2") :1 :2)"#;
    let input = loaded(text);
    assert_eq!(input.warnings, []);
    let found = written(&input);
    for axiom in written(&loaded(&format!("{PREFIXES} Ontology({axioms})"))) {
        assert!(found.contains(&axiom), "{axiom} is not in {found:#?}");
    }
    assert_warns(&loaded("[Term]\nid: X:1\ndef: \"Never closed"), "malformed");
}

#[test]
fn a_malformed_logical_clause_is_refused() {
    let cases = [
        ("[Term]\nid: X:1\nrelationship: X:2", "two ids"),
        ("[Term]\nid: X:1\nis_a: X:2 X:3", "one id"),
        ("[Term]\nid: X:1\nis_a:", "one id"),
        ("[Term]\nid: X:1\nis_a: X:2 {source", "qualifiers"),
        ("[Term]\nid: X:1\nrelationship: r X:2 {cardinality=\"many\"}", "whole number"),
        ("[Typedef]\nid: r\nis_transitive: yes", "`true` or `false`"),
        ("[Term]\nid: X:1\nid: X:2", "one `id`"),
    ];
    cases.into_iter().for_each(|(text, cause)| _ = assert_refused(text, SyntaxError, "3:1", cause));
}
