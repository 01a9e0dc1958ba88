//! Nested-loop joins over the indexes. A join only reads the tables, so any number can run at once.

use smallvec::SmallVec;

use super::partition::Partition;
use super::plan::{Access, Step};
use super::table::Row;
use super::{Database, Halt};
use crate::concrete::{BuiltIn, TooLarge, Value};
use crate::datalog::program::{Atom, Body, Check, Condition, Constant, Term};
use crate::hash::TextSet;
use crate::run::Budget;

/// How many rows are read between two looks at the budget.
const ROWS_PER_CHECK: u32 = 256;

pub(super) struct Join<'a> {
    database: &'a Database,
    partition: &'a Partition,
    body: &'a Body,
    budget: &'a Budget,
    bindings: Vec<Constant>,
    rows_read: u32,
    /// The values that built-ins have computed and the database lacks. Their places follow those of the database.
    pub computed: TextSet<Value>,
    /// How much more they may weigh.
    pub allowance: usize,
}

/// Is given each match.
pub(super) type Visitor<'v> = dyn FnMut(&[Constant]) + 'v;

impl<'a> Join<'a> {
    pub fn new(database: &'a Database, partition: &'a Partition, body: &'a Body, budget: &'a Budget) -> Self {
        let bindings = vec![Constant::default(); body.width()];
        let (computed, allowance) = (TextSet::default(), usize::MAX);
        Self { database, partition, body, budget, bindings, rows_read: 0, computed, allowance }
    }

    pub fn run(&mut self, steps: &[Step], visit: &mut Visitor<'_>) -> Result<(), Halt> {
        let (body, database) = (self.body, self.database);
        match steps {
            [] => visit(&self.bindings),
            [Step::Condition { condition, known }, rest @ ..] => match &body.conditions[*condition] {
                Condition { check: Check::BuiltIn(it), terms } => self.solve(*it, terms, known, rest, visit)?,
                Condition { check: Check::Witness { shared, count }, terms } => {
                    let own = Some(self.constant(terms[0]).0).filter(|individual| individual < count);
                    let witness = Constant(shared.0 + own.map_or(0, |individual| individual + 1));
                    terms[1].variable().into_iter().for_each(|variable| self.bindings[variable] = witness);
                    self.run(rest, visit)?;
                }
                condition if self.holds(condition) => self.run(rest, visit)?,
                _ => {}
            },
            [Step::Atom { atom, rows, access, binds }, rest @ ..] => {
                let atom = &body.atoms[*atom];
                let table = &database.relations[atom.predicate.index()].table;
                match *access {
                    Access::Lookup => {
                        if table.find(&self.constants(&atom.terms)).is_some_and(|row| rows.contains(&row)) {
                            self.run(rest, visit)?;
                        }
                    }
                    Access::Column(column) => {
                        let mut found = table.rows_with(column, self.constant(atom.terms[column]), rows.clone());
                        found.try_for_each(|row| self.descend(atom, row, *binds, rest, visit))?;
                    }
                    Access::Scan => rows.clone().try_for_each(|row| self.descend(atom, row, *binds, rest, visit))?,
                }
            }
        }
        Ok(())
    }

    fn descend(
        &mut self,
        atom: &Atom,
        row: Row,
        binds: u32,
        rest: &[Step],
        visit: &mut Visitor<'_>,
    ) -> Result<(), Halt> {
        self.rows_read = self.rows_read.wrapping_add(1);
        if self.rows_read.is_multiple_of(ROWS_PER_CHECK) {
            self.budget.check()?;
        }
        let cells = self.database.relations[atom.predicate.index()].table.row(row);
        for (column, (&term, &cell)) in atom.terms.iter().zip(cells).enumerate() {
            match term {
                Term::Variable(variable) if binds >> column & 1 == 1 && self.partition.find(cell) == cell => {
                    self.bindings[variable as usize] = cell;
                }
                _ if binds >> column & 1 == 0 && self.constant(term) == cell => {}
                _ => return Ok(()),
            }
        }
        self.run(rest, visit)
    }

    fn constant(&self, term: Term) -> Constant {
        match term {
            Term::Variable(variable) => self.bindings[variable as usize],
            Term::Constant(constant) => self.partition.find(constant),
        }
    }

    fn constants(&self, terms: &[Term]) -> SmallVec<[Constant; 4]> {
        terms.iter().map(|&term| self.constant(term)).collect()
    }

    fn value(&self, term: Term) -> Option<&Value> {
        let (place, stored) = (self.constant(term).place_of_value()?, &self.database.values);
        stored.get_index(place).or_else(|| self.computed.get_index(place - stored.len()))
    }

    fn holds(&self, Condition { check, terms }: &Condition) -> bool {
        match check {
            Check::Passes(test) => {
                let values: Option<SmallVec<[&Value; 2]>> = terms.iter().map(|&term| self.value(term)).collect();
                values.is_some_and(|values| self.database.domains.holds(test, &values))
            }
            Check::Differ => self.constant(terms[0]) != self.constant(terms[1]),
            Check::Unless(predicate) => !self.database.is_certain(*predicate, &self.constants(terms)),
            Check::BuiltIn(_) | Check::Witness { .. } => unreachable!("these bind variables"),
        }
    }

    fn solve(
        &mut self,
        built_in: BuiltIn,
        terms: &[Term],
        known: &[bool],
        rest: &[Step],
        visit: &mut Visitor<'_>,
    ) -> Result<(), Halt> {
        // A variable that occurs twice among the results is known only by its second place.
        let first_place = |place: usize| terms.iter().position(|&term| term == terms[place]).unwrap_or(place);
        let given = |place: usize| known[first_place(place)].then(|| self.value(terms[place])).flatten();
        let tuples = built_in.solve(&(0..terms.len()).map(given).collect::<Vec<_>>());
        for tuple in tuples.map_err(|TooLarge| Halt::Endless(None))? {
            let repeats = |place: usize| known[first_place(place)] || tuple[place] == tuple[first_place(place)];
            if (0..terms.len()).all(repeats) {
                for ((term, value), _) in terms.iter().zip(tuple).zip(known).filter(|(_, known)| !**known) {
                    let constant = self.intern(value)?;
                    term.variable().into_iter().for_each(|variable| self.bindings[variable] = constant);
                }
                self.run(rest, visit)?;
            }
        }
        Ok(())
    }

    fn intern(&mut self, value: Value) -> Result<Constant, Halt> {
        let stored = &self.database.values;
        if let Some(place) = stored.get_index_of(&value) {
            return Ok(Constant::value(place));
        }
        let weight = weight(&value);
        let (place, is_new) = self.computed.insert_full(value);
        if is_new {
            self.allowance = self.allowance.checked_sub(weight).ok_or(Halt::Endless(None))?;
        }
        Ok(Constant::value(stored.len() + place))
    }
}

/// One for a small value, and one more for each 64 bytes.
fn weight(value: &Value) -> usize {
    use dashu_base::BitTest;
    1 + match value {
        Value::Number(number) => (number.numerator().bit_len() + number.denominator().bit_len()) / 512,
        Value::String(text) => text.len() / 64,
        _ => 0,
    }
}
