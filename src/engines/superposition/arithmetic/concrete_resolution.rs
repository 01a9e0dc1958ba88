//! Concrete domain resolution, on any closures.
//!
//! ```text
//! C1 | d1  ...  Cn | dn    a premise may occur several times;  σ is a most general partitioning unifier of the di;
//! ---------------------    each diσ is maximal;  the diσ form a minimal constraint without a solution
//!  (C1 | ... | Cn)σ
//! ```
//!
//! One premise alone has infinitely many inferences, so they are put off. The multisets of premises wait in a queue, by
//! a cost that only finitely many stay below. Thus each has its turn, however the other rules go on.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::instances::Premise;
use super::partitions::Partitions;
use crate::concrete::Domains;
use crate::engines::superposition::algebra::System;
use crate::engines::superposition::closures::{Birth, ClosureId};
use crate::engines::superposition::inference::{Inference, Premises};
use crate::logic::Term;
use crate::run::{Kind, Setting, Stop};

pub(in crate::engines::superposition) const RULE: &str = "concrete-resolution";

pub(super) const MOST_PREMISES: Setting = Setting::new(
    "most-premises",
    Kind::Number(0, u32::MAX as u64),
    "0",
    "In first-order arithmetic, how many premises concrete domain resolution may take; 0 for any number",
);

/// While the other rules have something to do, they work this many times as much.
const OTHERS_SHARE: u64 = 8;
/// How many steps a multiset gets at first. If they are too few, it is queued again with twice as many.
const FIRST_FUEL: u64 = 500;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Task {
    cost: u32,
    /// Numbers of premises, from the newest down.
    multiset: Vec<u32>,
    retries: u32,
}

pub(super) struct ConcreteResolution {
    /// Each with the unknowns of its literal.
    premises: Vec<(Premise, Vec<Term>)>,
    queue: BinaryHeap<Reverse<Task>>,
    system: System,
    most_premises: u64,
    /// Whether another rule takes the multisets of ground facts.
    skips_facts: bool,
    /// How many of the premises, from the first on, are known to be ground facts.
    leading_facts: usize,
    /// The work done here.
    work: u64,
}

impl Inference for ConcreteResolution {
    fn generate(&mut self, given: ClosureId, premises: &mut Premises<'_>) -> Result<(), Stop> {
        for (premise, comparison) in Premise::all_of(premises.state, given) {
            // Multisets go down from their newest member, so the oldest facts need none of their own.
            if self.skips_facts && self.leading_facts == self.premises.len() && premise.is_fact(premises.state) {
                self.leading_facts += 1;
            } else {
                self.enqueue(vec![self.premises.len() as u32], 0);
            }
            self.premises.push((premise, comparison.sum.unknowns().collect()));
        }
        while self.is_pending() && (OTHERS_SHARE + 1) * self.work < premises.state.work {
            self.catch_up(premises)?;
        }
        Ok(())
    }

    fn catch_up(&mut self, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let Some(Reverse(task)) = self.queue.pop() else { return Ok(()) };
        let before = premises.state.work;
        premises.state.work += 100;
        premises.state.budget.check()?;
        self.run(task, premises)?;
        self.work += premises.state.work - before;
        Ok(())
    }

    fn is_pending(&self) -> bool {
        !self.queue.is_empty()
    }
}

impl ConcreteResolution {
    pub fn new(domains: &Domains, most_premises: u64, skips_facts: bool) -> Self {
        let (premises, queue, system) = (Vec::new(), BinaryHeap::new(), System::new(domains));
        Self { premises, queue, system, most_premises, skips_facts, leading_facts: 0, work: 0 }
    }

    fn enqueue(&mut self, multiset: Vec<u32>, retries: u32) {
        let cost = multiset.iter().map(|number| 2 + (number + 1).ilog2()).sum::<u32>() + retries;
        self.queue.push(Reverse(Task { cost, multiset, retries }));
    }

    /// Each multiset is queued once: by the one without its last member, or by the one whose last member is just older.
    fn run(&mut self, Task { multiset, retries, .. }: Task, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let state = &*premises.state;
        let members: Vec<_> = multiset.iter().map(|&number| self.premises[number as usize].0).collect();
        let living = members.iter().take_while(|member| state.is_alive(member.closure)).count();
        if retries == 0 {
            if let [front @ .., last] = &multiset[..]
                && living >= front.len()
                && front.last().is_some_and(|before| last < before)
            {
                self.enqueue([front, &[last + 1]].concat(), 0);
            }
            // A ground literal is never twice in a minimal constraint.
            let is_repeated = |pair: &[Premise]| pair[0] == pair[1] && state.store[pair[0].closure].variables == 0;
            if members.windows(2).any(is_repeated) {
                return Ok(());
            }
            if living == members.len() && members.len() as u64 != self.most_premises {
                self.enqueue([&multiset[..], &[0]].concat(), 0);
            }
        }
        let is_wanted = living == members.len() && !(self.skips_facts && members.iter().all(|it| it.is_fact(state)));
        if is_wanted && !self.resolve(&multiset, FIRST_FUEL << retries.min(40), premises)? {
            self.enqueue(multiset, retries + 1);
        }
        Ok(())
    }

    /// Draws the inferences from a multiset. Returns whether the fuel was enough.
    fn resolve(&mut self, multiset: &[u32], fuel: u64, premises: &mut Premises<'_>) -> Result<bool, Stop> {
        let (mut copies, mut literals, mut offset) = (Vec::new(), Vec::new(), 0);
        for (premise, unknowns) in multiset.iter().map(|&number| &self.premises[number as usize]) {
            copies.push((*premise, offset));
            literals.push(unknowns.iter().map(|&unknown| (unknown, offset)).collect());
            offset = premises.place(premise.closure, offset);
        }
        let (mut partitions, checkpoint) = (Partitions::new(&literals, fuel), premises.unifier.checkpoint());
        while partitions.advance(&premises.state.terms, premises.unifier) {
            self.conclude(&copies, premises).inspect_err(|_| premises.unifier.undo(checkpoint))?;
        }
        premises.state.work += 10 * (fuel - partitions.fuel);
        Ok(partitions.fuel > 0)
    }

    fn conclude(&mut self, copies: &[(Premise, u32)], premises: &mut Premises<'_>) -> Result<(), Stop> {
        premises.state.budget.check()?;
        premises.unifier.begin_instance();
        self.system.clear();
        for (&(premise, offset), tag) in copies.iter().zip(0..) {
            let Some(comparison) = premise.instance(offset, premises) else { return Ok(()) };
            self.system.assert(&comparison, tag, &mut premises.state.calculator());
        }
        if self.system.conflict(&mut premises.state.calculator())?.is_some_and(|minimal| minimal.len() == copies.len())
        {
            let parents: Vec<_> =
                copies.iter().map(|&(premise, offset)| premise.contribute(offset, premises)).collect();
            premises.conclusions.finish(RULE, Birth::Derived, parents);
        }
        Ok(())
    }
}
