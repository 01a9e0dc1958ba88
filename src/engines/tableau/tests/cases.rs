//! Small knowledge bases that each need one rule.

use super::{ask, last_one_breaks, parse, run};
use crate::engines::Rows;
use crate::run::{Strategy, Verdict};

#[test]
fn an_infinite_model_is_found_but_not_shown() {
    let kb = parse(&["$functional($inv(r))", "? [r] : $true", "a : ! [$inv(r)] : $false"]);
    let (verdict, model, statistics) = run(&kb, &Strategy::default().with("tableau-search-limit", "1000"), true);
    assert_eq!((verdict, model), (Verdict::Satisfiable, None));
    assert!(statistics.counter("tableau.blocked_nodes") > 0);
}

#[test]
fn a_nominal_that_counts_bounds_the_domain() {
    let chain = [
        "$functional($inv(r))",
        "? [r] : $true",
        "a : ! [$inv(r)] : $false",
        "? [s] : {o}",
        "o : <= 4 [$inv(s)] : $true",
    ];
    assert!(last_one_breaks(&chain).counter("tableau.new_nominals") > 0);
}

#[test]
fn role_axioms() {
    last_one_breaks(&["a : ? [r] : ? [s] : ? [s] : B & ! [t] : ~B", "$subrole(r, t)", "$subrole([t, s], t)"]);
    last_one_breaks(&["? [t] : $true => B", "a : ~B & ? [r] : ? [s] : $true", "$subrole([r, s], t)"]);
    last_one_breaks(&["a : ? [r] : ? [r] : B", "b : ! [t] : ~B", "$universal(t)"]);
    last_one_breaks(&["$reflexive(r)", "a : ? [r] : B & ~B", "$functional(r)"]);
    last_one_breaks(&["$irreflexive(r)", "r(a, b)", "a = b"]);
    last_one_breaks(&["$asymmetric(r)", "a : ? [r] : ? [r] : {b}", "a = b"]);
    last_one_breaks(&[
        "$disjoint_roles(r, s)",
        "$subrole(r, f)",
        "$subrole(s, f)",
        "a : ? [r] : A & ? [s] : B",
        "$functional(f)",
    ]);
}

#[test]
fn a_named_key_binds_named_individuals_only_and_sees_implied_edges() {
    last_one_breaks(&[
        "g: $int",
        "$has_key([g], $true)",
        "g(a, 1)",
        "a : A & ? [r] : (~A & ? [X: g] : X = 1)",
        "~A(b)",
        "g(b, 1)",
    ]);
    last_one_breaks(&[
        "$has_key([t], K)",
        "K(a)",
        "K(b)",
        "a != b",
        "t(a, c)",
        "b : ? [t] : ? [t] : {c}",
        "$transitive(t)",
    ]);
}

#[test]
fn successors_that_must_differ_never_share_a_blocker() {
    last_one_breaks(&[
        "g: $int",
        "$functional(g)",
        "$key([g], $true)",
        "A(a)",
        "A => >= 3 [r] : A & ? [X: g] : X >= 0",
        "! [X: g] : X <= 1",
    ]);
}

/// One marker for each witness of a restriction, the same at every node, would ask to colour a triangle with two colours.
#[test]
fn witnesses_differ_only_among_themselves() {
    let two_of = |name: &str, pair: &str| format!("{name} : >= 2 [r] : $true & ! [r] : {{{pair}}}");
    last_one_breaks(&[two_of("x", "a, b"), two_of("y", "b, c"), two_of("z", "a, c"), "a = c".into()]);
}

#[test]
fn an_endless_descent_is_given_up_not_guessed() {
    let kb = parse(&["g: $int", "$functional(g)", "$functional(f)", "? [X: g, Y: f.g] : (X > Y & Y >= 0)"]);
    let (verdict, ..) = run(&kb, &Strategy::default().with("tableau-search-limit", "2000"), false);
    assert!(matches!(&verdict, Verdict::GaveUp(reason) if reason.contains("finite model")), "{verdict:?}");
}

#[test]
fn a_path_is_read_again_after_its_node_is_merged() {
    let two_names = ["g: $int", "$functional(g)", "$functional(f)", "f(p, x)", "f(p, y)", "g(y, 0)", "A(y)", "B(y)"];
    last_one_breaks(&[&two_names[..], &["p : ! [X: f.g] : X > 0"]].concat());
    last_one_breaks(&[&two_names[..], &["p : ? [X: f.g] : X > 0"]].concat());
}

#[test]
fn the_concept_under_test_outlives_the_node_that_a_key_merges_it_with() {
    let kb = parse(&[
        "g: $int",
        "$functional(g)",
        "$key([g], $true)",
        "a : ? [r] : ? [X: g] : X = 1",
        "A => ? [X: g] : X = 1",
        "? [r] : A => {b}",
        "b : ! [r] : ~A & B & C & D & E & F & G",
    ]);
    assert!(ask(Rows::Classes, &kb, 1).0.is_unsatisfiable(kb.vocabulary.concepts.find("A").unwrap()));
}

#[test]
fn a_cached_node_that_leads_to_a_nominal_does_not_block_once_that_has_changed() {
    let kb = parse(&[
        "A => ? [r] : B",
        "B => ? [s] : ({o} & ! [t] : C)",
        "D => ? [r] : B & ? [u] : ({o} & ! [$inv(s)] : ~B)",
        "E => ? [r] : B & ? [u] : ({o} & ? [t] : ~C)",
    ]);
    let (table, class) = (ask(Rows::Classes, &kb, 1).0, |name| kb.vocabulary.concepts.find(name).unwrap());
    assert_eq!(["A", "D", "E"].map(|name| table.is_unsatisfiable(class(name))), [false, true, true]);
}

#[test]
fn a_strong_dependency_builds_its_path_and_a_weak_one_does_not() {
    last_one_breaks(&[
        "g: $int",
        "$functional(g)",
        "$functional(f)",
        "$weak_fd([g], $true, f.g)",
        "a : ? [X: g] : X = 0 & ? [X: f.g] : X = 0 & ! [f] : ! [f] : ! [f] : $false",
        "$strong_fd([g], $true, f.g)",
    ]);
}

#[test]
fn a_wide_disjunction_is_tried_to_its_end() {
    let names: Vec<String> = (0..20).map(|i| format!("A{i}")).collect();
    let mut statements = vec![format!("a : ({}) & ! [r] : ~B", names.join(" | "))];
    statements.extend(names.iter().map(|name| format!("{name} => ? [r] : (B & C{name})")));
    last_one_breaks(&statements);
}
