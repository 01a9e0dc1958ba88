//! RDF/XML, JSON-LD and the relatives of Turtle.

use super::InputErrorKind::{InputError, SyntaxError};
use super::written::{assert_says, assert_warns, written};
use super::*;
use crate::syntax::iri::{OWL, RDF, RDFS};

/// The body starts on line 2.
fn xml(body: &str) -> String {
    format!(
        "<rdf:RDF xmlns:rdf='{RDF}' xmlns:rdfs='{RDFS}' xmlns:owl='{OWL}' xmlns='urn:x#' xmlns:x='urn:x#' \
         xml:base='urn:x'>\n{body}</rdf:RDF>"
    )
}

fn about_a(properties: &str) -> String {
    xml(&format!("<rdf:Description rdf:ID='a'>{properties}</rdf:Description>"))
}

#[test]
fn valid_rdf_xml_says_what_it_says_to_oxigraph() {
    let bodies = [
        "<A rdf:about='#a' x:d='1' rdf:type='#B'><r rdf:resource='#b' x:d='2'/><r><B x:d='3'/></r><r x:d='4'/></A>",
        "<A rdf:nodeID='n' xml:lang='EN-gb'><r rdf:nodeID='n'/><d>x</d><d xml:lang='de'>y</d><d rdf:datatype='#T'>z</d></A>",
        "<A rdf:ID='a'><r rdf:parseType='Resource'><d/><d>&#x41;&lt;</d></r><r rdf:ID='s' rdf:resource=''/></A>",
        "<rdf:Seq rdf:ID='s'><rdf:li>x</rdf:li><rdf:li rdf:resource='#a'/></rdf:Seq>",
        "<A xml:base='http://a.org/b/c#d' rdf:about='../e'><r rdf:resource='f?g'/><r rdf:resource='/h'/></A><A rdf:ID='a'/>",
        "<A rdf:ID='a' xmlns='urn:y#'><r xmlns='urn:z#' rdf:resource='#b'/><r rdf:resource='#b'/></A><A rdf:ID='b'/>",
        "<owl:Class rdf:ID='A'><owl:unionOf rdf:parseType='Collection'/><owl:oneOf rdf:parseType='Collection'>\
         <B rdf:ID='a'><d>x</d></B> <!-- and --> <rdf:Description rdf:about='#b'/></owl:oneOf></owl:Class>",
    ];
    for document in bodies.map(xml) {
        let triples = oxrdfxml::RdfXmlParser::new().for_slice(&document).map(|it| format!("{} .\n", it.unwrap()));
        assert_eq!(written(&loaded(&document)), written(&loaded(&triples.collect::<String>())), "{document}");
    }
}

#[test]
fn the_text_of_a_literal_is_as_xml_defines_it() {
    let cases = [
        ("<d>a <![CDATA[< &amp;]]> b</d>", r#""a < &amp; b""#),
        ("<d> <![CDATA[x]]><!-- no --> </d>", r#"" x ""#),
        ("<d xml:lang=''>x</d>", r#""x""#),
        ("<d rdf:parseType='Literal'></d>", r#"""^^rdf:XMLLiteral"#),
        (
            "<d rdf:parseType='Literal'>1 &lt; <x:b z='\"' a='2'><x:i/><u xmlns=''/></x:b></d>",
            r#""1 &lt; <x:b xmlns:x=\"urn:x#\" a=\"2\" z=\"&quot;\"><x:i></x:i><u></u></x:b>"^^rdf:XMLLiteral"#,
        ),
    ];
    for (element, literal) in cases {
        assert_says(&about_a(element), &format!("DataPropertyAssertion(:d :a {literal})"));
    }
    let attribute =
        xml("<rdf:Description xml:lang='en' rdf:ID='a' x:d='1\n2\t3&#10;4'><d xml:lang=''>5</d></rdf:Description>");
    assert_says(&attribute, "DataPropertyAssertion(:d :a \"1 2 3\n4\"@en) DataPropertyAssertion(:d :a \"5\")");
    let nested = xml("<A xml:base='http://a.org/b/c'><r xml:base='d/e' rdf:resource='#f'/></A>");
    assert_says(&nested, "ClassAssertion(:A _:x) ObjectPropertyAssertion(:r _:x <http://a.org/b/d/e#f>)");
}

#[test]
fn a_dtd_may_use_entities_before_it_declares_them_and_give_defaults() {
    let dtd = "<!DOCTYPE a [<!ENTITY a '&b;#'> %outside; <!ENTITY b 'urn:x'><!ENTITY less '&#38;#60;'><!ENTITY unused '&no;'>\
        <!ENTITY loop '&loop;'><!ENTITY tag '<d/>'><!ATTLIST d x:no CDATA #IMPLIED xml:lang (en | de) 'en'>]>";
    let document = |properties| dtd.to_owned() + &about_a(properties);
    let expected = r#"ObjectPropertyAssertion(:r :a :b) DataPropertyAssertion(:d :a "<"@en)"#;
    assert_says(&document("<r rdf:resource='&a;b'/><d>&less;</d>"), expected);
    for (properties, cause) in
        [("<d>&loop;</d>", "its own"), ("<d>&tag;</d>", "markup"), ("<d>&no;</d>", "not declared")]
    {
        assert_refused(&document(properties), SyntaxError, "2:32", cause);
    }
}

#[test]
fn what_the_owl_api_lets_pass_is_read_with_one_warning() {
    let cases = [
        (
            "<A rdf:ID='12-year-truce'/><A rdf:ID='1.0'/>",
            "ClassAssertion(:A :12-year-truce) ClassAssertion(:A :1.0)",
            "(2 times)",
        ),
        ("<A rdf:nodeID='_:genid1'/>", "ClassAssertion(:A _:x)", "`rdf:nodeID`"),
        ("<A rdf:about='_:genid1'/>", "ClassAssertion(:A _:x)", "a blank node"),
        ("<A rdf:about='#a b'/>", "ClassAssertion(:A <urn:x#a%20b>)", "a space"),
        ("<A about='#a'/>", "ClassAssertion(:A :a)", "`rdf:about`"),
        ("<A rdf:ID='a' colour='red'/>", "ClassAssertion(:A :a)", "`colour`"),
        ("<A rdf:resource='#a'/>", "ClassAssertion(:A _:x)", "passed over"),
    ];
    for (body, axioms, cause) in cases {
        let input = assert_says(&xml(body), axioms);
        assert_eq!(input.warnings.iter().filter(|it| it.message.contains(cause)).count(), 1, "{:?}", input.warnings);
    }
    let crowded = assert_says(
        &about_a("<r><A rdf:ID='b'/><A rdf:ID='c'/></r>"),
        "ObjectPropertyAssertion(:r :a :c) ClassAssertion(:A :b) ClassAssertion(:A :c)",
    );
    assert_eq!(crowded.unsupported.len(), 1);
}

#[test]
fn bad_rdf_xml_has_a_place_and_a_cause() {
    let cases = [
        (xml("<y:A/>"), "2:1", "`y:` is not declared"),
        (xml("<A rdf:ID='a' rdf:about='#a'/>"), "2:1", "only one of"),
        (xml("<A rdf:ID='a' rdf:ID='b'/>"), "2:1", "given twice"),
        (xml("<A><d>a <b>bold</b></d></A>"), "2:9", "markup"),
        (xml("<A>text</A>"), "2:4", "found text"),
        (xml("<A><r rdf:resource='#b'><B/></r></A>"), "2:25", "nothing inside"),
        (xml("<A></B>"), "2:4", "bad XML"),
        (xml("") + "<A/>", "2:11", "follows the end"),
        ("<?xml version='1.0'?><project/>".into(), "1:22", "not an ontology"),
    ];
    cases.into_iter().for_each(|(text, place, cause)| _ = assert_refused(&text, SyntaxError, place, cause));
}

#[test]
fn named_graphs_are_merged() {
    let subclass = |sub, sup| format!("<urn:x#{sub}> <{RDFS}subClassOf> <urn:x#{sup}>");
    let (one, other) = (subclass("A", "B"), subclass("B", "C"));
    for document in [format!("{one} .\n{other} <urn:g> ."), format!("{{ {one} }} <urn:g> {{ {other} }}")] {
        assert_says(&document, "SubClassOf(:A :B) SubClassOf(:B :C)");
    }
    assert_refused(&format!("{one} <urn:g> .\n{other} 1 ."), SyntaxError, "2:71", "bad Turtle");
}

#[test]
fn turtle_may_leave_the_standard_prefixes_undeclared() {
    let input = assert_says("@prefix : <urn:x#> . :A rdfs:subClassOf :B .", "SubClassOf(:A :B)");
    assert_warns(&input, "the W3C's");
    assert_refused("@prefix : <urn:x#> . :A rdfs:subClassOf\nex:B .", SyntaxError, "2:1", "ex:");
}

#[test]
fn json_ld_is_read_with_the_place_of_each_node() {
    let document = format!(
        r#"{{"@graph": [
            {{"@id": "x:A", "@type": "owl:Class", "names": {{"en": "a \"b\" {{"}}}},
            {{
              "@id": "x:B", "parent": "x:A", "child": "x:C", "owl:unionOf": {{"@list": [{{"@id": "x:C"}}]}} }}],
          "@context": {{"x": "urn:x#", "owl": "{OWL}", "parent": {{"@id": "{RDFS}subClassOf", "@type": "@id"}},
            "names": {{"@id": "{RDFS}label", "@container": "@language"}}}}}}"#
    );
    let axioms = r#"Declaration(Class(:A)) AnnotationAssertion(rdfs:label :A "a \"b\" {"@en) SubClassOf(:B :A)
        EquivalentClasses(:B ObjectUnionOf(:C))"#;
    let input = assert_says(&document, axioms);
    assert_eq!(input.sources.place(input.kb.statements[0].span).unwrap().line, 4);
    let undefined: Vec<_> = input.warnings.iter().filter(|it| it.message.contains("no context defines")).collect();
    assert!(undefined.len() == 1 && undefined[0].message.contains("`child`"), "{undefined:?}");
    assert!(input.ontology.unwrap().prefixes().unwrap().iter().any(|prefix| prefix == ("x", "urn:x#")));
    let expanded = r#"[{"@id": "urn:g", "@graph": [{"@id": "urn:x#a", "@type": ["urn:x#A"]}]}]"#;
    assert_says(expanded, "ClassAssertion(:A :a)");
}

#[test]
fn json_that_cannot_be_read_says_why() {
    assert_refused("{\"@id\": \"urn:a\",\n \"@type\" \"urn:A\"}", SyntaxError, "2:10", "bad JSON");
    assert_refused("[{\"@type\": \"urn:A\"},\n {\"@id\": 1}]", SyntaxError, "2:3", "bad JSON-LD");
    assert_refused("{\"@context\": \"context.jsonld\", \"a\": 1}", InputError, "1:2", "not fetched");
    assert_refused("{\"graphs\": [{\"nodes\": []}]}", InputError, "1:1", "only JSON-LD");
    let contained = r#"{"@context": {"urn:r": {"@container": "@graph"}}, "urn:r": {"@list": [1]}}"#;
    assert_refused(contained, InputError, "1:39", "graph container");
    let deep = ["{\"urn:r\":".repeat(600), "1".into(), "}".repeat(600)].concat();
    assert_refused(&deep, InputError, "1:4501", "limit");
}
