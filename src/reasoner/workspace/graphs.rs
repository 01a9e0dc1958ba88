//! A workspace's hierarchies as graphs, for programs that walk them: equivalent names in one node, and direct edges.

use super::worker::State;
use super::{Workspace, contradiction};
use crate::engines::Subject;
use crate::kb::{Axiom, ConceptName, Individual, Subsumptions, Taxonomy, Vocabulary};
use crate::ontology::Kind;
use crate::ontology::namespaces::OWL;
use crate::reasoner::oracle::Oracle;
use crate::reasoner::{Error, Properties, Property, Rows, Task};
use crate::run::Budget;

/// A hierarchy without the names that OWL has for its top and its bottom.
pub(crate) struct Graph<T> {
    pub top: Vec<T>,
    pub bottom: Vec<T>,
    /// The members of each other node, and a member of each node directly above it, unless that is the top.
    pub nodes: Vec<(Vec<T>, Vec<T>)>,
}

impl<T> Graph<T> {
    fn new(table: &Subsumptions, member: impl Fn(ConceptName) -> T) -> Self {
        let taxonomy = Taxonomy::new(table);
        let members = |classes: Vec<ConceptName>| classes.into_iter().map(&member).collect::<Vec<_>>();
        let node = |class| (members(taxonomy.with_equivalents(vec![class])), members(taxonomy.parents(class)));
        Self {
            top: members(table.universal().to_vec()),
            bottom: members(table.visible().filter(|&class| table.is_unsatisfiable(class)).collect()),
            nodes: table.visible().filter(|&class| taxonomy.is_node(class)).map(node).collect(),
        }
    }
}

/// Where a class expression lies in the graph of the classes.
pub(crate) enum Position {
    Top,
    Bottom,
    /// In the node of this class.
    With(ConceptName),
    /// Directly below the first classes, and directly above the second. Top and bottom are left out.
    Between(Vec<ConceptName>, Vec<ConceptName>),
}

/// The properties of a kind with their inverses, but for the top and the bottom one.
pub(super) fn expressions(names: &Vocabulary, kind: Kind) -> Vec<Property> {
    let ends = ["topObjectProperty", "bottomObjectProperty", "topDataProperty", "bottomDataProperty"];
    let mut all = Property::all(names, kind);
    all.retain(|property| !property.name(names).strip_prefix(OWL).is_some_and(|local| ends.contains(&local)));
    let inverses: Vec<_> = all.iter().filter_map(|property| property.inverse()).collect();
    [all, inverses].concat()
}

impl Workspace {
    /// Like the others here, it fails on a contradiction, and if what is not supported could change the answer.
    pub(crate) fn class_graph(&self, budget: &Budget) -> Result<Graph<ConceptName>, Error> {
        let table = self.classify(budget)?.table.ok_or_else(contradiction)?;
        self.problem.vouch(true).map(|()| Graph::new(&table, |class| class))
    }

    /// Each named individual, with a class of each of the lowest nodes that it is in, unless that is the top.
    pub(crate) fn direct_types(&self, budget: &Budget) -> Result<Vec<(Individual, Vec<ConceptName>)>, Error> {
        let table = self.realize(budget)?.table.ok_or_else(contradiction)?;
        self.problem.vouch(true)?;
        let (taxonomy, individuals) = (Taxonomy::new(&table), self.problem.kb().vocabulary.individuals.visible());
        Ok(individuals.map(|who| (who, taxonomy.lowest(table.classes(who).iter().copied()))).collect())
    }

    pub(crate) fn position(&self, expression: &str, budget: &Budget) -> Result<Position, Error> {
        let text = expression.to_owned();
        self.worker.run(budget, move |state, budget| {
            state.with_expression(&text, budget, |task, kb, concept, oracle, statistics| {
                let placed = oracle.place(task, kb, concept, Rows::Classes, statistics)?.ok_or_else(contradiction)?;
                task.problem.vouch(true)?;
                for (concept, end) in [(concept, Position::Bottom), (!concept, Position::Top)] {
                    if !oracle.allows(task, kb, Subject::Someone, concept, statistics)? {
                        return Ok(end);
                    }
                }
                // A name that only the question has is no answer.
                let known = |mut classes: Vec<ConceptName>| {
                    classes.retain(|class| class.index() < task.problem.kb().vocabulary.concepts.len());
                    classes
                };
                Ok(match known(placed.equivalents()).first() {
                    Some(&class) => Position::With(class),
                    None => Position::Between(known(placed.superclasses(true)), known(placed.subclasses(true))),
                })
            })
        })
    }

    /// The object properties with their inverses, or the data properties.
    pub(crate) fn property_graph(&self, kind: Kind, budget: &Budget) -> Result<Graph<Property>, Error> {
        self.require_model(budget)?;
        self.worker.run(budget, move |State { problem, options, statistics, .. }, budget| {
            let (task, names) = (Task { problem, options, budget }, &problem.kb().vocabulary);
            let empty = Properties::new(kind, expressions(names, kind), names);
            let [Properties { mut table, members, .. }] = task.classify_properties([empty], true, statistics)?;
            // The classes that stand for the properties cannot show that one relates all pairs. It would be above all.
            let is_highest = |&sup: &ConceptName| table.visible().all(|sub| table.is_subclass(sub, sup));
            let highest: Vec<_> = table.visible().filter(is_highest).collect();
            if let Some(Property::Object(role)) = highest.first().map(|class| members[class.index()]) {
                let (mut kb, mut oracle) = (problem.kb().clone(), Oracle::default());
                if oracle.entails(task, &mut kb, &Axiom::Universal(role), statistics)? {
                    table.set_universal(highest);
                }
            }
            Ok(Graph::new(&table, |class| members[class.index()]))
        })
    }

    pub(super) fn require_model(&self, budget: &Budget) -> Result<(), Error> {
        if self.is_consistent(budget)? { Ok(()) } else { Err(contradiction()) }
    }
}
