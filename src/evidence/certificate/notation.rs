//! Formulas and clauses in TPTP syntax, with one name for each symbol and one symbol for each name.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use super::lines::Body;
use super::spelling::{as_equation, quoted, test_text, value_text, word};
use crate::hash::{Set, TextSet};
use crate::logic::{Formula, Literal, Meaning, Sort, Symbol, Term, Terms};

pub(super) struct Notation<'a> {
    terms: &'a Terms,
    names: BTreeMap<Symbol, String>,
    sorts: BTreeSet<Sort>,
}

impl<'a> Notation<'a> {
    /// A notation for `bodies`, and for the `extra` terms.
    pub fn new<'b>(
        terms: &'a Terms,
        bodies: impl Iterator<Item = &'b Body>,
        extra: impl Iterator<Item = Term>,
    ) -> Self {
        let mut open: Vec<_> = extra.collect();
        for body in bodies {
            match body {
                Body::Clause(literals) => open.extend(literals.iter().flat_map(|&it| as_equation(terms, it).sides())),
                Body::Formula(formula) => formula.for_each_part(&mut |part| match *part {
                    Formula::Atom(atom) => open.extend(as_equation(terms, Literal::atom(true, atom)).sides()),
                    Formula::Equal(left, right) => open.extend([left, right]),
                    Formula::ForAll(ref variables, _) | Formula::Exists(ref variables, _) => open.extend(variables),
                    _ => {}
                }),
            }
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
        let mut taken: TextSet<_> = sorts.iter().map(|&sort| terms.signature.sort_name(sort).to_owned()).collect();
        let names = symbols.into_iter().map(|symbol| (symbol, name(terms, symbol, &mut taken))).collect();
        Self { terms, names, sorts }
    }

    fn is_typed(&self) -> bool {
        !self.sorts.is_empty()
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[&symbol]
    }

    /// The units that declare the sorts and symbols, and say what each concrete test means.
    pub fn declarations(&self) -> String {
        let (signature, mut out) = (&self.terms.signature, String::new());
        for &sort in self.sorts.iter().filter(|&&sort| signature.concrete_sort(sort).is_none()) {
            let _ = writeln!(out, "tff(sort_{}, type, {}: $tType).", sort.index(), self.sort(sort));
        }
        for (index, (&symbol, name)) in self.names.iter().enumerate().filter(|_| self.is_typed()) {
            let meaning = signature.meaning(symbol);
            if matches!(meaning, Meaning::DistinctObject | Meaning::Value(_) | Meaning::Arithmetic(_)) {
                continue;
            }
            let sorts: Vec<_> = signature.arguments(symbol).iter().map(|&sort| self.sort(sort)).collect();
            let from = match &sorts[..] {
                [] => String::new(),
                [only] => format!("{only} > "),
                _ => format!("({}) > ", sorts.join(" * ")),
            };
            let _ = writeln!(out, "tff(symbol_{index}, type, {name}: {from}{}).", self.sort(signature.result(symbol)));
            if let Meaning::Concrete(test) = meaning {
                let list = |item: fn((usize, &String)) -> String| {
                    sorts.iter().enumerate().map(item).collect::<Vec<_>>().join(", ")
                };
                let head = match sorts.len() {
                    0 => format!("({name}"),
                    _ => format!(
                        "! [{}] : ({name}({})",
                        list(|(at, sort)| format!("X{at}: {sort}")),
                        list(|(at, _)| format!("X{at}"))
                    ),
                };
                let (body, source) =
                    (test_text(test, signature.arguments(symbol)), format!("new_symbols(test, [{name}])"));
                let _ = writeln!(
                    out,
                    "tff(test_{index}, definition, {head} <=> {body}), introduced(definition, [{source}], []))."
                );
            }
        }
        out
    }

    fn sort(&self, sort: Sort) -> String {
        let name = self.terms.signature.sort_name(sort);
        if name.starts_with('$') { name.to_owned() } else { word(name) }
    }

    /// `language(name, role, body`, to be closed by the caller.
    pub fn open_unit(&self, out: &mut String, name: &str, role: &str, body: &Body) {
        // In `cnf` a conjecture would be read as an axiom by some provers, and refused by others.
        let is_cnf = matches!(body, Body::Clause(_)) && !self.is_typed() && role != "conjecture";
        let language = if self.is_typed() {
            "tff"
        } else if is_cnf {
            "cnf"
        } else {
            "fof"
        };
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

/// How to write `symbol`. A name that is taken, as by a concept and a role, gets a number at its end.
fn name(terms: &Terms, symbol: Symbol, taken: &mut TextSet<String>) -> String {
    let stem = terms.signature.name(symbol);
    match terms.signature.meaning(symbol) {
        Meaning::DistinctObject => quoted(stem, '"'),
        Meaning::Value(value) => value_text(value, terms.signature.result(symbol)),
        Meaning::Arithmetic(_) => stem.to_owned(),
        _ => {
            let mut name = stem.to_owned();
            while name.is_empty() || !taken.insert(name.clone()) {
                name = format!("{name}_{}", symbol.index());
            }
            word(&name)
        }
    }
}

pub(super) fn separated<T>(out: &mut String, items: &[T], separator: &str, mut write: impl FnMut(&mut String, &T)) {
    for (index, item) in items.iter().enumerate() {
        out.push_str(if index == 0 { "" } else { separator });
        write(out, item);
    }
}
