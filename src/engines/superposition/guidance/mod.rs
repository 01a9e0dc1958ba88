//! The choices that steer a search: the ordering, the selected literals and the given closure.

pub(super) mod heuristics;
pub(super) mod orderings;
pub(super) mod selection;
mod survey;

pub use heuristics::Heuristic;
pub use selection::Selection;
pub use survey::Survey;
