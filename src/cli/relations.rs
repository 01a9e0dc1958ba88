//! What `realize` can list beside memberships: the values of properties, and the individuals that are equal.

use std::io::{self, Write};

use serde_json::json;

use super::output::one_line;
use super::table::cell;
use crate::ontology::namespaces::OWL;
use crate::reasoner::query::{Answers, Inquiry, Query, Term};
use crate::reasoner::{Error, Problem, Task};
use crate::run::Statistics;
use crate::syntax::Document;
use crate::syntax::write::functional::name as iri;

#[derive(Clone, Copy, Debug, Default, clap::Args)]
pub(super) struct Wanted {
    /// Also list the values that each individual has for each object and data property
    #[arg(long)]
    property_values: bool,
    /// Also list the individuals that are equal to each
    #[arg(long)]
    same_individuals: bool,
}

const PROPERTY_VALUES: &str = "{ ?p a owl:ObjectProperty . ?s ?p ?o } UNION { ?p a owl:DatatypeProperty . ?s ?p ?o }";
const SAME_INDIVIDUALS: &str = "{ ?s owl:sameAs ?o FILTER(?s != ?o) BIND(owl:sameAs AS ?p) }";

/// Assertions about named individuals, as rows of a subject, a property and an object.
pub(super) struct Relations(Answers);

impl Relations {
    /// `None` if nothing is wanted.
    pub fn find(task: Task<'_, '_>, wanted: Wanted, statistics: &mut Statistics) -> Result<Option<Self>, Error> {
        let parts =
            [wanted.property_values.then_some(PROPERTY_VALUES), wanted.same_individuals.then_some(SAME_INDIVIDUALS)];
        let Some(pattern) =
            parts.into_iter().flatten().map(str::to_owned).reduce(|one, other| one + " UNION " + &other)
        else {
            return Ok(None);
        };
        let text = &format!("PREFIX owl: <{OWL}> SELECT ?s ?p ?o {{ {pattern} FILTER(!isBlank(?s) && !isBlank(?o)) }}");
        let (query, mut inquiry) =
            (Query::read(Document::Text { name: "realize", text }, task.problem, task.budget)?, Inquiry::default());
        let answers = inquiry.answer(task, &query, statistics);
        inquiry.close(statistics);
        answers.map(|answers| Some(Self(answers)))
    }

    /// Sorted.
    fn triples(&self) -> Vec<(&str, &str, Term<'_>)> {
        let triples = self.0.rows().filter_map(|row| match row[..] {
            [Some(Term::Name(subject)), Some(Term::Name(property)), Some(object)] => Some((subject, property, object)),
            _ => None,
        });
        let mut triples: Vec<_> = triples.collect();
        triples.sort_unstable();
        triples
    }

    /// Sorts its lines in among those of the memberships.
    pub fn tsv(&self, memberships: &[u8], out: &mut dyn Write) -> io::Result<()> {
        let line = |(subject, property, object): (&str, &str, Term<'_>)| {
            let object = if let Term::Name(name) = object { name.to_owned() } else { literal(object) };
            [subject, property, &object].map(one_line).join("\t")
        };
        let (own, memberships): (Vec<_>, _) =
            (self.triples().into_iter().map(line).collect(), String::from_utf8_lossy(memberships));
        let mut lines: Vec<_> = memberships.lines().chain(own.iter().map(String::as_str)).collect();
        lines.sort_unstable();
        lines.iter().try_for_each(|line| writeln!(out, "{line}"))
    }

    pub fn labelled(&self, problem: &Problem, out: &mut dyn Write) -> io::Result<()> {
        for group in self.triples().chunk_by(|one, other| one.0 == other.0) {
            writeln!(out, "\n{}", cell(Term::Name(group[0].0), problem))?;
            group.iter().try_for_each(|&(_, it, object)| {
                writeln!(out, "  {} {}", cell(Term::Name(it), problem), cell(object, problem))
            })?;
        }
        Ok(())
    }

    pub fn json(&self) -> serde_json::Value {
        let assertion = |(subject, property, object): (&str, &str, Term<'_>)| match object {
            Term::Literal { text, datatype, language } => {
                json!({ "subject": subject, "property": property, "value": text, "datatype": datatype, "language": language })
            }
            Term::Name(object) | Term::Blank(object) => {
                json!({ "subject": subject, "property": property, "object": object })
            }
        };
        self.triples().into_iter().map(assertion).collect()
    }

    pub fn owl(&self, out: &mut dyn Write) -> io::Result<()> {
        self.triples().into_iter().try_for_each(|(subject, property, object)| match (iri(subject), object) {
            (subject, Term::Name(other)) if property.strip_prefix(OWL) == Some("sameAs") => {
                writeln!(out, "SameIndividual({subject} {})", iri(other))
            }
            (subject, Term::Name(other)) => {
                writeln!(out, "ObjectPropertyAssertion({} {subject} {})", iri(property), iri(other))
            }
            (subject, value) => writeln!(out, "DataPropertyAssertion({} {subject} {})", iri(property), literal(value)),
        })
    }
}

/// As in functional syntax.
fn literal(term: Term<'_>) -> String {
    let Term::Literal { text, datatype, language } = term else { return String::new() };
    let kind = language.map_or_else(|| format!("^^<{datatype}>"), |language| format!("@{language}"));
    format!("\"{}\"{kind}", text.replace('\\', r"\\").replace('"', "\\\""))
}
