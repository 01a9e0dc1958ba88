//! No setting of contexts or of the tableau changes an answer, and each switch is put to use by these problems.

use std::path::Path;

use basiq::{Budget, Engine, Kind, Plugins, Problem, Reasoner, Setting, Strategy};

use crate::program::{ROOT, files_under};

/// Shapes that the examples lack.
fn shapes(engine: Engine) -> Vec<String> {
    let sits = |pigeon| Vec::from_iter((0..6).map(|hole| format!("P{pigeon}_{hole}"))).join(" | ");
    let pairs = (0..7).flat_map(|one| (0..one).flat_map(move |other| (0..6).map(move |hole| (one, other, hole))));
    let rivals = pairs.map(|(one, other, hole)| format!("P{one}_{hole} => ~P{other}_{hole}"));
    let pigeonholes: Vec<_> = (0..7).map(|pigeon| format!("a : {}", sits(pigeon))).chain(rivals).collect();
    let steps =
        "? [X: g] : X >= 5 | ? [X: g] : X >= 6; ? [X: g] : X >= 2; A => ! [X: g] : X < 4; A | B; $functional(g)";
    let shapes = [
        &if engine == Engine::Contexts { pigeonholes.join(";") } else { "A(a)".into() },
        steps,
        "a : >= 4 [r] : A & >= 4 [r] : B & <= 6 [r] : $true; A => ~B",
        "a : >= 4 [r] : A & >= 3 [r] : B & <= 5 [r] : $true & <= 2 [r] : (A & B)",
        "D <=> ! [r] : (A | B); a : D & ? [r] : ~A & ? [s] : (~D & C); E => ? [s] : (~D & C)",
        "a : (A | B) & (C | D) & (? [r] : E | ? [r] : F) & (? [s] : E | ? [s] : F); E => G; F => G; G => (H | I); H => ~E; I => ~E",
        "a : (A | B) & (C | D) & (E | F) & ? [r] : ((G | H) & (~G | H) & (G | ~H) & (~G | ~H | ! [$inv(r)] : (~A & ~B)))",
        "a : ? [r] : ? [r] : A & (! [r] : ! [r] : ~A | ! [r] : B)",
        "A <=> ? [r] : (B | ! [s] : C); A(a)",
        "a : ? [s] : ? [$inv(r)] : E; b : A & ? [$inv(r)] : E; D <=> E & ? [r] : A",
    ];
    let text = |shape: &str| String::from_iter(shape.split(';').map(|axiom| format!("dl(a, axiom, {axiom}).")));
    shapes.iter().map(|shape| format!("dl(g, type, g: $int). {}", text(shape))).collect()
}

/// The status, the hierarchy of a small problem, and the counters of the proof attempt.
fn outcome(problem: &Problem, engine: Engine, strategy: Strategy) -> (String, String) {
    let (reasoner, budget) = (Reasoner::new().engine(engine).strategy(strategy).threads(1), Budget::unlimited());
    let answer = reasoner.prove(problem, &budget);
    assert_eq!(answer.decided_by, Some(engine), "{answer:?}");
    let hierarchy = (problem.classes().count() < 12).then(|| reasoner.realize(problem, &budget).unwrap());
    let rows = hierarchy.map(|it| {
        let classes = problem.classes().map(|class| it.superclasses(class));
        (it.unsatisfiable(), Vec::from_iter(classes.chain(problem.individuals().map(|name| it.classes_of(name)))))
    });
    (format!("{} {rows:?}", answer.status.is_refuted()), format!("{:?}", answer.statistics.counters))
}

fn assert_settings_change_no_answer(engine: Engine, folders: &[&str], is_its: impl Fn(&str) -> bool) {
    let files = folders.iter().flat_map(|folder| files_under(&Path::new(ROOT).join("problems").join(folder)));
    let texts: Vec<_> = files.map(|file| std::fs::read_to_string(file).unwrap()).chain(shapes(engine)).collect();
    let problems: Vec<_> = texts.iter().map(|text| Problem::parse(text).unwrap()).collect();
    let usual: Vec<_> = problems.iter().map(|problem| outcome(problem, engine, Strategy::default())).collect();
    let changes_counters = |strategy: Strategy| {
        let mut has_acted = false;
        for ((text, problem), (answer, counters)) in texts.iter().zip(&problems).zip(&usual) {
            let changed = outcome(problem, engine, strategy.clone());
            assert_eq!(changed.0, *answer, "{strategy:?} on {text}");
            has_acted |= changed.1 != *counters;
        }
        has_acted
    };
    let (mut idle, mut least_numbers) = (Vec::new(), Strategy::default());
    for Setting { name, kind, .. } in Plugins::default().settings().into_iter().filter(|it| is_its(it.name)) {
        if let Kind::Number(least, _) = kind {
            least_numbers = least_numbers.with(name, &least.to_string());
        } else if !changes_counters(Strategy::default().with(name, "off")) && name != "tableau-caching" {
            // The cache serves only the later questions of a classification, whose counters are not compared.
            idle.push(name);
        }
    }
    changes_counters(least_numbers);
    assert!(idle.is_empty(), "no problem here tests {idle:?}");
}

#[test]
fn no_single_option_changes_an_answer_of_contexts() {
    let switches = ["layers", "datalog", "weakening", "complements", "halves", "pigeonholes"];
    let is_its = |name: &str| name.starts_with("contexts-") || switches.contains(&name);
    assert_settings_change_no_answer(Engine::Contexts, &["shiq", "concrete"], is_its);
}

#[test]
fn no_single_option_changes_an_answer_of_the_tableau() {
    let is_its = |name: &str| name.starts_with("tableau-") && name != "tableau-search-limit";
    assert_settings_change_no_answer(Engine::Tableau, &["shiq", "concrete", "keys", "tuples", "sroiq"], is_its);
}
