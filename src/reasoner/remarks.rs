//! What a user should know about the options: which of them can have no effect, and which has picked the engine.

use super::{Engine, Options, Problem};
use crate::clausify::{dl, fo};
use crate::engines::{contexts, tableau};
use crate::run::Setting;

impl Options {
    /// The option that has made superposition run in the place of contexts.
    pub fn remark_on_choice(&self, problem: &Problem) -> Option<String> {
        let is_open = matches!(self.engine, None | Some(Engine::Saturation)) && !problem.is_first_order();
        let option = self.call_for_superposition().filter(|_| is_open)?;
        Some(format!("{option} picks the superposition engine; without it, another would have run"))
    }

    /// For each reason, the settings that were changed and cannot affect a run on `problem`.
    pub fn idle_settings(&self, problem: &Problem) -> Vec<String> {
        let mut idle: Vec<(String, Vec<String>)> = Vec::new();
        for setting in self.plugins.settings() {
            let base = if self.strategy.is_paper() { setting.paper } else { setting.default };
            let reason = (self.strategy.value(&setting) != base).then(|| self.why_idle(&setting, problem)).flatten();
            let Some(reason) = reason else { continue };
            let place = idle.iter().position(|(known, _)| *known == reason).unwrap_or(idle.len());
            idle.extend((place == idle.len()).then(|| (reason, Vec::new())));
            idle[place].1.push(format!("`{}`", setting.name));
        }
        let no_superposition = self.why_not(Engine::Superposition, problem);
        let others =
            [(self.strategy.is_paper(), "--strategy paper"), (self.plugins.registry.has_guests(), "a plug-in")];
        for (_, option) in others.into_iter().filter(|&(is_given, _)| is_given && self.engine != Some(Engine::Contexts))
        {
            idle.extend(no_superposition.clone().map(|reason| (reason, vec![option.to_owned()])));
        }
        let remark = |(reason, options): (String, Vec<String>)| {
            format!("{} {} no effect: {reason}", options.join(", "), if options.len() == 1 { "has" } else { "have" })
        };
        idle.into_iter().map(remark).collect()
    }

    fn why_idle(&self, setting: &Setting, problem: &Problem) -> Option<String> {
        let is_among = |settings: &[Setting]| settings.iter().any(|other| other.name == setting.name);
        if is_among(&[contexts::CONTEXTS]) {
            let is_open = matches!(self.engine, None | Some(Engine::Saturation)) && !problem.is_first_order();
            return (!is_open).then(|| "there is no choice between contexts and superposition to make".to_owned());
        }
        if is_among(&[dl::LAYERS, dl::SHARED_SUCCESSORS]) && problem.is_first_order() {
            return Some("the input is first-order, and not a knowledge base".to_owned());
        }
        if is_among(fo::SETTINGS) && !problem.is_first_order() {
            return Some("the input has no first-order formula".to_owned());
        }
        match setting {
            _ if is_among(contexts::SETTINGS) => self.why_not(Engine::Contexts, problem),
            _ if is_among(tableau::SETTINGS) => self.why_not(Engine::Tableau, problem),
            _ if is_among(&[dl::LAYERS]) && self.why_not(Engine::Contexts, problem).is_none() => None,
            _ => self.why_not(Engine::Superposition, problem),
        }
    }

    /// Why what acts in `engine` will not come into play.
    fn why_not(&self, engine: Engine, problem: &Problem) -> Option<String> {
        let instead = match self.engine {
            _ if problem.is_first_order() => Engine::Superposition,
            None if engine == Engine::Tableau => return None,
            None | Some(Engine::Saturation) => self.saturation(),
            Some(named) => named,
        };
        (instead != engine)
            .then(|| format!("only the {engine} engine would heed that, and the {instead} engine runs instead"))
    }
}
