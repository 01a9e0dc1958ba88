//! The problems of a hunt, and what is brought back from it.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use fastrand::Rng;

use super::contender::Contender;
use crate::reasoner::{Engine, Plugins};
use crate::run::{Budget, with_deep_stack};
use crate::workbench::random::{Draft, Family, Round};
use crate::workbench::{Table, workers};

/// Which problems to make. With one job, and no run near the time limit, they are the same every time.
#[derive(Clone)]
pub(crate) struct Ground {
    /// They take turns.
    pub families: Vec<&'static Family>,
    pub seed: u64,
    pub problems: usize,
    pub axioms: usize,
    /// For each run of a prover.
    pub time: Duration,
    pub jobs: usize,
}

/// A problem file, with what it shows in its header.
#[derive(Debug)]
pub(crate) struct Catch {
    /// The stem of its file name.
    pub name: String,
    pub text: String,
}

pub(crate) struct Haul {
    pub catches: Vec<Catch>,
    /// What was tried.
    pub tally: Table,
}

impl Catch {
    pub(super) fn new(name: String, header: &str, problem: &str) -> Self {
        let header: String = header.lines().map(|line| format!("% {line}").trim_end().to_owned() + "\n").collect();
        Self { name, text: format!("{header}\n{problem}") }
    }
}

impl Ground {
    /// The built-in prover's quickest opinion on a family. It steers the walks, and need not be right for that.
    pub(super) fn judge(&self, family: &Family) -> Contender {
        Contender::new(&Plugins::default(), (family.language == "dl").then_some(Engine::Tableau), self.time)
    }

    /// Shows each problem to `visit`, with a name and a source of chance that depend only on the seed and its place.
    /// The budget counts the problems.
    pub(super) fn cover(&self, budget: &Budget, visit: impl Fn(&Draft, &str, &mut Rng) -> ControlFlow<()> + Sync) {
        let begun = AtomicUsize::new(0);
        let walk = |number: usize, budget: &Budget| {
            let family = self.families[number % self.families.len()];
            let (round, judge) = (Round { seed: self.seed, number, axioms: self.axioms }, self.judge(family));
            let drafts =
                round.walk(family, |draft| budget.check().ok().and_then(|()| judge.has_model(&draft.to_string())));
            for (draft, place) in drafts.iter().zip(1..) {
                let name = format!("{}-{}-{number}-{place}", family.name, self.seed);
                let mut random = Rng::with_seed(self.seed.rotate_left(32) ^ (number as u64) << 8 ^ place);
                let is_over = budget.check().is_err() || begun.fetch_add(1, Relaxed) >= self.problems;
                if is_over || visit(draft, &name, &mut random).is_break() {
                    return Err(());
                }
                budget.advance(1);
            }
            Ok(())
        };
        // On the deep stack already, the prover starts no thread for each problem. Without one, it says `MemoryOut`.
        let cover = || workers::share(usize::MAX, self.jobs, budget, walk);
        let _ = with_deep_stack(cover).unwrap_or_else(|_| cover());
    }
}

/// Hands each problem to `keep`, with the judge's status in its header if there is one.
pub(crate) fn generate(ground: &Ground, budget: &Budget, keep: impl Fn(Catch) -> ControlFlow<()> + Sync) {
    ground.cover(budget, |draft, name, _| {
        let (text, judge) = (draft.to_string(), ground.judge(draft.family));
        let status = judge.decide(&text).map(|status| format!("Status   : {status}\nSays     : basiq {judge}\n"));
        let header = format!("Problem  : random, in {}\n{}", draft.family.about, status.unwrap_or_default());
        keep(Catch::new(name.to_owned(), &header, &text))
    });
}
