//! A whole input in another language, for `convert`. What that language cannot say is an error, with its place.

use std::fmt::{self, Display, Write};

use super::dl::{self, Dl};
use super::functional::{self, Functional};
use crate::kb::{Names, Statement};
use crate::logic::{FormulaRole, Meaning, Theory};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, InputError, InputErrorKind, Result, printable};
use crate::syntax::input::Input;
use crate::syntax::limits;
use crate::syntax::text::quoted;
use crate::syntax::tptp::value::sort_name;

/// The input as `dl(...)` statements, which can say all that OWL can.
pub(crate) fn to_dl(input: &Input, budget: &Budget) -> Result<String, InputError> {
    Lines::written(input, "`dl`", budget, write_dl)
}

/// The input as an ontology in functional syntax. OWL has no conjectures, so they become comments.
pub(crate) fn to_functional(input: &Input, budget: &Budget) -> Result<String, InputError> {
    Lines::written(input, "OWL", budget, |input, lines| {
        write_functional(input, &|_| true, &input.kb.conjectures, lines)
    })
}

/// The same for the statements whose places are `chosen`, without the conjectures.
pub(super) fn functional_part(
    input: &Input,
    chosen: &dyn Fn(Span) -> bool,
    budget: &Budget,
) -> Result<String, InputError> {
    Lines::written(input, "OWL", budget, |input, lines| write_functional(input, chosen, &[], lines))
}

/// The input's formulas, and the standard translation of its statements.
///
/// TPTP has numbers but no strings or literals. Those can be constants of a new type as long as they are only compared
/// for equality, and only as values of roles.
pub(crate) fn to_theory(input: &Input) -> Result<Theory, InputError> {
    let theory = input.theory()?.into_owned();
    let (terms, signature) = (&theory.terms, &theory.terms.signature);
    for (index, annotated) in theory.formulas.iter().enumerate() {
        let mut is_beyond = false;
        let mut visit = |term| {
            let is_test = terms.symbol(term).is_some_and(|it| matches!(signature.meaning(it), Meaning::Concrete(_)));
            is_beyond |= is_test || index < input.theory.formulas.len() && signature.is_beyond_tptp(terms.sort(term));
        };
        annotated.formula.for_each_term(&mut |term| terms.for_each_subterm(term, &mut visit));
        if is_beyond {
            let construct = "datatypes, patterns or other tests on strings and literals; `--to dl` can";
            return Err(input.sources.explain(cannot_say("TPTP", construct, annotated.span)));
        }
    }
    Ok(with_one_conjecture(theory))
}

/// Provers disagree on what several conjectures mean, so they are joined.
fn with_one_conjecture(mut theory: Theory) -> Theory {
    let mut goals: Vec<_> = theory.formulas.extract_if(.., |formula| formula.role == FormulaRole::Conjecture).collect();
    if goals.len() > 1 {
        let parts = goals.iter().map(|goal| goal.formula.clone()).collect();
        goals.truncate(1);
        goals[0].formula = crate::logic::Formula::And(parts);
    }
    theory.formulas.extend(goals);
    theory
}

fn cannot_say(language: &str, construct: &str, span: impl Into<Option<Span>>) -> Fault {
    Fault::new(InputErrorKind::Inappropriate, span, format!("{language} cannot express {construct}"))
}

fn texts<N: Copy + From<u32> + Into<u32>>(names: &Names<N>) -> impl Iterator<Item = &str> {
    names.iter().filter(|&name| !names.is_auxiliary(name)).map(|name| names.text(name))
}

fn write_dl(input: &Input, lines: &mut Lines<'_>) -> Result<()> {
    let (kb, names) = (&input.kb, &input.kb.vocabulary);
    if let Some(both) = texts(&names.data_roles).find(|name| names.roles.find(name).is_some()) {
        return Err(cannot_say("`dl`", &format!("<{both}> as both an object and a data property"), None));
    }
    let concepts = texts(&names.concepts).map(|name| (name, "$concept".into()));
    let roles = texts(&names.roles).map(|name| (name, "$role".into()));
    let data_roles = names.data_roles.iter().map(|role| (names.data_roles.text(role), sort_name(names.sort(role))));
    let individuals = names.individuals.iter().map(|individual| {
        let kind = if names.individuals.is_auxiliary(individual) { "$anonymous" } else { "$individual" };
        (names.individuals.text(individual), kind.into())
    });
    for (index, (name, kind)) in concepts.chain(roles).chain(data_roles).chain(individuals).enumerate() {
        let label =
            input.labels.get(name).map(|label| format!("  % {}", label.chars().map(printable).collect::<String>()));
        lines.push(
            None,
            format_args!("dl(t{}, type, {}: {kind}).{}", index + 1, dl::name(name), label.unwrap_or_default()),
        )?;
    }
    let axioms = kb.statements.iter().map(|axiom| (axiom, "axiom"));
    for (index, (statement, role)) in axioms.chain(kb.conjectures.iter().map(|goal| (goal, "conjecture"))).enumerate() {
        if let crate::kb::Axiom::Rule(_) = statement.axiom {
            return Err(cannot_say("`dl`", "a rule; --ignore-unsupported leaves the rules out", statement.span));
        }
        let name =
            if statement.name.is_empty() { format!("s{}", index + 1) } else { dl::name(&statement.name).to_string() };
        lines.push(statement.span, format_args!("dl({name}, {role}, {}).", Dl(kb).axiom(&statement.axiom)))?;
    }
    // An empty file would not be read back.
    if lines.text.is_empty() { lines.push(None, "% No statements.") } else { Ok(()) }
}

fn write_functional(
    input: &Input,
    chosen: &dyn Fn(Span) -> bool,
    conjectures: &[Statement],
    lines: &mut Lines<'_>,
) -> Result<()> {
    let kb = &input.kb;
    lines.push(None, functional::prologue())?;
    write_entities(input, kb.statements.iter().all(|statement| chosen(statement.span)), lines)?;
    let axioms = kb.statements.iter().filter(|statement| chosen(statement.span)).map(|axiom| (axiom, false));
    for (statement, is_conjecture) in axioms.chain(conjectures.iter().map(|goal| (goal, true))) {
        if let Some(construct) = functional::obstacle(kb, &statement.axiom) {
            return Err(cannot_say("OWL", construct, statement.span));
        }
        let start = lines.text.len();
        lines.push(statement.span, Functional(kb).axiom(&statement.axiom))?;
        if is_conjecture {
            let conjecture = lines.text.split_off(start);
            conjecture.lines().try_for_each(|line| lines.push(None, format_args!("# Conjecture: {line}")))?;
        }
    }
    lines.push(None, ")")
}

/// The declarations, the labels, and a range for each role whose sort is narrower than OWL's.
fn write_entities(input: &Input, has_labels: bool, lines: &mut Lines<'_>) -> Result<()> {
    let names = &input.kb.vocabulary;
    let entities = (texts(&names.concepts).map(|name| ("Class", name)))
        .chain(texts(&names.roles).map(|name| ("ObjectProperty", name)))
        .chain(names.data_roles.iter().map(|role| ("DataProperty", names.data_roles.text(role))))
        .chain(texts(&names.individuals).map(|name| ("NamedIndividual", name)));
    for (kind, text) in entities {
        let name = functional::name(text);
        lines.push(None, format_args!("Declaration({kind}({name}))"))?;
        if let Some(label) = input.labels.get(text).filter(|_| has_labels) {
            let label = label.replace(['\r', '\0'], " ");
            lines.push(None, format_args!("AnnotationAssertion(rdfs:label {name} {})", quoted(&label, '"')))?;
        }
    }
    for role in names.data_roles.iter() {
        let (name, sort) = (functional::name(names.data_roles.text(role)), names.sort(role));
        match functional::datatype(sort) {
            None => return Err(cannot_say("OWL", &format!("the sort `{}`", sort_name(sort)), None)),
            Some("rdfs:Literal") => {}
            Some(datatype) => lines.push(None, format_args!("DataPropertyRange({name} {datatype})"))?,
        }
    }
    Ok(())
}

/// Text whose lines are held to a limit: writing a concept repeats its shared parts, perhaps exponentially often.
struct Lines<'a> {
    text: String,
    line_start: usize,
    language: &'a str,
    budget: &'a Budget,
}

impl Write for Lines<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.text.push_str(text);
        let fits = self.text.len() - self.line_start <= limits::WRITTEN_BYTES;
        if fits && self.budget.check().is_ok() { Ok(()) } else { Err(fmt::Error) }
    }
}

impl Lines<'_> {
    fn written(
        input: &Input,
        language: &str,
        budget: &Budget,
        write: impl FnOnce(&Input, &mut Lines<'_>) -> Result<()>,
    ) -> Result<String, InputError> {
        let mut lines = Lines { text: String::new(), line_start: 0, language, budget };
        let outcome = match input.theory.formulas.first() {
            Some(formula) => Err(cannot_say(language, "a first-order formula", formula.span)),
            None => write(input, &mut lines),
        };
        outcome.map(|()| lines.text).map_err(|fault| input.sources.explain(fault))
    }

    fn push(&mut self, span: impl Into<Option<Span>>, line: impl Display) -> Result<()> {
        let span = span.into();
        self.line_start = self.text.len();
        writeln!(self, "{line}").or_else(|fmt::Error| {
            self.budget.check()?;
            Err(Fault::input(
                span,
                format!("written out, this passes the limit of {} MiB", limits::WRITTEN_BYTES >> 20),
            ))
        })?;
        // Reading takes a carriage return for the end of a line, and a zero for the sign of a binary file.
        match memchr::memchr2(b'\r', 0, &self.text.as_bytes()[self.line_start..]) {
            Some(_) => Err(cannot_say(self.language, "a text with a carriage return or a null character", span)),
            None => Ok(()),
        }
    }
}
