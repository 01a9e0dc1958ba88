//! Reads results from campaigns, from files of records and from statistics files.

use std::path::{Path, PathBuf};

use crate::hash::TextSet;
use crate::workbench::{BenchError, Record, journal};

/// The results in `paths`: folders or files, of records or of `--stats-json` output.
pub(crate) fn load(paths: &[PathBuf]) -> Result<Vec<Record>, BenchError> {
    let (mut records, mut single_runs) = (Vec::new(), Vec::new());
    for path in paths {
        let before = records.len() + single_runs.len();
        for file in files_in(path)? {
            let bytes = crate::run::read_input(&file).map_err(BenchError::at(&file))?;
            if holds_records(&file, &bytes) {
                records.extend(journal::parse(&bytes, &file)?);
            } else {
                let record = Record::from_statistics_file(&bytes).map_err(|cause| BenchError::damaged(&file, cause))?;
                single_runs.push((file, record));
            }
        }
        // A shard may have had nothing to do.
        if before == records.len() + single_runs.len() && path.is_dir() {
            return Err(BenchError::damaged(path, "there are no results here"));
        }
    }
    records.extend(named_after_their_files(single_runs));
    if records.is_empty() {
        return Err(BenchError::Usage("these files hold no results".into()));
    }
    Ok(records)
}

/// The file itself, or a campaign's results, or a folder's statistics files.
fn files_in(path: &Path) -> Result<Vec<PathBuf>, BenchError> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut files = journal::entries(path)?;
    let is_campaign = files.iter().any(|file| has_extension(file, "jsonl") || file.ends_with("campaign.json"));
    files.retain(|file| has_extension(file, if is_campaign { "jsonl" } else { "json" }));
    Ok(files)
}

fn has_extension(file: &Path, wanted: &str) -> bool {
    file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

fn holds_records(file: &Path, bytes: &[u8]) -> bool {
    has_extension(file, "jsonl") || bytes.starts_with(br#"{"format":"basiq-result""#)
}

/// Statistics files name no configuration. Each folder is taken for one, unless a folder has two runs on one
/// problem: then each file is.
fn named_after_their_files(runs: Vec<(PathBuf, Record)>) -> impl Iterator<Item = Record> {
    let distinct = runs.iter().map(|(file, run)| (file.parent(), &run.problem)).collect::<TextSet<_>>().len();
    let by_folder = distinct == runs.len();
    runs.into_iter().map(move |(file, run)| {
        let folder = file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("basiq"));
        let name = if by_folder { folder.to_owned() } else { file.with_extension("") };
        Record { configuration: name.display().to_string(), ..run }
    })
}
