//! Small knowledge bases that each need one rule or technique. Work is judged by counters, never by time.

use super::{parse, run};
use crate::run::{Statistics, Strategy, Verdict};

/// The last statement makes the others, which have a model, contradictory. Returns the counters of the refutation.
#[track_caller]
fn last_one_breaks(statements: &[impl AsRef<str>]) -> Statistics {
    let (verdict, ..) = run(&parse(&statements[..statements.len() - 1]), &Strategy::default(), false);
    assert_eq!(verdict, Verdict::Satisfiable);
    let (verdict, _, statistics) = run(&parse(statements), &Strategy::default(), false);
    assert_eq!(verdict, Verdict::Unsatisfiable);
    statistics
}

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
fn free_key_values_are_told_apart_without_constraints() {
    let kb = parse(&["g: $int", "$functional(g)", "$key([g], $true)", "a : >= 200 [r] : ? [X: g] : X > 7"]);
    let (verdict, _, statistics) = run(&kb, &Strategy::default(), false);
    assert_eq!(verdict, Verdict::Satisfiable);
    assert!(statistics.counter("tableau.solved_constraints") <= 200);
}

#[test]
fn large_numbers_are_counted_not_merged() {
    let house = ["M => U | L", "h : <= 500 [r] : U & <= 499 [r] : L", "h : >= 1000 [r] : M"];
    assert_eq!(last_one_breaks(&house).counter("tableau.merges"), 0);
    let values = ["u: $int", "a : <= 99 [X: u] : $true", "a : >= 100 [X: u] : X > 0"];
    assert_eq!(last_one_breaks(&values).counter("tableau.decisions"), 0);
}

#[test]
fn a_row_of_choices_is_refuted_by_their_common_consequences() {
    let mut plan: Vec<String> = (0..=30).flat_map(|i| [format!("t{i}: $int"), format!("$functional(t{i})")]).collect();
    let step = |i: u32, length: u32| format!("? [X: t{i}, Y: t{}] : Y >= X + {length}", i + 1);
    plan.extend((0..30).map(|i| format!("a : {} | {}", step(i, 3), step(i, 2))));
    plan.extend(["t0(a, 0)".into(), "a : ! [X: t30] : X < 60".into()]);
    assert!(last_one_breaks(&plan).counter("tableau.clashes") < 5);
}

#[test]
fn a_clash_at_one_individual_is_a_lemma_for_the_others() {
    let mut people = vec!["P => ! [r] : ~B | Q".to_owned(), "P => ? [r] : ? [s] : A".into(), "? [s] : A => B".into()];
    people.extend((0..100).map(|i| format!("P(p{i})")));
    let (verdict, _, statistics) = run(&parse(&people), &Strategy::default(), false);
    assert_eq!(verdict, Verdict::Satisfiable);
    assert!(statistics.counter("tableau.clashes") < 5);
}

#[test]
fn an_endless_descent_is_given_up_not_guessed() {
    let kb = parse(&["g: $int", "$functional(g)", "$functional(f)", "? [X: g, Y: f.g] : (X > Y & Y >= 0)"]);
    let (verdict, ..) = run(&kb, &Strategy::default().with("tableau-search-limit", "2000"), false);
    assert!(matches!(&verdict, Verdict::GaveUp(reason) if reason.contains("finite model")), "{verdict:?}");
}
