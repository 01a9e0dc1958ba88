//! The class hierarchy, and the place of each individual in it, by name.

use std::sync::Arc;

use super::{Engine, Problem};
use crate::kb::{ConceptName, Subsumptions, Taxonomy};

/// The result of [`Reasoner::classify`](super::Reasoner::classify) or [`Reasoner::realize`](super::Reasoner::realize).
///
/// Names are full IRIs, or `dl` names. Lists are sorted, leave out top and bottom, and are empty for an unknown name.
#[derive(Clone, Debug)]
pub struct Hierarchy<'a> {
    pub(crate) problem: &'a Problem,
    pub(crate) table: Arc<Subsumptions>,
    engine: Engine,
    decided_by: Engine,
    consistent: bool,
    pub(crate) is_approximate: bool,
}

impl<'a> Hierarchy<'a> {
    /// With no table, the problem is inconsistent.
    pub(super) fn new(
        problem: &'a Problem,
        (engine, decided_by): (Engine, Engine),
        table: Option<Arc<Subsumptions>>,
    ) -> Self {
        let consistent = table.is_some();
        let table = table.unwrap_or_else(|| Subsumptions::inconsistent(&problem.kb().vocabulary).into());
        Self { problem, table, engine, decided_by, consistent, is_approximate: false }
    }

    /// The same, for a table that only a part of the axioms went into.
    pub(super) fn approximated(self) -> Self {
        Self { is_approximate: true, ..self }
    }

    /// Like [`Hierarchy::decided_by`], but [`Engine::Saturation`] for superposition or contexts unless asked for by name.
    pub fn engine(&self) -> Engine {
        self.engine
    }

    /// Which of the four engines had the last word.
    pub fn decided_by(&self) -> Engine {
        self.decided_by
    }

    /// Whether the axioms have a model. If not, every class is unsatisfiable and has every individual.
    pub fn is_consistent(&self) -> bool {
        self.consistent
    }

    /// False if a part of the input is [unsupported](Problem::unsupported). All that is listed still follows, but more may.
    pub fn is_complete(&self) -> bool {
        !self.consistent || !self.is_approximate && self.problem.vouch(true).is_ok()
    }

    /// The classes that can have no element.
    pub fn unsatisfiable(&self) -> Vec<&'a str> {
        self.names(self.problem.kb().vocabulary.concepts.visible().filter(|&class| self.table.is_unsatisfiable(class)))
    }

    /// The classes that every element is in.
    pub fn universal(&self) -> Vec<&'a str> {
        self.names(self.table.universal().iter().copied())
    }

    /// Whether every element of `sub` is one of `sup`.
    pub fn is_subclass(&self, sub: &str, sup: &str) -> bool {
        self.class(sub).zip(self.class(sup)).is_some_and(|(sub, sup)| self.table.is_subclass(sub, sup))
    }

    /// All the other classes that include a satisfiable class.
    pub fn superclasses(&self, class: &str) -> Vec<&'a str> {
        self.names(self.class(class).into_iter().flat_map(|class| self.table.superclasses(class).to_vec()))
    }

    /// The other classes that have the same elements as a satisfiable class.
    pub fn equivalents(&self, class: &str) -> Vec<&'a str> {
        self.names(self.class(class).into_iter().flat_map(|class| Taxonomy::new(&self.table).equivalents(class)))
    }

    /// The classes directly above a satisfiable class.
    pub fn parents(&self, class: &str) -> Vec<&'a str> {
        let taxonomy = Taxonomy::new(&self.table);
        self.names(self.class(class).into_iter().flat_map(|class| taxonomy.with_equivalents(taxonomy.parents(class))))
    }

    /// All the classes that an individual is in. Only [`Reasoner::realize`](super::Reasoner::realize) finds them.
    pub fn classes_of(&self, individual: &str) -> Vec<&'a str> {
        let individual = self.problem.kb().vocabulary.individuals.find(individual);
        self.names(individual.into_iter().flat_map(|individual| self.table.classes(individual).to_vec()))
    }

    /// The lowest of [those](Hierarchy::classes_of).
    pub fn direct_classes_of(&self, individual: &str) -> Vec<&'a str> {
        let (taxonomy, individual) =
            (Taxonomy::new(&self.table), self.problem.kb().vocabulary.individuals.find(individual));
        let lowest = |it| taxonomy.with_equivalents(taxonomy.lowest(self.table.classes(it).iter().copied()));
        self.names(individual.into_iter().flat_map(lowest))
    }

    fn class(&self, name: &str) -> Option<ConceptName> {
        self.problem.kb().vocabulary.concepts.find(name)
    }

    pub(crate) fn names(&self, classes: impl IntoIterator<Item = ConceptName>) -> Vec<&'a str> {
        let mut names: Vec<_> =
            classes.into_iter().map(|class| self.problem.kb().vocabulary.concepts.text(class)).collect();
        names.sort_unstable();
        names
    }
}
