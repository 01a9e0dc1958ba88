//! From triples to axioms.

use super::written::{assert_says, assert_warns};
use super::*;
use crate::syntax::iri::{STANDARD_PREFIXES, SWRL, SWRLB};

fn turtle(triples: &str) -> String {
    let all = STANDARD_PREFIXES.into_iter().chain([("", "urn:x#"), ("swrl", SWRL), ("swrlb", SWRLB)]);
    all.map(|(name, iri)| format!("@prefix {name}: <{iri}> . ")).collect::<String>() + "\n" + triples
}

/// A node of the class `kind` that annotates a triple.
fn annotating(node: &str, kind: &str, [source, property, target]: [&str; 3], annotations: &str) -> String {
    format!(
        "{node} a owl:{kind} ; owl:annotatedSource {source} ; owl:annotatedProperty {property} ; \
         owl:annotatedTarget {target} ; {annotations} . "
    )
}

#[track_caller]
fn assert_all(cases: &[(&str, &str)]) {
    for (triples, axioms) in cases {
        assert_eq!(assert_says(&turtle(triples), axioms).unsupported, [], "{triples}");
    }
}

#[test]
fn an_undeclared_property_takes_its_kind_from_any_axiom() {
    assert_all(&[
        (":A owl:hasKey (:k) . :a :k 'x' .", r#"HasKey(:A () (:k)) DataPropertyAssertion(:k :a "x")"#),
        (
            ":p owl:inverseOf :q . :A a owl:Class ; :q :b .",
            "InverseObjectProperties(:p :q) Declaration(Class(:A)) ObjectPropertyAssertion(:q :A :b)",
        ),
        (
            ":p owl:propertyChainAxiom (:q :q) . :A a owl:Class ; :q :b .",
            "SubObjectPropertyOf(ObjectPropertyChain(:q :q) :p) Declaration(Class(:A)) ObjectPropertyAssertion(:q :A :b)",
        ),
        (
            "[] a owl:AllDisjointProperties ; owl:members (:p :q) . :a :q 'x' .",
            r#"DisjointDataProperties(:p :q) DataPropertyAssertion(:q :a "x")"#,
        ),
        (
            "[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ; owl:assertionProperty :p ; \
             owl:targetValue 'x' . :p a owl:FunctionalProperty .",
            r#"NegativeDataPropertyAssertion(:p :a "x") FunctionalDataProperty(:p)"#,
        ),
        (
            ":p rdfs:range :T . :T owl:equivalentClass xsd:int .",
            "DataPropertyRange(:p :T) DatatypeDefinition(:T xsd:int)",
        ),
        ("[ owl:inverseOf :p , :q ] .", "InverseObjectProperties(ObjectInverseOf(:p) :q)"),
    ]);
}

#[test]
fn an_object_property_that_is_restricted_to_a_datatype_is_a_data_property_too() {
    let triples = ":n a owl:ObjectProperty , owl:FunctionalProperty . :A rdfs:subClassOf \
        [ owl:onProperty :n ; owl:someValuesFrom xsd:integer ] , [ owl:onProperty :n ; owl:cardinality 1 ] .";
    let axioms = "Declaration(ObjectProperty(:n)) FunctionalObjectProperty(:n) FunctionalDataProperty(:n)
        SubClassOf(:A DataSomeValuesFrom(:n xsd:integer)) SubClassOf(:A ObjectExactCardinality(1 :n))";
    assert_warns(&assert_says(&turtle(triples), axioms), "is used here for values");
}

#[test]
fn a_misspelt_term_of_owl_is_no_class() {
    for triples in [":p a owl:TransitivProperty .", ":A rdfs:subClassOf owl:thing .", ":A a rdfs:class ."] {
        let input = loaded(&turtle(triples));
        assert!(input.kb.statements.is_empty() && input.unsupported[0].message.contains("is not a term"), "{triples}");
    }
}

#[test]
fn the_vocabularies_before_owl_2_are_read_as_their_successors() {
    let triples = "@prefix daml: <http://www.daml.org/2001/03/daml+oil#> . :A a daml:Class ; daml:subClassOf \
        [ a daml:Restriction ; daml:onProperty :r ; daml:toClass daml:Nothing ] . :r a owl:AntisymmetricProperty .";
    let axioms =
        "Declaration(Class(:A)) SubClassOf(:A ObjectAllValuesFrom(:r owl:Nothing)) AsymmetricObjectProperty(:r)";
    assert_warns(&assert_says(&turtle(triples), axioms), "before OWL 2");
    assert_all(&[
        (":A rdfs:subClassOf [ a owl:SelfRestriction ; owl:onProperty :r ] .", "SubClassOf(:A ObjectHasSelf(:r))"),
        ("(:p :q) rdfs:subPropertyOf :r .", "SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r)"),
        ("[ owl:propertyChain (:p :q) ] rdfs:subPropertyOf :r .", "SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r)"),
    ]);
}

#[test]
fn annotations_of_entities_and_of_the_ontology_are_kept() {
    assert_all(&[
        (
            "<urn:o> a owl:Ontology ; rdfs:label 'o' ; :by :me . :A a owl:Class , owl:Class ; rdfs:label 'a'@en .",
            r#"Ontology(Annotation(rdfs:label "o") Annotation(:by :me) Declaration(Class(:A))
                AnnotationAssertion(rdfs:label :A "a"@en))"#,
        ),
        (
            ":n a owl:AnnotationProperty ; rdfs:subPropertyOf rdfs:label ; rdfs:domain :A ; rdfs:range xsd:string .",
            "Declaration(AnnotationProperty(:n)) SubAnnotationPropertyOf(:n rdfs:label) AnnotationPropertyDomain(:n :A)
             AnnotationPropertyRange(:n xsd:string)",
        ),
        (":A a owl:DeprecatedClass .", r#"AnnotationAssertion(owl:deprecated :A "true"^^xsd:boolean)"#),
    ]);
    let listed = assert_says(&turtle(":A rdfs:seeAlso (:B :C) ."), "");
    assert!(listed.unsupported.is_empty() && listed.warnings[0].message.contains("a list"));
    let input = loaded(&turtle(
        "<urn:old> a owl:Ontology . <urn:s> a owl:Ontology . <urn:o> a owl:Ontology ; :source <urn:s> ; owl:priorVersion <urn:old> ; owl:versionIRI <urn:v> .",
    ));
    let ontology = input.ontology.unwrap();
    let header = &ontology.headers[0].1;
    assert_eq!([header.iri, header.version].map(|name| ontology.forest.text(name.unwrap())), ["urn:o", "urn:v"]);
    assert!(header.prefixes.iter().any(|prefix| prefix == ("", "urn:x#")));
}

#[test]
fn an_annotated_axiom_is_found_by_its_structure() {
    let some = |filler| format!("[ a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom {filler} ]");
    let (some_b, some_c) = (&some(":B"), &some(":C"));
    let subclass = |sub, sup, by| annotating("[]", "Axiom", [sub, "rdfs:subClassOf", sup], by);
    let cases = [
        (
            format!(":A rdfs:subClassOf {some_b} . {}", subclass(":A", some_b, ":by :me")),
            "SubClassOf(Annotation(:by :me) :A ObjectSomeValuesFrom(:r :B))",
        ),
        (
            format!(":A rdfs:subClassOf {some_b} . {}", subclass(":A", some_c, ":by :me")),
            "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubClassOf(Annotation(:by :me) :A ObjectSomeValuesFrom(:r :C))",
        ),
        (
            format!("{some_b} rdfs:subClassOf :A . {}", subclass(some_b, ":A", ":by :me")),
            "SubClassOf(Annotation(:by :me) ObjectSomeValuesFrom(:r :B) :A)",
        ),
        (
            format!(
                ":A rdfs:subClassOf :B , :B . {}{}",
                subclass(":A", ":B", ":by :me"),
                subclass(":A", ":B", ":by :you")
            ),
            "SubClassOf(Annotation(:by :me) :A :B) SubClassOf(Annotation(:by :you) :A :B)",
        ),
        (
            annotating("[]", "Axiom", [":A", "rdf:type", "owl:Class"], ":by :me"),
            "Declaration(Annotation(:by :me) Class(:A))",
        ),
        (
            format!(
                ":A rdfs:label 'a' . {}{}",
                annotating("_:x", "Axiom", [":A", "rdfs:label", "'a'"], ":by :me"),
                annotating("[]", "Annotation", ["_:x", ":by", ":me"], ":on 'Monday'")
            ),
            r#"AnnotationAssertion(Annotation(Annotation(:on "Monday") :by :me) rdfs:label :A "a")"#,
        ),
        (
            "[] :by :me , :me ; a owl:AllDisjointClasses , owl:AllDisjointClasses ; owl:members (:A :B :C) .".into(),
            "DisjointClasses(Annotation(:by :me) :A :B :C)",
        ),
        (annotating("_:x", "Annotation", ["_:x", ":by", ":me"], ":by :me"), ""),
    ];
    for (triples, axioms) in cases {
        assert_all(&[(&triples, axioms)]);
        // Reasoning drops the annotations, and has to be left with the same logic.
        let mut plain = Input { drops_annotations: true, ..Input::default() };
        let text = &turtle(&triples);
        with_options(|options, budget| plain.read_axioms(Document::Text { name: "", text }, options, budget)).unwrap();
        let full = loaded(text);
        assert_eq!(
            (shown(&plain, &plain.kb.statements), plain.unsupported),
            (shown(&full, &full.kb.statements), vec![])
        );
    }
}

#[test]
fn a_rule_is_read_with_every_kind_of_atom() {
    let triples = ":x a swrl:Variable . :y a swrl:Variable ; rdfs:subClassOf :A . :d a owl:DatatypeProperty .
        :rule a swrl:Imp ; rdfs:label 'r' ; swrl:body (
            [ a swrl:ClassAtom ; swrl:classPredicate [ owl:complementOf :A ] ; swrl:argument1 :x ]
            [ a swrl:IndividualPropertyAtom ; swrl:propertyPredicate :r ; swrl:argument1 :x ; swrl:argument2 :y ]
            [ a swrl:DatavaluedPropertyAtom ; swrl:propertyPredicate :d ; swrl:argument1 :a ; swrl:argument2 <urn:swrl#v> ]
            [ a swrl:DataRangeAtom ; swrl:dataRange xsd:int ; swrl:argument1 <urn:swrl#v> ]
            [ a swrl:BuiltinAtom ; swrl:builtin swrlb:lessThan ; swrl:arguments (<urn:swrl#v> 3) ]
            [ a swrl:DifferentIndividualsAtom ; swrl:argument1 :x ; swrl:argument2 :a ] ) ;
        swrl:head [ a swrl:AtomList ; rdf:rest () ; rdf:first :atom ] .
        :atom a swrl:SameIndividualAtom ; swrl:argument1 :x ; swrl:argument2 :y .";
    let axioms = format!(
        r#"SubClassOf(:y :A) Declaration(DataProperty(:d)) DLSafeRule(Annotation(rdfs:label "r") Body(
            ClassAtom(ObjectComplementOf(:A) Variable(:x)) ObjectPropertyAtom(:r Variable(:x) Variable(:y))
            DataPropertyAtom(:d :a Variable(<urn:swrl#v>)) DataRangeAtom(xsd:int Variable(<urn:swrl#v>))
            BuiltInAtom(<{SWRLB}lessThan> Variable(<urn:swrl#v>) "3"^^xsd:integer)
            DifferentIndividualsAtom(Variable(:x) :a)) Head(SameIndividualAtom(Variable(:x) Variable(:y))))"#
    );
    let input = assert_says(&turtle(triples), &axioms);
    assert!(input.unsupported.iter().all(|it| !it.message.contains("triple")), "{:?}", input.unsupported);
    for broken in ["[] a swrl:Imp ; swrl:head ([ a swrl:ClassAtom ; swrl:argument1 :a ]) .", "[] swrl:head () ."] {
        assert_eq!(assert_says(&turtle(broken), "").unsupported.len(), 1);
    }
}
