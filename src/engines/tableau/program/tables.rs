//! The tables that the search reads.

use std::ops::Index;
use std::sync::Arc;

use crate::concrete::{Predicate, Sort, Value};
use crate::kb::{ConceptId, ConceptName, DataRole, Individual, Path, Role, RoleHierarchy};

/// The compiled form of all but the assertions.
#[derive(Debug)]
pub(in crate::engines::tableau) struct Program {
    pub hierarchy: RoleHierarchy,
    /// By concept.
    pub entries: Vec<Entry>,
    /// What every node carries.
    pub global: Vec<ConceptId>,
    pub roles: Vec<RoleRules>,
    pub data_roles: Vec<DataRoleRules>,
    /// The predicates that [`Test`]s refer to.
    pub predicates: Vec<Arc<Predicate>>,
    pub keys: Vec<Key>,
    /// The memberships that stand in for negative assertions, nominals and named keys.
    pub memberships: Vec<(Individual, ConceptId)>,
    /// The individuals of the input and those of our own; at least one.
    pub individuals: usize,
    /// By concept name.
    pub classes: Vec<ConceptId>,
    /// Each comes after those that it mentions.
    pub definitions: Vec<Definition>,
    pub blocking: Blocking,
    /// The most abstract features in any path.
    pub longest_path: u32,
    pub has_nominals: bool,
    /// Whether any rule looks at the values that the solver chose.
    pub compares_values: bool,
    /// Whether progress is counted in nodes. With many questions, it is counted in answers.
    pub reports_nodes: bool,
}

impl Index<ConceptId> for Program {
    type Output = Entry;

    fn index(&self, concept: ConceptId) -> &Entry {
        &self.entries[concept.index()]
    }
}

impl Program {
    pub fn role(&self, role: Role) -> &RoleRules {
        &self.roles[role.index()]
    }

    pub fn data_role(&self, role: DataRole) -> &DataRoleRules {
        &self.data_roles[role.index()]
    }

    #[inline]
    pub fn is_subrole(&self, sub: Role, sup: Role) -> bool {
        sub == sup || self.hierarchy.is_subrole(sub, sup)
    }

    pub fn is_data_subrole(&self, sub: DataRole, sup: DataRole) -> bool {
        sub == sup || self.data_role(sub).supers.contains(&sup)
    }
}

/// What keeps the completion graph finite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engines::tableau) enum Blocking {
    /// In the model, a copy of the blocker and of all below it takes the place of a blocked node.
    Copy,
    /// In the model, the blocker itself takes its place, as a copy would break a key.
    LoopBack,
    /// Each step down the tree uses up a restriction.
    Unneeded,
    /// No blocking is justified. The search goes by depth, and `decides` tells whether it is known to end.
    Deepening { decides: bool },
}

/// The rules for one concept.
#[derive(Clone, Debug, Default)]
pub(in crate::engines::tableau) struct Entry {
    /// Whether anything can demand the concept. If not, it stays out of labels even where it is known to hold.
    pub is_used: bool,
    /// Whether an at-most restriction counts neighbours by it.
    pub is_counted: bool,
    /// Whether a key applies by it.
    pub is_keyed: bool,
    /// How much work choosing it as a disjunct is likely to cause.
    pub cost: u8,
    /// The class of the input that this is.
    pub class: Option<ConceptName>,
    /// Another concept that is in a label only where this one holds: its exact trigger.
    pub sign: Option<ConceptId>,
    pub shape: Shape,
    /// Its conjuncts, and what was absorbed into it.
    pub implied: Vec<ConceptId>,
    /// Together with the first of a pair, it implies the second. Sorted.
    pub joins: Vec<(ConceptId, ConceptId)>,
}

/// The rule that a concept calls for, besides unfolding.
#[derive(Clone, Debug, Default)]
pub(in crate::engines::tableau) enum Shape {
    #[default]
    Plain,
    Or(Box<[ConceptId]>),
    AtLeast(u32, Role, ConceptId),
    /// Speaks of single edges only: chains have been compiled away.
    ForAll(Role, ConceptId),
    /// Counts the neighbours that have the concept in their label.
    AtMost(u32, Role, ConceptId),
    Nominal(Individual),
    HasSelf(Role),
    Data(Box<DataRestriction>),
}

#[derive(Clone, Debug)]
pub(in crate::engines::tableau) struct DataRestriction {
    pub quantifier: Quantifier,
    pub paths: Arc<[Path]>,
    pub test: Test,
    /// Whether two tuples of this length, written one after the other, are equal.
    pub same_tuple: Test,
    /// The only value that passes, if the test says so outright.
    pub constant: Option<Value>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engines::tableau) enum Quantifier {
    AtLeast(u32),
    All,
    AtMost(u32),
}

/// One of [`Program::predicates`], or its complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::engines::tableau) struct Test {
    pub predicate: u32,
    pub holds: bool,
}

impl Test {
    pub const TRUE: Self = Self { predicate: 0, holds: true };
    pub const EQUAL: Self = Self { predicate: 1, holds: true };
    /// Any number of values are pairwise different. The solver has this built in, so it has no predicate.
    pub const DISTINCT: Self = Self { predicate: u32::MAX, holds: true };
}

/// What an edge of one role means for the node that it leaves. Covers the roles above it.
#[derive(Clone, Debug, Default)]
pub(in crate::engines::tableau) struct RoleRules {
    pub domain: Vec<ConceptId>,
    /// What holds if the edge is a loop.
    pub on_loop: Vec<ConceptId>,
    /// The roles that may not lead to the same neighbour.
    pub excluded: Vec<Role>,
    /// Whether an at-most restriction can count the edge.
    pub is_counted: bool,
    /// Whether a path can follow it.
    pub is_in_path: bool,
}

/// What a value of one concrete role means for the node that has it. Covers the roles above it.
#[derive(Clone, Debug)]
pub(in crate::engines::tableau) struct DataRoleRules {
    pub sort: Sort,
    pub supers: Vec<DataRole>,
    pub domain: Vec<ConceptId>,
    /// The functional roles that include it.
    pub features: Vec<DataRole>,
    /// The roles that may not have the same value.
    pub excluded: Vec<DataRole>,
}

/// How to tell from a label whether a concept holds.
#[derive(Clone, Copy, Debug)]
pub(in crate::engines::tableau) enum Qualifier {
    /// This is in the label exactly when it does.
    Shown(ConceptId),
    /// It or its complement has to be chosen.
    Chosen(ConceptId),
}

impl Qualifier {
    pub fn concept(self) -> ConceptId {
        let (Self::Shown(concept) | Self::Chosen(concept)) = self;
        concept
    }
}

/// A key or a functional dependency: a demand on any two nodes that agree on `paths`.
#[derive(Clone, Debug)]
pub(in crate::engines::tableau) struct Key {
    pub paths: Box<[Path]>,
    /// Only nodes with this in their label take part.
    pub guard: ConceptId,
    pub qualifier: Qualifier,
    pub demand: KeyDemand,
}

#[derive(Clone, Debug)]
pub(in crate::engines::tableau) enum KeyDemand {
    Identity,
    /// The same value along the path. A strong dependency also gives the concept that says that there is one.
    Value(Path, Option<ConceptId>),
}

/// A name that is unfolded lazily, and so may hold at a node whose label lacks it.
#[derive(Clone, Copy, Debug)]
pub(in crate::engines::tableau) struct Definition {
    pub class: ConceptName,
    pub body: ConceptId,
    /// The class does not hold at a node that lacks this.
    pub trigger: ConceptId,
}
