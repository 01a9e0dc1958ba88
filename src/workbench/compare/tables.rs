//! What the tables of a comparison say.

use std::collections::BTreeSet;

use super::comparison::{Comparison, Row, hierarchies_differ, is_contradictory, statuses_differ};
use super::effects::Effect;
use super::inference::median;
use super::{paired, portfolio};
use crate::hash::{TextMap, TextSet};
use crate::workbench::Record;
use crate::workbench::record::has_model;
use crate::workbench::table::{Cell, Emphasis, Table, header};
use crate::workbench::text::{count, measure, shortened};

/// The counters that every saturation prover has.
const MAIN_COUNTERS: [&str; 3] = ["given", "generated", "kept"];

/// The short tables, the most urgent first. Some may have no rows.
pub(super) fn overview(comparison: &Comparison) -> Vec<Table> {
    [contradictions, hierarchies, failures, summary, paired::table, criteria, portfolio::table]
        .map(|table| table(comparison))
        .into()
}

fn labels(comparison: &Comparison) -> impl Iterator<Item = &str> {
    comparison.configurations.iter().map(|column| column.label.as_str())
}

fn labelled_runs<'a>(comparison: &'a Comparison, seeds: &'a [Row]) -> impl Iterator<Item = (&'a str, &'a Record)> {
    seeds
        .iter()
        .flat_map(|row| labels(comparison).zip(&row.runs))
        .filter_map(|(label, run)| Some((label, run.as_ref()?)))
}

pub(super) fn contradictions(comparison: &Comparison) -> Table {
    let side = |seeds: &[Row], model: bool| {
        let runs = labelled_runs(comparison, seeds).map(|(label, run)| (label, run.status.as_str()));
        let claims = runs.chain(seeds.iter().find_map(Row::expected).map(|status| ("the header", status)));
        let claims: TextSet<_> = claims.filter(|(_, status)| has_model(status) == Some(model)).collect();
        Cell::text(claims.iter().map(|(who, status)| format!("{who}: {status}")).collect::<Vec<_>>().join(", "))
    };
    let row = |seeds: &[Row]| {
        vec![Cell::text(&seeds[0].name).emphasised(true, Emphasis::Alarm), side(seeds, false), side(seeds, true)]
    };
    Table {
        name: "contradictions",
        title: "Contradictions",
        note: "On each of these problems, one side is wrong.".into(),
        header: header(&["Problem", "No model", "A model"]),
        rows: comparison.by_problem().filter(|seeds| statuses_differ(seeds)).map(row).collect(),
    }
}

pub(super) fn hierarchies(comparison: &Comparison) -> Table {
    let rows = |seeds: &[Row]| {
        let mut finders = TextMap::<&str, TextSet<&str>>::default();
        for (label, run) in labelled_runs(comparison, seeds) {
            run.hierarchy.iter().for_each(|digest| _ = finders.entry(digest).or_default().insert(label));
        }
        let row = |(digest, labels): (&str, TextSet<&str>)| {
            let name = Cell::text(&seeds[0].name).emphasised(true, Emphasis::Alarm);
            vec![name, Cell::text(digest), Cell::text(shortened(&Vec::from_iter(labels).join(", "), 200))]
        };
        finders.into_iter().map(row).collect::<Vec<_>>()
    };
    Table {
        name: "hierarchies",
        title: "Contradictory hierarchies",
        note: "Each of these problems has one hierarchy, so all results but one are wrong.".into(),
        header: header(&["Problem", "Result", "Found by"]),
        rows: comparison.by_problem().filter(|seeds| hierarchies_differ(seeds)).flat_map(rows).collect(),
    }
}

pub(super) fn failures(comparison: &Comparison) -> Table {
    let row = |(column, label): (usize, &str)| {
        let failed = |row: &'_ Row| row.runs[column].as_ref().is_some_and(Record::has_failed);
        let first = comparison.problems.iter().find(|row| failed(row))?;
        let run = first.runs[column].as_ref()?;
        // Notes and warnings may come before the cause.
        let lines = || run.message.as_deref().unwrap_or(&run.status).lines();
        let message = lines().find(|line| line.starts_with("error: ")).or_else(|| lines().next()).unwrap_or_default();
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
    // Beside a counted limit, the time limit is only a backstop.
    let is_counted =
        comparison.problems.iter().flat_map(Row::records).any(|run| run.work_limit.or(run.given_limit).is_some());
    let par2 = " PAR-2 is the mean time in seconds, with twice the limit for a problem not solved.";
    let par2 = if is_counted { "" } else { par2 };
    let most = (0..common.len()).map(solved).max();
    let row = |(column, label): (usize, &str)| {
        let is_alone = |row: &Row| row.solvers() == usize::from(row.solved(column).is_some());
        let unique = comparison
            .by_problem()
            .filter(|seeds| seeds.iter().all(is_alone) && seeds.iter().any(|row| row.solvers() > 0));
        let missing = comparison.problems.len() - comparison.runs(column).count();
        let charged =
            |run: &Record| if run.is_solved() { run.seconds } else { 2.0 * run.time_limit.unwrap_or(run.seconds) };
        let par2 = comparison.runs(column).map(charged).sum::<f64>() / comparison.runs(column).count() as f64;
        let mut cells = vec![
            Cell::text(label),
            comparison.per_seed(solved(column)).emphasised(Some(solved(column)) == most, Emphasis::Best),
            if common.len() > 1 { Cell::count(unique.count()) } else { Cell::default() },
            Cell::number((missing > 0).then_some(missing as f64), count),
            Cell::number((!is_counted).then_some(par2), measure),
            Cell::number(common[column].iter().map(|run| run.seconds).reduce(|sum, more| sum + more), measure),
            Cell::number(common[column].iter().filter_map(|run| run.megabytes).reduce(f64::max), count),
        ];
        cells.extend(MAIN_COUNTERS.map(|counter| Cell::number(sum(&common[column], counter), count)));
        let engines: BTreeSet<_> = comparison.runs(column).filter_map(|run| run.decided_by.as_deref()).collect();
        cells.push(Cell::text(Vec::from_iter(engines).join(", ")));
        cells
    };
    let (all, shared) = (comparison.by_problem().count(), common.first().map_or(0, Vec::len));
    let seeds = match comparison.seeds {
        1 => String::new(),
        seeds => format!(", each with {seeds} seeds; Solved is the mean over the seeds"),
    };
    Table {
        name: "summary",
        title: "Summary",
        note: format!(
            "Problems: {all}{seeds}.{par2} Seconds and the counters cover the {shared} runs that every configuration solved."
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
            "Engine",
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
            "Then what leaving it out does: the geometric mean of the factors on given and on generated closures and \
             the extra seconds, over the runs solved either way, and the runs lost and gained."
        }
        false => "`bench --ablate` measures what each one saves.",
    };
    Table {
        name: "criteria",
        title: "Redundancy criteria",
        note: format!(
            "The closures that each criterion deleted, simplified or vetoed, and its own cost in seconds. {rest}"
        ),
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
    let row = |seeds: &[Row]| {
        let solutions = seeds.iter().flat_map(Row::records).filter(|run| run.is_solved());
        let by_meaning: TextMap<_, _> =
            solutions.rev().map(|run| (has_model(&run.status), run.status.as_str())).collect();
        let status = by_meaning.into_values().collect::<Vec<_>>().join(" / ");
        let mut cells: Vec<_> =
            (0..comparison.configurations.len()).map(|column| outcome(seeds, column, comparison.seeds > 1)).collect();
        let best = cells.iter().filter_map(|cell| cell.number).fold(f64::MAX, f64::min);
        for cell in
            cells.iter_mut().filter(|cell| seeds[0].runs.len() > 1 && best < f64::MAX && cell.number == Some(best))
        {
            cell.emphasis = Emphasis::Best;
        }
        let first =
            [Cell::text(&seeds[0].name), Cell::text(status).emphasised(is_contradictory(seeds), Emphasis::Alarm)];
        first.into_iter().chain(cells).collect()
    };
    let note = match comparison.seeds {
        1 => "Seconds of wall time, the fastest in bold.",
        _ => "The probability of solving each problem, over the seeds, and the median seconds of the solutions.",
    };
    Table {
        name: "problems",
        title: "Problems",
        note: note.into(),
        header: ["Problem", "Status"].into_iter().chain(labels(comparison)).map(str::to_owned).collect(),
        rows: comparison.by_problem().map(row).collect(),
    }
}

/// How a configuration did on a problem. The cell sorts by the time to expect until some seed solves it.
fn outcome(seeds: &[Row], column: usize, is_repeated: bool) -> Cell {
    let runs: Vec<_> = seeds.iter().filter_map(|row| row.runs[column].as_ref()).collect();
    let mut times: Vec<_> = runs.iter().filter(|run| run.is_solved()).map(|run| run.seconds).collect();
    match runs.first() {
        None => Cell::default(),
        Some(run) if times.is_empty() => Cell::number(f64::MAX, |_| run.status.clone())
            .emphasised(true, if run.has_failed() { Emphasis::Alarm } else { Emphasis::Faint }),
        Some(run) if !is_repeated => Cell::number(run.seconds, measure),
        Some(_) => {
            let (chance, time) = (times.len() as f64 / runs.len() as f64, median(&mut times));
            Cell::number(time / chance, |_| format!("{:.0}% in {}", 100.0 * chance, measure(time)))
        }
    }
}

/// The problems that some configuration solves with one seed and not with another.
pub(super) fn chances(comparison: &Comparison) -> Table {
    let varies = |seeds: &[Row], column| {
        seeds.iter().any(|row| row.solved(column).is_some()) && seeds.iter().any(|row| row.unsolved(column))
    };
    let (mut table, mut groups) = (problems(comparison), comparison.by_problem());
    table
        .rows
        .retain(|_| groups.next().is_some_and(|seeds| (0..seeds[0].runs.len()).any(|column| varies(seeds, column))));
    Table { name: "chances", title: "Problems that depend on the seed", ..table }
}
