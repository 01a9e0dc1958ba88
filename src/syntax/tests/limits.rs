//! Input at and past the limits, and damaged input.

use super::*;
use crate::run::{Stop, with_deep_stack};
use crate::syntax::limits::{CARDINALITY, DIGITS, NESTING};
use crate::syntax::{read, write};

#[track_caller]
fn assert_past_limit(text: &str) {
    let error = with_deep_stack(|| read_text(text).map(drop)).unwrap().unwrap_err();
    assert!(error.kind() == InputErrorKind::InputError && error.message().contains("limit"), "{error}");
}

#[test]
fn nesting_is_read_up_to_its_limit() {
    let owl = "<http://www.w3.org/2002/07/owl#complementOf>";
    let shapes = [
        ["dl(a, axiom, ", "? [r] : ", "A", "", ")."],
        ["dl(a, axiom, ", "A => ", "A", "", ")."],
        ["dl(a, axiom, ", "~(A & ", "A", ")", ")."],
        ["fof(a, axiom, p(", "f(", "a", ")", "))."],
        ["SubClassOf(<urn:A> ", "ObjectSomeValuesFrom(<urn:r> ", "<urn:A>", ")", ")"],
        ["Class: <urn:A> SubClassOf: ", "(", "<urn:A>", ")", ""],
        [
            "<Ontology><DisjointClasses>",
            "<ObjectUnionOf>",
            "<Class IRI='urn:A'/>",
            "</ObjectUnionOf>",
            "</DisjointClasses></Ontology>",
        ],
        ["<urn:a> a ", &format!("[ {owl} "), "<urn:A>", "]", " ."],
    ];
    for [start, open, middle, close, end] in shapes {
        let nested = |depth: usize| [start, &open.repeat(depth), middle, &close.repeat(depth), end].concat();
        with_deep_stack(|| drop(loaded(&nested(NESTING - 5)))).unwrap();
        assert_past_limit(&nested(NESTING + 5));
    }
}

#[test]
fn long_is_not_deep() {
    loaded(&format!(
        "dl(t, type, n: $int). dl(a, axiom, {}? [X: n] : X{} > 0).",
        "~A & ".repeat(NESTING + 5),
        " + 1".repeat(NESTING + 5)
    ));
}

#[test]
fn numbers_have_limits() {
    loaded(&format!("dl(a, axiom, <= {CARDINALITY} [r] : A)."));
    assert_past_limit(&format!("dl(a, axiom, <= {} [r] : A).", CARDINALITY + 1));
    assert_past_limit("SubClassOf(<urn:A> ObjectMaxCardinality(99999999999999999999 <urn:r>))");
    assert_past_limit(&format!("tff(a, axiom, 1 = {}).", "9".repeat(DIGITS + 1)));
    let literal =
        |datatype| format!("DataPropertyAssertion(<urn:r> <urn:a> \"{}\"^^{datatype})", "9".repeat(DIGITS + 2));
    assert_past_limit(&literal("xsd:decimal"));
    assert_eq!(loaded(&literal("xsd:hexBinary")).kb.statements.len(), 1);
    assert_past_limit("tff(a, axiom, 1.0 = 1e999999999).");
}

#[test]
fn patterns_have_limits() {
    for pattern in ["((a{1000}){1000}){1000}".to_owned(), "(".repeat(NESTING)] {
        let error =
            read_text(&format!("dl(t, type, s: $string). dl(a, axiom, ? [X: s] : $matches(X, \"{pattern}\"))."))
                .unwrap_err();
        assert!(["too large", "nest more than"].iter().any(|cause| error.message().contains(cause)), "{error}");
    }
}

#[test]
fn a_row_of_anonymous_individuals_has_a_limit() {
    let row: String = (0..10_000).map(|at| format!("ObjectPropertyAssertion(<urn:r> _:{at} _:{})", at + 1)).collect();
    let mut kb = with_conjectures("", &row).kb;
    assert!(with_deep_stack(|| crate::kb::negate(&mut kb)).unwrap().unwrap_err().contains("limit"));
}

#[test]
fn what_unfolds_exponentially_is_refused() {
    let levels = |level: fn(usize, usize) -> String| (1..60).map(|n| level(n, n - 1)).collect::<String>();
    let entities = levels(|n, m| format!("<!ENTITY e{n} '&e{m};&e{m};'>"));
    assert_past_limit(&format!("<!DOCTYPE a [<!ENTITY e0 'ha'>{entities}]><Ontology/>"));
    assert_past_limit(&format!(
        "<!DOCTYPE a [<!ENTITY e '{}'>]><Ontology>{}</Ontology>",
        "ha".repeat(5000),
        "&e;".repeat(5000)
    ));
    let definitions = levels(|n, m| format!("DatatypeDefinition(<urn:{n}> DataUnionOf(<urn:{m}> <urn:{m}>))"));
    assert_past_limit(&format!("DatatypeDefinition(<urn:0> xsd:int) {definitions}"));
    let blanks = levels(|n, m| format!("_:b{n} owl:unionOf (_:b{m} _:b{m}) . "));
    assert_past_limit(&format!(
        "@prefix owl: <http://www.w3.org/2002/07/owl#> . <urn:a> a _:b59 . _:b0 owl:oneOf () . {blanks}"
    ));
}

#[test]
fn reading_stops_with_its_budget() {
    let budget = Budget::unlimited();
    budget.stop(Stop::Time);
    for (_, text) in HARBOUR {
        let error =
            with_options(|options, _| read(Document::Text { name: "text", text }, options, &budget)).unwrap_err();
        assert_eq!(error.kind(), InputErrorKind::Stopped(Stop::Time));
    }
}

#[test]
fn damaged_input_gives_an_error_with_a_place_or_something_that_can_be_written() {
    let mut random = fastrand::Rng::with_seed(1);
    for (_, text) in HARBOUR {
        for _ in 0..100 {
            let mut piece = || {
                let start = text.floor_char_boundary(random.usize(40..text.len()));
                start..text.floor_char_boundary(start + random.usize(..30))
            };
            let mut damaged = text.to_owned();
            damaged.replace_range(piece(), &text[piece()]);
            match read_text(&damaged) {
                Ok(input) => write::to_dl(&input, &Budget::unlimited()).into_iter().for_each(|dl| drop(loaded(&dl))),
                Err(error) => assert!(error.place().is_some(), "{error}"),
            }
        }
    }
}
