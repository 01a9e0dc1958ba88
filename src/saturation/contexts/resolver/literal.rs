//! The atoms of one resolver, by number.

use std::ops::Not;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Atom(u32);

impl Atom {
    pub(super) fn from_index(index: usize) -> Self {
        Self(index as u32)
    }

    /// Dense, from zero.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn signed(self, positive: bool) -> Lit {
        Lit(self.0 << 1 | u32::from(!positive))
    }

    pub fn holds(self) -> Lit {
        self.signed(true)
    }

    pub fn fails(self) -> Lit {
        self.signed(false)
    }
}

/// An atom or its negation. The two sort next to each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Lit(u32);

impl Lit {
    pub fn atom(self) -> Atom {
        Atom(self.0 >> 1)
    }

    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}
