//! What an audit has seen of each criterion so far, and the problems to steer by.

use std::ops::ControlFlow;

use fastrand::Rng;

use super::localisation::findings;
use super::sampling::{Outcome, ProblemFile};
use super::test_case::{TestCase, choose};
use crate::reasoner::Answer;
use crate::workbench::table::{Cell, Table, header};
use crate::workbench::text::count;

/// A criterion that was tested on fewer problems could be wrong on one in twenty and well go unnoticed.
const FEWEST_PROBLEMS: usize = 60;
/// So many of the problems on which a criterion acted are kept to be mutated.
const CORPUS: usize = 32;

/// A problem, and whether it has a model.
pub(super) type Parent = (TestCase, Option<bool>);

struct Account {
    criterion: &'static str,
    /// Those where it acted, and where the answer was compared or its deletions were checked.
    problems: usize,
    closures: u64,
    checked: usize,
    corpus: Vec<Parent>,
}

#[derive(Default)]
pub(super) struct Ledger {
    accounts: Vec<Account>,
    counterexamples: Vec<ProblemFile>,
    /// The criteria that have been caught, audited or not. They stay off, so that the others can be judged.
    pub faulty: Vec<&'static str>,
    runs: usize,
    compared: usize,
}

impl Ledger {
    pub fn new(criteria: &[&'static str]) -> Self {
        let account = |&criterion| Account { criterion, problems: 0, closures: 0, checked: 0, corpus: Vec::new() };
        Self { accounts: criteria.iter().map(account).collect(), ..Self::default() }
    }

    /// Books a run. `passed` has a criterion once for each deletion that met the definition.
    pub fn enter(&mut self, parent: &Parent, answer: &Answer, is_compared: bool, passed: &[&str], random: &mut Rng) {
        self.runs += 1;
        self.compared += usize::from(is_compared);
        for account in self.accounts.iter_mut().filter(|account| findings(answer, account.criterion) > 0) {
            let checked = passed.iter().filter(|&&name| name == account.criterion).count();
            if is_compared || checked > 0 {
                account.problems += 1;
                account.closures += findings(answer, account.criterion);
                account.checked += checked;
            }
            // Problems that run into the limit are slow, and breed more of their kind.
            match account.corpus.len() {
                CORPUS if is_compared => account.corpus[random.u32(..CORPUS as u32) as usize] = parent.clone(),
                length if length < CORPUS && (is_compared || length < CORPUS / 8) => {
                    account.corpus.push(parent.clone())
                }
                _ => {}
            }
        }
    }

    /// A problem to mutate: one on which a criterion acted that has acted on fewer than `share` of all, and the fewest.
    pub fn parent(&self, share: f64, random: &mut Rng) -> Option<Parent> {
        let open = self.accounts.iter().filter(|it| !it.corpus.is_empty() && !self.faulty.contains(&it.criterion));
        let neediest = open.min_by_key(|account| account.problems)?;
        let is_needy = neediest.problems as f64 <= share * self.runs as f64;
        choose(&neediest.corpus, random).filter(|_| is_needy).cloned()
    }

    /// The audit is over when every audited criterion is caught, or when the mistake is made with none at all.
    pub fn condemn(&mut self, criterion: Option<&'static str>, counterexample: ProblemFile) -> ControlFlow<()> {
        if self.counterexamples.iter().all(|earlier| earlier.name != counterexample.name) {
            self.counterexamples.push(counterexample);
            self.faulty.extend(criterion);
        }
        let is_open = criterion.is_some() && self.accounts.iter().any(|it| !self.faulty.contains(&it.criterion));
        if is_open { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }

    pub fn close(self, problems: u64) -> Outcome {
        let row = |account: &Account| {
            let verdict = match account.problems {
                _ if self.faulty.contains(&account.criterion) => "FAULTY",
                0 => "inconclusive, not tested: it never acted",
                1..FEWEST_PROBLEMS => "inconclusive: it hardly acted",
                _ => "no fault found",
            };
            let closures = Cell::number(account.closures as f64, count);
            let (name, checked) = (Cell::text(account.criterion), Cell::count(account.checked));
            vec![name, Cell::count(account.problems), closures, checked, Cell::text(verdict)]
        };
        let summary = Table {
            name: "audit",
            title: "Audit",
            note: format!(
                "Superposition and a second opinion both decided {} of {} problems. Each criterion was tested on so \
                 many problems, acted on so many closures in them, and had so many deletions checked against the \
                 definition of redundancy. Fewer than {FEWEST_PROBLEMS} problems are inconclusive: ask for more with \
                 --problems, or name files on which it acts with --from.",
                self.compared,
                problems.max(self.compared as u64)
            ),
            header: header(&["Criterion", "Problems", "Closures", "Checked", "Result"]),
            rows: self.accounts.iter().map(row).collect(),
        };
        let is_conclusive = self.accounts.iter().all(|account| account.problems >= FEWEST_PROBLEMS);
        Outcome { counterexamples: self.counterexamples, summary, is_conclusive }
    }
}
