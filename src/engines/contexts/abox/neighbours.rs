//! The at-most restrictions of an individual, instantiated at its named neighbours.

use smallvec::SmallVec;

use super::assertions::{Link, Who};
use super::ground::{Because, Ground, GroundAtom, Lemma, View};
use crate::engines::contexts::fixpoint::Fixpoint;
use crate::engines::contexts::neighbourhood::Given;
use crate::engines::contexts::sat::{Inference, Lit, Premise};
use crate::engines::contexts::store::Type;
use crate::engines::contexts::successor::Conflict;
use crate::engines::contexts::terminology::{Id, Terminology};
use crate::run::{Budget, Stop, Verdict};

/// A neighbour that a bound counts, and why it is a neighbour.
#[derive(Clone, Copy, Debug)]
struct Counted {
    bound: Id,
    other: Who,
    because: Because,
}

pub(super) struct Neighbours<'a> {
    pub terminology: &'a Terminology,
    pub budget: &'a Budget,
    pub ground: &'a mut Ground,
    pub who: Who,
    pub own: &'a Type,
    pub view: &'a View,
}

impl Neighbours<'_> {
    /// Adds lemmas if the named neighbours break a bound, or leave no room for the successors.
    pub fn count(&mut self, fixpoint: &mut Fixpoint) -> Result<(), Verdict> {
        let counted = self.counted();
        let mut is_broken = false;
        for all in counted.chunk_by(|one, other| one.bound == other.bound) {
            let bound = all[0].bound;
            for excess in all.chunks_exact(self.terminology.at_most[bound].it.number as usize + 1) {
                is_broken = true;
                self.learn(Conflict { at_most: [bound].into_iter().collect(), ..Conflict::default() }, excess, &[])?;
            }
        }
        if is_broken || counted.is_empty() || self.own.active.at_least.is_empty() {
            return Ok(());
        }
        let serving = self.serving(&counted);
        let given = Given {
            serving: serving.iter().map(|&(id, _)| id).collect(),
            counted: counted.iter().map(|counted| counted.bound).collect(),
        };
        for conflict in fixpoint.conflicts(self.own, &given)? {
            self.learn(conflict, &counted, &serving)?;
        }
        Ok(())
    }

    /// Whether `other` has a type, and that fills `filler`. One without a type asks for a new count when it gets one.
    fn fills(&self, other: Who, filler: Option<Lit>) -> bool {
        self.ground.states[other as usize].current.as_ref().is_some_and(|theirs| theirs.fills(filler))
    }

    /// Sorted by bound, with each neighbour once for each bound.
    fn counted(&self) -> SmallVec<[Counted; 4]> {
        let (Terminology { roles, at_most, .. }, mut counted) = (self.terminology, SmallVec::<[Counted; 4]>::new());
        for &(Link { other, role, .. }, because) in self.view.links.iter().filter(|(link, _)| link.positive) {
            let bounds = at_most.on_any(&self.own.active.at_most, roles.supers(role));
            let counting = bounds.filter(|(_, row)| self.fills(other, row.it.filler));
            counted.extend(counting.map(|(bound, _)| Counted { bound, other, because }));
        }
        counted.sort_by_key(|it| (it.bound, it.other));
        counted.dedup_by_key(|it| (it.bound, it.other));
        counted
    }

    /// The at-least restrictions that counted neighbours serve, or the individual itself. Sorted.
    fn serving(&self, counted: &[Counted]) -> SmallVec<[(Id, Who); 4]> {
        let (Terminology { roles, at_least, .. }, mut serving) = (self.terminology, SmallVec::<[_; 4]>::new());
        let mut others: SmallVec<[_; 4]> = counted.iter().map(|it| it.other).chain([self.who]).collect();
        others.sort_unstable();
        let is_counted = |link: &Link| link.positive && others.binary_search(&link.other).is_ok();
        for (link, _) in self.view.links.iter().filter(|(link, _)| is_counted(link)) {
            let demands = at_least.on_any(&self.own.active.at_least, roles.supers(link.role));
            serving.extend(
                demands.filter(|(_, row)| self.fills(link.other, row.it.filler)).map(|(id, _)| (id, link.other)),
            );
        }
        serving.sort_unstable();
        serving.dedup();
        serving
    }

    /// The clause that rules `conflict` out: a named neighbour that a bound counts is no longer counted, two of them are
    /// equal, or one serves an at-least restriction that it does not serve now.
    fn learn(&mut self, mut conflict: Conflict, counted: &[Counted], serving: &[(Id, Who)]) -> Result<(), Stop> {
        conflict.spell_out(self.terminology);
        let mut lemma = Lemma { premises: conflict.premises.iter().copied().collect(), ..Lemma::default() };
        conflict.literals.iter().for_each(|&literal| self.ground.given_member(&mut lemma, self.who, literal));
        for (index, &Counted { bound, other, because }) in counted.iter().enumerate() {
            if !conflict.at_most.contains(&bound) {
                continue;
            }
            self.budget.check()?;
            lemma.given(because);
            if let Some(filler) = self.terminology.at_most[bound].it.filler {
                self.ground.given_member(&mut lemma, other, filler);
            }
            for rival in counted[..index].iter().filter(|rival| rival.bound == bound) {
                self.unless_equal(&mut lemma, rival.other, other);
            }
            self.unless_serving(&mut lemma, other, &conflict, serving);
        }
        if conflict.spares_self {
            self.unless_serving(&mut lemma, self.who, &conflict, serving);
        }
        self.ground.add(self.who, &lemma, conflict.inference());
        Ok(())
    }

    fn unless_serving(&mut self, lemma: &mut Lemma, other: Who, conflict: &Conflict, serving: &[(Id, Who)]) {
        let unserved = conflict.at_least.iter().filter(|&&id| serving.binary_search(&(id, other)).is_err());
        lemma.literals.extend(unserved.map(|&id| self.serves(other, id)));
    }

    fn unless_equal(&mut self, lemma: &mut Lemma, one: Who, other: Who) {
        let [first, second] = [one, other].map(|who| &self.ground.assertions.facts[who as usize].lists);
        match first.iter().find(|list| second.contains(list)) {
            Some(&list) if self.ground.sat.derivation.is_kept() => {
                lemma.premises.push(Premise::Apart(list, one, other))
            }
            Some(_) => {}
            None => lemma.literals.push(self.ground.same(one, other)),
        }
    }

    /// The literal that says that `other` serves an at-least restriction, with the closures that spell that out.
    fn serves(&mut self, other: Who, at_least: Id) -> Lit {
        let row = &self.terminology.at_least[at_least];
        let meaning = GroundAtom::Pair(self.who, other, row.it.serves.expect("there are bounds"));
        let (is_new, serves) = (!self.ground.has(meaning), self.ground.atom(meaning, false));
        if is_new {
            let edge = self.ground.related(self.who, Link { other, role: row.role, positive: true });
            for part in [edge].into_iter().chain(row.it.filler.map(|filler| self.ground.member(other, filler))) {
                self.ground.sat.add(&[serves.fails(), part], Inference::Instantiation, &[]);
            }
        }
        serves.holds()
    }
}
