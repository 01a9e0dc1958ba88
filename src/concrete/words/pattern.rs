//! Compiled patterns, shared by all solvers of a run.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use regex_automata::meta::Regex;
use regex_syntax::hir::{Hir, Look};

use super::automaton::Automaton;
use super::syntax::parse;
use crate::concrete::halt::Halt;
use crate::hash::TextMap;

const LARGEST_MATCHER_BYTES: usize = 32 << 20;

/// Whether `text` is an XML Schema pattern that we can match, and if not, why.
pub(crate) fn check_pattern(text: &str) -> Result<(), String> {
    Pattern::new(text).map(drop)
}

/// The pattern that matches `word` and nothing else.
pub(in crate::concrete) fn quoted(word: &str) -> String {
    word.chars().flat_map(|c| c.is_ascii_punctuation().then_some('\\').into_iter().chain([c])).collect()
}

/// Matching a known string takes linear time whatever the pattern. Solving for an unknown one needs a deterministic
/// automaton, which can be exponentially larger, so that is built only when it is asked for.
#[derive(Debug)]
struct Pattern {
    tree: Hir,
    matcher: Regex,
    automaton: OnceLock<Option<Arc<Automaton>>>,
}

impl Pattern {
    fn new(text: &str) -> Result<Self, String> {
        let tree = parse(text)?;
        let whole = Hir::concat(vec![Hir::look(Look::Start), tree.clone(), Hir::look(Look::End)]);
        let config = Regex::config().nfa_size_limit(Some(LARGEST_MATCHER_BYTES)).dfa(false).onepass(false);
        let matcher = Regex::builder().configure(config).build_from_hir(&whole);
        Ok(Self { tree, matcher: matcher.map_err(|_| "the pattern is too large")?, automaton: OnceLock::new() })
    }
}

/// Compiles each pattern once. Clones share the work.
#[derive(Clone, Debug, Default)]
pub(in crate::concrete) struct Patterns(Arc<Mutex<TextMap<Box<str>, Arc<Pattern>>>>);

impl Patterns {
    fn compiled(&self, text: &str) -> Result<Arc<Pattern>, String> {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(pattern) = known.get(text) {
            return Ok(Arc::clone(pattern));
        }
        let pattern = Arc::new(Pattern::new(text).map_err(|cause| format!("in the pattern {text:?}, {cause}"))?);
        known.insert(text.into(), Arc::clone(&pattern));
        Ok(pattern)
    }

    /// Whether the whole of `word` matches. Nothing matches a pattern that [`check_pattern`] refuses.
    pub fn matches(&self, pattern: &str, word: &str) -> bool {
        self.compiled(pattern).is_ok_and(|pattern| pattern.matcher.is_match(word))
    }

    pub(super) fn automaton(&self, text: &str) -> Result<Arc<Automaton>, Halt> {
        let pattern = self.compiled(text).map_err(Halt::Unknown)?;
        let automaton = pattern.automaton.get_or_init(|| Automaton::new(&pattern.tree).map(Arc::new));
        automaton.clone().ok_or_else(|| Halt::Unknown(format!("the automaton of the pattern {text:?} is too large")))
    }
}
