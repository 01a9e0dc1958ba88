//! The marks of basic superposition.
//!
//! Terms are shared without their marks, so matching, unification and the orderings never see any. Each side of a
//! literal carries its own [`Marks`]: one bit for each position, counted in preorder.

use super::{Term, Terms};

/// The positions of a term that lie at or below a mark.
///
/// Only the first [`Marks::WIDTH`] positions can be marked. That covers every closure type of SHIQ(D), and elsewhere
/// a dropped mark only allows more inferences. The bit of a variable's position means nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Marks(pub(super) u16);

impl Marks {
    /// No position is marked.
    pub const NONE: Self = Self(0);
    pub(super) const WIDTH: u32 = 15;
    const ALL: u32 = (1 << Self::WIDTH) - 1;

    /// The marks of the subterm of `size` positions that starts at `position`, and no others.
    pub(crate) fn range(position: u32, size: u32) -> Self {
        Self(((1u32 << size.min(Self::WIDTH)) - 1) as u16).shifted(position)
    }

    /// These marks, for a term that has become the subterm at `position`.
    pub(crate) fn shifted(self, position: u32) -> Self {
        Self((u32::from(self.0) << position.min(Self::WIDTH) & Self::ALL) as u16)
    }

    /// The marks of the subterm of `size` positions at `position`, as a term of its own.
    pub(crate) fn within(self, position: u32, size: u32) -> Self {
        Self(self.0 >> position.min(Self::WIDTH) & Self::range(0, size).0)
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Keeps the marks of the proper subterms.
    pub(crate) fn without_top(self) -> Self {
        Self(self.0 & !1)
    }

    /// Whether no position is marked.
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// Whether the position with this number in preorder is marked.
    pub fn has(self, position: u32) -> bool {
        position < Self::WIDTH && self.0 >> position & 1 == 1
    }

    /// The marks of `instance`, which comes from `pattern` by a unifier: all that the unifier brought in is marked.
    pub(crate) fn instantiated(self, terms: &Terms, pattern: Term, instance: Term) -> Self {
        if pattern == instance {
            return self;
        }
        let mut marks = Self::NONE;
        align(terms, (pattern, 0), (instance, 0), &mut |part, from, image, to| {
            if self.has(from) || part.is_variable() && !image.is_variable() {
                marks = marks.union(Self::range(to, terms.size(image)));
            }
        });
        marks
    }

    /// The marks of `instance`, which comes from `pattern` by a matcher: only what was marked in `pattern`.
    pub(crate) fn carried_over(self, terms: &Terms, pattern: Term, instance: Term) -> Self {
        let mut marks = Self::NONE;
        if !self.is_empty() {
            align(terms, (pattern, 0), (instance, 0), &mut |part, from, image, to| {
                if self.has(from) && !part.is_variable() {
                    marks = marks.union(Self::range(to, terms.size(image)));
                }
            });
        }
        marks
    }

    /// Whether each term that these marks mark in `pattern` is marked by `others` in its `instance`.
    pub(crate) fn are_among(self, terms: &Terms, pattern: Term, instance: Term, others: Self) -> bool {
        let mut covered = true;
        if !self.is_empty() {
            align(terms, (pattern, 0), (instance, 0), &mut |part, from, _, to| {
                covered &= part.is_variable() || !self.has(from) || others.has(to);
            });
        }
        covered
    }

    /// Calls `visit` on each subterm of `term` that is not a variable, with its position and whether it is marked.
    pub(crate) fn for_each_position(self, terms: &Terms, term: Term, visit: &mut impl FnMut(Term, u32, bool)) {
        let mut position = 0;
        terms.for_each_subterm(term, &mut |part| {
            if !part.is_variable() {
                visit(part, position, self.has(position));
            }
            position += 1;
        });
    }
}

/// Visits each markable position of a pattern, together with the same place in its instance.
fn align(terms: &Terms, pattern: (Term, u32), instance: (Term, u32), visit: &mut impl FnMut(Term, u32, Term, u32)) {
    if pattern.1 >= Marks::WIDTH {
        return;
    }
    visit(pattern.0, pattern.1, instance.0, instance.1);
    let (mut from, mut to) = (pattern.1 + 1, instance.1.saturating_add(1));
    for (&part, &image) in terms.arguments(pattern.0).iter().zip(terms.arguments(instance.0)) {
        align(terms, (part, from), (image, to), visit);
        (from, to) = (from.saturating_add(terms.size(part)), to.saturating_add(terms.size(image)));
    }
}
