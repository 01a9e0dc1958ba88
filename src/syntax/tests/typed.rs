//! Axioms and class expressions as a user types them.

use super::*;
use crate::ontology::structured::{self, Class};

const CELLS: &str = r#"@prefix : <urn:x#> . @prefix y: <urn:y#> . @prefix obo: <http://purl.obolibrary.org/obo/> .
    @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
    obo:CL_1 a owl:Class ; rdfs:label "plasma cell" . :T a owl:Class ; rdfs:label "Ito's cell" .
    y:One a owl:Class ; rdfs:label "twin" . y:Two a owl:Class ; rdfs:label "twin" .
    y:r a owl:ObjectProperty ; rdfs:label "part of" . y:size a owl:DatatypeProperty . y:tom a owl:NamedIndividual ."#;

fn asked(premise: &str, question: &str) -> Result<BTreeSet<String>, InputError> {
    let mut input = loaded(premise);
    with_options(|options, budget| input.read_question(question, options, budget))?;
    Ok(shown(&input, &input.kb.conjectures))
}

#[test]
fn a_name_goes_by_its_label_its_prefix_or_its_last_part_in_every_syntax() {
    let full =
        asked(CELLS, "SubClassOf(<http://purl.obolibrary.org/obo/CL_1> ObjectSomeValuesFrom(<urn:y#r> <urn:x#T>))");
    for question in [
        r"'plasma cell' SubClassOf 'part of' some 'Ito\'s cell'",
        "CL:1 subclassof: y:r some :T",
        "obo:CL_1 SubClassOf r some T",
        "Class: CL_1 SubClassOf: <urn:y#r> some T",
        "SubClassOf('plasma cell' ObjectSomeValuesFrom(r T))",
        "'CL:1' => ? ['part of'] : T",
    ] {
        assert_eq!(asked(CELLS, question), full, "{question}");
    }
}

#[test]
fn a_name_that_is_unknown_or_ambiguous_is_an_error() {
    let cases = [
        ("'plasma cel' SubClassOf T", "there is no class `'plasma cel'`; did you mean `plasma cell`?"),
        ("twin SubClassOf T", "`twin` may mean urn:y#One or urn:y#Two"),
        ("twin => T", "`twin` may mean"),
        ("CL:2 SubClassOf T", "there is no class `CL:2`"),
        ("r some T", "expected an axiom"),
        ("T SubClassOf T T", "expected the end of the axiom"),
        ("r Domain", "the text ends"),
    ];
    for (question, cause) in cases {
        let error = asked(CELLS, question).unwrap_err();
        assert!(error.message().contains(cause), "{question}: {error}");
    }
}

#[test]
fn every_axiom_can_be_typed_as_it_is_shown() {
    let mut input = loaded(HARBOUR[0].1);
    let axioms = input.ontology.as_ref().unwrap().axioms.clone();
    for (axiom, span) in axioms {
        let sentence = input.dictionary().sentence(axiom);
        input.kb.conjectures.clear();
        let stated: Vec<_> = input
            .kb
            .statements
            .iter()
            .filter(|it| it.span == span && it.origin == crate::kb::Origin::Input)
            .cloned()
            .collect();
        with_options(|options, budget| input.read_question(&sentence, options, budget))
            .unwrap_or_else(|error| panic!("{error}"));
        assert!(stated.is_empty() || shown(&input, &input.kb.conjectures) == shown(&input, &stated), "{sentence}");
    }
}

#[test]
fn a_dl_problem_takes_the_other_syntaxes_too() {
    let problem = "dl(a, axiom, 'a<b' => ? [value] : Class). dl(b, axiom, Class(kim)).";
    let some = Class::Some("value".into(), Box::new("Class".into()));
    let built = structured::Axiom::SubClassOf("a<b".into(), some).to_string();
    for (question, same) in [
        ("'a<b' SubClassOf value some Class", "'a<b' => ? [value] : Class"),
        (&built, "'a<b' => ? [value] : Class"),
        ("kim Type Class", "Class(kim)"),
        ("kim value sam", "value(kim, sam)"),
        ("kim:Class", "kim : Class"),
    ] {
        assert_eq!(asked(problem, question).unwrap(), asked(problem, same).unwrap(), "{question}");
    }
}

#[test]
fn a_class_expression_is_the_same_concept_in_every_syntax() {
    let mut input = loaded(CELLS);
    let mut read = |text| with_options(|options, budget| input.read_class(text, options, budget)).unwrap();
    let concept = read("T and not ('part of' some CL:1)");
    assert_eq!(concept, read("ObjectIntersectionOf(:T ObjectComplementOf(ObjectSomeValuesFrom(y:r CL:1)))"));
    assert_eq!(concept, read("T & ~ ? [r] : CL_1"));
    assert_eq!(read("<urn:x#T>"), read("T"));
    assert_eq!(read("size some int[> 3]"), read("size some xsd:int[> 3]"));
    assert!(input.kb.conjectures.is_empty());
}
