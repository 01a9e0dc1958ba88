//! The library's results as tuples, in the shapes that `_native.pyi` declares.

use std::collections::BTreeMap;

use basiq::sparql::{Answers, Term};
use basiq::{Answer, Diagnostic, Error, Explanation, Place, Quote, Statistics};
use pyo3::prelude::*;

pub type PlaceData = Option<(String, usize, usize)>;
pub type DiagnosticData = (String, PlaceData, String);
pub type QuoteData = (String, String, PlaceData);
pub type ExplanationData = (Vec<Vec<QuoteData>>, Option<String>);
pub type PropertyData = (String, bool, bool, Vec<String>, Vec<String>);
pub type SampleData = (f64, u64, u64, u64, u64);
pub type StatisticsData = (BTreeMap<String, u64>, BTreeMap<String, f64>, Vec<SampleData>, BTreeMap<String, String>);
type EvidenceData = (String, String, Option<String>);
pub type AnswerData =
    (String, &'static str, Option<String>, Option<String>, Vec<EvidenceData>, Vec<Vec<Vec<String>>>, StatisticsData);

/// A name is a bare string, which is the commonest case and the cheapest.
#[derive(IntoPyObject)]
pub enum Cell {
    Name(String),
    /// The text, the datatype and the language. A blank node has no datatype.
    Other(String, Option<String>, Option<String>),
}

pub type AnswersData = (Vec<String>, Vec<Vec<Option<Cell>>>, Vec<DiagnosticData>);

pub fn exception(py: Python<'_>, error: &Error) -> PyErr {
    let arguments = (error.status().to_string(), error.to_string(), error.diagnostic().map(diagnostic));
    let made = py.import("basiq._errors").and_then(|errors| errors.call_method1("from_native", arguments));
    made.map_or_else(|failure| failure, PyErr::from_value)
}

fn place(place: Option<&Place>) -> PlaceData {
    place.map(|place| (place.file.clone(), place.line, place.column))
}

pub fn diagnostic(diagnostic: &Diagnostic) -> DiagnosticData {
    (diagnostic.message.clone(), place(diagnostic.place.as_ref()), diagnostic.to_string())
}

pub fn quote(quote: Quote) -> QuoteData {
    (quote.text, quote.sentence, place(quote.place.as_ref()))
}

pub fn explanation(explanation: Explanation) -> ExplanationData {
    let sets = explanation.arguments.into_iter().map(|axioms| axioms.into_iter().map(quote).collect());
    (sets.collect(), explanation.doubt.map(|doubt| doubt.to_string()))
}

pub fn statistics(statistics: Statistics) -> StatisticsData {
    let growth = statistics.growth.iter().map(|it| (it.seconds, it.given, it.generated, it.active, it.passive));
    (statistics.counters, statistics.seconds, growth.collect(), statistics.auto)
}

pub fn answer(answer: Answer) -> AnswerData {
    let Answer { status, decided_by, remark, .. } = answer;
    let evidence = answer.evidence.into_iter().map(|it| (format!("{:?}", it.kind), it.text, it.dot)).collect();
    let witnesses = answer.witnesses.into_iter().map(|witness| witness.alternatives).collect();
    let engine = decided_by.map(|engine| engine.to_string());
    (status.to_string(), status.meaning(), engine, remark, evidence, witnesses, statistics(answer.statistics))
}

pub fn answers(answers: &Answers) -> AnswersData {
    let cell = |term: Term<'_>| match term {
        Term::Name(name) => Cell::Name(name.into()),
        Term::Blank(label) => Cell::Other(label.into(), None, None),
        Term::Literal { text, datatype, language } => {
            Cell::Other(text.into(), Some(datatype.into()), language.map(Into::into))
        }
        other => unreachable!("{other:?} is a new kind of term"),
    };
    let rows = answers.rows().map(|row| row.into_iter().map(|term| term.map(cell)).collect());
    (answers.variables().map(Into::into).collect(), rows.collect(), answers.warnings().iter().map(diagnostic).collect())
}
