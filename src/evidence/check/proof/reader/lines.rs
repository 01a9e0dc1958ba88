//! Units and their annotations.

use super::super::error::{Result, rejected, require};
use super::formulas::Vocabulary;
use crate::concrete::Domains;
use crate::hash::TextSet;
use crate::logic::{Formula, Term, Terms};
use crate::run::Budget;
use crate::syntax::tptp::Parser;
use crate::syntax::tptp::ast::{Annotated, Expr, Language, Node, Unit};

pub(crate) struct Line {
    pub name: String,
    /// Closed.
    pub formula: Formula,
    pub justification: Justification,
}

/// Parents are numbers of earlier lines.
pub(crate) enum Justification {
    Input(Reference),
    Definition,
    /// Joins conjectures into one.
    Conjunction(Vec<usize>),
    Negation(Vec<usize>),
    Skolemisation(usize, Vec<(Term, Term)>),
    Consequence(Vec<usize>),
}

/// The statement of the input that a line claims to be.
pub(crate) struct Reference {
    pub name: String,
    pub position: Option<usize>,
    pub is_conjecture: bool,
}

pub(crate) struct Reader<'a> {
    pub terms: Terms,
    text: &'a str,
    parser: Parser<'a>,
    vocabulary: Vocabulary<'a>,
    names: TextSet<String>,
    /// The names of the units that define tests. Every step may rely on those, whether it cites them or not.
    tests: TextSet<String>,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, domains: &'a Domains, budget: &'a Budget) -> Self {
        let (parser, vocabulary) = (Parser::new(text, 0, budget), Vocabulary::new(domains));
        Self { terms: Terms::default(), text, parser, vocabulary, names: TextSet::default(), tests: TextSet::default() }
    }

    /// Takes in declarations, up to the next step.
    pub fn next_line(&mut self) -> Result<Option<Line>> {
        loop {
            let unit = match self.parser.next_unit() {
                Ok(None) => return Ok(None),
                Ok(Some(Unit::Annotated(unit))) if unit.language != Language::Dl => unit,
                Ok(Some(_)) => return Err(rejected("a refutation has only `cnf`, `fof` and `tff`")),
                Err(fault) => {
                    let start = fault.remarks.first().and_then(|remark| remark.0).map_or(0, |span| span.start as usize);
                    let line = 1 + self.text.bytes().take(start).filter(|&byte| byte == b'\n').count();
                    return Err(super::super::ProofError::from(fault).at(format!("line {line} of the refutation")));
                }
            };
            let name = unit.name.text().escape_debug().to_string();
            if let Some(line) = self.unit(&unit, &name).map_err(|error| error.at(format!("step {name}")))? {
                return Ok(Some(line));
            }
        }
    }

    fn unit(&mut self, unit: &Annotated<'_>, name: &str) -> Result<Option<Line>> {
        if unit.role.raw == "type" {
            return self.vocabulary.declare(&mut self.terms, &unit.body).map(|()| None);
        }
        let source =
            unit.annotations.first().and_then(Expr::as_application).ok_or_else(|| rejected("it has no source"))?;
        let is_conjecture = ["conjecture", "question"].contains(&unit.role.raw);
        let justification = match (source.0.raw, source.1) {
            ("introduced", [_, details, ..]) if defines_test(details) => {
                self.tests.insert(name.to_owned());
                return self.vocabulary.define_test(&mut self.terms, &unit.body).map(|()| None);
            }
            ("introduced", [kind, ..]) if word(kind).as_deref() == Some("definition") => Justification::Definition,
            ("file", [_, name]) => {
                let mut positions = unit.annotations.iter().skip(1).flat_map(|list| tagged(list, "position"));
                let position = positions.next().map(position).transpose()?;
                let name = word(name).ok_or_else(|| rejected("expected the name of a statement"))?;
                Justification::Input(Reference { name, position, is_conjecture })
            }
            ("inference", [_, details, Expr { node: Node::List(parents), .. }]) => {
                match self.inference(details, parents)? {
                    Justification::Consequence(parents) if is_conjecture => Justification::Conjunction(parents),
                    other => other,
                }
            }
            _ => return Err(rejected("its source is not `file`, `introduced(definition, ...)` or `inference`")),
        };
        let formula = self.vocabulary.closed_formula(&mut self.terms, &unit.body)?;
        require(self.names.insert(name.to_owned()), "an earlier step has this name")?;
        Ok(Some(Line { name: name.to_owned(), formula, justification }))
    }

    fn inference(&mut self, details: &Expr<'_>, parents: &[Expr<'_>]) -> Result<Justification> {
        let names = parents.iter().map(|parent| word(parent).unwrap_or_default().escape_debug().to_string());
        let number = |name: String| {
            self.names.get_index_of(&name).ok_or_else(|| rejected(format!("its parent `{name}` is no earlier step")))
        };
        let parents = names.filter(|name| !self.tests.contains(name)).map(number).collect::<Result<Vec<_>>>()?;
        let has_status = |status| tagged(details, "status").any(|arguments| starts_with(arguments, status));
        match parents[..] {
            _ if has_status("thm") => Ok(Justification::Consequence(parents)),
            _ if has_status("cth") => Ok(Justification::Negation(parents)),
            [parent] if has_status("esa") => {
                let witnesses = tagged(details, "skolemize").map(|pair| match pair {
                    [variable, term] => self.vocabulary.witness(&mut self.terms, variable, term),
                    _ => Err(rejected("`skolemize` takes a variable and a term")),
                });
                Ok(Justification::Skolemisation(parent, witnesses.collect::<Result<_>>()?))
            }
            _ => Err(rejected("its status is not `thm`, `cth`, or `esa` with one parent")),
        }
    }
}

/// Older certificates mark a test by `new_symbols(test, ...)`.
fn defines_test(details: &Expr<'_>) -> bool {
    tagged(details, "concrete_test").next().is_some()
        || tagged(details, "new_symbols").any(|it| starts_with(it, "test"))
}

/// The arguments of each `tag(...)` in `list`.
fn tagged<'e, 'a>(list: &'e Expr<'a>, tag: &'static str) -> impl Iterator<Item = &'e [Expr<'a>]> {
    let items = if let Node::List(items) = &list.node { &items[..] } else { &[] };
    items.iter().filter_map(Expr::as_application).filter(move |(head, _)| head.raw == tag).map(|item| item.1)
}

fn starts_with(arguments: &[Expr<'_>], expected: &str) -> bool {
    arguments.first().and_then(word).as_deref() == Some(expected)
}

fn word(expr: &Expr<'_>) -> Option<String> {
    match &expr.node {
        Node::Name(word) => Some(word.text().into_owned()),
        Node::Number(digits) => Some((*digits).to_owned()),
        _ => None,
    }
}

fn position(arguments: &[Expr<'_>]) -> Result<usize> {
    let number = arguments.first().and_then(word).and_then(|digits| digits.parse::<usize>().ok());
    number.and_then(|number| number.checked_sub(1)).ok_or_else(|| rejected("a position is a number from 1"))
}
