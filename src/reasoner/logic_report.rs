//! What kind of problem this is: its logic, and the statements that put it there.

use super::prove::cases;
use super::{Engine, Error, Quote, Task};
use crate::kb::{Construct, Features, Logic};

/// The logic of a knowledge base. Conjectures count as their negations do.
pub(crate) struct LogicReport {
    /// None for a mix of constructs that is undecidable, or not known to be decidable.
    pub logic: Option<Logic>,
    /// The engines that would be tried, in order.
    pub engines: Vec<Engine>,
    /// Each construct, with the first statement that has it.
    pub constructs: Vec<(Construct, Quote)>,
}

impl Task<'_, '_> {
    pub fn logic_report(self) -> Result<LogicReport, Error> {
        let mut kb = self.problem.kb().clone();
        let negations = cases(&mut kb)?;
        kb.statements.extend(negations.into_iter().flatten());
        let features = Features::of(&kb);
        let original = |index: usize| {
            let asked = || self.problem.kb().conjectures.iter().find(|asked| asked.span == kb.statements[index].span);
            self.problem.kb().statements.get(index).or_else(asked)
        };
        let quoted = |(construct, index)| Some((construct, self.problem.quote(original(index)?)));
        let constructs = features.iter().filter_map(quoted).collect();
        Ok(LogicReport { logic: features.logic(), engines: self.plan(&kb), constructs })
    }
}
