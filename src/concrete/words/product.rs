//! The product of several automata. It divides the words into classes that none of the patterns can tell apart.

use std::ops::Range;
use std::sync::Arc;

use indexmap::IndexSet;

use super::Patterns;
use super::automaton::{Automaton, LARGEST, Row, State, extend};
use crate::concrete::halt::Halt;
use crate::hash::BuildHasher;
use crate::run::Budget;

/// All characters, in the order in which words use them: the readable ones first.
#[rustfmt::skip]
const ALPHABET: [(char, char); 9] = [
    ('a', 'z'), ('0', '9'), ('A', 'Z'), (' ', '/'), (':', '@'), ('[', '`'), ('{', '\u{D7FF}'), ('\u{E000}', char::MAX),
    ('\0', '\u{1F}'),
];

/// How many pairs of a length and a state an enumeration may record.
const LARGEST_TABLE: usize = 1 << 26;

/// The question whether a word, with `suffix` appended, matches a pattern.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::concrete) struct Observer<'a> {
    pub pattern: Arc<str>,
    pub suffix: &'a str,
    /// If given, words with the other answer are of no interest, which keeps the product small.
    pub required: Option<bool>,
}

/// An observer's automaton, with its answer in each state, and whether the required one can still be reached.
struct Factor {
    automaton: Arc<Automaton>,
    answers: Vec<bool>,
    wanted: Vec<bool>,
    alive: Vec<bool>,
}

impl Factor {
    fn new(observer: &Observer, patterns: &Patterns) -> Result<Self, Halt> {
        let automaton = patterns.automaton(&observer.pattern)?;
        let states = 0..automaton.rows.len() as State;
        let answers: Vec<bool> = states.map(|state| automaton.accepts_from(state, observer.suffix)).collect();
        let wanted: Vec<bool> = answers.iter().map(|&answer| observer.required != Some(!answer)).collect();
        Ok(Self { alive: automaton.leading_to(wanted.clone()), automaton, answers, wanted })
    }
}

#[derive(Debug)]
pub(in crate::concrete) struct Product {
    rows: Vec<Row>,
    /// The class of the words that end in each state, if they are of interest.
    class: Vec<Option<usize>>,
    classes: usize,
}

impl Product {
    pub fn new(observers: &[Observer], patterns: &Patterns, budget: &Budget) -> Result<Self, Halt> {
        let factors =
            observers.iter().map(|observer| Factor::new(observer, patterns)).collect::<Result<Vec<_>, _>>()?;
        let mut tuples = IndexSet::<Option<Vec<State>>, BuildHasher>::from_iter([Some(vec![0; factors.len()])]);
        let mut signatures = IndexSet::<Vec<bool>, BuildHasher>::default();
        let (mut rows, mut class, mut size) = (Vec::new(), Vec::new(), 0);
        while let Some(tuple) = tuples.get_index(rows.len()).cloned() {
            budget.check()?;
            let Some(tuple) = tuple else {
                rows.push(vec![(0, rows.len() as State)]);
                class.push(None);
                continue;
            };
            let parts = || factors.iter().zip(tuple.iter().map(|&state| state as usize));
            let mut boundaries: Vec<u32> = parts()
                .flat_map(|(factor, state)| &factor.automaton.rows[state])
                .map(|edge| edge.0)
                .chain([0])
                .collect();
            boundaries.sort_unstable();
            boundaries.dedup();
            size += boundaries.len();
            if size > LARGEST {
                return Err(Halt::Unknown("the patterns on one string make too large an automaton".into()));
            }
            let mut row = Row::new();
            for from in boundaries {
                let target = parts().map(|(factor, state)| {
                    Some(factor.automaton.step(state as State, from)).filter(|&next| factor.alive[next as usize])
                });
                extend(&mut row, from, tuples.insert_full(target.collect()).0 as State);
            }
            rows.push(row);
            let answers = parts().map(|(factor, state)| factor.wanted[state].then_some(factor.answers[state]));
            class.push(answers.collect::<Option<_>>().map(|signature| signatures.insert_full(signature).0));
        }
        Ok(Self { rows, class, classes: signatures.len() })
    }

    pub fn classes(&self) -> Range<usize> {
        0..self.classes
    }

    /// The words of a class that have one of these lengths, shortest first.
    pub fn words<'a>(&'a self, class: usize, lengths: Range<usize>, budget: &'a Budget) -> Words<'a> {
        let finishing = self.class.iter().map(|&other| other == Some(class)).collect();
        Words { rows: &self.rows, finishing, lengths, path: Vec::new(), budget }
    }
}

/// One character of a word, and the states before and after it.
#[derive(Clone, Copy)]
struct Step {
    source: State,
    /// The character's range in the [`ALPHABET`].
    range: usize,
    c: u32,
    target: State,
}

pub(in crate::concrete) struct Words<'a> {
    rows: &'a [Row],
    /// For each `n` in turn, the states from which exactly `n` characters lead into the class.
    finishing: Vec<bool>,
    /// The lengths that have not been started.
    lengths: Range<usize>,
    /// The last word given.
    path: Vec<Step>,
    budget: &'a Budget,
}

impl Words<'_> {
    fn layer(&self, length: usize) -> &[bool] {
        &self.finishing[length * self.rows.len()..][..self.rows.len()]
    }

    /// Moves on to the next length that has a word.
    fn next_length(&mut self) -> Result<Option<usize>, Halt> {
        while let Some(length) = self.lengths.next() {
            for known in self.finishing.len() / self.rows.len() - 1..length {
                self.budget.check()?;
                let layer = self.layer(known);
                if !layer.contains(&true) {
                    return Ok(None);
                }
                if self.finishing.len() > LARGEST_TABLE {
                    return Err(Halt::Unknown(format!("a string of {length} characters is too long to build")));
                }
                let longer: Vec<bool> =
                    self.rows.iter().map(|row| row.iter().any(|edge| layer[edge.1 as usize])).collect();
                self.finishing.extend(longer);
            }
            if self.layer(length)[0] {
                return Ok(Some(length));
            }
        }
        Ok(None)
    }

    /// The first step after the character `after` from which `left` more characters finish a word.
    fn step(&self, source: State, after: Option<Step>, left: usize) -> Option<Step> {
        let (row, layer) = (&self.rows[source as usize], self.layer(left));
        (after.map_or(0, |step| step.range)..ALPHABET.len()).find_map(|range| {
            let start = after.filter(|step| step.range == range).map_or(ALPHABET[range].0.into(), |step| step.c + 1);
            let edges = row[row.partition_point(|edge| edge.0 <= start) - 1..].iter();
            let mut steps = edges.map(|&(from, target)| Step { source, range, c: from.max(start), target });
            steps.find(|step| layer[step.target as usize]).filter(|step| step.c <= ALPHABET[range].1.into())
        })
    }

    /// Moves on to the next word of this length in alphabetical order, and says whether there is one.
    fn turn(&mut self, length: usize) -> bool {
        while let Some(last) = self.path.pop() {
            if let Some(step) = self.step(last.source, Some(last), length - self.path.len() - 1) {
                self.path.push(step);
                return true;
            }
        }
        false
    }
}

impl Iterator for Words<'_> {
    type Item = Result<String, Halt>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut length = self.path.len();
        if !self.turn(length) {
            length = match self.next_length() {
                Ok(length) => length?,
                Err(halt) => return Some(Err(halt)),
            };
        }
        for left in (0..length - self.path.len()).rev() {
            self.path.push(self.step(self.path.last().map_or(0, |step| step.target), None, left)?);
        }
        Some(Ok(self.path.iter().filter_map(|step| char::from_u32(step.c)).collect()))
    }
}
