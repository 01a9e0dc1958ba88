//! Absorption (Horrocks and Tobies 2000): an inclusion is a disjunction that every node would have to decide. Rewritten
//! as a rule, it is applied only where its left side shows in the label.
//!
//! A disjunct whose complement has an exact trigger moves to the left side. One whose complement has a partial trigger
//! stays, and the trigger guards the rest. So a Horn inclusion causes no choice at all.

use super::builder::{Builder, Visibility, tidy};
use crate::kb::{Concept, ConceptId};

impl Builder {
    pub fn inclusion(&mut self, sub: ConceptId, sup: ConceptId) {
        match &self.concepts[sub] {
            Concept::Or(cases) => cases.clone().into_iter().for_each(|case| self.inclusion(case, sup)),
            &Concept::Exists(role, ConceptId::TOP) if self.techniques.absorption && self.concepts[sup].is_atomic() => {
                self.counters.absorbed_inclusions += 1;
                self.domain(role, sup);
            }
            _ => self.absorb(ConceptId::TOP, &[!sub, sup], 0),
        }
    }

    pub fn disjoint(&mut self, concepts: &[ConceptId]) {
        if concepts.len() <= self.techniques.disjoint_pairs {
            for (position, &one) in concepts.iter().enumerate() {
                concepts[..position].iter().for_each(|&other| self.inclusion(one, !other));
            }
            return;
        }
        let bits: Vec<ConceptId> = (0..=concepts.len().ilog2()).map(|_| self.fresh_name()).collect();
        for (code, &concept) in concepts.iter().enumerate() {
            let member = self.fresh_name();
            self.inclusion(concept, member);
            (0..)
                .zip(&bits)
                .for_each(|(place, &bit)| self.imply(member, if code >> place & 1 == 1 { bit } else { !bit }));
        }
    }

    /// Wherever `guard` is in a label, one of `disjuncts` holds.
    fn absorb(&mut self, guard: ConceptId, disjuncts: &[ConceptId], depth: u32) {
        let mut rest = Vec::new();
        for &disjunct in disjuncts {
            match &self.concepts[disjunct] {
                Concept::Top => return,
                Concept::Bottom => {}
                Concept::Or(parts) => rest.extend_from_slice(parts),
                _ => rest.push(disjunct),
            }
        }
        let mut triggers = vec![guard];
        if self.techniques.absorption {
            self.move_left(&mut rest, &mut triggers);
        }
        triggers.retain(|&trigger| trigger != ConceptId::TOP);
        let head = self.concepts.or(rest);
        match self.concepts[head].clone() {
            Concept::And(parts) if depth < self.techniques.absorption_depth => {
                let guard = self.conjunction(triggers);
                parts.into_iter().for_each(|part| self.absorb(guard, &[part], depth + 1));
            }
            Concept::ForAll(role, range) if triggers.is_empty() && self.techniques.absorption => {
                self.counters.absorbed_inclusions += 1;
                self.domain(role.inverse(), range);
            }
            _ => self.conclude(triggers, head),
        }
    }

    fn move_left(&mut self, rest: &mut Vec<ConceptId>, triggers: &mut Vec<ConceptId>) {
        rest.retain(|&disjunct| {
            let is_name = matches!(self.concepts[!disjunct], Concept::Name(_) | Concept::Nominal(_));
            let moves = is_name && self.visibility(!disjunct) == Visibility::Exact;
            triggers.extend(moves.then(|| self.trigger(!disjunct)));
            !moves
        });
        // One disjunct is no choice. It still moves if that saves every node from carrying it.
        let is_guarded = triggers.iter().any(|&trigger| trigger != ConceptId::TOP);
        if let [only] = rest[..]
            && (is_guarded || matches!(self.concepts[only], Concept::And(_) | Concept::ForAll(..)))
        {
            return;
        }
        if let [one, other] = rest[..] {
            self.keep_contrapositive(triggers, one, other);
            self.keep_contrapositive(triggers, other, one);
        }
        rest.retain(|&disjunct| {
            triggers.push(self.trigger(!disjunct));
            self.visibility(!disjunct) != Visibility::Exact
        });
    }

    /// `A ⊔ ∀r.¬B` is absorbed as a rule from `B` back to `A`. Where `¬A` is known, that would leave `¬B` to be found
    /// by trial, so the forward direction is kept as well.
    fn keep_contrapositive(&mut self, triggers: &[ConceptId], name: ConceptId, restriction: ConceptId) {
        if let (Concept::Name(_), &Concept::ForAll(_, filler)) = (&self.concepts[name], &self.concepts[restriction])
            && matches!(self.concepts[filler], Concept::NotName(_))
            && !self.is_for_queries
        {
            match self.conjunction(triggers.to_vec()) {
                ConceptId::TOP => self.imply(!name, restriction),
                guard => self.join(guard, !name, restriction),
            }
        }
    }

    fn conclude(&mut self, mut triggers: Vec<ConceptId>, head: ConceptId) {
        tidy(&mut triggers);
        let Some(last) = triggers.pop() else {
            self.counters.global_inclusions += 1;
            return self.imply(ConceptId::TOP, head);
        };
        self.counters.absorbed_inclusions += 1;
        match self.conjunction(triggers) {
            ConceptId::TOP => self.imply(last, head),
            others => self.join(others, last, head),
        }
    }
}
