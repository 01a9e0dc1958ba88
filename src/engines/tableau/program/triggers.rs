//! Triggers: names that enter a label whenever a concept holds there (Steigmiller, Glimm and Liebig 2014).
//!
//! The trigger of `A ⊓ ∃r.B` is a name `T` with the rules `B → ∀r⁻.Q` and `A ⊓ Q → T`. That one is exact. The
//! trigger of `A ⊓ ∀r.B` is just `A`, which is partial: it is also there where the concept fails.

use super::builder::{Builder, Visibility, tidy};
use super::consequences::consequences;
use super::tables::Qualifier;
use crate::concrete::Predicate;
use crate::kb::{Concept, ConceptId, Role, Tuples};

impl Builder {
    pub(super) fn visibility(&mut self, concept: ConceptId) -> Visibility {
        if let Some(&known) = self.visibilities.get(&concept) {
            return known;
        }
        let visibility = match (self.unfolded(concept), self.concepts[concept].clone()) {
            (Some(body), _) => self.visibility(body).min(Visibility::Partial),
            (_, Concept::Top | Concept::Name(_) | Concept::Nominal(_) | Concept::HasSelf(_)) => Visibility::Exact,
            (_, Concept::And(parts)) => {
                let parts: Vec<Visibility> = parts.iter().map(|&part| self.visibility(part)).collect();
                match parts.iter().min() == parts.iter().max() {
                    true => parts[0],
                    false => Visibility::Partial,
                }
            }
            (_, Concept::Or(parts)) => {
                parts.iter().fold(Visibility::Exact, |least, &part| least.min(self.visibility(part)))
            }
            (_, Concept::Exists(_, filler)) => self.visibility(filler).max(Visibility::Partial),
            (_, Concept::ExistsData(tuples)) if says_only_defined(&tuples) => Visibility::Exact,
            (_, Concept::AtLeast(..) | Concept::ExistsData(_) | Concept::AtLeastData(..)) => Visibility::Partial,
            _ => Visibility::None,
        };
        self.visibilities.insert(concept, visibility);
        visibility
    }

    /// The body of a lazily unfolded name or of its complement.
    pub fn unfolded(&self, concept: ConceptId) -> Option<ConceptId> {
        self.lazy.get(&concept).copied().or_else(|| self.lazy.get(&!concept).map(|&body| !body))
    }

    /// Top if nothing shows the concept.
    pub fn trigger(&mut self, concept: ConceptId) -> ConceptId {
        if concept == ConceptId::TOP || self.visibility(concept) == Visibility::None {
            return ConceptId::TOP;
        }
        if let Some(&known) = self.triggers.get(&concept) {
            return known;
        }
        let trigger = self.new_trigger(concept);
        self.triggers.insert(concept, trigger);
        if trigger != concept && self.visibility(concept) == Visibility::Exact {
            self.entry(concept).sign = Some(trigger);
        }
        // Where the concept is asserted, its trigger need not wait for successors.
        self.imply(concept, trigger);
        trigger
    }

    fn new_trigger(&mut self, concept: ConceptId) -> ConceptId {
        if let Some(body) = self.unfolded(concept) {
            return self.trigger(body);
        }
        match self.concepts[concept].clone() {
            Concept::And(parts) => {
                let triggers = parts.iter().map(|&part| self.trigger(part)).collect();
                self.conjunction(triggers)
            }
            Concept::Or(parts) => {
                let any = self.fresh_name();
                for part in parts {
                    let trigger = self.trigger(part);
                    self.imply(trigger, any);
                }
                any
            }
            Concept::Exists(role, filler) => self.neighbour_trigger(role, filler),
            Concept::AtLeast(_, role, filler) => {
                let some = self.concepts.exists(role, filler);
                self.trigger(some)
            }
            Concept::ExistsData(tuples) if says_only_defined(&tuples) => {
                let has_value = self.fresh_name();
                self.for_data_subroles(tuples.paths[0].last, |rules| rules.domain.push(has_value));
                has_value
            }
            Concept::ExistsData(tuples) | Concept::AtLeastData(_, tuples) => {
                let defined: Vec<ConceptId> = tuples.paths.iter().map(|path| self.defined(path)).collect();
                let triggers = defined.into_iter().map(|concept| self.trigger(concept)).collect();
                self.conjunction(triggers)
            }
            _ => self.require(concept),
        }
    }

    fn neighbour_trigger(&mut self, role: Role, filler: ConceptId) -> ConceptId {
        let inner = self.trigger(filler);
        if inner != filler {
            let relaxed = self.concepts.exists(role, inner);
            return self.trigger(relaxed);
        }
        let trigger = self.fresh_name();
        if inner == ConceptId::TOP {
            self.domain(role, trigger);
        } else {
            let backwards = self.concepts.for_all(role.inverse(), trigger);
            self.imply(inner, backwards);
        }
        trigger
    }

    /// Role absorption: whatever has a `role`-neighbour is in `concept`.
    pub fn domain(&mut self, role: Role, concept: ConceptId) {
        self.require(concept);
        self.for_subroles(role, |rules| rules.domain.push(concept));
        if self.automata.get(role).is_some() {
            self.chained_domains.push((role, concept));
        }
    }

    /// A chain can start with an edge that says nothing of the role that it implies. Then the domain of that role has
    /// to work back from the chain's other end. This comes last, as the first edges mostly have domains that suffice.
    pub fn complete_domains(&mut self) {
        while let Some((role, concept)) = self.chained_domains.pop() {
            self.fill_tables();
            let gives = |&domain: &ConceptId| {
                consequences(&self.program, domain, self.techniques.consequences).contains(&concept)
            };
            if self.automata.first_edges(role).iter().all(|&first| self.program.role(first).domain.iter().any(gives)) {
                continue;
            }
            let backwards = self.concepts.for_all(role.inverse(), concept);
            self.require(backwards);
            for last in self.automata.first_edges(role.inverse()) {
                self.for_subroles(last, |rules| rules.domain.push(backwards));
            }
        }
    }

    /// Binary absorption: a name that is in a label exactly when all of `triggers` are.
    pub fn conjunction(&mut self, mut triggers: Vec<ConceptId>) -> ConceptId {
        tidy(&mut triggers);
        triggers.into_iter().fold(ConceptId::TOP, |all, next| match self.conjunctions.get(&(all, next)) {
            _ if all == ConceptId::TOP => next,
            Some(&both) => both,
            None => {
                let both = self.fresh_name();
                self.conjunctions.insert((all, next), both);
                self.join(all, next, both);
                both
            }
        })
    }

    pub fn join(&mut self, one: ConceptId, other: ConceptId, conclusion: ConceptId) {
        self.require(conclusion);
        self.entry(one).joins.push((other, conclusion));
        self.entry(other).joins.push((one, conclusion));
    }

    pub fn qualifier(&mut self, concept: ConceptId) -> Qualifier {
        let is_name = matches!(self.concepts[concept], Concept::Top | Concept::Name(_));
        let can_have_trigger = !self.is_sealed || is_name || self.triggers.contains_key(&concept);
        if can_have_trigger && self.visibility(concept) == Visibility::Exact {
            return Qualifier::Shown(self.trigger(concept));
        }
        self.require(!concept);
        Qualifier::Chosen(self.require(concept))
    }
}

fn says_only_defined(tuples: &Tuples) -> bool {
    matches!(&*tuples.paths, [path] if path.features.is_empty()) && *tuples.test == Predicate::TRUE
}
