//! Classification and realization.

use std::time::Duration;

use super::random::problems;
use super::{has_model, read, with_request};
use crate::clausify::dl::normalise;
use crate::engines::Request;
use crate::engines::contexts::prover::{Compiled, Prover};
use crate::engines::contexts::sharing::Job;
use crate::engines::contexts::{classify, realization, realize};
use crate::kb::{Axiom, ConceptId, Individual, KnowledgeBase, Origin, Statement, Subsumptions};
use crate::run::{Span, Statistics, Strategy, Verdict};

type Table = fn(&KnowledgeBase, &Request, &mut Statistics) -> Result<Subsumptions, Verdict>;

fn table(make: Table, kb: &KnowledgeBase) -> Result<Subsumptions, Verdict> {
    with_request(&Strategy::default(), false, |request| make(kb, request, &mut Statistics::default()))
}

fn allows(kb: &KnowledgeBase, who: Individual, concept: ConceptId) -> bool {
    let (mut kb, axiom) = (kb.clone(), Axiom::Member(who, concept));
    kb.statements.push(Statement { name: "".into(), axiom, span: Span::default(), origin: Origin::Input });
    has_model(&kb).unwrap()
}

#[test]
fn tables_agree_with_single_questions() {
    let mut compared = 0;
    for (mut kb, text) in problems(32, 12).filter(|(kb, _)| has_model(kb) == Some(true)) {
        let (classes, members) = (table(classify, &kb), table(realize, &kb).unwrap());
        let (individuals, someone) = (kb.vocabulary.individuals.iter(), kb.vocabulary.individuals.fresh("someone"));
        let names: Vec<_> = kb.vocabulary.concepts.iter().map(|name| (name, kb.concepts.name(name))).collect();
        for (who, &(name, class)) in individuals.flat_map(|who| names.iter().map(move |name| (who, name))) {
            assert_eq!(members.classes(who).contains(&name), !allows(&kb, who, !class), "{text}");
        }
        let Ok(classes) = classes else { continue };
        for (&(sub, below), &(sup, above)) in names.iter().flat_map(|sub| names.iter().map(move |sup| (sub, sup))) {
            let exception = kb.concepts.and([below, !above]);
            assert_eq!(classes.is_subclass(sub, sup), !allows(&kb, someone, exception), "{text}");
        }
        compared += 1;
    }
    assert!(compared > 30, "{compared}");
}

#[test]
fn assertions_that_could_empty_a_class_are_not_ignored() {
    let kb = read("$universal(w); A => ! [w] : ~B; B(b)");
    assert!(matches!(table(classify, &kb), Err(Verdict::Inappropriate(_))));
}

#[test]
fn further_threads_find_the_same_rows() {
    let people = (0..400).map(|i| format!("P(p{i}); r(p{i}, p{})", i / 3)).collect::<Vec<_>>().join(";");
    let kb = read(&format!("P => S | C; ? [r] : S => A; ? [r] : (C & ? [r] : A) => A; {people}; S(p2); C(p1)"));
    let (expected, mut statistics) = (table(realize, &kb).unwrap(), Statistics::default());
    let rows = with_request(&Strategy::default(), false, |request| {
        let form = normalise(&kb, false, request.budget).unwrap();
        let (compiled, resolver) = Compiled::new((&kb, &form), request, false, &mut statistics).unwrap();
        let row = &|prover: &mut Prover, index| {
            // The first row uses up the head start.
            std::thread::sleep(Duration::from_millis(if index == 0 { 20 } else { 0 }));
            realization::classes(prover, Individual(index as u32))
        };
        Prover::run(&compiled, resolver, &mut statistics, |prover, statistics| {
            prover.find_model(statistics).unwrap();
            Job { rows: 400, threads: 3, preparation: Some(Duration::ZERO), row }.share(prover, statistics).unwrap()
        })
    });
    assert_eq!((rows.len(), statistics.counter("contexts.extra_threads")), (400, 2));
    for (index, mut classes) in rows {
        classes.sort_unstable();
        assert_eq!(classes, expected.classes(Individual(index as u32)));
    }
}
