//! Files that are written whole or not at all.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

/// Writes a file whole or not at all.
pub(crate) fn write_whole(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = WholeFile::create(path)?;
    file.write_all(bytes)?;
    file.finish()
}

/// A file that takes its name only when it is finished.
pub(crate) struct WholeFile {
    path: PathBuf,
    stream: BufWriter<File>,
    /// None for a device or a pipe, which must not be replaced.
    draft: Option<TempPath>,
}

impl WholeFile {
    pub fn create(path: &Path) -> io::Result<Self> {
        // `/dev/stdout` may lead to a file, which then has other writers.
        let is_shared = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|name| path.starts_with(name));
        // Follows a symbolic link, as writing to it would.
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let (file, draft) = if is_shared || path.exists() && !path.is_file() {
            (File::options().append(true).open(&path)?, None)
        } else {
            let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
            let draft = tempfile::Builder::new().prefix(".basiq").make_in(folder, |draft| File::create_new(draft))?;
            let (file, draft) = draft.into_parts();
            (file, Some(draft))
        };
        Ok(Self { path, stream: BufWriter::with_capacity(1 << 16, file), draft })
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.stream.flush()?;
        self.draft.map_or(Ok(()), |draft| Ok(draft.persist(&self.path)?))
    }
}

impl Write for WholeFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}
