//! The polarity-aware structural transformation.
//!
//! A subconcept gets one name, shared by all its occurrences, and only the half of its definition that they need.
//! The name is negated where that keeps Horn axioms Horn: `! [r] : ~A` is `~Q` with `? [r] : A => Q`.

mod restrictions;

use smallvec::SmallVec;

use super::chains::Chains;
use super::glossary::{Glossary, Sense};
use super::normal_form::{Body, Edge, NormalForm, Restriction, Rule, Source, Unary};
use crate::hash::{Map, Set};
use crate::kb::{Concept, ConceptId, Individual, Role, RoleName};
use crate::logic::Symbol;
use crate::run::{Budget, Stop};

/// The modal depth that a predicate is for. Zero throughout, unless the knowledge base is layered.
type Depth = u32;

type Disjuncts = SmallVec<[Unary; 2]>;

/// Distributing more disjuncts than this over a conjunction costs more than naming the conjunction.
const MOST_DISTRIBUTED: usize = 3;

/// Where one subconcept gets several predicates.
#[derive(Clone, Copy, Default)]
pub(super) struct Naming {
    /// One for each modal depth.
    pub layered: bool,
    /// One for each half of the definition of `? [r] : A`. Then an element that is found to have such a neighbour does
    /// not ask for another.
    pub halves: bool,
}

pub(super) struct Transformation<'a> {
    pub glossary: Glossary,
    rules: Vec<Rule>,
    chains: &'a Chains,
    naming: Naming,
    /// By concept: whether its name is a positive literal.
    positive: Vec<bool>,
    /// The predicate that is true of just the elements of a concept.
    predicates: Map<(ConceptId, Depth), Symbol>,
    /// The second predicate of an existential restriction, which follows from it and implies nothing.
    recognisers: Map<(ConceptId, Depth), Symbol>,
    role_copies: Map<(RoleName, Depth), Symbol>,
    named: Set<(ConceptId, Depth)>,
    undefined: Vec<(ConceptId, Depth, Unary)>,
    /// The provenance of the rule under construction.
    unfolded: Vec<ConceptId>,
    complements: Vec<[Symbol; 2]>,
    deepest: Depth,
    is_global: bool,
    has_nominals: bool,
    named_among: Option<(Symbol, ConceptId)>,
}

impl<'a> Transformation<'a> {
    pub fn new(glossary: Glossary, chains: &'a Chains, naming: Naming) -> Self {
        Self {
            glossary,
            rules: Vec::new(),
            chains,
            naming,
            positive: Vec::new(),
            predicates: Map::default(),
            recognisers: Map::default(),
            role_copies: Map::default(),
            named: Set::default(),
            undefined: Vec::new(),
            unfolded: Vec::new(),
            complements: Vec::new(),
            deepest: 0,
            is_global: false,
            has_nominals: false,
            named_among: None,
        }
    }

    /// Defines the names that have been handed out, and those that their definitions need.
    pub fn finish(mut self, budget: &Budget) -> Result<NormalForm, Stop> {
        while let Some((concept, depth, name)) = self.undefined.pop() {
            budget.check()?;
            self.define(concept, depth, name);
        }
        let Self { glossary, rules, complements, deepest, is_global, has_nominals, .. } = self;
        let (layers, universal_roles) = (deepest, Vec::new());
        Ok(NormalForm {
            glossary,
            rules,
            complements,
            layers,
            is_global,
            universal_roles,
            has_nominals,
            is_typed: true,
        })
    }

    pub fn add(&mut self, body: Body, source: Source) {
        self.rules.push(Rule { body, source, unfolded: self.unfolded[..].into() });
    }

    /// Runs `work`, whose rules rest on the definitions of `concepts`.
    pub fn unfolding(&mut self, concepts: &[ConceptId], work: impl FnOnce(&mut Self)) {
        let outer = self.unfolded.len();
        self.unfolded.extend_from_slice(concepts);
        work(self);
        self.unfolded.truncate(outer);
    }

    /// The restrictions and aliases that unfolding a role has put around `filler`, from each of `concepts` inwards.
    fn around(&self, concepts: [ConceptId; 2], filler: ConceptId) -> Vec<ConceptId> {
        let inner = |&concept: &ConceptId| match self.glossary.concepts[concept] {
            Concept::Name(name) | Concept::NotName(name) => self.glossary.aliased(name),
            Concept::ForAll(_, inner) | Concept::Exists(_, inner) => Some(inner),
            _ => None,
        };
        let path = |outer| std::iter::successors(Some(outer), inner).take_while(|&it| it != filler && it != !filler);
        concepts.into_iter().flat_map(path).collect()
    }

    /// Adds rules that put every element into one of the concepts.
    pub fn cover(&mut self, concepts: &[ConceptId], source: Source) {
        self.disjunction(Disjuncts::new(), concepts, 0, source);
    }

    /// A literal that implies `concept`.
    pub fn name(&mut self, concept: ConceptId, depth: Depth) -> Unary {
        let positive = self.is_positive(concept);
        let name = match self.glossary.concepts[concept] {
            Concept::Name(name) if depth == 0 => return Unary { predicate: self.glossary.name(name), positive: true },
            Concept::NotName(_) => return !self.name(!concept, depth),
            Concept::Name(_) => return Unary { predicate: self.predicate(concept, depth), positive: true },
            _ if positive => Unary { predicate: self.predicate(concept, depth), positive: true },
            Concept::ForAll(..) if self.naming.halves => {
                let define = || self.glossary.define(1, Sense::Defined(!concept));
                Unary { predicate: *self.recognisers.entry((!concept, depth)).or_insert_with(define), positive: false }
            }
            _ => Unary { predicate: self.predicate(!concept, depth), positive: false },
        };
        if self.named.insert((concept, depth)) {
            self.undefined.push((concept, depth, name));
        }
        name
    }

    /// Adds rules that put an individual into `concept`.
    pub fn member(&mut self, who: Individual, concept: ConceptId, source: Source) {
        match self.glossary.concepts[concept] {
            Concept::Top => {}
            Concept::And(ref parts) => {
                let parts = parts.clone();
                self.unfolding(&[concept], |it| parts.iter().for_each(|&part| it.member(who, part, source)));
            }
            _ => {
                let name = self.name(concept, 0);
                self.add(Body::Member(who, name), source);
            }
        }
    }

    /// A predicate that is asserted of the `individuals`, and of nothing else, with its concept.
    pub fn named_among(&mut self, individuals: &[Individual]) -> (Symbol, ConceptId) {
        if let Some(known) = self.named_among {
            return known;
        }
        let nominals: Vec<_> = individuals.iter().map(|&who| self.glossary.concepts.nominal(who)).collect();
        let concept = self.glossary.concepts.or(nominals);
        let predicate = self.glossary.define(1, Sense::Defined(concept));
        let name = Unary { predicate, positive: true };
        self.unfolding(&[concept], |it| {
            individuals.iter().for_each(|&who| it.add(Body::Member(who, name), Source::Definition))
        });
        (self.named_among, self.has_nominals) = (Some((predicate, concept)), true);
        (predicate, concept)
    }

    fn predicate(&mut self, concept: ConceptId, depth: Depth) -> Symbol {
        if let Some(&known) = self.predicates.get(&(concept, depth)) {
            return known;
        }
        let predicate = self.glossary.define(1, Sense::Defined(concept));
        self.complements.extend(self.predicates.get(&(!concept, depth)).map(|&other| [other, predicate]));
        self.predicates.insert((concept, depth), predicate);
        self.deepest = self.deepest.max(depth);
        predicate
    }

    pub fn edge(&mut self, role: Role, depth: Depth) -> Edge {
        let (name, glossary) = (role.name(), &mut self.glossary);
        let predicate = match depth {
            0 => glossary.role(name),
            _ => *self.role_copies.entry((name, depth)).or_insert_with(|| glossary.define(2, Sense::RoleCopy(name))),
        };
        Edge { predicate, inverse: role.is_inverse() }
    }

    /// Whether the closures of `concept` would have a positive literal of their own.
    fn is_positive(&mut self, concept: ConceptId) -> bool {
        while self.positive.len() <= concept.index() {
            let positive = match &self.glossary.concepts[ConceptId::from_index(self.positive.len())] {
                Concept::And(parts) | Concept::Or(parts) => parts.iter().any(|part| self.positive[part.index()]),
                Concept::ForAll(_, filler) => self.positive[filler.index()],
                Concept::Bottom | Concept::NotName(_) | Concept::NotNominal(_) => false,
                Concept::NoSelf(_) | Concept::ForAllData(_) => false,
                _ => true,
            };
            self.positive.push(positive);
        }
        self.positive[concept.index()]
    }

    fn define(&mut self, concept: ConceptId, depth: Depth, name: Unary) {
        let guard = Disjuncts::from_slice(&[!name]);
        self.join_halves(concept, depth);
        match self.glossary.concepts[concept] {
            Concept::ForAll(role, filler) if !self.chains.is_simple(role) => {
                self.is_global |= self.chains.is_universal(role);
                let unfolding = self.chains.unfold(&mut self.glossary, role, filler, name.positive);
                let source = Source::RoleAxioms(role);
                for end in unfolding.at_neighbours {
                    let restriction = self.for_all(role, end, depth);
                    self.unfolding(&self.around([concept, end], filler), |it| {
                        it.restrict(guard.clone(), restriction, source)
                    });
                }
                for (premise, role, filler) in unfolding.steps {
                    let guard = Disjuncts::from_slice(&[!self.name(premise, depth)]);
                    let restriction = self.for_all(role, filler, depth);
                    self.restrict(guard, restriction, source);
                }
                for (premise, conclusion) in unfolding.inclusions {
                    let guard = Disjuncts::from_slice(&[!self.name(premise, depth)]);
                    let around = self.around([premise, conclusion], filler);
                    self.unfolding(&around, |it| it.disjunction(guard, &[conclusion], depth, source));
                }
            }
            Concept::Nominal(who) => {
                self.has_nominals = true;
                self.add(Body::Nominal(name.predicate, who), Source::Definition);
            }
            Concept::NotNominal(who) => self.add(Body::Member(who, !name), Source::Definition),
            _ if self.needs_name(concept) => {
                self.unfolding(&[concept], |it| it.unfold(guard, concept, depth, Source::Definition))
            }
            _ => self.disjunction(guard, &[concept], depth, Source::Definition),
        }
    }

    /// Once both halves of a restriction are named, lets the one imply the other at once, and not only by a successor.
    fn join_halves(&mut self, concept: ConceptId, depth: Depth) {
        for key in [(concept, depth), (!concept, depth)] {
            if let (Some(&asks), Some(&has)) = (self.predicates.get(&key), self.recognisers.get(&key)) {
                let disjuncts = [(asks, false), (has, true)].map(|(predicate, positive)| Unary { predicate, positive });
                self.add(Body::Everywhere { disjuncts: disjuncts.into(), restriction: None }, Source::Definition);
            }
        }
    }

    /// At-least restrictions have one rule each, so that their Skolem functions do. A universal restriction on a
    /// role that is not simple has to pass its name on.
    fn needs_name(&self, concept: ConceptId) -> bool {
        match self.glossary.concepts[concept] {
            Concept::Exists(..) | Concept::AtLeast(..) | Concept::ExistsData(_) | Concept::AtLeastData(..) => true,
            Concept::Nominal(_) | Concept::NotNominal(_) => true,
            Concept::ForAll(role, _) => !self.chains.is_simple(role),
            _ => false,
        }
    }

    /// Adds rules for `disjuncts | concepts`. A sole complex concept stays in place, and all others are named.
    fn disjunction(&mut self, mut disjuncts: Disjuncts, concepts: &[ConceptId], depth: Depth, source: Source) {
        let mut open = SmallVec::<[ConceptId; 8]>::from_slice(concepts);
        let (mut complex, mut opened) = (SmallVec::<[ConceptId; 4]>::new(), SmallVec::<[ConceptId; 2]>::new());
        while let Some(concept) = open.pop() {
            match &self.glossary.concepts[concept] {
                Concept::Top => return,
                Concept::Bottom => {}
                Concept::Or(parts) if concepts.contains(&concept) => {
                    open.extend_from_slice(parts);
                    opened.push(concept);
                }
                Concept::Name(_) | Concept::NotName(_) | Concept::Or(_) => disjuncts.push(self.name(concept, depth)),
                _ if self.needs_name(concept) => disjuncts.push(self.name(concept, depth)),
                _ => complex.push(concept),
            }
        }
        if let [concept] = complex[..]
            && (disjuncts.len() <= MOST_DISTRIBUTED || !matches!(self.glossary.concepts[concept], Concept::And(_)))
        {
            opened.push(concept);
            return self.unfolding(&opened, |it| it.unfold(disjuncts, concept, depth, source));
        }
        for concept in complex {
            disjuncts.push(self.name(concept, depth));
        }
        self.unfolding(&opened, |it| it.add(Body::Everywhere { disjuncts, restriction: None }, source));
    }

    /// Adds rules for `disjuncts | concept`, taking the top off a conjunction or a restriction.
    fn unfold(&mut self, disjuncts: Disjuncts, concept: ConceptId, depth: Depth, source: Source) {
        if let Concept::And(parts) = self.glossary.concepts[concept].clone() {
            return parts.iter().for_each(|&part| self.conjunct(disjuncts.clone(), part, depth, source));
        }
        let restriction = self.restriction(concept, depth);
        self.restrict(disjuncts, restriction, source);
    }

    /// A conjunct that is shared would be unfolded again at each occurrence, so only flat ones stay in place.
    fn conjunct(&mut self, mut disjuncts: Disjuncts, concept: ConceptId, depth: Depth, source: Source) {
        let concepts = &self.glossary.concepts;
        let is_conjunction = |part: &ConceptId| matches!(concepts[*part], Concept::And(_));
        let nested = match &concepts[concept] {
            Concept::Or(parts) => !disjuncts.is_empty() && parts.iter().any(is_conjunction),
            _ => is_conjunction(&concept),
        };
        if nested {
            disjuncts.push(self.name(concept, depth));
            self.add(Body::Everywhere { disjuncts, restriction: None }, source);
        } else {
            self.disjunction(disjuncts, &[concept], depth, source);
        }
    }

    fn restrict(&mut self, disjuncts: Disjuncts, restriction: Restriction, source: Source) {
        self.add(Body::Everywhere { disjuncts, restriction: Some(Box::new(restriction)) }, source);
    }
}
