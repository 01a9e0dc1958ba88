//! The problems of an audit or a crosscheck, and what comes of it.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fastrand::Rng;

use super::runner::{RunLimit, Runner};
use crate::reasoner::{Engine, Plugins};
use crate::run::{Budget, with_deep_stack};
use crate::workbench::random::{Draft, Family, Round};
use crate::workbench::{Table, workers};

/// Which problems to make. With one job, and a limit on work, they are the same every time.
#[derive(Clone)]
pub(crate) struct Sampling {
    /// They take turns.
    pub families: Vec<&'static Family>,
    pub seed: u64,
    pub problems: usize,
    pub axioms: usize,
    pub limit: RunLimit,
    pub jobs: usize,
}

/// A problem file, with what it shows in its header.
#[derive(Debug)]
pub(crate) struct ProblemFile {
    /// The stem of its file name.
    pub name: String,
    pub text: String,
}

pub(crate) struct Outcome {
    pub counterexamples: Vec<ProblemFile>,
    /// What was tried.
    pub summary: Table,
    /// Whether enough was tried for the lack of a counterexample to mean something.
    pub is_conclusive: bool,
}

impl ProblemFile {
    pub(super) fn new(name: String, header: &str, problem: &str) -> Self {
        let header: String = header.lines().map(|line| format!("% {line}").trim_end().to_owned() + "\n").collect();
        Self { name, text: format!("{header}\n{problem}") }
    }
}

impl Sampling {
    /// The built-in prover's quickest opinion on a family. It steers the walks, and need not be right for that.
    pub(super) fn oracle(&self, family: &Family) -> Runner {
        Runner::new(&Plugins::default(), (family.language == "dl").then_some(Engine::Tableau), self.limit)
    }

    /// Shows each problem to `visit`, with a name and a source of chance that depend only on the seed and its place.
    /// The budget counts the problems.
    pub(super) fn cover(&self, budget: &Budget, visit: impl Fn(&Draft, &str, &mut Rng) -> ControlFlow<()> + Sync) {
        if self.families.is_empty() {
            return;
        }
        let begun = AtomicUsize::new(0);
        let walk = |number: usize, budget: &Budget| {
            let family = self.families[number % self.families.len()];
            let (round, oracle) = (Round { seed: self.seed, number, axioms: self.axioms }, self.oracle(family));
            let drafts =
                round.walk(family, |draft| budget.check().ok().and_then(|()| oracle.has_model(&draft.to_string())));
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

/// Hands each problem to `keep`, with the oracle's status in its header if there is one.
pub(crate) fn generate(sampling: &Sampling, budget: &Budget, keep: impl Fn(ProblemFile) -> ControlFlow<()> + Sync) {
    sampling.cover(budget, |draft, name, _| {
        let (text, oracle) = (draft.to_string(), sampling.oracle(draft.family));
        let status = oracle.decide(&text).map(|status| format!("Status   : {status}\nSays     : basiq {oracle}\n"));
        let header = format!("Problem  : random, in {}\n{}", draft.family.about, status.unwrap_or_default());
        keep(ProblemFile::new(name.to_owned(), &header, &text))
    });
}
