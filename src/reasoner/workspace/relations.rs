//! Whole relations of a workspace: the pairs in a property, and the properties that share no pair with it.

use super::Workspace;
use super::graphs::expressions;
use super::worker::State;
use crate::engines::Subject;
use crate::kb::rule::{Argument, Atom};
use crate::kb::{Axiom, ConceptId, KnowledgeBase, Origin, Statement};
use crate::ontology::Kind;
use crate::reasoner::oracle::Oracle;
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
            let (task, mut others) = (Task { problem, options, budget }, expressions(&problem.kb().vocabulary, kind));
            if can_all_meet(task, property, &others, statistics)? {
                return Ok(Vec::new());
            }
            let mut disjoint = kept_apart(task, property, &others, statistics)?;
            others.retain(|other| !disjoint.contains(other));
            disjoint.extend(disjoint_among(task, property, &others, statistics)?);
            Ok(disjoint)
        })
    }
}

/// Most disjoint properties have no subject or no object in common with this one, which an open engine can show.
fn kept_apart(
    task: Task<'_, '_>,
    property: Property,
    others: &[Property],
    statistics: &mut Statistics,
) -> Result<Vec<Property>, Error> {
    let (mut kb, mut oracle, mut apart) = (task.problem.kb().clone(), Oracle::default(), Vec::new());
    for &other in others {
        for pair in [(property, other)].into_iter().chain(property.inverse().zip(other.inverse())) {
            let ends = <[Property; 2]>::from(pair).map(|it| it.having(&mut kb, ConceptId::TOP));
            let both = kb.concepts.and(ends);
            if !oracle.allows(task, &kb, Subject::Someone, both, statistics)? {
                apart.push(other);
                break;
            }
        }
    }
    oracle.close(statistics);
    Ok(apart)
}

/// Halves the properties until one model shows that none is disjoint, or one is left.
fn disjoint_among(
    task: Task<'_, '_>,
    property: Property,
    others: &[Property],
    statistics: &mut Statistics,
) -> Result<Vec<Property>, Error> {
    if can_all_meet(task, property, others, statistics)? {
        return Ok(Vec::new());
    }
    if others.len() == 1 {
        return Ok(others.to_vec());
    }
    let (early, late) = others.split_at(others.len() / 2);
    let mut disjoint = disjoint_among(task, property, early, statistics)?;
    disjoint.extend(disjoint_among(task, property, late, statistics)?);
    Ok(disjoint)
}

/// Whether there is a model in which each of `others` has a pair in common with the property.
fn can_all_meet(
    task: Task<'_, '_>,
    property: Property,
    others: &[Property],
    statistics: &mut Statistics,
) -> Result<bool, Error> {
    let mut kb = task.problem.kb().clone();
    others.iter().for_each(|&other| assume_common_pair(&mut kb, property, other));
    Ok(others.is_empty() || task.decide(&kb, statistics)?.has_model)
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
