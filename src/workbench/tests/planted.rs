//! The audit has to find criteria that are faulty on purpose.

use std::time::Duration;

use crate::plugin::{ClosureId, Criterion, Finding, Literal, Redundancy, State};
use crate::workbench::hunt::{Ground, Haul, audit};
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

fn hunt(plugins: &Plugins, criteria: &[&'static str], families: &[&str], seed: u64) -> Haul {
    let families = families.iter().map(|family| Family::named(family).unwrap()).collect();
    let ground = Ground { families, seed, problems: 2000, axioms: 6, time: Duration::from_secs(2), jobs: 1 };
    audit(&ground, plugins, &Strategy::default(), criteria, &Budget::unlimited())
}

#[test]
fn the_audit_finds_two_incomplete_criteria_and_the_deletions_that_lose_the_proofs() {
    let plugins = Plugins::default()
        .criterion(Redundancy::new("valid-in-domain", "", || ValidInDomain))
        .criterion(Redundancy::new("both-signs", "", || BothSigns).off_by_default());
    let mut catches = hunt(&plugins, &["valid-in-domain", "both-signs"], &["alcd", "intervals"], 1).catches;
    catches.sort_by(|one, other| one.name.cmp(&other.name));
    assert_eq!(catches.iter().map(|catch| &catch.name).collect::<Vec<_>>(), ["both-signs", "valid-in-domain"]);
    for catch in catches {
        assert!(catch.text.contains("% Deleted  : ") && catch.text.matches(", axiom, ").count() <= 8, "{}", catch.text);
        let status = Reasoner::new().prove(&Problem::parse(&catch.text).unwrap(), &Budget::unlimited()).status;
        assert!(status.is_refuted(), "{}", catch.text);
    }
}

#[test]
fn the_audit_finds_an_unsound_simplification_with_no_tableau_to_ask() {
    let plugins = Plugins::default().criterion(Redundancy::new("hasty", "", || Hasty));
    let [catch] = &hunt(&plugins, &["hasty"], &["cnf"], 1).catches[..] else { panic!("expected one fault") };
    assert!(catch.name == "hasty" && catch.text.contains("% Became   : "), "{}", catch.text);
    let status = Reasoner::new().prove(&Problem::parse(&catch.text).unwrap(), &Budget::unlimited()).status;
    assert_eq!(status, Status::Satisfiable);
}
