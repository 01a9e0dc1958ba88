//! Relocation: a collision of values that is mere chance is undone by moving to another solution.
//!
//! The solver gives all free unknowns the same value. Telling n of them apart by constraints would take n² of those.

use crate::concrete::{Rational, Value};
use crate::engines::tableau::atom::Term;
use crate::engines::tableau::state::Search;
use crate::engines::tableau::supplies::{PerColumn, Source};
use crate::run::Stop;

/// Values are listed in batches that double. This is the size of the first.
const FIRST_SUPPLY: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relocation {
    Moved,
    /// Constraints hold the values where they are, as far as we can see.
    Tied,
    /// Every row that they could move to is taken.
    Crowded,
}

impl Search<'_> {
    /// Tries to move one of two colliding rows, given column by column, to values that no node has for the key.
    pub(super) fn relocate(&mut self, key: u32, pairs: &[[Term; 2]]) -> Result<Relocation, Stop> {
        let mut outcome = Relocation::Tied;
        for side in 0..2 {
            let movable = |pair: &[Term; 2]| match pair[side] {
                Term::Unknown(unknown)
                    if pair[0] != pair[1] && self.values.unknown(unknown).moves < self.setup.techniques.relocations =>
                {
                    Some(unknown)
                }
                _ => None,
            };
            let unknowns: PerColumn<Option<u32>> = pairs.iter().map(movable).collect();
            if unknowns.iter().all(Option::is_none) {
                continue;
            }
            for &unknown in unknowns.iter().flatten() {
                for constant in self.new_values_near(unknown) {
                    if self.try_move(&[(unknown, constant)])? {
                        return Ok(Relocation::Moved);
                    }
                }
            }
            let source = |(unknown, pair): (&Option<u32>, &[Term; 2])| match *unknown {
                Some(unknown) => Some(self.supply_of(unknown)),
                None => self.values.solution(pair[side]).map(Source::Constant),
            };
            let Some(sources) = unknowns.iter().zip(pairs).map(source).collect() else { continue };
            match self.move_to_free_row(key, &unknowns, sources)? {
                Relocation::Moved => return Ok(Relocation::Moved),
                Relocation::Crowded => outcome = Relocation::Crowded,
                Relocation::Tied => {}
            }
        }
        Ok(outcome)
    }

    fn try_move(&mut self, moves: &[(u32, u32)]) -> Result<bool, Stop> {
        let is_moved = self.try_assigning(moves)?;
        if is_moved {
            self.counters.relocations += 1;
            moves.iter().for_each(|&(unknown, _)| self.values.count_move(unknown));
        }
        Ok(is_moved)
    }

    /// Values that nothing has had, and that pass the tests on the unknown alone.
    fn new_values_near(&mut self, unknown: u32) -> Vec<u32> {
        let Some(old) = self.values.unknown(unknown).value else { return Vec::new() };
        let step = self.values.constant_count();
        let near: Vec<Value> = match self.values.value(old) {
            Value::Number(number) => {
                let steps = [Rational::from(step), Rational::ONE / Rational::from(step + 1)];
                steps.iter().flat_map(|step| [number + step, number - step]).map(Value::Number).collect()
            }
            Value::String(text) => {
                [format!("{text}{step}"), format!("{step}{text}")].map(|text| Value::String(text.into())).into()
            }
            _ => Vec::new(),
        };
        let (sort, tests) = (&self.program.data_role(self.values.unknown(unknown).role).sort, self.own_tests(unknown));
        let fits = |value: &Value| {
            sort.contains(value)
                && self.values.is_new(value)
                && tests.iter().all(|&(test, _)| self.admits(test, &[value]))
        };
        let fitting: Vec<Value> = near.into_iter().filter(fits).take(2).collect();
        fitting.iter().map(|value| self.values.constant(value)).collect()
    }

    fn supply_of(&mut self, unknown: u32) -> Source {
        let mut tests: Vec<_> = self.own_tests(unknown).into_iter().map(|(test, _)| test).collect();
        tests.sort_unstable();
        let entry = self.values.supplies.lists.entry((self.values.unknown(unknown).role, tests));
        let number = entry.index();
        entry.or_default();
        Source::Supply(number)
    }

    /// Tries the combinations of values in lexicographic order, from where the last search for this key stopped.
    fn move_to_free_row(
        &mut self,
        key: u32,
        unknowns: &[Option<u32>],
        sources: PerColumn<Source>,
    ) -> Result<Relocation, Stop> {
        let slot = (key, sources);
        let mut cursor =
            self.values.supplies.cursors.remove(&slot).unwrap_or_else(|| PerColumn::from_elem(0, unknowns.len()));
        let (mut laps, mut trials) = (0, 0);
        let outcome = loop {
            self.setup.budget.check()?;
            let mut row = PerColumn::new();
            for ((&source, &unknown), &place) in slot.1.iter().zip(unknowns).zip(&cursor) {
                let Some(constant) = self.draw(source, unknown, place)? else { break };
                row.push(constant);
            }
            if row.len() < cursor.len() {
                cursor[..=row.len()].fill(0);
                match cursor.get_mut(row.len() + 1) {
                    Some(next) => *next += 1,
                    None if laps == 0 => laps += 1,
                    None => break if trials == 0 { Relocation::Crowded } else { Relocation::Tied },
                }
                continue;
            }
            cursor[0] += 1;
            let moves: PerColumn<_> =
                unknowns.iter().zip(&row).filter_map(|(&unknown, &to)| Some((unknown?, to))).collect();
            if self.values.is_free(key, row) {
                trials += 1;
                match self.try_move(&moves)? {
                    true => break Relocation::Moved,
                    false if trials == self.setup.techniques.relocation_trials => break Relocation::Tied,
                    false => {}
                }
            }
        };
        self.values.supplies.cursors.insert(slot, cursor);
        Ok(outcome)
    }

    /// The constant at a place in the source, which is that of `unknown`.
    fn draw(&mut self, source: Source, unknown: Option<u32>, place: usize) -> Result<Option<u32>, Stop> {
        let number = match source {
            Source::Constant(constant) => return Ok((place == 0).then_some(constant)),
            Source::Supply(number) => number,
        };
        let supply = &self.values.supplies.lists[number];
        if let Some(unknown) = unknown.filter(|_| place >= supply.constants.len() && !supply.is_complete) {
            let wanted = 2 * place + FIRST_SUPPLY;
            let constants = self.examples(unknown, wanted)?;
            let supply = &mut self.values.supplies.lists[number];
            (supply.is_complete, supply.constants) = (constants.len() < wanted, constants);
        }
        Ok(self.values.supplies.lists[number].constants.get(place).copied())
    }
}
