//! The rules and facts for each kind of axiom.

use super::{Symbol, Translation, name};
use crate::concrete::Predicate as Test;
use crate::datalog::program::{Body, Constant, Predicate, Scope, Term, X, Y, Z};
use crate::kb::{Axiom, ConceptId, KnowledgeBase, NamedKey, Role, Tuples};

impl Translation {
    /// Adds the statement with this index.
    pub fn statement(&mut self, kb: &KnowledgeBase, index: usize) {
        let fact = match kb.statements[index].axiom {
            Axiom::Member(who, concept) => self.imposed(kb, concept).of([name(who)]),
            Axiom::Related(role, from, to) => self.new_edge(role, name(from), name(to)),
            Axiom::Unrelated(role, from, to) => {
                let pair = if role.is_inverse() { [to, from] } else { [from, to] };
                self.atom(Symbol::Denied(role.name()), pair.map(name))
            }
            Axiom::HasValue(role, who, ref value) => {
                if !kb.vocabulary.sort(role).contains(value) {
                    self.database.add_fact(Predicate::CLASH, &[who.into()]);
                }
                let value = self.database.intern(value);
                self.atom(Symbol::DataRole(role), [name(who), value.into()])
            }
            Axiom::LacksValue(role, who, ref value) => {
                let value = self.known(value);
                self.atom(Symbol::DeniedValue(role), [name(who), value])
            }
            Axiom::Same(one, other) => Predicate::EQUAL.of([name(one), name(other)]),
            Axiom::Distinct(ref individuals) => {
                let (listed, list) = (self.predicate(Symbol::Listed), self.unnamed());
                for &who in individuals {
                    let place = self.unnamed();
                    self.database.add_fact(listed, &[who.into(), list, place]);
                }
                return;
            }
            Axiom::Rule(ref rule) => return self.user_rule(kb, rule, index),
            ref axiom => return self.terminology(kb, axiom),
        };
        self.fact(&fact);
    }

    fn terminology(&mut self, kb: &KnowledgeBase, axiom: &Axiom) {
        let (anything, clash) = (Body::default(), Predicate::CLASH.of([X]));
        match *axiom {
            Axiom::Inclusion(sub, sup) => self.clause(kb, anything, &[!sub, sup], None),
            Axiom::Equivalence(ref concepts) => {
                for &other in &concepts[1..] {
                    self.clause(kb, Body::default(), &[!concepts[0], other], None);
                    self.clause(kb, Body::default(), &[!other, concepts[0]], None);
                }
            }
            Axiom::Disjoint(ref concepts) => {
                let (listed, list) = (self.predicate(Symbol::Listed), self.unnamed());
                for &concept in concepts {
                    let (head, body) =
                        (listed.of([X, list.into(), self.unnamed().into()]), self.recognised(kb, concept));
                    self.rule(Scope::Both, head, body.of([X]));
                }
            }
            Axiom::SubRole(sub, sup) => self.chain(&[sub], sup),
            Axiom::Chain(ref chain, sup) => self.chain(chain, sup),
            Axiom::Reflexive(role) => self.chain(&[], role),
            Axiom::Functional(role) => self.count(kb, anything, 1, role, ConceptId::TOP),
            Axiom::Irreflexive(role) => {
                let body = self.edge(role, X, X);
                self.rule(Scope::Both, clash, body);
            }
            Axiom::Asymmetric(role) => self.terminology(kb, &Axiom::DisjointRoles(role, role.inverse())),
            Axiom::DisjointRoles(one, other) => {
                let body = anything.and(self.edge(one, X, Y)).and(self.edge(other, X, Y));
                self.rule(Scope::Both, clash, body);
            }
            Axiom::Universal(role) => {
                let head = self.new_edge(role, X, Y);
                self.rule(Scope::Both, head, anything);
            }
            Axiom::SubDataRole(sub, sup) => {
                let [sub_values, values] = [sub, sup].map(|role| self.atom(Symbol::DataRole(role), [X, Y]));
                let [sub_unknown, unknown] = [sub, sup].map(|role| self.atom(Symbol::Unknown(role), [X]));
                self.rule(Scope::Both, values, sub_values);
                self.rule(Scope::Upper, unknown, sub_unknown);
                let [sub_allowed, allowed] = [sub, sup].map(|role| self.allowed(role).of([X, Y]));
                self.rule(Scope::Upper, allowed, sub_allowed);
            }
            Axiom::FunctionalData(role) => self.count_values(anything, 1, &Tuples::new([role.into()], Test::TRUE)),
            Axiom::DisjointDataRoles(one, other) => {
                let [one, other] = [one, other].map(|role| self.atom(Symbol::DataRole(role), [X, Y]));
                self.rule(Scope::Both, clash, anything.and(one).and(other));
            }
            // These two are left to the engines: the upper bound allows for all that they could do.
            Axiom::Key(_, concept) => {
                let head = self.database.function().of([self.unnamed().into(), X]);
                let body = self.recognised(kb, concept).of([X]);
                self.rule(Scope::Upper, head, body);
            }
            Axiom::Dependency(ref dependency) => {
                let bound = self.recognised(kb, dependency.concept);
                self.witness_values(bound, std::slice::from_ref(&dependency.dependent), None);
            }
            Axiom::HasKey(ref key) => self.named_key(kb, key),
            // Transitivity comes with the predicate of the role.
            _ => {}
        }
    }

    fn chain(&mut self, chain: &[Role], sup: Role) {
        let links =
            chain.iter().zip(0..).map(|(&role, at)| self.edge(role, Term::Variable(at), Term::Variable(at + 1)));
        let body = Body { atoms: links.collect(), conditions: Vec::new() };
        let head = self.new_edge(sup, X, Term::Variable(chain.len() as u32));
        self.rule(Scope::Both, head, body);
    }

    fn named_key(&mut self, kb: &KnowledgeBase, key: &NamedKey) {
        let (named, concept) = (self.predicate(Symbol::Named), self.recognised(kb, key.concept));
        let mut body = Body::default().and(named.of([X])).and(concept.of([X]));
        // Unknown values that are scarce may have to collide, whatever the other parts of the key are.
        for &role in &key.data_roles {
            if self.scarcity.concerns(role) {
                let (all, unknown) = (self.database.function(), self.atom(Symbol::Unknown(role), [Z]));
                let body = body.clone().and(unknown).and(named.of([Z])).and(concept.of([Z]));
                self.rule(Scope::Upper, all.of([Constant::unnamed(0).into(), X]), body);
            }
        }
        body = body.and(named.of([Y])).and(concept.of([Y]));
        let mut shared = (2..).map(Term::Variable);
        for (&role, filler) in key.roles.iter().zip(&mut shared) {
            body = body.and(self.edge(role, X, filler)).and(self.edge(role, Y, filler)).and(named.of([filler]));
        }
        for (&role, value) in key.data_roles.iter().zip(&mut shared) {
            body.atoms.extend([X, Y].map(|holder| self.allowed(role).of([holder, value])));
        }
        self.rule(Scope::Both, Predicate::EQUAL.of([X, Y]), body);
    }
}
