//! OWL/XML and Manchester syntax as the OWL API writes and reads them.

use super::*;

const FRAMES: &str = "Prefix: : <urn:x#> Ontology: ObjectProperty: p DataProperty: d Class: A Class: B Individual: a\n";

fn departures(text: &str) -> usize {
    loaded(text).warnings.iter().filter(|warning| warning.message.contains("outside the standard")).count()
}

#[test]
fn manchester_is_read_as_the_owl_api_reads_it() {
    let bounded = |datatype, facet, bound| {
        format!("DataSomeValuesFrom(:d DatatypeRestriction(xsd:{datatype} xsd:{facet} \"{bound}\"^^xsd:{datatype}))")
    };
    let either = format!(
        "ObjectUnionOf({} {})",
        bounded("integer", "maxExclusive", "18"),
        bounded("integer", "minExclusive", "65")
    );
    let cases = [
        ("p some  Self", "ObjectHasSelf(:p)".to_owned(), 1),
        ("d some xsd:integer[<18] or d some xsd:integer[>65]", either, 0),
        ("d some xsd:double[>= 1.5]", bounded("double", "minInclusive", "1.5"), 0),
        ("d some xsd:dateTime[< 2020-01-01T00:00:00Z]", bounded("dateTime", "maxExclusive", "2020-01-01T00:00:00Z"), 0),
        ("d value -INFf", r#"DataHasValue(:d "-INF"^^xsd:float)"#.into(), 0),
        ("p value 1984", "ObjectHasValue(:p :1984)".into(), 0),
        ("p SOME B AND B", "ObjectIntersectionOf(ObjectSomeValuesFrom(:p :B) :B)".into(), 1),
        ("p some Thing * a comment", "ObjectSomeValuesFrom(:p owl:Thing)".into(), 1),
        ("d some xsd:int or xsd:float or B", "ObjectUnionOf(DataSomeValuesFrom(:d DataUnionOf(xsd:int xsd:float)) :B)".into(), 1),
        (
            "d only (xsd:int or xsd:float and xsd:long)",
            "DataAllValuesFrom(:d DataIntersectionOf(DataUnionOf(xsd:int xsd:float) xsd:long))".into(),
            1,
        ),
        (
            "p onlysome [A, B]",
            "ObjectIntersectionOf(ObjectSomeValuesFrom(:p :A) ObjectSomeValuesFrom(:p :B) ObjectAllValuesFrom(:p ObjectUnionOf(:A :B)))".into(),
            1,
        ),
    ];
    for (description, class, warnings) in cases {
        let text = format!("{FRAMES}Class: A SubClassOf: {description}");
        assert_same(&text, &format!("SubClassOf(:A {class})"));
        assert_eq!(departures(&text), warnings, "{description}");
    }
}

#[test]
fn manchester_has_the_owl_api_s_further_sections() {
    let cases = [
        ("Class: A Individuals: a, 1984", "ClassAssertion(:A :a) ClassAssertion(:A :1984)"),
        (
            "Individual: 1984 Facts: p 1985, d 1985",
            r#"ObjectPropertyAssertion(:p :1984 :1985) DataPropertyAssertion(:d :1984 "1985"^^xsd:integer)"#,
        ),
        (
            "ObjectProperty: q SuperPropertyOf: p Characteristics: AntiSymmetric",
            "SubObjectPropertyOf(:p :q) AsymmetricObjectProperty(:q)",
        ),
        ("Prefix: y: = <urn:y#> Class: y:C SubClassOf: A", "SubClassOf(<urn:y#C> :A)"),
        ("Class: 'a b' SubClassOf: A", "SubClassOf(<urn:x#'a b'> :A)"),
        (
            "Class: Self Class: Some Class: A SubClassOf: p some Self, Some",
            "SubClassOf(:A ObjectSomeValuesFrom(:p :Self)) SubClassOf(:A :Some)",
        ),
        (
            "ValuePartition: p V [A, B]",
            "FunctionalObjectProperty(:p) ObjectPropertyRange(:p :V) SubClassOf(:A :V) SubClassOf(:B :V) DisjointClasses(:A :B)",
        ),
    ];
    for (frames, axioms) in cases {
        assert_same(&format!("{FRAMES}{frames}"), axioms);
    }
}

#[test]
fn a_rule_is_the_same_tree_in_each_spelling() {
    let tree = |rule: &str| {
        let ontology = loaded(&format!("{FRAMES}Rule: {rule}")).ontology.unwrap();
        ontology.show(ontology.axioms[0].0)
    };
    let rule = tree("A(?x), d(?x, ?y), swrlb:lessThan(?y, 2),  DifferentFrom (?x, a) -> p(?x, a)");
    assert_eq!(rule, tree("A(?x) ^ d(?x, ?<urn:swrl:var#y>) ^ lessThan(?y, 2) ^ differentFrom(?x, a)->p(?x, a)"));
    assert!(rule.contains(
        r#"DataPropertyAtom(:d Variable(:x) Variable(:y)) BuiltInAtom(:lessThan Variable(:y) "2"^^xsd:integer)"#
    ));
}

#[test]
fn owl_xml_appends_a_relative_iri_to_the_nearest_base() {
    let cases = [
        (
            r#"<SubClassOf><Class IRI="/A"/><Class IRI="B"/></SubClassOf>"#,
            "SubClassOf(<http://x.org/o/A> <http://x.org/oB>)",
            1,
        ),
        (
            r##"<SubClassOf><Class xml:base="urn:y" IRI="#A"/><Class IRI="#B"/></SubClassOf>
                <SubClassOf xml:base="p/"><Class IRI="A"/><Class IRI="B"/></SubClassOf>"##,
            "SubClassOf(<urn:y#A> <http://x.org/o#B>) SubClassOf(<http://x.org/p/A> <http://x.org/p/B>)",
            0,
        ),
        (
            r##"<ClassAssertion><OWLClass URI="#A"/><Individual URI="#a"/></ClassAssertion>"##,
            "ClassAssertion(<http://x.org/o#A> <http://x.org/o#a>)",
            1,
        ),
    ];
    for (elements, axioms, warnings) in cases {
        let text = format!(r#"<Ontology xml:base="http://x.org/o">{elements}</Ontology>"#);
        assert_same(&text, axioms);
        assert_eq!(departures(&text), warnings, "{elements}");
    }
}
