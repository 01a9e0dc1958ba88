//! All closures of a run, in a few flat arrays.

use std::ops::Range;

use crate::logic::Literal;

/// A closure of a run. Once deleted it never comes back, so indexes may keep its id until they are next rebuilt.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ClosureId(u32);

impl ClosureId {
    /// The closure's number, as in traces.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Shared terms can be exponentially large, and no walk over one polls the budget. So larger conclusions are lost.
pub(crate) const LARGEST_CLOSURE: u32 = 1 << 18;

/// A splitting decision that a closure depends on: the index of a component.
pub(crate) type Assumption = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// Born, and not yet kept.
    New,
    Passive,
    Active,
    /// Redundant for as long as its own assumptions stand.
    Redundant,
    /// Redundant under further assumptions. A copy of it returns when one of them is retracted.
    Frozen,
    /// Gone without being redundant, so it counts if it is derived again.
    Dropped,
}

/// How a closure came about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Birth {
    /// The initial clause with this index.
    Initial { index: u32, goal: bool },
    /// By an inference, which is no longer needed once a premise is redundant.
    Inferred,
    /// In the place of its first parent.
    Simplified,
    /// From its parents, in a way that nothing would repeat.
    Derived,
    /// `~q(X) | C`, standing for all of `q(X) <=> C`, or `d(X) = t` for a new function. Only proofs and traces see it.
    Definition,
    /// `C | x = w`, which says that the new constant `w` makes `C` false if any element does. Only proofs see it.
    Choice,
    /// A component of its parent, which holds by this assumption alone.
    Component(Assumption),
}

/// A literal that inferences may use, and which of its sides may be the larger one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Eligible {
    pub literal: u32,
    pub sides: [bool; 2],
}

impl Eligible {
    pub fn is_oriented(self) -> bool {
        self.sides != [true; 2]
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct Slice {
    start: u32,
    length: u32,
}

impl Slice {
    fn append<T: Copy>(arena: &mut Vec<T>, items: &[T]) -> Self {
        let start = u32::try_from(arena.len()).expect("an arena holds fewer than 2^32 items");
        arena.extend_from_slice(items);
        Self { start, length: items.len() as u32 }
    }

    fn range(self) -> Range<usize> {
        self.start as usize..self.start as usize + self.length as usize
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Record {
    literals: Slice,
    parents: Slice,
    assumptions: Slice,
    eligible: Slice,
    pub rule: &'static str,
    pub birth: Birth,
    /// One more than the largest number of a variable.
    pub variables: u32,
    /// The length of the longest chain of inferences that leads to the closure.
    pub generation: u32,
    pub status: Status,
    /// Whether it descends from the negated conjecture.
    pub goal: bool,
    /// Whether its eligible literals are selected, and not just maximal.
    pub selected: bool,
    /// Whether they are so whatever the ordering says, as in an axiom outside the set of support.
    pub unordered: bool,
    /// Whether another closure was deleted on the strength of it.
    pub cited: bool,
}

/// What a closure is made from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Draft<'a> {
    pub rule: &'static str,
    pub birth: Birth,
    pub literals: &'a [Literal],
    pub parents: &'a [ClosureId],
}

#[derive(Debug, Default)]
pub(crate) struct Store {
    records: Vec<Record>,
    literals: Vec<Literal>,
    parents: Vec<ClosureId>,
    assumptions: Vec<Assumption>,
    eligible: Vec<Eligible>,
    merged: Vec<Assumption>,
}

impl Store {
    /// Stores a closure, which inherits the assumptions of its parents.
    pub fn add(&mut self, draft: Draft<'_>, variables: u32) -> ClosureId {
        let parents = || draft.parents.iter().map(|parent| &self.records[parent.index()]);
        let generation = match draft.birth {
            Birth::Simplified | Birth::Component(_) => parents().next().map_or(0, |parent| parent.generation),
            _ => parents().map(|parent| parent.generation + 1).max().unwrap_or(0),
        };
        let goal = matches!(draft.birth, Birth::Initial { goal: true, .. }) || parents().any(|parent| parent.goal);
        let assumptions = match draft.birth {
            Birth::Component(assumption) => Slice::append(&mut self.assumptions, &[assumption]),
            _ => self.merge_assumptions(draft.parents),
        };
        self.records.push(Record {
            literals: Slice::append(&mut self.literals, draft.literals),
            parents: Slice::append(&mut self.parents, draft.parents),
            assumptions,
            eligible: Slice::default(),
            rule: draft.rule,
            birth: draft.birth,
            variables,
            generation,
            status: Status::New,
            goal,
            selected: false,
            unordered: false,
            cited: false,
        });
        ClosureId(self.records.len() as u32 - 1)
    }

    fn merge_assumptions(&mut self, parents: &[ClosureId]) -> Slice {
        self.merged.clear();
        for parent in parents {
            self.merged.extend_from_slice(&self.assumptions[self.records[parent.index()].assumptions.range()]);
        }
        self.merged.sort_unstable();
        self.merged.dedup();
        Slice::append(&mut self.assumptions, &self.merged)
    }

    /// Frees `first` and all later closures, to which nothing may refer. Most closures die at birth.
    pub fn free_from(&mut self, first: ClosureId) {
        let record = &self.records[first.index()];
        self.literals.truncate(record.literals.start as usize);
        self.parents.truncate(record.parents.start as usize);
        self.assumptions.truncate(record.assumptions.start as usize);
        self.records.truncate(first.index());
    }

    pub fn set_eligible(&mut self, closure: ClosureId, eligible: &[Eligible], selected: bool) {
        let record = &mut self.records[closure.index()];
        (record.eligible, record.selected) = (Slice::append(&mut self.eligible, eligible), selected);
    }

    #[inline]
    pub fn literals(&self, closure: ClosureId) -> &[Literal] {
        &self.literals[self[closure].literals.range()]
    }

    pub fn parents(&self, closure: ClosureId) -> &[ClosureId] {
        &self.parents[self[closure].parents.range()]
    }

    /// Sorted.
    #[inline]
    pub fn assumptions(&self, closure: ClosureId) -> &[Assumption] {
        &self.assumptions[self[closure].assumptions.range()]
    }

    /// Empty until the closure is active.
    #[inline]
    pub fn eligible(&self, closure: ClosureId) -> &[Eligible] {
        &self.eligible[self[closure].eligible.range()]
    }

    #[inline]
    pub fn is_alive(&self, closure: ClosureId) -> bool {
        matches!(self[closure].status, Status::New | Status::Passive | Status::Active)
    }

    pub fn len(&self) -> usize {
        self.records.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.records[..])
            + size_of_val(&self.literals[..])
            + 4 * (self.parents.len() + self.assumptions.len())
    }

    pub fn literals_mut(&mut self) -> impl Iterator<Item = &mut Literal> {
        self.literals.iter_mut()
    }

    /// Frees all closures but the living, the frozen, the `roots`, and the ancestors of those.
    pub fn compact(&mut self, roots: impl Iterator<Item = ClosureId>) -> Renumbering {
        let mut is_kept: Vec<_> = self.ids().map(|it| self.is_alive(it) || self[it].status == Status::Frozen).collect();
        roots.for_each(|root| is_kept[root.index()] = true);
        for index in (0..is_kept.len()).rev() {
            if is_kept[index] {
                self.parents(ClosureId(index as u32)).iter().for_each(|parent| is_kept[parent.index()] = true);
            }
        }
        let (old, mut renumbering) = (std::mem::take(self), Renumbering(vec![None; is_kept.len()]));
        for closure in old.ids().filter(|closure| is_kept[closure.index()]) {
            renumbering.0[closure.index()] = Some(ClosureId(self.records.len() as u32));
            self.records.push(Record {
                literals: Slice::append(&mut self.literals, old.literals(closure)),
                parents: Slice::append(&mut self.parents, old.parents(closure)),
                assumptions: Slice::append(&mut self.assumptions, old.assumptions(closure)),
                eligible: Slice::append(&mut self.eligible, old.eligible(closure)),
                ..old[closure]
            });
        }
        renumbering.apply(&mut self.parents);
        renumbering
    }

    pub fn ids_from(&self, first: ClosureId) -> impl Iterator<Item = ClosureId> + use<> {
        (first.0..self.records.len() as u32).map(ClosureId)
    }

    pub fn ids(&self) -> impl Iterator<Item = ClosureId> + use<> {
        (0..self.records.len() as u32).map(ClosureId)
    }
}

/// The new ids of the closures that [`Store::compact`] has kept.
pub(crate) struct Renumbering(Vec<Option<ClosureId>>);

impl Renumbering {
    pub fn of(&self, closure: ClosureId) -> Option<ClosureId> {
        self.0[closure.index()]
    }

    /// Leaves out the closures that were freed.
    pub fn apply(&self, closures: &mut Vec<ClosureId>) {
        closures.retain_mut(|closure| self.of(*closure).map(|new| *closure = new).is_some());
    }
}

impl std::ops::Index<ClosureId> for Store {
    type Output = Record;

    #[inline]
    fn index(&self, closure: ClosureId) -> &Record {
        &self.records[closure.index()]
    }
}

impl std::ops::IndexMut<ClosureId> for Store {
    #[inline]
    fn index_mut(&mut self, closure: ClosureId) -> &mut Record {
        &mut self.records[closure.index()]
    }
}
