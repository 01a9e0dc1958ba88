//! Nominals that are mere labels.
//!
//! Ontologies often use `? [r] : {a}` as a tag, with a role that nothing else reasons about. No restriction then
//! carries anything to `a` or back, so the tag can be a class of its own. A model of the result becomes one of the
//! input when each tagged element gets its edge to `a`. That breaks no axiom if:
//!
//! - the role occurs only in such tags, in assertions, and in its domain and its range;
//! - `a` is asserted to be in that range;
//! - nothing can make `a` equal to another individual.

use super::{Axiom, Concept, ConceptId, Individual, KnowledgeBase, Origin, Role, RoleHierarchy, RoleName, Statement};
use crate::hash::{Map, Set};
use crate::run::Span;

/// The concept `? [r] : {a}`, by the role and the individual.
type Tags = Map<(Role, Individual), ConceptId>;

impl KnowledgeBase {
    /// A knowledge base without nominals that says the same of the classes and individuals, if this one has nominals
    /// and all are mere labels.
    pub fn without_inert_nominals(&self) -> Option<Self> {
        let mut tags: Vec<_> = tags(self).filter(|tags| !tags.is_empty())?.into_iter().collect();
        tags.sort_unstable();
        let (mut kb, mut added) = (self.clone(), Vec::new());
        for &((role, _), tag) in &tags {
            kb.concepts.replace_by_name(tag, kb.vocabulary.concepts.fresh("Tag"));
            added.push(Axiom::Inclusion(tag, kb.concepts.exists(role, ConceptId::TOP)));
        }
        let tag = |role, value| Some(tags[tags.binary_search_by_key(&(role, value), |tag| tag.0).ok()?].1);
        for (role, from, to) in self.axioms().flat_map(edges) {
            added.extend(tag(role, to).map(|tag| Axiom::Member(from, tag)));
        }
        let statement =
            |axiom| Statement { name: Box::default(), axiom, span: Span::default(), origin: Origin::BuiltIn };
        kb.statements.extend(added.into_iter().map(statement));
        Some(kb)
    }

    /// Whether it has no nominal but mere labels, and nothing else through which an assertion could bear on a class.
    pub fn keeps_assertions_apart(&self) -> bool {
        tags(self).is_some()
    }
}

/// An asserted edge, from both ends.
fn edges(axiom: &Axiom) -> impl Iterator<Item = (Role, Individual, Individual)> {
    let edge = if let Axiom::Related(role, from, to) = *axiom { Some((role, from, to)) } else { None };
    edge.into_iter().flat_map(|(role, from, to)| [(role, from, to), (role.inverse(), to, from)])
}

/// The role and the concept of an axiom that gives a range.
fn range(kb: &KnowledgeBase, axiom: &Axiom) -> Option<(Role, ConceptId)> {
    let Axiom::Inclusion(sub, sup) = *axiom else { return None };
    match (&kb.concepts[sub], &kb.concepts[sup]) {
        (Concept::Top, &Concept::ForAll(role, range)) => Some((role, range)),
        (&Concept::Exists(role, ConceptId::TOP), _) => Some((role.inverse(), sup)),
        _ => None,
    }
}

/// `None` unless each nominal is in a tag that is a mere label.
fn tags(kb: &KnowledgeBase) -> Option<Tags> {
    let (mut busy, mut counted, mut ranges) = (Set::<RoleName>::default(), Set::default(), Vec::new());
    let (mut open, mut tags, mut seen) = (Vec::new(), Tags::default(), vec![false; kb.concepts.len()]);
    for axiom in kb.axioms() {
        match (axiom, range(kb, axiom)) {
            (Axiom::Key(..) | Axiom::Dependency(_) | Axiom::HasKey(_) | Axiom::Rule(_) | Axiom::Universal(_), _) => {
                return None;
            }
            (Axiom::Related(..), _) => {}
            (_, Some((role, range))) => {
                ranges.push((role, range));
                open.push(range);
            }
            _ => {
                counted.extend(if let Axiom::Functional(role) = *axiom { Some(role) } else { None });
                busy.extend(axiom.roles().map(Role::name));
                open.extend(axiom.concepts());
            }
        }
        while let Some(concept) = open.pop().map(|concept| concept.min(!concept)) {
            match kb.concepts[concept] {
                _ if std::mem::replace(&mut seen[concept.index()], true) => {}
                Concept::Nominal(_) => return None,
                Concept::Exists(role, filler) if matches!(kb.concepts[filler], Concept::Nominal(_)) => {
                    let Concept::Nominal(value) = kb.concepts[filler] else { continue };
                    tags.insert((role, value), concept);
                }
                ref other => {
                    counted.extend(if let Concept::AtLeast(_, role, _) = *other { Some(role) } else { None });
                    let paths = other.tuples().into_iter().flat_map(|tuples| tuples.paths.iter());
                    busy.extend(paths.flat_map(|path| &path.features).copied().chain(other.role()).map(Role::name));
                    open.extend(other.parts());
                }
            }
        }
    }
    if tags.is_empty() {
        return Some(tags);
    }

    let roles: Set<Role> = tags.keys().map(|&(role, _)| role).collect();
    let values: Set<Individual> = tags.keys().map(|&(_, value)| value).collect();
    let (hierarchy, mut asserted, mut reached) = (RoleHierarchy::new(kb), Set::default(), Set::default());
    for axiom in kb.axioms() {
        match *axiom {
            Axiom::Same(one, other) if values.contains(&one) || values.contains(&other) => return None,
            Axiom::Member(value, concept) if values.contains(&value) => _ = asserted.insert((value, concept)),
            _ => {}
        }
        for (role, _, value) in edges(axiom).filter(|edge| values.contains(&edge.2)) {
            if hierarchy.supers(role).iter().any(|sup| counted.contains(sup) || counted.contains(&sup.inverse())) {
                return None;
            }
            reached.insert((role, value));
        }
    }
    ranges.retain(|(role, _)| roles.contains(role));
    let is_inert = |&(role, value): &(Role, Individual)| {
        let is_met = |&(along, range): &(Role, ConceptId)| along != role || asserted.contains(&(value, range));
        let is_in_range = reached.contains(&(role, value)) || ranges.iter().all(is_met);
        is_in_range && !busy.contains(&role.name()) && !roles.contains(&role.inverse())
    };
    tags.keys().all(is_inert).then_some(tags)
}
