//! `basiq query`

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::findings::reasons;
use super::output::{self, one_line};
use super::session::{InputArgs, Outcome, ReasonerArgs, Session, document};
use super::table;
use crate::kb::{Axiom, ConceptId};
use crate::ontology::Kind;
use crate::reasoner::query::{self, Answers, Inquiry, Query};
use crate::reasoner::{Error, Plugins, Problem, Rows, Status, Task};
use crate::run::Statistics;
use crate::syntax::Document;

pub(super) const EXAMPLES: &str = "\
Examples:
  basiq query pets.owl --sparql owners.rq                    Answer a SPARQL query, as a table
  basiq query pets.owl --sparql a.rq b.rq --format json      Answer several, which share the work
  basiq query pets.owl --sparql 'ASK { :tom a :Pet }'        Give the query itself
  basiq query pets.owl --instances 'Person and owns some Cat'
  basiq query pets.owl --subclasses Pet --direct
  basiq query pets.owl --sparql owners.rq --why 2            Explain the second answer";

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    question: Question,
    /// Give only the nearest classes, or only the individuals that are in no class below the expression
    #[arg(long, conflicts_with = "sparql")]
    direct: bool,
    /// Explain one answer: for SPARQL the row with this number, and else this class or individual
    #[arg(long, value_name = "ANSWER", conflicts_with = "format")]
    why: Option<String>,
    /// How to print the answers
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Write the answers to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reasoner: ReasonerArgs,
}

#[derive(Debug, clap::Args)]
#[group(required = true, multiple = false)]
struct Question {
    /// Files with one SPARQL 1.1 query each, or the queries themselves; - for standard input
    #[arg(long, value_name = "QUERY", num_args = 1..)]
    sparql: Vec<PathBuf>,
    /// The individuals in a class expression, in Manchester or dl syntax
    #[arg(long, value_name = "EXPRESSION")]
    instances: Option<String>,
    /// The satisfiable classes strictly below a class expression
    #[arg(long, value_name = "EXPRESSION")]
    subclasses: Option<String>,
    /// The classes strictly above a class expression
    #[arg(long, value_name = "EXPRESSION")]
    superclasses: Option<String>,
    /// The classes with the same elements as a class expression
    #[arg(long, value_name = "EXPRESSION")]
    equivalents: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// For people, with labels
    #[default]
    Table,
    /// SPARQL's; for a class expression, one full name a line, sorted
    Tsv,
    /// SPARQL's
    Csv,
    /// SPARQL's
    Json,
    /// SPARQL's
    Xml,
    /// The triples of a CONSTRUCT query, as N-Triples and so as Turtle
    #[value(alias = "turtle")]
    Ntriples,
}

impl Format {
    fn write(self, answers: &Answers, problem: &Problem, out: &mut dyn Write) -> io::Result<()> {
        let standard = match self {
            Self::Table => return table::write(answers, problem, out),
            Self::Tsv => query::Format::Tsv,
            Self::Csv => query::Format::Csv,
            Self::Json => query::Format::Json,
            Self::Xml => query::Format::Xml,
            Self::Ntriples => query::Format::NTriples,
        };
        answers.write(standard, out)
    }
}

pub(super) fn run(args: Args, plugins: &Plugins) -> Result<ExitCode, Error> {
    let Args { input, question, direct, why, format, output, reasoner } = args;
    if why.is_some() && question.sparql.len() > 1 {
        return Err(Error::input("--why explains an answer to one query, and there are several"));
    }
    let session = Session { reasoner, output, ..Session::new("query", input) };
    let options = session.options(plugins)?;
    session.run(options, move |task, statistics| {
        let mut asker = Asker { inquiry: Inquiry::default(), why, format, statistics };
        let outcome = match question.sparql[..] {
            [] => asker.class_expression(task, &question, direct),
            _ => asker.sparql(task, &question.sparql),
        };
        asker.inquiry.close(asker.statistics);
        // Freeing large tables takes time, and the process is about to end.
        std::mem::forget(asker.inquiry);
        outcome
    })
}

struct Asker<'a> {
    inquiry: Inquiry,
    why: Option<String>,
    format: Format,
    statistics: &'a mut Statistics,
}

impl Asker<'_> {
    fn sparql(&mut self, task: Task<'static, '_>, files: &[PathBuf]) -> Result<Outcome, Error> {
        let is_text =
            |file: &PathBuf| file.to_str().filter(|text| text.contains('{') && !file.exists()).map(str::to_owned);
        let read = |file| match is_text(file) {
            Some(text) => Query::read(Document::Text { name: "query", text: &text }, task.problem, task.budget),
            None => Query::read(document(file), task.problem, task.budget),
        };
        let queries = files.iter().map(read).collect::<Result<Vec<_>, _>>()?;
        self.check_format(queries.iter().all(Query::makes_triples))?;
        let mut results = Vec::new();
        for (query, file) in queries.iter().zip(files) {
            let answers = self.statistics.phase("query", |statistics| self.inquiry.answer(task, query, statistics))?;
            answers.warnings().iter().for_each(|warning| output::complain("warning", warning));
            if let Some(why) = &self.why {
                let row = why.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
                let row = row
                    .ok_or_else(|| Error::input(format!("--why takes the number of a row, from 1, and not `{why}`")))?;
                let explanation = self.inquiry.explain(task, query, (&answers, row), 1, self.statistics)?;
                let claim = format!("Answer {why}{} follows", table::summary(&answers, row, task.problem));
                return Ok(Outcome::text(Status::Theorem, reasons(task.problem, claim, explanation)));
            }
            results.push((one_line(&file.to_string_lossy()).into_owned(), answers));
        }
        let (format, problem) = (self.format, task.problem);
        let print = move |out: &mut dyn Write| {
            for (index, (name, answers)) in results.iter().enumerate() {
                if index > 0 && format != Format::Json {
                    writeln!(out)?;
                }
                if results.len() > 1 && format == Format::Table {
                    writeln!(out, "{name}:")?;
                }
                format.write(answers, problem, out)?;
            }
            Ok(())
        };
        Ok(Outcome { status: Status::Satisfiable, engine: None, print: Box::new(print) })
    }

    fn check_format(&self, has_triples: bool) -> Result<(), Error> {
        let fits = has_triples || self.format != Format::Ntriples;
        fits.then_some(()).ok_or_else(|| Error::input("only a CONSTRUCT query gives triples; choose another --format"))
    }

    fn class_expression(&mut self, task: Task<'_, '_>, question: &Question, direct: bool) -> Result<Outcome, Error> {
        self.check_format(false)?;
        let Question { instances, subclasses, superclasses, equivalents, .. } = question;
        let text =
            [instances, subclasses, superclasses, equivalents].into_iter().flatten().next().map_or("", String::as_str);
        let (stated, mut problem) = (task.problem, task.problem.clone());
        let concept = problem.class_expression(text)?;
        problem.warnings()[stated.warnings().len()..].iter().for_each(|warning| output::complain("warning", warning));
        if let Some(why) = self.why.take() {
            let (claims, claim) = claims(&mut problem, question, concept, &why)?;
            let explanation = self.inquiry.justify(Task { problem: &problem, ..task }, claims, 1, self.statistics)?;
            return Ok(match explanation.justifications[..] {
                [] => Outcome::text(
                    Status::CounterSatisfiable,
                    format!("{} is no answer, so there is nothing to explain.\n", one_line(&why)),
                ),
                _ => Outcome::text(Status::Theorem, reasons(&problem, format!("{why} is {claim} {text}"), explanation)),
            });
        }
        // A name that only the expression has is no answer.
        let (task, names) = (Task { problem: &problem, ..task }, &stated.kb().vocabulary);
        let mut found: Vec<&str> = if instances.is_some() {
            let individuals = match direct {
                true => self
                    .inquiry
                    .place(task, concept, Rows::Individuals, self.statistics)?
                    .instances(names.individuals.visible(), true),
                false => self.inquiry.instances(task, concept, self.statistics)?,
            };
            individuals
                .into_iter()
                .filter(|it| it.index() < names.individuals.len())
                .map(|it| names.individuals.text(it))
                .collect()
        } else {
            let placed = self.inquiry.place(task, concept, Rows::Classes, self.statistics)?;
            let classes = match (subclasses, superclasses) {
                (Some(_), _) => placed.subclasses(direct),
                (_, Some(_)) => placed.superclasses(direct),
                _ => placed.equivalents(),
            };
            classes
                .into_iter()
                .filter(|it| it.index() < names.concepts.len())
                .map(|it| names.concepts.text(it))
                .collect()
        };
        found.sort_unstable();
        let mut text = Vec::new();
        let written = match self.format {
            Format::Tsv => found.iter().try_for_each(|name| writeln!(text, "{}", one_line(name))),
            format => format.write(
                &Answers::of_names(if instances.is_some() { "individual" } else { "class" }, &found),
                stated,
                &mut text,
            ),
        };
        let print = move |out: &mut dyn Write| written.and_then(|()| out.write_all(&text));
        Ok(Outcome { status: Status::Satisfiable, engine: None, print: Box::new(print) })
    }
}

/// What it takes for `answer` to be one, as axioms and in words.
fn claims(
    problem: &mut Problem,
    question: &Question,
    concept: ConceptId,
    answer: &str,
) -> Result<(Vec<Axiom>, &'static str), Error> {
    if question.instances.is_some() {
        let individual = problem.kb().vocabulary.individuals.find(&problem.full_name(answer, &[Kind::Individual])?);
        return Ok((individual.map(|it| Axiom::Member(it, concept)).into_iter().collect(), "an instance of"));
    }
    let class = problem.class(answer)?;
    let class = problem.input.kb.concepts.name(class);
    Ok(match (&question.subclasses, &question.superclasses) {
        (Some(_), _) => (vec![Axiom::Inclusion(class, concept)], "a subclass of"),
        (_, Some(_)) => (vec![Axiom::Inclusion(concept, class)], "a superclass of"),
        _ => (vec![Axiom::Equivalence([class, concept].into())], "equivalent to"),
    })
}
