//! Forward subsumption: a new closure is deleted if it contains an instance of a kept one, with all its marks.

use super::{Criterion, Finding, Redundancy};
use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::state::State;
use crate::logic::Literal;

pub(super) fn registration() -> Redundancy {
    let help = "Delete new closures that a kept one subsumes";
    Redundancy::new("forward-subsumption", help, ForwardSubsumption::default).standard().costly()
}

#[derive(Default)]
struct ForwardSubsumption {
    literals: Vec<Literal>,
}

impl Criterion for ForwardSubsumption {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        state.literals(closure).clone_into(&mut self.literals);
        state.find_subsumer(&self.literals).map(|general| Finding::redundant([general]))
    }
}
