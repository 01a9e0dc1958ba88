//! The life of a closure: its birth, its simplification, and its deletion or splitting.

use super::{Ending, Prover};
use crate::engines::superposition::closures::{
    Birth, ClosureId, Draft, LARGEST_CLOSURE, Overlap, Status, closure_type, tidy,
};
use crate::engines::superposition::redundancy::{Fate, Finding};
use crate::engines::superposition::splitting;

/// What has to be remembered of a closure that the criteria have deleted.
pub(super) enum Remains {
    None,
    /// It or one of its simplified forms is frozen.
    Frozen,
}

impl Prover<'_> {
    pub(super) fn give_birth(&mut self, draft: Draft<'_>, overlap: Option<&Overlap>) -> Option<ClosureId> {
        let size = draft.literals.iter().fold(0u32, |size, it| size.saturating_add(it.size(&self.state.terms)));
        if size > LARGEST_CLOSURE && !matches!(draft.birth, Birth::Initial { .. }) {
            self.state.lose_completeness(format!("closures of more than {LARGEST_CLOSURE} symbols were discarded"));
            return None;
        }
        self.state.work += 20 + u64::from(size);
        draft.literals.clone_into(&mut self.literals);
        tidy(&mut self.state.terms, &mut self.literals, self.state.marking);
        let closure = self.state.add(Draft { literals: &self.literals, ..draft });
        self.tracer.born(closure, overlap, &self.state);
        Some(closure)
    }

    /// Applies the forward criteria until none has anything to say.
    pub(super) fn simplify(&mut self, mut closure: ClosureId, costly_too: bool) -> Result<ClosureId, Remains> {
        let mut remains = Remains::None;
        while let Some((criterion, finding)) = self.criteria.forward(closure, costly_too, &mut self.state) {
            if self.delete(closure, criterion, &finding) == Status::Frozen {
                remains = Remains::Frozen;
            }
            let Fate::Replaced(literals) = &finding.fate else { return Err(remains) };
            let parents = finding.parents(closure);
            match self
                .give_birth(Draft { rule: criterion, birth: Birth::Simplified, literals, parents: &parents }, None)
            {
                Some(simplified) if self.state.budget.check().is_ok() => closure = simplified,
                _ => return Err(remains),
            }
        }
        Ok(closure)
    }

    /// Applies the backward criteria, and then lets `closure` simplify what comes after it.
    pub(super) fn simplify_others(&mut self, closure: ClosureId) {
        for index in 0..self.criteria.len() {
            let criterion = self.criteria.name(index);
            for (victim, finding) in self.criteria.backward(index, closure, &mut self.state) {
                self.delete(victim, criterion, &finding);
                if let Fate::Replaced(literals) = &finding.fate {
                    let parents = &finding.parents(victim);
                    self.conclusions.add(Draft { rule: criterion, birth: Birth::Simplified, literals, parents });
                }
            }
        }
        self.indexed += self.footprint(closure);
        self.state.simplifiers.insert(closure, &self.state.terms, &self.state.store);
    }

    /// Takes in a new closure that no criterion objects to. Returns whether it is for the loop, and not split.
    pub(super) fn keep(&mut self, closure: ClosureId) -> Result<bool, Ending> {
        if self.state.literals(closure).is_empty() && self.state.store.assumptions(closure).is_empty() {
            return Err(Ending::Refuted(Some(closure)));
        }
        self.state.work += 60;
        if let Some(purification) = &mut self.purification
            && let Some(rule) = purification.apply(closure, &mut self.state, &mut self.conclusions)?
        {
            self.retire(closure, Status::Redundant, rule, &[]);
            return Ok(false);
        }
        self.criteria.kept(closure, &mut self.state);
        let Some(splitter) = &mut self.splitter else { return Ok(true) };
        splitter.watch(closure, &self.state.store);
        let is_split = splitter.split(closure, &mut self.state, &mut self.unifier);
        if is_split {
            self.retire(closure, Status::Redundant, splitting::RULE, &[]);
        }
        Ok(!is_split)
    }

    pub(super) fn check_type(&mut self, closure: ClosureId) -> Result<Option<u8>, Ending> {
        let (terms, literals) = (&self.state.terms, self.state.literals(closure));
        let marked = (cfg!(debug_assertions) || !self.criteria.guests().is_empty()) && self.state.is_basic();
        match self.typed.then(|| closure_type(terms, literals, marked)) {
            Some(None) => self.report_untyped(closure).map(|()| None),
            found => Ok(found.flatten()),
        }
    }

    pub(super) fn delete(&mut self, closure: ClosureId, criterion: &str, finding: &Finding) -> Status {
        let store = &mut self.state.store;
        finding.reasons.iter().for_each(|&reason| store[reason].cited = true);
        let mut status =
            if matches!(finding.fate, Fate::Unneeded | Fate::Vetoed) { Status::Dropped } else { Status::Redundant };
        if let Some(splitter) = &mut self.splitter
            && splitter.freeze(closure, &finding.reasons, store)
        {
            status = Status::Frozen;
            if store[closure].status == Status::New {
                splitter.watch(closure, store);
            }
        }
        if finding.fate == Fate::Vetoed {
            self.tracer.deleted(closure, criterion, &finding.reasons, true);
            self.set_status(closure, status);
        } else {
            self.retire(closure, status, criterion, &finding.reasons);
        }
        status
    }

    pub(super) fn retire(&mut self, closure: ClosureId, status: Status, cause: &str, reasons: &[ClosureId]) {
        if self.state.is_alive(closure) {
            self.tracer.deleted(closure, cause, reasons, false);
        }
        let before = self.set_status(closure, status);
        if before == Status::Active {
            self.active.bury(closure, &self.state);
            self.direction.iter_mut().for_each(|direction| direction.bury(closure, &self.state));
        }
        if self.simplifies(before) {
            self.indexed = self.indexed.saturating_sub(self.footprint(closure));
            self.state.simplifiers.bury(closure, &self.state.terms, &self.state.store);
        }
    }

    /// Whether closures with this status simplify others.
    pub(super) fn simplifies(&self, status: Status) -> bool {
        status == Status::Active || status == Status::Passive && self.passive_simplify
    }

    pub(super) fn set_status(&mut self, closure: ClosureId, status: Status) -> Status {
        let before = std::mem::replace(&mut self.state.store[closure].status, status);
        self.tally.moved(before, status);
        before
    }

    /// Follows the SAT solver's model. Returns whether that has brought conclusions.
    pub(super) fn revise_assumptions(&mut self) -> Result<bool, Ending> {
        let Some(splitter) = &mut self.splitter else { return Ok(false) };
        let change = splitter.update(&mut self.state, &mut self.conclusions)?.ok_or(Ending::Refuted(None))?;
        change.retracted.into_iter().for_each(|closure| self.retire(closure, Status::Dropped, "retraction", &[]));
        for closure in change.thawed {
            if self.state.store[closure].status == Status::Frozen {
                self.set_status(closure, Status::Dropped);
                let literals = self.state.literals(closure);
                self.conclusions.add(Draft {
                    rule: "thawing",
                    birth: Birth::Simplified,
                    literals,
                    parents: &[closure],
                });
            }
        }
        Ok(!self.conclusions.is_empty())
    }
}
