//! Each index against a scan.

use super::*;
use crate::engines::superposition::closures::{Birth, ClosureId, Draft, Store};
use crate::logic::testing::{ClosureText, TermText, check};
use crate::logic::{Literal, Matcher, Terms, Unifier};

fn stored(terms: &mut Terms, texts: &[ClosureText]) -> Vec<(ClosureId, Vec<Literal>)> {
    let mut store = Store::default();
    let mut add = |text: &ClosureText| {
        let literals = terms.read(&text.0);
        (store.add(Draft { rule: "input", birth: Birth::Derived, literals: &literals, parents: &[] }, 3), literals)
    };
    texts.iter().map(&mut add).collect()
}

#[test]
fn the_discrimination_tree_misses_no_unifier_and_no_instance() {
    fn property(texts: Vec<TermText>, query: TermText, mirrored: bool) -> bool {
        let mut terms = Terms::default();
        // The padding takes some terms past the depth at which the tree stops.
        let mut read = |text: &TermText| terms.read_term(&format!("h(h({0}, {0}), {0})", text.0));
        let (stored, query): (Vec<_>, _) = (texts.iter().map(&mut read).collect(), read(&query));
        let mut tree = if mirrored { DiscriminationTree::mirrored() } else { DiscriminationTree::default() };
        stored.iter().for_each(|&term| tree.insert(&terms, term, ()));
        let (mut unifiable, mut instances) = (Vec::new(), Vec::new());
        tree.unifiable(&terms, query, &mut unifiable);
        tree.instances(&terms, query, &mut instances);
        stored.iter().all(|&term| {
            let mut unifier = Unifier::default();
            unifier.reserve(6);
            let found = |slots: &[Slot]| slots.iter().filter(|&&slot| tree.term(slot) == term).count() == 1;
            (found(&unifiable) || !unifier.unify(&terms, (query, 0), (term, 3)))
                && (found(&instances) || !Matcher::default().matches(&terms, query, term))
        })
    }
    check(1000, property as fn(_, _, _) -> _);
}

#[test]
fn the_rule_tree_finds_just_the_matching_rules() {
    fn property(texts: Vec<TermText>, query: TermText, since: u8) -> bool {
        let mut terms = Terms::default();
        let closure = stored(&mut terms, &[ClosureText("p(a)".into())])[0].0;
        let lefts: Vec<_> = texts.iter().map(|text| terms.read_term(&text.0)).filter(|it| !it.is_variable()).collect();
        let (query, since) = (terms.read_term(&query.0), usize::from(since % 4));
        let (mut tree, mut found) = (RewriteRules::default(), Vec::new());
        lefts.iter().for_each(|&left| tree.insert(&terms, RewriteRule { closure, left, right: left, oriented: true }));
        tree.matching(&terms, query, since as Date, &mut found);
        let matches = |left| Matcher::default().matches(&terms, left, query);
        found.iter().all(|rule| matches(rule.left))
            && lefts.iter().skip(since).all(|&left| !matches(left) || found.iter().any(|rule| rule.left == left))
    }
    check(1000, property as fn(_, _, _) -> _);
}

#[test]
fn the_closure_trie_agrees_with_the_matcher() {
    fn property(texts: Vec<ClosureText>, query: (ClosureText, ClosureText), flipping: bool) -> bool {
        let mut terms = Terms::default();
        let (closures, query) = (stored(&mut terms, &texts), terms.read(&format!("{} | {}", query.0.0, query.1.0)));
        let (mut trie, mut matcher, mut found) = (ClosureTrie::default(), Matcher::default(), Vec::new());
        closures.iter().for_each(|(closure, literals)| trie.insert(&terms, *closure, literals));
        trie.find(&terms, &query, flipping, &mut 0, &mut |closure| {
            found.push(closure);
            false
        });
        closures.iter().all(|(closure, literals)| match flipping {
            true => found.contains(closure) == matcher.resolves(&terms, literals, &query).is_some(),
            false => found.contains(closure) == matcher.subsumes(&terms, literals, &query),
        })
    }
    check(1000, property as fn(_, _, _) -> _);
}

#[test]
fn the_literal_index_misses_no_subsumed_closure() {
    fn property(texts: Vec<ClosureText>, query: ClosureText, flipping: bool) -> bool {
        let mut terms = Terms::default();
        let (closures, query) = (stored(&mut terms, &texts), terms.read(&query.0));
        let (mut index, mut matcher, mut found) = (LiteralIndex::default(), Matcher::default(), Vec::new());
        closures.iter().for_each(|(closure, literals)| index.insert(&terms, *closure, literals));
        index.candidates(&terms, &query, flipping, &mut found);
        closures.iter().all(|(closure, literals)| match flipping {
            true => found.contains(closure) || matcher.resolves(&terms, &query, literals).is_none(),
            false => found.contains(closure) || !matcher.subsumes(&terms, &query, literals),
        })
    }
    check(2000, property as fn(_, _, _) -> _);
}
