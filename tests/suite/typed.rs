//! The TPTP's syntax, TXF and TF1. Each proof is checked.

use basiq::Status::{CounterSatisfiable, Inappropriate, Satisfiable, SyntaxError, Theorem, TypeError, Unsatisfiable};
use basiq::{Budget, Document, Problem, Reasoner, Status};
use fastrand::Rng;

fn status(text: &str) -> Status {
    let problem = match Problem::parse(text) {
        Ok(problem) => problem,
        Err(error) => return error.status(),
    };
    let (reasoner, budget) = (Reasoner::new().proofs(), Budget::unlimited());
    let answer = reasoner.prove(&problem, &budget);
    if answer.status.is_refuted() {
        let certificate = answer.certificate("test");
        reasoner
            .check(&problem, &certificate, &budget)
            .unwrap_or_else(|error| panic!("{error}\n{text}\n{certificate}"));
    }
    answer.status
}

#[track_caller]
fn assert_all(prelude: &str, cases: &[(&str, Status)]) {
    for (text, expected) in cases {
        assert_eq!(status(&format!("{prelude} {text}")), *expected, "{text}");
    }
}

#[track_caller]
fn assert_conjectures(prelude: &str, cases: &[(&str, Status)]) {
    for (conjecture, expected) in cases {
        assert_all(prelude, &[(&format!("tff(goal, conjecture, {conjecture})."), *expected)]);
    }
}

#[test]
fn the_forms_of_the_bnf_are_read() {
    assert_all(
        "",
        &[
            ("fof(a, axiom, p(`Kim)). fof(c, conjecture, p('Kim')).", Theorem),
            ("fof(a, axiom-local, p). fof(b, lemma-by(hand, [1]), q). fof(c, conjecture-main, p & q).", Theorem),
            ("tff(a, type, p: $iType > $oType). tff(c, conjecture, ! [X: $i] : (p(X) => p(X))).", Theorem),
            ("tff(a, type, p: fruit > $o). tff(c, conjecture, ! [X: fruit] : p(X)).", CounterSatisfiable),
            ("tff(c, conjecture, ((f((a)))) = (f(a))).", Theorem),
            ("tcf(a, axiom, p(X)). tcf(c, negated_conjecture, ! [Y: $i] : ~p(f(Y))).", Unsatisfiable),
            ("fof(a, axiom, ([p, q] --> [])). fof(b, axiom, [] --> [p]). fof(c, conjecture, ~q).", Theorem),
            ("fof(a, axiom, p, inference(r, [$thf(^ [X: $i] : (f @ X)), $tff(f: $i > $o)], [b:[c]])).", Satisfiable),
            ("tff(a, type, \"pear\": $i). tff(c, conjecture, \"pear\" != \"plum\").", Theorem),
        ],
    );
}

#[test]
fn a_star_includes_everything() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.ax"), "fof(a, axiom, p).").unwrap();
    std::fs::write(folder.path().join("a.p"), "include('a.ax', *). fof(c, conjecture, p).").unwrap();
    let problem = Problem::load(folder.path().join("a.p")).unwrap();
    assert_eq!(Reasoner::new().prove(&problem, &Budget::unlimited()).status, Theorem);
}

#[test]
fn a_number_is_not_the_object_with_its_digits() {
    assert_all(
        "",
        &[
            ("fof(a, axiom, p(1)). fof(c, conjecture, p(\"1\")).", CounterSatisfiable),
            ("fof(c, conjecture, 1 != \"1\" & \"2\" != 2 & 1 != 2).", Theorem),
            ("fof(c, conjecture, \"1\" != 1 & 1 != \"1 (number)\").", Theorem),
        ],
    );
}

#[test]
fn other_logics_are_inappropriate_and_mistakes_are_errors() {
    let others = [
        "tff(a, logic, $modal == [$domains == $constant]).",
        "tff(a, axiom, {$box} @ (p)).",
        "tff(a, axiom, {$knows(#kim)} @ (p)).",
        "tff(a, axiom, [.] p).",
        "tff(a, axiom, q => <.> p).",
        "tff(a, axiom, (.) p).",
        "tff(a, axiom, {.} p).",
        "tff(a, axiom, p(# [X: $i] : q(X))).",
        "tff(a, type, cat << animal).",
        "tff(a, type-datatype, nat: $tType).",
        "tff(a, type, f: ($i > $i) > $i).",
        "tff(a, type, vector: $int > $tType).",
        "tff(a, type, f: ?* [A: $tType] : A).",
        "tff(a, type, \"pear\": fruit).",
        "tff(a, type, f: $$set > $o).",
        "fof(a, axiom, $$Known(a)).",
        "fof(a, unknown, p).",
        "include('a.ax', *, space).",
        "tff(a, type, nil: !> [A: $tType] : list(A)). dl(b, axiom, A => B).",
    ];
    assert_all("", &others.map(|text| (text, Inappropriate)));
    assert_all(
        "tff(n, type, nil: !> [A: $tType] : list(A)).",
        &[
            ("tff(a, axiom, nil = nil).", TypeError),
            ("tff(a, axiom, nil($i) = nil($int)).", TypeError),
            ("tff(a, axiom, ! [A: $tType] : p(A)).", TypeError),
            ("tff(a, axiom, ! [X: $i] : nil(X) = nil(X)).", TypeError),
            ("tff(a, axiom, $ite(p, 1, a) = 1).", TypeError),
            ("tff(a, axiom, $let([a: $i, b: $i], a := c, p(b))).", TypeError),
            ("tff(a, axiom, $let(a: $i, a = c, p(a))).", SyntaxError),
        ],
    );
}

const TXF: &str = "tff(p, type, p: $o). tff(q, type, q: $o). tff(g, type, g: $o > $i). tff(t, type, t: [$i, $o]).";

#[test]
fn formulas_are_terms() {
    assert_conjectures(
        TXF,
        &[
            ("(p = q) => (p => q)", Theorem),
            ("(p <=> q) => g(p) = g(q)", Theorem),
            ("g(p) = g(q)", CounterSatisfiable),
            ("g(p) = g(q) | g(q) = g(r(a)) | g(p) = g(r(a))", Theorem),
            ("! [X: $o] : ? [Y: $o] : (X <~> Y)", Theorem),
            ("g(! [X] : (r(X) | ~r(X))) = g($true)", Theorem),
            ("r($ite(p, a, b)) => (r(a) | r(b))", Theorem),
            ("r($ite(p, a, b)) => r(a)", CounterSatisfiable),
        ],
    );
}

#[test]
fn local_definitions_are_simultaneous_and_capture_nothing() {
    assert_conjectures(
        TXF,
        &[
            ("$let([a: $i, b: $i], [a := b, b := a], f(a, b)) = f(b, a)", Theorem),
            ("$let(f: $i > $i, f(X) := f(f(X)), f(f(a))) = f(f(f(f(a))))", Theorem),
            ("$let(a: $i, a := b, a) = a", CounterSatisfiable),
            ("! [X] : (r(X) => $let(c: $i, c := X, ! [X] : r(c)))", Theorem),
            ("$let(s: $i > $o, s(X) := ? [Y] : e(X, Y), (! [Y] : s(Y)) => ? [Z] : e(Z, Z))", CounterSatisfiable),
            ("$let(h: $i > $i, h(X) := $ite(X = a, b, a), h(h(a)) = a)", Theorem),
            ("$let([x: $i, y: $o], [x, y] := t, [x, y] = t)", Theorem),
            ("[a, p] = [b, q] => (a = b & (p <=> q))", Theorem),
            ("[a, b] = [b, a]", CounterSatisfiable),
        ],
    );
}

#[test]
fn a_chain_of_definitions_is_not_unfolded_exponentially() {
    let chain = |kind: &str, step: &str, body: &str| {
        format!("tff(a, axiom, {}{body}{}).", format!("$let(c: {kind}, c := {step}, ").repeat(80), ")".repeat(80))
    };
    for text in [chain("$i", "f(c, c)", "r(c)"), chain("$o", "(c & p) | (~c & q)", "c")] {
        assert!(Problem::parse(&text).is_ok());
    }
}

/// A formula over `p` and `q`, with its truth table.
fn random_formula(rng: &mut Rng, depth: u32, names: [u8; 2]) -> (String, u8) {
    let (choice, name) = (if depth == 0 { 0 } else { rng.u8(1..6) }, rng.usize(..2));
    if choice == 0 {
        return (["p", "q"][name].into(), names[name]);
    }
    let mut part = |names| random_formula(rng, depth - 1, names);
    let (one, ones) = part(names);
    let (other, others) = part(if choice == 1 { [ones, names[1]] } else { names });
    match choice {
        1 => (format!("$let(p: $o, p := {one}, {other})"), others),
        2 => (format!("(same({one}) = ({other}))"), !(ones ^ others)),
        3 => (format!("(? [X: $o] : (X != ({one}) & (X | {other})))"), !ones | others),
        4 => (format!("($ite({one}, a, b) = $ite({other}, b, a))"), ones ^ others),
        _ => (format!("$ite({one}, {other}, ~q)"), ones & others | !ones & !names[1]),
    }
}

#[test]
fn extended_formulas_agree_with_their_truth_tables() {
    let prelude = format!("{TXF} tff(s, type, same: $o > $o). tff(s, axiom, same($true) & ~same($false) & a != b).");
    for seed in 0..40 {
        let ((formula, table), row) = (random_formula(&mut Rng::with_seed(seed), 2, [0b1010, 0b1100]), seed % 4);
        let conjecture = format!("(p = ${} & q = ${}) => {formula}", row & 1 == 1, row & 2 == 2);
        assert_conjectures(
            &prelude,
            &[(&conjecture, if table >> row & 1 == 1 { Theorem } else { CounterSatisfiable })],
        );
    }
}

const LISTS: &str = "tff(l, type, list: $tType > $tType). tff(n, type, nil: !> [A: $tType] : list(A)).
    tff(c, type, cons: !> [A: $tType] : ((A * list(A)) > list(A))). tff(h, type, head: !> [A: $tType] : (list(A) > A)).
    tff(u, type, one: unit).";

#[test]
fn polymorphic_axioms_hold_at_every_type() {
    let axiom = "tff(head, axiom, ! [A: $tType, X: A, L: list(A)] : head(A, cons(A, X, L)) = X).";
    assert_conjectures(
        &format!("{LISTS} {axiom}"),
        &[
            ("head(unit, cons(unit, one, nil(unit))) = one", Theorem),
            ("$less(head($int, cons($int, 3, nil($int))), 4)", Theorem),
            ("head($o, cons($o, a = a, nil($o)))", Theorem),
            ("! [A: $tType, X: A, Y: A] : (cons(A, X, nil(A)) = cons(A, Y, nil(A)) => X = Y)", Theorem),
            ("! [A: $tType, X: A, Y: A] : ([X, one] = [Y, one] => X = Y)", Theorem),
            ("cons(unit, one, nil(unit)) = nil(unit)", CounterSatisfiable),
        ],
    );
}

#[test]
fn the_size_of_one_type_says_nothing_of_another() {
    assert_all(
        LISTS,
        &[
            ("tff(a, axiom, ! [X: unit] : X = one). tff(b, axiom, a != b).", Satisfiable),
            ("tff(a, axiom, ! [X: unit] : (X = one <=> $true)). tff(b, axiom, \"a\" = a).", Satisfiable),
            ("tff(a, axiom, ! [X: unit] : X = one). tff(b, conjecture, head(unit, nil(unit)) = one).", Theorem),
            ("tff(a, axiom, ! [X: unit] : X = one). tff(b, axiom, ? [X: unit] : X != one).", Unsatisfiable),
            ("tff(a, axiom, ! [A: $tType, X: A, Y: A] : X = Y). tff(b, axiom, \"a\" != \"b\").", Unsatisfiable),
            (
                "tff(a, axiom, ! [A: $tType, X: A, Y: A] : X = Y). tff(b, axiom, ? [X: $int] : $less(X, 1)).",
                Unsatisfiable,
            ),
            ("tff(a, axiom, ! [A: $tType, X: A] : X != X).", Unsatisfiable),
        ],
    );
}

#[test]
fn a_later_document_relies_on_polymorphic_declarations() {
    let text = "tff(c, axiom, ! [A: $tType] : ? [L: list(A)] : L = nil(A)).";
    let problem =
        Problem::parse(LISTS).unwrap().with_conjectures(Document::Text { name: "c", text }, &Budget::unlimited());
    assert_eq!(Reasoner::new().prove(&problem.unwrap(), &Budget::unlimited()).status, Theorem);
}

/// A formula over the types `s` and `t` and the variables in scope, which each have one of them.
fn sorted_formula(rng: &mut Rng, depth: u32, scope: &mut Vec<char>) -> String {
    let sort = rng.choice(['s', 't']).unwrap();
    let term = |rng: &mut Rng| {
        let variables: Vec<_> = (0..scope.len()).filter(|&at| scope[at] == sort).collect();
        rng.choice(variables)
            .filter(|_| rng.u8(..4) > 0)
            .map_or(format!("{}_{sort}", rng.choice(['a', 'b']).unwrap()), |at| format!("X{at}"))
    };
    match if depth == 0 { rng.u8(..3) } else { rng.u8(3..8) } {
        0 => format!("p_{sort}({})", term(rng)),
        1 | 2 => format!("({} {} {})", term(rng), rng.choice(["=", "=", "!="]).unwrap(), term(rng)),
        3..6 => {
            scope.push(sort);
            let body = sorted_formula(rng, depth - 1, scope);
            scope.pop();
            format!("({} [X{}: {sort}] : {body})", rng.choice(['!', '!', '?']).unwrap(), scope.len())
        }
        _ => format!(
            "({} {} {})",
            sorted_formula(rng, depth - 1, scope),
            rng.choice(["&", "=>", "<=>", "<~>"]).unwrap(),
            sorted_formula(rng, depth - 1, scope)
        ),
    }
}

#[test]
fn tags_agree_with_sorts() {
    let declarations = ['s', 't']
        .map(|it| format!("tff(a, type, a_{it}: {it}). tff(b, type, b_{it}: {it}). tff(p, type, p_{it}: {it} > $o)."))
        .concat();
    let mut refuted = 0;
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let axioms: String =
            (0..4).map(|_| format!("tff(a, axiom, {}).", sorted_formula(&mut rng, 3, &mut Vec::new()))).collect();
        let sorted = status(&format!("{declarations} {axioms}"));
        assert_eq!(status(&format!("{LISTS} {declarations} {axioms}")), sorted, "{axioms}");
        refuted += usize::from(sorted == Unsatisfiable);
    }
    assert!((8..52).contains(&refuted), "{refuted} of 60 are refuted");
}
