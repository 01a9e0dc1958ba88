//! Classification and realization, by the cheapest engine that can do them.

use super::engines::Rows;
use super::portfolio::first_success;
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
        Ok(Hierarchy::new(self.problem, engine, table))
    }

    /// Who made the table, and the table; none if the statements have no model.
    pub(super) fn table(
        self,
        rows: Rows,
        kb: &KnowledgeBase,
        statistics: &mut Statistics,
    ) -> Result<(Engine, Option<Subsumptions>), Error> {
        let plan = self.options.engine.map_or(vec![Engine::El, Engine::Saturation, Engine::Tableau], |only| vec![only]);
        first_success(&plan, 1, self.budget, statistics, |&engine, budget, statistics| {
            let task = Task { budget, ..self };
            if engine != Engine::Tableau || plan.len() == 1 {
                return Ok((engine, task.table_by(engine, rows, kb, None, statistics)?));
            }
            // The tableau has to test only what the part in EL++ leaves in doubt.
            match task.lower_bound(kb, statistics)? {
                Some(known) => Ok((engine, task.table_by(engine, rows, kb, Some(&known), statistics)?)),
                None => Ok((Engine::El, None)),
            }
        })
    }
}
