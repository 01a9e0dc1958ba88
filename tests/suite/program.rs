//! Running the `basiq` program.

use std::path::{Path, PathBuf};
use std::process::Output;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_basiq");
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// What a run of the program gave.
#[derive(Debug)]
pub struct Run {
    /// None if a signal ended it.
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self { code: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }
}

impl Run {
    /// The word in the one SZS status line on standard output.
    #[track_caller]
    pub fn status(&self) -> &str {
        let statuses: Vec<_> = self.stdout.lines().filter_map(|line| line.strip_prefix("% SZS status ")).collect();
        assert_eq!(statuses.len(), 1, "{self:?}");
        statuses[0].split(' ').next().unwrap()
    }
}

/// Runs the program at the root of the project.
pub fn basiq(arguments: &[&str]) -> Run {
    basiq_on("", arguments)
}

/// The same, with `input` on standard input.
pub fn basiq_on(input: &str, arguments: &[&str]) -> Run {
    assert_cmd::Command::new(PROGRAM).args(arguments).current_dir(ROOT).write_stdin(input).output().unwrap().into()
}

/// The files at any depth under `folder`, sorted.
pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    let mut entries: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    entries.sort();
    entries.into_iter().flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}
