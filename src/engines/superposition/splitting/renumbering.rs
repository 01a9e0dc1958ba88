//! What splitting has to do when closures and terms are collected.

use super::{Assumption, Splitter};
use crate::engines::superposition::closures::{ClosureId, Renumbering};
use crate::logic::Literal;

impl Splitter {
    /// The closures that a proof may need, alive or not.
    pub fn roots(&self) -> impl Iterator<Item = ClosureId> {
        self.splits.iter().map(|split| split.closure).chain(self.components.iter().filter_map(|it| it.origin))
    }

    pub fn literals_mut(&mut self) -> impl Iterator<Item = &mut Literal> {
        self.components.iter_mut().flat_map(|component| &mut component.literals)
    }

    /// Once the literals have their new terms.
    pub fn renumber(&mut self, renumbering: &Renumbering) {
        let kept = |closure| renumbering.of(closure).expect("a root is kept");
        self.splits.iter_mut().for_each(|split| split.closure = kept(split.closure));
        renumbering.apply(&mut self.change.retracted);
        renumbering.apply(&mut self.change.thawed);
        self.by_literals.clear();
        for (index, component) in self.components.iter_mut().enumerate() {
            component.origin = component.origin.map(kept);
            renumbering.apply(&mut component.dependents);
            renumbering.apply(&mut component.frozen);
            self.by_literals.extend((!component.is_guess).then(|| (component.literals.clone(), index as Assumption)));
        }
    }
}
