//! Whole relations of a workspace: the pairs in a property, and the properties that share no pair with it.

use super::Workspace;
use super::graphs::expressions;
use super::worker::State;
use crate::kb::rule::{Argument, Atom};
use crate::kb::{Axiom, ConceptId, KnowledgeBase, Origin, Statement};
use crate::ontology::Kind;
use crate::reasoner::{Error, Property, Task};
use crate::run::{Budget, Span, Statistics};

impl Workspace {
    /// The named individuals and the values for the atom's variables with which it follows.
    pub(crate) fn tuples(&self, atom: Atom, budget: &Budget) -> Result<Vec<Vec<Argument>>, Error> {
        self.worker.run(budget, move |State { problem, options, inquiry, statistics, .. }, budget| {
            inquiry.tuples(Task { problem, options, budget }, atom, statistics)
        })
    }

    /// The properties of the same kind, inverses among them, that cannot have a pair in common with this one.
    pub(crate) fn disjoint_properties(&self, property: Property, budget: &Budget) -> Result<Vec<Property>, Error> {
        self.require_model(budget)?;
        self.worker.run(budget, move |State { problem, options, statistics, .. }, budget| {
            let kind = if let Property::Object(_) = property { Kind::ObjectProperty } else { Kind::DataProperty };
            let others = expressions(&problem.kb().vocabulary, kind);
            disjoint_among(Task { problem, options, budget }, property, &others, statistics)
        })
    }
}

/// Few properties are disjoint. One model in which each of `others` meets the property shows that none of them is.
fn disjoint_among(
    task: Task<'_, '_>,
    property: Property,
    others: &[Property],
    statistics: &mut Statistics,
) -> Result<Vec<Property>, Error> {
    let mut kb = task.problem.kb().clone();
    others.iter().for_each(|&other| assume_common_pair(&mut kb, property, other));
    if others.is_empty() || task.decide(&kb, statistics)?.has_model {
        return Ok(Vec::new());
    }
    drop(kb);
    if others.len() == 1 {
        return Ok(others.to_vec());
    }
    let (early, late) = others.split_at(others.len() / 2);
    let mut disjoint = disjoint_among(task, property, early, statistics)?;
    disjoint.extend(disjoint_among(task, property, late, statistics)?);
    Ok(disjoint)
}

fn assume_common_pair(kb: &mut KnowledgeBase, one: Property, other: Property) {
    let from = kb.vocabulary.individuals.fresh("witness");
    let axioms = match (one, other) {
        (Property::Object(one), Property::Object(other)) => {
            let to = kb.vocabulary.individuals.fresh("witness");
            Vec::from([one, other].map(|role| match role.is_inverse() {
                true => Axiom::Related(role.inverse(), to, from),
                false => Axiom::Related(role, from, to),
            }))
        }
        (Property::Data(one), Property::Data(other)) => {
            let both = kb.vocabulary.fresh_data_role("value", kb.vocabulary.sort(one).clone());
            let has_one = Axiom::Member(from, Property::Data(both).having(kb, ConceptId::TOP));
            vec![Axiom::SubDataRole(both, one), Axiom::SubDataRole(both, other), has_one]
        }
        _ => unreachable!("the properties are of one kind"),
    };
    let origin = Origin::NegatedConjecture;
    let statement = |axiom| Statement { name: "question".into(), axiom, span: Span::default(), origin };
    kb.statements.extend(axioms.into_iter().map(statement));
}
