//! What the program says about its input is true.

use serde_json::Value;

use crate::program::basiq_on;

fn ontology(axioms: &str) -> String {
    format!("Prefix(:=<urn:>) Ontology(<urn:o> {axioms})")
}

#[test]
fn the_meaning_of_a_built_in_name_is_no_axiom_of_an_explanation() {
    let axioms = ontology("SubObjectPropertyOf(:r :s) ObjectPropertyDomain(:s owl:Nothing)");
    let run =
        basiq_on(&axioms, &["explain", "-", "--entails", "EquivalentObjectProperties(:r owl:bottomObjectProperty)"]);
    assert!(run.stdout.contains("of 2 axioms") && !run.stdout.contains("question"), "{run:?}");
    let axioms = ontology(
        "SubObjectPropertyOf(:r owl:bottomObjectProperty) SubClassOf(:A ObjectHasValue(owl:bottomObjectProperty :a))",
    );
    let run = basiq_on(&axioms, &["explain", "-", "--class", "urn:A"]);
    assert!(run.stdout.contains("of 1 axiom:"), "{run:?}");
}

#[test]
fn warnings_are_counted_and_listed_in_full_and_those_on_the_question_are_always_shown() {
    let slips: String = (0..150).map(|at| format!("SubClassOf(:Ü{at} :Animal) ")).collect();
    let axioms = ontology(&format!("Declaration(Class(:Animal)) {slips}"));
    assert!(basiq_on(&axioms, &["-"]).stderr.contains("warning: 140 more;"));
    let listed = basiq_on(&axioms, &["info", "-"]).stdout;
    assert_eq!(listed.matches("is not declared").count(), 150);
    let column = axioms[..axioms.find("SubClassOf(:Ü149 ").unwrap()].chars().count() + 1;
    assert!(listed.contains(&format!("stdin:1:{column}: <urn:Ü149>")), "{listed}");
    assert!(basiq_on(&axioms, &["-", "--entails", "SubClassOf(:Aminal :Animal)"]).stderr.contains("`urn:Aminal`"));
}

#[test]
fn json_claims_no_consistency_that_it_does_not_know_and_records_what_was_omitted() {
    let summary = |axioms: &str, flags: &[&str]| {
        let run = basiq_on(&ontology(axioms), &[&["classify", "-", "--format", "json"], flags].concat());
        let json: Value = serde_json::from_str(&run.stdout).unwrap();
        (json["consistent"].as_bool(), json["complete"].as_bool().unwrap(), json["omitted"].as_array().unwrap().len())
    };
    let unsupported = "SubClassOf(:A DataSomeValuesFrom(owl:topDataProperty xsd:integer))";
    assert_eq!(summary("SubClassOf(:A :B)", &[]), (Some(true), true, 0));
    assert_eq!(summary(unsupported, &[]), (None, false, 1));
    assert_eq!(summary(&format!("{unsupported} ClassAssertion(owl:Nothing :a)"), &[]), (Some(false), true, 1));
    assert_eq!(summary(unsupported, &["--ignore-unsupported"]), (Some(true), false, 1));
    assert_eq!(summary("Import(<urn:nowhere>)", &["--ignore-missing-imports"]), (Some(true), false, 1));
}

#[test]
fn a_dependency_is_safe_unless_its_concept_tests_a_value() {
    let is_safe = |concept: &str| {
        let features = "dl(g, type, g: $int). dl(a, axiom, $functional(g)). dl(b, axiom, $functional(f)).";
        let problem = format!("{features} dl(d, axiom, $strong_fd([g], {concept}, f.g)).");
        basiq_on(&problem, &["info", "-"]).stdout.starts_with("Logic:      ALC(D) with safe")
    };
    assert!(is_safe("! [X: g] : $false") && is_safe("? [f] : ~ ! [X: g] : $false"));
    assert!(!is_safe("? [X: g] : X > 0") && !is_safe("! [X: g] : X > 0"));
}
