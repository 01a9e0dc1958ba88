//! What the atoms mean, and which restrictions they switch on.

use smallvec::SmallVec;

use super::restrictions::{Active, AllValues, AtLeast, AtMost, ForAll, Id, Restrictions, SomeValues};
use super::roles::Roles;
use crate::clausify::dl::{Edge, Unary};
use crate::engines::contexts::sat::{Atom, Lit, SatSolver};
use crate::engines::contexts::settings::Techniques;
use crate::hash::Map;
use crate::kb::Role;
use crate::logic::Symbol;

/// What an atom says of an element `x` and its predecessor `y`.
#[derive(Clone, Debug)]
pub(crate) enum Meaning {
    /// `P(x)`.
    Unary(Symbol),
    /// `R(x, x)`.
    Loop(Role),
    /// `R(x, y)`.
    Edge(Role),
    /// `x = y`.
    Same,
    /// The other atom, which is about `x` alone, said of `y`.
    Neighbour(Atom),
    AllOf(Box<[Lit]>),
    AnyOf(Box<[Lit]>),
    /// The Skolem values of the rule with this index are values of `x`, and pass its test.
    Witnessed(u32),
}

/// A restriction: the number of its table, in the order of [`Active`], and its id.
type Trigger = (u8, Id);

#[derive(Debug, Default)]
pub(crate) struct Terminology {
    meanings: Vec<Meaning>,
    /// By symbol.
    pub(super) unary_atoms: Vec<Option<Atom>>,
    pub(super) role_symbols: Map<Symbol, Role>,
    /// By role.
    pub(super) edges: Vec<Atom>,
    /// By role name. Empty if no rule speaks of loops.
    pub(super) loops: Vec<Atom>,
    pub(super) neighbours: Map<Atom, Atom>,
    /// By atom.
    triggers: Vec<SmallVec<[Trigger; 2]>>,

    /// `x = y`. There is such an atom only if an at-most restriction could count a loop.
    pub same: Option<Atom>,
    pub techniques: Techniques,
    pub roles: Roles,
    /// With the index of the rule. Each pair is there in both directions, and in both orders.
    pub disjoint_roles: Map<(Role, Role), u32>,
    pub at_least: Restrictions<AtLeast>,
    pub at_most: Restrictions<AtMost>,
    pub for_all: Restrictions<ForAll>,
    pub some_values: Restrictions<SomeValues>,
    pub all_values: Restrictions<AllValues>,
    /// How many implications between tests were added.
    pub weakenings: u64,
}

impl Terminology {
    pub(super) fn atom(&mut self, sat: &mut SatSolver, meaning: Meaning) -> Atom {
        self.meanings.push(meaning);
        sat.atom(false)
    }

    pub fn meaning(&self, atom: Atom) -> &Meaning {
        &self.meanings[atom.index()]
    }

    pub fn meanings(&self) -> impl Iterator<Item = &Meaning> {
        self.meanings.iter()
    }

    pub fn unary(&self, Unary { predicate, positive }: Unary) -> Lit {
        self.unary_atoms[predicate.index()].expect("each unary predicate has an atom").signed(positive)
    }

    pub fn role_named(&self, predicate: Symbol) -> Role {
        self.role_symbols[&predicate]
    }

    pub fn role(&self, Edge { predicate, inverse }: Edge) -> Role {
        let role = self.role_named(predicate);
        if inverse { role.inverse() } else { role }
    }

    /// `role(x, y)`.
    pub fn edge(&self, role: Role) -> Atom {
        self.edges[role.index()]
    }

    /// `role(x, x)`, if any rule speaks of loops.
    pub fn looped(&self, role: Role) -> Option<Atom> {
        self.loops.get(role.name().index()).copied()
    }

    /// The role names that `atoms` give an element a loop along, if loops are counted at all.
    pub fn counted_loops(&self, atoms: impl Iterator<Item = Atom>) -> impl Iterator<Item = Role> {
        let atoms = self.same.map(|_| atoms).into_iter().flatten();
        atoms.filter_map(|atom| if let Meaning::Loop(role) = *self.meaning(atom) { Some(role) } else { None })
    }

    /// `literal`, said of `y`. Some closure must have it.
    pub fn of_neighbour(&self, literal: Lit) -> Lit {
        self.neighbours[&literal.atom()].signed(literal.is_positive())
    }

    /// Fills in the triggers, after the last atom. `has_successors` tells by role whether a universal restriction
    /// could reach anything but the predecessor, which the closures take care of.
    pub(super) fn index_guards(&mut self, has_successors: &[bool]) {
        fn guards<T>(table: &Restrictions<T>, number: u8) -> impl Iterator<Item = (Atom, Role, Trigger)> {
            table.iter().filter_map(move |(id, row)| Some((row.guard?, row.role, (number, id))))
        }
        self.triggers.resize(self.meanings.len(), SmallVec::new());
        let universal = guards(&self.for_all, 2).filter(|(_, role, _)| has_successors[role.index()]);
        let on_elements = guards(&self.at_least, 0).chain(guards(&self.at_most, 1)).chain(universal);
        for (guard, _, trigger) in on_elements.chain(guards(&self.some_values, 3)).chain(guards(&self.all_values, 4)) {
            self.triggers[guard.index()].push(trigger);
        }
    }

    pub fn active(&self, atoms: impl Iterator<Item = Atom>) -> Active {
        let mut lists: [SmallVec<[Id; 32]>; 5] = Default::default();
        for &(table, id) in atoms.flat_map(|atom| &self.triggers[atom.index()]) {
            lists[usize::from(table)].push(id);
        }
        let demands = lists[0][..].into();
        lists.iter_mut().for_each(|list| list.sort_unstable());
        let [at_least, at_most, for_all, some_values, all_values] = lists.each_ref().map(|list| list[..].into());
        Active { demands, at_least, at_most, for_all, some_values, all_values }
    }
}
