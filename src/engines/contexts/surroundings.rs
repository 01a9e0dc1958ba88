//! The neighbours that an unnamed element has before any successor: its predecessor, and itself along a loop.
//!
//! They take up room under its at-most restrictions, and may have to serve its at-least restrictions in return.

use smallvec::{SmallVec, smallvec};

use super::neighbourhood::Given;
use super::sat::Lit;
use super::store::Type;
use super::successor::Conflict;
use super::terminology::{Id, Terminology};

pub(super) struct Surroundings<'a> {
    terminology: &'a Terminology,
    predecessor: Given,
    itself: Given,
}

impl<'a> Surroundings<'a> {
    pub fn of(candidate: &Type, terminology: &'a Terminology) -> Self {
        let (Terminology { at_least, at_most, .. }, active) = (terminology, &candidate.active);
        let (mut predecessor, mut itself) = (Given::default(), Given::default());
        if !at_most.is_empty() {
            let bounds = candidate.edges.iter().flat_map(|role| at_most.on(&active.at_most, role.inverse()));
            let counting = bounds.filter(|(_, row)| candidate.satisfies(row.it.counts.holds()));
            predecessor.counted.extend(counting.map(|(id, _)| id));
        }
        if !predecessor.counted.is_empty() {
            let serves = |&id: &Id| at_least[id].it.serves.is_some_and(|it| candidate.satisfies(it.holds()));
            predecessor.serving.extend(active.at_least.iter().copied().filter(serves));
        }
        for role in terminology.counted_loops(candidate.atoms()).flat_map(|role| [role, role.inverse()]) {
            let bounds = at_most.on(&active.at_most, role).map(|(id, row)| (id, row.it.filler));
            let demands = at_least.on(&active.at_least, role).map(|(id, row)| (id, row.it.filler));
            itself.counted.extend(bounds.filter(|&(_, filler)| candidate.fills(filler)).map(|(id, _)| id));
            itself.serving.extend(demands.filter(|&(_, filler)| candidate.fills(filler)).map(|(id, _)| id));
        }
        Self { terminology, predecessor, itself }
    }

    /// Both together, or the conflict if a bound has room for only one of them.
    pub fn given(&self) -> Result<Given, Vec<Conflict>> {
        let Self { terminology, predecessor, itself } = self;
        let is_broken = |id: &&Id| terminology.at_most[**id].it.number == 1 && predecessor.counted.contains(id);
        if let Some(&id) = itself.counted.iter().find(is_broken) {
            return Err(vec![Conflict { at_most: smallvec![id], ..Conflict::default() }]);
        }
        Ok(Given {
            serving: predecessor.serving.iter().chain(&itself.serving).copied().collect(),
            counted: predecessor.counted.iter().chain(&itself.counted).copied().collect(),
        })
    }

    /// The clause that rules `conflict` out. Besides dropping one of its restrictions there are three ways: a neighbour
    /// that a bound counts is no longer counted, it serves one more at-least restriction, or the predecessor is `x` itself.
    pub fn lemma(&self, conflict: &Conflict) -> SmallVec<[Lit; 4]> {
        let Terminology { at_least, at_most, same, .. } = self.terminology;
        let counting = |given: &Given| -> SmallVec<[_; 2]> {
            conflict.at_most.iter().filter(|id| given.counted.contains(id)).map(|&id| &at_most[id]).collect()
        };
        let unserved = |given: &Given| -> SmallVec<[_; 2]> {
            conflict.at_least.iter().filter(|id| !given.serving.contains(id)).map(|&id| &at_least[id].it).collect()
        };
        let (on_predecessor, on_itself) = (counting(&self.predecessor), counting(&self.itself));
        let mut lemma: SmallVec<_> = conflict.literals.iter().map(|&literal| !literal).collect();
        if !on_predecessor.is_empty() {
            lemma.extend(on_predecessor.iter().map(|row| row.it.counts.fails()));
            lemma.extend(unserved(&self.predecessor).iter().filter_map(|it| Some(it.serves?.holds())));
            lemma.extend(same.filter(|_| !on_itself.is_empty()).map(|same| same.holds()));
        }
        if !on_itself.is_empty() || conflict.spares_self {
            lemma.extend(on_itself.iter().filter_map(|row| Some(self.terminology.looped(row.role)?.fails())));
            lemma.extend(on_itself.iter().filter_map(|row| Some(!row.it.filler?)));
            lemma.extend(unserved(&self.itself).iter().filter_map(|it| Some(it.serves_itself?.holds())));
        }
        lemma
    }
}
