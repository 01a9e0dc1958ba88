//! The rules on small cases, and random knowledge bases against the tableau.

use fastrand::Rng;
use quickcheck::{Gen, QuickCheck, TestResult};

use crate::engines::{Rows, tableau};
use crate::kb::{ConceptName, KnowledgeBase, Subsumptions};
use crate::run::{Statistics, Strategy, Verdict};
use crate::services::tests::{table_by, with_request};
use crate::syntax;

fn read(statements: &[impl AsRef<str>]) -> KnowledgeBase {
    let lines = statements.iter().map(|statement| format!("dl(s, axiom, {}).\n", statement.as_ref()));
    syntax::read_text(
        &("dl(g, type, g: $rat). dl(h, type, h: $rat). dl(u, type, u: $string). dl(v, type, v: $string).\n".to_owned()
            + &lines.collect::<String>()),
    )
    .unwrap()
    .kb
}

fn table(kb: &KnowledgeBase, threads: usize) -> Result<Subsumptions, Verdict> {
    with_request(kb, &Strategy::default(), threads, |it| super::table(it, Rows::Classes, &mut Statistics::default()))
}

/// Each subsumption `A<B` of a satisfiable class, and each unsatisfiable class `A<`.
fn subsumptions(kb: &KnowledgeBase, table: &Subsumptions) -> Vec<String> {
    let name = |class: ConceptName| kb.vocabulary.concepts.text(class);
    let row = |sub| match table.is_unsatisfiable(sub) {
        true => vec![format!("{}<", name(sub))],
        false => table.superclasses(sub).iter().map(|&sup| format!("{}<{}", name(sub), name(sup))).collect(),
    };
    kb.vocabulary.concepts.iter().flat_map(row).collect()
}

fn memberships(kb: &KnowledgeBase, table: &Subsumptions) -> Vec<Vec<ConceptName>> {
    kb.vocabulary.individuals.iter().map(|individual| table.classes(individual).to_vec()).collect()
}

#[track_caller]
fn assert_entails(statements: &[&str], expected: &[&str]) {
    let kb = read(statements);
    assert_eq!(subsumptions(&kb, &table(&kb, 1).unwrap()), expected);
}

fn verdict(statements: &[&str]) -> Verdict {
    with_request(&read(statements), &Strategy::default(), 1, |it| super::decide(it, &mut Statistics::default()))
}

#[test]
fn what_holds_of_a_nominal_if_one_class_is_inhabited_stays_with_that_class() {
    let siblings = ["A => ? [r] : B & ? [s] : C", "F => ? [r] : B", "B => {o}", "C => {o} & D", "? [r] : D => E"];
    assert_entails(&siblings, &["A<E", "C<D"]);
}

#[test]
fn chains_need_not_be_regular() {
    let balanced = ["$subrole([open, close], pair)", "$subrole([open, pair, close], pair)", "? [pair] : $true => Even"];
    let words =
        ["A => ? [open] : ? [open] : ? [close] : ? [close] : $true", "B => ? [open] : ? [open] : ? [close] : $true"];
    assert_entails(&[&balanced[..], &words].concat(), &["A<Even"]);
}

#[test]
fn ranges_reach_fillers_and_reflexive_roles() {
    assert_entails(&["$subrole(r, s)", "! [s] : R", "A => ? [r] : B", "? [r] : (B & R) => C"], &["A<C"]);
    assert_entails(&["$reflexive(r)", "! [r] : R", "? [r] : A => B"], &["A<R", "A<B", "B<R"]);
    assert_eq!(verdict(&["$subrole([r, s], t)", "! [t] : R", "! [s] : Q", "Q => R"]), Verdict::Satisfiable);
    assert!(matches!(verdict(&["$subrole([r, s], t)", "! [t] : R"]), Verdict::Inappropriate(_)));
}

#[test]
fn predicates_are_refused_just_when_they_are_not_convex() {
    let either = ["$functional(g)", "? [X: g] : X > 0 => $false", "? [X: g] : X < 1 => $false"];
    assert!(matches!(verdict(&[&either[..], &["a : ? [X: g] : $true"]].concat()), Verdict::Inappropriate(_)));
    assert_eq!(verdict(&[&either[..], &["g(a, 2)"]].concat()), Verdict::Unsatisfiable);
}

#[test]
fn the_domains_q_and_s_are_decided() {
    let older = "A => ? [X: g, Y: h] : Y = X + 2 & ? [X: g] : X > 1";
    let tests = ["? [X: h] : X > 3 => B", "? [X: h] : X > 4 => C", "D => A & ? [X: h] : X = 3"];
    assert_entails(&[&["$functional(g)", "$functional(h)", older], &tests[..]].concat(), &["A<B", "D<"]);
    let longer = r#"A => ? [X: u, Y: v] : Y = X ++ "b" & ? [X: u] : X = "a""#;
    let tests = [r#"? [X: v] : X = "ab" => B"#, r#"? [X: v] : X = "b" => C"#];
    assert_entails(&[&["$functional(u)", "$functional(v)", longer], &tests[..]].concat(), &["A<B"]);
}

#[test]
fn loops_keys_and_the_universal_role() {
    assert_entails(&["A => $self(r)", "$subrole(r, s)", "$self(s) => B", "C => ? [r] : C"], &["A<B"]);
    assert_entails(&["$universal(w)", "A => ? [r] : B", "? [w] : B => C", "D => E"], &["A<C", "B<C", "D<E"]);
    let twins = ["$has_key([g, r], A)", "A(a)", "A(b)", "a != b", "r(a, c)", "r(b, c)", "g(a, 1)"];
    assert_eq!(verdict(&[&twins[..], &["g(b, 2)"]].concat()), Verdict::Satisfiable);
    assert_eq!(verdict(&[&twins[..], &["g(b, 1)"]].concat()), Verdict::Unsatisfiable);
}

#[test]
fn threads_change_nothing() {
    let step = |at: usize| format!("A{at} <=> B{} & ? [r] : A{}", at % 7, at / 2);
    let kb =
        read(&(1..3000).map(step).chain(["B1 => B2".into(), "B2 => B4".into(), "A1 => A0".into()]).collect::<Vec<_>>());
    let [alone, together] = [1, 3].map(|threads| subsumptions(&kb, &table(&kb, threads).unwrap()));
    assert!(alone.len() > 3000 && alone == together);
}

fn pick(rng: &mut Rng, words: &'static str) -> &'static str {
    rng.choice(words.split(',').collect::<Vec<_>>()).unwrap()
}

fn random_concept(rng: &mut Rng, depth: u32) -> String {
    match rng.u8(..if depth == 0 { 8 } else { 15 }) {
        0..=5 => pick(rng, "A,B,C,D,E").into(),
        6 => pick(rng, "{a},{b},$true,{a},{b},$self(q),$self(p),? [w] : A,? [w] : (B & C)").into(),
        7 => pick(rng, "? [X: g] : X > 0,? [X: g] : X = 1,? [X: h] : X > 1,? [X: h] : $true").into(),
        8..=9 => format!("({} & {})", random_concept(rng, depth - 1), random_concept(rng, depth - 1)),
        _ => format!("? [{}] : {}", pick(rng, "r,s,t"), random_concept(rng, depth - 1)),
    }
}

const OF_OWL: [&str; 8] = [
    "$universal(w)",
    "$universal(w)",
    "$subrole(q, p)",
    "$subrole(p, r)",
    "q(a, b)",
    "! [p] : E",
    "$has_key([r], A)",
    "$has_key([s, t], $true)",
];

fn random_statement(rng: &mut Rng) -> String {
    let [left, right] = [1, 2].map(|depth| random_concept(rng, depth));
    match rng.u8(..20) {
        0 => pick(rng, "$transitive(r),$transitive(t),$reflexive(s),a = b,a != b,$functional(g),$functional(h)").into(),
        1 => rng
            .choice(["$subrole(r, s)", "$subrole(s, t)", "$subrole([r, s], t)", "$subrole([t, r], t)"])
            .unwrap()
            .into(),
        2 => rng
            .choice(["r(a, b)", "s(b, a)", "~r(b, a)", "g(a, 1)", "! [r] : A", "A => ? [X: g, Y: h] : Y = X + 1"])
            .unwrap()
            .into(),
        3 => format!("{} : {}{right}", pick(rng, "a,b"), pick(rng, ",,~")),
        19 => rng.choice(OF_OWL).unwrap().into(),
        4 => format!("$disjoint({left}, {right})"),
        5..=7 => format!("{} <=> {right}", pick(rng, "A,B,C,D,E")),
        8..=12 => format!("{right} => {left}"),
        _ => format!("{left} => {right}"),
    }
}

/// The rows of the classes and those of the individuals by the tableau, or why there are none.
fn by_tableau(kb: &KnowledgeBase) -> Result<[Subsumptions; 2], Verdict> {
    let table = |rows| table_by(tableau::open, rows, kb, &Strategy::default(), 1).0;
    Ok([table(Rows::Classes)?, table(Rows::Individuals)?])
}

fn for_seeds(cases: u64, property: fn(u64) -> TestResult) {
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 1)).tests(cases).min_tests_passed(cases).quickcheck(property);
}

#[test]
fn agrees_with_the_tableau() {
    for_seeds(200, |seed| {
        let mut rng = Rng::with_seed(seed);
        let statements: Vec<String> = (0..10).map(|_| random_statement(&mut rng)).collect();
        let kb = read(&statements);
        match (table(&kb, rng.usize(1..4)), by_tableau(&kb)) {
            (Err(Verdict::Inappropriate(_)), _) | (_, Err(Verdict::GaveUp(_) | Verdict::Inappropriate(_))) => {
                return TestResult::discard();
            }
            (Ok(ours), Ok([classes, individuals])) => {
                assert_eq!(subsumptions(&kb, &ours), subsumptions(&kb, &classes), "{statements:#?}");
                assert_eq!(memberships(&kb, &ours), memberships(&kb, &individuals), "{statements:#?}");
            }
            (ours, theirs) => assert_eq!(ours.err(), theirs.err(), "{statements:#?}"),
        }
        TestResult::passed()
    });
}

#[test]
fn the_lower_bound_uses_what_it_can_of_other_logics() {
    let kb =
        read(&["A => B | C", "B => D", "C => D", "E => >= 2 [r] : B & ! [r] : C", "? [r] : D | <= 1 [s] : A => F"]);
    assert!(matches!(table(&kb, 1), Err(Verdict::Inappropriate(construct)) if construct == "disjunction"));
    let known = with_request(&kb, &Strategy::default(), 1, |it| {
        super::lower_bound(it, Rows::Classes, &mut Statistics::default())
    })
    .unwrap();
    assert_eq!(subsumptions(&kb, &known), ["B<D", "C<D", "E<F"]);
}
