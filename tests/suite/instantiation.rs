//! The arithmetic that is decided, instantiation, and products. Each proof is checked.

use basiq::Status::{CounterSatisfiable, Theorem};
use basiq::{Limits, Problem, Reasoner, Status, Strategy};
use fastrand::Rng;

const TYPES: &str = "tff(a, type, a: $int). tff(b, type, b: $int). tff(c, type, c: $int). tff(f, type, f: $int > $int).
    tff(p, type, p: $int > $o). tff(r, type, r: $real). tff(s, type, s: $real). tff(g, type, g: $real > $real).
    tff(n, type, next: cell > cell). tff(d, type, data: cell > $int). tff(h, type, head: cell).";

/// The status, and whether it came with a proof.
fn prove(conjecture: &str, reasoner: &Reasoner) -> (Status, bool) {
    prove_within(40_000_000, conjecture, reasoner)
}

fn prove_within(work: u64, conjecture: &str, reasoner: &Reasoner) -> (Status, bool) {
    let problem = Problem::parse(&format!("{TYPES} tff(question, conjecture, {conjecture}).")).unwrap();
    let answer = Limits::default().work(work).enforce(|budget| reasoner.prove(&problem, budget));
    let certificate = answer.certificate("test");
    if !certificate.is_empty() {
        let checked = Limits::default().enforce(|budget| reasoner.check(&problem, &certificate, budget));
        checked.unwrap_or_else(|error| panic!("{error}\n{conjecture}\n{certificate}"));
    }
    (answer.status, !certificate.is_empty())
}

fn with_proofs() -> Reasoner {
    Reasoner::new().strategy(Strategy::default().with("quantifier-elimination", "off")).proofs()
}

#[test]
fn what_does_not_follow_has_a_counter_model() {
    let conjectures = [
        "$sum(3, 4) = 8",
        "$quotient_e(a, 0) = 0",
        "? [X: $int] : $product(2, X) = a",
        "? [X: $int] : ($less(a, X) & $less(X, $sum(a, 1)))",
        "(p(a) & $lesseq(a, b)) => p(b)",
        "$product(a, b) != 6 | $lesseq(a, b)",
        "(! [X: $int] : ($less(0, f(X)) & $less(f(X), 9))) => f(a) = f(b)",
        "(! [X: cell] : $lesseq(data(X), data(next(X)))) => $less(data(head), data(next(head)))",
    ];
    conjectures.iter().for_each(|it| assert_eq!(prove(it, &with_proofs()).0, CounterSatisfiable, "{it}"));
}

#[test]
fn the_reals_are_not_taken_for_the_rationals() {
    let theorems = [
        "? [X: $real] : $product(X, X) = 2.0",
        "? [X: $real] : ~$is_rat(X)",
        "? [X: $real] : ! [Y: $rat] : $to_real(Y) != X",
    ];
    theorems
        .iter()
        .for_each(|it| assert_ne!(prove_within(500_000, it, &Reasoner::new()).0, CounterSatisfiable, "{it}"));
    let others = ["$product(r, r) != 2.0", "$is_rat(r)", "! [X: $real] : ? [Y: $rat] : $to_real(Y) = X"];
    others.iter().for_each(|it| assert_ne!(prove_within(500_000, it, &Reasoner::new()).0, Theorem, "{it}"));
}

#[test]
fn instances_and_products_are_proved() {
    let conjectures = [
        "(p(a) & p($sum(a, 1)) & p($sum(a, 2))) => ? [X: $int] : p($product(3, X))",
        "? [X: $int] : $product(X, X) = 9",
        "$product($sum(a, b), $difference(a, b)) = $difference($product(a, a), $product(b, b))",
        "f($product(a, $product(b, c))) = f($product($product(c, a), b))",
        "$greatereq($product($difference(r, s), $difference(r, s)), 0.0)",
        "($less(a, b) & $less(0, c)) => $less($product(a, c), $product(b, c))",
        "$product(r, s) = 0.0 => (r = 0.0 | s = 0.0)",
        "a = $sum(b, 1) => $product(a, a) = $sum($product(b, b), $sum(a, b))",
        "$product(a, a) != 2",
        "($less(1, b) & $less(b, 4)) => $less($remainder_e(a, b), b)",
    ];
    conjectures.iter().for_each(|it| assert_eq!(prove(it, &with_proofs()), (Theorem, true), "{it}"));
}

#[test]
fn alternating_quantifiers_are_decided() {
    let cases = [
        ("! [X: $int] : ? [Y: $int] : ($product(2, Y) = X | $product(2, Y) = $sum(X, 1))", Theorem),
        ("? [X: $int] : ! [Y: $int] : ($less(Y, X) | $product(3, Y) != X)", Theorem),
        ("? [X: $int] : ! [Y: $int] : $less(Y, X)", CounterSatisfiable),
        ("? [X: $int] : ! [Y: $int] : ! [Z: $int] : $less($sum(Y, Z), X)", CounterSatisfiable),
        ("? [X: $rat] : ! [Y: $rat] : ($less(X, Y) => $lesseq($sum(X, 1/9), Y))", CounterSatisfiable),
        ("? [X: $real] : ! [N: $int] : $less(0.5, $abs($difference(X, $to_real(N))))", CounterSatisfiable),
        (
            "! [X: $real] : ? [Y: $real] : ($less(X, Y) & ! [Z: $real] : (($less(X, Z) & $less(Z, Y)) => ~$is_int(Z)))",
            Theorem,
        ),
    ];
    cases.iter().for_each(|(it, expected)| assert_eq!(prove(it, &Reasoner::new()).0, *expected, "{it}"));
}

/// The values of `f` at -1, 0 and 1, and then those of the variables.
type World = Vec<i64>;
type Meaning<T> = Box<dyn Fn(&mut World) -> T>;

fn term(rng: &mut Rng, depth: u32, variables: usize, has_symbols: bool) -> (String, Meaning<i64>) {
    let (at, number) = (rng.usize(..variables), rng.i64(-2..=2));
    if depth == 0 {
        return match rng.u8(..6) {
            0 => (number.to_string(), Box::new(move |_| number)),
            1..4 if has_symbols => (format!("f(X{at})"), Box::new(move |world| world[(world[3 + at] + 1) as usize])),
            _ => (format!("X{at}"), Box::new(move |world| world[3 + at])),
        };
    }
    let [(one, left), (other, right)] = [depth - 1, 0].map(|depth| term(rng, depth, variables, has_symbols));
    match rng.u8(..7) {
        0 => (format!("$product({number}, {one})"), Box::new(move |world| number * left(world))),
        1 => (format!("$quotient_e({one}, 2)"), Box::new(move |world| left(world).div_euclid(2))),
        2 => (format!("$remainder_t({one}, -2)"), Box::new(move |world| left(world) % -2)),
        3 => (format!("$abs({one})"), Box::new(move |world| left(world).abs())),
        4 if has_symbols => (format!("$product({one}, {other})"), Box::new(move |world| left(world) * right(world))),
        _ => (format!("$difference({one}, {other})"), Box::new(move |world| left(world) - right(world))),
    }
}

/// Each variable lies between -1 and 1.
fn formula(rng: &mut Rng, depth: u32, variables: usize, has_symbols: bool) -> (String, Meaning<bool>) {
    if depth == 0 {
        let [(one, left), (other, right)] = [2, 0].map(|depth| term(rng, depth, variables, has_symbols));
        return match rng.bool() {
            true => (format!("$less({one}, {other})"), Box::new(move |world| left(world) < right(world))),
            false => (format!("({one} = {other})"), Box::new(move |world| left(world) == right(world))),
        };
    }
    if variables == 0 || rng.bool() {
        let (body, holds) = formula(rng, depth - 1, variables + 1, has_symbols);
        let text = format!("~ (? [X{variables}: $int] : ($lesseq($abs(X{variables}), 1) & {body}))");
        let at = move |world: &World, value| holds(&mut [&world[..3 + variables], &[value]].concat());
        return (text, Box::new(move |world| !(-1..=1).any(|value| at(world, value))));
    }
    let [(one, left), (other, right)] = [(); 2].map(|()| formula(rng, depth - 1, variables, has_symbols));
    match rng.bool() {
        true => (format!("({one} & {other})"), Box::new(move |world| left(world) && right(world))),
        false => (format!("({one} <=> {other})"), Box::new(move |world| left(world) == right(world))),
    }
}

#[test]
fn quantifier_elimination_agrees_with_brute_force() {
    let reasoner = Reasoner::new().strategy(Strategy::default().with("instantiation", "off").with("schedule", "off"));
    let mut theorems = 0;
    for seed in 0..60 {
        let (conjecture, holds) = formula(&mut Rng::with_seed(seed), 4, 0, false);
        let expected = if holds(&mut vec![0; 3]) { Theorem } else { CounterSatisfiable };
        assert_eq!(prove(&conjecture, &reasoner).0, expected, "{conjecture}");
        theorems += usize::from(expected == Theorem);
    }
    assert!((10..50).contains(&theorems), "{theorems} of 60 hold");
}

#[test]
fn instantiation_agrees_with_brute_force() {
    let mut decided = [0, 0];
    for seed in 0..50 {
        let (conjecture, holds) = formula(&mut Rng::with_seed(seed), 3, 0, true);
        let is_valid = (0..27).all(|code| holds(&mut [1, 3, 9].map(|place| code / place % 3 - 1).into()));
        let (status, _) = prove(&format!("(! [X: $int] : $lesseq($abs(f(X)), 1)) => {conjecture}"), &with_proofs());
        assert_ne!(status, if is_valid { CounterSatisfiable } else { Theorem }, "{conjecture}");
        decided[usize::from(is_valid)] += usize::from(status.is_decided());
    }
    assert!(decided[0] >= 20 && decided[1] >= 5, "{decided:?}");
}
