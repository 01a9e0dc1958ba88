//! First-order problems with arithmetic. Each proof is checked.

use basiq::{Answer, Budget, Problem, Reasoner, Status, Strategy};
use fastrand::Rng;

const TYPES: &str = "tff(a, type, a: $int). tff(b, type, b: $int). tff(f, type, f: $int > $int).
    tff(p, type, p: $int > $o). tff(r, type, r: $real). tff(g, type, g: $real > $real).";

fn prove(conjecture: &str, strategy: Strategy) -> Answer {
    let problem = Problem::parse(&format!("{TYPES} tff(question, conjecture, {conjecture}).")).unwrap();
    let (reasoner, budget) = (Reasoner::new().strategy(strategy).proofs(), Budget::unlimited());
    let answer = reasoner.prove(&problem, &budget);
    if answer.status == Status::Theorem {
        let certificate = answer.certificate("test");
        reasoner.check(&problem, &certificate, &budget).unwrap_or_else(|error| panic!("{error}\n{certificate}"));
    }
    answer
}

#[track_caller]
fn assert_proves(conjecture: &str, strategy: Strategy, rule: &str) {
    let answer = prove(conjecture, strategy);
    assert_eq!(answer.status, Status::Theorem, "{conjecture}");
    assert!(answer.certificate("test").contains(rule), "{conjecture} is proved without {rule}");
}

/// One saturation alone, which ends on the problems here.
fn bounded() -> Strategy {
    Strategy::default().with("schedule", "off").with("instantiation", "off").with("quantifier-elimination", "off")
}

#[test]
fn ground_terms_are_evaluated_as_tptp_defines_them() {
    let equations = [
        "$quotient_e(-7, 2) = -4 & $quotient_e(-7, -2) = 4 & $remainder_e(-7, -2) = 1",
        "$quotient_t(-7, 2) = -3 & $remainder_t(-7, 2) = -1 & $quotient_f(7, -2) = -4 & $remainder_f(7, -2) = -1",
        "$round(5/2) = 2/1 & $round(7/2) = 4/1 & $round(-2.5) = -2.0 & $round(-2.6) = -3.0",
        "$floor(-0.5) = -1.0 & $ceiling(-0.5) = 0.0 & $truncate(-1.5) = -1.0 & $to_int(-1/3) = -1 & $abs(-3) = 3",
        "$quotient(1, 3) = 1/3 & $to_real(1/4) = 0.25 & $is_int(4/2) & ~ $is_int(0.5) & $is_rat(0.1)",
        "$product(18446744073709551616, -2) = $uminus(36893488147419103232)",
    ];
    equations.iter().for_each(|equation| assert_proves(equation, bounded(), "evaluation"));
}

#[test]
fn saturation_gives_up_what_does_not_follow() {
    let conjectures = [
        "$product(2, 2) = 5",
        "$quotient_e(a, 0) = 0 | $quotient(r, 0.0) = 0.0",
        "$is_rat(r)",
        "? [X: $rat] : $to_real(X) = r",
        "$to_real($to_rat(r)) = r",
        "? [X: $int] : $product(2, X) = a",
        "? [X: $int] : ($less(a, X) & $less(X, $sum(a, 1)))",
        "? [X: $real] : $product(X, X) = -1.0",
        "(p(a) & $lesseq(a, b)) => p(b)",
    ];
    for conjecture in conjectures {
        assert_eq!(prove(conjecture, bounded()).status, Status::GaveUp, "{conjecture}");
    }
}

#[test]
fn the_rule_of_the_paper_takes_copies_of_a_premise() {
    let growing = "(! [X: $int] : $less(X, f(X))) => $lesseq($sum(a, 2), f(f(a)))";
    let unabstracted = || Strategy::paper().with("abstraction", "off");
    assert_proves(growing, unabstracted(), "concrete-resolution");
    assert_eq!(prove(growing, unabstracted().with("most-premises", "2")).status, Status::GaveUp);
    assert_proves("(p($sum(a, 1)) & $sum(a, 1) = b) => p(b)", Strategy::paper(), "abstraction");
    assert_proves("(p(a) & $lesseq(a, b) & $lesseq(b, a)) => p(b)", Strategy::paper(), "concrete-resolution");
}

#[test]
fn chaining_leaves_conditions_for_elimination() {
    let conjectures = [
        "! [U: $int] : ? [V: $int] : ($less(V, U) & ~ ? [W: $int] : ($less(V, W) & $less(W, U)))",
        "(! [X: $int, Y: $int] : ($less(X, Y) => $less(f(X), f(Y)))) => $less($sum(f(a), 1), f($sum(a, 2)))",
        "(! [X: $real] : $lesseq(X, g(X))) => ? [X: $real] : $less(r, $sum(g(X), X))",
    ];
    conjectures
        .iter()
        .for_each(|conjecture| assert_proves(conjecture, bounded().with("most-premises", "1"), "chaining"));
}

#[test]
fn implied_equations_reach_uninterpreted_symbols() {
    let conjectures = [
        "($lesseq($product(2, a), $product(2, b)) & $lesseq(b, a)) => f(a) = f(b)",
        "(p(1) & p(2) & $less(0, a) & $less(a, 3)) => p(a)",
    ];
    conjectures.iter().for_each(|conjecture| assert_proves(conjecture, bounded(), "concrete-resolution"));
}

#[test]
fn variables_of_arithmetic_alone_are_eliminated() {
    let conjectures = [
        "? [X: $int, Y: $int] : $sum($product(3, X), $product(5, Y)) = a",
        "? [X: $real] : ($less(r, X) & $less(X, $sum(r, 0.1)) & X != g(r))",
        "? [X: $int] : ($lesseq($to_real(X), r) & $less(r, $to_real($sum(X, 1))))",
        "? [X: $int] : $quotient_t(X, -3) = a",
        "? [X: $real] : ($less(X, r) & $less(r, $abs(X)))",
        "(p(a) & p($sum(a, 1))) => ? [X: $int] : p($product(2, X))",
    ];
    conjectures.iter().for_each(|conjecture| assert_proves(conjecture, bounded(), "elimination"));
}

/// Its text, and its value at each point of [`grid`].
type Table = (String, Vec<i64>);

fn grid() -> impl Iterator<Item = [i64; 2]> {
    (-2..=2).flat_map(|a| (-4..=4).map(move |x| [a, x]))
}

fn random_term(rng: &mut Rng, depth: u32) -> Table {
    if depth == 0 {
        let (which, number) = (rng.usize(..4), rng.i64(-3..=3));
        let text = ["A", "X", "X", &number.to_string()][which].to_owned();
        return (text, grid().map(|[a, x]| [a, x, x, number][which]).collect());
    }
    let ((text, values), n) = (random_term(rng, depth - 1), rng.choice([-3, -2, 2, 3]).unwrap());
    let (name, operation): (_, fn(i64, i64) -> i64) = match rng.u8(..8) {
        0 => ("product", |x, n| x * n),
        1 => ("quotient_e", i64::div_euclid),
        2 => ("remainder_t", |x, n| x % n),
        3 => ("quotient_f", |x, n| (x * n.signum()).div_euclid(n.abs())),
        _ => {
            let (other, others) = random_term(rng, depth - 1);
            return (format!("$difference({text}, {other})"), values.iter().zip(others).map(|(x, y)| x - y).collect());
        }
    };
    (format!("${name}({text}, {n})"), values.into_iter().map(|value| operation(value, n)).collect())
}

fn random_atom(rng: &mut Rng) -> (String, Vec<bool>) {
    let ((left, lefts), (right, rights), which) = (random_term(rng, 1), random_term(rng, 1), rng.usize(..4));
    let texts = [
        format!("$less({left}, {right})"),
        format!("$greatereq({left}, {right})"),
        format!("{left} = {right}"),
        format!("{left} != {right}"),
    ];
    (texts[which].clone(), lefts.into_iter().zip(rights).map(|(x, y)| [x < y, x >= y, x == y, x != y][which]).collect())
}

#[test]
fn bounded_quantifiers_agree_with_brute_force() {
    let mut theorems = 0;
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let ((one, ones), (other, others)) = (random_atom(&mut rng), random_atom(&mut rng));
        let both: Vec<_> = ones.into_iter().zip(others).map(|(one, other)| one && other).collect();
        let holds = both.chunks(9).all(|for_one_a| for_one_a.contains(&true));
        let conjecture = format!(
            "! [A: $int] : ($lesseq($abs(A), 2) => ? [X: $int] : ($lesseq(-4, X) & $lesseq(X, 4) & {one} & {other}))"
        );
        let status = prove(&conjecture, bounded().with("most-premises", "1").with("chaining", "off")).status;
        assert_eq!(status, if holds { Status::Theorem } else { Status::GaveUp }, "{conjecture}");
        theorems += usize::from(holds);
    }
    assert!((15..45).contains(&theorems), "{theorems} of 60 hold");
}
