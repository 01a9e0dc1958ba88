//! Ground atoms and closures, made on demand. Each atom always has a value: its default in the SAT solver.

use std::rc::Rc;

use smallvec::SmallVec;

use super::assertions::{Assertions, Link, Who};
use crate::clausify::dl::ValueId;
use crate::engines::contexts::sat::{Atom, Inference, Lit, Premise, SatSolver, Scope};
use crate::engines::contexts::settings::Techniques;
use crate::engines::contexts::store::Type;
use crate::hash::Map;
use crate::kb::Role;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum GroundAtom {
    /// A general atom about `x` alone.
    Member(Who, Atom),
    /// A general atom about `x` and `y` that only stands for others.
    Pair(Who, Who, Atom),
    /// The role is not an inverse.
    Related(Who, Who, Role),
    Value(Who, Role, ValueId),
    /// The smaller one comes first.
    Same(Who, Who),
}

impl GroundAtom {
    fn individuals(self) -> impl Iterator<Item = Who> {
        let (one, other) = match self {
            Self::Member(who, _) | Self::Value(who, ..) => (who, who),
            Self::Pair(one, other, _) | Self::Related(one, other, _) | Self::Same(one, other) => (one, other),
        };
        [one].into_iter().chain((other != one).then_some(other))
    }
}

/// Why something holds at present.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Because {
    Rule(u32),
    Literal(Lit),
}

/// A ground closure in the making.
#[derive(Clone, Debug, Default)]
pub(super) struct Lemma {
    pub literals: SmallVec<[Lit; 4]>,
    pub premises: SmallVec<[Premise; 4]>,
}

impl Lemma {
    /// Adds a condition.
    pub fn given(&mut self, because: Because) {
        match because {
            Because::Rule(rule) => self.premises.push(Premise::Rule(rule)),
            Because::Literal(literal) => self.literals.push(!literal),
        }
    }

    pub fn of(conditions: impl IntoIterator<Item = Because>) -> Self {
        let mut lemma = Self::default();
        conditions.into_iter().for_each(|because| lemma.given(because));
        lemma
    }
}

/// What holds of one individual at present.
#[derive(Debug, Default)]
pub(super) struct View {
    pub literals: SmallVec<[(Lit, Because); 8]>,
    pub links: SmallVec<[(Link, Because); 8]>,
    pub values: SmallVec<[((Role, ValueId), Because); 4]>,
}

#[derive(Debug, Default)]
pub(super) struct State {
    atoms: SmallVec<[Atom; 4]>,
    /// `None` while it has no type that fits, and while an equal individual stands for it.
    pub current: Option<Rc<Type>>,
    is_changed: bool,
}

pub(crate) struct Ground {
    pub assertions: Assertions,
    pub sat: SatSolver,
    pub(super) states: Vec<State>,
    meanings: Vec<GroundAtom>,
    atoms: Map<GroundAtom, Atom>,
    changed: Vec<Who>,
    pub(super) lemmas: u64,
}

impl Ground {
    pub(super) fn new(assertions: Assertions, keeps_derivation: bool, techniques: Techniques) -> Self {
        let mut ground = Self {
            sat: SatSolver::new(Scope::Ground, keeps_derivation, Techniques { pigeonholes: false, ..techniques }),
            states: assertions.facts.iter().map(|_| State::default()).collect(),
            meanings: Vec::new(),
            atoms: Map::default(),
            changed: assertions.individuals().collect(),
            lemmas: 0,
            assertions,
        };
        ground.changed.iter().for_each(|&who| ground.states[who as usize].is_changed = true);
        for (one, other, rule) in std::mem::take(&mut ground.assertions.equations) {
            if one != other {
                let same = ground.same(one, other);
                ground.sat.add(&[same], Inference::Instantiation, &[Premise::Rule(rule)]);
            }
        }
        ground
    }

    pub fn meaning(&self, atom: Atom) -> GroundAtom {
        self.meanings[atom.index()]
    }

    pub(super) fn atom_count(&self) -> usize {
        self.meanings.len()
    }

    pub(super) fn current(&self, who: Who) -> Option<Rc<Type>> {
        self.states[who as usize].current.clone()
    }

    /// Asks for `who` to be looked at again.
    fn touch(&mut self, who: Who) {
        if !std::mem::replace(&mut self.states[who as usize].is_changed, true) {
            self.changed.push(who);
        }
    }

    /// Adopts the SAT solver's model. Returns the individuals that have to be looked at again.
    pub(super) fn commit(&mut self) -> Vec<Who> {
        for atom in self.sat.commit() {
            self.meaning(atom).individuals().for_each(|who| self.touch(who));
        }
        self.changed.iter().for_each(|&who| self.states[who as usize].is_changed = false);
        std::mem::take(&mut self.changed)
    }

    /// Adds a closure that came up in looking at `who`.
    pub(super) fn add(&mut self, who: Who, lemma: &Lemma, inference: Inference) {
        self.lemmas += 1;
        self.sat.add(&lemma.literals, inference, &lemma.premises);
        self.touch(who);
    }

    pub(super) fn has(&self, meaning: GroundAtom) -> bool {
        self.atoms.contains_key(&meaning)
    }

    /// The atom, which starts with the value `default` if it is new.
    pub(super) fn atom(&mut self, meaning: GroundAtom, default: bool) -> Atom {
        if let Some(&atom) = self.atoms.get(&meaning) {
            return atom;
        }
        let atom = self.sat.atom(default);
        self.atoms.insert(meaning, atom);
        self.meanings.push(meaning);
        for who in meaning.individuals() {
            self.states[who as usize].atoms.push(atom);
            self.touch(who);
        }
        atom
    }

    pub(super) fn member(&mut self, who: Who, literal: Lit) -> Lit {
        let holds = self.states[who as usize].current.as_ref().is_some_and(|it| it.satisfies(literal.atom().holds()));
        self.atom(GroundAtom::Member(who, literal.atom()), holds).signed(literal.is_positive())
    }

    pub(super) fn related(&mut self, who: Who, link: Link) -> Lit {
        let (from, to) = if link.role.is_inverse() { (link.other, who) } else { (who, link.other) };
        self.atom(GroundAtom::Related(from, to, Role::named(link.role.name())), false).signed(link.positive)
    }

    pub(super) fn same(&mut self, one: Who, other: Who) -> Lit {
        self.atom(GroundAtom::Same(one.min(other), one.max(other)), false).holds()
    }

    /// Adds to `lemma` the condition that `who` satisfies `literal`, unless that is a fact.
    pub(super) fn given_member(&mut self, lemma: &mut Lemma, who: Who, literal: Lit) {
        let facts = &self.assertions.facts[who as usize];
        if let Some(&(_, rule)) = facts.literals.iter().find(|fact| fact.0 == literal) {
            lemma.given(Because::Rule(rule));
        } else if !facts.implies(literal) {
            lemma.literals.push(!self.member(who, literal));
        }
    }

    /// The atoms about `who`, each with the literal of it that holds.
    pub(super) fn literals_about(&self, who: Who) -> impl Iterator<Item = (GroundAtom, Lit)> {
        self.states[who as usize].atoms.iter().map(|&atom| (self.meaning(atom), self.sat.default(atom)))
    }

    /// The individuals that an equation ties to `who` at present.
    pub(super) fn equals(&self, who: Who) -> impl Iterator<Item = (Who, Lit)> {
        self.literals_about(who).filter_map(move |(meaning, literal)| match meaning {
            GroundAtom::Same(one, other) if literal.is_positive() => {
                Some((if one == who { other } else { one }, literal))
            }
            _ => None,
        })
    }

    /// The facts come first.
    pub(super) fn view(&self, who: Who) -> View {
        fn asserted<T: Copy>(facts: &[(T, u32)]) -> impl Iterator<Item = (T, Because)> {
            facts.iter().map(|&(fact, rule)| (fact, Because::Rule(rule)))
        }
        let (facts, mut view) = (&self.assertions.facts[who as usize], View::default());
        view.literals.extend(asserted(&facts.literals));
        view.links.extend(asserted(&facts.links));
        view.values.extend(asserted(&facts.values));
        for (meaning, literal) in self.literals_about(who) {
            let (positive, because) = (literal.is_positive(), Because::Literal(literal));
            match meaning {
                GroundAtom::Member(_, atom) => view.literals.push((atom.signed(positive), because)),
                GroundAtom::Related(from, to, role) => {
                    let ends = [(from, to, role), (to, from, role.inverse())].into_iter().filter(|end| end.0 == who);
                    view.links.extend(ends.map(|(_, other, role)| (Link { other, role, positive }, because)));
                }
                GroundAtom::Value(_, role, value) if positive => view.values.push(((role, value), because)),
                GroundAtom::Value(..) | GroundAtom::Pair(..) | GroundAtom::Same(..) => {}
            }
        }
        view
    }
}
