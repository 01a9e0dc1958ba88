//! Puts one problem to several runners, and looks for a fault in what they say.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::runner::{REFUSED, Runner, claims_model};
use crate::evidence::certificate::write_theory;
use crate::reasoner::{Answer, Engine, Error, Problem, Reasoner, Status};
use crate::run::Budget;
use crate::workbench::random::Draft;

/// A runner, with the form in which it gets the problem and what it is asked.
#[derive(Clone)]
pub(super) struct Variant {
    pub runner: Runner,
    /// The seed of a disguise: other names, and the statements in another order.
    pub disguise: Option<u64>,
    /// The seed that picks statements to be given as first-order formulas, among the others.
    pub mixture: Option<u64>,
    /// Whether it classifies and realizes, rather than proves.
    pub realizes: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FaultKind {
    Disagreement,
    Evidence,
    Hierarchy,
    Panic,
    Refusal,
    Undecided,
}

pub(super) struct Fault {
    pub kind: FaultKind,
    /// Those that it takes to show the fault, each with what it did.
    pub witnesses: Vec<(Variant, String)>,
}

/// What an examination got through.
#[derive(Clone, Copy, Default)]
pub(super) struct Checked {
    pub has_model: Option<bool>,
    pub decided: usize,
    pub undecided: usize,
    pub proofs: usize,
    pub models: usize,
    pub hierarchies: usize,
}

impl Variant {
    pub fn plain(runner: Runner) -> Self {
        Self { runner, disguise: None, mixture: None, realizes: false }
    }

    pub fn text(&self, draft: &Draft) -> String {
        let text = self.disguise.map_or_else(|| draft.to_string(), |seed| draft.disguised(seed));
        let Some(mut random) = self.mixture.map(Rng::with_seed) else { return text };
        let line = |line: &str| random.bool().then(|| as_formula(line)).flatten().unwrap_or_else(|| line.to_owned());
        text.split_inclusive('\n').map(line).collect()
    }

    fn fault(&self, kind: FaultKind, behaviour: String) -> Fault {
        Fault { kind, witnesses: vec![(self.clone(), behaviour)] }
    }

    fn ask<T>(&self, text: &str, question: impl FnOnce(&Reasoner, &Problem, &Budget) -> T) -> Result<T, Fault> {
        self.runner.ask(text, question).map_err(|behaviour| {
            self.fault(if behaviour.starts_with(REFUSED) { FaultKind::Refusal } else { FaultKind::Panic }, behaviour)
        })
    }
}

fn as_formula(statement: &str) -> Option<String> {
    Some(write_theory(&*Problem::parse(statement).ok()?.theory().ok()?))
}

/// The first fault. With `strict`, it is one to leave undecided a problem that is within the engine's logic.
pub(super) fn examine(draft: &Draft, variants: &[Variant], strict: bool, checked: &mut Checked) -> Result<(), Fault> {
    let mut first: Option<(&Variant, Status)> = None;
    for variant in variants {
        let text = variant.text(draft);
        if variant.realizes {
            checked.hierarchies += usize::from(check_hierarchy(variant, &text)?);
            continue;
        }
        let answer = variant.ask(&text, Reasoner::prove)?;
        let status = answer.status;
        if answer.statistics.has_plug_in_fault() {
            return Err(variant.fault(FaultKind::Panic, format!("fails: {}", answer.remark.unwrap_or_default())));
        }
        if !status.is_decided() {
            // Irregular role chains are an input error for all engines but one.
            let declines = matches!(status, Status::Inappropriate | Status::InputError);
            checked.undecided += usize::from(!declines);
            if strict && !declines && claims_model(&answer).is_none() {
                let behaviour = format!("says {status}: {}", answer.remark.unwrap_or_default());
                return Err(variant.fault(FaultKind::Undecided, behaviour));
            }
            continue;
        }
        let (earlier, its_status) = *first.get_or_insert((variant, status));
        if status.is_refuted() != its_status.is_refuted() {
            let witnesses =
                [(earlier, its_status), (variant, status)].map(|(who, status)| (who.clone(), format!("says {status}")));
            return Err(Fault { kind: FaultKind::Disagreement, witnesses: witnesses.into() });
        }
        (checked.has_model, checked.decided) = (Some(!status.is_refuted()), checked.decided + 1);
        if check_evidence(variant, &text, &answer)? {
            *if status.is_refuted() { &mut checked.proofs } else { &mut checked.models } += 1;
        }
    }
    Ok(())
}

/// Whether there was a proof or a model, and time to check it.
fn check_evidence(variant: &Variant, text: &str, answer: &Answer) -> Result<bool, Fault> {
    if answer.evidence.is_empty() {
        return Ok(false);
    }
    match variant
        .ask(text, |reasoner, problem, budget| reasoner.check(problem, &answer.certificate("problem"), budget))?
    {
        Ok(_) => Ok(true),
        Err(error) if error.status().is_cut_short() => Ok(false),
        Err(error) => {
            Err(variant.fault(FaultKind::Evidence, format!("says {}, but `check` says: {error}", answer.status)))
        }
    }
}

/// Compares `realize` with the tableau's answer to each single question. Whether both got to the end.
fn check_hierarchy(variant: &Variant, text: &str) -> Result<bool, Fault> {
    let differences = variant.ask(text, |reasoner, problem, budget| -> Result<_, Error> {
        let (hierarchy, tableau) = (reasoner.realize(problem, budget)?, Reasoner::new().engine(Engine::Tableau));
        let mut claims = BTreeSet::from([("$false".to_owned(), !hierarchy.is_consistent())]);
        for class in problem.classes().filter(|_| hierarchy.is_consistent()) {
            claims.insert((format!("{class} => $false"), hierarchy.unsatisfiable().contains(&class)));
            claims
                .extend(problem.classes().map(|sub| (format!("{sub} => {class}"), hierarchy.is_subclass(sub, class))));
            let membership = |name| (format!("{name} : {class}"), hierarchy.classes_of(name).contains(&class));
            claims.extend(problem.individuals().map(membership));
        }
        for (statement, claimed) in claims {
            if tableau.entails(problem, &statement, budget)? != claimed {
                let verb = if claimed { "finds" } else { "misses" };
                return Ok(Some(format!("{verb} `{statement}`, against the tableau's answer to that question")));
            }
        }
        Ok(None)
    })?;
    match differences {
        Ok(Some(behaviour)) => Err(variant.fault(FaultKind::Hierarchy, behaviour)),
        done => Ok(done.is_ok()),
    }
}
