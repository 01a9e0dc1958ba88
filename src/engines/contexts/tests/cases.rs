//! One situation at a time.

use super::{has_model, read, run, run_with};
use crate::run::{Strategy, Verdict};

/// `common` has a model with `harmless`, and none with `fatal`, whether or not inferences are recorded.
#[track_caller]
fn assert_edge(common: &str, harmless: &str, fatal: &str) {
    for (last, expected) in [(harmless, Verdict::Satisfiable), (fatal, Verdict::Unsatisfiable)] {
        let kb = read(&format!("{common}; {last}"));
        assert_eq!(run(&kb, false).0, expected, "{last}");
        assert_eq!(run(&kb, true).0, expected, "{last}, with a proof");
    }
}

#[test]
fn the_domain_is_not_empty() {
    assert_edge("? [r] : A", "A => B", "A => ! [r] : ~A");
}

#[test]
fn a_refutation_reaches_a_cycle_that_was_trusted() {
    let cycle = "a : A; A => ? [r] : B; B => ? [r] : A & ? [s] : C; C => ! [$inv(s)] : ! [$inv(r)] : D";
    assert_edge(cycle, "D => E", "D => ! [r] : ! [r] : ~D");
}

#[test]
fn the_predecessor_stands_in_for_a_successor() {
    let merged = "$subrole(s, u); $subrole($inv(r), u); $functional(u); a : ? [q] : A; A => ? [r] : B; B => ? [s] : C";
    assert_edge(merged, "A => ! [$inv(s)] : B", "A => ! [$inv(s)] : ~B");
}

#[test]
fn a_named_neighbour_stands_in_for_a_successor() {
    assert_edge("r(a, b); r(a, c); b != c; a : (<= 2 [r] : $true & ? [r] : A); b : ~A", "c : B", "c : ~A");
}

#[test]
fn a_chosen_equality_carries_edges_values_and_differences() {
    let three = "g: $int; $functional(g); a : <= 2 [r] : $true; r(a, b); r(a, c); r(a, d); g(b, 1); g(c, 2); b != d";
    assert_edge(&format!("{three}; s(c, e)"), "~s(b, e)", "~s(d, e)");
}

#[test]
fn loops_meet_restrictions_and_assertions() {
    assert_edge("A => $self(r); $subrole(r, s); a : A", "~s(b, b)", "~s(a, a)");
    assert_edge("$reflexive(r); a : ? [s] : (A & ! [r] : B)", "B => A", "B => ~A");
}

#[test]
fn a_loop_counts_as_a_neighbour() {
    let only_itself = "$reflexive(r); $functional(r); $subrole(s, r); a : ? [q] : (A & ? [s] : B)";
    assert_edge(only_itself, "A => B", "A => ~B");
    assert_edge(only_itself, "$irreflexive(q)", "$irreflexive(s)");
    // The predecessor of a B would be a second neighbour, so an A has to be the B.
    assert_edge("B => $self(r) & <= 1 [$inv(r)] : $true; a : ? [q] : (A & ? [r] : B)", "A => ! [r] : A", "A => ~B");
    assert_edge("a : ($self(r) & <= 2 [r] : $true); r(a, b); r(a, c); b != c; A(a); ~A(b)", "B(c)", "~A(c)");
}

#[test]
fn many_demands_share_few_successors() {
    let bits = (0..40).map(|i| format!("a : (? [r] : A{i} & ? [r] : ~A{i})")).collect::<Vec<_>>().join(";");
    assert_eq!(has_model(&read(&format!("{bits}; a : <= 2 [r] : $true"))), Some(true));
    let few = (0..6).map(|i| format!("a : (? [r] : A{i} & ? [r] : ~A{i})")).collect::<Vec<_>>().join(";");
    let last = "a : (? [r] : (A4 & A5) & ? [r] : (A4 & ~A5))";
    assert_edge(&format!("{few}; {last}"), "a : <= 3 [r] : $true", "a : <= 2 [r] : $true");
}

#[test]
fn large_numbers_cost_nothing_and_have_no_proof() {
    let seats = |lower: u32| {
        read(&format!("M => U | L; a : (>= 2000000 [r] : M & <= 1000000 [r] : U & <= {lower} [r] : L); r(a, b); L(b)"))
    };
    assert_eq!(has_model(&seats(1_000_000)), Some(true));
    let (verdict, has_proof, statistics) = run(&seats(999_999), true);
    assert_eq!((verdict, has_proof), (Verdict::Unsatisfiable, false));
    assert!(statistics.counter("contexts.created") < 50);
}

#[test]
fn a_weaker_test_stands_for_the_stronger_ones() {
    let step = |i: u32| {
        let takes = |time: u32| format!("? [X: t{i}, Y: t{}] : Y >= X + {time}", i + 1);
        format!("t{i}: $int; $functional(t{i}); a : ({} | {})", takes(2), takes(3))
    };
    let steps = (0..30).map(step).collect::<Vec<_>>().join(";");
    let plan = read(&format!("{steps}; t30: $int; a : ? [X: t0] : X >= 0; a : ! [X: t30] : X < 60"));
    let (verdict, _, statistics) = run(&plan, false);
    assert_eq!(verdict, Verdict::Unsatisfiable);
    assert!(statistics.counter("contexts.concrete.checks") < 5);
}

#[test]
fn individuals_with_the_same_assertions_share_a_context() {
    let people = (0..200).map(|i| format!("P(p{i}); r(p{i}, p{})", i / 2)).collect::<Vec<_>>().join(";");
    let (verdict, _, statistics) = run(&read(&format!("P => S | C; A => ! [$inv(r)] : A; A(p0); {people}")), false);
    assert_eq!(verdict, Verdict::Satisfiable);
    assert!(statistics.counter("contexts.created") < 5);
    assert_eq!(statistics.counter("contexts.ground.atoms"), 0);
}

#[test]
fn a_proof_ignores_large_numbers_that_it_does_not_need() {
    let crowd = (0..2100).map(|i| format!("p{i}")).collect::<Vec<_>>().join(", ");
    let large = format!("$distinct({crowd}); a : <= 20 [r] : $true; b : >= 5000 [r] : A");
    let (verdict, has_proof, _) = run(&read(&format!("{large}; a : >= 30 [r] : A; p7 = p9")), true);
    assert_eq!((verdict, has_proof), (Verdict::Unsatisfiable, true));
    assert_eq!(run(&read(&large), true).0, Verdict::Satisfiable);
}

#[test]
fn chains_and_transitivity_reach_through_assertions_and_successors() {
    let roles = "$transitive(t); $subrole([t, r], v); $subrole([v, s], v); t(a, b); t(b, c); r(c, d); s(d, e)";
    assert_edge(roles, "~v(a, c)", "~v(a, e)");
    assert_edge(&format!("{roles}; e : ? [s] : A"), "a : ! [t] : ~A", "a : ! [v] : ~A");
}

#[test]
fn the_universal_role_reaches_every_element() {
    let apart = "$universal(w); $subrole(w, v); a : ? [r] : ? [$inv(s)] : A; b : ? [q] : B";
    assert_edge(apart, "B => ! [q] : ~A", "B => ! [$inv(v)] : ~A");
    assert_edge("$universal(w); A => ! [w] : B", "? [w] : ~B", "? [w] : ~B & ? [w] : A");
    assert_edge("$universal(w)", "w(a, b)", "~w(a, b)");
}

#[test]
fn a_key_is_idle_until_two_individuals_are_named() {
    let key = "$has_key([r], A); a : (A & >= 2 [$inv(r)] : A)";
    assert_eq!(has_model(&read(key)), Some(true));
    assert!(matches!(run(&read(&format!("{key}; A(b)")), false).0, Verdict::Inappropriate(_)));
}

#[test]
fn merges_cascade_into_one_individual() {
    let line = (0..300).map(|i| format!("f(a{i}, a{}); r(a{i}, b{i})", i + 1)).collect::<Vec<_>>().join(";");
    let folded = format!("$functional(f); f(a0, a0); {line}; a300 : ! [r] : B");
    assert_edge(&folded.replace("a300 :", "c :"), "B(b1)", "c = a2; ~B(b1)");
    assert_eq!(run(&read(&folded), false).2.counter("contexts.datalog.merged"), 300);
}

/// Each pigeon is in a hole, which it says by a class or by a restriction, and no hole has two.
fn pigeonholes(pigeons: usize, holes: usize) -> String {
    let sits = |i: usize, j: usize| if i < j { format!("! [r] : P{i}_{j}") } else { format!("P{i}_{j}") };
    let somewhere = (0..pigeons).map(|i| (0..holes).map(|j| sits(i, j)).collect::<Vec<_>>().join(" | "));
    let pairs = (0..pigeons).flat_map(|i| (0..i).flat_map(move |k| (0..holes).map(move |j| (i, k, j))));
    let alone = pairs.map(|(i, k, j)| format!("~({} & {})", sits(i, j), sits(k, j)));
    somewhere.chain(alone).map(|concept| format!("A => ({concept}); ")).collect::<String>() + "a : ? [s] : A"
}

#[test]
fn a_matching_refutes_too_many_pigeons() {
    let (verdict, _, statistics) = run(&read(&pigeonholes(13, 12)), false);
    assert_eq!((verdict, statistics.counter("contexts.pigeonholes")), (Verdict::Unsatisfiable, 1));
    assert_eq!(has_model(&read(&pigeonholes(12, 12))), Some(true));
    let (verdict, _, statistics) =
        run_with(&read(&pigeonholes(7, 6)), &Strategy::default().with("pigeonholes", "off"), false);
    assert_eq!((verdict, statistics.counter("contexts.pigeonholes")), (Verdict::Unsatisfiable, 0));
}

/// How many contexts a model takes, with one setting changed.
fn contexts_with(statements: &str, setting: &str, value: &str) -> u64 {
    let (verdict, _, statistics) = run_with(&read(statements), &Strategy::default().with(setting, value), false);
    assert_eq!(verdict, Verdict::Satisfiable);
    statistics.counter("contexts.created")
}

#[test]
fn a_neighbour_that_is_found_is_not_asked_for_again() {
    let whole = "$transitive(r); D <=> E & ? [r] : A; a : A & ? [$inv(r)] : B";
    assert!(contexts_with(whole, "halves", "on") < contexts_with(whole, "halves", "off"));
    assert_edge(&format!("{whole}; B => E"), "D => F", "D => ~B");
}

#[test]
fn a_successor_also_serves_a_weaker_restriction_but_not_past_a_bound() {
    let both = "A => B & ? [r] : C; B => ? [s] : D; C => D; $subrole(r, s); A(a)";
    assert!(contexts_with(both, "contexts-siblings", "1") < contexts_with(both, "contexts-siblings", "0"));
    for choice in ["D | G", "G | D"] {
        let rivals = "A => B & ? [r] : C & ? [r] : E & ? [r] : F & <= 2 [r] : $true; B => H; H => ? [r] : D; A(a)";
        assert_edge(&format!("{rivals}; C => {choice}; E => ~F & ~D"), "F => ~G", "F => ~D");
    }
}

#[test]
fn a_witness_is_reused_only_where_it_has_the_fillers_and_its_needs_are_met() {
    let parents = "P => ? [r] : A; a : P & ! [r] : B & ! [r] : C; b : P & ! [r] : B; c : P & ! [r] : C; \
                   z : P & ! [r] : B & ! [r] : C & ! [r] : E";
    assert!(contexts_with(parents, "contexts-witnesses", "8") < contexts_with(parents, "contexts-witnesses", "0"));
    assert_edge(&format!("{parents}; B & C => ! [$inv(r)] : Q"), "~Q(b); ~Q(c)", "~Q(a)");
    assert_edge(&format!("{parents}; d : P & ! [r] : D"), "D => ~B", "D => ~A");
}
