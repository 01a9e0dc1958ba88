//! Properties of unification, matching, marks and the orderings.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::testing::{ClosureText, TermText, check};
use super::*;

fn orderings(terms: &Terms) -> [Box<dyn TermOrdering>; 2] {
    let precedence = || Precedence::by_key(&terms.signature, |symbol| terms.signature.name(symbol).to_owned());
    let weights = terms.signature.symbols().map(|symbol| 1 + symbol.index() as u32 % 3).collect();
    [Box::new(Kbo::new(precedence(), weights)), Box::new(Lpo::new(precedence()))]
}

fn bank() -> Terms {
    let mut terms = Terms::default();
    terms.read("p(h(f(a), g(b))) | r(a, a)");
    terms
}

/// Puts the three terms for `X0`, `X1` and `X2`.
fn instance(terms: &mut Terms, term: Term, images: &(TermText, TermText, TermText)) -> Term {
    let images = [&images.0, &images.1, &images.2].map(|text| terms.read_term(&text.0));
    terms.substitute(term, &mut |variable| images[variable.as_variable().unwrap() as usize])
}

fn grounded(terms: &mut Terms, text: &TermText) -> Term {
    terms.read_term(&text.0.replace("X0", "a").replace("X1", "b").replace("X2", "f(a)"))
}

type Images = (TermText, TermText, TermText);

#[test]
fn a_unifier_makes_terms_equal_and_is_most_general() {
    fn property(pattern: TermText, one: Images, other: Images, common: Images) -> bool {
        let mut terms = bank();
        let pattern = terms.read_term(&pattern.0);
        let [left, right] = [one, other].map(|images| instance(&mut terms, pattern, &images));
        let [left_below, right_below] = [left, right].map(|term| instance(&mut terms, term, &common));
        let mut unifier = Unifier::default();
        unifier.reserve(3);
        if !unifier.unify(&terms, (left, 0), (right, 0)) {
            return left_below != right_below && unifier.checkpoint() == 0;
        }
        unifier.begin_instance();
        let [left, right] = [left, right].map(|term| unifier.instance(&mut terms, (term, 0)));
        left == right && (left_below != right_below || Matcher::default().matches(&terms, left, left_below))
    }
    check(2000, property as fn(_, _, _, _) -> _);
}

#[test]
fn offsets_keep_the_variables_of_premises_apart() {
    let mut terms = bank();
    let (small, large) = (terms.read_term("X0"), terms.read_term("f(X0)"));
    let mut unifier = Unifier::default();
    unifier.reserve(2);
    assert!(!unifier.unify(&terms, (small, 0), (large, 0)));
    assert!(unifier.unify(&terms, (small, 0), (large, 1)));
}

#[test]
fn a_variable_takes_only_terms_of_its_sort() {
    let mut terms = bank();
    let (number, thing) = (Term::variable(0, Sort::INT), terms.read_term("a"));
    let mut unifier = Unifier::default();
    unifier.reserve(1);
    assert!(!unifier.unify(&terms, (number, 0), (thing, 0)));
    assert!(!Matcher::default().matches(&terms, number, thing));
}

#[test]
fn what_a_unifier_brings_in_is_marked() {
    let mut terms = bank();
    let (literal, value) = (terms.read("r(X0, f(X0))")[0], terms.read_term("g(a)"));
    let mut unifier = Unifier::default();
    unifier.reserve(1);
    assert!(unifier.unify(&terms, (Term::variable(0, Sort::INDIVIDUAL), 0), (value, 0)));
    unifier.begin_instance();
    let instance = unifier.literal_instance(&mut terms, literal, 0, true);
    assert_eq!(terms.show(&[instance]).to_string(), "r([g(a)], f([g(a)]))");
}

#[test]
fn closures_print_as_they_are_read() {
    fn property(text: ClosureText) -> bool {
        let mut terms = bank();
        let literals = terms.read(&text.0);
        terms.show(&literals).to_string() == text.0
    }
    check(200, property as fn(_) -> _);
}

#[test]
fn orderings_are_total_on_ground_terms_and_transitive() {
    fn property(texts: Images) -> bool {
        let mut terms = bank();
        let [s, t, u] = [texts.0, texts.1, texts.2].map(|text| grounded(&mut terms, &text));
        orderings(&terms).iter_mut().all(|order| {
            let [st, ts, tu, su] = [(s, t), (t, s), (t, u), (s, u)].map(|(l, r)| order.compare(&terms, l, r));
            st.is_some() && st == ts.map(|it| it.reverse()) && (st == Some(Equal)) == (s == t) && (st != tu || su == st)
        })
    }
    check(2000, property as fn(_) -> _);
}

#[test]
fn orderings_are_stable_under_substitutions_and_contexts() {
    fn property(left: TermText, right: TermText, images: Images) -> bool {
        let mut terms = bank();
        let plain = [&left, &right].map(|text| terms.read_term(&text.0));
        let wrapped = [&left, &right].map(|text| terms.read_term(&format!("h(X1, f({}))", text.0)));
        let instances = plain.map(|term| instance(&mut terms, term, &images));
        orderings(&terms).iter_mut().all(|order| {
            let [plain_order, others @ ..] = [plain, wrapped, instances].map(|[l, r]| order.compare(&terms, l, r));
            order.is_greater(&terms, wrapped[0], plain[0])
                && order.is_greater(&terms, plain[0], Term::TRUE)
                && (plain_order.is_none() || others == [plain_order; 2])
        })
    }
    check(2000, property as fn(_, _, _) -> _);
}

#[test]
fn literals_compare_by_larger_side_then_sign_then_smaller_side() {
    let mut terms = bank();
    let ascending = terms.read("b = a | b != a | f(a) = a | f(a) = b | f(a) != a | p(f(a)) | ~p(f(a))");
    let mut order = Lpo::new(Precedence::by_key(&terms.signature, |it| terms.signature.name(it).to_owned()));
    for (index, &smaller) in ascending.iter().enumerate() {
        for &larger in &ascending[index + 1..] {
            assert_eq!(compare_literals(&mut order, &terms, smaller, larger), Some(Less));
            assert_eq!(compare_literals(&mut order, &terms, larger, smaller.flipped()), Some(Greater));
        }
    }
}

#[test]
fn subsumption_needs_the_marks_of_the_general_closure() {
    let mut terms = bank();
    let mut subsumes = |general, specific| {
        let (general, specific) = (terms.read(general), terms.read(specific));
        Matcher::default().subsumes(&terms, &general, &specific)
    };
    assert!(subsumes("p(f(X0))", "p([f(a)]) | p(b)"));
    assert!(subsumes("p([f(X0)])", "p([f(a)]) | p(b)"));
    assert!(!subsumes("p([f(X0)])", "p(f([a])) | p(b)"));
    assert!(!subsumes("p(X0) | p(X1)", "p(a)"));
}
