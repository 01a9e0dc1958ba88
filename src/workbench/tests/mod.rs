mod finite_model;
mod planted;

use super::random::{Draft, FAMILIES, Family, Round};
use crate::{Budget, Engine, Problem, Reasoner, Strategy};

#[test]
fn every_family_writes_problems_that_load_in_disguise_too() {
    for (number, family) in FAMILIES.iter().cycle().take(3 * FAMILIES.len()).enumerate() {
        for draft in (Round { seed: 1, number, axioms: 12 }).walk(family, |_| Some(true)) {
            for text in [draft.to_string(), draft.disguised(1)] {
                Problem::parse(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
            }
        }
    }
}

/// SHIQ(D) lacks the finite model property, but for the problems of this seed a few elements are enough. So the
/// search confirms both answers.
#[test]
fn the_engines_find_a_model_exactly_where_a_brute_force_search_does() {
    let saturation =
        |contexts| Reasoner::new().engine(Engine::Saturation).strategy(Strategy::default().with("contexts", contexts));
    let reasoners = [Reasoner::new().engine(Engine::Tableau), saturation("on"), saturation("off")];
    let has_model = |reasoner: &Reasoner, draft: &Draft| {
        let status = reasoner.prove(&Problem::parse(&draft.to_string()).unwrap(), &Budget::unlimited()).status;
        assert!(status.is_decided(), "{status} for\n{draft}");
        !status.is_refuted()
    };
    let mut answers = [0, 0];
    for (number, family) in ["shiq", "decomposition", "alcd", "shiqd"].into_iter().cycle().take(20).enumerate() {
        let round = Round { seed: 1, number, axioms: 6 };
        for draft in round.walk(Family::named(family).unwrap(), |draft| Some(has_model(&reasoners[0], draft))) {
            let expected = finite_model::has_small_model(&draft, 4);
            assert_eq!(reasoners.each_ref().map(|reasoner| has_model(reasoner, &draft)), [expected; 3], "\n{draft}");
            answers[usize::from(expected)] += 1;
        }
    }
    assert!(answers.iter().all(|&count| count >= 15), "{answers:?}");
}
