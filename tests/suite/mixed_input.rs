//! Inputs with both formulas and `dl` or OWL statements: every one of them counts.

use basiq::{Budget, Document, Problem, Reasoner, Status};

use crate::program::{basiq, basiq_on};

const SOCRATES: &str = "dl(a, axiom, man => mortal). fof(b, axiom, man(socrates)).";

/// The status, after its evidence has been checked.
#[track_caller]
fn checked(problem: &Problem) -> Status {
    let (reasoner, budget) = (Reasoner::new().proofs().models(), Budget::unlimited());
    let answer = reasoner.prove(problem, &budget);
    assert_eq!(reasoner.check(problem, &answer.certificate("p"), &budget), Ok(answer.status), "{answer:?}");
    answer.status
}

#[test]
fn statements_and_formulas_speak_of_the_same_things() {
    for (more, status) in [
        ("", Status::Satisfiable),
        ("fof(c, conjecture, mortal(socrates)).", Status::Theorem),
        ("dl(c, conjecture, socrates : mortal).", Status::Theorem),
        ("dl(c, axiom, socrates : ~mortal).", Status::Unsatisfiable),
        ("dl(c, conjecture, god(socrates)). fof(d, conjecture, man(socrates)).", Status::CounterSatisfiable),
        ("fof(c, axiom, ! [X] : r(X, f(X))). dl(d, conjecture, ? [r] : $true).", Status::Theorem),
    ] {
        assert_eq!(checked(&Problem::parse(&format!("{SOCRATES} {more}")).unwrap()), status, "{more}");
    }
}

#[test]
fn concrete_tests_meet_the_arithmetic_of_the_formulas() {
    let problem = |age| {
        let axioms = "dl(t, type, age: $int). dl(m, axiom, ? [X: age] : 2*X < 35 => minor).";
        Problem::parse(&format!("{axioms} tff(k, axiom, age(kim, $sum({age}, 1))). fof(c, conjecture, minor(kim))."))
    };
    assert_eq!(checked(&problem(16).unwrap()), Status::Theorem);
    assert!(!Reasoner::new().prove(&problem(17).unwrap(), &Budget::unlimited()).status.is_refuted());
    let words = r#"dl(t, type, w: $string). dl(a, axiom, a : ? [X: w] : ($prefix(X, "a") & $prefix(X, "b"))). fof(p, axiom, p)."#;
    assert_ne!(
        Reasoner::new().prove(&Problem::parse(words).unwrap(), &Budget::unlimited()).status,
        Status::Satisfiable
    );
}

#[test]
fn a_question_may_be_in_the_other_language() {
    let formulas = "fof(a, axiom, ! [X] : (man(X) => mortal(X))).";
    let run = basiq_on(formulas, &["-", "--entails", "man => mortal"]);
    assert_eq!((run.status(), run.stderr.as_str()), ("Theorem", ""));
    assert_eq!(basiq_on(formulas, &["-", "--entails", "mortal => man"]).status(), "CounterSatisfiable");

    let ontology = Problem::parse("Ontology(SubClassOf(<urn:A> <urn:B>) ClassAssertion(<urn:A> <urn:a>))").unwrap();
    for (text, status) in [("'urn:B'('urn:a')", Status::Theorem), ("'urn:C'('urn:a')", Status::CounterSatisfiable)] {
        let goal = Document::Text { name: "goal", text: &format!("fof(goal, axiom, {text}).") };
        assert_eq!(checked(&ontology.clone().with_conjectures(goal, &Budget::unlimited()).unwrap()), status);
    }
}

#[test]
fn a_proof_of_only_the_formulas_among_the_conjectures_is_rejected() {
    let (formulas, budget) = ("fof(b, axiom, p). fof(d, conjecture, p).", Budget::unlimited());
    let proof = Reasoner::new().proofs().prove(&Problem::parse(formulas).unwrap(), &budget).certificate("p");
    let problem = Problem::parse(&format!("dl(c, conjecture, god(socrates)). {formulas}")).unwrap();
    assert_eq!(Reasoner::new().check(&problem, &proof, &budget).unwrap_err().status(), Status::NotVerified);
}

#[test]
fn what_cannot_be_joined_is_refused() {
    for (text, status) in [
        ("dl(t, type, x: $anonymous). dl(c, conjecture, p(x)). fof(a, axiom, p(a)).", "Inappropriate"),
        (
            "tff(s, type, s: $tType). tff(t, type, p: s > $o). tff(a, axiom, ! [X: s] : p(X)). dl(b, axiom, ~p).",
            "TypeError",
        ),
    ] {
        assert_eq!(basiq_on(text, &["-"]).status(), status);
    }
}

#[test]
fn every_command_takes_the_whole_input_or_says_that_it_cannot() {
    let help = basiq(&["--help"]).stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands = listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    for command in commands.filter(|command| !["", "help"].contains(command)) {
        let run = basiq_on(&format!("{SOCRATES} fof(c, axiom, ~mortal(zeus))."), &[command, "-", "--time-limit", "60"]);
        let shown = match command {
            "prove" => "Satisfiable",
            "info" => "3 formulas",
            "clausify" => "~man(",
            _ => {
                assert!(matches!(run.code, Some(1 | 2)), "{command}: {run:?}");
                continue;
            }
        };
        assert!(run.stdout.contains(shown), "{command}: {run:?}");
    }
}

#[test]
fn an_anonymous_individual_in_a_nominal_is_not_taken_for_a_constant() {
    let problem = "dl(t, type, x: $anonymous). dl(a, axiom, A(a)). dl(b, axiom, A(b)). dl(d, axiom, a != b).
                   dl(c, conjecture, x : A & ~{x}).";
    let forgery = "% SZS output start CNFRefutation\n% basiq refutation, format 1
        fof(s1, axiom, 'A'(a), file(f, a)). fof(s2, axiom, 'A'(b), file(f, b)). fof(s3, axiom, a != b, file(f, d)).
        fof(s4, conjecture, ? [X] : ('A'(X) & X != x), file(f, c), [position(1)]).
        fof(s5, plain, ! [X] : (~'A'(X) | X = x), inference(deny, [status(cth)], [s4])).
        fof(s6, plain, $false, inference(r, [status(thm)], [s1, s2, s3, s5])).\n% SZS output end CNFRefutation\n";
    let verdict = Reasoner::new().check(&Problem::parse(problem).unwrap(), forgery, &Budget::unlimited());
    assert!(verdict.unwrap_err().to_string().contains("anonymous individual in a nominal"));
}
