//! The file that `--trace` writes.

use std::io::{self, Write};
use std::path::PathBuf;

use super::output::{self, cannot_write};
use crate::reasoner::Error;
use crate::run::{Budget, Stop, WholeFile};

const STANDARD_OUTPUT: &str = "/dev/stdout";

/// A search has no use for a write error, so the first one stops the search, and is kept for the end.
pub(super) struct TraceFile {
    path: PathBuf,
    file: io::Result<WholeFile>,
    is_empty: bool,
    /// The budget of the search that is traced.
    pub budget: Budget,
}

impl TraceFile {
    pub fn create(path: PathBuf) -> Result<Self, Error> {
        output::reserve(&path)?;
        let path = if path.as_os_str() == "-" { STANDARD_OUTPUT.into() } else { path };
        let file = WholeFile::create(&path).map_err(|error| cannot_write(&path, &error))?;
        Ok(Self { path, file: Ok(file), is_empty: true, budget: Budget::unlimited() })
    }

    /// Gives the file its name, unless the run has failed before any search began. Later writes are dropped.
    pub fn finish(&mut self, has_failed: bool) -> Result<(), Error> {
        let file = std::mem::replace(&mut self.file, Err(io::ErrorKind::BrokenPipe.into()));
        match file.and_then(|file| if has_failed && self.is_empty { Ok(()) } else { file.finish() }) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(cannot_write(&self.path, &error)),
            _ => Ok(()),
        }
    }
}

impl Write for TraceFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.is_empty = false;
        if let Ok(Err(error)) = self.file.as_mut().map(|file| file.write_all(bytes)) {
            // Whoever closes a pipe of the trace's own may still be waiting for the status.
            if error.kind() != io::ErrorKind::BrokenPipe || self.path.as_os_str() == STANDARD_OUTPUT {
                self.budget.stop(Stop::Cancelled);
            }
            self.file = Err(error);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
