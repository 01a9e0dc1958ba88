//! What a researcher adds to the prover, and the table of settings that results.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Error, engines};
use crate::concrete::{ConcreteDomain, Domains};
use crate::engines::superposition::{Heuristic, Registry, Selection, Survey, Technique};
use crate::logic::TermOrdering;
use crate::run::spelling::nearest;
use crate::run::{Kind, Setting, Strategy};

/// The techniques and concrete domains that the prover knows: the built-in ones, and yours.
#[derive(Clone, Debug, Default)]
pub struct Plugins {
    pub(crate) domains: Domains,
    pub(crate) registry: Registry,
}

impl Plugins {
    /// Adds a concrete domain, whose sort and predicates problems can then use.
    #[must_use]
    pub fn domain(mut self, domain: impl ConcreteDomain + 'static) -> Self {
        self.domains.register(Arc::new(domain));
        self
    }

    /// Adds a redundancy criterion. It is tried after ours, or takes the place of the one that has its name.
    #[must_use]
    pub fn criterion(self, criterion: Technique) -> Self {
        self.technique(criterion)
    }

    /// Adds a criterion, a generating rule or a preprocessing pass. It comes after ours, or takes the place of the one
    /// that has its name.
    #[must_use]
    pub fn technique(mut self, technique: Technique) -> Self {
        self.registry.add_criterion(technique);
        self
    }

    /// Adds a term ordering, for `--ordering NAME`. `make` is called once for each search.
    #[must_use]
    pub fn ordering<T: TermOrdering + 'static>(
        mut self,
        name: &'static str,
        make: impl Fn(&Survey<'_>) -> T + Send + Sync + 'static,
    ) -> Self {
        self.registry.guides.push(name);
        self.registry.orderings.add(name, move |survey, _| Box::new(make(survey)));
        self
    }

    /// Adds a selection function, for `--selection NAME`. `make` is called once for each search.
    #[must_use]
    pub fn selection<T: Selection + 'static>(
        mut self,
        name: &'static str,
        make: impl Fn(&Survey<'_>) -> T + Send + Sync + 'static,
    ) -> Self {
        self.registry.guides.push(name);
        self.registry.selections.add(name, move |survey, _| Box::new(make(survey)));
        self
    }

    /// Adds a given-clause heuristic, for `--heuristic NAME`. `make` is called once for each search.
    #[must_use]
    pub fn heuristic<T: Heuristic + 'static>(
        mut self,
        name: &'static str,
        make: impl Fn(&Survey<'_>) -> T + Send + Sync + 'static,
    ) -> Self {
        self.registry.guides.push(name);
        self.registry.heuristics.add(name, move |survey, _| Box::new(make(survey)));
        self
    }

    /// Every setting that a [`Strategy`] can choose.
    pub fn settings(&self) -> Vec<Setting> {
        self.sections().into_iter().flat_map(|(_, settings)| settings).collect()
    }

    /// The settings, by the part of the prover that reads them.
    pub(crate) fn sections(&self) -> Vec<(&'static str, Vec<Setting>)> {
        let mut sections = engines::settings(self);
        sections.push(("techniques", self.registry.settings()));
        sections
    }

    /// The names of the redundancy criteria.
    pub(crate) fn criteria(&self) -> Vec<&'static str> {
        let redundancy = self.sections().into_iter().filter(|&(section, _)| section == "redundancy");
        redundancy.flat_map(|(_, settings)| settings).map(|setting| setting.name).collect()
    }

    /// The words that a setting takes; none if it takes a number.
    pub(crate) fn words(&self, setting: &Setting) -> Vec<&'static str> {
        match setting.kind {
            Kind::Switch => vec!["on", "off"],
            Kind::Number(..) => Vec::new(),
            Kind::Choice(words) => words.to_vec(),
            Kind::Plugin => ["auto"].into_iter().chain(self.registry.names_for(setting)).collect(),
        }
    }

    /// What a setting takes, in words.
    pub(crate) fn range(&self, setting: &Setting) -> String {
        match setting.kind {
            Kind::Number(least, u64::MAX) => format!("{least} or more"),
            Kind::Number(least, most) => format!("{least} to {most}"),
            _ => self.words(setting).join(" | "),
        }
    }

    /// Fails if the strategy chooses a setting that does not exist, or a value that it does not take.
    pub(crate) fn validate(&self, strategy: &Strategy) -> Result<(), Error> {
        let settings = self.settings();
        for (name, value) in strategy.chosen() {
            let Some(setting) = settings.iter().find(|setting| setting.name == name) else {
                return Err(unknown(name, &settings));
            };
            let allowed = match setting.kind {
                Kind::Number(least, most) => value.parse().is_ok_and(|number| (least..=most).contains(&number)),
                _ => self.words(setting).contains(&value),
            };
            if !allowed {
                return Err(Error::input(format!("the setting `{name}` takes {}, not `{value}`", self.range(setting))));
            }
        }
        for (_, search) in strategy.searches() {
            self.validate(&search)?;
            let is_shared = |name| strategy.chosen().any(|(shared, _)| shared == name);
            if let Some((name, _)) =
                search.chosen().find(|it| !is_shared(it.0) && !self.registry.varies_by_search(it.0))
            {
                return Err(Error::input(format!(
                    "the setting `{name}` is the same for all searches, so choose it outside them"
                )));
            }
        }
        Ok(())
    }

    /// The value of every setting.
    pub(crate) fn values(&self, strategy: &Strategy) -> BTreeMap<String, String> {
        self.settings().iter().map(|setting| (setting.name.to_owned(), strategy.value(setting).to_owned())).collect()
    }
}

fn unknown(name: &str, settings: &[Setting]) -> Error {
    let near = nearest(name, settings.iter().map(|setting| (setting.name, setting.name)));
    let hint = near.map_or("`basiq options` lists them".to_owned(), |near| format!("did you mean `{near}`?"));
    Error::input(format!("there is no setting `{name}`; {hint}"))
}
