//! What one lowering knows of the datatypes outside the OWL 2 map.

use crate::hash::{Set, TextMap};
use crate::kb::DataRole;
use crate::ontology::{Iri, Node, Ontology, StandIns};
use crate::run::Span;
use crate::syntax::error::{Fault, Result};

/// The unknown datatypes of one lowering.
#[derive(Default)]
pub(super) struct Unknowns {
    pub stand_ins: StandIns,
    /// Whether the axioms are premises, which may be weakened.
    pub may_weaken: bool,
    /// A class expression that is lowered by itself.
    lone_class: Option<(Node, Span)>,
    /// Found when the first unknown datatype turns up.
    isolated: Option<Set<Iri>>,
    /// Whether the range at hand gets stand-ins.
    pub is_on: bool,
    /// The subproperty for each property, test, and whether that is negated.
    pub subproperties: TextMap<(DataRole, String, bool), DataRole>,
    /// Each datatype that has been met, with whether it cost consequences, since this was last emptied.
    pub met: Vec<(Iri, bool)>,
}

impl Unknowns {
    /// Refuses those of the `new` axioms, or the lone class, that could make an earlier stand-in wrong.
    pub fn new(
        ontology: &Ontology,
        stand_ins: StandIns,
        new: &[(Node, Span)],
        lone_class: Option<(Node, Span)>,
    ) -> Self {
        let mut unknowns = Self { stand_ins, lone_class, ..Self::default() };
        let mut doubtful =
            new.iter().chain(&lone_class).filter(|tree| ontology.bears_on_data(tree.0)).map(|tree| tree.1).peekable();
        if !unknowns.stand_ins.properties.is_empty() && doubtful.peek().is_some() {
            let taken = unknowns.stand_ins.properties.clone();
            if !taken.is_subset(unknowns.isolated(ontology)) {
                unknowns.stand_ins.refused.extend(doubtful);
                unknowns.isolated = None;
            }
        }
        unknowns
    }

    pub fn isolated(&mut self, ontology: &Ontology) -> &Set<Iri> {
        let axioms = ontology.axioms.iter().filter(|axiom| !self.stand_ins.refused.contains(&axiom.1));
        self.isolated.get_or_insert_with(|| ontology.isolated(axioms.copied().chain(self.lone_class)))
    }

    pub fn admit(&self, span: Span) -> Result<()> {
        match self.stand_ins.refused.contains(&span) {
            true => Err(Fault::unsupported("this could turn on the values of a datatype outside the OWL 2 map")),
            false => Ok(()),
        }
    }
}
