//! What the configurations could do together: the virtual best, and a schedule that shares one budget among them.
//!
//! The schedule is the greedy one of Streeter, Golovin and Smith (2007). It keeps giving more time to whichever
//! configuration then solves the most new problems for each unit of it, until the budget of a single run is spent.

use std::collections::BTreeMap;

use super::comparison::{Comparison, Row};
use crate::reasoner::Plugins;
use crate::run::Kind;
use crate::workbench::table::{Cell, Emphasis, Table, header};
use crate::workbench::{BenchError, Record};

/// A configuration's part of a schedule.
pub(super) struct Slice {
    pub column: usize,
    /// In per cent of what the schedule spends.
    pub share: u64,
    /// The runs that this slice and the earlier ones solve.
    pub solved: usize,
}

impl Comparison {
    /// The measure that limits the runs, and that limit. Without one, it is what the dearest solution took.
    fn budget(&self, columns: &[usize]) -> (&'static str, f64) {
        let runs = || columns.iter().flat_map(|&column| self.runs(column));
        let (measure, limit) = match runs().all(|run| run.work_limit.is_some()) {
            true => ("metered-work", runs().filter_map(|run| run.work_limit).max().map(|work| work as f64)),
            false => ("seconds", runs().filter_map(|run| run.time_limit).reduce(f64::max)),
        };
        let dearest = runs().filter(|run| run.is_solved()).filter_map(|run| run.cost(measure)).fold(0.0, f64::max);
        (measure, limit.unwrap_or(0.0).max(dearest))
    }

    pub(super) fn greedy_schedule(&self, columns: &[usize]) -> Vec<Slice> {
        let (measure, mut left) = self.budget(columns);
        let cost = |row: &Row, column: usize| row.solved(column)?.cost(measure);
        let (mut open, mut grants): (Vec<_>, Vec<(usize, f64)>) = (self.problems.iter().collect(), Vec::new());
        loop {
            let granted = |column| grants.iter().find(|grant| grant.0 == column).map_or(0.0, |grant| grant.1);
            let offers = columns.iter().flat_map(|&column| {
                let mut costs: Vec<_> = open.iter().filter_map(|row| cost(row, column)).collect();
                costs.sort_by(f64::total_cmp);
                let before = granted(column);
                costs.into_iter().zip(1_u32..).map(move |(cost, gain)| (column, cost, cost - before, f64::from(gain)))
            });
            let price = |offer: &(usize, f64, f64, f64)| offer.2 / offer.3;
            let best = offers.filter(|offer| offer.2 <= left).min_by(|one, other| price(one).total_cmp(&price(other)));
            let Some((column, grant, extra, _)) = best else { break };
            left -= extra;
            open.retain(|row| cost(row, column).is_none_or(|cost| cost > grant));
            match grants.iter_mut().find(|known| known.0 == column) {
                Some(known) => known.1 = grant,
                None => grants.push((column, grant)),
            }
        }
        // Small early grants can leave too little for the one configuration that would have done better alone.
        let alone = |&column: &usize| self.problems.iter().filter(|row| cost(row, column).is_some()).count();
        if let Some(best) = columns.iter().rev().copied().max_by_key(alone)
            && alone(&best) >= (self.problems.len() - open.len()).max(1)
        {
            grants = vec![(best, self.budget(columns).1)];
        }
        grants.sort_by(|one, other| other.1.total_cmp(&one.1));
        let total: f64 = grants.iter().map(|grant| grant.1).sum();
        let slice = |(at, &(column, grant)): (usize, &(usize, f64))| {
            let is_solved =
                |row: &&Row| grants[..=at].iter().any(|&(it, grant)| cost(row, it).is_some_and(|cost| cost <= grant));
            Slice {
                column,
                share: (100.0 * grant / total).round().max(1.0) as u64,
                solved: self.problems.iter().filter(is_solved).count(),
            }
        };
        grants.iter().enumerate().map(slice).collect()
    }
}

pub(super) fn table(comparison: &Comparison) -> Table {
    let columns: Vec<_> = (0..comparison.configurations.len()).collect();
    let slice = |Slice { column, share, solved }| {
        let label = Cell::text(&comparison.configurations[column].label);
        vec![label, Cell::number(share as f64, |share| format!("{share}%")), comparison.per_seed(solved)]
    };
    let mut rows: Vec<_> = comparison.greedy_schedule(&columns).into_iter().map(slice).collect();
    let anyone = comparison.problems.iter().filter(|row| row.solvers() > 0).count();
    rows.push(vec![
        Cell::text("virtual best").emphasised(true, Emphasis::Best),
        Cell::default(),
        comparison.per_seed(anyone),
    ]);
    Table {
        name: "schedule",
        title: "Greedy schedule",
        note: "The configurations share the limit of one run, and each row adds to those above it. This is fitted to \
               these very problems, so try it on others. The virtual best gives every configuration the whole limit."
            .into(),
        header: header(&["Configuration", "Share", "Solved"]),
        rows: if columns.len() > 1 && anyone > 0 { rows } else { Vec::new() },
    }
}

/// The greedy schedule as a file for `--strategy`, over the configurations that can take turns in one run.
pub(crate) fn schedule_file(comparison: &Comparison, plugins: &Plugins) -> Result<String, BenchError> {
    let settings = plugins.settings();
    // The settings that differ from their defaults: those that act before the searches start, and the others.
    let choices = |column: usize| -> Option<[BTreeMap<&str, toml::Value>; 2]> {
        let is_other_engine = |run: &Record| run.decided_by.as_ref().is_some_and(|engine| engine != "superposition");
        let run = comparison.runs(column).find(|run| !run.strategy.is_empty())?;
        let mut parts = [BTreeMap::new(), BTreeMap::new()];
        for (name, value) in &run.strategy {
            let setting = settings.iter().find(|setting| setting.name == name)?;
            if setting.default != value {
                let typed = match setting.kind {
                    Kind::Switch => (value == "on").into(),
                    _ => value.parse::<i64>().map_or(value.as_str().into(), Into::into),
                };
                parts[usize::from(plugins.registry.varies_by_search(name))].insert(setting.name, typed);
            }
        }
        (!comparison.runs(column).any(is_other_engine)).then_some(parts)
    };
    let all: Vec<_> = (0..comparison.configurations.len()).map(choices).collect();
    let candidates = all.iter().flatten().map(|[shared, _]| {
        let agree = |&column: &usize| all[column].as_ref().is_some_and(|other| other[0] == *shared);
        (shared, comparison.greedy_schedule(&(0..all.len()).filter(agree).collect::<Vec<_>>()))
    });
    let best =
        candidates.filter_map(|(shared, slices)| Some((slices.last()?.solved, shared, slices))).max_by_key(|it| it.0);
    let Some((_, shared, slices)) = best else {
        let cause = "a schedule needs a configuration that solved problems by superposition alone, with settings that this program has";
        return Err(BenchError::Usage(cause.into()));
    };
    let lines = |settings: &BTreeMap<&str, toml::Value>| -> String {
        settings
            .iter()
            .map(|(&name, value)| toml::Table::from_iter([(name.to_owned(), value.clone())]).to_string())
            .collect()
    };
    let mut text = format!(
        "# A greedy schedule from `basiq compare`. Its searches take turns by their shares.\n{}",
        lines(shared)
    );
    for Slice { column, share, .. } in slices {
        let label: String = crate::workbench::text::printable(&comparison.configurations[column].label).collect();
        let own = all[column].as_ref().map(|parts| lines(&parts[1])).unwrap_or_default();
        text += &format!("\n# {label}\n[[search]]\nshare = {share}\n{own}");
    }
    Ok(text)
}
