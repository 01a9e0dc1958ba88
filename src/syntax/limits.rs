//! The limits on input. `docs/limits.md` states them for users.

/// Levels of brackets and prefix operators. Recursion this deep fits the stack of `run::with_deep_stack`.
pub(crate) const NESTING: usize = 30_000;
/// The number in a number restriction.
pub(crate) const CARDINALITY: u32 = 1_000_000_000;
/// The digits of a number, and the size of its exponent.
pub(crate) const DIGITS: usize = 100_000;
/// Includes or imports inside one another.
pub(crate) const INCLUDE_DEPTH: usize = 200;
/// Includes or imports in all.
pub(crate) const INCLUDES: usize = 10_000;
/// The bytes of one file, after decompression. A span counts them in 32 bits.
pub(crate) const FILE_BYTES: u64 = 2 << 30;
/// Arguments of `$distinct` in a first-order formula, which stands for all pairs of them.
pub(crate) const DISTINCT_TERMS: usize = 2_000;
