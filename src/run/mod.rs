//! What every engine's run has in common: a budget, a strategy, statistics and a verdict.

mod budget;
mod exhaustion;
mod files;
mod meter;
mod scheduler;
mod seed;
mod settings;
mod span;
pub(crate) mod spelling;
mod statistics;
mod strategy;
mod threads;
mod turns;
mod verdict;

pub(crate) use budget::Outlook;
pub use budget::{Budget, Stop};
pub(crate) use exhaustion::{failed_allocations, note_failed_allocation, survive_failed_allocations};
pub(crate) use files::{WholeFile, is_stream, open_input, protect_inputs, read_input, reserve_output, write_whole};
pub(crate) use seed::{scramble, shuffle};
pub(crate) use settings::{SettingValue, settings};
pub(crate) use span::Span;
pub use statistics::{Sample, Statistics};
pub use strategy::{Kind, Setting, Strategy};
pub(crate) use threads::{detach_deep, in_parallel, joined, panic_message, spawn_deep, with_deep_stack};
pub(crate) use turns::in_turns;
pub(crate) use verdict::Verdict;
