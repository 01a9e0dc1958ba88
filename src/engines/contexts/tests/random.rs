//! Random knowledge bases, against other procedures. `bench/tests` has the comparison with brute force.

use std::time::Duration;

use super::{has_model, run, run_with};
use crate::engines::contexts::SETTINGS;
use crate::kb::KnowledgeBase;
use crate::run::{Kind, Strategy, Verdict};
use crate::workbench::random::{Family, Round};
use crate::{Budget, Engine, Limits, Problem, Reasoner, syntax};

/// Knowledge bases on both sides of the edge of satisfiability, with their texts.
pub(super) fn problems(rounds: usize, axioms: usize) -> impl Iterator<Item = (KnowledgeBase, String)> {
    let kb = |text: &str| syntax::read_text(text).ok().map(|input| input.kb);
    let families = ["shiq", "decomposition", "shiqd", "sriq"].map(|name| Family::named(name).unwrap());
    let drafts = families.into_iter().cycle().zip(0..rounds).flat_map(move |(family, number)| {
        Round { seed: 7, number, axioms }.walk(family, |draft| has_model(&kb(&draft.to_string())?))
    });
    let texts = drafts.map(|draft| draft.to_string()).filter(|text| !text.contains("conjecture"));
    texts.filter_map(move |text| Some((kb(&text)?, text))).filter(|(kb, _)| has_model(kb).is_some())
}

#[test]
fn every_switch_agrees_with_the_tableau() {
    let (tableau, mut refuted) = (Reasoner::new().engine(Engine::Tableau), 0);
    let least = |kind| if let Kind::Number(least, _) = kind { least.to_string() } else { "off".to_owned() };
    let bare =
        SETTINGS.iter().fold(Strategy::default().with("layers", "off"), |all, it| all.with(it.name, &least(it.kind)));
    for (kb, text) in problems(48, 12) {
        let status = tableau.prove(&Problem::parse(&text).unwrap(), &Budget::unlimited()).status;
        assert!(status.is_decided(), "{text}");
        let expected = if status.is_refuted() { Verdict::Unsatisfiable } else { Verdict::Satisfiable };
        assert_eq!(run(&kb, false).0, expected, "{text}");
        assert_eq!(run_with(&kb, &bare, false).0, expected, "{text}");
        let (verdict, has_proof, _) = run(&kb, true);
        assert_eq!((verdict, has_proof), (expected, status.is_refuted()), "{text}");
        refuted += usize::from(has_proof);
    }
    assert!(refuted > 20, "{refuted}");
}

/// The loop is left to give up on the few problems that are hard for it.
#[test]
fn agrees_with_the_superposition_loop() {
    let superposition =
        Reasoner::new().engine(Engine::Saturation).strategy(Strategy::default().with("contexts", "off"));
    let (limits, mut answers) = (Limits::default().time(Duration::from_millis(300)), [0, 0]);
    for (kb, text) in problems(12, 10) {
        let status = limits.enforce(|budget| superposition.prove(&Problem::parse(&text).unwrap(), budget)).status;
        if status.is_decided() {
            assert_eq!(has_model(&kb), Some(!status.is_refuted()), "{text}");
            answers[usize::from(status.is_refuted())] += 1;
        }
    }
    assert!(answers.iter().all(|&count| count >= 3), "{answers:?}");
}
