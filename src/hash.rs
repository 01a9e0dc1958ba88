//! Hash tables. The only module that names `fxhash`, which is unmaintained and may have to be replaced.
//!
//! Fx is fast and repeatable but easy to flood, so tables keyed by input text use the seeded [`TextSet`] and
//! [`TextMap`]. Those iterate in order of insertion, which keeps runs repeatable too.

use std::hash::{Hash, Hasher};

pub(crate) type BuildHasher = fxhash::FxBuildHasher;
pub(crate) type Map<K, V> = fxhash::FxHashMap<K, V>;
pub(crate) type Set<K> = fxhash::FxHashSet<K>;
pub(crate) type TextMap<K, V> = indexmap::IndexMap<K, V, foldhash::fast::RandomState>;
pub(crate) type TextSet<K> = indexmap::IndexSet<K, foldhash::fast::RandomState>;

/// The hash of `value`, for tables that store indexes and keep their keys elsewhere.
pub(crate) fn hash_of(value: &impl Hash) -> u64 {
    let mut hasher = fxhash::FxHasher::default();
    value.hash(&mut hasher);
    // Fx ends in a multiplication, which leaves the low bits weak, and tables index by those.
    hasher.finish().rotate_left(26)
}
