//! Where the workbench's output goes.

use std::path::Path;

use crate::cli::output;
use crate::reasoner::Error;
use crate::workbench::BenchError;

/// 120 columns in a pipe or a file.
pub(super) fn terminal_width() -> usize {
    console::Term::stdout().size_checked().map_or(120, |(_, columns)| columns.into())
}

/// Writes files, each a name and its content, into a folder that is made if need be.
pub(super) fn write_all(folder: &Path, files: impl IntoIterator<Item = (String, String)>) -> Result<(), Error> {
    std::fs::create_dir_all(folder).map_err(BenchError::at(folder))?;
    let write = |(name, content): (String, String)| {
        output::deliver(Some(&folder.join(name)), |out| out.write_all(content.as_bytes()))
    };
    files.into_iter().try_for_each(write)
}
