//! Checks deletions against the definition of redundancy, on small ground instances.
//!
//! Each ground instance of a deleted closure has to follow from instances of its reasons and of its replacement that are
//! no greater (Bachmair and Ganzinger 1994). A criterion that breaks this may still lose no proof that an audit will
//! ever meet. Without marks, a unit equation also counts as smaller than its proper instances and than longer closures
//! with the same greatest term (Duarte and Korovin 2022). Closures with marks or concrete symbols are not checked.

use std::cmp::Ordering::Less;
use std::sync::{Arc, Mutex, PoisonError};

use fastrand::Rng;

use super::instances::{Entailment, Instance, entailment, is_greater};
use super::runner::Runner;
use super::test_case::choose;
use crate::engines::superposition::plugin::{
    ClosureId, Criterion, Finding, InferenceStep, Literal, Ruling, Sort, State, Substitution, Term,
};
use crate::engines::superposition::{Fate, Make};

const INSTANCES_OF_A_CLOSURE: usize = 6;
/// For each criterion in each run. Later closures are larger, and no more telling.
const MOST_DELETIONS: u64 = 25;

/// What the checks of one run have found.
#[derive(Default)]
pub(super) struct Checks {
    /// A criterion, once for each of its deletions that passed.
    pub passed: Vec<&'static str>,
    /// The first criterion to break the definition, and how, as lines of a header.
    pub violation: Option<(&'static str, String)>,
}

/// Runs the problem again, and checks what `criteria` delete. The checks build terms, so the search may differ.
pub(super) fn check(runner: &Runner, criteria: &[&'static str], text: &str) -> Checks {
    let (mut runner, checks) = (runner.clone(), Arc::<Mutex<Checks>>::default());
    for technique in &mut runner.options.plugins.registry.criteria {
        let (name, checks) = (technique.name(), Arc::clone(&checks));
        if let Make::Criterion(make) = technique.make.clone()
            && criteria.contains(&name)
            && technique.complete
            && technique.is_standard_redundancy
        {
            technique.make = Make::Criterion(Arc::new(move |survey, strategy| {
                let (inner, checks) = (make(survey, strategy), Arc::clone(&checks));
                Box::new(Checked { name, inner, checks, left: MOST_DELETIONS, random: Rng::with_seed(1) })
            }));
        }
    }
    // The answer is judged in a run that is not disturbed.
    let _ = runner.prove(text);
    std::mem::take(&mut checks.lock().unwrap_or_else(PoisonError::into_inner))
}

struct Checked {
    name: &'static str,
    inner: Box<dyn Criterion>,
    checks: Arc<Mutex<Checks>>,
    left: u64,
    random: Rng,
}

impl Criterion for Checked {
    fn veto(&mut self, inference: &InferenceStep<'_>, state: &mut State) -> Ruling {
        self.inner.veto(inference, state)
    }

    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        self.inner.forward(closure, state).inspect(|finding| self.check(closure, finding, state))
    }

    fn backward(&mut self, closure: ClosureId, state: &mut State) -> Vec<(ClosureId, Finding)> {
        let findings = self.inner.backward(closure, state);
        findings.iter().for_each(|(victim, finding)| self.check(*victim, finding, state));
        findings
    }

    fn kept(&mut self, closure: ClosureId, state: &State) {
        self.inner.kept(closure, state);
    }
}

impl Checked {
    fn check(&mut self, closure: ClosureId, finding: &Finding, state: &mut State) {
        let Some(deletion) = Deletion::of(closure, finding, state).filter(|_| self.left > 0) else { return };
        self.left -= 1;
        let variables = state.terms().variables(deletion.closure.iter().flat_map(|literal| literal.sides()));
        let mut has_passed = false;
        for _ in 0..if variables.is_empty() { 1 } else { INSTANCES_OF_A_CLOSURE } {
            let mut grounding = Substitution::default();
            for &variable in &variables {
                let Some(term) = ground_term(state.terms().sort(variable), 2, &mut self.random, state) else { return };
                grounding.extend(state.terms(), variable, term);
            }
            match deletion.judge(&grounding, state) {
                Ok(is_decided) => has_passed |= is_decided,
                Err(lines) => {
                    self.checks
                        .lock()
                        .unwrap_or_else(PoisonError::into_inner)
                        .violation
                        .get_or_insert((self.name, lines));
                    return self.left = 0;
                }
            }
        }
        self.checks.lock().unwrap_or_else(PoisonError::into_inner).passed.extend(has_passed.then_some(self.name));
    }
}

/// A random term of at most this depth, and mostly a constant.
fn ground_term(sort: Sort, depth: u32, random: &mut Rng, state: &mut State) -> Option<Term> {
    let (signature, is_leaf) = (state.terms().signature(), depth == 0 || random.u32(..3) > 0);
    let fits = |&it: &_| {
        signature.result(it) == sort && !signature.is_concrete(it) && (!is_leaf || signature.arguments(it).is_empty())
    };
    let symbol = *choose(&signature.symbols().filter(fits).collect::<Vec<_>>(), random)?;
    let sorts = signature.arguments(symbol).to_vec();
    let arguments: Vec<_> =
        sorts.into_iter().map(|sort| ground_term(sort, depth - 1, random, state)).collect::<Option<_>>()?;
    Some(state.terms_mut().apply(symbol, &arguments))
}

struct Deletion {
    closure: Vec<Literal>,
    /// The reasons, and then the replacement if there is one.
    premises: Vec<Vec<Literal>>,
    is_replaced: bool,
}

impl Deletion {
    fn of(closure: ClosureId, finding: &Finding, state: &State) -> Option<Self> {
        let replacement = match &finding.fate {
            Fate::Redundant => None,
            Fate::Replaced(literals) => Some(literals.clone()),
            Fate::Unneeded | Fate::Vetoed => return None,
        };
        let (terms, is_replaced) = (state.terms(), replacement.is_some());
        let premises: Vec<_> =
            finding.reasons.iter().map(|&it| state.literals(it).to_vec()).chain(replacement).collect();
        let mut is_plain = !finding.reasons.contains(&closure);
        for literal in premises.iter().flatten().chain(state.literals(closure)) {
            is_plain &= !literal.has_marks();
            for side in literal.sides() {
                terms.for_each_subterm(side, &mut |it| {
                    is_plain &= terms.symbol(it).is_none_or(|it| !terms.signature().is_concrete(it))
                });
            }
        }
        is_plain.then(|| Self { closure: state.literals(closure).to_vec(), premises, is_replaced })
    }

    /// Whether this instance was shown to be redundant, or else the report if it was shown not to be.
    fn judge(&self, grounding: &Substitution, state: &mut State) -> Result<bool, String> {
        let mut ground = |literals: &[Literal]| -> Vec<_> {
            literals.iter().map(|&it| grounding.apply_to(state.terms_mut(), it)).collect()
        };
        let clause = ground(&self.closure);
        // A replacement has the variables of the closure, and a variant among the reasons is likely to.
        let mut given: Vec<Instance> = self.premises.iter().map(|premise| ground(premise)).enumerate().collect();
        given.retain(|(_, literals)| literals.iter().all(|literal| literal.is_ground(state.terms())));
        let is_small = |it: &Instance, state: &mut State| {
            !is_greater(&it.1, &clause, state) || self.is_encompassed(it, &clause, state)
        };
        match entailment(&clause, &self.premises, given.clone(), is_small, state) {
            Entailment::Follows(_) => return Ok(true),
            Entailment::Unknown => return Ok(false),
            Entailment::Fails => {}
        }
        let is_exhaustive = self.premises.iter().flatten().all(|literal| literal.is_ground(state.terms()));
        let needed = match entailment(&clause, &self.premises, given, |_, _| true, state) {
            Entailment::Follows(instances) => instances.into_iter().filter(|it| !is_small(it, state)).collect(),
            Entailment::Fails if is_exhaustive => Vec::new(),
            _ => return Ok(false),
        };
        let line = |label: &str, literals: &[Literal]| format!("{label:9}: {}\n", state.terms().show(literals));
        let label =
            |place: usize| if self.is_replaced && place + 1 == self.premises.len() { "Became" } else { "Given" };
        let mut lines = line("Deleted", &self.closure);
        lines.extend(self.premises.iter().enumerate().map(|(place, premise)| line(label(place), premise)));
        lines += &line("Instance", &clause);
        lines.extend(needed.iter().map(|(_, literals)| line("Needs", literals)));
        lines += match needed.is_empty() {
            true => "Fault    : the instance does not follow from what was given\n",
            false => "Fault    : what the instance needs is greater than it is, so an ordering condition is missing\n",
        };
        Err(lines)
    }

    /// Whether `instance` is of a unit equation that is smaller than `clause` only in the ordering of Duarte and Korovin.
    fn is_encompassed(&self, (place, instance): &Instance, clause: &[Literal], state: &mut State) -> bool {
        let (&[unit], &[pattern]) = (&instance[..], &self.premises[*place][..]) else { return false };
        let top = usize::from(state.compare(unit.left(), unit.right()) == Some(Less));
        let sides =
            clause.iter().zip(&self.closure).flat_map(|(ground, it)| ground.sides().into_iter().zip(it.sides()));
        let is_more_general = |side| {
            Substitution::matching(state.terms(), pattern.sides()[top], side).is_some_and(|it| !it.is_renaming())
        };
        let mut same = sides.filter(|&(ground, _)| ground == unit.sides()[top]);
        unit.is_positive()
            && unit.is_equation()
            && !state.uses_marks()
            && same.any(|(_, side)| clause.len() > 1 || is_more_general(side))
    }
}
