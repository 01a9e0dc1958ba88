//! The superposition loop on whole problems: what the paper's strategy does, and that no option changes an answer.

use std::path::Path;

use basiq::plugin::{ClosureId, Criterion, Finding, Redundancy, State};
use basiq::{Answer, Budget, Engine, Kind, Plugins, Problem, Reasoner, Status, Strategy};

use crate::program::{ROOT, basiq_on, files_under};

fn run(problem: &Problem, strategy: Strategy) -> Answer {
    Reasoner::new().engine(Engine::Saturation).strategy(strategy).prove(problem, &Budget::unlimited())
}

fn example(name: &str) -> Problem {
    Problem::load(Path::new(ROOT).join("problems").join(name)).unwrap()
}

fn superposition() -> Strategy {
    Strategy::default().with("loop", "otter")
}

#[test]
fn the_papers_strategy_decomposes() {
    let answer = run(&example("shiq/one-guardian.p"), Strategy::paper());
    assert_eq!(answer.status, Status::Theorem);
    assert!(answer.statistics.counter("proof.decomposition") > 0);
}

#[test]
fn the_papers_strategy_resolves_in_the_domain() {
    let answer = run(&example("concrete/booking.p"), Strategy::paper());
    assert_eq!(answer.status, Status::Theorem);
    assert!(answer.statistics.counter("proof.concrete-resolution") > 0);
}

#[test]
fn marks_forbid_a_superposition() {
    let problem = Problem::parse(
        "cnf(fact, axiom, r(a, f(b))). cnf(rule, axiom, ~r(X, Y) | p(Y)). cnf(equation, axiom, f(b) = c | d = e).",
    )
    .unwrap();
    let superpositions = |marks| {
        let answer = run(&problem, Strategy::paper().with("marks", marks).with("heuristic", "short"));
        assert_eq!(answer.status, Status::Satisfiable);
        answer.statistics.counter("generated.superposition")
    };
    // Both rewrite the fact; only plain superposition also rewrites `p([f(b)])`.
    assert_eq!((superpositions("on"), superpositions("off")), (1, 2));
}

#[test]
fn literals_on_values_are_decided_at_once() {
    let problem = Problem::parse(
        "dl(t, type, t: $int). dl(a, axiom, t(a, 1)). dl(b, axiom, t(b, 5)). dl(c, axiom, Big | ! [X: t] : X < 3).",
    )
    .unwrap();
    let statistics = run(&problem, superposition()).statistics;
    assert_eq!(statistics.counter("deleted.valid-literals"), 1);
    assert_eq!(statistics.counter("simplified.refuted-literals"), 1);
}

#[test]
fn no_single_option_changes_an_answer() {
    let switches = Plugins::default().settings().into_iter().filter(|setting| setting.kind == Kind::Switch);
    let mut strategies: Vec<_> = switches.map(|switch| superposition().with(switch.name, "off")).collect();
    strategies.retain(|strategy| strategy.chosen().all(|(name, _)| name != "decomposition"));
    let choices = [("loop", "discount"), ("loop", "lazy"), ("splitting", "off"), ("selection", "binary")];
    strategies.extend(choices.map(|(name, value)| superposition().with(name, value)));
    strategies.push(Strategy::paper());
    for file in
        ["shiq", "concrete"].iter().flat_map(|folder| files_under(&Path::new(ROOT).join("problems").join(folder)))
    {
        let problem = Problem::load(&file).unwrap();
        let expected = run(&problem, Strategy::default()).status;
        for strategy in &strategies {
            assert_eq!(run(&problem, strategy.clone()).status, expected, "{} with {strategy:?}", file.display());
        }
    }
}

#[test]
fn one_thread_gives_the_same_counters_every_time() {
    let problem = example("first-order/boolean-group.p");
    let counters = || run(&problem, Strategy::default()).statistics.counters;
    assert!(counters()["given"] > 0);
    assert_eq!(counters(), counters());
}

#[test]
fn saturating_after_an_incomplete_deletion_is_giving_up() {
    struct Everything;
    impl Criterion for Everything {
        fn forward(&mut self, _: ClosureId, _: &mut State) -> Option<Finding> {
            Some(Finding::redundant([]))
        }
    }
    let plugins = Plugins::default().criterion(Redundancy::new("everything", "", || Everything).incomplete());
    let reasoner = Reasoner::new().plugins(&plugins).engine(Engine::Saturation);
    assert_eq!(reasoner.prove(&example("concrete/minor.p"), &Budget::unlimited()).status, Status::GaveUp);
}

#[test]
fn a_trace_names_the_closure_behind_a_deletion() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("trace.jsonl");
    let problem = "cnf(general, axiom, p(X)). cnf(special, axiom, p(a) | q).";
    basiq_on(problem, &["prove", "-", "--strategy", "paper", "--trace", file.to_str().unwrap()]);
    let text = std::fs::read_to_string(file).unwrap();
    let lines: Vec<serde_json::Value> = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let deletion = lines.iter().find(|line| line["event"] == "deleted").unwrap();
    let reason = lines.iter().find(|line| line["event"] == "born" && line["id"] == deletion["by"][0]).unwrap();
    assert_eq!(lines[0]["version"], 1);
    assert_eq!(reason["closure"], "p(X0)");
}

#[test]
fn the_tutorial_shows_the_example_as_it_is() {
    let read = |file| std::fs::read_to_string(Path::new(ROOT).join(file)).unwrap();
    assert!(read("docs/tutorial.md").contains(&read("examples/prime.rs")));
}
