//! Tests of reading and writing.

mod dialects;
mod files;
mod imports;
mod limits;
mod obo;
mod owl;
mod rdf_mapping;
mod rdf_syntax;
mod round_trips;
mod tptp;
mod typed;
mod writing;
mod written;

use std::collections::BTreeSet;

use super::write::dl::Dl;
use super::{Document, Input, InputError, InputErrorKind, Options, read_text};
use crate::kb::{Axiom, Statement};
use crate::run::Budget;

const HARBOUR: [(&str, &str); 7] = [
    ("ofn", include_str!("../../../tests/data/harbour.ofn")),
    ("owx", include_str!("../../../tests/data/harbour.owx")),
    ("rdf", include_str!("../../../tests/data/harbour.rdf")),
    ("ttl", include_str!("../../../tests/data/harbour.ttl")),
    ("omn", include_str!("../../../tests/data/harbour.omn")),
    ("nt", include_str!("../../../tests/data/harbour.nt")),
    ("p", include_str!("../../../tests/data/harbour.p")),
];

fn with_options<T>(work: impl FnOnce(Options<'_>, &Budget) -> T) -> T {
    work(Options { domains: &Default::default(), ignore_missing_imports: false, catalogs: &[] }, &Budget::unlimited())
}

#[track_caller]
fn loaded(text: &str) -> Input {
    read_text(text).unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
fn with_conjectures(premise: &str, text: &str) -> Input {
    let mut input = loaded(premise);
    let result =
        with_options(|options, budget| input.read_conjectures(Document::Text { name: "goal", text }, options, budget));
    result.unwrap_or_else(|error| panic!("{error}"));
    input
}

/// The statements as `dl`, without what does not matter: their order, and that of their members.
fn shown(input: &Input, statements: &[Statement]) -> BTreeSet<String> {
    let show = |statement: &Statement| {
        let mut axiom = statement.axiom.clone();
        match &mut axiom {
            Axiom::Equivalence(concepts) | Axiom::Disjoint(concepts) => concepts.sort(),
            Axiom::Distinct(individuals) => individuals.sort(),
            Axiom::Same(a, b) => (*a, *b) = ((*a).min(*b), (*a).max(*b)),
            Axiom::DisjointRoles(r, s) => (*r, *s) = ((*r).min(*s), (*r).max(*s)),
            Axiom::DisjointDataRoles(t, u) => (*t, *u) = ((*t).min(*u), (*t).max(*u)),
            _ => {}
        }
        Dl(&input.kb).axiom(&axiom).to_string()
    };
    statements.iter().map(show).collect()
}

/// Checks that two documents have the same axioms, and nothing that is left out.
#[track_caller]
fn assert_same(one: &str, other: &str) {
    let input = with_conjectures(one, other);
    assert_eq!(input.unsupported.iter().chain(&input.unsupported_conjectures).next(), None);
    let (one, other) = (shown(&input, &input.kb.statements), shown(&input, &input.kb.conjectures));
    assert_eq!(one.symmetric_difference(&other).collect::<Vec<_>>(), [""; 0]);
}

/// Checks the kind of an error, its `line:column` and a part of its message.
#[track_caller]
fn assert_refused(text: &str, kind: InputErrorKind, place: &str, cause: &str) -> InputError {
    let Err(error) = read_text(text) else { panic!("accepted: {text}") };
    let found = error.place().map(|place| format!("{}:{}", place.line, place.column)).unwrap_or_default();
    assert!((error.kind(), &*found) == (kind, place) && error.message().contains(cause), "{:?} {error}", error.kind());
    error
}
