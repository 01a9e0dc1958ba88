//! Knowledge bases that each need one technique to be decided cheaply. Work is judged by counters, never by time.

use super::{ask, last_one_breaks, parse, run};
use crate::engines::Rows;
use crate::run::{Statistics, Strategy, Verdict};

/// The counters of a search that ends with a checked model.
#[track_caller]
fn modelled(statements: &[impl AsRef<str>]) -> Statistics {
    let (verdict, model, statistics) = run(&parse(statements), &Strategy::default(), true);
    assert!(verdict == Verdict::Satisfiable && model.is_some(), "{verdict:?}");
    statistics
}

fn names(stem: &str, count: usize) -> String {
    (0..count).map(|i| format!("{stem}{i}")).collect::<Vec<_>>().join(", ")
}

/// The schema, and that many different members of `P`.
fn with_people(schema: &[&str], count: usize) -> Vec<String> {
    let people = (0..count).map(|i| format!("P(p{i})")).chain([format!("$distinct({})", names("p", count))]);
    schema.iter().map(|&statement| statement.to_owned()).chain(people).collect()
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
fn key_values_are_drawn_from_patterns_ranges_and_equations() {
    let header = ["g: $int", "h: $int", "w: $string", "$functional(g)", "$functional(h)", "$functional(w)"];
    for schema in [
        ["$key([w], P)", r#"P => ? [X: w] : $matches(X, "[A-J][0-9]")"#],
        ["$key([g, h], P)", "P => ? [X: g] : (X >= 1 & X <= 10) & ? [X: h] : (X >= 1 & X <= 10)"],
        ["$key([g], P)", "P => ? [X: g, Y: h] : (X = Y + 1 & Y > 5000)"],
    ] {
        let statistics = modelled(&with_people(&[&header[..], &schema].concat(), 100));
        assert_eq!(statistics.counter("tableau.decisions"), 0, "{schema:?}");
    }
}

#[test]
fn pigeons_are_counted() {
    let nominals = format!("P => {{{}}}", names("hole", 20));
    for holes in [
        &["g: $int", "$functional(g)", "$key([g], P)", "P => ? [X: g] : (X >= 1 & X <= 20)"][..],
        &[&nominals],
        &["P => ? [r] : {o}", "o : <= 20 [$inv(r)] : P"],
    ] {
        for pigeons in [with_people(holes, 21), with_people(&[holes, &["a : >= 21 [s] : P"]].concat(), 2)] {
            let (verdict, _, statistics) = run(&parse(&pigeons), &Strategy::default(), false);
            assert_eq!(verdict, Verdict::Unsatisfiable);
            assert!(statistics.counter("tableau.clashes") <= 21 * 20, "more than one for each pair: {holes:?}");
        }
        modelled(&with_people(holes, 20));
    }
}

#[test]
fn successors_are_merged_as_the_counting_rule_advises() {
    let club = ["a : >= 30 [r] : A & >= 30 [r] : B & >= 30 [r] : C", "a : <= 50 [r] : $true & <= 10 [r] : (A & B)"];
    assert_eq!(modelled(&club).counter("tableau.clashes"), 0);
}

#[test]
fn a_large_abox_outside_the_decidable_logics_gets_a_small_model() {
    let schema = [
        "g: $int",
        "$functional(g)",
        "$key([g], P)",
        "P => ? [X: g] : X > 0 & ? [r] : F",
        "F => ? [$inv(r)] : B & ? [s] : P",
    ];
    assert!(modelled(&with_people(&schema, 300)).counter("tableau.nodes") < 2000);
}

#[test]
fn a_strong_dependency_hands_a_value_to_many_at_linear_cost() {
    let schema = [
        "g: $int",
        "h: $int",
        "$functional(g)",
        "$functional(h)",
        "$strong_fd([g], P, h)",
        "P => ? [X: g] : X = 1",
        "h(p150, 7)",
    ];
    let cost = |people| modelled(&with_people(&schema, people)).counter("tableau.solved_constraints");
    assert!(cost(600) < 5 * cost(300) / 2);
}

#[test]
fn a_nominal_below_every_class_does_not_stop_caching() {
    let mut chain: Vec<String> = (1..100).map(|i| format!("A{i} => ? [r] : A{}", i - 1)).collect();
    chain.push("A0 => ? [s] : {o}".into());
    assert!(ask(Rows::Classes, &parse(&chain), 1).1.counter("tableau.nodes") < 500);
}

#[test]
fn memberships_by_cases_are_proved_on_any_number_of_threads() {
    let kb = parse(&with_people(&["P => M | W", "M => ? [r] : Y", "W => ? [r] : X", "K <=> ? [r] : (X | Y)"], 200));
    let expected = ["P", "K"].map(|name| kb.vocabulary.concepts.find(name).unwrap());
    for threads in [1, 2] {
        let (table, statistics) = ask(Rows::Individuals, &kb, threads);
        assert!(kb.vocabulary.individuals.iter().all(|person| table.classes(person) == expected));
        assert!(statistics.counter("tableau.nodes") < 5000);
    }
}
