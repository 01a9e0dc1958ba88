//! When a unit equation may rewrite a closure: what forward and backward rewriting share.
//!
//! The instance of the equation must be smaller than the closure, which can only fail at the top of a positive
//! equation. If it rewrites a marked term, no instance of the closure counts, and the closure is deleted.

use std::cmp::Ordering::Greater;

use super::Finding;
use super::criterion::Reasons;
use crate::engines::superposition::closures::{ClosureId, irreducible_terms, is_positive_equation, mark};
use crate::engines::superposition::index::RewriteRule;
use crate::engines::superposition::state::State;
use crate::logic::{Literal, Marks, Term};

/// One application of a rule at the top of a term.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub result: Term,
    pub by: ClosureId,
    /// Whether the term is no more special than the rule's left side.
    pub by_renaming: bool,
}

impl Step {
    /// Applies `rule` to `term`, if that is an instance of its left side and gets smaller.
    pub fn of(rule: RewriteRule, term: Term, state: &mut State) -> Option<Self> {
        if !state.matcher.matches(&state.terms, rule.left, term) {
            return None;
        }
        state.work += 3 * u64::from(state.terms.size(rule.right));
        let result = state.matcher.instance(&mut state.terms, rule.right);
        let by_renaming = state.terms.size(rule.left) == state.terms.size(term) && state.matcher.is_renaming();
        let descends = rule.oriented || state.ordering.is_greater(&state.terms, term, result);
        descends.then_some(Self { result, by: rule.closure, by_renaming })
    }
}

/// A set of rules.
pub(super) trait Rewriter {
    fn step(&mut self, term: Term, state: &mut State) -> Option<Step>;

    /// Rewrites `term` and its subterms as far as these rules go, and notes the rules used.
    fn normalise(&mut self, term: Term, reasons: &mut Reasons, state: &mut State) -> Term;
}

/// What the rules make of `closure`.
pub(super) fn rewrite(rewriter: &mut impl Rewriter, closure: ClosureId, state: &mut State) -> Option<Finding> {
    let irreducible = irreducible_terms(&state.terms, state.literals(closure));
    if let Some(step) = irreducible.iter().find_map(|&term| rewriter.step(term, state)) {
        return Some(Finding::redundant([step.by]));
    }
    let (mut rewritten, mut reasons) = (Vec::new(), Reasons::new());
    for index in 0..state.literals(closure).len() {
        let literal = state.literals(closure)[index];
        let guarded = is_positive_equation(literal) && (state.is_basic() || state.literals(closure).len() == 1);
        let sides = literal.sides().map(|side| match guarded {
            true => normalise_guarded(rewriter, side, closure, &mut reasons, state),
            false => rewriter.normalise(side, &mut reasons, state),
        });
        if sides != literal.sides() {
            if rewritten.is_empty() {
                rewritten.extend_from_slice(state.literals(closure));
            }
            let marks =
                [0, 1].map(|at| if sides[at] == literal.sides()[at] { literal.marks()[at] } else { Marks::NONE });
            rewritten[index] = literal.with_sides(sides).with_marks(marks);
        }
    }
    mark(&state.terms, &mut rewritten, &irreducible);
    reasons.sort_unstable();
    reasons.dedup();
    (!rewritten.is_empty()).then(|| Finding::replaced(rewritten, reasons))
}

/// Normalises a side of a positive equation, unless the first step would be by an equation that is too large.
///
/// Without marks, the closure ordering of Duarte and Korovin applies: a unit is smaller than its proper instances, and
/// than every longer closure with the same greatest term.
fn normalise_guarded(
    rewriter: &mut impl Rewriter,
    side: Term,
    closure: ClosureId,
    reasons: &mut Reasons,
    state: &mut State,
) -> Term {
    let known = reasons.len();
    let normal = rewriter.normalise(side, reasons, state);
    let mut arguments = 0..state.terms.arguments(side).len();
    let mut is_reducible = |index: usize| {
        let argument = state.terms.arguments(side)[index];
        rewriter.normalise(argument, &mut Reasons::new(), state) != argument
    };
    if normal == side || arguments.any(&mut is_reducible) {
        return normal;
    }
    reasons.truncate(known);
    let Some(step) = rewriter.step(side, state) else { return side };
    let equation = Literal::equation(true, side, step.result);
    let is_smaller = !state.is_basic() && !step.by_renaming
        || (0..state.literals(closure).len())
            .any(|index| state.compare_literals(state.literals(closure)[index], equation) == Some(Greater));
    if !is_smaller {
        return side;
    }
    reasons.push(step.by);
    rewriter.normalise(step.result, reasons, state)
}
