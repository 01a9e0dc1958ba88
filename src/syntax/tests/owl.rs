//! The seven formats of OWL.

use super::InputErrorKind::{InputError, SyntaxError};
use super::*;

fn functional(axioms: &str) -> String {
    format!("Prefix(:=<urn:x#>)\n{axioms}")
}

fn turtle(triples: &str) -> String {
    let prefixes = crate::syntax::iri::STANDARD_PREFIXES.map(|(name, iri)| format!("@prefix {name}: <{iri}> . "));
    format!("@prefix : <urn:x#> . {}\n{triples}", prefixes.concat())
}

#[test]
fn every_format_gives_the_same_axioms() {
    for (_, text) in HARBOUR {
        assert_same(HARBOUR[0].1, text);
        let input = loaded(text);
        assert_eq!(input.warnings, []);
        assert!(input.kb.vocabulary.concepts.find("http://example.org/harbour#Unused").is_some());
    }
}

#[test]
fn plain_triples_read_as_they_do_in_turtle() {
    let values =
        [r#""a\tb\n\r\"\\ \u00e9 é # <x>""#, r#""x"@EN-gb"#, r#""\U0001F600""#, "_:a-1", "_:a.b", r"<urn:\u00e9>"];
    for value in values {
        let plain = format!("# Comment\n\n\t<urn:a> <urn:r>\t{value}.\n");
        let [short, long] = [loaded(&plain), loaded(&turtle(&plain))].map(|input| shown(&input, &input.kb.statements));
        assert!(short.len() == 1 && short == long, "{short:?} {long:?}");
    }
}

#[test]
fn spaces_and_backslashes_inside_literals_stay() {
    let rdf = "<rdf:Description\u{a0}xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='urn:x#' xmlns:x='urn:x#' \
        rdf:about='urn:x#a' x:r='\u{a0}\\d'>\u{a0}<s>\u{a0}</s></rdf:Description>";
    let expected = functional("DataPropertyAssertion(:r :a \"\u{a0}\\d\") DataPropertyAssertion(:s :a \"\u{a0}\")");
    assert_same(rdf, &expected);
    assert_same(&turtle("# it's\n:a\u{a0}:r '\u{a0}\\\\d' ;\u{a0}:s \"\"\"\u{a0}\"\"\" ."), &expected);
}

#[test]
fn an_axiom_is_quoted_with_its_place() {
    for (extension, text) in &HARBOUR[..5] {
        let input = loaded(text);
        let is_definition =
            |statement: &&Statement| Dl(&input.kb).axiom(&statement.axiom).to_string().contains("Tug' <=> ?");
        let span = input.kb.statements.iter().find(is_definition).unwrap().span;
        let name = if *extension == "ofn" { ":Tug" } else { "'tug boat'" };
        assert_eq!(input.quote(span), format!("EquivalentClasses({name} ObjectSomeValuesFrom(:tows :Boat))"));
        let nearby = text.lines().skip(input.sources.place(span).unwrap().line.saturating_sub(5)).take(10);
        assert!(nearby.collect::<String>().contains("tows"), "{extension}");
    }
}

#[test]
fn the_forms_of_owl_1_and_undeclared_entities_are_understood() {
    let cases = [
        (":A owl:unionOf (:B :C) .", "EquivalentClasses(:A ObjectUnionOf(:B :C))"),
        (":A owl:onProperty :r ; owl:hasValue 3 .", r#"EquivalentClasses(:A DataHasValue(:r "3"^^xsd:integer))"#),
        (
            ":A rdfs:subClassOf [ owl:onProperty :r ; owl:cardinality 1.0 ] .",
            "SubClassOf(:A ObjectExactCardinality(1 :r))",
        ),
        ("[] a owl:AllDifferent ; owl:distinctMembers (:a :b) .", "DifferentIndividuals(:a :b)"),
        (":r rdfs:range [ a owl:DataRange ; owl:oneOf ('x') ] .", r#"DataPropertyRange(:r DataOneOf("x"))"#),
        (
            ":r rdfs:subPropertyOf :s . :s rdfs:range xsd:int .",
            "SubDataPropertyOf(:r :s) DataPropertyRange(:s xsd:int)",
        ),
        (":r a owl:FunctionalProperty . :a :r 'x' .", r#"FunctionalDataProperty(:r) DataPropertyAssertion(:r :a "x")"#),
        (
            ":a :r :b . :A a owl:Class ; :creator :b . <urn:o> a owl:Ontology ; :year 1 .",
            "ObjectPropertyAssertion(:r :a :b)",
        ),
        (
            "[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :B ; :by :me .",
            "SubClassOf(:A :B)",
        ),
    ];
    for (triples, axioms) in cases {
        assert_same(&turtle(triples), &functional(axioms));
    }
    assert!(
        loaded(&turtle(":A rdfs:subClassOf owl:Thing .")).warnings[0].message.contains("<urn:x#A> is not declared")
    );
    assert!(
        loaded(&turtle(":A a owl:Class ; :subClassOf :B .")).warnings[0].message.contains("an annotation property")
    );
}

#[test]
fn what_is_not_understood_is_reported_once_and_left_out() {
    let cases = [
        (functional("DLSafeRule(Body(BuiltInAtom(:near Variable(:x))) Head())"), "unknown built-in"),
        (functional("DLSafeRule(Body() Head(DataPropertyAtom(:d :a Variable(:v))))"), "gives ?v a value"),
        (functional(r#"DataPropertyRange(:r DatatypeRestriction(xsd:int xsd:pattern "1"))"#), "pattern"),
        (functional(r#"DataPropertyAssertion(:r :a "many"^^xsd:int)"#), "many"),
        (functional("DatatypeDefinition(:T DataComplementOf(:T))"), "circular"),
        (functional("DatatypeDefinition(xsd:int xsd:string)"), "built in"),
        (turtle(":A owl:subClassOf :B ."), "a part of no OWL 2 axiom"),
        (turtle(":A rdfs:subClassOf _:x . _:x owl:complementOf _:x ."), "its own definition"),
        (turtle(":r a owl:DatatypeProperty , owl:InverseFunctionalProperty ."), "an object property"),
        (turtle(":r a owl:ObjectProperty . :a :r 1 ."), "a data property"),
        (turtle(":A owl:unionOf _:l . _:l rdf:first :B ; rdf:rest _:m . _:m rdf:first :C ; rdf:rest _:m ."), "a list"),
    ];
    for (text, cause) in cases {
        let input = loaded(&text);
        let [only] = &input.unsupported[..] else { panic!("{text}: {:?}", input.unsupported) };
        assert!(only.message.contains(cause) && only.place.as_ref().unwrap().line == 2, "{only}");
        assert!(input.kb.statements.is_empty(), "{text}");
    }
}

#[test]
fn a_conjecture_relies_on_the_premise_and_has_its_own_anonymous_individuals() {
    let premise = functional("Declaration(DataProperty(:r)) DatatypeDefinition(:T xsd:int) ClassAssertion(:A _:x)");
    let goals =
        [turtle("_:x a [ owl:onProperty :r ; owl:someValuesFrom :T ] ."), "Individual: _:x Types: r some T".into()];
    for goal in goals {
        let input = with_conjectures(&premise, &goal);
        assert_eq!(
            shown(&input, &input.kb.conjectures),
            ["'_:b1' : ? [X: 'urn:x#r'] : $datatype(X, int)".into()].into()
        );
    }
}

#[test]
fn the_top_property_enters_only_where_it_matters() {
    assert!(loaded(&functional("SubObjectPropertyOf(:r owl:topObjectProperty)")).kb.statements.is_empty());
    let input = with_conjectures(&functional(""), "ObjectPropertyAssertion(owl:topObjectProperty :a :b)");
    assert!(matches!(input.kb.statements[0].axiom, Axiom::Universal(_)));
}

#[test]
fn manchester_lists_are_separate_axioms() {
    let frames = "Prefix: : <urn:x#>\nClass: A DisjointWith: B, Annotations: rdfs:comment \"x\" C\n\
        Class: r some B and not (inverse r min 2 or s only integer[>= -1,<5]) SubClassOf: A";
    let range =
        r#"DatatypeRestriction(xsd:integer xsd:minInclusive "-1"^^xsd:integer xsd:maxExclusive "5"^^xsd:integer)"#;
    let union = format!("ObjectUnionOf(ObjectMinCardinality(2 ObjectInverseOf(:r)) DataAllValuesFrom(:s {range}))");
    let general =
        format!("SubClassOf(ObjectIntersectionOf(ObjectSomeValuesFrom(:r :B) ObjectComplementOf({union})) :A)");
    assert_same(frames, &functional(&format!("DisjointClasses(:A :B) DisjointClasses(:A :C) {general}")));
}

#[test]
fn obo_keeps_its_chains_and_qualifiers() {
    let text = include_str!("../../../tests/data/limb.obo");
    let axioms = "Prefix(:=<http://purl.obolibrary.org/obo/>) Prefix(l:=<http://purl.obolibrary.org/obo/limb#>)
        SubClassOf(:L_2 :L_1) SubClassOf(:L_2 ObjectSomeValuesFrom(:BFO_0000050 :L_3))
        SubClassOf(:L_2 ObjectExactCardinality(5 l:bears :L_4)) SubClassOf(:L_3 ObjectAllValuesFrom(l:bears :L_1))
        SubClassOf(ObjectIntersectionOf(:L_2 ObjectSomeValuesFrom(l:in :L_5)) :L_6)
        EquivalentClasses(:L_4 ObjectIntersectionOf(:L_1 ObjectSomeValuesFrom(:BFO_0000050 :L_2)))
        DisjointClasses(:L_4 :L_3) TransitiveObjectProperty(:BFO_0000050) DisjointObjectProperties(l:bears l:borne)
        SubObjectPropertyOf(ObjectPropertyChain(l:in :BFO_0000050) l:in)
        SubObjectPropertyOf(ObjectPropertyChain(:BFO_0000050 l:in) l:in) SubClassOf(:L_6 ObjectComplementOf(:L_5))";
    assert_same(text, axioms);
    let input = loaded(text);
    assert_eq!(&*input.labels["http://purl.obolibrary.org/obo/L_2"], "hand");
    assert!(loaded("[Typedef]\nid: r\nunion_of: s\n").warnings[0].message.contains("passed over"));
    assert!(loaded("[Term]\nid: L:1\nisa: L:2\n").warnings[0].message.contains("`isa` is not a tag"));
    let crowded = "[Term]\nid: L:1\nrelationship: L:r L:2{note=\"a, b} ! c\", all_only=\"true\"}!cardinality=1\n";
    assert_same(crowded, "Prefix(:=<http://purl.obolibrary.org/obo/L_>) SubClassOf(:1 ObjectAllValuesFrom(:r :2))");
}

#[test]
fn obo_maps_relations_and_instances_and_gives_each_name_one_iri() {
    let text = "[Typedef]\nid: L:r\nis_a: L:s\ninverse_of: L:t\ndomain: L:é\nrange: L:1\nis_symmetric: true\n\
        is_functional: true\nis_reflexive: false\nequivalent_to: L:u\n\n[Typedef]\nid: L:m\nis_metadata_tag: true\n\n\
        [Instance]\nid: L:a\ninstance_of: L:é\nrelationship: L:r L:b\n\n\
        [Term]\nid: L:é\nunion_of: L:1\nunion_of: L:2\nrelationship: L:m L:1\nrelationship: L:r L:é {minCardinality=2}";
    let axioms =
        "Prefix(:=<http://purl.obolibrary.org/obo/L_>) SubObjectPropertyOf(:r :s) InverseObjectProperties(:r :t)
        ObjectPropertyDomain(:r :é) ObjectPropertyRange(:r :1) SymmetricObjectProperty(:r) FunctionalObjectProperty(:r)
        EquivalentObjectProperties(:r :u) ClassAssertion(:é :a) ObjectPropertyAssertion(:r :a :b)
        EquivalentClasses(:é ObjectUnionOf(:1 :2)) SubClassOf(:é ObjectMinCardinality(2 :r :é))";
    assert_same(text, axioms);
    let input = loaded(text);
    let member = input.kb.statements.iter().find(|statement| matches!(statement.axiom, Axiom::Member(..))).unwrap();
    assert_eq!(input.sources.text(member.span), "instance_of: L:é");
}

#[test]
fn xml_entities_and_declared_encodings() {
    let prolog = r#"<?xml version="1.0" encoding="ISO-8859-1"?><!-- <!ENTITY x "no"> -->
        <!DOCTYPE a [ <!ENTITY u 'urn:'> <!-- ] --> <!ENTITY x "&u;x#"> ]>"#;
    let rdf = r#"<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://www.w3.org/2002/07/owl#">
        <Class rdf:about="&x;A"><disjointWith rdf:resource="&x;B"/></Class></rdf:RDF>"#;
    let owx = r##"<Ontology xml:base="urn:x"><DisjointClasses><Class IRI="&x;A"/><Class IRI="#B"/></DisjointClasses></Ontology>"##;
    for body in [rdf, owx] {
        assert_same(&[prolog, body].concat(), &functional("DisjointClasses(:A :B)"));
    }
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    for (extension, text) in &HARBOUR[..3] {
        let ends = text.trim_end().match_indices('\n').map(|(end, _)| end).rev().step_by(7).take(6);
        ends.for_each(|end| assert!(read_text(&text[..end]).is_err(), "{extension} at {end}"));
    }
}

#[test]
fn mistakes_have_a_kind_a_place_and_a_cause() {
    let cases = [
        (functional("SubClassOf(:A ex:B)"), SyntaxError, "2:15", "`ex:` is not declared"),
        (functional("SubClassOf(:A)"), SyntaxError, "2:1", "`SubClassOf` does not take"),
        (functional("SubclassOf(:A :B)"), SyntaxError, "2:1", "expected an axiom"),
        (functional("SubClassOf(:A \"B\")"), SyntaxError, "2:1", "expected a class expression"),
        (functional("DataPropertyAssertion(:r :a “x”)"), SyntaxError, "2:29", "curly quote"),
        (turtle(":a :r “x” ."), SyntaxError, "2:7", "curly quote"),
        (turtle(":A ⊑ :B ."), SyntaxError, "2:4", "mathematical notation"),
        ("<Ontology>\n<Class IRI=“A”/></Ontology>".into(), SyntaxError, "2:1", "curly quote"),
        ("Prefix: : <urn:x#>\nClass: A SubClassOf: ∃r.B".into(), SyntaxError, "2:22", "mathematical notation"),
        ("Prefix: : <urn:x#>\nClass: A SubClassOf: 'tug boat'".into(), SyntaxError, "2:22", "a label"),
        (functional("Import(<http://example.org/absent>)"), InputError, "2:1", "--ignore-missing-imports"),
        (turtle(":A rdfs:subClassOf :B :C ."), SyntaxError, "2:23", "bad Turtle"),
        ("Prefix: : <urn:x#>\nClass: A Domain: B".into(), SyntaxError, "2:10", "a section"),
        ("<Ontology>\n<SubClass/></Ontology>".into(), SyntaxError, "2:1", "not an element"),
        ("[Term]\nname: hand".into(), SyntaxError, "2:1", "`id`"),
        ("<!DOCTYPE a [\n<!ENTITY x SYSTEM 'x.txt'>]><Ontology/>".into(), InputError, "2:1", "external"),
        ("<!DOCTYPE html>\n<html>".into(), InputError, "", "web page"),
        ("{\"@context\": {}}".into(), InputError, "1:1", "JSON"),
    ];
    for (text, kind, place, cause) in cases {
        assert_refused(&text, kind, place, cause);
    }
}
