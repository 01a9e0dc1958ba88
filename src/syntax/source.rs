//! The texts that an input was read from, and places in them.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::time::SystemTime;

use super::decode::{self, Decoded};
use super::error::{Diagnostic, Fault, InputError, Place, Result, printable};
use crate::run::{Budget, Span, open_input};

/// Characters shown on each side of a place, where its line is long.
const CONTEXT: usize = 60;
/// The bytes between two entries in the table of characters.
const BLOCK: usize = 4096;
/// A smaller text is not worth the risk that its file changes before something has to be quoted from it.
const LEAST_RELEASED_BYTES: usize = if cfg!(test) { 1 << 16 } else { 1 << 25 };

/// Something to read, in any of the formats.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Document<'a> {
    /// A file, perhaps compressed with gzip.
    File(&'a Path),
    /// All that is left on standard input.
    StandardInput,
    /// Its includes and imports are looked for from the working directory.
    Text {
        /// What messages call it.
        name: &'a str,
        /// The content.
        text: &'a str,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Source {
    /// The path as it was given, or the name of a text.
    pub name: String,
    pub path: Option<PathBuf>,
    /// For the readers. It is empty once it has been [released](Sources::release).
    pub text: Arc<String>,
    /// What shows that the file is still the one that was read.
    stamp: Option<Stamp>,
    /// The text after its release, once it has been needed again.
    reread: Option<Arc<OnceLock<String>>>,
    /// Whether the encoding had to be guessed.
    is_guess: bool,
    line_starts: OnceLock<Vec<u32>>,
    /// The number of characters before each block of the text. A file may be one long line, with very many remarks.
    characters: OnceLock<Vec<usize>>,
}

/// The size of a regular file, and the time of its last change.
type Stamp = (u64, SystemTime);

fn stamp_of(path: &Path) -> Option<Stamp> {
    let metadata = path.metadata().ok().filter(|metadata| metadata.is_file())?;
    Some((metadata.len(), metadata.modified().ok()?))
}

impl Source {
    /// The text, to quote from. It is empty if it was released, and the file has changed since.
    pub(super) fn content(&self) -> &str {
        let read = || {
            let path = self.path.as_deref().filter(|path| stamp_of(path) == self.stamp)?;
            read_file(path, &Budget::unlimited()).ok().filter(|_| stamp_of(path) == self.stamp).map(|it| it.text)
        };
        self.reread.as_ref().map_or(&self.text, |text| text.get_or_init(|| read().unwrap_or_default()))
    }

    /// The folder that includes and imports are relative to.
    pub(super) fn folder(&self) -> &Path {
        self.path.as_deref().and_then(Path::parent).filter(|path| *path != Path::new("")).unwrap_or(Path::new("."))
    }

    fn line_starts(&self) -> &[u32] {
        let later = memchr::memchr_iter(b'\n', self.content().as_bytes()).map(|at| at as u32 + 1);
        self.line_starts.get_or_init(|| std::iter::once(0).chain(later).collect())
    }

    fn characters_before(&self, offset: usize) -> usize {
        let count = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80).count();
        let bytes = self.content().as_bytes();
        let sums = bytes.chunks(BLOCK).scan(0, |sum, block| {
            *sum += count(block);
            Some(*sum)
        });
        let before_blocks = self.characters.get_or_init(|| std::iter::once(0).chain(sums).collect());
        before_blocks[offset / BLOCK] + count(&bytes[offset - offset % BLOCK..offset])
    }
}

/// The texts read, numbered as [`Span::file`] numbers them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sources(Vec<Source>);

impl std::ops::Index<u32> for Sources {
    type Output = Source;

    fn index(&self, file: u32) -> &Source {
        &self.0[file as usize]
    }
}

impl Sources {
    /// Reads and decodes a document, and gives its number.
    pub fn load(&mut self, document: Document<'_>, budget: &Budget) -> Result<u32> {
        let stamp = if let Document::File(path) = document { stamp_of(path) } else { None };
        let (name, path, Decoded { text, is_guess }) = match document {
            Document::File(path) => (path.display().to_string(), Some(path.to_owned()), read_file(path, budget)?),
            Document::StandardInput => {
                ("stdin".to_owned(), None, decode::read_text(std::io::stdin().lock(), 0, "standard input", budget)?)
            }
            Document::Text { name, text } => {
                decode::check_size(text.len() as u64, name)?;
                (name.to_owned(), None, text.to_owned().into())
            }
        };
        self.0.push(Source {
            name,
            path,
            text: Arc::new(text),
            stamp,
            reread: None,
            is_guess,
            line_starts: OnceLock::new(),
            characters: OnceLock::new(),
        });
        Ok(self.0.len() as u32 - 1)
    }

    /// Frees the large texts from number `first` on that can be read again. They take more room than their axioms.
    ///
    /// It is only for OWL, whose axioms can be restated if their file is gone by the time they are quoted.
    pub(super) fn release(&mut self, first: u32) {
        for source in &mut self.0[first as usize..] {
            if source.reread.is_some() || source.text.len() >= LEAST_RELEASED_BYTES && source.stamp.is_some() {
                (source.text, source.line_starts, source.characters) = Default::default();
                source.reread = Some(Arc::default());
            }
        }
    }

    /// A warning for each text from number `first` on whose encoding was guessed, at its first doubtful character.
    pub(super) fn guesses(&self, first: u32) -> impl Iterator<Item = Diagnostic> {
        self.0.iter().zip(0..).skip(first as usize).filter(|(source, _)| source.is_guess).map(|(source, file)| {
            let start = source.text.find(|character: char| !character.is_ascii()).unwrap_or(0) as u32;
            let message = "the file is not in UTF-8, and is read as Latin-1; if this looks wrong, save it as UTF-8";
            self.diagnostic(Span { file, start, end: start }, message)
        })
    }

    /// The name of the file that `span` is in.
    pub fn name(&self, span: Span) -> &str {
        self.0.get(span.file as usize).map_or("unknown", |source| &source.name)
    }

    /// The text at `span`, as the user wrote it.
    pub fn text(&self, span: Span) -> &str {
        let source = self.0.get(span.file as usize);
        source.and_then(|source| source.content().get(span.start as usize..span.end as usize)).unwrap_or_default()
    }

    /// Where `span` starts; `None` if it is in no text that was read.
    pub fn place(&self, span: Span) -> Option<Place> {
        let source = self.0.get(span.file as usize)?;
        let line = source.line_starts().partition_point(|&start| start <= span.start);
        let before = source.content().get(source.line_starts()[line - 1] as usize..span.start as usize)?;
        let after = source.content()[span.start as usize..].chars().take_while(|&character| character != '\n');
        let offset = span.start as usize;
        // The table of characters takes a pass over the whole file, which only a long line repays.
        let column = match before.len() {
            ..=BLOCK => before.chars().count(),
            _ => source.characters_before(offset) - source.characters_before(offset - before.len()),
        };
        let mut excerpt = String::from(if column > CONTEXT { "…" } else { "" });
        let shown = before.char_indices().rev().take(CONTEXT).last().map_or(0, |(at, _)| at);
        excerpt.extend(before[shown..].chars().map(printable));
        let start = excerpt.chars().count();
        excerpt.extend(after.take(2 * CONTEXT - start).map(printable));
        let end = (start + self.text(span).chars().take(2 * CONTEXT).count()).min(excerpt.chars().count());
        Some(Place { file: source.name.clone(), line, column: column + 1, excerpt, underlined: start..end })
    }

    pub fn diagnostic(&self, span: impl Into<Option<Span>>, message: impl Into<String>) -> Diagnostic {
        Diagnostic { message: message.into(), place: span.into().and_then(|span| self.place(span)) }
    }

    /// The fault, with its spans turned into lines and columns.
    pub fn explain(&self, fault: Fault) -> InputError {
        let diagnostics = fault.remarks.into_iter().map(|(span, message)| self.diagnostic(span, message)).collect();
        InputError { kind: fault.kind, diagnostics }
    }
}

pub(super) fn read_file(path: &Path, budget: &Budget) -> Result<Decoded> {
    let name = path.display().to_string();
    if path.is_dir() {
        return Err(Fault::input(None, format!("{name} is a folder, not a file")));
    }
    let file = open_input(path).map_err(|error| Fault::input(None, format!("cannot read {name}: {error}")))?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    decode::check_size(size, &name)?;
    decode::read_text(file, size, &name, budget)
}
