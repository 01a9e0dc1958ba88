//! Which engines get a knowledge base, and in what order.

use super::{Engine, Task};
use crate::kb::{Features, KnowledgeBase, Logic};

impl Task<'_, '_> {
    /// The engines to try for satisfiability. One that declines or gives up passes the question to the next.
    pub(super) fn plan(self, kb: &KnowledgeBase) -> Vec<Engine> {
        let (options, wanted) = (self.options, self.options.wanted);
        if let Some(engine) = options.engine {
            return vec![engine];
        }
        let features = Features::of(kb);
        let studied = wanted.proof || options.studies_saturation();
        let mut plan = match studied || features.fits(Logic::Shiq) && !wanted.model {
            true => vec![Engine::Saturation, Engine::Tableau],
            false => vec![Engine::Tableau, Engine::Saturation],
        };
        if features.fits(Logic::El) && !studied && !wanted.model {
            plan.insert(0, Engine::El);
        }
        plan
    }
}
