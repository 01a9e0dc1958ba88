//! Searches that outgrow their memory.

use basiq::{Answer, Limits, Problem, Reasoner, Status, Strategy};

/// Each step towards `p(f^55(a))` has many useless consequences.
fn noisy_chain() -> Problem {
    let goal = "f(".repeat(55) + "a" + &")".repeat(55);
    let noise: String = (0..3).map(|k| format!("cnf(n, axiom, ~p(X) | ~p(Y) | q(g{k}(X, Y, X, Y))).")).collect();
    let text = format!(
        "cnf(a, axiom, p(a) | r). cnf(b, axiom, p(c) | ~r). cnf(c, axiom, c = a | ~r). cnf(d, axiom, ~p(X) | p(f(X))).
        {noise} cnf(e, negated_conjecture, ~p({goal}))."
    );
    Problem::parse(&text).unwrap()
}

/// One search, with a megabyte for its closures and terms.
fn prove(problem: &Problem, settings: &[(&str, &str)]) -> Answer {
    let fixed = [
        ("schedule", "off"),
        ("finite-models", "off"),
        ("unused-predicates", "off"),
        ("selection", "all"),
        ("heuristic", "size"),
        ("search-memory", "1"),
    ];
    let strategy = fixed.iter().chain(settings).fold(Strategy::default(), |it, (name, value)| it.with(name, value));
    Limits::default()
        .work(12_000_000)
        .enforce(|budget| Reasoner::new().strategy(strategy).proofs().prove(problem, budget))
}

#[test]
fn a_proof_survives_collections() {
    for settings in [[("loop", "lazy"), ("splitting", "all")], [("loop", "discount"), ("splitting", "off")]] {
        let problem = noisy_chain();
        let answer = prove(&problem, &settings);
        assert_eq!(answer.status, Status::Unsatisfiable);
        assert!(answer.statistics.counter("collections") > 0);
        Limits::default()
            .enforce(|budget| Reasoner::new().check(&problem, &answer.certificate("test"), budget))
            .unwrap();
    }
}

#[test]
fn a_search_that_has_dropped_closures_never_says_satisfiable() {
    let facts: String = (0..110).map(|k| format!("cnf(a, axiom, p(c{k})).")).collect();
    let problem = Problem::parse(&format!("{facts} cnf(b, axiom, ~p(X) | ~p(Y) | q(f(X, Y))).")).unwrap();
    let narrowed = prove(&problem, &[]);
    assert!(narrowed.statistics.counter("out-of-reach") > 0);
    assert_eq!(narrowed.status, Status::GaveUp);
    assert_eq!(prove(&problem, &[("limited-resources", "off")]).status, Status::Satisfiable);
}

#[test]
fn active_closures_that_fill_the_indexes_are_forgotten() {
    // A counter of 12 bits beside a long term: one closure is passive at a time, and all stay active.
    let (bits, ballast) = (12, "f(".repeat(60) + "a" + &")".repeat(60));
    let state = |low: Vec<&str>| {
        let high = (low.len()..bits).map(|place| format!("X{place}"));
        format!("p({}, B)", low.into_iter().map(String::from).chain(high).collect::<Vec<_>>().join(", "))
    };
    let step = |ones| {
        let [before, after] = [["i", "o"], ["o", "i"]].map(|[low, top]| state([vec![low; ones], vec![top]].concat()));
        format!("cnf(s, axiom, ~{before} | {after}).")
    };
    let start = state(vec!["o"; bits]).replace('B', &ballast);
    let text = format!("cnf(a, axiom, {start}). {}", (0..bits).map(step).collect::<String>());
    let narrowed = prove(&Problem::parse(&text).unwrap(), &[]);
    assert!(narrowed.statistics.counter("out-of-reach") > 0 && narrowed.statistics.counter("active") < 4096);
    assert_eq!(narrowed.status, Status::GaveUp);
}

#[test]
fn one_hyperresolution_does_not_overrun_the_limits() {
    let facts: String = (0..12).map(|k| format!("cnf(a, axiom, p(c{k})).")).collect();
    let body: String = (0..9).map(|k| format!("~p(X{k}) | ")).collect();
    let rule = format!("cnf(b, axiom, {body}~q(f(X0, X1, X2, X3, X4, X5, X6, X7, X8))).");
    let answer = prove(&Problem::parse(&format!("{facts} {rule}")).unwrap(), &[("heuristic", "breadth")]);
    assert!(answer.statistics.counter("work") < 20_000_000 && answer.status != Status::Unsatisfiable, "{answer:?}");
}

#[test]
fn rewriting_a_closure_of_many_symbols_is_checked() {
    let ballast = (0..14).fold("c".to_owned(), |tree, _| format!("g({tree}, {tree})"));
    let chain = "f(".repeat(12) + "a" + &")".repeat(12);
    let text = format!("cnf(a, axiom, f(X) = X). cnf(b, axiom, p({chain}, {ballast})). cnf(c, axiom, ~p(a, X)).");
    let problem = Problem::parse(&text).unwrap();
    let answer = prove(&problem, &[("unfold-functions", "off")]);
    assert!(answer.statistics.counter("proof.forward-rewriting") > 0);
    let checked = Limits::default().enforce(|it| Reasoner::new().check(&problem, &answer.certificate("test"), it));
    assert_eq!(checked, Ok(Status::Unsatisfiable));
}
