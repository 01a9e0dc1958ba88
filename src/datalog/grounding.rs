//! Rules as assertions, so that every engine can reason with them.
//!
//! A DL-safe rule says no more than its instances for the named individuals, and only those instances matter whose
//! bodies hold in the upper bound. Where the lower bound has the whole body, the head is simply asserted. Otherwise the
//! instance is a disjunction: one of the atoms in doubt fails, or the head holds. That is said as a concept at one of
//! its individuals, which reaches each of the others along a new role.

use std::borrow::Cow;

use super::bounds::{Bounds, Matches};
use super::evaluation::Halt;
use super::program::Constant;
use super::translation::{Range, Symbol};
use crate::concrete::{Domains, Predicate};
use crate::hash::{Map, TextSet};
use crate::kb::rule::{Argument, Atom, Relation, Rule};
use crate::kb::{Axiom, Concept, ConceptId, Individual, KnowledgeBase, Role, Statement, Tuples};
use crate::run::{Budget, Statistics};

/// What will be asked of the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// Whether it has a model, and what follows for its individuals.
    Assertions,
    /// Also which classes include which.
    Classes,
}

/// A knowledge base without rules that gives the same answers. The other statements keep their places.
pub(crate) fn ground<'a>(
    kb: &'a KnowledgeBase,
    purpose: Purpose,
    domains: &Domains,
    threads: usize,
    budget: &Budget,
    statistics: &mut Statistics,
) -> Result<Cow<'a, KnowledgeBase>, Halt> {
    let rule =
        |(index, axiom): (usize, &'a Axiom)| if let Axiom::Rule(rule) = axiom { Some((index, &**rule)) } else { None };
    let rules: Vec<_> = kb.axioms().enumerate().filter_map(rule).collect();
    if rules.is_empty() {
        return Ok(Cow::Borrowed(kb));
    }
    let mut result = kb.clone();
    rules
        .iter()
        .for_each(|&(index, _)| result.statements[index].axiom = Axiom::Inclusion(ConceptId::TOP, ConceptId::TOP));
    let mut bounds = Bounds::new(kb, domains, threads);
    bounds.read_new_statements(kb, budget)?;
    bounds.tighten(kb, budget)?;
    if purpose == Purpose::Classes && reaches_individuals(kb) {
        for class in kb.vocabulary.concepts.iter() {
            let class = bounds.translation.predicate(Symbol::Class(class));
            bounds.translation.suppose_element(class);
        }
    }
    rules.iter().for_each(|(_, rule)| bounds.prepare(kb, rule, Range::Named));

    let mut writer =
        Writer { kb: result, domains, axioms: TextSet::default(), markers: Map::default(), pointers: Map::default() };
    for (index, rule) in rules {
        let matches = bounds.matches(kb, rule, Range::Named, budget)?;
        statistics.count("datalog.rule-instances", matches.len() as u64);
        let written = writer.axioms.len();
        writer.instances(&bounds, rule, &matches);
        let Statement { name, span, origin, .. } = kb.statements[index].clone();
        let statement = |axiom: &Axiom| Statement { name: name.clone(), axiom: axiom.clone(), span, origin };
        writer.kb.statements.extend(writer.axioms[written..].iter().map(statement));
    }
    bounds.report(statistics);
    Ok(Cow::Owned(writer.kb))
}

/// Whether an element of some class can make a difference to the named individuals, and so fire a rule. If not, it
/// has a model of its own beside theirs.
fn reaches_individuals(kb: &KnowledgeBase) -> bool {
    let is_global = |axiom: &Axiom| matches!(axiom, Axiom::Universal(_) | Axiom::Key(..) | Axiom::Dependency(_));
    let is_nominal = |index| matches!(kb.concepts[ConceptId::from_index(index)], Concept::Nominal(_));
    (0..kb.concepts.len()).any(is_nominal) || kb.axioms().any(is_global)
}

struct Writer<'a> {
    kb: KnowledgeBase,
    domains: &'a Domains,
    axioms: TextSet<Axiom>,
    /// A new name that holds of the individual. It does for a nominal that is negated, and more engines take it.
    markers: Map<Individual, ConceptId>,
    /// A new role that leads to the individual.
    pointers: Map<Individual, Role>,
}

impl Writer<'_> {
    fn instances(&mut self, bounds: &Bounds, rule: &Rule, matches: &Matches) {
        let mut doubts = &matches.doubts[..];
        for index in 0..matches.len() {
            let (row, own) = (matches.get(index), doubts.iter().take_while(|doubt| doubt.0 == index).count());
            let premises = doubts[..own].iter().filter_map(|&(_, atom)| bounds.assertion(&rule.body[atom], row));
            let premises: Vec<_> = premises.collect();
            doubts = &doubts[own..];
            if rule.head.is_empty() || rule.head.iter().any(|atom| self.fails(bounds, atom, row)) {
                self.clause(&premises, None);
            } else {
                rule.head
                    .iter()
                    .filter_map(|atom| bounds.assertion(atom, row))
                    .for_each(|it| self.clause(&premises, Some(it)));
            }
        }
    }

    /// Whether an atom of a head is false whatever the knowledge base says.
    fn fails(&self, bounds: &Bounds, atom: &Atom, row: &[Constant]) -> bool {
        match (&atom.relation, bounds.argument(&atom.arguments[0], row)) {
            (Relation::Passes(test), Argument::Value(value)) => !self.domains.holds(test, &[&value]),
            (Relation::Different, one) => one == bounds.argument(&atom.arguments[1], row),
            _ => false,
        }
    }

    fn clause(&mut self, premises: &[Axiom], conclusion: Option<Axiom>) {
        let Some(anchor) = premises.first().and_then(|premise| premise.individuals().next()) else {
            self.axioms.insert(conclusion.unwrap_or(Axiom::Inclusion(ConceptId::TOP, ConceptId::BOTTOM)));
            return;
        };
        let literals = premises.iter().map(|premise| (premise, false)).chain(conclusion.iter().map(|it| (it, true)));
        let disjuncts: Vec<_> = literals.map(|(assertion, holds)| self.seen_from(anchor, assertion, holds)).collect();
        self.axioms.insert(Axiom::Member(anchor, self.kb.concepts.or(disjuncts)));
    }

    /// The concept that holds of `anchor` if the assertion holds, or if it fails.
    fn seen_from(&mut self, anchor: Individual, assertion: &Axiom, holds: bool) -> ConceptId {
        let (subject, concept) = match *assertion {
            Axiom::Member(who, concept) => (who, concept),
            Axiom::Related(role, from, to) => {
                let target = self.being(to, holds);
                (from, self.kb.concepts.exists(role, target))
            }
            Axiom::HasValue(role, who, ref value) => {
                (who, self.kb.concepts.exists_data(Tuples::new([role.into()], Predicate::Is(0, (**value).clone()))))
            }
            Axiom::Same(one, other) => (one, self.being(other, holds)),
            Axiom::Distinct(ref pair) => (pair[0], !self.being(pair[1], !holds)),
            _ => unreachable!("an atom is one of these assertions"),
        };
        let concept = if holds { concept } else { !concept };
        if subject == anchor {
            return concept;
        }
        let roles = &mut self.kb.vocabulary.roles;
        let pointer = *self.pointers.entry(subject).or_insert_with(|| Role::named(roles.fresh("pointer")));
        self.axioms.insert(Axiom::Related(pointer, anchor, subject));
        self.kb.concepts.for_all(pointer, concept)
    }

    /// The concept for being `individual`, where it is used positively or negated.
    fn being(&mut self, individual: Individual, is_positive: bool) -> ConceptId {
        let KnowledgeBase { concepts, vocabulary, .. } = &mut self.kb;
        if is_positive {
            return concepts.nominal(individual);
        }
        let marker =
            *self.markers.entry(individual).or_insert_with(|| concepts.name(vocabulary.concepts.fresh("Marker")));
        self.axioms.insert(Axiom::Member(individual, marker));
        marker
    }
}
