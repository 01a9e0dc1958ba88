//! The first graph: a root for each individual, with what is asserted of it.

use super::agenda::Task;
use super::atom::{Lit, NodeId, Term};
use super::node::{Tag, ValueEdge};
use super::state::{Halt, Search};
use crate::kb::{Axiom, Individual, KnowledgeBase};
use crate::run::Verdict;

impl Search<'_> {
    /// For a search that has a node for each individual.
    pub fn load(&mut self, kb: &KnowledgeBase) -> Result<(), Verdict> {
        match self.assert_all(kb) {
            Err(Halt::End(verdict)) => return Err(*verdict),
            result => self.trail.is_refuted = result.is_err(),
        }
        Ok(())
    }

    fn assert_all(&mut self, kb: &KnowledgeBase) -> Result<(), Halt> {
        for root in (0..self.graph.individuals).rev().map(NodeId) {
            self.setup.budget.check()?;
            self.bring_in(root, Lit::GIVEN)?;
            self.commit();
        }
        for &(individual, concept) in &self.program.memberships {
            self.add(NodeId(individual.0), concept, &[Lit::GIVEN])?;
        }
        // The group of an at-least restriction has the number of its first node, so these count down from the top.
        for (group, axiom) in (0..=u32::MAX).rev().zip(kb.axioms()) {
            self.setup.budget.check()?;
            self.assert(axiom, group)?;
            self.commit();
        }
        Ok(())
    }

    fn assert(&mut self, axiom: &Axiom, group: u32) -> Result<(), Halt> {
        let (root, lit) = (|individual: Individual| NodeId(individual.0), Lit::GIVEN);
        match *axiom {
            Axiom::Member(individual, concept) => self.add(root(individual), concept, &[lit])?,
            Axiom::Related(role, from, to) => self.connect(root(from), role, root(to), lit)?,
            Axiom::HasValue(role, individual, ref value) => {
                let term = Term::Constant(self.values.constant(value));
                self.attach(root(individual), ValueEdge { role, term, lit })?;
            }
            Axiom::Same(one, other) => self.agenda.push(Task::Merge(root(one), root(other), lit)),
            Axiom::Distinct(ref individuals) => {
                for node in individuals.iter().map(|&individual| root(individual)) {
                    if self.graph[node].tags.last().is_some_and(|tag| tag.group == group) {
                        return Err(self.trail.refute(&[lit]).into());
                    }
                    self.graph.add_tag(node, Tag { group, lit });
                }
                self.graph.note_group(group, individuals.iter().map(|&individual| root(individual)));
            }
            _ => {}
        }
        Ok(())
    }
}
