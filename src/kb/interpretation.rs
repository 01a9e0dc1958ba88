//! Finite interpretations.

use super::{ConceptName, DataRole, Individual, RoleName};
use crate::concrete::Value;

/// A member of the domain: an index into [`Interpretation::elements`].
pub(crate) type ElementId = u32;

/// A finite interpretation, written out in full: what is not listed is false.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Interpretation {
    pub elements: Vec<Element>,
}

/// All that holds of one member of the domain.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Element {
    /// The individuals that denote it.
    pub names: Vec<Individual>,
    /// Whether it counts as a named individual for `HasKey`, even if the vocabulary has no name for it.
    pub is_named: bool,
    pub concepts: Vec<ConceptName>,
    pub edges: Vec<(RoleName, ElementId)>,
    pub values: Vec<(DataRole, Value)>,
}

impl Interpretation {
    /// Sorts every list and drops repeats, as evaluation and printing expect.
    pub fn normalise(&mut self) {
        fn tidy<T: Ord>(list: &mut Vec<T>) {
            list.sort_unstable();
            list.dedup();
        }
        for element in &mut self.elements {
            tidy(&mut element.names);
            tidy(&mut element.concepts);
            tidy(&mut element.edges);
            tidy(&mut element.values);
        }
    }
}
