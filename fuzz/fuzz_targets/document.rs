//! Any bytes as a file. The content picks the reader, so this reaches TPTP, `dl` and each format of OWL.
#![no_main]

use basiq::{Error, Problem};

fn load(bytes: &[u8]) -> Result<Problem, Error> {
    str::from_utf8(bytes).map(Problem::parse).unwrap_or_else(|_| {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, bytes).unwrap();
        Problem::load(&file)
    })
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let messages = match load(bytes) {
        Ok(problem) => problem.warnings().iter().chain(problem.unsupported()).map(ToString::to_string).collect(),
        Err(error) => vec![error.to_string()],
    };
    // A message says something, and carries nothing from the file that could steer a terminal.
    for message in messages {
        assert!(!message.is_empty() && !message.contains(|c: char| c.is_control() && c != '\n'), "{message:?}");
    }
});
