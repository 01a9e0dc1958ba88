//! Seeded random knowledge bases. `TABLEAU_SEEDS=100..5000` tries others.

use std::ops::Range;

use super::grammar::{Grammar, Mix};
use super::{parse, run};
use crate::concrete::Domains;
use crate::engines::Rows;
use crate::engines::tableau::{SETTINGS, open};
use crate::kb::{Axiom, ConceptId, ConceptName, Evaluator, Individual, KnowledgeBase, Origin, Statement};
use crate::run::{Budget, Kind, Span, Strategy, Verdict};
use crate::services::tests::table_by;

fn seeds(count: u64) -> Range<u64> {
    let parsed = |text: String| text.split_once("..").and_then(|(from, to)| Some(from.parse().ok()?..to.parse().ok()?));
    std::env::var("TABLEAU_SEEDS").ok().and_then(parsed).unwrap_or(0..count)
}

fn grammar(seed: u64) -> Grammar {
    let mut rng = fastrand::Rng::with_seed(seed);
    let (keys, paths) = (rng.u8(..3) == 0, rng.u8(..6) == 0);
    let looks_back = !keys || rng.u8(..4) == 0;
    let (inverses, role_box) = (looks_back && rng.u8(..4) > 0, looks_back && rng.bool());
    Grammar {
        mix: Mix { inverses, nominals: rng.bool(), role_box, data: keys || paths || rng.bool(), keys, paths },
        rng,
    }
}

fn quick() -> Strategy {
    Strategy::default().with("tableau-search-limit", "3000")
}

/// Statements that are added until they contradict each other, so that they are on the edge without the last.
fn near_the_edge(seed: u64) -> Vec<String> {
    let mut grammar = grammar(seed);
    let mut statements = grammar.header();
    while statements.len() < 45 && run(&parse(&statements), &quick(), false).0 == Verdict::Satisfiable {
        statements.push(grammar.statement());
    }
    statements
}

/// A wrong refutation shows here.
#[test]
fn what_is_true_in_an_interpretation_is_never_refuted() {
    for seed in seeds(150) {
        let mut grammar = grammar(seed);
        let mut statements = grammar.header();
        statements.extend((0..70).map(|_| grammar.statement()));
        let mut kb = parse(&statements);
        let (planted, domains, budget) = (grammar.interpretation(&kb), Domains::default(), Budget::unlimited());
        let mut evaluator = Evaluator::new(&planted, &kb, &domains, &budget);
        let true_ones = kb.statements.iter().filter(|statement| evaluator.satisfies(&statement.axiom).unwrap());
        kb.statements = true_ones.cloned().collect();
        assert_ne!(run(&kb, &quick(), false).0, Verdict::Unsatisfiable, "seed {seed}");
    }
}

/// A wrong claim of a model shows here: few of these knowledge bases have only infinite models.
#[test]
fn satisfiable_answers_come_with_models_and_no_switch_changes_an_answer() {
    let (mut answers, mut without_model) = (0, Vec::new());
    for seed in seeds(60) {
        let statements = near_the_edge(seed);
        let switches: Vec<_> = SETTINGS.iter().filter(|setting| setting.kind == Kind::Switch).collect();
        let other = quick().with(switches[seed as usize % switches.len()].name, "off");
        for kb in [parse(&statements), parse(&statements[..statements.len() - 1])] {
            let ((verdict, model, _), (second, ..)) = (run(&kb, &quick(), true), run(&kb, &other, false));
            let gave_up = [&verdict, &second]
                .iter()
                .any(|verdict| matches!(verdict, Verdict::GaveUp(why) if why.contains("depth")));
            assert!(gave_up || verdict == second, "seed {seed}: {verdict:?}, but {second:?} with {other:?}");
            assert!(!matches!(&verdict, Verdict::GaveUp(why) if why.contains("check")), "seed {seed}");
            answers += 1;
            without_model.extend((verdict == Verdict::Satisfiable && model.is_none()).then_some(seed));
        }
    }
    assert!(without_model.len() * 100 <= answers, "no model for the seeds {without_model:?}");
}

/// Whether `individual` is in `class` in all models, given that it is in `premise`. `None` if the search gives up.
fn entails(
    kb: &KnowledgeBase,
    individual: Option<Individual>,
    premise: Option<ConceptName>,
    class: ConceptName,
) -> Option<bool> {
    let mut kb = kb.clone();
    let individual = individual.unwrap_or_else(|| kb.vocabulary.individuals.fresh("x"));
    for concept in [premise.map_or(ConceptId::TOP, |premise| kb.concepts.name(premise)), !kb.concepts.name(class)] {
        let axiom = Axiom::Member(individual, concept);
        kb.statements.push(Statement {
            name: "".into(),
            axiom,
            span: Span::default(),
            origin: Origin::NegatedConjecture,
        });
    }
    let verdict = run(&kb, &quick(), false).0;
    (!matches!(verdict, Verdict::GaveUp(_))).then_some(verdict == Verdict::Unsatisfiable)
}

#[test]
fn classification_and_realization_agree_with_single_questions() {
    let mut compared = 0;
    for seed in seeds(40) {
        let statements = near_the_edge(seed);
        let kb = parse(&statements[..statements.len() - 1 - seed as usize % 2]);
        let [classes, members] =
            [Rows::Classes, Rows::Individuals].map(|rows| table_by(open, rows, &kb, &quick(), 1).0);
        let (Ok(classes), Ok(members)) = (classes, members) else { continue };
        for class in kb.vocabulary.concepts.iter() {
            let below = kb
                .vocabulary
                .concepts
                .iter()
                .map(|sub| (entails(&kb, None, Some(sub), class), classes.is_subclass(sub, class)));
            let is_member = |name| (entails(&kb, Some(name), None, class), members.classes(name).contains(&class));
            for (expected, found) in below.chain(kb.vocabulary.individuals.iter().map(is_member)) {
                assert!(
                    expected.is_none_or(|expected| expected == found),
                    "seed {seed}, {class:?}:\n{}",
                    statements.join("\n")
                );
                compared += 1;
            }
        }
    }
    assert!(compared > 500);
}
