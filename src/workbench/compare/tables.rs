//! What the tables of a comparison say.

use std::collections::BTreeSet;

use super::comparison::{Comparison, Effect, Row};
use crate::hash::TextMap;
use crate::workbench::Record;
use crate::workbench::record::has_model;
use crate::workbench::table::{Cell, Emphasis, Table, header};
use crate::workbench::text::{count, measure, shortened};

/// The counters that every saturation prover has.
const MAIN_COUNTERS: [&str; 3] = ["given", "generated", "kept"];

/// The short tables, the most urgent first. Some may have no rows.
pub(super) fn overview(comparison: &Comparison) -> Vec<Table> {
    vec![contradictions(comparison), failures(comparison), summary(comparison), criteria(comparison)]
}

fn labels(comparison: &Comparison) -> impl Iterator<Item = &str> {
    comparison.configurations.iter().map(|column| column.label.as_str())
}

pub(super) fn contradictions(comparison: &Comparison) -> Table {
    let side = |row: &Row, model: bool| {
        let runs =
            labels(comparison).zip(&row.runs).filter_map(|(label, run)| Some((label, run.as_ref()?.status.as_str())));
        let claims = runs.chain(row.expected().map(|status| ("the header", status)));
        let claims = claims.filter(|(_, status)| has_model(status) == Some(model));
        Cell::text(claims.map(|(who, status)| format!("{who}: {status}")).collect::<Vec<_>>().join(", "))
    };
    let row =
        |row: &Row| vec![Cell::text(&row.name).emphasised(true, Emphasis::Alarm), side(row, false), side(row, true)];
    Table {
        name: "contradictions",
        title: "Contradictions",
        note: "On each of these problems, one side is wrong.".into(),
        header: header(&["Problem", "No model", "A model"]),
        rows: comparison.problems.iter().filter(|row| row.is_contradictory()).map(row).collect(),
    }
}

pub(super) fn failures(comparison: &Comparison) -> Table {
    let row = |(column, label): (usize, &str)| {
        let failed = |row: &'_ Row| row.runs[column].as_ref().is_some_and(Record::has_failed);
        let first = comparison.problems.iter().find(|row| failed(row))?;
        let run = first.runs[column].as_ref()?;
        let message = run.message.as_deref().and_then(|message| message.lines().next()).unwrap_or(&run.status);
        let runs = Cell::count(comparison.problems.iter().filter(|row| failed(row)).count());
        Some(vec![Cell::text(label), runs, Cell::text(&first.name), Cell::text(shortened(message, 200))])
    };
    Table {
        name: "failures",
        title: "Failures",
        note: "These runs crashed, gave no status or refused their input.".into(),
        header: header(&["Configuration", "Runs", "First on", "Message"]),
        rows: labels(comparison).enumerate().filter_map(row).collect(),
    }
}

/// The sum of a counter, if any of the runs has it.
fn sum(runs: &[&Record], counter: &str) -> Option<f64> {
    runs.iter().filter_map(|run| run.total(counter)).map(|amount| amount as f64).reduce(|sum, more| sum + more)
}

pub(super) fn summary(comparison: &Comparison) -> Table {
    let common = comparison.common_runs();
    let solved = |column| comparison.runs(column).filter(|run| run.is_solved()).count();
    let most = (0..common.len()).map(solved).max();
    let row = |(column, label): (usize, &str)| {
        let unique = comparison.problems.iter().filter(|row| row.solvers() == 1 && row.solved(column).is_some());
        let missing = comparison.problems.len() - comparison.runs(column).count();
        let charged =
            |run: &Record| if run.is_solved() { run.seconds } else { 2.0 * run.time_limit.unwrap_or(run.seconds) };
        let par2 = comparison.runs(column).map(charged).sum::<f64>() / comparison.runs(column).count() as f64;
        let mut cells = vec![
            Cell::text(label),
            Cell::count(solved(column)).emphasised(Some(solved(column)) == most, Emphasis::Best),
            if common.len() > 1 { Cell::count(unique.count()) } else { Cell::default() },
            Cell::number((missing > 0).then_some(missing as f64), count),
            Cell::number(par2, measure),
            Cell::number(common[column].iter().map(|run| run.seconds).reduce(|sum, more| sum + more), measure),
            Cell::number(common[column].iter().filter_map(|run| run.megabytes).reduce(f64::max), count),
        ];
        cells.extend(MAIN_COUNTERS.map(|counter| Cell::number(sum(&common[column], counter), count)));
        cells
    };
    let (all, shared) = (comparison.problems.len(), common.first().map_or(0, Vec::len));
    Table {
        name: "summary",
        title: "Summary",
        note: format!(
            "Problems: {all}. PAR-2 is the mean time in seconds, with twice the limit for a problem not solved. \
             The columns after it cover the {shared} that every configuration solved."
        ),
        header: header(&[
            "Configuration",
            "Solved",
            "Uniquely",
            "Not run",
            "PAR-2",
            "Seconds",
            "Peak MB",
            "Given",
            "Generated",
            "Kept",
        ]),
        rows: labels(comparison).enumerate().map(row).collect(),
    }
    .without_empty_columns()
}

pub(super) fn criteria(comparison: &Comparison) -> Table {
    let effects = comparison.criteria();
    let row = |effect: &Effect| {
        let (absence, times) = (effect.absence.as_ref(), |ratio: f64| format!("×{ratio:.2}"));
        vec![
            Cell::text(effect.label(&effects)),
            Cell::number(effect.acts, count),
            Cell::number(effect.seconds, measure),
            Cell::number(absence.and_then(|absence| absence.given), times),
            Cell::number(absence.and_then(|absence| absence.generated), times),
            Cell::number(absence.map(|absence| absence.extra_seconds), measure),
            absence.map(|absence| Cell::count(absence.lost)).unwrap_or_default(),
            absence.map(|absence| Cell::count(absence.gained)).unwrap_or_default(),
        ]
    };
    let rest = match effects.iter().any(|effect| effect.absence.is_some()) {
        true => {
            "Then what leaving it out does: the factor on given and on generated closures and the extra seconds, over \
             the problems solved either way, and the problems lost and gained."
        }
        false => "`bench --ablate` measures what each one saves.",
    };
    Table {
        name: "criteria",
        title: "Redundancy criteria",
        note: format!("The closures that each criterion deleted or simplified, and its own cost in seconds. {rest}"),
        header: header(&["Criterion", "Closures", "Cost", "Given", "Generated", "Extra s", "Lost", "Gained"]),
        rows: effects.iter().map(row).collect(),
    }
    .without_empty_columns()
}

pub(super) fn counters(comparison: &Comparison) -> Table {
    let common = comparison.common_runs();
    let names: BTreeSet<_> = common.iter().flatten().flat_map(|run| run.statistics.counters.keys()).collect();
    let row = |name: &String| {
        let sums = common.iter().map(|runs| Cell::number(sum(runs, name), count));
        std::iter::once(Cell::text(name)).chain(sums).collect::<Vec<_>>()
    };
    let counts_something = |row: &Vec<Cell>| row.iter().any(|cell| cell.number > Some(0.0));
    Table {
        name: "counters",
        title: "Counters",
        note: "Summed over the problems that every configuration solved.".into(),
        header: ["Counter"].into_iter().chain(labels(comparison)).map(str::to_owned).collect(),
        rows: names.into_iter().map(row).filter(counts_something).collect(),
    }
}

pub(super) fn problems(comparison: &Comparison) -> Table {
    let row = |row: &Row| {
        let solved = || row.runs.iter().flatten().filter(|run| run.is_solved());
        let fastest = solved().map(|run| run.seconds).reduce(f64::min).filter(|_| row.runs.len() > 1);
        let by_meaning: TextMap<_, _> =
            solved().rev().map(|run| (has_model(&run.status), run.status.as_str())).collect();
        let status = by_meaning.into_values().collect::<Vec<_>>().join(" / ");
        let time = |run: &Option<Record>| match run {
            None => Cell::default(),
            Some(run) if run.is_solved() => {
                Cell::number(run.seconds, measure).emphasised(Some(run.seconds) == fastest, Emphasis::Best)
            }
            Some(run) => Cell::number(f64::MAX, |_| run.status.clone())
                .emphasised(true, if run.has_failed() { Emphasis::Alarm } else { Emphasis::Faint }),
        };
        let first = [Cell::text(&row.name), Cell::text(status).emphasised(row.is_contradictory(), Emphasis::Alarm)];
        first.into_iter().chain(row.runs.iter().map(time)).collect()
    };
    Table {
        name: "problems",
        title: "Problems",
        note: "Seconds of wall time, the fastest in bold.".into(),
        header: ["Problem", "Status"].into_iter().chain(labels(comparison)).map(str::to_owned).collect(),
        rows: comparison.problems.iter().map(row).collect(),
    }
}
