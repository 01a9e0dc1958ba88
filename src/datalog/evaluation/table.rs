//! A relation as an array of rows that only grows at its end.
//!
//! So a number of rows stands for the relation as it once was. That is how a rule knows which rows are new to it, and
//! how the lower bound lives on inside the upper.

use std::ops::Range;

use hashbrown::HashTable;

use crate::datalog::program::Constant;
use crate::hash::{Map, hash_of};

/// The place of a row.
pub(super) type Row = u32;

const NONE: Row = Row::MAX;

#[derive(Default)]
pub(super) struct Table {
    arity: usize,
    cells: Vec<Constant>,
    /// Finds a row by its cells. With one column, the index of that column does.
    rows: HashTable<Row>,
    /// For each column that a join has searched.
    indexes: Vec<Option<Index>>,
}

impl Table {
    pub fn new(arity: usize) -> Self {
        let indexes = (0..arity).map(|_| (arity == 1).then(Index::default)).collect();
        Self { arity, indexes, ..Self::default() }
    }

    pub fn arity(&self) -> usize {
        self.arity
    }

    pub fn len(&self) -> Row {
        (self.cells.len() / self.arity) as Row
    }

    pub fn row(&self, row: Row) -> &[Constant] {
        cells_of(&self.cells, self.arity, row)
    }

    pub fn find(&self, cells: &[Constant]) -> Option<Row> {
        match cells {
            &[only] => self.rows_with(0, only, 0..NONE).next(),
            _ => self.rows.find(hash_of(&cells), |&row| self.row(row) == cells).copied(),
        }
    }

    /// The rows within `range` that have `key` in a column with an index, the newest first.
    pub fn rows_with(&self, column: usize, key: Constant, range: Range<Row>) -> impl Iterator<Item = Row> {
        let index = self.indexes[column].as_ref().expect("a column is indexed before it is searched");
        let older = |&row: &Row| Some(index.older[row as usize]).filter(|&row| row != NONE);
        std::iter::successors(index.newest(key), older)
            .skip_while(move |&row| row >= range.end)
            .take_while(move |&row| row >= range.start)
    }

    pub fn reserve(&mut self, rows: usize) {
        let Self { arity, cells, .. } = self;
        if *arity > 1 {
            self.rows.reserve(rows, |&row| hash_of(&cells_of(cells, *arity, row)));
        }
    }

    /// Does nothing if the row is there.
    pub fn insert(&mut self, cells: &[Constant]) {
        if self.find(cells).is_some() {
            return;
        }
        if self.arity > 1 {
            let (row, all, arity) = (self.len(), &self.cells, self.arity);
            self.rows.insert_unique(hash_of(&cells), row, |&row| hash_of(&cells_of(all, arity, row)));
        }
        self.cells.extend_from_slice(cells);
        self.indexes.iter_mut().zip(cells).for_each(|(index, &key)| index.iter_mut().for_each(|it| it.push(key)));
    }

    pub fn index(&mut self, column: usize) {
        self.indexes[column].get_or_insert_with(|| {
            let mut index = Index::default();
            self.cells.iter().skip(column).step_by(self.arity).for_each(|&key| index.push(key));
            index
        });
    }

    /// Goes back to when there were so many rows.
    pub fn truncate(&mut self, len: Row) {
        for row in (len..self.len()).rev() {
            let cells = cells_of(&self.cells, self.arity, row);
            if let Ok(entry) = self.rows.find_entry(hash_of(&cells), |&other| other == row) {
                entry.remove();
            }
            self.indexes.iter_mut().zip(cells).for_each(|(index, &key)| index.iter_mut().for_each(|it| it.pop(key)));
        }
        self.cells.truncate(len as usize * self.arity);
    }
}

fn cells_of(cells: &[Constant], arity: usize, row: Row) -> &[Constant] {
    &cells[row as usize * arity..][..arity]
}

/// The rows with each key in one column, as linked lists.
///
/// Facts that are stated together have neighbouring constants. So the heads of the lists lie in pages of one cache
/// line, and only the pages are hashed.
#[derive(Default)]
struct Index {
    pages: Map<u32, u32>,
    heads: Vec<[Row; PAGE as usize]>,
    /// By row, the last one before it with the same key.
    older: Vec<Row>,
}

const PAGE: u32 = 16;

impl Index {
    fn newest(&self, key: Constant) -> Option<Row> {
        let page = *self.pages.get(&(key.0 / PAGE))?;
        Some(self.heads[page as usize][(key.0 % PAGE) as usize]).filter(|&row| row != NONE)
    }

    fn head(&mut self, key: Constant) -> &mut Row {
        let page = *self.pages.entry(key.0 / PAGE).or_insert_with(|| {
            self.heads.push([NONE; PAGE as usize]);
            self.heads.len() as u32 - 1
        });
        &mut self.heads[page as usize][(key.0 % PAGE) as usize]
    }

    fn push(&mut self, key: Constant) {
        let row = self.older.len() as Row;
        let older = std::mem::replace(self.head(key), row);
        self.older.push(older);
    }

    fn pop(&mut self, key: Constant) {
        *self.head(key) = self.older.pop().unwrap_or(NONE);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn behaves_as_a_list_without_repeats() {
        let mut random = fastrand::Rng::with_seed(1);
        for arity in 1..=3 {
            let (mut table, mut list) = (Table::new(arity), Vec::<Vec<Constant>>::new());
            for _ in 0..2000 {
                let cells: Vec<_> = (0..arity).map(|_| Constant(random.u32(0..6) * 7)).collect();
                assert_eq!(table.find(&cells), list.iter().position(|row| *row == cells).map(|row| row as Row));
                let (column, end) = (random.usize(0..arity), random.u32(0..=table.len()));
                if random.u8(0..20) == 0 {
                    table.index(column);
                    let expected = (0..end).rev().filter(|&row| list[row as usize][column] == cells[column]);
                    assert!(table.rows_with(column, cells[column], 0..end).eq(expected));
                    table.truncate(end);
                    list.truncate(end as usize);
                }
                table.insert(&cells);
                list.extend((!list.contains(&cells)).then_some(cells));
            }
        }
    }
}
