//! The statements and definitions that a closure follows from, as the provenance of its rule names them.

use super::writer::{Result, Writer};
use crate::clausify::dl::{Body, Rule, Sense, Source};
use crate::hash::Set;
use crate::kb::{Axiom, DataRole, Role};
use crate::logic::Literal;

impl Writer<'_> {
    /// The lines from which `closure` of `rule` follows, apart from Skolem axioms.
    pub fn premises(&mut self, rule: &Rule, closure: &[Literal]) -> Result<Vec<usize>> {
        let mut lines = match (rule.source, &rule.body) {
            (Source::Statement(index), _) => vec![self.statement(index as usize)?],
            (Source::RoleAxioms(role), _) => self.role_axioms(role)?,
            (Source::Counting, Body::Everywhere { disjuncts, .. }) => vec![self.counting(disjuncts)?],
            _ => Vec::new(),
        };
        for &concept in &rule.unfolded {
            lines.extend(self.abbreviation(concept)?);
        }
        for predicate in closure.iter().filter_map(|literal| literal.predicate(&self.glossary.terms)) {
            let definition = self.definition(predicate)?;
            // A second predicate for a concept or a role is defined by the one that statements use.
            let is_copy = match self.glossary.sense(predicate) {
                Sense::Defined(concept) => self.translator.abbreviations.symbol(concept) != Some(predicate),
                sense => matches!(sense, Sense::RoleCopy(_)),
            };
            lines.extend(definition.filter(|_| is_copy));
        }
        Ok(lines)
    }

    /// The inclusions, transitivity axioms and chains that imply `role`, or a role below it.
    fn role_axioms(&mut self, role: Role) -> Result<Vec<usize>> {
        let below: Set<_> = self.hierarchy.subs(role).iter().map(|role| role.name()).collect();
        self.statements_that(|_, axiom| match axiom {
            Axiom::SubRole(_, role) | Axiom::Transitive(role) | Axiom::Universal(role) | Axiom::Chain(_, role) => {
                below.contains(&role.name())
            }
            _ => false,
        })
    }

    /// The axioms that put `role` below `functional`, and make that functional.
    pub fn functionality(&mut self, role: Role, functional: Role) -> Result<Vec<usize>> {
        let mut lines = self.statements_that(|_, axiom| *axiom == Axiom::Functional(functional))?;
        lines.extend(self.inclusions_between(role, functional)?);
        Ok(lines)
    }

    /// The axioms that put `role` below `above`.
    pub fn inclusions_between(&mut self, role: Role, above: Role) -> Result<Vec<usize>> {
        self.statements_that(|Self { hierarchy, .. }, axiom| match *axiom {
            Axiom::SubRole(sub, sup) => [(sub, sup), (sub.inverse(), sup.inverse())]
                .into_iter()
                .any(|(sub, sup)| hierarchy.is_subrole(role, sub) && hierarchy.is_subrole(sup, above)),
            _ => false,
        })
    }

    pub fn data_functionality(&mut self, role: DataRole, functional: DataRole) -> Result<Vec<usize>> {
        self.statements_that(|Self { hierarchy, .. }, axiom| match *axiom {
            Axiom::FunctionalData(it) => it == functional,
            Axiom::SubDataRole(sub, sup) => {
                hierarchy.data_supers(role).contains(&sub) && hierarchy.data_supers(sup).contains(&functional)
            }
            _ => false,
        })
    }

    fn statements_that(&mut self, is_needed: impl Fn(&Self, &Axiom) -> bool) -> Result<Vec<usize>> {
        let needed: Vec<_> = self.kb.axioms().enumerate().filter(|(_, axiom)| is_needed(self, axiom)).collect();
        needed.into_iter().map(|(index, _)| self.statement(index)).collect()
    }
}
