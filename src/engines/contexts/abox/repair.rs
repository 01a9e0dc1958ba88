//! The search for types that fit together.
//!
//! Each round gives new types to the individuals whose ground literals have changed, and adds the instances that these
//! types falsify. The SAT solver then repairs the assignment. A round costs what has changed, not what there is.

use std::rc::Rc;

use smallvec::SmallVec;

use super::assertions::{Assertions, Link, Who};
use super::equality::{Equality, keep_apart, rewriting};
use super::ground::{Because, Ground, GroundAtom, Lemma, View};
use super::neighbours::Neighbours;
use super::roles::{check_loops, check_parallels};
use crate::engines::contexts::fixpoint::Fixpoint;
use crate::engines::contexts::sat::{Atom, Inference, Lit, Refutation};
use crate::engines::contexts::store::Type;
use crate::engines::contexts::terminology::Terminology;
use crate::hash::Set;
use crate::run::{Statistics, Verdict};

pub(crate) struct Repair<'a> {
    terminology: &'a Terminology,
    pub ground: Ground,
    equality: Equality,
    /// By individual: the last round that it had changed in.
    last_round: Vec<u64>,
    rounds: u64,
    /// The last round that [`Repair::retyped`] has told of, and the individuals that have changed since.
    told: u64,
    untold: Vec<Who>,
}

impl<'a> Repair<'a> {
    pub fn new(terminology: &'a Terminology, assertions: Assertions, keeps_derivation: bool) -> Self {
        let last_round = vec![0; assertions.facts.len()];
        let ground = Ground::new(assertions, keeps_derivation, terminology.techniques);
        Self { terminology, ground, equality: Equality::default(), last_round, rounds: 0, told: 0, untold: Vec::new() }
    }

    /// Finds a model, in which `who` satisfies the `assumptions`, or else the refutation.
    pub fn run(
        &mut self,
        fixpoint: &mut Fixpoint,
        who: Who,
        assumptions: &[Lit],
    ) -> Result<Option<Refutation>, Verdict> {
        let assumptions: Vec<Lit> = assumptions.iter().map(|&literal| self.ground.member(who, literal)).collect();
        loop {
            if let Some(refutation) = self.ground.sat.solve(&assumptions, &fixpoint.store.budget)? {
                return Ok(Some(refutation));
            }
            let changed = self.ground.commit();
            if changed.is_empty() {
                return Ok(None);
            }
            self.round(fixpoint, &changed)?;
        }
    }

    /// The type of `who` in the model that [`Repair::run`] has just found.
    pub fn type_of(&self, mut who: Who) -> Rc<Type> {
        while let Some((lesser, _)) = rewriting(&self.ground, who) {
            who = lesser;
        }
        self.ground.current(who).expect("the least member of each class has a type")
    }

    /// The individuals that may have got another type since the last call.
    pub fn retyped(&mut self) -> Vec<Who> {
        self.told = self.rounds;
        std::mem::take(&mut self.untold)
    }

    /// The literals that are known to hold of `who` in every model.
    pub fn certain(&self, who: Who) -> Vec<Lit> {
        let units = self.ground.literals_about(who).filter_map(|(meaning, literal)| match meaning {
            GroundAtom::Member(_, atom) if self.ground.sat.is_unit(literal) => Some(atom.signed(literal.is_positive())),
            _ => None,
        });
        self.ground.assertions.facts[who as usize].core().chain(units).collect()
    }

    fn round(&mut self, fixpoint: &mut Fixpoint, changed: &[Who]) -> Result<(), Verdict> {
        let (budget, mut visited, mut core) = (fixpoint.store.budget.clone(), Set::default(), Vec::new());
        self.rounds += 1;
        budget.advance(1);
        for &who in changed {
            if std::mem::replace(&mut self.last_round[who as usize], self.rounds) <= self.told {
                self.untold.push(who);
            }
            self.ground.states[who as usize].current = None;
        }
        for &who in changed {
            budget.check()?;
            keep_apart(&mut self.ground, who, &mut visited);
            self.retype(fixpoint, who, &mut core)?;
        }
        let mut recount = Vec::new();
        for &who in changed {
            budget.check()?;
            let view = self.ground.view(who);
            self.check_links(who, &view, &mut recount);
            if let Some(own) = self.ground.current(who) {
                check_loops(self.terminology, &mut self.ground, who, &own, &view);
                check_parallels(self.terminology, &mut self.ground, who, &view);
                self.check_values(fixpoint, who, &own, &view)?;
                self.count(fixpoint, who, &own, &view)?;
            } else if let Some(equation) = rewriting(&self.ground, who) {
                self.equality.superpose(&mut self.ground, who, &view, equation);
            }
        }
        recount.sort_unstable();
        recount.dedup();
        for (who, own) in
            recount.into_iter().filter_map(|who| Some((who, self.ground.current(who)?))).collect::<Vec<_>>()
        {
            self.count(fixpoint, who, &own, &self.ground.view(who))?;
        }
        Ok(())
    }

    /// Gives `who` a type that satisfies its literals, or adds the instance of the closure that denies them.
    fn retype(&mut self, fixpoint: &mut Fixpoint, who: Who, core: &mut Vec<Lit>) -> Result<(), Verdict> {
        if rewriting(&self.ground, who).is_some() {
            return Ok(());
        }
        let literals = self.ground.view(who).literals;
        core.clear();
        core.extend(literals.iter().map(|&(literal, _)| literal));
        match fixpoint.satisfy(core)? {
            Ok(found) => self.ground.states[who as usize].current = Some(found),
            Err(refutation) => {
                let reason = |wanted: &Lit| literals.iter().find(|it| it.0 == *wanted).map(|&(_, because)| because);
                let mut lemma = Lemma::of(refutation.core.iter().filter_map(reason));
                lemma.premises.extend(refutation.premise);
                self.ground.add(who, &lemma, Inference::Instantiation);
            }
        }
        Ok(())
    }

    /// Checks the universal restrictions along the edges of `who`. Neighbours that have not changed are not going to
    /// look themselves, so this checks their side too, and notes those that count `who`.
    fn check_links(&mut self, who: Who, view: &View, recount: &mut Vec<Who>) {
        let Terminology { roles, at_most, .. } = self.terminology;
        for &(Link { other, role, .. }, because) in view.links.iter().filter(|(link, _)| link.positive) {
            self.check_edge(who, Link { other, role, positive: true }, because);
            if self.last_round[other as usize] != self.rounds {
                self.check_edge(other, Link { other: who, role: role.inverse(), positive: true }, because);
                let counts = |theirs: &Type| {
                    at_most.on_any(&theirs.active.at_most, roles.supers(role.inverse())).next().is_some()
                };
                recount.extend(self.ground.current(other).is_some_and(|theirs| counts(&theirs)).then_some(other));
            }
        }
    }

    fn check_edge(&mut self, who: Who, link: Link, because: Because) {
        let Terminology { roles, for_all, .. } = self.terminology;
        let Some((own, theirs)) = self.ground.current(who).zip(self.ground.current(link.other)) else { return };
        let universal = for_all.on_any(&own.active.for_all, roles.supers(link.role));
        for (_, row) in universal.filter(|(_, row)| !theirs.satisfies(row.it.filler)) {
            let mut lemma = Lemma::of([because, Because::Rule(row.rule)]);
            lemma.literals.push(self.ground.member(link.other, row.it.filler));
            row.guard.into_iter().for_each(|guard: Atom| self.ground.given_member(&mut lemma, who, guard.holds()));
            self.ground.add(who, &lemma, Inference::Instantiation);
        }
    }

    fn check_values(&mut self, fixpoint: &mut Fixpoint, who: Who, own: &Type, view: &View) -> Result<(), Verdict> {
        if view.values.is_empty() {
            return Ok(());
        }
        let asserted: SmallVec<[_; 4]> = view.values.iter().map(|&(value, _)| value).collect();
        if let Some(constraint) = fixpoint.values.constraint(own, &asserted, &fixpoint.store.budget)? {
            let mut lemma = Lemma::of(constraint.asserted.iter().map(|&position| view.values[position].1));
            lemma.premises.extend_from_slice(&constraint.premises);
            constraint.literals.iter().for_each(|&literal| self.ground.given_member(&mut lemma, who, literal));
            self.ground.add(who, &lemma, Inference::ConcreteResolution);
        }
        Ok(())
    }

    fn count(&mut self, fixpoint: &mut Fixpoint, who: Who, own: &Type, view: &View) -> Result<(), Verdict> {
        let (terminology, budget) = (self.terminology, &fixpoint.store.budget.clone());
        Neighbours { terminology, budget, ground: &mut self.ground, who, own, view }.count(fixpoint)
    }

    pub fn report(&self, statistics: &mut Statistics) {
        statistics.count("contexts.ground.rounds", self.rounds);
        statistics.count("contexts.ground.atoms", self.ground.atom_count() as u64);
        statistics.count("contexts.ground.lemmas", self.ground.lemmas);
        self.ground.sat.report("contexts.ground", statistics);
    }
}
