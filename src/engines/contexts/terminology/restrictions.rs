//! Restrictions, each switched on by one atom of `x`.

use std::ops::Index;
use std::sync::Arc;

use crate::concrete::{Predicate, Sort};
use crate::engines::contexts::sat::{Atom, Lit};
use crate::kb::Role;

/// The position of a restriction in its table.
pub(crate) type Id = u32;

#[derive(Debug)]
pub(crate) struct Row<T> {
    /// `None` if every element has to meet the restriction.
    pub guard: Option<Atom>,
    /// The first role, if there are several.
    pub role: Role,
    /// The index of the rule in the normal form.
    pub rule: u32,
    pub it: T,
}

#[derive(Debug)]
pub(crate) struct AtLeast {
    pub number: u32,
    pub filler: Option<Lit>,
    /// `y` is one of the neighbours asked for. Without at-most restrictions it never has to be.
    pub serves: Option<Atom>,
    /// So is `x`. It never has to be, unless loops are counted.
    pub serves_itself: Option<Atom>,
}

#[derive(Debug)]
pub(crate) struct AtMost {
    pub number: u32,
    pub filler: Option<Lit>,
    /// `y` counts towards the bound at `x`.
    pub counts: Atom,
    /// `x` does not count towards the bound at `y`.
    pub avoids: Atom,
}

#[derive(Debug)]
pub(crate) struct ForAll {
    pub filler: Lit,
}

/// `number` different tuples of values pass the test. Above 1, there is just one role.
#[derive(Debug)]
pub(crate) struct SomeValues {
    pub number: u32,
    pub roles: Box<[(Role, Sort)]>,
    pub test: Arc<Predicate>,
    /// Whether this switches on a weaker restriction as well.
    pub has_weaker: bool,
}

/// All but `exceptions` tuples of values pass the test. Above 0, there is just one role.
#[derive(Debug)]
pub(crate) struct AllValues {
    pub exceptions: u32,
    pub roles: Box<[Role]>,
    pub test: Arc<Predicate>,
}

/// The restrictions of one kind.
#[derive(Debug)]
pub(crate) struct Restrictions<T> {
    pub(super) rows: Vec<Row<T>>,
    /// By role: its first row. The rows are sorted by role.
    starts: Vec<Id>,
    /// The rows without a guard.
    everywhere: Vec<Id>,
}

impl<T> Default for Restrictions<T> {
    fn default() -> Self {
        Self { rows: Vec::new(), starts: Vec::new(), everywhere: Vec::new() }
    }
}

impl<T> Index<Id> for Restrictions<T> {
    type Output = Row<T>;

    fn index(&self, id: Id) -> &Row<T> {
        &self.rows[id as usize]
    }
}

impl<T> Restrictions<T> {
    /// Fixes the ids, after the last row.
    pub(super) fn seal(&mut self, roles: usize) {
        self.rows.sort_by_key(|row| row.role);
        self.starts = (0..=roles).map(|role| self.rows.partition_point(|row| row.role.index() < role) as Id).collect();
        self.everywhere = self.iter().filter(|(_, row)| row.guard.is_none()).map(|(id, _)| id).collect();
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (Id, &Row<T>)> {
        (0..).zip(&self.rows)
    }

    /// Those of the sorted `ids` that are on just this role.
    #[inline]
    pub fn among<'a>(&'a self, ids: &'a [Id], role: Role) -> impl Iterator<Item = (Id, &'a Row<T>)> {
        let (start, end) = (self.starts[role.index()], self.starts[role.index() + 1]);
        let first = if start == end || ids.last().is_none_or(|&last| last < start) {
            ids.len()
        } else {
            ids.partition_point(|&id| id < start)
        };
        ids[first..].iter().take_while(move |&&id| id < end).map(|&id| (id, &self[id]))
    }

    /// The restrictions on just this role that are among `active` or hold everywhere.
    pub fn on<'a>(&'a self, active: &'a [Id], role: Role) -> impl Iterator<Item = (Id, &'a Row<T>)> {
        self.among(active, role).chain(self.among(&self.everywhere, role))
    }

    /// Likewise for several roles.
    pub fn on_any<'a>(&'a self, active: &'a [Id], roles: &'a [Role]) -> impl Iterator<Item = (Id, &'a Row<T>)> {
        roles.iter().flat_map(|&role| self.on(active, role))
    }
}

/// The restrictions that some atoms switch on. Each list but the first is sorted.
#[derive(Clone, Debug, Default)]
pub(crate) struct Active {
    /// `at_least` in the order of the atoms.
    pub demands: Box<[Id]>,
    pub at_least: Box<[Id]>,
    pub at_most: Box<[Id]>,
    pub for_all: Box<[Id]>,
    pub some_values: Box<[Id]>,
    pub all_values: Box<[Id]>,
}
