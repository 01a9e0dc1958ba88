mod finite_model;

use super::random::{FAMILIES, Round};
use crate::reasoner::Problem;

#[test]
fn every_family_writes_problems_that_load_in_disguise_too() {
    for (number, family) in FAMILIES.iter().cycle().take(3 * FAMILIES.len()).enumerate() {
        for draft in (Round { seed: 1, number }).walk(family, |_| Some(true)) {
            for text in [draft.to_string(), draft.disguised(1)] {
                Problem::parse(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
            }
        }
    }
}
