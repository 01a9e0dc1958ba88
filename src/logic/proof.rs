//! Clause sets, and refutations of them.

use super::{Formula, Literal, Term};

/// A closure that a search starts from. Its variables may have any numbers, and it has no marks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Clause {
    pub literals: Box<[Literal]>,
    /// Whether it comes from the negated conjecture.
    pub goal: bool,
}

/// A derivation of the empty closure. Each step follows its parents, and the last one is empty.
#[derive(Clone, Debug, Default)]
pub(crate) struct Proof {
    pub steps: Vec<Step>,
    /// If there is a trace: places of steps, each with the number that its closure has there.
    pub traced: Vec<(usize, usize)>,
}

#[derive(Clone, Debug)]
pub(crate) enum Step {
    /// The initial clause with this index, up to the names of its variables and the order of its literals.
    Initial { index: usize, literals: Box<[Literal]> },
    /// `! [X...] : (q(X...) <=> F)` for a predicate `q` that no earlier step has, or `! [X...] : d(X...) = t` for
    /// such a function `d`.
    Definition(Formula),
    /// The new constant `witness` makes these literals false, as the value of `variable`, if any element does.
    Choice { variable: Term, witness: Term, literals: Box<[Literal]> },
    /// A consequence of the steps with these indexes, in the concrete domains.
    ///
    /// A closure that holds under splitting decisions has their propositional names, negated, among its literals.
    Inference { rule: &'static str, literals: Box<[Literal]>, parents: Box<[usize]> },
}
