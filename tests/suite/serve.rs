//! The protocol of `basiq serve`. The OWL API binding has the tests of its answers, against HermiT.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use crate::program::{PROGRAM, basiq_on};

/// The lines after the greeting, without those of progress.
fn answers(requests: &str) -> Vec<String> {
    let run = basiq_on(requests, &["serve"]);
    assert!(run.code == Some(0) && run.stdout.starts_with("basiq\t1\t"), "{run:?}");
    run.stdout.lines().skip(1).filter(|line| !line.starts_with("progress")).map(str::to_owned).collect()
}

/// The sample has the requests after `> `, each with its answer below it.
#[test]
fn a_conversation_in_version_1_goes_as_it_did() {
    let lines = include_str!("../stored/version-1/serve.txt").lines();
    let (requests, expected): (Vec<_>, Vec<_>) = lines.partition(|line| line.starts_with("> "));
    let requests: String = requests.iter().map(|line| format!("{}\n", &line[2..])).collect();
    assert_eq!(answers(&requests), expected);
}

#[test]
fn a_bad_request_gets_its_cause_and_changes_nothing() {
    let cases = [
        ("", "there is no request ``"),
        ("classes\tall", "there is no request `classes` with these fields"),
        ("add\ta\\é", "field 2 has a backslash"),
        ("add\tSubClassOf(owl:Thing owl:Nothing)\tSubClassOf(", "addition:2:"),
        ("remove\t0", "there is no axiom number `0`"),
        ("values\tdata\t<urn:g>", "there is no property <urn:g>"),
        ("properties\tboth", "expected `object` or `data`"),
        ("different\tkim", "there is no individual kim"),
    ];
    for (request, cause) in cases {
        let lines = answers(&format!("{request}\nconsistent\n"));
        assert!(lines[0].starts_with("error\t") && lines[0].contains(cause), "{lines:?}");
        assert_eq!(lines[1..], ["row\ttrue", "ok"]);
    }
}

/// Whether more pigeons than holes fit, which takes resolution exponentially long.
fn endless_question() -> String {
    let name = |pigeon: usize, hole: usize| format!("<urn:p{pigeon}h{hole}>");
    let mut parts = String::new();
    for pigeon in 0..30 {
        parts += &format!("ObjectUnionOf({})", (0..29).map(|hole| name(pigeon, hole)).collect::<String>());
        for (other, hole) in (0..pigeon).flat_map(|other| (0..29).map(move |hole| (other, hole))) {
            parts += &format!("ObjectComplementOf(ObjectIntersectionOf({} {}))", name(pigeon, hole), name(other, hole));
        }
    }
    format!("satisfiable\tObjectIntersectionOf({parts})\n")
}

#[test]
fn stop_cancels_only_the_request_before_it() {
    let lines = answers(&format!("stop\n{}stop\nconsistent\n", endless_question()));
    assert_eq!(lines, ["error\tUser\tthe run was cancelled", "row\ttrue", "ok"]);
}

#[test]
fn it_ends_in_the_middle_of_a_request_when_nobody_listens() {
    let mut child = Command::new(PROGRAM).arg("serve").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(endless_question().as_bytes()).unwrap();
    assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().nth(1).unwrap().unwrap(), "progress");
    assert_eq!(child.wait().unwrap().code(), Some(1));
}
