//! Classification after an edit: only the classes that it can affect, and only with the axioms that they rest on.

use super::classify::Table;
use super::{Error, Rows, Task};
use crate::kb::{Axiom, ConceptName, KnowledgeBase, Subsumptions, impact};
use crate::run::Statistics;

/// The table of a consistent knowledge base, and what has changed since.
#[derive(Clone)]
pub(super) struct Outdated {
    pub table: Table,
    /// Whether its assertions had no bearing on its classes.
    pub was_apart: bool,
    pub changes: Vec<Axiom>,
}

impl Outdated {
    /// The table of `kb`, or `None` if too little of the old one is of use.
    pub fn update(
        &self,
        task: Task<'_, '_>,
        kb: &KnowledgeBase,
        statistics: &mut Statistics,
    ) -> Result<Option<Table>, Error> {
        // Keys and rules speak of all named individuals, also of those that a module leaves out.
        let binds_names = |axiom: &Axiom| matches!(axiom, Axiom::HasKey(_) | Axiom::Rule(_));
        let (Some(old), false) = (&self.table.1, kb.axioms().chain(&self.changes).any(binds_names)) else {
            return Ok(None);
        };
        let names = &kb.vocabulary.concepts;
        let new: Vec<ConceptName> = names.visible().filter(|&class| !old.has(class)).collect();
        let is_apart = self.was_apart && kb.keeps_assertions_apart();
        let Some(impact) = statistics.phase("impact", |_| impact(kb, &self.changes, &new, is_apart)) else {
            return Ok(None);
        };
        statistics.count("services.reclassified", impact.classes.len() as u64);

        let mut module = kb.extract(impact.statements.iter().map(|&index| &kb.statements[index]), []);
        let copies: Vec<_> = impact.classes.iter().map(|&it| module.vocabulary.concepts.import(names, it)).collect();
        let (engine, Some(part)) = task.table_of(Rows::Classes, &module, &copies, statistics)? else {
            return Ok(Some((self.table.0, None)));
        };
        let original = |&class: &ConceptName| names.find(module.vocabulary.concepts.text(class));
        let mut table = Subsumptions::new(&kb.vocabulary);
        table.set_universal(old.universal().iter().copied());
        for class in names.visible() {
            match impact.classes.binary_search(&class).map(|place| copies[place]) {
                Ok(copy) if part.is_unsatisfiable(copy) => table.set_unsatisfiable(class),
                Ok(copy) => table.set_superclasses(class, part.superclasses(copy).iter().filter_map(original)),
                Err(_) if old.is_unsatisfiable(class) => table.set_unsatisfiable(class),
                Err(_) => table.set_superclasses(class, old.superclasses(class).iter().copied()),
            }
        }
        Ok(Some((if copies.is_empty() { self.table.0 } else { engine }, Some(table.into()))))
    }
}
