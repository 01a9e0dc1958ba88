//! Files that are written whole or not at all, and never over an input.
//!
//! A file is written under another name and renamed at the end, so a run that fails leaves the old one as it was. Once
//! [`protect_inputs`] has been called, the process also remembers which files it has read and which it means to write,
//! and refuses whichever use of a file comes second. That covers includes and imports, which no argument names.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock, PoisonError};

use tempfile::TempPath;

use crate::hash::TextSet;

/// What stays the same under all names of a file.
#[derive(PartialEq, Eq, Hash)]
enum Identity {
    #[cfg_attr(not(unix), expect(dead_code))]
    Inode(u64, u64),
    /// For a file that is yet to be made.
    Path(PathBuf),
}

impl Identity {
    fn of(path: &Path) -> Self {
        let by_name = || Some(folder_of(path).canonicalize().ok()?.join(path.file_name()?));
        let inode = fs::metadata(path).ok().as_ref().and_then(Self::inode);
        inode.unwrap_or_else(|| Self::Path(by_name().unwrap_or_else(|| path.to_owned())))
    }

    #[cfg(unix)]
    fn inode(metadata: &Metadata) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        Some(Self::Inode(metadata.dev(), metadata.ino()))
    }

    #[cfg(not(unix))]
    fn inode(_: &Metadata) -> Option<Self> {
        None
    }
}

#[derive(Default)]
struct Uses {
    inputs: TextSet<Identity>,
    outputs: TextSet<Identity>,
}

/// Unset in a program that only uses the library, which may live long and rewrite what it has read.
static USES: OnceLock<Mutex<Uses>> = OnceLock::new();

/// Fails with `refusal` if `is_allowed` says so.
fn consult(refusal: &str, is_allowed: impl FnOnce(&mut Uses) -> bool) -> io::Result<()> {
    let allowed = USES.get().is_none_or(|uses| is_allowed(&mut uses.lock().unwrap_or_else(PoisonError::into_inner)));
    if allowed { Ok(()) } else { Err(io::Error::other(refusal)) }
}

/// From here on, no file that this process reads is replaced. That includes a file behind standard input.
pub(crate) fn protect_inputs() {
    let mut uses = Uses::default();
    uses.inputs.extend(fs::metadata("/dev/stdin").ok().filter(Metadata::is_file).as_ref().and_then(Identity::inode));
    let _ = USES.set(Mutex::new(uses));
}

/// Opens a file of the user's.
pub(crate) fn open_input(path: &Path) -> io::Result<File> {
    let file = File::open(path)?;
    consult("it is also named as an output, which would replace it", |uses| {
        uses.inputs.insert(Identity::of(path));
        !uses.outputs.contains(&Identity::of(path))
    })?;
    Ok(file)
}

/// The content of a file of the user's.
pub(crate) fn read_input(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    open_input(path)?.read_to_end(&mut bytes).map(|_| bytes)
}

/// Says that `path` will be written, and fails now if it could not be.
pub(crate) fn reserve_output(path: &Path) -> io::Result<()> {
    // Opening a pipe, and closing it again, would end its reader.
    if is_stream(path) && !path.is_dir() {
        return Ok(());
    }
    let file = WholeFile::create(path)?;
    consult("it is named for two outputs", |uses| uses.outputs.insert(Identity::of(&file.path)))
}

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
        let (path, file, draft) = if is_stream(path) {
            (path.to_owned(), File::options().append(true).open(path)?, None)
        } else {
            let path = behind_links(path)?;
            let (file, draft) = draft_for(&path)?;
            (path, file, Some(draft))
        };
        Ok(Self { path, stream: BufWriter::with_capacity(1 << 16, file), draft })
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.stream.flush()?;
        let Some(draft) = self.draft else { return Ok(()) };
        refuse_input(&self.path)?;
        if self.path.exists() {
            // After a power cut, the name must not lead to a file whose content never reached the disk.
            self.stream.get_ref().sync_data()?;
        }
        Ok(draft.persist(&self.path)?)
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

fn refuse_input(path: &Path) -> io::Result<()> {
    consult("it is an input of this run", |uses| !uses.inputs.contains(&Identity::of(path)))
}

/// Whether what is written to `path` reaches its reader at once, as in a pipe, and so cannot be taken back.
pub(crate) fn is_stream(path: &Path) -> bool {
    // `/dev/stdout` may lead to a file, which then has other writers.
    let is_shared = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|name| path.starts_with(name));
    is_shared || path.exists() && !path.is_file()
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// Follows symbolic links as writing would, also to a file that does not exist yet.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut chain =
        std::iter::successors(Some(path.to_owned()), |link| Some(folder_of(link).join(link.read_link().ok()?)))
            .take(MOST_LINKS);
    chain.find(|path| !path.is_symlink()).ok_or_else(|| io::Error::other("it is a loop of symbolic links"))
}

/// A hidden file beside `path`, with the owner and the permissions of the file that it is to replace.
fn draft_for(path: &Path) -> io::Result<(File, TempPath)> {
    refuse_input(path)?;
    let old = fs::metadata(path).ok();
    let mut options = File::options();
    if old.is_some() {
        // Renaming needs no right to the old file, and would replace one that is protected against writing.
        File::options().write(true).open(path)?;
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    }
    let create = |draft: &Path| options.write(true).create_new(true).open(draft);
    let (file, draft) = tempfile::Builder::new().prefix(".basiq").make_in(folder_of(path), create)?.into_parts();
    if let Some(old) = old {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only some users may give a file away, or to any group.
            let _ = fchown(&file, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(&file, None, Some(old.gid())));
        }
        if file.metadata()?.permissions() != old.permissions() {
            file.set_permissions(old.permissions())?;
        }
    }
    Ok((file, draft))
}
