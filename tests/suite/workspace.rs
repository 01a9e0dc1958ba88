//! A workspace against questions put to a reasoner one by one.

use basiq::{Budget, Engine, Hierarchy, Problem, Reach, Reasoner, Status, Stop, Workspace};
use fastrand::Rng;

fn pick<'a>(rng: &mut Rng, words: &'a str) -> &'a str {
    rng.choice(words.split(';').collect::<Vec<_>>()).unwrap()
}

fn concept(rng: &mut Rng, depth: u32) -> String {
    let inner = |rng: &mut Rng| concept(rng, depth - 1);
    match rng.u8(..if depth == 0 { 10 } else { 24 }) {
        0..=8 => pick(rng, "A;B;C;D;E;F;G").into(),
        9 => pick(rng, "~A;~B;? [tag] : {a};? [tag] : {b};? [r] : {a}").into(),
        10..=12 => format!("({} & {})", inner(rng), inner(rng)),
        13..=14 => format!("({} | {})", inner(rng), inner(rng)),
        15..=19 => format!("? [{}] : {}", pick(rng, "r;s;t;$inv(r)"), inner(rng)),
        20..=21 => format!("! [{}] : {}", pick(rng, "r;t;$inv(t)"), inner(rng)),
        _ => format!("{} [r] : {}", pick(rng, "<= 1;>= 2"), inner(rng)),
    }
}

fn statement(rng: &mut Rng) -> String {
    match rng.u8(..12) {
        0 => pick(rng, "$subrole([r, s], t);$subrole([t, r], t);$transitive(s);$subrole(r, s)").into(),
        1 => pick(rng, "r(a, b);s(b, a);tag(b, a);t(a, a);a != b").into(),
        2 => format!("{} : {}", pick(rng, "a;b"), concept(rng, 1)),
        3..=4 => format!("{} <=> {}", pick(rng, "A;B;C;D;E;F;G"), concept(rng, 1)),
        5..=6 => format!("{} => {}", concept(rng, 1), concept(rng, 1)),
        _ => format!("{} => {}", pick(rng, "A;B;C;D;E;F;G"), concept(rng, 1)),
    }
}

fn problem(statements: &[String]) -> Problem {
    let names = "A & B & C & D & E & F & G & ? [r] : ? [s] : ? [t] : ? [tag] : ({a} | {b}) & $false => $true";
    let all = [names].into_iter().chain(statements.iter().map(String::as_str));
    Problem::parse(&all.map(|it| format!("dl(s, axiom, {it}).\n")).collect::<String>()).unwrap()
}

fn rows<'a>(problem: &Problem, hierarchy: &Hierarchy<'a>) -> (bool, Vec<&'a str>, Vec<Vec<&'a str>>) {
    let classes = problem.classes().map(|class| hierarchy.superclasses(class));
    let members = problem.individuals().map(|individual| hierarchy.classes_of(individual));
    (hierarchy.is_consistent(), hierarchy.unsatisfiable(), classes.chain(members).collect())
}

fn judge() -> Reasoner {
    Reasoner::new().engine(Engine::Tableau)
}

#[test]
fn edits_give_the_hierarchy_of_a_fresh_start() {
    let (budget, mut redone) = (&Budget::unlimited(), 0);
    for seed in 0..60 {
        let (rng, mut kept) = (&mut Rng::with_seed(seed), Vec::new());
        let mut workspace = Reasoner::new().open(problem(&[])).unwrap();
        for _ in 0..12 {
            if kept.len() > 3 && rng.u8(..3) == 0 {
                let (ids, _): (Vec<_>, String) = kept.swap_remove(rng.usize(..kept.len()));
                assert_eq!(workspace.remove(&ids, budget), Ok(1));
            } else {
                let text = statement(rng);
                kept.push((workspace.add(&text, budget).unwrap(), text));
            }
            let texts: Vec<String> = kept.iter().map(|(_, text)| text.clone()).collect();
            let (fresh, found) = (&problem(&texts), workspace.realize(budget).unwrap());
            let expected = judge().realize(fresh, budget).unwrap();
            assert_eq!(rows(fresh, &found.hierarchy()), rows(fresh, &expected), "seed {seed}: {texts:#?}");
        }
        redone += workspace.statistics().unwrap().counter("services.reclassified");
    }
    assert!((300..2500).contains(&redone), "{redone} of 5040 rows were done again");
}

#[test]
fn open_engines_answer_as_fresh_ones_do() {
    let (budget, mut entailed) = (&Budget::unlimited(), 0);
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let texts: Vec<String> = (0..7).map(|_| statement(rng)).collect();
        let fresh = problem(&texts);
        let workspaces = [Reasoner::new(), judge()].map(|reasoner| reasoner.open(fresh.clone()).unwrap());
        for _ in 0..25 {
            let question = statement(rng);
            let expected = judge().entails(&fresh, &question, budget).unwrap();
            for workspace in &workspaces {
                assert_eq!(workspace.entails(&question, budget), Ok(expected), "seed {seed}: {question}, {texts:#?}");
            }
            entailed += usize::from(expected);
        }
    }
    assert!((50..900).contains(&entailed), "{entailed}");
}

fn family() -> Workspace {
    Reasoner::new().open(Problem::load("problems/ontologies/family.p").unwrap()).unwrap()
}

#[test]
fn a_class_expression_has_its_place_in_the_hierarchy() {
    let (budget, workspace) = (&Budget::unlimited(), family());
    let either = "Minor | Parent";
    assert_eq!(workspace.subclasses(either, Reach::Direct, budget).unwrap(), ["Minor", "Parent"]);
    assert_eq!(workspace.subclasses(either, Reach::All, budget).unwrap(), ["Guardian", "Minor", "Parent", "Toddler"]);
    assert_eq!(workspace.superclasses(either, Reach::All, budget).unwrap(), ["Human"]);
    assert_eq!(workspace.superclasses("Toddler", Reach::Direct, budget).unwrap(), ["Minor"]);
    assert_eq!(workspace.equivalents("Minor & Human", budget).unwrap(), ["Minor"]);
    assert_eq!(workspace.instances("Parent | Unheard", Reach::All, budget).unwrap(), ["sam"]);
    assert_eq!(workspace.classes_of("sam", Reach::Direct, budget).unwrap(), ["Guardian"]);
    assert!(workspace.problem().classes().all(|class| class != "Unheard"));
}

#[test]
fn a_failure_changes_nothing() {
    let (budget, spent, mut workspace) = (&Budget::unlimited(), &Budget::unlimited(), family());
    spent.stop(Stop::Time);
    let before = workspace.axioms().unwrap();
    assert_eq!(workspace.add("Ghost => & Minor", budget).unwrap_err().status(), Status::SyntaxError);
    assert_eq!(workspace.classify(spent).unwrap_err().status(), Status::Timeout);
    assert_eq!(workspace.axioms().unwrap(), before);
    assert_eq!(workspace.entails("Toddler => Minor", budget), Ok(true));
}

#[test]
fn ids_and_results_outlast_edits_and_threads() {
    let (budget, mut workspace) = (&Budget::unlimited(), family());
    let (old, ids) = (workspace.classify(budget).unwrap(), workspace.add("Human => $false", budget).unwrap());
    assert_eq!(workspace.is_consistent(budget), Ok(false));
    assert_eq!(workspace.subclasses("Human", Reach::All, budget).unwrap_err().status(), Status::InputError);
    assert!(
        workspace.explain("$false", 1, budget).unwrap().justifications[0].iter().any(|it| it.text.contains("$false"))
    );
    std::thread::spawn(move || {
        let budget = &Budget::unlimited();
        assert_eq!(workspace.find("Human => $false", budget).unwrap(), ids);
        assert_eq!([(); 2].map(|()| workspace.remove(&ids, budget)), [Ok(1), Ok(0)]);
        assert_eq!(workspace.is_consistent(budget), Ok(true));
        assert!(old.hierarchy().is_subclass("Toddler", "Minor"));
    })
    .join()
    .unwrap();
}
