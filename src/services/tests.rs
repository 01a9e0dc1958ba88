//! The services on each engine, and the helpers with which the engines' own tests call them.

use super::{classify, realize};
use crate::concrete::Domains;
use crate::engines::{OpenEngine, Probe, Request, Rows, Subject, contexts, tableau};
use crate::kb::{KnowledgeBase, Subsumptions};
use crate::run::{Budget, Statistics, Stop, Strategy, Verdict};
use crate::syntax::read_text;

type Open = fn(&Request<'_>, &mut Statistics) -> Result<Box<dyn OpenEngine>, Verdict>;

const ENGINES: [Open; 2] = [contexts::open, tableau::open];

pub(crate) fn with_request<T>(
    kb: &KnowledgeBase,
    strategy: &Strategy,
    threads: usize,
    work: impl FnOnce(&Request<'_>) -> T,
) -> T {
    work(&Request { kb, domains: &Domains::default(), strategy, budget: &Budget::unlimited(), threads })
}

pub(crate) fn table_by(
    open: Open,
    rows: Rows,
    kb: &KnowledgeBase,
    strategy: &Strategy,
    threads: usize,
) -> (Result<Subsumptions, Verdict>, Statistics) {
    let mut statistics = Statistics::default();
    let table = with_request(kb, strategy, threads, |request| {
        let (mut engine, classes) = (open(request, &mut statistics)?, kb.vocabulary.concepts.visible().collect());
        let table = match rows {
            Rows::Classes => classify(&mut *engine, request, classes, None, &mut statistics),
            Rows::Individuals => realize(&mut *engine, request, None, &mut statistics),
        };
        engine.report(&mut statistics);
        table
    });
    (table, statistics)
}

fn read(statements: impl IntoIterator<Item = String>) -> KnowledgeBase {
    read_text(&statements.into_iter().map(|it| format!("dl(s, axiom, {it}).\n")).collect::<String>()).unwrap().kb
}

#[test]
fn further_threads_find_the_same_rows() {
    let kb = read(
        (1..3000)
            .map(|i| format!("A{i} => (B{} | C) & ? [r] : A{}", i % 7, i / 2))
            .chain((0..7).map(|i| format!("B{i} | C => D & E{}", i % 2))),
    );
    for open in ENGINES {
        let [(alone, _), (shared, statistics)] =
            [1, 3].map(|threads| table_by(open, Rows::Classes, &kb, &Strategy::default(), threads));
        let (alone, shared) = (alone.unwrap(), shared.unwrap());
        assert_eq!(statistics.counter("services.extra_threads"), 2);
        assert!(kb.vocabulary.concepts.iter().all(|class| alone.superclasses(class) == shared.superclasses(class)));
        assert_eq!(shared.superclasses(kb.vocabulary.concepts.find("A2999").unwrap()).len(), 2);
    }
}

#[test]
fn an_engine_outlives_a_budget() {
    let kb = read(["A => B | C", "B | C => D", "A(a)"].map(String::from));
    let [class, outside] = ["A", "D"].map(|name| kb.vocabulary.concepts.find(name));
    let individual = kb.vocabulary.individuals.find("a").unwrap();
    let spent = Budget::unlimited();
    spent.stop(Stop::Time);
    for open in ENGINES {
        with_request(&kb, &Strategy::default(), 1, |request| {
            let mut engine = open(request, &mut Statistics::default()).unwrap();
            for subject in [Subject::Someone, Subject::Named(individual), Subject::Someone] {
                let probe = Probe { class, outside, ..Probe::of(subject) };
                let stopped = engine.probe(&probe, &Request { budget: &spent, ..*request });
                assert!(matches!(stopped, Err(Verdict::Stopped(Stop::Time)) | Ok(None)));
                assert!(engine.probe(&probe, request).unwrap().is_none());
                assert!(engine.probe(&Probe { outside: None, ..probe }, request).unwrap().is_some());
            }
        });
    }
}
