//! Looks for problems on which a redundancy criterion is wrong.
//!
//! Superposition runs with the audited criteria on. Its answer is compared with the tableau's, or, where that has none,
//! with its own when one of the criteria that acted is off. Its deletions are checked against the definition of
//! redundancy. As in coverage-guided fuzzing, the problems on which a criterion acted are mutated into more of their kind.

use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::{Mutex, MutexGuard};

use fastrand::Rng;

use super::definition;
use super::ledger::Ledger;
use super::localisation::{Disagreement, findings};
use super::runner::{REFUSED, Runner, claims_model};
use super::sampling::{Outcome, ProblemFile, Sampling};
use super::test_case::{TestCase, choose};
use crate::reasoner::{Answer, Engine, Plugins};
use crate::run::{Budget, Setting, Strategy, scramble, with_deep_stack};
use crate::workbench::workers;

/// The settings that decide which closures a criterion gets to see.
const SURROUNDINGS: [&str; 4] = ["splitting", "loop", "heuristic", "ordering"];
/// A random problem is followed by up to so many mutants, while some criterion has acted on less than this share.
const MUTANTS: usize = 3;
const WANTED_SHARE: f64 = 0.5;

struct Audit<'a> {
    sampling: &'a Sampling,
    criteria: &'a [&'static str],
    subject: Runner,
    /// What may vary from problem to problem, since one technique can hide another's mistake.
    surroundings: Vec<Setting>,
    /// Audited criteria that are off by default. Among others they take turns, as some leave little for the rest to see.
    optional: Vec<&'static str>,
    ledger: Mutex<Ledger>,
}

/// Audits `criteria`, which are switched on whatever `strategy` says, on `files` and on the families of `sampling`.
pub(crate) fn audit(
    sampling: &Sampling,
    files: &[TestCase],
    plugins: &Plugins,
    strategy: &Strategy,
    criteria: &[&'static str],
    budget: &Budget,
) -> Outcome {
    let mut subject = Runner::superposition(plugins, sampling.limit);
    // Any other search would find the proof that a criterion has lost.
    let others = ["contexts", "schedule", "quantifier-elimination", "instantiation"];
    subject.options.strategy = others.into_iter().fold(strategy.clone(), |strategy, name| strategy.with(name, "off"));
    let (all, mut surroundings, mut optional) = (plugins.criteria(), plugins.settings(), Vec::new());
    let varies = |name| SURROUNDINGS.contains(&name) || all.contains(&name) && !criteria.contains(&name);
    surroundings.retain(|setting| varies(setting.name) && strategy.value(setting) != "off");
    for setting in plugins.settings().iter().filter(|it| criteria.contains(&it.name) && !strategy.is_on(it)) {
        subject = subject.with(setting.name, "on");
        optional.extend((criteria.len() > 1).then_some(setting.name));
    }
    let audit =
        Audit { sampling, criteria, subject, surroundings, optional, ledger: Mutex::new(Ledger::new(criteria)) };
    if files.is_empty() || audit.cover_files(files, budget).is_continue() {
        audit.cover_families(budget);
    }
    audit.ledger.into_inner().expect("no worker panics").close(budget.steps())
}

impl Audit<'_> {
    fn ledger(&self) -> MutexGuard<'_, Ledger> {
        self.ledger.lock().expect("no worker panics")
    }

    /// Each file as it is, and then mutants. Beside random problems, they get half of the audit.
    fn cover_files(&self, files: &[TestCase], budget: &Budget) -> ControlFlow<()> {
        let count = self.sampling.problems / if self.sampling.families.is_empty() { 1 } else { 2 };
        let visit = |number: usize, budget: &Budget| {
            let random = &mut Rng::with_seed(scramble(self.sampling.seed | 1 << 63, number as u64));
            let case = files.get(number).cloned().unwrap_or_else(|| {
                let parent = self.ledger().parent(f64::MAX, random).filter(|_| random.u32(..4) > 0);
                let (parent, has_model) = parent.unwrap_or_else(|| (files[number % files.len()].clone(), None));
                parent.mutated(has_model, random)
            });
            budget.advance(1);
            self.visit(case, random).continue_value().ok_or(())
        };
        let cover = || workers::share(count, self.sampling.jobs, budget, visit);
        with_deep_stack(cover).unwrap_or_else(|_| cover()).map_or(Break(()), Continue)
    }

    fn cover_families(&self, budget: &Budget) {
        // The budget counts the problem at hand only afterwards.
        let is_over = || budget.steps() + 1 >= self.sampling.problems as u64 || budget.stopped().is_some();
        self.sampling.cover(budget, |draft, _, random| {
            self.visit(TestCase::Random(draft.clone()), random)?;
            for _ in (0..MUTANTS).take_while(|_| !is_over()) {
                let Some((parent, has_model)) = self.ledger().parent(WANTED_SHARE, random) else { break };
                self.visit(parent.mutated(has_model, random), random)?;
                budget.advance(1);
            }
            if is_over() {
                budget.advance(1);
                return Break(());
            }
            Continue(())
        });
    }

    fn visit(&self, case: TestCase, random: &mut Rng) -> ControlFlow<()> {
        let (subject, text) = (self.subject_for(&case, random), case.to_string());
        let answer = match subject.prove(&text) {
            Err(error) if error.starts_with(REFUSED) => return Continue(()),
            result => result.ok(),
        };
        // Only in our own families is it known that a saturation with arithmetic misses no refutation.
        let claim =
            answer.as_ref().filter(|it| case.family().is_some() || it.status.is_decided()).and_then(claims_model);
        let mut acted = self.criteria.to_vec();
        acted.retain(|criterion| answer.as_ref().is_none_or(|answer| findings(answer, criterion) > 0));
        let opinion = (answer.is_none() || claim.is_some())
            .then(|| self.second_opinion(&case, &subject, &acted, random))
            .flatten();
        if let Some((opinion, has_model)) = opinion.clone().filter(|opinion| claim != Some(opinion.1)) {
            let (criterion, counterexample) = Disagreement { subject, opinion, has_model }.localise(case);
            return self.ledger().condemn(criterion, counterexample);
        }
        answer.map_or(Continue(()), |answer| {
            self.check_deletions(case, &subject, (&answer, opinion.is_some()), &acted, random)
        })
    }

    fn subject_for(&self, case: &TestCase, random: &mut Rng) -> Runner {
        let resting = self.optional.iter().copied().filter(|_| random.u32(..3) > 0).collect();
        let off = [resting, self.ledger().faulty.clone()].concat();
        let subject = off.iter().fold(self.subject.clone(), |subject, name| subject.with(name, "off"));
        let subject = subject.without(case.family().map_or(&[], |family| family.in_the_way));
        // A knowledge base needs the path ordering to stop.
        let surroundings: Vec<_> = self
            .surroundings
            .iter()
            .copied()
            .filter(|it| it.name != "ordering" || !case.is_description_logic())
            .collect();
        if random.bool() { subject.varied(&surroundings, 3, random) } else { subject }
    }

    /// Another runner that decides the problem, and whether it finds a model.
    fn second_opinion(
        &self,
        case: &TestCase,
        subject: &Runner,
        acted: &[&str],
        random: &mut Rng,
    ) -> Option<(Runner, bool)> {
        // On first-order problems our only oracle is this same loop, with the same criteria.
        let oracle = match case.family() {
            Some(family) => matches!(family.language, "dl" | "tff").then(|| self.sampling.oracle(family)),
            None => case
                .is_description_logic()
                .then(|| Runner::new(&subject.options.plugins, Some(Engine::Tableau), subject.limit)),
        };
        let ablated = choose(acted, random).map(|criterion| subject.clone().with(criterion, "off"));
        let text = case.to_string();
        let has_model = |opinion: &Runner| match case.family() {
            Some(_) => opinion.has_model(&text),
            None => opinion.decide(&text).map(|status| !status.is_refuted()),
        };
        let mut opinions = oracle.into_iter().chain(subject.unguided()).chain(ablated);
        opinions.find_map(|opinion| has_model(&opinion).map(|has_model| (opinion, has_model)))
    }

    fn check_deletions(
        &self,
        case: TestCase,
        subject: &Runner,
        (answer, is_compared): (&Answer, bool),
        acted: &[&'static str],
        random: &mut Rng,
    ) -> ControlFlow<()> {
        let checks =
            if acted.is_empty() { Default::default() } else { definition::check(subject, acted, &case.to_string()) };
        let parent = (case, claims_model(answer));
        self.ledger().enter(&parent, answer, is_compared, &checks.passed, random);
        let Some((criterion, mut lines)) = checks.violation else { return Continue(()) };
        let text = parent
            .0
            .shrunk(|text| definition::check(subject, &[criterion], text).violation.map(|it| lines = it.1).is_some());
        let header = format!("Run      : basiq {subject}\nAt fault : {criterion}\n{lines}");
        self.ledger().condemn(Some(criterion), ProblemFile::new(criterion.to_owned(), &header, &text))
    }
}
