//! Classification and realization.

use super::random::problems;
use super::{has_model, read};
use crate::engines::Rows;
use crate::engines::contexts::open;
use crate::kb::{Axiom, ConceptId, Individual, KnowledgeBase, Origin, Statement, Subsumptions};
use crate::run::{Span, Strategy, Verdict};
use crate::services::tests::table_by;

fn table(rows: Rows, kb: &KnowledgeBase) -> Result<Subsumptions, Verdict> {
    table_by(open, rows, kb, &Strategy::default(), 1).0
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
        let (classes, members) = (table(Rows::Classes, &kb), table(Rows::Individuals, &kb).unwrap());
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
    assert!(matches!(table(Rows::Classes, &kb), Err(Verdict::Inappropriate(_))));
}
