//! Formulas and clauses in TPTP syntax, with one name for each symbol and one symbol for each name.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use super::lines::Body;
use super::spelling::{as_equation, quoted, value_text, word};
use crate::hash::{Set, TextSet};
use crate::logic::{Formula, Literal, Meaning, Sort, Symbol, Term, Terms};
use crate::syntax::tptp::ast::Language;

#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    /// How many blocks the output has before this one. The names that a later block brings in end in its number.
    pub block: usize,
    /// Whether sorts that TPTP lacks become declared types, with constants for their values. Otherwise we extend TPTP.
    pub is_plain_tptp: bool,
    /// Whether the input's symbols keep their names, even where two with different arguments share one.
    pub keeps_names: bool,
}

pub(super) struct Notation<'a> {
    pub(super) terms: &'a Terms,
    pub(super) style: Style,
    pub(super) names: BTreeMap<Symbol, String>,
    /// Without `$i` and `$o`.
    pub(super) sorts: BTreeMap<Sort, String>,
}

impl<'a> Notation<'a> {
    /// A notation for `bodies`, and for the `extra` terms.
    pub fn new<'b>(
        terms: &'a Terms,
        bodies: impl Iterator<Item = &'b Body>,
        extra: impl Iterator<Item = Term>,
        style: Style,
    ) -> Self {
        let mut open: Vec<_> = extra.collect();
        for body in bodies {
            add_outermost_terms(terms, body, &mut open);
        }
        let (mut seen, mut symbols, mut sorts) = (Set::from_iter([Term::TRUE]), BTreeSet::new(), BTreeSet::new());
        while let Some(term) = open.pop() {
            if seen.insert(term) {
                open.extend(terms.arguments(term));
                symbols.extend(terms.symbol(term));
                sorts.insert(terms.sort(term));
            }
        }
        sorts.retain(|&sort| sort != Sort::INDIVIDUAL && sort != Sort::BOOL);
        let (mut notation, mut taken) =
            (Self { terms, style, names: BTreeMap::new(), sorts: BTreeMap::new() }, TextSet::default());
        // Those of the input come first, and so keep their names if they can.
        let (declared, others): (Vec<_>, Vec<_>) = sorts.into_iter().partition(|&sort| !notation.is_opaque(sort));
        for sort in declared {
            let name = terms.signature.sort_name(sort);
            notation.sorts.insert(sort, if name.starts_with('$') { name.to_owned() } else { fresh(name, &mut taken) });
        }
        for symbol in symbols {
            notation.names.insert(symbol, notation.spell(symbol, &mut taken));
        }
        for sort in others {
            notation.sorts.insert(sort, fresh(&terms.signature.sort_name(sort)[1..], &mut taken));
        }
        notation
    }

    /// How to write `symbol`. A name that is taken, as by a concept and a role, gets a number at its end.
    fn spell(&self, symbol: Symbol, taken: &mut TextSet<String>) -> String {
        let (stem, sort) = (self.terms.signature.name(symbol), self.terms.signature.result(symbol));
        match self.terms.signature.meaning(symbol) {
            Meaning::DistinctObject => quoted(stem, '"'),
            Meaning::Value(value) if self.is_opaque(sort) => fresh(&value_text(value, sort)[1..], taken),
            Meaning::Value(value) => value_text(value, sort),
            Meaning::Arithmetic(_) => stem.to_owned(),
            Meaning::Input if self.style.keeps_names && !stem.is_empty() => {
                taken.insert(stem.to_owned());
                word(stem)
            }
            Meaning::Input => fresh(stem, taken),
            _ => fresh(&format!("{stem}{}", self.suffix()), taken),
        }
    }

    /// Whether this is a concrete sort that is written as a declared type.
    pub(super) fn is_opaque(&self, sort: Sort) -> bool {
        self.style.is_plain_tptp && self.terms.signature.is_beyond_tptp(sort)
    }

    pub(super) fn is_typed(&self) -> bool {
        !self.sorts.is_empty()
    }

    fn suffix(&self) -> String {
        if self.style.block == 0 { String::new() } else { format!("_in_{}", self.style.block + 1) }
    }

    pub fn unit_name(&self, stem: &str, number: usize) -> String {
        format!("{stem}{number}{}", self.suffix())
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[&symbol]
    }

    pub(super) fn sort(&self, sort: Sort) -> &str {
        self.sorts.get(&sort).map_or_else(|| self.terms.signature.sort_name(sort), String::as_str)
    }

    /// `language(name, role, body`, to be closed by the caller. The language is the `wanted` one where that can say it.
    pub fn open_unit(&self, out: &mut String, wanted: Option<Language>, name: &str, role: &str, body: &Body) {
        // In `cnf` a conjecture would be read as an axiom by some provers, and refused by others.
        let fits_cnf = matches!(body, Body::Clause(_)) && !["conjecture", "question"].contains(&role);
        let language = match wanted {
            _ if self.is_typed() => "tff",
            Some(Language::Tff) => "tff",
            None | Some(Language::Cnf) if fits_cnf => "cnf",
            _ => "fof",
        };
        let is_cnf = language == "cnf";
        let _ = write!(out, "{language}({name}, {role}, ");
        match body {
            Body::Clause(literals) if !is_cnf => {
                let mut variables = BTreeSet::new();
                for side in literals.iter().flat_map(|literal| literal.sides()) {
                    self.terms.for_each_subterm(side, &mut |part| variables.extend(part.is_variable().then_some(part)));
                }
                let disjunction = Formula::Or(literals.iter().map(|&literal| literal.into()).collect());
                self.formula(out, &Formula::for_all(variables.into_iter().collect(), disjunction));
            }
            _ => self.body(out, body),
        }
    }

    pub fn body(&self, out: &mut String, body: &Body) {
        match body {
            Body::Formula(formula) => self.formula(out, formula),
            Body::Clause(literals) if literals.is_empty() => out.push_str("$false"),
            Body::Clause(literals) => separated(out, literals, " | ", |out, &literal| self.literal(out, literal)),
        }
    }

    fn formula(&self, out: &mut String, formula: &Formula) {
        let mut bracketed = |parts: &[Formula], connective| {
            out.push('(');
            separated(out, parts, connective, |out, part| self.formula(out, part));
            out.push(')');
        };
        match formula {
            Formula::And(parts) | Formula::Or(parts) if parts.len() == 1 => self.formula(out, &parts[0]),
            Formula::And(parts) if parts.is_empty() => out.push_str("$true"),
            Formula::Or(parts) if parts.is_empty() => out.push_str("$false"),
            Formula::And(parts) => bracketed(parts, " & "),
            Formula::Or(parts) => bracketed(parts, " | "),
            Formula::Implies(sides) => bracketed(&sides[..], " => "),
            Formula::Iff(sides) => bracketed(&sides[..], " <=> "),
            &Formula::Atom(atom) => self.unit_literal(out, Literal::atom(true, atom)),
            &Formula::Equal(left, right) => self.unit_literal(out, Literal::equation(true, left, right)),
            Formula::Not(inner) => {
                out.push_str("~ ");
                self.formula(out, inner);
            }
            Formula::ForAll(variables, body) | Formula::Exists(variables, body) => {
                out.push_str(if matches!(formula, Formula::ForAll(..)) { "! [" } else { "? [" });
                separated(out, variables, ", ", |out, &variable| {
                    self.term(out, variable);
                    if self.is_typed() {
                        let _ = write!(out, ": {}", self.sort(self.terms.sort(variable)));
                    }
                });
                out.push_str("] : ");
                self.formula(out, body);
            }
        }
    }

    /// Provers disagree on what `~ a = b` means, so an equation inside a formula has brackets.
    fn unit_literal(&self, out: &mut String, literal: Literal) {
        let (open, close) = if as_equation(self.terms, literal).is_equation() { ("(", ")") } else { ("", "") };
        out.push_str(open);
        self.literal(out, literal);
        out.push_str(close);
    }

    fn literal(&self, out: &mut String, literal: Literal) {
        let literal = as_equation(self.terms, literal);
        out.push_str(if literal.is_positive() || literal.is_equation() { "" } else { "~ " });
        self.term(out, literal.left());
        if literal.is_equation() {
            out.push_str(if literal.is_positive() { " = " } else { " != " });
            self.term(out, literal.right());
        }
    }

    pub fn term(&self, out: &mut String, term: Term) {
        let Some(symbol) = self.terms.symbol(term) else {
            let _ = write!(out, "X{}", term.as_variable().unwrap_or_default());
            // The same number at another sort is another variable.
            if self.terms.sort(term) != Sort::INDIVIDUAL {
                let _ = write!(out, "_{}", self.terms.sort(term).index());
            }
            return;
        };
        out.push_str(if symbol == Symbol::TRUE { "$true" } else { self.name(symbol) });
        if let arguments @ [_, ..] = self.terms.arguments(term) {
            out.push('(');
            separated(out, arguments, ", ", |out, &argument| self.term(out, argument));
            out.push(')');
        }
    }
}

/// Adds the atoms, the sides of equations and the quantified variables.
pub(super) fn add_outermost_terms(terms: &Terms, body: &Body, found: &mut Vec<Term>) {
    match body {
        Body::Clause(literals) => found.extend(literals.iter().flat_map(|&it| as_equation(terms, it).sides())),
        Body::Formula(formula) => formula.for_each_part(&mut |part| match *part {
            Formula::Atom(atom) => found.extend(as_equation(terms, Literal::atom(true, atom)).sides()),
            Formula::Equal(left, right) => found.extend([left, right]),
            Formula::ForAll(ref variables, _) | Formula::Exists(ref variables, _) => found.extend(variables),
            _ => {}
        }),
    }
}

/// `stem` as a word of TPTP, with a number at its end if it is taken.
fn fresh(stem: &str, taken: &mut TextSet<String>) -> String {
    let mut name = stem.to_owned();
    while name.is_empty() || !taken.insert(name.clone()) {
        name = format!("{name}_{}", taken.len());
    }
    word(&name)
}

pub(super) fn separated<T>(out: &mut String, items: &[T], separator: &str, mut write: impl FnMut(&mut String, &T)) {
    for (index, item) in items.iter().enumerate() {
        out.push_str(if index == 0 { "" } else { separator });
        write(out, item);
    }
}
