//! Each criterion on small closures. Those that need sorts are tested on knowledge bases.

use super::{Criterion, Fate, Finding, built_in};
use crate::engines::superposition::closures::Marking::{Basic, Off, Typed};
use crate::engines::superposition::closures::{Birth, Draft, Marking, Status};
use crate::engines::superposition::testing::Bench;

fn criterion(name: &str) -> Box<dyn Criterion> {
    let terms = crate::logic::Terms::default();
    match built_in().into_iter().find(|criterion| criterion.switch.name == name).unwrap().make {
        super::Make::Criterion(make) => make(&crate::plugin::Survey::new(&terms, &[], false), &Default::default()),
        _ => panic!("{name} is no criterion"),
    }
}

fn describe(bench: &mut Bench, finding: Option<Finding>) -> String {
    match finding.map(|finding| finding.fate) {
        None => "stays".to_owned(),
        Some(Fate::Replaced(literals)) => bench.show(literals),
        Some(_) => "deleted".to_owned(),
    }
}

/// What becomes of a `new` closure beside the `kept` ones.
fn forward(name: &str, marking: Marking, kept: &[&str], new: &str) -> String {
    let (mut bench, mut criterion) = (Bench::new(marking), criterion(name));
    for text in kept {
        let closure = bench.keep(text);
        criterion.kept(closure, &bench.state);
    }
    let new = bench.add("input", new);
    let finding = criterion.forward(new, &mut bench.state);
    describe(&mut bench, finding)
}

/// What a forward criterion and its backward twin agree that `by` makes of `victim`.
fn both_ways([ahead, back]: [&str; 2], marking: Marking, by: &str, victim: &str) -> String {
    let mut bench = Bench::new(marking);
    bench.keep(victim);
    let new = bench.add("input", by);
    let finding = criterion(back).backward(new, &mut bench.state).pop().map(|(_, finding)| finding);
    let fate = describe(&mut bench, finding);
    assert_eq!(forward(ahead, marking, &[by], victim), fate);
    fate
}

const SUBSUMPTION: [&str; 2] = ["forward-subsumption", "backward-subsumption"];
const RESOLUTION: [&str; 2] = ["subsumption-resolution", "backward-subsumption-resolution"];
const REWRITING: [&str; 2] = ["forward-rewriting", "backward-rewriting"];

#[test]
fn tautologies_go_whatever_their_marks() {
    assert_eq!(forward("tautology", Basic, &[], "p([f(X0)]) | q(X0) | ~p(f(X0))"), "deleted");
    assert_eq!(forward("tautology", Basic, &[], "a = b | q(X0) | b != a"), "deleted");
    assert_eq!(forward("tautology", Basic, &[], "[a] = a | q(X0)"), "deleted");
    assert_eq!(forward("tautology", Basic, &[], "p(X0) | ~p(X1)"), "stays");
}

#[test]
fn a_duplicate_has_the_same_marks() {
    assert_eq!(forward("duplicates", Basic, &["p([a]) | q(b)"], "q(b) | p([a])"), "deleted");
    assert_eq!(forward("duplicates", Basic, &["p([a]) | q(b)"], "q(b) | p(a)"), "stays");
}

#[test]
fn subsumption_respects_marks() {
    assert_eq!(both_ways(SUBSUMPTION, Basic, "p(f(X0))", "p([f(a)]) | q(b)"), "deleted");
    assert_eq!(both_ways(SUBSUMPTION, Basic, "p([f(X0)])", "p([f(a)]) | q(b)"), "deleted");
    assert_eq!(both_ways(SUBSUMPTION, Basic, "p([f(X0)])", "p(f(a)) | q(b)"), "stays");
    assert_eq!(both_ways(SUBSUMPTION, Basic, "p(X0) | q(X0)", "p(a) | q(b)"), "stays");
}

#[test]
fn subsumption_resolution_removes_one_literal() {
    assert_eq!(both_ways(RESOLUTION, Basic, "p([f(X0)]) | ~q(X0)", "p(f(a)) | q(a) | u(b)"), "p(f(a)) | u(b)");
    assert_eq!(both_ways(RESOLUTION, Basic, "~p(X0) | ~q(X0)", "p(a) | q(a)"), "stays");
}

#[test]
fn condensation_keeps_an_equivalent_part() {
    assert_eq!(forward("condensation", Off, &[], "p(X0) | p(a) | q(b)"), "p(a) | q(b)");
    assert_eq!(forward("condensation", Off, &[], "p(X0) | p(a) | q(X0)"), "stays");
    assert_eq!(forward("condensation", Off, &[], "r(X0, X1) | r(X1, X0)"), "stays");
}

#[test]
fn rewriting_keeps_the_marks_below_and_deletes_on_a_marked_redex() {
    assert_eq!(both_ways(REWRITING, Typed, "g(X0) = f(X0)", "p(g([a])) | q(g([a]))"), "p(f([a])) | q(f([a]))");
    assert_eq!(both_ways(REWRITING, Typed, "g(X0) = f(X0)", "p(h([g(X0)]))"), "deleted");
}

#[test]
fn rewriting_needs_a_smaller_equation() {
    assert_eq!(both_ways(REWRITING, Basic, "c = b", "c = a"), "stays");
    assert_eq!(both_ways(REWRITING, Basic, "c = a", "c = b"), "b = a");
    assert_eq!(both_ways(REWRITING, Off, "f(X0) = b", "f(X0) = a"), "stays");
    assert_eq!(both_ways(REWRITING, Off, "f(X0) = b", "f(c) = a"), "b = a");
}

#[test]
fn an_unorientable_equation_rewrites_downwards() {
    assert_eq!(both_ways(REWRITING, Off, "k(X0, X1) = k(X1, X0)", "p(k(b, a))"), "p(k(a, b))");
    assert_eq!(both_ways(REWRITING, Off, "k(X0, X1) = k(X1, X0)", "p(k(a, b))"), "stays");
}

#[test]
fn forward_rewriting_reaches_a_normal_form() {
    assert_eq!(forward("forward-rewriting", Off, &["f(X0) = X0", "g(a) = b", "b = a"], "p(g(f(g(f(a)))))"), "p(a)");
}

#[test]
fn equational_subsumption_looks_inside_a_common_context() {
    let commutativity = ["k(X0, X1) = k(X1, X0)"];
    assert_eq!(forward("equational-subsumption", Off, &commutativity, "f(k(X0, a)) = f(k(a, X0))"), "deleted");
    assert_eq!(forward("equational-subsumption", Off, &commutativity, "f(k(X0, a)) != f(k(a, X0)) | p(X0)"), "p(X0)");
    assert_eq!(forward("equational-subsumption", Off, &commutativity, "f(k(X0, a)) = g(k(a, X0))"), "stays");
}

#[test]
fn variable_elimination_has_an_occurs_check() {
    assert_eq!(forward("variable-elimination", Off, &[], "X0 != f(X1) | p(X0)"), "p(f(X1))");
    assert_eq!(forward("variable-elimination", Off, &[], "X0 != f(X0) | p(X0)"), "stays");
}

#[test]
fn an_orphan_stays_if_something_was_deleted_for_it() {
    let mut bench = Bench::new(Off);
    let parent = bench.keep("p(a)");
    let child =
        bench.state.add(Draft { rule: "resolution", birth: Birth::Inferred, literals: &[], parents: &[parent] });
    bench.state.store[child].status = Status::Passive;
    assert_eq!(criterion("orphans").forward(child, &mut bench.state), None);
    bench.state.store[parent].status = Status::Redundant;
    assert!(criterion("orphans").forward(child, &mut bench.state).is_some());
    bench.state.store[child].cited = true;
    assert_eq!(criterion("orphans").forward(child, &mut bench.state), None);
}

#[test]
fn ac_joinability_needs_both_laws_and_spares_short_equations() {
    let laws = ["k(X0, X1) = k(X1, X0)", "k(k(X0, X1), X2) = k(X0, k(X1, X2))"];
    let shuffled = "k(a, k(X0, f(k(b, c)))) = k(k(f(k(c, b)), a), X0)";
    assert_eq!(forward("ac-joinability", Off, &laws, shuffled), "deleted");
    assert_eq!(forward("ac-joinability", Off, &laws[..1], shuffled), "stays");
    assert_eq!(forward("ac-joinability", Off, &laws, "k(X0, k(X1, X2)) = k(X1, k(X0, X2))"), "stays");
}
