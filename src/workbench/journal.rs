//! Files of records. They only grow, a whole line at a time, so a kill costs at most the line being written.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use super::versioned::Versioned;
use super::{BenchError, Record};

/// A file of records, open for adding to.
pub(super) struct Journal {
    file: File,
    path: PathBuf,
}

impl Journal {
    /// Opens or creates the file, and cuts off a line that a kill left unfinished.
    pub fn open(path: PathBuf) -> Result<Self, BenchError> {
        let open = || {
            let mut file = File::options().create(true).append(true).open(&path)?;
            let bytes = fs::read(&path)?;
            let whole = without_torn_line(&bytes);
            if whole.len() < bytes.len() {
                File::options().write(true).open(&path)?.set_len(whole.len() as u64)?;
            } else if !whole.is_empty() && !whole.ends_with(b"\n") {
                file.write_all(b"\n")?;
            }
            Ok(file)
        };
        Ok(Self { file: open().map_err(BenchError::at(&path))?, path })
    }

    /// Returns once the record is on the disk.
    pub fn add(&mut self, record: &Record) -> Result<(), BenchError> {
        let written = self.file.write_all(line(record).as_bytes());
        written.and_then(|()| self.file.sync_data()).map_err(BenchError::at(&self.path))
    }
}

/// The record as a line of JSON Lines, with its end.
pub(crate) fn line(record: &Record) -> String {
    record.to_json().expect("a record has only text keys") + "\n"
}

fn without_torn_line(bytes: &[u8]) -> &[u8] {
    let last_line = bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
    match serde_json::from_slice::<serde::de::IgnoredAny>(&bytes[last_line..]) {
        Ok(_) => bytes,
        Err(_) => &bytes[..last_line],
    }
}

/// The records in `bytes`, which were read from `path`.
pub(super) fn parse(bytes: &[u8], path: &Path) -> Result<Vec<Record>, BenchError> {
    let lines = without_torn_line(bytes).split(|&byte| byte == b'\n').zip(1..);
    let record = |(line, number): (&[u8], usize)| {
        Record::from_json(line)
            .map_err(|cause| BenchError::Damaged { place: format!("{}:{number}", path.display()), cause })
    };
    lines.filter(|(line, _)| !line.trim_ascii().is_empty()).map(record).collect()
}

/// The records of all `*.jsonl` files in a folder.
pub(super) fn read_folder(folder: &Path) -> Result<Vec<Record>, BenchError> {
    let mut records = Vec::new();
    for path in entries(folder)? {
        if path.extension().is_some_and(|extension| extension == "jsonl") {
            records.extend(parse(&fs::read(&path).map_err(BenchError::at(&path))?, &path)?);
        }
    }
    Ok(records)
}

/// What a folder holds, sorted, less what is hidden.
pub(super) fn entries(folder: &Path) -> Result<Vec<PathBuf>, BenchError> {
    let listed = fs::read_dir(folder).and_then(Iterator::collect::<Result<Vec<_>, _>>);
    let listed = listed.map_err(BenchError::at(folder))?;
    let visible = listed.iter().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let mut paths: Vec<_> = visible.map(fs::DirEntry::path).collect();
    paths.sort();
    Ok(paths)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn record(problem: &str) -> Record {
        Record { problem: problem.into(), status: "Theorem".into(), seconds: 0.25, ..Record::default() }
    }

    #[test]
    fn a_kill_at_any_byte_loses_only_the_line_being_written() {
        let (first, second) = (line(&record("first")), line(&record("zweite Größe")));
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("results.jsonl");
        for written in (0..second.len()).step_by(11).chain([second.len() - 1, second.len()]) {
            fs::write(&path, [first.as_bytes(), &second.as_bytes()[..written]].concat()).unwrap();
            let mut expected = vec![record("first")];
            expected.extend((written >= second.len() - 1).then(|| record("zweite Größe")));
            assert_eq!(read_folder(folder.path()).unwrap(), expected);

            Journal::open(path.clone()).unwrap().add(&record("third")).unwrap();
            expected.push(record("third"));
            assert_eq!(read_folder(folder.path()).unwrap(), expected);
        }
    }

    #[test]
    fn damage_and_other_versions_are_reported_with_their_line() {
        let good = line(&record("p"));
        let error = |text: String| parse(text.as_bytes(), Path::new("r.jsonl")).unwrap_err().to_string();
        assert!(error(format!("{good}{{oops\n{good}")).starts_with("r.jsonl:2: not JSON"));
        assert!(error(good.replace("\"version\":1", "\"version\":2")).starts_with("r.jsonl:1: this is version 2"));
    }
}
