//! The result of classification and realization.

use std::ops::Range;
use std::sync::OnceLock;

use super::{ConceptName, Fringe, Individual, Vocabulary};

/// The named classes above each class and each individual of a consistent knowledge base.
///
/// Rows are transitively closed, and may be set in any order. Auxiliary names, and names that the vocabulary did not
/// have at the start, are left out, so an engine can hand over its own rows as they are.
#[derive(Clone, Debug, Default)]
pub(crate) struct Subsumptions {
    /// All rows, end to end, each sorted.
    cells: Vec<ConceptName>,
    classes: Vec<Range<usize>>,
    individuals: Vec<Range<usize>>,
    universal: Range<usize>,
    unsatisfiable: Vec<bool>,
    visible: Vec<bool>,
    pub(super) fringe: Fringe,
    /// By class: the rows of the fringe that have been asked for.
    spelt_out: Vec<OnceLock<Box<[ConceptName]>>>,
}

impl Subsumptions {
    /// Every class satisfiable, and every row empty.
    pub fn new(vocabulary: &Vocabulary) -> Self {
        let names = &vocabulary.concepts;
        Self {
            classes: vec![0..0; names.len()],
            individuals: vec![0..0; vocabulary.individuals.len()],
            unsatisfiable: vec![false; names.len()],
            visible: names.iter().map(|name| !names.is_auxiliary(name)).collect(),
            ..Self::default()
        }
    }

    /// What follows from a contradiction: every class is unsatisfiable, and has every individual.
    pub fn inconsistent(vocabulary: &Vocabulary) -> Self {
        let mut table = Self::new(vocabulary);
        let everything = table.row(vocabulary.concepts.iter());
        table.individuals.fill(everything);
        table.unsatisfiable.clone_from(&table.visible);
        table
    }

    /// Whether the class has a row.
    pub fn has(&self, class: ConceptName) -> bool {
        self.visible.get(class.index()) == Some(&true)
    }

    pub fn has_individual(&self, individual: Individual) -> bool {
        individual.index() < self.individuals.len()
    }

    /// The classes that have a row.
    pub fn visible(&self) -> impl Iterator<Item = ConceptName> {
        (0..self.visible.len() as u32).map(ConceptName).filter(|&class| self.has(class))
    }

    fn row(&mut self, classes: impl IntoIterator<Item = ConceptName>) -> Range<usize> {
        let mut row: Vec<_> = classes.into_iter().filter(|&class| self.has(class)).collect();
        row.sort_unstable();
        row.dedup();
        self.cells.extend_from_slice(&row);
        self.cells.len() - row.len()..self.cells.len()
    }

    /// Sets all the classes that include `class`. It may be among them.
    pub fn set_superclasses(&mut self, class: ConceptName, supers: impl IntoIterator<Item = ConceptName>) {
        if self.has(class) {
            self.classes[class.index()] = self.row(supers.into_iter().filter(|&sup| sup != class));
        }
    }

    pub fn set_unsatisfiable(&mut self, class: ConceptName) {
        if self.has(class) {
            self.unsatisfiable[class.index()] = true;
            self.classes[class.index()] = 0..0;
        }
    }

    /// Sets the classes that are equivalent to top. They belong in every other row as well.
    pub fn set_universal(&mut self, classes: impl IntoIterator<Item = ConceptName>) {
        self.universal = self.row(classes);
    }

    /// Sets all the classes that `individual` is in.
    pub fn set_classes(&mut self, individual: Individual, classes: impl IntoIterator<Item = ConceptName>) {
        if individual.index() < self.individuals.len() {
            self.individuals[individual.index()] = self.row(classes);
        }
    }

    /// Completes the table of the rest of a knowledge base.
    pub fn attach(&mut self, fringe: Fringe) {
        for group in &fringe.groups {
            let is_empty = group.parent.is_some_and(|parent| self.is_unsatisfiable(parent));
            group.classes.iter().filter(|_| is_empty).for_each(|&class| self.set_unsatisfiable(class));
        }
        (self.fringe, self.spelt_out) = (fringe, vec![OnceLock::new(); self.classes.len()]);
    }

    fn spell_out(&self, class: ConceptName) -> Box<[ConceptName]> {
        let (mut row, mut above) = (self.universal().to_vec(), Some(class));
        while let Some(group) = above.and_then(|class| self.fringe.group(class)) {
            row.extend(group.classes.iter().filter(|&&other| other != class));
            above = group.parent;
        }
        row.extend(
            above.iter().flat_map(|rest| self.superclasses(*rest).iter().chain([rest])).filter(|&&it| self.has(it)),
        );
        row.sort_unstable();
        row.dedup();
        row.into()
    }

    /// Replaces the rows of the individuals by those of `other`.
    pub fn take_individuals(&mut self, other: &Self) {
        let individuals = (0..other.individuals.len() as u32).map(Individual);
        self.individuals = individuals.map(|individual| self.row(other.classes(individual).iter().copied())).collect();
    }

    pub fn is_unsatisfiable(&self, class: ConceptName) -> bool {
        self.unsatisfiable[class.index()]
    }

    /// The other classes that include `class`, sorted; none if it is unsatisfiable.
    pub fn superclasses(&self, class: ConceptName) -> &[ConceptName] {
        if self.fringe.has(class) && !self.is_unsatisfiable(class) {
            return self.spelt_out[class.index()].get_or_init(|| self.spell_out(class));
        }
        &self.cells[self.classes[class.index()].clone()]
    }

    pub fn is_subclass(&self, sub: ConceptName, sup: ConceptName) -> bool {
        sub == sup || self.is_unsatisfiable(sub) || self.superclasses(sub).binary_search(&sup).is_ok()
    }

    /// The classes that are equivalent to top, sorted.
    pub fn universal(&self) -> &[ConceptName] {
        &self.cells[self.universal.clone()]
    }

    /// The classes that `individual` is in, sorted.
    pub fn classes(&self, individual: Individual) -> &[ConceptName] {
        &self.cells[self.individuals[individual.index()].clone()]
    }
}
