//! The plug-in point for redundancy criteria.

use smallvec::SmallVec;

use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::hooks::{InferenceStep, Ruling};
use crate::engines::superposition::state::State;
use crate::logic::Literal;

/// A redundancy criterion. Implement the methods for the moments at which it acts.
///
/// A closure is redundant if each of its instances follows from smaller instances of other closures, with concrete
/// predicates read as uninterpreted. An instance counts only if no equation rewrites its marked terms, so the others
/// must not have marks that the closure lacks. Break this rule, and an unsatisfiable problem may be called satisfiable.
pub trait Criterion {
    /// Examines an inference, before anything examines its conclusion. This is also the place to
    /// [attach](State::attach) data to the conclusion, or to a premise.
    ///
    /// An inference is redundant if each instance of its conclusion follows from instances that are smaller than that
    /// of its main premise.
    fn veto(&mut self, _inference: &InferenceStep<'_>, _state: &mut State) -> Ruling {
        Ruling::AllowAll
    }

    /// Examines a new closure; in the DISCOUNT loops, once more when it is chosen as the given closure.
    ///
    /// The closure is not yet in any index. Its id may be used again, unless it is kept.
    fn forward(&mut self, _closure: ClosureId, _state: &mut State) -> Option<Finding> {
        None
    }

    /// Looks for closures that `closure` makes redundant, just before it joins the indexes.
    fn backward(&mut self, _closure: ClosureId, _state: &mut State) -> Vec<(ClosureId, Finding)> {
        Vec::new()
    }

    /// Learns that a closure has passed all criteria: for a criterion that has an index of its own.
    fn kept(&mut self, _closure: ClosureId, _state: &State) {}
}

pub(crate) type Reasons = SmallVec<[ClosureId; 4]>;

/// That a closure can go, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub(crate) fate: Fate,
    pub(crate) reasons: Reasons,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    Redundant,
    Replaced(Vec<Literal>),
    /// The closure is not redundant, but the inference that gave it has become so.
    Unneeded,
    /// The inference was redundant from the start.
    Vetoed,
}

impl Finding {
    /// The closure is redundant, given the closures in `reasons`.
    pub fn redundant(reasons: impl IntoIterator<Item = ClosureId>) -> Self {
        Self { fate: Fate::Redundant, reasons: reasons.into_iter().collect() }
    }

    /// `literals` follow from the closure and `reasons`, and together with `reasons` make it redundant.
    pub fn replaced(literals: Vec<Literal>, reasons: impl IntoIterator<Item = ClosureId>) -> Self {
        Self { fate: Fate::Replaced(literals), reasons: reasons.into_iter().collect() }
    }

    /// The parents of the closure that replaces `closure`.
    pub(in crate::engines::superposition) fn parents(&self, closure: ClosureId) -> Reasons {
        [closure].into_iter().chain(self.reasons.iter().copied()).collect()
    }

    /// The closure is replaced by all its `literals` but the one at `index`.
    pub fn without(literals: &[Literal], index: usize, reasons: impl IntoIterator<Item = ClosureId>) -> Self {
        Self::replaced([&literals[..index], &literals[index + 1..]].concat(), reasons)
    }
}
