//! Implications between restrictions on the same concrete features.
//!
//! `? [X: g] : X >= 3` implies `? [X: g] : X >= 2`. With that as a closure, a choice between the two gives the weaker
//! one outright, where otherwise each combination of such choices would be refuted on its own.

use std::collections::BTreeMap;

use super::glossary::{Glossary, Sense};
use super::normal_form::{Body, NormalForm, Restriction, Rule, Source, Unary};
use crate::concrete::{Argument, Domains, Outcome, Solver};
use crate::kb::{ConceptId, KnowledgeBase, RoleHierarchy};
use crate::logic::{Meaning, Symbol};
use crate::run::{Budget, Stop};

/// Every pair of a group is compared, so larger ones are left alone.
const LARGEST_GROUP: usize = 16;

pub(crate) fn weaken(
    kb: &KnowledgeBase,
    form: &mut NormalForm,
    domains: &Domains,
    budget: &Budget,
) -> Result<(), Stop> {
    let mut groups = BTreeMap::<&[Symbol], Vec<(Unary, Symbol, ConceptId)>>::new();
    for rule in &form.rules {
        if let Body::Everywhere { disjuncts, restriction: Some(restriction) } = &rule.body
            && let Restriction::AtLeastData { number: 1, roles, test: Some(test), concept } = &**restriction
        {
            groups.entry(roles).or_default().push((!disjuncts[0], *test, *concept));
        }
    }
    groups.retain(|_, group| (2..=LARGEST_GROUP).contains(&group.len()));
    let (glossary, mut rules) = (&form.glossary, Vec::new());
    let hierarchy = (!groups.is_empty()).then(|| RoleHierarchy::new(kb));
    let is_feature = |&role: &Symbol| match (glossary.sense(role), &hierarchy) {
        (Sense::DataRole(role), Some(hierarchy)) => hierarchy.functional_data_supers(role).next().is_some(),
        _ => false,
    };
    for (_, group) in groups.iter().filter(|(roles, _)| roles.iter().all(is_feature)) {
        for (strong, weak) in group.iter().flat_map(|one| group.iter().map(move |other| (one, other))) {
            if strong != weak && implies([strong.1, weak.1], glossary, domains, budget)? {
                let body = Body::Everywhere { disjuncts: [!strong.0, weak.0].into(), restriction: None };
                rules.push(Rule { body, source: Source::Definition, unfolded: [strong.2, weak.2].into() });
            }
        }
    }
    form.rules.extend(rules);
    Ok(())
}

fn implies(tests: [Symbol; 2], glossary: &Glossary, domains: &Domains, budget: &Budget) -> Result<bool, Stop> {
    let (signature, mut solver) = (&glossary.terms.signature, Solver::new(domains));
    let sorts = signature.arguments(tests[0]).iter().filter_map(|&sort| signature.concrete_sort(sort));
    let values: Vec<_> = sorts.map(|sort| Argument::Variable(solver.variable(&sort))).collect();
    for (test, holds) in tests.into_iter().zip([true, false]) {
        if let Meaning::Concrete(test) = signature.meaning(test) {
            solver.assert(test, holds, &values, 0);
        }
    }
    Ok(matches!(solver.check(budget)?, Outcome::Conflict(_)))
}
