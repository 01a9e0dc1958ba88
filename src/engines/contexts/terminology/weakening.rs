//! Implications between restrictions on the same concrete features.
//!
//! `? [X: g] : X >= 3` switches `? [X: g] : X >= 2` on as well. A conflict that needs only the weaker one then yields
//! a lemma that rules out both, where otherwise each combination of such choices would be refuted on its own.

use std::collections::BTreeMap;

use super::restrictions::SomeValues;
use super::tables::{Meaning, Terminology};
use crate::clausify::dl::{Glossary, Sense};
use crate::concrete::{Argument, Domains, Outcome, Solver};
use crate::engines::contexts::sat::{Atom, Inference, Premise, SatSolver};
use crate::kb::{KnowledgeBase, Role, RoleHierarchy};
use crate::run::{Budget, Stop};

pub(super) fn weaken(
    to: &mut Terminology,
    kb: &KnowledgeBase,
    glossary: &Glossary,
    domains: &Domains,
    sat: &mut SatSolver,
    budget: &Budget,
) -> Result<(), Stop> {
    let mut solver = Solver::new(domains);
    for group in groups(to, kb, glossary) {
        let mut implications = Vec::new();
        for (&strong, &weak) in group.iter().flat_map(|one| group.iter().map(move |other| (one, other))) {
            let rows = &to.some_values.rows;
            if strong != weak && implies(&rows[strong].it, &rows[weak].it, &mut solver, budget)? {
                implications.push((strong, weak));
            }
        }
        for (strong, weak) in implications {
            let closure = [witnessed(to, sat, strong).fails(), witnessed(to, sat, weak).holds()];
            sat.add(&closure, Inference::ConcreteResolution, &[]);
            to.some_values.rows[strong].it.has_weaker = true;
            to.weakenings += 1;
        }
    }
    Ok(())
}

/// Rows on the same features. These share their Skolem functions, so their tests speak of the same terms.
fn groups(to: &Terminology, kb: &KnowledgeBase, glossary: &Glossary) -> Vec<Vec<usize>> {
    if to.some_values.rows.len() < 2 {
        return Vec::new();
    }
    let hierarchy = RoleHierarchy::new(kb);
    let is_feature = |role: &Role| match glossary.sense(to.roles.symbol(*role)) {
        Sense::DataRole(role) => hierarchy.functional_data_supers(role).next().is_some(),
        _ => false,
    };
    let mut groups = BTreeMap::<Vec<Role>, Vec<usize>>::new();
    for (index, row) in to.some_values.rows.iter().enumerate() {
        let roles: Vec<_> = row.it.roles.iter().map(|(role, _)| *role).collect();
        if row.it.number == 1 && roles.iter().all(is_feature) {
            groups.entry(roles).or_default().push(index);
        }
    }
    groups.into_values().filter(|group| group.len() <= to.techniques.weakening_group).collect()
}

fn implies(strong: &SomeValues, weak: &SomeValues, solver: &mut Solver, budget: &Budget) -> Result<bool, Stop> {
    solver.clear();
    let values: Vec<_> = strong.roles.iter().map(|(_, sort)| Argument::Variable(solver.variable(sort))).collect();
    solver.assert(&strong.test, true, &values, 0);
    solver.assert(&weak.test, false, &values, 0);
    Ok(matches!(solver.check(budget)?, Outcome::Conflict(_)))
}

/// Gives the restriction a new guard, which weakening may make true. The concept name that guarded it will not do: other
/// rules may read that name, and it must hold only where they ask for it.
fn witnessed(to: &mut Terminology, sat: &mut SatSolver, index: usize) -> Atom {
    let row = &to.some_values.rows[index];
    let (name, rule) = (row.guard.expect("at-least restrictions are named"), row.rule);
    if matches!(to.meaning(name), Meaning::Witnessed(_)) {
        return name;
    }
    let guard = to.atom(sat, Meaning::Witnessed(rule));
    sat.add(&[name.fails(), guard.holds()], Inference::ConcreteResolution, &[Premise::Rule(rule)]);
    to.some_values.rows[index].guard = Some(guard);
    guard
}
