//! Closures that have been derived, and wait to be simplified and kept.

use super::overlap::Overlap;
use super::store::{Birth, ClosureId, Draft};
use crate::logic::Literal;

#[derive(Debug, Default)]
pub(crate) struct Conclusions {
    literals: Vec<Literal>,
    parents: Vec<ClosureId>,
    /// The rule, the birth, and where the literals and the parents end.
    entries: Vec<(&'static str, Birth, usize, usize)>,
    /// By the index of their entry. There are none unless a veto or a trace looks on.
    overlaps: Vec<(usize, Overlap)>,
}

impl Conclusions {
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Adds a literal to the conclusion under construction.
    #[inline]
    pub fn push(&mut self, literal: Literal) {
        self.literals.push(literal);
    }

    /// The literals of the conclusion under construction.
    pub fn unfinished(&mut self) -> &mut [Literal] {
        let start = self.start();
        &mut self.literals[start..]
    }

    /// Drops the conclusion under construction.
    pub fn abandon(&mut self) {
        self.literals.truncate(self.start());
    }

    fn start(&self) -> usize {
        self.entries.last().map_or(0, |entry| entry.2)
    }

    /// Says how the premises of the conclusion under construction were unified. Call it just before `finish`.
    pub fn note(&mut self, overlap: Overlap) {
        self.overlaps.push((self.entries.len(), overlap));
    }

    /// What was noted for the conclusion with this index.
    pub fn overlap(&self, index: usize) -> Option<&Overlap> {
        self.overlaps.binary_search_by_key(&index, |noted| noted.0).ok().map(|at| &self.overlaps[at].1)
    }

    /// Ends the conclusion under construction.
    pub fn finish(&mut self, rule: &'static str, birth: Birth, parents: impl IntoIterator<Item = ClosureId>) {
        self.parents.extend(parents);
        self.entries.push((rule, birth, self.literals.len(), self.parents.len()));
    }

    pub fn add(&mut self, draft: Draft<'_>) {
        self.literals.extend_from_slice(draft.literals);
        self.finish(draft.rule, draft.birth, draft.parents.iter().copied());
    }

    pub fn iter(&self) -> impl Iterator<Item = Draft<'_>> {
        self.entries.iter().scan((0, 0), |start, &(rule, birth, literals, parents)| {
            let from = std::mem::replace(start, (literals, parents));
            Some(Draft {
                rule,
                birth,
                literals: &self.literals[from.0..literals],
                parents: &self.parents[from.1..parents],
            })
        })
    }

    pub fn parents(&self) -> impl Iterator<Item = ClosureId> {
        self.parents.iter().copied()
    }

    pub fn literals_mut(&mut self) -> impl Iterator<Item = &mut Literal> {
        self.literals.iter_mut()
    }

    /// The parents must have been kept. The unifiers are forgotten.
    pub fn renumber(&mut self, renumbering: &super::Renumbering) {
        renumbering.apply(&mut self.parents);
        self.overlaps.clear();
    }

    pub fn clear(&mut self) {
        self.literals.clear();
        self.parents.clear();
        self.entries.clear();
        self.overlaps.clear();
    }
}
