//! Classification and realization, by the cheapest engine that can do them.

use std::sync::Arc;

use super::engines::open;
use super::one_pass::OnePass;
use super::portfolio::Success;
use super::status::undecided;
use super::{Engine, Error, Hierarchy, Rows, Task};
use crate::datalog::Purpose;
use crate::engines::el;
use crate::kb::{ConceptName, Fringe, KnowledgeBase, Subsumptions};
use crate::run::{Statistics, Verdict};
use crate::services;

/// Who made a table, and the table; none if the statements have no model.
pub(crate) type Table = (Engine, Option<Arc<Subsumptions>>);

impl<'a> Task<'a, '_> {
    /// A hierarchy with the rows of the classes, or those of the individuals, or both.
    pub fn hierarchy(self, rows: &[Rows], statistics: &mut Statistics) -> Result<Hierarchy<'a>, Error> {
        let kb = &*self.shuffled(self.problem.ontology("classification")?);
        let (engine, mut table) =
            self.table(rows[0], kb, statistics).map_err(|error| self.problem.naming_irregular_chains(error))?;
        if rows.len() > 1 {
            table = table.map(|classes| self.with_individuals(classes, kb, statistics)).transpose()?;
        }
        Ok(Hierarchy::new(self.problem, (self.options.chosen_as(engine), engine), table.map(Arc::new)))
    }

    /// Adds the rows of the individuals to those of the classes.
    pub(super) fn with_individuals(
        self,
        mut table: Subsumptions,
        kb: &KnowledgeBase,
        statistics: &mut Statistics,
    ) -> Result<Subsumptions, Error> {
        if let Some(more) = self.table(Rows::Individuals, kb, statistics)?.1 {
            table.take_individuals(&more);
        }
        Ok(table)
    }

    /// Who made the table, and the table; none if the statements have no model.
    pub(super) fn table(
        self,
        rows: Rows,
        kb: &KnowledgeBase,
        statistics: &mut Statistics,
    ) -> Result<(Engine, Option<Subsumptions>), Error> {
        let mut classes: Vec<ConceptName> = kb.vocabulary.concepts.visible().collect();
        // Whoever names superposition wants to see it do all of the work.
        let may_trim = rows == Rows::Classes && self.plan_to_classify()[0] != Engine::Superposition;
        let Some((fringe, rest)) = may_trim.then(|| Fringe::of(kb)).flatten() else {
            return self.table_of(rows, kb, &classes, statistics);
        };
        classes.retain(|&class| !fringe.has(class));
        statistics.count("services.fringe", (kb.vocabulary.concepts.visible().count() - classes.len()) as u64);
        let (engine, mut table) = self.table_of(rows, &rest, &classes, statistics)?;
        table.as_mut().into_iter().zip([fringe]).for_each(|(table, fringe)| table.attach(fringe));
        Ok((engine, table))
    }

    /// The same, where of the rows of the classes only those of `classes` have to be right.
    pub(super) fn table_of(
        self,
        rows: Rows,
        kb: &KnowledgeBase,
        classes: &[ConceptName],
        statistics: &mut Statistics,
    ) -> Result<(Engine, Option<Subsumptions>), Error> {
        let purpose = if rows == Rows::Classes { Purpose::Classes } else { Purpose::Assertions };
        let (plan, kb) = (self.plan_to_classify(), &*self.grounded(kb, purpose, statistics)?);
        // Each engine shares its own work among the threads, so they take turns and do not race.
        self.contest(&plan, self.pace(kb, false), statistics, |task, engine, statistics| {
            // The tableau has to test only what the part in EL++ leaves in doubt. Contexts find as much by themselves.
            let mut known = None;
            if engine == Engine::Tableau && plan[0] == Engine::El {
                let request = task.plain_request(kb, task.options.threads_to_classify());
                known = consistent(el::lower_bound(&request, rows, statistics))?;
                if known.is_none() {
                    return Ok(Success::Full((Engine::El, None)));
                }
            }
            Ok(Success::Full((
                engine,
                consistent(task.table_by(engine, rows, kb, classes, known.as_ref(), statistics))?,
            )))
        })
    }

    /// `known` is a part of the table.
    fn table_by(
        self,
        engine: Engine,
        rows: Rows,
        kb: &KnowledgeBase,
        classes: &[ConceptName],
        known: Option<&Subsumptions>,
        statistics: &mut Statistics,
    ) -> Result<Subsumptions, Verdict> {
        let request = &self.plain_request(kb, self.options.threads_to_classify());
        let mut engine = match engine {
            Engine::El | Engine::Superposition => {
                Box::new(OnePass { task: self, engine, statistics: Statistics::default() })
            }
            _ => open(engine, request, statistics)?,
        };
        let table = match rows {
            Rows::Classes => statistics.phase("classify", |statistics| {
                services::classify(&mut *engine, request, classes.to_vec(), known, statistics)
            }),
            Rows::Individuals => {
                statistics.phase("realize", |statistics| services::realize(&mut *engine, request, known, statistics))
            }
        };
        engine.report(statistics);
        table
    }
}

fn consistent(table: Result<Subsumptions, Verdict>) -> Result<Option<Subsumptions>, Error> {
    match table {
        Ok(table) => Ok(Some(table)),
        Err(Verdict::Unsatisfiable) => Ok(None),
        Err(other) => Err(undecided(other)),
    }
}
