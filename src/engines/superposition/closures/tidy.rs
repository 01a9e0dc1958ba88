//! The form in which closures are stored: sorted, without repeated or trivially false literals, their marks spread.

use smallvec::SmallVec;

use crate::concrete::Predicate;
use crate::engines::superposition::constraints::predicate_of;
use crate::logic::{Literal, Marks, Term, Terms};

/// How much a run relies on marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Marking {
    /// No term is ever marked: plain superposition.
    Off,
    Basic,
    /// Basic, and the closures have the types of SHIQ(D): every argument of a function is marked or a variable.
    Typed,
}

pub(crate) type TermSet = SmallVec<[Term; 8]>;

pub(crate) fn tidy(terms: &mut Terms, literals: &mut Vec<Literal>, marking: Marking) {
    literals.retain(|literal| literal.is_positive() || literal.left() != literal.right());
    literals.iter_mut().for_each(|literal| *literal = oriented(terms, *literal));
    literals.sort_unstable_by_key(|literal| (literal.sides(), literal.is_positive()));
    literals.dedup_by(|later, earlier| {
        let same = later.unmarked() == earlier.unmarked();
        if same {
            *earlier = earlier.with_marks([0, 1].map(|side| earlier.marks()[side].union(later.marks()[side])));
        }
        same
    });
    match (&mut literals[..], marking) {
        (_, Marking::Off) => {}
        // A unit equation can only rewrite if it holds of all terms. The closure types need the inner marks, and
        // in return every term that the equation could match has them too.
        ([unit], Marking::Basic) if is_positive_equation(*unit) => *unit = unit.unmarked(),
        ([unit], Marking::Typed) if is_positive_equation(*unit) => {
            *unit = unit.with_marks(unit.marks().map(Marks::without_top))
        }
        (literals, _) => mark(terms, literals, &irreducible_terms(terms, literals)),
    }
}

pub(crate) fn is_positive_equation(literal: Literal) -> bool {
    literal.is_positive() && literal.is_equation()
}

/// One fixed way of writing each symmetric atom. It says nothing about the term ordering.
pub(crate) fn oriented(terms: &mut Terms, literal: Literal) -> Literal {
    if literal.is_equation() {
        return if literal.left() < literal.right() { literal.flipped() } else { literal };
    }
    match (terms.arguments(literal.left()), terms.symbol(literal.left())) {
        (&[one, other], Some(symbol)) if one < other && is_symmetric(terms, literal) => {
            let (first, second, marks) = (terms.size(one), terms.size(other), literal.marks()[0]);
            let marks = marks.within(1 + first, second).shifted(1).union(marks.within(1, first).shifted(1 + second));
            literal.with_sides([terms.apply(symbol, &[other, one]), Term::TRUE]).with_marks([marks, Marks::NONE])
        }
        _ => literal,
    }
}

/// Whether `literal` says that two elements, or two concrete values, are the same.
pub(crate) fn is_equality(terms: &Terms, literal: Literal) -> bool {
    literal.is_positive()
        && (literal.is_equation() || matches!(predicate_of(terms, literal), Some(Predicate::Equal(..))))
}

fn is_symmetric(terms: &Terms, literal: Literal) -> bool {
    let arguments = terms.arguments(literal.left());
    let is_equality = |predicate: &Predicate| matches!(predicate, Predicate::Equal(..));
    predicate_of(terms, literal)
        .is_some_and(|it| is_equality(it) || matches!(it, Predicate::Not(it) if is_equality(it)))
        && terms.sort(arguments[0]) == terms.sort(arguments[1])
}

/// The terms that no equation rewrites in the instances of the closure that count.
///
/// A marked side of a positive equation is not among them: it is only safe from equations smaller than its own.
pub(crate) fn irreducible_terms(terms: &Terms, literals: &[Literal]) -> TermSet {
    let mut irreducible = TermSet::new();
    for &literal in literals.iter().filter(|literal| literal.has_marks()) {
        for (side, marks) in literal.sides().into_iter().zip(literal.marks()) {
            let marks = if is_positive_equation(literal) { marks.without_top() } else { marks };
            marks.for_each_position(terms, side, &mut |term, _, marked| {
                if marked && !irreducible.contains(&term) {
                    irreducible.push(term);
                }
            });
        }
    }
    irreducible
}

/// Marks every occurrence of the `irreducible` terms.
pub(crate) fn mark(terms: &Terms, literals: &mut [Literal], irreducible: &[Term]) {
    for literal in literals.iter_mut().filter(|_| !irreducible.is_empty()) {
        let marks = [0, 1].map(|side| {
            let mut marks = literal.marks()[side];
            literal.marks()[side].for_each_position(terms, literal.sides()[side], &mut |term, position, marked| {
                if !marked && irreducible.contains(&term) {
                    marks = marks.union(Marks::range(position, terms.size(term)));
                }
            });
            marks
        });
        *literal = literal.with_marks(marks);
    }
}
