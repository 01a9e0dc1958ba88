//! Adds the instances that the current model makes false, round after round.
//!
//! Instances whose atoms are all known come first. Then an unknown atom counts as false, as in a hyper tableau.
//! Variables take only terms of the generations admitted so far, and a new one is admitted when those are used up.

use super::super::error::Result;
use super::super::ground::{Model, is_interpreted};
use super::trial::{Instance, Trial, variables};
use crate::hash::{Map, Set};
use crate::logic::{Literal, Sort, Symbol, Term, Terms};

const MOST_GENERATIONS: usize = 12;
/// For one parent in one round, so that no parent starves the others.
const MOST_INSTANCES: usize = 200;

pub(super) fn search(trial: &mut Trial<'_>, effort: usize) -> Result<bool> {
    trial.restart();
    let plans =
        [true, false].map(|strict| trial.parents.iter().map(|it| plan(trial.terms, it, strict)).collect::<Vec<_>>());
    let mut instances = seed(trial);
    let (mut seen, mut fuel, mut admitted, mut generation) = (Set::default(), effort, 0, 0);
    while fuel > 0 {
        let Some(model) = trial.add(&instances)? else { return Ok(true) };
        fuel = fuel.saturating_sub(trial.size());
        instances.clear();
        while instances.is_empty() {
            let index = Index::new(trial.terms, &model, admitted);
            for plans in plans.iter().filter(|_| admitted > 0) {
                for (parent, plan) in plans.iter().enumerate() {
                    let (images, found, allowed) = (Vec::new(), Vec::new(), fuel.min(effort / 20));
                    let mut matcher = Matcher {
                        terms: trial.terms,
                        model: &model,
                        index: &index,
                        plan,
                        images,
                        found,
                        fuel: allowed,
                    };
                    matcher.run(0, &mut Vec::new());
                    fuel -= allowed - matcher.fuel;
                    let found = matcher.found.into_iter().map(|images| Instance { parent, images });
                    instances.extend(found.filter(|instance| seen.insert(instance.clone())));
                }
                if !instances.is_empty() {
                    break;
                }
            }
            if instances.is_empty() {
                if admitted == model.universe.len() || generation == MOST_GENERATIONS {
                    return Ok(false);
                }
                (admitted, generation) = (model.universe.len(), generation + 1);
            }
        }
    }
    Ok(false)
}

/// Gives the first generation the parents' ground terms, and a term of each sort. Returns the ground parents.
fn seed(trial: &mut Trial<'_>) -> Vec<Instance> {
    let (mut ground, mut needed, mut inhabited) = (Vec::new(), Vec::new(), Set::default());
    let terms = &*trial.terms;
    for (literal, is_denied) in
        trial.parents.iter().flatten().map(|it| (it, false)).chain(trial.conclusion.iter().map(|it| (it, true)))
    {
        for side in literal.sides() {
            terms.for_each_subterm(side, &mut |part| match terms.sort(part) {
                Sort::BOOL => {}
                sort if is_denied || terms.is_ground(part) => {
                    inhabited.insert(sort);
                    ground.push(part);
                }
                sort => needed.extend(part.is_variable().then_some(sort)),
            });
        }
    }
    ground.extend(needed.into_iter().filter(|&sort| inhabited.insert(sort)).map(|sort| Term::variable(0, sort)));
    let is_ground = |&parent: &usize| trial.parents[parent].iter().all(|literal| literal.is_ground(terms));
    let instances =
        (0..trial.parents.len()).filter(is_ground).map(|parent| Instance { parent, images: Vec::new() }).collect();
    ground.into_iter().for_each(|term| trial.mention(term));
    instances
}

#[derive(Clone, Copy)]
enum Step {
    /// Match the atom with one that makes the literal false.
    Match(Literal),
    /// Give the variable any admitted term.
    Choose(Term),
    /// The literal must not be true.
    Test(Literal),
}

struct Plan {
    steps: Vec<Step>,
    /// Whether uninterpreted atoms have to be known.
    is_strict: bool,
    /// Whether equations between variables make the clause symmetric, as in an at-most restriction.
    is_symmetric: bool,
}

fn plan(terms: &Terms, clause: &[Literal], is_strict: bool) -> Plan {
    let mut open: Vec<_> = clause.iter().map(|&literal| (literal, variables(terms, &[literal]))).collect();
    let (mut steps, mut bound) = (Vec::new(), Set::default());
    let binds = |it: Literal| !it.is_equation() && !is_interpreted(terms, it) && (is_strict || !it.is_positive());
    loop {
        open.retain_mut(|(literal, variables)| {
            variables.retain(|variable| !bound.contains(variable));
            steps.extend(variables.is_empty().then_some(Step::Test(*literal)));
            !variables.is_empty()
        });
        let best = (0..open.len()).filter(|&at| binds(open[at].0)).max_by_key(|&at| (open[at].0.size(terms), !at));
        if let Some((literal, variables)) = best.map(|at| open.remove(at)) {
            steps.push(Step::Match(literal));
            bound.extend(variables);
        } else if let Some((_, variables)) = open.first() {
            steps.push(Step::Choose(variables[0]));
            bound.insert(variables[0]);
        } else {
            let is_symmetric = clause.iter().filter(|&&literal| equates_variables(literal)).count() >= 6;
            return Plan { steps, is_strict, is_symmetric };
        }
    }
}

fn equates_variables(literal: Literal) -> bool {
    literal.is_positive() && literal.sides().iter().all(|side| side.is_variable())
}

/// The terms of a model, by what they can be matched with.
#[derive(Default)]
struct Index {
    /// By predicate and truth value.
    atoms: Map<(Symbol, bool), Vec<Term>>,
    /// By symbol and class.
    members: Map<(Symbol, Term), Vec<Term>>,
    admitted: Set<Term>,
    by_sort: Map<Sort, Vec<Term>>,
}

impl Index {
    fn new(terms: &Terms, model: &Model, admitted: usize) -> Self {
        let mut index = Self::default();
        for (age, &term) in model.universe.iter().enumerate() {
            if age < admitted && model.class(term) == term {
                index.admitted.insert(term);
                index.by_sort.entry(terms.sort(term)).or_default().push(term);
            }
            let Some(symbol) = terms.symbol(term) else { continue };
            // Of congruent applications, one is enough.
            if model.application(symbol, terms.arguments(term).iter().map(|&it| model.class(it)).collect())
                == Some(term)
            {
                match terms.sort(term) {
                    Sort::BOOL => index.atoms.entry((symbol, model.holds(term))).or_default().push(term),
                    _ => index.members.entry((symbol, model.class(term))).or_default().push(term),
                }
            }
        }
        index
    }
}

struct Matcher<'a> {
    terms: &'a Terms,
    model: &'a Model,
    index: &'a Index,
    plan: &'a Plan,
    images: Vec<(Term, Term)>,
    found: Vec<Vec<(Term, Term)>>,
    fuel: usize,
}

impl Matcher<'_> {
    /// Matches the `pending` patterns with their classes, and then goes through the plan from `step`.
    fn run(&mut self, step: usize, pending: &mut Vec<(Term, Term)>) {
        if self.fuel == 0 || self.found.len() == MOST_INSTANCES {
            return;
        }
        self.fuel -= 1;
        let (terms, index) = (self.terms, self.index);
        if let Some((pattern, class)) = pending.pop() {
            match (terms.symbol(pattern), self.value(pattern)) {
                (_, Some(value)) if value == class => self.run(step, pending),
                (None, None) if index.admitted.contains(&class) => self.bind(pattern, class, step, pending),
                (Some(symbol), None) => self.descend(pattern, index.members.get(&(symbol, class)), step, pending),
                _ => {}
            }
            return pending.push((pattern, class));
        }
        match self.plan.steps.get(step) {
            None => self.found.push(self.images.clone()),
            Some(&Step::Test(literal)) if self.may_be_false(literal) => self.run(step + 1, pending),
            Some(Step::Test(_)) => {}
            Some(&Step::Match(literal)) => {
                let atoms = literal.predicate(terms).and_then(|it| index.atoms.get(&(it, !literal.is_positive())));
                self.descend(literal.left(), atoms, step + 1, pending);
            }
            Some(&Step::Choose(variable)) => {
                for &term in index.by_sort.get(&terms.sort(variable)).into_iter().flatten() {
                    self.bind(variable, term, step + 1, pending);
                }
            }
        }
    }

    fn bind(&mut self, variable: Term, term: Term, step: usize, pending: &mut Vec<(Term, Term)>) {
        self.images.push((variable, term));
        self.run(step, pending);
        self.images.pop();
    }

    fn descend(&mut self, pattern: Term, candidates: Option<&Vec<Term>>, step: usize, pending: &mut Vec<(Term, Term)>) {
        let before = pending.len();
        for &candidate in candidates.into_iter().flatten() {
            let classes = self.terms.arguments(candidate).iter().map(|&argument| self.model.class(argument));
            pending.extend(self.terms.arguments(pattern).iter().copied().zip(classes).rev());
            self.run(step, pending);
            pending.truncate(before);
        }
    }

    /// The class of the instance of `pattern`, if its variables are bound and the model has it.
    fn value(&self, pattern: Term) -> Option<Term> {
        let Some(symbol) = self.terms.symbol(pattern) else {
            return self.images.iter().find(|pair| pair.0 == pattern).map(|pair| pair.1);
        };
        let classes =
            self.terms.arguments(pattern).iter().map(|&argument| self.value(argument)).collect::<Option<_>>()?;
        self.model.application(symbol, classes).map(|term| self.model.class(term))
    }

    fn may_be_false(&self, literal: Literal) -> bool {
        let truth = match (self.value(literal.left()), literal.is_equation()) {
            (Some(atom), false) => Some(self.model.holds(atom)),
            (Some(left), true) => match self.value(literal.right()) {
                Some(right) if self.plan.is_symmetric && equates_variables(literal) => {
                    return left != right && (left < right) == (literal.left() < literal.right());
                }
                right => right.and_then(|right| self.model.equal(left, right)),
            },
            (None, _) => None,
        };
        let is_assumed = literal.is_positive() && (!self.plan.is_strict || literal.is_equation());
        truth.map_or(is_assumed || is_interpreted(self.terms, literal), |truth| truth != literal.is_positive())
    }
}
