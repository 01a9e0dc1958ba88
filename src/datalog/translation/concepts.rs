//! The rules for concepts. A concept is *recognised* in bodies, and *imposed* by heads.

use super::{Symbol, Translation, name};
use crate::datalog::program::{Atom, Body, Check, Predicate, Scope, Term, X, Y};
use crate::kb::{Concept, ConceptId, KnowledgeBase, Role};

/// Half of the unnamed constants.
const MOST_OWN_WITNESSES: usize = 1 << 29;

impl Translation {
    /// Whether rules without disjunction recognise the concept, as more facts never take an element out of it.
    pub fn is_horn(&mut self, kb: &KnowledgeBase, concept: ConceptId) -> bool {
        use Concept::*;
        let parts = match &kb.concepts[concept] {
            Top | Bottom | Name(_) | Nominal(_) | HasSelf(_) | ExistsData(_) => return true,
            whole @ (And(_) | Or(_) | Exists(..)) => whole.parts(),
            _ => return false,
        };
        self.is_horn.get(&concept).copied().unwrap_or_else(|| {
            let is_horn = parts.iter().all(|&part| self.is_horn(kb, part));
            *self.is_horn.entry(concept).or_insert(is_horn)
        })
    }

    /// The predicate for the elements that are in the concept. One that is not Horn makes the upper bound coarser.
    pub fn recognised(&mut self, kb: &KnowledgeBase, concept: ConceptId) -> Predicate {
        let (it, is_new) = match kb.concepts[concept] {
            Concept::Top => return self.predicate(Symbol::Thing),
            Concept::Name(name) => return self.predicate(Symbol::Class(name)),
            Concept::Nominal(individual) => return self.predicate(Symbol::Nominal(individual)),
            _ => self.declare(Symbol::Recognised(concept)),
        };
        match kb.concepts[concept] {
            _ if !is_new => {}
            Concept::Bottom => {}
            Concept::Or(ref parts) => {
                parts.iter().for_each(|&part| self.clause(kb, Body::default(), &[!part], Some(it)))
            }
            Concept::Exists(role, filler) => {
                let body = self.neighbours(kb, Body::default(), role, filler);
                self.rule(Scope::Both, it.of([X]), body);
            }
            Concept::HasSelf(role) => {
                let body = self.edge(role, X, X);
                self.rule(Scope::Both, it.of([X]), body);
            }
            Concept::ExistsData(ref tuples) => self.recognise_values(tuples, it),
            _ => self.clause(kb, Body::default(), &[!concept], Some(it)),
        }
        it
    }

    /// The predicate for the elements that have to be in the concept.
    pub(super) fn imposed(&mut self, kb: &KnowledgeBase, concept: ConceptId) -> Predicate {
        let (it, is_new) = match kb.concepts[concept] {
            Concept::Top => return self.predicate(Symbol::Thing),
            Concept::Bottom => return Predicate::CLASH,
            Concept::Name(name) => return self.predicate(Symbol::Class(name)),
            _ => self.declare(Symbol::Imposed(concept)),
        };
        if is_new {
            self.clause(kb, it.of([X]).into(), &[concept], None);
        }
        it
    }

    /// Adds the rules for: whatever `body` holds of is in one of the concepts, or in `otherwise`.
    pub(super) fn clause(
        &mut self,
        kb: &KnowledgeBase,
        mut body: Body,
        concepts: &[ConceptId],
        otherwise: Option<Predicate>,
    ) {
        let mut heads = Vec::new();
        for whole in concepts {
            let disjuncts =
                if let Concept::Or(parts) = &kb.concepts[*whole] { parts } else { std::slice::from_ref(whole) };
            for &disjunct in disjuncts {
                match disjunct {
                    ConceptId::TOP => return,
                    ConceptId::BOTTOM => {}
                    _ if self.is_horn(kb, !disjunct) => body.atoms.push(self.recognised(kb, !disjunct).of([X])),
                    _ => heads.push(disjunct),
                }
            }
        }
        // `? [r] : (A & ! [s] : B) => C` should wait for a neighbour in A, and not put everything in C.
        let is_guard = |&head: &ConceptId| matches!(kb.concepts[head], Concept::ForAll(_, it) if matches!(kb.concepts[it], Concept::Or(_)));
        let has_choice = heads.len() + usize::from(otherwise.is_some()) > 1;
        if let Some(place) = heads.iter().position(is_guard).filter(|_| has_choice && body.atoms.is_empty()) {
            body.atoms.push(self.recognised(kb, !heads.remove(place)).of([X]));
        }
        match (&heads[..], otherwise) {
            ([], _) => self.rule(Scope::Both, otherwise.unwrap_or(Predicate::CLASH).of([X]), body),
            (&[only], None) => self.impose(kb, body, only),
            _ => {
                let heads: Vec<_> = heads.iter().map(|&head| self.imposed(kb, head)).chain(otherwise).collect();
                heads.into_iter().for_each(|head| self.rule(Scope::Upper, head.of([X]), body.clone()));
            }
        }
    }

    /// Takes the top off a concept that is not the complement of a Horn one.
    fn impose(&mut self, kb: &KnowledgeBase, body: Body, concept: ConceptId) {
        let head = match kb.concepts[concept] {
            Concept::Nominal(individual) => Predicate::EQUAL.of([X, name(individual)]),
            Concept::HasSelf(role) => self.new_edge(role, X, X),
            Concept::And(ref parts) => {
                for &part in parts {
                    let head = self.imposed(kb, part).of([X]);
                    self.rule(Scope::Both, head, body.clone());
                }
                return;
            }
            Concept::ForAll(role, filler) => {
                let (head, body) = (self.imposed(kb, filler).of([Y]), body.and(self.edge(role, X, Y)));
                return self.rule(Scope::Both, head, body);
            }
            Concept::Exists(role, filler) => match kb.concepts[filler] {
                Concept::Nominal(individual) => self.new_edge(role, X, name(individual)),
                _ => return self.demand_witness(kb, body, concept),
            },
            Concept::ExistsData(ref tuples) => match self.stated_value(tuples) {
                Some(head) => head,
                None => return self.demand_witness(kb, body, concept),
            },
            Concept::AtLeast(..) | Concept::AtLeastData(..) => return self.demand_witness(kb, body, concept),
            Concept::AtMost(number, role, filler) => return self.count(kb, body, number, role, filler),
            Concept::AtMostData(number, ref tuples) => return self.count_values(body, number, tuples),
            _ => self.imposed(kb, concept).of([X]),
        };
        self.rule(Scope::Both, head, body);
    }

    /// `body`, and that `Y` is a neighbour of `X` in the filler.
    fn neighbours(&mut self, kb: &KnowledgeBase, body: Body, role: Role, filler: ConceptId) -> Body {
        let body = body.and(self.edge(role, X, Y));
        if filler == ConceptId::TOP { body } else { body.and(self.recognised(kb, filler).of([Y])) }
    }

    pub(super) fn count(&mut self, kb: &KnowledgeBase, body: Body, number: u32, role: Role, filler: ConceptId) {
        let (head, body) = (self.database.function().of([X, Y]), self.neighbours(kb, body, role, filler));
        self.rule(if number == 1 { Scope::Both } else { Scope::Upper }, head, body);
    }

    /// An element that is in the concept by the lower bound needs no witness, and so keeps the upper bound tight. But
    /// one that was merged with others may stand for an element that does need one.
    fn demand_witness(&mut self, kb: &KnowledgeBase, body: Body, concept: ConceptId) {
        let (witnessed, is_new) = self.declare(Symbol::Witnessed(concept));
        let mut body = if body.atoms.is_empty() { self.atom(Symbol::Thing, [X]).into() } else { body };
        if self.is_horn(kb, concept) {
            self.rule(Scope::Upper, witnessed.of([X]), body.clone().and(Predicate::MERGED.of([X])));
            body = body.provided(Check::Unless(self.recognised(kb, concept)), [X]);
        }
        self.rule(Scope::Upper, witnessed.of([X]), body);
        let whole = &kb.concepts[concept];
        match (whole.role(), whole.tuples()) {
            (Some(role), _) if is_new => {
                let filler = self.imposed(kb, whole.parts()[0]);
                self.witnesses(witnessed, role, filler);
            }
            (_, Some(tuples)) if is_new => self.witness_values(witnessed, &tuples.paths, Some(&tuples.test)),
            _ => {}
        }
        // The witnesses of one element have to differ, which one constant cannot show.
        if let Concept::AtLeast(..) = whole {
            self.rule(Scope::Upper, Predicate::CLASH.of([X]), witnessed.of([X]));
        }
    }

    /// Gives each element of `witnessed` a neighbour in `filler`. Along a role that is counted, one neighbour for all
    /// would merge them all, or their named neighbours, so there each individual gets its own.
    fn witnesses(&mut self, witnessed: Predicate, role: Role, filler: Predicate) {
        let has_room = self.unnamed as usize + self.individuals < MOST_OWN_WITNESSES;
        let count = if has_room && self.counted.contains(&role.name()) { self.individuals as u32 } else { 0 };
        let body = Body::from(witnessed.of([X])).provided(Check::Witness { shared: self.unnamed(), count }, [X, Y]);
        self.unnamed += count;
        for head in [self.new_edge(role, X, Y), self.atom(Symbol::Thing, [Y]), filler.of([Y])] {
            self.rule(Scope::Upper, head, body.clone());
        }
    }

    /// A new unnamed constant, which is a neighbour of `from` wherever `guard` holds.
    pub(super) fn witness(&mut self, guard: Atom, from: Term, role: Role) -> Term {
        let witness = self.unnamed().into();
        for head in [self.new_edge(role, from, witness), self.atom(Symbol::Thing, [witness])] {
            self.rule(Scope::Upper, head, guard.clone());
        }
        witness
    }
}
