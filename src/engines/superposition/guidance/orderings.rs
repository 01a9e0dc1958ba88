//! The built-in term orderings, set up for a problem.

use super::survey::Survey;
use crate::engines::superposition::settings::{PRECEDENCE, SYMBOL_WEIGHTS};
use crate::logic::{Kbo, Lpo, Meaning, Precedence, Sort, Symbol, TermOrdering};
use crate::run::{Strategy, scramble};

pub(crate) fn lpo(survey: &Survey<'_>, strategy: &Strategy) -> Box<dyn TermOrdering> {
    Box::new(Lpo::new(precedence(survey, strategy)))
}

pub(crate) fn kbo(survey: &Survey<'_>, strategy: &Strategy) -> Box<dyn TermOrdering> {
    let signature = survey.terms().signature();
    let commonest = signature.symbols().map(|symbol| survey.occurrences(symbol)).max().unwrap_or(0).max(1);
    let weight = |symbol| match (strategy.value(&SYMBOL_WEIGHTS), signature.arguments(symbol).len()) {
        ("arity", arity) => arity as u32 + 1,
        ("rarity", 1..) => 1 + 2 * (commonest / survey.occurrences(symbol).max(1)).ilog2(),
        _ => 1,
    };
    Box::new(Kbo::new(precedence(survey, strategy), signature.symbols().map(weight).collect()))
}

fn precedence(survey: &Survey<'_>, strategy: &Strategy) -> Precedence {
    let (signature, scheme) = (survey.terms().signature(), strategy.value(&PRECEDENCE));
    Precedence::by_key(signature, |symbol| {
        let (occurrences, age) = (i64::from(survey.occurrences(symbol)), symbol.index() as i64);
        let within_tier = match scheme {
            "common-first" => (occurrences, 0),
            "arity" => (signature.arguments(symbol).len() as i64, -occurrences),
            "new-first" => (age, 0),
            "old-first" => (-age, 0),
            "goal-last" => (survey.level(symbol).into(), -occurrences),
            _ => (-occurrences, signature.arguments(symbol).len() as i64),
        };
        (tier(survey, symbol), within_tier, scramble(strategy.seed(), symbol.index() as u64))
    })
}

/// For SHIQ(D) termination needs functions above constants above predicates. Elsewhere predicates go on top, so that
/// equations come last, and constants at the bottom, so that terms are rewritten to them.
fn tier(survey: &Survey<'_>, symbol: Symbol) -> u8 {
    let signature = survey.terms().signature();
    let (is_predicate, arity) = (signature.result(symbol) == Sort::BOOL, signature.arguments(symbol).len());
    let is_interpreted = matches!(signature.meaning(symbol), Meaning::Value(_) | Meaning::Concrete(_));
    match (is_predicate, arity) {
        // A term is then above each sum of smaller terms.
        _ if is_interpreted && survey.has_arithmetic() => 0,
        _ if matches!(signature.meaning(symbol), Meaning::Arithmetic(_)) => 1,
        (true, _) if !survey.is_description_logic() => 7,
        (true, _) if is_interpreted => 2,
        (true, ..=1) => 0,
        (true, _) => 1,
        (false, _) if is_interpreted => 3,
        // The witness of a question is rewritten to the individuals, and so stays out of all other closures.
        (false, 0) if survey.is_description_logic() && signature.is_skolem(symbol) => 5,
        (false, 0) => 4,
        (false, _) => 6,
    }
}
