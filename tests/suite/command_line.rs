//! The contract of the command line: statuses, exit codes, limits, signals, strategies and output files.

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};

use serde_json::Value;

use crate::program::{PROGRAM, ROOT, Run, basiq, basiq_on};

const FAMILY: &str = "problems/ontologies/family.p";

/// One more pigeon than there are holes. No resolution prover refutes thirty in a lifetime.
fn pigeons(number: usize) -> String {
    let mut text = String::new();
    for pigeon in 0..number {
        let holes: Vec<_> = (1..number).map(|hole| format!("p{pigeon}_{hole}")).collect();
        text += &format!("cnf(sits, axiom, {}).\n", holes.join(" | "));
        for (other, hole) in (0..pigeon).flat_map(|other| (1..number).map(move |hole| (other, hole))) {
            text += &format!("cnf(alone, axiom, ~p{pigeon}_{hole} | ~p{other}_{hole}).\n");
        }
    }
    text
}

fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(PROGRAM);
    command.args(arguments).current_dir(ROOT).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

/// Waits for the end with standard input still open.
fn finish(mut child: Child) -> Run {
    let _open = child.stdin.take();
    child.wait_with_output().unwrap().into()
}

#[test]
fn the_status_comes_with_its_meaning_and_its_exit_code() {
    let run = basiq(&[FAMILY]);
    assert!(run.stdout.starts_with("% SZS status Theorem for family\n% The conjecture follows"), "{run:?}");
    assert_eq!((run.code, run.stderr.as_str()), (Some(0), ""));
    for (input, options, status, code) in [
        ("dl(a, axiom, a : A & ~A).", "", "Unsatisfiable", 0),
        ("dl(a, axiom, a : A).", "--threads=2", "Satisfiable", 0),
        ("dl(a, axiom, a : A).", "--entails=a : B", "CounterSatisfiable", 0),
        ("dl(a, axiom, A => B | C).", "--engine=el", "Inappropriate", 1),
        ("fof(a, axiom, p).", "--engine=tableau", "Inappropriate", 1),
        ("dl(a, axiom, A => ).", "", "SyntaxError", 2),
        ("include('nowhere.p').", "", "InputError", 2),
    ] {
        let run = basiq_on(input, &["prove", "-", options][..if options.is_empty() { 2 } else { 3 }]);
        assert_eq!((run.status(), run.code), (status, Some(code)), "{input}");
        assert_eq!(run.stderr.contains("stdin:1:"), code == 2, "{run:?}");
    }
}

#[test]
fn bad_usage_is_named() {
    for (arguments, cause) in [
        (&["clasify", FAMILY][..], "classify"),
        (&[FAMILY, "--time-limit", "0"], "positive number"),
        (&[FAMILY, "--time-limit", "NaN"], "positive number"),
        (&[FAMILY, "--threads", "0"], "--threads"),
        (&[FAMILY, "--disable", "no-such-thing"], "no setting `no-such-thing`"),
        (&[FAMILY, "--strategy", "nowhere.toml"], "nowhere.toml"),
        (&["problems"], "folder"),
        (&["-", "--stats-json", "nowhere/run.json"], "cannot write nowhere/run.json"),
        (&["explain", FAMILY, "--class", "Unicorn"], "no class `Unicorn`"),
    ] {
        let run = basiq(arguments);
        assert!(run.code == Some(2) && run.stderr.contains(cause), "{arguments:?}: {run:?}");
    }
}

#[test]
fn the_time_limit_holds_while_reading_and_while_searching() {
    let waiting = finish(start(&["-", "--time-limit", "0.05"]));
    assert_eq!((waiting.status(), waiting.code), ("Timeout", Some(1)));
    let searching = basiq_on(&pigeons(30), &["-", "--time-limit", "0.3", "--stats"]);
    assert_eq!((searching.status(), searching.code), ("Timeout", Some(1)));
    assert!(searching.stdout.contains("peak memory"));
}

#[cfg(target_os = "linux")]
#[test]
fn memory_limits_end_in_a_status() {
    assert_eq!(basiq_on(&pigeons(30), &["-", "--memory-limit", "1"]).status(), "MemoryOut");
    let script = "ulimit -v 500000; yes '% filler' | head -c 600000000 | \"$0\" -";
    let run = Run::from(Command::new("sh").args(["-c", script, PROGRAM]).output().unwrap());
    assert_eq!((run.status(), run.code), ("MemoryOut", Some(1)));
}

#[cfg(unix)]
#[test]
fn a_signal_still_prints_the_status_and_the_statistics() {
    for (signal, status) in [("INT", "User"), ("TERM", "User"), ("XCPU", "Timeout")] {
        let mut child = start(&["-", "--stats"]);
        // More than a pipe holds, so when this returns the program is reading, and its handlers are in place.
        child.stdin.take().unwrap().write_all(pigeons(30).as_bytes()).unwrap();
        assert!(
            Command::new("sh").args(["-c", &format!("kill -s {signal} {}", child.id())]).status().unwrap().success()
        );
        let run = finish(child);
        assert_eq!((run.status(), run.code), (status, Some(1)));
        assert!(run.stdout.contains("peak memory"));
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = start(&["classify", "-", "--format", "tsv"]);
    let chain: String = (0..300).map(|n| format!("dl(a, axiom, C{n} => C{}).\n", n + 1)).collect();
    child.stdin.take().unwrap().write_all(chain.as_bytes()).unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let run = finish(child);
    assert_eq!((run.code, run.stderr.as_str()), (Some(0), ""));
}

fn report(options: &[&str]) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("statistics.json");
    let run = basiq(&[&[FAMILY, "--stats-json", file.to_str().unwrap()], options].concat());
    assert_eq!(run.status(), "Theorem");
    serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap()
}

#[test]
fn one_thread_gives_the_same_counters_every_time() {
    for engine in ["saturation", "tableau"] {
        let [first, second] = [(); 2].map(|()| report(&["--engine", engine]));
        assert_eq!((&first["version"], &first["engine"]), (&1.into(), &engine.into()));
        assert!(!first["statistics"]["counters"].as_object().unwrap().is_empty());
        assert_eq!(first["statistics"]["counters"], second["statistics"]["counters"]);
    }
}

#[test]
fn engines_that_take_turns_do_the_same_every_time() {
    let clauses = pigeons(7).replace("cnf(", "dl(").replace("axiom, ", "axiom, a : ");
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("statistics.json");
    let [first, second] = [(); 2].map(|()| {
        assert_eq!(basiq_on(&clauses, &["-", "--stats-json", file.to_str().unwrap()]).status(), "Unsatisfiable");
        serde_json::from_slice::<Value>(&std::fs::read(&file).unwrap()).unwrap()
    });
    assert_eq!(first["engine"], second["engine"]);
    assert_eq!(first["statistics"]["counters"], second["statistics"]["counters"]);
}

#[test]
fn evidence_is_sought_from_the_engine_that_has_it() {
    for threads in ["1", "2"] {
        let output = |input| basiq_on(input, &["-", "--proof", "--model", "--threads", threads]).stdout;
        assert!(output("dl(a, axiom, a : ? [r] : A).").contains("start FiniteModel"));
        assert!(output("dl(a, axiom, a : ? [r] : A & ! [r] : ~A).").contains("start CNFRefutation"));
    }
}

#[test]
fn a_setting_is_a_flag_and_a_toml_key_and_the_last_word_counts() {
    let options: Value = serde_json::from_str(&basiq(&["options", "--format", "json"]).stdout).unwrap();
    let name = options["redundancy"][0]["name"].as_str().unwrap();
    let flag = format!("--{name}");
    let value = |options: &[&str]| report(options)["strategy"][name].clone();
    assert_eq!(value(&["--enable", name, &flag, "off"]), "off");
    assert_eq!(value(&[&flag, "off", "--enable", name]), "on");

    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("strategy.toml");
    let (path, asked) = (file.to_str().unwrap(), ["--strategy", "paper", "--disable", name]);
    std::fs::write(&file, basiq(&[&["options", "--format", "toml"], &asked[..]].concat()).stdout).unwrap();
    assert_eq!(report(&["--strategy", path])["strategy"], report(&asked)["strategy"]);
    std::fs::write(&file, basiq(&["options", "--format", "toml", "--disable", name]).stdout).unwrap();
    let counters = |options: &[&str]| report(options)["statistics"]["counters"].clone();
    assert_eq!(counters(&["--strategy", path]), counters(&["--disable", name]));

    std::fs::write(&file, format!("{name} = 7")).unwrap();
    assert!(basiq(&[FAMILY, "--strategy", path]).stderr.contains("takes on | off, not `7`"));
}

#[test]
fn an_output_file_is_written_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("hierarchy.tsv");
    let classify = |input| basiq_on(input, &["classify", "-", "--format", "tsv", "-o", file.to_str().unwrap()]).code;
    assert_eq!(classify("dl(a, axiom, A => B)."), Some(0));
    assert_eq!(classify("dl(a, axiom, A => "), Some(2));
    assert_eq!(std::fs::read_to_string(&file).unwrap(), "A\tB\n");
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn there_are_completions_and_a_manual_page() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(basiq(&["completions", shell]).stdout.contains("time-limit"), "{shell}");
    }
    assert!(basiq(&["man"]).stdout.contains(".TH basiq"));
    assert!(basiq(&["man", "prove"]).stdout.contains("time\\-limit"));
    let folder = tempfile::tempdir().unwrap();
    basiq(&["man", "--out", folder.path().to_str().unwrap()]);
    assert!(std::fs::read_to_string(folder.path().join("basiq-check.1")).unwrap().contains("EXIT STATUS"));
    let help = basiq(&["--help"]).stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands = listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    let commands: Vec<_> = commands.filter(|command| !["", "help"].contains(command)).collect();
    assert!(help.contains("Examples:") && commands.contains(&"prove"));
    for command in commands {
        assert!(basiq(&[command, "--help"]).stdout.contains("Example"), "{command}");
    }
}
