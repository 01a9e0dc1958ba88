//! A hierarchy as an indented tree with labels.

use std::io::{self, Write};

use super::output::one_line;
use crate::hash::{Map, Set};
use crate::kb::{ConceptName, Taxonomy};
use crate::reasoner::{Hierarchy, Rows};

/// A node of the taxonomy; None is top.
type Node = Option<ConceptName>;

/// With `Rows::Individuals`, the tree has only the classes with instances, and each individual under its lowest ones.
pub(super) fn write(hierarchy: &Hierarchy<'_>, rows: Rows, out: &mut dyn Write) -> io::Result<()> {
    if !hierarchy.is_consistent() {
        return writeln!(out, "Inconsistent: every class is unsatisfiable.");
    }
    let mut unsatisfiable: Vec<_> = hierarchy.unsatisfiable().into_iter().map(|c| hierarchy.problem.label(c)).collect();
    if !unsatisfiable.is_empty() {
        unsatisfiable.sort_unstable();
        writeln!(out, "Unsatisfiable")?;
        unsatisfiable.into_iter().try_for_each(|label| writeln!(out, "  {}", one_line(label)))?;
    }
    Tree::new(hierarchy, rows).write(out)
}

struct Tree<'a> {
    hierarchy: &'a Hierarchy<'a>,
    children: Map<Node, Vec<ConceptName>>,
    instances: Map<Node, Vec<&'a str>>,
}

impl<'a> Tree<'a> {
    fn new(hierarchy: &'a Hierarchy<'a>, rows: Rows) -> Self {
        let (table, vocabulary) = (&hierarchy.table, &hierarchy.problem.kb().vocabulary);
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
        let (table, problem) = (&self.hierarchy.table, self.hierarchy.problem);
        let classes =
            node.map_or(table.universal().to_vec(), |c| Taxonomy::new(table).equivalents(c).chain([c]).collect());
        let mut labels: Vec<_> = self.hierarchy.names(classes).into_iter().map(|name| problem.label(name)).collect();
        labels.sort_unstable();
        labels.splice(..0, node.is_none().then_some("Thing"));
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
