//! A knowledge base that stays open.

mod graphs;
mod properties;
mod queries;
mod relations;
mod worker;

use std::fmt::{self, Display};
use std::sync::Arc;

pub(crate) use self::graphs::{Graph, Position};
pub use self::properties::PlacedProperty;
use self::worker::{State, Worker};
use super::{Engine, Error, Explanation, Hierarchy, Problem, Question, Quote, Reasoner, Rows, Task};
use crate::engines::Subject;
use crate::hash::{Map, Set};
use crate::kb::{Axiom, ConceptName, Origin, Statement, Subsumptions, Taxonomy};
use crate::run::{Budget, Span, Statistics};
use crate::services::Placed;

/// A knowledge base that stays open: the engines keep what they have compiled and learnt from one question to the next.
///
/// Axioms and class expressions are anything that displays as one in `dl`, functional or Manchester syntax, so text and
/// the types of [`owl`](crate::owl) both do. Names in results are full IRIs, or `dl` names. Lists of them are sorted,
/// and leave out top and bottom.
///
/// The engines run on a thread that the workspace owns, one question at a time. A question that its [`Budget`] stops
/// fails, and leaves the workspace fit for the next. Where panics unwind, one in an engine or a plug-in is an error too.
///
/// ```
/// use basiq::{Budget, Problem, Reach, Reasoner};
///
/// let budget = &Budget::unlimited();
/// let mut pets = Reasoner::new().open(Problem::parse("dl(cat, axiom, Cat => Mammal).")?)?;
/// let added = pets.add("Mammal => ? [has] : Fur", budget)?;
/// assert_eq!(pets.subclasses("? [has] : Fur", Reach::All, budget)?, ["Cat", "Mammal"]);
///
/// pets.remove(&added, budget)?;
/// assert!(!pets.entails("Cat => ? [has] : Fur", budget)?);
/// # Ok::<(), basiq::Error>(())
/// ```
pub struct Workspace {
    problem: Arc<Problem>,
    reasoner: Reasoner,
    worker: Worker,
}

/// An axiom of a [`Workspace`]. No edit changes it, and it is never given to another axiom.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct AxiomId([u32; 3]);

impl AxiomId {
    /// The statements that one piece of the input became share its place, and texts are never taken out.
    fn of(statement: &Statement) -> Option<Self> {
        let Span { file, start, end } = statement.span;
        (statement.origin == Origin::Input).then_some(Self([file, start, end]))
    }

    /// Where the axiom begins in its text.
    pub(crate) fn offset(self) -> usize {
        self.0[1] as usize
    }
}

/// How far a question looks along the hierarchy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// Only as far as the next named class.
    Direct,
    /// All the way.
    All,
}

/// The hierarchy of a [`Workspace`] at one moment. Later edits do not change it.
#[derive(Clone, Debug)]
pub struct Classification {
    problem: Arc<Problem>,
    engines: (Engine, Engine),
    table: Option<Arc<Subsumptions>>,
}

impl Classification {
    /// The hierarchy, at no cost.
    pub fn hierarchy(&self) -> Hierarchy<'_> {
        Hierarchy::new(&self.problem, self.engines, self.table.clone())
    }

    /// The axioms that it is the hierarchy of.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }
}

impl Reasoner {
    /// Opens the axioms of a problem for many questions and edits. No engine starts before the first question.
    pub fn open(&self, mut problem: Problem) -> Result<Workspace, Error> {
        self.options.plugins.validate(&self.options.strategy)?;
        problem.ontology("a workspace")?;
        problem.input.kb.conjectures.clear();
        problem.input.unsupported_conjectures.clear();
        let problem = Arc::new(problem);
        let worker = Worker::start(Arc::clone(&problem), self.options.clone())?;
        Ok(Workspace { problem, reasoner: self.clone(), worker })
    }
}

impl Workspace {
    /// The axioms as they stand: for their names and labels, to [convert](Problem::to_text) them, or to put any other
    /// question to the [reasoner](Workspace::reasoner).
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The same axioms, at no cost, to keep. Later edits do not change them.
    pub fn snapshot(&self) -> Arc<Problem> {
        Arc::clone(&self.problem)
    }

    /// The reasoner that opened it.
    pub fn reasoner(&self) -> &Reasoner {
        &self.reasoner
    }

    /// The logical axioms, in the order in which they came.
    pub fn axioms(&self) -> Result<Vec<(AxiomId, Quote)>, Error> {
        self.worker.run(&Budget::unlimited(), |State { problem, .. }, _| {
            let (statements, mut seen) = (problem.kb().statements.iter(), Set::default());
            let firsts = statements.filter_map(|it| Some((AxiomId::of(it).filter(|&id| seen.insert(id))?, it)));
            Ok(firsts.map(|(id, statement)| (id, problem.quote(statement))).collect())
        })
    }

    /// The axioms that say the same as one of these, part for part. Their syntax and their annotations may differ.
    pub fn find(&self, axioms: impl Display, budget: &Budget) -> Result<Vec<AxiomId>, Error> {
        let text = axioms.to_string();
        self.worker.run(budget, move |state, budget| {
            state.with_question(&text, budget, |task, asked, _, _| {
                let wanted: Set<Vec<&Axiom>> = by_id(&asked.kb().conjectures).into_values().collect();
                let all = by_id(&task.problem.kb().statements).into_iter();
                let mut found: Vec<_> = all.filter(|(_, parts)| wanted.contains(parts)).map(|(id, _)| id).collect();
                found.sort_unstable();
                Ok(found)
            })
        })
    }

    /// Adds one `dl` statement, any number of OWL axioms, or a whole document. After an error nothing has changed.
    ///
    /// Each edit copies the axioms, so many are best made in one call.
    pub fn add(&mut self, axioms: impl Display, budget: &Budget) -> Result<Vec<AxiomId>, Error> {
        let (text, before) = (axioms.to_string(), self.problem.kb().statements.len());
        self.problem = self.worker.run(budget, move |state, budget| {
            let problem = Problem::clone(&state.problem).read(|input, it| input.read_statements(&text, it, budget))?;
            if !problem.ontology("a workspace")?.conjectures.is_empty() {
                return Err(Error::input("a conjecture cannot be added as an axiom"));
            }
            let added = problem.kb().statements[before..].iter().map(|it| it.axiom.clone()).collect();
            Ok(state.edit(problem, added))
        })?;
        let mut added: Vec<_> = self.problem.kb().statements[before..].iter().filter_map(AxiomId::of).collect();
        added.dedup();
        Ok(added)
    }

    /// Removes these axioms, and tells how many of them were there. Their names stay declared.
    pub fn remove(&mut self, axioms: &[AxiomId], budget: &Budget) -> Result<usize, Error> {
        let ids: Set<AxiomId> = axioms.iter().copied().collect();
        let (problem, count) = self.worker.run(budget, move |state, _| {
            let (mut problem, is_meant) = (Problem::clone(&state.problem), |id| ids.contains(&id));
            let statements = &mut problem.input.kb.statements;
            let removed: Vec<_> = statements.extract_if(.., |it| AxiomId::of(it).is_some_and(is_meant)).collect();
            let count = by_id(&removed).len();
            removed.iter().for_each(|statement| problem.input.forget(statement.span));
            Ok((state.edit(problem, removed.into_iter().map(|statement| statement.axiom).collect()), count))
        })?;
        self.problem = problem;
        Ok(count)
    }

    /// Whether the axioms have a model.
    pub fn is_consistent(&self, budget: &Budget) -> Result<bool, Error> {
        self.is_satisfiable("$true", budget)
    }

    /// Whether a class expression can have an element.
    pub fn is_satisfiable(&self, expression: impl Display, budget: &Budget) -> Result<bool, Error> {
        let text = expression.to_string();
        self.worker.run(budget, move |state, budget| {
            state.with_expression(&text, budget, |task, kb, concept, oracle, statistics| {
                let has_model = oracle.allows(task, kb, Subject::Someone, concept, statistics)?;
                task.problem.vouch(has_model).map(|()| has_model)
            })
        })
    }

    /// Whether all of these axioms follow.
    pub fn entails(&self, axioms: impl Display, budget: &Budget) -> Result<bool, Error> {
        let text = axioms.to_string();
        self.worker.run(budget, move |state, budget| {
            state.with_question(&text, budget, |task, asked, oracle, statistics| {
                let conjectures = std::mem::take(&mut asked.input.kb.conjectures);
                let follows = oracle.entails_all(task, &mut asked.input.kb, conjectures, statistics)?;
                asked.vouch(!follows).map(|()| follows)
            })
        })
    }

    /// Up to `most` minimal sets of axioms from which these axioms follow. `$false` asks about a contradiction.
    pub fn explain(&self, axioms: impl Display, most: usize, budget: &Budget) -> Result<Explanation, Error> {
        let text = axioms.to_string();
        self.worker.run(budget, move |state, budget| {
            state.with_question(&text, budget, |task, problem, _, statistics| {
                Task { problem, ..task }.explain(Question::Conjectures, most.max(1), statistics)
            })
        })
    }

    /// Finds all subsumptions between named classes. After an edit, only the classes that it can affect are done again.
    pub fn classify(&self, budget: &Budget) -> Result<Classification, Error> {
        self.classification(Rows::Classes, budget)
    }

    /// Finds the same, and all the classes of each named individual.
    pub fn realize(&self, budget: &Budget) -> Result<Classification, Error> {
        self.classification(Rows::Individuals, budget)
    }

    fn classification(&self, rows: Rows, budget: &Budget) -> Result<Classification, Error> {
        self.worker.run(budget, move |State { problem, options, oracle, statistics, .. }, budget| {
            let table = oracle.table(Task { problem, options, budget }, problem.kb(), rows, statistics);
            let (engine, table) = table.map_err(|error| problem.naming_irregular_chains(error))?;
            Ok(Classification { problem: Arc::clone(problem), engines: (options.chosen_as(engine), engine), table })
        })
    }

    /// The satisfiable classes strictly below a class expression. Like the next four, it fails on a contradiction.
    pub fn subclasses(&self, expression: impl Display, reach: Reach, budget: &Budget) -> Result<Vec<String>, Error> {
        self.classes(expression, budget, move |placed| placed.subclasses(reach == Reach::Direct))
    }

    /// The classes strictly above a class expression.
    pub fn superclasses(&self, expression: impl Display, reach: Reach, budget: &Budget) -> Result<Vec<String>, Error> {
        self.classes(expression, budget, move |placed| placed.superclasses(reach == Reach::Direct))
    }

    /// The classes with the same elements as a class expression. A named class is among its own.
    pub fn equivalents(&self, expression: impl Display, budget: &Budget) -> Result<Vec<String>, Error> {
        self.classes(expression, budget, Placed::equivalents)
    }

    /// The named individuals in a class expression. The direct ones are in no class strictly below it.
    pub fn instances(&self, expression: impl Display, reach: Reach, budget: &Budget) -> Result<Vec<String>, Error> {
        self.place(expression, Rows::Individuals, budget, move |placed, problem| {
            let names = &problem.kb().vocabulary.individuals;
            placed.instances(names.visible(), reach == Reach::Direct).into_iter().map(|it| names.text(it)).collect()
        })
    }

    /// The classes of the individual with this full name. The direct ones are the lowest.
    pub fn classes_of(&self, individual: &str, reach: Reach, budget: &Budget) -> Result<Vec<String>, Error> {
        let found = self.problem.kb().vocabulary.individuals.find(individual);
        let individual = found.ok_or_else(|| Error::input(format!("there is no individual `{individual}`")))?;
        let realized = self.realize(budget)?;
        let table = realized.table.as_ref().ok_or_else(contradiction)?;
        self.problem.vouch(true)?;
        let (taxonomy, mut classes) = (Taxonomy::new(table), table.classes(individual).to_vec());
        if reach == Reach::Direct {
            classes = taxonomy.with_equivalents(taxonomy.lowest(classes));
        }
        Ok(realized.hierarchy().names(classes).into_iter().map(str::to_owned).collect())
    }

    fn classes(
        &self,
        expression: impl Display,
        budget: &Budget,
        read: impl FnOnce(&Placed) -> Vec<ConceptName> + Send + 'static,
    ) -> Result<Vec<String>, Error> {
        self.place(expression, Rows::Classes, budget, |placed, problem| {
            // A name that only the question has is no answer.
            let names = &problem.kb().vocabulary.concepts;
            read(placed).into_iter().filter(|class| class.index() < names.len()).map(|it| names.text(it)).collect()
        })
    }

    fn place(
        &self,
        expression: impl Display,
        rows: Rows,
        budget: &Budget,
        read: impl for<'a> FnOnce(&Placed, &'a Problem) -> Vec<&'a str> + Send + 'static,
    ) -> Result<Vec<String>, Error> {
        let text = expression.to_string();
        self.worker.run(budget, move |state, budget| {
            state.with_expression(&text, budget, |task, kb, concept, oracle, statistics| {
                let placed = oracle.place(task, kb, concept, rows, statistics)?.ok_or_else(contradiction)?;
                task.problem.vouch(true)?;
                let mut names = read(&placed, task.problem);
                names.sort_unstable();
                Ok(names.into_iter().map(str::to_owned).collect())
            })
        })
    }

    /// What the engines have done for all questions so far.
    pub fn statistics(&self) -> Result<Statistics, Error> {
        self.worker.run(&Budget::unlimited(), |state, _| {
            let mut statistics = state.statistics.clone();
            state.oracle.report(&mut statistics);
            state.inquiry.report(&mut statistics);
            Ok(statistics)
        })
    }
}

impl fmt::Debug for Workspace {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Workspace").field("reasoner", &self.reasoner).finish_non_exhaustive()
    }
}

fn by_id(statements: &[Statement]) -> Map<AxiomId, Vec<&Axiom>> {
    let mut axioms: Map<AxiomId, Vec<&Axiom>> = Map::default();
    for (id, statement) in statements.iter().filter_map(|statement| Some((AxiomId::of(statement)?, statement))) {
        axioms.entry(id).or_default().push(&statement.axiom);
    }
    axioms
}

fn contradiction() -> Error {
    Error::input("the axioms contradict each other, so anything follows; `explain` shows why")
}
