//! Nothing is lost on disk: no input is replaced, and an old file outlives a run that fails.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;
use std::process::{Command, Stdio};

use tempfile::TempDir;

use crate::program::{PROGRAM, Run, files_under};

const FILES: [(&str, &str); 8] = [
    ("a.p", "dl(a, axiom, A => B). dl(b, axiom, a : A)."),
    ("top.p", "include('a.p')."),
    ("broken.p", "dl(a, axiom, A => ). include('a.p')."),
    ("lib.ofn", "Ontology(<http://example.org/lib.ofn> SubClassOf(<urn:A> <urn:B>))"),
    ("main.ofn", "Ontology(<http://example.org/main> Import(<http://example.org/lib.ofn>))"),
    ("catalog-v001.xml", r#"<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"/>"#),
    ("mine.toml", "condensation = false"),
    ("old.txt", "the work of a week"),
];

fn folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    FILES.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    symlink("a.p", folder.path().join("soft.p")).unwrap();
    fs::hard_link(folder.path().join("a.p"), folder.path().join("hard.p")).unwrap();
    folder
}

/// Runs a shell script in which `basiq` is the program.
fn shell(folder: &Path, script: &str) -> Run {
    let script = format!("basiq() {{ \"$0\" \"$@\"; }}; {script}");
    Command::new("sh").args(["-c", &script, PROGRAM]).current_dir(folder).stdin(Stdio::null()).output().unwrap().into()
}

#[track_caller]
fn assert_fails_and_keeps_all(command: &str, cause: &str) {
    let folder = folder();
    let before = files_under(folder.path());
    let run = shell(folder.path(), command);
    assert!(run.code == Some(2) && run.stderr.contains(cause), "{command}: {run:?}");
    assert_eq!(files_under(folder.path()), before, "{command}");
    for (name, text) in FILES {
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), text, "{command}");
    }
}

#[test]
fn no_input_is_replaced_under_any_of_its_names() {
    for command in [
        "classify a.p -o a.p",
        "realize a.p -o ./soft.p",
        "convert hard.p -o a.p",
        "prove a.p --trace a.p",
        "prove a.p --dot a.p",
        "prove a.p --stats-json a.p",
        "prove top.p --stats-json a.p",
        "prove top.p --conjecture a.p --trace a.p",
        "classify main.ofn -o lib.ofn",
        "classify main.ofn -o catalog-v001.xml",
        "prove a.p --strategy mine.toml --stats-json mine.toml",
        "classify - -o a.p < a.p",
        "classify a.p -o new.txt --stats-json ./new.txt",
    ] {
        assert_fails_and_keeps_all(&format!("basiq {command}"), "put");
    }
    let folder = folder();
    let run = shell(folder.path(), "basiq a.p --stats-json run.json; basiq compare run.json --csv run.json");
    assert!(run.code == Some(2) && run.stderr.contains("an input of this run"), "{run:?}");
}

#[test]
fn a_run_that_fails_keeps_the_old_file() {
    for option in ["--trace", "--dot", "--stats-json"] {
        assert_fails_and_keeps_all(&format!("basiq prove {option} old.txt missing.p"), "cannot read missing.p");
        assert_fails_and_keeps_all(&format!("basiq prove {option} a.p broken.p"), "broken.p:1");
    }
}

#[test]
fn a_file_that_is_replaced_keeps_its_permissions_and_its_links() {
    let folder = folder();
    let (old, link) = (folder.path().join("old.txt"), folder.path().join("link.txt"));
    symlink("old.txt", &link).unwrap();
    for mode in [0o600, 0o664] {
        fs::set_permissions(&old, fs::Permissions::from_mode(mode)).unwrap();
        assert_eq!(shell(folder.path(), "basiq classify a.p --format tsv -o link.txt").code, Some(0));
        assert_eq!(fs::metadata(&old).unwrap().permissions().mode() & 0o777, mode);
    }
    assert!(link.is_symlink() && fs::read_to_string(old).unwrap() == "A\tB\n");
}

#[test]
fn a_signal_during_the_write_leaves_the_old_file_and_a_status() {
    let folder = folder();
    // Each name is written thousands of times, which makes half a gigabyte.
    let name = |number: usize| format!("C{number:0>120}");
    let chain: String = (0..2000).map(|at| format!("dl(a, axiom, {} => {}).\n", name(at), name(at + 1))).collect();
    fs::write(folder.path().join("chain.p"), chain).unwrap();
    let before = files_under(folder.path());
    let mut command = Command::new(PROGRAM);
    command.args(["classify", "chain.p", "--format", "tsv", "-o", "old.txt"]).current_dir(&folder);
    let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
    let is_draft =
        |file: &Path| !before.iter().any(|known| known == file) && file.metadata().is_ok_and(|it| it.len() > 0);
    while !files_under(folder.path()).iter().any(|file| is_draft(file)) {
        assert_eq!(child.try_wait().unwrap(), None, "the write was over too soon");
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    shell(folder.path(), &format!("kill -s TERM {}", child.id()));
    let run = Run::from(child.wait_with_output().unwrap());
    assert!(run.code == Some(1) && run.stderr.contains("SZS status User"), "{run:?}");
    assert_eq!(files_under(folder.path()), before);
    assert_eq!(fs::read_to_string(folder.path().join("old.txt")).unwrap(), FILES[7].1);
}

#[test]
fn a_trace_that_nobody_reads_ends_the_search() {
    let folder = folder();
    let endless = "cnf(a, axiom, r(X, f(X))). cnf(b, axiom, ~r(X, X)). cnf(c, axiom, ~r(X, Y) | ~r(Y, Z) | r(X, Z)).";
    fs::write(folder.path().join("endless.p"), endless).unwrap();
    let run = shell(
        folder.path(),
        "basiq endless.p --selection all --trace - --time-limit 60 --stats-json run.json | head -n 1",
    );
    assert_eq!((run.stdout.lines().count(), run.stderr.as_str()), (1, ""));
    assert!(fs::read_to_string(folder.path().join("run.json")).unwrap().contains(r#""status": "User""#));
}

#[test]
fn a_name_that_promises_another_format_gets_a_warning() {
    let folder = folder();
    assert!(shell(folder.path(), "basiq classify a.p -o x.owl").stderr.contains("did you mean `--format owl`?"));
    assert_eq!(
        shell(folder.path(), "basiq classify a.p -o x.owl --format owl; basiq classify a.p -o x.txt").stderr,
        ""
    );
}
