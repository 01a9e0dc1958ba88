//! What is written reads back.

use quickcheck::{Arbitrary, Gen};

use super::*;
use crate::syntax::text::quoted;
use crate::syntax::write::{to_dl, to_functional, to_theory};

/// What `dl` has beyond OWL.
const BEYOND_OWL: &str = r#"
    dl(t, type, n: $int). dl(t, type, q: $rat). dl(t, type, s: $string).
    dl(a, axiom, $functional(f)). dl(a, axiom, $functional(n)). dl(a, axiom, $functional(s)).
    dl(a, axiom, A => >= 2 [X: n, Y: q, Z: q, W: n] : (-2*X + 1/3*Y - Z >= -7/2 | ~(W = 0 & X != 1))).
    dl(a, axiom, A => ! [X: s, Y: f.f.s] : (X ++ "a" = Y ++ "\"b" => $prefix(X, "\\") | ~$matches(Y, "a*") | X != Y)).
    dl(a, axiom, $key([n, f.s], A)). dl(a, axiom, $weak_fd([n], A, s)). dl(a, axiom, $strong_fd([n], ~A, f.s)).
    dl(a, axiom, $universal(u)). dl(a, axiom, $equivalent(A, B, C)). dl(a, axiom, $has_key([], A))."#;

#[test]
fn dl_reads_back_as_it_was() {
    for text in [HARBOUR[0].1, BEYOND_OWL] {
        assert_same(text, &to_dl(&loaded(text), &Budget::unlimited()).unwrap());
    }
    assert_eq!(to_dl(&loaded("Ontology()"), &Budget::unlimited()).unwrap(), "% No statements.\n");
}

#[test]
fn owl_reads_back_as_it_was() {
    let written = to_functional(&loaded(HARBOUR[0].1), &Budget::unlimited()).unwrap();
    assert_same(HARBOUR[0].1, &written);
    assert_eq!(loaded(&written).warnings, []);
}

#[test]
fn anonymous_individuals_stay_anonymous() {
    let input = loaded("ClassAssertion(<urn:A> _:x)");
    for write in [to_dl, to_functional] {
        let individuals = loaded(&write(&input, &Budget::unlimited()).unwrap()).kb.vocabulary.individuals;
        assert_eq!((individuals.len(), individuals.visible().count()), (1, 0));
    }
}

#[test]
fn any_name_and_any_string_stay_text() {
    let mut generator = Gen::from_size_and_seed(12, 1);
    let arbitrary = std::iter::repeat_with(|| String::arbitrary(&mut generator).replace(['\r', '\0'], "")).take(200);
    for text in arbitrary.chain(["'\\\n\"".into(), "a:b> <c".into(), "$true".into()]).filter(|text| !text.is_empty()) {
        let (name, string) = (quoted(&text, '\''), quoted(&text, '"'));
        let problem = format!(
            "dl(t, type, s: $string). dl({name}, axiom, s({name}, {string})). dl(c, conjecture, s(a, {string}))."
        );
        let input = loaded(&problem);
        assert!(input.kb.vocabulary.individuals.find(&text).is_some());
        let again = loaded(&to_dl(&input, &Budget::unlimited()).unwrap());
        assert_eq!(shown(&again, &again.kb.statements), shown(&input, &input.kb.statements));
        // The assertion and the role's range, and nothing of the conjecture.
        assert_eq!(loaded(&to_functional(&input, &Budget::unlimited()).unwrap()).kb.statements.len(), 2, "{text:?}");
    }
}

#[test]
fn what_a_language_cannot_say_is_refused_with_its_place() {
    let refusal = |error: InputError| (error.kind(), error.place().unwrap().line);
    let (budget, returning) = (Budget::unlimited(), loaded(r#"<urn:a> <urn:r> "a\rb" ."#));
    assert_eq!(refusal(to_dl(&returning, &budget).unwrap_err()), (InputErrorKind::Inappropriate, 1));
    assert_eq!(refusal(to_functional(&loaded(BEYOND_OWL), &budget).unwrap_err()), (InputErrorKind::Inappropriate, 4));
    assert_eq!(
        refusal(to_dl(&loaded("\nfof(a, axiom, p)."), &budget).unwrap_err()),
        (InputErrorKind::Inappropriate, 2)
    );
    assert_eq!(
        refusal(to_theory(&loaded("dl(a, axiom, >= 9000 [r] : $true).")).unwrap_err()),
        (InputErrorKind::Inappropriate, 1)
    );
}
