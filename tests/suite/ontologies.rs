//! `classify`, `realize` and `explain`, through the library and on the command line.

use basiq::{Budget, Engine, Problem, Question, Reasoner, Status, Stop};
use serde_json::{Value, json};

use crate::program::{basiq, basiq_on};

const VEHICLES: &str = "problems/ontologies/vehicles.ofn";
const CLASSES: [&str; 4] = ["A", "B", "C", "D"];

fn statements(axioms: &[impl AsRef<str>]) -> String {
    axioms.iter().map(|axiom| format!("dl(a, axiom, {}).\n", axiom.as_ref())).collect()
}

/// The higher `richness`, the more constructs: EL, then SHIQ, then nominals.
fn concept(random: &mut fastrand::Rng, richness: u32, depth: u32) -> String {
    let kind = if depth == 0 { 0 } else { random.u32(..[4, 8, 9][richness as usize]) };
    let (name, role) =
        (CLASSES[random.usize(..4)], ["r", "s", "$inv(r)"][random.usize(..2 + richness.min(1) as usize)]);
    let mut part = || concept(random, richness, depth - 1);
    match kind {
        0 | 1 => name.to_owned(),
        2 => format!("({} & {})", part(), part()),
        3 => format!("? [{role}] : {}", part()),
        4 => format!("({} | {})", part(), part()),
        5 => format!("~{name}"),
        6 => format!("! [{role}] : {}", part()),
        7 => format!("<= 1 [{role}] : {}", part()),
        _ => "{b}".to_owned(),
    }
}

fn random_axioms(seed: u64) -> Vec<String> {
    let (random, richness) = (&mut fastrand::Rng::with_seed(seed), (seed % 3) as u32);
    let mut axioms: Vec<_> =
        (0..6).map(|n| format!("{} => {}", concept(random, richness, n % 2), concept(random, richness, 2))).collect();
    axioms.extend([format!("a : {}", concept(random, richness, 1)), "r(a, b)".to_owned()]);
    axioms
}

#[test]
fn hierarchies_agree_with_single_questions() {
    let (budget, judge) = (Budget::unlimited(), Reasoner::new().engine(Engine::Tableau));
    for seed in 0..45 {
        let text = statements(&random_axioms(seed));
        let problem = Problem::parse(&text).unwrap();
        let hierarchy = Reasoner::new().realize(&problem, &budget).unwrap();
        let follows = |statement: String| judge.entails(&problem, &statement, &budget).unwrap();
        for class in problem.classes() {
            for sub in problem.classes() {
                assert_eq!(
                    hierarchy.is_subclass(sub, class),
                    follows(format!("{sub} => {class}")),
                    "{sub} {class}\n{text}"
                );
            }
            for name in problem.individuals() {
                assert_eq!(hierarchy.classes_of(name).contains(&class), follows(format!("{name} : {class}")), "{text}");
            }
        }
    }
}

#[test]
fn justifications_are_sufficient_and_minimal() {
    let (reasoner, budget, mut seen) = (Reasoner::new(), Budget::unlimited(), 0);
    let follows = |text: &str| reasoner.entails(&Problem::parse(text).unwrap(), "A => B", &budget).unwrap();
    for seed in 0..60 {
        let text = statements(&random_axioms(seed));
        let problem = Problem::parse(&text).unwrap().with_question("A => B").unwrap();
        let explanation = reasoner.explain(&problem, Question::Conjectures, 5, &budget).unwrap();
        assert_eq!(!explanation.justifications.is_empty(), follows(&text), "{text}");
        for quotes in explanation.justifications {
            let lines: Vec<_> = quotes.iter().map(|quote| quote.text.as_str()).collect();
            assert!(follows(&lines.concat()), "{text}");
            assert!((0..lines.len()).all(|i| !follows(&[&lines[..i], &lines[i + 1..]].concat().concat())), "{text}");
            seen += 1;
        }
    }
    assert!(seen > 10);
}

#[test]
fn root_causes_are_told_from_their_consequences() {
    let (problem, budget) =
        (Problem::load(format!("{}/{VEHICLES}", crate::program::ROOT)).unwrap(), Budget::unlimited());
    let broken = Reasoner::new().classify(&problem, &budget).unwrap().unsatisfiable();
    let defects = Reasoner::new().diagnose(&problem, &broken, &budget).unwrap();
    let found: Vec<_> = defects.iter().map(|defect| (problem.label(&defect.class), defect.causes.len())).collect();
    assert_eq!(found, [("Pedelec", 0), ("Cargo pedelec", 1), ("Courier", 2)]);
    let axioms = &defects[0].explanation.justifications[0];
    assert!(axioms.iter().any(|axiom| axiom.text == "ObjectPropertyDomain(:hasMotor :MotorVehicle)"), "{axioms:?}");
}

#[test]
fn all_explanations_of_an_inconsistency_are_given_with_their_lines() {
    let input = statements(&["A(a)", "A => B", "A => B & C", "D => A", "~B(a)"]);
    let run = basiq_on(&input, &["explain", "-", "--all"]);
    let lines: Vec<_> =
        run.stdout.lines().filter_map(|line| line.strip_prefix("  stdin:")?.split(':').next()).collect();
    assert!(lines == ["1", "2", "5", "1", "3", "5"] || lines == ["1", "3", "5", "1", "2", "5"], "{run:?}");
}

#[test]
fn an_explanation_keeps_the_features_that_its_keys_need() {
    let facts = statements(&["$functional(id)", "$key([id], $true)", "id(a, 1)", "id(b, 1)", "A(c)", "a != b"]);
    let run = basiq_on(&format!("dl(t, type, id: $int).\n{facts}"), &["explain", "-"]);
    assert!(run.stdout.contains("5 axioms") && run.stdout.contains("$functional(id)"), "{run:?}");
}

#[test]
fn each_format_shows_equivalents_shared_children_and_unsatisfiable_classes() {
    let input = statements(&["A <=> B", "C => A & D", "'C 2' => C", "E => D & ~D", "C(x)"]);
    let output = |command, format| basiq_on(&input, &[command, "-", "--format", format]).stdout;
    let tree = "Unsatisfiable\n  E\nThing\n  A = B\n    C\n      C 2\n  D\n    C (see above)\n";
    assert_eq!(output("classify", "tree"), tree);
    let pairs = "A\tB\nB\tA\nC\tA\nC\tB\nC\tD\nC 2\tA\nC 2\tB\nC 2\tC\nC 2\tD\n";
    assert_eq!(output("classify", "tsv"), format!("{pairs}E\thttp://www.w3.org/2002/07/owl#Nothing\n"));
    assert_eq!(output("realize", "tsv"), "x\tA\nx\tB\nx\tC\nx\tD\n");
    assert!(output("realize", "tree").contains("    C\n      - x\n"));

    let json = |command| serde_json::from_str::<Value>(&output(command, "json")).unwrap();
    assert_eq!(json("classify")["classes"][2]["parents"], json!(["A", "B", "D"]));
    assert_eq!(json("realize")["individuals"][0]["direct"], json!(["C"]));
}

#[test]
fn the_owl_output_has_the_same_hierarchy() {
    let axioms = basiq(&["classify", VEHICLES, "--format", "owl"]).stdout;
    let expected = basiq(&["classify", VEHICLES, "--format", "tsv"]).stdout;
    assert_eq!(basiq_on(&axioms, &["classify", "-", "--format", "tsv"]).stdout, expected);
    assert!(expected.contains("#ElectricCar\thttp://example.org/vehicles#MotorVehicle\n"));
}

#[test]
fn converting_keeps_the_meaning() {
    let hierarchy = basiq(&["classify", VEHICLES, "--format", "tsv"]).stdout;
    let statements = basiq(&["convert", VEHICLES, "--to", "dl"]).stdout;
    for text in [basiq_on(&statements, &["convert", "-", "--to", "owl"]).stdout, statements] {
        assert_eq!(basiq_on(&text, &["classify", "-", "--format", "tsv"]).stdout, hierarchy);
    }
    let problem = "dl(a, axiom, A => ? [r] : B). dl(b, axiom, B => C). dl(c, conjecture, A => ? [r] : C).";
    for command in [["convert", "-", "--to", "fof"], ["clausify", "-", "--format", "tptp"]] {
        let run = basiq_on(&basiq_on(problem, &command).stdout, &["-"]);
        assert!(["Theorem", "Unsatisfiable"].contains(&run.status()), "{run:?}");
    }
}

#[test]
fn irregular_chains_are_named() {
    let input = statements(&["$subrole([r, s], q)", "$subrole([q, s], r)", "A => ! [q] : (B | C)"]);
    for command in ["prove", "classify"] {
        let run = basiq_on(&input, &[command, "-"]);
        assert!(run.code == Some(2) && run.stderr.contains("stdin:1:") && run.stderr.contains("stdin:2:"), "{run:?}");
    }
}

#[test]
fn only_certain_answers_are_given_when_an_axiom_is_not_supported() {
    let input = "Prefix(:=<http://example.org/>) Ontology(SubClassOf(:A :B)
        DLSafeRule(Body(BuiltInAtom(:unknown Variable(:v))) Head(ClassAtom(:C Variable(:x)))))";
    let prove = |options: &[&str]| basiq_on(input, &[&["-"], options].concat()).status().to_owned();
    assert_eq!(prove(&[]), "GaveUp");
    assert_eq!(prove(&["--ignore-unsupported"]), "Satisfiable");
    assert_eq!(prove(&["--entails", "SubClassOf(:A :B)"]), "Theorem");
    assert_eq!(prove(&["--entails", "'http://example.org/B' => 'http://example.org/A'"]), "GaveUp");

    let run = basiq_on(input, &["classify", "-", "--format", "tsv"]);
    assert_eq!((run.code, run.stdout.as_str()), (Some(1), "http://example.org/A\thttp://example.org/B\n"));
    assert!(run.stderr.contains("more may"));
}

#[test]
fn a_name_that_only_the_question_has_gets_a_warning() {
    let run = basiq(&[VEHICLES, "--entails", "Carr => Vehicle"]);
    assert!(
        run.stderr.contains("no axiom speaks of `Carr`; did you mean `http://example.org/vehicles#Car`?"),
        "{run:?}"
    );
    let run = basiq(&[VEHICLES, "--entails", "SubClassOf(:Car :Vehicle)"]);
    assert_eq!((run.status(), run.stderr.as_str()), ("Theorem", ""));
}

#[test]
fn a_stopped_budget_ends_every_question() {
    let (problem, budget) = (Problem::parse(&statements(&["A => B"])).unwrap(), Budget::unlimited());
    std::thread::scope(|scope| drop(scope.spawn(|| budget.stop(Stop::Cancelled))));
    let reasoner = Reasoner::new();
    assert_eq!(reasoner.prove(&problem, &budget).status, Status::User);
    assert_eq!(reasoner.classify(&problem, &budget).unwrap_err().status(), Status::User);
    assert_eq!(reasoner.explain(&problem, Question::Inconsistency, 1, &budget).unwrap_err().status(), Status::User);
}

#[test]
fn info_names_the_logic() {
    let schema = "dl(t, type, g: $int). dl(t, type, t: $int). dl(f, axiom, $functional(g)).";
    for (axioms, logic) in [
        (&["A => ? [r] : {a}", "$subrole([r, s], r)"][..], "EL++"),
        (&["A => ! [$inv(r)] : ? [X: g, Y: t] : X < Y"], "SHIQ(D)"),
        (&["$functional(f)", "$key([f.g], A | B)"], "ALCOK(D)"),
        (&["$weak_fd([g], ? [r] : A, g)"], "ALC(D) with safe dependencies"),
        (&["A => B", "$key([g], ? [r] : A)"], "SHOQK(D)"),
        (&["A => >= 2 [X: t, Y: g] : X < Y"], "SHOQ(Dn)"),
        (&["A => ? [$inv(r)] : {a}"], "SROIQ(D)"),
        (&["$functional(f)", "A => ? [X: g, Y: f.g] : X < Y"], "a mix"),
    ] {
        let run = basiq_on(&format!("{schema}{}", statements(axioms)), &["info", "-"]);
        assert!(run.stdout.starts_with(&format!("Logic:      {logic}")), "{run:?}");
    }
}
