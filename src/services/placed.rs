//! A class or a class expression in the hierarchy: what lies above it, beside it, below it and in it.

use std::sync::Arc;

use crate::kb::{ConceptName, Individual, Subsumptions, Taxonomy};

/// Lists are sorted by number. They leave out top, bottom, and the name that an expression has for the question.
pub(crate) struct Placed {
    table: Arc<Subsumptions>,
    class: ConceptName,
    is_named: bool,
}

impl Placed {
    pub fn named(table: Arc<Subsumptions>, class: ConceptName) -> Self {
        Self { table, class, is_named: true }
    }

    /// `class` is defined to stand for the expression.
    pub fn unnamed(table: Arc<Subsumptions>, class: ConceptName) -> Self {
        Self { table, class, is_named: false }
    }

    fn classes(&self) -> impl Iterator<Item = ConceptName> {
        self.table.visible().filter(|&class| self.is_named || class != self.class)
    }

    fn is_strictly_below(&self, sub: ConceptName, sup: ConceptName) -> bool {
        self.table.is_subclass(sub, sup) && !self.table.is_subclass(sup, sub)
    }

    /// The classes with the same elements, a named class itself among them.
    pub fn equivalents(&self) -> Vec<ConceptName> {
        let is_same =
            |&other: &_| self.table.is_subclass(other, self.class) && self.table.is_subclass(self.class, other);
        self.classes().filter(is_same).collect()
    }

    /// The classes that include it and are not equivalent to it, or with `direct` only the lowest of them.
    pub fn superclasses(&self, direct: bool) -> Vec<ConceptName> {
        let above: Vec<_> = self.classes().filter(|&sup| self.is_strictly_below(self.class, sup)).collect();
        if !direct {
            return above;
        }
        let taxonomy = Taxonomy::new(&self.table);
        let mut lowest = taxonomy.with_equivalents(taxonomy.lowest(above));
        lowest.sort_unstable();
        lowest
    }

    /// The satisfiable classes that it includes and is not equivalent to, or with `direct` only the highest of them.
    pub fn subclasses(&self, direct: bool) -> Vec<ConceptName> {
        let (taxonomy, table) = (Taxonomy::new(&self.table), &self.table);
        let is_below = |&sub: &ConceptName| !table.is_unsatisfiable(sub) && self.is_strictly_below(sub, self.class);
        self.classes().filter(|sub| is_below(sub) && !(direct && taxonomy.parents(*sub).iter().any(is_below))).collect()
    }

    /// Its instances among `individuals`, or with `direct` only those that are in no class below it.
    pub fn instances(&self, individuals: impl Iterator<Item = Individual>, direct: bool) -> Vec<Individual> {
        let is_instance = |&individual: &Individual| {
            let classes = self.table.classes(individual);
            classes.binary_search(&self.class).is_ok()
                && !(direct && classes.iter().any(|&class| self.is_strictly_below(class, self.class)))
        };
        individuals.filter(is_instance).collect()
    }
}
