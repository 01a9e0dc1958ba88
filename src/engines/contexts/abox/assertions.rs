//! What is known of each individual without any choice.

use std::rc::Rc;

use smallvec::SmallVec;

use crate::clausify::dl::{Body, NormalForm, ValueId};
use crate::engines::contexts::sat::Lit;
use crate::engines::contexts::store::Type;
use crate::engines::contexts::terminology::Terminology;
use crate::kb::Role;
use crate::run::{Budget, Stop};

/// An individual, by its index in the vocabulary.
pub(crate) type Who = u32;

/// A role assertion, seen from one of its ends.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub other: Who,
    pub role: Role,
    pub positive: bool,
}

/// Each fact comes with the index of the rule that gave it.
#[derive(Debug, Default)]
pub(super) struct Facts {
    pub literals: SmallVec<[(Lit, u32); 2]>,
    pub links: Vec<(Link, u32)>,
    pub values: SmallVec<[((Role, ValueId), u32); 2]>,
    /// The lists of different individuals that this one is in.
    pub lists: SmallVec<[u32; 2]>,
    /// A type of the `literals`, whose implied atoms are facts too.
    pub known: Option<Rc<Type>>,
}

impl Facts {
    pub fn core(&self) -> impl Iterator<Item = Lit> {
        self.literals.iter().map(|&(literal, _)| literal)
    }

    pub fn implies(&self, literal: Lit) -> bool {
        literal.is_positive() && self.known.as_ref().is_some_and(|known| known.implies(literal.atom()))
    }
}

#[derive(Debug, Default)]
pub(crate) struct Assertions {
    pub(super) facts: Vec<Facts>,
    /// With the index of the rule.
    pub(super) equations: Vec<(Who, Who, u32)>,
    /// The individual that each was merged into, and that has its facts.
    pub(super) merged_into: Vec<Who>,
}

impl Assertions {
    pub fn new(
        form: &NormalForm,
        terminology: &Terminology,
        individuals: usize,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let (mut facts, mut equations) = (Vec::new(), Vec::new());
        facts.resize_with(individuals, Facts::default);
        for (index, rule) in (0..).zip(&form.rules) {
            budget.check()?;
            match rule.body {
                Body::Member(who, unary) => facts[who.index()].literals.push((terminology.unary(unary), index)),
                Body::Related { positive, predicate, subject, object } => {
                    let role = terminology.role_named(predicate);
                    facts[subject.index()].links.push((Link { other: object.0, role, positive }, index));
                    facts[object.index()]
                        .links
                        .push((Link { other: subject.0, role: role.inverse(), positive }, index));
                }
                Body::HasValue(role, who, value) => {
                    facts[who.index()].values.push(((terminology.role_named(role), value), index));
                }
                Body::Same(one, other) => equations.push((one.0, other.0, index)),
                Body::Distinct(ref all) => all.iter().for_each(|who| facts[who.index()].lists.push(index)),
                _ => {}
            }
        }
        Ok(Self { facts, equations, merged_into: (0..individuals as Who).collect() })
    }

    /// The individual that has the facts about `who`.
    pub fn find(&self, mut who: Who) -> Who {
        while self.merged_into[who as usize] != who {
            who = self.merged_into[who as usize];
        }
        who
    }

    /// The individuals that were not merged into another.
    pub fn individuals(&self) -> impl Iterator<Item = Who> {
        (0..).zip(&self.merged_into).filter(|&(who, &into)| who == into).map(|(who, _)| who)
    }
}
