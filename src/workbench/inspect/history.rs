//! A trace as the life of each closure.
//!
//! Closures refer to each other by their places in the order of birth. Time is counted in steps: step N begins when the
//! Nth given closure is selected, and step 0 takes in the input.

use serde::Serialize;

pub(crate) struct Trace {
    /// That of its file.
    pub name: String,
    /// In the order in which they started. There is at least one.
    pub(super) searches: Vec<Search>,
}

#[derive(Default)]
pub(super) struct Search {
    pub strategy: String,
    pub closures: Vec<Closure>,
    /// The given closures, in order.
    pub given: Vec<usize>,
    /// None if another search ended the run, or the trace does not say.
    pub outcome: Option<String>,
    pub proof: Vec<usize>,
}

/// The page reads these field names.
#[derive(Default, Serialize)]
pub(super) struct Closure {
    /// As in the trace and the proof.
    pub id: usize,
    pub text: String,
    pub rule: String,
    /// The step in which it was born.
    pub born: usize,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub parents: Vec<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub assumptions: Vec<u32>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unifier: Vec<String>,
    /// The literals that the rule worked on: the place of the parent, and the place in it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub on: Vec<[usize; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub given: Option<Activation>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub deleted: Option<Deletion>,
}

#[derive(Serialize)]
pub(super) struct Activation {
    pub step: usize,
    pub eligible: Vec<usize>,
    pub by_selection: bool,
}

#[derive(Serialize)]
pub(super) struct Deletion {
    pub step: usize,
    pub criterion: String,
    pub by: Vec<usize>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub vetoed: bool,
}

impl Trace {
    /// The place of the search that decided the run, or else of the longest.
    pub fn main_search(&self) -> usize {
        let weight = |search: &Search| {
            (
                matches!(search.outcome.as_deref(), Some("refuted" | "saturated")),
                !search.proof.is_empty(),
                search.given.len(),
            )
        };
        (0..self.searches.len()).max_by_key(|&place| weight(&self.searches[place])).unwrap_or(0)
    }

    pub fn search_count(&self) -> usize {
        self.searches.len()
    }
}

impl Search {
    /// The places of `last` and of all that it comes from, ascending.
    pub fn ancestry(&self, last: usize) -> Vec<usize> {
        let mut is_needed = vec![false; last + 1];
        is_needed[last] = true;
        for place in (0..=last).rev() {
            if is_needed[place] {
                self.closures[place].parents.iter().for_each(|&parent| is_needed[parent] = true);
            }
        }
        (0..=last).filter(|&place| is_needed[place]).collect()
    }
}

/// The literals of a closure's text.
pub(super) fn literals(text: &str) -> Vec<&str> {
    let (mut found, mut start, mut depth, mut quote, mut is_escaped) = (Vec::new(), 0, 0_i32, None, false);
    for (at, letter) in text.char_indices() {
        match (quote, letter) {
            _ if std::mem::take(&mut is_escaped) => {}
            (Some(_), '\\') => is_escaped = true,
            (Some(open), _) => quote = Some(open).filter(|&open| open != letter),
            (None, '\'' | '"') => quote = Some(letter),
            (None, '(') => depth += 1,
            (None, ')') => depth -= 1,
            (None, '|') if depth == 0 => found.push(text[std::mem::replace(&mut start, at + 1)..at].trim()),
            _ => {}
        }
    }
    found.push(text[start..].trim());
    found
}
