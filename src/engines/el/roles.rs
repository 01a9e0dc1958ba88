//! The role axioms, with every chain cut into chains of two.

use crate::hash::Map;
use crate::kb::{Axiom, KnowledgeBase, Role, RoleHierarchy};

/// The index of a role, or beyond those a role of our own for the start of a long chain.
pub(super) type RoleId = u32;

pub(super) fn id(role: Role) -> RoleId {
    role.index() as RoleId
}

#[derive(Clone, Debug, Default)]
struct Entry {
    /// Sorted, and with the role itself.
    supers: Vec<RoleId>,
    /// Each `(first, result)` such that `first` and then this role imply `result`.
    as_second: Vec<(RoleId, RoleId)>,
    is_first: bool,
}

#[derive(Debug)]
pub(super) struct Roles {
    entries: Vec<Entry>,
    pub reflexive: Vec<RoleId>,
}

impl Roles {
    pub fn new(kb: &KnowledgeBase, hierarchy: &RoleHierarchy) -> Self {
        let all = || (0..2 * kb.vocabulary.roles.len()).map(Role::from_index);
        let entry =
            |role| Entry { supers: hierarchy.supers(role).iter().copied().map(id).collect(), ..Entry::default() };
        let mut roles = Self { entries: all().map(entry).collect(), reflexive: Vec::new() };
        let mut starts = Map::default();
        for axiom in kb.axioms() {
            match axiom {
                Axiom::Chain(chain, result) => roles.add_chain(chain, *result, hierarchy, &mut starts),
                Axiom::Reflexive(role) => roles.reflexive.push(id(Role::named(role.name()))),
                _ => {}
            }
        }
        let in_chains: Vec<Role> =
            all().filter(|&role| hierarchy.is_transitive(role) && roles.composes(id(role))).collect();
        in_chains.into_iter().for_each(|role| roles.add_chain(&[role, role], role, hierarchy, &mut starts));
        roles
    }

    fn add_chain(
        &mut self,
        chain: &[Role],
        result: Role,
        hierarchy: &RoleHierarchy,
        starts: &mut Map<(RoleId, Role), RoleId>,
    ) {
        hierarchy.subs(chain[0]).iter().for_each(|sub| self.entries[sub.index()].is_first = true);
        let mut first = id(chain[0]);
        for (at, &second) in chain.iter().enumerate().skip(1) {
            let fresh = self.entries.len() as RoleId;
            let both = if at + 1 == chain.len() { id(result) } else { *starts.entry((first, second)).or_insert(fresh) };
            if both == fresh {
                self.entries.push(Entry { supers: vec![fresh], as_second: Vec::new(), is_first: true });
            }
            for sub in hierarchy.subs(second) {
                let pairs = &mut self.entries[sub.index()].as_second;
                pairs.extend(Some((first, both)).filter(|pair| !pairs.contains(pair)));
            }
            first = both;
        }
    }

    pub fn supers(&self, role: RoleId) -> &[RoleId] {
        &self.entries[role as usize].supers
    }

    pub fn is_subrole(&self, sub: RoleId, sup: RoleId) -> bool {
        sub == sup || self.supers(sub).binary_search(&sup).is_ok()
    }

    pub fn as_second(&self, role: RoleId) -> &[(RoleId, RoleId)] {
        &self.entries[role as usize].as_second
    }

    pub fn is_first(&self, role: RoleId) -> bool {
        self.entries[role as usize].is_first
    }

    /// Whether links of this role are composed with others. A transitive role whose links are not is dealt with by
    /// rules on nodes, which spares the quadratic closure of its links.
    pub fn composes(&self, role: RoleId) -> bool {
        self.is_first(role) || !self.as_second(role).is_empty()
    }
}
