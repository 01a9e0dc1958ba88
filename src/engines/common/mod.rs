//! What contexts and the tableau have in common. Both are conflict-driven searches, and both count by linear constraints.

mod counting;
mod literal;

pub(crate) use counting::{Distribution, distribute};
pub(crate) use literal::{Atom, Lit};

/// The length of the search after so many restarts, in units: 1, 1, 2, 1, 1, 2, 4, ... (Luby, Sinclair and Zuckerman 1993).
pub(crate) fn luby(restarts: u64) -> u64 {
    let half = 1 << (restarts + 1).ilog2();
    if restarts + 2 == 2 * half { half } else { luby(restarts + 1 - half) }
}

#[test]
fn each_luby_block_is_the_last_one_twice_and_then_a_new_maximum() {
    assert_eq!((0..15).map(luby).collect::<Vec<_>>(), [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
}
