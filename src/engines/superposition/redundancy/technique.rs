//! How a criterion, a rule or a pass is registered.

use std::fmt;
use std::sync::Arc;

use super::Criterion;
use crate::engines::superposition::guidance::Survey;
use crate::engines::superposition::hooks::{Pass, Rule};
use crate::run::{Kind, Setting, Strategy};

type Maker<T> = Arc<dyn Fn(&Survey<'_>, &Strategy) -> Box<T> + Send + Sync>;

#[derive(Clone)]
pub(crate) enum Make {
    Criterion(Maker<dyn Criterion>),
    Rule(Maker<dyn Rule>),
    Pass(Maker<dyn Pass>),
}

/// A criterion, a rule or a pass with its name, which is also its switch, and the name of its counters and of its steps
/// in proofs. It is on unless the strategy is the paper's.
#[derive(Clone)]
pub struct Technique {
    pub(crate) switch: Setting,
    pub(crate) settings: Vec<Setting>,
    pub(crate) make: Make,
    pub(crate) complete: bool,
    /// Whether what it deletes is redundant by the usual definition, which audits then check.
    pub(crate) is_standard_redundancy: bool,
    pub(super) costly: bool,
    /// The technique stops acting after this many findings. Audits bisect on it.
    pub(crate) most_findings: u64,
}

/// A [`Technique`] that is a redundancy criterion.
pub type Redundancy = Technique;

impl Technique {
    fn of(name: &'static str, help: &'static str, make: Make) -> Self {
        let switch = Setting::extra(name, help);
        Self {
            switch,
            settings: Vec::new(),
            make,
            complete: true,
            is_standard_redundancy: true,
            costly: false,
            most_findings: u64::MAX,
        }
    }

    /// A criterion that needs no setting up. `make` is called once for each search.
    pub fn new<C: Criterion + 'static>(
        name: &'static str,
        help: &'static str,
        make: impl Fn() -> C + Send + Sync + 'static,
    ) -> Self {
        Self::criterion(name, help, move |_, _| make())
    }

    /// A criterion. `make` is called once for each search, with the problem and the values of the settings.
    pub fn criterion<C: Criterion + 'static>(
        name: &'static str,
        help: &'static str,
        make: impl Fn(&Survey<'_>, &Strategy) -> C + Send + Sync + 'static,
    ) -> Self {
        Self::of(name, help, Make::Criterion(Arc::new(move |survey, strategy| Box::new(make(survey, strategy)))))
    }

    /// A generating rule. `make` is called once for each search.
    pub fn rule<R: Rule + 'static>(
        name: &'static str,
        help: &'static str,
        make: impl Fn(&Survey<'_>, &Strategy) -> R + Send + Sync + 'static,
    ) -> Self {
        Self::of(name, help, Make::Rule(Arc::new(move |survey, strategy| Box::new(make(survey, strategy)))))
    }

    /// A preprocessing pass. `make` is called once for each search.
    pub fn pass<P: Pass + 'static>(
        name: &'static str,
        help: &'static str,
        make: impl Fn(&Survey<'_>, &Strategy) -> P + Send + Sync + 'static,
    ) -> Self {
        Self::of(name, help, Make::Pass(Arc::new(move |survey, strategy| Box::new(make(survey, strategy)))))
    }

    /// Its name.
    pub fn name(&self) -> &'static str {
        self.switch.name
    }

    /// Declares a setting, which gets a flag, a key in strategy files and a line in `basiq options`.
    #[must_use]
    pub fn setting(mut self, setting: Setting) -> Self {
        self.settings.push(setting);
        self
    }

    /// The technique is on only when it is enabled by name.
    #[must_use]
    pub fn off_by_default(self) -> Self {
        Self { switch: Setting::new(self.switch.name, Kind::Switch, "off", self.switch.help), ..self }
    }

    /// The technique may delete closures that are needed. Once it has acted, saturating ends in `GaveUp`.
    #[must_use]
    pub fn incomplete(self) -> Self {
        Self { complete: false, ..self }
    }

    /// The criterion has an argument of its own for completeness, as what it deletes need not follow from smaller
    /// closures. An audit then compares only answers, and does not hold each deletion to that definition.
    #[must_use]
    pub fn nonstandard(self) -> Self {
        Self { is_standard_redundancy: false, ..self }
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

impl fmt::Debug for Technique {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Technique").field(&self.switch.name).finish()
    }
}
