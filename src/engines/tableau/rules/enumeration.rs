//! Counting against an enumeration `{a1, …, an}`, by a matching (after Régin 1994).
//!
//! Nodes that have to choose among the same nominals may compete for them. Nodes that differ each need their own. The
//! children of nodes that differ can share one only as far as its at-most restrictions let it have such neighbours.
//! Clause learning would try every way to share out too few. Instead the choices follow a matching, and where there is
//! none, Hall's theorem gives a set of nodes with too little room, which is a clash.

use crate::engines::tableau::atom::{Lit, NodeId};
use crate::engines::tableau::program::Shape;
use crate::engines::tableau::state::{Halt, Search};
use crate::kb::{ConceptId, Role};

/// A matching is found anew for each choice, so larger crowds are only counted.
const LARGEST_MATCHED: usize = 1 << 14;

/// A node that needs one of the nominals, and the literals that make it compete for them.
struct Pigeon {
    node: NodeId,
    because: Vec<Lit>,
}

/// How many pigeons a nominal has room for, and why.
type Hole = (usize, Vec<Lit>);

impl Search<'_> {
    /// The nominal that `node` should try, if it competes with others for the `disjuncts` of `enumeration`.
    pub(super) fn share_out(
        &mut self,
        node: NodeId,
        enumeration: ConceptId,
        disjuncts: &[ConceptId],
    ) -> Result<Option<ConceptId>, Halt> {
        let is_nominal = |&disjunct: &ConceptId| matches!(self.program[disjunct].shape, Shape::Nominal(_));
        if self.graph.groups.is_empty() || !disjuncts.iter().all(is_nominal) {
            return Ok(None);
        }
        let mut advice = None;
        for (pigeons, holes) in self.crowds(node, enumeration, disjuncts) {
            let room = holes.iter().fold(0, |room, hole| hole.0.saturating_add(room));
            if pigeons.len() > room {
                let because =
                    pigeons[..=room].iter().flat_map(|it| &it.because).chain(holes.iter().flat_map(|it| &it.1));
                return Err(self.trail.refute(&because.copied().collect::<Vec<_>>()).into());
            }
            if pigeons.len() > 2 && pigeons.len() * holes.len() <= LARGEST_MATCHED {
                self.setup.budget.check()?;
                let places = self.place(&pigeons, &holes, disjuncts).map_err(|because| self.trail.refute(&because))?;
                advice = advice.or(pigeons.iter().position(|it| it.node == node).map(|own| disjuncts[places[own]]));
            }
        }
        Ok(advice)
    }

    /// The nodes that `node` competes with, for each reason to.
    fn crowds(&self, node: NodeId, enumeration: ConceptId, disjuncts: &[ConceptId]) -> Vec<(Vec<Pigeon>, Vec<Hole>)> {
        // A node that was merged keeps its literals, and these do not rest on the choice that merged it.
        let members = |group: u32| {
            let tag = move |&member: &NodeId| {
                Some((member, self.graph[member].tags.iter().find(|it| it.group == group)?.lit))
            };
            self.graph.groups.get(&group).into_iter().flatten().filter_map(tag)
        };
        let mut crowds = Vec::new();
        for tag in &self.graph[node].tags {
            let pigeon = |(member, tag)| {
                let mut because = vec![tag];
                let is_inside = self.holds(member, enumeration).is_some();
                let node = if is_inside { member } else { self.graph.find(member, |lit| because.push(lit)) };
                because.push(self.holds(node, enumeration)?);
                Some(Pigeon { node, because })
            };
            crowds.push((members(tag.group).filter_map(pigeon).collect(), vec![(1, Vec::new()); disjuncts.len()]));
        }
        let Some(parent) = self.graph[node].parent().filter(|&it| !self.graph[it].tags.is_empty()) else {
            return crowds;
        };
        for back in self.graph[node].edges.iter().filter(|edge| edge.to == parent).map(|edge| edge.role) {
            let bounds: Vec<_> = disjuncts.iter().map(|&nominal| self.bound(nominal, back, parent)).collect();
            let mut qualifiers: Vec<ConceptId> = bounds.iter().flatten().map(|&(qualifier, _)| qualifier).collect();
            qualifiers.sort_unstable();
            qualifiers.dedup();
            let holes: Vec<Hole> =
                bounds.into_iter().map(|it| it.map_or((usize::MAX, Vec::new()), |it| it.1)).collect();
            let pigeon = |(member, tag): (NodeId, Lit)| {
                let is_child = |to| if member == parent { to == node } else { self.graph[to].parent() == Some(member) };
                let edges = self.graph[member].edges.iter().filter(|edge| edge.role == back.inverse());
                let mut children = edges.filter(|edge| is_child(edge.to));
                let (edge, inside) = children.find_map(|edge| Some((edge, self.holds(edge.to, enumeration)?)))?;
                let counted = qualifiers.iter().map(|&qualifier| self.holds(member, qualifier));
                Some(Pigeon {
                    node: edge.to,
                    because: counted.chain([tag, edge.lit, inside].map(Some)).collect::<Option<_>>()?,
                })
            };
            for tag in self.graph[parent].tags.iter().filter(|_| !qualifiers.is_empty()) {
                crowds.push((members(tag.group).filter_map(pigeon).collect(), holes.clone()));
            }
        }
        crowds
    }

    /// The tightest restriction of a nominal that would count `neighbour` along `role`, with its qualifier.
    fn bound(&self, nominal: ConceptId, role: Role, neighbour: NodeId) -> Option<(ConceptId, Hole)> {
        let Shape::Nominal(individual) = self.program[nominal].shape else { return None };
        let mut because = vec![Lit::GIVEN];
        let root = (individual.0 < self.graph.individuals)
            .then(|| self.graph.find(NodeId(individual.0), |it| because.push(it)))?;
        // The restriction of a functional role only comes with the first edge.
        let coming = self.program.role(role).domain.iter().map(|&concept| (concept, Lit::GIVEN));
        let restrictions = self.graph[root].restrictions.iter().map(|fact| (fact.concept, fact.lit)).chain(coming);
        let counts = |(concept, lit): (ConceptId, Lit)| match self.program[concept].shape {
            Shape::AtMost(n, counted, qualifier) if self.program.is_subrole(role, counted) => {
                self.holds(neighbour, qualifier).map(|_| (n, qualifier, lit))
            }
            _ => None,
        };
        let (n, qualifier, lit) = restrictions.filter_map(counts).min()?;
        because.push(lit);
        Some((qualifier, (n as usize, because)))
    }

    /// A hole for each pigeon, or true literals that rule that out.
    fn place(&self, pigeons: &[Pigeon], holes: &[Hole], nominals: &[ConceptId]) -> Result<Vec<usize>, Vec<Lit>> {
        let chosen = |node| (0..nominals.len()).find_map(|hole| Some((hole, self.holds(node, nominals[hole])?)));
        let options = |pigeon: &Pigeon| match chosen(pigeon.node) {
            Some((hole, _)) => vec![hole],
            None => (0..nominals.len()).filter(|&hole| self.holds(pigeon.node, !nominals[hole]).is_none()).collect(),
        };
        let mut matching = Matching {
            options: pigeons.iter().map(options).collect(),
            holes,
            tenants: vec![Vec::new(); holes.len()],
            places: vec![0; pigeons.len()],
            visited: Vec::new(),
        };
        let Some(homeless) = (0..pigeons.len()).find(|&pigeon| !matching.add(pigeon)) else {
            return Ok(matching.places);
        };

        // The holes that the search has visited are full, and their tenants can go nowhere else.
        let (full, others): (Vec<usize>, Vec<usize>) = (0..holes.len()).partition(|&hole| matching.visited[hole]);
        let mut because: Vec<Lit> = full.iter().flat_map(|&hole| &holes[hole].1).copied().collect();
        for &pigeon in full.iter().flat_map(|&hole| &matching.tenants[hole]).chain([&homeless]) {
            let Pigeon { node, because: competes } = &pigeons[pigeon];
            let refusals: Option<Vec<Lit>> = others.iter().map(|&hole| self.holds(*node, !nominals[hole])).collect();
            because.extend(refusals.unwrap_or_else(|| chosen(*node).map(|(_, lit)| lit).into_iter().collect()));
            because.extend(competes);
        }
        Err(because)
    }
}

/// Kuhn's augmenting paths, with room for several pigeons in a hole.
struct Matching<'a> {
    options: Vec<Vec<usize>>,
    holes: &'a [Hole],
    tenants: Vec<Vec<usize>>,
    places: Vec<usize>,
    visited: Vec<bool>,
}

impl Matching<'_> {
    fn add(&mut self, pigeon: usize) -> bool {
        self.visited = vec![false; self.holes.len()];
        self.augment(pigeon)
    }

    fn augment(&mut self, pigeon: usize) -> bool {
        if let Some(&hole) = self.options[pigeon].iter().find(|&&hole| self.tenants[hole].len() < self.holes[hole].0) {
            self.tenants[hole].push(pigeon);
            self.places[pigeon] = hole;
            return true;
        }
        for index in 0..self.options[pigeon].len() {
            let hole = self.options[pigeon][index];
            if !std::mem::replace(&mut self.visited[hole], true)
                && let Some(seat) = (0..self.tenants[hole].len()).find(|&seat| self.augment(self.tenants[hole][seat]))
            {
                (self.tenants[hole][seat], self.places[pigeon]) = (pigeon, hole);
                return true;
            }
        }
        false
    }
}
