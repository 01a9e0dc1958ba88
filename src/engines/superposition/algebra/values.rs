//! TPTP's arithmetic on numbers.

use dashu_base::Abs;

use crate::concrete::Rational;
use crate::logic::Arithmetic as A;

/// The result, with 0 and 1 for the truth values. `None` for a division by zero.
pub(in crate::engines::superposition) fn evaluate(operation: A, arguments: &[Rational]) -> Option<Rational> {
    let (first, second) = (&arguments[0], &arguments[arguments.len() - 1]);
    let ratio = || (!second.is_zero()).then(|| first / second);
    let remainder = |quotient| Some(first - second * evaluate(quotient, arguments)?);
    let truth = |holds: bool| Rational::from(u8::from(holds));
    Some(match operation {
        A::Less => truth(first < second),
        A::LessEq => truth(first <= second),
        A::Greater => truth(first > second),
        A::GreaterEq => truth(first >= second),
        A::IsInt => truth(first.is_int()),
        A::IsRat => truth(true),
        A::UMinus => -first,
        A::Sum => first + second,
        A::Difference => first - second,
        A::Product => first * second,
        A::Quotient => ratio()?,
        A::QuotientE if *second < Rational::ZERO => ratio()?.ceil().into(),
        A::QuotientE | A::QuotientF => ratio()?.floor().into(),
        A::QuotientT => ratio()?.trunc().into(),
        A::RemainderE => remainder(A::QuotientE)?,
        A::RemainderT => remainder(A::QuotientT)?,
        A::RemainderF => remainder(A::QuotientF)?,
        A::Floor | A::ToInt => first.floor().into(),
        A::Ceiling => first.ceil().into(),
        A::Truncate => first.trunc().into(),
        A::Round if *first.denominator() == 2u8.into() && first.floor() % 2i8 == 0 => first.floor().into(),
        A::Round if *first.denominator() == 2u8.into() => first.ceil().into(),
        A::Round => first.round().into(),
        A::Abs => first.clone().abs(),
        A::ToRat | A::ToReal => first.clone(),
    })
}
