//! Every kind of statement works as a conjecture.

use basiq::{Budget, Problem, Reasoner, Status};

const SCHEMA: &str = "dl(t, type, t: $int). dl(t, type, u: $int). dl(t, type, v: $int).
    dl(t, type, g: $int). dl(t, type, h: $int). dl(t, type, k: $int).
    dl(f, axiom, $functional(f)). dl(f, axiom, $functional(g)). dl(f, axiom, $functional(h)).
    dl(f, axiom, $functional(k)).";

/// A conjecture, and axioms from which it follows, though not from all but the last of them.
const ENTAILMENTS: &[(&str, &[&str])] = &[
    ("A => C", &["A => B", "B => C"]),
    ("A <=> B", &["A => B", "B => A"]),
    ("$disjoint(A, B, C)", &["A => ~B & ~C", "B => ~C"]),
    ("a : ? [r] : B", &["r(a, b)", "B(b)"]),
    ("r(a, c)", &["r(a, b)", "r(b, c)", "$transitive(r)"]),
    ("~r(a, b)", &["a : ! [r] : B", "~B(b)"]),
    ("t(a, 3)", &["a : ? [X: t] : (X > 2 & X < 5)", "~t(a, 4)"]),
    ("~g(a, 3)", &["g(a, 4)"]),
    ("b = c", &["f(a, b)", "f(a, c)"]),
    ("$distinct(a, b, c)", &["A(a)", "~A(b)", "~A(c)", "b != c"]),
    ("$subrole(r, $inv(q))", &["$subrole(r, s)", "$subrole($inv(s), q)"]),
    ("$subrole([r, s], q)", &["$subrole(r, q)", "$subrole(s, q)", "$transitive(q)"]),
    ("$transitive(r)", &["$subrole(r, s)", "$transitive(s)", "$subrole(s, r)"]),
    ("$functional(r)", &["$subrole(r, f)"]),
    ("$reflexive(s)", &["$subrole(r, s)", "$reflexive(r)"]),
    ("$irreflexive(r)", &["$asymmetric(r)"]),
    ("$asymmetric(r)", &["? [r] : $true => A", "! [r] : ~A"]),
    ("$disjoint_roles(r, s)", &["! [r] : A", "! [s] : ~A"]),
    ("$universal(s)", &["$subrole(r, s)", "$universal(r)"]),
    ("$subrole(t, u)", &["! [X: t] : X = 1", "? [X: u] : X = 1"]),
    ("$functional(t)", &["! [X: t] : X > 0", "! [X: t] : X < 2"]),
    ("$disjoint_roles(t, u)", &["! [X: t] : X > 0", "! [X: u] : X < 1"]),
    ("$key([g], A)", &["$key([h], A)", "A => ? [X: g, Y: h] : Y = X + 1"]),
    ("$key([g, f.h], A & B)", &["$key([f.h], A)"]),
    ("$weak_fd([g], A, k)", &["$weak_fd([h], A, k)", "$weak_fd([g], A, h)", "A => ? [X: h] : $true"]),
    ("$strong_fd([g], A, h)", &["$weak_fd([g], A, h)", "A => ? [X: h] : $true"]),
    ("$has_key([r, t], A)", &["A => B", "$has_key([t], B)"]),
    ("$has_key([r], A)", &["$functional($inv(r))"]),
];

fn problem(axioms: &[&str], conjecture: &str) -> Problem {
    let axioms: String = axioms.iter().map(|axiom| format!("dl(a, axiom, {axiom}).\n")).collect();
    Problem::parse(&format!("{SCHEMA}\n{axioms}")).unwrap().with_question(conjecture).unwrap()
}

#[test]
fn a_conjecture_follows_from_itself_and_from_its_reasons() {
    for &(conjecture, reasons) in ENTAILMENTS {
        for axioms in [&[conjecture], reasons] {
            let answer = Reasoner::new().prove(&problem(axioms, conjecture), &Budget::unlimited());
            assert_eq!(answer.status, Status::Theorem, "{conjecture} from {axioms:?}: {:?}", answer.remark);
        }
    }
}

/// The checker evaluates the conjecture itself, so this tests the negation against the semantics.
#[test]
fn with_a_reason_missing_there_is_a_counter_model() {
    let (reasoner, budget) = (Reasoner::new().models(), Budget::unlimited());
    for &(conjecture, reasons) in ENTAILMENTS {
        let problem = problem(&reasons[..reasons.len() - 1], conjecture);
        let answer = reasoner.prove(&problem, &budget);
        assert_eq!(answer.status, Status::CounterSatisfiable, "{conjecture}: {:?}", answer.remark);
        assert_eq!(reasoner.check(&problem, &answer.certificate("p"), &budget), Ok(answer.status), "{conjecture}");
    }
}

fn owl_entailment(premise: &str, conclusion: &str) -> Status {
    let ontology = |axioms| format!("Prefix(:=<http://example.org/>) Ontology({axioms})");
    let conclusion = basiq::Document::Text { name: "conclusion", text: &ontology(conclusion) };
    let problem = Problem::parse(&ontology(premise)).unwrap().with_conjectures(conclusion, &Budget::unlimited());
    Reasoner::new().prove(&problem.unwrap(), &Budget::unlimited()).status
}

#[test]
fn anonymous_individuals_are_existential() {
    let premise = "ClassAssertion(ObjectSomeValuesFrom(:r :A) :a) ClassAssertion(ObjectSomeValuesFrom(:r :B) :a)
        ObjectPropertyAssertion(:s :c :a)";
    for (conclusion, expected) in [
        ("", Status::Theorem),
        ("ClassAssertion(:A _:x)", Status::Theorem),
        ("ObjectPropertyAssertion(:r :a _:x) ClassAssertion(:A _:x) ClassAssertion(:B _:y)", Status::Theorem),
        ("ClassAssertion(:A _:x) ClassAssertion(:B _:x)", Status::CounterSatisfiable),
        ("ObjectPropertyAssertion(:s _:x :a)", Status::Theorem),
        ("ObjectPropertyAssertion(:s _:x :c)", Status::CounterSatisfiable),
        ("ObjectPropertyAssertion(:r _:x _:y) ObjectPropertyAssertion(:s _:z _:x)", Status::Theorem),
        ("ObjectPropertyAssertion(:r _:x _:y) ObjectPropertyAssertion(:s _:x _:y)", Status::Inappropriate),
    ] {
        assert_eq!(owl_entailment(premise, conclusion), expected, "{conclusion}");
    }
}

#[test]
fn a_key_on_named_individuals_is_entailed_without_a_proof() {
    let answer = Reasoner::new().proofs().prove(&problem(&["A"], "$has_key([r], ~A)"), &Budget::unlimited());
    assert!(answer.status == Status::Theorem && answer.evidence.is_empty(), "{answer:?}");
    assert!(answer.remark.unwrap().contains("`HasKey`"));
}
