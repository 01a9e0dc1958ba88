//! Literals. An atom `P(t)` is the equation `P(t) = true`.

use std::ops::Not;

use super::{Marks, Symbol, Term, Terms};

/// An equation or a disequation between shared terms, with its marks, in twelve bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    sides: [Term; 2],
    /// The top bit of the first holds the sign.
    marks: [u16; 2],
}

const NEGATIVE: u16 = 1 << Marks::WIDTH;

impl Literal {
    /// `atom` or its negation, unmarked.
    pub fn atom(positive: bool, atom: Term) -> Self {
        Self::equation(positive, atom, Term::TRUE)
    }

    /// `left = right` or `left != right`, unmarked.
    pub fn equation(positive: bool, left: Term, right: Term) -> Self {
        Self { sides: [left, right], marks: [if positive { 0 } else { NEGATIVE }, 0] }
    }

    /// Whether this is not negated.
    #[inline]
    pub fn is_positive(self) -> bool {
        self.marks[0] & NEGATIVE == 0
    }

    /// Whether this relates two terms, and is no atom.
    #[inline]
    pub fn is_equation(self) -> bool {
        self.sides[1] != Term::TRUE
    }

    /// The atom, or the left side.
    #[inline]
    pub fn left(self) -> Term {
        self.sides[0]
    }

    /// [`Term::TRUE`], or the right side.
    #[inline]
    pub fn right(self) -> Term {
        self.sides[1]
    }

    /// The left and the right side.
    #[inline]
    pub fn sides(self) -> [Term; 2] {
        self.sides
    }

    /// The marks of the left and of the right side.
    #[inline]
    pub fn marks(self) -> [Marks; 2] {
        [Marks(self.marks[0] & !NEGATIVE), Marks(self.marks[1])]
    }

    /// Whether any position is marked.
    #[inline]
    pub fn has_marks(self) -> bool {
        (self.marks[0] & !NEGATIVE) | self.marks[1] != 0
    }

    #[must_use]
    #[inline]
    pub(crate) fn with_marks(self, [left, right]: [Marks; 2]) -> Self {
        Self { sides: self.sides, marks: [self.marks[0] & NEGATIVE | left.0, right.0] }
    }

    /// The same literal without its marks.
    #[must_use]
    #[inline]
    pub fn unmarked(self) -> Self {
        self.with_marks([Marks::NONE; 2])
    }

    /// The same literal with other terms at the same positions, as after renaming variables.
    #[must_use]
    #[inline]
    pub(crate) fn with_sides(self, sides: [Term; 2]) -> Self {
        Self { sides, ..self }
    }

    /// The same equation, read from right to left.
    #[must_use]
    #[inline]
    pub fn flipped(self) -> Self {
        let [left, right] = self.marks();
        self.with_sides([self.right(), self.left()]).with_marks([right, left])
    }

    /// The predicate symbol; `None` for an equation.
    #[inline]
    pub fn predicate(self, terms: &Terms) -> Option<Symbol> {
        if self.is_equation() { None } else { terms.symbol(self.left()) }
    }

    /// Whether both have the same atom, whatever their signs, marks and directions.
    #[inline]
    pub fn same_atom(self, other: Self) -> bool {
        self.sides == other.sides || self.sides == [other.right(), other.left()]
    }

    /// Whether it has no variables.
    #[inline]
    pub fn is_ground(self, terms: &Terms) -> bool {
        self.variable_mask(terms) == 0
    }

    #[inline]
    pub(crate) fn variable_mask(self, terms: &Terms) -> u32 {
        terms.variable_mask(self.left()) | terms.variable_mask(self.right())
    }

    /// The number of symbols and variables.
    #[inline]
    pub fn size(self, terms: &Terms) -> u32 {
        terms.size(self.left()).saturating_add(if self.is_equation() { terms.size(self.right()) } else { 0 })
    }
}

impl Not for Literal {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self { sides: self.sides, marks: [self.marks[0] ^ NEGATIVE, self.marks[1]] }
    }
}

impl Terms {
    /// The variables of `terms`, each once, in order of appearance.
    pub fn variables(&self, terms: impl IntoIterator<Item = Term>) -> Vec<Term> {
        let mut variables = Vec::new();
        for term in terms.into_iter().filter(|&term| !self.is_ground(term)) {
            self.for_each_subterm(term, &mut |part| {
                variables.extend((part.is_variable() && !variables.contains(&part)).then_some(part));
            });
        }
        variables
    }

    /// A variant of `literals` that has no variable in common with `others`.
    pub fn renamed_apart(&mut self, literals: &[Literal], others: &[Literal]) -> Vec<Literal> {
        let (offset, mut renaming) = (self.variable_bound_of(others), super::Substitution::default());
        for variable in self.variables(literals.iter().flat_map(|literal| literal.sides())) {
            let number = offset + variable.as_variable().unwrap_or_default();
            renaming.extend(self, variable, Term::variable(number, self.sort(variable)));
        }
        literals.iter().map(|&literal| renaming.apply_to(self, literal)).collect()
    }

    /// One more than the largest number of a variable in `literals`.
    pub(crate) fn variable_bound_of(&self, literals: &[Literal]) -> u32 {
        literals.iter().flat_map(|literal| literal.sides()).map(|side| self.variable_bound(side)).max().unwrap_or(0)
    }
}
