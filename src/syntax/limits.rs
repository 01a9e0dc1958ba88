//! The limits on input. `docs/limits.md` states them for users.

use super::error::{Fault, Result};
use crate::run::Span;

/// Levels of brackets and prefix operators. Recursion this deep fits the stack of `run::with_deep_stack`.
pub(super) const NESTING: usize = 30_000;
/// The number in a number restriction.
pub(super) const CARDINALITY: u32 = 1_000_000_000;
/// The digits of a number, and the size of its exponent.
pub(super) const DIGITS: usize = 100_000;
/// Includes or imports inside one another.
pub(super) const INCLUDE_DEPTH: usize = 200;
/// Includes or imports in all.
pub(super) const INCLUDES: usize = 10_000;
/// The bytes of one file, after decompression. A span counts them in 32 bits.
pub(super) const FILE_BYTES: u64 = 2 << 30;
/// What a gzip file unpacks to, as a multiple of its size. Ontologies reach 60.
pub(super) const COMPRESSION: u64 = 250;
/// Up to this size a gzip file may unpack whatever the ratio.
pub(super) const FREELY_UNPACKED_BYTES: u64 = 64 << 20;
/// The members of a list that stands for all its pairs: `$distinct` in a formula, or disjoint properties.
pub(super) const PAIRWISE: usize = 2_000;
/// The subformulas that the definitions of `$let` unfold to, in one formula.
pub(super) const UNFOLDED: usize = 1_000_000;
/// The entities of an XML document.
pub(super) const ENTITIES: usize = 10_000;
/// The bytes that one XML entity stands for.
pub(super) const ENTITY_BYTES: usize = 1 << 14;
/// What all uses of XML entities stand for, as a multiple of the file, or of 1 MiB if that is more.
pub(super) const ENTITY_GROWTH: usize = 20;
/// The attributes that a DTD gives a default value.
pub(super) const DEFAULT_ATTRIBUTES: usize = 100;
/// Levels of JSON. Its parser copies each level once for every level around it.
pub(super) const JSON_NESTING: usize = 500;
/// The parts of a defined datatype, once the definitions in it are unfolded.
pub(super) const DATATYPE_PARTS: usize = 10_000;
/// What shared blank nodes unfold to, as a multiple of the triples, or of 100,000 if that is more.
pub(super) const SHARING: usize = 20;
/// The bytes that one statement may take when it is converted.
pub(super) const WRITTEN_BYTES: usize = 64 << 20;

#[inline]
pub(super) fn nesting(depth: usize, span: Span) -> Result<()> {
    if depth <= NESTING { Ok(()) } else { Err(too_deep(span)) }
}

#[cold]
fn too_deep(span: Span) -> Fault {
    Fault::input(span, format!("nested deeper than the limit of {NESTING} levels"))
}

pub(super) fn too_many_digits(span: impl Into<Option<Span>>) -> Fault {
    Fault::input(span, format!("this number has more than the limit of {DIGITS} digits"))
}

/// Fails for a literal whose numeral is so long that arithmetic on it would stall. Texts and binaries may be longer.
pub(super) fn literal(text: &str, datatype: &str, span: impl Into<Option<Span>>) -> Result<()> {
    let is_text =
        || ["string", "String", "token", "Literal", "Binary", "anyURI"].iter().any(|end| datatype.ends_with(end));
    let is_long = text.len() > DIGITS && text.bytes().filter(u8::is_ascii_digit).count() > DIGITS;
    if is_long && !is_text() { Err(too_many_digits(span)) } else { Ok(()) }
}

/// The number that `digits` write in a number restriction.
pub(super) fn cardinality(digits: &str, span: Span) -> Result<u32> {
    let number = digits.parse().ok().filter(|&number| number <= CARDINALITY);
    number
        .ok_or_else(|| Fault::input(span, format!("this number is above the limit of {CARDINALITY} for restrictions")))
}
