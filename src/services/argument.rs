//! Puts the axioms of a justification in the order of the argument, after Horridge (2011).
//!
//! A reader starts from the subject of the claim. The next axiom is one that applies to what the earlier ones have
//! brought up, and best to the latest of that, so that one thread is followed to its end. A clash comes last.

use crate::hash::Map;
use crate::kb::{Axiom, Concept, ConceptId, ConceptName, DataRole, Individual, KnowledgeBase, RoleName, Statement};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Name {
    Class(ConceptName),
    Role(RoleName),
    DataRole(DataRole),
    Individual(Individual),
}

/// The axioms, which are indexes of statements, in the order in which they lead to the goal.
pub(crate) fn argument(kb: &KnowledgeBase, goal: &[Statement], axioms: &[usize]) -> Vec<usize> {
    let mut turns = Map::<Name, usize>::default();
    let start = goal.first().and_then(|claim| premises(kb, &claim.axiom).into_iter().next());
    turns.extend(start.into_iter().flatten().map(|name| (name, 1)));
    let mut open: Vec<_> = axioms.iter().map(|&index| (index, premises(kb, &kb.statements[index].axiom))).collect();
    let mut order = Vec::new();
    while !open.is_empty() {
        let merit = |(index, premises): &(usize, Vec<Vec<Name>>)| {
            let axiom = &kb.statements[*index].axiom;
            let latest =
                |names: &Vec<Name>| names.iter().try_fold(0, |latest, name| Some(latest.max(*turns.get(name)?)));
            let (applies, is_clash) = (premises.iter().filter_map(latest).max(), is_clash(kb, axiom));
            let is_near = names(kb, axiom).iter().any(|name| turns.contains_key(name));
            (!is_clash, applies, is_near, axiom.individuals().next().is_some())
        };
        let best = (0..open.len()).rev().max_by_key(|&at| merit(&open[at])).unwrap_or(0);
        order.push(open.remove(best).0);
        for name in names(kb, &kb.statements[order[order.len() - 1]].axiom) {
            turns.entry(name).or_insert(order.len() + 1);
        }
    }
    order
}

fn is_clash(kb: &KnowledgeBase, axiom: &Axiom) -> bool {
    match *axiom {
        Axiom::Inclusion(_, sup) | Axiom::Member(_, sup) => {
            matches!(kb.concepts[sup], Concept::Bottom | Concept::NotName(_))
        }
        Axiom::Disjoint(_) | Axiom::Distinct(_) | Axiom::DisjointRoles(..) | Axiom::DisjointDataRoles(..) => true,
        _ => {
            matches!(axiom, Axiom::Unrelated(..) | Axiom::LacksValue(..) | Axiom::Irreflexive(_) | Axiom::Asymmetric(_))
        }
    }
}

/// The axiom applies once all the names of one of these lists have come up.
fn premises(kb: &KnowledgeBase, axiom: &Axiom) -> Vec<Vec<Name>> {
    match *axiom {
        Axiom::Inclusion(ConceptId::TOP, sup) => vec![own_names(&kb.concepts[sup])],
        Axiom::Inclusion(sub, _) => vec![names_in(kb, [sub])],
        Axiom::Equivalence(ref sides) => sides.iter().map(|&side| names_in(kb, [side])).collect(),
        Axiom::Chain(ref chain, _) => vec![chain.iter().map(|role| Name::Role(role.name())).collect()],
        _ => vec![names(kb, axiom).into_iter().take(1).collect()],
    }
}

/// The subject comes first.
fn names(kb: &KnowledgeBase, axiom: &Axiom) -> Vec<Name> {
    let roles = axiom.roles().map(|role| Name::Role(role.name())).chain(axiom.data_roles().map(Name::DataRole));
    axiom.individuals().map(Name::Individual).chain(roles).chain(names_in(kb, axiom.concepts())).collect()
}

fn names_in(kb: &KnowledgeBase, concepts: impl IntoIterator<Item = ConceptId>) -> Vec<Name> {
    kb.concepts.within(concepts).flat_map(own_names).collect()
}

fn own_names(concept: &Concept) -> Vec<Name> {
    match *concept {
        Concept::Name(class) | Concept::NotName(class) => vec![Name::Class(class)],
        Concept::Nominal(individual) | Concept::NotNominal(individual) => vec![Name::Individual(individual)],
        _ => {
            let data_roles = concept
                .tuples()
                .into_iter()
                .flat_map(|tuples| tuples.paths.iter().map(|path| Name::DataRole(path.last)));
            concept.role().map(|role| Name::Role(role.name())).into_iter().chain(data_roles).collect()
        }
    }
}
