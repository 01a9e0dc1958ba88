//! Explanations as text, as Markdown and as JSON.

use serde_json::{Value, json};

use super::output::{counted, one_line, quotation};
use crate::reasoner::{Defect, Explanation, Problem, Quote};

const JSON_VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Format {
    /// In Manchester syntax with labels, in the order of the argument
    #[default]
    Text,
    /// As the axioms stand in the input, and in that order
    Source,
    /// Like text, for an issue or a pull request
    Markdown,
    /// For programs
    Json,
}

/// A claim that holds, and why.
pub(super) struct Finding {
    /// `inconsistency`, `unsatisfiable-class` and so on.
    pub kind: &'static str,
    /// The full names of what the claim is about.
    pub entities: Vec<String>,
    pub claim: String,
    pub explanation: Explanation,
    /// The unsatisfiable classes that already account for it.
    pub causes: Vec<String>,
}

impl Finding {
    pub fn new(kind: &'static str, entities: &[&str], claim: String, explanation: Explanation) -> Self {
        Self {
            kind,
            entities: entities.iter().map(|&name| name.to_owned()).collect(),
            claim,
            explanation,
            causes: Vec::new(),
        }
    }

    pub fn of_defect(problem: &Problem, Defect { class, causes, explanation }: Defect) -> Self {
        let claim = format!("{} is unsatisfiable", problem.label(&class));
        Self { causes, ..Self::new("unsatisfiable-class", &[&class], claim, explanation) }
    }
}

/// All that a command has to explain.
#[derive(Default)]
pub(super) struct Findings {
    /// In a sentence or a few, or empty if there is just one finding.
    pub summary: String,
    pub all: Vec<Finding>,
}

impl Findings {
    pub fn render(&self, problem: &Problem, format: Format) -> String {
        if format == Format::Json {
            let findings: Vec<_> = self.all.iter().map(json_of).collect();
            return format!(
                "{:#}\n",
                json!({ "version": JSON_VERSION, "summary": self.summary, "findings": findings })
            );
        }
        let page = Page { problem, format };
        let is_root = |cause: &&String| self.all.iter().any(|it| it.causes.is_empty() && it.entities == [&***cause]);
        let (shown, derived): (Vec<_>, Vec<_>) =
            self.all.iter().partition(|it| it.causes.is_empty() || self.summary.is_empty());
        let mut parts: Vec<_> =
            (!self.summary.is_empty()).then(|| page.words(&self.summary) + "\n").into_iter().collect();
        parts.extend(shown.into_iter().map(|finding| page.finding(finding)));
        let lines = derived.iter().map(|finding| {
            let mut causes: Vec<_> = finding.causes.iter().collect();
            if causes.iter().any(is_root) {
                causes.retain(is_root);
            }
            let bullet = if format == Format::Markdown { "-" } else { " " };
            format!("{bullet} {}, because of {}\n", page.labels(&finding.entities), page.labels(causes))
        });
        let lines: String = lines.collect();
        parts.extend(
            (!lines.is_empty()).then(|| format!("Unsatisfiable because another class is:\n{}{lines}", page.gap())),
        );
        parts.join("\n")
    }
}

/// One claim with its explanation, as text.
pub(super) fn reasons(problem: &Problem, claim: String, explanation: Explanation) -> String {
    Page { problem, format: Format::Text }.finding(&Finding::new("entailment", &[], claim, explanation))
}

fn json_of(finding: &Finding) -> Value {
    let axiom = |quote: &Quote| {
        let place = quote.place.as_ref();
        json!({ "manchester": quote.sentence, "source": quote.text, "file": place.map(|at| &at.file), "line": place.map(|at| at.line) })
    };
    let explanations = finding.explanation.arguments.iter().map(|axioms| axioms.iter().map(axiom).collect::<Value>());
    json!({
        "kind": finding.kind,
        "entities": finding.entities,
        "claim": finding.claim,
        "causes": finding.causes,
        "explanations": explanations.collect::<Value>(),
        "doubt": finding.explanation.doubt.as_ref().map(ToString::to_string),
    })
}

#[derive(Clone, Copy)]
struct Page<'a> {
    problem: &'a Problem,
    format: Format,
}

impl Page<'_> {
    /// Markdown needs an empty line around a list.
    fn gap(self) -> &'static str {
        if self.format == Format::Markdown { "\n" } else { "" }
    }

    /// A text that has the user's names in it.
    fn words(self, text: &str) -> String {
        let is_markup = |character: char| self.format == Format::Markdown && "\\`*_[]<>&|~#!$@:+-".contains(character);
        one_line(text)
            .chars()
            .flat_map(|character| is_markup(character).then_some('\\').into_iter().chain([character]))
            .collect()
    }

    fn labels<'a>(self, classes: impl IntoIterator<Item = &'a String>) -> String {
        classes.into_iter().map(|class| self.words(self.problem.label(class))).collect::<Vec<_>>().join(", ")
    }

    fn finding(self, Finding { claim, explanation, causes, .. }: &Finding) -> String {
        let (mut text, gap) = (String::new(), self.gap());
        let claim = if self.format == Format::Markdown {
            format!("**{}**", self.words(claim.trim()))
        } else {
            self.words(claim)
        };
        let all = if self.format == Format::Source { &explanation.justifications } else { &explanation.arguments };
        for (index, axioms) in all.iter().enumerate() {
            let lead = if index == 0 { format!("{claim} because of") } else { format!("{gap}And also because of") };
            text += &match axioms.len() {
                0 => format!("{claim}, by logic alone.\n"),
                number => format!("{lead} {}:\n{gap}", counted(number, "axiom", "axioms")),
            };
            text.extend(axioms.iter().zip(1..).map(|(axiom, number)| self.axiom(axiom, number)));
        }
        if let Some(doubt) = &explanation.doubt {
            text += &format!("{gap}There may be smaller explanations, or more: {}.\n", self.words(&doubt.to_string()));
        }
        if !causes.is_empty() {
            text += &format!(
                "{gap}This is no root cause: fewer of these axioms already make {} unsatisfiable.\n",
                self.labels(causes)
            );
        }
        text
    }

    fn axiom(self, quote: &Quote, number: usize) -> String {
        match self.format {
            Format::Source => quotation(quote, "  "),
            Format::Markdown => {
                let place = quote.place.as_ref().map(|at| format!(" ({})", code(&format!("{}:{}", at.file, at.line))));
                format!("{number}. {}{}\n", code(&quote.sentence), place.unwrap_or_default())
            }
            _ => quotation(&Quote { text: quote.sentence.clone(), ..quote.clone() }, "  "),
        }
    }
}

/// A code span, whose fence is longer than any run of backticks inside it.
fn code(text: &str) -> String {
    let text = one_line(&text.lines().map(str::trim).collect::<Vec<_>>().join(" ")).into_owned();
    let longest = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let (fence, space) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    format!("{fence}{space}{text}{space}{fence}")
}
