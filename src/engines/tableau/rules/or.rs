//! The ⊔-rule: a node in `C ⊔ D` is in `C` or in `D`.
//!
//! The disjunction becomes a clause, so the last disjunct left follows without a choice. One that fails is learnt to
//! be false, which is semantic branching.

use smallvec::{SmallVec, smallvec};

use crate::engines::tableau::agenda::Task;
use crate::engines::tableau::atom::{Fact, Lit, NodeId};
use crate::engines::tableau::program::Shape;
use crate::engines::tableau::state::{Flow, Halt, Search};
use crate::engines::tableau::trail::Clash;
use crate::kb::{ConceptId, Individual};

impl Search<'_> {
    pub(super) fn note_disjunction(&mut self, node: NodeId, fact: Fact, disjuncts: &[ConceptId]) -> Result<(), Clash> {
        if self.trail.disjuncts(fact.lit).is_empty() {
            let (mut because, mut open) = (SmallVec::<[Lit; 8]>::from_slice(&[fact.lit]), ConceptId::BOTTOM);
            for &disjunct in disjuncts {
                match self.graph[node].lit(disjunct) {
                    Some(lit) if self.trail.is_true(lit) => return Ok(()),
                    Some(lit) if self.trail.is_false(lit) => because.push(!lit),
                    _ => open = disjunct,
                }
            }
            if because.len() >= disjuncts.len() {
                return self.add(node, open, &because);
            }
            if disjuncts.len() <= self.setup.techniques.eager_disjunction {
                self.spell_out(node, fact, disjuncts)?;
            }
        }
        if self.graph.is_open(node) && !self.is_satisfied(node, fact, disjuncts) {
            self.agenda.push(Task::Choose(node, fact));
        }
        Ok(())
    }

    fn spell_out(&mut self, node: NodeId, fact: Fact, disjuncts: &[ConceptId]) -> Result<(), Clash> {
        let lits: SmallVec<[Lit; 8]> = disjuncts.iter().map(|&disjunct| self.lit(node, disjunct)).collect();
        self.trail.spell_out(fact.lit, &lits)
    }

    /// A narrow disjunction becomes a clause at once unless it is satisfied. So one that has no clause is satisfied.
    pub(in crate::engines::tableau) fn is_satisfied(&self, node: NodeId, fact: Fact, disjuncts: &[ConceptId]) -> bool {
        match self.trail.disjuncts(fact.lit) {
            [] => {
                disjuncts.len() <= self.setup.techniques.eager_disjunction
                    || disjuncts.iter().any(|&one| self.holds(node, one).is_some())
            }
            lits => lits.iter().any(|&lit| self.trail.is_true(lit)),
        }
    }

    pub(in crate::engines::tableau) fn choose_disjunct(&mut self, node: NodeId, fact: Fact) -> Result<Flow, Halt> {
        let Shape::Or(disjuncts) = &self.program[fact.concept].shape else { return Ok(Flow::Done) };
        if !self.graph.is_open(node) || self.is_satisfied(node, fact, disjuncts) {
            return Ok(Flow::Done);
        }
        // A disjunct whose exact trigger is here holds already.
        if let Some((shown, lit)) =
            disjuncts.iter().find_map(|&it| Some((it, self.holds(node, self.program[it].sign?)?)))
        {
            self.add(node, shown, &[lit])?;
            return Ok(Flow::Done);
        }
        if let Some(nominal) = self.share_out(node, fact.concept, disjuncts)? {
            return Ok(Flow::Decide(self.lit(node, nominal)));
        }
        if self.trail.disjuncts(fact.lit).is_empty() {
            return self.choose_widely(node, fact, disjuncts);
        }
        let lits: SmallVec<[Lit; 8]> = self.trail.disjuncts(fact.lit).into();
        if self.rule_out(node, &lits)? {
            return Ok(Flow::Again);
        }
        let open = || lits.iter().copied().filter(|&lit| !self.trail.is_false(lit));
        match open().nth(1).and_then(|_| open().min_by_key(|&lit| self.reluctance(lit))) {
            Some(best) => Ok(Flow::Decide(best)),
            None => self.choose(&[], lits, |_, lit| lit),
        }
    }

    fn choose_widely(&mut self, node: NodeId, fact: Fact, disjuncts: &[ConceptId]) -> Result<Flow, Halt> {
        let mut best = None;
        for &disjunct in disjuncts {
            if self.holds(node, !disjunct).is_some() {
                best = None;
                break;
            }
            if best.is_none_or(|best| self.price(disjunct) < self.price(best))
                && self.obstacle(node, disjunct).is_none()
            {
                best = Some(disjunct);
            }
        }
        match best {
            Some(best) => Ok(Flow::Decide(self.lit(node, best))),
            None => Ok(self.spell_out(node, fact, disjuncts).map(|()| Flow::Again)?),
        }
    }

    /// Makes false the disjuncts that would clash at once, which saves a clash for each.
    fn rule_out(&mut self, node: NodeId, disjuncts: &[Lit]) -> Result<bool, Clash> {
        for &lit in disjuncts {
            let concept = self.trail.membership(lit).filter(|_| !self.trail.is_false(lit));
            if let Some(because) = concept.and_then(|(_, concept)| self.obstacle(node, concept)) {
                self.trail.imply(!lit, &because)?;
            }
        }
        Ok(!self.trail.is_propagated())
    }

    /// True literals that show, without any search, that the node cannot be in the concept.
    fn obstacle(&self, node: NodeId, concept: ConceptId) -> Option<SmallVec<[Lit; 4]>> {
        let entry = &self.program[concept];
        if let Some(against) = entry.implied.iter().find_map(|&implied| self.holds(node, !implied)) {
            return Some(smallvec![against]);
        }
        let Shape::Nominal(Individual(individual)) = entry.shape else { return None };
        let mut because = smallvec![Lit::GIVEN];
        let root = (individual < self.graph.individuals)
            .then(|| self.graph.find(NodeId(individual), |lit| because.push(lit)))?;
        let contrast = |fact: &Fact| Some([fact.lit, self.holds(root, !fact.concept)?]);
        let difference = self.difference(node, root).filter(|_| node != root);
        because.extend(difference.or_else(|| self.graph[node].label.iter().find_map(contrast))?);
        Some(because)
    }

    /// Phase saving: a disjunct that was true before the last backjump is tried first.
    fn reluctance(&self, lit: Lit) -> (u8, (u8, u32), Lit) {
        let concept = self.trail.membership(lit).map_or(ConceptId::TOP, |(_, concept)| concept);
        let phase = self.trail.phase(lit).map_or(1, |was_true| if was_true { 0 } else { 2 });
        (phase, self.price(concept), lit)
    }

    /// What is cheap comes first, then what has clashed least.
    fn price(&self, concept: ConceptId) -> (u8, u32) {
        (self.program[concept].cost, self.memory.activity(concept).to_bits())
    }
}
