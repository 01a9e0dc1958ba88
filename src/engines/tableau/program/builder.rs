//! The state of a compilation.

use std::sync::Arc;

use super::tables::{Blocking, DataRoleRules, Entry, Program, RoleRules, Shape, Test};
use crate::concrete::{Predicate, Sort};
use crate::engines::tableau::settings::{Counters, Techniques};
use crate::hash::{Map, TextSet};
use crate::kb::{
    ConceptId, ConceptName, Concepts, DataRole, KnowledgeBase, MinimalAutomata, Role, RoleAutomata, RoleHierarchy,
};

/// How well labels can show that a concept holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Visibility {
    None,
    /// Its trigger is in the label wherever the concept holds, and perhaps elsewhere too.
    Partial,
    /// Its trigger is in the label exactly where the concept holds.
    Exact,
}

/// How many of each the knowledge base had when it was compiled. Our own come after them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    pub concepts: usize,
    pub individuals: usize,
    pub data_roles: usize,
}

pub(in crate::engines::tableau) struct Builder {
    pub(super) extent: Extent,
    /// Whether the axioms are all compiled, so that only probes bring more.
    pub(super) is_sealed: bool,
    /// Our ids for the concepts that probes have brought.
    pub(super) imported: Map<ConceptId, ConceptId>,
    pub techniques: Techniques,
    /// Whether the complement of every class can be put in a label.
    pub is_for_queries: bool,
    pub counters: Counters,
    pub program: Program,
    pub concepts: Concepts,
    pub automata: RoleAutomata,
    pub minimal_automata: MinimalAutomata,
    /// The domains of roles that are not simple, as long as only their own edges give them.
    pub chained_domains: Vec<(Role, ConceptId)>,
    /// The bodies of the names that are unfolded lazily.
    pub lazy: Map<ConceptId, ConceptId>,
    pub(super) visibilities: Map<ConceptId, Visibility>,
    pub triggers: Map<ConceptId, ConceptId>,
    pub conjunctions: Map<(ConceptId, ConceptId), ConceptId>,
    predicates: TextSet<Arc<Predicate>>,
    names: u32,
}

impl Builder {
    /// `None` if the role chains are not regular.
    pub fn new(kb: &KnowledgeBase, techniques: Techniques, is_for_queries: bool) -> Option<Self> {
        let (hierarchy, vocabulary) = (RoleHierarchy::new(kb), &kb.vocabulary);
        let automata = RoleAutomata::new(kb, &hierarchy)?;
        let minimal_automata = MinimalAutomata::new(kb, &hierarchy);
        let mut concepts = kb.concepts.clone();
        let data_role = |role| DataRoleRules {
            supers: hierarchy.data_supers(role).to_vec(),
            features: hierarchy.functional_data_supers(role).collect(),
            ..unconstrained(vocabulary.sort(role).clone())
        };
        let program = Program {
            entries: Vec::new(),
            global: Vec::new(),
            roles: vec![RoleRules::default(); 2 * vocabulary.roles.len()],
            data_roles: vocabulary.data_roles.iter().map(data_role).collect(),
            predicates: Vec::new(),
            keys: Vec::new(),
            memberships: Vec::new(),
            individuals: vocabulary.individuals.len().max(1),
            classes: vocabulary.concepts.iter().map(|name| concepts.name(name)).collect(),
            definitions: Vec::new(),
            blocking: Blocking::Copy,
            longest_path: 0,
            has_nominals: false,
            compares_values: false,
            reports_nodes: !is_for_queries,
            hierarchy,
        };
        Some(Self {
            extent: Extent {
                concepts: kb.concepts.len(),
                individuals: vocabulary.individuals.len(),
                data_roles: vocabulary.data_roles.len(),
            },
            is_sealed: false,
            imported: Map::default(),
            techniques,
            is_for_queries,
            counters: Counters::default(),
            program,
            concepts,
            automata,
            minimal_automata,
            chained_domains: Vec::new(),
            lazy: Map::default(),
            visibilities: Map::default(),
            triggers: Map::default(),
            conjunctions: Map::default(),
            predicates: [Predicate::TRUE, Predicate::Equal(0, 1)].map(Arc::new).into_iter().collect(),
            names: vocabulary.concepts.len() as u32,
        })
    }

    pub fn entry(&mut self, concept: ConceptId) -> &mut Entry {
        if concept.index() >= self.program.entries.len() {
            self.program.entries.resize_with(self.concepts.len(), Entry::default);
        }
        &mut self.program.entries[concept.index()]
    }

    pub fn fresh_name(&mut self) -> ConceptId {
        self.fresh(Shape::Plain)
    }

    /// A new name that calls for the rule of `shape`.
    pub fn fresh(&mut self, shape: Shape) -> ConceptId {
        let name = self.concepts.name(ConceptName(self.names));
        self.names += 1;
        *self.entry(name) = Entry { is_used: true, shape, ..Entry::default() };
        name
    }

    pub fn fresh_data_role(&mut self, sort: Sort) -> DataRole {
        self.program.data_roles.push(unconstrained(sort));
        DataRole(self.program.data_roles.len() as u32 - 1)
    }

    pub fn test(&mut self, predicate: &Arc<Predicate>) -> Test {
        let (positive, holds) = match &**predicate {
            Predicate::Not(inner) => (Arc::new(Predicate::clone(inner)), false),
            never if *never == Predicate::FALSE => (Arc::new(Predicate::TRUE), false),
            _ => (Arc::clone(predicate), true),
        };
        Test { predicate: self.predicates.insert_full(positive).0 as u32, holds }
    }

    /// Changes the rules of `role` and of all below it.
    pub fn for_subroles(&mut self, role: Role, mut change: impl FnMut(&mut RoleRules)) {
        self.program.hierarchy.subs(role).iter().for_each(|sub| change(&mut self.program.roles[sub.index()]));
    }

    pub fn for_data_subroles(&mut self, role: DataRole, mut change: impl FnMut(&mut DataRoleRules)) {
        for sub in (0..self.program.data_roles.len() as u32).map(DataRole) {
            if self.program.is_data_subrole(sub, role) {
                change(&mut self.program.data_roles[sub.index()]);
            }
        }
    }

    /// Gives each concept and each predicate its row.
    pub fn fill_tables(&mut self) {
        self.program.entries.resize_with(self.concepts.len(), Entry::default);
        self.program.predicates.extend(self.predicates.iter().skip(self.program.predicates.len()).cloned());
    }

    /// Puts the tables in the order that the search expects.
    pub fn seal(&mut self) {
        self.complete_domains();
        self.fill_tables();
        self.is_sealed = true;
        let program = &mut self.program;
        tidy(&mut program.global);
        program.roles.iter_mut().for_each(|rules| tidy(&mut rules.domain));
        for entry in &mut program.entries {
            if let Shape::AtLeast(_, role, _) = entry.shape {
                entry.implied.extend_from_slice(&program.roles[role.index()].domain);
            }
            tidy(&mut entry.implied);
            tidy(&mut entry.joins);
        }
    }
}

fn unconstrained(sort: Sort) -> DataRoleRules {
    DataRoleRules { sort, supers: Vec::new(), domain: Vec::new(), features: Vec::new(), excluded: Vec::new() }
}

pub(super) fn tidy<T: Ord>(list: &mut Vec<T>) {
    list.sort_unstable();
    list.dedup();
}
