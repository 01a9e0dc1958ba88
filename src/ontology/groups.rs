//! Things that belong together: a union-find on any values.

use std::hash::Hash;

use crate::hash::TextMap;

/// The parent of each thing that is no root.
pub(crate) struct Groups<T>(TextMap<T, T>);

impl<T> Default for Groups<T> {
    fn default() -> Self {
        Self(TextMap::default())
    }
}

impl<T: Copy + Eq + Hash> Groups<T> {
    pub fn root(&mut self, member: T) -> T {
        let (mut root, mut next) = (member, member);
        while let Some(&parent) = self.0.get(&root) {
            root = parent;
        }
        while let Some(parent) = self.0.get_mut(&next) {
            next = std::mem::replace(parent, root);
        }
        root
    }

    /// Whether the two were in different groups.
    pub fn join(&mut self, one: T, other: T) -> bool {
        let (one, other) = (self.root(one), self.root(other));
        one != other && self.0.insert(other, one).is_none()
    }
}
