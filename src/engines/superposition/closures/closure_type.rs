//! The 13 types of closures of Hustadt, Motik and Sattler (2004).
//!
//! There are finitely many closures of these types, so saturation stops.
//!
//! | | | | |
//! |-|-|-|-|
//! | 1 | `~R(x,y) \| S(y,x)` | 8 | ground, with terms `a` and `f([a])` |
//! | 2 | `~R(x,y) \| S(x,y)` | 9 | `~T(x,y) \| U(x,y)` |
//! | 3 | `P(x) \| R(x,f(x))` | 10 | `P(x) \| T(x,f(x))` |
//! | 4 | `P(x) \| R(f(x),x)` | 11 | `P(x) \| d(f1(x),...,fn(x))` |
//! | 5 | concepts and equations on `x` and `f(x)` | 12 | `P(x) \| ~T(x,yi) \| yi = yj` |
//! | 6 | the same on `x`, `[g(x)]` and `f([g(x)])` | 13 | `P(x) \| ~Ti(x,yi) \| d(y1,...,yn)` |
//! | 7 | `P(x) \| ~R(x,yi) \| P(yi) \| yi = yj` | | |
//!
//! With nominals, a constant `o` may stand in the place of `f(x)` in types 3 and 4, of one side of an equation in types
//! 5 to 7, and of `x` in type 7. A closure may also have ground literals, until they are resolved or split off.

use crate::concrete::Predicate;
use crate::engines::superposition::constraints::predicate_of;
use crate::logic::{Literal, Sort, Term, Terms};

/// The number of the closure's type, if it has one. Marks are only looked for if `marked`.
pub(crate) fn closure_type(terms: &Terms, literals: &[Literal], marked: bool) -> Option<u8> {
    let is_ground = |literal: &Literal| literal.is_ground(terms);
    let shape = Shape { terms, literals };
    let is_shallow = || shape.terms().all(|term| !terms.is_ground(term) || terms.depth(term) <= 1);
    if marked && !literals.iter().all(|&literal| has_arguments_marked(terms, literal)) || !is_shallow() {
        None
    } else if literals.iter().all(is_ground) {
        Some(8)
    } else if literals.iter().any(is_ground) {
        closure_type(terms, &literals.iter().copied().filter(|it| !is_ground(it)).collect::<Vec<_>>(), false)
    } else if shape.roles().any(|role| !role.is_positive()) {
        shape.with_selected_roles()
    } else if terms.variable_bound_of(literals) > 1 {
        None
    } else if let Some(role) = shape.roles().next() {
        shape.with_positive_role(role)
    } else if literals.iter().any(|&literal| predicate_of(terms, literal).is_some()) {
        let fits = |term| terms.depth(term) == u16::from(terms.sort(term) != Sort::INDIVIDUAL);
        shape.terms().all(fits).then_some(11)
    } else {
        shape.of_concepts_and_equations()
    }
}

/// Whether every argument of a function in an abstract literal is marked or a variable.
fn has_arguments_marked(terms: &Terms, literal: Literal) -> bool {
    let mut marked = true;
    for (side, marks) in literal.sides().into_iter().zip(literal.marks()) {
        marks.for_each_position(terms, side, &mut |term, position, _| {
            if let (Sort::INDIVIDUAL, [argument]) = (terms.sort(term), terms.arguments(term)) {
                marked &= argument.is_variable() || marks.has(position + 1);
            }
        });
    }
    marked
}

struct Shape<'a> {
    terms: &'a Terms,
    literals: &'a [Literal],
}

impl Shape<'_> {
    /// The arguments of the atoms, and the sides of the equations.
    fn terms(&self) -> impl Iterator<Item = Term> {
        self.literals.iter().flat_map(|&literal| {
            let arguments = if literal.is_equation() { &[] } else { self.terms.arguments(literal.left()) };
            literal.sides().into_iter().filter(move |_| literal.is_equation()).chain(arguments.iter().copied())
        })
    }

    fn roles(&self) -> impl Iterator<Item = Literal> {
        self.literals.iter().copied().filter(|&literal| {
            let arguments = self.terms.arguments(literal.left());
            !literal.is_equation() && arguments.len() == 2 && self.terms.sort(arguments[0]) == Sort::INDIVIDUAL
        })
    }

    fn with_selected_roles(&self) -> Option<u8> {
        let terms = self.terms;
        if self.terms().any(|term| terms.depth(term) > 0) {
            return None;
        }
        let is_concrete = self.terms().any(|term| terms.sort(term) != Sort::INDIVIDUAL);
        let is_equality = |&literal: &Literal| matches!(predicate_of(terms, literal), Some(Predicate::Equal(..)));
        match (self.roles().find(|role| role.is_positive()), self.literals) {
            (None, _) if !is_concrete => Some(7),
            (None, literals) => Some(if literals.iter().any(is_equality) { 12 } else { 13 }),
            (Some(_), [_, _]) if is_concrete => Some(9),
            (Some(_), [one, other]) => Some(1 + u8::from(terms.arguments(one.left()) == terms.arguments(other.left()))),
            (Some(_), _) => None,
        }
    }

    fn with_positive_role(&self, role: Literal) -> Option<u8> {
        let (terms, ends) = (self.terms, self.terms.arguments(role.left()));
        let functions = self.terms().filter(|&term| terms.depth(term) > 0).count();
        match [terms.depth(ends[0]), terms.depth(ends[1])] {
            _ if self.roles().count() > 1 => None,
            [0, 0] if functions == 0 => Some(if ends[0].is_variable() { 3 } else { 4 }),
            [0, 1] if functions == 1 => Some(if terms.sort(ends[1]) == Sort::INDIVIDUAL { 3 } else { 10 }),
            [1, 0] if functions == 1 => Some(4),
            _ => None,
        }
    }

    fn of_concepts_and_equations(&self) -> Option<u8> {
        let terms = self.terms;
        if self.terms().any(|term| terms.depth(term) > if terms.is_ground(term) { 0 } else { 2 }) {
            return None;
        }
        let Some(deep) = self.terms().find(|&term| terms.depth(term) == 2) else { return Some(5) };
        let inner = terms.arguments(deep)[0];
        self.terms()
            .all(|term| terms.depth(term) == 0 || term == inner || terms.arguments(term) == [inner])
            .then_some(6)
    }
}
