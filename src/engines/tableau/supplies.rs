//! Lists of the values that unknowns could take, for the search for a row of values that no node has.

use indexmap::IndexMap;
use smallvec::SmallVec;

use super::program::Test;
use crate::hash::{BuildHasher, Map};
use crate::kb::DataRole;

/// The constants that pass some tests, as far as they have been listed.
#[derive(Debug, Default)]
pub(super) struct Supply {
    pub constants: Vec<u32>,
    pub is_complete: bool,
}

/// Where one value of a row comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Source {
    Constant(u32),
    Supply(usize),
}

/// The sources of a row, or a place in each.
pub(super) type PerColumn<T> = SmallVec<[T; 2]>;

#[derive(Debug, Default)]
pub(super) struct Supplies {
    /// By role, and by the tests that speak of one unknown alone.
    pub lists: IndexMap<(DataRole, Vec<Test>), Supply, BuildHasher>,
    /// By key, where the last search through these sources ended. The next goes on from there.
    pub cursors: Map<(u32, PerColumn<Source>), PerColumn<usize>>,
}
