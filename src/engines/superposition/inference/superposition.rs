//! Basic superposition, positive and negative.
//!
//! ```text
//! C | l = r    D | L[u]
//! ---------------------    σ = mgu(l, u);  u is neither a variable nor marked, and lies in the greater side of L;
//!    (C | D | L[r])σ       lσ is not below rσ;  both literals are eligible
//! ```
//!
//! All occurrences of `uσ` in the second premise are replaced at once, which gives a smaller conclusion. If one of them
//! is marked, the instances in which the equation rewrites it do not count, and there is no inference.

use std::cmp::Ordering::Greater;

use smallvec::SmallVec;

use super::{Inference, Premises};
use crate::engines::superposition::active::Site;
use crate::engines::superposition::closures::{Birth, ClosureId, irreducible_terms, is_positive_equation};
use crate::engines::superposition::index::Slot;
use crate::logic::{Literal, Marks, Term, Terms};
use crate::run::Stop;

pub(super) const SUPERPOSITION: &str = "superposition";

#[derive(Default)]
pub(super) struct Superposition {
    slots: Vec<Slot>,
    targets: Vec<Term>,
}

impl Inference for Superposition {
    fn generate(&mut self, given: ClosureId, premises: &mut Premises<'_>) -> Result<(), Stop> {
        for site in premises.sites(given) {
            if is_positive_equation(site.literal(premises.state)) {
                self.rewrite_others(site, premises)?;
            }
            premises.active.targets_in(&premises.state.terms, site.literal(premises.state), &mut self.targets);
            for index in 0..self.targets.len() {
                self.be_rewritten(site, self.targets[index], premises)?;
            }
        }
        Ok(())
    }
}

impl Superposition {
    fn rewrite_others(&mut self, from: Site, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let (left, offset) = (from.literal(premises.state).left(), premises.place(from.closure, 0));
        self.slots.clear();
        premises.state.work += premises.active.indexes.targets.unifiable(&premises.state.terms, left, &mut self.slots);
        for &slot in &self.slots {
            premises.unifying((left, 0), (premises.active.indexes.targets.term(slot), offset), |premises| {
                for index in 0..premises.active.indexes.targets.entries(slot).len() {
                    superpose((from, 0), (premises.active.indexes.targets.entries(slot)[index], offset), premises);
                }
                Ok(())
            })?;
        }
        Ok(())
    }

    fn be_rewritten(&mut self, into: Site, target: Term, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let offset = premises.place(into.closure, 0);
        self.slots.clear();
        premises.state.work +=
            premises.active.indexes.equations.unifiable(&premises.state.terms, target, &mut self.slots);
        for &slot in &self.slots {
            premises.unifying((premises.active.indexes.equations.term(slot), offset), (target, 0), |premises| {
                for index in 0..premises.active.indexes.equations.entries(slot).len() {
                    let from = premises.active.indexes.equations.entries(slot)[index];
                    if from.closure != into.closure {
                        superpose((from, offset), (into, 0), premises);
                    }
                }
                Ok(())
            })?;
        }
        Ok(())
    }
}

fn superpose((from, from_offset): (Site, u32), (into, into_offset): (Site, u32), premises: &mut Premises<'_>) {
    if !premises.state.is_alive(from.closure) || !premises.state.is_alive(into.closure) {
        return;
    }
    premises.place(from.closure, from_offset);
    premises.place(into.closure, into_offset);
    premises.unifier.begin_instance();
    if !premises.stays_eligible(from, from_offset) || !premises.stays_eligible(into, into_offset) {
        return;
    }
    let equation = premises.literal_instance(from.literal(premises.state), from_offset);
    if equation.left() == equation.right() || is_mirror_image(equation, (into, into_offset), premises) {
        return;
    }
    premises.inherit(into.closure, into_offset, &[]);
    let (terms, rewritten) = (&mut premises.state.terms, premises.conclusions.unfinished());
    if irreducible_terms(terms, rewritten).contains(&equation.left()) {
        return premises.conclusions.abandon();
    }
    for literal in rewritten {
        let sides = [0, 1].map(|side| replace(terms, (literal.sides()[side], literal.marks()[side]), equation));
        *literal = literal.with_sides(sides.map(|side| side.0)).with_marks(sides.map(|side| side.1));
    }
    premises.inherit(from.closure, from_offset, &[from.literal]);
    premises.note(&[into], into_offset, [(from, from_offset)]);
    premises.conclusions.finish(SUPERPOSITION, Birth::Inferred, [into.closure, from.closure]);
}

/// Two equations that overlap at the top need only one inference: the smaller rewrites the greater.
fn is_mirror_image(equation: Literal, (into, offset): (Site, u32), premises: &mut Premises<'_>) -> bool {
    let other = into.literal(premises.state);
    is_positive_equation(other) && premises.term_instance((other.left(), offset)) == equation.left() && {
        let other_right = premises.term_instance((other.right(), offset));
        other_right == equation.right() || premises.state.compare(equation.right(), other_right) == Some(Greater)
    }
}

/// Puts the right side of `equation`, with its marks, wherever `term` has the left side.
pub(in crate::engines::superposition) fn replace(
    terms: &mut Terms,
    (term, marks): (Term, Marks),
    equation: Literal,
) -> (Term, Marks) {
    if term == equation.left() {
        return (equation.right(), equation.marks()[1]);
    }
    let Some(symbol) = terms.symbol(term).filter(|_| terms.size(term) > terms.size(equation.left())) else {
        return (term, marks);
    };
    let mut arguments = SmallVec::<[Term; 8]>::from_slice(terms.arguments(term));
    let (mut new_marks, mut old_position, mut new_position) = (Marks::NONE, 1u32, 1u32);
    for argument in &mut arguments {
        let size = terms.size(*argument);
        let (replaced, inner) = replace(terms, (*argument, marks.within(old_position, size)), equation);
        new_marks = new_marks.union(inner.shifted(new_position));
        (old_position, new_position) =
            (old_position.saturating_add(size), new_position.saturating_add(terms.size(replaced)));
        *argument = replaced;
    }
    if arguments[..] == *terms.arguments(term) { (term, marks) } else { (terms.apply(symbol, &arguments), new_marks) }
}
