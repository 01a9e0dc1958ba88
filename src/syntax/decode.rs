//! From bytes as people save them to text: gzip, byte-order marks, UTF-16, Latin-1 and line ends.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use flate2::bufread::MultiGzDecoder;

use super::error::{Fault, Result};
use super::limits;
use crate::run::Budget;

const GZIP: [u8; 2] = [0x1f, 0x8b];
const CHUNK_BYTES: u64 = 1 << 22;
const HEAD_BYTES: usize = 1 << 16;
const BINARY: &str = "is a binary file, not text";

/// What Windows-1252 has where Latin-1 has control characters. Files called Latin-1 are mostly that.
const WINDOWS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

pub(super) struct Decoded {
    pub text: String,
    /// Whether it was taken for Latin-1 only because it is not UTF-8.
    pub is_guess: bool,
}

impl From<String> for Decoded {
    /// Drops a byte-order mark and the mark that ends a DOS file, and ends every line with a line feed.
    fn from(mut text: String) -> Self {
        text.truncate(text.trim_end_matches('\u{1a}').len());
        text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
        if memchr::memchr(b'\r', text.as_bytes()).is_some() {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        Self { text, is_guess: false }
    }
}

/// All of `reader` as text. `name` is for messages, and `size` is a guess.
pub(super) fn read_text(reader: impl Read, size: u64, name: &str, budget: &Budget) -> Result<Decoded> {
    let mut bytes = read_all(reader, size, name, budget, |_, _| Ok(()))?;
    if bytes.starts_with(&GZIP) {
        bytes = unpack(&bytes, name, budget)?;
    }
    let decoded = decode(bytes).map_err(|cause| refusal(name, &cause))?;
    check_size(decoded.text.len() as u64, name).map(|()| decoded)
}

/// The start of a file.
pub(super) struct Head {
    pub text: String,
    pub is_whole: bool,
}

/// For a look at a file that may not be wanted. `None` if it is not text, or cannot be read.
pub(super) fn read_head(path: &Path) -> Option<Head> {
    let (mut file, mut bytes) = (BufReader::new(File::open(path).ok()?), Vec::new());
    let is_packed = file.fill_buf().ok()?.starts_with(&GZIP);
    let reader: Box<dyn Read> = if is_packed { Box::new(MultiGzDecoder::new(file)) } else { Box::new(file) };
    let is_whole = reader.take(HEAD_BYTES as u64).read_to_end(&mut bytes).ok()? < HEAD_BYTES;
    // The cut may lie inside a character.
    let decoded = (0..4).find_map(|cut| decode(bytes[..bytes.len().saturating_sub(cut)].to_vec()).ok())?;
    Some(Head { text: decoded.text, is_whole })
}

pub(super) fn check_size(bytes: u64, name: &str) -> Result<()> {
    if bytes <= limits::FILE_BYTES {
        return Ok(());
    }
    Err(refusal(name, &format!("is larger than the limit of {} GiB", limits::FILE_BYTES >> 30)))
}

fn refusal(name: &str, cause: &str) -> Fault {
    Fault::input(None, format!("{name} {cause}"))
}

/// Reads in chunks. After each, `check` sees the reader and the number of bytes so far.
fn read_all<R: Read>(
    mut reader: R,
    size: u64,
    name: &str,
    budget: &Budget,
    check: impl Fn(&R, u64) -> Result<()>,
) -> Result<Vec<u8>> {
    let failed = |error: io::Error| Fault::input(None, format!("cannot read {name}: {error}"));
    let mut bytes = Vec::with_capacity(size.min(CHUNK_BYTES) as usize + 1);
    while reader.by_ref().take(CHUNK_BYTES).read_to_end(&mut bytes).map_err(failed)? as u64 == CHUNK_BYTES {
        budget.check()?;
        // No encoding of text has so many zeros in a row. A disk image or a device need not be read to its end.
        let chunk = &bytes[bytes.len() - CHUNK_BYTES as usize..];
        if !bytes.starts_with(&GZIP) && memchr::memmem::find(chunk, &[0; 8]).is_some() {
            return Err(refusal(name, BINARY));
        }
        check_size(bytes.len() as u64, name)?;
        check(&reader, bytes.len() as u64)?;
        bytes.reserve((size as usize + 1).saturating_sub(bytes.len()));
    }
    Ok(bytes)
}

fn unpack(packed: &[u8], name: &str, budget: &Budget) -> Result<Vec<u8>> {
    read_all(MultiGzDecoder::new(packed), 8 * packed.len() as u64, name, budget, |decoder, unpacked| {
        let consumed = (packed.len() - decoder.get_ref().len()) as u64;
        if unpacked <= limits::FREELY_UNPACKED_BYTES.max(limits::COMPRESSION * consumed) {
            return Ok(());
        }
        Err(refusal(name, &format!("unpacks to more than the limit of {} times its size", limits::COMPRESSION)))
    })
}

fn decode(bytes: Vec<u8>) -> Result<Decoded, String> {
    let decoded: Decoded = match bytes[..] {
        [b'P', b'K', 3, 4, ..] => return Err("is a zip archive or an office document: save the text in it".into()),
        [b'%', b'P', b'D', b'F', b'-', b'1' | b'2', ..] => return Err("is a PDF document, not text".into()),
        [0xfd, b'7', b'z', b'X', b'Z', ..] | [b'B', b'Z', b'h', _, b'1', b'A', ..] | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            return Err("is compressed, and not with gzip: unpack it first".into());
        }
        [0xff, 0xfe, 0, 0, ..] => utf32(&bytes, u32::from_le_bytes)?.into(),
        [0, 0, 0xfe, 0xff, ..] => utf32(&bytes, u32::from_be_bytes)?.into(),
        [0xff, 0xfe, ..] | [1..=0xff, 0, _, 0, ..] => utf16(&bytes, u16::from_le_bytes)?.into(),
        [0xfe, 0xff, ..] | [0, 1..=0xff, 0, _, ..] => utf16(&bytes, u16::from_be_bytes)?.into(),
        _ => String::from_utf8(bytes).map(Decoded::from).or_else(|error| latin1(error.as_bytes()))?,
    };
    if memchr::memchr(0, decoded.text.as_bytes()).is_some() { Err(BINARY.into()) } else { Ok(decoded) }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, &'static str> {
    let (pairs, rest) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    text.ok().filter(|_| rest.is_empty()).ok_or("starts as UTF-16 text, but is damaged or binary")
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, &'static str> {
    let (units, rest) = bytes.as_chunks();
    let text: Option<String> = units.iter().copied().map(unit).map(char::from_u32).collect();
    text.filter(|_| rest.is_empty()).ok_or("starts as UTF-32 text, but is damaged or binary")
}

/// For bytes that are not UTF-8.
fn latin1(bytes: &[u8]) -> Result<Decoded, String> {
    if bytes.contains(&0) {
        return Err(BINARY.into());
    }
    let is_guess = match declared_encoding(bytes).as_deref() {
        Some("iso-8859-1" | "latin1" | "latin-1" | "windows-1252" | "cp1252") => false,
        None | Some("utf-8" | "utf8" | "utf-16" | "ascii" | "us-ascii") => true,
        Some(other) => return Err(format!("is in the encoding {other}, which is not read: save it as UTF-8")),
    };
    // One name could be spelt in both encodings, and would silently become two.
    if is_guess && bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
        let line = bytes.utf8_chunks().next().map_or(1, |chunk| chunk.valid().split('\n').count());
        return Err(format!("mixes UTF-8 with another encoding on line {line}, or is cut short: save it as UTF-8"));
    }
    let character = |byte: u8| match byte {
        0x80..0xa0 => WINDOWS.chars().nth(usize::from(byte - 0x80)).unwrap_or(char::from(byte)),
        _ => char::from(byte),
    };
    Ok(Decoded { is_guess, ..bytes.iter().copied().map(character).collect::<String>().into() })
}

/// The encoding in an XML declaration, in lower case.
fn declared_encoding(bytes: &[u8]) -> Option<String> {
    let start = bytes[..bytes.len().min(200)].utf8_chunks().next()?.valid();
    let declaration = start.trim_start().strip_prefix("<?xml")?.split_once("?>")?.0;
    declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1).map(str::to_ascii_lowercase)
}
