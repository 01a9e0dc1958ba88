//! The class hierarchy as a graph: equivalent classes in one node, and only the direct edges.

use super::{ConceptName, Subsumptions};

/// Reads the transitive reduction off a table of subsumptions. A node is known by the first of its classes.
pub(crate) struct Taxonomy<'a> {
    table: &'a Subsumptions,
}

impl<'a> Taxonomy<'a> {
    pub fn new(table: &'a Subsumptions) -> Self {
        Self { table }
    }

    /// The other classes in the node of a satisfiable class.
    pub fn equivalents(&self, class: ConceptName) -> impl Iterator<Item = ConceptName> + use<'a> {
        let (table, synonyms) = (self.table, self.table.fringe.group(class).map(|group| &group.classes[..]));
        let candidates =
            synonyms.filter(|_| !table.is_unsatisfiable(class)).unwrap_or_else(|| table.superclasses(class));
        // A superclass with as many superclasses has the same ones.
        let is_same = move |other| synonyms.is_some() || table.superclasses(other).len() == candidates.len();
        candidates.iter().copied().filter(move |&other| other != class && is_same(other))
    }

    /// All the classes in these nodes.
    pub fn with_equivalents(&self, nodes: Vec<ConceptName>) -> Vec<ConceptName> {
        nodes.into_iter().flat_map(|node| self.equivalents(node).chain([node])).collect()
    }

    /// The node of a satisfiable class.
    pub fn node(&self, class: ConceptName) -> ConceptName {
        self.equivalents(class).next().map_or(class, |other| other.min(class))
    }

    pub fn is_universal(&self, class: ConceptName) -> bool {
        self.table.universal().binary_search(&class).is_ok()
    }

    /// Whether `class` stands for a node other than top and bottom.
    pub fn is_node(&self, class: ConceptName) -> bool {
        self.node(class) == class && !self.table.is_unsatisfiable(class) && !self.is_universal(class)
    }

    /// The nodes directly above a satisfiable class; none if that is top.
    pub fn parents(&self, class: ConceptName) -> Vec<ConceptName> {
        if let Some(group) = self.table.fringe.group(class) {
            let parent =
                group.parent.filter(|&parent| !self.is_universal(parent) && !self.table.is_unsatisfiable(class));
            return parent.map(|parent| self.node(parent)).into_iter().collect();
        }
        let supers = self.table.superclasses(class);
        self.lowest(supers.iter().copied().filter(|&sup| self.table.superclasses(sup).len() < supers.len()))
    }

    /// The lowest nodes among `classes`, which must hold the equivalents of each of them. Top is left out.
    pub fn lowest(&self, classes: impl IntoIterator<Item = ConceptName>) -> Vec<ConceptName> {
        let mut classes: Vec<_> = classes.into_iter().filter(|&class| !self.is_universal(class)).collect();
        classes.sort_unstable_by_key(|&class| (std::cmp::Reverse(self.table.superclasses(class).len()), class));
        let mut lowest = Vec::new();
        for class in classes {
            if !lowest.iter().any(|&lower| self.table.is_subclass(lower, class)) {
                lowest.push(class);
            }
        }
        lowest
    }
}
