//! Hands a conjunction of facts to the registered domain of their sort.

use std::sync::Arc;

use indexmap::IndexSet;

use crate::concrete::fact::{Fact, FactId, Operand};
use crate::concrete::halt::Halt;
use crate::concrete::sets::Answer;
use crate::concrete::{Constraint, CustomValue, Domains, Value};
use crate::hash::BuildHasher;
use crate::run::Budget;

pub(super) fn accepts(fact: &Fact) -> bool {
    !matches!(fact, Fact::Or(_))
}

pub(super) fn solve(
    facts: &[(FactId, &Fact)],
    sort: &Arc<str>,
    domains: &Domains,
    budget: &Budget,
) -> Result<Answer, Halt> {
    let domain = domains.with_sort(sort).ok_or_else(|| Halt::Unknown(format!("no domain has the sort ${sort}")))?;
    let (mut operands, mut constraints) = (IndexSet::<Operand, BuildHasher>::default(), Vec::new());
    let mut constrain = |predicate, arguments: &[Operand], holds| {
        let arguments = arguments.iter().map(|operand| operands.insert_full(operand.clone()).0).collect();
        constraints.push(Constraint { predicate, arguments, holds });
    };
    for (_, fact) in facts {
        match fact {
            Fact::Custom(name, arguments, holds) => constrain(name, arguments, *holds),
            Fact::Same(left, right, _) => constrain(Constraint::EQUAL, &[(*left).into(), (*right).into()], true),
            Fact::Distinct(all) => {
                for (at, left) in all.iter().enumerate() {
                    all[..at]
                        .iter()
                        .for_each(|right| constrain(Constraint::EQUAL, &[left.clone(), right.clone()], false));
                }
            }
            _ => unreachable!("no other fact is about a registered sort"),
        }
    }
    let given = operands.iter().map(|operand| match operand {
        Operand::Value(Value::Custom(value)) => Some(value.text.as_str()),
        _ => None,
    });
    let Some(texts) = domain.solve(&given.collect::<Vec<_>>(), &constraints, budget)? else {
        return Ok(Answer::Conflict(facts.iter().map(|fact| fact.0).collect()));
    };
    let values = texts.into_iter().map(|text| Value::Custom(Arc::new(CustomValue { sort: Arc::clone(sort), text })));
    Ok(Answer::Values(
        operands.iter().zip(values).filter_map(|(operand, value)| Some((operand.variable()?, value))).collect(),
    ))
}
