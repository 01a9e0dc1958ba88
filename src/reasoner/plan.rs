//! Which engines get a knowledge base, in what order, and how they share the machine.

use super::portfolio::{Pace, Success, first_success};
use super::{Engine, Error, Task};
use crate::kb::{Features, KnowledgeBase, Logic};
use crate::run::Statistics;

/// The checks of the budget, for each statement, that the first engine has to itself. Where its work grows with the
/// size of the input and no faster, no other engine then starts, and takes no memory.
const HEAD_START: u64 = 100;

impl Task<'_, '_> {
    /// The engines to try for satisfiability, the most promising first.
    pub(super) fn plan(self, kb: &KnowledgeBase) -> Vec<Engine> {
        let (options, wanted) = (self.options, self.options.wanted);
        if let Some(engine) = self.named_engine() {
            return vec![engine];
        }
        let features = Features::of(kb);
        let studied = wanted.proof || options.studies_saturation();
        let mut plan = match studied || features.fits(Logic::Shiq) && !wanted.model {
            true => vec![options.saturation(), Engine::Tableau],
            false => vec![Engine::Tableau, options.saturation()],
        };
        // Beyond SHIQ(D), contexts may decline, and then only superposition has a proof.
        if wanted.proof && !features.fits(Logic::Shiq) && !plan.contains(&Engine::Superposition) {
            plan.push(Engine::Superposition);
        }
        if features.fits(Logic::El) && !studied && !wanted.model {
            plan.insert(0, Engine::El);
        }
        plan
    }

    /// The engines to try for a hierarchy. Each declines at once what it cannot do.
    pub(super) fn plan_to_classify(self) -> Vec<Engine> {
        match (self.named_engine(), self.options.saturation()) {
            (Some(only), _) => vec![only],
            (None, Engine::Superposition) => vec![Engine::Superposition, Engine::Tableau],
            (None, _) => vec![Engine::El, Engine::Contexts, Engine::Tableau],
        }
    }

    /// The engines to keep open for single questions.
    pub(super) fn plan_to_probe(self) -> Vec<Engine> {
        let plan = self.plan_to_classify().into_iter().take_while(|&engine| engine != Engine::Superposition);
        plan.filter(|&engine| engine != Engine::El).collect()
    }

    fn named_engine(self) -> Option<Engine> {
        self.options.engine.map(|engine| if engine == Engine::Saturation { self.options.saturation() } else { engine })
    }

    /// With `may_race`, the engines have a thread each.
    pub(super) fn pace(self, kb: &KnowledgeBase, may_race: bool) -> Pace {
        match may_race {
            _ if self.options.studies_saturation() => Pace::Sequence,
            true => Pace::Race,
            false => Pace::Turns { head_start: HEAD_START * kb.statements.len() as u64 },
        }
    }

    /// The first result that one of the engines finds.
    pub(super) fn contest<T: Send>(
        self,
        plan: &[Engine],
        pace: Pace,
        statistics: &mut Statistics,
        run: impl Fn(Task<'_, '_>, Engine, &mut Statistics) -> Result<Success<T>, Error> + Sync,
    ) -> Result<T, Error> {
        let mut among = |engines: &[Engine]| {
            first_success(engines, pace, self.budget, statistics, |&engine, budget, statistics| {
                run(Task { budget, ..self }, engine, statistics)
            })
        };
        match plan {
            // Completion takes polynomial time, so it needs no rival.
            [Engine::El, others @ ..] if !others.is_empty() => among(&[Engine::El]).or_else(|_| among(others)),
            _ => among(plan),
        }
    }
}
