//! An ontology engineer's day: releases, checks, explanations, properties, profiles and unknown datatypes.

use serde_json::Value;

use crate::program::{Run, basiq, basiq_on};

const VEHICLES: &str = "problems/ontologies/vehicles.ofn";

fn on(axioms: &str, arguments: &[&str]) -> Run {
    let ontology = format!("Prefix(:=<urn:x#>) Ontology(<urn:x>\n{axioms})");
    basiq_on(&ontology, &[&arguments[..1], &["-", "--quiet"], &arguments[1..]].concat())
}

fn axioms_of(run: &Run) -> Vec<&str> {
    assert_eq!(run.code, Some(0), "{run:?}");
    let is_axiom = |line: &&str| {
        line.contains('(') && !["Prefix", "Ontology", "Declaration", "#"].iter().any(|it| line.starts_with(it))
    };
    run.stdout.lines().filter(is_axiom).collect()
}

const PETS: &str = r#"SubClassOf(:Cat ObjectSomeValuesFrom(:eats :Mouse)) SubClassOf(:Hunter :Animal) SubClassOf(:Cat :Animal)
    EquivalentClasses(:Hunter ObjectSomeValuesFrom(:eats owl:Thing)) SubClassOf(:Kitten :Cat)
    SubClassOf(Annotation(rdfs:comment "keep") :Kitten :Animal) ClassAssertion(:Kitten :tom) ObjectPropertyAssertion(:eats :rex :tom)"#;

#[test]
fn a_release_has_the_original_axioms_and_the_direct_inferences() {
    let (original, release) = (on(PETS, &["convert", "--to", "functional"]), on(PETS, &["reason"]));
    let added: Vec<_> = axioms_of(&release).into_iter().filter(|axiom| !axioms_of(&original).contains(axiom)).collect();
    assert_eq!(
        (axioms_of(&release).len(), &added[..]),
        (axioms_of(&original).len() + 1, &["SubClassOf(:Cat :Hunter)"][..])
    );
    assert_eq!(basiq_on(&release.stdout, &["reason", "-"]).stdout, release.stdout);

    let pruned = on(PETS, &["reason", "--remove-redundant"]).stdout;
    assert!(!pruned.contains("SubClassOf(:Cat :Animal)") && pruned.contains(r#""keep") :Kitten :Animal)"#));
    let only = |options: &[&str]| on(PETS, &[&["reason", "--only-inferred"], options].concat());
    assert_eq!(axioms_of(&only(&["--infer", "types"])), ["ClassAssertion(:Hunter :rex)"]);
    assert_eq!(axioms_of(&only(&["--include-indirect"])), ["SubClassOf(:Cat :Hunter)", "SubClassOf(:Kitten :Hunter)"]);
    assert!(only(&["--annotate-inferred"]).stdout.contains(r#"#is_inferred> "true") :Cat :Hunter)"#));
    let of_statements = basiq(&["reason", "problems/ontologies/family.p", "--only-inferred"]);
    assert!(axioms_of(&of_statements).contains(&"SubClassOf(:Toddler :Minor)"));
}

#[test]
fn a_release_keeps_its_imports_and_is_written_as_its_extension_says() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    std::fs::write(path("base.ofn"), "Ontology(<urn:x/base> SubClassOf(<urn:B> <urn:C>))").unwrap();
    std::fs::write(path("edit.ofn"), "Ontology(<urn:x/edit> Import(<urn:x/base>) SubClassOf(<urn:A> <urn:B>))")
        .unwrap();
    for name in ["out.owl", "out.ttl", "out.owx", "out.omn", "out.ofn"] {
        assert_eq!(basiq(&["reason", &path("edit.ofn"), "-o", &path(name)]).code, Some(0));
        let again = basiq(&["convert", &path(name), "--to", "functional"]);
        assert_eq!(axioms_of(&again), ["Import(<urn:x/base>)", "SubClassOf(<urn:A> <urn:B>)"], "{name}");
    }
    let merged = basiq(&["reason", &path("edit.ofn"), "--merge-imports"]);
    assert_eq!(axioms_of(&merged), ["SubClassOf(<urn:A> <urn:B>)", "SubClassOf(<urn:B> <urn:C>)"]);
    assert_eq!(basiq(&["reason", &path("edit.ofn"), "-o", &path("out.obo")]).code, Some(2));
    assert_eq!(basiq(&["reason", VEHICLES, "-o", &path("broken.owl")]).code, Some(3));
    assert!(!folder.path().join("broken.owl").exists());
}

#[test]
fn each_flaw_fails_the_commands_that_ask_for_it_and_is_explained() {
    let cases = [
        ("ClassAssertion(owl:Nothing :a)", 0, "a Type owl:Nothing"),
        ("SubClassOf(:A owl:Nothing)", 1, "A is unsatisfiable because of 1 axiom"),
        ("DataPropertyRange(:d xsd:int) DataPropertyRange(:d xsd:string)", 1, "The property d is unsatisfiable"),
        ("SubClassOf(:A :B) SubClassOf(:B :A)", 2, "A is equivalent to B because of 2 axioms"),
        ("EquivalentClasses(:A :C) EquivalentClasses(:B :C)", 3, "2 pairs of equivalent classes"),
    ];
    for (axioms, first, explanation) in cases {
        for (level, flaw) in
            ["inconsistency", "unsatisfiable", "equivalence", "any-equivalence"].into_iter().enumerate()
        {
            for command in ["classify", "realize", "prove", "reason"] {
                let (run, fails) =
                    (on(axioms, &[command, "--fail-on", flaw]), level >= first || command == "reason" && first == 1);
                assert_eq!(
                    (run.code, run.stderr.contains(explanation)),
                    (Some(if fails { 3 } else { 0 }), fails),
                    "{command} {flaw} {run:?}"
                );
                assert_eq!(run.stdout.is_empty(), fails && command == "reason");
            }
        }
        assert_eq!(on(axioms, &["classify"]).code, Some(0));
    }
    let asked = |question| on(PETS, &["prove", "--entails", question, "--fail-on", "non-entailment"]).code;
    assert_eq!([asked("tom Type Hunter"), asked("rex Type Cat")], [Some(0), Some(3)]);
}

#[test]
fn a_release_is_not_written_while_a_part_is_left_out() {
    let axioms = r#"DataPropertyAssertion(:d :a "many"^^xsd:int)"#;
    let run = on(axioms, &["reason"]);
    assert_eq!((run.code, run.stdout.as_str()), (Some(1), ""));
    assert_eq!(axioms_of(&on(axioms, &["reason", "--ignore-unsupported"])), [axioms]);
}

#[test]
fn an_explanation_follows_the_argument_in_each_format() {
    let argument = [
        "Pedelec SubClassOf Bicycle",
        "Pedelec SubClassOf hasMotor some 'Electric motor'",
        "hasMotor Domain 'Motor vehicle'",
        "Bicycle DisjointWith 'Motor vehicle'",
    ];
    let explain = |format| basiq(&["explain", VEHICLES, "--format", format]).stdout;
    assert_eq!(explain("text").lines().filter_map(|line| Some(line.split_once(": ")?.1)).collect::<Vec<_>>(), argument);
    assert!(
        explain("source")
            .contains("axioms:\n  problems/ontologies/vehicles.ofn:33: DisjointClasses(:Bicycle :MotorVehicle)\n")
    );
    assert!(
        explain("markdown").contains("\n\n1. `Pedelec SubClassOf Bicycle` (`problems/ontologies/vehicles.ofn:45`)\n")
    );
    let json: Value = serde_json::from_str(&explain("json")).unwrap();
    let root = &json["findings"][0];
    assert_eq!(root["entities"][0], "http://example.org/vehicles#Pedelec");
    assert_eq!(
        root["explanations"][0].as_array().unwrap().iter().map(|it| &it["manchester"]).collect::<Vec<_>>(),
        argument
    );
    assert_eq!(json["findings"][1]["causes"][0], root["entities"][0]);

    let marked = on(
        r#"SubClassOf(:A owl:Nothing) AnnotationAssertion(rdfs:label :A "`a` <b>[c](d)")"#,
        &["explain", "--format", "markdown"],
    );
    assert!(
        marked.stdout.contains(r"**\`a\` \<b\>\[c\](d) is") && marked.stdout.contains("`` '`a` <b>[c](d)' SubClassOf"),
        "{marked:?}"
    );
}

#[test]
fn the_hierarchy_of_the_properties_is_what_prove_finds_for_each_pair() {
    let axioms = "SubObjectPropertyOf(:p :q) InverseObjectProperties(:q :r) InverseObjectProperties(:r :s)
        SubClassOf(ObjectSomeValuesFrom(:t owl:Thing) ObjectSomeValuesFrom(:u owl:Thing)) SubObjectPropertyOf(:t :f)
        SubObjectPropertyOf(:u :f) FunctionalObjectProperty(:f) ObjectPropertyRange(:e owl:Nothing)
        DataPropertyRange(:d DataOneOf(\"1\")) DataPropertyDomain(:d DataHasValue(:g \"1\"))
        DataPropertyDomain(:h DataSomeValuesFrom(:g xsd:int))";
    let listed = on(axioms, &["classify", "--properties", "--format", "tsv"]).stdout.replace("urn:x#", "");
    let mut proved = vec!["e\thttp://www.w3.org/2002/07/owl#bottomObjectProperty".to_owned()];
    for names in [&["p", "q", "r", "s", "t", "u", "f"][..], &["d", "g", "h"]] {
        let pairs =
            names.iter().flat_map(|sub| names.iter().map(move |sup| (sub, sup))).filter(|(sub, sup)| sub != sup);
        let follows = |(sub, sup): &(_, _)| {
            on(axioms, &["prove", "--entails", &format!("{sub} SubPropertyOf {sup}")]).status() == "Theorem"
        };
        proved.extend(pairs.filter(follows).map(|(sub, sup)| format!("{sub}\t{sup}")));
    }
    proved.sort();
    assert!(proved.contains(&"t\tu".into()) && proved.contains(&"d\tg".into()));
    assert_eq!(listed.lines().collect::<Vec<_>>(), proved);
    assert!(
        on(axioms, &["classify", "--properties"])
            .stdout
            .contains("topObjectProperty\n  f\n    u\n      t\n  q = s\n    p\n")
    );
    assert!(on(axioms, &["explain", "--property", "e"]).stdout.contains("e Range owl:Nothing"));
}

#[test]
fn info_names_the_profiles_and_what_keeps_a_file_out_of_the_others() {
    let cases = [
        ("SubClassOf(:A :B)", "EL, QL, RL, DL", ""),
        ("SubClassOf(:A ObjectHasSelf(:r)) HasKey(:A (:r) ())", "EL, DL", "ObjectHasSelf, in 1"),
        (
            "SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:r) :B))",
            "QL, DL",
            "this ObjectSomeValuesFrom as a superclass",
        ),
        ("SubClassOf(ObjectUnionOf(:A :B) ObjectMaxCardinality(1 :r))", "RL, DL", "ObjectUnionOf"),
        (
            "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t) ObjectPropertyRange(:t :A)",
            "RL, DL",
            "a chain that implies a range",
        ),
        ("DataPropertyRange(:d xsd:gYear)", "none", "the datatype xsd:gYear"),
    ];
    for (axioms, profiles, reason) in cases {
        let text = on(axioms, &["info"]).stdout;
        let line = text.lines().find_map(|line| line.strip_prefix("Profiles:   ")).unwrap();
        assert_eq!(line.split(", but").next().unwrap().replace("OWL 2 ", ""), profiles);
        assert!(text.contains(reason) && !(profiles.contains("EL") && text.contains("SROIQ")), "{text}");
    }
}

#[test]
fn an_unknown_datatype_costs_only_the_answers_that_could_turn_on_it() {
    let year = |who: &str, text: &str| format!(r#"DataPropertyAssertion(:d :{who} "{text}"^^xsd:gYear)"#);
    let dated = "DataPropertyRange(:d xsd:gYear) DataPropertyDomain(:d :Dated) EquivalentClasses(:Aged DataSomeValuesFrom(:d xsd:gYear))";
    let (two, once) = (year("a", "2001") + &year("b", "02001"), "FunctionalDataProperty(:d)");
    let cases = [
        (format!("{dated} {two}"), "a Type Aged", "Theorem"),
        (format!("{dated} {two}"), "d some rdfs:Literal SubClassOf Aged", "Theorem"),
        (format!("{dated} {two} {once}"), "Dated SubClassOf Aged", "CounterSatisfiable"),
        (
            format!(
                "{dated} DatatypeDefinition(:T xsd:gYear) SubDataPropertyOf(:d :top) SubDataPropertyOf(:e :top) DataPropertyRange(:e xsd:int)"
            ),
            "Dated SubClassOf d some T",
            "CounterSatisfiable",
        ),
        (
            "DataPropertyRange(:d xsd:anyType) DataPropertyRange(:d xsd:int)".into(),
            "d Range xsd:byte",
            "CounterSatisfiable",
        ),
        // The two literals may be one value or two.
        (format!("{two} {once}"), "a DifferentFrom b", "GaveUp"),
        (format!("{two} {once} SameIndividual(:a :b)"), "owl:Thing SubClassOf owl:Nothing", "GaveUp"),
        (two.clone(), r#"b d "2001"^^xsd:gYear"#, "GaveUp"),
        (format!("{two} HasKey(owl:Thing () (:d))"), "a SameAs b", "GaveUp"),
        // It may share values with another datatype, and may have few.
        (two.clone(), "a Type d some (not xsd:string)", "GaveUp"),
        (format!("{dated} {two} DataPropertyRange(:d xsd:int)"), "owl:Thing SubClassOf owl:Nothing", "GaveUp"),
        ("SubClassOf(:A DataMinCardinality(3 :d :Colour))".into(), "A SubClassOf owl:Nothing", "GaveUp"),
        // The rest of such an axiom still counts.
        (format!("{dated} {two} DataPropertyRange(:d xsd:int)"), "a Type Dated", "Theorem"),
        (
            "SubClassOf(:A ObjectIntersectionOf(:B DataMinCardinality(3 :d :Colour)))".into(),
            "A SubClassOf B and d min 3",
            "Theorem",
        ),
    ];
    for (axioms, question, status) in cases {
        assert_eq!(on(&axioms, &["prove", "--entails", question]).status(), status, "{axioms}: {question}");
    }
}

#[test]
fn a_literal_of_an_unknown_datatype_is_an_answer_as_it_was_written() {
    let run =
        on(r#"DataPropertyAssertion(:d :a "2001"^^xsd:gYear)"#, &["realize", "--property-values", "--format", "tsv"]);
    assert!(run.code == Some(0) && run.stdout.contains("\"2001\"^^") && run.stdout.contains("gYear"), "{run:?}");
}

#[test]
fn quiet_silences_warnings_and_no_error() {
    let undeclared = "SubClassOf(<urn:A> <urn:B>)";
    assert!(basiq_on(undeclared, &["classify", "-"]).stderr.contains("warning"));
    assert_eq!(basiq_on(undeclared, &["classify", "-", "-q"]).stderr, "");
    assert!(basiq_on("SubClassOf(", &["classify", "-", "--quiet"]).stderr.starts_with("error"));
}
