//! Elimination of transitivity, of regular role chains and of universal roles.
//!
//! Only universal restrictions can see the pairs that these axioms add. So each `! [R] : C` on a role that is not
//! simple is unfolded into restrictions on direct neighbours that walk every path implying R, and the axioms go.
//!
//! A universal role is walked along every edge there is, since a connected part of a model is a model.

use std::cell::RefCell;

use super::glossary::Glossary;
use crate::kb::{Automaton, Axiom, ConceptId, KnowledgeBase, MinimalAutomata, Role, RoleAutomata, RoleHierarchy, Step};

pub(super) struct Chains {
    hierarchy: RoleHierarchy,
    /// By the role that they imply, the inverted ones too.
    chains: Vec<Vec<Box<[Role]>>>,
    /// The roles that are declared universal, each with the index of the statement.
    pub universal: Vec<(Role, u32)>,
    /// If the steps of the unfolding need no proof.
    minimal: Option<(RoleAutomata, RefCell<MinimalAutomata>)>,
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
        let (mut chains, mut universal) = (vec![Vec::new(); 2 * kb.vocabulary.roles.len()], Vec::new());
        for (index, axiom) in (0..).zip(kb.axioms()) {
            match axiom {
                Axiom::Chain(roles, implied) => {
                    chains[implied.index()].push(roles.clone());
                    chains[implied.inverse().index()].push(roles.iter().rev().map(|role| role.inverse()).collect());
                }
                Axiom::Universal(role) => universal.push((*role, index)),
                _ => {}
            }
        }
        let hierarchy = RoleHierarchy::new(kb);
        let automata = if chains.iter().all(Vec::is_empty) { None } else { Some(RoleAutomata::new(kb, &hierarchy)?) };
        let minimal = automata.filter(|_| is_minimal && universal.is_empty());
        let minimal = minimal.map(|automata| (automata, MinimalAutomata::new(kb, &hierarchy).into()));
        Some(Self { hierarchy, chains, universal, minimal })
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
        if let Some((automata, minimal)) = &self.minimal
            && let Some(automaton) = minimal.borrow_mut().get(role, automata, &self.hierarchy)
        {
            return follow(automaton, glossary, [start, filler], positive);
        }
        let (equals, below): (Vec<Role>, Vec<Role>) =
            self.hierarchy.subs(role).iter().partition(|&&sub| self.hierarchy.is_subrole(role, sub));
        let transitive = equals.iter().any(|&equal| self.hierarchy.is_transitive(equal));
        let mut unfolding = Unfolding::default();

        if self.hierarchy.subs(role).iter().all(|sub| self.chains[sub.index()].is_empty()) {
            unfolding.at_neighbours.push(filler);
            if transitive {
                unfolding.at_neighbours.push(start);
            } else {
                let subs = below.iter().filter(|&&sub| self.hierarchy.is_transitive(sub));
                unfolding.inclusions.extend(subs.map(|&sub| (start, glossary.concepts.for_all(sub, filler))));
            }
            return unfolding;
        }

        // `end` holds wherever a path from `start` has implied the role.
        let reached = glossary.concepts.exists(role.inverse(), start);
        let end = if positive { glossary.alias(reached) } else { !glossary.alias(!reached) };
        let mut along = |roles: &[Role], last| roles.iter().rfold(last, |c, &r| glossary.concepts.for_all(r, c));
        unfolding.at_neighbours.push(end);
        unfolding.inclusions.push((end, filler));
        if transitive {
            unfolding.inclusions.push((end, start));
        }
        for &sub in &below {
            if self.hierarchy.is_transitive(sub) || !self.chains[sub.index()].is_empty() {
                unfolding.inclusions.push((start, along(&[sub], end)));
            }
        }
        for chain in equals.iter().flat_map(|equal| &self.chains[equal.index()]) {
            unfolding.inclusions.push(match &chain[..] {
                [first, last] if equals.contains(first) && equals.contains(last) => (end, start),
                [first, rest @ ..] if equals.contains(first) => (end, along(rest, end)),
                [rest @ .., last] if equals.contains(last) => (start, along(rest, start)),
                whole => (start, along(whole, end)),
            });
        }
        unfolding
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
