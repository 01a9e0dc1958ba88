//! Clauses, each watched on its first two literals.
//!
//! Watch lists are threaded through the clauses, as a large ABox has millions of literals and most watch nothing.

use crate::engines::tableau::atom::Lit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ClauseId(u32);

impl ClauseId {
    pub const NONE: Self = Self(u32::MAX);
}

#[derive(Clone, Copy, Debug)]
struct Header {
    start: u32,
    len: u32,
    /// The next clause in the list of each watched literal.
    next: [ClauseId; 2],
    /// Where the last search for a literal to watch ended. The next goes on from there (Gent 2013).
    cursor: u32,
}

#[derive(Debug, Default)]
pub(super) struct Clauses {
    headers: Vec<Header>,
    lits: Vec<Lit>,
    /// By literal, the first clause that watches it.
    watches: Vec<ClauseId>,
    free: Vec<ClauseId>,
    garbage: usize,
}

/// What to do with a clause that watches a literal which has become false.
pub(super) enum Visit {
    Keep,
    /// Watch the literal at this position instead.
    Move(usize),
    Abort,
}

impl Clauses {
    pub fn add_atom(&mut self) {
        self.watches.extend([ClauseId::NONE; 2]);
    }

    /// There must be two literals at least, and the first two must differ.
    pub fn add(&mut self, lits: &[Lit]) -> ClauseId {
        let id = self.free.pop().unwrap_or(ClauseId(self.headers.len() as u32));
        let next = [0, 1].map(|side| std::mem::replace(&mut self.watches[lits[side].index()], id));
        let header = Header { start: self.lits.len() as u32, len: lits.len() as u32, next, cursor: 2 };
        self.lits.extend_from_slice(lits);
        match self.headers.get_mut(id.0 as usize) {
            Some(slot) => *slot = header,
            None => self.headers.push(header),
        }
        id
    }

    pub fn get(&self, id: ClauseId) -> &[Lit] {
        let header = &self.headers[id.0 as usize];
        &self.lits[header.start as usize..][..header.len as usize]
    }

    /// Shows `visit` each clause that watches `lit`, with `lit` in second place, and its cursor. False if it aborted.
    #[inline]
    pub fn visit_watchers(&mut self, lit: Lit, mut visit: impl FnMut(ClauseId, &[Lit], usize) -> Visit) -> bool {
        let (mut previous, mut id) = (ClauseId::NONE, self.watches[lit.index()]);
        while id != ClauseId::NONE {
            let header = &mut self.headers[id.0 as usize];
            let lits = &mut self.lits[header.start as usize..][..header.len as usize];
            if lits[0] == lit {
                lits.swap(0, 1);
                header.next.swap(0, 1);
            }
            let next = header.next[1];
            match visit(id, lits, header.cursor as usize) {
                Visit::Keep => previous = id,
                Visit::Abort => return false,
                Visit::Move(position) => {
                    lits.swap(1, position);
                    header.cursor = position as u32;
                    header.next[1] = std::mem::replace(&mut self.watches[lits[1].index()], id);
                    match previous {
                        ClauseId::NONE => self.watches[lit.index()] = next,
                        _ => self.headers[previous.0 as usize].next[1] = next,
                    }
                }
            }
            id = next;
        }
        true
    }

    pub fn remove(&mut self, doomed: &[ClauseId]) {
        let mut watched: Vec<Lit> = doomed.iter().flat_map(|&id| [self.get(id)[0], self.get(id)[1]]).collect();
        watched.sort_unstable();
        watched.dedup();
        doomed.iter().for_each(|id| self.garbage += std::mem::take(&mut self.headers[id.0 as usize].len) as usize);
        for lit in watched {
            let mut id = std::mem::replace(&mut self.watches[lit.index()], ClauseId::NONE);
            while id != ClauseId::NONE {
                let header = &mut self.headers[id.0 as usize];
                let side = usize::from(self.lits[header.start as usize] != lit);
                let next = header.next[side];
                if header.len > 0 {
                    header.next[side] = std::mem::replace(&mut self.watches[lit.index()], id);
                }
                id = next;
            }
        }
        self.free.extend_from_slice(doomed);
        if 2 * self.garbage > self.lits.len() {
            self.compact();
        }
    }

    fn compact(&mut self) {
        let mut lits = Vec::with_capacity(self.lits.len() - std::mem::take(&mut self.garbage));
        for header in &mut self.headers {
            let start = std::mem::replace(&mut header.start, lits.len() as u32);
            lits.extend_from_slice(&self.lits[start as usize..][..header.len as usize]);
        }
        self.lits = lits;
    }
}
