//! Checks the saved output of `prove` against the problem.

use super::{Error, Status, Task};
use crate::evidence::check::{self, ModelError, Problem, ProofError, StructureError};

/// One piece of evidence in a certificate.
struct Block<'a> {
    kind: &'a str,
    text: &'a str,
}

impl Task<'_, '_> {
    /// The status that the certificate establishes, and what was checked.
    pub fn verify(self, certificate: &str) -> Result<(Status, String), Error> {
        let blocks = blocks(certificate)?;
        let of_kind =
            |kind| blocks.iter().filter(|block| block.kind == kind).map(|block| block.text).collect::<Vec<_>>();
        let (has_model, (is_contradictory, summary)) =
            match (&of_kind("CNFRefutation")[..], &of_kind("FiniteModel")[..]) {
                ([], []) => {
                    return Err(rejected("there is no proof or model between `% SZS output start` and `end` lines"));
                }
                ([], [model]) => (true, (false, self.verify_model(model)?)),
                (proofs, []) => (false, self.verify_proofs(proofs)?),
                _ => return Err(rejected("there is a model, and other evidence beside it")),
            };
        if !is_contradictory {
            self.problem.vouch(has_model)?;
        }
        let status = Status::of(self.problem.has_conjecture(), has_model);
        let mut claims = certificate.lines().filter_map(|line| word_after("% SZS status ", line));
        let agrees = |claim: &&str| *claim == status.to_string() || *claim == "ContradictoryAxioms" && is_contradictory;
        match claims.find(|claim| !agrees(claim)) {
            Some(claim) => Err(rejected(format!("the status line says {claim}, and the evidence shows {status}"))),
            None => Ok((status, summary)),
        }
    }

    fn verify_model(self, model: &str) -> Result<String, Error> {
        if self.problem.is_first_order() {
            return check::check_structure(&*self.problem.theory()?, model, self.budget).map_err(|error| match error {
                StructureError::Stopped(stop) => stop.into(),
                StructureError::Rejected(why) => rejected(why),
            });
        }
        let kb = self.problem.ontology("the model checker")?;
        check::check_model(kb, &self.problem.domains, model, self.budget).map_err(|error| match error {
            ModelError::Stopped(stop) => stop.into(),
            fault => rejected(fault.to_string()),
        })
    }

    /// Whether the axioms are refuted without any conjecture, and what was checked.
    fn verify_proofs(self, proofs: &[&str]) -> Result<(bool, String), Error> {
        let theory = self.problem.is_first_order().then(|| self.problem.theory()).transpose()?;
        let problem = match &theory {
            Some(theory) => Problem::Theory(theory),
            None => Problem::KnowledgeBase(self.problem.ontology("the proof checker")?),
        };
        match check::check_proofs(problem, &self.problem.domains, proofs, self.budget) {
            Ok(summary) => Ok((summary.contradictory, summary.to_string())),
            Err(ProofError::Stopped(stop)) => Err(stop.into()),
            Err(ProofError::Rejected(why)) => Err(rejected(why)),
        }
    }
}

fn rejected(cause: impl Into<String>) -> Error {
    Error::new(Status::NotVerified, cause)
}

fn word_after<'a>(start: &str, line: &'a str) -> Option<&'a str> {
    line.strip_prefix(start)?.split_whitespace().next()
}

fn blocks(certificate: &str) -> Result<Vec<Block<'_>>, Error> {
    let (mut blocks, mut open, mut offset) = (Vec::new(), None, 0);
    for line in certificate.split_inclusive('\n') {
        match (open, word_after("% SZS output start ", line), word_after("% SZS output end ", line)) {
            (None, Some(kind), _) => open = Some((kind, offset + line.len())),
            (Some((kind, start)), _, Some(closed)) if closed == kind => {
                blocks.push(Block { kind, text: &certificate[start..offset] });
                open = None;
            }
            _ => {}
        }
        offset += line.len();
    }
    open.map_or(Ok(blocks), |(kind, _)| Err(rejected(format!("the {kind} has no `% SZS output end` line"))))
}
