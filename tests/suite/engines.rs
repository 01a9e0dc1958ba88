//! Which engine runs, what is said of it, and the shapes of input that need a technique of their own.

use basiq::{Budget, Engine, Limits, Problem, Reasoner, Status};
use fastrand::Rng;

use crate::program::{basiq, basiq_on};

const FAMILY: &str = "problems/ontologies/family.p";

fn text(statements: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    statements.into_iter().map(|it| format!("dl(s, axiom, {}).\n", it.as_ref())).collect()
}

fn names(stem: &str, count: usize) -> String {
    (0..count).map(|number| format!("{stem}{number}")).collect::<Vec<_>>().join(", ")
}

#[test]
fn an_answer_names_the_engine_that_ran() {
    let (problem, budget) = (Problem::load(FAMILY).unwrap(), Budget::unlimited());
    for (asked, called, ran) in [
        (Engine::Saturation, Engine::Saturation, Engine::Contexts),
        (Engine::Contexts, Engine::Contexts, Engine::Contexts),
        (Engine::Superposition, Engine::Superposition, Engine::Superposition),
    ] {
        let reasoner = Reasoner::new().engine(asked);
        let (answer, hierarchy) = (reasoner.prove(&problem, &budget), reasoner.realize(&problem, &budget).unwrap());
        assert_eq!((answer.engine, answer.decided_by), (Some(called), Some(ran)));
        assert_eq!((hierarchy.engine(), hierarchy.decided_by()), (called, ran));
        assert_eq!(hierarchy.classes_of("sam"), ["Guardian", "Human", "Parent"]);
        assert_eq!(answer.statistics.counter("given") > 0, ran == Engine::Superposition);
        assert_eq!(answer.statistics.auto.contains_key("ordering"), ran == Engine::Superposition);
    }
}

#[test]
fn an_option_that_picks_the_engine_or_has_no_effect_gets_a_line() {
    let picked = basiq(&["classify", FAMILY, "--enable", "tautology", "--stats"]).stderr;
    assert!(picked.contains("`tautology` picks the superposition engine"), "{picked}");
    assert!(picked.contains("given") && !picked.contains("% el") && !picked.contains("% contexts"), "{picked}");
    let traced = basiq(&["realize", FAMILY, "--trace", "-"]);
    assert!(traced.stderr.contains("--trace picks") && traced.stdout.contains("\"selected\""), "{traced:?}");
    let idle = basiq(&[FAMILY, "--engine", "tableau", "--disable", "tautology"]).stderr;
    assert!(idle.contains("`tautology` has no effect: only the superposition engine"), "{idle}");
    assert_eq!(basiq(&[FAMILY, "--engine", "tableau", "--disable", "tableau-lemmas"]).stderr, "");
}

#[test]
fn an_approximation_says_what_it_skipped() {
    let input = text(["A => B | C", "B => D", "C => D", "E => B & ! [r] : C"]);
    let run = basiq_on(&input, &["classify", "-", "--approximate", "--format", "tsv"]);
    assert_eq!((run.code, &*run.stdout), (Some(0), "B\tD\nC\tD\nE\tB\nE\tD\n"));
    assert!(run.stderr.contains("skipped disjunction in 1 axiom") && run.stderr.contains("! [r] : C"), "{run:?}");
    let json = |input: &str| basiq_on(input, &["classify", "-", "--approximate", "--format", "json"]).stdout;
    assert!(json(&input).contains("\"complete\": false") && json(&text(["B => D"])).contains("\"complete\": true"));
}

#[test]
fn a_fringe_has_the_rows_that_an_engine_finds() {
    let rng = &mut Rng::with_seed(1);
    let mut statements = vec!["K <=> ? [r] : L".to_owned(), "L => M".into(), "A0 => L".into(), "U => $false".into()];
    statements.extend((1..400).map(|class| match rng.u8(..5) {
        0 => format!("A{class} <=> A{}", class - 1),
        _ => format!("A{class} => A{}", class - rng.usize(1..=class.min(2))),
    }));
    statements.extend(["V => U", "W <=> V", "X <=> Y", "$true => T", "Z => T", "A7 => K"].map(String::from));
    let pins: Vec<_> =
        (0..400).map(|class| format!("A{class}")).chain(["V", "W", "X", "Y", "Z"].map(String::from)).collect();
    let pinned = text(&statements) + &text([format!("{} => $true", pins.join(" & "))]);
    for format in ["tsv", "owl", "json", "tree"] {
        let [trimmed, whole] = [text(&statements), pinned.clone()]
            .map(|input| basiq_on(&input, &["classify", "-", "--format", format, "--stats"]));
        assert!(trimmed.stderr.contains("fringe") && !whole.stderr.contains("fringe"));
        assert!(trimmed.stdout == whole.stdout, "{format}");
    }
}

#[test]
fn enumerations_are_shared_out_without_a_search() {
    let status = |statements: &[String]| {
        let problem = Problem::parse(&text(statements)).unwrap();
        let prove = |budget: &Budget| Reasoner::new().engine(Engine::Tableau).prove(&problem, budget).status;
        Limits::default().work(2_000_000).enforce(prove)
    };
    for (spare, expected) in [(0, Status::Unsatisfiable), (1, Status::Satisfiable)] {
        let months = [
            format!("Month <=> {{{}}}", names("m", 18 + spare)),
            "? [open] : {m4} => May".into(),
            "inn : ~May & >= 18 [open] : Month".into(),
        ];
        assert_eq!(status(&months), expected);
        for beds in [1, 2] {
            let rooms = [
                format!("Guest <=> {{{}}}", names("g", 12 * beds + 1)),
                format!("$distinct({})", names("g", 12 * beds + 1)),
                format!("Room <=> {{{}}}", names("r", 12 + spare)),
                "Guest => ? [in] : Room".into(),
                format!("Room => <= {beds} [$inv(in)] : Guest"),
            ];
            assert_eq!(status(&rooms), expected);
        }
    }
}

/// Whether pigeons, each with a set of holes as bits, fit into holes with so much room.
fn fit(pigeons: &[u32], room: &mut [usize]) -> bool {
    let [first, rest @ ..] = pigeons else { return true };
    (0..room.len()).any(|hole| {
        let mut left = room.to_vec();
        left[hole] = left[hole].wrapping_sub(1);
        first >> hole & 1 == 1 && room[hole] > 0 && fit(rest, &mut left)
    })
}

#[test]
fn matchings_agree_with_brute_force() {
    let mut refuted = 0;
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let (pigeons, is_direct): (Vec<u32>, _) = ((0..rng.usize(3..6)).map(|_| rng.u32(1..16)).collect(), rng.bool());
        let mut room: Vec<usize> = (0..4).map(|_| if is_direct { 1 } else { rng.usize(1..3) }).collect();
        let mut statements =
            vec![format!("$distinct({})", names("p", pigeons.len())), format!("Hole <=> {{{}}}", names("h", 4))];
        statements.extend((0..4).map(|hole| format!("h{hole} : <= {} [$inv(in)] : $true", room[hole])));
        for (pigeon, holes) in pigeons.iter().enumerate() {
            let refusals: String =
                (0..4).filter(|hole| holes >> hole & 1 == 0).map(|hole| format!(" & ~{{h{hole}}}")).collect();
            statements.push(format!("p{pigeon} : {}(Hole{refusals})", if is_direct { "" } else { "? [in] : " }));
        }
        let answer = Reasoner::new()
            .engine(Engine::Tableau)
            .prove(&Problem::parse(&text(&statements)).unwrap(), &Budget::unlimited());
        assert_eq!(answer.status == Status::Satisfiable, fit(&pigeons, &mut room), "{statements:#?}");
        refuted += usize::from(answer.status == Status::Unsatisfiable);
    }
    assert!(refuted > 15, "{refuted}");
}

#[test]
fn only_nominals_that_are_mere_labels_stay_with_contexts() {
    let labels = ["M <=> ? [sex] : {m}", "P => M | F", "F => ? [sex] : {f}", "? [sex] : $true => S", "sex(kim, m)"];
    let classify = |more: &[&str]| {
        let problem = Problem::parse(&text([&labels[..], more].concat())).unwrap();
        let hierarchy = Reasoner::new().engine(Engine::Contexts).realize(&problem, &Budget::unlimited())?;
        Ok([hierarchy.superclasses("P"), hierarchy.classes_of("kim")].map(|row| row.join(" ")))
    };
    assert_eq!(classify(&[]), Ok(["S", "M S"].map(String::from)));
    for more in [&["m = f"][..], &["! [sex] : G"], &["$functional(sex)"], &["$functional(k)", "k(x, m)", "k(x, f)"]] {
        assert_eq!(classify(more).map_err(|error: basiq::Error| error.status()), Err(Status::Inappropriate));
    }
}

#[test]
fn a_recognised_definition_makes_no_new_witness() {
    let people = (1..50).map(|i| format!("P(p{i})")).chain((1..50).map(|i| format!("child(p{}, p{i})", i - 1)));
    let definitions = ["G <=> P & ? [child] : (P & ? [child] : P)", "U <=> P & (? [other] : P | ? [child] : (G & P))"];
    let problem = Problem::parse(&text(people.chain(definitions.map(String::from)))).unwrap();
    let answer = Reasoner::new().engine(Engine::Tableau).prove(&problem, &Budget::unlimited());
    assert_eq!((answer.status, answer.statistics.counter("tableau.nodes")), (Status::Satisfiable, 50));
}
