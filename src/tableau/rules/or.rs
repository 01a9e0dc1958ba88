//! The ⊔-rule: a node in `C ⊔ D` is in `C` or in `D`.
//!
//! The disjunction becomes a clause, so the last disjunct left follows without a choice. One that fails is learnt to
//! be false, which is semantic branching.

use smallvec::SmallVec;

use crate::kb::ConceptId;
use crate::tableau::agenda::Task;
use crate::tableau::atom::{Fact, Lit, NodeId};
use crate::tableau::state::{Flow, Halt, Search};
use crate::tableau::trail::Clash;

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
            let lits: SmallVec<[Lit; 8]> = disjuncts.iter().map(|&disjunct| self.lit(node, disjunct)).collect();
            self.trail.spell_out(fact.lit, &lits)?;
        }
        if self.is_open(node) && !self.is_satisfied(fact.lit) {
            self.agenda.push(Task::Choose(node, fact));
        }
        Ok(())
    }

    /// One that was never spelt out was satisfied from the start.
    pub(in crate::tableau) fn is_satisfied(&self, disjunction: Lit) -> bool {
        let disjuncts = self.trail.disjuncts(disjunction);
        disjuncts.is_empty() || disjuncts.iter().any(|&lit| self.trail.is_true(lit))
    }

    pub(in crate::tableau) fn choose_disjunct(&mut self, node: NodeId, fact: Fact) -> Result<Flow, Halt> {
        if !self.is_open(node) || self.is_satisfied(fact.lit) {
            return Ok(Flow::Done);
        }
        let mut disjuncts: SmallVec<[Lit; 8]> = self.trail.disjuncts(fact.lit).into();
        if self.rule_out(node, &disjuncts)? {
            return Ok(Flow::Again);
        }
        disjuncts.sort_unstable_by_key(|&lit| self.reluctance(lit));
        self.choose(&[], disjuncts, |_, lit| lit)
    }

    /// Makes false the disjuncts that imply something false, which saves a clash for each.
    fn rule_out(&mut self, node: NodeId, disjuncts: &[Lit]) -> Result<bool, Clash> {
        for &lit in disjuncts {
            let Some((_, concept)) = self.membership(lit).filter(|_| !self.trail.is_false(lit)) else { continue };
            if let Some(against) = self.program[concept].implied.iter().find_map(|&implied| self.holds(node, !implied))
            {
                self.trail.imply(!lit, &[against])?;
            }
        }
        Ok(!self.trail.is_propagated())
    }

    /// What held before a backjump comes first, then what is cheap, then what has clashed least.
    fn reluctance(&self, lit: Lit) -> (u8, u8, u32, Lit) {
        let concept = self.membership(lit).map_or(ConceptId::TOP, |(_, concept)| concept);
        let phase = self.trail.phase(lit).map_or(1, |was_true| if was_true { 0 } else { 2 });
        (phase, self.program[concept].cost, self.memory.activity(concept).to_bits(), lit)
    }
}
