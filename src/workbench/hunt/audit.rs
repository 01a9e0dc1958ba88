//! Looks for problems whose answer a redundancy criterion changes.
//!
//! Superposition runs with the audited criteria on. Its answer is compared with the tableau's, or, where that has
//! none, with its own when one of the criteria that acted is off.

use std::ops::ControlFlow;
use std::sync::Mutex;

use fastrand::Rng;

use super::blame::{Disagreement, findings};
use super::contender::{Contender, claims_model};
use super::ground::{Catch, Ground, Haul};
use crate::reasoner::{Answer, Plugins};
use crate::run::{Budget, Setting, Strategy};
use crate::workbench::random::Draft;
use crate::workbench::table::{Cell, Table, header};
use crate::workbench::text::count;

/// The settings that decide which closures a criterion gets to see.
const SURROUNDINGS: [&str; 3] = ["splitting", "loop", "heuristic"];

struct Audit<'a> {
    ground: &'a Ground,
    subject: Contender,
    /// What may vary from problem to problem, since one technique can hide another's mistake.
    surroundings: Vec<Setting>,
    books: Mutex<Books>,
}

#[derive(Default)]
struct Books {
    accounts: Vec<Account>,
    catches: Vec<Catch>,
    /// The criteria that have been caught, audited or not. They stay off, so that the others can be judged.
    faulty: Vec<&'static str>,
    compared: usize,
}

struct Account {
    criterion: &'static str,
    /// Of the problems whose answers were compared, those where it acted.
    problems: usize,
    closures: u64,
}

/// Audits `criteria`, which are switched on whatever `strategy` says.
pub(crate) fn audit(
    ground: &Ground,
    plugins: &Plugins,
    strategy: &Strategy,
    criteria: &[&'static str],
    budget: &Budget,
) -> Haul {
    let mut subject = Contender::superposition(plugins, ground.time);
    subject.options.strategy = strategy.clone().with("contexts", "off").with("schedule", "off");
    let (all, mut surroundings) = (plugins.criteria(), plugins.settings());
    let varies = |name| SURROUNDINGS.contains(&name) || all.contains(&name) && !criteria.contains(&name);
    surroundings.retain(|setting| varies(setting.name) && strategy.value(setting) != "off");
    for setting in
        plugins.settings().iter().filter(|setting| criteria.contains(&setting.name) && !strategy.is_on(setting))
    {
        subject = subject.with(setting.name, "on");
    }
    let accounts = criteria.iter().map(|&criterion| Account { criterion, problems: 0, closures: 0 }).collect();
    let audit = Audit { ground, subject, surroundings, books: Mutex::new(Books { accounts, ..Books::default() }) };
    ground.cover(budget, |draft, _, random| audit.visit(draft, random));
    audit.books.into_inner().expect("no worker panics").close(budget.steps())
}

impl Audit<'_> {
    fn books(&self) -> std::sync::MutexGuard<'_, Books> {
        self.books.lock().expect("no worker panics")
    }

    fn visit(&self, draft: &Draft, random: &mut Rng) -> ControlFlow<()> {
        let subject = self.books().faulty.iter().fold(self.subject.clone(), |subject, name| subject.with(name, "off"));
        let subject = subject.without(draft.family.in_the_way);
        let subject = if random.bool() { subject.varied(&self.surroundings, 3, random) } else { subject };
        let text = draft.to_string();
        let answer = subject.prove(&text);
        if answer.as_ref().is_ok_and(|answer| claims_model(answer).is_none()) {
            return ControlFlow::Continue(());
        }
        let answer = answer.ok();
        let Some((opinion, has_model)) = self.second_opinion(draft, &subject, answer.as_ref(), random) else {
            return ControlFlow::Continue(());
        };
        answer.iter().for_each(|answer| self.books().enter(answer));
        if answer.is_some_and(|answer| claims_model(&answer) == Some(has_model)) {
            return ControlFlow::Continue(());
        }
        let (culprit, catch) = Disagreement { subject, opinion, has_model }.blame(draft.clone());
        self.books().condemn(culprit, catch)
    }

    /// Another contender that decides the problem, and whether it finds a model. `answer` is `None` after a panic.
    fn second_opinion(
        &self,
        draft: &Draft,
        subject: &Contender,
        answer: Option<&Answer>,
        random: &mut Rng,
    ) -> Option<(Contender, bool)> {
        // On other families the judge is this same loop, with the same criteria.
        let judge = matches!(draft.family.language, "dl" | "tff").then(|| self.ground.judge(draft.family));
        let mut acted: Vec<_> = self.books().accounts.iter().map(|account| account.criterion).collect();
        acted.retain(|criterion| answer.is_none_or(|answer| findings(answer, criterion) > 0));
        let ablated = random.choice(acted).map(|criterion| subject.clone().with(criterion, "off"));
        let text = draft.to_string();
        judge
            .into_iter()
            .chain(ablated)
            .find_map(|opinion| opinion.has_model(&text).map(|has_model| (opinion, has_model)))
    }
}

impl Books {
    fn enter(&mut self, answer: &Answer) {
        self.compared += 1;
        for account in &mut self.accounts {
            let closures = findings(answer, account.criterion);
            account.problems += usize::from(closures > 0);
            account.closures += closures;
        }
    }

    /// The audit is over when every audited criterion is caught, or when the mistake is made with none at all.
    fn condemn(&mut self, culprit: Option<&'static str>, catch: Catch) -> ControlFlow<()> {
        if self.catches.iter().all(|earlier| earlier.name != catch.name) {
            self.catches.push(catch);
            self.faulty.extend(culprit);
        }
        let is_open =
            culprit.is_some() && self.accounts.iter().any(|account| !self.faulty.contains(&account.criterion));
        if is_open { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }

    fn close(self, problems: u64) -> Haul {
        let row = |account: &Account| {
            let verdict = match account.problems {
                _ if self.faulty.contains(&account.criterion) => "FAULTY",
                0 => "not tested: it never acted",
                _ => "no fault found",
            };
            let closures = Cell::number(account.closures as f64, count);
            vec![Cell::text(account.criterion), Cell::count(account.problems), closures, Cell::text(verdict)]
        };
        let tally = Table {
            name: "audit",
            title: "Audit",
            note: format!(
                "Superposition and a second opinion both decided {} of {} problems. \
                 Each criterion acted on so many of those, and deleted or simplified so many closures.",
                self.compared,
                problems.max(self.compared as u64)
            ),
            header: header(&["Criterion", "Problems", "Closures", "Result"]),
            rows: self.accounts.iter().map(row).collect(),
        };
        Haul { catches: self.catches, tally }
    }
}
