//! A finite first-order model, as TPTP formulas that have no other: the domains, and each symbol's table.
//!
//! Version 1 is for problems without sorts or distinct objects. Version 2 is the TPTP's format for interpretations:
//! the elements of a sort are constants of a new type, which a
//! bijection promotes to that sort. The elements of `$i` are distinct objects, and those of the problem are among them.

use std::fmt::Write;

use super::spelling::{quoted, word};
use crate::hash::{Map, TextSet};
use crate::logic::{Meaning, Signature, Sort, Structure, Symbol};

/// The first line of each version of the format.
pub(crate) const STRUCTURE_HEADERS: [&str; 2] = ["% basiq structure, version 1", "% basiq structure, version 2"];

const MOST_ROWS: usize = 1_000_000;

/// The symbols that have a table. In version 2 each has a name of its own, which no sort has either.
pub(crate) fn table_names(signature: &Signature) -> Vec<(Symbol, String)> {
    let mut taken: TextSet<_> = signature.sorts().map(|sort| signature.sort_name(sort).to_owned()).collect();
    let symbols = signature.symbols().skip(1).filter(|&symbol| *signature.meaning(symbol) == Meaning::Input);
    symbols.map(|symbol| (symbol, unique(signature.name(symbol).to_owned(), &mut taken))).collect()
}

fn unique(mut name: String, taken: &mut TextSet<String>) -> String {
    while !taken.insert(name.clone()) {
        name.push('_');
    }
    name
}

/// The tables of the symbols of `signature`, or why they cannot be written.
pub(crate) fn write_structure(structure: &Structure, signature: &Signature) -> Result<String, &'static str> {
    let places = |symbol| signature.arguments(symbol).iter().copied().chain([signature.result(symbol)]);
    if signature.symbols().flat_map(places).any(|sort| signature.concrete_sort(sort).is_some()) {
        return Err("models with numbers or strings are not written");
    }
    let mut tables = table_names(signature);
    let rows = |symbol| {
        signature.arguments(symbol).iter().fold(1usize, |rows, &sort| rows.saturating_mul(structure.size(sort)))
    };
    if tables.iter().map(|table| rows(table.0)).fold(0, usize::saturating_add) > MOST_ROWS {
        return Err("the tables of the model are too large to write");
    }
    let sorts: Vec<_> = signature.sorts().filter(|&sort| !signature.sort_name(sort).starts_with('$')).collect();
    let objects: Vec<_> = signature.symbols().filter(|&it| *signature.meaning(it) == Meaning::DistinctObject).collect();
    let is_plain = sorts.is_empty() && objects.is_empty();
    let language = if sorts.is_empty() { "fof" } else { "tff" };
    let [domains, mappings] =
        if is_plain { ["axiom"; 2] } else { ["interpretation-domains", "interpretation-mappings"] };
    let mut writer = Writer {
        structure,
        signature,
        elements: Map::default(),
        text: format!("{}\n", STRUCTURE_HEADERS[usize::from(!is_plain)]),
    };
    if is_plain {
        tables.iter_mut().for_each(|(symbol, name)| *name = signature.name(*symbol).to_owned());
    } else if !sorts.is_empty() {
        writer.sorts(&sorts, &tables);
    }
    let cases: Vec<_> = writer.individuals(&objects).iter().map(|element| format!("X = {element}")).collect();
    let _ = writeln!(writer.text, "{language}(domain, {domains}, ! [X] : ({})).", cases.join(" | "));
    for (number, (symbol, name)) in (1..).zip(&tables) {
        let entries: Vec<_> = (0..rows(*symbol)).map(|row| writer.entry(*symbol, name, row)).collect();
        let _ = writeln!(writer.text, "{language}(table_{number}, {mappings},\n    ( {} )).", entries.join("\n    & "));
    }
    Ok(writer.text)
}

struct Writer<'a> {
    structure: &'a Structure,
    signature: &'a Signature,
    /// How the elements of each sort are written.
    elements: Map<Sort, Vec<String>>,
    text: String,
}

impl Writer<'_> {
    fn individuals(&mut self, objects: &[Symbol]) -> &[String] {
        let mut taken: TextSet<_> = objects.iter().map(|&object| self.signature.name(object).to_owned()).collect();
        let mut names: Vec<_> =
            (1..=self.structure.size(Sort::INDIVIDUAL)).map(|it| unique(it.to_string(), &mut taken)).collect();
        objects.iter().for_each(|&object| names[self.value(object, &[])] = self.signature.name(object).to_owned());
        self.elements.entry(Sort::INDIVIDUAL).or_insert(names.iter().map(|name| quoted(name, '"')).collect())
    }

    fn sort(&self, sort: Sort) -> String {
        let name = self.signature.sort_name(sort);
        if name.starts_with('$') { name.to_owned() } else { word(name) }
    }

    /// Declares the sorts and the symbols, and gives each sort its domain.
    fn sorts(&mut self, sorts: &[Sort], tables: &[(Symbol, String)]) {
        let signature = self.signature;
        let names = sorts.iter().map(|&sort| signature.sort_name(sort).to_owned());
        let mut taken: TextSet<_> = names.chain(tables.iter().map(|table| table.1.clone())).collect();
        let mut declarations: Vec<_> = sorts.iter().map(|&sort| format!("{}: $tType", self.sort(sort))).collect();
        for (symbol, name) in tables {
            let from = match &signature.arguments(*symbol).iter().map(|&sort| self.sort(sort)).collect::<Vec<_>>()[..] {
                [] => String::new(),
                [only] => format!("{only} > "),
                several => format!("({}) > ", several.join(" * ")),
            };
            declarations.push(format!("{}: {from}{}", word(name), self.sort(signature.result(*symbol))));
        }
        let mut domains = String::new();
        for (number, &sort) in (1..).zip(sorts) {
            let (own, name, mut new) =
                (self.sort(sort), signature.sort_name(sort), |name| word(&unique(name, &mut taken)));
            let (domain, promote) = (new(format!("d_{name}")), new(format!("d2{name}")));
            let constants: Vec<_> = (1..=self.structure.size(sort)).map(|at| new(format!("d_{name}_{at}"))).collect();
            declarations.extend([format!("{domain}: $tType"), format!("{promote}: {domain} > {own}")]);
            declarations.extend(constants.iter().map(|constant| format!("{constant}: {domain}")));
            let cases: Vec<_> = constants.iter().map(|constant| format!("D = {constant}")).collect();
            let mut parts = vec![
                format!("! [X: {own}] : ? [D: {domain}] : X = {promote}(D)"),
                format!("! [D: {domain}] : ({})", cases.join(" | ")),
                format!("! [D: {domain}, E: {domain}] : ({promote}(D) = {promote}(E) => D = E)"),
            ];
            parts.extend((constants.len() > 1).then(|| format!("$distinct({})", constants.join(", "))));
            let _ =
                writeln!(domains, "tff(domain_{number}, interpretation-domains,\n    ( {} )).", parts.join("\n    & "));
            self.elements.insert(sort, constants.iter().map(|constant| format!("{promote}({constant})")).collect());
        }
        (1..).zip(declarations).for_each(|(number, it)| _ = writeln!(self.text, "tff(type_{number}, type, {it})."));
        self.text += &domains;
    }

    fn value(&self, symbol: Symbol, arguments: &[usize]) -> usize {
        self.structure.tables.get(&symbol).map_or(0, |table| table.at(arguments.iter().copied()))
    }

    /// `row` has the arguments as its digits.
    fn entry(&self, symbol: Symbol, name: &str, mut row: usize) -> String {
        let sorts = self.signature.arguments(symbol);
        let mut arguments = vec![0; sorts.len()];
        for (argument, &sort) in arguments.iter_mut().zip(sorts).rev() {
            (row, *argument) = (row / self.structure.size(sort), row % self.structure.size(sort));
        }
        let elements: Vec<_> = sorts.iter().zip(&arguments).map(|(sort, &at)| &*self.elements[sort][at]).collect();
        let term = if sorts.is_empty() { word(name) } else { format!("{}({})", word(name), elements.join(", ")) };
        match (self.signature.result(symbol), self.value(symbol, &arguments)) {
            (Sort::BOOL, 0) => format!("~{term}"),
            (Sort::BOOL, _) => term,
            (sort, value) => format!("{term} = {}", self.elements[&sort][value]),
        }
    }
}
