//! Matching and unification, as plug-ins get them.

use super::{Literal, Matcher, Term, Terms, Unifier};

/// A map from variables to terms, which grows by matching and shrinks by backtracking.
#[derive(Debug, Default)]
pub struct Substitution(Matcher);

impl Substitution {
    /// The substitution that takes `pattern` to `target`. The two may have variables in common.
    pub fn matching(terms: &Terms, pattern: Term, target: Term) -> Option<Self> {
        let mut substitution = Self::default();
        substitution.extend(terms, pattern, target).then_some(substitution)
    }

    /// The most general unifier of all the pairs. A variable is the same wherever it occurs, so premises have to be
    /// [renamed apart](Terms::renamed_apart) first.
    pub fn unifying(terms: &mut Terms, pairs: &[[Term; 2]]) -> Option<Self> {
        let (mut unifier, sides) = (Unifier::default(), pairs.as_flattened());
        let slots = sides.iter().map(|&side| terms.variable_bound(side)).max().unwrap_or(0);
        unifier.reserve(slots);
        if !pairs.iter().all(|&[left, right]| unifier.unify(terms, (left, 0), (right, 0))) {
            return None;
        }
        let (unifier, mut substitution) = (unifier.snapshot_in_place(slots), Self::default());
        for variable in terms.variables(sides.iter().copied()) {
            let image = unifier.instance(terms, (variable, 0));
            substitution.extend(terms, variable, image);
        }
        Some(substitution)
    }

    /// Extends the substitution so that it takes `pattern` to `target`, or leaves it as it is and returns `false`.
    pub fn extend(&mut self, terms: &Terms, pattern: Term, target: Term) -> bool {
        let checkpoint = self.checkpoint();
        let is_matched = self.0.extend(terms, pattern, target);
        if !is_matched {
            self.undo(checkpoint);
        }
        is_matched
    }

    /// A point that [`Substitution::undo`] can go back to.
    pub fn checkpoint(&self) -> usize {
        self.0.checkpoint()
    }

    /// Forgets what was bound since `checkpoint`.
    pub fn undo(&mut self, checkpoint: usize) {
        self.0.undo(checkpoint);
    }

    /// What `variable` is bound to.
    pub fn image(&self, variable: Term) -> Option<Term> {
        self.0.image(variable)
    }

    /// Whether it takes different variables to different variables.
    pub fn is_renaming(&self) -> bool {
        self.0.is_renaming()
    }

    /// The instance of `term`. Variables that are not bound stay.
    pub fn apply(&self, terms: &mut Terms, term: Term) -> Term {
        self.0.instance(terms, term)
    }

    /// The instance of `literal`. What was marked stays marked, and nothing else is.
    pub fn apply_to(&self, terms: &mut Terms, literal: Literal) -> Literal {
        let sides = literal.sides().map(|side| self.apply(terms, side));
        let marks = [0, 1].map(|at| literal.marks()[at].carried_over(terms, literal.sides()[at], sides[at]));
        literal.with_sides(sides).with_marks(marks)
    }

    /// The instance of `literal` as a basic inference makes it: all that the substitution brings in is marked too.
    pub fn apply_marking(&self, terms: &mut Terms, literal: Literal) -> Literal {
        let sides = literal.sides().map(|side| self.apply(terms, side));
        let marks = [0, 1].map(|at| literal.marks()[at].instantiated(terms, literal.sides()[at], sides[at]));
        literal.with_sides(sides).with_marks(marks)
    }
}
