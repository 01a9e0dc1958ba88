//! Successors that need no context of their own.
//!
//! With inverse roles, what holds of an element flows into the cores of its successors, so one restriction gets a
//! context for each mix of fillers that reaches it. But any candidate will do as a *witness* if it has those fillers,
//! and if the parent meets its needs. So the last few witnesses of each restriction are tried first.
//!
//! A witness that has more than was asked for only ever shows that there is a model. Every lemma still comes from the
//! successor rule, on a context with just the core that the parent demands.

use fixedbitset::FixedBitSet;
use smallvec::SmallVec;

use super::sat::Lit;
use super::store::{ContextId, Store, Type};
use super::successor::refusals_by_edges;
use super::terminology::{Id, Terminology};
use crate::kb::Role;

#[derive(Default)]
pub(super) struct Witnesses {
    /// By at-least restriction, the contexts that have served it alone, the last one first.
    recent: Vec<SmallVec<[u32; 4]>>,
    /// The true atoms of the parent at hand.
    parent: FixedBitSet,
    /// For some roles, what that parent asks of each neighbour along the role.
    fillers: Vec<(Role, Vec<Lit>)>,
    pub reused: u64,
}

impl Witnesses {
    /// Runs `work`, which may look for witnesses below `parent`.
    pub fn below<T>(&mut self, parent: &Type, work: impl FnOnce(&mut Self) -> T) -> T {
        parent.atoms().for_each(|atom| self.parent.grow_and_insert(atom.index()));
        let result = work(self);
        parent.atoms().for_each(|atom| self.parent.remove(atom.index()));
        self.fillers.clear();
        result
    }

    /// A context that has served the restriction before, and whose candidate fits below `parent`.
    pub fn find(&mut self, store: &Store, parent: &Type, at_least: Id) -> Option<ContextId> {
        let recent = self.recent.get_mut(at_least as usize).filter(|recent| !recent.is_empty())?;
        let role = store.terminology.at_least[at_least].role;
        let known = self.fillers.iter().rposition(|(other, _)| *other == role).unwrap_or_else(|| {
            self.fillers.push((role, fillers(store.terminology, parent, role)));
            self.fillers.len() - 1
        });
        let holds = |literal: Lit| self.parent.contains(literal.atom().index()) == literal.is_positive();
        let fits = |child: &Type| {
            self.fillers[known].1.iter().all(|&filler| child.satisfies(filler))
                && child.needs.iter().all(|need| holds(need.literal))
                && refusals_by_edges(store.terminology, parent, child, &[at_least]).is_empty()
        };
        let place = recent.iter().position(|&it| store.candidate(it as usize).as_ref().is_ok_and(|it| fits(it)))?;
        recent[..=place].rotate_right(1);
        self.reused += 1;
        Some(recent[0] as usize)
    }

    /// Keeps at most `most` contexts for the restriction.
    pub fn remember(&mut self, at_least: Id, context: ContextId, most: usize) {
        if self.recent.len() <= at_least as usize {
            self.recent.resize(at_least as usize + 1, SmallVec::new());
        }
        let recent = &mut self.recent[at_least as usize];
        recent.insert(0, context as u32);
        recent.truncate(most);
    }
}

/// The fillers of the universal restrictions of `parent` that look along `role`, each once.
fn fillers(terminology: &Terminology, parent: &Type, role: Role) -> Vec<Lit> {
    let on = |&role: &Role| terminology.for_all.among(&parent.active.for_all, role);
    let mut fillers: Vec<_> =
        terminology.roles.supers(role).iter().flat_map(on).map(|(_, row)| row.it.filler).collect();
    fillers.sort_unstable();
    fillers.dedup();
    fillers
}
