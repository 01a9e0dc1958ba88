//! The role hierarchy, closed under transitivity and inverses.

use std::hash::Hash;

use super::{Axiom, DataRole, KnowledgeBase, Role};
use crate::hash::Set;

/// What the role axioms say about each role.
#[derive(Clone, Debug)]
pub(crate) struct RoleHierarchy {
    supers: Vec<Vec<Role>>,
    subs: Vec<Vec<Role>>,
    transitive: Vec<bool>,
    simple: Vec<bool>,
    functional: Vec<bool>,
    data_supers: Vec<Vec<DataRole>>,
    data_functional: Vec<bool>,
}

impl RoleHierarchy {
    pub fn new(kb: &KnowledgeBase) -> Self {
        let (roles, data_roles) = (2 * kb.vocabulary.roles.len(), kb.vocabulary.data_roles.len());
        let (mut edges, mut data_edges) = (vec![Vec::new(); roles], vec![Vec::new(); data_roles]);
        let (mut transitive, mut functional) = (vec![false; roles], vec![false; roles]);
        let (mut composite, mut data_functional) = (Vec::new(), vec![false; data_roles]);
        for axiom in kb.axioms() {
            match *axiom {
                Axiom::SubRole(sub, sup) => {
                    edges[sub.index()].push(sup);
                    edges[sub.inverse().index()].push(sup.inverse());
                }
                Axiom::Transitive(role) => {
                    transitive[role.index()] = true;
                    transitive[role.inverse().index()] = true;
                    composite.push(role);
                }
                Axiom::Chain(_, role) | Axiom::Universal(role) => composite.push(role),
                Axiom::Functional(role) => functional[role.index()] = true,
                Axiom::SubDataRole(sub, sup) => data_edges[sub.index()].push(sup),
                Axiom::FunctionalData(role) => data_functional[role.index()] = true,
                _ => {}
            }
        }
        let supers = reflexive_transitive_closure(&edges, Role::index, Role::from_index);
        let mut subs = vec![Vec::new(); roles];
        for (sub, supers) in supers.iter().enumerate() {
            supers.iter().for_each(|sup| subs[sup.index()].push(Role::from_index(sub)));
        }
        let mut simple = vec![true; roles];
        for role in composite.iter().flat_map(|role| &supers[role.index()]) {
            simple[role.index()] = false;
            simple[role.inverse().index()] = false;
        }
        let data_supers = reflexive_transitive_closure(&data_edges, DataRole::index, |index| DataRole(index as u32));
        Self { supers, subs, transitive, simple, functional, data_supers, data_functional }
    }

    /// The roles that include `role`, itself among them, sorted.
    pub fn supers(&self, role: Role) -> &[Role] {
        &self.supers[role.index()]
    }

    /// The roles that `role` includes, itself among them, sorted.
    pub fn subs(&self, role: Role) -> &[Role] {
        &self.subs[role.index()]
    }

    pub fn is_subrole(&self, sub: Role, sup: Role) -> bool {
        self.supers(sub).binary_search(&sup).is_ok()
    }

    /// Whether `role` or its inverse is declared transitive.
    pub fn is_transitive(&self, role: Role) -> bool {
        self.transitive[role.index()]
    }

    /// Whether no transitive role, chain or universal role lies below `role`.
    pub fn is_simple(&self, role: Role) -> bool {
        self.simple[role.index()]
    }

    /// The roles that include `role` and are declared functional.
    pub fn functional_supers(&self, role: Role) -> impl Iterator<Item = Role> {
        self.supers(role).iter().copied().filter(|sup| self.functional[sup.index()])
    }

    /// The concrete roles that include `role`, itself among them, sorted.
    pub fn data_supers(&self, role: DataRole) -> &[DataRole] {
        &self.data_supers[role.index()]
    }

    /// The concrete roles that include `role` and are declared functional.
    pub fn functional_data_supers(&self, role: DataRole) -> impl Iterator<Item = DataRole> {
        self.data_supers(role).iter().copied().filter(|sup| self.data_functional[sup.index()])
    }
}

/// For each node of a graph, the nodes that it reaches, sorted. `index` and `node` number the nodes from zero.
pub(crate) fn reflexive_transitive_closure<T: Copy + Ord + Hash>(
    edges: &[Vec<T>],
    index: impl Fn(T) -> usize,
    node: impl Fn(usize) -> T,
) -> Vec<Vec<T>> {
    let from = |start: T| {
        let (mut found, mut seen, mut next) = (vec![start], Set::from_iter([start]), 0);
        while let Some(&here) = found.get(next) {
            found.extend(edges[index(here)].iter().filter(|&&there| seen.insert(there)));
            next += 1;
        }
        found.sort_unstable();
        found
    };
    (0..edges.len()).map(node).map(from).collect()
}
