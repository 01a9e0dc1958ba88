//! What a search keeps on behalf of its plug-ins. All of it is empty when there are none.

use std::any::Any;

use super::closures::ClosureId;
use crate::run::Statistics;

#[derive(Default)]
pub(super) struct HookState {
    /// Whether a veto or a trace wants to know how premises were unified.
    pub wants_overlaps: bool,
    /// Whether there is a trace, and so no id is used twice.
    pub is_traced: bool,
    /// The plug-in that is being called, so that a panic can be laid at its door.
    pub running: Option<&'static str>,
    /// What a plug-in has done wrong. It ends the run.
    pub fault: Option<String>,
    /// By closure, at most one value of each type.
    attachments: Vec<Vec<Box<dyn Any + Send>>>,
    counters: Vec<(&'static str, u64)>,
}

impl HookState {
    /// Ids are used again, so a newborn closure must not inherit what was attached to a freed one.
    #[inline]
    pub fn forget(&mut self, closure: ClosureId) {
        if let Some(values) = self.attachments.get_mut(closure.index()) {
            values.clear();
        }
    }

    pub fn forget_all(&mut self) {
        self.attachments.clear();
    }

    pub fn attach<T: Any + Send>(&mut self, closure: ClosureId, value: T) {
        self.attachments.resize_with(self.attachments.len().max(closure.index() + 1), Vec::new);
        let values = &mut self.attachments[closure.index()];
        values.retain(|known| !known.is::<T>());
        values.push(Box::new(value));
    }

    pub fn attached<T: Any>(&self, closure: ClosureId) -> Option<&T> {
        self.attachments.get(closure.index())?.iter().find_map(|value| value.downcast_ref())
    }

    pub fn attached_mut<T: Any>(&mut self, closure: ClosureId) -> Option<&mut T> {
        self.attachments.get_mut(closure.index())?.iter_mut().find_map(|value| value.downcast_mut())
    }

    pub fn count(&mut self, name: &'static str, amount: u64) {
        match self.counters.iter_mut().find(|counter| counter.0 == name) {
            Some(counter) => counter.1 = counter.1.saturating_add(amount),
            None => self.counters.push((name, amount)),
        }
    }

    pub fn report(&self, statistics: &mut Statistics) {
        self.fault.iter().for_each(|_| statistics.count_plug_in_fault());
        self.counters.iter().for_each(|&(name, amount)| statistics.count(name, amount));
    }
}
