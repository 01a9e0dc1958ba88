//! An inference, as a criterion that may veto it sees it.

use crate::engines::superposition::closures::{ClosureId, Overlap, Position};
use crate::engines::superposition::state::State;
use crate::logic::Term;

/// What a criterion says to an inference.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ruling {
    /// The inference is drawn.
    Allow,
    /// So is every later one, and the criterion is not asked again. Once all have said so, vetoes cost nothing.
    AllowAll,
    /// The inference is redundant, given these closures. If splitting retracts one of them, the conclusion comes back.
    Veto(Vec<ClosureId>),
}

/// One application of a generating rule.
///
/// Resolution, factoring, superposition, equality resolution and equality factoring tell their unifier and their
/// positions. Other rules tell only their premises and their conclusion.
#[derive(Clone, Copy, Debug)]
pub struct InferenceStep<'a> {
    pub(in crate::engines::superposition) rule: &'static str,
    pub(in crate::engines::superposition) premises: &'a [ClosureId],
    pub(in crate::engines::superposition) conclusion: ClosureId,
    pub(in crate::engines::superposition) overlap: Option<&'a Overlap>,
}

impl InferenceStep<'_> {
    /// The name of the rule, as in the counters: `resolution`, `hyperresolution`, `superposition` and so on.
    pub fn rule(&self) -> &'static str {
        self.rule
    }

    /// The main premise, and then the side premises. In superposition the second has the equation that is applied.
    pub fn premises(&self) -> &[ClosureId] {
        self.premises
    }

    /// The conclusion. It is in no index yet, and its id may be used again, unless it is kept.
    pub fn conclusion(&self) -> ClosureId {
        self.conclusion
    }

    /// The literals that are resolved, factored or rewritten, those of the main premise first.
    pub fn positions(&self) -> &[Position] {
        self.overlap.map_or(&[], |overlap| &overlap.positions)
    }

    /// What the unifier makes of `term`, which is in the premise with this place. Variables are those of the conclusion.
    pub fn instance(&self, premise: usize, term: Term, state: &mut State) -> Option<Term> {
        let overlap = self.overlap?;
        let instance = overlap.unifier.instance(&mut state.terms, (term, *overlap.offsets.get(premise)?));
        state.work += 2 * u64::from(state.terms.size(instance));
        Some(instance)
    }

    /// The instances of the side at `position`, and of the other side of that literal.
    pub fn sides(&self, position: Position, state: &mut State) -> Option<[Term; 2]> {
        let sides = state.literals(*self.premises.get(position.premise)?).get(position.literal)?.sides();
        let [one, other] =
            [position.side, 1 - position.side].map(|at| self.instance(position.premise, sides[at], state));
        Some([one?, other?])
    }

    /// For superposition: the way down to the rewritten term, as places of arguments, from the side at the first
    /// position. All occurrences of the term are rewritten at once, and this is the leftmost outside a variable.
    pub fn path(&self, state: &mut State) -> Option<Vec<usize>> {
        let (&[into, from], "superposition") = (self.positions(), self.rule) else { return None };
        let ([whole, _], [redex, _]) = (self.sides(into, state)?, self.sides(from, state)?);
        let pattern = state.literals(self.premises[0])[into.literal].sides()[into.side];
        let mut path = Vec::new();
        descend(state, [pattern, whole], redex, &mut path).then_some(path)
    }
}

fn descend(state: &State, [pattern, instance]: [Term; 2], redex: Term, path: &mut Vec<usize>) -> bool {
    let mut pairs = state.terms.arguments(pattern).iter().zip(state.terms.arguments(instance)).enumerate();
    !pattern.is_variable() && instance == redex
        || pairs.any(|(place, (&pattern, &instance))| {
            path.push(place);
            descend(state, [pattern, instance], redex, path) || path.pop().is_none()
        })
}
