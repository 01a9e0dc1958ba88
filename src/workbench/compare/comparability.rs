//! Whether results can be compared at all, and what has to be said if they can only roughly.

use std::collections::BTreeSet;

use super::comparison::{Comparison, Row};
use crate::workbench::BenchError;

impl Comparison {
    fn problems_of(&self, column: usize) -> BTreeSet<&str> {
        self.problems.iter().filter(|row| row.runs[column].is_some()).map(|row| row.name.as_str()).collect()
    }

    /// Fails if some configuration ran on none of the problems of any other.
    pub fn require_common_problems(&self) -> Result<(), BenchError> {
        let sets: Vec<_> = (0..self.configurations.len()).map(|column| self.problems_of(column)).collect();
        let others = |own: usize| (0..sets.len()).filter(move |&other| other != own);
        let stranger = (0..sets.len()).rev().find(|&own| others(own).all(|other| sets[own].is_disjoint(&sets[other])));
        let Some((own, other)) = stranger.and_then(|own| Some((own, others(own).next()?))) else { return Ok(()) };
        let [one, two] = [other, own].map(|column| {
            format!("`{}` ran on {}", self.configurations[column].label, sets[column].first().unwrap_or(&"nothing"))
        });
        Err(BenchError::Usage(format!(
            "these results are of different problem sets: {one}, {two}, and they have no problem in common. \
             Problems are matched by their paths, so name them in the same way to each `basiq bench`"
        )))
    }

    /// What makes the comparison less than fair.
    pub fn caveats(&self) -> Vec<String> {
        let runs = || self.problems.iter().flat_map(Row::records);
        let is_complete =
            |seeds: &&[Row]| (0..self.configurations.len()).all(|it| seeds.iter().any(|row| row.runs[it].is_some()));
        let (all, complete) = (self.by_problem().count(), self.by_problem().filter(is_complete).count());
        let limits =
            runs().map(|run| (run.time_limit.map(f64::to_bits), run.memory_limit, run.work_limit, run.given_limit));
        let is_counted = |run: &&crate::workbench::Record| run.work_limit.or(run.given_limit).is_some();
        let timeouts = runs().filter(is_counted).filter(|run| run.status == "Timeout").count();
        let caveats = [
            (complete < all).then(|| {
                format!(
                    "only {complete} of {all} problems were run by every configuration, and `Solved` counts them all"
                )
            }),
            (limits.collect::<BTreeSet<_>>().len() > 1).then(|| "these runs had different limits".to_owned()),
            (timeouts > 0).then(|| {
                format!("the clock ended {timeouts} runs before their counted limit, so those may not repeat")
            }),
        ];
        caveats.into_iter().flatten().collect()
    }
}
