//! A query from its text to its results, but for the basic graph patterns.

use std::cell::RefCell;

use oxrdf::{NamedNode, Term, Variable};
use spareval::{QueryEvaluationError, QueryEvaluator, QueryResults};
use spargebra::algebra::GraphPattern;
use spargebra::{Query, SparqlParser};

use super::dataset::Dataset;
use super::rewrite::{Answered, Rewriter, Solver};
use super::{Lexicon, Pattern, Refusal, TermId};
use crate::run::Budget;

/// The parser recurses, and backtracks, at each bracket.
const DEEPEST: usize = 100;

#[derive(Clone)]
pub(crate) struct Sparql(Query);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Select,
    Ask,
    Construct,
}

/// For `ASK`, a row without cells if the answer is yes. For `CONSTRUCT`, a row for each triple.
#[derive(Clone, Debug)]
pub(crate) struct Results {
    pub form: Form,
    pub variables: Vec<Variable>,
    pub rows: Vec<Box<[Option<Term>]>>,
}

/// A basic graph pattern, and the terms that its variables have in one answer.
pub(crate) type Instance = (Pattern, Vec<Option<TermId>>);

impl Sparql {
    /// The query may use `prefixes` without declaring them.
    pub fn parse<'a>(text: &str, prefixes: impl Iterator<Item = (&'a str, &'a str)>) -> Result<Self, Refusal> {
        let mut depth = 0_usize;
        for (offset, byte) in text.bytes().enumerate() {
            depth = (depth + usize::from(b"([{".contains(&byte))).saturating_sub(usize::from(b")]}".contains(&byte)));
            if depth > DEEPEST {
                return Err(Refusal::Syntax(
                    offset..offset + 1,
                    format!("brackets nest deeper than the limit of {DEEPEST}"),
                ));
            }
        }
        let start = SparqlParser::new().with_base_iri(Lexicon::BASE).unwrap_or_default();
        let (names, iris): (Vec<_>, Vec<_>) = prefixes.unzip();
        let declare =
            |parser: SparqlParser, (&name, iri): (&&str, &str)| parser.clone().with_prefix(name, iri).unwrap_or(parser);
        let parser = names.iter().zip(iris).fold(start, declare);
        let mistake = |text: &str| parser.clone().parse_query(text).err().map(|error| error.to_string());
        let query = parser.clone().parse_query(text).map_err(|_| super::mistakes::locate(text, &names, mistake))?;
        match query {
            _ if query.dataset().is_some() => Err(Refusal::Unsupported(
                "FROM",
                "`FROM` is refused: a query reads only the ontology that it is put to".into(),
            )),
            Query::Describe { .. } => {
                Err(Refusal::Unsupported("DESCRIBE", "`DESCRIBE` is not supported; use `CONSTRUCT`".into()))
            }
            _ => {
                let mut query = Self(query);
                super::rewrite::check(query.pattern()).map(|()| query)
            }
        }
    }

    pub fn form(&self) -> Form {
        match self.0 {
            Query::Ask { .. } => Form::Ask,
            Query::Construct { .. } => Form::Construct,
            _ => Form::Select,
        }
    }

    fn pattern(&mut self) -> &mut GraphPattern {
        let (Query::Select { pattern, .. }
        | Query::Ask { pattern, .. }
        | Query::Construct { pattern, .. }
        | Query::Describe { pattern, .. }) = &mut self.0;
        pattern
    }

    pub fn evaluate<S: Solver>(mut self, solver: &mut S, budget: &Budget) -> Result<Results, S::Error> {
        let answered = Rewriter::rewrite(self.pattern(), solver, false)?;
        self.run(&answered, solver.lexicon(), budget).map_err(|refusal| solver.refused(refusal))
    }

    /// The patterns that one row of the results rests on. For `ASK` the row is empty.
    pub fn trace<S: Solver>(
        mut self,
        row: &[Option<Term>],
        solver: &mut S,
        budget: &Budget,
    ) -> Result<Vec<Instance>, S::Error> {
        let (mut pattern, mut shown) = (self.pattern().clone(), None);
        while let GraphPattern::Slice { inner, .. }
        | GraphPattern::Distinct { inner }
        | GraphPattern::Reduced { inner } = pattern
        {
            pattern = *inner;
        }
        if let GraphPattern::Project { inner, variables } = pattern {
            (pattern, shown) = (*inner, Some(variables));
        }
        if self.form() == Form::Construct || !super::rewrite::is_traceable(&mut pattern) {
            let cause = "an answer to `CONSTRUCT`, or from an aggregate, a path or a subquery, cannot be explained";
            return Err(solver.refused(Refusal::Unsupported("", cause.into())));
        }
        let answered = Rewriter::rewrite(&mut pattern, solver, true)?;
        let whole = Self(Query::Select { dataset: None, pattern, base_iri: self.0.base_iri().cloned() });
        let results = whole.run(&answered, solver.lexicon(), budget).map_err(|refusal| solver.refused(refusal))?;
        let cell = |cells: &[Option<Term>], variable: &Variable| {
            cells[results.variables.iter().position(|other| other == variable)?].clone()
        };
        let agrees =
            |cells: &&[Option<Term>]| shown.iter().flatten().zip(row).all(|(it, term)| cell(cells, it) == *term);
        let Some(cells) = results.rows.iter().map(AsRef::as_ref).find(agrees) else { return Ok(Vec::new()) };
        let instance = |(rows, pattern, solutions): (Variable, Pattern, super::Solutions)| {
            let Term::Literal(index) = cell(cells, &rows)? else { return None };
            let mut assignment = vec![None; pattern.variables.len()];
            let terms = solutions.variables.iter().zip(solutions.row(index.value().parse().ok()?));
            terms.for_each(|(&variable, &term)| assignment[variable] = Some(term));
            Some((pattern, assignment))
        };
        Ok(answered.patterns.into_iter().filter_map(instance).collect())
    }

    fn run(&self, answered: &Answered, lexicon: &mut Lexicon, budget: &Budget) -> Result<Results, Refusal> {
        let failed = |error: QueryEvaluationError| match budget.check() {
            Err(stop) => Refusal::Stopped(stop),
            Ok(()) => Refusal::Unsupported("", error.to_string()),
        };
        let (dataset, evaluator) =
            (Dataset { lexicon: RefCell::new(lexicon), edges: &answered.edges, budget }, QueryEvaluator::new());
        let mut results = Results { form: self.form(), variables: Vec::new(), rows: Vec::new() };
        match evaluator.prepare(&self.0).execute(&dataset).map_err(failed)? {
            QueryResults::Boolean(truth) => results.rows.extend(truth.then(Box::default)),
            QueryResults::Solutions(solutions) => {
                results.variables = solutions.variables().to_vec();
                for solution in solutions {
                    budget.check().map_err(Refusal::Stopped)?;
                    let mut cells: Vec<_> =
                        solution.map_err(failed)?.values().iter().map(|it| it.clone().map(relative)).collect();
                    cells.resize(results.variables.len(), None);
                    results.rows.push(cells.into());
                }
            }
            QueryResults::Graph(triples) => {
                results.variables = ["subject", "predicate", "object"].map(Variable::new_unchecked).into();
                let mut distinct = crate::hash::TextSet::default();
                for triple in triples {
                    budget.check().map_err(Refusal::Stopped)?;
                    let oxrdf::Triple { subject, predicate, object } = triple.map_err(failed)?;
                    distinct.insert([subject.into(), predicate.into(), object].map(relative).map(Some));
                }
                results.rows = distinct.into_iter().map(Box::from).collect();
            }
        }
        Ok(results)
    }
}

/// A `dl` name as it was written.
fn relative(term: Term) -> Term {
    let Term::NamedNode(iri) = &term else { return term };
    iri.as_str().strip_prefix(Lexicon::BASE).map(|name| NamedNode::new_unchecked(name).into()).unwrap_or(term)
}
