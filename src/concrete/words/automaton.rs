//! Deterministic automata over ranges of characters, by the constructions of Thompson and of Rabin and Scott.

use indexmap::IndexSet;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::hash::{BuildHasher, Set};

/// How many transitions and members of subsets one automaton may cost.
pub(super) const LARGEST: usize = 1 << 22;

pub(super) type State = u32;

/// The transitions of a state: each applies from its character up to that of the next. The first starts at zero.
pub(super) type Row = Vec<(u32, State)>;

/// A complete automaton that starts in state zero.
#[derive(Debug)]
pub(super) struct Automaton {
    pub rows: Vec<Row>,
    pub accepting: Vec<bool>,
}

impl Automaton {
    /// The automaton of a pattern, unless it is too large.
    pub fn new(tree: &Hir) -> Option<Self> {
        let mut nfa = Nfa { nodes: vec![Node::Accept], size: 0 };
        let start = nfa.add(tree, 0)?;
        let mut subsets = IndexSet::<_, BuildHasher>::from_iter([nfa.closure(vec![start])]);
        let (mut rows, mut size) = (Vec::new(), 0);
        while let Some(subset) = subsets.get_index(rows.len()).cloned() {
            let mut row = Row::new();
            for from in nfa.boundaries(&subset) {
                let target = nfa.step(&subset, from);
                size += 1 + subset.len() + target.len();
                extend(&mut row, from, subsets.insert_full(target).0 as State);
                (size <= 4 * LARGEST).then_some(())?;
            }
            rows.push(row);
        }
        Some(Self { rows, accepting: subsets.iter().map(|subset| subset.first() == Some(&0)).collect() })
    }

    pub fn step(&self, state: State, c: u32) -> State {
        let row = &self.rows[state as usize];
        row[row.partition_point(|&(from, _)| from <= c) - 1].1
    }

    pub fn accepts_from(&self, state: State, word: &str) -> bool {
        self.accepting[word.chars().fold(state, |state, c| self.step(state, c.into())) as usize]
    }

    /// The states from which a goal can be reached.
    pub fn leading_to(&self, mut goals: Vec<bool>) -> Vec<bool> {
        let mut sources = vec![Vec::new(); self.rows.len()];
        for (source, row) in self.rows.iter().enumerate() {
            row.iter().for_each(|&(_, target)| sources[target as usize].push(source));
        }
        let mut open: Vec<usize> = (0..goals.len()).filter(|&state| goals[state]).collect();
        while let Some(state) = open.pop() {
            open.extend(sources[state].iter().filter(|&&source| !std::mem::replace(&mut goals[source], true)));
        }
        goals
    }
}

/// Adds a transition, unless the one before it has the same target.
pub(super) fn extend(row: &mut Row, from: u32, target: State) {
    if row.last().is_none_or(|last| last.1 != target) {
        row.push((from, target));
    }
}

enum Node {
    Accept,
    /// Sorted ranges, ends included.
    Read(Vec<(u32, u32)>, State),
    Fork(Vec<State>),
}

struct Nfa {
    nodes: Vec<Node>,
    size: usize,
}

impl Nfa {
    fn push(&mut self, node: Node) -> Option<State> {
        self.size += if let Node::Read(ranges, _) = &node { 1 + ranges.len() } else { 1 };
        self.nodes.push(node);
        (self.size <= LARGEST).then_some(self.nodes.len() as State - 1)
    }

    /// A state that reads a word of `tree` and goes on to `next`.
    fn add(&mut self, tree: &Hir, next: State) -> Option<State> {
        match tree.kind() {
            HirKind::Literal(word) => {
                let word = String::from_utf8_lossy(&word.0);
                word.chars().rev().try_fold(next, |next, c| self.push(Node::Read(vec![(c.into(), c.into())], next)))
            }
            HirKind::Class(Class::Unicode(set)) => self
                .push(Node::Read(set.iter().map(|range| (range.start().into(), range.end().into())).collect(), next)),
            // Our patterns have no classes of bytes but the empty one.
            HirKind::Class(Class::Bytes(_)) => self.push(Node::Fork(Vec::new())),
            HirKind::Concat(parts) => parts.iter().rev().try_fold(next, |next, part| self.add(part, next)),
            HirKind::Alternation(parts) => {
                let starts = parts.iter().map(|part| self.add(part, next)).collect::<Option<_>>()?;
                self.push(Node::Fork(starts))
            }
            HirKind::Repetition(repetition) => {
                let optional = match repetition.max {
                    Some(max) => (repetition.min..max).try_fold(next, |rest, _| {
                        let again = self.add(&repetition.sub, rest)?;
                        self.push(Node::Fork(vec![again, next]))
                    })?,
                    None => {
                        let head = self.push(Node::Accept)?;
                        self.nodes[head as usize] = Node::Fork(vec![self.add(&repetition.sub, head)?, next]);
                        head
                    }
                };
                (0..repetition.min).try_fold(optional, |rest, _| self.add(&repetition.sub, rest))
            }
            HirKind::Empty | HirKind::Look(_) | HirKind::Capture(_) => Some(next),
        }
    }

    /// The states other than forks that are reached without reading, sorted.
    fn closure(&self, mut open: Vec<State>) -> Vec<State> {
        let (mut seen, mut subset) = (Set::default(), Vec::new());
        while let Some(state) = open.pop() {
            match &self.nodes[state as usize] {
                _ if !seen.insert(state) => {}
                Node::Fork(targets) => open.extend(targets),
                _ => subset.push(state),
            }
        }
        subset.sort_unstable();
        subset
    }

    fn readers(&self, subset: &[State]) -> impl Iterator<Item = (&[(u32, u32)], State)> {
        subset.iter().filter_map(|&state| match &self.nodes[state as usize] {
            Node::Read(ranges, next) => Some((ranges.as_slice(), *next)),
            _ => None,
        })
    }

    /// The characters at which the successor of the subset can change. None is a surrogate or past the last.
    fn boundaries(&self, subset: &[State]) -> Vec<u32> {
        let ends = self.readers(subset).flat_map(|reader| reader.0).flat_map(|&(start, end)| [start, end + 1]);
        let ends = ends.map(|c| if c == 0xD800 { 0xE000 } else { c }).filter(|&c| c <= char::MAX.into());
        let mut boundaries: Vec<u32> = ends.chain([0]).collect();
        boundaries.sort_unstable();
        boundaries.dedup();
        boundaries
    }

    fn step(&self, subset: &[State], c: u32) -> Vec<State> {
        let reads = |ranges: &[(u32, u32)]| {
            ranges.get(ranges.partition_point(|range| range.1 < c)).is_some_and(|range| range.0 <= c)
        };
        self.closure(self.readers(subset).filter(|reader| reads(reader.0)).map(|reader| reader.1).collect())
    }
}
