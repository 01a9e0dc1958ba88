//! Counted limits and seeds.

use serde_json::Value;

use crate::program::basiq_on;

/// Never saturates.
const GROUPS: &str = "cnf(a, axiom, m(m(X, Y), Z) = m(X, m(Y, Z))). cnf(b, axiom, m(X, Y) = m(Y, X)).
    cnf(c, axiom, p(m(X, f(Y))) | ~p(X) | ~p(Y)). cnf(d, axiom, p(a)). cnf(e, axiom, p(b)). cnf(f, axiom, ~p(c)).";

/// Random propositional clauses at the threshold of satisfiability, which keep every engine for knowledge bases busy.
fn three_sat() -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let mut literal = || format!("{}A{}", ["", "~"][random.u32(..2) as usize], random.u32(..150));
    (0..640).map(|_| format!("dl(a, axiom, x : {} | {} | {}).\n", literal(), literal(), literal())).collect()
}

/// The counters of a run that has to reach its limit.
fn counters(problem: &str, options: &str) -> Value {
    let mut report = report(problem, options);
    assert_eq!(report["status"], "ResourceOut", "{options}");
    report["statistics"]["counters"].take()
}

fn report(problem: &str, options: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("stats.json");
    let words: Vec<_> =
        ["prove", "-", "--stats-json", file.to_str().unwrap()].into_iter().chain(options.split(' ')).collect();
    let run = basiq_on(problem, &words);
    assert_eq!(run.code, Some((run.status() == "ResourceOut").into()), "{options}: {run:?}");
    serde_json::from_str(&std::fs::read_to_string(file).unwrap()).unwrap()
}

#[test]
fn a_seed_and_a_work_limit_fix_the_counters() {
    let run = |seed| counters(GROUPS, &format!("--work-limit 300000 --finite-models off --seed {seed}"));
    assert_eq!(run(1), run(1));
    assert!(run(1) != run(2) && run(1) != run(0));
    assert!((250_000..350_000).contains(&run(1)["work"].as_u64().unwrap()));
}

#[test]
fn the_limit_on_given_closures_is_exact() {
    assert_eq!(counters(GROUPS, "--given-limit 37 --finite-models off")["given"], 37);
}

#[test]
fn other_engines_stop_at_the_same_point_too() {
    for engine in ["tableau", "contexts"] {
        let run = |seed| {
            report(&three_sat(), &format!("--engine {engine} --work-limit 450000 --seed {seed}"))["statistics"]["counters"].take()
        };
        assert_eq!(run(0), run(0));
        assert_eq!(run(1), run(1));
        assert!((1..4).any(|seed| run(seed) != run(0)), "{engine}");
    }
}

#[test]
fn a_trace_changes_no_counter() {
    let folder = tempfile::tempdir().unwrap();
    let options = "--work-limit 100000 --finite-models off --seed 3";
    assert_eq!(
        counters(GROUPS, options),
        counters(GROUPS, &format!("{options} --trace {}/trace", folder.path().display()))
    );
}
