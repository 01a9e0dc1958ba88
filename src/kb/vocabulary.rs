//! The names of a knowledge base, each kind numbered from zero.

use std::marker::PhantomData;

use super::Texts;
use crate::concrete::Sort;

macro_rules! name {
    ($(#[$doc:meta])* $kind:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub(crate) struct $kind(pub u32);

        impl $kind {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl From<u32> for $kind {
            fn from(number: u32) -> Self {
                Self(number)
            }
        }

        impl From<$kind> for u32 {
            fn from(name: $kind) -> Self {
                name.0
            }
        }
    };
}

name!(ConceptName);
name!(Individual);
name!(
    /// The name of an abstract role.
    RoleName
);
name!(
    /// A concrete role.
    DataRole
);

/// An abstract role: a name or its inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Role(u32);

impl Role {
    pub fn named(name: RoleName) -> Self {
        Self(name.0 << 1)
    }

    pub fn name(self) -> RoleName {
        RoleName(self.0 >> 1)
    }

    pub fn is_inverse(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn inverse(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// Dense, below twice the number of role names.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn from_index(index: usize) -> Self {
        Self(index as u32)
    }
}

/// The names of one kind: `dl` words, or full IRIs.
#[derive(Clone, Debug)]
pub(crate) struct Names<N> {
    texts: Texts,
    /// Whether the name is ours or anonymous, and so stays out of answers.
    auxiliary: Vec<bool>,
    kind: PhantomData<N>,
}

impl<N> Default for Names<N> {
    fn default() -> Self {
        Self { texts: Texts::default(), auxiliary: Vec::new(), kind: PhantomData }
    }
}

impl<N: Copy + From<u32> + Into<u32>> Names<N> {
    pub fn intern(&mut self, text: &str) -> N {
        self.add(text, false)
    }

    /// A new auxiliary name that starts with `stem`.
    pub fn fresh(&mut self, stem: &str) -> N {
        self.add(&self.unused(stem), true)
    }

    /// A new name that starts with `stem` and counts as one of the user's.
    pub fn fresh_visible(&mut self, stem: &str) -> N {
        self.add(&self.unused(stem), false)
    }

    /// The name with the text of `name` in `other`, auxiliary if that one is.
    pub fn import(&mut self, other: &Self, name: N) -> N {
        self.add(other.text(name), other.is_auxiliary(name))
    }

    fn unused(&self, stem: &str) -> String {
        let mut text = format!("{stem}{}", self.len());
        while self.find(&text).is_some() {
            text.push('_');
        }
        text
    }

    /// The auxiliary name `text`, unless that is taken.
    pub fn declare_auxiliary(&mut self, text: &str) -> Option<N> {
        self.find(text).is_none().then(|| self.add(text, true))
    }

    /// A name that is known stays as it is.
    fn add(&mut self, text: &str, auxiliary: bool) -> N {
        let number = self.texts.intern(text);
        self.auxiliary.resize(self.texts.len(), auxiliary);
        number.into()
    }

    pub fn find(&self, text: &str) -> Option<N> {
        self.texts.find(text).map(N::from)
    }

    pub fn text(&self, name: N) -> &str {
        self.texts.text(name.into())
    }

    /// Makes a name auxiliary.
    pub fn hide(&mut self, name: N) {
        self.auxiliary[name.into() as usize] = true;
    }

    pub fn is_auxiliary(&self, name: N) -> bool {
        self.auxiliary[name.into() as usize]
    }

    pub fn len(&self) -> usize {
        self.texts.len()
    }

    /// The names that are not auxiliary.
    pub fn visible(&self) -> impl Iterator<Item = N> {
        self.iter().filter(|&name| !self.is_auxiliary(name))
    }

    pub fn iter(&self) -> impl Iterator<Item = N> + use<N> {
        (0..self.len() as u32).map(N::from)
    }
}

/// All names, and the sorts of the concrete roles.
#[derive(Clone, Debug, Default)]
pub(crate) struct Vocabulary {
    pub concepts: Names<ConceptName>,
    pub individuals: Names<Individual>,
    pub roles: Names<RoleName>,
    /// Add to these only through [`Vocabulary::data_role`] and [`Vocabulary::fresh_data_role`].
    pub data_roles: Names<DataRole>,
    sorts: Vec<Sort>,
}

impl Vocabulary {
    /// The concrete role called `text`. It gets `sort` if it is new.
    pub fn data_role(&mut self, text: &str, sort: Sort) -> DataRole {
        let role = self.data_roles.intern(text);
        self.sorts.resize(self.data_roles.len(), sort);
        role
    }

    pub fn fresh_data_role(&mut self, stem: &str, sort: Sort) -> DataRole {
        self.sorts.push(sort);
        self.data_roles.fresh(stem)
    }

    pub fn without_individuals(&self) -> Self {
        let (concepts, roles, data_roles) = (self.concepts.clone(), self.roles.clone(), self.data_roles.clone());
        Self { concepts, individuals: Names::default(), roles, data_roles, sorts: self.sorts.clone() }
    }

    pub fn sort(&self, role: DataRole) -> &Sort {
        &self.sorts[role.index()]
    }
}
