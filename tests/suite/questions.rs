//! Answers to TPTP questions.

use basiq::{Budget, Problem, Reasoner, Status, Strategy};

/// The first answers, in alphabetical order. The proof has to check.
fn answers(text: &str, count: &str) -> Vec<String> {
    let (problem, budget) = (Problem::parse(text).unwrap(), Budget::unlimited());
    let reasoner = Reasoner::new().strategy(Strategy::default().with("answers", count)).proofs();
    let answer = reasoner.prove(&problem, &budget);
    reasoner.check(&problem, &answer.certificate("test"), &budget).unwrap();
    let mut answers: Vec<_> = answer.witnesses.iter().map(ToString::to_string).collect();
    answers.sort();
    answers
}

const FAMILY: &str = "fof(a, axiom, parent(ann, bob) & parent(bob, cat) & parent(bob, 'Dee')).
    fof(g, axiom, ! [X, Y, Z] : ((parent(X, Y) & parent(Y, Z)) => grandparent(X, Z))).";

#[test]
fn a_question_gets_as_many_answers_as_are_wanted_and_exist() {
    let text = format!("{FAMILY} fof(q, question, ? [X] : ? [Y] : grandparent(X, Y)).");
    assert_eq!(answers(&text, "0").len(), 0);
    assert_eq!(answers(&text, "1").len(), 1);
    assert_eq!(answers(&text, "5"), ["[ann,'Dee']", "[ann,cat]"]);
    assert_eq!(answers(&text.replace("question", "conjecture"), "5").len(), 0);
}

#[test]
fn an_answer_may_be_a_disjunction_or_have_variables() {
    assert_eq!(answers("fof(a, axiom, p(a) | p(b)). fof(q, question, ? [X] : p(X)).", "2"), ["([a]|[b])"]);
    assert_eq!(answers("fof(a, axiom, ! [X] : p(f(X))). fof(q, question, ? [X] : p(X)).", "1"), ["[f(X0)]"]);
    assert_eq!(answers("fof(a, axiom, q & ~q). fof(q, question, ? [X] : p(X)).", "1").len(), 0);
}

#[test]
fn answer_literals_have_either_sign() {
    let goals = [
        "cnf(q, negated_conjecture, ~parent(X, cat) | $answer(X)).",
        "cnf(q, negated_conjecture, ~parent(X, cat) | ~$answer(X)).",
        "fof(q, conjecture, ? [X, Y] : (parent(Y, X) & parent(X, cat) & $answer(X))).",
    ];
    goals.iter().for_each(|goal| assert_eq!(answers(&format!("{FAMILY} {goal}"), "2"), ["[bob]"], "{goal}"));
    let problem =
        Problem::parse(&format!("{FAMILY} cnf(q, negated_conjecture, ~parent(cat, X) | $answer(X)).")).unwrap();
    assert_eq!(Reasoner::new().prove(&problem, &Budget::unlimited()).status, Status::Satisfiable);
}

#[test]
fn numbers_are_solved_for() {
    assert_eq!(answers("tff(q, question, ? [X: $int] : ($less(6, $product(2, X)) & $less(X, 5))).", "1"), ["[4]"]);
    assert_eq!(answers("tff(q, question, ? [X: $real] : $product(4.0, X) = 10.0).", "1"), ["[2.5]"]);
}
