//! The instances that have been proposed for one step.

use super::super::error::Result;
use super::super::ground::{Ground, Model};
use crate::concrete::Domains;
use crate::logic::{Literal, Term, Terms};
use crate::run::Budget;

/// A parent, and terms for some of its variables. The others stay as they are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Instance {
    pub parent: usize,
    pub images: Vec<(Term, Term)>,
}

pub(crate) struct Trial<'a> {
    pub(super) terms: &'a mut Terms,
    pub(super) parents: &'a [Vec<Literal>],
    /// Its variables are constants.
    pub(super) conclusion: &'a [Literal],
    pub(super) budget: &'a Budget,
    domains: &'a Domains,
    ground: Ground<'a>,
}

impl<'a> Trial<'a> {
    pub fn new(
        terms: &'a mut Terms,
        parents: &'a [Vec<Literal>],
        conclusion: &'a [Literal],
        domains: &'a Domains,
        budget: &'a Budget,
    ) -> Self {
        let ground = denial(terms, conclusion, Ground::new(domains, budget));
        Self { terms, parents, conclusion, budget, domains, ground }
    }

    pub fn trusts_solver(&self) -> bool {
        self.ground.trusts_solver()
    }

    /// Forgets all instances.
    pub(super) fn restart(&mut self) {
        self.ground = denial(self.terms, self.conclusion, Ground::new(self.domains, self.budget));
    }

    pub(super) fn mention(&mut self, term: Term) {
        self.ground.mention(self.terms, term);
    }

    /// The number of terms and atoms so far.
    pub(super) fn size(&self) -> usize {
        self.ground.size()
    }

    /// Adds `instances`. Returns a model of all so far and of the denial, unless they are contradictory.
    pub(super) fn add(&mut self, instances: &[Instance]) -> Result<Option<Model>> {
        for Instance { parent, images } in instances {
            let terms = &mut *self.terms;
            if images.iter().all(|&(variable, image)| terms.sort(variable) == terms.sort(image)) {
                let image =
                    &mut |variable| images.iter().find(|pair| pair.0 == variable).map_or(variable, |pair| pair.1);
                let instance = |it: &Literal| it.with_sides(it.sides().map(|side| terms.substitute(side, image)));
                let clause: Vec<_> = self.parents[*parent].iter().map(instance).collect();
                self.ground.add(terms, clause);
            }
        }
        self.ground.model(self.terms)
    }
}

fn denial<'a>(terms: &Terms, conclusion: &[Literal], mut ground: Ground<'a>) -> Ground<'a> {
    conclusion.iter().for_each(|&literal| ground.add(terms, [!literal]));
    ground
}

/// The variables of `literals`, each once, in order of appearance.
pub(super) fn variables(terms: &Terms, literals: &[Literal]) -> Vec<Term> {
    let (mut seen, mut variables) = (crate::hash::Set::default(), Vec::new());
    for side in literals.iter().flat_map(|literal| literal.sides()).filter(|&side| !terms.is_ground(side)) {
        terms.for_each_subterm(side, &mut |part| {
            variables.extend((part.is_variable() && seen.insert(part)).then_some(part))
        });
    }
    variables
}
