//! The rest of the program: role chains, the user's rules, the assertions, the tables of values, and equality.

use super::asp::{Clause, Program, quoted};
use crate::concrete::{Domains, Value};
use crate::datalog::{Bounds, Halt, Range};
use crate::hash::{TextMap, TextSet};
use crate::kb::rule::{Argument, Atom, Relation, Rule};
use crate::kb::{Axiom, Concept, ConceptId, DataRole, Individual, KnowledgeBase, Role, rows};
use crate::logic::{Meaning, Sort};
use crate::run::Budget;

const EQUALITY: &str = "
% Equality.
equal(Y,X) :- equal(X,Y).
equal(X,Z) :- equal(X,Y), equal(Y,Z).
in(Y,C) :- in(X,C), equal(X,Y).
edge(Y,R,Z) :- edge(X,R,Z), equal(X,Y).
edge(Z,R,Y) :- edge(Z,R,X), equal(X,Y).
has(Y,R,V) :- has(X,R,V), equal(X,Y).
has(X,R,W) :- has(X,R,V), equal(V,W).
succ(Y,F,Z) :- succ(X,F,Z), equal(X,Y).
succ(Z,F,Y) :- succ(Z,F,X), equal(X,Y).
equal(Y,Z) :- succ(X,F,Y), succ(X,F,Z).
:- equal(V,W), literal(V), literal(W), V != W.";

impl Program<'_> {
    /// `bounds` tell which values can occur.
    pub fn finish(
        mut self,
        kb: &KnowledgeBase,
        mut bounds: Bounds,
        domains: &Domains,
        budget: &Budget,
    ) -> Result<String, Halt> {
        let prepared = self.prepared;
        self.line("\n% Transitivity, role chains, rules and keys.");
        for axiom in prepared.terminology.axioms() {
            match *axiom {
                Axiom::Transitive(role) => self.chain(&[role, role], role),
                Axiom::Chain(ref chain, role) => self.chain(chain, role),
                _ => {}
            }
        }
        prepared.rules.iter().try_for_each(|rule| self.user_rule(kb, rule, &mut bounds, budget))?;
        self.line("\n% The assertions.");
        for assertion in &prepared.assertions {
            budget.check()?;
            self.assertion(kb, assertion);
        }
        self.line("\n% The names, and their successors.");
        self.names(kb);
        self.line("\n% The values, and those that fail the tests.");
        self.tables(kb, &mut bounds, domains, budget)?;
        self.line("equal(X,X) :- element(X).\nequal(V,V) :- has(X,R,V).");
        if self.has_equality {
            self.line(EQUALITY);
        }
        Ok(self.text)
    }

    fn chain(&mut self, chain: &[Role], implied: Role) {
        let edge = |role, from: usize, to: usize| self.edge(role, &format!("X{from}"), &format!("X{to}"));
        let body = chain.iter().enumerate().map(|(place, &role)| edge(role, place, place + 1)).collect();
        self.rule(Clause { head: vec![edge(implied, 0, chain.len())], body });
    }

    fn argument(&mut self, kb: &KnowledgeBase, argument: &Argument) -> String {
        match argument {
            Argument::Variable(variable) => format!("X{variable}"),
            Argument::Individual(individual) => name(kb, *individual),
            Argument::Value(value) => self.value(value),
        }
    }

    fn member(&self, who: &str, concept: ConceptId) -> String {
        let Concept::Name(class) = self.prepared.terminology.concepts[concept] else { unreachable!("it was named") };
        format!("in({who},{})", self.class(self.glossary.name(class)))
    }

    /// Adds an atom of a rule's head or body to the clause. Tests and built-ins are left to [`Program::table`].
    fn atom(&mut self, kb: &KnowledgeBase, atom: &Atom, is_head: bool, clause: &mut Clause) {
        let names: Vec<_> = atom.arguments.iter().map(|argument| self.argument(kb, argument)).collect();
        let is_derived = is_head != (atom.relation == Relation::Different);
        let text = match atom.relation {
            Relation::Member(concept) => self.member(&names[0], concept),
            Relation::Related(role) => self.edge(role, &names[0], &names[1]),
            Relation::HasValue(role) => has(kb, &names[0], role, &names[1]),
            Relation::Same | Relation::Different => self.equation(&names[0], &names[1], is_derived),
            Relation::Passes(_) | Relation::BuiltIn(_) => return,
        };
        if is_derived { &mut clause.head } else { &mut clause.body }.push(text);
    }

    /// Tabulates the values for which the tests and built-ins of a rule hold, and gives the atom that reads the table.
    fn table(
        &mut self,
        kb: &KnowledgeBase,
        rule: &Rule,
        bounds: &mut Bounds,
        budget: &Budget,
    ) -> Result<Option<String>, Halt> {
        let interpreted = || rule.body.iter().filter(|atom| atom.relation.is_interpreted());
        if interpreted().next().is_none() {
            return Ok(None);
        }
        let variables: TextSet<_> = interpreted().flat_map(Atom::variables).map(|(variable, _)| variable).collect();
        let (matches, table) = (bounds.matches(kb, rule, Range::Named, budget)?, format!("b{}", self.text.len()));
        let atom =
            |arguments: Vec<String>| format!("computed({})", [vec![table.clone()], arguments].concat().join(","));
        let mut facts = TextSet::default();
        for row in (0..matches.len()).map(|index| matches.get(index)) {
            facts.insert(atom(
                variables.iter().filter_map(|&it| bounds.value(row[it])).map(|it| self.value(it)).collect(),
            ));
        }
        facts.iter().for_each(|fact| self.line(format_args!("{fact}.")));
        Ok(Some(atom(variables.iter().map(|variable| format!("X{variable}")).collect())))
    }

    fn user_rule(
        &mut self,
        kb: &KnowledgeBase,
        (original, rule): &(Rule, Rule),
        bounds: &mut Bounds,
        budget: &Budget,
    ) -> Result<(), Halt> {
        let ranges = rule.atoms().flat_map(Atom::variables).collect::<TextSet<_>>().into_iter();
        let ranges: Vec<_> =
            ranges.map(|(it, is_value)| format!("{}(X{it})", if is_value { "literal" } else { "named" })).collect();
        for conclusion in rule.head.iter().map(Some).chain(rule.head.is_empty().then_some(None)) {
            // A test in the head forbids the values that fail it.
            let mut premises = original.clone();
            if let Some(Atom { relation: Relation::Passes(test), arguments }) = conclusion {
                let fails = Atom::new(
                    Relation::Passes(crate::concrete::Predicate::clone(test).negated().into()),
                    arguments.clone(),
                );
                premises.body = [&original.body[..], &[fails]].concat().into();
            }
            let mut clause = Clause { head: Vec::new(), body: ranges.clone() };
            clause.body.extend(self.table(kb, &premises, bounds, budget)?);
            rule.body.iter().for_each(|atom| self.atom(kb, atom, false, &mut clause));
            conclusion.into_iter().for_each(|atom| self.atom(kb, atom, true, &mut clause));
            self.rule(clause);
        }
        Ok(())
    }

    fn assertion(&mut self, kb: &KnowledgeBase, assertion: &Axiom) {
        let names: Vec<_> = assertion.individuals().map(|individual| name(kb, individual)).collect();
        let line = match *assertion {
            Axiom::Member(_, concept) => self.member(&names[0], concept),
            Axiom::Related(role, ..) => self.edge(role, &names[0], &names[1]),
            Axiom::Unrelated(role, ..) => format!(":- {}", self.edge(role, &names[0], &names[1])),
            Axiom::HasValue(role, _, ref value) => has(kb, &names[0], role, &self.value(value)),
            Axiom::Same(..) => self.equation(&names[0], &names[1], true),
            _ => {
                let list = format!("l{}", self.text.len());
                names
                    .iter()
                    .zip(0..)
                    .for_each(|(name, place)| self.line(format_args!("listed({list},{place},{name}).")));
                format!(":- listed({list},I,X), listed({list},J,Y), equal(X,Y), I != J")
            }
        };
        self.line(format_args!("{line}."));
    }

    fn names(&mut self, kb: &KnowledgeBase) {
        let (classes, individuals) = (&kb.vocabulary.concepts, &kb.vocabulary.individuals);
        classes.visible().for_each(|class| self.line(format_args!("class({}).", quoted(classes.text(class)))));
        if individuals.len() == 0 {
            self.line("element(someone).");
        }
        for individual in individuals.iter() {
            let name = name(kb, individual);
            self.line(format_args!(
                "{}({name}).",
                if individuals.is_auxiliary(individual) { "element" } else { "named" }
            ));
            for place in 0..self.functions.len() {
                let (function, number) = (self.functions[place], self.functions[place].index());
                let successor = format!("n{}f{number}", individual.index());
                let is_element = self.glossary.terms.signature.result(function) == Sort::INDIVIDUAL;
                let element = if is_element { format!(" element({successor}).") } else { String::new() };
                self.line(format_args!("succ({name},f{number},{successor}).{element}"));
            }
        }
    }

    fn tables(
        &mut self,
        kb: &KnowledgeBase,
        bounds: &mut Bounds,
        domains: &Domains,
        budget: &Budget,
    ) -> Result<(), Halt> {
        // A test on several values is about those of one individual.
        let mut held: TextMap<_, Vec<Value>> = TextMap::default();
        for role in kb.vocabulary.data_roles.iter().filter(|_| !self.tests.is_empty()) {
            let body = [Atom::new(Relation::HasValue(role), [0, 1].map(Argument::Variable))].into();
            let query = Rule { variables: ["x".into(), "v".into()].into(), body, head: [].into() };
            let matches = bounds.matches(kb, &query, Range::Individuals, budget)?;
            for row in (0..matches.len()).map(|index| matches.get(index)) {
                held.entry(row[0]).or_default().extend(bounds.value(row[1]).cloned());
            }
        }
        let (signature, all) = (&self.glossary.terms.signature, Vec::from_iter(self.values.clone()));
        for test in self.tests.clone() {
            let (Meaning::Concrete(predicate), arity) = (signature.meaning(test), signature.arguments(test).len())
            else {
                continue;
            };
            let mut failing = TextSet::default();
            for values in if arity == 1 { vec![&all] } else { held.values().collect() } {
                budget.check()?;
                failing.extend(
                    rows(&vec![Vec::from_iter(values); arity]).filter(|tuple| !domains.holds(predicate, tuple)),
                );
            }
            for tuple in failing {
                let tuple: Vec<_> = tuple.into_iter().map(|value| self.value(value)).collect();
                self.line(format_args!("fails(t{},{}).", test.index(), tuple.join(",")));
            }
        }
        for value in self.values.clone() {
            let value = self.value(&value);
            self.line(format_args!("literal({value})."));
        }
        Ok(())
    }
}

fn name(kb: &KnowledgeBase, individual: Individual) -> String {
    quoted(kb.vocabulary.individuals.text(individual))
}

fn has(kb: &KnowledgeBase, who: &str, role: DataRole, value: &str) -> String {
    format!("has({who},{},{value})", quoted(kb.vocabulary.data_roles.text(role)))
}
