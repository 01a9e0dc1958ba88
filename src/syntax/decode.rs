//! From bytes as people save them to text: gzip, byte-order marks, UTF-16, Latin-1 and line ends.

use std::io::{self, Read};

use super::error::{Fault, Result};
use super::limits;
use crate::run::Budget;

const GZIP: [u8; 2] = [0x1f, 0x8b];
const CHUNK_BYTES: u64 = 1 << 22;

/// What Windows-1252 has where Latin-1 has control characters. Files called Latin-1 are mostly that.
const WINDOWS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// All of `reader` as text. `name` is for messages, and `size` is a guess.
pub(super) fn read_text(reader: impl Read, size: u64, name: &str, budget: &Budget) -> Result<String> {
    let mut bytes = read_all(reader, size, name, budget)?;
    if bytes.starts_with(&GZIP) {
        bytes = read_all(flate2::read::MultiGzDecoder::new(&bytes[..]), 8 * bytes.len() as u64, name, budget)?;
    }
    let text = decode(bytes).map_err(|cause| Fault::input(None, format!("{name} {cause}")))?;
    if text.len() as u64 > limits::FILE_BYTES { Err(too_large(name)) } else { Ok(text) }
}

fn read_all(mut reader: impl Read, size: u64, name: &str, budget: &Budget) -> Result<Vec<u8>> {
    let failed = |error: io::Error| Fault::input(None, format!("cannot read {name}: {error}"));
    let mut bytes = Vec::new();
    // If there is no room for the guess, reading will find out whether there is room for the truth.
    let _ = bytes.try_reserve_exact(size.min(limits::FILE_BYTES) as usize + 1);
    while reader.by_ref().take(CHUNK_BYTES).read_to_end(&mut bytes).map_err(failed)? as u64 == CHUNK_BYTES {
        budget.check()?;
        if bytes.len() as u64 > limits::FILE_BYTES {
            return Err(too_large(name));
        }
    }
    Ok(bytes)
}

pub(super) fn too_large(name: &str) -> Fault {
    Fault::input(None, format!("{name} is larger than the limit of {} GiB", limits::FILE_BYTES >> 30))
}

fn decode(bytes: Vec<u8>) -> Result<String, &'static str> {
    let text = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err("is in UTF-32: save it as UTF-8"),
        [b'P', b'K', 3, 4, ..] => return Err("is a zip archive: unpack it first"),
        [0xfd, b'7', b'z', b'X', b'Z', ..] | [b'B', b'Z', b'h', _, b'1', b'A', ..] | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            return Err("is compressed, and not with gzip: unpack it first");
        }
        [0xff, 0xfe, ..] | [1..=0xff, 0, _, 0, ..] => utf16(&bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=0xff, 0, _, ..] => utf16(&bytes, u16::from_be_bytes)?,
        _ => String::from_utf8(bytes).or_else(|error| latin1(error.as_bytes()))?,
    };
    if text.contains('\0') { Err("is a binary file, not text") } else { Ok(normalize(text)) }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, &'static str> {
    let (pairs, rest) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    text.ok().filter(|_| rest.is_empty()).ok_or("starts as UTF-16 text, but is damaged or binary")
}

fn latin1(bytes: &[u8]) -> Result<String, &'static str> {
    // One name could be spelt in both encodings, and would silently become two.
    if !bytes.contains(&0) && bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
        return Err("mixes UTF-8 with another encoding, or is cut short: save it as UTF-8");
    }
    let character = |byte: u8| match byte {
        0x80..0xa0 => WINDOWS.chars().nth(usize::from(byte - 0x80)).unwrap_or(char::from(byte)),
        _ => char::from(byte),
    };
    Ok(bytes.iter().copied().map(character).collect())
}

/// Drops a byte-order mark, and ends every line with a line feed.
pub(super) fn normalize(mut text: String) -> String {
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}
