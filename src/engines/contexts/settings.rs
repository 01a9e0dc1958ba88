//! The switches. None of them changes an answer.

use crate::run::{Setting, Strategy};

pub(crate) const CONTEXTS: Setting =
    Setting::extra("contexts", "Saturate description logic goal-directedly, in contexts that share their lemmas");

const DATALOG: Setting = Setting::extra("datalog", "In contexts, first draw what assertions imply without any choice");

const WEAKENING: Setting =
    Setting::extra("weakening", "In contexts, let a test on concrete features switch on the weaker ones");

const COMPLEMENTS: Setting =
    Setting::extra("complements", "In contexts, let the names of a concept and of its complement clash at once");

const PIGEONHOLES: Setting =
    Setting::extra("pigeonholes", "In contexts, refute disjunctions that compete for too few literals by a matching");

pub(crate) const SETTINGS: [Setting; 5] = [CONTEXTS, DATALOG, WEAKENING, COMPLEMENTS, PIGEONHOLES];

/// The techniques that a run uses.
#[derive(Clone, Copy, Debug)]
pub(super) struct Techniques {
    /// Whether inferences are recorded for a proof. That rules out the techniques that cannot spell theirs out.
    pub records: bool,
    pub datalog: bool,
    pub weakening: bool,
    pub complements: bool,
    pub pigeonholes: bool,
}

impl Techniques {
    pub fn new(strategy: &Strategy, records: bool) -> Self {
        let [datalog, complements, pigeonholes] =
            [DATALOG, COMPLEMENTS, PIGEONHOLES].map(|switch| strategy.is_on(&switch) && !records);
        Self { records, datalog, weakening: strategy.is_on(&WEAKENING), complements, pigeonholes }
    }
}
