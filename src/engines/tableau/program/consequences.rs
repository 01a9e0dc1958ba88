//! Common consequences: what every disjunct implies holds before one is chosen.
//!
//! Clashes then name the consequence instead of the choice. Without that, a row of choices between `y ≥ x + 2` and
//! `y ≥ x + 3` that overruns a deadline is refuted once for each way to choose.

use super::tables::{DataRestriction, Program, Quantifier, Shape};
use crate::concrete::{Argument, Domains, Outcome, Solver};
use crate::kb::{ConceptId, Path};
use crate::run::{Budget, Stop};

/// Returns how many were added.
pub(super) fn add_common_consequences(
    program: &mut Program,
    most: usize,
    domains: &Domains,
    budget: &Budget,
) -> Result<u64, Stop> {
    let (mut solver, mut added) = (Solver::new(domains), 0);
    for index in 0..program.entries.len() {
        budget.check()?;
        let Shape::Or(disjuncts) = &program.entries[index].shape else { continue };
        let mut common = consequences(program, disjuncts[0], most);
        for &disjunct in &disjuncts[1..] {
            if common.is_empty() {
                break;
            }
            let (ours, theirs) = (std::mem::take(&mut common), consequences(program, disjunct, most));
            for (candidates, others) in [(&ours, &theirs), (&theirs, &ours)] {
                for &candidate in candidates {
                    if !common.contains(&candidate) && follows(program, candidate, others, &mut solver, budget)? {
                        common.push(candidate);
                    }
                }
            }
        }
        added += common.len() as u64;
        program.entries[index].implied.append(&mut common);
    }
    Ok(added)
}

/// The concept, and the first few that it implies.
pub(super) fn consequences(program: &Program, concept: ConceptId, most: usize) -> Vec<ConceptId> {
    let (mut found, mut next) = (vec![concept], 0);
    while let Some(&here) = found.get(next) {
        for &implied in program[here].implied.iter().take(most - found.len()) {
            if !found.contains(&implied) {
                found.push(implied);
            }
        }
        next += 1;
    }
    found
}

fn follows(
    program: &Program,
    goal: ConceptId,
    given: &[ConceptId],
    solver: &mut Solver,
    budget: &Budget,
) -> Result<bool, Stop> {
    if given.contains(&goal) {
        return Ok(true);
    }
    let Some(weak) = existential(program, goal) else { return Ok(false) };
    for strong in
        given.iter().filter_map(|&concept| existential(program, concept)).filter(|other| other.paths == weak.paths)
    {
        solver.clear();
        let variable = |path: &Path| Argument::Variable(solver.variable(&program.data_role(path.last).sort));
        let tuple: Vec<Argument> = weak.paths.iter().map(variable).collect();
        solver.assert(&program.predicates[strong.test.predicate as usize], strong.test.holds, &tuple, 0);
        solver.assert(&program.predicates[weak.test.predicate as usize], !weak.test.holds, &tuple, 1);
        if let Outcome::Conflict(_) = solver.check(budget)? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn existential(program: &Program, concept: ConceptId) -> Option<&DataRestriction> {
    match &program[concept].shape {
        Shape::Data(restriction) if restriction.quantifier == Quantifier::AtLeast(1) => Some(restriction),
        _ => None,
    }
}
