//! An ontology comes back from each syntax of OWL as it was.

use quickcheck::{Arbitrary, Gen};

use super::*;
use crate::syntax::Syntax::{self, *};
use crate::syntax::text::quoted;

const ANNOTATED: &str = include_str!("../../../tests/data/annotated.ofn");
const SYNTAXES: [Syntax; 5] = [Functional, OwlXml, Manchester, Turtle, RdfXml];

fn try_written(text: &str, syntax: Syntax) -> Result<String, InputError> {
    let (input, budget) = (loaded(text), Budget::unlimited());
    input.write(&*input.as_ontology(&budget)?, syntax, false, &budget)
}

#[track_caller]
fn written(text: &str, syntax: Syntax) -> String {
    try_written(text, syntax).unwrap_or_else(|error| panic!("{error}"))
}

/// The lines of a document in functional syntax, without the numbers of anonymous individuals.
fn lines(text: &str) -> BTreeSet<String> {
    let unnumbered = |part: &str| part.trim_start_matches(|first: char| first.is_ascii_digit()).to_owned();
    written(text, Functional).lines().map(|line| line.split("_:genid").map(unnumbered).collect()).collect()
}

#[test]
fn the_logic_of_every_construct_survives() {
    for syntax in SYNTAXES {
        for (_, text) in HARBOUR {
            let again = written(text, syntax);
            assert_same(HARBOUR[0].1, &again);
            assert_eq!(loaded(&again).warnings, [], "{syntax:?}");
        }
    }
}

#[test]
fn the_header_the_annotations_and_the_rules_survive() {
    let original = lines(ANNOTATED);
    assert!(original.contains(r#"SubClassOf(Annotation(:note "plain") :Mill :Building)"#));
    for syntax in SYNTAXES {
        assert_eq!(
            lines(&written(ANNOTATED, syntax)).symmetric_difference(&original).collect::<Vec<_>>(),
            [""; 0],
            "{syntax:?}"
        );
    }
}

#[test]
fn the_order_of_the_input_plays_no_part() {
    let axioms = [
        "SubClassOf(<urn:b> <urn:a>)",
        "SubClassOf(<urn:a> <urn:c>)",
        "ClassAssertion(<urn:a> <urn:i>)",
        "SubClassOf(<urn:b> <urn:a>)",
    ];
    let backwards: String = axioms.iter().rev().copied().collect();
    for syntax in SYNTAXES {
        assert_eq!(written(&axioms.concat(), syntax), written(&backwards, syntax));
    }
    assert_eq!(written(&backwards, Functional).matches("SubClassOf").count(), 2);
}

#[test]
fn manchester_says_in_other_words_what_it_has_no_form_for() {
    let inverse = |name| format!("ObjectInverseOf(<urn:{name}>)");
    let (r, s) = (inverse("r"), inverse("s"));
    let cases = [
        (format!("SubObjectPropertyOf({r} <urn:s>)"), format!("SubObjectPropertyOf(<urn:r> {s})")),
        (format!("FunctionalObjectProperty({r})"), "InverseFunctionalObjectProperty(<urn:r>)".into()),
        (
            format!("SubObjectPropertyOf(ObjectPropertyChain(<urn:t> {s}) {r})"),
            format!("SubObjectPropertyOf(ObjectPropertyChain(<urn:s> {}) <urn:r>)", inverse("t")),
        ),
    ];
    for (axiom, turned) in cases {
        assert_same(&written(&axiom, Manchester), &turned);
    }
    let general = "SubClassOf(ObjectHasSelf(<urn:r>) ObjectHasSelf(<urn:s>))";
    let text = written(general, Manchester);
    assert_same(&text, general);
    assert!(matches!(loaded(&text.replace("#basiq>", "#")).kb.statements[0].axiom, Axiom::Equivalence(_)));
}

#[test]
fn any_text_stays_text() {
    let mut generator = Gen::from_size_and_seed(12, 7);
    let is_everywhere = |character: &char| !character.is_control() && !['\u{fffe}', '\u{ffff}'].contains(character);
    let arbitrary =
        std::iter::repeat_with(|| String::arbitrary(&mut generator).chars().filter(is_everywhere).collect());
    for text in arbitrary.take(40).chain(["]]> <a> &b; \"\"\" \\n\n\t#basiq> ".to_owned(), " ".into(), String::new()]) {
        let text = quoted(&text, '"');
        let ontology = format!(
            "Prefix(u:=<urn:>) Declaration(Annotation(rdfs:comment {text}) DataProperty(<urn:p>)) Declaration(NamedIndividual(<urn:a>))
             DataPropertyAssertion(<urn:p> <urn:a> {text}) AnnotationAssertion(rdfs:label <urn:a> {text}@en)"
        );
        for syntax in SYNTAXES {
            assert_eq!(lines(&written(&ontology, syntax)), lines(&ontology), "{syntax:?}");
        }
    }
}

#[test]
fn what_a_syntax_cannot_say_is_refused_with_its_place() {
    let cases = [
        ("\nDataPropertyAssertion(<urn:p> <urn:a> \"\u{1}\")", OwlXml, "U+0001"),
        ("\nSubClassOf(<A> owl:Thing)", OwlXml, "relative IRI"),
        ("\nObjectPropertyAssertion(<urn:1> <urn:a> <urn:b>)", RdfXml, "does not end in a name"),
        ("\n<urn:a> <urn:r> \"a\\rb\" .", Manchester, "carriage return"),
    ];
    for (text, syntax, cause) in cases {
        let error = try_written(text, syntax).unwrap_err();
        assert!(error.message().contains(cause) && error.place().is_some_and(|place| place.line == 2), "{error}");
    }
}
