//! What plug-ins can do besides deleting closures: veto inferences, add rules and passes, and keep data of their own.

mod changes;
mod toolbox;
mod veto;

pub(super) use changes::Change;
pub use changes::{Changes, Pass, Rule};
pub use toolbox::Rewrite;
pub use veto::{InferenceStep, Ruling};
