//! A finite first-order model, as TPTP axioms that have no other: the domain, and each symbol's table.

use std::fmt::Write;

use super::spelling::word;
use crate::logic::{Meaning, Signature, Sort, Structure, Symbol};

/// The first line, with the version of the format.
pub(crate) const STRUCTURE_HEADER: &str = "% basiq structure, version 1";

const MOST_ROWS: usize = 1_000_000;

/// The tables of the symbols of `signature`, or why they cannot be written.
pub(crate) fn write_structure(structure: &Structure, signature: &Signature) -> Result<String, &'static str> {
    let (size, symbols) = (structure.size(Sort::INDIVIDUAL), || signature.symbols().skip(1));
    if !symbols().all(|symbol| is_plain(signature, symbol)) {
        return Err("models with sorts, numbers or distinct objects are not written");
    }
    let rows = |symbol| size.saturating_pow(signature.arguments(symbol).len() as u32);
    if symbols().map(rows).fold(0, usize::saturating_add) > MOST_ROWS {
        return Err("the tables of the model are too large to write");
    }
    let cases: Vec<_> = (0..size).map(|it| format!("X = {}", element(it))).collect();
    let mut text = format!("{STRUCTURE_HEADER}\nfof(domain, axiom, ! [X] : ({})).\n", cases.join(" | "));
    for (number, symbol) in (1..).zip(symbols()) {
        let entries: Vec<_> = (0..rows(symbol)).map(|row| entry(structure, signature, symbol, row)).collect();
        let _ = writeln!(text, "fof(table_{number}, axiom,\n    ( {} )).", entries.join("\n    & "));
    }
    Ok(text)
}

fn is_plain(signature: &Signature, symbol: Symbol) -> bool {
    *signature.meaning(symbol) == Meaning::Input
        && signature.arguments(symbol).iter().all(|&sort| sort == Sort::INDIVIDUAL)
        && matches!(signature.result(symbol), Sort::INDIVIDUAL | Sort::BOOL)
}

fn element(number: usize) -> String {
    format!("\"{}\"", number + 1)
}

/// `row` has the arguments as its digits.
fn entry(structure: &Structure, signature: &Signature, symbol: Symbol, row: usize) -> String {
    let (size, arity) = (structure.size(Sort::INDIVIDUAL), signature.arguments(symbol).len() as u32);
    let arguments = || (0..arity).rev().map(|place| row / size.pow(place) % size);
    let value = structure.tables.get(&symbol).map_or(0, |table| table.at(arguments()));
    let mut term = word(signature.name(symbol));
    if arity > 0 {
        let _ = write!(term, "({})", arguments().map(element).collect::<Vec<_>>().join(", "));
    }
    match (signature.result(symbol), value) {
        (Sort::BOOL, 0) => format!("~{term}"),
        (Sort::BOOL, _) => term,
        _ => format!("{term} = {}", element(value)),
    }
}
