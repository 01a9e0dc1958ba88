//! The bargain that ELK offers: what the EL engine can use of any knowledge base, in polynomial time.

use super::status::undecided;
use super::{Engine, Error, Hierarchy, Quote, Rows, Task};
use crate::engines::el;
use crate::kb::Construct;
use crate::run::{Statistics, Verdict};

/// The axioms that were skipped, in whole or in part, for one construct.
pub(crate) struct Skipped {
    pub construct: Construct,
    pub axioms: usize,
    pub first: Quote,
}

impl<'a> Task<'a, '_> {
    /// A hierarchy in which everything follows. Unless it [is complete](Hierarchy::is_complete), more may.
    pub fn approximate(self, statistics: &mut Statistics) -> Result<(Hierarchy<'a>, Vec<Skipped>), Error> {
        if let Some(engine) = self.options.engine.filter(|&engine| engine != Engine::El) {
            return Err(Error::input(format!("only the el engine approximates, and not the {engine} engine")));
        }
        let kb = self.problem.ontology("classification")?;
        let request = &self.plain_request(kb, self.options.threads_to_classify());
        let (table, is_whole) = match el::table(request, Rows::Classes, statistics) {
            Err(Verdict::Inappropriate(_)) => (el::lower_bound(request, Rows::Classes, statistics), false),
            table => (table, true),
        };
        let table = match table {
            Err(Verdict::Unsatisfiable) => None,
            table => Some(table.map_err(undecided)?.into()),
        };
        let mut skipped: Vec<Skipped> = Vec::new();
        let mut omissions = if is_whole { Vec::new() } else { el::omissions(kb, self.budget)? };
        omissions.dedup_by_key(|&mut (index, _)| kb.statements[index].span);
        for (index, construct) in omissions {
            match skipped.iter_mut().find(|known| known.construct == construct) {
                Some(known) => known.axioms += 1,
                None => {
                    skipped.push(Skipped { construct, axioms: 1, first: self.problem.quote(&kb.statements[index]) })
                }
            }
        }
        let hierarchy = Hierarchy::new(self.problem, (Engine::El, Engine::El), table);
        Ok((if is_whole { hierarchy } else { hierarchy.approximated() }, skipped))
    }
}
