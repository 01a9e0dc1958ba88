//! Closures as rules in ASP-Core-2 (Calimeri and others, 2020).
//!
//! A concrete test is a table of the stated values that fail it, so it stands in the body, and Horn closures stay Horn.

use std::fmt::Write;

use super::arguments;
use super::preparation::Prepared;
use crate::clausify::dl::{Glossary, Sense};
use crate::concrete::{Predicate, Value};
use crate::hash::TextSet;
use crate::kb::Role;
use crate::logic::{Literal, Meaning, Sort, Symbol, Term};

pub(super) struct Program<'a> {
    pub prepared: &'a Prepared,
    pub glossary: &'a Glossary,
    pub text: String,
    /// What the rules so far use.
    pub functions: TextSet<Symbol>,
    pub tests: TextSet<Symbol>,
    pub values: TextSet<Value>,
    pub has_equality: bool,
}

/// A rule in the making.
#[derive(Default)]
pub(super) struct Clause {
    pub head: Vec<String>,
    pub body: Vec<String>,
}

const PREAMBLE: &str = "\
% The cautious consequences among type/2, role/3 and value/3 are the assertions that follow.
type(X,C) :- in(X,C), named(X), class(C).
role(X,R,Y) :- edge(X,R,Y), named(X), named(Y).
value(X,R,V) :- has(X,R,V), named(X), literal(V).
element(X) :- named(X).
";

impl<'a> Program<'a> {
    pub fn new(prepared: &'a Prepared, glossary: &'a Glossary) -> Self {
        let (functions, tests, values) = Default::default();
        let text =
            format!("{PREAMBLE}\n% The saturated terminology. succ(X,F,Y) says that Y is the F-successor of X.\n");
        Self { prepared, glossary, text, functions, tests, values, has_equality: false }
    }

    pub fn line(&mut self, line: impl std::fmt::Display) {
        let _ = writeln!(self.text, "{line}");
    }

    pub fn rule(&mut self, Clause { head, body }: Clause) {
        match (head.join(" | "), body.join(", ")) {
            (head, body) if head.is_empty() && body.is_empty() => self.line(":- element(X)."),
            (head, body) if body.is_empty() => self.line(format_args!("{head}.")),
            (head, body) => self.line(format!("{head} :- {body}.").trim_start()),
        }
    }

    pub fn closure(&mut self, closure: &[Literal]) {
        let (terms, mut clause) = (&self.glossary.terms, Clause::default());
        closure.iter().for_each(|&literal| self.literal(literal, &mut clause));
        let mut bound = TextSet::default();
        for term in closure.iter().flat_map(|&literal| arguments(terms, literal)).collect::<TextSet<_>>() {
            if let (Some(function), &[argument]) = (terms.symbol(term), terms.arguments(term)) {
                clause.body.push(format!("succ({},f{},{})", self.term(argument), function.index(), self.term(term)));
                self.functions.insert(function);
                bound.insert(argument);
            }
        }
        bound.extend(closure.iter().filter(|it| !it.is_positive()).flat_map(|&literal| arguments(terms, literal)));
        let variables = terms.variables(closure.iter().flat_map(|literal| literal.sides()));
        let unsafe_variables =
            variables.into_iter().filter(|it| !bound.contains(it) && terms.sort(*it) == Sort::INDIVIDUAL);
        clause.body.extend(unsafe_variables.map(|variable| format!("element({})", self.term(variable))));
        self.rule(clause);
    }

    /// A variable, or a new variable for a function of one.
    fn term(&self, term: Term) -> String {
        let terms = &self.glossary.terms;
        match (term.as_variable(), terms.symbol(term), terms.arguments(term)) {
            (_, Some(function), &[argument]) => format!("{}f{}", self.term(argument), function.index()),
            (number, ..) => format!("X{}", number.unwrap_or_default()),
        }
    }

    fn literal(&mut self, literal: Literal, clause: &mut Clause) {
        let terms = &self.glossary.terms;
        let (arguments, mut positive) = (arguments(terms, literal), literal.is_positive());
        let mut names: Vec<_> = arguments.iter().map(|&term| self.term(term)).collect();
        let atom = match literal.predicate(terms).map(|symbol| (symbol, terms.signature.meaning(symbol))) {
            None => self.equation(&names[0], &names[1], positive),
            Some((symbol, Meaning::Concrete(test))) => match (&**test, Predicate::clone(test).negated()) {
                (Predicate::Equal(0, 1), _) => self.equation(&names[0], &names[1], positive),
                (_, Predicate::Equal(0, 1)) => {
                    positive = !positive;
                    self.equation(&names[0], &names[1], positive)
                }
                (Predicate::Is(0, value), _) if !arguments[0].is_variable() && names.len() == 1 => {
                    let value = self.value(value);
                    self.equation(&names[0], &value, positive)
                }
                _ => {
                    debug_assert!(positive, "a closure denies a test by asserting its complement");
                    positive = false;
                    self.tests.insert(symbol);
                    names.insert(0, format!("t{}", symbol.index()));
                    format!("fails({})", names.join(","))
                }
            },
            Some((symbol, _)) => match self.glossary.sense(symbol) {
                Sense::Role(role) => self.edge(Role::named(role), &names[0], &names[1]),
                Sense::DataRole(_) => {
                    format!("has({},{},{})", names[0], quoted(terms.signature.name(symbol)), names[1])
                }
                _ => format!("in({},{})", names[0], self.class(symbol)),
            },
        };
        if positive { &mut clause.head } else { &mut clause.body }.push(atom);
    }

    pub fn equation(&mut self, one: &str, other: &str, is_derived: bool) -> String {
        self.has_equality |= is_derived;
        format!("equal({one},{other})")
    }

    pub fn class(&self, symbol: Symbol) -> String {
        let names = &self.prepared.terminology.vocabulary.concepts;
        match self.glossary.sense(symbol) {
            Sense::Name(name) if !names.is_auxiliary(name) => quoted(names.text(name)),
            _ => format!("q{}", symbol.index()),
        }
    }

    pub fn edge(&self, role: Role, from: &str, to: &str) -> String {
        let (from, to) = if role.is_inverse() { (to, from) } else { (from, to) };
        format!("edge({from},{},{to})", quoted(self.prepared.terminology.vocabulary.roles.text(role.name())))
    }

    /// As in N-Triples, and then quoted. No IRI starts with a quotation mark.
    pub fn value(&mut self, value: &Value) -> String {
        self.values.insert(value.clone());
        let literal = value.to_literal();
        let kind =
            literal.language.map_or_else(|| format!("^^<{}>", literal.datatype), |language| format!("@{language}"));
        quoted(&format!("{}{kind}", quoted(&literal.text)))
    }
}

pub(super) fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n"))
}
