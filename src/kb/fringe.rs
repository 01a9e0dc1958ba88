//! The fringe of a hierarchy: classes of which the axioms give only synonyms, one parent and such children.
//!
//! The subsumers of one are its synonyms, its parent and the parent's subsumers, and it has no bearing on any other
//! class. So no engine has to see it, and its row need not be spelt out. That keeps a deep hierarchy linear, although
//! it has quadratically many subsumptions.

use super::{Axiom, Concept, ConceptId, ConceptName, KnowledgeBase};

/// Taking the fringe off costs a copy of the knowledge base, which pays if its rows are this long on average.
const LONG_ROW: usize = 64;

/// Classes that are told to be equivalent.
#[derive(Clone, Debug, Default)]
pub(super) struct Synonyms {
    /// Sorted.
    pub classes: Vec<ConceptName>,
    /// `None` for top.
    pub parent: Option<ConceptName>,
}

/// Each group comes after that of its parent.
#[derive(Clone, Debug, Default)]
pub(crate) struct Fringe {
    pub(super) groups: Vec<Synonyms>,
    /// By class.
    places: Vec<Option<u32>>,
}

impl Fringe {
    pub(super) fn group(&self, class: ConceptName) -> Option<&Synonyms> {
        Some(&self.groups[(*self.places.get(class.index())?)? as usize])
    }

    pub fn has(&self, class: ConceptName) -> bool {
        self.group(class).is_some()
    }

    /// The fringe and the rest of `kb`, if that is worth it.
    pub fn of(kb: &KnowledgeBase) -> Option<(Self, KnowledgeBase)> {
        let (names, name) = (&kb.vocabulary.concepts, |concept| class(kb, concept));
        if names.len() < 2 * LONG_ROW {
            return None;
        }
        let (mut leaders, mut edges) = (Vec::from_iter(0..names.len()), Vec::new());
        let parts =
            (0..kb.concepts.len()).step_by(2).flat_map(|index| kb.concepts[ConceptId::from_index(index)].parts());
        let mut pinned: Vec<ConceptName> = parts.filter_map(|&part| name(part).or(name(!part))).collect();
        pinned.extend(names.iter().filter(|&class| names.is_auxiliary(class)));
        for axiom in kb.axioms() {
            let mut classes = axiom.concepts().filter_map(|concept| name(concept).or(name(!concept)));
            match (axiom, is_between_names(kb, axiom).then(|| classes.next()).flatten()) {
                (Axiom::Inclusion(..), Some(sub)) => edges.extend(classes.map(|sup| (sub, sup))),
                (_, Some(first)) => classes.for_each(|other| {
                    let [one, other] = [first, other].map(|class| leader(&mut leaders, class));
                    leaders[one.max(other)] = one.min(other);
                }),
                _ => pinned.extend(classes),
            }
        }

        // By leader: its parent, and how many things keep it from the fringe.
        let (mut parents, mut holds) = (vec![None; names.len()], vec![0_u32; names.len()]);
        pinned.into_iter().for_each(|class| holds[leader(&mut leaders, class)] = 1);
        for (sub, sup) in edges {
            let [sub, sup] = [sub, sup].map(|class| leader(&mut leaders, class));
            if sub != sup && parents[sub] != Some(sup) {
                holds[sup] += 1;
                holds[sub] += u32::from(parents[sub].replace(sup).is_some());
            }
        }
        let mut order: Vec<usize> = (0..names.len()).filter(|&it| leaders[it] == it && holds[it] == 0).collect();
        let mut next = 0;
        while let Some(&group) = order.get(next) {
            if let Some(parent) = parents[group] {
                holds[parent] -= 1;
                order.extend((holds[parent] == 0).then_some(parent));
            }
            next += 1;
        }

        let (mut lengths, mut saved) = (vec![0; names.len()], 0);
        names.iter().for_each(|class| lengths[leader(&mut leaders, class)] += 1);
        for &group in order.iter().rev() {
            let size = lengths[group];
            lengths[group] += parents[group].map_or(0, |parent| lengths[parent]);
            saved += size * lengths[group];
        }
        if saved < LONG_ROW * names.len() {
            return None;
        }
        let mut fringe = Self { groups: Vec::new(), places: vec![None; names.len()] };
        for &group in order.iter().rev() {
            fringe.places[group] = Some(fringe.groups.len() as u32);
            fringe
                .groups
                .push(Synonyms { classes: Vec::new(), parent: parents[group].map(|it| ConceptName(it as u32)) });
        }
        for class in names.iter() {
            fringe.places[class.index()] = fringe.places[leader(&mut leaders, class)];
            fringe.places[class.index()]
                .into_iter()
                .for_each(|place| fringe.groups[place as usize].classes.push(class));
        }
        let mut rest = kb.clone();
        rest.statements.retain(|it| !it.axiom.concepts().filter_map(name).any(|class| fringe.has(class)));
        Some((fringe, rest))
    }
}

fn class(kb: &KnowledgeBase, concept: ConceptId) -> Option<ConceptName> {
    if let Concept::Name(class) = kb.concepts[concept] { Some(class) } else { None }
}

fn is_between_names(kb: &KnowledgeBase, axiom: &Axiom) -> bool {
    matches!(axiom, Axiom::Inclusion(..) | Axiom::Equivalence(_))
        && axiom.concepts().all(|it| class(kb, it).is_some_and(|it| !kb.vocabulary.concepts.is_auxiliary(it)))
}

/// The first of the synonyms of a class, by union-find.
fn leader(leaders: &mut [usize], class: ConceptName) -> usize {
    let mut at = class.index();
    while leaders[at] != at {
        leaders[at] = leaders[leaders[at]];
        at = leaders[at];
    }
    at
}
