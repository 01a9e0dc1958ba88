//! The units that declare sorts and symbols, and say what each concrete test means.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::lines::Body;
use super::notation::{Notation, add_outermost_terms};
use super::spelling::test_text;
use crate::concrete::Predicate;
use crate::logic::{Meaning, Symbol};

const STEMS: [&str; 4] = ["sort_", "symbol_", "test_", "values_"];

impl Notation<'_> {
    /// Whether a declaration, or a step of a later block, may have this name.
    pub fn may_use(name: &str) -> bool {
        let is_number = |text: &str| text.parse::<u64>().is_ok();
        STEMS.iter().any(|stem| name.strip_prefix(stem).is_some_and(is_number))
            || name.rsplit_once("_in_").is_some_and(|(_, block)| is_number(block))
    }

    pub fn declarations(&self) -> String {
        let (signature, mut out) = (&self.terms.signature, String::new());
        for (sort, name) in self.sorts.iter().filter(|(_, name)| !name.starts_with('$')) {
            let _ = writeln!(out, "tff({}, type, {name}: $tType).", self.unit_name("sort_", sort.index()));
        }
        for (&symbol, name) in self.names.iter().filter(|_| self.is_typed()) {
            let (meaning, result) = (signature.meaning(symbol), signature.result(symbol));
            let is_built_in = match meaning {
                Meaning::Value(_) => !self.is_opaque(result),
                Meaning::Input | Meaning::Skolem | Meaning::Definition | Meaning::Concrete(_) => false,
                _ => true,
            };
            if is_built_in {
                continue;
            }
            let sorts: Vec<_> = signature.arguments(symbol).iter().map(|&sort| self.sort(sort)).collect();
            let from = match &sorts[..] {
                [] => String::new(),
                [only] => format!("{only} > "),
                _ => format!("({}) > ", sorts.join(" * ")),
            };
            let unit = self.unit_name("symbol_", symbol.index());
            let _ = writeln!(out, "tff({unit}, type, {name}: {from}{}).", self.sort(result));
            if let Meaning::Concrete(test) = meaning {
                out += &self.definition(symbol, test);
            }
        }
        for &sort in self.sorts.keys().filter(|&&sort| self.is_opaque(sort)) {
            let is_value =
                |&it: &Symbol| matches!(signature.meaning(it), Meaning::Value(_)) && signature.result(it) == sort;
            let values: Vec<_> = self.names.keys().copied().filter(is_value).map(|value| self.name(value)).collect();
            if values.len() > 1 {
                let unit = self.unit_name("values_", sort.index());
                let _ = writeln!(out, "tff({unit}, axiom, $distinct({})).", values.join(", "));
            }
        }
        out
    }

    fn definition(&self, symbol: Symbol, test: &Predicate) -> String {
        let (name, sorts) = (self.name(symbol), self.terms.signature.arguments(symbol));
        let variables: Vec<_> = (0..sorts.len()).map(|at| format!("X{at}")).collect();
        let atom = if sorts.is_empty() { name.to_owned() } else { format!("{name}({})", variables.join(", ")) };
        let body = test_text(test, sorts);
        if sorts.iter().any(|&sort| self.is_opaque(sort)) {
            return format!(
                "% {atom} means {body}. TPTP cannot say that, so a model of these formulas proves nothing.\n"
            );
        }
        let typed: Vec<_> =
            variables.iter().zip(sorts).map(|(it, &sort)| format!("{it}: {}", self.sort(sort))).collect();
        let prefix = if sorts.is_empty() { String::new() } else { format!("! [{}] : ", typed.join(", ")) };
        let source = format!("introduced(definition, [new_symbols(definition, [{name}]), concrete_test], [])");
        format!(
            "tff({}, definition, {prefix}({atom} <=> {body}), {source}).\n",
            self.unit_name("test_", symbol.index())
        )
    }

    /// The names of the units that define the tests in `bodies`.
    pub fn definitions_of_tests<'b>(&self, bodies: impl Iterator<Item = &'b Body>) -> Vec<String> {
        let mut atoms = Vec::new();
        bodies.filter(|_| self.is_typed()).for_each(|body| add_outermost_terms(self.terms, body, &mut atoms));
        let is_test = |&symbol: &Symbol| matches!(self.terms.signature.meaning(symbol), Meaning::Concrete(_));
        let tests: BTreeSet<_> = atoms.into_iter().filter_map(|atom| self.terms.symbol(atom)).filter(is_test).collect();
        tests.into_iter().map(|test| self.unit_name("test_", test.index())).collect()
    }
}
