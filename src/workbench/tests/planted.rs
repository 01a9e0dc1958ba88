//! The audit has to find criteria that are faulty on purpose.

use std::time::Duration;

use crate::plugin::{ClosureId, Criterion, Finding, InferenceStep, Literal, Redundancy, Ruling, State};
use crate::workbench::differential::{Outcome, RunLimit, Sampling, TestCase, audit};
use crate::workbench::random::Family;
use crate::{Budget, Plugins, Problem, Reasoner, Status, Strategy};

/// Deletes closures that are valid in the domain, such as `X >= 2 | X < 2`. Concrete domain resolution needs them.
struct ValidInDomain;

impl Criterion for ValidInDomain {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        let negated: Vec<_> = state.literals(closure).iter().map(|&literal| !literal).collect();
        (state.has_solution(&negated) == Some(false)).then(|| Finding::redundant([]))
    }
}

/// Takes `~A(x) | A(f(x))` for a tautology.
struct BothSigns;

impl Criterion for BothSigns {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        let (literals, terms) = (state.literals(closure), state.terms());
        let opposes = |one: &Literal, other: &Literal| {
            let is_abstract = !one.is_equation() && !state.is_concrete(*one);
            is_abstract && one.predicate(terms) == other.predicate(terms) && one.is_positive() != other.is_positive()
        };
        literals.iter().any(|one| literals.iter().any(|other| opposes(one, other))).then(|| Finding::redundant([]))
    }
}

/// Unsound: drops the last of two or more literals.
struct Hasty;

impl Criterion for Hasty {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        let literals = state.literals(closure);
        (literals.len() > 1).then(|| Finding::without(literals, literals.len() - 1, []))
    }
}

/// Rewrites a side of a positive equation by a unit, even if that unit is the greater of the two equations.
struct Unordered;

impl Criterion for Unordered {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        let literals = state.literals(closure).to_vec();
        let mut sides = literals.iter().filter(|it| it.is_positive() && it.is_equation()).flat_map(|it| it.sides());
        sides.find_map(|side| {
            let step =
                state.find_rewrites(side).into_iter().find(|step| step.is_oriented && step.equation != closure)?;
            Some(Finding::replaced(state.replace(&literals, side, step.result), [step.equation]))
        })
    }
}

/// Vetoes every superposition below the top of an argument.
struct Shallow;

impl Criterion for Shallow {
    fn veto(&mut self, inference: &InferenceStep<'_>, state: &mut State) -> Ruling {
        if inference.path(state).is_some_and(|path| !path.is_empty()) {
            Ruling::Veto(Vec::new())
        } else {
            Ruling::Allow
        }
    }
}

/// Subsumes, and does not say by what, so splitting cannot bring the closure back.
struct Forgetful;

impl Criterion for Forgetful {
    fn backward(&mut self, closure: ClosureId, state: &mut State) -> Vec<(ClosureId, Finding)> {
        let literals = state.literals(closure).to_vec();
        state.find_subsumed(&literals).into_iter().map(|victim| (victim, Finding::redundant([]))).collect()
    }
}

fn run(
    plugins: &Plugins,
    criteria: &[&'static str],
    families: &[&str],
    files: &[TestCase],
    problems: usize,
) -> Outcome {
    let families = families.iter().map(|family| Family::named(family).unwrap()).collect();
    let limit = RunLimit { time: Duration::from_secs(600), work: Some(150_000) };
    let sampling = Sampling { families, seed: 1, problems, axioms: 6, limit, jobs: 1 };
    audit(&sampling, files, plugins, &Strategy::default(), criteria, &Budget::unlimited())
}

/// The report on a criterion that has to be found faulty, and the status of the problem in it.
fn caught<C: Criterion + 'static>(name: &'static str, make: fn() -> C, family: &str) -> (String, Status) {
    let plugins = Plugins::default().criterion(Redundancy::new(name, "", make));
    let Outcome { counterexamples, summary, .. } = run(&plugins, &[name], &[family], &[], 2000);
    let [file] = &counterexamples[..] else { panic!("expected one fault, not {counterexamples:?}") };
    assert!(
        file.name == name && summary.terminal(100).contains("FAULTY") && file.text.matches(", axiom, ").count() <= 8,
        "{}",
        file.text
    );
    (file.text.clone(), Reasoner::new().prove(&Problem::parse(&file.text).unwrap(), &Budget::unlimited()).status)
}

#[test]
fn a_deletion_by_the_domain_loses_a_proof() {
    let (report, status) = caught("valid-in-domain", || ValidInDomain, "intervals");
    assert!(report.contains("% Deleted  : ") && status.is_refuted(), "{report}");
}

#[test]
fn a_selection_that_panics_is_caught_where_no_other_engine_has_an_opinion() {
    let broken = |_: &crate::plugin::Terms, literals: &[Literal], _: &[bool]| {
        assert!(literals.len() < 2, "too long");
        Vec::new()
    };
    let (plugins, strategy) = (Plugins::default().selection("broken", move |_| broken), Strategy::default());
    let limit = RunLimit { time: Duration::from_secs(600), work: Some(150_000) };
    let families = vec![Family::named("cnf").unwrap()];
    let sampling = Sampling { families, seed: 1, problems: 50, axioms: 6, limit, jobs: 1 };
    let strategy = strategy.with("selection", "broken");
    let outcome = audit(&sampling, &[], &plugins, &strategy, &["tautology"], &Budget::unlimited());
    assert!(outcome.counterexamples[0].text.contains("`broken` panicked: too long"));
}

#[test]
fn a_false_tautology_is_caught() {
    let (report, _) = caught("both-signs", || BothSigns, "alcd");
    assert!(report.contains("% Deleted  : "), "{report}");
}

#[test]
fn an_unsound_simplification_is_caught_with_no_tableau_to_ask() {
    let (report, status) = caught("hasty", || Hasty, "cnf");
    assert!(report.contains("% Became   : ") && status == Status::Satisfiable, "{report}");
}

#[test]
fn a_missing_ordering_condition_is_caught_though_no_proof_is_lost() {
    let (report, _) = caught("unordered", || Unordered, "cnf");
    assert!(report.contains("% Needs    : ") && report.contains("an ordering condition is missing"), "{report}");
}

#[test]
fn a_veto_of_needed_inferences_loses_a_proof() {
    let (report, status) = caught("shallow", || Shallow, "cnf");
    assert!(report.contains("% Vetoed   : ") && status.is_refuted(), "{report}");
}

#[test]
fn a_missing_reason_is_caught() {
    let (report, _) = caught("backward-subsumption", || Forgetful, "cnf");
    assert!(report.contains("% Deleted  : "), "{report}");
}

#[test]
fn a_criterion_that_hardly_acts_is_inconclusive_until_a_file_shows_it_where() {
    struct OnlyOnZebras;
    impl Criterion for OnlyOnZebras {
        fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
            let text = state.terms().show(state.literals(closure)).to_string();
            text.contains("zebra").then(|| BothSigns.forward(closure, state))?
        }
    }
    let plugins = Plugins::default().criterion(Redundancy::new("zebras", "", || OnlyOnZebras));
    let outcome = run(&plugins, &["zebras", "condensation"], &["cnf"], &[], 20);
    assert!(!outcome.is_conclusive && outcome.summary.rows.iter().all(|row| row[4].text.starts_with("inconclusive")));

    // The criterion does not act on the file as it is, but it does on a mutant.
    let file = tempfile::Builder::new().suffix(".p").tempfile().unwrap();
    std::fs::write(
        &file,
        "cnf(a, axiom, zebra(a) | zebra(b)). cnf(b, axiom, ~zebra(a)). cnf(c, axiom, ~zebra(b) | c = d).",
    )
    .unwrap();
    let files = [TestCase::read(file.path(), &plugins).unwrap()];
    assert!(run(&plugins, &["zebras"], &[], &files, 1).counterexamples.is_empty());
    assert_eq!(run(&plugins, &["zebras"], &[], &files, 2000).counterexamples[0].name, "zebras");
}

#[test]
fn our_own_criteria_meet_the_definition() {
    let plugins = Plugins::default();
    let outcome = run(&plugins, &plugins.criteria(), &["cnf", "ac"], &[], 60);
    assert!(outcome.counterexamples.is_empty(), "{:?}", outcome.counterexamples);
    assert!(outcome.summary.rows.iter().filter(|row| row[3].number > Some(0.0)).count() >= 6);
}
