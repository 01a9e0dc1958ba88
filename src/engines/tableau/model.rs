//! From a complete graph to a finite interpretation.
//!
//! The open nodes are its elements, and an edge to a blocked node leads to the blocker. With inverse roles that need not
//! be a model, so the result only counts once it has been evaluated.

use super::atom::NodeId;
use super::node::{Blocker, State};
use super::program::Blocking;
use super::state::Search;
use crate::hash::{Map, Set};
use crate::kb::{Axiom, Element, ElementId, Evaluator, Individual, Interpretation, KnowledgeBase, Role};
use crate::run::{Budget, Stop};

impl Search<'_> {
    /// The interpretation that the graph describes, if it is a model of the statements.
    pub fn checked_model(&self, kb: &KnowledgeBase) -> Result<Option<Interpretation>, Stop> {
        let (domains, budget) = (self.setup.domains, self.setup.budget);
        let Some(mut model) = self.interpretation(kb) else { return Ok(None) };
        close_roles(&mut model, kb, budget)?;
        model.normalise();
        for definition in &self.program.definitions {
            let mut evaluator = Evaluator::new(&model, kb, domains, budget);
            let members: Vec<bool> =
                (0..model.elements.len() as ElementId).map(|x| evaluator.contains(definition.body, x)).collect();
            for (element, is_member) in model.elements.iter_mut().zip(members) {
                element.concepts.retain(|&class| class != definition.class);
                element.concepts.extend(is_member.then_some(definition.class));
                element.concepts.sort_unstable();
            }
            budget.check()?;
        }
        let mut evaluator = Evaluator::new(&model, kb, domains, budget);
        for axiom in kb.axioms() {
            if !evaluator.satisfies(axiom)? {
                return Ok(None);
            }
        }
        Ok(Some(model))
    }

    fn interpretation(&self, kb: &KnowledgeBase) -> Option<Interpretation> {
        // By element, the node that it is a copy of.
        let mut originals: Vec<NodeId> = self.graph.ids().filter(|&node| self.graph.is_open(node)).collect();
        let mut images: Map<NodeId, ElementId> = originals.iter().copied().zip(0..).collect();
        for index in 0..originals.len() {
            self.place_blocked_neighbours(originals[index], &mut originals, &mut images)?;
        }
        let mut elements: Vec<Element> = originals.iter().map(|&node| self.element(node, kb)).collect();
        for (x, &node) in (0..).zip(&originals) {
            let lost = self.graph[node].parent().filter(|_| images[&node] != x);
            for edge in self.graph.edges(node).filter(|edge| Some(edge.to) != lost) {
                // Edges to a blocked node count at its predecessors only.
                let is_entrance = self.graph[edge.to].parent() == Some(node)
                    || self.graph[edge.to].is_shared && !edge.role.is_inverse();
                let Some(&y) = images.get(&edge.to).filter(|_| self.graph.is_open(edge.to) || is_entrance) else {
                    continue;
                };
                let y = if edge.to == node { x } else { y };
                let (from, to) = if edge.role.is_inverse() { (y, x) } else { (x, y) };
                elements[from as usize].edges.push((edge.role.name(), to));
            }
        }
        for name in kb.vocabulary.individuals.iter() {
            let Individual(root) = name;
            let element = &mut elements[images[&self.graph.find(NodeId(root), drop)] as usize];
            element.names.push(name);
            element.is_named |= !kb.vocabulary.individuals.is_auxiliary(name);
        }
        Some(Interpretation { elements })
    }

    /// A blocked neighbour becomes its blocker, or a copy of it if the node has that as a neighbour already.
    fn place_blocked_neighbours(
        &self,
        node: NodeId,
        originals: &mut Vec<NodeId>,
        images: &mut Map<NodeId, ElementId>,
    ) -> Option<()> {
        let mut taken: Set<NodeId> = self.graph.edges(node).map(|edge| edge.to).chain([node]).collect();
        for other in self.graph.edges(node).map(|edge| edge.to) {
            let State::Blocked(blocker, _) = self.graph[other].state else { continue };
            if !images.contains_key(&other) && (self.graph[other].parent() == Some(node) || self.graph[other].is_shared)
            {
                let Blocker::Node(blocker) = blocker else { return None };
                let is_copy = !taken.insert(blocker) && self.blockers.condition == Blocking::Copy;
                images.insert(other, if is_copy { originals.len() as ElementId } else { images[&blocker] });
                originals.extend(is_copy.then_some(blocker));
            }
        }
        Some(())
    }

    fn element(&self, id: NodeId, kb: &KnowledgeBase) -> Element {
        let node = &self.graph[id];
        let values =
            node.values.iter().filter(|value| value.role.index() < kb.vocabulary.data_roles.len()).flat_map(|value| {
                let constant = self.values.solution(value.term).map(|constant| self.values.value(constant));
                self.program
                    .data_role(value.role)
                    .supers
                    .iter()
                    .filter_map(move |&role| Some((role, constant?.clone())))
            });
        Element {
            concepts: node.label.iter().filter_map(|fact| self.program[fact.concept].class).collect(),
            values: values.collect(),
            ..Element::default()
        }
    }
}

/// Adds the edges that inclusions, chains and transitivity imply.
fn close_roles(model: &mut Interpretation, kb: &KnowledgeBase, budget: &Budget) -> Result<(), Stop> {
    let mut pairs = Pairs::default();
    // By role, the chains that have it, each with its place there and the role that the chain implies.
    let mut chains: Map<Role, Vec<(Vec<Role>, usize, Role)>> = Map::default();
    let size = model.elements.len() as ElementId;
    for axiom in kb.axioms() {
        let (chain, implied) = match *axiom {
            Axiom::SubRole(sub, sup) => (vec![sub], sup),
            Axiom::Transitive(role) => (vec![role, role], role),
            Axiom::Chain(ref chain, sup) => (chain.to_vec(), sup),
            Axiom::Universal(role) => {
                (0..size).try_for_each(|x| budget.check().map(|()| (0..size).for_each(|y| pairs.add(role, x, y))))?;
                continue;
            }
            _ => continue,
        };
        chain
            .iter()
            .enumerate()
            .for_each(|(place, &role)| chains.entry(role).or_default().push((chain.clone(), place, implied)));
    }
    for (x, element) in (0..).zip(&mut model.elements) {
        std::mem::take(&mut element.edges).into_iter().for_each(|(name, y)| pairs.add(Role::named(name), x, y));
    }
    while let Some((role, x, y)) = pairs.new.pop() {
        budget.check()?;
        if !role.is_inverse() {
            model.elements[x as usize].edges.push((role.name(), y));
        }
        for (chain, place, implied) in chains.get(&role).into_iter().flatten() {
            let ends = pairs.reached(y, chain[place + 1..].iter().copied());
            for start in pairs.reached(x, chain[..*place].iter().rev().map(|role| role.inverse())) {
                ends.iter().for_each(|&end| pairs.add(*implied, start, end));
            }
        }
    }
    Ok(())
}

/// Edges, in both directions.
#[derive(Default)]
struct Pairs {
    all: Set<(Role, ElementId, ElementId)>,
    successors: Map<(Role, ElementId), Vec<ElementId>>,
    new: Vec<(Role, ElementId, ElementId)>,
}

impl Pairs {
    fn add(&mut self, role: Role, x: ElementId, y: ElementId) {
        for edge in [(role, x, y), (role.inverse(), y, x)] {
            if self.all.insert(edge) {
                self.successors.entry((edge.0, edge.1)).or_default().push(edge.2);
                self.new.push(edge);
            }
        }
    }

    fn reached(&self, start: ElementId, chain: impl Iterator<Item = Role>) -> Vec<ElementId> {
        chain.fold(vec![start], |here, role| {
            let mut next: Vec<ElementId> =
                here.iter().filter_map(|&x| self.successors.get(&(role, x))).flatten().copied().collect();
            next.sort_unstable();
            next.dedup();
            next
        })
    }
}
