//! The ∃- and ≥-rules: an open node in `≥ n R.C` that lacks n different `R`-neighbours in `C` gets n new ones.

use crate::engines::tableau::agenda::Task;
use crate::engines::tableau::atom::{Fact, Lit, NodeId};
use crate::engines::tableau::node::{Edge, Place, Tag};
use crate::engines::tableau::program::{Blocking, Shape};
use crate::engines::tableau::state::{Flow, Halt, Search};
use crate::engines::tableau::trail::Clash;
use crate::kb::{ConceptId, Role};

impl Search<'_> {
    pub(super) fn note_at_least(
        &mut self,
        node: NodeId,
        fact: Fact,
        n: u32,
        role: Role,
        filler: ConceptId,
    ) -> Result<(), Clash> {
        if n == 1 {
            self.recognise_witness(node, fact.concept, role, filler)?;
        }
        match self.program[filler].shape {
            Shape::Nominal(individual) if n == 1 && individual.0 < self.graph.individuals => {
                let mut because = vec![fact.lit, Lit::GIVEN];
                let root = self.graph.find(NodeId(individual.0), |lit| because.push(lit));
                if self.find_edge(node, role, root).is_none() {
                    let lit = self.trail.all(&because)?;
                    self.connect(node, role, root, lit)?;
                }
            }
            _ if self.graph.is_open(node) => self.agenda.push(Task::Generate(node, fact)),
            _ => {}
        }
        Ok(())
    }

    pub(in crate::engines::tableau) fn generate(&mut self, node: NodeId, fact: Fact) -> Result<Flow, Halt> {
        let Shape::AtLeast(n, role, filler) = self.program[fact.concept].shape else { return Ok(Flow::Done) };
        if !self.graph.is_open(node) || self.is_witnessed(node, fact.concept, None) {
            return Ok(Flow::Done);
        }
        if n == 1 {
            self.recognise_witness(node, fact.concept, role, filler)?;
            if self.is_witnessed(node, fact.concept, None) {
                return Ok(Flow::Done);
            }
        }
        self.use_lemmas(node, fact.concept)?;
        let plan = self.count_successors(node, n)?;
        if self.graph[node].depth >= self.blockers.depth_limit {
            self.agenda.push(Task::Frontier(node, fact));
            return Ok(Flow::Done);
        }
        if let Some(plan) = plan
            && self.follow_plan(node, &plan)?
        {
            return Ok(Flow::Again);
        }
        self.add_witnesses(node, fact.lit, n, role, filler).map(|_| Flow::Done)
    }

    /// A defined class often gets into a label because a neighbour shows the trigger of its filler. That neighbour is
    /// then the witness. A new one would bring a tree of its own, and with nominals many merges.
    fn recognise_witness(
        &mut self,
        node: NodeId,
        restriction: ConceptId,
        role: Role,
        filler: ConceptId,
    ) -> Result<(), Clash> {
        let Some(sign) = self.program[filler].sign.filter(|_| !self.is_witnessed(node, restriction, None)) else {
            return Ok(());
        };
        let is_fit = |edge: &&Edge| self.program.is_subrole(edge.role, role) && self.is_safe(node, edge.to);
        let shown = self.graph[node].edges.iter().filter(is_fit).find_map(|it| Some((it.to, self.holds(it.to, sign)?)));
        shown.map_or(Ok(()), |(neighbour, lit)| self.add(neighbour, filler, &[lit]))
    }

    /// Returns the first of them. The others follow it in a row.
    pub(super) fn add_witnesses(
        &mut self,
        node: NodeId,
        restriction: Lit,
        n: u32,
        role: Role,
        filler: ConceptId,
    ) -> Result<NodeId, Halt> {
        let first = self.graph.unborn_witnesses(Place::Below(node, filler), restriction, n, self.setup.budget)?;
        for child in (first.0..first.0 + n).map(NodeId) {
            self.setup.budget.check()?;
            self.bring_in(child, restriction)?;
            if n > 1 {
                self.graph.add_tag(child, Tag { group: first.0, lit: restriction });
            }
            self.add(child, filler, &[restriction])?;
            self.connect(node, role, child, restriction)?;
        }
        Ok(first)
    }

    /// Whether the neighbours of `node` meet the at-least restriction, without `except`.
    pub(in crate::engines::tableau) fn is_witnessed(
        &self,
        node: NodeId,
        restriction: ConceptId,
        except: Option<NodeId>,
    ) -> bool {
        let Shape::AtLeast(n, role, filler) = self.program[restriction].shape else { return true };
        let is_witness = |edge: &&Edge| {
            self.program.is_subrole(edge.role, role)
                && Some(edge.to) != except
                && self.is_safe(node, edge.to)
                && self.holds(edge.to, filler).is_some()
        };
        let mut witnesses = self.graph[node].edges.iter().rev().filter(is_witness).map(|edge| edge.to);
        if n == 1 {
            return witnesses.next().is_some();
        }
        let mut witnesses: Vec<NodeId> = witnesses.collect();
        witnesses.sort_unstable();
        witnesses.dedup();
        self.graph.largest_group(witnesses.into_iter()).is_some_and(|(size, _)| size >= n)
    }

    /// A tree node with an edge to a root may be blocked, and then the model has no such edge.
    fn is_safe(&self, node: NodeId, neighbour: NodeId) -> bool {
        self.graph[neighbour].is_alive() && !self.is_stray(node, neighbour)
    }

    /// Whether `neighbour` is a tree node that has an edge to the root `node` and is not its child.
    pub(super) fn is_stray(&self, node: NodeId, neighbour: NodeId) -> bool {
        let other = &self.graph[neighbour];
        self.blockers.condition == Blocking::Copy
            && self.graph[node].is_root()
            && !other.is_root()
            && other.parent() != Some(node)
    }
}
