//! `basiq inspect`. Its page is tested in a browser by `tests/browser/inspect.mjs`.

use std::fs;

use crate::program::{Run, basiq, basiq_on};

const PROBLEM: &str = "cnf(fact, axiom, p(f(a))). cnf(weak, axiom, p(f(a)) | r). cnf(rule, axiom, ~p(X) | q(g(X), Y)).
    cnf(law, axiom, g(f(X)) = X | r). cnf(no, axiom, ~r). cnf(goal, negated_conjecture, ~q(a, '</script>')).";

/// Proves [`PROBLEM`], and gives the trace and the output.
fn traced(options: &str) -> (String, String) {
    let file = tempfile::NamedTempFile::new().unwrap();
    let off =
        "--disable schedule,finite-models,unused-predicates,unfold-predicates --splitting off --loop otter --proof";
    let words = ["prove", "-", "--trace", file.path().to_str().unwrap()]
        .into_iter()
        .chain(off.split(' '))
        .chain(options.split(' '));
    let run = basiq_on(PROBLEM, &words.collect::<Vec<_>>());
    assert_eq!(run.status(), "Unsatisfiable");
    (fs::read_to_string(file.path()).unwrap(), run.stdout)
}

fn inspect(trace: &str, arguments: &[&str]) -> Run {
    basiq_on(trace, &[&["inspect", "-"], arguments].concat())
}

fn id_of(trace: &str, text: &str) -> String {
    let found = inspect(trace, &["--find", text]).stdout;
    found.trim_start().split(':').next().unwrap().to_owned()
}

#[test]
fn a_closure_has_its_origin_its_unifier_and_its_fate() {
    let (trace, proof) = traced("--selection all");
    let id = id_of(&trace, "q(g(f(a)), X0)");
    let life = inspect(&trace, &[&id]).stdout;
    for line in ["by resolution from:", "on    ~p(X0)", "with  X0 := f(a), X1 := X0", "It is part of the proof."] {
        assert!(life.contains(line), "{line} is not in\n{life}");
    }
    assert!(proof.contains(&format!("cnf({id}, plain, q(g(f(a)), X0), inference(resolution")), "{proof}");
    assert!(inspect(&trace, &["2"]).stdout.contains("Selected: ~p(X0)"));
    assert!(inspect(&trace, &["c1"]).stdout.contains("by forward-subsumption, because of:\n  c0: p(f(a))"));
    assert!(inspect(&trace, &[]).stdout.contains("$false   <- "));
}

#[test]
fn two_runs_diverge_where_they_first_choose_differently() {
    let ([first, _], [second, _]): ([String; 2], [String; 2]) = (traced("--selection all").into(), traced("--selection all --disable forward-subsumption,subsumption-resolution,backward-subsumption,backward-subsumption-resolution --heuristic breadth").into());
    let file = tempfile::NamedTempFile::new().unwrap();
    for (other, expected) in [(&first, "The two runs choose the same"), (&second, "The runs diverge in step")] {
        fs::write(&file, other).unwrap();
        let run = inspect(&first, &["--against", file.path().to_str().unwrap()]);
        assert!(run.stdout.starts_with(expected), "{run:?}");
    }
}

#[test]
fn the_page_keeps_names_as_text() {
    let page = inspect(&traced("--seed 1").0, &["--html", "-"]).stdout;
    assert!(page.matches("</script>").count() == 2 && page.contains(r"\u003c/script>"));
}

#[test]
fn bad_traces_are_refused_with_their_place() {
    let (trace, _) = traced("--seed 0");
    let (lines, torn) = (trace.lines().collect::<Vec<_>>(), &trace[..trace.len() - 9]);
    let without = |skipped: usize| [&lines[..skipped], &lines[skipped + 1..]].concat().join("\n");
    for (text, arguments, cause) in [
        (torn.to_owned(), &[][..], format!("stdin:{}: the trace is torn", lines.len())),
        (trace.replacen("born", "born\"", 1), &[], "stdin:2: the trace is damaged".into()),
        (without(0), &[], "stdin:1: the start of this search is missing".into()),
        (trace.replace("\"selected\",\"id\":", "\"selected\",\"id\":99"), &[], "the birth of closure 99".into()),
        (trace.replace("\"version\":1", "\"version\":2"), &[], "this is version 2".into()),
        (PROBLEM.to_owned(), &[], "this is no trace".into()),
        (String::new(), &[], "the trace is empty".into()),
        (trace.clone(), &["9999"], "has no closure 9999".into()),
        (trace.clone(), &["--search", "2"], "has only 1 search".into()),
    ] {
        let run = inspect(&text, arguments);
        assert!(run.code == Some(2) && run.stderr.contains(&cause), "{cause}: {run:?}");
    }
    assert_eq!(inspect(torn, &["--partial"]).code, Some(0));
}

#[test]
fn a_trace_of_the_first_release_opens() {
    let run = basiq(&["inspect", "tests/stored/version-1/trace.jsonl"]);
    assert!(run.code == Some(0) && run.stdout.contains("FATES"), "{run:?}");
}
