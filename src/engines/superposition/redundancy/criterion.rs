//! The plug-in point for redundancy criteria.

use std::fmt;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::state::State;
use crate::logic::Literal;
use crate::run::{Kind, Setting};

/// A redundancy criterion. Implement the methods for the moments at which it acts.
///
/// A closure is redundant if each of its instances follows from smaller instances of other closures, with concrete
/// predicates read as uninterpreted. An instance counts only if no equation rewrites its marked terms, so the others
/// must not have marks that the closure lacks. Break this rule, and an unsatisfiable problem may be called satisfiable.
pub trait Criterion {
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

pub(in crate::engines::superposition) type Reasons = SmallVec<[ClosureId; 4]>;

/// That a closure can go, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub(in crate::engines::superposition) fate: Fate,
    pub(in crate::engines::superposition) reasons: Reasons,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::engines::superposition) enum Fate {
    Redundant,
    Replaced(Vec<Literal>),
    /// The closure is not redundant, but the inference that gave it has become so.
    Unneeded,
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

/// A criterion with its name, which is also its switch, and the name of its counters and of its steps in proofs.
#[derive(Clone)]
pub struct Redundancy {
    pub(crate) switch: Setting,
    pub(super) make: Arc<dyn Fn() -> Box<dyn Criterion> + Send + Sync>,
    pub(super) complete: bool,
    pub(super) costly: bool,
    /// The criterion stops acting after this many findings. Audits bisect on it.
    pub(crate) most_findings: u64,
}

impl Redundancy {
    /// A criterion that is on unless the strategy is the paper's. `make` is called once for each search.
    pub fn new<C: Criterion + 'static>(
        name: &'static str,
        help: &'static str,
        make: impl Fn() -> C + Send + Sync + 'static,
    ) -> Self {
        let make = Arc::new(move || Box::new(make()) as Box<dyn Criterion>);
        Self { switch: Setting::extra(name, help), make, complete: true, costly: false, most_findings: u64::MAX }
    }

    /// The criterion is on only when it is enabled by name.
    #[must_use]
    pub fn off_by_default(self) -> Self {
        Self { switch: Setting::new(self.switch.name, Kind::Switch, "off", self.switch.help), ..self }
    }

    /// The criterion may delete closures that are needed. Once it has acted, saturating ends in `GaveUp`.
    #[must_use]
    pub fn incomplete(self) -> Self {
        Self { complete: false, ..self }
    }

    /// In the `lazy` loop, the criterion examines a closure only once it is chosen as the given closure.
    #[must_use]
    pub fn costly(self) -> Self {
        Self { costly: true, ..self }
    }

    /// The criterion belongs to the paper's calculus.
    pub(in crate::engines::superposition) fn standard(self) -> Self {
        Self { switch: self.switch.in_paper("on"), ..self }
    }
}

impl fmt::Debug for Redundancy {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Redundancy").field(&self.switch.name).finish()
    }
}
