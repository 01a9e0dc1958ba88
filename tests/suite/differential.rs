//! Short seeded runs of `basiq crosscheck` and `basiq audit`. The manual gives the long ones.

use crate::program::{Run, basiq, files_under};

fn hunt(command: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let mut arguments: Vec<_> = command.split(' ').collect();
    arguments.extend(["--out", folder.path().to_str().unwrap(), "--axioms", "6"]);
    let run = basiq(&arguments);
    assert_eq!(run.code, Some(0), "{}{}", run.stdout, run.stderr);
    run
}

/// The numbers in the row of a table that starts with `name`.
fn row(run: &Run, name: &str) -> Vec<usize> {
    let line = run.stdout.lines().find(|line| line.split(' ').next() == Some(name)).unwrap();
    line.split_whitespace().filter_map(|word| word.replace(',', "").parse().ok()).collect()
}

#[test]
fn the_engines_agree_and_their_evidence_checks() {
    let run = hunt("crosscheck --problems 100 --time-limit 0.5");
    let [problems, satisfiable, compared, _, proofs, models, _, faults] = row(&run, "all")[..] else {
        panic!("{run:?}")
    };
    assert_eq!((problems, faults), (100, 0));
    assert!((20..=80).contains(&satisfiable) && compared >= 20 && proofs > 0 && models > 0, "{}", run.stdout);
}

#[test]
fn our_criteria_pass_their_audit() {
    let run = hunt("audit --problems 60 --time-limit 0.5");
    assert!(row(&run, "forward-subsumption")[0] > 0, "{}", run.stdout);
}

#[test]
fn a_criterion_that_never_acts_is_not_said_to_have_passed() {
    let run = hunt("audit refuted-literals --family shiq --problems 3");
    assert!(run.stdout.contains("not tested"), "{}", run.stdout);
}

#[test]
fn a_seed_gives_the_same_problems_each_time() {
    let problems = |seed| {
        let folder = tempfile::tempdir().unwrap();
        let out = folder.path().to_str().unwrap();
        basiq(&["generate", "--family", "el", "--problems", "5", "--time-limit", "60", "--seed", seed, "--out", out]);
        files_under(folder.path()).iter().map(|file| std::fs::read_to_string(file).unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(problems("7").len(), 5);
    assert_eq!(problems("7"), problems("7"));
    assert_ne!(problems("7"), problems("8"));
}
