//! Runs the `console` blocks of the README and the manual.
//!
//! The commands of a page run in order, in a scratch folder with a copy of `problems/`. Each line of output that the
//! page shows must be printed, in that order. Lines may be left out, and `...` stands for any text.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::program::{PROGRAM, ROOT, Run, files_under};

fn pages() -> impl Iterator<Item = PathBuf> {
    let files = files_under(&Path::new(ROOT).join("docs")).into_iter().chain([Path::new(ROOT).join("README.md")]);
    files.filter(|file| file.extension().is_some_and(|extension| extension == "md"))
}

/// Each command, with the lines shown after it.
fn examples(page: &str) -> Vec<(String, Vec<&str>)> {
    let mut examples: Vec<(String, Vec<&str>)> = Vec::new();
    let blocks = page.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    for line in blocks.flat_map(str::lines) {
        match (line.strip_prefix("$ "), examples.last_mut()) {
            (Some(command), _) => examples.push((command.to_owned(), Vec::new())),
            (None, Some((command, _))) if command.ends_with('\\') => *command += &format!("\n{line}"),
            (None, Some((_, shown))) => shown.extend(Some(line).filter(|line| !["", "..."].contains(&line.trim()))),
            (None, None) => panic!("a console block starts with `{line}`, which is no command"),
        }
    }
    examples
}

fn matches(shown: &str, printed: &str) -> bool {
    let Some((start, rest)) = shown.split_once("...") else { return shown.trim_end() == printed.trim_end() };
    let Some(printed) = printed.strip_prefix(start) else { return false };
    (0..=printed.len()).filter_map(|at| printed.get(at..)).any(|tail| matches(rest, tail))
}

fn scratch_folder() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for file in files_under(&Path::new(ROOT).join("problems")) {
        let copy = folder.path().join(file.strip_prefix(ROOT).unwrap());
        std::fs::create_dir_all(copy.parent().unwrap()).unwrap();
        std::fs::copy(file, copy).unwrap();
    }
    folder
}

#[test]
fn the_commands_shown_print_what_is_shown() {
    let path = format!("{}:{}", Path::new(PROGRAM).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut faults = Vec::new();
    for page in pages() {
        let (text, folder) = (std::fs::read_to_string(&page).unwrap(), scratch_folder());
        for (command, shown) in examples(&text) {
            let script = format!("exec 2>&1; {command}");
            let output = Command::new("sh").args(["-c", &script]).current_dir(&folder).env("PATH", &path).output();
            let run = Run::from(output.unwrap());
            let mut printed = run.stdout.lines();
            let missing = shown.iter().find(|line| !printed.any(|printed| matches(line, printed)));
            // A command may fail only where the page shows how.
            let ends_well = run.code == Some(0) || matches!(run.code, Some(1 | 2)) && !shown.is_empty();
            if missing.is_some() || !ends_well {
                faults.push(format!(
                    "{}: `{command}` lacks {missing:?}, exit {:?}:\n{}",
                    page.display(),
                    run.code,
                    run.stdout
                ));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn links_lead_to_files() {
    for page in pages() {
        let text = std::fs::read_to_string(&page).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        for target in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            let is_there = target.contains("://") || page.parent().unwrap().join(target).exists();
            assert!(is_there, "{} links to {target}", page.display());
        }
    }
}
