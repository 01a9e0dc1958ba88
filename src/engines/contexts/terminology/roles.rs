//! The roles of a normal form, abstract and concrete, and their hierarchy.

use crate::kb::{Role, reflexive_transitive_closure};
use crate::logic::Symbol;

/// Roles are numbered here, and not as in the knowledge base.
#[derive(Debug, Default)]
pub(crate) struct Roles {
    symbols: Vec<Symbol>,
    supers: Vec<Vec<Role>>,
}

impl Roles {
    pub(super) fn add(&mut self, symbol: Symbol) -> Role {
        let role = Role::from_index(self.supers.len());
        self.symbols.push(symbol);
        self.supers.extend([Vec::new(), Vec::new()]);
        role
    }

    pub(super) fn include(&mut self, sub: Role, sup: Role) {
        self.supers[sub.index()].push(sup);
        self.supers[sub.inverse().index()].push(sup.inverse());
    }

    /// To be called once, after the last inclusion.
    pub(super) fn close(&mut self) {
        self.supers = reflexive_transitive_closure(&self.supers, Role::index, Role::from_index);
    }

    /// Inverses count too.
    pub fn len(&self) -> usize {
        self.supers.len()
    }

    pub fn symbol(&self, role: Role) -> Symbol {
        self.symbols[role.name().index()]
    }

    /// The roles that include `role`, itself among them.
    pub fn supers(&self, role: Role) -> &[Role] {
        &self.supers[role.index()]
    }

    pub fn is_subrole(&self, sub: Role, sup: Role) -> bool {
        self.supers(sub).binary_search(&sup).is_ok()
    }

    /// By role: whether it includes one of `roles`.
    pub(super) fn above(&self, roles: impl IntoIterator<Item = Role>) -> Vec<bool> {
        let mut above = vec![false; self.len()];
        for role in roles {
            if !above[role.index()] {
                self.supers(role).iter().for_each(|sup| above[sup.index()] = true);
            }
        }
        above
    }
}
