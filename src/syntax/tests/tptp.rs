//! TPTP and `dl(...)`.

use super::InputErrorKind::{Inappropriate, InputError, SyntaxError, TypeError};
use super::*;
use crate::logic::{Arithmetic, Formula, FormulaRole, Meaning, Sort};

const DECLARATIONS: &str =
    "dl(t, type, n: $int). dl(t, type, q: $rat). dl(t, type, s: $string). dl(t, type, v: $literal).";

/// What a statement becomes. The declarations come after it.
#[track_caller]
fn lowered(statement: &str) -> String {
    let input = loaded(&format!("dl(a, axiom, {statement}).\n{DECLARATIONS}"));
    Dl(&input.kb).axiom(&input.kb.statements[0].axiom).to_string()
}

#[test]
fn connectives_bind_in_the_documented_order() {
    assert_eq!(lowered("~A & B | C => D"), "(~A & B) | C => D");
    assert_eq!(lowered("A => B => C"), "A => ~B | C");
    assert_eq!(lowered("A => B <=> C"), "~A | B <=> C");
    assert_eq!(lowered("? [r] : A & B"), "$true => ? [r] : A & B");
    assert_eq!(lowered("a : ~>= 2 [$inv($inv(r))] : ~A"), "a : <= 1 [r] : ~A");
    assert_eq!(lowered("a : ? [X: n] : X <= 17 & A"), "a : ? [X: n] : X <= 17 & A");
}

#[test]
fn sums_are_collected_exactly() {
    for test in ["X-3 < Y", "X -3 < Y", "X - 3 < Y", "2*X - Y + 0.5 < X + 7/2", "-Y + X < 0.3e1"] {
        assert_eq!(lowered(&format!("a : ? [X: n, Y: q] : {test}")), "a : ? [X: n, Y: q] : X - Y < 3");
    }
    assert_eq!(lowered("a : ? [X: n] : X - X > 0"), "a : $false");
    assert_eq!(lowered("q(a, -123456789012345678901234567890.25)"), "q(a, -493827156049382715604938271561/4)");
    assert_eq!(lowered("n(a, 1/2)"), "a : $false");
}

#[test]
fn strings_and_literals() {
    assert_eq!(lowered(r#"a : ? [X: s] : X ++ "b" = "ab""#), r#"a : ? [X: s] : X = "a""#);
    assert_eq!(lowered(r#"a : ? [X: s] : X ++ "a" = "ab""#), "a : $false");
    assert_eq!(lowered(r#"v(a, "007"^^'http://www.w3.org/2001/XMLSchema#byte')"#), "v(a, 7)");
    assert_eq!(lowered(r#"~v(a, "chat"@FR)"#), r#"~v(a, "chat"@fr)"#);
}

#[test]
fn names_that_simplify_away_are_still_known() {
    let input = loaded("dl(a, axiom, $false & A & ? [r] : {b}).");
    let names = &input.kb.vocabulary;
    assert!(
        names.concepts.find("A").is_some() && names.roles.find("r").is_some() && names.individuals.find("b").is_some()
    );
}

#[test]
fn keywords_are_names_inside_a_unit() {
    assert_eq!(lowered("include(dl, 'type')"), "include(dl, type)");
}

#[test]
fn clauses_are_closed_and_annotations_passed_over() {
    let text =
        "/* a */ cnf(1, negated_conjecture, (p(X) | X != 'f g'(Y)), inference(r, [status(thm), a:b], [$fot(X), 2])).";
    let theory = loaded(text).theory;
    assert_eq!((&*theory.formulas[0].name, theory.formulas[0].role), ("1", FormulaRole::NegatedConjecture));
    assert!(matches!(&theory.formulas[0].formula, Formula::ForAll(variables, _) if variables.len() == 2));
}

#[test]
fn an_inner_quantifier_hides_an_outer_one() {
    let theory = loaded("fof(a, axiom, ! [X] : ((? [X] : p(X)) & p(X))).").theory;
    let Formula::ForAll(outer, body) = &theory.formulas[0].formula else { panic!() };
    let Formula::And(parts) = &**body else { panic!() };
    let [Formula::Exists(inner, _), Formula::Atom(atom)] = &parts[..] else { panic!() };
    assert_ne!(outer, inner);
    assert_eq!(theory.terms.arguments(*atom), outer);
}

#[test]
fn arithmetic_is_typed_by_its_arguments() {
    let theory = loaded("tff(a, axiom, ! [X: $real] : $less($sum(X, -1.5), $to_real($sum(1, 2)))).").theory;
    let signature = theory.terms.signature();
    let sums = signature.symbols().filter(|&symbol| *signature.meaning(symbol) == Meaning::Arithmetic(Arithmetic::Sum));
    assert_eq!(sums.map(|symbol| signature.result(symbol)).collect::<Vec<_>>(), [Sort::REAL, Sort::INT]);
}

#[test]
fn mistakes_have_a_kind_a_place_and_a_cause() {
    let cases = [
        ("dl(a, axiom, A => B)", SyntaxError, "2:21", "expected `.`, but the file ends"),
        ("dl(a, axiom, A B).", SyntaxError, "2:16", "found `B`"),
        ("dl(a, axiom, A ⊑ B).", SyntaxError, "2:16", "write `=>`"),
        ("dl(a, axiom, ‘A’).", SyntaxError, "2:14", "curly quote"),
        ("dl(a, axiom, Café).", SyntaxError, "2:17", "'single quotes'"),
        ("dl(a, axoim, A).", SyntaxError, "2:7", "not a role"),
        ("dl(a, axiom, $key(n, A)).", SyntaxError, "2:19", "a list"),
        ("dl(a, axiom, $transitive(r, s)).", SyntaxError, "2:14", "`$transitive(R)`"),
        ("dl(a, axiom, A(b) & B).", SyntaxError, "2:14", "a statement of its own"),
        ("dl(a, axiom, >= 1.5 [r] : A).", SyntaxError, "2:17", "whole number"),
        ("dl(a, axiom, q(a, 1/0)).", SyntaxError, "2:19", "zero"),
        ("/* dl(a, axiom, A).", SyntaxError, "2:1", "never closed"),
        ("fof(a, axiom, p & q | r).", SyntaxError, "2:21", "need brackets"),
        ("fof(a, axiom, p(X)).", SyntaxError, "2:17", "no quantifier binds `X`"),
        ("dl(a, axiom, age(a, 3)).", TypeError, "2:14", "`age` needs a sort"),
        ("dl(a, axiom, n(a, \"3\")).", TypeError, "2:19", "`$int`"),
        ("dl(a, axiom, ? [n] : A).", TypeError, "2:17", "concrete role"),
        ("dl(a, axiom, ? [X: n, Y: s] : X = Y).", TypeError, "2:35", "expected a number"),
        ("dl(a, axiom, ? [X: s] : X < \"a\").", TypeError, "2:25", "ordered"),
        ("dl(a, axiom, ? [X: n] : Y < 1).", TypeError, "2:25", "`Y` is not a variable"),
        ("dl(a, axiom, ? [X: f.n] : X < 1).", TypeError, "2:20", "$functional(f)"),
        ("dl(a, axiom, $subrole(n, q)).", TypeError, "2:26", "one sort"),
        ("dl(a, type, n: $rat).", TypeError, "2:16", "already has the sort `$int`"),
        ("tff(a, axiom, $less(1, 1/2)).", TypeError, "2:24", "`$int`, found one of `$rat`"),
        ("tff(a, axiom, ! [X: cat] : p(X)).", TypeError, "2:30", "`$i`, found one of `cat`"),
        ("fof(a, axiom, ! [X] : n(a, X)).", TypeError, "2:28", "`$int`"),
        ("include('no such file').", InputError, "2:9", "cannot find"),
        ("thf(a, axiom, p @ x).", Inappropriate, "2:1", "higher-order"),
        ("tff(a, type, f: !> [A: $int] : $i).", Inappropriate, "2:21", "depends on a term"),
    ];
    for (text, kind, place, cause) in cases {
        assert_refused(&format!("{DECLARATIONS}\n{text}"), kind, place, cause);
    }
}

#[test]
fn an_error_underlines_its_cause() {
    let error = read_text("% é\n\tdl(a, axiom, 'é' & $top).").unwrap_err();
    let lines = ["text:2:21: expected a concept", " 2 |  dl(a, axiom, 'é' & $top).", "   |                     ^^^^"];
    assert_eq!(error.to_string(), lines.join("\n"));
}

fn lines(error: &super::InputError) -> Vec<usize> {
    error.notes().iter().filter_map(|note| Some(note.place.as_ref()?.line)).collect()
}

#[test]
fn counting_on_a_composite_role_names_the_axioms() {
    let roles =
        "dl(a, axiom, $subrole(r, $inv(s))).\ndl(b, axiom, $subrole(s, other)).\ndl(c, axiom, $transitive(r)).\n";
    for statement in
        ["A => ? [t] : <= 3 [s] : B", "$functional(s)", "$self(s)", "$disjoint_roles(t, s)", "$asymmetric(s)"]
    {
        let error =
            assert_refused(&format!("{roles}dl(d, axiom, {statement})."), InputError, "4:1", "`s` is not simple");
        assert_eq!(lines(&error), [3, 1]);
    }
}

#[test]
fn irregular_chains_load_and_can_be_named() {
    let check = |text| loaded(text).check_regular_chains().map_err(|error| lines(&error));
    assert_eq!(check("dl(a, axiom, $subrole([r, s], r)).\ndl(b, axiom, $subrole([s, r], r))."), Ok(()));
    assert_eq!(check("dl(a, axiom, $subrole([s, r, s], r))."), Err(vec![]));
    assert_eq!(
        check("dl(a, axiom, $subrole([r, s], t)).\ndl(b, axiom, $subrole(t, u)).\ndl(c, axiom, $subrole([u, u], s))."),
        Err(vec![2, 3])
    );
}
