//! A restriction of the knowledge base as one of the normal form, with a name for its filler.

use super::{Depth, Transformation};
use crate::clausify::dl::normal_form::Restriction;
use crate::concrete::Predicate;
use crate::kb::{Concept, ConceptId, Role, Tuples};
use crate::logic::Symbol;

impl Transformation<'_> {
    pub(super) fn restriction(&mut self, concept: ConceptId, depth: Depth) -> Restriction {
        match self.glossary.concepts[concept].clone() {
            Concept::ForAll(role, filler) => self.for_all(role, filler, depth),
            Concept::Exists(role, filler) => self.at_least(1, role, filler, concept, depth),
            Concept::AtLeast(number, role, filler) => self.at_least(number, role, filler, concept, depth),
            Concept::AtMost(number, role, filler) => {
                let filler = (filler != ConceptId::TOP).then(|| !self.name(!filler, self.below(depth)));
                Restriction::AtMost { number, edge: self.edge(role, depth), filler, concept }
            }
            Concept::HasSelf(role) => Restriction::Loop { positive: true, predicate: self.edge(role, depth).predicate },
            Concept::NoSelf(role) => Restriction::Loop { positive: false, predicate: self.edge(role, depth).predicate },
            Concept::ExistsData(tuples) => self.at_least_data(1, &tuples, concept),
            Concept::AtLeastData(number, tuples) => self.at_least_data(number, &tuples, concept),
            Concept::ForAllData(tuples) => {
                let (roles, test) = self.tuples(&tuples, &Predicate::FALSE);
                Restriction::ForAllData { roles, test }
            }
            Concept::AtMostData(number, tuples) => {
                let (roles, test) = self.tuples(&tuples.negated(), &Predicate::FALSE);
                Restriction::AllButData { number, role: roles[0], test }
            }
            other => unreachable!("{other:?} is flat, or was refused before the transformation"),
        }
    }

    fn below(&self, depth: Depth) -> Depth {
        depth + Depth::from(self.naming.layered)
    }

    pub(super) fn for_all(&mut self, role: Role, filler: ConceptId, depth: Depth) -> Restriction {
        let filler = (filler != ConceptId::BOTTOM).then(|| self.name(filler, self.below(depth)));
        Restriction::ForAll { edge: self.edge(role, depth), filler }
    }

    fn at_least(
        &mut self,
        number: u32,
        role: Role,
        filler: ConceptId,
        concept: ConceptId,
        depth: Depth,
    ) -> Restriction {
        let filler = (filler != ConceptId::TOP).then(|| self.name(filler, self.below(depth)));
        Restriction::AtLeast { number, edge: self.edge(role, depth), filler, concept }
    }

    fn at_least_data(&mut self, number: u32, tuples: &Tuples, concept: ConceptId) -> Restriction {
        let (roles, test) = self.tuples(tuples, &Predicate::TRUE);
        Restriction::AtLeastData { number, roles, test, concept }
    }

    /// The roles of `tuples`, and their test unless it is `trivial`.
    fn tuples(&mut self, tuples: &Tuples, trivial: &Predicate) -> (Box<[Symbol]>, Option<Symbol>) {
        let roles: Box<[Symbol]> = tuples.paths.iter().map(|path| self.glossary.data_role(path.last)).collect();
        let sorts = roles.iter().map(|&role| self.glossary.range(role)).collect();
        let test = (*tuples.test != *trivial).then(|| self.glossary.test(&tuples.test, sorts));
        (roles, test)
    }
}
