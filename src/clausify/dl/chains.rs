//! Elimination of transitivity, of regular role chains and of universal roles.
//!
//! Only universal restrictions can see the pairs that these axioms add. So each `! [R] : C` on a role that is not
//! simple is unfolded into restrictions on direct neighbours that follow the automaton of R, and the axioms go.
//!
//! A universal role is walked along every edge there is, since a connected part of a model is a model.

use std::cell::RefCell;

use super::glossary::Glossary;
use crate::kb::{Automaton, Axiom, ConceptId, KnowledgeBase, MinimalAutomata, Role, RoleAutomata, RoleHierarchy, Step};

pub(super) struct Chains {
    hierarchy: RoleHierarchy,
    automata: RoleAutomata,
    /// The roles that are declared universal, each with the index of the statement.
    pub universal: Vec<(Role, u32)>,
    /// If the steps of the unfolding need no proof.
    minimal: Option<RefCell<MinimalAutomata>>,
}

/// What takes the place of one universal restriction.
#[derive(Default)]
pub(super) struct Unfolding {
    /// Concepts that each direct neighbour is in.
    pub at_neighbours: Vec<ConceptId>,
    /// Further inclusions, from the restriction or from an alias.
    pub inclusions: Vec<(ConceptId, ConceptId)>,
    /// Where the first concept holds, each direct neighbour along the role is in the second.
    pub steps: Vec<(ConceptId, Role, ConceptId)>,
}

impl Chains {
    /// `None` if the chains are not regular, so that unfolding would not end.
    pub fn new(kb: &KnowledgeBase, is_minimal: bool) -> Option<Self> {
        let declared = |(axiom, index): (&Axiom, u32)| {
            if let Axiom::Universal(role) = *axiom { Some((role, index)) } else { None }
        };
        let (universal, hierarchy) =
            (Vec::from_iter(kb.axioms().zip(0..).filter_map(declared)), RoleHierarchy::new(kb));
        let minimal = (is_minimal && universal.is_empty()).then(|| MinimalAutomata::new(kb, &hierarchy).into());
        Some(Self { automata: RoleAutomata::new(kb, &hierarchy)?, hierarchy, universal, minimal })
    }

    pub fn is_simple(&self, role: Role) -> bool {
        self.hierarchy.is_simple(role)
    }

    pub fn is_universal(&self, role: Role) -> bool {
        self.universal.iter().flat_map(|&(it, _)| [it, it.inverse()]).any(|it| self.hierarchy.is_subrole(it, role))
    }

    /// Unfolds `! [role] : filler`. Regularity makes the restrictions in the result simpler, so unfolding ends.
    ///
    /// `positive` is the sign of the restriction's name. An alias takes the same, which keeps Horn axioms Horn.
    pub fn unfold(&self, glossary: &mut Glossary, role: Role, filler: ConceptId, positive: bool) -> Unfolding {
        let start = glossary.concepts.for_all(role, filler);
        if self.is_universal(role) {
            return Unfolding { at_neighbours: vec![start], inclusions: vec![(start, filler)], steps: Vec::new() };
        }
        if let Some(minimal) = &self.minimal
            && let Some(automaton) = minimal.borrow_mut().get(role, &self.automata, &self.hierarchy)
        {
            return follow(automaton, glossary, [start, filler], positive);
        }
        let automaton = self.automata.get(role).expect("only a role that is not simple is unfolded");
        let others = &automaton.transitions[1..];
        if others == [(Automaton::FINAL, Step::Empty, Automaton::INITIAL)] {
            return Unfolding { at_neighbours: vec![filler, start], ..Unfolding::default() };
        }

        // Each state is a concept that a proof can define. `end` holds wherever a path from `start` has implied the role.
        let (mut end, mut inclusions) = (filler, Vec::new());
        if others.iter().any(|&(from, _, to)| (from, to) != (Automaton::INITIAL, Automaton::FINAL)) {
            let reached = glossary.concepts.exists(role.inverse(), start);
            end = if positive { glossary.alias(reached) } else { !glossary.alias(!reached) };
        }
        let mut states = vec![start, end];
        states.resize(automaton.states, ConceptId::TOP);
        for &(from, step, to) in others.iter().rev() {
            let demand = match step {
                Step::Edge(link) | Step::Word(link) => glossary.concepts.for_all(link, states[to]),
                Step::Empty => states[to],
            };
            if from <= Automaton::FINAL { inclusions.push((states[from], demand)) } else { states[from] = demand }
        }
        inclusions.extend((end != filler).then_some((end, filler)));
        inclusions.reverse();
        Unfolding { at_neighbours: vec![end], inclusions, steps: Vec::new() }
    }
}

/// Each state but the first and the last gets a name. No concept says what it means, so no proof can define it.
fn follow(automaton: &Automaton, glossary: &mut Glossary, ends: [ConceptId; 2], positive: bool) -> Unfolding {
    let (mut states, mut unfolding) = (ends.to_vec(), Unfolding::default());
    states.resize_with(automaton.states, || if positive { glossary.alias(ends[0]) } else { !glossary.alias(!ends[0]) });
    for &(from, step, to) in &automaton.transitions {
        match step {
            Step::Edge(role) => unfolding.steps.push((states[from], role, states[to])),
            _ => unfolding.inclusions.push((states[from], states[to])),
        }
    }
    unfolding
}
