//! The criteria, orderings, selection functions and heuristics that a run can choose from.

use std::fmt;
use std::sync::Arc;

use super::guidance::heuristics::{Mixture, Recipe};
use super::guidance::{Heuristic, Selection, Survey, heuristics, orderings, selection};
use super::redundancy::Technique;
use super::settings::{HEURISTIC, ORDERING, SELECTION};
use super::{redundancy, techniques};
use crate::logic::TermOrdering;
use crate::run::{Setting, Strategy};

type Make<T> = Arc<dyn Fn(&Survey<'_>, &Strategy) -> Box<T> + Send + Sync>;

/// The named alternatives for one setting.
pub(crate) struct Choices<T: ?Sized> {
    setting: &'static Setting,
    entries: Vec<(&'static str, Make<T>)>,
}

impl<T: ?Sized> Clone for Choices<T> {
    fn clone(&self) -> Self {
        Self { setting: self.setting, entries: self.entries.clone() }
    }
}

impl<T: ?Sized> Choices<T> {
    /// Adds an alternative, in the place of any other of that name.
    pub fn add(&mut self, name: &'static str, make: impl Fn(&Survey<'_>, &Strategy) -> Box<T> + Send + Sync + 'static) {
        self.entries.retain(|entry| entry.0 != name);
        self.entries.push((name, Arc::new(make)));
    }

    fn names_for(&self, setting: &Setting) -> impl Iterator<Item = &'static str> {
        self.entries.iter().filter(move |_| self.setting == setting).map(|entry| entry.0)
    }

    /// The alternative that `strategy` names, or else the first.
    pub(super) fn make(&self, survey: &Survey<'_>, strategy: &Strategy) -> Box<T> {
        let chosen = self.entries.iter().find(|entry| entry.0 == strategy.value(self.setting));
        chosen.unwrap_or(&self.entries[0]).1(survey, strategy)
    }
}

/// Starts out with the built-in ones. Cheap to clone.
#[derive(Clone)]
pub(crate) struct Registry {
    /// With the rules and the passes, since all have a switch, counters and a clock.
    pub criteria: Vec<Technique>,
    pub orderings: Choices<dyn TermOrdering>,
    pub selections: Choices<dyn Selection>,
    pub heuristics: Choices<dyn Heuristic>,
    /// The names of the criteria that are not ours.
    pub(super) guests: Vec<&'static str>,
    /// Those of the orderings, selection functions and heuristics that are not ours.
    pub guides: Vec<&'static str>,
}

impl Default for Registry {
    fn default() -> Self {
        let mut orderings = Choices { setting: &ORDERING, entries: Vec::new() };
        orderings.add("kbo", orderings::kbo);
        orderings.add("lpo", orderings::lpo);

        let mut selections = Choices::<dyn Selection> { setting: &SELECTION, entries: Vec::new() };
        selections.add("maximal", |_, _| Box::new(selection::maximal));
        selections.add("specific", |_, _| Box::new(selection::specific));
        selections.add("sparing", |_, _| Box::new(selection::sparing));
        selections.add("rare", |survey, _| Box::new(selection::rare(survey)));
        selections.add("all", |_, _| Box::new(selection::all));
        selections.add("binary", |_, _| Box::new(selection::binary));
        selections.add("deepest", |_, _| Box::new(selection::deepest));
        selections.add("bodies", |_, _| Box::new(selection::bodies));
        selections.add("none", |_, _| Box::new(selection::none));

        let mut heuristics = Choices::<dyn Heuristic> { setting: &HEURISTIC, entries: Vec::new() };
        let mut add =
            |name, recipe: Recipe| heuristics.add(name, move |survey, _| Box::new(Mixture::new(recipe, survey)));
        add("size", heuristics::SIZE);
        add("short", heuristics::SHORT);
        add("breadth", heuristics::BREADTH);
        add("goal-symbols", heuristics::GOAL_SYMBOLS);
        add("goal-terms", heuristics::GOAL_TERMS);
        add("goal-first", heuristics::GOAL_FIRST);
        add("relevant", heuristics::RELEVANT);
        add("horn", heuristics::HORN);
        add("rules", heuristics::RULES);
        add("goal-patterns", heuristics::GOAL_PATTERNS);
        add("goal-units", heuristics::GOAL_UNITS);
        add("goal-rules", heuristics::GOAL_RULES);
        add("ground", heuristics::GROUND);
        add("refined", heuristics::REFINED);

        Self {
            criteria: [redundancy::built_in(), techniques::built_in()].concat(),
            orderings,
            selections,
            heuristics,
            guests: Vec::new(),
            guides: Vec::new(),
        }
    }
}

impl Registry {
    /// Whether any criterion is not one of ours.
    pub fn has_guests(&self) -> bool {
        !self.guests.is_empty()
    }

    /// The settings that the techniques have declared, besides their switches.
    pub fn settings(&self) -> Vec<Setting> {
        self.criteria.iter().flat_map(|technique| technique.settings.iter().copied()).collect()
    }

    /// Adds a technique after all others, or in the place of the one that has its name.
    pub fn add_criterion(&mut self, criterion: Technique) {
        self.guests.push(criterion.switch.name);
        match self.criteria.iter_mut().find(|known| known.switch.name == criterion.switch.name) {
            Some(known) => *known = criterion,
            None => self.criteria.push(criterion),
        }
    }

    /// The names of the plug-ins that `setting` chooses from.
    pub fn names_for(&self, setting: &Setting) -> Vec<&'static str> {
        let (orderings, selections, heuristics) = (&self.orderings, &self.selections, &self.heuristics);
        orderings.names_for(setting).chain(selections.names_for(setting)).chain(heuristics.names_for(setting)).collect()
    }
}

impl fmt::Debug for Registry {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Registry").field("criteria", &self.criteria).finish_non_exhaustive()
    }
}
