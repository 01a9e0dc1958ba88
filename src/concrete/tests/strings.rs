use super::*;
use crate::concrete::check_pattern;

const PATTERNS: [&str; 8] = ["a*", "(ab)*", "[ab]{2}", "a|b|ab", "b?a?", "[ab]*", "[^b]*b", "(a|bb)+"];

fn matches(pattern: &str) -> Predicate {
    Predicate::Matches(0, pattern.into())
}

fn short_words() -> Vec<Value> {
    ["", "a", "b", "c", "aa", "ab", "ba", "bb", "aab", "abb"].map(|word| Value::String(word.into())).into()
}

fn random_atom(rng: &mut Rng) -> Predicate {
    let (x, y) = (rng.usize(..3), rng.usize(..3));
    let [u, v] = [(); 2].map(|()| rng.choice(["", "", "a", "b", "ab"]).unwrap().into());
    match rng.u8(..8) {
        0 => Predicate::Equal(x, y),
        1 => Predicate::Is(x, Value::String(u)),
        2 => Predicate::Prefix(x, u),
        3 => Predicate::Suffix(x, u),
        4 | 5 => Predicate::Append { left: (x, u), right: (y, v) },
        _ => Predicate::Matches(x, rng.choice(PATTERNS).unwrap().into()),
    }
}

#[test]
fn strings_agree_with_brute_force() {
    for_seeds(30, |seed| {
        Session::new(&vec![Sort::String; 3]).wander(&mut Rng::with_seed(seed), &short_words(), &random_atom)
    });
}

#[test]
fn known_values_act_like_variables_fixed_to_them() {
    for_seeds(300, |seed| {
        let (mut rng, words) = (Rng::with_seed(seed), short_words());
        let (predicate, values) =
            (combination(&mut rng, 1, &random_atom), [(); 3].map(|()| rng.choice(&words).unwrap()));
        let mut session = Session::new(&vec![Sort::String; 3]);
        (0..3).for_each(|at| session.assert(Predicate::Is(at, values[at].clone())));
        let mut arguments: Vec<Argument> = session.arguments();
        (0..3).filter(|_| rng.bool()).for_each(|at| arguments[at] = Argument::Value(values[at]));
        session.solver.assert(&predicate, false, &arguments, 3);
        assert_eq!(session.check().is_some(), session.domains.holds(&predicate, &values));
    });
}

#[test]
fn finite_languages_run_out_of_words() {
    assert_size(&Sort::String, &matches("x(y|z)?"), 3);
    assert_size(&Sort::String, &matches("[a-f-[bc]]{0,3}"), 1 + 4 + 16 + 64);
    assert_size(&Sort::String, &matches("[\u{D7FF}-\u{E000}]"), 2);
    assert_size(
        &Sort::String,
        &Predicate::And(vec![matches("[0-9]{3}"), Predicate::Suffix(0, "0".into()).negated()]),
        900,
    );
    assert_size(&Sort::String, &Predicate::And(vec![matches("(aa)*"), matches("a(aa)*")]), 0);
}

#[test]
fn patterns_are_those_of_xml_schema() {
    let cases = [
        ("^a$", "^a$", "a"),
        ("a.c", "a\u{1F600}c", "a\nc"),
        (r"\d+", "4\u{0664}", "4a"),
        (r"\w", "é", "_"),
        (r"\i\c*", "_a-1", "1a"),
        (r"[\p{Lu}-[A-C]]\P{L}", "D!", "B!"),
        (r"\p{IsGreek}", "λ", "l"),
        ("[a-]|[^^]b", "-", "^b"),
        ("(|a){2,}b", "aaab", "aaa"),
    ];
    for (pattern, good, bad) in cases {
        for (word, expected) in [(good, true), (bad, false)] {
            let (word, mut session) = (Value::String(word.into()), Session::new(&[Sort::String]));
            assert_eq!(session.domains.holds(&matches(pattern), &[&word]), expected, "{pattern} on {word:?}");
            session.assert(if expected { matches(pattern) } else { matches(pattern).negated() });
            session.assert(Predicate::Prefix(0, word.as_str().unwrap().into()));
            assert_eq!(session.check(), None, "{pattern} on {word:?}");
        }
    }
    for broken in
        ["(a", "a)", "[a", "[]", "[b-a]", "a{2,1}", "a{", "*", "a**", r"\q", "\\", r"\p{Nope}", "(.{999}){999}"]
    {
        assert!(check_pattern(broken).is_err(), "{broken}");
    }
    assert!(check_pattern(&"(".repeat(100_000)).is_err());
}
