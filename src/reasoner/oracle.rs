//! Many questions about one knowledge base, put to engines that stay open.

use std::sync::Arc;

use super::classify::Table;
use super::reclassify::Outdated;
use super::status::undecided;
use super::{Engine, Error, Options, Rows, Task};
use crate::engines::{OpenEngine, Probe, Request, Subject};
use crate::kb::{Axiom, Concept, ConceptId, KnowledgeBase, Origin, Statement};
use crate::run::{Span, Statistics, Verdict};
use crate::services::Placed;

/// The work that an open engine gets for one probe, before all engines start afresh and compete for it.
const PATIENCE: u64 = 1_000_000;
const PATIENCE_PER_STATEMENT: u64 = 200;

/// What the engines have compiled and learnt of a knowledge base, and the tables that they have made.
///
/// Each call brings that knowledge base. It may gain concepts and names at any time, but after a change to its
/// statements the oracle has to be [told](Oracle::note_change).
#[derive(Default)]
pub(crate) struct Oracle {
    /// `None` for an engine that has declined.
    engines: Vec<(Engine, Option<Box<dyn OpenEngine>>)>,
    /// The rows of the classes, and those with the rows of the individuals.
    tables: [Option<Table>; 2],
    /// Whether the assertions had no bearing on those rows of the classes.
    is_apart: bool,
    outdated: Option<Outdated>,
}

impl Oracle {
    /// Takes note that these axioms were added or removed. The engines will be opened anew.
    pub fn note_change(&mut self, axioms: Vec<Axiom>, statistics: &mut Statistics) {
        self.close(statistics);
        if let [Some(table), _] = std::mem::take(&mut self.tables) {
            self.outdated = Some(Outdated { table, was_apart: self.is_apart, changes: Vec::new() });
        }
        self.outdated.iter_mut().zip([axioms]).for_each(|(outdated, axioms)| outdated.changes.extend(axioms));
    }

    /// Adds what the open engines have counted to `statistics`.
    pub fn report(&self, statistics: &mut Statistics) {
        self.engines.iter().flat_map(|(_, engine)| engine).for_each(|engine| engine.report(statistics));
    }

    /// Reports, and closes the engines.
    pub fn close(&mut self, statistics: &mut Statistics) {
        self.report(statistics);
        self.engines.clear();
    }

    /// The rows of the classes and, for `Rows::Individuals`, those of the individuals too.
    pub fn table(
        &mut self,
        task: Task<'_, '_>,
        kb: &KnowledgeBase,
        rows: Rows,
        statistics: &mut Statistics,
    ) -> Result<Table, Error> {
        if let Some(table) = &self.tables[rows as usize] {
            return Ok(table.clone());
        }
        let table = match rows {
            Rows::Classes => {
                let table = match self.outdated.as_ref().map_or(Ok(None), |it| it.update(task, kb, statistics))? {
                    Some(table) => table,
                    None => task.table(rows, kb, statistics).map(|(engine, table)| (engine, table.map(Arc::new)))?,
                };
                (self.is_apart, self.outdated) = (kb.keeps_assertions_apart(), None);
                table
            }
            Rows::Individuals => {
                let (engine, classes) = self.table(task, kb, Rows::Classes, statistics)?;
                let both = classes.map(|classes| task.with_individuals(Arc::unwrap_or_clone(classes), kb, statistics));
                (engine, both.transpose()?.map(Arc::new))
            }
        };
        Ok(self.tables[rows as usize].insert(table).clone())
    }

    /// A concept among the classes and, for `Rows::Individuals`, with its instances. `None` if there is no model.
    pub fn place(
        &mut self,
        task: Task<'_, '_>,
        kb: &KnowledgeBase,
        concept: ConceptId,
        rows: Rows,
        statistics: &mut Statistics,
    ) -> Result<Option<Placed>, Error> {
        if let Concept::Name(class) = kb.concepts[concept]
            && let (_, table) = self.table(task, kb, rows, statistics)?
            && table.as_ref().is_none_or(|table| table.has(class))
        {
            return Ok(table.map(|table| Placed::named(table, class)));
        }
        // Any other concept gets a name for the time of the question, which is an edit like any other.
        self.table(task, kb, Rows::Classes, statistics)?;
        let mut kb = kb.clone();
        let class = kb.vocabulary.concepts.fresh_visible("Query");
        let definition = Axiom::Equivalence([kb.concepts.name(class), concept].into());
        kb.statements.push(statement(definition.clone()));
        let mut oracle = Self { engines: Vec::new(), tables: self.tables.clone(), outdated: None, ..*self };
        oracle.note_change(vec![definition], statistics);
        Ok(oracle.table(task, &kb, rows, statistics)?.1.map(|table| Placed::unnamed(table, class)))
    }

    /// Whether the statements entail the axiom. Its anonymous individuals are existential variables.
    pub fn entails(
        &mut self,
        task: Task<'_, '_>,
        kb: &mut KnowledgeBase,
        axiom: &Axiom,
        statistics: &mut Statistics,
    ) -> Result<bool, Error> {
        if let Some(answer) = self.look_up(kb, axiom) {
            return Ok(answer);
        }
        let is_named = |individual| !kb.vocabulary.individuals.is_auxiliary(individual);
        let is_anonymous =
            |part: &Concept| matches!(*part, Concept::Nominal(a) | Concept::NotNominal(a) if !is_named(a));
        let is_ground = axiom.individuals().all(is_named) && !kb.concepts.within(axiom.concepts()).any(is_anonymous);
        if let Some(exceptions) = exceptions(kb, axiom).filter(|_| is_ground) {
            let mut answer = Some(true);
            for (subject, concept) in exceptions {
                match self.probe(task, kb, subject, concept, statistics)? {
                    Some(true) => return Ok(false),
                    Some(false) => {}
                    None => answer = None,
                }
            }
            if let Some(answer) = answer {
                return Ok(answer);
            }
        }
        prove_afresh(task, kb, vec![statement(axiom.clone())], statistics)
    }

    /// Whether they entail all of the conjectures, which may share anonymous individuals.
    pub fn entails_all(
        &mut self,
        task: Task<'_, '_>,
        kb: &mut KnowledgeBase,
        conjectures: Vec<Statement>,
        statistics: &mut Statistics,
    ) -> Result<bool, Error> {
        let names = &kb.vocabulary.individuals;
        if conjectures.iter().flat_map(|conjecture| conjecture.axiom.individuals()).any(|it| names.is_auxiliary(it)) {
            return prove_afresh(task, kb, conjectures, statistics);
        }
        for conjecture in &conjectures {
            if !self.entails(task, kb, &conjecture.axiom, statistics)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the subject is in the concept in some model.
    pub fn allows(
        &mut self,
        task: Task<'_, '_>,
        kb: &KnowledgeBase,
        subject: Subject,
        concept: ConceptId,
        statistics: &mut Statistics,
    ) -> Result<bool, Error> {
        match (&self.tables[Rows::Classes as usize], &kb.concepts[concept]) {
            (Some((_, table)), Concept::Top) => return Ok(table.is_some()),
            (Some((_, Some(table))), &Concept::Name(class)) if subject == Subject::Someone && table.has(class) => {
                return Ok(!table.is_unsatisfiable(class));
            }
            _ => {}
        }
        if let Some(answer) = self.probe(task, kb, subject, concept, statistics)? {
            return Ok(answer);
        }
        let mut kb = kb.clone();
        let who = if let Subject::Named(who) = subject { who } else { kb.vocabulary.individuals.fresh("witness") };
        kb.statements.push(Statement { origin: Origin::NegatedConjecture, ..statement(Axiom::Member(who, concept)) });
        Ok(Task { options: &plain(task), ..task }.decide(&kb, statistics)?.has_model)
    }

    fn look_up(&self, kb: &KnowledgeBase, axiom: &Axiom) -> Option<bool> {
        let table = |rows: Rows| self.tables[rows as usize].as_ref()?.1.as_ref();
        let class = |concept| match kb.concepts[concept] {
            Concept::Name(class) if table(Rows::Classes)?.has(class) => Some(class),
            _ => None,
        };
        match *axiom {
            Axiom::Inclusion(sub, sup) => Some(table(Rows::Classes)?.is_subclass(class(sub)?, class(sup)?)),
            Axiom::Member(who, concept) if !kb.vocabulary.individuals.is_auxiliary(who) => {
                let table = table(Rows::Individuals).filter(|table| table.has_individual(who))?;
                Some(table.classes(who).contains(&class(concept)?))
            }
            _ => None,
        }
    }

    /// The answer of the first open engine that has one.
    fn probe(
        &mut self,
        task: Task<'_, '_>,
        kb: &KnowledgeBase,
        subject: Subject,
        concept: ConceptId,
        statistics: &mut Statistics,
    ) -> Result<Option<bool>, Error> {
        let request = task.plain_request(kb, 1);
        for name in task.plan_to_probe() {
            if self.engines.iter().all(|(opened, _)| *opened != name) {
                let engine = match super::engines::open(name, &request, statistics) {
                    Err(Verdict::Stopped(stop)) => return Err(stop.into()),
                    engine => engine.ok(),
                };
                self.engines.push((name, engine));
            }
            let Some((_, Some(engine))) = self.engines.iter_mut().find(|(opened, _)| *opened == name) else { continue };
            let work = PATIENCE + PATIENCE_PER_STATEMENT * kb.statements.len() as u64;
            let budget = &task.budget.child_with_work(if task.options.engine.is_some() { u64::MAX } else { work });
            match engine.probe(&Probe { concept, ..Probe::of(subject) }, &Request { budget, ..request }) {
                Ok(model) => return Ok(Some(model.is_some())),
                Err(Verdict::Unsatisfiable) => return Ok(Some(false)),
                Err(Verdict::Inappropriate(_) | Verdict::GaveUp(_)) => {}
                Err(Verdict::Stopped(_)) => task.budget.check()?,
                Err(other) => return Err(undecided(other)),
            }
        }
        Ok(None)
    }
}

/// The elements that would break the axiom, if each can be described by itself.
fn exceptions(kb: &mut KnowledgeBase, axiom: &Axiom) -> Option<Vec<(Subject, ConceptId)>> {
    let concepts = &mut kb.concepts;
    let mut someone = |parts: [ConceptId; 2]| (Subject::Someone, concepts.and(parts));
    Some(match *axiom {
        Axiom::Inclusion(sub, sup) => vec![someone([sub, !sup])],
        Axiom::Equivalence(ref all) => {
            all.iter().zip(all.iter().cycle().skip(1)).map(|(&sub, &sup)| someone([sub, !sup])).collect()
        }
        Axiom::Disjoint(ref all) if all.len() == 2 => vec![someone([all[0], all[1]])],
        Axiom::Member(who, concept) => vec![(Subject::Named(who), !concept)],
        Axiom::Related(role, from, to) => {
            let target = concepts.nominal(to);
            vec![(Subject::Named(from), concepts.for_all(role, !target))]
        }
        _ => return None,
    })
}

fn prove_afresh(
    task: Task<'_, '_>,
    kb: &KnowledgeBase,
    conjectures: Vec<Statement>,
    statistics: &mut Statistics,
) -> Result<bool, Error> {
    let kb = KnowledgeBase { conjectures, ..kb.clone() };
    let findings = Task { options: &plain(task), ..task }.decide_cases(kb, statistics)?;
    Ok(findings.iter().all(|finding| !finding.has_model))
}

fn statement(axiom: Axiom) -> Statement {
    Statement { name: "question".into(), axiom, span: Span::default(), origin: Origin::Input }
}

/// An oracle gives no evidence.
fn plain(task: Task<'_, '_>) -> Options {
    Options { wanted: Default::default(), ..task.options.clone() }
}
