//! One way to run the prover, inside this process.

use std::cell::RefCell;
use std::fmt;
use std::panic::{self, AssertUnwindSafe};
use std::time::Duration;

use fastrand::Rng;

use super::alarm;
use crate::engines::superposition::SATURATED_IN_VAIN;
use crate::reasoner::{Answer, Engine, Error, Options, Plugins, Problem, Reasoner, Status};
use crate::run::{Budget, Kind, Setting};

#[derive(Clone)]
pub(super) struct Contender {
    pub options: Options,
    /// For each run.
    pub time: Duration,
}

thread_local! {
    /// The options and the problem that this thread is running, for the message of a panic.
    static RUNNING: RefCell<String> = const { RefCell::new(String::new()) };
}

/// In a build that aborts on a panic, adds the problem to the message. Where panics unwind, hunts catch and shrink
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

impl Contender {
    pub fn new(plugins: &Plugins, engine: Option<Engine>, time: Duration) -> Self {
        Self { options: Options { plugins: plugins.clone(), engine, ..Options::default() }, time }
    }

    /// The superposition loop, which is where redundancy criteria act.
    pub fn superposition(plugins: &Plugins, time: Duration) -> Self {
        Self::new(plugins, Some(Engine::Saturation), time).with("contexts", "off")
    }

    pub fn with(mut self, setting: &str, value: &str) -> Self {
        self.options.strategy = self.options.strategy.with(setting, value);
        self
    }

    /// Gives a random value to about one in `rarity` of those `settings` that have not been chosen.
    pub fn varied(self, settings: &[Setting], rarity: u32, random: &mut Rng) -> Self {
        settings.iter().fold(self, |contender, setting| {
            if random.u32(..rarity) > 0 || contender.has_chosen(setting.name) {
                return contender;
            }
            let value = match setting.kind {
                Kind::Number(least, most) => random.u64(least..=most.min(least.saturating_add(4))).to_string(),
                _ => random.choice(contender.options.plugins.words(setting)).unwrap_or(setting.default).to_owned(),
            };
            if value == contender.options.strategy.value(setting) {
                contender
            } else {
                contender.with(setting.name, &value)
            }
        })
    }

    /// Puts a question about the problem in `text`, under the time limit. A panic comes back as its message.
    pub fn ask<T>(&self, text: &str, question: impl FnOnce(&Reasoner, &Problem, &Budget) -> T) -> Result<T, String> {
        RUNNING.set(format!("while running with the options `{self}` on:\n{text}"));
        let result = panic::catch_unwind(AssertUnwindSafe(|| {
            let (problem, reasoner) = (Problem::parse(text)?, Reasoner::with_options(self.options.clone()));
            Ok(question(&reasoner, &problem, &alarm::budget_for(self.time)))
        }));
        RUNNING.take();
        match result {
            Ok(result) => result.map_err(|error: Error| format!("{REFUSED}{error}")),
            Err(panic) => {
                let message = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
                Err(format!("panics: {}", message.unwrap_or("no message")))
            }
        }
    }

    pub fn prove(&self, text: &str) -> Result<Answer, String> {
        self.ask(text, Reasoner::prove)
    }

    /// Switches off those of `settings` that have not been chosen.
    pub fn without(self, settings: &[&str]) -> Self {
        settings.iter().fold(self, |it, name| if it.has_chosen(name) { it } else { it.with(name, "off") })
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

/// How the error of [`Contender::ask`] starts when the text is no problem, as happens in shrinking.
pub(super) const REFUSED: &str = "refuses the input: ";

/// The options of `basiq prove` that do the same.
impl fmt::Display for Contender {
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
