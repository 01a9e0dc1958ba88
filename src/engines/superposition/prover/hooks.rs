//! Where the loop calls vetoes, added rules and passes, and what it does when a plug-in is at fault.

use std::panic::{self, AssertUnwindSafe};

use super::{Ending, Prover, proof};
use crate::engines::superposition::closures::{Birth, ClosureId, Draft, Overlap, Status};
use crate::engines::superposition::hooks::{Change, InferenceStep};
use crate::engines::superposition::redundancy::Finding;
use crate::run::{panic_message, shuffle};

impl Prover<'_> {
    /// Shuffles the initial closures, and lets the passes transform them.
    pub(super) fn begin(&mut self) -> Result<(), Ending> {
        // A pass keeps satisfiability, but not the answers to later questions.
        let has_passes = self.criteria.has_passes() && self.memberships.is_none();
        if self.state.seed == 0 && !has_passes {
            return Ok(());
        }
        let input = std::mem::take(&mut self.conclusions);
        let mut drafts: Vec<_> = input.iter().collect();
        shuffle(self.state.seed, &mut drafts);
        if !has_passes {
            drafts.into_iter().for_each(|draft| self.conclusions.add(draft));
            return Ok(());
        }
        drafts.iter().for_each(|draft| self.tally.generated(draft.rule));
        let mut closures: Vec<_> = drafts.into_iter().filter_map(|draft| self.give_birth(draft, None)).collect();
        let mut index = 0;
        while let Some((pass, changes)) = self.criteria.pass(index, &closures, &mut self.state) {
            closures.extend(self.commit(pass, changes)?);
            closures.retain(|&closure| self.state.is_alive(closure));
            index += 1;
        }
        self.admit_all(closures)
    }

    pub(super) fn apply_added_rules(&mut self, given: ClosureId) -> Result<(), Ending> {
        let mut index = 0;
        while let Some((rule, changes)) = self.criteria.rule(index, given, &mut self.state) {
            let derived = self.commit(rule, changes)?;
            self.admit_all(derived)?;
            index += 1;
        }
        Ok(())
    }

    /// Makes the deletions, and returns the closures that were derived.
    fn commit(&mut self, technique: &'static str, changes: Vec<Change>) -> Result<Vec<ClosureId>, Ending> {
        if self.state.hooks.fault.is_some() {
            return Err(Ending::Failed);
        }
        let mut derived = Vec::new();
        for change in changes {
            match change {
                Change::Derived(closure) => {
                    if !self.active.can_use(&self.state.terms, self.state.literals(closure)) {
                        self.state
                            .lose_completeness(format!("`{technique}` brought in equations of a sort that had none"));
                    }
                    self.tally.generated(technique);
                    self.tracer.born(closure, None, &self.state);
                    derived.push(closure);
                }
                Change::Deleted(closure, _) if !self.state.is_alive(closure) => {}
                Change::Deleted(closure, reasons) => _ = self.delete(closure, technique, &Finding::redundant(reasons)),
            }
        }
        Ok(derived)
    }

    fn admit_all(&mut self, closures: Vec<ClosureId>) -> Result<(), Ending> {
        for closure in closures {
            self.state.budget.check()?;
            if self.state.is_alive(closure) {
                self.admit(closure, self.state.store[closure].rule)?;
            }
        }
        Ok(())
    }

    /// Whether a criterion vetoes the inference that has just given `closure`, which is then gone.
    pub(super) fn is_vetoed(&mut self, closure: ClosureId, draft: Draft<'_>, overlap: Option<&Overlap>) -> bool {
        // The other births only restate what the search has, in a form that it cannot do without.
        if draft.birth != Birth::Inferred && (draft.birth != Birth::Derived || self.has_definition(draft.parents)) {
            return false;
        }
        let inference = InferenceStep { rule: draft.rule, premises: draft.parents, conclusion: closure, overlap };
        let veto = self.criteria.veto(&inference, &mut self.state);
        self.state.hooks.wants_overlaps = self.tracer.is_on() || self.criteria.has_vetoes();
        let Some((criterion, finding)) = veto else { return false };
        if self.delete(closure, criterion, &finding) != Status::Frozen && !self.tracer.is_on() {
            self.state.store.free_from(closure);
        }
        true
    }

    fn has_definition(&self, closures: &[ClosureId]) -> bool {
        closures.iter().any(|&closure| matches!(self.state.store[closure].birth, Birth::Definition | Birth::Choice))
    }

    /// Ends the search if a plug-in has made this closure, which has none of the types that termination rests on.
    pub(super) fn report_untyped(&mut self, closure: ClosureId) -> Result<(), Ending> {
        let store = &self.state.store;
        let replaced =
            |&it: &ClosureId| store.parents(it).first().copied().filter(|_| store[it].birth == Birth::Simplified);
        let mut makers = std::iter::successors(Some(closure), replaced).map(|it| store[it].rule);
        let (guest, shown) =
            (makers.find(|rule| self.criteria.guests().contains(rule)), self.state.terms.show(store.literals(closure)));
        debug_assert!(guest.is_some(), "{shown} has none of the closure types");
        let Some(guest) = guest else { return Ok(()) };
        self.state.hooks.fault = Some(format!(
            "`{guest}` made the closure `{shown}`, which has none of the types of SHIQ(D), so the search might never \
             end. `State::replace` rewrites without losing marks, and `--marks off` runs without the types"
        ));
        Err(Ending::Failed)
    }

    /// Runs `work`, and turns the panic of a plug-in into its fault. A panic of ours goes on.
    pub(super) fn guarded(&mut self, work: impl FnOnce(&mut Self) -> Result<(), Ending>) -> Result<(), Ending> {
        let result = panic::catch_unwind(AssertUnwindSafe(|| work(self))).unwrap_or_else(|payload| {
            let text = panic_message(&*payload);
            self.state.hooks.fault = Some(match (self.state.hooks.running, &self.guides[..]) {
                (Some(name), _) => format!("the plug-in `{name}` panicked: {text}"),
                (None, []) => panic::resume_unwind(payload),
                (None, names) => format!("a search with the plug-in `{}` panicked: {text}", names.join("` and `")),
            });
            Err(Ending::Failed)
        });
        if self.state.hooks.fault.is_some() { Err(Ending::Failed) } else { result }
    }

    pub(super) fn trace_end(&self, ending: Ending) {
        if self.tracer.is_on() {
            let (word, needed) = match ending {
                Ending::Refuted(empty) => ("refuted", proof::needed(&self.state, self.splitter.as_ref(), empty).ok()),
                Ending::Saturated => ("saturated", None),
                Ending::Stopped(_) => ("stopped", None),
                Ending::Failed => ("failed", None),
            };
            self.tracer.ended(word, &needed.unwrap_or_default().0);
        }
    }
}
