//! Unfolding: a concept in a label adds its conjuncts and what was absorbed into it, and calls for its own rule.

use crate::engines::tableau::agenda::Task;
use crate::engines::tableau::atom::{Atom, Fact, Lit, NodeId};
use crate::engines::tableau::node::State;
use crate::engines::tableau::program::Shape;
use crate::engines::tableau::state::{Halt, Search};
use crate::engines::tableau::trail::Clash;
use crate::kb::ConceptId;

impl Search<'_> {
    /// Draws the consequences of all new literals, as far as they need no choice and no new node.
    pub(in crate::engines::tableau) fn propagate(&mut self) -> Result<(), Halt> {
        while let Some(lit) = self.trail.propagate_next()? {
            match self.trail.atom(lit) {
                Atom::Member(node, even) => {
                    self.enter(node, Fact { concept: if lit.is_positive() { even } else { !even }, lit })?;
                }
                Atom::Same(one, other) if lit.is_positive() => self.agenda.push(Task::Merge(one, other, lit)),
                Atom::Holds(constraint) => self.constrain(constraint, lit),
                Atom::Same(..) | Atom::Auxiliary => {}
            }
            self.setup.budget.check()?;
            self.commit();
        }
        self.commit();
        Ok(())
    }

    fn enter(&mut self, node: NodeId, fact: Fact) -> Result<(), Clash> {
        let is_used = self.program[fact.concept].is_used;
        match self.graph[node].state {
            State::Merged(into, why) if is_used => self.add(into, fact.concept, &[fact.lit, why]),
            State::Merged(..) | State::Pruned => Ok(()),
            State::Unborn => {
                is_used.then(|| self.graph.add_fact(node, fact));
                Ok(())
            }
            _ => {
                if is_used {
                    self.graph.add_fact(node, fact);
                    self.unfold(node, fact)?;
                }
                self.use_lemmas(node, fact.concept)
            }
        }
    }

    /// Adds an unborn node to the graph. Learnt clauses may have given it a label already.
    pub(in crate::engines::tableau) fn bring_in(&mut self, node: NodeId, because: Lit) -> Result<(), Clash> {
        self.counters.nodes += 1;
        self.setup.budget.advance(u64::from(self.program.reports_nodes));
        self.graph.bring_in(node, self.trail.level());
        self.agenda.push(Task::Visit(node));
        for index in 0..self.graph[node].label.len() {
            self.unfold(node, self.graph[node].label[index])?;
        }
        self.program.global.iter().try_for_each(|&concept| self.add(node, concept, &[because]))
    }

    fn unfold(&mut self, node: NodeId, fact: Fact) -> Result<(), Clash> {
        let entry = &self.program[fact.concept];
        self.counters.facts += 1;
        entry.implied.iter().try_for_each(|&implied| self.add(node, implied, &[fact.lit]))?;
        self.join(node, fact.lit, &entry.joins)?;
        if entry.is_counted {
            self.recount_around(node);
        }
        if entry.is_keyed {
            self.agenda.push(Task::Compare(node));
        }
        match entry.shape {
            Shape::Plain => {}
            Shape::Or(ref disjuncts) => self.note_disjunction(node, fact, disjuncts)?,
            Shape::AtLeast(n, role, filler) => self.note_at_least(node, fact, n, role, filler)?,
            Shape::ForAll(role, filler) => self.apply_for_all(node, fact, role, filler)?,
            Shape::AtMost(..) => {
                self.graph.add_restriction(node, fact);
                self.recount(node);
            }
            Shape::Nominal(individual) => self.apply_nominal(node, fact, individual)?,
            Shape::HasSelf(role) => self.apply_has_self(node, fact, role)?,
            Shape::Data(_) => {
                self.graph.add_restriction(node, fact);
                self.revisit_values(node);
            }
        }
        Ok(())
    }

    /// Goes through the partners or through the label, whichever is less work.
    fn join(&mut self, node: NodeId, lit: Lit, joins: &[(ConceptId, ConceptId)]) -> Result<(), Clash> {
        if joins.len() <= 4 * self.graph[node].label.len() {
            for &(partner, conclusion) in joins {
                if let Some(other) = self.holds(node, partner) {
                    self.add(node, conclusion, &[lit, other])?;
                }
            }
            return Ok(());
        }
        for index in 0..self.graph[node].label.len() {
            let other = self.graph[node].label[index];
            let from = joins.partition_point(|join| join.0 < other.concept);
            for &(_, conclusion) in joins[from..].iter().take_while(|join| join.0 == other.concept) {
                self.add(node, conclusion, &[lit, other.lit])?;
            }
        }
        Ok(())
    }
}
