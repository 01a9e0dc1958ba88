//! What can be wrong with an ontology that is about to be released: for `explain`, `reason` and `--fail-on`.

use std::sync::{Arc, Mutex, PoisonError};

use super::findings::{Finding, Findings, Format};
use super::output::counted;
use crate::reasoner::{Error, Hierarchy, Question, Rows, Status, Task};
use crate::run::Statistics;

const CONTRADICTION: &str = "The axioms contradict each other";

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Flaw {
    /// The axioms contradict each other
    #[value(alias = "inconsistent")]
    Inconsistency,
    /// That, or a class or a property can have no element
    #[value(alias = "incoherent")]
    Unsatisfiable,
    /// That, or two classes are equivalent and no axiom says so
    #[value(alias = "equivalent")]
    Equivalence,
    /// That, or any two classes are equivalent
    AnyEquivalence,
    /// The conjecture does not follow (for `prove`)
    #[value(alias = "not-entailed")]
    NonEntailment,
}

#[derive(Clone, Debug, Default, clap::Args)]
pub(super) struct FailArgs {
    /// Exit with code 3 on finding this, and explain it on standard error
    #[arg(long, value_name = "FLAW,...", value_enum, value_delimiter = ',')]
    pub fail_on: Vec<Flaw>,
}

impl FailArgs {
    /// The one that takes in the others, of those that are about the axioms.
    pub fn widest(&self) -> Option<Flaw> {
        self.fail_on.iter().copied().filter(|&flaw| flaw != Flaw::NonEntailment).max_by_key(|&flaw| flaw as u8)
    }

    /// For a command that has no conjecture.
    pub fn without_conjecture(&self) -> Result<Option<Flaw>, Error> {
        match self.fail_on.contains(&Flaw::NonEntailment) {
            true => Err(Error::input("--fail-on non-entailment needs a conjecture, and `basiq prove`")),
            false => Ok(self.widest()),
        }
    }
}

/// Why a command ends with exit code 3. It stands even if a limit cuts its explanation short.
#[derive(Clone, Default)]
pub(super) struct Objection(Arc<Mutex<Option<String>>>);

impl Objection {
    pub fn raise(&self, text: String) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(text);
    }

    pub fn text(&self) -> Option<String> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Raises it if the axioms have a flaw up to `widest`, and says whether they do.
    pub fn check(
        &self,
        task: Task<'_, '_>,
        hierarchy: &Hierarchy<'_>,
        widest: Flaw,
        statistics: &mut Statistics,
    ) -> Result<bool, Error> {
        let flaws = Flaws::find(task, hierarchy, widest, statistics)?;
        let Some(summary) = flaws.summary() else { return Ok(false) };
        self.raise(summary.clone());
        self.raise(match flaws.explain(task, 1, statistics) {
            Ok(findings) => findings.render(task.problem, Format::Text),
            Err(error) => format!("{summary}\nThere is no explanation: {error}."),
        });
        Ok(true)
    }

    /// The same after `prove`, which has ended with `status`.
    pub fn check_answer(
        &self,
        task: Task<'_, '_>,
        args: &FailArgs,
        status: Status,
        statistics: &mut Statistics,
    ) -> Result<(), Error> {
        if args.fail_on.contains(&Flaw::NonEntailment) && status == Status::CounterSatisfiable {
            self.raise("The conjecture does not follow.".into());
        }
        let has_model = matches!(status, Status::Satisfiable | Status::CounterSatisfiable);
        match args.widest().filter(|_| status.is_decided()) {
            Some(Flaw::Inconsistency) if has_model => {}
            Some(Flaw::Inconsistency) if task.problem.is_first_order() && status != Status::Theorem => {
                self.raise(CONTRADICTION.to_owned() + ".")
            }
            Some(widest)
                if !self.check(task, &task.hierarchy(&[Rows::Classes], statistics)?, widest, statistics)? =>
            {
                task.problem.vouch(true)?
            }
            _ => {}
        }
        Ok(())
    }
}

#[derive(Default)]
pub(super) struct Flaws {
    is_inconsistent: bool,
    classes: Vec<String>,
    properties: Vec<String>,
    equivalences: Vec<[String; 2]>,
}

impl Flaws {
    pub fn find(
        task: Task<'_, '_>,
        hierarchy: &Hierarchy<'_>,
        widest: Flaw,
        statistics: &mut Statistics,
    ) -> Result<Self, Error> {
        let mut flaws = Self { is_inconsistent: !hierarchy.is_consistent(), ..Self::default() };
        if flaws.is_inconsistent || widest == Flaw::Inconsistency {
            return Ok(flaws);
        }
        flaws.classes = hierarchy.unsatisfiable().into_iter().map(str::to_owned).collect();
        for properties in task.properties(false, statistics)? {
            flaws.properties.extend(properties.unsatisfiable().into_iter().map(str::to_owned));
        }
        if widest != Flaw::Unsatisfiable {
            let pairs = hierarchy.equivalences(widest == Flaw::AnyEquivalence);
            flaws.equivalences = pairs.into_iter().map(|(one, other)| [one.to_owned(), other.to_owned()]).collect();
        }
        Ok(flaws)
    }

    /// `None` if there is no flaw.
    pub fn summary(&self) -> Option<String> {
        if self.is_inconsistent {
            return Some(CONTRADICTION.to_owned() + ".");
        }
        let counts = self.counts(None);
        (!counts.is_empty()).then(|| counts + ".")
    }

    fn counts(&self, roots: Option<usize>) -> String {
        let counts = [
            (self.classes.len(), "unsatisfiable class", "unsatisfiable classes"),
            (roots.unwrap_or(0), "root cause", "root causes"),
            (self.properties.len(), "unsatisfiable property", "unsatisfiable properties"),
            (self.equivalences.len(), "pair of equivalent classes", "pairs of equivalent classes"),
        ];
        counts
            .iter()
            .filter(|row| row.0 > 0)
            .map(|&(count, one, many)| counted(count, one, many))
            .collect::<Vec<_>>()
            .join(", ")
    }

    /// With up to `most` explanations of each.
    pub fn explain(&self, task: Task<'_, '_>, most: usize, statistics: &mut Statistics) -> Result<Findings, Error> {
        if self.is_inconsistent {
            let why = task.explain(Question::Inconsistency, most, statistics)?;
            let finding = Finding::new("inconsistency", &[], CONTRADICTION.into(), why);
            return Ok(Findings { summary: String::new(), all: vec![finding] });
        }
        let (problem, classes) = (task.problem, self.classes.iter().map(String::as_str).collect::<Vec<_>>());
        let defects = task.diagnose(&classes, most, statistics)?;
        let summary = self.counts(Some(defects.iter().filter(|defect| defect.causes.is_empty()).count())) + ".";
        let mut all: Vec<_> = defects.into_iter().map(|defect| Finding::of_defect(problem, defect)).collect();
        for property in &self.properties {
            let why = task.explain(Question::UnsatisfiableProperty(property), most, statistics)?;
            all.push(Finding::new(
                "unsatisfiable-property",
                &[property],
                format!("The property {} is unsatisfiable", problem.label(property)),
                why,
            ));
        }
        for [one, other] in &self.equivalences {
            let why = task.explain(Question::Equivalence(one, other), most, statistics)?;
            all.push(Finding::new(
                "equivalence",
                &[one, other],
                format!("{} is equivalent to {}", problem.label(one), problem.label(other)),
                why,
            ));
        }
        Ok(Findings { summary, all })
    }
}
