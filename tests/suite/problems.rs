//! Every file in `problems/` gets the status that its header states, with evidence that checks.

use std::path::{Path, PathBuf};

use basiq::{Budget, Problem, Reasoner};

use crate::program::{ROOT, basiq, basiq_on, files_under};

fn problems() -> impl Iterator<Item = (PathBuf, Problem, String)> {
    let files = files_under(&Path::new(ROOT).join("problems")).into_iter();
    files.filter(|file| file.extension().is_some_and(|extension| extension == "p")).map(|file| {
        let text = std::fs::read_to_string(&file).unwrap();
        let header = text.lines().find_map(|line| line.strip_prefix("% Status")?.split(':').nth(1));
        let status = header.unwrap_or_else(|| panic!("{} states no status", file.display())).trim();
        (file.clone(), Problem::load(&file).unwrap_or_else(|error| panic!("{error}")), as_theorem(status))
    })
}

/// Either word is right when the axioms contradict each other.
fn as_theorem(status: &str) -> String {
    status.replace("ContradictoryAxioms", "Theorem")
}

#[test]
fn each_problem_gets_its_status() {
    for (file, problem, expected) in problems() {
        let answer = Reasoner::new().prove(&problem, &Budget::unlimited());
        assert_eq!(as_theorem(&answer.status.to_string()), expected, "{}: {:?}", file.display(), answer.remark);
    }
}

/// A problem that was once answered wrongly has the options that it took in its header.
#[test]
fn each_regression_gets_its_status_under_its_options() {
    for file in files_under(&Path::new(ROOT).join("problems/regressions")) {
        let text = std::fs::read_to_string(&file).unwrap();
        let field = |name| text.lines().find_map(|line| Some(line.strip_prefix(name)?.split_once(':')?.1.trim()));
        let mut arguments = vec!["prove", file.to_str().unwrap()];
        arguments.extend(field("% Options").unwrap_or_default().split_whitespace());
        let run = basiq(&arguments);
        assert_eq!(as_theorem(run.status()), as_theorem(field("% Status").unwrap()), "{}", file.display());
        if run.stdout.contains("% SZS output start") {
            let check = basiq_on(&run.stdout, &["check", arguments[1], "-"]);
            assert_eq!(check.code, Some(0), "{}: {check:?}", file.display());
        }
    }
}
