//! The techniques that use only the public API. They are compiled once more here, outside the library, and replace the
//! built-in ones of their names.

use basiq::{Answer, Budget, Plugins, Problem, Reasoner, Status, Strategy, plugin};

#[path = "../../src/engines/superposition/techniques/mod.rs"]
mod copies;

/// Runs one search with the technique and one without, which have to agree, and checks the proof.
fn with(technique: &str, settings: &[(&str, &str)], clauses: &[&str]) -> Answer {
    let text: String = clauses.iter().enumerate().map(|(number, it)| format!("cnf(c{number}, {it}).\n")).collect();
    let plain = [("schedule", "off"), ("finite-models", "off"), ("splitting", "off"), ("loop", "otter")];
    let unprepared = ["unused-predicates", "unfold-predicates", "unfold-functions"].map(|name| (name, "off"));
    let choices = plain.iter().chain(&unprepared).chain(settings);
    let all_off = copies::built_in().iter().fold(Strategy::default(), |strategy, it| strategy.with(it.name(), "off"));
    let strategy = choices.fold(all_off, |strategy, (name, value)| strategy.with(name, value));
    let plugins = copies::built_in().into_iter().fold(Plugins::default(), Plugins::technique);
    let (problem, budget) = (Problem::parse(&text).unwrap(), Budget::unlimited().child_with_work(10_000_000));
    let reasoner = Reasoner::new().plugins(&plugins).proofs();
    let answer = reasoner.clone().strategy(strategy.clone().with(technique, "on")).prove(&problem, &budget);
    assert!(answer.status.is_decided(), "{answer:?}");
    if answer.status.is_refuted() {
        assert_eq!(reasoner.check(&problem, &answer.certificate("p"), &Budget::unlimited()), Ok(answer.status));
    }
    let without = reasoner.strategy(strategy).prove(&problem, &budget.child_with_work(1_000_000)).status;
    assert!(without == answer.status || without == Status::ResourceOut, "{without}");
    answer
}

fn count(answer: &Answer, counter: &str) -> u64 {
    answer.statistics.counter(counter)
}

const AC: [&str; 2] = ["axiom, m(X, Y) = m(Y, X)", "axiom, m(m(X, Y), Z) = m(X, m(Y, Z))"];

#[test]
fn subsumption_demodulation_rewrites_under_its_condition_only() {
    let (equation, goal) = ("axiom, f(g(X)) = X | q(X)", ["axiom, ~q(a)", "axiom, ~p(a)"]);
    let settings = [("subsumption-resolution", "off"), ("backward-subsumption-resolution", "off")];
    for first_two in [[equation, "axiom, p(f(g(a))) | q(a)"], ["axiom, p(f(g(a))) | q(a)", equation]] {
        let answer = with("subsumption-demodulation", &settings, &[first_two, goal].concat());
        assert_eq!((answer.status, count(&answer, "proof.subsumption-demodulation")), (Status::Unsatisfiable, 1));
    }
    let answer = with("subsumption-demodulation", &[], &[equation, "axiom, p(f(g(a))) | q(b)"]);
    assert_eq!(count(&answer, "simplified.subsumption-demodulation"), 0);
}

#[test]
fn ground_joinability_saturates_associativity_and_commutativity() {
    for ordering in ["kbo", "lpo"] {
        let settings = [("ordering", ordering), ("ac-joinability", "off"), ("loop", "lazy"), ("heuristic", "size")];
        let answer = with("ground-joinability", &settings, &[AC[0], AC[1], "axiom, m(a, b) != m(a, c)"]);
        assert!(answer.status == Status::Satisfiable && count(&answer, "deleted.ground-joinability") > 0);
        let answer =
            with("ground-joinability", &settings, &[AC[0], AC[1], "axiom, m(a, m(b, m(c, d))) != m(d, m(b, m(c, a)))"]);
        assert_eq!(answer.status, Status::Unsatisfiable);
    }
}

const RING: [&str; 5] = [
    AC[0],
    AC[1],
    "axiom, m(X, i(X)) = e",
    "axiom, m(X, e) = X",
    "negated_conjecture, i(m(a, m(b, c))) != m(i(c), m(i(a), i(b)))",
];

#[test]
fn vetoes_spare_inferences_and_keep_the_proof() {
    for technique in ["connectedness", "partial-redundancy"] {
        let answer = with(technique, &[("ac-joinability", "off"), ("heuristic", "size")], &RING);
        assert!(
            answer.status == Status::Unsatisfiable && count(&answer, &format!("vetoed.{technique}")) > 0,
            "{technique}"
        );
    }
    assert_eq!(count(&with("partial-redundancy", &[("marks", "on")], &RING), "vetoed"), 0);
}

#[test]
fn global_subsumption_needs_several_closures() {
    let clauses = ["axiom, ~p(X) | q(X)", "axiom, ~q(X) | r(X)", "axiom, p(X) | r(X)", "axiom, ~r(a)"];
    let answer = with("global-subsumption", &[], &clauses);
    assert_eq!((answer.status, count(&answer, "proof.global-subsumption")), (Status::Unsatisfiable, 1));
    // Different variables are different constants.
    let answer = with("global-subsumption", &[], &["axiom, ~p(X, Y) | q(Y)", "axiom, p(X, Y) | q(X)"]);
    assert_eq!((answer.status, count(&answer, "simplified.global-subsumption")), (Status::Satisfiable, 0));
}

#[test]
fn blocked_clauses_go_unless_equality_or_a_second_literal_needs_them() {
    let answer = with("blocked-clauses", &[], &["axiom, ~p(X) | q(X)", "axiom, p(X) | ~q(X)"]);
    assert_eq!(count(&answer, "deleted.blocked-clauses"), 2);
    assert_eq!(count(&with("blocked-clauses", &[], &["axiom, p(a)", "axiom, ~p(b)"]), "deleted.blocked-clauses"), 2);
    let twins = ["axiom, p(X, Y) | p(Y, X)", "axiom, ~p(X, Y) | ~p(Y, X)"];
    for clauses in [&["axiom, p(a)", "axiom, ~p(b)", "axiom, a = b"][..], &twins] {
        assert_eq!(with("blocked-clauses", &[], clauses).status, Status::Unsatisfiable);
    }
}

#[test]
fn predicate_elimination_resolves_flatly_with_equality() {
    let answer = with(
        "predicate-elimination",
        &[],
        &["axiom, p(a, X)", "axiom, ~p(b, f(Y)) | q(Y)", "axiom, ~q(c)", "axiom, a = b"],
    );
    assert_eq!((answer.status, count(&answer, "predicate-elimination.predicates")), (Status::Unsatisfiable, 2));
    let answer = with("predicate-elimination", &[], &["axiom, p(a)", "axiom, ~p(X) | p(f(X))", "axiom, ~p(f(f(a)))"]);
    assert_eq!((answer.status, count(&answer, "predicate-elimination.predicates")), (Status::Unsatisfiable, 0));
}

#[test]
fn the_goal_transformation_defines_its_names_in_the_proof() {
    let clauses = ["axiom, f(f(f(X))) = X", "axiom, f(f(a)) = a", "negated_conjecture, g(f(a), b) != g(a, b)"];
    let answer = with("goal-transformation", &[("forward-rewriting", "off")], &clauses);
    assert_eq!((answer.status, count(&answer, "generated.goal-transformation")), (Status::Unsatisfiable, 3));
    assert!(count(&with("goal-transformation", &[], &RING), "proof.definition") > 0);
}

#[test]
fn extensionality_resolves_a_disequation_of_sets() {
    let clauses = [
        "axiom, X = Y | ~within(X, Y) | ~within(Y, X)",
        "axiom, within(pair(X, Y), pair(Y, X))",
        "negated_conjecture, pair(a, b) != pair(b, a)",
    ];
    let answer = with("extensionality", &[("heuristic", "goal-first")], &clauses);
    assert!(answer.status == Status::Unsatisfiable && count(&answer, "generated.extensionality") > 0);
    let injective = ["axiom, X = Y | f(X) != f(Y)", "negated_conjecture, a != b"];
    assert_eq!(count(&with("extensionality", &[], &injective), "generated.extensionality"), 0);
}
