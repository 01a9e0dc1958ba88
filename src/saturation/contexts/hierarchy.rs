//! Classification and realization.
//!
//! One type shows which classes are possible, and which of them follow by unit resolution. With Horn axioms that is all
//! of them. The rest are denied, which either refutes a context or gives a type that rules out more.

use std::rc::Rc;

use super::abox::Repair;
use super::fixpoint::Saturation;
use super::resolver::{Atom, Inference, Lit, Refutation};
use super::store::Type;
use super::terminology::Meaning;
use crate::clausify::dl::{Glossary, Sense, Unary};
use crate::kb::{ConceptName, Subsumptions, Vocabulary};
use crate::run::Verdict;

pub(super) struct Hierarchy<'a, 'b> {
    pub saturation: &'b mut Saturation<'a>,
    pub glossary: &'b Glossary,
    pub vocabulary: &'b Vocabulary,
}

impl Hierarchy<'_, '_> {
    /// Without nominals, the individuals of a consistent knowledge base have no bearing on this.
    pub fn classify(&mut self) -> Result<Subsumptions, Verdict> {
        let mut subsumptions = Subsumptions::new(self.vocabulary);
        let universal = self.subsumers(None)?.ok_or(Verdict::Unsatisfiable)?;
        subsumptions.set_universal(self.names(&universal));
        for class in self.vocabulary.concepts.iter().filter(|&class| !self.vocabulary.concepts.is_auxiliary(class)) {
            let unary = Unary { predicate: self.glossary.name(class), positive: true };
            match self.subsumers(Some(self.saturation.store.terminology.unary(unary)))? {
                Some(supers) => subsumptions.set_superclasses(class, self.names(&supers)),
                None => subsumptions.set_unsatisfiable(class),
            }
        }
        Ok(subsumptions)
    }

    /// `repair` must have just found a model.
    pub fn realize(&mut self, repair: &mut Repair) -> Result<Subsumptions, Verdict> {
        let mut subsumptions = Subsumptions::new(self.vocabulary);
        let types: Vec<_> = repair.ground.assertions.individuals().map(|who| (who, repair.type_of(who))).collect();
        let mut rows = vec![Box::<[Atom]>::default(); self.vocabulary.individuals.len()];
        for (who, first) in types {
            let known = self.saturation.satisfy(&mut repair.certain(who))?.map_err(|_| Verdict::Unsatisfiable)?;
            let possible = self.classes(&first.implied).chain(self.classes(&first.chosen));
            let (mut certain, mut open): (Vec<_>, Vec<_>) = possible.partition(|&class| known.implies(class));
            while let Some(class) = open.pop() {
                if repair.run(self.saturation, Some((who, class.fails())))?.is_some() {
                    certain.push(class);
                } else {
                    let found = repair.type_of(who);
                    open.retain(|class| found.satisfies(class.holds()));
                }
            }
            rows[who as usize] = certain.into();
        }
        for individual in self.vocabulary.individuals.iter() {
            let who = repair.ground.assertions.find(individual.index() as u32);
            subsumptions.set_classes(individual, self.names(&rows[who as usize]));
        }
        Ok(subsumptions)
    }

    fn name(&self, atom: Atom) -> Option<ConceptName> {
        let Meaning::Unary(symbol) = *self.saturation.store.terminology.meaning(atom) else { return None };
        let Sense::Name(name) = self.glossary.sense(symbol) else { return None };
        (!self.vocabulary.concepts.is_auxiliary(name)).then_some(name)
    }

    fn names(&self, atoms: &[Atom]) -> impl Iterator<Item = ConceptName> {
        atoms.iter().filter_map(|&atom| self.name(atom))
    }

    fn classes(&self, atoms: &[Atom]) -> impl Iterator<Item = Atom> {
        atoms.iter().copied().filter(|&atom| self.name(atom).is_some())
    }

    /// Atoms that include `class`, or all elements, with each such class among them. `None` if it is empty.
    fn subsumers(&mut self, class: Option<Lit>) -> Result<Option<Vec<Atom>>, Verdict> {
        let Ok(first) = self.deny(class, &[])? else { return Ok(None) };
        let (mut certain, mut open) = (first.implied.to_vec(), self.classes(&first.chosen).collect::<Vec<_>>());
        while !open.is_empty() {
            let Err(refutation) = self.deny(class, &open)? else { break };
            let suspect = open.iter().position(|it| refutation.core.contains(&it.fails())).unwrap_or(0);
            let suspect = open.swap_remove(suspect);
            match self.deny(class, &[suspect])? {
                Ok(found) => open.retain(|class| found.satisfies(class.holds())),
                Err(refutation) => {
                    // The classes below get this by unit resolution.
                    let lemma = refutation.core.iter().map(|&literal| !literal).collect();
                    self.saturation.store.learn(lemma, Inference::Instantiation, refutation.premise.as_slice());
                    certain.push(suspect);
                }
            }
        }
        Ok(Some(certain))
    }

    fn deny(&mut self, class: Option<Lit>, denied: &[Atom]) -> Result<Result<Rc<Type>, Rc<Refutation>>, Verdict> {
        self.saturation.satisfy(&mut denied.iter().map(|atom| atom.fails()).chain(class).collect())
    }
}
