//! What we write as TPTP is TPTP, and keeps the conventions of TSTP.
//!
//! The ignored tests ask E, which is `$EPROVER` or on the path. `.ci/run` installs it and runs them.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use basiq::Problem;

use crate::program::{PROGRAM, ROOT, Run, basiq, basiq_on};

const STORED: &str = "tests/stored/version-1";
/// A class, a role and an individual share a name.
const PUNS: &str = r#"dl(t, type, value: $string). dl(n, type, 'ü': $rat). dl(a, axiom, a : a & ? [a] : ~a).
    dl(b, axiom, value(a, "x\\y")). dl(c, axiom, value(a, "'")). dl(d, axiom, 'ü'(a, -1/3)). dl(e, axiom, 'ü'(a, 2))."#;

fn stored(name: &str) -> String {
    std::fs::read_to_string(format!("{ROOT}/{STORED}/{name}")).unwrap()
}

/// Outputs that have to be plain TPTP, each with the command that gave it.
fn outputs() -> Vec<(String, String)> {
    let (numbers, words, values) = (stored("numbers.p"), stored("words.p"), stored("values.ofn"));
    let counting = "dl(a, axiom, A => ? [r] : B & ? [r] : ~C & <= 1 [r] : $true). dl(b, axiom, A(a)).";
    let (model, saturation) = (&["prove", "--model"][..], &["prove", "--saturation"][..]);
    let (convert, clausify) = (&["convert", "--to", "fof"][..], &["clausify", "--format", "tptp"][..]);
    let cases: [(&str, &[&[&str]]); 5] = [
        (PUNS, &[model, saturation, convert, clausify]),
        (&values, &[model, saturation, convert, clausify]),
        (counting, &[model, saturation]),
        (&numbers, &[&["prove", "--proof"], saturation, convert, clausify]),
        (&words, &[saturation, clausify]),
    ];
    let output = |input: &str, command: &[&str]| {
        let run = basiq_on(input, &[command, &["-"]].concat());
        assert!(run.code == Some(0) && !units(&run.stdout).is_empty(), "{command:?} on {input}: {run:?}");
        (format!("{command:?} on {input}"), run.stdout)
    };
    cases.iter().flat_map(|(input, commands)| commands.iter().map(|command| output(input, command))).collect()
}

/// The name and the text of each unit.
fn units(output: &str) -> Vec<(&str, &str)> {
    let lines = output.lines().filter(|line| !line.starts_with('%'));
    lines.map(|line| (line[4..].split(',').next().unwrap(), line)).collect()
}

#[test]
fn we_read_what_we_write_and_no_two_units_share_a_name() {
    for (command, output) in outputs() {
        Problem::parse(&output).unwrap_or_else(|error| panic!("{command}: {error}\n{output}"));
        let names: BTreeSet<_> = units(&output).iter().map(|unit| unit.0).collect();
        assert_eq!(names.len(), units(&output).len(), "{command}:\n{output}");
    }
}

#[test]
fn a_model_with_odd_names_and_values_checks() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("model");
    for problem in [PUNS, &stored("values.ofn")] {
        std::fs::write(&file, basiq_on(problem, &["-", "--model"]).stdout).unwrap();
        let run = basiq_on(problem, &["check", "-", file.to_str().unwrap()]);
        assert_eq!(run.code, Some(0), "{run:?}");
    }
}

#[test]
fn a_test_that_tptp_cannot_say_is_refused_with_its_place() {
    let run = basiq(&["convert", &format!("{STORED}/words.p"), "--to", "fof"]);
    assert!(run.code == Some(1) && run.stdout.is_empty() && run.stderr.contains("words.p:2:1: TPTP cannot"), "{run:?}");
}

#[test]
fn a_leaf_repeats_its_formula_and_one_conjecture_is_negated() {
    let problem = "fof(s2, lemma, ! [X] : (~ p(X) | p(X, X))). cnf(fact, hypothesis, p(p)).
                   fof(one, conjecture, p(p, p)). fof(two, conjecture, ? [X] : p(X)).";
    let proof = basiq_on(problem, &["-", "--proof"]).stdout;
    for start in [
        "fof(s2, lemma, ! [X0] : (~ p(X0) | p(X0, X0)),",
        "cnf(fact, hypothesis, p(p),",
        "fof(one, conjecture, p(p, p),",
    ] {
        assert!(proof.lines().any(|line| line.starts_with(start)), "{start} in {proof}");
    }
    let negation = proof.lines().find(|line| line.contains("status(cth)")).unwrap();
    assert_eq!(parents(negation).len(), 1, "{proof}");
    let check = |problem: &str, proof: &str| {
        basiq::Reasoner::new().check(&Problem::parse(problem).unwrap(), proof, &basiq::Budget::unlimited())
    };
    assert_eq!(check(problem, &proof), Ok(basiq::Status::Theorem));
    // The conjunction may not leave out what one of its parents says.
    let false_one = |text: &str| text.replace("one, conjecture, p(p, p)", "one, conjecture, q");
    assert!(check(&false_one(problem), &false_one(&proof)).is_err());
}

fn parents(step: &str) -> Vec<&str> {
    step.rsplit_once('[').unwrap().1.trim_end_matches([']', ')', '.']).split(", ").filter(|it| !it.is_empty()).collect()
}

#[cfg(unix)]
#[test]
fn the_starexec_script_gives_the_status_before_it_has_a_proof() {
    let folder = tempfile::tempdir().unwrap();
    let [script, problem] = ["starexec_run_default", "pigeons.p"].map(|name| folder.path().join(name));
    std::fs::copy(format!("{ROOT}/contrib/starexec/bin/starexec_run_default"), &script).unwrap();
    std::os::unix::fs::symlink(PROGRAM, folder.path().join("basiq")).unwrap();
    // Counting refutes this at once. A proof by resolution would fill the disk.
    std::fs::write(&problem, "dl(a, axiom, a : >= 30 [r] : A & >= 30 [r] : ~A & <= 59 [r] : $true).").unwrap();
    let mut command = Command::new("sh");
    let mut child =
        command.args([script, problem]).env("STAREXEC_WALLCLOCK_LIMIT", "60").stdout(Stdio::piped()).spawn().unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert_eq!(output.next().unwrap(), "% SZS status Unsatisfiable for pigeons");
    assert_eq!(output.next().unwrap(), "% The axioms contradict each other: they have no model.");
    Command::new("sh").args(["-c", &format!("kill -s TERM {}", child.id())]).status().unwrap();
    assert!(output.all(|line| !line.contains("SZS status")) && child.wait().unwrap().success());
}

fn e(problem: &str, options: &[&str]) -> Run {
    let program = std::env::var("EPROVER").unwrap_or("eprover".into());
    assert_cmd::Command::new(program).args(options).write_stdin(problem).output().expect("E runs").into()
}

fn e_proves(problem: &str) -> bool {
    let output = e(problem, &["--auto", "--silent", "--cpu-limit=20"]).stdout;
    ["Theorem", "ContradictoryAxioms"].iter().any(|status| output.contains(&format!("SZS status {status}")))
}

#[test]
#[ignore = "needs E"]
fn e_reads_what_we_write() {
    for (command, output) in outputs() {
        let run = e(&output, &["--syntax-only"]);
        assert_eq!(run.code, Some(0), "{command}: {}\n{output}", run.stderr);
    }
}

#[test]
#[ignore = "needs E"]
fn e_derives_the_axioms_from_their_model() {
    let axioms = "dl(a, axiom, A => ? [r] : (~A & ? [s] : A)). dl(b, axiom, $transitive(r)). dl(c, axiom, A(a)).";
    let model = basiq_on(axioms, &["-", "--model"]).stdout;
    let claim = |statements: &str| {
        basiq_on(&statements.replace("axiom", "conjecture"), &["convert", "-", "--to", "fof"]).stdout
    };
    assert!(e_proves(&format!("{model}{}", claim(axioms))), "{model}");
    assert!(e_proves(&format!("{model}{}", claim("dl(a, axiom, a : ~ ! [r] : A)."))), "{model}");
}

/// As a derivation verifier does it. E has no arithmetic, so the steps that need some are left out.
#[test]
#[ignore = "needs E"]
fn e_proves_each_step_from_its_parents() {
    let conjectures = "fof(a, axiom, p & ! [X] : q(X)). fof(b, conjecture, p). fof(c, conjecture, ? [X] : q(X)).";
    for problem in [conjectures, &stored("numbers.p")] {
        let proof = basiq_on(problem, &["-", "--proof"]).stdout;
        let units: BTreeMap<_, _> = units(&proof).into_iter().collect();
        let types: String = proof.lines().filter(|line| line.contains(", type, ")).collect();
        let restated = |unit: &str, role: &str| {
            let [head, _, formula] = unit.splitn(3, ", ").collect::<Vec<_>>()[..] else { panic!("{unit}") };
            let end = [", inference(", ", file(", ", introduced("].iter().find_map(|it| formula.find(it)).unwrap();
            let variables: BTreeSet<_> =
                formula.split(|it: char| !it.is_alphanumeric()).filter(|it| it.starts_with('X')).collect();
            match head.strip_prefix("cnf") {
                Some(name) => {
                    let variables = Vec::from_iter(variables.into_iter().chain(["Unused"])).join(", ");
                    format!("fof{name}, {role}, ! [{variables}] : ({})).\n", &formula[..end])
                }
                None => format!("{head}, {role}, {}).\n", &formula[..end]),
            }
        };
        let steps: Vec<_> =
            units.values().filter(|it| it.contains("status(thm)") && !it.contains("concrete")).collect();
        assert!(steps.len() >= 3, "{proof}");
        for step in steps {
            let premises: String = parents(step).iter().map(|parent| restated(units[parent], "axiom")).collect();
            let obligation = format!("{types}{premises}{}", restated(step, "conjecture"));
            assert!(e_proves(&obligation), "{obligation}");
        }
    }
}
