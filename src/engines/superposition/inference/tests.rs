//! Each rule on small closures. Concrete domain resolution needs sorts, and is tested on knowledge bases.

use super::equality_factoring::EqualityFactoring;
use super::equality_resolution::EqualityResolution;
use super::factoring::Factoring;
use super::resolution::Resolution;
use super::superposition::{SUPERPOSITION, Superposition};
use super::{Decomposition, Inference};
use crate::engines::superposition::closures::Marking;
use crate::engines::superposition::testing::Bench;

/// The conclusions, which must not depend on the order in which the premises are given.
fn conclusions<R: Inference>(rule: impl Fn() -> R, premises: &[&str]) -> Vec<String> {
    let found = Bench::new(Marking::Typed).infer(&mut rule(), premises);
    let reversed: Vec<_> = premises.iter().rev().copied().collect();
    assert_eq!(Bench::new(Marking::Typed).infer(&mut rule(), &reversed), found);
    found
}

const NOTHING: [&str; 0] = [];

#[test]
fn resolution_marks_what_the_unifier_brings_in() {
    let found = conclusions(Resolution::default, &["q(f(X0)) | u(X0)", "~q(X0) | p(X0)"]);
    assert_eq!(found, ["p([f(X0)]) | u(X0)"]);
}

#[test]
fn resolution_uses_only_maximal_literals() {
    assert_eq!(conclusions(Resolution::default, &["p(X0) | q(f(X0))", "~p(a)"]), NOTHING);
}

#[test]
fn a_literal_must_stay_maximal_under_the_unifier() {
    let premise = "r(X0, X1) | s(X1, X0)";
    assert_eq!(conclusions(Resolution::default, &[premise, "~r(a, a)"]), NOTHING);
    assert_eq!(conclusions(Resolution::default, &[premise, "~s(a, a)"]), ["r([a], [a])"]);
}

#[test]
fn hyperresolution_takes_each_pair_of_neighbours_once() {
    let at_most = "~r(X0, X1) | ~r(X0, X2) | X1 = X2 | u(X0)";
    let mut found = conclusions(Resolution::default, &["r(X0, f(X0))", at_most, "r(g(X0), X0)"]);
    found.retain(|closure| !closure.contains("[f(X0)] = [f(X0)]") && !closure.contains("X0 = X0"));
    assert_eq!(found, ["[f(g(X0))] = X0 | u([g(X0)])"]);
}

#[test]
fn hyperresolution_tries_every_order_without_a_symmetry() {
    let found = conclusions(Resolution::default, &["r(c, a)", "~r(X0, X1) | ~r(X0, X2) | s(X1, X2)", "r(c, b)"]);
    assert_eq!(found, ["s([a], [a])", "s([a], [b])", "s([b], [a])", "s([b], [b])"]);
}

#[test]
fn superposition_rewrites_every_unmarked_occurrence() {
    let found = conclusions(Superposition::default, &["[g(X0)] = [f(X0)] | u(X0)", "p(g(X0)) | q(g(X0))"]);
    assert_eq!(found, ["p([f(X0)]) | q([f(X0)]) | u(X0)"]);
}

#[test]
fn marks_forbid_superposition() {
    assert_eq!(conclusions(Superposition::default, &["b = a", "p(b)"]), ["p(a)"]);
    assert_eq!(conclusions(Superposition::default, &["b = a", "p([b])"]), NOTHING);
    assert_eq!(conclusions(Superposition::default, &["g(X0) = f(X0)", "p(h([g(X0)]))"]), NOTHING);
}

#[test]
fn superposition_never_goes_up_or_into_the_smaller_side() {
    assert_eq!(conclusions(Superposition::default, &["b = a", "p(a)"]), NOTHING);
    assert_eq!(conclusions(Superposition::default, &["b = a", "c != b"]), NOTHING);
    assert_eq!(conclusions(Superposition::default, &["c = a", "c != b"]), ["b != a"]);
    assert_eq!(conclusions(Superposition::default, &["c = a", "c = b"]), ["b = a"]);
}

#[test]
fn factoring_merges_maximal_atoms() {
    assert_eq!(conclusions(|| Factoring, &["r(X0, a) | r(b, X1) | p(X0)"]).len(), 1);
    assert_eq!(conclusions(|| Factoring, &["p(X0) | p(X1) | ~r(X0, X1)"]), NOTHING);
}

#[test]
fn equality_resolution_unifies_the_sides() {
    assert_eq!(conclusions(|| EqualityResolution, &["f(X0) != f(a) | p(X0)"]), ["p([a])"]);
    assert_eq!(conclusions(|| EqualityResolution, &["f(X0) != X0"]), NOTHING);
}

#[test]
fn equality_factoring_keeps_the_smaller_equation() {
    assert_eq!(conclusions(|| EqualityFactoring, &["c = b | c = a"]), ["b != a | c = a"]);
}

#[test]
fn decomposition_names_each_role_and_function_once() {
    let (mut bench, mut decomposition) = (Bench::new(Marking::Typed), Decomposition::new(true));
    let mut decompose = |text| {
        let closure = bench.add(SUPERPOSITION, text);
        decomposition.apply(closure, &mut bench.state, &mut bench.conclusions);
        bench.concluded()
    };
    assert_eq!(decompose("p(X0) | r([g(X0)], [h(g(X0))])"), ["p(X0) | q13([g(X0)])", "r(X0, [h(X0)]) | ~q13(X0)"]);
    assert_eq!(decompose("r([a], [h(a)])"), ["q13([a])"]);
    assert_eq!(decompose("p(X0) | r([h(X0)], X0)"), ["p(X0) | q14(X0)", "r([h(X0)], X0) | ~q14(X0)"]);
    assert_eq!(decompose("r([a], [b])"), NOTHING);
}
