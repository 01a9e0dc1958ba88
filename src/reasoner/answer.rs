//! The answer to a question, and its evidence.

use super::{Engine, Error, Status};
use crate::engines::superposition::Refutation;
use crate::run::Statistics;

/// What came of an attempt to prove.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// The verdict.
    pub status: Status,
    /// Like [`Answer::decided_by`], but [`Engine::Saturation`] for superposition or contexts unless asked for by name.
    pub engine: Option<Engine>,
    /// Which of the four engines decided. None if none did, or if there was nothing to decide.
    pub decided_by: Option<Engine>,
    /// Why there is no answer, or why there is none of the evidence that was asked for.
    pub remark: Option<String>,
    /// The evidence that was asked for. A conjecture that can fail in several ways has a refutation for each.
    pub evidence: Vec<Evidence>,
    /// For a TPTP `question` that holds, values that make it true.
    pub witnesses: Vec<Witness>,
    /// What the run did.
    pub statistics: Statistics,
}

/// An answer to a question. It displays as in the TPTP's `SZS answers Tuple`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// Tuples of terms, of which at least one is right. A variable in them stands for any value.
    pub alternatives: Vec<Vec<String>>,
}

impl std::fmt::Display for Witness {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.alternatives.iter().map(|tuple| format!("[{}]", tuple.join(","))).collect::<Vec<_>>()[..] {
            [only] => out.write_str(only),
            several => write!(out, "({})", several.join("|")),
        }
    }
}

/// A proof or a model.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Evidence {
    /// Which of them it is.
    pub kind: EvidenceKind,
    /// In TPTP syntax, with a line end at the end.
    pub text: String,
    /// The same as a Graphviz graph, if drawings were asked for.
    pub dot: Option<String>,
}

/// The kinds of evidence, as the SZS ontology names them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EvidenceKind {
    /// A derivation of a contradiction, in TSTP.
    CNFRefutation,
    /// A finite interpretation in which the axioms hold and any conjecture fails.
    FiniteModel,
}

impl Answer {
    /// The evidence between SZS lines, as `basiq prove` prints it and [`Reasoner::check`](super::Reasoner::check) reads it.
    pub fn certificate(&self, problem_name: &str) -> String {
        let block = |Evidence { kind, text, .. }: &Evidence| {
            format!(
                "% SZS output start {kind:?} for {problem_name}\n{text}% SZS output end {kind:?} for {problem_name}\n"
            )
        };
        self.evidence.iter().map(block).collect()
    }
}

impl From<Error> for Answer {
    fn from(error: Error) -> Self {
        let (status, remark) = (error.status(), Some(error.to_string()));
        Self {
            status,
            engine: None,
            decided_by: None,
            remark,
            evidence: Vec::new(),
            witnesses: Vec::new(),
            statistics: Statistics::default(),
        }
    }
}

/// What one engine found for one set of statements.
pub(super) struct Finding {
    pub has_model: bool,
    pub engine: Engine,
    pub evidence: Vec<Evidence>,
    /// Still to be written as evidence.
    pub refutation: Option<Box<Refutation>>,
    /// Why evidence that was wanted is missing.
    pub remark: Option<String>,
    /// False if the refutation is known to do without the negated conjecture.
    pub needs_conjecture: bool,
    /// Whether a search for the missing evidence was skipped in haste.
    pub is_provisional: bool,
}

impl Finding {
    pub fn new(engine: Engine, has_model: bool) -> Self {
        Self {
            has_model,
            engine,
            evidence: Vec::new(),
            refutation: None,
            remark: None,
            needs_conjecture: true,
            is_provisional: false,
        }
    }
}
