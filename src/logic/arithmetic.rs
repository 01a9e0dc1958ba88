//! The names and the types of TPTP's arithmetic symbols.

use super::signature::{Arithmetic, Sort};

const NAMES: [(&str, Arithmetic); 25] = [
    ("$less", Arithmetic::Less),
    ("$lesseq", Arithmetic::LessEq),
    ("$greater", Arithmetic::Greater),
    ("$greatereq", Arithmetic::GreaterEq),
    ("$is_int", Arithmetic::IsInt),
    ("$is_rat", Arithmetic::IsRat),
    ("$uminus", Arithmetic::UMinus),
    ("$sum", Arithmetic::Sum),
    ("$difference", Arithmetic::Difference),
    ("$product", Arithmetic::Product),
    ("$quotient", Arithmetic::Quotient),
    ("$quotient_e", Arithmetic::QuotientE),
    ("$quotient_t", Arithmetic::QuotientT),
    ("$quotient_f", Arithmetic::QuotientF),
    ("$remainder_e", Arithmetic::RemainderE),
    ("$remainder_t", Arithmetic::RemainderT),
    ("$remainder_f", Arithmetic::RemainderF),
    ("$floor", Arithmetic::Floor),
    ("$ceiling", Arithmetic::Ceiling),
    ("$truncate", Arithmetic::Truncate),
    ("$round", Arithmetic::Round),
    ("$abs", Arithmetic::Abs),
    ("$to_int", Arithmetic::ToInt),
    ("$to_rat", Arithmetic::ToRat),
    ("$to_real", Arithmetic::ToReal),
];

pub(crate) fn named(name: &str) -> Option<Arithmetic> {
    NAMES.iter().find(|row| row.0 == name).map(|row| row.1)
}

pub(crate) fn name(operation: Arithmetic) -> &'static str {
    NAMES.iter().find(|row| row.1 == operation).map_or("", |row| row.0)
}

pub(crate) fn is_numeric(sort: Sort) -> bool {
    [Sort::INT, Sort::RAT, Sort::REAL].contains(&sort)
}

/// The arity of `operation`, and the sort of its result when its arguments have `sort`.
pub(crate) fn shape(operation: Arithmetic, sort: Sort) -> (usize, Sort) {
    use Arithmetic::*;
    match operation {
        Less | LessEq | Greater | GreaterEq => (2, Sort::BOOL),
        IsInt | IsRat => (1, Sort::BOOL),
        Quotient if sort == Sort::INT => (2, Sort::RAT),
        Sum | Difference | Product | Quotient => (2, sort),
        QuotientE | QuotientT | QuotientF | RemainderE | RemainderT | RemainderF => (2, sort),
        UMinus | Floor | Ceiling | Truncate | Round | Abs => (1, sort),
        ToInt => (1, Sort::INT),
        ToRat => (1, Sort::RAT),
        ToReal => (1, Sort::REAL),
    }
}
