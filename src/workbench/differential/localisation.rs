//! Fault localisation: from a wrong answer to a minimal problem, the criterion at fault, and the deletion that lost the proof.

use std::sync::{Arc, Mutex};

use super::runner::{REFUSED, Runner, claims_model};
use super::sampling::ProblemFile;
use super::test_case::TestCase;
use crate::engines::superposition::{Event, Line};
use crate::hash::Map;
use crate::reasoner::Answer;

/// `opinion` says whether the problem `has_model`, and `subject` says the opposite or panics.
pub(super) struct Disagreement {
    pub subject: Runner,
    pub opinion: Runner,
    pub has_model: bool,
}

/// How often the technique acted: on a closure, on an inference, or by deriving something.
pub(super) fn findings(answer: &Answer, criterion: &str) -> u64 {
    ["deleted", "simplified", "vetoed", "generated"]
        .iter()
        .map(|fate| answer.statistics.counter(&format!("{fate}.{criterion}")))
        .sum()
}

impl Disagreement {
    /// The criterion at fault, or `None` if the answer is wrong without any, and the file that shows it.
    pub fn localise(&self, case: TestCase) -> (Option<&'static str>, ProblemFile) {
        let is_telling =
            |text: &str| self.opinion.has_model(text) == Some(self.has_model) && self.errs(&self.subject, text);
        let text = case.shrunk(is_telling);
        let (bare, suspect) = self.fewest_criteria(&text);
        // The user's own strategy makes the plainer report, if the suspect is all that is wrong with it.
        let suffices = |suspect| self.subject.clone().with(suspect, "off").has_model(&text) == Some(self.has_model);
        let subject = if suspect.is_none_or(suffices) { self.subject.clone() } else { bare };

        let mut header = self.opinion.decide(&text).map(|status| format!("Status   : {status}\n")).unwrap_or_default();
        header += &format!("Says     : basiq {}\n", self.opinion);
        let answer = subject.prove(&text);
        let said = answer.as_ref().map_or_else(String::clone, |answer| format!("says {}", answer.status));
        header += &format!("But      : basiq {subject} {said}\n");
        header += &format!("At fault : {}\n", suspect.unwrap_or("no criterion: it happens with all of them off"));
        if let (Some(suspect), Ok(answer)) = (suspect, answer) {
            let fatal = self.fatal_finding(&subject, suspect, findings(&answer, suspect), &text);
            header += &last_finding(&limited(&subject, suspect, fatal), suspect, &text).unwrap_or_default();
        }
        (suspect, ProblemFile::new(suspect.unwrap_or("superposition").to_owned(), &header, &text))
    }

    fn errs(&self, subject: &Runner, text: &str) -> bool {
        subject
            .prove(text)
            .map_or_else(|error| !error.starts_with(REFUSED), |answer| claims_model(&answer) == Some(!self.has_model))
    }

    /// Switches off each criterion that the mistake does not need. Of those left, the last to be registered is the
    /// newest, and the likeliest to be at fault.
    fn fewest_criteria(&self, text: &str) -> (Runner, Option<&'static str>) {
        let (mut bare, mut suspect) = (self.subject.clone(), None);
        for criterion in self.subject.options.plugins.criteria().into_iter().rev() {
            let fewer = bare.clone().with(criterion, "off");
            if self.errs(&fewer, text) {
                bare = fewer;
            } else {
                suspect = suspect.or(Some(criterion));
            }
        }
        (bare, suspect)
    }

    /// A number N such that the answer is wrong if the suspect stops after N findings, and not after N - 1.
    fn fatal_finding(&self, subject: &Runner, suspect: &str, all: u64, text: &str) -> u64 {
        let (mut harmless, mut fatal) = (0, all);
        while fatal - harmless > 1 {
            let middle = u64::midpoint(harmless, fatal);
            *if self.errs(&limited(subject, suspect, middle), text) { &mut fatal } else { &mut harmless } = middle;
        }
        fatal
    }
}

fn limited(subject: &Runner, criterion: &str, most_findings: u64) -> Runner {
    let mut limited = subject.clone();
    let criteria = limited.options.plugins.registry.criteria.iter_mut();
    criteria.filter(|known| known.switch.name == criterion).for_each(|known| known.most_findings = most_findings);
    limited
}

/// The last closure that the criterion deleted or simplified in a run, as lines of a header.
fn last_finding(subject: &Runner, suspect: &str, text: &str) -> Option<String> {
    let (trace, mut traced) = (Arc::new(Mutex::new(Vec::<u8>::new())), subject.clone());
    traced.options.trace = Some(trace.clone());
    traced.prove(text).ok()?;
    let trace = trace.lock().ok()?;
    // Numbers are used again, so a number means the closure that was last born under it.
    let (mut closures, mut finding) = (Map::default(), None::<String>);
    for line in serde_json::Deserializer::from_slice(&trace).into_iter::<Line>().map_while(Result::ok) {
        match line.event {
            Event::Born { id, rule, closure, .. } => {
                if let Some(finding) = finding.as_mut().filter(|_| rule == suspect) {
                    *finding += &format!("Became   : {closure}\n");
                }
                closures.insert(id, format!("{closure}   (from {rule})"));
            }
            Event::Deleted { id, criterion, by, vetoed } if criterion == suspect => {
                let line = |label, id| closures.get(id).map(|closure| format!("{label:9}: {closure}\n"));
                finding = Some(
                    line(if vetoed { "Vetoed" } else { "Deleted" }, &id)
                        .into_iter()
                        .chain(by.iter().flat_map(|id| line("Given", id)))
                        .collect(),
                );
            }
            _ => {}
        }
    }
    finding
}
