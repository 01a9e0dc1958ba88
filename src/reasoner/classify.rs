//! Classification and realization, by the cheapest engine that can do them.

use super::engines::Rows;
use super::portfolio::Success;
use super::{Engine, Error, Hierarchy, Task};
use crate::kb::{KnowledgeBase, Subsumptions};
use crate::run::Statistics;

impl<'a> Task<'a, '_> {
    /// A hierarchy with the rows of the classes, or those of the individuals, or both.
    pub fn hierarchy(self, rows: &[Rows], statistics: &mut Statistics) -> Result<Hierarchy<'a>, Error> {
        let kb = self.problem.ontology("classification")?;
        let (engine, mut table) = self.table(rows[0], kb, statistics).map_err(|error| self.problem.blame(error))?;
        if let (Some(table), Some(&more)) = (&mut table, rows.get(1))
            && let Some(more) = self.table(more, kb, statistics)?.1
        {
            kb.vocabulary.individuals.iter().for_each(|name| table.set_classes(name, more.classes(name).to_vec()));
        }
        Ok(Hierarchy::new(self.problem, (self.options.chosen_as(engine), engine), table))
    }

    /// Who made the table, and the table; none if the statements have no model.
    pub(super) fn table(
        self,
        rows: Rows,
        kb: &KnowledgeBase,
        statistics: &mut Statistics,
    ) -> Result<(Engine, Option<Subsumptions>), Error> {
        let plan = self.plan_to_classify();
        // Each engine shares its own work among the threads, so they take turns and do not race.
        self.contest(&plan, self.pace(kb, false), statistics, |task, engine, statistics| {
            let table = if engine != Engine::Tableau || plan.len() == 1 {
                (engine, task.table_by(engine, rows, kb, None, statistics)?)
            } else if let Some(known) = task.lower_bound(kb, statistics)? {
                // The tableau has to test only what the part in EL++ leaves in doubt.
                (engine, task.table_by(engine, rows, kb, Some(&known), statistics)?)
            } else {
                (Engine::El, None)
            };
            Ok(Success::Full(table))
        })
    }
}
