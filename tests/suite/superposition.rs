//! Superposition by itself: goal direction, counting, nominals, keys and hierarchies.

use basiq::{Budget, Engine, Hierarchy, Problem, Reasoner, Status, Strategy};

use crate::program::{basiq, basiq_on};

/// Axioms, one after each semicolon, as a problem.
fn text(axioms: &str) -> String {
    let role = |axiom: &str| if axiom.ends_with(": $int") { "type" } else { "axiom" };
    let axioms = axioms.split(';').map(str::trim).enumerate();
    axioms.map(|(number, axiom)| format!("dl(a{number}, {}, {axiom}).\n", role(axiom))).collect()
}

fn superposition(settings: &str) -> Reasoner {
    let settings = settings.split_whitespace().map(|setting| setting.split_once('=').unwrap());
    let strategy = settings.fold(Strategy::default(), |strategy, (name, value)| strategy.with(name, value));
    Reasoner::new().engine(Engine::Superposition).strategy(strategy)
}

const WAYS: [&str; 4] = [
    "",
    "schedule=off model-guidance=off successor-names=on",
    "schedule=off model-guidance=on successor-names=on",
    "schedule=off model-guidance=off successor-names=off guesses=on",
];

#[track_caller]
fn has_model(axioms: &str) {
    let problem = Problem::parse(&text(axioms)).unwrap();
    for way in WAYS {
        assert_eq!(superposition(way).prove(&problem, &Budget::unlimited()).status, Status::Satisfiable, "{way}");
    }
}

/// The axioms are refuted, with a proof that checks. Returns the proof.
#[track_caller]
fn is_refuted(axioms: &str) -> String {
    let text = text(axioms);
    let problem = Problem::parse(&text).unwrap();
    for way in WAYS {
        assert_eq!(superposition(way).prove(&problem, &Budget::unlimited()).status, Status::Unsatisfiable, "{way}");
    }
    let proof = basiq_on(&text, &["prove", "-", "--engine", "superposition", "--proof"]).stdout;
    Reasoner::new().check(&problem, &proof, &Budget::unlimited()).unwrap();
    proof
}

fn counter(axioms: &str, options: &[&str], name: &str) -> u64 {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("statistics.json");
    let arguments = ["prove", "-", "--engine", "superposition", "--stats-json", file.to_str().unwrap()];
    basiq_on(&text(axioms), &[&arguments[..], &["--disable", "schedule"], options].concat());
    let statistics: serde_json::Value = serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap();
    statistics["statistics"]["counters"][name].as_u64().unwrap_or(0)
}

#[test]
fn work_on_a_chain_of_definitions_is_linear() {
    let chain = |length: usize| {
        let links = (0..length).map(|at| format!("A{at} <=> B{at} & ? [r] : A{}", at + 1));
        links.chain(["A0(a)".to_owned()]).collect::<Vec<_>>().join(";")
    };
    for guidance in ["on", "off"] {
        let [short, long] = [50, 200].map(|it| counter(&chain(it), &["--model-guidance", guidance], "generated"));
        assert!(short > 50 && long <= 4 * short + 20, "{short} {long}");
    }
}

#[test]
fn concepts_that_never_meet_are_not_combined() {
    let apart = "A => ? [r] : B; C => ! [r] : D; A(a); C(c)";
    let resolvents = |axioms, options| counter(axioms, options, "generated.resolution");
    assert!(resolvents(apart, &[]) < resolvents("A => ? [r] : B; C => ! [r] : D; A(a); C(a)", &[]));
    assert!(resolvents(apart, &[]) < resolvents(apart, &["--disable", "goal-direction"]));
}

#[test]
fn large_numbers_are_counted_and_the_count_is_checked() {
    let seats = |lower| {
        format!(
            "Member => Upper | Lower; $subrole(elected, seated);
             house : (>= 60 [elected] : Member & <= 30 [seated] : Upper & <= {lower} [seated] : Lower)"
        )
    };
    has_model(&seats(30));
    let proof = is_refuted(&seats(29));
    assert!(proof.contains("inference(counting"), "{proof}");
    // The same proof, with the bound of the problem that has a model.
    let other = Problem::parse(&text(&seats(30))).unwrap();
    assert!(Reasoner::new().check(&other, &proof, &Budget::unlimited()).is_err());
    has_model("a : (>= 1000000 [r] : A & >= 1000000 [r] : B & <= 1000000 [r] : $true)");
    is_refuted("$functional(r); a : >= 3 [r] : $true");
    is_refuted("{d} <=> >= 6 [r] : $true; d : <= 5 [r] : $true");
    is_refuted("r(a, b); A => ? [$inv(r)] : {b}; a : (>= 40 [r] : A & <= 39 [r] : $true)");
}

#[test]
fn a_counting_step_that_leaves_out_a_case_is_rejected() {
    let axioms = "A => B | C; a : (>= 9 [r] : A & <= 4 [r] : B & <= 4 [r] : C)";
    let (proof, problem) = (is_refuted(axioms), Problem::parse(&text(axioms)).unwrap());
    let step = proof.lines().find(|line| line.contains("inference(counting")).unwrap();
    let (literal, _) = step.rsplit_once(" | ").unwrap();
    let (_, justification) = step.split_once(", inference").unwrap();
    let closing = ")".repeat(literal.matches('(').count() - literal.matches(')').count() - 1);
    let forged = proof.replace(step, &format!("{literal}{closing}, inference{justification}"));
    let error = Reasoner::new().check(&problem, &forged, &Budget::unlimited()).unwrap_err();
    assert!(error.to_string().contains("could not be shown to follow"), "{error}");
}

#[test]
fn successors_that_count_their_predecessor_are_not_copied() {
    is_refuted(
        "a : (>= 3 [r] : ? [s] : $true & <= 2 [$inv(s)] : $true); $subrole($inv(r), t); $subrole(s, t); $functional(t)",
    );
}

#[test]
fn a_named_neighbour_takes_up_room_under_a_bound() {
    is_refuted("r(a, b); b : ~A; a : (>= 5 [r] : A & <= 5 [r] : $true)");
}

#[test]
fn a_successor_is_still_checked_when_its_twin_is_merged_too() {
    for (fillers, apart) in [("B G A H ~D C", "H => ~C"), ("G F A H B ~D", "A => ~H")] {
        let successors: String = fillers.split(' ').map(|filler| format!("a : ? [r] : {filler};")).collect();
        is_refuted(&format!("{successors} {apart}; a : <= 2 [r] : $true; a : ! [r] : (E | K); E => D; K => D"));
    }
}

#[test]
fn nominals_are_single_elements() {
    is_refuted("A => {o}; a : (? [r] : (A & B) & ? [s] : (A & ~B))");
    is_refuted("$true => {a, b}; c : >= 3 [r] : $true");
    has_model("$true => {a, b}; c : >= 2 [r] : $true");
    is_refuted("A => ? [r] : {o}; o : ! [$inv(r)] : B; a : ? [s] : (A & ~B)");
}

#[test]
fn a_nominal_bounds_its_unnamed_predecessors() {
    let spy = |most| format!("A => ? [s] : {{o}}; o : <= {most} [$inv(s)] : $true; a : >= 3 [r] : A");
    has_model(&spy(3));
    assert!(is_refuted(&spy(2)).contains("nominal-generation"));
    assert!(counter(&spy(3), &[], "generated-nominals") > 0);
    // An endless chain without a loop cannot lie among two elements.
    let chain = "A => ? [r] : A & ? [s] : {o}; o : <= 2 [$inv(s)] : $true; $functional($inv(r)); A(a)";
    has_model(chain);
    is_refuted(&format!("{chain}; a : ! [$inv(r)] : $false"));
}

#[test]
fn keys_bind_named_individuals_only() {
    let key = "$has_key([r], C); C(a); C(b); a != b";
    is_refuted(&format!("{key}; r(a, c); r(b, c)"));
    has_model(&format!("{key}; a : ? [r] : D; b : ? [r] : D"));
    let data = |top| {
        format!("n: $int; $has_key([n], $true); a != b; a : ? [X: n] : X = 0; b : ? [X: n] : (X >= 0 & X <= {top})")
    };
    is_refuted(&data(0));
    has_model(&data(1));
}

#[test]
fn a_loop_breaks_an_asymmetric_role_that_has_other_edges() {
    is_refuted("s(a, b); s(b, b); $asymmetric(s)");
}

#[test]
fn irregular_chains_are_refuted_with_a_proof() {
    is_refuted("$subrole([s, r], t); $subrole([s, t], s); a : ? [s] : ? [s] : ? [r] : B; a : ! [s] : ~B");
}

#[test]
fn asking_for_a_proof_does_not_lose_a_model_of_irregular_chains() {
    let axioms = "$subrole([s, r], t); $subrole([s, t], s); A => ? [s] : A & ? [r] : A; ? [s] : B => A; A(a)";
    assert_eq!(basiq_on(&text(axioms), &["prove", "-", "--proof"]).status(), "Satisfiable");
}

fn facts(problem: &Problem, hierarchy: &Hierarchy<'_>) -> String {
    let classes = problem.classes().map(|class| (class, hierarchy.superclasses(class)));
    let rows = classes.chain(problem.individuals().map(|name| (name, hierarchy.classes_of(name))));
    format!("{:?} {:?}", hierarchy.unsatisfiable(), rows.collect::<Vec<_>>())
}

#[test]
fn hierarchies_are_those_of_the_tableau() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().to_str().unwrap();
    basiq(&[
        "generate",
        "--family",
        "shoiq,shiqd,sriq",
        "--problems",
        "30",
        "--axioms",
        "6",
        "--time-limit",
        "20",
        "--out",
        out,
    ]);
    let (budget, tableau) = (Budget::unlimited(), Reasoner::new().engine(Engine::Tableau));
    let mut consistent = 0;
    for file in crate::program::files_under(folder.path()) {
        let text = std::fs::read_to_string(&file).unwrap();
        let axioms: String = text.split_inclusive('\n').filter(|line| !line.contains("conjecture")).collect();
        let problem = Problem::parse(&axioms).unwrap();
        let Ok(expected) = tableau.realize(&problem, &budget) else { continue };
        consistent += usize::from(expected.is_consistent());
        for way in ["", "model-guidance=on"] {
            let found = superposition(way).realize(&problem, &budget).unwrap();
            assert_eq!(found.decided_by(), Engine::Superposition);
            assert_eq!(facts(&problem, &found), facts(&problem, &expected), "{way}\n{axioms}");
        }
    }
    assert!(consistent >= 5, "{consistent}");
}

#[test]
fn a_subsumption_may_rest_on_a_nominal_or_on_all_cases() {
    let axioms =
        "A => ? [r] : ({o} & C); A => ? [s] : {o}; ? [s] : C => B; D => E | F; E => G; F => G; H => E & ~G; I => H";
    let problem = Problem::parse(&text(axioms)).unwrap();
    for way in ["", "splitting=off", "goal-direction=off", "selection=all"] {
        let hierarchy = superposition(way).realize(&problem, &Budget::unlimited()).unwrap();
        assert_eq!((hierarchy.superclasses("A"), hierarchy.superclasses("D")), (vec!["B"], vec!["G"]), "{way}");
        assert_eq!(hierarchy.unsatisfiable(), ["H", "I"], "{way}");
        // That `A` has an element was only supposed.
        assert!(hierarchy.classes_of("o").is_empty(), "{way}");
    }
}
