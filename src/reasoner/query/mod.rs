//! Queries: SPARQL, and the instances of a class expression.
//!
//! The bounds of `datalog` answer what they can. `certain` has the engines decide what lies between them, and `patterns`
//! builds the solutions of SPARQL's basic graph patterns from that and from the class hierarchy.

mod answers;
mod certain;
mod patterns;
mod schema;

pub use answers::{Answers, Format, Term};

use super::oracle::Oracle;
use super::{Error, Explanation, Problem, Question, Rows, Status, Task};
use crate::datalog::{Bounds, Constant};
use crate::hash::TextMap;
use crate::kb::rule::{Argument, Atom};
use crate::kb::{Axiom, ConceptId, Individual, KnowledgeBase, Origin, Statement};
use crate::ontology::namespaces::STANDARD_PREFIXES;
use crate::run::{Budget, Span, Statistics};
use crate::services::Placed;
use crate::services::query::{Form, Refusal, Scratch, Sparql};
use crate::syntax::{Diagnostic, Document, Fault, Sources};
use certain::Judge;
use patterns::Matcher;

/// A query that has been parsed.
pub(crate) struct Query {
    sparql: Sparql,
    /// Its text is the one file here.
    sources: Sources,
}

impl Query {
    /// It may use the prefixes of the problem.
    pub fn read(document: Document<'_>, problem: &Problem, budget: &Budget) -> Result<Self, Error> {
        let mut sources = Sources::default();
        let file = sources.load(document, budget).map_err(|fault| sources.explain(fault))?;
        let own = problem.input.ontology.iter().flat_map(|it| it.prefixes()).flat_map(|prefixes| prefixes.iter());
        let sparql = Sparql::parse(&sources[file].text, STANDARD_PREFIXES.into_iter().chain(own));
        Ok(Self { sparql: sparql.map_err(|refusal| refused(&sources, refusal))?, sources })
    }

    pub fn makes_triples(&self) -> bool {
        self.sparql.form() == Form::Construct
    }

    /// A remark, at the first place where the query has `word`.
    fn remark(&self, word: &str, message: String) -> Diagnostic {
        self.sources.diagnostic(find(&self.sources, word), message)
    }
}

/// The parser keeps no places, so a word is looked for in the text.
fn find(sources: &Sources, word: &str) -> Option<Span> {
    let text = &sources[0].text;
    let start = text.find(word).or_else(|| text.find(&word.to_ascii_lowercase())).filter(|_| !word.is_empty())?;
    Some(Span { file: 0, start: start as u32, end: (start + word.len()) as u32 })
}

fn refused(sources: &Sources, refusal: Refusal) -> Error {
    let fault = match refusal {
        Refusal::Syntax(place, cause) => {
            Fault::syntax(Span { file: 0, start: place.start as u32, end: place.end as u32 }, cause)
        }
        Refusal::Unsupported(word, cause) => match find(sources, word) {
            Some(span) => Fault::input(span, cause),
            None => Fault::input(None, format!("{}: {cause}", sources[0].name)),
        },
        Refusal::Stopped(stop) => return stop.into(),
    };
    sources.explain(fault).into()
}

/// What the queries about one problem share.
#[derive(Default)]
pub(crate) struct Inquiry {
    bounds: Option<Bounds>,
    /// The knowledge base with the concepts that the queries have brought, once they have brought one.
    copy: Option<KnowledgeBase>,
    oracle: Oracle,
    /// The assertions between the bounds that are decided.
    verdicts: TextMap<Axiom, bool>,
    is_consistent: Option<bool>,
}

impl Inquiry {
    /// Takes note that `kb` has these axioms appended to it, or, if `is_addition` is false, taken out of it.
    pub fn note_change(
        &mut self,
        kb: &KnowledgeBase,
        axioms: &[Axiom],
        is_addition: bool,
        statistics: &mut Statistics,
    ) {
        let goes_on = is_addition && self.copy.is_none() && axioms.iter().all(|axiom| Bounds::can_add(kb, axiom));
        let bounds = self.bounds.take_if(|_| goes_on);
        std::mem::replace(self, Self { bounds, ..Self::default() }).close(statistics);
    }

    /// Adds what the bounds and the engines have counted to `statistics`.
    pub fn close(&mut self, statistics: &mut Statistics) {
        self.bounds.iter().for_each(|bounds| bounds.report(statistics));
        self.oracle.close(statistics);
    }

    /// The same, for a look in between.
    pub fn report(&self, statistics: &mut Statistics) {
        self.oracle.report(statistics);
        self.bounds.iter().for_each(|bounds| bounds.report(statistics));
    }

    /// Does some work on a knowledge base that is known to have a model.
    fn judge<T>(
        &mut self,
        task: Task<'_, '_>,
        statistics: &mut Statistics,
        work: impl FnOnce(&mut Judge<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let Self { bounds, copy, oracle, verdicts, is_consistent } = self;
        let kb = Scratch { original: task.problem.ontology("a query")?, copy };
        // Bounds whose evaluation was cut short are not put back.
        let (domains, threads) = (&task.problem.domains, task.options.threads_to_classify());
        let mut current = bounds.take().unwrap_or_else(|| Bounds::new(kb.get(), domains, threads));
        current.read_new_statements(kb.get(), task.budget)?;
        let mut judge = Judge { task, kb, bounds: &mut current, oracle, verdicts, statistics, is_sound: true };
        let result = judge.check_consistency(is_consistent).and_then(|()| work(&mut judge));
        if judge.is_sound {
            *bounds = Some(current);
        }
        result.map_err(|error| task.problem.naming_irregular_chains(error))
    }

    pub fn answer(&mut self, task: Task<'_, '_>, query: &Query, statistics: &mut Statistics) -> Result<Answers, Error> {
        self.judge(task, statistics, |judge| {
            let mut matcher = Matcher::new(judge, query);
            let results = query.sparql.clone().evaluate(&mut matcher, task.budget)?;
            Ok(Answers { results, warnings: matcher.warnings })
        })
    }

    /// Up to `most` minimal sets of axioms from which one row of the answers follows.
    pub fn explain(
        &mut self,
        task: Task<'_, '_>,
        query: &Query,
        (answers, row): (&Answers, usize),
        most: usize,
        statistics: &mut Statistics,
    ) -> Result<Explanation, Error> {
        let count = answers.results.rows.len();
        let missing = || Error::input(format!("there is no answer {} to explain: the query has {count}", row + 1));
        let row = answers.results.rows.get(row).ok_or_else(missing)?;
        let claims = self.judge(task, statistics, |judge| {
            let mut matcher = Matcher::new(judge, query);
            let instances = query.sparql.clone().trace(row, &mut matcher, task.budget)?;
            Ok(instances.iter().flat_map(|(pattern, assignment)| matcher.claims(pattern, assignment)).collect())
        })?;
        self.justify(task, claims, most, statistics)
    }

    /// Up to `most` minimal sets of axioms from which all of `claims` follow.
    pub fn justify(
        &self,
        task: Task<'_, '_>,
        claims: Vec<Axiom>,
        most: usize,
        statistics: &mut Statistics,
    ) -> Result<Explanation, Error> {
        let mut problem = task.problem.without_conjectures();
        self.copy.iter().for_each(|copy| problem.input.kb.clone_from(copy));
        problem.input.kb.conjectures = claims.into_iter().map(statement).collect();
        Task { problem: &problem, ..task }.explain(Question::Conjectures, most, statistics)
    }

    /// The named individuals in a concept of the problem.
    pub fn instances(
        &mut self,
        task: Task<'_, '_>,
        concept: ConceptId,
        statistics: &mut Statistics,
    ) -> Result<Vec<Individual>, Error> {
        self.judge(task, statistics, |judge| judge.instances(concept))
    }

    /// The values of an atom's variables for which it follows. Anonymous individuals are left out.
    pub fn tuples(
        &mut self,
        task: Task<'_, '_>,
        atom: Atom,
        statistics: &mut Statistics,
    ) -> Result<Vec<Vec<Argument>>, Error> {
        self.judge(task, statistics, |judge| {
            let (matches, follows) = judge.answers(&judge.query([atom]))?;
            let names = &judge.kb.get().vocabulary.individuals;
            let argument = |&constant: &Constant| match constant.individual() {
                Some(individual) => (!names.is_auxiliary(individual)).then_some(Argument::Individual(individual)),
                None => judge.bounds.value(constant).cloned().map(Argument::Value),
            };
            let rows = (0..matches.len()).filter(|&index| follows[index]).map(|index| matches.get(index));
            Ok(rows.filter_map(|row| row.iter().map(argument).collect()).collect())
        })
    }

    /// A concept of the problem among the classes and, for `Rows::Individuals`, the individuals.
    pub fn place(
        &mut self,
        task: Task<'_, '_>,
        concept: ConceptId,
        rows: Rows,
        statistics: &mut Statistics,
    ) -> Result<Placed, Error> {
        let kb = self.copy.as_ref().map_or_else(|| task.problem.ontology("a query"), Ok)?;
        let placed = self
            .oracle
            .place(task, kb, concept, rows, statistics)
            .map_err(|error| task.problem.naming_irregular_chains(error))?;
        placed.ok_or_else(contradiction).and_then(|placed| task.problem.vouch(true).map(|()| placed))
    }
}

fn statement(axiom: Axiom) -> Statement {
    Statement { name: "answer".into(), axiom, span: Span::default(), origin: Origin::Input }
}

fn contradiction() -> Error {
    Error::new(
        Status::InputError,
        "the axioms contradict each other, so anything would be an answer; `basiq explain` shows why",
    )
}
