//! Indexes: every retrieval goes through one, and none scans the closures.

mod closure_trie;
mod discrimination;
mod facts;
mod literals;
mod rewrite_rules;
mod simplifiers;
mod term_index;
#[cfg(test)]
mod tests;
mod trie;

pub(super) use closure_trie::ClosureTrie;
pub(super) use discrimination::{DiscriminationTree, Slot};
pub(super) use facts::{Facts, is_fact};
pub(super) use literals::LiteralIndex;
pub(super) use rewrite_rules::{Date, RewriteRule, RewriteRules};
pub(super) use simplifiers::{Simplifiers, rewrite_rules};
pub use term_index::TermIndex;
