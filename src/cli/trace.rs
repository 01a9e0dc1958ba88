//! The file that `--trace` writes.

use std::io::{self, Write};
use std::path::PathBuf;

use super::output::cannot_write;
use crate::reasoner::Error;
use crate::run::WholeFile;

/// A search has no use for a write error, so the first one is kept for the end.
pub(super) struct TraceFile {
    path: PathBuf,
    file: io::Result<WholeFile>,
}

impl TraceFile {
    pub fn create(path: PathBuf) -> Result<Self, Error> {
        let path = if path.as_os_str() == "-" { "/dev/stdout".into() } else { path };
        Ok(Self { file: Ok(WholeFile::create(&path).map_err(|error| cannot_write(&path, &error))?), path })
    }

    /// Gives the file its name. Whatever is written later is dropped.
    pub fn finish(&mut self) -> Result<(), Error> {
        let file = std::mem::replace(&mut self.file, Err(io::ErrorKind::BrokenPipe.into()));
        file.and_then(WholeFile::finish).map_err(|error| cannot_write(&self.path, &error))
    }
}

impl Write for TraceFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Ok(Err(error)) = self.file.as_mut().map(|file| file.write_all(bytes)) {
            self.file = Err(error);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
