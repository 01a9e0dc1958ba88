//! Turns a refutation by saturation into evidence.

use super::answer::Finding;
use super::{Evidence, EvidenceKind, Task};
use crate::engines::superposition::Refutation;
use crate::evidence::certificate::Certificate;
use crate::kb::KnowledgeBase;

impl Task<'_, '_> {
    /// `kb` is what was decided. If there are conjectures, it denies case number `case` of them.
    pub(super) fn certify(self, mut finding: Finding, kb: &KnowledgeBase, case: usize) -> Finding {
        let certificate = match finding.refutation.take().filter(|_| self.options.wanted.proof).map(|it| *it) {
            None => return finding,
            Some(Refutation::KnowledgeBase { form, closures, proof }) => {
                Certificate::of_knowledge_base((kb, case), (&form, &closures), &proof)
            }
            Some(Refutation::FirstOrder { clausification, proof }) => {
                let theory = self.problem.theory().expect("it has just been refuted");
                Ok(Certificate::of_theory(&theory, *clausification, &proof))
            }
        };
        match certificate {
            Ok(certificate) => finding.evidence.push(Evidence {
                kind: EvidenceKind::CNFRefutation,
                text: certificate.tstp(&self.problem.input.sources, case),
                dot: self.options.wanted.drawing.then(|| certificate.dot()),
            }),
            Err(error) => finding.remark = Some(format!("the proof cannot be written: {error}")),
        }
        finding
    }
}
