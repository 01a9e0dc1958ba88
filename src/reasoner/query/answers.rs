//! The results of a query, and the standard formats for them.

use std::io::{self, Write};

use sparesults::{QueryResultsFormat, QueryResultsSerializer};

use crate::services::query::{Form, Results};
use crate::syntax::Diagnostic;

/// The results of a SPARQL query. They are always whole: a query that cannot be answered in full fails.
#[derive(Clone, Debug)]
pub struct Answers {
    pub(crate) results: Results,
    pub(super) warnings: Vec<Diagnostic>,
}

/// What a variable stands for in an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Term<'a> {
    /// A full IRI, or a `dl` name.
    Name(&'a str),
    /// An anonymous individual, or a node that the query has made, by a label that holds within these answers.
    Blank(&'a str),
    /// The value of a data property, in its canonical form, or of an annotation, as it was written.
    Literal {
        /// The lexical form.
        text: &'a str,
        /// A full IRI.
        datatype: &'a str,
        /// The language tag, in lower case.
        language: Option<&'a str>,
    },
}

/// A standard format for results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// SPARQL 1.1 Query Results JSON.
    Json,
    /// SPARQL Query Results XML.
    Xml,
    /// SPARQL 1.1 Query Results TSV.
    Tsv,
    /// SPARQL 1.1 Query Results CSV.
    Csv,
    /// For `CONSTRUCT` only. It is Turtle too.
    NTriples,
}

impl Answers {
    /// One column of names.
    pub(crate) fn of_names(variable: &str, names: &[&str]) -> Self {
        let rows = names.iter().map(|&name| [Some(oxrdf::NamedNode::new_unchecked(name).into())].into()).collect();
        let variables = vec![oxrdf::Variable::new_unchecked(variable)];
        Self { results: Results { form: Form::Select, variables, rows }, warnings: Vec::new() }
    }

    /// The answer to an `ASK` query; `None` for the other forms.
    pub fn truth(&self) -> Option<bool> {
        (self.results.form == Form::Ask).then_some(!self.results.rows.is_empty())
    }

    /// The names of the columns, without the `?`. For `CONSTRUCT` they are `subject`, `predicate` and `object`.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &str> {
        self.results.variables.iter().map(oxrdf::Variable::as_str)
    }

    /// The answers, each with a cell for each variable. A cell is empty where the variable is not bound.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Vec<Option<Term<'_>>>> {
        self.results.rows.iter().map(|row| row.iter().map(|cell| cell.as_ref().map(term)).collect())
    }

    /// The names in the query that the ontology lacks.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Writes the results. N-Triples fails with [`io::ErrorKind::InvalidInput`] unless the query was a `CONSTRUCT`.
    pub fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        let serializer = QueryResultsSerializer::from_format(match format {
            Format::Json => QueryResultsFormat::Json,
            Format::Xml => QueryResultsFormat::Xml,
            Format::Tsv => QueryResultsFormat::Tsv,
            Format::Csv => QueryResultsFormat::Csv,
            Format::NTriples => return self.write_triples(out),
        });
        if let Some(truth) = self.truth() {
            return writeln!(serializer.serialize_boolean_to_writer(out, truth)?);
        }
        let Results { variables, rows, .. } = &self.results;
        let mut writer = serializer.serialize_solutions_to_writer(out, variables.clone())?;
        for row in rows {
            writer
                .serialize(variables.iter().zip(row).filter_map(|(variable, cell)| Some((variable, cell.as_ref()?))))?;
        }
        let out = writer.finish()?;
        if matches!(format, Format::Json | Format::Xml) { writeln!(out) } else { Ok(()) }
    }

    fn write_triples(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.results.form != Form::Construct {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, "only a CONSTRUCT query gives triples"));
        }
        let mut cells =
            self.results.rows.iter().map(|row| row.iter().flatten().map(ToString::to_string).collect::<Vec<_>>());
        cells.try_for_each(|triple| writeln!(out, "{} .", triple.join(" ")))
    }
}

fn term(term: &oxrdf::Term) -> Term<'_> {
    match term {
        oxrdf::Term::NamedNode(iri) => Term::Name(iri.as_str()),
        oxrdf::Term::BlankNode(blank) => Term::Blank(blank.as_str()),
        oxrdf::Term::Literal(it) => {
            Term::Literal { text: it.value(), datatype: it.datatype().as_str(), language: it.language() }
        }
    }
}
