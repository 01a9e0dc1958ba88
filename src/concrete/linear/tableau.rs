//! A sparse system of linear equations in solved form, with a solution.

use smallvec::SmallVec;

use super::number::{Delta, Number};

/// An unknown of the equations.
pub(in crate::concrete) type Column = usize;

/// A sum of multiples of columns: by ascending column, no coefficient zero.
pub(super) type Sum = Vec<(Column, Number)>;

/// `left + factor · right`. Tells `changed` of each column that enters (`true`) or leaves (`false`) the left sum.
pub(super) fn add_multiple(left: Sum, factor: &Number, right: &Sum, mut changed: impl FnMut(Column, bool)) -> Sum {
    let mut sum = Vec::with_capacity(left.len() + right.len());
    let mut left = left.into_iter().peekable();
    for (column, coefficient) in right {
        sum.extend(std::iter::from_fn(|| left.next_if(|term| term.0 < *column)));
        let product = factor * coefficient;
        match left.next_if(|term| term.0 == *column).map(|term| &term.1 + &product) {
            Some(Number::Small(0)) => changed(*column, false),
            Some(total) => sum.push((*column, total)),
            None => {
                changed(*column, true);
                sum.push((*column, product));
            }
        }
    }
    sum.extend(left);
    sum
}

/// Takes a column's term out of a sum, and returns its coefficient.
pub(super) fn take_term(sum: &mut Sum, column: Column) -> Option<Number> {
    sum.binary_search_by_key(&column, |term| term.0).ok().map(|at| sum.remove(at).1)
}

#[derive(Debug)]
struct Entry {
    value: Delta,
    /// What the column equals, in terms of columns that are not basic. Empty unless this one is.
    row: Sum,
    /// The basic columns in whose rows this one occurs.
    users: SmallVec<[u32; 4]>,
}

#[derive(Debug, Default)]
pub(super) struct Tableau {
    entries: Vec<Entry>,
}

impl Tableau {
    pub fn clear(&mut self) {
        self.entries.clear();
    }

    pub fn value(&self, column: Column) -> &Delta {
        &self.entries[column].value
    }

    /// The caller has to keep the equations true.
    pub fn set_value(&mut self, column: Column, value: Delta) {
        self.entries[column].value = value;
    }

    pub fn row(&self, column: Column) -> &Sum {
        &self.entries[column].row
    }

    pub fn is_basic(&self, column: Column) -> bool {
        !self.row(column).is_empty()
    }

    pub fn user_count(&self, column: Column) -> usize {
        self.entries[column].users.len()
    }

    /// Each basic column that depends on `column`, with the value that it takes if that grows by `step`.
    pub fn effects(&self, column: Column, step: &Delta) -> impl Iterator<Item = (Column, Delta)> {
        self.entries[column].users.iter().map(move |&user| {
            let Entry { value, row, .. } = &self.entries[user as usize];
            (user as usize, value.plus(&row[row.partition_point(|term| term.0 < column)].1, step))
        })
    }

    pub fn evaluate(&self, form: &[(Column, Number)]) -> Delta {
        form.iter().fold(Delta::ZERO, |sum, (column, coefficient)| sum.plus(coefficient, self.value(*column)))
    }

    /// Adds a column that equals `form`, or a free one if that is empty.
    pub fn push(&mut self, form: &[(Column, Number)]) -> Column {
        let new = self.entries.len();
        let mut row: Sum = form.iter().filter(|term| !self.is_basic(term.0)).cloned().collect();
        for (column, coefficient) in form.iter().filter(|term| self.is_basic(term.0)) {
            row = add_multiple(row, coefficient, self.row(*column), |_, _| ());
        }
        row.iter().for_each(|term| self.entries[term.0].users.push(new as u32));
        self.entries.push(Entry { value: self.evaluate(form), row, users: SmallVec::new() });
        new
    }

    /// Removes the last column and its equation. Returns the column that had to leave the basis for it, if any.
    pub fn pop(&mut self) -> Option<Column> {
        let last = self.entries.len() - 1;
        let leaving =
            self.entries[last].users.iter().map(|&user| user as usize).min_by_key(|&user| self.row(user).len());
        if let Some(leaving) = leaving {
            self.pivot(leaving, last);
        }
        for (column, _) in self.entries.pop()?.row {
            self.note_use(column, last, false);
        }
        leaving
    }

    fn note_use(&mut self, column: Column, user: Column, used: bool) {
        let users = &mut self.entries[column].users;
        if used {
            users.push(user as u32);
        } else if let Some(at) = users.iter().rposition(|&other| other == user as u32) {
            users.swap_remove(at);
        }
    }

    /// Solves the row of `leaving` for `entering`, and substitutes the result everywhere. No value changes.
    pub fn pivot(&mut self, leaving: Column, entering: Column) {
        let mut row = std::mem::take(&mut self.entries[leaving].row);
        row.iter().for_each(|term| self.note_use(term.0, leaving, false));
        let divisor = -&take_term(&mut row, entering).expect("the entering column occurs in the row");
        row.insert(row.partition_point(|term| term.0 < leaving), (leaving, Number::Small(-1)));
        row.iter_mut().for_each(|term| term.1 = &term.1 / &divisor);
        row.iter().for_each(|term| self.note_use(term.0, entering, true));
        for user in std::mem::take(&mut self.entries[entering].users).into_iter().map(|user| user as usize) {
            let mut old = std::mem::take(&mut self.entries[user].row);
            let factor = take_term(&mut old, entering).expect("a column occurs in the rows of its users");
            self.entries[user].row = add_multiple(old, &factor, &row, |column, used| self.note_use(column, user, used));
        }
        self.entries[entering].row = row;
    }
}
