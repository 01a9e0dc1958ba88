//! One way to run the prover, inside this process.

use std::cell::RefCell;
use std::fmt;
use std::panic::{self, AssertUnwindSafe};
use std::time::Duration;

use fastrand::Rng;

use super::watchdog;
use crate::engines::superposition::SATURATED_IN_VAIN;
use crate::reasoner::{Answer, Engine, Error, Options, Plugins, Problem, Reasoner, Status};
use crate::run::{Budget, Kind, Setting, panic_message};

/// What each run may use.
#[derive(Clone, Copy)]
pub(crate) struct RunLimit {
    pub time: Duration,
    pub work: Option<u64>,
}

#[derive(Clone)]
pub(super) struct Runner {
    pub options: Options,
    pub limit: RunLimit,
}

thread_local! {
    /// The options and the problem that this thread is running, for the message of a panic.
    static RUNNING: RefCell<String> = const { RefCell::new(String::new()) };
}

/// In a build that aborts on a panic, adds the problem to the message. Where panics unwind, audits and crosschecks counterexample and shrink
/// them, and their messages would only repeat.
pub(crate) fn report_panics() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        let running = RUNNING.take();
        if cfg!(panic = "abort") || running.is_empty() {
            usual(panic);
            eprint!("{running}");
        }
    }));
}

impl Runner {
    pub fn new(plugins: &Plugins, engine: Option<Engine>, limit: RunLimit) -> Self {
        Self { options: Options { plugins: plugins.clone(), engine, ..Options::default() }, limit }
    }

    /// The superposition loop, which is where redundancy criteria act.
    pub fn superposition(plugins: &Plugins, limit: RunLimit) -> Self {
        Self::new(plugins, Some(Engine::Saturation), limit).with("contexts", "off")
    }

    pub fn with(mut self, setting: &str, value: &str) -> Self {
        self.options.strategy = self.options.strategy.with(setting, value);
        self
    }

    /// Gives a random value to about one in `rarity` of those `settings` that have not been chosen.
    pub fn varied(self, settings: &[Setting], rarity: u32, random: &mut Rng) -> Self {
        settings.iter().fold(self, |runner, setting| {
            if random.u32(..rarity) > 0 || runner.has_chosen(setting.name) {
                return runner;
            }
            let value = match setting.kind {
                Kind::Number(least, most) => random.u64(least..=most.min(least.saturating_add(4))).to_string(),
                _ => random.choice(runner.options.plugins.words(setting)).unwrap_or(setting.default).to_owned(),
            };
            if value == runner.options.strategy.value(setting) { runner } else { runner.with(setting.name, &value) }
        })
    }

    /// Puts a question about the problem in `text`, under the limit. A panic comes back as its message.
    pub fn ask<T>(&self, text: &str, question: impl FnOnce(&Reasoner, &Problem, &Budget) -> T) -> Result<T, String> {
        RUNNING.set(format!("while running with the options `{self}` on:\n{text}"));
        let result = panic::catch_unwind(AssertUnwindSafe(|| {
            let (problem, reasoner) = (Problem::parse(text)?, Reasoner::with_options(self.options.clone()));
            let budget = watchdog::budget_for(self.limit.time);
            Ok(question(
                &reasoner,
                &problem,
                &self.limit.work.map_or(budget.clone(), |work| budget.child_with_work(work)),
            ))
        }));
        RUNNING.take();
        match result {
            Ok(result) => result.map_err(|error: Error| format!("{REFUSED}{error}")),
            Err(panic) => Err(format!("panics: {}", panic_message(&*panic))),
        }
    }

    /// The fault of a plug-in comes back as its message too.
    pub fn prove(&self, text: &str) -> Result<Answer, String> {
        match self.ask(text, Reasoner::prove)? {
            answer if answer.statistics.has_plug_in_fault() => {
                Err(format!("fails: {}", answer.remark.unwrap_or_default()))
            }
            answer => Ok(answer),
        }
    }

    /// Switches off those of `settings` that have not been chosen.
    pub fn without(self, settings: &[&str]) -> Self {
        settings.iter().fold(self, |it, name| if it.has_chosen(name) { it } else { it.with(name, "off") })
    }

    /// The same without the selection, heuristic and ordering of a plug-in, if it has one of them.
    pub fn unguided(&self) -> Option<Self> {
        let guides = &self.options.plugins.registry.guides;
        let mut chosen = self.options.strategy.chosen().filter(|(_, value)| guides.contains(value)).peekable();
        chosen.peek()?;
        Some(chosen.fold(self.clone(), |runner, (setting, _)| runner.with(setting, "auto")))
    }

    fn has_chosen(&self, setting: &str) -> bool {
        self.options.strategy.chosen().any(|(name, _)| name == setting)
    }

    /// The status, if it is a decided one.
    pub fn decide(&self, text: &str) -> Option<Status> {
        self.prove(text).ok().map(|answer| answer.status).filter(|status| status.is_decided())
    }

    pub fn has_model(&self, text: &str) -> Option<bool> {
        claims_model(&self.prove(text).ok()?)
    }
}

/// Whether the run has ended with no refutation to be found. With arithmetic the prover then gives up, but the only
/// arithmetic in our families is such that its calculus is complete.
pub(super) fn claims_model(answer: &Answer) -> Option<bool> {
    match answer.status {
        Status::GaveUp => (answer.remark.as_deref() == Some(SATURATED_IN_VAIN)).then_some(true),
        status => status.is_decided().then(|| !status.is_refuted()),
    }
}

/// How the error of [`Runner::ask`] starts when the text is no problem, as happens in shrinking.
pub(super) const REFUSED: &str = "refuses the input: ";

/// The options of `basiq prove` that do the same.
impl fmt::Display for Runner {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Options { engine, strategy, threads, wanted, .. } = &self.options;
        write!(out, "--engine {}", engine.map_or("auto".to_owned(), |engine| engine.to_string()))?;
        let flags =
            [(strategy.is_paper(), " --strategy paper"), (wanted.proof, " --proof"), (wanted.model, " --model")];
        flags.iter().filter(|(is_set, _)| *is_set).try_for_each(|(_, flag)| out.write_str(flag))?;
        threads.iter().try_for_each(|threads| write!(out, " --threads {threads}"))?;
        strategy.chosen().try_for_each(|(name, value)| write!(out, " --{name} {value}"))
    }
}
