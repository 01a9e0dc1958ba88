//! The hierarchies of a workspace's properties, by name.

use super::worker::State;
use super::{Workspace, contradiction};
use crate::kb::Taxonomy;
use crate::ontology::Kind;
use crate::reasoner::{Error, Properties, Task};
use crate::run::Budget;

/// A named property, and its place among those of its kind. Lists are sorted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PlacedProperty {
    /// Its full name.
    pub name: String,
    /// Whether it is a data property, and no object property.
    pub is_data: bool,
    /// Whether it can relate anything. If not, both lists are empty.
    pub is_satisfiable: bool,
    /// The properties directly above it.
    pub parents: Vec<String>,
    /// The other properties with the same pairs.
    pub equivalents: Vec<String>,
}

impl Workspace {
    /// Finds all inclusions between named properties. It fails on a contradiction.
    ///
    /// ```
    /// use basiq::{Budget, Problem, Reasoner};
    ///
    /// let text = "Prefix: : <urn:> ObjectProperty: knows ObjectProperty: likes SubPropertyOf: knows";
    /// let properties = Reasoner::new().open(Problem::parse(text)?)?.classify_properties(&Budget::unlimited())?;
    /// assert_eq!(properties.iter().find(|it| it.name == "urn:likes").unwrap().parents, ["urn:knows"]);
    /// # Ok::<(), basiq::Error>(())
    /// ```
    pub fn classify_properties(&self, budget: &Budget) -> Result<Vec<PlacedProperty>, Error> {
        if !self.is_consistent(budget)? {
            return Err(contradiction());
        }
        self.worker.run(budget, |State { problem, options, statistics, .. }, budget| {
            Ok(Task { problem, options, budget }.properties(true, statistics)?.iter().flat_map(placed).collect())
        })
    }
}

fn placed(properties: &Properties) -> impl Iterator<Item = PlacedProperty> {
    let (table, taxonomy) = (&properties.table, Taxonomy::new(&properties.table));
    table.visible().map(move |property| {
        let is_satisfiable = !table.is_unsatisfiable(property);
        let names = |all| properties.names(all).into_iter().filter(|_| is_satisfiable).map(str::to_owned).collect();
        PlacedProperty {
            name: properties.name(property).to_owned(),
            is_data: properties.kind == Kind::DataProperty,
            is_satisfiable,
            parents: names(taxonomy.with_equivalents(taxonomy.parents(property))),
            equivalents: names(taxonomy.equivalents(property).collect()),
        }
    })
}
