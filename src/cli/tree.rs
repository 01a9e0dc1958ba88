//! A hierarchy as an indented tree with labels.

use std::io::{self, Write};

use super::output::one_line;
use crate::hash::{Map, Set};
use crate::kb::{ConceptName, Subsumptions, Taxonomy, Vocabulary};
use crate::reasoner::{Hierarchy, Problem, Rows};

/// A node of the taxonomy; None is top.
type Node = Option<ConceptName>;

/// With `Rows::Individuals`, the tree has only the classes with instances, and each individual under its lowest ones.
pub(super) fn write(hierarchy: &Hierarchy<'_>, rows: Rows, out: &mut dyn Write) -> io::Result<()> {
    if !hierarchy.is_consistent() {
        return writeln!(out, "Inconsistent: every class is unsatisfiable.");
    }
    let problem = hierarchy.problem;
    write_table(
        Table { problem, table: &hierarchy.table, vocabulary: &problem.kb().vocabulary, top: "Thing" },
        rows,
        out,
    )
}

/// A hierarchy of classes, or of properties in their place.
#[derive(Clone, Copy)]
pub(super) struct Table<'a> {
    pub problem: &'a Problem,
    pub table: &'a Subsumptions,
    pub vocabulary: &'a Vocabulary,
    pub top: &'a str,
}

impl<'a> Table<'a> {
    fn labels(self, classes: impl IntoIterator<Item = ConceptName>) -> Vec<&'a str> {
        let mut labels: Vec<_> =
            classes.into_iter().map(|class| self.problem.label(self.vocabulary.concepts.text(class))).collect();
        labels.sort_unstable();
        labels
    }
}

pub(super) fn write_table(hierarchy: Table<'_>, rows: Rows, out: &mut dyn Write) -> io::Result<()> {
    let unsatisfiable =
        hierarchy.labels(hierarchy.table.visible().filter(|&class| hierarchy.table.is_unsatisfiable(class)));
    if !unsatisfiable.is_empty() {
        writeln!(out, "Unsatisfiable")?;
        unsatisfiable.into_iter().try_for_each(|label| writeln!(out, "  {}", one_line(label)))?;
    }
    Tree::new(hierarchy, rows).write(out)
}

struct Tree<'a> {
    hierarchy: Table<'a>,
    children: Map<Node, Vec<ConceptName>>,
    instances: Map<Node, Vec<&'a str>>,
}

impl<'a> Tree<'a> {
    fn new(hierarchy: Table<'a>, rows: Rows) -> Self {
        let Table { table, vocabulary, .. } = hierarchy;
        let (taxonomy, mut inhabited) = (Taxonomy::new(table), Set::default());
        let mut tree = Self { hierarchy, children: Map::default(), instances: Map::default() };
        for individual in vocabulary.individuals.visible().filter(|_| rows == Rows::Individuals) {
            let (classes, name) = (table.classes(individual).iter().copied(), vocabulary.individuals.text(individual));
            inhabited.extend(classes.clone());
            for node in or_top(taxonomy.lowest(classes)) {
                tree.instances.entry(node).or_default().push(hierarchy.problem.label(name));
            }
        }
        tree.instances.values_mut().for_each(|labels| labels.sort_unstable());
        let shown =
            |class: &ConceptName| taxonomy.is_node(*class) && (rows == Rows::Classes || inhabited.contains(class));
        let mut classes: Vec<_> = vocabulary.concepts.visible().filter(shown).collect();
        classes.sort_by_cached_key(|&class| tree.title(Some(class)));
        for class in classes {
            or_top(taxonomy.parents(class)).for_each(|node| tree.children.entry(node).or_default().push(class));
        }
        tree
    }

    fn title(&self, node: Node) -> String {
        let table = self.hierarchy.table;
        let classes =
            node.map_or(table.universal().to_vec(), |c| Taxonomy::new(table).equivalents(c).chain([c]).collect());
        let mut labels = self.hierarchy.labels(classes);
        labels.splice(..0, node.is_none().then_some(self.hierarchy.top));
        one_line(&labels.join(" = ")).into_owned()
    }

    /// A class with several parents is spelt out under the first only, or the tree could be exponential.
    fn write(mut self, out: &mut dyn Write) -> io::Result<()> {
        let (mut pending, mut spelt_out) = (vec![(None, 0)], Set::default());
        while let Some((node, depth)) = pending.pop() {
            let (indent, again) = ("  ".repeat(depth), if spelt_out.contains(&node) { " (see above)" } else { "" });
            writeln!(out, "{indent}{}{again}", self.title(node))?;
            let children = self.children.remove(&node).unwrap_or_default();
            let instances = self.instances.remove(&node).unwrap_or_default();
            instances.iter().try_for_each(|label| writeln!(out, "{indent}  - {}", one_line(label)))?;
            if !children.is_empty() || !instances.is_empty() {
                spelt_out.insert(node);
            }
            pending.extend(children.into_iter().rev().map(|child| (Some(child), depth + 1)));
        }
        Ok(())
    }
}

fn or_top(classes: Vec<ConceptName>) -> impl Iterator<Item = Node> {
    classes.is_empty().then_some(None).into_iter().chain(classes.into_iter().map(Some))
}
