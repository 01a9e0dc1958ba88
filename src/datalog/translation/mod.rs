//! A knowledge base as rules for a lower and an upper bound, after PAGOdA (Zhou, Cuenca Grau, Nenov, Kaminski and
//! Horrocks, 2015).
//!
//! What an axiom says without a choice, and without a new element, becomes a rule of both bounds. For the upper bound
//! the rest is made stronger: all disjuncts of a disjunction are derived, one unnamed constant stands for all the
//! witnesses of an existential restriction, and the neighbours that an at-most restriction counts are all merged. A
//! clash stops nothing there. If the knowledge base has a model at all, then it has one that maps into the upper bound,
//! so what the upper bound lacks does not follow.

mod axioms;
mod concepts;
mod rules;
mod values;

pub(crate) use rules::Range;

use super::evaluation::Database;
use super::program::{Atom, Body, Check, Constant, Predicate, Rule, Scope, Term, X, Y, Z};
use crate::concrete::Domains;
use crate::hash::{Map, Set};
use crate::kb::{
    Axiom, Concept, ConceptId, ConceptName, DataRole, Individual, KnowledgeBase, Role, RoleHierarchy, RoleName,
};

/// What a predicate means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Symbol {
    /// All elements.
    Thing,
    /// The individuals of the knowledge base, the anonymous ones too.
    Individual,
    Named,
    Nominal(Individual),
    /// Each element with itself.
    Identity,
    Class(ConceptName),
    Role(RoleName),
    /// The pairs of a transitive role that do not follow from its transitivity.
    Step(RoleName),
    DataRole(DataRole),
    /// The same pairs, and the known values that an unknown one may have to be. Those are many, and only a key, a rule or
    /// a question can tell them from an unknown value.
    Allowed(DataRole),
    /// The elements that have a known value for the role.
    Valued(DataRole),
    /// The pairs that negative assertions deny.
    Denied(RoleName),
    DeniedValue(DataRole),
    /// An element, a list of distinct individuals or disjoint concepts, and the element's place in it.
    Listed,
    /// The pairs that rules make different.
    Different,
    /// The elements that are found to be in the concept.
    Recognised(ConceptId),
    /// The elements that have to be in it.
    Imposed(ConceptId),
    /// Those among them that the upper bound gives a witness.
    Witnessed(ConceptId),
    /// The elements that have a value for the role that is not known.
    Unknown(DataRole),
    /// The values that the knowledge base or a question names, or a rule derives.
    Known,
}

/// The predicates and the rules so far. More are made as questions ask for more concepts.
pub(super) struct Translation {
    pub database: Database,
    predicates: Map<Symbol, Predicate>,
    /// The rules are in the database. This finds the repeats.
    rules: Set<Rule>,
    transitive: Set<RoleName>,
    /// The roles that an at-most restriction may count, in either direction.
    counted: Set<RoleName>,
    scarcity: values::Scarcity,
    is_horn: Map<ConceptId, bool>,
    unnamed: u32,
    /// How many individuals the database knows of.
    individuals: usize,
}

impl Translation {
    pub fn new(kb: &KnowledgeBase, domains: &Domains, threads: usize) -> Self {
        let transitive = |axiom: &Axiom| if let Axiom::Transitive(role) = axiom { Some(role.name()) } else { None };
        let mut new = Self {
            database: Database::new(domains, threads),
            predicates: Map::default(),
            rules: Set::default(),
            transitive: kb.axioms().filter_map(transitive).collect(),
            counted: counted_roles(kb),
            scarcity: values::Scarcity::of(kb, domains),
            is_horn: Map::default(),
            unnamed: 0,
            individuals: 0,
        };
        // A domain is never empty.
        let (thing, someone) = (new.predicate(Symbol::Thing), new.unnamed());
        new.database.add_fact(thing, &[someone]);
        new.know_values();
        new
    }

    /// Tells the database of the individuals that are new in `kb`.
    pub fn meet_individuals(&mut self, kb: &KnowledgeBase) {
        let (names, [all, named]) =
            (&kb.vocabulary.individuals, [Symbol::Individual, Symbol::Named].map(|it| self.predicate(it)));
        for individual in names.iter().skip(std::mem::replace(&mut self.individuals, names.len())) {
            self.database.add_fact(all, &[individual.into()]);
            if !names.is_auxiliary(individual) {
                self.database.add_fact(named, &[individual.into()]);
            }
        }
    }

    pub fn predicate(&mut self, symbol: Symbol) -> Predicate {
        let (predicate, is_new) = self.declare(symbol);
        if is_new {
            self.define(symbol, predicate);
        }
        predicate
    }

    /// The predicate, and whether it is new.
    fn declare(&mut self, symbol: Symbol) -> (Predicate, bool) {
        use Symbol::*;
        if let Some(&known) = self.predicates.get(&symbol) {
            return (known, false);
        }
        let predicate = self.database.predicate(match symbol {
            Listed => 3,
            Identity | Role(_) | Step(_) | DataRole(_) | Allowed(_) | Denied(_) | DeniedValue(_) | Different => 2,
            _ => 1,
        });
        self.predicates.insert(symbol, predicate);
        (predicate, true)
    }

    /// Adds the rules that come with a symbol.
    fn define(&mut self, symbol: Symbol, it: Predicate) {
        let clash = Predicate::CLASH.of([X]);
        let (head, body) = match symbol {
            Symbol::Nominal(individual) => return self.database.add_fact(it, &[individual.into()]),
            Symbol::Thing => (it.of([X]), self.atom(Symbol::Individual, [X]).into()),
            Symbol::Identity => (it.of([X, X]), self.atom(Symbol::Thing, [X]).into()),
            Symbol::Different => (clash, it.of([X, X]).into()),
            Symbol::Denied(role) => (clash, Body::from(it.of([X, Y])).and(self.atom(Symbol::Role(role), [X, Y]))),
            Symbol::DeniedValue(role) => {
                (clash, Body::from(it.of([X, Y])).and(self.atom(Symbol::DataRole(role), [X, Y])))
            }
            Symbol::DataRole(_) => (self.atom(Symbol::Known, [Y]), it.of([X, Y]).into()),
            Symbol::Allowed(role) => (it.of([X, Y]), self.atom(Symbol::DataRole(role), [X, Y]).into()),
            Symbol::Valued(role) => (it.of([X]), self.atom(Symbol::DataRole(role), [X, Y]).into()),
            Symbol::Listed => {
                let other = Term::Variable(3);
                (clash, Body::from(it.of([X, Y, Z])).and(it.of([X, Y, other])).provided(Check::Differ, [Z, other]))
            }
            // Extending a path by one step, and not by another path, derives each pair far fewer times.
            Symbol::Role(role) if self.transitive.contains(&role) => {
                let step = self.predicate(Symbol::Step(role));
                self.rule(Scope::Both, it.of([X, Y]), step.of([X, Y]));
                (it.of([X, Z]), Body::from(step.of([X, Y])).and(it.of([Y, Z])))
            }
            _ => return,
        };
        self.rule(Scope::Both, head, body);
    }

    pub fn atom<const N: usize>(&mut self, symbol: Symbol, terms: [Term; N]) -> Atom {
        self.predicate(symbol).of(terms)
    }

    /// For a body.
    pub fn edge(&mut self, role: Role, from: Term, to: Term) -> Atom {
        self.atom(Symbol::Role(role.name()), if role.is_inverse() { [to, from] } else { [from, to] })
    }

    /// For a head.
    pub fn new_edge(&mut self, role: Role, from: Term, to: Term) -> Atom {
        let symbol = if self.transitive.contains(&role.name()) { Symbol::Step } else { Symbol::Role };
        self.atom(symbol(role.name()), if role.is_inverse() { [to, from] } else { [from, to] })
    }

    fn unnamed(&mut self) -> Constant {
        self.unnamed += 1;
        Constant::unnamed(self.unnamed)
    }

    pub fn rule(&mut self, scope: Scope, head: Atom, body: impl Into<Body>) {
        self.add(Rule { head, body: body.into(), scope, statement: None });
    }

    /// A variable of the head that the body lacks ranges over all elements.
    fn add(&mut self, mut rule: Rule) {
        let Rule { head, body, .. } = &mut rule;
        for &term in head.terms.iter().filter(|term| term.variable().is_some()) {
            let terms = body.atoms.iter().map(|it| &it.terms).chain(body.conditions.iter().map(|it| &it.terms));
            if !terms.flatten().any(|&other| other == term) {
                body.atoms.push(self.atom(Symbol::Thing, [term]));
            }
        }
        if body.atoms.is_empty() {
            let anything = Term::Variable(body.width() as u32);
            body.atoms.push(self.atom(Symbol::Thing, [anything]));
        }
        if !body.atoms.contains(head) && self.rules.insert(rule.clone()) {
            self.database.add_rule(rule);
        }
    }

    /// Adds an atom without variables to both bounds.
    fn fact(&mut self, atom: &Atom) {
        let constant = |term: &Term| if let Term::Constant(constant) = *term { Some(constant) } else { None };
        let cells: smallvec::SmallVec<[_; 4]> = atom.terms.iter().filter_map(constant).collect();
        self.database.add_fact(atom.predicate, &cells);
    }

    /// Has the upper bound allow for one more unnamed element, which is in the class.
    pub fn suppose_element(&mut self, class: Predicate) {
        let element = self.unnamed();
        // Any unnamed element would do as the body: there is always the first.
        let start = self.atom(Symbol::Thing, [Constant::unnamed(1).into()]);
        self.rule(Scope::Upper, class.of([element]), start.clone());
        self.rule(Scope::Upper, start.predicate.of([element]), start);
    }
}

fn counted_roles(kb: &KnowledgeBase) -> Set<RoleName> {
    let at_most = |index| {
        if let Concept::AtMost(_, role, _) = kb.concepts[ConceptId::from_index(index)] { Some(role) } else { None }
    };
    let functional =
        kb.axioms().filter_map(|axiom| if let Axiom::Functional(role) = *axiom { Some(role) } else { None });
    let counted: Set<_> = (0..kb.concepts.len()).filter_map(at_most).chain(functional).collect();
    let hierarchy = (!counted.is_empty()).then(|| RoleHierarchy::new(kb));
    hierarchy.iter().flat_map(|it| counted.iter().flat_map(|&role| it.subs(role))).map(|role| role.name()).collect()
}

fn name(individual: Individual) -> Term {
    Constant::from(individual).into()
}
