//! The meaning of TPTP's arithmetic functions: their values, and linear facts about them where there is no value.

use dashu_base::Abs;

use crate::concrete::{Linear, Predicate, Rational, Relation};
use crate::logic::Arithmetic::{self, *};

/// `None` for a predicate, and for a division by zero, whose value is unknown.
pub(super) fn value(operation: Arithmetic, arguments: &[&Rational]) -> Option<Rational> {
    Some(match (operation, arguments) {
        (UMinus, &[x]) => -x,
        (Abs, &[x]) => x.clone().abs(),
        (ToRat | ToReal, &[x]) => x.clone(),
        (Floor | ToInt, &[x]) => x.floor().into(),
        (Ceiling, &[x]) => x.ceil().into(),
        (Truncate, &[x]) => x.trunc().into(),
        (Round, &[x]) => {
            // Halves go to the even neighbour.
            let (twice, two) = (x * Rational::from(2), Rational::from(2));
            if twice.is_int() && !x.is_int() { Rational::from((x / &two).round()) * two } else { x.round().into() }
        }
        (Sum, &[x, y]) => x + y,
        (Difference, &[x, y]) => x - y,
        (Product, &[x, y]) => x * y,
        (_, &[_, y]) if y.is_zero() => return None,
        (Quotient, &[x, y]) => x / y,
        (QuotientT, &[x, y]) => (x / y).trunc().into(),
        (QuotientE, &[x, y]) if *y < Rational::ZERO => (x / y).ceil().into(),
        (QuotientE | QuotientF, &[x, y]) => (x / y).floor().into(),
        (RemainderE, &[x, y]) => x - y * value(QuotientE, arguments)?,
        (RemainderT, &[x, y]) => x - y * value(QuotientT, arguments)?,
        (RemainderF, &[x, y]) => x - y * value(QuotientF, arguments)?,
        _ => return None,
    })
}

/// The positions in a [`law`]: the application, an integer that belongs to it, and its arguments.
const RESULT: usize = 0;
const WHOLE: usize = 1;
const X: usize = 2;
const Y: usize = 3;

pub(super) fn linear<const N: usize>(
    terms: [(usize, Rational); N],
    relation: Relation,
    constant: Rational,
) -> Predicate {
    let terms = terms.into_iter().filter(|term| !term.1.is_zero()).collect();
    Predicate::Linear(Linear { terms, relation, constant })
}

/// What holds of `[operation(x, y), k, x, y]` for some integer `k`, given the arguments that are `known`.
pub(super) fn law(operation: Arithmetic, known: &[Option<&Rational>]) -> Option<Predicate> {
    let (one, minus) = (|| Rational::ONE, || Rational::NEG_ONE);
    let is = |at, factor: Rational| linear([(RESULT, minus()), (at, factor)], Relation::Equal, Rational::ZERO);
    let divisor = known.get(1).copied().flatten().filter(|divisor| !divisor.is_zero());
    Some(match (operation, known, divisor) {
        (UMinus, ..) => is(X, minus()),
        (ToRat | ToReal, ..) => is(X, one()),
        (Sum, ..) => linear([(RESULT, minus()), (X, one()), (Y, one())], Relation::Equal, Rational::ZERO),
        (Difference, ..) => linear([(RESULT, minus()), (X, one()), (Y, minus())], Relation::Equal, Rational::ZERO),
        (Product, &[Some(factor), _], _) => is(Y, factor.clone()),
        (Product, &[_, Some(factor)], _) => is(X, factor.clone()),
        (Quotient, _, Some(divisor)) => is(X, one() / divisor),
        (Abs, ..) => {
            Predicate::And(vec![at_least_zero(RESULT, one()), Predicate::Or(vec![is(X, one()), is(X, minus())])])
        }
        (Round, ..) => nearest(),
        (Floor | ToInt | Ceiling | Truncate, ..) => Predicate::And(vec![is(WHOLE, one()), rounded(operation, one())]),
        (QuotientE | QuotientT | QuotientF, _, Some(divisor)) => {
            Predicate::And(vec![is(WHOLE, one()), rounded(operation, one() / divisor)])
        }
        (RemainderE | RemainderT | RemainderF, _, Some(divisor)) => {
            let rest =
                linear([(RESULT, one()), (WHOLE, divisor.clone()), (X, minus())], Relation::Equal, Rational::ZERO);
            Predicate::And(vec![rest, rounded(operation, one() / divisor)])
        }
        (IsInt, ..) => rounded(Floor, one()),
        _ => return None,
    })
}

/// What the atom `operation(x, y)` says, at the positions of a [`law`].
pub(super) fn comparison(operation: Arithmetic) -> Option<Predicate> {
    let (left, right, relation) = match operation {
        Less => (X, Y, Relation::Less),
        LessEq => (X, Y, Relation::AtMost),
        Greater => (X, Y, Relation::Greater),
        GreaterEq => (X, Y, Relation::AtLeast),
        IsInt => (WHOLE, X, Relation::Equal),
        _ => return None,
    };
    Some(linear([(left, Rational::ONE), (right, Rational::NEG_ONE)], relation, Rational::ZERO))
}

/// What holds of a product and its factors, at the positions of a [`law`].
pub(super) fn rule_of_signs() -> Predicate {
    use Relation::{Equal, Greater, Less};
    let sign = |at, relation| linear([(at, Rational::ONE)], relation, Rational::ZERO);
    let zero = [X, Y].map(|factor| Predicate::And(vec![sign(factor, Equal), sign(RESULT, Equal)]));
    let others = [[Greater, Greater, Greater], [Less, Less, Greater], [Greater, Less, Less], [Less, Greater, Less]];
    let others = others.map(|[x, y, result]| Predicate::And(vec![sign(X, x), sign(Y, y), sign(RESULT, result)]));
    Predicate::Or(zero.into_iter().chain(others).collect())
}

fn at_least_zero(at: usize, factor: Rational) -> Predicate {
    linear([(at, factor)], Relation::AtLeast, Rational::ZERO)
}

/// `k` is `factor * x`, rounded as `operation` does.
fn rounded(operation: Arithmetic, factor: Rational) -> Predicate {
    let excess = |relation, bound: Rational| linear([(WHOLE, Rational::NEG_ONE), (X, factor.clone())], relation, bound);
    let down = Predicate::And(vec![excess(Relation::AtLeast, Rational::ZERO), excess(Relation::Less, Rational::ONE)]);
    let up =
        Predicate::And(vec![excess(Relation::AtMost, Rational::ZERO), excess(Relation::Greater, Rational::NEG_ONE)]);
    match operation {
        Ceiling => up,
        QuotientE | RemainderE if factor < Rational::ZERO => up,
        Truncate | QuotientT | RemainderT => {
            let [above, below] = [factor.clone(), -factor].map(|factor| at_least_zero(X, factor));
            Predicate::Or(vec![Predicate::And(vec![above, down]), Predicate::And(vec![below, up])])
        }
        _ => down,
    }
}

/// The result is an integer less than a half from `x`, or an even one just a half from it.
fn nearest() -> Predicate {
    let case = |multiple: u8, above, below| {
        let twice_the_error = |relation, bound| linear([(RESULT, 2.into()), (X, (-2).into())], relation, bound);
        let is_multiple =
            linear([(RESULT, Rational::NEG_ONE), (WHOLE, multiple.into())], Relation::Equal, Rational::ZERO);
        Predicate::And(vec![
            is_multiple,
            twice_the_error(above, Rational::NEG_ONE),
            twice_the_error(below, Rational::ONE),
        ])
    };
    Predicate::Or(vec![case(1, Relation::Greater, Relation::Less), case(2, Relation::AtLeast, Relation::AtMost)])
}
